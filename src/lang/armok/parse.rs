//! From source text to written-out routines.

use crate::machine::{Cleaned, Diagnostic, Span, counted};

/// The most instructions in a written-out program.
pub const MAX_EXPANDED: usize = 4_000_000;
/// The most dwarves there may ever be in one run, the dead included.
pub const MAX_DWARVES: usize = 100_000;
/// The most tasks of one kind that shorthand writes without `*N`.
const LONGEST_PLAIN_RUN: usize = 3;
/// The place of a task that was added in the sandbox, and so is nowhere in the source.
pub(super) const NOWHERE: u32 = u32::MAX;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Right,
    Left,
    Mine,
    Dump,
    Work,
    /// Follows the last task of every routine.
    End,
}

impl Task {
    pub fn symbol(self) -> char {
        ['>', '<', 'm', 'd', 'w', ' '][self as usize]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Lexeme {
    Task(Task),
    /// `+` if it starts a dwarf, else `-`.
    Routine {
        dwarf: bool,
    },
    Open,
    Close,
    /// `*N`, wherever it stands.
    Times(usize),
    Comment,
    Other,
}

/// Splits `source` into pieces that cover all but its white space.
pub(super) fn lex(source: &str) -> impl Iterator<Item = (Lexeme, Span)> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let rest = source[end..].trim_start();
        let first = rest.chars().next()?;
        let (lexeme, len) = match first.to_ascii_lowercase() {
            '>' => (Lexeme::Task(Task::Right), 1),
            '<' => (Lexeme::Task(Task::Left), 1),
            'm' => (Lexeme::Task(Task::Mine), 1),
            'd' => (Lexeme::Task(Task::Dump), 1),
            'w' => (Lexeme::Task(Task::Work), 1),
            '+' | '-' => (Lexeme::Routine { dwarf: first == '+' }, 1),
            '(' => (Lexeme::Open, 1),
            ')' => (Lexeme::Close, 1),
            '#' => (Lexeme::Comment, rest.find(['\n', '\r']).unwrap_or(rest.len())),
            '*' => match rest[1..].bytes().take_while(u8::is_ascii_digit).count() {
                0 => (Lexeme::Other, 1),
                digits => {
                    (Lexeme::Times(rest[1..=digits].parse().unwrap_or(usize::MAX)), digits + 1)
                }
            },
            _ => (Lexeme::Other, first.len_utf8()),
        };
        let start = source.len() - rest.len();
        end = start + len;
        Some((lexeme, Span::new(start, end)))
    })
}

#[derive(Clone, Copy)]
pub(super) struct Expanded {
    /// `None` for the `+` or `-` that starts a routine.
    pub task: Option<Task>,
    pub offset: u32,
}

/// The instructions of `source`, with every repeat written out.
pub(super) fn expand(source: &str) -> Result<Vec<Expanded>, Diagnostic> {
    let mut written = Vec::new();
    let mut groups = Vec::new();
    // Where the thing that a `*N` would repeat begins in `written`, and where it ends in the
    // source.
    let mut repeatable = None;
    // What `*0` throws away counts too, or a short text could take for ever to expand.
    let mut discarded = 0;
    for (lexeme, span) in lex(source) {
        let previous = repeatable.take().filter(|&(_, end)| end == span.start);
        match (lexeme, previous) {
            (Lexeme::Task(task), _) => {
                repeatable = Some((written.len(), span.end));
                written.push(Expanded { task: Some(task), offset: span.start });
            }
            (Lexeme::Routine { .. }, _) => {
                written.push(Expanded { task: None, offset: span.start })
            }
            (Lexeme::Open, _) => groups.push(written.len()),
            (Lexeme::Close, _) => repeatable = groups.pop().map(|start| (start, span.end)),
            (Lexeme::Times(0), Some((start, _))) => {
                discarded += written.len() - start;
                written.truncate(start);
            }
            (Lexeme::Times(times), Some((start, _))) if start < written.len() => {
                let end = written.len();
                if (end - start).saturating_mul(times).saturating_add(start + discarded)
                    > MAX_EXPANDED
                {
                    return Err(too_long(span));
                }
                (1..times).for_each(|_| written.extend_from_within(start..end));
            }
            _ => {}
        }
        if written.len() > MAX_EXPANDED {
            return Err(too_long(span));
        }
    }
    Ok(written)
}

