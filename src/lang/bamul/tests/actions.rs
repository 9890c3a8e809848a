//! Every hardware action, succeeding and failing.

use super::*;
use Material::*;

#[test]
fn each_action_takes_its_cycles_whether_it_works_or_not() {
    let cycles =
        "NSEWABDPMRCXY".chars().map(|action| on("Robot()", &action.to_string()).mine.turns());
    assert_eq!(cycles.collect::<Vec<_>>(), [5, 5, 5, 5, 4, 20, 10, 5, 5, 10, 50, 1, 1]);
}

#[test]
fn bedrock_and_the_edge_block_a_move() {
    let run = Run::new(&world(&["..#", "@."], ""), &["W S E E N E N"], &[]).go(100);
    assert_eq!(run.action_errors(), [ActionError::Blocked; 5]);
    let robot = &run.mine.units[0];
    assert_eq!((robot.at, robot.facing), (Spot::new(1, 0), Direction::North));
    assert_eq!(robot.trail, [Spot::new(0, 1), Spot::new(1, 1)]);
    assert_eq!(on("Robot()", "=I99:A EW -I1GA").mine.units[0].trail.len(), unit::TRAIL_LEN);
}

#[test]
fn an_action_has_its_effect_in_its_last_cycle_and_says_beforehand_if_it_will_work() {
    let run = Run::new(&world(&["@."], ""), &["EE"], &[]).go(4);
    let moving = Activity {
        work: Work::Act(Action::Move(Direction::East)),
        done: 4,
        total: 5,
        will_work: true,
    };
    assert_eq!((run.mine.units[0].at, run.mine.activity(0)), (HOME, Some(moving)));
    let run = run.go(1);
    assert_eq!(run.mine.units[0].at, Spot::new(1, 0));
    assert_eq!(run.mine.activity(0), Some(Activity { done: 0, will_work: false, ..moving }));
}

#[test]
fn analysis_lists_units_then_loose_then_common_deposits_and_starts_over() {
    let things =
        "Deposit(Coal, 1), Deposit(Gold, 1), Deposit(Iron, 2), Loose(Ruby, 1), Loose(Copper, 5),
        Depot(side: Neutral), Robot(), Wreck(side: Hostile), Depot()";
    assert_eq!(on(things, "=I9:A AX -I1GA").output(), "2 3 1 12 22 11 13 0 2");
    assert_eq!(
        on(things, "A N AX EW AX").output(),
        "3 2",
        "only a move that succeeds starts it over"
    );
    assert_eq!(on("Robot(), Loose(Iron, 1), Loose(Coal, 1)", "A =TX P AX").output(), "13");
}

#[test]
fn deep_analysis_finds_only_the_first_rare_deposit() {
    assert_eq!(
        on("Robot(), Deposit(Mithril, 1), Deposit(Ruby, 1)", "BX =TX D BX =TX D BX").output(),
        "22 25 0"
    );
    assert_eq!(on("Robot(), Deposit(Quartz, 1), Loose(Gold, 1)", "=X7 BX").output(), "0");
}

#[test]
fn drilling_loosens_one_piece_while_there_is_one() {
    let run = on("Robot(), Deposit(Iron, 2), Deposit(Gold, 1)", "D =T11 DDD =T12 D =T2 D");
    let square = *run.mine.ground.square(HOME);
    assert_eq!([square.deposits.to_string(), square.loose.to_string()], ["1 gold", "2 iron"]);
    assert_eq!(
        run.action_errors(),
        [
            ActionError::Target(0),
            ActionError::NoDeposit(Iron),
            ActionError::NoDeposit(Copper),
            ActionError::NoUnit(2)
        ]
    );
    assert_eq!(run.mine.ground.total, square);
}

#[test]
fn drilling_wrecks_units_in_order_and_spills_their_cargo() {
    let enemies = "Robot(side: Hostile, hp: 1, cargo: {Gold: 2}), Depot(side: Hostile, hp: 2, cargo: {Coal: 9})";
    let run = on(&format!("Depot(), Robot(), {enemies}"), "=T1 DDDD");
    assert_eq!(run.mine.units.iter().map(|unit| unit.hp).collect::<Vec<_>>(), [3, 3, 0, 0]);
    assert_eq!(
        (run.mine.ground.square(HOME).loose.to_string(), run.cargo(3)),
        ("9 coal, 2 gold".into(), "nothing".into())
    );
    assert_eq!(run.action_errors(), [ActionError::NoUnit(1)]);
    assert_eq!(run.events[1].to_string(), "Hostile is wrecked at [0, 0] and spills 2 gold");
}

#[test]
fn the_earlier_unit_strikes_first_and_a_target_that_has_left_is_missed() {
    let duel = world(
        &["a."],
        r#"legend: {'a': [Robot(side: Hostile, hp: 1, program: "foe"), Robot(hp: 1)]}, given: {"foe": "=T1 D"}"#,
    );
    let hp = |source| {
        Run::new(&duel, &[source], &[])
            .go(99)
            .mine
            .units
            .iter()
            .map(|unit| unit.hp)
            .collect::<Vec<_>>()
    };
    assert_eq!(
        [hp("=T1 D"), hp("=T1 X D"), hp("XXXXX E"), hp("XXXXXX E")],
        [[1, 0], [0, 1], [1, 1], [0, 1]]
    );
    let lost = Run::new(&duel, &["C"], &[]).go(99);
    assert_eq!((lost.status(), lost.mine.turns()), (Status::Halted, 10));
}

