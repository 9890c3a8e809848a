//! Reads a task's text to guess its partners, working out what follows from constants and `$index`.

use super::code::Op;
use super::heap::Value;
use super::operate::{arithmetic, position};
use super::syntax::{Binary, Statement, StatementKind, Term, chains};
use super::wiring::Partners;
use super::{End, Program};

/// Steps of guessing for a whole program, so that a huge one does not hold up the editor.
const FUEL: usize = 1_000_000;
/// The most pairs of guesses that one operator is tried on.
const MAX_PAIRS: usize = 256;

/// One thing that a value might be.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Guess {
    /// A number, a truth value or null.
    Plain(Value),
    End(End),
    /// One of the tasks in an array, picked by an unknown index.
    Perhaps(End),
    /// An array among the program's constants.
    Stored(usize),
    /// An array in [`Guesser::lists`].
    List(usize),
    /// Whoever `?c` heard from.
    Caller,
    Unknown,
}

impl Guess {
    fn of(value: Value) -> Self {
        match value {
            Value::In => Self::End(End::In),
            Value::Out => Self::End(End::Out),
            Value::Task(task) => Self::End(End::Task(task)),
            Value::Array(cell) => Self::Stored(cell),
            _ => Self::Plain(value),
        }
    }
}

/// Everything that a value might be. Empty if working it out must fail.
type Guesses = Vec<Guess>;

pub struct Guesser<'a> {
    program: &'a Program,
    names: Vec<Guesses>,
    lists: Vec<Vec<Guesses>>,
    sends: Partners,
    receives: Partners,
    fuel: usize,
}

impl<'a> Guesser<'a> {
    /// Whom each task sends to, and whom each receives from.
    pub fn partners(program: &'a Program) -> (Vec<Partners>, Vec<Partners>) {
        let mut fuel = FUEL;
        let of_task = |task| {
            let definition = program.definition_of(task);
            let first =
                |value| if value == Value::Unset { Vec::new() } else { vec![Guess::of(value)] };

            let mut guesser = Self {
                program,
                names: Vec::new(),
                lists: Vec::new(),
                sends: Partners::default(),
                receives: Partners::default(),
                fuel,
            };
            guesser.spend_fuel(definition.names.len()).and_then(|()| {
                let mut first_slots = Vec::new();
                definition.add_first_slots(&program.tasks[task], &mut first_slots);
                guesser.names =
                    first_slots.into_iter().take(definition.names.len()).map(first).collect();
                guesser.block(&definition.block, true)
            });
            fuel = guesser.fuel;
            (guesser.sends, guesser.receives)
        };
        (0..program.tasks.len()).map(of_task).unzip()
    }

    /// Like the rest, this gives `None` once the fuel is gone.
    fn spend_fuel(&mut self, steps: usize) -> Option<()> {
        self.fuel = self.fuel.saturating_sub(1 + steps);
        (self.fuel > 0).then_some(())
    }

    /// `surely` if the block is known to run, so that its assignments replace what came before.
    fn block(&mut self, block: &[Statement], surely: bool) -> Option<()> {
        for chain in chains(block) {
            let mut surely = surely;
            for statement in chain {
                self.spend_fuel(0)?;
                match &statement.kind {
                    StatementKind::If(test) | StatementKind::ElseIf(test) => {
                        match self.test(test)? {
                            Some(false) => {}
                            Some(true) => {
                                self.block(&statement.block, surely)?;
                                break;
                            }
                            None => {
                                surely = false;
                                self.block(&statement.block, false)?;
                            }
                        }
                    }
                    StatementKind::Else => self.block(&statement.block, surely)?,
                    StatementKind::While(test) if self.test(test)? == Some(false) => {}
                    StatementKind::While(_) | StatementKind::Loop => {
                        self.forget(&statement.block)?;
                        self.block(&statement.block, surely)?;
                        self.forget(&statement.block)?;
                    }
                    kind => self.simple(kind, surely)?,
                }
            }
        }
        Some(())
    }

    fn simple(&mut self, kind: &StatementKind, surely: bool) -> Option<()> {
        match kind {
            StatementKind::Assign { name, path, value } => {
                let guesses =
                    if path.is_empty() { self.expression(value)? } else { vec![Guess::Unknown] };
                self.assign(*name, guesses, surely && path.is_empty());
            }
            StatementKind::Send { to, .. } => {
                self.expression(to)?.into_iter().for_each(|to| self.sends.add(to))
            }
            StatementKind::Receive { name, from } => {
                self.expression(from)?.into_iter().for_each(|from| self.receives.add(from));
                self.assign(*name, vec![Guess::Unknown], surely);
            }
            StatementKind::ReceiveAny { name, sender } => {
                self.receives.add(Guess::Unknown);
                self.assign(*sender, vec![Guess::Caller], surely);
                self.assign(*name, vec![Guess::Unknown], surely);
            }
            _ => {}
        }
        Some(())
    }

    fn assign(&mut self, name: usize, guesses: Guesses, surely: bool) {
        if surely {
            self.names[name].clear();
        }
        if guesses != [Guess::Unknown] || self.names[name].last() != Some(&Guess::Unknown) {
            self.names[name].extend(guesses);
        }
    }

