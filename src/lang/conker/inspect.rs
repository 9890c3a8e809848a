//! What can be seen of a running task. `task` is an index into
//! [`Program::tasks`](super::Program::tasks), and a value is printed up to `limit` bytes and then
//! cut short with `…`.

use serde_json::json;

use super::code::END;
use super::heap::Value;
use super::limits::MAX_PRINTED;
use super::print::BRIEF_LEN;
use super::syntax::Place;
use super::{Network, State};
use crate::machine::{Diagnostic, Span};

impl Network {
    pub fn task_state(&self, task: usize) -> State {
        self.runners[task].state
    }

    /// Whether a task has ended the run with `exit`. The others keep the state that they were in.
    pub fn has_exited(&self) -> bool {
        self.exited
    }

    /// The statement that it does next, is blocked on or failed at. `None` once it is done.
    pub fn place(&self, task: usize) -> Option<Span> {
        self.statement(task).map(|place| place.span)
    }

    /// The line of [`Self::place`], from 1. For a fixed task it is in the level's text.
    pub fn line(&self, task: usize) -> Option<usize> {
        self.statement(task).map(|place| place.line as usize)
    }

    fn statement(&self, task: usize) -> Option<Place> {
        let at = self.runners[task].at;
        (at != END).then(|| self.program.places[at as usize])
    }

    pub(super) fn line_in_words(&self, task: usize) -> String {
        let text = if self.program.tasks[task].fixed { " of the fixed tasks" } else { "" };
        format!("line {}{text}", self.line(task).unwrap_or_default())
    }

    /// The names and values of the locals that have one, in order of appearance.
    pub fn locals(&self, task: usize, limit: usize) -> impl Iterator<Item = (&str, String)> {
        self.program.definition_of(task).names.iter().zip(0..).filter_map(move |(name, slot)| {
            let value = self.slot(task, slot);
            (name.local && value != Value::Unset)
                .then(|| (name.text.as_str(), self.show(value, limit)))
        })
    }

    /// A variable as numbers: itself, or the items of an array. `true` is 1, a task is its index in
    /// its family, and an array inside an array is its first item.
    pub fn numbers_in(&self, task: usize, variable: &str) -> Vec<Option<i64>> {
        let mut names = self.program.definition_of(task).names.iter();
        let slot = names.position(|name| name.local && name.text == variable);
        match slot.map(|slot| self.slot(task, slot as u16)) {
            Some(Value::Array(cell)) => {
                let first = |&item: &Value| match item {
                    Value::Array(inner) => self.number(*self.heap.items(inner).first()?),
                    _ => self.number(item),
                };
                self.heap.items(cell).iter().map(first).collect()
            }
            value => vec![value.and_then(|value| self.number(value))],
        }
    }

    fn number(&self, value: Value) -> Option<i64> {
        match value {
            Value::Int(number) => Some(number),
            Value::True => Some(1),
            Value::Task(task) => self.program.tasks[task].index.map(|index| index as i64),
            _ => None,
        }
    }

    /// The value that it is blocked sending.
    pub fn offered(&self, task: usize, limit: usize) -> Option<String> {
        let runner = &self.runners[task];
        let value = || self.slot(task, self.program.code[runner.at as usize].a);
        matches!(runner.state, State::Sending { .. }).then(|| self.show(value(), limit))
    }

    /// The value of its last statement, once it is done.
    pub fn result(&self, task: usize, limit: usize) -> Option<String> {
        let slot = self.program.definition_of(task).names.len() as u16;
        (self.task_state(task) == State::Done).then(|| self.show(self.slot(task, slot), limit))
    }

    /// What stopped it, if it is among the first few tasks to fail.
    pub fn failure(&self, task: usize) -> Option<&Diagnostic> {
        self.fault_tasks.iter().position(|&failed| failed == task).map(|index| &self.faults[index])
    }

    pub(super) fn report(&self) -> serde_json::Value {
        // Any number of tasks can end with the same huge array, so they share one allowance.
        let mut allowance = MAX_PRINTED;
        let tasks = self.program.tasks.iter().enumerate().map(|(task, about)| {
            let result = self.result(task, allowance.max(BRIEF_LEN));
            allowance = allowance.saturating_sub(result.as_ref().map_or(0, String::len));
            let state = match self.task_state(task) {
                State::Working => "working",
                State::Sending { .. } => "sending",
                State::Receiving(_) => "receiving",
                State::Done => "done",
                State::Failed => "failed",
            };
            json!({"name": about.name, "result": result, "state": state, "line": self.line(task)})
        });
        serde_json::Value::from_iter([("tasks", tasks.collect::<serde_json::Value>())])
    }
}
