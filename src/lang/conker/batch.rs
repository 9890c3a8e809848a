//! Many turns at once, with shortcuts for a task that works alone and for a program of few tasks.

use super::code::Op;
use super::heap::{Heap, Value};
use super::{Network, State};
use crate::machine::{BATCH_EFFORT, Ports, Unwatched};

/// Runs instructions that have a fast path for up to `turns` turns, and gives the next instruction
/// and the turns left.
#[inline(never)]
fn run_fast_ops(
    code: &[Op],
    slots: &mut [Value],
    heap: &Heap,
    mut at: u32,
    mut turns: u64,
) -> (u32, u64) {
    while turns > 0 {
        let op = &code[at as usize];
        let Some(next) = op.try_fast_path(slots, heap) else { break };
        at = next;
        turns -= u64::from(op.ends_turn);
    }
    (at, turns)
}

fn bits(tasks: &[u32]) -> u64 {
    tasks.iter().fold(0, |bits, task| bits | 1 << task)
}

impl Network {
    pub(super) fn run_batch(&mut self, code: &[Op], ports: &mut Ports, turns: u64) {
        let last_turn = self.turns.saturating_add(turns);
        let effort_limit = self.effort + BATCH_EFFORT;
        self.must_stop_batch = false;
        if self.runners.len() <= u64::BITS as usize
            && self.shuffle.is_none()
            && self.readers.is_empty()
        {
            return self.run_batch_of_few(code, ports, last_turn, effort_limit);
        }
        loop {
            if let [task] = self.ready[..]
                && self.readers.is_empty()
                && !self.run_lone_task(task as usize, code, last_turn)
            {
                return self.ready.retain(|_| self.runners[task as usize].state == State::Working);
            }
            self.turn(code, ports, &mut Unwatched);
            if self.must_stop_batch
                || self.ready.is_empty()
                || self.turns >= last_turn
                || self.effort >= effort_limit
            {
                return;
            }
        }
    }

    /// Keeps the working tasks as the bits of one word, where blocking and waking disturb no order.
    /// No input arrives during a batch, so a task that blocks on `$in` stays blocked.
    #[inline(never)]
    fn run_batch_of_few(
        &mut self,
        code: &[Op],
        ports: &mut Ports,
        last_turn: u64,
        effort_limit: u64,
    ) {
        let mut ready = bits(&self.ready);
        self.ready.clear();
        let mut before = ready;
        loop {
            // A task that has only just been left alone is likely about to block too.
            if ready == before && ready.is_power_of_two() {
                let task = ready.trailing_zeros() as usize;
                if !self.run_lone_task(task, code, last_turn) {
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
            if self.must_stop_batch
                || ready == 0
                || self.turns >= last_turn
                || self.effort >= effort_limit
            {
                break;
            }
        }
        while ready != 0 {
            self.ready.push(ready.trailing_zeros());
            ready &= ready - 1;
        }
    }

    /// Takes turns for the only working task. Gives whether the batch goes on, in which case
    /// another turn must be taken: the task may have stopped in the middle of it.
    fn run_lone_task(&mut self, task: usize, code: &[Op], last_turn: u64) -> bool {
        let runner = &self.runners[task];
        let allowed = (last_turn - self.turns).min(BATCH_EFFORT);
        let (at, left) = run_fast_ops(
            code,
            &mut self.slots[runner.base as usize..],
            &self.heap,
            runner.at,
            allowed,
        );
        self.turns += allowed - left;
        self.effort += allowed - left;
        self.move_on(task, at, &mut Unwatched) && left > 0
    }
}
