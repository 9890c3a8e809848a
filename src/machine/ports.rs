//! A machine's one input and one output.

use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use super::Log;
use super::log::push_with_room;

pub type Value = i64;

/// What reading the input gives.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Read {
    Value(Value),
    /// The pipe is empty but its writer lives.
    NotYet,
    Ended,
}

/// One thing a program wrote.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum Output {
    Number(Value),
    /// A value that is no number, as printed. It matches no expected output and fits no pipe.
    Other(Arc<str>),
}

impl fmt::Display for Output {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Number(number) => number.fmt(f),
            Self::Other(text) => text.fmt(f),
        }
    }
}

/// The output that whoever drives a machine need not see at once, so that a batch goes on past it.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Foreseen {
    #[default]
    Nothing,
    /// Any numbers, up to so many.
    Numbers(usize),
    /// Each of these in its place, but for the last.
    AllButLast(Arc<[Value]>),
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Ports {
    /// Everything that has arrived, read or not.
    pub input: Log<Value>,
    /// How much of the input has been read.
    pub taken: usize,
    /// Whether more input may yet arrive.
    pub open: bool,
    /// Written and not yet collected by whoever drives the machine.
    pub output: Vec<Output>,
    pub foreseen: Foreseen,
    /// How much has been written, collected or not.
    pub written: usize,
    /// How much of that was not foreseen.
    pub surprises: usize,
}

impl Ports {
    /// Ports whose whole input is known.
    pub fn with_input(input: impl IntoIterator<Item = Value>) -> Self {
        Self { input: input.into_iter().collect(), ..Self::default() }
    }

    #[inline]
    pub fn peek(&self) -> Read {
        match self.input.get(self.taken) {
            Some(&value) => Read::Value(value),
            None if self.open => Read::NotYet,
            None => Read::Ended,
        }
    }

    #[inline]
    pub fn read(&mut self) -> Read {
        let read = self.peek();
        self.taken += usize::from(matches!(read, Read::Value(_)));
        read
    }

    /// Whether a batch may go on if this is written next.
    #[inline]
    pub fn foresees(&self, value: Value) -> bool {
        match &self.foreseen {
            Foreseen::Nothing => false,
            Foreseen::Numbers(count) => self.written < *count,
            Foreseen::AllButLast(values) => {
                self.written + 1 < values.len() && values[self.written] == value
            }
        }
    }

    #[inline]
    pub fn write(&mut self, value: Value) {
        self.surprises += usize::from(!self.foresees(value));
        self.push(Output::Number(value));
    }

    /// Writes a value that is no number.
    pub fn write_other(&mut self, printed: Arc<str>) {
        self.surprises += 1;
        self.push(Output::Other(printed));
    }

    #[inline(always)]
    fn push(&mut self, output: Output) {
        self.written += 1;
        push_with_room(&mut self.output, output);
    }
}
