//! Share codes and the local board.

use std::sync::Arc;

use super::*;
use crate::puzzle::Level;

fn shared(name: &str, solution: Solution) -> Shared {
    Shared { level: "test/walk".into(), name: name.into(), solution }
}

fn board(home: &Home, level: &Arc<Level>, metric: Metric) -> Vec<(String, u64, bool)> {
    let mut profile = restart(home, level).0;
    Rescoring::plan(&mut profile, std::slice::from_ref(level)).run_to_end(&mut profile);
    let (rows, notices) = local::rows(home, &profile, level, "Urist", metric);
    assert!(
        notices.is_empty()
            && rows.iter().zip(1..).all(|(row, rank)| row.rank == rank && row.solution.is_some())
    );
    rows.into_iter().map(|row| (row.name, row.score.turns, row.own)).collect()
}

#[test]
fn a_code_survives_being_quoted_and_wrapped() {
    let original = shared("Мария", Solution(vec!["+>> # é\n".repeat(200), String::new()]));
    let code = original.code();
    assert!(code.len() < 200, "{code}");
    let wrapped: Vec<_> = code.as_bytes().chunks(7).map(String::from_utf8_lossy).collect();
    for text in [code.clone(), format!("my deepworks code: `{}` beat that", wrapped.join("\r\n> "))]
    {
        assert_eq!(Shared::parse(&text).as_ref(), Ok(&original));
    }
}

#[test]
fn a_code_survives_phones_and_chat_programs() {
    // The first solution whose code has what Markdown escapes and what a phone makes a dash of.
    let cubes = |count: u64| (0..count).map(|number| number.pow(3)).collect::<Vec<_>>();
    let mut solutions =
        (300..400).map(|count| shared("Urist", one(&format!("{:?}", cubes(count)))));
    let is_awkward = |code: String| code.contains("--") && code.contains('_');
    let original = solutions.find(|shared| is_awkward(shared.code())).unwrap();
    let code = original.code();
    let mut pasted = vec![
        format!("Codes start with deepworks1: and here is mine. {code}"),
        format!("Not deepworks2: but `deepworks1:`, like {code}"),
        format!("{} oops, again: {code}", &code[..40]),
        code.replace("deepworks1:", "Deepworks1:"),
        code.replace("deepworks1:e", "DEEPWORKS1: E"),
        code.replace("--", "\u{2014}"),
        code.replace('_', "\\_"),
        format!("```text\n{code}\n```"),
        format!("~~~\r\n{code}\r\n~~~"),
    ];
    for words in ["a", "so", "try", "beat that"] {
        pasted.push(format!("{} {words}", code.trim_end_matches('.')));
    }
    for invisible in "\u{200b}\u{200c}\u{200d}\u{200e}\u{2060}\u{2068}\u{feff}\u{ad}".chars() {
        pasted.push(code.chars().flat_map(|c| [c, invisible]).collect());
    }
    for text in pasted {
        assert_eq!(Shared::parse(&text).as_ref(), Ok(&original), "{text}");
    }
}

#[test]
fn imports_for_a_level_with_a_reserved_name_are_portable_and_old_ones_open() {
    let (_folder, home) = new_home();
    let level = parsed(&level_text("custom/aux", 3));
    let import = |name| {
        let shared = Shared { level: level.id.clone(), ..shared(name, dawdle(0)) };
        local::import(&Home::at(home.root()), &level, &shared).unwrap()
    };
    import("Bomrek");
    let portable = home.root().join("imports/custom/_aux.ron");
    assert!(portable.is_file());
    if cfg!(unix) {
        std::fs::rename(&portable, portable.with_file_name("aux.ron")).unwrap();
    }
    import("Dodok");
    assert_eq!(board(&home, &level, Metric::Turns).len(), 2);
}

#[test]
fn a_bad_code_says_what_is_wrong() {
    let code = shared("a", dawdle(3)).code();
    for end in "deepworks1:".len()..code.len() - 1 {
        assert_eq!(Shared::parse(&code[..end]), Err(ShareError::Damaged));
    }
    assert_eq!(Shared::parse("+>>"), Err(ShareError::NotACode));
    assert_eq!(Shared::parse("deepworks2:?"), Err(ShareError::Newer));
    for size in [2 << 20, 17 << 20] {
        assert_eq!(
            Shared::parse(&shared("a", one(&"+".repeat(size))).code()),
            Err(ShareError::TooLarge)
        );
    }
    assert_eq!(
        Shared::parse(&shared("\u{1b}[2J\u{202e}x\n", one("+")).code()).unwrap().name,
        "[2Jx"
    );
}

#[test]
fn imports_are_run_and_ranked_and_leave_the_players_own_alone() {
    let (_folder, home) = new_home();
    let level = walk();
    pass(&mut Profile::open(home.clone(), &[]).0, &level, &dawdle(2)).unwrap();
    let profile_before = home.read("profile.ron");
    for (name, solution) in [
        ("Bomrek", dawdle(5)),
        ("Urist", one("+>>+>>")),
        ("Dodok", dawdle(1)),
        ("BOMREK", dawdle(1)),
        ("Dodok", dawdle(4)),
    ] {
        local::import(&home, &level, &shared(name, solution)).unwrap();
    }
    assert!(matches!(
        local::import(&home, &level, &shared("Cheat", one("+"))),
        Err(local::ImportError::Failed(_))
    ));
    assert!(matches!(
        local::import(&home, &pair(), &shared("a", one("+"))),
        Err(local::ImportError::OtherLevel(_))
    ));
    let row = |name: &str, turns, own| (name.to_owned(), turns, own);
    let expected = [
        row("Urist", 3, false),
        row("Dodok", 5, false),
        row("BOMREK", 5, false),
        row("Urist", 7, true),
    ];
    assert_eq!(board(&home, &level, Metric::Turns), expected);
    assert_eq!(board(&home, &level, Metric::Workers)[3], row("Urist", 3, false));
    assert_eq!(home.read("profile.ron"), profile_before);
    local::remove(&home, &level, "urist").unwrap();
    assert_eq!(board(&home, &level, Metric::Turns), expected[1..]);
}

#[test]
fn an_edited_level_runs_its_imports_again() {
    let (_folder, home) = new_home();
    local::import(&home, &walk(), &shared("Slow", dawdle(9))).unwrap();
    local::import(&home, &walk(), &shared("Quick", dawdle(0))).unwrap();
    let stricter = parsed(&level_text("test/walk", 3).replace("100000", "10"));
    assert_eq!(board(&home, &stricter, Metric::Turns), [("Quick".into(), 3, false)]);
    assert_eq!(board(&home, &walk(), Metric::Turns).len(), 2);
}

#[test]
fn files_in_format_1_open() {
    let (_folder, home) = first_format_home();
    assert_eq!(
        Shared::parse(&home.read("bomrek.deepworks").unwrap()),
        Ok(shared("Bomrek", one("+><>>")))
    );
    assert_eq!(
        board(&home, &walk(), Metric::Turns),
        [("Urist".into(), 3, true), ("Bomrek".into(), 5, false)]
    );
}
