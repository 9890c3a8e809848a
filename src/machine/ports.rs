//! A machine's one input and one output.

use std::fmt;
use std::sync::Arc;

use serde::Serialize;

use super::Log;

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
}

impl Ports {
    /// Ports whose whole input is known.
    pub fn with_input(input: impl IntoIterator<Item = Value>) -> Self {
        Self { input: input.into_iter().collect(), ..Self::default() }
    }

    pub fn peek(&self) -> Read {
        match self.input.get(self.taken) {
            Some(&value) => Read::Value(value),
            None if self.open => Read::NotYet,
            None => Read::Ended,
        }
    }

    pub fn read(&mut self) -> Read {
        let read = self.peek();
        self.taken += usize::from(matches!(read, Read::Value(_)));
        read
    }

    pub fn write(&mut self, value: Value) {
        self.output.push(Output::Number(value));
    }
}
