//! The program as a sprint runs it: a copy of the code for each task, on bare numbers.
//!
//! A step only ever puts a number where there is one already. So what kind of value a slot holds is
//! known here, and one that holds no number does not change at all.

use crate::lang::conker::Network;
use crate::lang::conker::code::{Action, END};
use crate::lang::conker::heap::Value;
use crate::machine::Comparison;

/// The most steps, and the most slots, of all tasks together. A byte then names one, and needs no
/// check of its bounds.
const ROOM: usize = 1 << u8::BITS;
/// Where every task goes when it has nothing left to do.
pub const FINISH: u8 = 0;

/// An instruction whose slots and successors are counted over all tasks. The number of an array
/// is its cell, and the `b` of a send or a receive is the partner itself.
#[derive(Clone, Copy)]
#[repr(align(16))]
pub struct Step {
    /// `None` for what a sprint cannot do.
    pub action: Option<Action>,
    pub comparison: Comparison,
    pub ends_turn: bool,
    pub into: u8,
    pub a: u8,
    pub b: u8,
    /// Whether `next` is not simply the step that follows.
    pub jumps: bool,
    pub next: u8,
    pub other: u8,
    pub number: i32,
}

pub struct Course {
    steps: [Step; ROOM],
    numbers: [i64; ROOM],
    /// For each task, what to add to an instruction's index to get its step's.
    offsets: Vec<u32>,
}

impl Step {
    const END: Self = Self {
        action: Some(Action::End),
        comparison: Comparison::NEVER,
        ends_turn: false,
        into: 0,
        a: 0,
        b: 0,
        jumps: true,
        next: FINISH,
        other: FINISH,
        number: 0,
    };

    /// The step after this one, which is at `place`. Both this and [`Self::branch`] are jumps that
    /// the processor can guess, so that it need not wait for one step to fetch the next.
    #[inline(always)]
    pub fn after(&self, place: u8) -> u8 {
        if self.jumps {
            std::hint::cold_path();
            return self.next;
        }
        place.wrapping_add(1)
    }

    #[inline(always)]
    pub fn branch(&self, place: u8, a: i64, b: i64) -> u8 {
        if !self.comparison.holds(a, b) {
            std::hint::cold_path();
            return self.other;
        }
        self.after(place)
    }
}

impl Course {
    /// `None` if the program is too large.
    pub fn new(network: &Network) -> Option<Box<Self>> {
        let program = &network.program;
        let codes = || (0..program.tasks.len()).map(|task| program.code_of(task));
        if network.slots.len() > ROOM || codes().map(|code| code.len()).sum::<usize>() >= ROOM {
            return None;
        }
        let mut course =
            Box::new(Self { steps: [Step::END; ROOM], numbers: [0; ROOM], offsets: Vec::new() });
        for (number, value) in course.numbers.iter_mut().zip(&network.slots) {
            *number = value.int().or(value.cell().map(|cell| cell as i64)).unwrap_or(0);
        }
        let mut first_step = u32::from(FINISH) + 1;
        for (task, code) in codes().enumerate() {
            course.offsets.push(first_step.wrapping_sub(code.start));
            first_step += code.len() as u32;
            for at in code {
                let step = course.translate(network, task, at);
                course.steps[usize::from(course.place_of(task, at))] = step;
            }
        }
        Some(course)
    }

    fn translate(&self, network: &Network, task: usize, at: u32) -> Step {
        let op = &network.program.code[at as usize];
        let slot = |own: u16| (network.runners[task].base + u32::from(own)) as u8;
        let step = Step {
            action: Some(op.action),
            comparison: op.comparison,
            ends_turn: op.ends_turn,
            into: slot(op.into),
            a: slot(op.a),
            b: slot(op.b),
            jumps: op.next != at + 1,
            next: self.place_of(task, op.next),
            other: self.place_of(task, op.other),
            number: op.number,
        };
        let [into, a, b] = [op.into, op.a, op.b].map(|slot| network.slot(task, slot));
        use Action::*;
        use Value::{Array, Int, Task};
        match (op.action, into, a, b) {
            (Add | Subtract | Multiply | Divide | Remainder, Int(_), Int(_), Int(_))
            | (AddNumber | MultiplyByNumber | Copy, Int(_), Int(_), _)
            | (DivideByNumber | RemainderByNumber, Int(_), Int(_), _)
            | (Index, Int(_), Array(_), Int(_))
            | (Len, Int(_), Array(_), _)
            | (Test | TestNumber, _, Int(_), Int(_)) => step,
            (Branch, _, value, _) if value != Value::Unset => {
                let comparison =
                    if value.is_true() { Comparison::ALWAYS } else { Comparison::NEVER };
                Step { action: Some(TestNumber), comparison, ..step }
            }
            (Send, _, Int(_), Task(partner)) | (Receive, Int(_), _, Task(partner))
                if partner != task =>
            {
                Step { b: partner as u8, ..step }
            }
            _ => Step { action: None, ..step },
        }
    }

    /// The step of a task's instruction.
    pub fn place_of(&self, task: usize, at: u32) -> u8 {
        if at == END { FINISH } else { at.wrapping_add(self.offsets[task]) as u8 }
    }

    /// The other way round.
    pub fn instruction_at(&self, task: usize, place: u8) -> u32 {
        if place == FINISH { END } else { u32::from(place).wrapping_sub(self.offsets[task]) }
    }

    #[inline(always)]
    pub fn step(&self, place: u8) -> &Step {
        &self.steps[usize::from(place)]
    }

    #[inline(always)]
    pub fn number(&self, slot: u8) -> i64 {
        self.numbers[usize::from(slot)]
    }

    #[inline(always)]
    pub fn set(&mut self, slot: u8, number: i64) {
        self.numbers[usize::from(slot)] = number;
    }

    /// Gives the slots their new numbers.
    pub fn write_back(&self, slots: &mut [Value]) {
        for (slot, &number) in slots.iter_mut().zip(&self.numbers) {
            if let Value::Int(old) = slot {
                *old = number;
            }
        }
    }
}
