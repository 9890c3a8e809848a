//! Lets the player watch a goal fail that is otherwise judged out of sight, such as an Orc's
//! `Does`.

use std::borrow::Borrow;
use std::sync::Arc;

use super::{Change, Part, Referee, Simulation, State};

/// A change for [`History::amend`](super::History::amend) that sets the failing example going.
pub fn demonstration(referee: &Referee, state: &State<impl Borrow<Part>>) -> Option<Change> {
    let level = referee.level.clone();
    let mut parts = level.parts.iter().zip(state.parts());
    let index =
        parts.position(|(spec, part)| spec.language.demonstrate(&mut part.machine.clone()))?;
    Some(Arc::new(move |simulation: &mut Simulation| {
        level.parts[index].language.demonstrate(&mut simulation.parts[index].machine);
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::{CaseId, History, Level, Solution, Trial};

    const LEVEL: &str = r#"Level(version: 1, id: "test/does", title: "", brief: "", turn_limit: 99,
        output: Ignored, cases: Listed([()]), parts: [(language: Orcish(goals: [
            Does(werd: "sq", takes: [2], leaves: [4]), Does(werd: "sq", takes: [-3], leaves: [9])
        ]))])"#;

    /// The sak at the end of the demonstration, if there is one.
    fn demonstrated(text: &str) -> Option<serde_json::Value> {
        let level = Arc::new(Level::read(LEVEL).unwrap());
        let programs = Solution(vec![text.into()]).compile(&level).unwrap();
        let case = level.case(CaseId::Scored(0)).unwrap();
        let mut history = History::new(Trial::new(level, &programs, case));
        let mut trial = history.seek(u64::MAX);
        let state = State { parts: &trial.simulation.parts, links: &trial.simulation.links };
        let change = demonstration(&trial.referee, &state)?;
        history.amend(&mut trial, change);
        let end = history.seek(u64::MAX);
        Some(end.simulation.parts[0].machine.state()["orcs"][0]["sak"].clone())
    }

    #[test]
    fn the_first_failing_example_is_run_on_an_empty_sak() {
        assert_eq!(demonstrated(": sq D + ; : 7"), Some(serde_json::json!([0xfffa])));
    }

    #[test]
    fn a_werd_that_is_right_or_unknown_has_nothing_to_show() {
        assert_eq!([demonstrated(": sq D * ; :"), demonstrated("7")], [None, None]);
    }
}