#[test]
fn unit_types_are_relative() {
    let sides = [Side::Player, Side::Hostile, Side::Neutral];
    assert_eq!(
        sides.map(|observer| sides.map(|other| observer.sees(other))),
        [[2, 1, 3], [1, 2, 3], [3, 3, 2]]
    );
}

#[test]
fn picking_up_needs_a_loose_piece_and_room() {
    let run = on("Robot(capacity: 2), Loose(Iron, 3), Deposit(Coal, 1)", "=T2 P =T13 P =T11 PPP");
    assert_eq!(
        run.action_errors(),
        [ActionError::Target(2), ActionError::NoneLoose(Coal), ActionError::Full]
    );
    assert_eq!((run.cargo(0), run.mine.ground.square(HOME).loose[Iron]), ("2 iron".into(), 1));
}

#[test]
fn handing_over_fills_the_first_unit_with_room_lowest_number_first() {
    let things = "Robot(cargo: {Gold: 2, Iron: 2}), Depot(hp: 0), Depot(capacity: 3), Depot(), Depot(side: Neutral)";
    let run = on(things, "=T11 M =T1 M =T2 MMM");
    assert_eq!(
        run.action_errors(),
        [ActionError::Target(11), ActionError::NoUnit(1), ActionError::NoCargo]
    );
    assert_eq!(
        [1, 2, 3, 4].map(|unit| run.cargo(unit)),
        ["2 iron, 1 gold", "1 gold", "nothing", "nothing"]
    );
}

#[test]
fn repair_mends_others_up_to_their_maximum() {
    let run =
        on("Robot(hp: 1), Depot(), Depot(hp: 1), Robot(side: Neutral, hp: 1)", "R =T2 RRR =T3 R");
    assert_eq!(run.mine.units.iter().map(|unit| unit.hp).collect::<Vec<_>>(), [1, 3, 3, 2]);
    assert_eq!(run.action_errors(), [ActionError::Target(0), ActionError::NoUnit(2)]);
}

#[test]
fn a_repaired_wreck_starts_afresh_and_counts_as_one_worker() {
    let source = "&I0 GA +Y1 Y C GZ :A =T2 R X D R :Z";
    let run = on("Robot(), Wreck(max_hp: 1, registers: {I: 1, Y: 6})", source);
    assert_eq!((run.output(), run.mine.turns(), run.mine.workers_used()), ("0 7 7".into(), 82, 2));
    assert_eq!(on("Robot(), Wreck()", "X").mine.workers_used(), 1);
}

#[test]
fn a_site_takes_what_it_needs_then_is_built_stage_by_stage() {
    let site = "Site(needs: {Iron: 2, Coal: 1}, stages: 2, becomes: Depot())";
    let things = format!("Robot(cargo: {{Iron: 3}}), Loose(Coal, 1), {site}");
    let run = on(&things, "CC");
    assert_eq!(run.action_errors(), [ActionError::Lacks([(Coal, 1)].into_iter().collect())]);
    assert_eq!((run.cargo(0), run.mine.sites[&HOME].stages_done), ("1 iron".into(), 0));
    assert_eq!(on(&things, "C =T13 P C").mine.sites[&HOME].stages_done, 1);
    let run = on(&things, "=T13 P CC =T2 M C");
    assert_eq!((run.mine.units[1].kind, run.cargo(1)), (Kind::Depot, "1 iron".into()));
    assert_eq!(run.action_errors(), [ActionError::NoSite]);
}

#[test]
fn a_built_robot_runs_its_own_program_from_the_next_cycle() {
    let legend = r#"legend: {'a': [Robot(), Site(stages: 1, becomes: Robot(program: "new"))]}, programs: ["old", "new"]"#;
    let run = Run::new(&world(&["a"], legend), &["C", "=Y9 Y"], &[]).go(99);
    assert_eq!((run.output(), run.mine.turns(), run.mine.workers_used()), ("9".into(), 51, 2));
}

#[test]
fn the_worlds_robots_neither_write_output_nor_keep_the_run_going() {
    let rest = r#"legend: {'h': [Robot(side: Hostile, program: "p")], 'f': [Robot(program: "p")]}, given: {"p": ":A =X5 X GA"}"#;
    let run = Run::new(&world(&["hf@"], rest), &["XX"], &[]).go(99);
    assert_eq!(
        (run.output(), run.status(), run.mine.workers_used()),
        ("0 0".into(), Status::Halted, 1)
    );
    let state = run.mine.state();
    assert_eq!([0, 1, 2].map(|unit| state["units"][unit]["position"][0].clone()), [2, 1, 0]);
    assert_eq!(run.mine.workers()[2].place.map(|place| place.file), Some(1));
}

#[test]
fn a_square_is_described_in_full() {
    let things = r#"Robot(cargo: {Coal: 1}), Wreck(side: Hostile), Deposit(Gold, 2), Loose(Iron, 1), Mark("lift"),
        Site(needs: {Iron: 2}, stages: 3, becomes: Depot())"#;
    let mine = on(things, "").mine;
    let lines = [
        "[0, 0] floor",
        "Marked: lift",
        "In the ground: 2 gold (21)",
        "Loose: 1 iron (11)",
        "Site of Depot: 0 of 3 stages built, needs 2 iron",
        "Robot (type 2): 3/3 hp, holds 1 coal (room for 3)",
        "Hostile (type 1): wrecked, 0/3 hp",
    ];
    assert_eq!(mine.describe(HOME), lines);
    assert_eq!(mine.describe(Spot::new(2, 0)), ["[2, 0] bedrock"]);
}
