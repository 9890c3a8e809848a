//! Turns key presses into egui's events.
//!
//! bevy_egui's own version reads the modifiers once a frame, so that a quick Ctrl+Z in a slow frame types a `z`, and it
//! takes AltGr on Windows (Ctrl+Alt) for a shortcut as well as a symbol.

use bevy::input::keyboard::{Key, KeyboardFocusLost, KeyboardInput};
use bevy::prelude::*;
use bevy_egui::egui::{self, Event, Modifiers};
use bevy_egui::helpers::{bevy_to_egui_key, bevy_to_egui_physical_key};
use bevy_egui::input::EguiInputEvent;
use bevy_egui::{EguiClipboard, EguiGlobalSettings, EguiInputSet, PrimaryEguiContext};

const MAC: bool = cfg!(target_os = "macos");

pub(super) fn plugin(app: &mut App) {
    let mut settings = app.world_mut().resource_mut::<EguiGlobalSettings>();
    settings.input_system_settings.run_write_keyboard_input_messages_system = false;
    app.add_systems(PreUpdate, forward.in_set(EguiInputSet::ReadBevyMessages));
}

fn forward(
    mut keys: MessageReader<KeyboardInput>,
    mut focus_lost: MessageReader<KeyboardFocusLost>,
    mut events: MessageWriter<EguiInputEvent>,
    mut clipboard: ResMut<EguiClipboard>,
    context: Single<Entity, With<PrimaryEguiContext>>,
    mut held: Local<Modifiers>,
) {
    for key in keys.read() {
        let made = translate(key, &mut held, || clipboard.get_text());
        events
            .write_batch(made.into_iter().map(|event| EguiInputEvent { context: *context, event }));
    }
    if focus_lost.read().count() > 0 {
        *held = Modifiers::NONE;
    }
}

fn translate(
    input: &KeyboardInput,
    held: &mut Modifiers,
    clipboard: impl FnOnce() -> Option<String>,
) -> Vec<Event> {
    let pressed = input.state.is_pressed();
    match (&input.logical_key, input.key_code) {
        // With Shift down, X11 calls the Alt key Meta; only the physical key tells which is let go.
        (Key::AltGraph, _) => {}
        (Key::Shift, _) | (_, KeyCode::ShiftLeft | KeyCode::ShiftRight) => held.shift = pressed,
        (Key::Control, _) => held.ctrl = pressed,
        (Key::Alt, _) | (_, KeyCode::AltLeft) => held.alt = pressed,
        (Key::Super, _) => held.mac_cmd = pressed && MAC,
        _ => {}
    }
    held.command = if MAC { held.mac_cmd } else { held.ctrl };

    let alt_graph = !MAC && held.ctrl && held.alt;
    let typing = pressed && (alt_graph || !(held.ctrl || held.mac_cmd));
    let text = input.text.as_deref().filter(|text| typing && !text.chars().any(char::is_control));
    let modifiers =
        if text.is_some() { Modifiers { shift: held.shift, ..Modifiers::NONE } } else { *held };
    let mut events: Vec<_> = text.map(|text| Event::Text(text.into())).into_iter().collect();

    let physical_key = bevy_to_egui_physical_key(&input.key_code);
    // Programs that type for the player may end a line with the line-feed key.
    let line_feed = (input.text.as_deref() == Some("\n") && !held.ctrl).then_some(egui::Key::Enter);
    if let Some(key) = line_feed.or(bevy_to_egui_key(&input.logical_key)).or(physical_key) {
        events.push(Event::Key { key, physical_key, pressed, repeat: false, modifiers });
        match key {
            _ if !pressed || !modifiers.command || modifiers.alt => {}
            egui::Key::C => events.push(Event::Copy),
            egui::Key::X => events.push(Event::Cut),
            egui::Key::V => events.extend(clipboard().map(Event::Paste)),
            _ => {}
        }
    }
    events
}

#[cfg(test)]
mod tests {
    use bevy::input::ButtonState;

    use super::*;

    /// Presses the modifiers and then `key_code`, which gives `symbol`; returns the events of that last press.
    fn chord(modifiers: &[Key], key_code: KeyCode, symbol: &str) -> Vec<Event> {
        let mut held = Modifiers::NONE;
        let mut press = |logical_key: Key, key_code, text: Option<&str>| {
            let (state, text) = (ButtonState::Pressed, text.map(Into::into));
            let input = KeyboardInput {
                key_code,
                logical_key,
                state,
                text,
                repeat: false,
                window: Entity::PLACEHOLDER,
            };
            translate(&input, &mut held, || Some("pasted".into()))
        };
        modifiers.iter().for_each(|key| _ = press(key.clone(), KeyCode::Fn, None));
        press(Key::Character(symbol.into()), key_code, Some(symbol))
    }

    #[test]
    #[cfg(not(target_os = "macos"))]
    fn symbols_typed_with_altgr_arrive_and_fire_no_shortcut() {
        for modifiers in [&[Key::AltGraph][..], &[Key::Control, Key::Alt]] {
            for symbol in ["\\", "|", "{", "}", "[", "]", "@", "~"] {
                let events = chord(modifiers, KeyCode::KeyV, symbol);
                assert_eq!(events[0], Event::Text(symbol.into()));
                assert!(
                    matches!(events[1..], [Event::Key { modifiers: Modifiers::NONE, .. }]),
                    "{events:?}"
                );
            }
        }
    }

    #[test]
    fn a_shortcut_types_nothing() {
        let events = chord(&[if MAC { Key::Super } else { Key::Control }], KeyCode::KeyV, "v");
        assert!(
            matches!(&events[..], [Event::Key { modifiers, .. }, Event::Paste(_)] if modifiers.command)
        );
    }
}
