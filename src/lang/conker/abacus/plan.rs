//! Turns a program into an abacus's steps: one for each situation that its tasks can be in.

use std::collections::HashMap;

use super::liveness::live_slots;
use super::step::{Step, Work};
use super::{Abacus, MAX_SLOTS, NUMBERS};
use crate::lang::conker::Program;
use crate::lang::conker::code::{Action, END, Op};
use crate::lang::conker::heap::Value;
use crate::lang::conker::syntax::Binary;

const MAX_INSTRUCTIONS: usize = 1024;
/// A run that reaches a situation beyond these is given up.
const MAX_SITUATIONS: usize = 2048;
/// The most steps that do nothing which one way leads past.
const MAX_PASSED: usize = 4;
/// Constant arrays are copied for every run.
const MAX_CONSTANT_VALUES: usize = 1024;

/// What a slot holds.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    Number,
    /// Of numbers, as is a range.
    Array,
    Range,
    Null,
    False,
    True,
    In,
    Out,
    /// Nothing, something that will not be read, or something that an abacus cannot hold.
    Unusable,
}

/// All that can be known of a run without its numbers.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Situation {
    /// The task that acts next.
    task: usize,
    /// Each task's next instruction.
    places: Vec<u32>,
    /// For each slot of all the tasks.
    kinds: Vec<Kind>,
    has_input_ended: bool,
}

/// What follows a step: the instruction that its task does next, and what `into` then holds if
/// that changes.
#[derive(Clone, Copy)]
struct Sequel(u32, Option<Kind>);

struct Planner<'a> {
    program: &'a Program,
    live: Vec<u128>,
    /// Where each task's slots start, and after that where the last one's end.
    bases: Vec<usize>,
    first_slots: Vec<Value>,
    /// In the order of their steps.
    situations: Vec<Situation>,
    step_of: HashMap<Situation, u16>,
    /// The slot of each array.
    array_slots: Vec<usize>,
    gathered: Vec<Vec<u8>>,
}

pub fn plan(program: &Program) -> Option<Abacus> {
    let is_small = program.slot_count() <= MAX_SLOTS
        && program.code.len() <= MAX_INSTRUCTIONS
        && program.heap.held <= MAX_CONSTANT_VALUES;
    (is_small && !program.tasks.is_empty()).then(|| Planner::new(program).finish())
}

impl<'a> Planner<'a> {
    fn new(program: &'a Program) -> Self {
        let mut bases = vec![0];
        for task in 0..program.tasks.len() {
            bases.push(bases[task] + program.definition_of(task).slots.len());
        }
        Self {
            program,
            live: live_slots(program),
            bases,
            first_slots: program.first_slots(),
            situations: Vec::new(),
            step_of: HashMap::new(),
            array_slots: Vec::new(),
            gathered: Vec::new(),
        }
    }

    fn finish(mut self) -> Abacus {
        let tasks = 0..self.program.tasks.len();
        self.step_for(Situation {
            task: 0,
            places: tasks.map(|task| self.program.definition_of(task).entry).collect(),
            kinds: self.first_slots.iter().map(|&value| self.kind_of(value)).collect(),
            has_input_ended: false,
        });
        let mut steps = Vec::new();
        while steps.len() < self.situations.len().min(MAX_SITUATIONS) {
            let now = self.situations[steps.len()].clone();
            steps.push(self.step(&now).unwrap_or(Step::of(Work::GiveUp)));
        }
        lead_past_nothing(&mut steps);
        let mut first_numbers = [0; NUMBERS];
        for (number, value) in first_numbers.iter_mut().zip(&self.first_slots) {
            *number = value.int().unwrap_or(0);
        }
        let first_array = |&slot: &usize| self.numbers_in(self.first_slots[slot]);
        let first_arrays =
            self.array_slots.iter().map(first_array).map(Option::unwrap_or_default).collect();
        Abacus { steps, gathered: self.gathered, first_numbers, first_arrays }
    }

