//! Changing a paused fortress.

use super::Death::*;
use super::*;

fn tasks(source: &str) -> Vec<Task> {
    Amendment::tasks(source).unwrap()
}

fn amended(mut run: Run, amendment: Amendment) -> Run {
    run.fortress.amend(&amendment);
    run
}

/// In turn 9 he is called into routine 1, and he comes back to step left.
const CALLER: &str = "->mm +>>mmmd<ww <";

#[test]
fn only_tasks_can_be_typed() {
    assert_eq!(tasks("m*2 > # go"), [Task::Mine, Task::Mine, Task::Right]);
    assert_eq!(Amendment::tasks("mm+").unwrap_err().span, Some(Span::new(2, 3)));
}

#[test]
fn a_new_dwarf_brings_a_halted_fortress_back_to_life() {
    let run = amended(classic("+>>m").ended(), Amendment::AddDwarf(tasks(">>>")));
    assert_eq!((run.status(), run.fortress.workers()[1].place), (Status::Running, None));
    let run = run.ended();
    assert_eq!((run.turns(), run.dwarf(1)), (8, (4, 0, Some(Melancholy))));
}

#[test]
fn a_new_routine_takes_the_next_number() {
    let run = amended(classic("+>>m*4dd<ww").after(3), Amendment::AddRoutine(tasks("<<")));
    assert_eq!(run.ended().deaths(), [Magma]);
}

#[test]
fn an_edited_routine_is_for_later_calls() {
    let edited =
        |turn| amended(classic(CALLER).after(turn), Amendment::EditRoutine(0, tasks(">m"))).ended();
    assert_eq!((edited(8).dwarf(0).1, edited(9).dwarf(0).1), (1, 2));
}

#[test]
fn editing_a_dwarf_replaces_the_rest_of_the_routine_he_is_in() {
    let edited =
        |turn| amended(classic(CALLER).after(turn), Amendment::EditDwarf(0, tasks("m*5"))).ended();
    assert_eq!(edited(10).dwarf(0), (2, 5, Some(Melancholy)));
    // With the called routine finished, it is the caller's `<` that goes.
    assert_eq!(edited(12).dwarf(0), (3, 7, Some(Melancholy)));
}

#[test]
fn new_orders_end_a_wait_at_the_trader() {
    let mut run = classic("+>>mww");
    run.ports.open = true;
    assert_eq!(
        amended(run.after(6), Amendment::EditDwarf(0, tasks("<"))).status(),
        Status::Running
    );
}

#[test]
fn extermination_spares_nobody_and_takes_no_turn() {
    let run = amended(deep("+>>m*4ww +d*50 +<").after(10), Amendment::Exterminate);
    assert_eq!(
        (run.status(), run.turns(), run.deaths()),
        (Status::Halted, 10, vec![Flood, Flood, Magma])
    );
    assert_eq!(run.fortress.cave[3].prisoner, None);
}

#[test]
fn an_amendment_to_what_does_not_exist_changes_nothing() {
    for amendment in [Amendment::EditDwarf(1, tasks("<")), Amendment::EditRoutine(2, tasks("<"))] {
        assert_eq!(amended(classic(CALLER), amendment), classic(CALLER));
    }
}

#[test]
fn an_earlier_snapshot_keeps_its_own_orders() {
    let before = classic(CALLER).after(2);
    let after = amended(before.clone(), Amendment::EditRoutine(0, tasks("<<")));
    assert_eq!((before.ended().deaths(), after.ended().deaths()), (vec![Melancholy], vec![Magma]));
}
