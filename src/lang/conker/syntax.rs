//! A program as it was written, with names numbered and expressions in postfix order.

use std::collections::HashMap;

use super::heap::Value;
use crate::machine::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    Range,
    Index,
}

impl Binary {
    pub fn symbol(self) -> &'static str {
        ["+", "-", "*", "/", "%", "==", "!=", "<", "<=", ">", ">=", "..", "[ ]"][self as usize]
    }
}

/// One step of an expression. Being flat, an expression of any length is walked and dropped without
/// recursion.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Term {
    Literal(Value),
    Name(usize),
    /// Gathers so many values.
    Array(usize),
    Binary(Binary),
    Negate,
    Len,
}

pub type Expression = Vec<Term>;

/// What one line says.
#[derive(Clone, Debug)]
pub enum StatementKind {
    /// `name[path]… = value`.
    Assign {
        name: usize,
        path: Vec<Expression>,
        value: Expression,
    },
    Send {
        value: Expression,
        to: Expression,
    },
    Receive {
        name: usize,
        from: Expression,
    },
    ReceiveAny {
        name: usize,
        sender: usize,
    },
    Evaluate(Expression),
    Exit,
    If(Expression),
    ElseIf(Expression),
    Else,
    While(Expression),
    Loop,
}

impl StatementKind {
    fn terms(&self) -> impl Iterator<Item = &Term> {
        let (many, first, second): (&[Expression], &[Term], &[Term]) = match self {
            Self::Assign { path, value, .. } => (path, value, &[]),
            Self::Send { value, to } => (&[], value, to),
            Self::Receive { from: only, .. }
            | Self::Evaluate(only)
            | Self::If(only)
            | Self::ElseIf(only)
            | Self::While(only) => (&[], only, &[]),
            Self::ReceiveAny { .. } | Self::Exit | Self::Else | Self::Loop => (&[], &[], &[]),
        };
        many.iter().flatten().chain(first).chain(second)
    }

    pub fn operators(&self) -> usize {
        let written = self
            .terms()
            .filter(|term| matches!(term, Term::Binary(_) | Term::Negate | Term::Len))
            .count();
        written + if let Self::Assign { path, .. } = self { path.len() } else { 0 }
    }

    /// One for the line, and one for each operator and each item of an array.
    pub fn size(&self) -> usize {
        let items = self.terms().map(|term| if let Term::Array(items) = term { *items } else { 0 });
        1 + self.operators() + items.sum::<usize>()
    }

    pub fn opens_block(&self) -> bool {
        matches!(self, Self::If(_) | Self::ElseIf(_) | Self::Else | Self::While(_) | Self::Loop)
    }

    /// Whether it carries on the `if` before it.
    pub fn is_alternative(&self) -> bool {
        matches!(self, Self::ElseIf(_) | Self::Else)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Place {
    pub span: Span,
    /// From 1.
    pub line: u32,
}

#[derive(Clone, Debug)]
pub struct Statement {
    pub kind: StatementKind,
    pub place: Place,
    /// Empty unless its kind opens one.
    pub block: Vec<Statement>,
}

/// The statements of `block`, with each `if` and its alternatives taken together.
pub fn chains(block: &[Statement]) -> impl Iterator<Item = &[Statement]> {
    block.chunk_by(|_, next| next.kind.is_alternative())
}

#[derive(Clone, Debug)]
pub struct Name {
    pub text: String,
    /// Where it first appears.
    pub span: Span,
    /// Whether the task ever gives it a value.
    pub local: bool,
}

/// The names that one task uses, in order of appearance.
#[derive(Debug, Default)]
pub struct Names<'a> {
    pub list: Vec<Name>,
    numbers: HashMap<&'a str, usize>,
}

impl<'a> Names<'a> {
    pub fn number(&mut self, text: &'a str, span: Span) -> usize {
        *self.numbers.entry(text).or_insert_with(|| {
            self.list.push(Name { text: text.into(), span, local: false });
            self.list.len() - 1
        })
    }
}

/// A `task` line and all that is under it.
#[derive(Debug)]
pub struct TaskText {
    pub name: String,
    /// Of the name.
    pub span: Span,
    /// `None` unless it is a multi-task.
    pub instances: Option<usize>,
    pub names: Vec<Name>,
    pub block: Vec<Statement>,
}
