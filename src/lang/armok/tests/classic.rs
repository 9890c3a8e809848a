//! The five tasks and the author's three workshops.

use super::Death::*;
use super::*;
use crate::machine::Event;

#[test]
fn a_program_without_dwarves_halts_before_its_first_turn() {
    for source in ["", "no...", "->>m"] {
        assert_eq!(
            (classic(source).status(), classic(source).turns()),
            (Status::Halted, 0),
            "{source}"
        );
    }
}

#[test]
fn melancholy_takes_a_turn_and_the_last_death_ends_the_run() {
    assert_eq!(classic("+").ended().turns(), 1);
    let run = classic("+> +>><").ended();
    assert_eq!((run.turns(), run.status(), run.deaths()), (4, Status::Halted, vec![Melancholy; 2]));
}

#[test]
fn the_wall_kills_him_where_he_stands() {
    let run = classic("+>>>m").ended();
    assert_eq!((run.turns(), run.dwarf(0), run.piles()), (3, (3, 0, Some(Wall)), vec![0; 4]));
}

#[test]
fn the_magma_takes_him_with_his_rocks() {
    let run = classic("+>>mm<<<>").ended();
    assert_eq!((run.turns(), run.dwarf(0), run.piles()[0]), (7, (0, 2, Some(Magma)), 0));
}

#[test]
fn piles_and_workshops_do_not_block() {
    assert_eq!(classic("+>>mw<>>").ended().dwarf(0), (4, 0, Some(Melancholy)));
}

#[test]
fn a_wall_yields_64_rocks_and_no_more() {
    assert_eq!(classic("+>>m").ended().piles(), [0, 0, 0, 0, 63]);
    let run = classic("+>>m*70").ended();
    assert_eq!((run.dwarf(0).1, run.piles()), (64, vec![0; 5]));
}

#[test]
fn mining_an_empty_tile_only_passes_the_turn() {
    let run = classic("+mm").ended();
    assert_eq!((run.turns(), run.dwarf(0).1, run.piles()), (3, 0, vec![0; 4]));
}

#[test]
fn dumping_drops_one_rock_to_the_left_if_he_has_one() {
    let run = classic("+>>mm ddd").ended();
    assert_eq!((run.turns(), run.dwarf(0).1, run.piles()), (8, 0, vec![0, 0, 2, 0, 62]));
}

#[test]
fn a_rock_dumped_in_the_magma_is_lost() {
    let run = classic("+>>mm<<d").ended();
    assert_eq!((run.dwarf(0).1, run.piles()), (1, vec![0, 0, 0, 0, 62]));
}

#[test]
fn a_dwarf_sees_what_those_above_him_did_in_the_same_turn() {
    assert_eq!(classic("+>>m +>>>").ended().dwarf(1), (4, 0, Some(Melancholy)));
    assert_eq!(classic("+>>> +>>m").ended().dwarf(0), (3, 0, Some(Wall)));
}

#[test]
fn building_uses_up_the_rocks_in_hand() {
    for (rocks, workshop) in
        [(1, Workshop::Trader), (2, Workshop::Manager), (3, Workshop::Appraiser)]
    {
        let run = classic(&format!("+>>m*{rocks}w")).ended();
        assert_eq!((run.workshop(3), run.dwarf(0)), (Some(workshop), (3, 0, Some(Melancholy))));
    }
}

#[test]
fn building_from_any_other_number_is_madness() {
    for rocks in [0, 4, 5, 6, 7, 8] {
        let run = classic(&format!("+>>m*{rocks}w")).ended();
        assert_eq!((run.workshop(3), run.dwarf(0)), (None, (3, rocks, Some(Madness))));
    }
}

#[test]
fn the_trader_takes_full_hands_and_fills_empty_ones() {
    let run = Run::new("+>>mw mmw ww w", Rules::Classic, &[900, 7]).ended();
    assert_eq!((run.sold(), run.dwarf(0)), (vec![2, 900], (3, 7, Some(Melancholy))));
}

#[test]
fn the_traders_kill_when_they_have_no_rocks_to_give() {
    for input in [&[][..], &[0, 5], &[-3]] {
        let run = Run::new("+>>mww", Rules::Classic, input).ended();
        assert_eq!((run.turns(), run.dwarf(0)), (5, (3, 0, Some(Traders))), "{input:?}");
    }
}

#[test]
fn he_waits_at_the_trader_while_input_may_yet_come() {
    let mut run = classic("+>>mwww");
    run.ports.open = true;
    let mut run = run.after(5);
    assert_eq!((run.status(), run.dwarf(0)), (Status::Waiting, (3, 0, None)));
    let seen = run.watch();
    assert_eq!(
        (seen.events, seen.busy),
        (vec![DwarfEvent { dwarf: 0, deed: Deed::AwaitsTrader }], vec![])
    );

    let mut ended = run.clone();
    ended.ports.open = false;
    assert_eq!(ended.ended().deaths(), [Traders]);

    run.ports.input.push(8);
    assert_eq!(run.status(), Status::Running);
    let run = run.ended();
    assert_eq!((run.sold(), run.turns()), (vec![8], 9));
}

