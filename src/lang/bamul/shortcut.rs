//! A second form of a program, for a robot that nobody watches. Every operator is the same
//! sum and test, and leads straight past the jumps and anchors that follow it.

use super::{Command, Operand, Register, Registers};

/// The most operators that are tried this way. A longer thought may be a loop that only waits.
const MAX_OPERATORS: u32 = 64;
/// A longer program goes without, to spare memory and the editor's time.
const MAX_COMMANDS: usize = 4096;
/// The most jumps and anchors that one way leads past.
const MAX_PASSED: u16 = 8;

// The registers are followed by these, and by one more to make a power of two.
const ZERO: u8 = Register::ALL.len() as u8;
const NOWHERE: u8 = ZERO + 1;
const CELLS: usize = 8;

/// Where to go on, and how many operators have been done on the way.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Way {
    to: u16,
    operators: u16,
}

/// The numbers from `low` up to `low + span`, wrapping round.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Band {
    low: i32,
    span: u32,
}

/// Puts `left + sign * right + number` in `into`, and tests whether that is in `band`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(align(32))]
struct Step {
    kind: Kind,
    left: u8,
    right: u8,
    into: u8,
    sign: i32,
    number: i32,
    band: Band,
    if_so: Way,
    if_not: Way,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
    Plain,
    /// A sum of 0 lets the input into J.
    SetsJ,
    /// In place of the sum, it tests whether `left` is less than `right`.
    Orders,
    /// An action.
    Stop,
}

/// A step for each command.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Shortcut(Vec<Step>);

/// How a robot stands after some operators.
pub struct Thought {
    pub command: usize,
    pub registers: Registers,
    pub operators: u32,
}

impl Band {
    const ANY: Self = Self { low: 0, span: u32::MAX };

    fn only(number: i32) -> Self {
        Self { low: number, span: 0 }
    }

    fn all_but(number: i32) -> Self {
        Self { low: number.wrapping_add(1), span: u32::MAX - 1 }
    }

    /// `None` if there is no such number, as for [`Self::above`].
    fn below(number: i32) -> Option<Self> {
        Some(Self { low: i32::MIN, span: number.checked_sub(1)?.abs_diff(i32::MIN) })
    }

    fn above(number: i32) -> Option<Self> {
        let low = number.checked_add(1)?;
        Some(Self { low, span: i32::MAX.abs_diff(low) })
    }

    #[inline(always)]
    fn has(self, number: i32) -> bool {
        number.wrapping_sub(self.low) as u32 <= self.span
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
        Self { to: to as u16, operators }
    }
}

impl Step {
    fn new(at: usize, commands: &[Command]) -> Self {
        let next = if let Command::Jump(target) = commands[at] { target as usize } else { at + 1 };
        let blank = Self {
            kind: Kind::Plain,
            left: ZERO,
            right: ZERO,
            into: NOWHERE,
            sign: 1,
            number: 0,
            band: Band::ANY,
            if_so: Way::towards(next, commands),
            if_not: Way::towards(at + 2, commands),
        };
        let own = Operand::Register;
        let nothing = Operand::Number(0);
        match commands[at] {
            Command::Act(_) => Self { kind: Kind::Stop, ..blank },
            Command::Anchor | Command::Jump(_) => blank,
            Command::Differs(left, right) => blank.sum(left, -1, right).test(Band::all_but(0)),
            Command::Equals(left, right) => blank.sum(left, -1, right).test(Band::only(0)),
            Command::Less(left, right) => blank.ordering(left, right),
            Command::Greater(left, right) => blank.ordering(right, left),
            Command::Set(into, value) => blank.sum(value, 1, nothing).setting(into),
            Command::Add(into, value) => {
                blank.sum(own(into), 1, value).setting(into).test(Band::all_but(0))
            }
            Command::Subtract(into, value) => {
                blank.sum(own(into), -1, value).setting(into).test(Band::all_but(0))
            }
        }
    }

    fn sum(self, left: Operand, sign: i32, right: Operand) -> Self {
        let cell_and_number = |operand| match operand {
            Operand::Register(register) => (register as u8, 0_i32),
            Operand::Number(number) => (ZERO, number),
        };
        let (left, first) = cell_and_number(left);
        let (right, second) = cell_and_number(right);
        Self { left, right, sign, number: first.wrapping_add(second.wrapping_mul(sign)), ..self }
    }

    fn setting(self, into: Register) -> Self {
        let kind = if into == Register::J { Kind::SetsJ } else { Kind::Plain };
        Self { kind, into: into as u8, ..self }
    }

    fn test(self, band: Band) -> Self {
        Self { band, ..self }
    }

    /// Tests whether `lower` is less than `higher`.
    fn ordering(self, lower: Operand, higher: Operand) -> Self {
        let (tested, band) = match (lower, higher) {
            (_, Operand::Number(number)) => (lower, Band::below(number)),
            (Operand::Number(number), _) => (higher, Band::above(number)),
            _ => {
                return Self { kind: Kind::Orders, ..self.sum(lower, 1, higher) }
                    .test(Band::only(1));
            }
        };
        match band {
            Some(band) => self.sum(tested, 1, Operand::Number(0)).test(band),
            None => Self { if_so: self.if_not, ..self },
        }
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
        let mut cells = [0; CELLS];
        Register::ALL.into_iter().for_each(|it| cells[it as usize] = registers[it]);
        let mut operators = 0;
        while let Some(step) = self.0.get(command) {
            let left = cells[usize::from(step.left) % CELLS];
            let right = cells[usize::from(step.right) % CELLS];
            let mut result =
                left.wrapping_add(step.number).wrapping_add(right.wrapping_mul(step.sign));
            let mut tested = result;
            if step.kind != Kind::Plain {
                match step.kind {
                    Kind::Stop => break,
                    Kind::Orders => tested = i32::from(left < right),
                    _ if result == 0 => result = refill(),
                    _ => {}
                }
            }
            cells[usize::from(step.into) % CELLS] = result;
            let way = if step.band.has(tested) {
                step.if_so
            } else {
                // Keeps this a jump that the processor can guess, not a choice that it waits for.
                std::hint::cold_path();
                step.if_not
            };
            command = way.to.into();
            operators += u32::from(way.operators);
            if operators > MAX_OPERATORS {
                return None;
            }
        }
        Register::ALL.into_iter().for_each(|it| registers[it] = cells[it as usize]);
        Some(Thought { command, registers, operators })
    }
}

#[test]
fn every_operator_does_as_it_does_the_long_way() {
    use Command::*;
    use Register::{X, Y};
    let edges = [i32::MIN, i32::MIN + 1, -1, 0, 1, 7, i32::MAX - 1, i32::MAX];
    let act = Act(super::Action::Analyze);
    for (x, y) in edges.into_iter().flat_map(|x| edges.map(|y| (x, y))) {
        let mut registers = Registers::default();
        registers[X] = x;
        registers[Y] = y;
        for left in [Operand::Register(X), Operand::Number(x)] {
            for right in [Operand::Register(Y), Operand::Number(y)] {
                let tests = [Differs, Equals, Less, Greater].map(|test| test(left, right));
                let sums = [Set, Add, Subtract].map(|sum| sum(X, right));
                for command in tests.into_iter().chain(sums) {
                    let thought = Shortcut::new(&[command, act, act]).think(0, registers, || 0);
                    let mut after = registers;
                    let next = command.operate(0, &mut after);
                    let found = thought.map(|thought| (thought.command, thought.registers));
                    assert_eq!(found, Some((next, after)), "{command:?} with {x} and {y}");
                }
            }
        }
    }
}
