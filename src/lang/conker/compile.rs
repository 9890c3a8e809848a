//! Turns one task's statements into instructions.

use std::collections::HashMap;

use super::code::{Action, END, Op};
use super::heap::Value;
use super::limits::MAX_SLOTS;
use super::program::Program;
use super::syntax::{Place, Statement, StatementKind, Term, chains};
use crate::machine::{Diagnostic, counted};

type Compiled<T> = Result<T, Diagnostic>;

/// A way out of an instruction that does not yet lead anywhere.
#[derive(Clone, Copy)]
enum OpenExit {
    Next(usize),
    Other(usize),
}

#[derive(Clone, Copy)]
enum Operand {
    /// It gets a slot only if it does not become part of a constant array.
    Constant(Value),
    Named(u16),
    Scratch(u16),
}

pub struct Compiler<'a> {
    program: &'a mut Program,
    /// What the task's slots hold at first. Its names come first, then its result.
    slots: Vec<Value>,
    result: u16,
    constants: HashMap<Value, u16>,
    free_scratch: Vec<u16>,
    open_exits: Vec<OpenExit>,
    place: Place,
    /// Operators of this statement that are still to come.
    operators: usize,
}

impl<'a> Compiler<'a> {
    /// Appends the code of a task whose names start with the values in `slots`, and gives all its
    /// slots.
    pub fn task(
        program: &'a mut Program,
        block: &[Statement],
        slots: Vec<Value>,
    ) -> Compiled<Vec<Value>> {
        let constants = HashMap::new();
        let place = block[0].place;
        let mut compiler = Self {
            program,
            slots,
            result: 0,
            constants,
            free_scratch: Vec::new(),
            open_exits: Vec::new(),
            place,
            operators: 0,
        };
        compiler.result = compiler.new_slot(Value::Null)?;
        let entry = compiler.program.code.len();
        compiler.block(block, true)?;
        compiler.link_exits_to(END);
        compiler.specialise_from(entry);
        Ok(compiler.slots)
    }

    /// Goes over the task's finished code, for instructions whose second operand is a constant.
    fn specialise_from(&mut self, entry: usize) {
        let mut constants = vec![Value::Unset; self.slots.len()];
        self.constants.iter().for_each(|(&value, &slot)| constants[usize::from(slot)] = value);
        for op in &mut self.program.code[entry..] {
            op.specialise(constants[usize::from(op.b)]);
        }
    }

    /// `last` if the block's value is the task's result.
    fn block(&mut self, block: &[Statement], last: bool) -> Compiled<()> {
        let mut chains = chains(block).peekable();
        while let Some(chain) = chains.next() {
            let mut done = Vec::new();
            for statement in chain {
                done.extend(self.statement(statement, last && chains.peek().is_none())?);
            }
            self.open_exits.extend(done);
        }
        Ok(())
    }