#[test]
fn a_fortress_is_waiting_only_when_every_dwarf_is() {
    let mut run = classic("+>>mww +d*6");
    run.ports.open = true;
    assert_eq!(run.clone().after(6).status(), Status::Running);
    assert_eq!(run.after(7).status(), Status::Waiting);
}

#[test]
fn a_call_returns_at_no_cost() {
    // Eight turns to set up, one to call, two in the routine, one after it, and one to die.
    let run = classic("-<m +>>mmmd<w w >").ended();
    assert_eq!((run.turns(), run.dwarf(0)), (13, (2, 1, Some(Melancholy))));
}

#[test]
fn routines_are_numbered_in_source_order_dwarves_included() {
    let run = classic("+>>m*5 ddd<ww +> -<<").ended();
    assert_eq!(run.dwarf(0), (0, 0, Some(Magma)));
    let run = classic("-<< +> +>>m*4 dd<ww").ended();
    assert_eq!(run.dwarf(1), (3, 0, Some(Melancholy)));
}

#[test]
fn calls_nest_and_return_in_order() {
    // Routine 1 raises the pile to call routine 2; each then sells its own mark.
    let run = classic("->md<w >mmw< ->mw< +>>mw mmmd<w w >mmmw").ended();
    assert_eq!(run.sold(), [1, 2, 3]);
}

#[test]
fn an_empty_routine_costs_only_its_call() {
    assert_eq!(classic("- +>>mmmd<w ww>").ended().turns(), 12);
}

#[test]
fn a_manager_with_no_rocks_is_removed() {
    let run = classic("+>>mmww").ended();
    assert_eq!((run.workshop(3), run.deaths()), (None, vec![Melancholy]));
}

#[test]
fn calling_a_routine_that_does_not_exist_is_madness() {
    assert_eq!(classic("+>>m*4dd<ww").ended().deaths(), [Madness]);
}

#[test]
fn a_tail_call_leaves_nothing_to_return_to() {
    let run = classic("-><w +>>mmmd<ww").after(3000);
    assert_eq!((run.status(), run.fortress.dwarves[0].returns.len()), (Status::Running, 0));
}

#[test]
fn the_appraiser_dumps_only_from_one_who_holds_more_than_the_pile() {
    let run = classic("+>>mmm<w> m*7dd< w*9").ended();
    assert_eq!((run.dwarf(0).1, run.piles()[1], run.piles()[2]), (2, 3, 2));
}

#[test]
fn text_is_one_value_to_a_scalar() {
    assert_eq!(Armok::read_input("é😀\n"), Ok(vec![0xe9, 0x1f600, 10]));
    let mut text = Vec::new();
    for value in [0xe9, 0xd800, 0x11_0000, 1 << 32 | 65] {
        Armok::print(&Output::Number(value), &mut text);
    }
    assert_eq!(String::from_utf8(text).unwrap(), "é\u{fffd}\u{fffd}\u{fffd}");
}

#[test]
fn the_report_gives_every_open_tile_and_every_dwarf() {
    assert_eq!(
        classic("+>>mmd> +<").after(5).fortress.state(),
        serde_json::json!({"rocks": [0, 0, 1, 0, 62], "dwarves": [
            {"position": 3, "rocks": 1, "death": null},
            {"position": 0, "rocks": 0, "death": "magma"},
        ]})
    );
}

#[test]
fn each_thing_to_run_until_is_seen_in_its_turn() {
    let mut run = classic("+>>mmdwmw");
    let turns: Vec<_> = (0..9).map(|_| run.watch().events).collect();
    let when =
        |kind| (1..).zip(&turns).filter(move |(_, seen)| seen.iter().any(|event| event.is(kind)));
    let seen: Vec<Vec<_>> =
        DwarfEvent::KINDS.iter().map(|kind| when(kind).map(|(turn, _)| turn).collect()).collect();
    assert_eq!(
        seen,
        [vec![9], vec![8], vec![6, 8], vec![5, 8], vec![6], vec![1, 3, 5, 6, 7, 8, 9]]
    );
    assert_eq!(turns[7].last().unwrap().to_string(), "Brokk sells 1 rock");
}

#[test]
fn a_dwarf_is_placed_at_his_next_task_in_the_source() {
    let mut run = classic("-< +>>mmmd<ww >").after(10);
    assert_eq!(run.fortress.workers()[0].place, Some(Span::new(14, 15)));
    assert_eq!(run.watch().busy, [(0, Some(Span::new(14, 15)))]);
    assert_eq!(run.ended().fortress.workers()[0].place, None);
}

#[test]
fn no_two_dwarves_share_a_name() {
    assert_eq!((0..500).map(dwarf_name).collect::<std::collections::BTreeSet<_>>().len(), 500);
}
