//! What the editor can be asked to do besides typing, by key or by menu.

use std::ops::Range;

use bevy_egui::egui::{self, Response, Ui};

use super::completion::Completion;
use super::edits::{self, Direction};
use super::{Editor, Page, Selection};

#[derive(Clone)]
pub(super) enum Action {
    Undo,
    Redo,
    Cut,
    Copy,
    SelectAll,
    Insert(String),
    Replace(Range<usize>, String),
    ReplaceMatches,

    Comment,
    Indent,
    Outdent,
    DuplicateLines,
    MoveLines(Direction),
    Page { direction: Direction, selects: bool },
    ToggleBreakpoint,
    Find,
    FindAndReplace,
    Complete,
}

/// The text that the system's clipboard held at the last right click, for the menu's Paste.
#[derive(Clone, Default)]
pub struct ClipboardText(pub String);

impl Editor {
    /// Returns whether the text has changed.
    pub(super) fn perform(&mut self, ui: &Ui, page: &mut Page, action: Action) -> bool {
        let selected = self.selected(page.text);
        match action {
            Action::Copy => ui.ctx().copy_text(page.text[selected].into()),
            Action::SelectAll => self.select(0..page.text.len()),
            Action::Find => self.find.open(&page.text[selected], false),
            Action::FindAndReplace => self.find.open(&page.text[selected], !page.read_only),
            Action::Page { direction, selects } => {
                self.turn_page(ui, page.text, direction, selects)
            }
            Action::ToggleBreakpoint => {
                edits::toggle(
                    &mut self.breakpoints,
                    page.text[..selected.start].matches('\n').count(),
                );
            }
            _ if page.read_only => {}
            Action::Complete => self.completion = Completion::at(page, selected.end, 0),
            Action::Undo | Action::Redo => {
                let step = if matches!(action, Action::Undo) {
                    page.undo.undo(page.text)
                } else {
                    page.undo.redo(page.text)
                };
                return step.map(|selection| self.select(selection)).is_some();
            }
            edit => {
                let selection = self.edit(ui, page, edit, selected.clone());
                self.select(selection);
                return page.undo.note(page.text, selected, None);
            }
        }
        false
    }

    /// Returns the new selection.
    fn edit(&self, ui: &Ui, page: &mut Page, edit: Action, selected: Range<usize>) -> Range<usize> {
        let text = &mut *page.text;
        match edit {
            Action::Cut => {
                ui.ctx().copy_text(text[selected.clone()].into());
                edits::replace(text, selected, "")
            }
            Action::Insert(new) => edits::insert_indented(text, selected, &new),
            Action::Replace(range, new) if text.get(range.clone()).is_some() => {
                edits::replace(text, range, &new)
            }

            Action::ReplaceMatches => self.find.replace_all(text).unwrap_or(selected),
            Action::Comment => edits::comment(text, selected, page.setup.language().comment()),
            Action::Indent => edits::indent(text, selected),
            Action::Outdent => edits::outdent(text, selected),
            Action::DuplicateLines => edits::duplicate(text, selected),
            Action::MoveLines(direction) => edits::move_lines(text, selected, direction),
            _ => selected,
        }
    }

    fn turn_page(&mut self, ui: &Ui, text: &str, direction: Direction, selects: bool) {
        let Some(layout) = self.layout.as_ref().filter(|layout| layout.text() == text) else {
            return;
        };
        let from = self.caret(text);
        let rows = ((ui.available_height() / layout.rect_at(from).height()) as usize)
            .saturating_sub(1)
            .max(1);
        let caret = layout.rows_away(from, rows, direction);
        let anchor = self.selection.map_or(from, |selection| selection.anchor);
        self.selection = Some(Selection { anchor: if selects { anchor } else { caret }, caret });
        self.scroll_to = Some(caret);
    }

    pub(super) fn context_menu(&mut self, response: &Response, page: &Page) {
        let has_selection = !self.selected(page.text).is_empty();
        let can_edit = !page.read_only;
        let clipboard: ClipboardText =
            response.ctx.data(|data| data.get_temp(egui::Id::NULL)).unwrap_or_default();
        response.context_menu(|ui| {
            let can_paste = can_edit && !clipboard.0.is_empty();
            let items = [
                ("Undo", can_edit && page.undo.can_undo(), Action::Undo),
                ("Redo", can_edit && page.undo.can_redo(), Action::Redo),
                ("Cut", can_edit && has_selection, Action::Cut),
                ("Copy", has_selection, Action::Copy),
                (
                    "Paste",
                    can_paste,
                    Action::Replace(self.selected(page.text), crate::machine::tidy(&clipboard.0)),
                ),
                ("Select all", true, Action::SelectAll),
                ("Comment lines", can_edit, Action::Comment),
                ("Find and replace", true, Action::FindAndReplace),
            ];
            for (title, is_enabled, action) in items {
                if ui.add_enabled(is_enabled, egui::Button::new(title)).clicked() {
                    self.wants_focus = !matches!(action, Action::FindAndReplace);
                    self.queued.push(action);
                }
            }
        });
    }
}
