//! The editor's shortcuts.

use bevy_egui::egui::{Event, Key, Modifiers, Ui};

use super::Editor;
use super::actions::Action;
use super::edits::Direction::{Down, Up};
use crate::profile::Settings;

/// Ctrl with plus, minus or zero, and pinching.
pub(super) fn zoom(ui: &Ui, font: &mut f32) {
    let pressed = |key| ui.input_mut(|input| input.consume_key(Modifiers::COMMAND, key));
    if ui.rect_contains_pointer(ui.max_rect()) {
        *font *= ui.input(|input| input.zoom_delta());
    }
    if pressed(Key::Plus) || pressed(Key::Equals) {
        *font += 1.0;
    }
    if pressed(Key::Minus) {
        *font -= 1.0;
    }
    if pressed(Key::Num0) {
        *font = Settings::default().editor_font;
    }
    *font = font.clamp(*Settings::EDITOR_FONTS.start(), *Settings::EDITOR_FONTS.end());
}

fn is_typing(event: &Event) -> bool {
    matches!(
        event,
        Event::Text(_)
            | Event::Paste(_)
            | Event::Cut
            | Event::Copy
            | Event::Key { pressed: true, .. }
    )
}

/// egui lays the whole text out again after each edit, so letters typed in a row are made one.
fn keep(kept: &mut Vec<Event>, event: Event) {
    // A letter comes both as text and as a key, and the box does nothing with the key.
    let is_letter = |event: &Event| match event {
        Event::Key { pressed: false, .. } => true,
        Event::Key { key, modifiers, .. } => {
            let is_plain = modifiers.is_none() || modifiers.shift_only();
            is_plain && (key.symbol_or_name().len() == 1 || *key == Key::Space)
        }
        _ => false,
    };
    match (kept.iter_mut().rfind(|earlier| !is_letter(earlier)), event) {
        (Some(Event::Text(earlier)), Event::Text(more)) => earlier.push_str(&more),
        (_, event) => kept.push(event),
    }
}

impl Editor {
    /// Takes the shortcuts that lead this frame's keys. Any that follow typing wait for the next
    /// frame, with all that comes after them, so that a slow frame changes no order.
    pub(super) fn read_keys(&mut self, ui: &Ui) {
        let pressed = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
        if pressed(Modifiers::COMMAND, Key::F) {
            self.queued.push(Action::Find);
        }
        if pressed(Modifiers::CTRL, Key::H) || pressed(Modifiers::COMMAND, Key::H) {
            self.queued.push(Action::FindAndReplace);
        }
        if !ui.memory(|memory| memory.has_focus(self.id)) {
            return self.deferred.clear();
        }
        let mut events = std::mem::take(&mut self.deferred);
        events.append(&mut ui.input_mut(|input| std::mem::take(&mut input.events)));
        let mut kept = Vec::new();
        let mut has_typed = false;
        for event in events {
            let is_shortcut = self.shortcut(&event).is_some() || self.steers_completion(&event);
            if is_typing(&event) && (!self.deferred.is_empty() || (is_shortcut && has_typed)) {
                self.deferred.push(event);
            } else if self.steers_completion(&event) {
                self.steer_completion(&event);
            } else if let Some(action) = self.shortcut(&event) {
                self.queued.push(action);
            } else {
                has_typed |= is_typing(&event);
                keep(&mut kept, event);
            }
        }
        ui.input_mut(|input| input.events = kept);
    }

    fn shortcut(&self, event: &Event) -> Option<Action> {
        let &Event::Key { key, pressed: true, modifiers, .. } = event else { return None };
        let has_selection =
            self.selection.is_some_and(|selection| selection.anchor != selection.caret);
        let Modifiers { command, ctrl, alt, shift, .. } = modifiers;
        Some(match key {
            Key::Z if command && shift => Action::Redo,
            Key::Z if command => Action::Undo,
            Key::Y if command => Action::Redo,
            Key::Slash if command => Action::Comment,
            Key::D if command => Action::DuplicateLines,
            Key::Space if ctrl => Action::Complete,
            Key::ArrowUp if alt => Action::MoveLines(Up),
            Key::ArrowDown if alt => Action::MoveLines(Down),
            Key::Tab if shift => Action::Outdent,
            Key::Tab if has_selection => Action::Indent,
            Key::PageUp => Action::Page { direction: Up, selects: shift },
            Key::PageDown => Action::Page { direction: Down, selects: shift },
            Key::F9 => Action::ToggleBreakpoint,
            _ => return None,
        })
    }
}
