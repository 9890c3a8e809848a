//! A second form of a program, for a robot that nobody watches. Every operator is the same
//! subtraction and comparison, and leads straight past the jumps and anchors that follow it.

use super::{Command, Operand, Register, Registers};

/// The most operators that are tried this way. A longer thought may be a loop that only waits.
const MAX_OPERATORS: u32 = 64;
/// A longer program goes without, to spare memory and the editor's time.
const MAX_COMMANDS: usize = 4096;
/// The most jumps and anchors that one way leads past.
const MAX_PASSED: u32 = 8;

// The registers are followed by these, and by one more to make a power of two.
const ZERO: u8 = Register::ALL.len() as u8;
const NOWHERE: u8 = ZERO + 1;
const CELLS: usize = 8;

// The bits of [`Step::holds`].
const IF_LESS: u8 = 1 << 0;
const IF_EQUAL: u8 = 1 << 1;
const IF_GREATER: u8 = 1 << 2;
const IF_UNEQUAL: u8 = IF_LESS | IF_GREATER;
const ALWAYS: u8 = IF_UNEQUAL | IF_EQUAL;

/// A cell times `sign`, plus a number.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Term {
    cell: u8,
    sign: i8,
    number: i32,
}

/// Where to go on, and how many operators have been done on the way.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Way {
    to: u32,
    operators: u32,
}

/// Puts `left - right` in `into`, and compares the two.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Step {
    left: Term,
    right: Term,
    into: u8,
    holds: u8,
    if_so: Way,
    if_not: Way,
}

/// A step for each command, or none for an action.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shortcut(Vec<Option<Step>>);

/// How a robot stands after some operators.
pub struct Thought {
    pub command: usize,
    pub registers: Registers,
    pub operators: u32,
}

impl Term {
    const NOTHING: Self = Self { cell: ZERO, sign: 1, number: 0 };

    fn of(operand: Operand) -> Self {
        match operand {
            Operand::Register(register) => Self { cell: register as u8, ..Self::NOTHING },
            Operand::Number(number) => Self { number, ..Self::NOTHING },
        }
    }

    fn negative_of(operand: Operand) -> Self {
        let term = Self::of(operand);
        Self { sign: -1, number: term.number.wrapping_neg(), ..term }
    }

    #[inline(always)]
    fn cell(self, cells: &[i32; CELLS]) -> i32 {
        cells[usize::from(self.cell) % CELLS]
    }
}

impl Way {
    /// From an operator to the command `to`.
    fn towards(mut to: usize, commands: &[Command]) -> Self {
        let mut operators = 1;
        while operators <= MAX_PASSED {
            to = match commands.get(to) {
                Some(Command::Anchor) => to + 1,
                Some(&Command::Jump(target)) => target as usize,
                _ => break,
            };
            operators += 1;
        }
        Self { to: to as u32, operators }
    }
}

impl Step {
    fn new(at: usize, commands: &[Command]) -> Option<Self> {
        let own = |register| Term::of(Operand::Register(register));
        let test = |left, right, holds| (Term::of(left), Term::of(right), NOWHERE, holds);
        let (left, right, into, holds) = match commands[at] {
            Command::Act(_) => return None,
            Command::Anchor | Command::Jump(_) => (Term::NOTHING, Term::NOTHING, NOWHERE, ALWAYS),
            Command::Differs(left, right) => test(left, right, IF_UNEQUAL),
            Command::Equals(left, right) => test(left, right, IF_EQUAL),
            Command::Less(left, right) => test(left, right, IF_LESS),
            Command::Greater(left, right) => test(left, right, IF_GREATER),
            Command::Set(into, value) => (Term::of(value), Term::NOTHING, into as u8, ALWAYS),
            Command::Add(into, value) => {
                (own(into), Term::negative_of(value), into as u8, IF_UNEQUAL)
            }
            Command::Subtract(into, value) => (own(into), Term::of(value), into as u8, IF_UNEQUAL),
        };
        let next = if let Command::Jump(target) = commands[at] { target as usize } else { at + 1 };
        let if_so = Way::towards(next, commands);
        Some(Self { left, right, into, holds, if_so, if_not: Way::towards(at + 2, commands) })
    }
}

impl Shortcut {
    pub fn new(commands: &[Command]) -> Self {
        let count = if commands.len() <= MAX_COMMANDS { commands.len() } else { 0 };
        Self((0..count).map(|at| Step::new(at, commands)).collect())
    }

    /// Does the operators from `command` up to an action or the end. Whenever one leaves J at 0,
    /// it is given what `refill` says. `None` if there are too many.
    #[inline(always)]
    pub fn think(
        &self,
        mut command: usize,
        mut registers: Registers,
        mut refill: impl FnMut() -> i32,
    ) -> Option<Thought> {
        const J: u8 = Register::J as u8;
        let mut cells = [0; CELLS];
        Register::ALL.into_iter().for_each(|it| cells[it as usize] = registers[it]);
        let mut operators = 0;
        while let Some(Some(step)) = self.0.get(command) {
            let left = step.left.cell(&cells).wrapping_add(step.left.number);
            let right = step.right.cell(&cells).wrapping_mul(step.right.sign.into());
            let right = right.wrapping_add(step.right.number);
            let mut result = left.wrapping_sub(right);
            if step.into == J && result == 0 {
                result = refill();
            }
            cells[usize::from(step.into) % CELLS] = result;
            let way = if step.holds >> (u8::from(left >= right) + u8::from(left > right)) & 1 != 0 {
                step.if_so
            } else {
                // Keeps this a jump that the processor can guess, not a choice that it waits for.
                std::hint::cold_path();
                step.if_not
            };
            command = way.to as usize;
            operators += way.operators;
            if operators > MAX_OPERATORS {
                return None;
            }
        }
        Register::ALL.into_iter().for_each(|it| registers[it] = cells[it as usize]);
        Some(Thought { command, registers, operators })
    }
}
