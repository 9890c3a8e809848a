//! Lines, consoles, setups and goals.

use super::*;
use crate::lang::Goal;
use crate::machine::Record;

/// Orcish that says `text` byte by byte.
fn saying(text: &str) -> String {
    text.bytes().map(|byte| format!("{byte:x} S ")).collect()
}

fn tribe(text: &str) -> Run {
    Run::new(&Setup::tribe(Width::Bits16), text, "")
}

#[test]
fn one_orc_teaches_another_and_takes_his_replies_for_comments() {
    let lesson = saying(": sq D * ; : 1 3 Q 7 sq Z ");
    let run = tribe(&format!("1 3 Q {lesson} 1 1 Q")).finish();
    assert_eq!((&run.orc().sak[..], run.orc().confusion()), (&[0x31][..], 0));
    assert!(run.talk(0).contains(&Talk::Comment(" : sq ".into())));
    assert_eq!(
        (run.status(), run.tribe.workers_used(), run.text().as_str()),
        (Status::Halted, 2, "")
    );
}

#[test]
fn bytes_arrive_when_the_turn_ends() {
    let mut run = tribe("2 3 Q 5 Z");
    let mut record = Record::default();
    run.run_for(4);
    run.tribe.step(&mut run.ports, &mut record);
    let said = Deed::Says { port: 2, to: Some(2), tone: Tone::Speech, bytes: b"5 ".to_vec() };
    assert_eq!(record.events.last().map(|event| &event.deed), Some(&said));
    assert_eq!((run.tribe.orcs[2].sak.len(), run.tribe.mood(2, &run.ports)), (0, Mood::Listening));
    assert_eq!(run.run_for(9).tribe.orcs[2].sak[..], [5]);
    assert_eq!((run.tribe.turns(), run.tribe.mood(2, &run.ports)), (6, Mood::Idle));
}

#[test]
fn the_eye_takes_raw_bytes_from_the_ears_line() {
    let run = tribe(&format!("1 3 Q {} 9 S", saying("1 2 Q H "))).finish();
    assert_eq!(run.tribe.orcs[1].sak[..], [9]);
}

#[test]
fn the_input_goes_to_the_first_who_looks_and_never_to_the_blind() {
    let three = setup(
        r#"(orcs: [(name: "A", blind: true), (name: "B", told: "H S", mute: true), (name: "C", told: "H S")])"#,
    );
    let run = Run::new(&three, "w 21 S", "xy").finish();
    assert_eq!((run.text().as_str(), &run.orc().sak[..]), ("y!", &[0][..]));
}

#[test]
fn a_typed_line_revives_any_orc() {
    let mut run = tribe("").finish();
    run.tribe.tell(3, "4 Z zz");
    assert_eq!(run.status(), Status::Running);
    assert_eq!((run.run_for(9).status(), run.text().as_str()), (Status::Halted, "4 "));
    let chaz = |text: &str| Chaz::new(text.as_bytes());
    let acknowledged = |token| Talk::Acknowledged(Phrase { token: chaz(token), name: None });
    let talk = [
        Talk::Typed("4 Z zz".into()),
        Talk::Heard(chaz("4")),
        acknowledged("4"),
        Talk::Heard(chaz("Z")),
        acknowledged("Z"),
        Talk::Speech(chaz("4 ")),
        Talk::Heard(chaz("zz")),
        Talk::Glared(chaz("zz"), Glare::Unknown),
        Talk::Sak([].into()),
    ];
    assert_eq!(run.talk(3), talk);
    assert!(run.tribe.lines.all().as_flattened().iter().all(|end| end.unheard.is_empty()));
}

#[test]
fn a_typed_line_waits_behind_the_script() {
    let mut run = Run::new(&Setup::default(), "1 2", "");
    run.tribe.tell(0, "3");
    assert_eq!(run.finish().orc().sak[..], [1, 2, 3]);
}

#[test]
fn a_runaway_can_be_interrupted() {
    let mut run = Run::new(&Setup::default(), ": go 1 ; : 5 ( go )", "");
    assert_eq!(run.run_for(100).orc().thought().unwrap().to_string(), "( go )");
    run.tribe.interrupt(0);
    run.tribe.tell(0, "go");
    assert_eq!((run.run_for(9).status(), &run.orc().sak[..]), (Status::Halted, &[1][..]));
}

