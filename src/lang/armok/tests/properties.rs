//! What holds of any program.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::machine::seeded;

/// Random tasks die young, so programs are made of phrases that build things and use them.
fn runs() -> impl Strategy<Value = Run> {
    let phrase = select(
        &[
            "m", "d", "w", ">", "<", "><", "<>", "m>", "mmm", "ww", "mw", "mmw", "mmmw", "m*4w",
            "m*5w", "m*6w", "m*7w", "md<w", "mmdd<w", ">md<", "><w", "<>w", "d*6",
        ][..],
    );
    let start = select(
        &[
            "-",
            "-",
            "+>>",
            "+>>d*9",
            "+>>mmmd<ww",
            "+>>mw",
            "+>>m*4w",
            "+>>m*5<w>md<",
            "+>>m*8d<ww",
            "+>>m*4dd<ww",
        ][..],
    );
    let routine = (start, vec(phrase, 0..6))
        .prop_map(|(start, phrases)| start.to_owned() + &phrases.concat());
    (vec(routine, 1..5), vec(0..4_i64, 0..5), any::<bool>()).prop_map(|(routines, input, open)| {
        let mut run = Run::new(&routines.concat(), Rules::Deep, &input);
        run.ports.open = open;
        run
    })
}

/// Short enough that breeding stays cheap.
const TURNS: u64 = 32;

const PIECES: &[&str] = &[
    "+", "-", ">", "<", "m", "D", "w", "(", ")", "*", "*0", "*3", "7", "#", "\n", "\r", " ", "é",
    "\u{2003}", "😀",
];

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_batch_equals_single_steps_and_stops_where_it_must(start in runs(), sizes in vec(1..TURNS, 1..6)) {
let mut batched = start.clone(); let mut stepped = start;
        for size in sizes {
            if batched.status().is_over() || batched.fortress.dwarves.len() > 200 {
                break;
            }
let turn = batched.turns(); let sold = batched.sold().len(); let born = batched.fortress.dwarves.len();
            batched.fortress.run(&mut batched.ports, size);
            prop_assert!((1..=size).contains(&(batched.turns() - turn)));
            stepped.watch();
            while stepped.turns() < batched.turns() {
                let so_far = (stepped.status(), stepped.sold().len(), stepped.fortress.dwarves.len());
                prop_assert_eq!(so_far, (Status::Running, sold, born));
                stepped.watch();
            }
            prop_assert_eq!(&batched, &stepped);
        }
    }

    #[test]
    fn a_clone_replays(start in runs(), turn in 0..TURNS) {
        let snapshot = start.clone().after(turn);
        prop_assert_eq!(snapshot.after(TURNS - turn), start.after(TURNS));
    }

    #[test]
    fn every_rock_is_accounted_for(mut run in runs()) {
        let mut rocks = 0;
        while run.turns() < TURNS && !run.status().is_over() {
            for DwarfEvent { dwarf, deed } in run.watch().events {
                rocks += match deed {
                    Deed::Mines { broke: true, .. } => 64,
                    Deed::Buys(bought) => bought,
                    Deed::Sells(sold) => -sold,
                    Deed::Builds(workshop) => -(workshop as i64 + 1),
                    Deed::Dumps { dropped: true } | Deed::Appraises { dropped: true } => {
                        -i64::from(run.dwarf(dwarf).0 == 1)
                    }
                    _ => 0,
                };
            }
        }
        let held: i64 = run.fortress.dwarves.iter().map(|dwarf| dwarf.rocks).sum();
        prop_assert_eq!(run.piles().iter().sum::<i64>() + held, rocks);
    }

    #[test]
    fn the_tallies_agree_with_the_dwarves(start in runs(), turn in 0..TURNS) {
        let fortress = start.after(turn).fortress;
        let those = |life| {
            (0..).zip(&fortress.dwarves).filter_map(move |(index, dwarf)| (dwarf.life == life).then_some(index))
        };
        prop_assert!(fortress.active.iter().copied().eq(those(Life::Free)));
        prop_assert_eq!(fortress.cave.iter().filter_map(|tile| tile.prisoner).count(), those(Life::Jailed).count());
        prop_assert_eq!(fortress.calls, fortress.dwarves.iter().map(|dwarf| dwarf.returns.len()).sum::<usize>());
        prop_assert_eq!(fortress.death_counts.iter().sum::<usize>(), fortress.dwarves.iter().filter_map(Dwarf::death).count());
    }

    #[test]
    fn any_text_is_safe_to_edit_and_means_the_same_written_out(pieces in vec(select(PIECES), 0..24)) {
        let source = pieces.concat();
        let mut end = 0;
        for (span, _) in Armok::highlight(&source) {
            prop_assert!(source[end..span.start as usize].trim().is_empty());
            end = span.end as usize;
        }
        (0..=source.len()).for_each(|offset| drop(Armok::help(&source, offset)));
        drop((Armok::warnings(&source, &Setup::default()), Armok::notes(&source)));
        match Orders::parse(&source) {
            Ok(orders) => prop_assert_eq!(Orders::parse(&orders.written_out()).unwrap().tasks, orders.tasks),
            Err(error) => prop_assert!(source.get(error.span.unwrap().range()).is_some()),
        }
    }
}
