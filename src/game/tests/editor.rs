//! Typing.

use super::*;
use crate::lang::Language;

#[test]
fn new_lines_are_indented_and_comments_toggle_and_undo() {
    let mut game = Game::at(Go::Sandbox(Language::Conker));
    game.write("task Main");
    for line in ["loop", "x = 1"] {
        game.key(Key::Enter);
        game.type_text(line);
    }
    let typed = "task Main\n    loop\n        x = 1";
    assert_eq!(game.text(), typed);
    game.ui.run_steps(30);
    game.press(Modifiers::COMMAND, Key::Slash);
    assert_eq!(game.text(), "task Main\n    loop\n        # x = 1");
    game.press(Modifiers::COMMAND, Key::Z);
    assert_eq!(game.text(), typed);
    game.press(Modifiers::COMMAND, Key::Y);
    assert!(game.text().contains('#'));
}

#[test]
fn an_error_shows_as_it_is_typed_and_stops_a_run() {
    let mut game = Game::level("armok/first-steps");
    game.write("\nm+");
    assert!(game.shows("Line 2: this task belongs to nobody"));
    game.key(Key::F5);
    assert!(!game.playback().is_started() && game.shows("It cannot run yet"));
}

#[test]
fn plain_keys_drive_the_run_only_when_nothing_is_being_typed() {
    let mut game = Game::level("armok/first-steps");
    game.write("+d*50");
    for key in [Key::Space, Key::ArrowRight, Key::End, Key::V, Key::Escape] {
        game.key(key);
    }
    assert!(!game.playback().is_started());
    game.key(Key::ArrowRight);
    game.key(Key::ArrowRight);
    assert_eq!(game.playback().turn(), 2);
}

#[test]
fn pasted_text_is_cleaned_and_find_selects_a_match() {
    let mut game = Game::level("armok/first-steps");
    game.write("+");
    game.ui.event(Event::Paste("\u{a0}mm\r\ndd MM".into()));
    game.press(Modifiers::COMMAND, Key::F);
    game.type_text("mm");
    assert!(game.shows("1 of 2"));
    game.key(Key::Enter);
    game.key(Key::Escape);
    game.type_text("w");
    assert_eq!(game.text(), "+ mm\ndd w");
}

#[test]
fn hovering_explains_an_instruction_even_after_shifted_typing_and_right_to_left_text() {
    let mut game = Game::level("armok/first-steps");
    game.ui.key_down(Key::Plus);
    game.write("# שלום\n+m*12");
    let editor = game.ui.get_by_label("Program").rect();
    game.ui.hover_at(editor.min + egui::vec2(18.0, 32.0));
    game.until(|game| game.shows("12 in a row"));
}

#[test]
fn escape_closes_a_menu_without_leaving_the_level() {
    let mut game = Game::level("armok/first-steps");
    game.click("Until…");
    game.key(Key::Escape);
    game.ui.run_steps(3);
    assert!(game.shows("Verify") && !game.shows("any dwarf dies"));
}

#[test]
fn the_text_zooms() {
    let mut game = Game::level("armok/first-steps");
    let usual = game.player().settings.editor_font;
    game.press(Modifiers::COMMAND, Key::Plus);
    assert_eq!(game.player().settings.editor_font, usual + 1.0);
}