#[test]
fn places_point_into_definitions() {
    let level = setup(r#"(orcs: [(taught: ": on 1 ; :", told: "sq")])"#);
    let texts = [": sq D * ; : on", ": on 1 ; :", "sq"];
    assert_eq!(Orcish::given(&level).iter().map(|given| &given.1).collect::<Vec<_>>(), texts[1..]);
    let mut run = Run::new(&level, texts[0], "");
    let mut record = Record::default();
    let mut trail = String::new();
    while run.status() == Status::Running {
        let next = run.tribe.workers()[0].place;
        run.tribe.step(&mut run.ports, &mut record);
        assert_eq!(record.busy.last(), Some(&(0, next)));
        trail.extend(next.map(|span| format!("{} ", &texts[span.file as usize][span.range()])));
    }
    assert_eq!(trail, ": sq D * ; : on 1 ; sq D * ; ");
}

#[test]
fn teaching_is_free_and_may_be_hidden() {
    let level = setup(
        r#"(bits: 32, orcs: [(taught: "\\ hi \\ : on 1 ; :", hidden: true, confusion: 9, sak: 1)])"#,
    );
    assert!(Orcish::given(&level).is_empty());
    let run = Run::new(&level, "on on", "");
    assert_eq!((run.tribe.turns(), run.talk(0).len(), run.orc().memz.rows().count()), (0, 0, 0));
    let run = run.finish();
    assert_eq!(run.orc().confusion(), 7);
    assert_eq!(run.tribe.faults()[0].span, Some(Span::new(3, 5)));
}

#[test]
fn dealt_cells_are_the_facts() {
    let level = setup(
        "(orcs: [(dealt: [(into: Sak, count: 2, low: 1, high: 999), (into: Memz(7), count: 1, low: 1, high: 999),
            (into: Spleen(0), count: 1, low: 1, high: 99)])])",
    );
    let orc = &Orcish::start(&Orcish::parse(&[""], &level).unwrap(), &level, 5).orcs[0];
    let held = [orc.sak[0], orc.sak[1], orc.memz.get(7).unwrap(), orc.spleen[0]];
    assert_eq!(Orcish::facts(&level, 5), held.map(Value::from));
    assert_ne!(Orcish::facts(&level, 5), Orcish::facts(&level, 6));
}

#[test]
fn goals_are_met_by_the_right_text_only() {
    for (goal, right, wrong, wanted) in [
        ("Sak()", "a ffff", "1 a ffff", "The sak holds a -1"),
        ("Memz(at: 4, holds: Part(1, 1))", "ffff 4 !", "a 4 !", "The memz from 4 holds -1"),
        (
            "Spleen(orc: \"Grub\", at: 16, holds: Cells([3]))",
            "3 10 Q",
            "3 11 Q",
            "Grub's spleen from 10 holds 3",
        ),
        ("Confusion(at_most: 1)", "zz", "zz zz", "The confusion is at most 1"),
        ("Knows(werd: \"go\")", ": go ; :", ": go ;", "The Orc knows `go`"),
        (
            "Does(werd: \"ng\", takes: [10], leaves: [-10])",
            ": ng ^ 1+ ; : 5",
            ": ng ( 1 ) ; :",
            "`ng` turns a into -a",
        ),
        ("Forgot(werd: \"k#\")", "1 k# F k#", "1 k#", "The Orc does not know `k#`"),
    ] {
        let goal: OrcGoal = read_ron(goal).unwrap();
        assert_eq!(
            [right, wrong].map(|text| goal.is_met(&hear(text).tribe, &[10, -1])),
            [true, false],
            "{goal:?}"
        );
        assert_ne!(goal.actual(&hear(right).tribe), goal.actual(&hear(wrong).tribe));
        assert_eq!(goal.wanted(&[10, -1]), wanted);
    }
}

#[test]
fn a_bad_setup_is_refused_with_its_cause() {
    let two = |rest: &str| format!(r#"(orcs: [(name: "A"), (name: "B")], {rest})"#);
    for (ron, why) in [
        ("(orcs: [])".into(), "1 to 16 Orcs"),
        ("(orcs: [(), ()])".into(), "two Orcs are named Grub"),
        ("(orcs: [(sak: 65)])".into(), "1 to 64 cells"),
        ("(orcs: [(ear: 1)])".into(), "with no line"),
        (r#"(orcs: [(taught: "zz")])"#.into(), "`zz` is no werd"),
        (r#"(orcs: [(taught: "+")])"#.into(), "too few cells"),
        (r#"(orcs: [(taught: "( 1 )")])"#.into(), "200,000 steps"),
        (r#"(orcs: [(taught: "H 1")])"#.into(), "goes unheard"),
        (r#"(orcs: [(taught: ": go")])"#.into(), "left open"),
        (
            "(orcs: [(dealt: [(into: Memz(4095), count: 2, low: 0, high: 1)])])".into(),
            "does not fit his memz",
        ),
        ("(orcs: [(dealt: [(into: Spleen(0), count: 1, low: 0, high: 256)])])".into(), "to 255"),
        (two(r#"lines: [("A", 1, "C", 1)]"#), "C, who is no Orc"),
        (two(r#"lines: [("A", 0, "B", 1)]"#), "not 0"),
        (two(r#"lines: [("A", 1, "A", 2)]"#), "to himself"),
        (two(r#"lines: [("A", 1, "B", 1), ("A", 1, "B", 2)]"#), "two lines on port 1"),
        (two(r#"goals: [Sak(orc: "C")]"#), "C, who is no Orc"),
        (two("goals: [Memz(at: 4294967295)]"), "past the end"),
        (two(r#"goals: [Knows(werd: "grr")]"#), "exactly two chaz"),
    ] {
        let message = Orcish::check(&setup(&ron)).unwrap_err().message;
        assert!(message.contains(why), "{ron}: {message}");
    }
    assert!(read_ron::<Setup>("(bits: 8)").unwrap_err().message.contains("16 or 32"));
}
