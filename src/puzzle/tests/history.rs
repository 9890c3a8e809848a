//! Seeking equals running, in every language.

use std::sync::Arc;

use proptest::prelude::*;

use web_time::{Duration, Instant};

use crate::lang::armok::{Amendment, Armok};
use crate::lang::{Flags, Language, Registered};
use crate::machine::TimelineMark;
use crate::puzzle::stored::stored_solution;
use crate::puzzle::*;

fn picture(trial: &Trial) -> impl PartialEq + std::fmt::Debug + use<> {
    let part = |part: &Part| (part.machine.state(), part.machine.workers(), part.ports.clone());
    let parts: Vec<_> = trial.simulation.parts.iter().map(part).collect();
    (trial.turn(), parts, trial.simulation.links.output.clone(), trial.outcome().cloned())
}

fn sandbox(source: &str) -> Trial {
    let level = Arc::new(Level::sandbox(Language::Armok.setup(&Flags::default()).unwrap()));
    let programs = Solution(vec![source.into()]).compile(&level).unwrap();
    Trial::new(level, &programs, Case::default())
}

const ENDLESS: &str = "+>>mm<w>mmmdd<w ->d<<m>w";

proptest! {
    #![proptest_config(crate::machine::seeded(150))]

    #[test]
    fn seeking_to_a_turn_equals_running_to_it(
        level in 0..built_in().len(),
        turns in prop::collection::vec(0..600_u64, 1..5),
    ) {
        let level = &built_in()[level];
        let programs = stored_solution(level, "par").compile(level).unwrap();
        let start = Trial::new(level.clone(), &programs, level.case(CaseId::Scored(0)).unwrap());
        let mut history = History::new(start.clone());
        for turn in turns {
            let mut stepped = start.clone();
            (0..turn).for_each(|_| stepped.step(&mut Journal::default()));
            prop_assert_eq!(picture(&history.seek(turn)), picture(&stepped), "{}", level.id);
        }
    }
}

#[test]
fn a_long_run_is_thinned_and_still_seeks_true() {
    let mut history = History::new(sandbox(ENDLESS));
    history.seek(1_200_000);
    assert!(history.bytes() < 4096 * history.nearest(1_000_000).simulation.weight() + 1);
    assert!(777_777 - history.nearest(777_777).turn() < 1024);
    let mut straight = sandbox(ENDLESS);
    while straight.turn() < 777_777 {
        straight.run(777_777 - straight.turn());
    }
    assert_eq!(picture(&history.seek(777_777)), picture(&straight));
}

#[test]
fn heavy_snapshots_stay_within_the_budget() {
    let mut history = History::new(sandbox("+>>mm<w>mmmdd<w ->d<<m>w (+)*90000"));
    history.seek(5000);
    assert!((10 << 20..=96 << 20).contains(&history.bytes()), "{}", history.bytes());
}

#[test]
fn a_change_rewrites_the_future_and_keeps_the_past() {
    let mut history = History::new(sandbox(ENDLESS));
    history.seek(1000);
    let mut now = history.seek(100);
    history.amend(
        &mut now,
        std::sync::Arc::new(|simulation: &mut crate::puzzle::Simulation| {
            Armok::machine_mut(&mut simulation.parts[0].machine)
                .unwrap()
                .amend(&Amendment::Exterminate)
        }),
    );
    assert_eq!(history.seek(99).outcome(), None);
    assert_eq!(picture(&history.seek(1000)), picture(&now));
    assert_eq!((now.turn(), now.outcome()), (100, Some(&Outcome::Passed)));
}

#[test]
fn a_run_profile_finds_the_length_marks_and_cost_of_a_run() {
    let source = "+>>mw\nmmw\n+d";
    let mut run_profile = RunProfile::new(vec![vec![Lines::new(source)]]);
    assert!(run_profile.extend(
        &mut History::new(sandbox(source)),
        u64::MAX,
        Instant::now() + Duration::from_secs(3600)
    ));
    assert_eq!(run_profile.turns(), 8);
    assert_eq!(
        run_profile.marks(),
        [(2, TimelineMark::Death), (7, TimelineMark::Output), (8, TimelineMark::Death)]
    );
    assert_eq!(run_profile.heat(0, 0), [4, 3, 1]);
    assert_eq!((run_profile.busy(0, 0), run_profile.busy(0, 1)), (7, 1));
}
