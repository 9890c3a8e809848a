//! Operators, thinking, input through J, and batches.

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::machine::{BATCH_EFFORT, Unwatched};

#[test]
fn false_skips_one_command_of_any_kind() {
    for (test, holds) in [
        ("!XY", true),
        ("!X1", false),
        ("&1X", true),
        ("&XY", false),
        ("<YX", true),
        ("<XX", false),
        (">0-1", true),
        (">YX", false),
        ("=I0", true),
        ("+I2", true),
        ("+I-0", false),
        ("-IX", true),
        ("-II", false),
        ("&XY:A", true),
        ("G3Y", true),
    ] {
        assert_eq!(
            on("Robot()", &format!("=X1 {test} X")).output(),
            if holds { "1" } else { "" },
            "{test}"
        );
    }
    assert_eq!(on("Robot()", "=X-2147483648 -X1 X +XX X").output(), "2147483647 -2");
}

#[test]
fn a_thousand_operators_in_a_row_cost_a_cycle() {
    let turns = |operators: usize, after: &str| {
        on("Robot()", &("=X1".repeat(operators) + after)).mine.turns()
    };
    assert_eq!(
        [turns(999, "X"), turns(1000, "X"), turns(1999, "X"), turns(2000, "X")],
        [1, 2, 2, 3]
    );
    assert_eq!(
        [turns(1000, ""), turns(1001, ""), turns(600, &format!("X{}X", "=X1".repeat(600)))],
        [0, 1, 2]
    );
}

#[test]
fn an_idle_loop_keeps_its_exact_place_and_costs_next_to_nothing() {
    let lap = [":A", "+X1", "+X1", "=Y1", "=Y0", "=X0", "GA"];
    let mut mine = start(&world(&["@"], ""), &[&lap.concat()], 0);
    for turns in [1, 2, 5, 1000, 20_001] {
        mine.run(&mut Ports::default(), turns);
        assert_eq!(mine.units[0].command as u64, (mine.turns() + 1) * 1000 % 7);
    }
    assert!(mine.effort() < 8 * mine.turns());
}

#[test]
fn a_batch_hands_control_back() {
    for source in [":A+X1GA", ":AGA", ":ANGA"] {
        let mut mine = start(&world(&["@"], ""), &[source], 0);
        mine.run(&mut Ports::default(), u64::MAX);
        assert!((BATCH_EFFORT..3 * BATCH_EFFORT).contains(&mine.effort()), "{source}");
    }
}

#[test]
fn input_fills_j_whenever_it_is_zero() {
    let echo = |source, input: &[Value]| Run::new(&world(&["@"], ""), &[source], input).go(99);
    let run = echo(":A &J0 GZ =XJ X =J0 GA :Z", &[4, 0, -5, (1 << 32) + 6]);
    assert_eq!((run.output(), run.mine.turns()), ("4 -5 6".into(), 3));
    assert_eq!(echo(":A +X1 -J1 GA X =XJ X", &[3, 9]).output(), "3 9");
    assert_eq!(echo("X", &[1, 2]).ports.taken, 1);
}

#[test]
fn input_goes_to_the_players_robots_in_order_unless_they_are_deaf() {
    let rest = r#"legend: {'d': [Robot(deaf: true)], 'h': [Robot(side: Hostile, program: "p")]}, given: {"p": "C"}"#;
    let run = Run::new(&world(&["hd@@"], rest), &["=XJ =J0 =YJ X Y"], &[1, 2, 3, 4, 5]).go(99);
    assert_eq!((run.output(), run.ports.taken), ("0 1 2 0 3 4".into(), 4));
}

#[test]
fn a_robot_that_polls_an_empty_pipe_waits_and_wakes() {
    let mut run = Run::new(&world(&["@"], ""), &["X :W &J0 GW =XJ X =J0 GW"], &[]);
    run.ports.open = true;
    let mut run = run.go(99);
    assert_eq!((run.status(), run.mine.turns()), (Status::Waiting, 1));
    run.mine.run(&mut run.ports, 50);
    assert_eq!((run.status(), run.mine.turns()), (Status::Waiting, 2));
    run.ports.input.extend([7, 8]);
    let mut run = run.go(99);
    assert_eq!(
        (run.status(), run.mine.turns(), run.output()),
        (Status::Waiting, 5, "0 7 8".into())
    );
    run.ports.open = false;
    assert_eq!(run.status(), Status::Running);
}

