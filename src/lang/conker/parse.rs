//! Gathers a text's lines into blocks and tasks, by their indentation.

use std::fmt::Write;
use std::iter::Peekable;

use super::foreign;
use super::lex::{self, Word};
use super::limits::MAX_NESTING;
use super::line::Line;
use super::syntax::{Names, Place, Statement, StatementKind, TaskText};
use crate::machine::{Diagnostic, Span};

#[derive(Default)]
pub struct Text {
    pub tasks: Vec<TaskText>,
    pub size: usize,
    /// Each line as its depth and its words.
    pub canonical: String,
}

/// A line that has code on it.
struct Row<'a> {
    indent: &'a str,
    words: Vec<Word<'a>>,
    place: Place,
}

struct Parser<R: Iterator> {
    rows: Peekable<R>,
    text: Text,
}

pub fn parse(source: &str, file: usize) -> Result<Text, Diagnostic> {
    let rows = lex::lines(source).zip(1..).filter_map(|((offset, text), line)| {
        let mut words = lex::code(text, offset);
        words.iter_mut().for_each(|word| word.span = word.span.in_file(file));
        let span = Span { end: words.last()?.span.end, ..words.first()?.span };
        Some(Row {
            indent: &text[..span.start as usize - offset],
            words,
            place: Place { span, line },
        })
    });
    let mut parser = Parser { rows: rows.peekable(), text: Text::default() };
    while let Some(row) = parser.rows.next() {
        parser.task(&row)?;
    }
    Ok(parser.text)
}

impl<'a, R: Iterator<Item = Row<'a>>> Parser<R> {
    fn task(&mut self, row: &Row<'a>) -> Result<(), Diagnostic> {
        let mut names = Names::default();
        let (name, instances) = Line::new(&row.words, &mut names)
            .header()
            .map_err(|error| foreign::explain(&row.words, error))?;
        if !row.indent.is_empty() {
            return Err(Diagnostic::at(row.place.span, "a `task` line cannot be indented"));
        }
        self.record(row, 0, 1);
        let block = self.block(row, 1, &mut names)?;
        self.text.tasks.push(TaskText {
            name: name.text.into(),
            span: name.span,
            instances,
            names: names.list,
            block,
        });
        Ok(())
    }

    /// The lines under `opener`. There is always one, so every round of a `loop` takes a turn.
    fn block(
        &mut self,
        opener: &Row<'a>,
        depth: usize,
        names: &mut Names<'a>,
    ) -> Result<Vec<Statement>, Diagnostic> {
        if depth > MAX_NESTING {
            return Err(Diagnostic::at(
                opener.place.span,
                format!("blocks may nest at most {MAX_NESTING} deep"),
            ));
        }
        let mut block: Vec<Statement> = Vec::new();
        let indent = self.rows.peek().map_or("", |row| row.indent);
        while let Some(row) = self.rows.next_if(|row| !opener.indent.starts_with(row.indent)) {
            if row.indent != indent || !indent.starts_with(opener.indent) {
                return Err(misaligned(&row, indent, &block));
            }
            let kind = Line::new(&row.words, names)
                .statement()
                .map_err(|error| foreign::explain(&row.words, error))?;
            let follows_if = block.last().is_some_and(|last| {
                matches!(last.kind, StatementKind::If(_) | StatementKind::ElseIf(_))
            });
            if kind.is_alternative() && !follows_if {
                return Err(Diagnostic::at(
                    row.words[0].span,
                    "this `else` does not line up under an `if`",
                ));
            }
            self.record(&row, depth, kind.size());
            let inner =
                if kind.opens_block() { self.block(&row, depth + 1, names)? } else { Vec::new() };
            block.push(Statement { kind, place: row.place, block: inner });
        }
        if block.is_empty() {
            let message =
                format!("this `{}` needs an indented statement under it", opener.words[0].text);
            return Err(Diagnostic::at(opener.place.span, message));
        }
        Ok(block)
    }

    fn record(&mut self, row: &Row, depth: usize, size: usize) {
        self.text.size += size;
        _ = write!(self.text.canonical, "{depth}");
        self.text
            .canonical
            .extend(row.words.iter().flat_map(|word| [" ", word.text]).chain(["\n"]));
    }
}

fn misaligned(row: &Row, indent: &str, before: &[Statement]) -> Diagnostic {
    let deeper = row.indent.starts_with(indent);
    let message = match before.last() {
        Some(last) if deeper && last.block.is_empty() => {
            "this line is indented, but the one before opens no block"
        }
        Some(_) if deeper || indent.starts_with(row.indent) => {
            "this line does not line up with any block above it"
        }
        _ => "this line and the ones above mix tabs and spaces; indent them alike",
    };
    Diagnostic::at(row.place.span, message)
}
