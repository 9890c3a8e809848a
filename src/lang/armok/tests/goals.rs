//! What a level can ask of the cave.

use super::*;
use crate::lang::Goal;
use crate::lang::armok::goal::CaveGoal;
use crate::machine::read_ron;

/// Whether the goal is met, and its line in the checklist.
fn standing(goal: &str, run: &Run, expected: &[Value]) -> (bool, String) {
    let goal: CaveGoal = read_ron(goal).unwrap();
    (
        goal.is_met(&run.fortress, expected),
        format!("{}: {}", goal.wanted(expected), goal.actual(&run.fortress)),
    )
}

#[test]
fn each_goal_says_what_it_wants_and_how_things_stand() {
    let run = classic("+>>mmmddw d*9 +< +< +>w").after(10);
    for (goal, met, line) in [
        ("Reach(3)", true, "A dwarf stands on tile 3: the nearest is on tile 3"),
        ("Reach(2)", false, "A dwarf stands on tile 2: the nearest is on tile 3"),
        ("Open(4)", true, "Tile 4 is open: the wall is at tile 5"),
        ("Open(5)", false, "Tile 5 is open: the wall is at tile 5"),
        ("Pile(tile: 2, rocks: 2)", true, "Tile 2 holds 2 rocks: it holds 2"),
        ("Pile(tile: 2, rocks: 1)", false, "Tile 2 holds 1 rock: it holds 2"),
        ("Pile(tile: 9, rocks: 0)", false, "Tile 9 holds 0 rocks: it is solid"),
        ("PileAtLeast(tile: 4, rocks: 61)", true, "Tile 4 holds at least 61 rocks: it holds 61"),
        ("PileAtLeast(tile: 4, rocks: 62)", false, "Tile 4 holds at least 62 rocks: it holds 61"),
        ("PilesFrom(2)", true, "The piles from tile 2 on are [2, 0]: they are [2, 0, 61]"),
        ("PilesFrom(4)", false, "The piles from tile 4 on are [2, 0]: they are [61]"),
        (
            "Built(tile: 3, workshop: Trader)",
            true,
            "The trader stands on tile 3: the trader is there",
        ),
        (
            "Built(tile: 3, workshop: Manager)",
            false,
            "The manager stands on tile 3: the trader is there",
        ),
        (
            "Built(tile: 7, workshop: Trader)",
            false,
            "The trader stands on tile 7: nothing is built there",
        ),
        (
            "Deaths(cause: Magma, dwarves: 2)",
            true,
            "Each of 2 dwarves steps into the magma: 2 of 2 so far",
        ),
        ("Deaths(cause: Wall, dwarves: 1)", false, "A dwarf walks into the wall: 0 of 1 so far"),
        ("Grave(tile: 2, cause: Madness)", true, "On tile 2, a dwarf goes mad: one did on tile 2"),
        ("Grave(tile: 3, cause: Madness)", false, "On tile 3, a dwarf goes mad: one did on tile 2"),
        (
            "Grave(tile: 2, cause: Wall)",
            false,
            "On tile 2, a dwarf walks into the wall: none so far",
        ),
        ("AllDie(Magma)", false, "Every dwarf steps into the magma: 2 of 4 so far"),
    ] {
        assert_eq!(standing(goal, &run, &[2, 0]), (met, line.into()));
    }
}

#[test]
fn all_cannot_die_unless_there_is_one() {
    assert!(standing("AllDie(Magma)", &classic("+< +><<").ended(), &[]).0);
    assert!(!standing("AllDie(Magma)", &classic(""), &[]).0);
}

#[test]
fn a_prisoner_still_stands_on_his_tile() {
    assert!(standing("Reach(3)", &deep("+>>m*4ww +d*20").after(10), &[]).0);
}

#[test]
fn a_setup_that_cannot_be_played_is_refused() {
    let check =
        |setup: &str| Armok::check(&read_ron(setup).unwrap()).map_err(|error| error.message);
    for goal in
        ["AllDie(Flood)", "Built(tile: 1, workshop: Jail)", "Grave(tile: 1, cause: Starvation)"]
    {
        assert!(check(&format!("(goals: [{goal}])")).unwrap_err().ends_with("needs `rules: Deep`"));
        assert_eq!(check(&format!("(rules: Deep, goals: [{goal}])")), Ok(()));
    }
    assert_eq!(check("(goals: [Built(tile: 1, workshop: Appraiser)])"), Ok(()));
    assert_eq!(
        check(&format!("(goals: [{}])", "Open(4),".repeat(65))),
        Err("a part has at most 64 goals".into())
    );
}
