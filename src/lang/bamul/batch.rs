//! Many cycles at once, leaping from the end of one task to the end of the next.

use super::mine::Schedule;
use super::{Mine, Task, Work};
use crate::machine::{BATCH_EFFORT, Machine, Ports, Status, Unwatched};

impl Mine {
    /// As [`Machine::run`]. If `only_dealings` matter, it goes on past the other changes.
    pub(super) fn run_until(&mut self, ports: &mut Ports, turns: u64, only_dealings: bool) {
        let end = self.turns.saturating_add(turns.max(1));
        let effort_limit = self.effort + BATCH_EFFORT;
        let stops = |mine: &Self, ports: &Ports| {
            let changes = if only_dealings { mine.dealings } else { mine.changes };
            // None of them ever falls, so the sum moves if any does.
            changes + (ports.surprises + mine.workers_used) as u64
        };
        let before = stops(self, ports);
        let must_stop = |mine: &Self, ports: &Ports| {
            stops(mine, ports) != before || mine.effort >= effort_limit
        };
        loop {
            let fed = self.must_restart(ports) || self.can_deliver(ports);
            match self.schedule {
                Schedule { due: Some(due), idling: 0, .. } if due <= end && !fed => {
                    if let [alone] = self.running[..] {
                        self.work_alone(alone as usize, ports, end, must_stop);
                    } else {
                        self.turns = due;
                        self.finish_tasks(ports, &mut Unwatched);
                    }
                }
                _ => self.run_to_next_task(ports, end, fed),
            }
            if must_stop(self, ports) || self.turns >= end || self.status(ports) != Status::Running
            {
                return;
            }
        }
    }

    /// Takes the only running unit through its tasks that end by the cycle `end`, until it idles.
    /// It can start another only by a deed after which a batch must stop.
    #[inline(never)]
    fn work_alone(
        &mut self,
        index: usize,
        ports: &mut Ports,
        end: u64,
        must_stop: impl Fn(&Self, &Ports) -> bool,
    ) {
        while let Some(Task { work: work @ (Work::Act(_) | Work::Think), ends }) =
            self.units[index].task
            && ends <= end
        {
            self.turns = ends;
            self.finish_work(index, work, ports, &mut Unwatched);
            if must_stop(self, ports) {
                break;
            }
        }
        self.reschedule(1);
    }

    /// Takes one cycle, after as many quiet ones as there are before `end`. None is quiet if a
    /// robot is about to be `fed` from the input.
    #[inline(never)]
    fn run_to_next_task(&mut self, ports: &mut Ports, end: u64, fed: bool) {
        if end - self.turns > 1 && !fed && self.status(ports) == Status::Running {
            self.skip_quiet_cycles(end - self.turns - 1);
        }
        self.step(ports, &mut Unwatched);
    }

    /// Passes at most `turns` cycles in which no task ends and no input is taken.
    fn skip_quiet_cycles(&mut self, turns: u64) {
        let quiet = self.schedule.due.map_or(u64::MAX, |due| due - self.turns - 1);
        let turns = turns.min(quiet);
        let turns = BATCH_EFFORT
            .checked_div(self.schedule.idling)
            .map_or(turns, |affordable| turns.min(affordable));
        self.turns += turns;
        if turns > 0 && self.schedule.idling > 0 {
            (0..self.running.len()).for_each(|slot| self.idle(self.running[slot] as usize, turns));
        }
    }
}
