//! Colours, hover help, warnings and command numbers for BAMUL source.

use super::lex::{Word, lex};
use super::{Action, Chain, Command, Operand, Register, foreign, value_name};
use crate::machine::{Diagnostic, Note, Span, Token, counted};

pub fn highlight(source: &str) -> Vec<(Span, Token)> {
    let mut tokens = Vec::new();
    lex(source, |span, token| tokens.push((span, token))).for_each(drop);
    tokens
}

pub fn help(source: &str, offset: usize) -> Option<String> {
    let (number, (word, _)) =
        lex(source, |_, _| {}).enumerate().find(|(_, (_, span))| span.contains(offset))?;
    let text = match word.ok()? {
        Word::Plain(Command::Act(action)) => {
            format!(
                "{} ({}) {}",
                action.letter(),
                counted(action.cycles(), "cycle"),
                action_help(action)
            )
        }
        Word::Plain(operator) => operator_help(operator)?,
        Word::Anchor(letter) => {
            format!("An anchor: G{} jumps here. A skip can skip it, too.", letter as char)
        }
        Word::JumpToAnchor(letter) => format!("Jumps to the anchor :{}.", letter as char),
        Word::JumpToNumber(to) => {
            format!("Jumps to command {to}, counting from 0 with anchors included.")
        }
    };
    Some(format!("{text}\nThis is command {number}."))
}

fn action_help(action: Action) -> String {
    let text = match action {
        Action::Move(direction) => {
            return format!(
                "moves one square {}. Against bedrock it only takes the time.",
                direction.name()
            );
        }
        Action::Report(register) => {
            return format!("reports the register {} as output.", register.letter());
        }
        Action::Analyze => {
            "puts the next thing on this square in X: other units (1 enemy, 2 friend, 3 neutral), \
             then loose materials, then common deposits. A 0 ends the list, which then begins \
             again; so does a move."
        }
        Action::Probe => {
            "puts the first rare deposit on this square (21 to 25) in X, or 0 if there is none."
        }
        Action::Drill => {
            "drills one piece of material T loose, or takes a hit point from a unit of type T."
        }
        Action::Pick => "loads a loose piece of the material in T, unless the cargo is full.",
        Action::Hand => {
            "hands all cargo to a unit of type T as far as it fits, lowest material number first."
        }
        Action::Repair => {
            "gives a hit point back to another unit of type T. A wreck starts its program afresh."
        }
        Action::Construct => {
            "gives the site here what it needs from the cargo and, if that is all, builds one \
             stage."
        }
    };
    text.into()
}

fn operator_help(operator: Command) -> Option<String> {
    let (sign, left, right) = operator.binary()?;
    let names_things =
        matches!(left, Operand::Register(Register::X | Register::T)) && "=&!".contains(sign);
    let show = |operand| match operand {
        Operand::Register(register) => register.letter().to_string(),
        Operand::Number(number) => match value_name(number).filter(|_| names_things) {
            Some(name) => format!("{number} ({name})"),
            None => number.to_string(),
        },
    };
    let left = show(left);
    let right = show(right);
    Some(match sign {
        '!' => format!("Does the next command only if {left} differs from {right}."),
        '&' => format!("Does the next command only if {left} equals {right}."),
        '<' => format!("Does the next command only if {left} is less than {right}."),
        '>' => format!("Does the next command only if {left} is greater than {right}."),
        '+' => format!("Adds {right} to {left}, and skips the next command if that makes 0."),
        '-' => {
            format!("Subtracts {right} from {left}, and skips the next command if that makes 0.")
        }
        _ => format!("Sets {left} to {right}. It never skips."),
    })
}

/// `target_preset` if the world gives some robot a T to start with.
pub fn warnings(source: &str, target_preset: bool) -> Vec<Diagnostic> {
    let Ok(Chain { commands, places, .. }) = Chain::parse(source, 0) else { return Vec::new() };
    let mut found: Vec<_> = foreign::warnings(source, &places).collect();
    let sets_target = |command: &Command| {
        matches!(
            command,
            Command::Set(Register::T, _)
                | Command::Add(Register::T, _)
                | Command::Subtract(Register::T, _)
        )
    };
    let needs_target = |command: &Command| {
        matches!(
            command,
            Command::Act(Action::Drill | Action::Pick | Action::Hand | Action::Repair)
        )
    };
    if !target_preset
        && !commands.iter().any(sets_target)
        && let Some(at) = commands.iter().position(needs_target)
    {
        found.push(Diagnostic::at(
            places[at],
            "this acts on the target in T, but nothing sets T: try `=T11`",
        ));
    }
    for (at, (command, &place)) in commands.iter().zip(&places).enumerate() {
        let compares = command.binary().is_some_and(|(sign, ..)| "!&<>".contains(sign));
        match (command, commands.get(at + 1)) {
            (&Command::Set(Register::T, Operand::Number(target)), _)
                if target != 0 && value_name(target).is_none() =>
            {
                let message =
                    format!("{target} is no unit type (1 to 3) or material (11 to 14, 21 to 25)");
                found.push(Diagnostic::at(place, message));
            }
            (_, None | Some(Command::Anchor)) if compares => {
                found.push(Diagnostic::at(
                    place,
                    "this test decides nothing: it can skip only the very next command",
                ));
            }
            _ => {}
        }
    }
    found
}

/// The number of each line's first command, in a program that jumps by number.
pub fn command_numbers(source: &str) -> Vec<Note> {
    let words = || lex(source, |_, _| {});
    if !words().any(|(word, _)| matches!(word, Ok(Word::JumpToNumber(_)))) {
        return Vec::new();
    }
    let mut notes = Vec::new();
    let mut last = 0;
    for (number, (_, span)) in words().enumerate() {
        let offset = span.start as usize;
        if number == 0 || source[last..offset].contains('\n') {
            notes.push(Note { offset, text: format!("#{number}") });
        }
        last = offset;
    }
    notes
}
