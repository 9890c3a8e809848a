//! Each goal, met and unmet.

use super::*;
use crate::lang::Goal;
use goal::MineGoal;

const YARD: &str = r#"World(
    version: 1,
    map: ["ab"],
    legend: {
        'a': [Robot(), Mark("yard"), Loose(Iron, 2), Deposit(Gold, 1), Depot(side: Neutral, hp: 2)],
        'b': [Mark("yard"), Mark("gate"), Depot(), Depot(side: Hostile, hp: 1), Site(stages: 1, becomes: Depot())],
    },
)"#;

#[test]
fn each_goal_tells_a_near_miss_from_success() {
    for (goal, miss, success) in [
        (r#"Reach("gate")"#, "EW", "E"),
        (r#"Gather("gate")"#, "", "E"),
        (r#"Visit("yard")"#, "W", "EW"),
        (
            "Delivered(material: Iron, pieces: All)",
            "=T11 PP E =T1 M",
            "=T11 P =T3 M =T11 P E =T2 M",
        ),
        (r#"Delivered(pieces: AtLeast(1), at: "gate")"#, "=T11 P =T3 M", "=T11 PP E =T2 M"),
        ("Carried(material: Iron, pieces: Expected(1))", "=T11 PP", "=T11 P"),
        ("Carried(pieces: Exactly(3))", "=T11 PP", "=T11 PP =T21 DP"),
        (r#"Loose(pieces: Exactly(1), at: "gate")"#, "=T11 P", "=T11 P E =T1 M D"),
        ("Buried(material: Gold, pieces: Exactly(0))", "=T11 D", "=T21 D"),
        ("Repaired()", "", "=T3 R"),
        (r#"Repaired(at: "gate")"#, "E =T2 D", ""),
        (r#"Built(at: "gate")"#, "C", "EC"),
        ("Stopped()", "=T1 D", "=T1 ED"),
        ("Survive(20)", "XX", "B"),
        ("Survive(0)", "E =T2 DDD R", "E =T2 DD"),
    ] {
        let parsed: MineGoal = read_ron(goal).unwrap();
        let met = |source| parsed.is_met(&Run::new(YARD, &[source], &[]).go(999).mine, &[5, 1]);
        assert_eq!((met(miss), met(success)), (false, true), "{goal}");
    }
}

#[test]
fn a_goal_says_what_it_wants_and_how_things_stand() {
    let mine = Run::new(YARD, &["=T11 P"], &[]).go(99).mine;
    let say = |goal| {
        read_ron::<MineGoal>(goal)
            .map(|goal| format!("{}; {}", goal.wanted(&[7]), goal.actual(&mine)))
    };
    assert_eq!(
        say("Carried(material: Iron, pieces: Expected(0))").unwrap(),
        "Carried: 7 iron; 1 piece now"
    );
    assert_eq!(
        say(r#"Visit("yard")"#).unwrap(),
        "Every square of the yard is visited; 1 square to go"
    );
}

#[test]
fn a_goal_at_a_mark_that_does_not_exist_is_placed() {
    let text = format!(r#"(world: {YARD}, goals: [Reach("gate"), Built(at: "gaet")])"#);
    let setup: Setup = read_ron(&text).unwrap();
    assert!(Bamul::check(&setup).unwrap_err().message.contains("no `Mark(\"gaet\")`"));
    assert_eq!(&text[Bamul::locate(&setup, &text).unwrap().range()], "\"gaet\"");
}
