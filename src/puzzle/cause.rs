//! Finds the mishap that explains a failure, by watching the failing case once more.

use std::sync::Arc;

use super::{Case, CaseId, Failure, FailureKind, Journal, Level, Solution, Trial};
use crate::machine::{Diagnostic, Mishap, Severity, Span, counted};

/// The most turns and effort, added together, that are watched. Watching is far slower than
/// judging.
const MAX_WATCHED: u64 = 3_000_000;

/// An earlier mishap that explains a failure.
#[derive(Clone, Debug, PartialEq)]
pub struct Cause {
    /// A sentence such as `Brokk walked into the wall in turn 3`.
    pub message: String,
    pub turn: u64,
    /// The index of the level's part, and of the worker within that.
    pub part: usize,
    pub worker: usize,
    /// The instruction, in the part's texts.
    pub span: Option<Span>,
}

impl Cause {
    /// The index in [`Level::files`] of the text that [`Self::span`] is in, if it is the player's.
    pub fn file(&self, level: &Level) -> Option<usize> {
        let files = level.files().into_iter().enumerate();
        let mut own = files.filter(|(_, file)| file.part == self.part).map(|(index, _)| index);
        own.nth(self.span?.file as usize)
    }

    pub fn diagnostic(&self) -> Diagnostic {
        Diagnostic::new(self.span, &self.message)
    }
}

/// The gravest mishap before `failure`, and of those the earliest. One that was followed by correct
/// output counts as less grave, since the program got over it.
pub fn find_cause(level: &Arc<Level>, solution: &Solution, failure: &Failure) -> Option<Cause> {
    if !can_have_cause(failure.kind) {
        return None;
    }
    let (id, last_turn) = failure.at?;
    let mut trial = start(level, solution, level.case(id).ok()?)?;
    let mut journal = Journal::default();
    let mut survived = Gravest::default();
    let mut recent = Gravest::default();
    while trial.outcome().is_none()
        && trial.turn() < last_turn
        && trial.turn() + trial.simulation.effort() < MAX_WATCHED
    {
        let correct_before = trial.referee.correct;
        trial.step(&mut journal);
        note_mishaps(&trial, &journal, failure, &mut recent);
        if trial.referee.correct > correct_before
            && let Some((severity, cause)) = recent.0.take()
            && let Some(lesser) = lessened(severity)
        {
            survived.offer(lesser, || cause);
        }
    }
    // On a tie the recent mishap wins, so it is the one already in place.
    if let Some((severity, cause)) = survived.0 {
        recent.offer(severity, || cause);
    }
    recent.0.map(|(_, cause)| cause)
}

/// The warnings that the first scored case gives as it runs, such as an Orc's glares, for each
/// part.
pub fn run_time_warnings(level: &Arc<Level>, solution: &Solution) -> Vec<Vec<Diagnostic>> {
    let case = level.case(CaseId::Scored(0)).ok();
    let Some(mut trial) = case.and_then(|case| start(level, solution, case)) else {
        return Vec::new();
    };
    while trial.outcome().is_none() && trial.turn() + trial.simulation.effort() < MAX_WATCHED {
        trial.run(MAX_WATCHED);
    }
    trial.simulation.parts.iter().map(|part| part.machine.warnings().to_vec()).collect()
}

fn start(level: &Arc<Level>, solution: &Solution, case: Case) -> Option<Trial> {
    Some(Trial::new(level.clone(), &solution.compile(level).ok()?, case))
}

fn can_have_cause(kind: FailureKind) -> bool {
    use FailureKind::*;
    matches!(
        kind,
        WrongOutput
            | ExtraOutput
            | MissingOutput
            | GoalUnmet
            | TurnLimit
            | Deadlock
            | Stall
            | RunTimeError
    )
}

fn lessened(severity: Severity) -> Option<Severity> {
    match severity {
        Severity::Fatal => Some(Severity::Major),
        Severity::Major => Some(Severity::Minor),
        Severity::Minor => None,
    }
}

/// The first of the gravest causes that it has been offered.
#[derive(Default)]
struct Gravest(Option<(Severity, Cause)>);

impl Gravest {
    fn offer(&mut self, severity: Severity, cause: impl FnOnce() -> Cause) {
        if self.0.as_ref().is_none_or(|(gravest, _)| severity > *gravest) {
            self.0 = Some((severity, cause()));
        }
    }
}

