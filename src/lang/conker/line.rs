//! Parses one line.

use super::heap::Value;
use super::lex::{KEYWORDS, Kind, Word};
use super::limits::{MAX_NAME, MAX_NESTING, MAX_TASKS};
use super::syntax::{Binary, Expression, Names, StatementKind, Term};
use crate::machine::{Diagnostic, Span, counted};

type Parsed<T> = Result<T, Diagnostic>;

/// From the loosest to the tightest.
const PRECEDENCE: [&[Binary]; 3] = [
    &[
        Binary::Equal,
        Binary::Unequal,
        Binary::Less,
        Binary::AtMost,
        Binary::Greater,
        Binary::AtLeast,
    ],
    &[Binary::Add, Binary::Subtract],
    &[Binary::Multiply, Binary::Divide, Binary::Remainder],
];

pub struct Line<'a, 'b> {
    rest: &'b [Word<'a>],
    /// Of the word read last.
    last: Span,
    names: &'b mut Names<'a>,
    terms: Expression,
    depth: usize,
}

impl<'a, 'b> Line<'a, 'b> {
    pub fn new(words: &'b [Word<'a>], names: &'b mut Names<'a>) -> Self {
        Self { rest: words, last: Span::default(), names, terms: Vec::new(), depth: 0 }
    }

    /// `task Name` or `task Name[count]`.
    pub fn header(mut self) -> Parsed<(Word<'a>, Option<usize>)> {
        if !self.take("task") {
            return Err(
                self.mistake("a statement must be indented under a line such as `task Main`")
            );
        }
        let name = self.own_name("a name for the task")?;
        let mut instances = None;
        if self.take("[") {
            let count = self.word(Kind::Number, "the number of instances")?;
            let limit = format!("a multi-task has from 1 to {}", counted(MAX_TASKS, "instance"));
            let allowed = count.text.parse().ok().filter(|count| (1..=MAX_TASKS).contains(count));
            instances = Some(allowed.ok_or(Diagnostic::at(count.span, limit))?);
            self.require("]")?;
        }
        self.end((name, instances))
    }

    pub fn statement(mut self) -> Parsed<StatementKind> {
        let text = |index: usize| self.rest.get(index).map(|word| word.text);
        let kind = match (text(0), text(1)) {
            (Some("task"), _) => return Err(self.mistake("a `task` line cannot be indented")),
            (Some("if"), _) => StatementKind::If(self.skip(1).full_expression()?),
            (Some("else"), Some("if")) => StatementKind::ElseIf(self.skip(2).full_expression()?),
            (Some("while"), _) => StatementKind::While(self.skip(1).full_expression()?),
            (Some("else"), None | Some(":")) => return self.skip(1).end(StatementKind::Else),
            (Some("loop"), _) => return self.skip(1).end(StatementKind::Loop),
            (Some("exit"), _) => return self.skip(1).end(StatementKind::Exit),
            (_, Some("<-")) => {
                let name = self.local("a name to receive into")?;
                if self.skip(1).take("?") {
                    StatementKind::ReceiveAny { name, sender: self.local("a name for the sender")? }
                } else {
                    StatementKind::Receive { name, from: self.full_expression()? }
                }
            }
            _ if self
                .rest
                .iter()
                .map(|word| word.text)
                .find(|&text| text == "=" || text == "->")
                == Some("=") =>
            {
                self.assignment()?
            }
            _ => {
                let value = self.full_expression()?;
                if self.take("->") {
                    StatementKind::Send { value, to: self.full_expression()? }
                } else {
                    StatementKind::Evaluate(value)
                }
            }
        };
        self.end(kind)
    }

    fn assignment(&mut self) -> Parsed<StatementKind> {
        let name = self.local("a name to assign to")?;
        let mut path = Vec::new();
        while self.take("[") {
            path.push(self.full_expression()?);
            self.require("]")?;
        }
        self.require("=")?;
        Ok(StatementKind::Assign { name, path, value: self.full_expression()? })
    }

    fn full_expression(&mut self) -> Parsed<Expression> {
        self.expression()?;
        Ok(std::mem::take(&mut self.terms))
    }

    fn expression(&mut self) -> Parsed<()> {
        if self.depth > MAX_NESTING {
            return Err(Diagnostic::at(
                self.last,
                format!("an expression may nest at most {MAX_NESTING} deep"),
            ));
        }
        self.depth += 1;
        self.binary(0)?;
        self.depth -= 1;
        Ok(())
    }

    fn binary(&mut self, level: usize) -> Parsed<()> {
        let Some(operators) = PRECEDENCE.get(level) else { return self.range() };
        self.binary(level + 1)?;
        while let Some(&operator) = operators.iter().find(|operator| self.take(operator.symbol())) {
            self.binary(level + 1)?;
            self.terms.push(Term::Binary(operator));
        }
        Ok(())
    }

    fn range(&mut self) -> Parsed<()> {
        let mut minuses = 0;
        while self.take("-") {
            minuses += 1;
        }
        // The lowest integer has no positive twin, so the sign is read with the digits.
        let signed = minuses > 0 && self.rest.first().is_some_and(|word| word.kind == Kind::Number);
        self.atom(signed)?;
        while self.take("[") {
            self.expression()?;
            self.require("]")?;
            self.terms.push(Term::Binary(Binary::Index));
        }
        for _ in usize::from(signed)..minuses {
            match self.terms.last_mut() {
                Some(Term::Literal(Value::Int(number))) if *number != i64::MIN => {
                    *number = -*number
                }
                _ => self.terms.push(Term::Negate),
            }
        }
        if self.take("..") {
            self.expression()?;
            self.terms.push(Term::Binary(Binary::Range));
        }
        Ok(())
    }

    fn atom(&mut self, negative: bool) -> Parsed<()> {
        let term = if self.take("(") {
            self.expression()?;
            return self.require(")");
        } else if self.take("[") {
            let mut items = 0;
            while !self.take("]") {
                self.expression()?;
                items += 1;
                if !self.take(",") && self.rest.first().is_none_or(|word| word.text != "]") {
                    return Err(self.expected("`,` or `]`"));
                }
            }
            Term::Array(items)
        } else if matches!(self.rest, [Word { text: "len", .. }, Word { text: "(", .. }, ..]) {
            self.skip(2).expression()?;
            self.require(")")?;
            Term::Len
        } else {
            self.simple(negative)?
        };
        self.terms.push(term);
        Ok(())
    }

    /// A literal or a name.
    fn simple(&mut self, negative: bool) -> Parsed<Term> {
        let words = [("null", Value::Null), ("true", Value::True), ("false", Value::False)];
        if let Some(&(_, value)) = words.iter().find(|(text, _)| self.take(text)) {
            return Ok(Term::Literal(value));
        }
        let Some(&Word { kind: Kind::Number, text, span }) = self.rest.first() else {
            let name = self.name("a value")?;
            return Ok(Term::Name(self.names.number(name.text, name.span)));
        };
        if !text.bytes().all(|byte| byte.is_ascii_digit()) {
            return Err(Diagnostic::at(
                span,
                "a number has only digits, and a name cannot start with one",
            ));
        }
        self.skip(1);
        let number = text
            .parse::<i128>()
            .ok()
            .and_then(|n| i64::try_from(if negative { -n } else { n }).ok());
        let too_large = || Diagnostic::at(span, "this number does not fit in 64 bits");
        number.map(|number| Term::Literal(Value::Int(number))).ok_or_else(too_large)
    }

    fn local(&mut self, wanted: &str) -> Parsed<usize> {
        let word = self.own_name(wanted)?;
        let number = self.names.number(word.text, word.span);
        self.names.list[number].local = true;
        Ok(number)
    }

    /// A name that the program may give a meaning to.
    fn own_name(&mut self, wanted: &str) -> Parsed<Word<'a>> {
        let word = self.name(wanted)?;
        if matches!(word.text, "$in" | "$out" | "$index") {
            return Err(Diagnostic::at(
                word.span,
                format!("`{}` is built in and cannot be changed", word.text),
            ));
        }
        Ok(word)
    }

    fn name(&mut self, wanted: &str) -> Parsed<Word<'a>> {
        match self.rest.first() {
            Some(word) if KEYWORDS.contains(&word.text) => Err(self.expected(wanted)),
            Some(word) if word.kind == Kind::Name && word.text.chars().count() > MAX_NAME => {
                Err(self.mistake(format!("a name has at most {MAX_NAME} characters")))
            }
            _ => self.word(Kind::Name, wanted),
        }
    }

    fn word(&mut self, kind: Kind, wanted: &str) -> Parsed<Word<'a>> {
        let word = *self
            .rest
            .first()
            .filter(|word| word.kind == kind)
            .ok_or_else(|| self.expected(wanted))?;
        self.skip(1);
        Ok(word)
    }

    fn skip(&mut self, count: usize) -> &mut Self {
        self.last = self.rest[count - 1].span;
        self.rest = &self.rest[count..];
        self
    }

    fn take(&mut self, text: &str) -> bool {
        let found = self.rest.first().is_some_and(|word| word.text == text);
        if found {
            self.skip(1);
        }
        found
    }

    fn require(&mut self, text: &str) -> Parsed<()> {
        if self.take(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    fn end<T>(&self, parsed: T) -> Parsed<T> {
        let Some(word) = self.rest.first() else { return Ok(parsed) };
        Err(match word.text {
            ":" => self.mistake("a block needs no `:`; just indent the lines under it"),
            "=" => self
                .mistake("`=` assigns, and starts a line of its own; `==` compares")
                .with_repair(word.span, "=="),
            "<-" => {
                self.mistake("a receive is a line of its own, with a plain name before the `<-`")
            }
            "(" => self.mistake("the only function is `len`"),
            _ if word.kind == Kind::Stray && word.text != ";" => {
                self.expected("the end of the line")
            }
            _ => self.mistake("the statement ends before this; each one needs a line of its own"),
        })
    }

    fn expected(&self, wanted: &str) -> Diagnostic {
        self.mistake(match self.rest.first() {
            Some(Word { text: "\"" | "'", .. }) => "Conker has no strings".into(),
            Some(word) => format!(
                "expected {wanted}, but found `{:.40}`",
                word.text.escape_debug().to_string()
            ),
            None => format!("expected {wanted} after this, but the line ends"),
        })
    }

    /// A mistake at the next word, or at the last if the line has ended.
    fn mistake(&self, message: impl Into<String>) -> Diagnostic {
        Diagnostic::at(self.rest.first().map_or(self.last, |word| word.span), message)
    }
}