    /// Gives the ways out that skip the rest of an `if`.
    fn statement(&mut self, statement: &Statement, last: bool) -> Compiled<Vec<OpenExit>> {
        self.place = statement.place;
        self.operators = statement.kind.operators();
        let start = self.program.code.len() as u32;
        match &statement.kind {
            StatementKind::If(test) | StatementKind::ElseIf(test) => {
                let failed = self.test(test)?;
                self.block(&statement.block, last)?;
                return Ok(std::mem::replace(&mut self.open_exits, vec![failed]));
            }
            StatementKind::Else => self.block(&statement.block, last)?,
            StatementKind::While(test) => {
                let failed = self.test(test)?;
                if last && may_give_value(&statement.block) {
                    // Only the last round's value counts. This runs in the turn of the block's
                    // first statement.
                    self.place = statement.block[0].place;
                    let null = self.slot(Operand::Constant(Value::Null))?;
                    self.emit(Op { into: self.result, a: null, ..Op::new(Action::Copy) });
                }
                self.block(&statement.block, last)?;
                self.link_exits_to(start);
                self.open_exits.push(failed);
            }
            StatementKind::Loop => {
                self.block(&statement.block, false)?;
                self.link_exits_to(start);
            }
            StatementKind::Assign { name, path, value } if path.is_empty() => {
                self.assign(*name as u16, value)?
            }
            StatementKind::Assign { name, path, value } => {
                let mut operands = path
                    .iter()
                    .map(|index| self.expression(index))
                    .collect::<Compiled<Vec<_>>>()?;
                operands.push(self.expression(value)?);
                let mut slots = self.consume_operands(&operands)?;
                let a = slots.pop().unwrap_or_default();
                path[1..].iter().for_each(|_| self.operator(Op::new(Action::Pause)));
                let other = self.list(slots);
                self.finish(Op { into: *name as u16, a, other, ..Op::new(Action::Store) });
            }
            StatementKind::Evaluate(value) if last => self.assign(self.result, value)?,
            StatementKind::Evaluate(value) => {
                let into = self.scratch()?;
                self.assign(into, value)?;
                self.free_scratch.push(into);
            }
            StatementKind::Send { value, to } => {
                let operands = [self.expression(value)?, self.expression(to)?];
                let slots = self.consume_operands(&operands)?;
                self.finish(Op { a: slots[0], b: slots[1], ..Op::new(Action::Send) });
            }
            StatementKind::Receive { name, from } => {
                let from = self.expression(from)?;
                let b = self.consume_operands(&[from])?[0];
                self.finish(Op { into: *name as u16, b, ..Op::new(Action::Receive) });
            }
            StatementKind::ReceiveAny { name, sender } => {
                self.finish(Op {
                    into: *name as u16,
                    b: *sender as u16,
                    ..Op::new(Action::ReceiveAny)
                });
            }
            StatementKind::Exit => self.finish(Op::new(Action::Exit)),
        }
        Ok(Vec::new())
    }

    fn assign(&mut self, into: u16, value: &[Term]) -> Compiled<()> {
        let value = self.expression(value)?;
        let a = self.consume_operands(&[value])?[0];
        match (value, self.program.code.last_mut()) {
            (Operand::Scratch(_), Some(op)) => {
                op.into = into;
                op.ends_turn = true;
            }
            _ => self.finish(Op { into, a, ..Op::new(Action::Copy) }),
        }
        Ok(())
    }

    /// Gives the way out when the test fails.
    fn test(&mut self, test: &[Term]) -> Compiled<OpenExit> {
        let value = self.expression(test)?;
        let a = self.consume_operands(&[value])?[0];
        match (value, self.program.code.last_mut()) {
            (Operand::Scratch(_), Some(op)) if op.action == Action::Compare => {
                op.action = Action::Test;
                op.ends_turn = true;
            }
            _ => self.finish(Op { a, ..Op::new(Action::Branch) }),
        }
        Ok(OpenExit::Other(self.program.code.len() - 1))
    }

    /// If the answer is in a scratch slot, the last instruction is the one that put it there.
    fn expression(&mut self, terms: &[Term]) -> Compiled<Operand> {
        let mut stack = Vec::new();
        for &term in terms {
            let operand = match term {
                Term::Literal(value) => Operand::Constant(value),
                Term::Name(name) => Operand::Named(name as u16),
                Term::Array(items) => self.array(&stack.split_off(stack.len() - items))?,
                Term::Binary(operator) => {
                    self.apply(Op::binary(operator), &stack.split_off(stack.len() - 2))?
                }
                Term::Negate => {
                    self.apply(Op::new(Action::Negate), &stack.split_off(stack.len() - 1))?
                }
                Term::Len => self.apply(Op::new(Action::Len), &stack.split_off(stack.len() - 1))?,
            };
            stack.push(operand);
        }
        Ok(stack[0])
    }

