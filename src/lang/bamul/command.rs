//! Registers, hardware actions and operators.

use std::ops::{Index, IndexMut};

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Register {
    X,
    Y,
    I,
    J,
    T,
}

impl Register {
    pub const ALL: [Self; 5] = [Self::X, Self::Y, Self::I, Self::J, Self::T];

    pub fn letter(self) -> char {
        ['X', 'Y', 'I', 'J', 'T'][self as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Registers([i32; Register::ALL.len()]);

impl Index<Register> for Registers {
    type Output = i32;

    fn index(&self, register: Register) -> &i32 {
        &self.0[register as usize]
    }
}

impl IndexMut<Register> for Registers {
    fn index_mut(&mut self, register: Register) -> &mut i32 {
        &mut self.0[register as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    North,
    South,
    East,
    West,
}

impl Direction {
    /// One step, with x growing east and y south.
    pub fn offset(self) -> (i16, i16) {
        static OFFSETS: [(i16, i16); 4] = [(0, -1), (0, 1), (1, 0), (-1, 0)];
        OFFSETS[self as usize]
    }

    pub fn name(self) -> &'static str {
        ["north", "south", "east", "west"][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Move(Direction),
    Analyze,
    /// The deep analysis, `B`.
    Probe,
    Drill,
    Pick,
    Hand,
    Repair,
    Construct,
    /// X or Y.
    Report(Register),
}

impl Action {
    pub const ALL: [Self; 13] = [
        Self::Move(Direction::North),
        Self::Move(Direction::South),
        Self::Move(Direction::East),
        Self::Move(Direction::West),
        Self::Analyze,
        Self::Probe,
        Self::Drill,
        Self::Pick,
        Self::Hand,
        Self::Repair,
        Self::Construct,
        Self::Report(Register::X),
        Self::Report(Register::Y),
    ];

    pub fn letter(self) -> char {
        match self {
            Self::Move(direction) => ['N', 'S', 'E', 'W'][direction as usize],
            Self::Analyze => 'A',
            Self::Probe => 'B',
            Self::Drill => 'D',
            Self::Pick => 'P',
            Self::Hand => 'M',
            Self::Repair => 'R',
            Self::Construct => 'C',
            Self::Report(register) => register.letter(),
        }
    }

    pub fn cycles(self) -> u32 {
        match self {
            Self::Report(_) => 1,
            Self::Analyze => 4,
            Self::Move(_) | Self::Pick | Self::Hand => 5,
            Self::Drill | Self::Repair => 10,
            Self::Probe => 20,
            Self::Construct => 50,
        }
    }

    /// As in "it cannot …".
    pub fn verb(self) -> &'static str {
        match self {
            Self::Move(direction) => {
                ["move north", "move south", "move east", "move west"][direction as usize]
            }
            Self::Analyze => "analyze",
            Self::Probe => "analyze deeply",
            Self::Drill => "drill",
            Self::Pick => "pick up",
            Self::Hand => "hand over",
            Self::Repair => "repair",
            Self::Construct => "build",
            Self::Report(_) => "report",
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    Register(Register),
    Number(i32),
}

impl Operand {
    #[inline(always)]
    fn value(self, registers: &Registers) -> i32 {
        match self {
            Self::Register(register) => registers[register],
            Self::Number(number) => number,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    Act(Action),
    Differs(Operand, Operand),
    Equals(Operand, Operand),
    Less(Operand, Operand),
    Greater(Operand, Operand),
    Set(Register, Operand),
    Add(Register, Operand),
    Subtract(Register, Operand),
    Anchor,
    /// To the command of this number.
    Jump(u32),
}

impl Command {
    /// Does the operator that is command number `at`, and gives the number of the command to do
    /// next.
    #[inline(always)]
    pub(super) fn operate(self, at: usize, registers: &mut Registers) -> usize {
        let holds = match self {
            Self::Act(_) | Self::Anchor => true,
            Self::Jump(to) => return to as usize,
            Self::Differs(left, right) => left.value(registers) != right.value(registers),
            Self::Equals(left, right) => left.value(registers) == right.value(registers),
            Self::Less(left, right) => left.value(registers) < right.value(registers),
            Self::Greater(left, right) => left.value(registers) > right.value(registers),
            Self::Set(register, value) => {
                registers[register] = value.value(registers);
                true
            }
            Self::Add(register, value) => {
                registers[register] = registers[register].wrapping_add(value.value(registers));
                registers[register] != 0
            }
            Self::Subtract(register, value) => {
                registers[register] = registers[register].wrapping_sub(value.value(registers));
                registers[register] != 0
            }
        };
        at + if holds { 1 } else { 2 }
    }

    /// Its sign and its two operands, if it has them.
    pub(super) fn binary(self) -> Option<(char, Operand, Operand)> {
        match self {
            Self::Differs(left, right) => Some(('!', left, right)),
            Self::Equals(left, right) => Some(('&', left, right)),
            Self::Less(left, right) => Some(('<', left, right)),
            Self::Greater(left, right) => Some(('>', left, right)),
            Self::Set(register, value) => Some(('=', Operand::Register(register), value)),
            Self::Add(register, value) => Some(('+', Operand::Register(register), value)),
            Self::Subtract(register, value) => Some(('-', Operand::Register(register), value)),
            Self::Act(_) | Self::Anchor | Self::Jump(_) => None,
        }
    }
}
