//! Each limit lets through what is just within it, and refuses what is just past.

use super::*;
use crate::lang::armok::parse::{MAX_DWARVES, MAX_EXPANDED};
use crate::lang::armok::tasks::{MAX_CALLS, MAX_TILES};

fn fault(run: &Run) -> &Diagnostic {
    assert_eq!(run.status(), Status::Error);
    &run.fortress.faults()[0]
}

#[test]
fn a_program_too_long_to_write_out_is_refused_at_the_repeat() {
    assert_eq!(
        Orders::parse(&format!("+m*{}", MAX_EXPANDED - 1)).unwrap().tasks.len(),
        MAX_EXPANDED
    );
    for (source, at) in
        [("+m*4000000", 2), ("+m*99999999999999999999999", 2), ("+((m*999)*999)*999", 14)]
    {
        let error = Orders::parse(source).unwrap_err();
        assert!(error.message.contains("more than 4,000,000"), "{source}");
        assert_eq!(error.span.unwrap().start, at, "{source}");
    }
}

#[test]
fn work_thrown_away_by_a_zero_repeat_counts_towards_the_limit() {
    assert!(Orders::parse(&"(+m*3000000)*0".repeat(1000)).is_err());
}

#[test]
fn groups_nest_to_any_depth() {
    let source = format!("+{}m{}", "(".repeat(100_000), ")*1".repeat(100_000));
    assert_eq!(Orders::parse(&source).unwrap().written_out(), "+m\n");
}

#[test]
fn there_is_room_for_so_many_dwarves() {
    assert_eq!(classic(&format!("(+)*{MAX_DWARVES}")).ended().deaths().len(), MAX_DWARVES);
    assert!(
        Orders::parse(&format!("(+)*{MAX_DWARVES}+"))
            .unwrap_err()
            .message
            .contains("100,000 dwarves")
    );
}

#[test]
fn endless_breeding_is_an_error() {
    let run = deep("-ww +>>m*8d<ww").ended();
    assert!(fault(&run).message.contains("100,000 dwarves"));
    assert_eq!(run.fortress.workers_used(), MAX_DWARVES);
}

#[test]
fn endless_digging_is_an_error() {
    let run = classic(&format!("+>>(m>)*{MAX_TILES}")).ended();
    assert!(fault(&run).message.contains("500,000 tiles"));
    assert_eq!((run.fortress.cave.len(), fault(&run).span), (MAX_TILES, Some(Span::new(4, 5))));
}

#[test]
fn endless_unfinished_calls_are_an_error() {
    let run = classic("-wd +>>mmmd<ww").ended();
    assert!(fault(&run).message.contains("4,000,000 calls"));
    assert_eq!(
        (run.fortress.dwarves[0].returns.len(), fault(&run).span),
        (MAX_CALLS, Some(Span::new(1, 2)))
    );
}

#[test]
fn the_fullest_hands_do_not_overflow() {
    assert_eq!(Run::new("+>>mw wmmw", Rules::Classic, &[i64::MAX]).ended().sold(), [i64::MAX]);
}

#[test]
fn a_batch_hands_control_back() {
    let mut run = classic("-><w +>>mmmd<ww");
    run.fortress.run(&mut run.ports, u64::MAX);
    assert!(run.fortress.effort() <= 2 * crate::machine::BATCH_EFFORT);
}

#[test]
fn the_dead_and_the_jailed_cost_no_effort() {
    assert_eq!(deep("(+)*500 +>>m*4ww +d*99").ended().fortress.effort(), 500 + 8 + 100);
}