#[test]
fn nothing_waits_while_something_can_still_happen() {
    let rest = r#"legend: {'h': [Robot(side: Hostile, program: "p")]}, given: {"p": "C"}"#;
    for (row, source, turns) in
        [("h@", ":W &J0 GW", 50), ("@", ":W +X1 &J0 GW", 99), ("@", "=J1 :W GW", 99)]
    {
        let mut run = Run::new(&world(&[row], rest), &[source], &[]);
        run.ports.open = true;
        assert_eq!(run.go(99).mine.turns(), turns, "{source}");
    }
}

#[test]
fn the_profile_sees_each_cycle_of_an_action_and_each_operator() {
    let mut mine = start(&world(&["@"], ""), &["A =X1 :A GA"], 0);
    let mut record = Record::default();
    (0..3).for_each(|_| mine.step(&mut Ports::default(), &mut record));
    assert_eq!(record.busy, [(0, Some(Span::new(0, 1))); 3]);
    mine.step(&mut Ports::default(), &mut record);
    assert_eq!(record.busy[4], (0, Some(Span::new(2, 5))));
    record.clear();
    mine.step(&mut Ports::default(), &mut record);
    assert_eq!(record.busy, []);
}

const BRAWL: &str = r#"World(
    version: 1,
    map: ["ab", "ba"],
    legend: {
        'a': [Robot(hp: (1, 3), registers: {I: (0, 2)}), Deposit(Iron, 3), Loose(Iron, 2), Depot(capacity: 3)],
        'b': [Wreck(), Robot(side: Hostile, program: "foe", hp: 2), Site(stages: 1, becomes: Robot()), Deposit(Gold, 1)],
    },
    given: {"foe": "=T1 W D E D :A GA"},
)"#;

fn programs() -> impl Strategy<Value = String> {
    let commands = "N S E W A B D P M R C X Y =T1 =T2 =T11 =TX &X0 !J0 >I0 \
                    =J0 -J1 +I1 +YI -XY <XY +J2 =YJ &J0GB GA GB GC GC";
    let part = || {
        prop::collection::vec(prop::sample::select(commands.split(' ').collect::<Vec<_>>()), 0..7)
    };
    (part(), part(), part())
        .prop_map(|(a, b, c)| format!(":A{}:B{}:C{}", a.concat(), b.concat(), c.concat()))
}

fn material(mine: &Mine) -> Stock {
    mine.units.iter().fold(mine.ground.total.deposits.plus(mine.ground.total.loose), |sum, unit| {
        sum.plus(unit.cargo)
    })
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(4), failure_persistence: None, ..ProptestConfig::with_cases(200) })]

    #[test]
    fn a_batch_equals_single_steps_watched_or_not(
        source in programs(),
        seed in 0..9_u64,
        batches in prop::collection::vec((1..60_u64, prop::collection::vec(0..4_i64, 0..3)), 1..12),
    ) {
        let first = (start(BRAWL, &[&source], seed), Ports { open: seed % 2 == 0, ..Ports::default() });
let mut batched = first.clone(); let mut watched = first.clone(); let mut unwatched = first.clone();
        for (turns, input) in batches {
            for ports in [&mut batched.1, &mut watched.1, &mut unwatched.1] {
                ports.input.extend(input.clone());
            }
            if batched.0.status(&batched.1).is_over() {
                break;
            }
            let before = (watched.0.turns(), watched.1.output.len(), watched.0.workers_used());
            batched.0.run(&mut batched.1, turns);
            prop_assert!((1..=turns).contains(&(batched.0.turns() - before.0)));
            for taken in 0..batched.0.turns() - before.0 {
                prop_assert_eq!((watched.1.output.len(), watched.0.workers_used()), (before.1, before.2));
                prop_assert!(taken == 0 || watched.0.status(&watched.1) == Status::Running);
                watched.0.step(&mut watched.1, &mut Record::default());
                unwatched.0.step(&mut unwatched.1, &mut Unwatched);
            }
            prop_assert_eq!(&batched, &watched);
            prop_assert_eq!(&batched, &unwatched);
            prop_assert_eq!(material(&batched.0), first.0.initial_materials);
        }
        prop_assert_eq!(first.0, start(BRAWL, &[&source], seed), "a clone's changes reached the original");
    }
}
