//! An Orc who takes his script from its cues ends each batch just as one who hears it.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::*;
use crate::lang::Goal;
use crate::machine::{Foreseen, Unwatched};

/// Mostly what has a cue, with all that can come between two cues or change their meaning.
const PHRASES: &str = "H|H|H|S|S|D|D|+|*|/|<>|@|!|,|s|.|0|1|61|61|62|400|8000|12345|1a|1+|2D|Z|I|w|\
    ' H 2 l|' S 2 l|' D x|: ga D ; :|ga|: 1+|:|`|` 1|'|? D|k#|zz|\\ noise \\|\\ D\\D|D\\ \\|\t|D\t|é|\n|  |\
    1 1 Q|0 1 Q|1 2 Q|0 2 Q|1 3 Q|0 3 Q|3 0 Q|0 %|1 i 2 t";

fn camps() -> impl Strategy<Value = (Setup, Run)> {
    let text = || vec(select(PHRASES.split('|').collect::<Vec<_>>()), 0..40);
    let goals = vec(select(&["Sak(holds: Cells([0x61]))", "Confusion(at_most: 0)"][..]), 0..3);
    (text(), text(), goals, 3..=DEPTH, any::<[bool; 4]>()).prop_map(
        |(text, told, goals, depth, [alone, wide, blind, mute])| {
            let bits = if wide { Width::Bits32 } else { Width::Bits16 };
            let mut setup = if alone { Setup::lone(bits) } else { Setup::tribe(bits) };
            setup.goals = goals.into_iter().map(|goal| read_ron(goal).unwrap()).collect();
            let first = &mut setup.orcs[0];
            (first.sak, first.told) = (depth, told.join(" "));
            (first.blind, first.mute) = (blind && !wide, mute && wide);
            let mut run = Run::new(&setup, &format!("1 2 {}", text.join(" ")), "aabaabaabaab");
            run.tribe.set_unshown();
            run.ports.foreseen = Foreseen::AllButLast([0x61, 0x61, 0x62, 0x61].into());
            (setup, run)
        },
    )
}

proptest! {
    #![proptest_config(crate::machine::seeded(1500))]

    #[test]
    fn an_unshown_batch_equals_single_steps_and_passes_no_stop(
        (setup, run) in camps(),
        batches in vec(1..30_u64, 20),
    ) {
        let mut batched = run.clone();
        let mut stepped = run;
        for turns in batches {
            if batched.status() != Status::Running {
                break;
            }
            let first_turn = batched.tribe.turns();
            let stops = |run: &Run| (run.ports.surprises, run.orc().crashes, run.tribe.workers_used());
            let before = stops(&batched);
            Orcish::run_towards(&setup.goals, &mut batched.tribe, &mut batched.ports, turns, &[]);
            prop_assert!((1..=turns).contains(&(batched.tribe.turns() - first_turn)));
            while stepped.tribe.turns() < batched.tribe.turns() {
                let is_met = |goal: &OrcGoal| goal.is_met(&stepped.tribe, &[]);
                let is_won = !setup.goals.is_empty() && setup.goals.iter().all(is_met);
                prop_assert!(!is_won || stepped.tribe.turns() == first_turn);
                prop_assert_eq!((stepped.status(), stops(&stepped)), (Status::Running, before));
                stepped.tribe.step(&mut stepped.ports, &mut Unwatched);
            }
            prop_assert!(batched == stepped, "in turn {}", stepped.tribe.turns());
        }
    }
}
