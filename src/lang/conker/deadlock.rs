//! Who waits for whom.

use super::print::BRIEF_LEN;
use super::{Network, Source, State};
use crate::machine::{Diagnostic, counted};

/// How many blocked tasks a report names.
const MAX_NAMED: usize = 10;

impl Network {
    /// The one task that can unblock `task`.
    pub fn waits_for(&self, task: usize) -> Option<usize> {
        match self.task_state(task) {
            State::Sending { to: other } | State::Receiving(Source::Task(other)) => Some(other),
            _ => None,
        }
    }

    /// Every ring of tasks in which each waits for the next, and the last for the first. They can
    /// never move again, even while others still run. A deadlock has none if its tasks wait for
    /// anyone, or for tasks that have ended.
    pub fn cycles(&self) -> Vec<Vec<usize>> {
        let mut reached_from = vec![None; self.runners.len()];
        let mut cycles = Vec::new();
        for start in 0..self.runners.len() {
            let mut next = Some(start);
            while let Some(task) = next.filter(|&task| reached_from[task].is_none()) {
                reached_from[task] = Some(start);
                next = self.waits_for(task);
            }
            if let Some(first) = next.filter(|&task| reached_from[task] == Some(start)) {
                let onwards = |&task: &usize| self.waits_for(task).filter(|&other| other != first);
                cycles.push(std::iter::successors(Some(first), onwards).collect());
            }
        }
        cycles
    }

    pub(super) fn deadlock_report(&self) -> Diagnostic {
        // A cycle is the cause, and whoever else is blocked is likely only waiting for it.
        let mut named: Vec<_> = self.cycles().into_iter().flatten().take(MAX_NAMED).collect();
        for task in (0..self.runners.len()).filter(|&task| self.task_state(task) != State::Done) {
            if named.len() < MAX_NAMED && !named.contains(&task) {
                named.push(task);
            }
        }
        let mut clauses: Vec<_> = named.iter().map(|&task| self.wait_in_words(task)).collect();
        if self.alive > named.len() {
            clauses
                .push(format!("and so on for {}", counted(self.alive - named.len(), "more task")));
        }
        let blamed = named.iter().find(|&&task| !self.program.tasks[task].fixed).or(named.first());
        let message = format!("deadlock: {}", clauses.join("; "));
        Diagnostic::new(blamed.and_then(|&task| self.place(task)), message)
    }

    fn wait_in_words(&self, task: usize) -> String {
        let name = |task: usize| &self.program.tasks[task].name;
        let wanted = self
            .offered(task, BRIEF_LEN)
            .map_or("receive from".into(), |value| format!("send {value} to"));
        let whom = match self.waits_for(task) {
            Some(other) if self.task_state(other) == State::Done => {
                format!("{}, which has finished", name(other))
            }
            Some(other) => name(other).to_string(),
            None => "anyone".into(),
        };
        format!("{} waits on {} to {wanted} {whom}", name(task), self.line_in_words(task))
    }
}
