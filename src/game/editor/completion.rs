//! Offers names that begin with the word being typed. Tab takes one; Enter never does.

use bevy_egui::egui::{self, Event, EventFilter, Key, Pos2, Response, Ui};

use super::actions::Action;
use super::{Editor, Page};
use crate::game::theme::{dim, mono};

/// The letters after which names are offered unasked.
const LETTERS_BEFORE_OFFER: usize = 2;
const MOST_SHOWN: usize = 8;

pub(super) struct Completion {
    /// The bytes of the word so far.
    word: std::ops::Range<usize>,
    choices: Vec<String>,
    chosen: usize,
}

impl Completion {
    /// For the word that ends at `caret`, if it has at least `least` letters and can be completed.
    pub(super) fn at(page: &Page, caret: usize, least: usize) -> Option<Self> {
        let is_in_word = |letter: char| letter.is_alphanumeric() || matches!(letter, '_' | '$');
        let start = page.text[..caret].trim_end_matches(is_in_word).len();
        let typed = page.text[start..caret].to_lowercase();
        if typed.len() < least || page.text[caret..].starts_with(is_in_word) {
            return None;
        }
        let mut choices = page.setup.language().completions(page.text);
        choices.retain(|name| name.len() > typed.len() && name.to_lowercase().starts_with(&typed));
        choices.sort();
        choices.dedup();
        choices.truncate(MOST_SHOWN);
        (!choices.is_empty()).then_some(Self { word: start..caret, choices, chosen: 0 })
    }

    fn accept(&self, index: usize) -> Action {
        Action::Replace(self.word.clone(), self.choices[index].clone())
    }
}

impl Editor {
    pub(super) fn steers_completion(&self, event: &Event) -> bool {
        let &Event::Key { key, pressed: true, modifiers, .. } = event else { return false };
        let is_for_list = matches!(key, Key::Tab | Key::ArrowUp | Key::ArrowDown | Key::Escape);
        self.completion.is_some() && modifiers.is_none() && is_for_list
    }

    pub(super) fn steer_completion(&mut self, event: &Event) {
        let (Event::Key { key, .. }, Some(completion)) = (event, &mut self.completion) else {
            return;
        };
        let count = completion.choices.len();
        match key {
            Key::ArrowUp => completion.chosen = (completion.chosen + count - 1) % count,
            Key::ArrowDown => completion.chosen = (completion.chosen + 1) % count,
            Key::Tab => {
                self.queued.push(completion.accept(completion.chosen));
                self.completion = None;
            }
            _ => self.completion = None,
        }
    }

    /// Opens, closes and shows the list.
    pub(super) fn complete(&mut self, ui: &Ui, page: &Page, response: &Response, origin: Pos2) {
        let caret = self.caret(page.text);
        if response.changed() {
            let is_letter =
                |event: &Event| matches!(event, Event::Text(text) if text.chars().count() == 1);
            let has_typed = ui.input(|input| input.events.iter().any(is_letter));
            self.completion =
                has_typed.then(|| Completion::at(page, caret, LETTERS_BEFORE_OFFER)).flatten();
        }
        self.completion.take_if(|completion| completion.word.end != caret);
        let Some((completion, layout)) = self.completion.as_ref().zip(self.layout.as_ref()) else {
            return;
        };
        // Escape is to close the list, and not to leave the editor.
        let filter =
            EventFilter { tab: true, horizontal_arrows: true, vertical_arrows: true, escape: true };
        ui.memory_mut(|memory| memory.set_focus_lock_filter(self.id, filter));

        let at = origin + layout.rect_at(completion.word.start).left_bottom().to_vec2();
        let area = egui::Area::new(self.id.with("completion"))
            .order(egui::Order::Foreground)
            .fixed_pos(at);
        let shown = area.show(ui.ctx(), |ui| {
            egui::Frame::popup(ui.style()).show(ui, |ui| list(ui, completion)).inner
        });
        if let Some(index) = shown.inner {
            self.queued.push(completion.accept(index));
            self.completion = None;
            self.focus();
        } else if !response.has_focus() && !shown.response.contains_pointer() {
            self.completion = None;
        }
    }
}

/// Returns the index of the choice that was clicked.
fn list(ui: &mut Ui, completion: &Completion) -> Option<usize> {
    let mut clicked = None;
    ui.spacing_mut().item_spacing.y = 0.0;
    ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Extend);
    for (index, choice) in completion.choices.iter().enumerate() {
        if ui.selectable_label(index == completion.chosen, mono(choice)).clicked() {
            clicked = Some(index);
        }
    }
    ui.label(dim("Tab completes").small());
    clicked
}
