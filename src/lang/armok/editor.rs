//! Colours, hover help and routine numbers for Armok source.

use std::collections::BTreeMap;

use super::parse::{Lexeme, lex};
use super::{Orders, Task};
use crate::machine::{Note, Span, Token};

pub fn highlight(source: &str) -> Vec<(Span, Token)> {
    let token = |lexeme| match lexeme {
        Lexeme::Task(Task::Right | Task::Left) => Token::Control,
        Lexeme::Task(Task::Mine) => Token::Action,
        Lexeme::Task(Task::Dump) => Token::Name,
        Lexeme::Task(_) => Token::Channel,
        Lexeme::Routine { .. } => Token::Definition,
        Lexeme::Open | Lexeme::Close => Token::Operator,
        Lexeme::Times(_) => Token::Number,
        Lexeme::Comment => Token::Comment,
        Lexeme::Other => Token::Ignored,
    };
    lex(source).map(|(lexeme, span)| (span, token(lexeme))).collect()
}

pub fn help(source: &str, offset: usize) -> Option<String> {
    let lexemes: Vec<_> = lex(source).collect();
    let index = lexemes.iter().position(|(_, span)| span.contains(offset))?;
    let text = match lexemes[index].0 {
        Lexeme::Task(task) => {
            return Some(match run_length(&lexemes, index, task) {
                1 => task_help(task).into(),
                run => format!("{run} in a row.\n{}", task_help(task)),
            });
        }
        Lexeme::Routine { dwarf: true } => {
            "+ starts a dwarf on tile 1. The tasks that follow are his routine."
        }
        Lexeme::Routine { dwarf: false } => {
            "- starts a subroutine, called by the number shown in the gutter."
        }
        Lexeme::Open | Lexeme::Close => "( … )*N repeats a group, which may hold whole dwarves.",
        Lexeme::Times(_) => {
            "*N repeats the task or group just before it. Turns and size are as if written out."
        }
        Lexeme::Other => "Armok ignores this character.",
        Lexeme::Comment => return None,
    };
    Some(text.into())
}

/// How many times `task` is done without a break, around the lexeme at `index`.
fn run_length(lexemes: &[(Lexeme, Span)], index: usize, task: Task) -> usize {
    let belongs = |(lexeme, _): &&(Lexeme, Span)| {
        *lexeme == Lexeme::Task(task) || matches!(lexeme, Lexeme::Times(_))
    };
    let first = index - lexemes[..index].iter().rev().take_while(belongs).count();
    let mut run = 0_usize;
    let mut task_end = None;
    for (lexeme, span) in lexemes[first..].iter().take_while(belongs) {
        match *lexeme {
            Lexeme::Times(times) if task_end.take() == Some(span.start) => {
                run = (run - 1).saturating_add(times)
            }
            Lexeme::Times(_) => {}
            _ => {
                run = run.saturating_add(1);
                task_end = Some(span.end);
            }
        }
    }
    run
}

fn task_help(task: Task) -> &'static str {
    match task {
        Task::Right => "> steps right. Walking into solid wall is fatal.",
        Task::Left => "< steps left. Tile 0 is magma.",
        Task::Mine => {
            "m takes a rock from the tile to the right, first breaking solid wall into a pile of \
             64."
        }
        Task::Dump => {
            "d drops one rock on the tile to the left. Empty-handed, it just passes the turn."
        }
        Task::Work | Task::End => {
            "w works the workshop here, or builds one from the rocks in hand: 1 trader, 2 \
             manager, 3 appraiser; under deep rules also 4 jail, 5 mayor, 6 lever, 7 nursery. Any \
             other number means madness."
        }
    }
}

/// The number of each routine, or the range of them that a repeated `+` or `-` makes.
pub fn routine_numbers(source: &str) -> Vec<Note> {
    let Ok(orders) = Orders::parse(source) else { return Vec::new() };
    let line_starts: Vec<_> = source.match_indices('\n').map(|(at, _)| at + 1).collect();
    let mut lines = BTreeMap::new();
    for (routine, number) in orders.routines.iter().zip(1..) {
        let offset = routine.place as usize;
        let line = line_starts.partition_point(|&start| start <= offset);
        lines.entry(line).or_insert(RoutinesOnLine { offset, first: number, last: number }).last =
            number;
    }
    let note = |RoutinesOnLine { offset, first, last }| Note {
        offset,
        text: if first == last { format!("#{first}") } else { format!("#{first}-{last}") },
    };
    lines.into_values().map(note).collect()
}

struct RoutinesOnLine {
    offset: usize,
    first: usize,
    last: usize,
}