fn too_long(span: Span) -> Diagnostic {
    Diagnostic::at(
        span,
        format!("written out, the program would have more than {}", counted(MAX_EXPANDED, "task")),
    )
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Routine {
    /// The index of its first task.
    pub start: u32,
    /// Whether it was started by `+`.
    pub dwarf: bool,
    /// The offset of its `+` or `-`.
    pub(super) place: u32,
}

/// A written-out program: all routines end to end.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Orders {
    pub tasks: Vec<Task>,
    /// The offset in the source of each task.
    pub(super) places: Vec<u32>,
    pub routines: Vec<Routine>,
}

impl Orders {
    pub fn parse(source: &str) -> Result<Self, Diagnostic> {
        let mut orders = Self::default();
        let mut dwarves = 0;
        for Expanded { task, offset: place } in expand(source)? {
            let here = Span::new(place as usize, place as usize + 1);
            match task {
                Some(_) if orders.routines.is_empty() => {
                    let message = "this task belongs to nobody: start a dwarf with `+` or a \
                                   subroutine with `-` first";
                    return Err(Diagnostic::at(here, message));
                }
                Some(task) => orders.push(task, place),
                None => {
                    orders.end_routine();
                    let dwarf = source.as_bytes()[place as usize] == b'+';
                    dwarves += usize::from(dwarf);
                    if dwarves > MAX_DWARVES {
                        return Err(Diagnostic::at(here, too_many_dwarves()));
                    }
                    orders.routines.push(Routine {
                        start: orders.tasks.len() as u32,
                        dwarf,
                        place,
                    });
                }
            }
        }
        orders.end_routine();
        Ok(orders)
    }

    pub(super) fn restore_places(&mut self, source: &Cleaned) {
        let starts = self.routines.iter_mut().map(|routine| &mut routine.place);
        for place in self.places.iter_mut().chain(starts).filter(|place| **place != NOWHERE) {
            *place = source.typed_offset(*place as usize) as u32;
        }
    }

    pub(super) fn push(&mut self, task: Task, place: u32) {
        self.tasks.push(task);
        self.places.push(place);
    }

    fn end_routine(&mut self) {
        if !self.routines.is_empty() {
            self.push(Task::End, NOWHERE);
        }
    }

    /// The first task of routine `number`, counting from 1.
    pub fn entry(&self, number: i64) -> Option<u32> {
        Some(self.routines.get(usize::try_from(number).ok()?.checked_sub(1)?)?.start)
    }

    /// The tasks from `next` to the end of their routine.
    pub fn rest(&self, next: u32) -> impl Iterator<Item = Task> {
        self.tasks[next as usize..].iter().copied().take_while(|&task| task != Task::End)
    }

    pub fn place(&self, task: u32) -> Option<Span> {
        let place = self.places[task as usize];
        (place != NOWHERE).then(|| Span::new(place as usize, place as usize + 1))
    }

    /// One routine to a line, as the author's interpreter takes them.
    pub fn written_out(&self) -> String {
        let mut text = String::new();
        for routine in &self.routines {
            text.push(if routine.dwarf { '+' } else { '-' });
            text.extend(self.rest(routine.start).map(Task::symbol));
            text.push('\n');
        }
        text
    }
}

pub(super) fn too_many_dwarves() -> String {
    format!("a fortress has room for {}, the dead included", counted(MAX_DWARVES, "dwarf"))
}

/// Tasks as a player would write them, with `*N` for runs; cut off with `…` past `limit` bytes.
pub fn shorthand(tasks: impl Iterator<Item = Task>, limit: usize) -> String {
    let mut tasks = tasks.peekable();
    let mut text = String::new();
    while let Some(task) = tasks.next() {
        if text.len() >= limit {
            return text + "…";
        }
        match 1 + std::iter::from_fn(|| tasks.next_if_eq(&task)).count() {
            run @ ..=LONGEST_PLAIN_RUN => text.extend(std::iter::repeat_n(task.symbol(), run)),
            run => text += &format!("{}*{run} ", task.symbol()),
        }
    }
    text.trim_end().into()
}