    /// `None` unless it is an array of numbers.
    fn numbers_in(&self, value: Value) -> Option<Vec<i64>> {
        let Value::Array(cell) = value else { return None };
        self.program.heap.items(cell).iter().map(|item| item.int()).collect()
    }

    fn kind_of(&self, value: Value) -> Kind {
        match value {
            Value::Int(_) => Kind::Number,
            Value::Null => Kind::Null,
            Value::False => Kind::False,
            Value::True => Kind::True,
            Value::In => Kind::In,
            Value::Out => Kind::Out,
            _ if self.numbers_in(value).is_some() => Kind::Array,
            _ => Kind::Unusable,
        }
    }

    /// `None` for what an abacus cannot do.
    fn step(&mut self, now: &Situation) -> Option<Step> {
        use Kind::{Array, In, Null, Number, Out, Range, Unusable};
        let op = &self.program.code[now.places[now.task] as usize];
        let base = self.bases[now.task];
        let slot = |own: u16| base + usize::from(own);
        let [into, a, mut b] = [op.into, op.a, op.b].map(slot);
        let listed = || self.program.lists[op.other as usize].iter().map(|&own| slot(own));
        let giving = |work, kind| (work, Sequel(op.next, Some(kind)));
        let (work, sequel) = match (op.action, now.kinds[a], now.kinds[b]) {
            (Action::End | Action::Exit, ..) => return Some(Step::of(Work::Halt)),
            (Action::Test | Action::TestNumber | Action::Compare, ..) => return self.test(now, op),
            (Action::Receive, _, In) if now.has_input_ended => giving(Work::Nothing, Null),
            (Action::Receive, _, In) => giving(Work::Read, Number),
            (Action::Send, Number, Out) => (Work::Write, Sequel(op.next, None)),
            (Action::Gather, ..)
                if listed().len() <= MAX_SLOTS && listed().all(|it| now.kinds[it] == Number) =>
            {
                self.gathered.push(listed().map(|it| it as u8).collect());
                giving(Work::Gather, Array)
            }
            (Action::Store, Number, _) if now.kinds[into] == Array && listed().len() == 1 => {
                b = listed().find(|&index| now.kinds[index] == Number)?;
                giving(Work::Store, Array)
            }
            (_, Unusable, _) | (Action::Copy, Range, _) => return None,
            (Action::Branch, Null | Kind::False, _) => (Work::Nothing, Sequel(op.other, None)),
            (Action::Branch, ..) => (Work::Nothing, Sequel(op.next, None)),
            (Action::Copy, Number, _) => giving(Work::Copy, Number),
            (Action::Copy, Array, _) => giving(Work::CopyArray, Array),
            (Action::Copy, constant, _) => giving(Work::Nothing, constant),
            (Action::Negate, Number, _) => giving(Work::Negate, Number),
            (Action::Len, Array, _) => giving(Work::Len, Number),
            (Action::Range, Number, Number) => giving(Work::Range, Range),
            (Action::Index, Array, Number) => giving(Work::Index, Number),
            (Action::Index, Array, Range) => giving(Work::Slice, Array),
            (Action::Add, Array, Array) => giving(Work::Join, Array),
            (_, Number, Number) => giving(arithmetic(op)?, Number),
            _ => return None,
        };
        let other = match work {
            Work::Read => {
                let ended = Situation { has_input_ended: true, ..now.clone() };
                self.step_after(&ended, op, Sequel(op.next, Some(Null)))
            }
            Work::Gather => self.gathered.len() as u16 - 1,
            _ => 0,
        };
        Some(Step {
            into: self.operand(into, sequel.1.unwrap_or(Unusable)),
            a: self.operand(a, now.kinds[a]),
            b: self.operand(b, now.kinds[b]),
            next: self.step_after(now, op, sequel),
            other,
            ..Step::of(work)
        })
    }

