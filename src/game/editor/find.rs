//! The bar for finding and replacing.

use std::ops::Range;

use bevy_egui::egui::{self, Id, Key, Modifiers, Ui};

use super::actions::Action;
use super::{Editor, Page};
use crate::game::theme::{at_right, button, dim, panel, tab};

#[derive(Default)]
pub struct Find {
    is_open: bool,
    query: String,
    /// `None` while its row is closed.
    replacement: Option<String>,
    /// Many instructions differ only by their case.
    matches_case: bool,
    wants_focus: bool,
    /// Whether a match has just been replaced, so that the next is to be gone to.
    has_replaced: bool,
}

/// Which match to go to.
#[derive(Clone, Copy, PartialEq)]
enum Move {
    Previous,
    /// The first from the start of the selection on.
    Here,
    Next,
}

impl Find {
    pub fn open(&mut self, selection: &str, replaces: bool) {
        if !selection.is_empty() && !selection.contains('\n') {
            selection.clone_into(&mut self.query);
        }
        self.replacement = replaces.then(|| self.replacement.take().unwrap_or_default());
        self.is_open = true;
        self.wants_focus = true;
    }

    /// Where the query is in `text`.
    pub fn matches(&self, text: &str) -> Vec<Range<usize>> {
        let mut found: Vec<Range<usize>> = Vec::new();
        if !self.is_open || self.query.is_empty() {
            return found;
        }
        for (start, _) in text.char_indices() {
            if found.last().is_none_or(|last| last.end <= start) {
                found.extend(self.match_length(&text[start..]).map(|length| start..start + length));
            }
        }
        found
    }

    /// The bytes that the query takes up, if `text` starts with it.
    fn match_length(&self, text: &str) -> Option<usize> {
        let is_alike = |a: char, b: char| {
            let differs_only_by_case = || match a.is_ascii() && b.is_ascii() {
                true => a.eq_ignore_ascii_case(&b),
                false => {
                    a.to_lowercase().eq(b.to_lowercase()) || a.to_uppercase().eq(b.to_uppercase())
                }
            };
            a == b || (!self.matches_case && differs_only_by_case())
        };
        let mut letters = text.chars();
        let all_match =
            self.query.chars().all(|wanted| letters.next().is_some_and(|it| is_alike(it, wanted)));
        all_match.then(|| text.len() - letters.as_str().len())
    }

    /// Returns the place after the first replacement, if there was any.
    pub fn replace_all(&self, text: &mut String) -> Option<Range<usize>> {
        let replacement = self.replacement.as_deref()?;
        let matches = self.matches(text);
        let mut new = String::new();
        let mut copied = 0;
        for found in &matches {
            new += &text[copied..found.start];
            new += replacement;
            copied = found.end;
        }
        *text = new + &text[copied..];
        let caret = matches.first()?.start + replacement.len();
        Some(caret..caret)
    }
}

impl Editor {
    pub(super) fn find_bar(&mut self, ui: &mut Ui, page: &Page) {
        if !self.find.is_open {
            return;
        }
        let selected = self.selected(page.text);
        let matches = self.find.matches(page.text);
        let current = matches.iter().position(|found| *found == selected);
        let mut wanted = std::mem::take(&mut self.find.has_replaced).then_some(Move::Here);
        let id = self.id.with("find");
        panel().show(ui, |ui| {
            let counter = format!("{} of {}", current.map_or(0, |index| index + 1), matches.len());
            let moved = ui.horizontal(|ui| at_right(ui, |ui| self.find.query_row(ui, id, counter)));
            wanted = moved.inner.or(wanted);
            if self.find.replacement.is_some() {
                ui.horizontal(|ui| {
                    at_right(ui, |ui| self.replace_row(ui, current.map(|_| selected.clone())))
                });
            }
        });
        if !self.find.is_open || ui.input(|input| input.key_pressed(Key::Escape)) {
            self.find.is_open = false;
            // The editor is about to get the focus, and must not get this key with it.
            ui.input_mut(|input| input.consume_key(Modifiers::NONE, Key::Escape));
            return ui.memory_mut(|memory| memory.request_focus(self.id));
        }
        let Some(wanted) = wanted else { return };
        let matches = self.find.matches(page.text);
        let found = match wanted {
            Move::Previous => {
                matches.iter().rfind(|found| found.start < selected.start).or(matches.last())
            }
            Move::Here => {
                matches.iter().find(|found| found.start >= selected.start).or(matches.first())
            }
            Move::Next => {
                matches.iter().find(|found| found.start > selected.start).or(matches.first())
            }
        };
        if let Some(found) = found {
            self.select(found.clone());
        }
    }

    /// From right to left. `current` is the match that is selected.
    fn replace_row(&mut self, ui: &mut Ui, current: Option<Range<usize>>) {
        let Some(replacement) = &mut self.find.replacement else { return };
        if ui.add(button("", "All").named("Replace all")).clicked() {
            self.queued.push(Action::ReplaceMatches);
        }
        let id = self.id.with("replace");
        let is_entered = enter_pressed(ui, id, Modifiers::NONE);
        if ui.add(button("", "Replace")).clicked() || is_entered {
            self.queued.extend(current.map(|found| Action::Replace(found, replacement.clone())));
            self.find.has_replaced = true;
            ui.ctx().request_repaint();
        }
        ui.add(field(replacement, id, "Replace with"));
    }
}

impl Find {
    /// From right to left.
    fn query_row(&mut self, ui: &mut Ui, id: Id, counter: String) -> Option<Move> {
        let mut wanted = None;
        self.is_open = !ui.add(button("cross", "Close find").bare()).clicked();
        let is_previous = enter_pressed(ui, id, Modifiers::SHIFT);
        let next = ui.add(button("step", "Next match").bare()).on_hover_text("Next (Enter)");
        if next.clicked() || enter_pressed(ui, id, Modifiers::NONE) {
            wanted = Some(Move::Next);
        }
        let previous =
            ui.add(button("back", "Previous match").bare()).on_hover_text("Previous (Shift+Enter)");
        if previous.clicked() || is_previous {
            wanted = Some(Move::Previous);
        }
        if tab(ui, "Aa", self.matches_case, crate::game::theme::palette::GOLD)
            .on_hover_text("Match case")
            .clicked()
        {
            self.matches_case = !self.matches_case;
        }
        ui.label(dim(counter));
        let query = ui.add(field(&mut self.query, id, "Find"));
        if std::mem::take(&mut self.wants_focus) {
            query.request_focus();
        }
        wanted.or(query.changed().then_some(Move::Here))
    }
}

fn field<'a>(text: &'a mut String, id: Id, hint: &'a str) -> egui::TextEdit<'a> {
    egui::TextEdit::singleline(text).id(id).hint_text(hint).desired_width(f32::INFINITY)
}

/// Takes the key before the field can, which would lose the focus by it.
fn enter_pressed(ui: &Ui, field: Id, modifiers: Modifiers) -> bool {
    ui.memory(|memory| memory.has_focus(field))
        && ui.input_mut(|input| input.consume_key(modifiers, Key::Enter))
}

#[test]
fn case_is_ignored_in_every_alphabet_unless_it_is_asked_for() {
    let mut find = Find::default();
    find.open("éς", true);
    let mut text = String::from("ÉΣ x éσ éς");
    assert_eq!(find.matches(&text), [0..4, 7..11, 12..16]);
    find.matches_case = true;
    find.replace_all(&mut text);
    assert_eq!(text, "ÉΣ x éσ ");
}
