//! Staging: what a level may say, and that it changes no rule.

use crate::machine::Diagnostic;
use crate::puzzle::Level;

const LIFTS: &str = r#"Conker(fixed: "task Lift[2]\n    floor <- $in\n    floor -> $out\n")"#;
const ORC: &str = "Orcish()";

fn text(language: &str, staging: &str) -> String {
    format!(
        "Level(version: 2, id: \"custom/staged\", title: \"T\", brief: \"B\", turn_limit: 9,\n\
         parts: [(language: {language},\nstaging: ({staging}))])"
    )
}

fn read(language: &str, staging: &str) -> Result<Level, Diagnostic> {
    Level::read(&text(language, staging))
}

#[test]
fn staging_is_no_part_of_the_rules() {
    let staging = r#"workers: [(name: "Lift", at: (0, 0), looks: Lift, displays: [
        (shows: Variable("floor"), drawn: Track(from: 0, to: 9, length: 90, towards: Up)),
        (shows: Unread, drawn: Stack(of: Passenger, places: 4)),
    ])]"#;
    let staged = read(LIFTS, staging).unwrap();
    assert_eq!(staged.parts[0].staging.workers[0].displays.len(), 2);
    assert_eq!(staged.rules_hash(), read(LIFTS, "").unwrap().rules_hash());
}

#[test]
fn each_mistake_is_told_at_its_place() {
    let lift = |rest: &str| format!(r#"workers: [(name: "Lift[1]", at: (0, 0), {rest})]"#);
    let free = |drawn: &str| format!("displays: [(shows: Input, drawn: {drawn})]");
    let mistakes = [
        (LIFTS, r#"workers: [(name: "Lfit", at: (0, 0))]"#.into(), "no fixed task", "\"Lfit\""),
        (LIFTS, r#"workers: [(name: "Lift")]"#.into(), "needs an `at`", "\"Lift\""),
        (LIFTS, lift("looks: Horned"), "a look for an Orc", "\"Lift[1]\""),
        (LIFTS, lift("wrap: (0, (0, 9))"), "at least one", "\"Lift[1]\""),
        (
            LIFTS,
            lift(r#"displays: [(shows: Variable("flor"), drawn: Label)]"#),
            "it has `floor`",
            "shows: Variable(\"flor\")",
        ),
        (LIFTS, lift("displays: [(shows: Sak, drawn: Label)]"), "only an Orc", "shows: Sak"),
        (LIFTS, free("Bars(most: 0)"), "above 0", "most: 0"),
        (LIFTS, free("Heap(of: Coin, places: 999)"), "1 to 256", "places: 999"),
        (LIFTS, free("Track(from: 0, to: 9, length: 9)"), "a `rider`", "Track("),
        (LIFTS, free("Track(from: 9, to: 9, length: 9, rider: Wagon)"), "below", "Track("),
        (LIFTS, r#"signs: [(text: "Up", at: Tile(1))]"#.into(), "only Armok", "text: \"Up\""),
        (ORC, r#"workers: [(name: "Mog")]"#.into(), "no Orc", "\"Mog\""),
        (ORC, r#"workers: [(name: "Grub", at: (1, 1))]"#.into(), "no `at`", "\"Grub\""),
        (
            ORC,
            r#"workers: [(name: "Grub", displays: [(shows: Memz(99999), drawn: Label)])]"#.into(),
            "past the end",
            "shows: Memz(99999)",
        ),
        ("Armok()", r#"signs: [(text: "Größe", at: Tile(1))]"#.into(), "ASCII", "\"Größe\""),
    ];
    for (language, staging, reason, place) in mistakes {
        let error = read(language, &staging).unwrap_err();
        assert!(error.message.contains(reason), "{staging}: {}", error.message);
        let span = error.span.unwrap();
        assert_eq!(&text(language, &staging)[span.start as usize..span.end as usize], place);
    }
}

#[test]
fn format_one_has_no_staging() {
    let staged = text("Armok()", r#"signs: [(text: "Here", at: Tile(1))]"#);
    let error = Level::read(&staged.replace("version: 2", "version: 1")).unwrap_err();
    assert_eq!(error.message, "`staging` needs `version: 2`");
}