    fn apply(&mut self, op: Op, operands: &[Operand]) -> Compiled<Operand> {
        let slots = self.consume_operands(operands)?;
        let into = self.scratch()?;
        self.operator(Op { into, a: slots[0], b: slots[slots.len() - 1], ..op });
        Ok(Operand::Scratch(into))
    }

    fn array(&mut self, items: &[Operand]) -> Compiled<Operand> {
        let constant =
            |item: &Operand| if let Operand::Constant(value) = item { Some(*value) } else { None };
        if let Some(values) = items.iter().map(constant).collect::<Option<Vec<_>>>() {
            let cell = self
                .program
                .heap
                .store(values.into_iter())
                .map_err(|why| Diagnostic::at(self.place.span, why.to_string()))?;
            return Ok(Operand::Constant(Value::Array(cell)));
        }
        let slots = self.consume_operands(items)?;
        let into = self.scratch()?;
        let other = self.list(slots);
        self.emit(Op { into, other, ..Op::new(Action::Gather) });
        Ok(Operand::Scratch(into))
    }

    /// The slots of operands that one instruction is about to use up.
    fn consume_operands(&mut self, operands: &[Operand]) -> Compiled<Vec<u16>> {
        let scratch = |operand: &Operand| {
            if let Operand::Scratch(slot) = operand { Some(*slot) } else { None }
        };
        // The first operand's slot is the next to be reused, which lets `a + b + c` grow one array
        // in place.
        self.free_scratch.extend(operands.iter().rev().filter_map(scratch));
        operands.iter().map(|&operand| self.slot(operand)).collect()
    }

    fn slot(&mut self, operand: Operand) -> Compiled<u16> {
        match operand {
            Operand::Named(slot) | Operand::Scratch(slot) => Ok(slot),
            Operand::Constant(value) => {
                let slot =
                    self.constants.get(&value).copied().map_or_else(|| self.new_slot(value), Ok)?;
                self.constants.insert(value, slot);
                Ok(slot)
            }
        }
    }

    fn scratch(&mut self) -> Compiled<u16> {
        self.free_scratch.pop().map_or_else(|| self.new_slot(Value::Null), Ok)
    }

    fn new_slot(&mut self, value: Value) -> Compiled<u16> {
        if self.slots.len() >= MAX_SLOTS {
            let message =
                format!("a task may use at most {} names and constants", counted(MAX_SLOTS, ""));
            return Err(Diagnostic::at(self.place.span, message));
        }
        self.slots.push(value);
        Ok(self.slots.len() as u16 - 1)
    }

    fn list(&mut self, slots: Vec<u16>) -> u32 {
        self.program.lists.push(slots);
        self.program.lists.len() as u32 - 1
    }

    /// Each operator ends a turn, except that a statement's last shares its turn with whatever the
    /// statement then does.
    fn operator(&mut self, op: Op) {
        self.operators -= 1;
        self.emit(Op { ends_turn: self.operators > 0, ..op });
    }

    fn finish(&mut self, op: Op) {
        self.emit(Op { ends_turn: true, ..op });
    }

    fn emit(&mut self, op: Op) {
        let index = self.program.code.len();
        self.link_exits_to(index as u32);
        self.program.code.push(op);
        self.program.places.push(self.place);
        self.open_exits.push(OpenExit::Next(index));
    }

    fn link_exits_to(&mut self, target: u32) {
        for exit in self.open_exits.drain(..) {
            match exit {
                OpenExit::Next(index) => self.program.code[index].next = target,
                OpenExit::Other(index) => self.program.code[index].other = target,
            }
        }
    }
}

/// Whether a block can end on a bare expression.
fn may_give_value(block: &[Statement]) -> bool {
    let gives = |last: &Statement| {
        matches!(last.kind, StatementKind::Evaluate(_)) || may_give_value(&last.block)
    };
    chains(block).last().is_some_and(|chain| chain.iter().any(gives))
}
