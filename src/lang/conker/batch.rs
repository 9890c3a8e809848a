//! Many turns at once, with shortcuts for a task that works alone and for a program of few tasks.

use super::code::Op;
use super::heap::{Heap, Value};
use super::{Network, State};
use crate::machine::{BATCH_EFFORT, Ports, Unwatched};

/// So many tasks can be the bits of one word.
pub const FEW_TASKS: usize = u64::BITS as usize;
/// The turns of a batch before its first sprint, which a short one would not repay. A fuzzer's
/// runs are all short.
const WARM_UP_TURNS: u64 = if cfg!(fuzzing) { 4 } else { 1024 };
/// After a sprint that is given up, the next waits so many times as long.
const BACKING_OFF: u64 = 4;

/// Runs instructions that have a fast path for up to `turns` turns, and gives the next instruction
/// and the turns left.
#[inline(never)]
fn run_fast_ops(
    code: &[Op],
    slots: &mut [Value],
    heap: &Heap,
    ports: &mut Ports,
    mut at: u32,
    mut turns: u64,
) -> (u32, u64) {
    while turns > 0 {
        let op = &code[at as usize];
        let Some(next) = op.try_fast_path(slots, heap, ports) else { break };
        at = next;
        turns -= u64::from(op.ends_turn);
    }
    (at, turns)
}

pub fn bits(tasks: &[u32]) -> u64 {
    tasks.iter().fold(0, |bits, task| bits | 1 << task)
}

impl Network {
    pub(super) fn run_batch(&mut self, code: &[Op], ports: &mut Ports, turns: u64) {
        let last_turn = self.turns.saturating_add(turns.max(1));
        let effort_limit = self.effort + BATCH_EFFORT;
        self.must_stop_batch = false;
        if self.runners.len() <= FEW_TASKS && self.shuffle.is_none() && self.readers.is_empty() {
            return self.run_with_sprints(code, ports, last_turn, effort_limit);
        }
        loop {
            if let [task] = self.ready[..]
                && self.readers.is_empty()
                && !self.run_lone_task(task as usize, code, ports, last_turn, effort_limit)
            {
                return self.ready.retain(|_| self.runners[task as usize].state == State::Working);
            }
            self.turn(code, ports, &mut Unwatched);
            if self.is_batch_over(!self.ready.is_empty(), last_turn, effort_limit) {
                return;
            }
        }
    }

    /// Tries a sprint now and then, each about as long as the batch has been so far.
    fn run_with_sprints(
        &mut self,
        code: &[Op],
        ports: &mut Ports,
        last_turn: u64,
        effort_limit: u64,
    ) {
        let first_turn = self.turns;
        let mut pause = WARM_UP_TURNS;
        loop {
            self.run_batch_of_few(code, ports, last_turn.min(self.turns + pause), effort_limit);
            loop {
                if self.is_batch_over(!self.ready.is_empty(), last_turn, effort_limit) {
                    return;
                }
                let affordable = (effort_limit - self.effort).div_ceil(self.runners.len() as u64);
                let turns = (last_turn - self.turns).min(self.turns - first_turn).min(affordable);
                if !self.sprint(turns) {
                    break;
                }
            }
            pause *= BACKING_OFF;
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
                if !self.run_lone_task(task, code, ports, last_turn, effort_limit) {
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
            if self.is_batch_over(ready != 0, last_turn, effort_limit) {
                break;
            }
        }
        while ready != 0 {
            self.ready.push(ready.trailing_zeros());
            ready &= ready - 1;
        }
    }

    #[inline(always)]
    fn is_batch_over(&self, has_work: bool, last_turn: u64, effort_limit: u64) -> bool {
        self.must_stop_batch || !has_work || self.turns >= last_turn || self.effort >= effort_limit
    }

    /// Takes turns for the only working task. Gives whether the batch goes on, in which case
    /// another turn must be taken: the task may have stopped in the middle of it.
    #[inline(never)]
    fn run_lone_task(
        &mut self,
        task: usize,
        code: &[Op],
        ports: &mut Ports,
        last_turn: u64,
        effort_limit: u64,
    ) -> bool {
        let base = self.runners[task].base as usize;
        let mut at = self.runners[task].at;
        let last_turn = last_turn.min(self.turns + effort_limit.saturating_sub(self.effort).max(1));
        loop {
            let allowed = last_turn - self.turns;
            let slots = &mut self.slots[base..];
            let (stop, left) = run_fast_ops(code, slots, &self.heap, ports, at, allowed);
            self.turns += allowed - left;
            self.effort += allowed - left;
            let op = &code[stop as usize];
            if left == 0 || !op.is_private() {
                return self.move_on(task, stop, &mut Unwatched) && left > 0;
            }
            // The turn is counted while the instruction is done, as its work is put down to it.
            self.turns += 1;
            self.effort += 1;
            at = match self.operate(task, op) {
                Ok(next) => next,
                Err(why) => {
                    self.runners[task].at = stop;
                    return self.fail(task, why, &mut Unwatched);
                }
            };
            if !op.ends_turn {
                self.turns -= 1;
                self.effort -= 1;
            } else if self.effort >= effort_limit {
                self.move_on(task, at, &mut Unwatched);
                return false;
            }
        }
    }
}
