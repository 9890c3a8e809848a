//! Changes that the sandbox makes to a paused fortress.

use std::sync::Arc;

use super::cave::START_TILE;
use super::parse::{Expanded, MAX_DWARVES, NOWHERE, Routine, expand};
use super::{Death, Dwarf, Fortress, Task};
use crate::machine::{Cleaned, Diagnostic, Span, Unwatched};

#[derive(Clone, Debug, PartialEq)]
pub enum Amendment {
    /// A dwarf appears on tile 1, with a new routine as his own.
    AddDwarf(Vec<Task>),
    AddRoutine(Vec<Task>),
    /// Later calls get these tasks; a dwarf already in the routine finishes the old ones.
    EditRoutine(usize, Vec<Task>),
    /// Replaces what is left of the routine that this dwarf is in.
    EditDwarf(usize, Vec<Task>),
    Exterminate,
}

impl Amendment {
    /// The tasks of one routine, typed without its `+` or `-`.
    pub fn tasks(typed: &str) -> Result<Vec<Task>, Diagnostic> {
        let source = Cleaned::program(typed);
        let only_task = |Expanded { task, offset }| {
            let span = Span::new(offset as usize, offset as usize + 1);
            task.ok_or_else(|| Diagnostic::at(span, "only tasks go here: > < m d w"))
        };
        expand(&source.text)
            .and_then(|written| written.into_iter().map(only_task).collect())
            .map_err(|error| source.typed_diagnostic(error))
    }
}

impl Fortress {
    pub fn amend(&mut self, amendment: &Amendment) {
        // Whoever was waiting for the trader may now have something else to do.
        self.waiting_for_trader = 0;
        match amendment {
            Amendment::AddDwarf(tasks) if self.dwarves.len() < MAX_DWARVES => {
                let start = self.add_routine(tasks, true);
                self.active.push(self.dwarves.len() as u32);
                self.dwarves.push(Dwarf::new(START_TILE, start));
            }
            Amendment::AddRoutine(tasks) => _ = self.add_routine(tasks, false),
            Amendment::EditRoutine(index, tasks) if *index < self.orders.routines.len() => {
                let start = self.append(tasks);
                Arc::make_mut(&mut self.orders).routines[*index].start = start;
            }
            Amendment::EditDwarf(index, tasks) if *index < self.dwarves.len() => {
                let start = self.append(tasks);
                let returning = self.upcoming(&self.dwarves[*index]) != self.dwarves[*index].next;
                let dwarf = &mut self.dwarves[*index];
                if returning && dwarf.returns.pop().is_some() {
                    self.calls -= 1;
                }
                dwarf.next = start;
            }
            Amendment::Exterminate => {
                self.kill_all(Death::Flood, &mut Unwatched);
                self.update_active(&mut Unwatched);
            }
            Amendment::AddDwarf(_) | Amendment::EditRoutine(..) | Amendment::EditDwarf(..) => {}
        }
    }

    fn add_routine(&mut self, tasks: &[Task], dwarf: bool) -> u32 {
        let start = self.append(tasks);
        Arc::make_mut(&mut self.orders).routines.push(Routine { start, dwarf, place: NOWHERE });
        start
    }

    fn append(&mut self, tasks: &[Task]) -> u32 {
        let orders = Arc::make_mut(&mut self.orders);
        let start = orders.tasks.len() as u32;
        tasks.iter().chain([&Task::End]).for_each(|&task| orders.push(task, NOWHERE));
        start
    }
}
