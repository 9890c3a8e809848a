//! Turns key presses into egui's events.
//!
//! bevy_egui's own version reads the modifiers once a frame, so that a quick Ctrl+Z in a slow frame
//! types a `z`, and it takes AltGr on Windows (Ctrl+Alt) for a shortcut as well as a symbol.

use std::collections::{HashMap, VecDeque};

use bevy::input::keyboard::{Key, KeyboardFocusLost, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::egui::{self, Event, Modifiers};
use bevy_egui::helpers::{bevy_to_egui_key, bevy_to_egui_physical_key};
use bevy_egui::input::EguiInputEvent;
use bevy_egui::{EguiClipboard, EguiGlobalSettings, EguiInputSet, PrimaryEguiContext};

use crate::game::platform::{IN_BROWSER, is_mac};

/// What a browser has handed over. A page may not read the clipboard, and is told of each paste.
#[derive(Resource, Default)]
pub struct Pasted(pub VecDeque<String>);

pub(super) fn plugin(app: &mut App) {
    let mut settings = app.world_mut().resource_mut::<EguiGlobalSettings>();
    settings.input_system_settings.run_write_keyboard_input_messages_system = false;
    #[cfg(target_family = "wasm")]
    {
        settings.input_system_settings.run_write_web_clipboard_messages_system = false;
    }
    app.init_resource::<Pasted>();
    app.add_systems(PreUpdate, forward_keys.in_set(EguiInputSet::ReadBevyMessages));
}

fn forward_keys(
    mut keys: MessageReader<KeyboardInput>,
    mut focus_lost: MessageReader<KeyboardFocusLost>,
    mut events: MessageWriter<EguiInputEvent>,
    mut clipboard: ResMut<EguiClipboard>,
    mut pasted: ResMut<Pasted>,
    context: Single<Entity, With<PrimaryEguiContext>>,
    mut keyboard: Local<Keyboard>,
) {
    let mut made = Vec::new();
    for key in keys.read() {
        let paste = || if IN_BROWSER { pasted.0.pop_front() } else { clipboard.get_text() };
        made.extend(keyboard.translate(key, paste));
    }
    made.extend(pasted.0.drain(..).map(Event::Paste));
    events.write_batch(made.into_iter().map(|event| EguiInputEvent { context: *context, event }));
    if focus_lost.read().count() > 0 {
        *keyboard = Keyboard::default();
    }
}

#[derive(Default)]
struct Keyboard {
    /// What each modifier key that is down was pressed as. A key can be let go under another name:
    /// with Shift down, X11 calls Alt Meta.
    held: HashMap<KeyCode, Modifiers>,
}

impl Keyboard {
    fn note(&mut self, input: &KeyboardInput) {
        if !input.state.is_pressed() {
            self.held.remove(&input.key_code);
            return;
        }
        let modifier = match (&input.logical_key, input.key_code) {
            (Key::AltGraph, _) => return,
            (Key::Shift, _) | (_, KeyCode::ShiftLeft | KeyCode::ShiftRight) => Modifiers::SHIFT,
            (Key::Control, _) if is_mac() => Modifiers::CTRL,
            (Key::Control, _) => Modifiers::CTRL | Modifiers::COMMAND,
            (Key::Alt, _) | (_, KeyCode::AltLeft) => Modifiers::ALT,
            (Key::Super, _) if is_mac() => Modifiers::MAC_CMD | Modifiers::COMMAND,
            _ => return,
        };
        self.held.insert(input.key_code, modifier);
    }

    fn translate(
        &mut self,
        input: &KeyboardInput,
        clipboard: impl FnOnce() -> Option<String>,
    ) -> Vec<Event> {
        self.note(input);
        let held = self.held.values().fold(Modifiers::NONE, |all, &one| all | one);
        let pressed = input.state.is_pressed();
        let is_alt_graph = !is_mac() && held.ctrl && held.alt;
        let is_typing = pressed && (is_alt_graph || !(held.ctrl || held.mac_cmd));
        let text =
            input.text.as_deref().filter(|text| is_typing && !text.chars().any(char::is_control));
        let modifiers =
            if text.is_some() { Modifiers { shift: held.shift, ..Modifiers::NONE } } else { held };
        let mut events = Vec::from_iter(text.map(|text| Event::Text(text.into())));

        let physical_key = bevy_to_egui_physical_key(&input.key_code);
        // Programs that type for the player may end a line with the line-feed key.
        let line_feed =
            (input.text.as_deref() == Some("\n") && !held.ctrl).then_some(egui::Key::Enter);
        let Some(key) = line_feed.or(bevy_to_egui_key(&input.logical_key)).or(physical_key) else {
            return events;
        };
        let is_command = modifiers.command && !modifiers.alt;
        match key {
            egui::Key::C | egui::Key::Insert if pressed && is_command => events.push(Event::Copy),
            egui::Key::X if pressed && is_command => events.push(Event::Cut),
            egui::Key::V if pressed && is_command => events.extend(clipboard().map(Event::Paste)),
            egui::Key::Delete if pressed && modifiers.shift_only() => events.push(Event::Cut),
            egui::Key::Insert if pressed && modifiers.shift_only() => {
                events.extend(clipboard().map(Event::Paste))
            }
            _ => events.push(Event::Key { key, physical_key, pressed, repeat: false, modifiers }),
        }
        events
    }
}

#[cfg(test)]
#[cfg(not(target_os = "macos"))]
mod tests {
    use bevy::input::ButtonState::{self, Pressed, Released};

    use super::*;

    fn send(
        keyboard: &mut Keyboard,
        state: ButtonState,
        logical_key: Key,
        key_code: KeyCode,
    ) -> Vec<Event> {
        let text =
            if let Key::Character(symbol) = &logical_key { Some(symbol.clone()) } else { None };
        let input = KeyboardInput {
            key_code,
            logical_key,
            state,
            text,
            repeat: false,
            window: Entity::PLACEHOLDER,
        };
        keyboard.translate(&input, || Some("pasted".into()))
    }

    /// The events of the last key, with all those before it held down.
    fn chord(keys: &[(Key, KeyCode)]) -> Vec<Event> {
        let mut keyboard = Keyboard::default();
        let all: Vec<_> = keys
            .iter()
            .map(|(key, code)| send(&mut keyboard, Pressed, key.clone(), *code))
            .collect();
        all.last().unwrap().clone()
    }

    const CTRL: (Key, KeyCode) = (Key::Control, KeyCode::ControlLeft);
    const SHIFT: (Key, KeyCode) = (Key::Shift, KeyCode::ShiftLeft);

    #[test]
    fn symbols_typed_with_altgr_arrive_and_fire_no_shortcut() {
        for modifiers in
            [vec![(Key::AltGraph, KeyCode::AltRight)], vec![CTRL, (Key::Alt, KeyCode::AltRight)]]
        {
            for symbol in ["\\", "|", "{", "}", "[", "]", "@", "~"] {
                let events = chord(
                    &[&modifiers[..], &[(Key::Character(symbol.into()), KeyCode::KeyV)]].concat(),
                );
                assert_eq!(events[0], Event::Text(symbol.into()));
                assert!(
                    matches!(events[1..], [Event::Key { modifiers: Modifiers::NONE, .. }]),
                    "{events:?}"
                );
            }
        }
    }

    #[test]
    fn both_sets_of_clipboard_keys_work_and_type_nothing() {
        let paste = [Event::Paste("pasted".into())];
        assert_eq!(chord(&[CTRL, (Key::Character("v".into()), KeyCode::KeyV)]), paste);
        assert_eq!(chord(&[SHIFT, (Key::Insert, KeyCode::Insert)]), paste);
        assert_eq!(chord(&[CTRL, (Key::Insert, KeyCode::Insert)]), [Event::Copy]);
        assert_eq!(chord(&[SHIFT, (Key::Delete, KeyCode::Delete)]), [Event::Cut]);
    }

    #[test]
    fn a_modifier_that_is_let_go_under_another_name_does_not_stick() {
        let keyboard = &mut Keyboard::default();
        send(keyboard, Pressed, Key::Alt, KeyCode::AltRight);
        send(keyboard, Pressed, SHIFT.0, SHIFT.1);
        send(keyboard, Released, Key::Meta, KeyCode::AltRight);
        send(keyboard, Released, SHIFT.0, SHIFT.1);
        send(keyboard, Pressed, CTRL.0, CTRL.1);
        let events = send(keyboard, Pressed, Key::Character("z".into()), KeyCode::KeyZ);
        assert!(
            matches!(events[..], [Event::Key { modifiers, .. }] if modifiers.command_only()),
            "{events:?}"
        );
    }
}