    /// A comparison, which either branches or gives a value.
    fn test(&mut self, now: &Situation, op: &Op) -> Option<Step> {
        let [a, b] = [op.a, op.b].map(|own| self.bases[now.task] + usize::from(own));
        let [if_so, if_not] = match op.action {
            Action::Compare => [Kind::True, Kind::False].map(|kind| Sequel(op.next, Some(kind))),
            _ => [op.next, op.other].map(|place| Sequel(place, None)),
        };
        let equality = match op.operator {
            Binary::Equal => Some([if_so, if_not]),
            Binary::Unequal => Some([if_not, if_so]),
            _ => None,
        };
        let (work, [next, other]) = match (now.kinds[a], now.kinds[b]) {
            (Kind::Number, Kind::Number) => (Work::Test, [if_so, if_not]),
            (Kind::Array, Kind::Array) => (Work::TestArrays, equality?),
            (Kind::Unusable | Kind::Range, _) | (_, Kind::Unusable | Kind::Range) => return None,
            (left, right) => {
                let [if_equal, if_unequal] = equality?;
                let known = if left == right { if_equal } else { if_unequal };
                (Work::Nothing, [known, known])
            }
        };
        Some(Step {
            comparison: op.comparison,
            a: self.operand(a, now.kinds[a]),
            b: self.operand(b, now.kinds[b]),
            next: self.step_after(now, op, next),
            other: self.step_after(now, op, other),
            ..Step::of(work)
        })
    }

    /// The index of a slot's number, or of its array.
    fn operand(&mut self, slot: usize, kind: Kind) -> u8 {
        if kind != Kind::Array {
            return slot as u8;
        }
        let known = self.array_slots.iter().position(|&known| known == slot);
        known.unwrap_or_else(|| {
            self.array_slots.push(slot);
            self.array_slots.len() - 1
        }) as u8
    }

    fn step_after(&mut self, now: &Situation, op: &Op, Sequel(place, result): Sequel) -> u16 {
        let mut then = now.clone();
        then.places[now.task] = place;
        let own = &mut then.kinds[self.bases[now.task]..self.bases[now.task + 1]];
        if let Some(kind) = result {
            own[usize::from(op.into)] = kind;
        }
        // Situations that differ only in what will not be read are one.
        for (slot, kind) in own.iter_mut().enumerate() {
            if self.live[place as usize] & 1 << slot == 0 {
                *kind = Kind::Unusable;
            }
        }
        if op.ends_turn {
            let count = then.places.len();
            let mut in_turn = (1..=count).map(|later| (now.task + later) % count);
            then.task = in_turn.find(|&task| then.places[task] != END).unwrap_or(0);
        }
        self.step_for(then)
    }

    fn step_for(&mut self, situation: Situation) -> u16 {
        *self.step_of.entry(situation).or_insert_with_key(|new| {
            self.situations.push(new.clone());
            self.situations.len() as u16 - 1
        })
    }
}

/// Makes each step lead past the next few, as far as those do nothing.
fn lead_past_nothing(steps: &mut [Step]) {
    let past = |mut place: u16, steps: &[Step]| {
        for _ in 0..MAX_PASSED {
            match steps.get(usize::from(place)) {
                Some(Step { work: Work::Nothing, next, .. }) => place = *next,
                _ => break,
            }
        }
        place
    };
    for place in 0..steps.len() {
        steps[place].next = past(steps[place].next, steps);
        if matches!(steps[place].work, Work::Test | Work::TestArrays | Work::Read) {
            steps[place].other = past(steps[place].other, steps);
        }
    }
}

fn arithmetic(op: &Op) -> Option<Work> {
    use Action::*;
    match op.action {
        AddNumber if op.operator == Binary::Subtract => Some(Work::Subtract),
        Add | AddNumber => Some(Work::Add),
        Subtract => Some(Work::Subtract),
        Multiply | MultiplyByNumber => Some(Work::Multiply),
        Divide | DivideByNumber => Some(Work::Divide),
        Remainder | RemainderByNumber => Some(Work::Remainder),
        _ => None,
    }
}
