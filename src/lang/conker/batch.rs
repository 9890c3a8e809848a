//! Many turns at once, with shortcuts for a task that works alone and for a program of few tasks.

use super::code::Op;
use super::heap::{Heap, Value};
use super::{Network, State};
use crate::machine::{BATCH_EFFORT, Ports, Unwatched};

/// Runs quick instructions for up to `turns` turns, and gives the next instruction and the turns left.
#[inline(never)]
fn sprint(
    code: &[Op],
    slots: &mut [Value],
    heap: &Heap,
    mut at: u32,
    mut turns: u64,
) -> (u32, u64) {
    while turns > 0 {
        let op = &code[at as usize];
        let Some(next) = op.quickly(slots, heap) else { break };
        at = next;
        turns -= u64::from(op.ends_turn);
    }
    (at, turns)
}

fn bits(tasks: &[u32]) -> u64 {
    tasks.iter().fold(0, |bits, task| bits | 1 << task)
}

impl Network {
    pub(super) fn batch(&mut self, code: &[Op], ports: &mut Ports, turns: u64) {
        let (last, tired) = (self.turns.saturating_add(turns), self.effort + BATCH_EFFORT);
        self.notable = false;
        if self.runners.len() <= u64::BITS as usize
            && self.shuffle.is_none()
            && self.readers.is_empty()
        {
            return self.batch_of_few(code, ports, last, tired);
        }
        loop {
            if let [task] = self.ready[..]
                && self.readers.is_empty()
                && !self.work_alone(task as usize, code, last)
            {
                return self.ready.retain(|_| self.runners[task as usize].state == State::Working);
            }
            self.turn(code, ports, &mut Unwatched);
            if self.notable || self.ready.is_empty() || self.turns >= last || self.effort >= tired {
                return;
            }
        }
    }

    /// Keeps the working tasks as the bits of one word, where blocking and waking disturb no order. No input arrives
    /// during a batch, so a task that blocks on `$in` stays blocked.
    #[inline(never)]
    fn batch_of_few(&mut self, code: &[Op], ports: &mut Ports, last: u64, tired: u64) {
        let mut ready = bits(&self.ready);
        self.ready.clear();
        let mut before = ready;
        loop {
            // A task that has only just been left alone is likely about to block too.
            if ready == before && ready.is_power_of_two() {
                let task = ready.trailing_zeros() as usize;
                if !self.work_alone(task, code, last) {
                    ready *= u64::from(self.runners[task].state == State::Working);
                    break;
                }
            }
            self.turns += 1;
            before = ready;
            let mut to_act = ready;
            while to_act != 0 {
                let task = to_act.trailing_zeros();
                to_act &= to_act - 1;
                self.effort += 1;
                if !self.act(task as usize, code, ports, &mut Unwatched) {
                    ready ^= 1 << task;
                    if self.exited {
                        return self.woken.clear();
                    }
                }
            }
            match self.woken[..] {
                [] => {}
                [task] => ready |= 1 << task,
                _ => ready |= bits(&self.woken),
            }
            self.woken.clear();
            if self.notable || ready == 0 || self.turns >= last || self.effort >= tired {
                break;
            }
        }
        while ready != 0 {
            self.ready.push(ready.trailing_zeros());
            ready &= ready - 1;
        }
    }

    /// Takes turns for the only working task. Gives whether the batch goes on, in which case another turn must be
    /// taken: the task may have stopped in the middle of it.
    fn work_alone(&mut self, task: usize, code: &[Op], last: u64) -> bool {
        let (runner, allowed) = (&self.runners[task], (last - self.turns).min(BATCH_EFFORT));
        let (at, left) =
            sprint(code, &mut self.slots[runner.base as usize..], &self.heap, runner.at, allowed);
        self.turns += allowed - left;
        self.effort += allowed - left;
        self.move_on(task, at, &mut Unwatched) && left > 0
    }
}
