//! The jail, mayor, lever and nursery.

use super::Death::*;
use super::*;

#[test]
fn four_to_seven_rocks_build_the_deep_workshops() {
    use Workshop::*;
    for (rocks, workshop) in [(4, Jail), (5, Mayor), (6, Lever), (7, Nursery)] {
        assert_eq!(deep(&format!("+>>m*{rocks}w")).ended().workshop(3), Some(workshop));
    }
    assert_eq!(deep("+>>m*8w").ended().deaths(), [Madness]);
}

#[test]
fn a_prisoner_skips_his_turns_and_acts_the_turn_after_he_is_freed() {
    let prisoner = "+>>m*4w mw <";
    let jailer = "+>>d*10 w d";
    // Whether he comes before or after the one who frees him in turn 13.
    for (source, index) in [(format!("{prisoner}{jailer}"), 0), (format!("{jailer}{prisoner}"), 1)]
    {
        let run = deep(&source).after(12);
        assert_eq!(run.fortress.dwarves[index].life, Life::Jailed);
        assert_eq!(run.clone().after(1).dwarf(index), (3, 1, None));
        assert_eq!(run.after(2).dwarf(index), (2, 1, None));
    }
}

#[test]
fn one_jail_can_change_hands_within_a_turn() {
    let run = deep("+>>m*4ww< (+>>d*5w<)*2").after(8);
    let lives: Vec<_> = run.fortress.dwarves.iter().map(|dwarf| dwarf.life).collect();
    assert_eq!(
        (lives, run.fortress.cave[3].prisoner),
        (vec![Life::Free, Life::Free, Life::Jailed], Some(2))
    );
    assert_eq!(run.after(1).dwarf(0).0, 2);
}

#[test]
fn a_freed_dwarf_keeps_his_place_in_the_order() {
    let run = deep("+>>m*4w mmw <w +>>m<w> m*5 w <w").ended();
    assert_eq!(run.sold(), [2, 5]);
}

#[test]
fn prisoners_starve_in_the_turn_that_leaves_nobody_free() {
    let run = deep("+>>m*4ww>").ended();
    assert_eq!((run.turns(), run.deaths()), (8, vec![Starvation]));
    let run = deep("+>>m*4ww +d*11").ended();
    assert_eq!((run.turns(), run.deaths()), (12, vec![Starvation, Melancholy]));
}

#[test]
fn the_mayor_calls_whoever_steps_on_his_tile_at_no_cost() {
    let from_the_right = deep("-m +>>m*5<w>md< >").ended();
    assert_eq!((from_the_right.turns(), from_the_right.dwarf(0)), (16, (3, 0, Some(Melancholy))));
    let from_the_left = deep("->mmm +>>m*5<w>md +d*12>").ended();
    assert_eq!((from_the_left.turns(), from_the_left.dwarf(1)), (18, (3, 3, Some(Melancholy))));
}

#[test]
fn the_mayor_leaves_alone_one_who_is_already_there() {
    assert_eq!(deep("-<< +>>m*5<w>md +>d*20").ended().dwarf(1), (2, 0, Some(Melancholy)));
}

#[test]
fn a_mayor_with_no_rocks_does_nothing_and_can_be_removed() {
    let run = deep("+>>m*5w<>w");
    assert_eq!(run.clone().after(10).workshop(3), Some(Workshop::Mayor));
    let run = run.ended();
    assert_eq!((run.workshop(3), run.deaths()), (None, vec![Melancholy]));
}

#[test]
fn working_a_mayor_with_rocks_does_nothing() {
    let run = deep("-<< +>>m*6d<ww").ended();
    assert_eq!((run.workshop(2), run.dwarf(0)), (Some(Workshop::Mayor), (2, 0, Some(Melancholy))));
}

#[test]
fn a_mayor_who_names_no_routine_drives_the_visitor_mad() {
    assert_eq!(deep("+>>m*5<w>mmdd<").ended().dwarf(0), (2, 0, Some(Madness)));
}

#[test]
fn a_loop_through_the_mayor_uses_no_memory() {
    let run = deep("->< +>>m*5<w>md<").after(1000);
    assert_eq!((run.status(), run.fortress.dwarves[0].returns.len()), (Status::Running, 0));
}

#[test]
fn the_lever_kills_everyone_before_those_below_can_act() {
    let run = deep("+>>d*7m +>>m*6ww +>>d*7m +<").ended();
    assert_eq!((run.turns(), run.deaths()), (10, vec![Flood, Flood, Flood, Magma]));
    assert_eq!((run.dwarf(0).1, run.dwarf(2).1), (1, 0));
}

#[test]
fn the_flood_reaches_prisoners_and_the_newly_born() {
    assert_eq!(deep("+>>m*4<ww +>>m*6ww").ended().deaths(), [Flood; 2]);
    let run = deep("- +>>m*8d<ww +>>m*6w d*4 w").ended();
    assert_eq!((run.turns(), run.deaths()), (14, vec![Flood; 3]));
}

#[test]
fn a_child_starts_empty_handed_on_the_nursery_and_acts_from_the_next_turn() {
    let run = deep("-< +>>m*8d<w>m<w +d*30").after(17);
    assert_eq!((run.dwarf(0), run.dwarf(2)), ((2, 1, None), (2, 0, None)));
    let mut run = run;
    let order: Vec<_> = run.watch().events.iter().map(|event| event.dwarf).collect();
    assert!(order.is_sorted() && order.ends_with(&[2]), "{order:?}");
    assert_eq!((run.dwarf(2).0, run.fortress.workers_used()), (1, 3));
}

#[test]
fn a_nursery_with_no_rocks_is_removed() {
    let run = deep("+>>m*7ww").ended();
    assert_eq!((run.workshop(3), run.deaths()), (None, vec![Melancholy]));
}

#[test]
fn a_nursery_that_names_no_routine_drives_the_worker_mad() {
    assert_eq!(deep("+>>m*9dd<ww").ended().deaths(), [Madness]);
}
