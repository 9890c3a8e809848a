//! The find bar.

use std::ops::Range;

use bevy_egui::egui::{self, Key, Modifiers, Ui};

use super::Editor;
use crate::game::theme::{at_right, button, dim, panel};

#[derive(Default)]
pub struct Find {
    /// `None` while the bar is closed.
    query: Option<String>,
    /// The match last gone to. egui forgets the selection of a text box that has no focus.
    pub current: Option<Range<usize>>,
    wants_focus: bool,
}

impl Find {
    pub fn open(&mut self, selection: &str) {
        let query = self.query.get_or_insert_default();
        if !selection.is_empty() && !selection.contains('\n') {
            selection.clone_into(query);
        }
        self.wants_focus = true;
    }

    /// Where the query is in `text`, in either letter case.
    pub fn matches(&self, text: &str) -> impl Iterator<Item = Range<usize>> + use<> {
        let query =
            self.query.as_deref().filter(|query| !query.is_empty()).map(str::to_ascii_lowercase);
        let found = query.map(|query| {
            text.to_ascii_lowercase()
                .match_indices(&query)
                .map(|(at, hit)| at..at + hit.len())
                .collect::<Vec<_>>()
        });
        found.unwrap_or_default().into_iter()
    }
}

impl Editor {
    pub(super) fn find_bar(&mut self, ui: &mut Ui, text: &str) {
        let Some(mut query) = self.find.query.clone() else { return };
        let (id, selection) = (
            self.id.with("find"),
            self.find.current.clone().unwrap_or_else(|| self.selection(ui.ctx(), text)),
        );
        let focused = ui.memory(|memory| memory.has_focus(id));
        let pressed =
            |modifiers| focused && ui.input_mut(|input| input.consume_key(modifiers, Key::Enter));
        let (mut previous, mut next, mut typed) =
            (pressed(Modifiers::SHIFT), pressed(Modifiers::NONE), false);
        let mut close = ui.input(|input| input.key_pressed(Key::Escape));
        let matches: Vec<_> = self.find.matches(text).collect();
        panel().show(ui, |ui| {
            ui.horizontal(|ui| {
                at_right(ui, |ui| {
                    close |= ui.add(button("cross", "Close find").bare()).clicked();
                    next |= ui
                        .add(button("step", "Next match").bare())
                        .on_hover_text("Next (Enter)")
                        .clicked();
                    previous |= ui
                        .add(button("back", "Previous match").bare())
                        .on_hover_text("Previous (Shift+Enter)")
                        .clicked();
                    let current =
                        matches.iter().position(|found| *found == selection).map_or(0, |at| at + 1);
                    ui.label(dim(format!("{current} of {}", matches.len())));
                    let field = ui.add(
                        egui::TextEdit::singleline(&mut query)
                            .id(id)
                            .hint_text("Find")
                            .desired_width(f32::INFINITY),
                    );
                    typed = field.changed();
                    if std::mem::take(&mut self.find.wants_focus) {
                        field.request_focus();
                    }
                });
            });
        });
        self.find.query = (!close).then_some(query);
        if close {
            if let Some(found) = self.find.current.take().filter(|found| matches.contains(found)) {
                self.select(ui.ctx(), text, found);
            }
            return ui.memory_mut(|memory| memory.request_focus(self.id));
        }
        let matches: Vec<_> = self.find.matches(text).collect();
        let found = match () {
            () if previous => {
                matches.iter().rfind(|found| found.start < selection.start).or(matches.last())
            }
            () if next || typed => matches
                .iter()
                .find(|found| found.start >= selection.start + usize::from(next))
                .or(matches.first()),
            () => None,
        };
        if let Some(found) = found {
            (self.find.current, self.reveal) = (Some(found.clone()), Some(found.start));
        }
    }
}
