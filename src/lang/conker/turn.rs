//! One turn: who acts, and in what order.

use super::code::{Action, END, Op};
use super::error::RunError;
use super::limits::MAX_FAULTS;
use super::print::BRIEF_LEN;
use super::rendezvous::Endpoint;
use super::{Deed, Network, State, TaskEvent};
use crate::machine::{Diagnostic, Ports, Watch};

impl Network {
    #[inline(always)]
    pub(super) fn turn(
        &mut self,
        code: &[Op],
        ports: &mut Ports,
        watch: &mut impl Watch<TaskEvent>,
    ) {
        self.turns += 1;
        if !self.readers.is_empty() {
            self.serve_readers(code, ports, watch);
        }
        if let Some(dice) = &mut self.shuffle {
            dice.shuffle(&mut self.ready);
        }
        let mut kept = 0;
        for index in 0..self.ready.len() {
            let task = self.ready[index];
            self.effort += 1;
            if self.act(task as usize, code, ports, watch) {
                self.ready[kept] = task;
                kept += 1;
            } else if self.exited {
                self.ready.clear();
                return self.woken.clear();
            }
        }
        self.ready.truncate(kept);
        match self.woken[..] {
            [] => return,
            [task] => {
                self.ready.push(task);
                while kept > 0 && self.ready[kept - 1] > task {
                    self.ready.swap(kept - 1, kept);
                    kept -= 1;
                }
            }
            _ => {
                self.ready.extend_from_slice(&self.woken);
                self.ready.sort();
            }
        }
        self.woken.clear();
    }

    /// One task's share of a turn. Gives whether it is still working.
    #[inline(always)]
    pub(super) fn act(
        &mut self,
        task: usize,
        code: &[Op],
        ports: &mut Ports,
        watch: &mut impl Watch<TaskEvent>,
    ) -> bool {
        let mut at = self.runners[task].at;
        let base = self.runners[task].base as usize;
        watch.busy(task, || Some(self.program.places[at as usize].span));
        loop {
            let op = &code[at as usize];
            // Two comparisons reach these sooner than the jump on every kind of action does.
            if op.action == Action::Send {
                self.runners[task].at = at;
                return self.send(Endpoint { task, base, op }, code, ports, watch);
            } else if op.action == Action::Receive {
                self.runners[task].at = at;
                return self.receive(Endpoint { task, base, op }, code, ports, watch);
            }
            at = match op.try_fast_path(&mut self.slots[base..], &self.heap, ports) {
                Some(next) => next,
                None => {
                    self.runners[task].at = at;
                    match op.action {
                        Action::ReceiveAny => {
                            return self.receive_any(Endpoint { task, base, op }, code, watch);
                        }
                        Action::Exit => return self.exit(task, watch),
                        _ => match self.operate(task, op) {
                            Ok(next) => next,
                            Err(why) => return self.fail(task, why, watch),
                        },
                    }
                }
            };
            if op.ends_turn {
                return self.move_on(task, at, watch);
            }
        }
    }

    /// Puts a working task on its next instruction. Gives whether there is one.
    #[inline(always)]
    pub(super) fn move_on(
        &mut self,
        task: usize,
        at: u32,
        watch: &mut impl Watch<TaskEvent>,
    ) -> bool {
        self.runners[task].at = at;
        if at == END {
            self.finish(task, watch);
        }
        at != END
    }

    #[cold]
    pub(super) fn finish(&mut self, task: usize, watch: &mut impl Watch<TaskEvent>) {
        self.runners[task].state = State::Done;
        self.alive -= 1;
        watch.event(|| {
            self.event(
                task,
                Deed::Finishes { result: self.result(task, BRIEF_LEN).unwrap_or_default() },
            )
        });
    }

    #[cold]
    fn exit(&mut self, task: usize, watch: &mut impl Watch<TaskEvent>) -> bool {
        self.exited = true;
        self.must_stop_batch = true;
        watch.event(|| self.event(task, Deed::Exits));
        false
    }

    /// Stops a task with a run-time error. Like [`Self::act`], it gives whether the task is still
    /// working.
    #[cold]
    pub(super) fn fail(
        &mut self,
        task: usize,
        why: Box<RunError>,
        watch: &mut impl Watch<TaskEvent>,
    ) -> bool {
        self.runners[task].state = State::Failed;
        self.alive -= 1;
        self.must_stop_batch = true;
        if self.faults.len() < MAX_FAULTS {
            let message = format!(
                "{} fails on {}: {why}",
                self.program.tasks[task].name,
                self.line_in_words(task)
            );
            self.faults.push(Diagnostic::new(self.place(task), message));
            self.fault_tasks.push(task);
        }
        watch.event(|| self.event(task, Deed::Fails { why: why.to_string() }));
        false
    }

    pub(super) fn event(&self, task: usize, deed: Deed) -> TaskEvent {
        TaskEvent { task, name: self.program.tasks[task].name.clone(), deed }
    }
}
