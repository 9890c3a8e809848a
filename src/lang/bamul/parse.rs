//! Turns text into a chain of commands with its jumps resolved.

use super::lex::{LexError, Word, lex};
use super::shortcut::Shortcut;
use super::{Command, Operand, Register, foreign};
use crate::machine::{Diagnostic, Position, Span};

/// How many names there are for anchors.
const LETTERS: usize = 26;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Chain {
    pub commands: Vec<Command>,
    /// Where each command stands.
    pub places: Vec<Span>,
    pub(super) shortcut: Shortcut,
}

/// Every program of a run, numbered as the files of a [`Span`] are.
#[derive(Clone, Debug, PartialEq)]
pub struct Chains {
    pub all: Vec<Chain>,
    /// How many of them, from the first, the player wrote.
    pub own: usize,
    /// Whether what the player wrote uses J, and so can tell if there is input.
    pub(super) uses_input: bool,
}

impl Chain {
    pub fn parse(source: &str, file: usize) -> Result<Self, Diagnostic> {
        let mut words: Vec<(Word, Span)> = Vec::new();
        let mut anchors = [None::<usize>; LETTERS];
        for (word, span) in lex(source, |_, _| {}) {
            let span = span.in_file(file);
            let word = word.map_err(|error| explain(error, span, source))?;
            if let Word::Anchor(letter) = word
                && let Some(first) = anchors[usize::from(letter - b'A')].replace(words.len())
            {
                let (_, first_place) = words[first];
                let line = Position::of(source, first_place.start as usize).line;
                let message =
                    format!("the anchor `:{}` is already defined on line {line}", letter as char);
                return Err(Diagnostic::at(span, message));
            }
            words.push((word, span));
        }
        let resolve = |&(word, span): &(Word, Span)| match word {
            Word::Plain(command) => Ok(command),
            Word::Anchor(_) => Ok(Command::Anchor),
            Word::JumpToAnchor(letter) => anchors[usize::from(letter - b'A')]
                .map(|to| Command::Jump(to as u32))
                .ok_or_else(|| {
                    Diagnostic::at(
                        span,
                        format!("there is no anchor `:{}` to jump to", letter as char),
                    )
                }),
            Word::JumpToNumber(to) if usize::try_from(to).is_ok_and(|to| to < words.len()) => {
                Ok(Command::Jump(to as u32))
            }
            Word::JumpToNumber(to) => {
                let message = format!(
                    "there is no command {to}: they are numbered from 0 to {}",
                    words.len() - 1
                );
                Err(Diagnostic::at(span, message))
            }
        };
        let commands = words.iter().map(resolve).collect::<Result<Vec<_>, _>>()?;
        let places = words.iter().map(|&(_, span)| span).collect();
        Ok(Self { shortcut: Shortcut::new(&commands), commands, places })
    }

    /// The commands with no comments, anchor names or choice of spacing.
    pub(super) fn written_out(&self) -> String {
        let operand = |operand| match operand {
            Operand::Register(register) => register.letter().to_string(),
            Operand::Number(number) => number.to_string(),
        };
        let write = |command: &Command| match (*command, command.binary()) {
            (_, Some((sign, left, right))) => {
                format!("{sign}{} {};", operand(left), operand(right))
            }
            (Command::Act(action), _) => format!("{};", action.letter()),
            (Command::Jump(to), _) => format!("G{to};"),
            _ => ":;".into(),
        };
        self.commands.iter().map(write).collect()
    }
}

impl Chains {
    pub(super) fn parse<'a>(
        sources: impl Iterator<Item = &'a str>,
        own: usize,
    ) -> Result<Self, Diagnostic> {
        let all: Vec<_> = sources
            .enumerate()
            .map(|(file, text)| Chain::parse(text, file))
            .collect::<Result<_, _>>()?;
        let mut operators = all[..own]
            .iter()
            .flat_map(|chain| &chain.commands)
            .filter_map(|command| command.binary());
        let uses_input = operators
            .any(|(_, left, right)| [left, right].contains(&Operand::Register(Register::J)));
        Ok(Self { all, own, uses_input })
    }
}

fn explain(error: LexError, span: Span, source: &str) -> Diagnostic {
    if let Some(error) = foreign::explain(source, span.start as usize) {
        return error.in_file(span.file as usize);
    }
    let first = source[span.range()].chars().next().unwrap_or_default();
    let message = match error {
        LexError::OutOfRange(number) => {
            let number = Span { file: span.file, ..number };
            return Diagnostic::at(number, "a number must be from -2147483648 to 2147483647");
        }
        LexError::Unknown if first.is_ascii_digit() => {
            "this number belongs to no command; white space ends a number".into()
        }
        LexError::Unknown if "IJTijt".contains(first) => {
            format!("`{first}` is a register and not a command; only X and Y can be reported")
        }
        LexError::Unknown => format!("`{}` is not a command", first.escape_debug()),
        LexError::NeedsRegister => {
            format!("`{first}` needs a register first (X, Y, I, J or T), as in `{first}X1`")
        }
        LexError::NeedsOperand => {
            format!("`{first}` lacks an operand: a register or a number, as in `{first}X1`")
        }
        LexError::NeedsLetter => {
            "an anchor needs a letter from A to Z after its colon, as in `:A`".into()
        }
        LexError::NeedsTarget => {
            "a jump needs an anchor's letter or a command's number, as in `GA` or `G12`".into()
        }
    };
    Diagnostic::at(span, message)
}