    /// What a loop assigns might be anything in another round.
    fn forget(&mut self, block: &[Statement]) -> Option<()> {
        self.spend_fuel(block.len())?;
        for statement in block {
            if let StatementKind::Assign { name, .. }
            | StatementKind::Receive { name, .. }
            | StatementKind::ReceiveAny { name, .. } = statement.kind
            {
                self.assign(name, vec![Guess::Unknown], false);
            }
            if let StatementKind::ReceiveAny { sender, .. } = statement.kind {
                self.assign(sender, vec![Guess::Caller], false);
            }
            self.forget(&statement.block)?;
        }
        Some(())
    }

    /// Which way a test goes, if that is known.
    fn test(&mut self, test: &[Term]) -> Option<Option<bool>> {
        Some(if let [Guess::Plain(value)] = self.expression(test)?[..] {
            Some(value.is_true())
        } else {
            None
        })
    }

    fn expression(&mut self, terms: &[Term]) -> Option<Guesses> {
        let mut stack: Vec<Guesses> = Vec::new();
        for &term in terms {
            let guesses = match term {
                Term::Literal(value) => vec![Guess::Plain(value)],
                Term::Name(name) => self.names[name].clone(),
                Term::Array(items) => {
                    self.lists.push(stack.split_off(stack.len() - items));
                    vec![Guess::List(self.lists.len() - 1)]
                }
                Term::Len => {
                    let len = |array| {
                        self.len(array)
                            .map_or(Guess::Unknown, |len| Guess::Plain(Value::Int(len as i64)))
                    };
                    stack.pop()?.into_iter().map(len).collect()
                }
                Term::Negate => {
                    self.binary(Binary::Subtract, &[Guess::Plain(Value::Int(0))], &stack.pop()?)?
                }
                Term::Binary(operator) => {
                    let right = stack.pop()?;
                    self.binary(operator, &stack.pop()?, &right)?
                }
            };
            self.spend_fuel(guesses.len())?;
            stack.push(guesses);
        }
        stack.pop()
    }

    fn binary(&mut self, operator: Binary, left: &[Guess], right: &[Guess]) -> Option<Guesses> {
        if left.len().saturating_mul(right.len()) > MAX_PAIRS {
            return Some(vec![Guess::Unknown]);
        }
        // A counter's first value is no more telling than its others.
        let vague =
            right.contains(&Guess::Unknown) && right.iter().all(|&guess| self.len(guess).is_none());
        let right = if vague { &[Guess::Unknown] } else { right };
        self.spend_fuel(left.len() * right.len())?;
        let op = Op::binary(operator);
        let mut all = Vec::new();
        for (&a, &b) in left.iter().flat_map(|a| right.iter().map(move |b| (a, b))) {
            match (operator, a, b) {
                (Binary::Index, ..) => all.extend(self.index(a, b)?),
                (Binary::Range, ..) => all.push(Guess::Unknown),
                (_, Guess::Plain(Value::Int(a)), Guess::Plain(Value::Int(b))) if op.compares() => {
                    all.push(Guess::Plain(Value::truth(op.compare(a, b))));
                }
                (_, Guess::Plain(Value::Int(a)), Guess::Plain(Value::Int(b))) => {
                    all.extend(
                        arithmetic(operator, a, b).map(|number| Guess::Plain(Value::Int(number))),
                    );
                }
                (Binary::Add, ..) if self.len(a).and(self.len(b)).is_some() => {
                    let joined = [self.items(a)?, self.items(b)?].concat();
                    self.lists.push(joined);
                    all.push(Guess::List(self.lists.len() - 1));
                }
                _ => all.push(Guess::Unknown),
            }
        }
        all.dedup();
        Some(all)
    }

    fn index(&mut self, array: Guess, index: Guess) -> Option<Guesses> {
        let Some(len) = self.len(array) else { return Some(vec![Guess::Unknown]) };
        if let Guess::Plain(Value::Int(index)) = index {
            return position(index, len)
                .filter(|&at| at < len)
                .map_or(Some(Vec::new()), |at| self.item(array, at));
        }
        let perhaps = |guess| match guess {
            Guess::End(end) => Guess::Perhaps(end),
            Guess::Plain(_) => Guess::Unknown,
            other => other,
        };
        Some(self.items(array)?.into_iter().flatten().map(perhaps).collect())
    }

    fn len(&self, array: Guess) -> Option<usize> {
        match array {
            Guess::Stored(cell) => Some(self.program.heap.items(cell).len()),
            Guess::List(list) => Some(self.lists[list].len()),
            _ => None,
        }
    }

    fn items(&mut self, array: Guess) -> Option<Vec<Guesses>> {
        (0..self.len(array).unwrap_or(0)).map(|at| self.item(array, at)).collect()
    }

    fn item(&mut self, array: Guess, at: usize) -> Option<Guesses> {
        let item = match array {
            Guess::Stored(cell) => vec![Guess::of(self.program.heap.items(cell)[at])],
            Guess::List(list) => self.lists[list][at].clone(),
            _ => vec![Guess::Unknown],
        };
        self.spend_fuel(item.len()).map(|()| item)
    }
}