/// Offers the mishaps of the turn that `trial` has just taken.
fn note_mishaps(trial: &Trial, journal: &Journal, failure: &Failure, gravest: &mut Gravest) {
    let turn = trial.turn();
    for (part, record) in journal.parts.iter().enumerate() {
        let setup = &trial.level().parts[part].language;
        let machine = &trial.simulation.parts[part].machine;
        for event in &record.events {
            let Some(mishap) = setup.mishap(event, machine) else { continue };
            if mishap.symptom.as_ref().is_some_and(|words| !failure.message.contains(words)) {
                continue;
            }
            gravest.offer(mishap.severity, || {
                let worker = event.worker();
                let busy = record.busy.iter().find(|(busy, _)| *busy == worker);
                let span = mishap.place.or(busy.and_then(|&(_, place)| place));
                Cause { message: sentence(&mishap, turn), turn, part, worker, span }
            });
        }
    }
}

fn sentence(mishap: &Mishap, turn: u64) -> String {
    let why = mishap.why.as_ref().map(|why| format!(": {why}")).unwrap_or_default();
    format!("{} in turn {}{why}", mishap.what, counted(turn, ""))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::{Progress, find_built_in, verify};

    /// The cause of a program's failure, and the text that it points at.
    fn cause(level: &Arc<Level>, text: &str) -> Option<(String, String)> {
        let solution = Solution(vec![text.into()]);
        let failure = verify(level, &solution, &Progress::default()).unwrap_err();
        let cause = find_cause(level, &solution, &failure)?;
        let place = cause.file(level).and(cause.span).map_or("", |span| &text[span.range()]);
        Some((cause.message, place.into()))
    }

    /// A level that gives 1 and wants 1, 2.
    fn level(language: &str) -> Arc<Level> {
        let text = format!(
            "Level(version: 1, id: \"test/cause\", title: \"\", brief: \"\", turn_limit: 500,
             parts: [(language: {language})], cases: Listed([(input: [1], expected: [1, 2])]))"
        );
        Arc::new(Level::read(&text).unwrap())
    }

    #[test]
    fn walking_into_the_wall_explains_the_first_level() {
        let found = cause(&find_built_in("armok/first-steps").unwrap(), "+>>>").unwrap();
        assert_eq!(found, ("Brokk walked into the wall in turn 3".into(), ">".into()));
    }

    #[test]
    fn a_rock_dropped_into_the_magma_explains_a_pile_that_is_short() {
        let found = cause(&find_built_in("armok/spoil-heap").unwrap(), "+>>m*8d*5<<d*3").unwrap();
        assert!(found.0.starts_with("Brokk dropped a rock into the magma in turn 18"), "{found:?}");
    }

    #[test]
    fn each_language_names_its_mishap_and_marks_the_instruction() {
        for (language, text, words, place) in [
            (
                "Armok()",
                "+>> m*4 w",
                "in turn 7: he built with 4 rocks, and no workshop takes 4",
                "w",
            ),
            ("Armok()", "+m +>>mw +<", "Orm stepped into the magma in turn 1", "<"),
            ("Armok()", "+>>m*9 d*7 <w w", "the manager named routine 7", "w"),
            ("Armok()", "+>>mw ww w", "there was no input for him", "w"),
            ("Bamul()", "=T11 E P D", "could not pick up at [101, 100] in turn 10: no iron", "P"),
            ("Armok()", "+>>m*3w", "Brokk built the appraiser in turn 6", "w"),
            ("Bamul()", "=T12 R", "as `=T2` does a friend", "R"),
            ("Bamul()", "P", "as `=T11` does iron", "P"),
            ("Orcish()", "1 S 2 emit", "Grub glared in turn 5", "mit"),
            ("Orcish()", "zz 1 S . ", "`zz` is no werd", "zz"),
            ("Orcish()", ": sq D * ; 1 S", "`: sq` is never closed", ": sq"),
            ("Conker()", "task A\n loop\n  x <- $in\n  x -> $out", "read null", "x <- $in"),
            ("Conker()", "task A\n 1 -> $out\n exit", "with `exit` in turn 2", "exit"),
            ("Conker()", "task A\n 0\ntask B\n 1\ntask C\n x <- B", "B ran out of statements", "1"),
        ] {
            let (message, at) = cause(&level(language), text).unwrap_or_default();
            assert!(message.contains(words) && at == place, "{text}: {message} at {at}");
        }
    }

    #[test]
    fn what_is_routine_wanted_or_survived_is_no_cause() {
        for (language, text) in [
            ("Armok()", "+>>mw m*3 w"),
            ("Armok()", "+m >>mw mw"),
            ("Armok(goals: [AllDie(Wall)])", "+>>>"),
            ("Orcish()", "1 0 /"),
            ("Conker()", "task A\n x <- $in\n x <- $in\n 7 -> $out"),
        ] {
            assert_eq!(cause(&level(language), text), None, "{text}");
        }
    }
}
