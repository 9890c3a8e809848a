//! A quick way to what a simple program writes, given its whole input.
//!
//! It takes tasks that never meet, and that work on numbers and on arrays of numbers. The kind of
//! value in every slot is settled before the run, so no step has to ask. At anything else, an error
//! included, it gives up, and the program has to be run as a [`Network`](super::Network).

mod arrays;
mod liveness;
mod plan;
mod step;

use std::cell::OnceCell;

use super::Program;
use crate::machine::{FIRST_ROOM, Value};
use arrays::Arrays;
use step::{Step, Work};

/// The most slots of all tasks together.
const MAX_SLOTS: usize = u128::BITS as usize;
/// A number for each slot, and another for the end of a range. A byte names one, and needs no check
/// of its bounds.
const NUMBERS: usize = 2 * MAX_SLOTS;
/// The most steps in a run, and the most values copied. That is far short of any limit, so a run
/// that comes near one is always judged by a network's count.
const MAX_WORK: usize = 20_000;

pub struct Abacus {
    /// A run starts at the first.
    steps: Vec<Step>,
    /// The slots that each [`Work::Gather`] reads.
    gathered: Vec<Vec<u8>>,
    first_numbers: [Value; NUMBERS],
    /// One for each slot that ever holds an array.
    first_arrays: Vec<Vec<Value>>,
}

/// What a program that halted has written.
#[derive(Debug, PartialEq)]
pub struct Reckoning {
    pub output: Vec<Value>,
    /// Half the steps taken, as a turn is two at most. A network's effort is never less.
    pub effort: u64,
}

impl Abacus {
    /// `None` if the program is too large.
    pub fn new(program: &Program) -> Option<Self> {
        plan::plan(program)
    }

    /// `None` if it gives up. The input is `first`, and then `more`, which is asked for only if it
    /// is read.
    #[inline(never)]
    pub fn run(&self, first: &[Value], more: &dyn Fn() -> Vec<Value>) -> Option<Reckoning> {
        let mut input = first.iter();
        let later = OnceCell::new();
        let mut numbers = self.first_numbers;
        let mut arrays = Arrays::new(self.first_arrays.clone());
        let mut output = Vec::with_capacity(FIRST_ROOM);
        let mut steps_left = MAX_WORK;
        let mut place = 0;
        loop {
            let step = self.steps.get(usize::from(place))?;
            let [into, a, b] = [step.into, step.a, step.b].map(usize::from);
            steps_left = steps_left.checked_sub(1)?;
            place = step.next;
            match step.work {
                Work::Nothing => {}
                Work::Add => numbers[into] = numbers[a].checked_add(numbers[b])?,
                Work::Subtract => numbers[into] = numbers[a].checked_sub(numbers[b])?,
                Work::Multiply => numbers[into] = numbers[a].checked_mul(numbers[b])?,
                Work::Divide => numbers[into] = numbers[a].checked_div(numbers[b])?,
                Work::Remainder => numbers[into] = numbers[a].checked_rem(numbers[b])?,
                Work::Negate => numbers[into] = numbers[a].checked_neg()?,
                Work::Copy => numbers[into] = numbers[a],
                Work::Test => place = step.branch(step.comparison.holds(numbers[a], numbers[b])),
                Work::Read => {
                    if input.len() == 0 && later.get().is_none() {
                        std::hint::cold_path();
                        input = later.get_or_init(more).iter();
                    }
                    match input.next() {
                        Some(&value) => numbers[into] = value,
                        None => place = step.other,
                    }
                }
                Work::Write => output.push(numbers[a]),
                Work::Range => {
                    let end = numbers[b];
                    numbers[into] = numbers[a];
                    numbers[range_end(into)] = end;
                }
                Work::Len => numbers[into] = arrays.len_of(a),
                Work::Index => numbers[into] = *arrays.item(a, numbers[b])?,
                Work::Store => *arrays.item(into, numbers[b])? = numbers[a],
                Work::Gather => {
                    let slots = self.gathered[usize::from(step.other)].iter();
                    arrays.gather(into, slots.map(|&slot| numbers[usize::from(slot)]))?;
                }
                Work::CopyArray => arrays.slice(into, a, 0, arrays.len_of(a))?,
                Work::Slice => arrays.slice(into, a, numbers[b], numbers[range_end(b)])?,
                Work::Join => arrays.join(into, a, b)?,
                Work::TestArrays => place = step.branch(arrays.are_equal(a, b)?),
                Work::Halt => break,
                Work::GiveUp => return None,
            }
        }
        Some(Reckoning { output, effort: (MAX_WORK - steps_left) as u64 / 2 })
    }
}

/// Which number holds the end of the range whose start is in `slot`.
fn range_end(slot: usize) -> usize {
    slot % MAX_SLOTS + MAX_SLOTS
}
