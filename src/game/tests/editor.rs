//! Typing.

use super::*;

const CTRL: Modifiers = Modifiers::COMMAND;

#[test]
fn new_lines_are_indented_and_comments_toggle_and_undo() {
    let mut game = Game::sandbox(Language::Conker, "task Main");
    for line in ["loop", "x = 1"] {
        game.key(Key::Enter);
        game.type_text(line);
    }
    let typed = "task Main\n    loop\n        x = 1";
    assert_eq!(game.text(), typed);
    game.press(CTRL, Key::Slash);
    assert_eq!(game.text(), "task Main\n    loop\n        # x = 1");
    game.press(CTRL, Key::Z);
    assert_eq!(game.text(), typed);
    game.press(CTRL, Key::Y);
    assert!(game.text().contains('#'));
}

#[test]
fn backspace_takes_a_whole_indent() {
    let mut game = Game::sandbox(Language::Conker, "task Main\n    loop");
    game.key(Key::Enter);
    game.key(Key::Backspace);
    game.type_text("x ");
    game.key(Key::Backspace);
    assert_eq!(game.text(), "task Main\n    loop\n    x");
}

#[test]
fn undo_outlasts_a_visit_to_the_map_and_ignores_the_caret() {
    let mut game = Game::level("armok/first-steps");
    game.write("+>> # precious");
    game.press(CTRL, Key::A);
    game.key(Key::Backspace);
    game.go(Navigate::Map);
    game.go(Navigate::Level(level("armok/first-steps")));
    assert_eq!(game.text(), "");
    game.press(CTRL, Key::Z);
    assert_eq!(game.text(), "+>> # precious");
    game.key(Key::ArrowLeft);
    game.ui.run_steps(40);
    game.press(CTRL, Key::Y);
    assert_eq!(game.text(), "");
}

#[test]
fn a_shortcut_in_the_same_frame_as_typing_keeps_its_place() {
    let mut game = Game::sandbox(Language::Armok, "+m");
    let undo = Event::Key {
        key: Key::Z,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers: CTRL,
    };
    game.ui.run_steps(40);
    game.ui.input_mut().events.extend([Event::Text("d".into()), undo, Event::Text("w".into())]);
    game.ui.run_steps(3);
    assert_eq!(game.text(), "+mw");
}

#[test]
fn page_keys_move_the_caret_and_lines_move_and_double() {
    let mut game = Game::sandbox(Language::Armok, &format!("+{}", "\nm".repeat(200)));
    game.key(Key::PageUp);
    game.type_text("w");
    let line = |game: &mut Game| game.text().lines().position(|line| line == "mw").unwrap();
    let paged = line(&mut game);
    assert!((160..195).contains(&paged), "{paged}");
    game.press(Modifiers::ALT, Key::ArrowUp);
    game.press(CTRL, Key::D);
    assert_eq!((line(&mut game), game.text().matches('w').count()), (paged - 1, 2));
}

#[test]
fn tab_completes_a_name_and_enter_does_not() {
    let mut game = Game::sandbox(Language::Conker, "task Sorter\n    1 -> S");
    game.type_text("o");
    game.key(Key::Tab);
    game.key(Key::Enter);
    game.type_text("2 -> S");
    game.type_text("o");
    game.key(Key::Enter);
    assert_eq!(game.text(), "task Sorter\n    1 -> Sorter\n    2 -> So\n    ");
}

#[test]
fn an_error_shows_as_it_is_typed_and_stops_a_run() {
    let mut game = Game::level("armok/first-steps");
    game.write("\nm+");
    assert!(game.shows("Line 2: this task belongs to nobody"));
    game.key(Key::F5);
    assert!(!game.run(|run| run.playback.is_started()) && game.shows("It cannot run yet"));
}

#[test]
fn a_look_alike_is_named_and_repaired_with_a_click() {
    let mut game = Game::sandbox(Language::Orcish, "9 2 – Z");
    let repair =
        Language::Orcish.setup(&default()).unwrap().warnings("9 2 – Z")[0].repair.clone().unwrap();
    assert!(game.shows("en dash"));
    game.click(&repair.label());
    assert_eq!(game.text(), "9 2 - Z");
}

#[test]
fn plain_keys_drive_the_run_only_when_nothing_is_being_typed() {
    let mut game = Game::level("armok/first-steps");
    game.write("+d*50");
    for key in [Key::Space, Key::ArrowRight, Key::End, Key::V, Key::Escape] {
        game.key(key);
    }
    assert!(!game.run(|run| run.playback.is_started()));
    game.key(Key::ArrowRight);
    game.key(Key::ArrowRight);
    assert_eq!(game.turn(), 2);
}

#[test]
fn the_gutter_and_the_menus_leave_the_focus_in_the_editor() {
    let mut game = Game::sandbox(Language::Armok, "+");
    for (label, typed) in [("Gutter", "m"), ("Run to the end", "d"), ("Routines", "w")] {
        game.click(label);
        game.type_text(typed);
    }
    game.click("solution ▾");
    game.key(Key::Escape);
    game.type_text(">");
    assert_eq!(game.text(), "+mdw>");
}

#[test]
fn pasted_text_is_cleaned_and_find_selects_a_match() {
    let mut game = Game::level("armok/first-steps");
    game.write("+");
    game.ui.event(Event::Paste("\u{a0}mm\r\ndd MM".into()));
    game.press(CTRL, Key::F);
    game.type_text("mm");
    assert!(game.shows("1 of 2"));
    game.key(Key::Enter);
    game.key(Key::Escape);
    game.type_text("w");
    assert_eq!(game.text(), "+ mm\ndd w");
}

#[test]
fn matches_are_replaced_one_by_one_or_all_at_once() {
    let mut game = Game::sandbox(Language::Armok, "+mm d mm d mm");
    game.press(CTRL, Key::H);
    game.type_text("mm");
    game.click("Replace");
    assert_eq!(game.text(), "+ d mm d mm");
    game.click("Replace all");
    assert_eq!(game.text(), "+ d  d ");
}

#[test]
fn a_right_click_has_a_menu_that_keeps_the_selection() {
    let mut game = Game::sandbox(Language::Armok, "+>>");
    game.press(CTRL, Key::A);
    game.ui.get_by_label("Program").click_secondary();
    game.ui.run_steps(3);
    game.click("Cut");
    assert_eq!(game.text(), "");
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
    let usual = game.preferences().editor_font;
    game.press(CTRL, Key::Plus);
    assert_eq!(game.preferences().editor_font, usual + 1.0);
}

#[test]
fn a_long_text_gets_its_warnings_once_the_typing_has_stopped() {
    let mut game = Game::sandbox(Language::Armok, &"+>> # a dwarf\n".repeat(1200));
    game.type_text("(");
    game.until(|game| game.shows("is never closed"));
}
