//! Colours and hover help for Orcish text, with no Orc to ask.

use std::collections::BTreeSet;

use super::ear::Ear;
use super::werd::{Core, Directive, NAME_LEN, Primitive, core_at, core_xt, numba};
use super::{Chaz, Complaint, DataKind, Width};
use crate::machine::{Span, Token};

/// The most tokens of a definition that its help shows.
const TOKENS_SHOWN: usize = 60;

#[derive(Clone, Copy, PartialEq)]
enum Piece {
    Comment,
    Numba,
    Core(Core, &'static str),
    /// The name after a `:`.
    NewName,
    Werd,
}

/// Calls `found` with each token and comment, following just enough of the compiler to tell names
/// from numbaz.
fn scan(source: &str, width: Width, mut found: impl FnMut(Piece, Chaz, Span)) {
    let mut taught = BTreeSet::new();
    let mut naming = None;
    let mut defining = false;
    let unclosed = Ear::default().read(source, |ear| {
        if ear.comment().is_some() {
            found(Piece::Comment, Chaz::default(), ear.place().unwrap_or_default());
            return ear.clear();
        }
        let heard = ear.next_token(width, |run| {
            naming.is_some() || (run.len() == NAME_LEN && taught.contains(&Chaz::new(run)))
        });
        let after = naming.take();
        let piece = match core_xt(&heard.text).and_then(core_at) {
            _ if after == Some(Directive::Define) => {
                defining = Complaint::about(&heard.text).is_none();
                taught.extend(defining.then_some(heard.text));
                Piece::NewName
            }
            Some(&(_, core, help)) => Piece::Core(core, help),
            None if heard.numba.or(numba(&heard.text, width)).is_some() => Piece::Numba,
            None => Piece::Werd,
        };
        match piece {
            _ if after.is_some() => {}
            Piece::Core(Core::Directive(Directive::Define), _) if defining => defining = false,
            Piece::Core(Core::Directive(Directive::Grunt), _) => defining = !defining,
            Piece::Core(
                Core::Directive(
                    directive @ (Directive::Define
                    | Directive::Tick
                    | Directive::Ask
                    | Directive::Forget),
                ),
                _,
            ) => {
                naming = Some(directive);
            }
            _ => {}
        }
        found(piece, heard.text, heard.place.unwrap_or_default());
    });
    if let Some(start) = unclosed {
        found(Piece::Comment, Chaz::default(), Span { end: source.len() as u32, ..start });
    }
}

/// How many tokens a text has besides its comments, and the text with one space after each token or
/// comment.
///
/// Comments are kept because a program can read them from the gab: were they left out, a table of
/// the answers to its own fresh cases could be put in one.
pub fn size_and_canonical(source: &str, width: Width) -> (usize, Vec<u8>) {
    let mut size = 0;
    let mut canonical = Vec::new();
    scan(source, width, |piece, text, span| {
        size += usize::from(piece != Piece::Comment);
        canonical.extend_from_slice(if piece == Piece::Comment {
            &source.as_bytes()[span.range()]
        } else {
            &text
        });
        canonical.push(b' ');
    });
    (size, canonical)
}

pub fn highlight(source: &str) -> Vec<(Span, Token)> {
    let mut classes = Vec::new();
    scan(source, Width::Bits32, |piece, text, span| {
        let class = match piece {
            Piece::Comment => Token::Comment,
            Piece::Numba => Token::Number,
            Piece::NewName
            | Piece::Core(
                Core::Directive(Directive::Define | Directive::Grunt | Directive::Forget),
                _,
            ) => Token::Definition,
            Piece::Core(Core::Directive(Directive::Ask), _) => Token::Channel,
            Piece::Core(Core::Directive(_), _) => Token::Control,
            Piece::Core(Core::Primitive(primitive), _) => match primitive {
                Primitive::Execute | Primitive::Loop | Primitive::Index => Token::Control,
                Primitive::Hear
                | Primitive::Poll
                | Primitive::Say
                | Primitive::SayHex
                | Primitive::Recite => Token::Channel,
                Primitive::Math(_) | Primitive::Not | Primitive::Checksum => Token::Operator,
                _ => Token::Action,
            },
            Piece::Werd if text.len() == NAME_LEN => Token::Name,
            Piece::Werd => Token::Ignored,
        };
        classes.push((span, class));
    });
    classes
}

pub fn help(source: &str, offset: usize) -> Option<String> {
    let mut pieces = Vec::new();
    scan(source, Width::Bits32, |piece, text, span| pieces.push((piece, text, span)));
    let index = pieces.iter().position(|(.., span)| span.contains(offset))?;
    let (piece, text, _) = pieces[index];
    Some(match (piece, DataKind::of(&text)) {
        (Piece::Comment, _) => {
            "A comment takes one turn. Its text goes to the gab, and its range to 400 and 401."
                .into()
        }
        (Piece::Core(_, help), _) => format!("{text} {help}"),
        (Piece::Numba, _) => numba_help(text)?,
        (Piece::NewName, _) => match Complaint::about(&text) {
            Some(why) => format!("`{text}` {why}."),
            None => format!("{text} is the name of the werd being taught."),
        },
        (Piece::Werd, Some(DataKind::Constant)) => {
            format!("{text} is a constant. First it takes a value; then it gives it.")
        }
        (Piece::Werd, Some(DataKind::Value)) => {
            format!(
                "{text} is a value in the spleen. First it takes a value; then it gives it. q \
                 changes it."
            )
        }
        (Piece::Werd, Some(DataKind::Variable)) => {
            format!(
                "{text} is a variable in memz. First it takes a value; then it gives its address, \
                 for @ and !."
            )
        }
        (Piece::Werd, None) => taught_help(text, &pieces[..index], &pieces),
    })
}

fn taught_help(name: Chaz, earlier: &[(Piece, Chaz, Span)], all: &[(Piece, Chaz, Span)]) -> String {
    let Some(start) =
        earlier.iter().rposition(|&(piece, text, _)| piece == Piece::NewName && text == name)
    else {
        return format!(
            "{name} is no core werd, and is not taught above. `? {name}` asks the Orc about it."
        );
    };
    let ends_body = |piece| {
        matches!(piece, Piece::Core(Core::Directive(Directive::Define | Directive::Grunt), _))
    };
    let body: Vec<_> = all[start..]
        .iter()
        .take_while(|&&(piece, ..)| !ends_body(piece))
        .filter(|&&(piece, ..)| piece != Piece::Comment)
        .take(TOKENS_SHOWN)
        .map(|(_, text, _)| text.to_string())
        .collect();
    format!("{name} was taught above:\n: {} :", body.join(" "))
}

fn numba_help(text: Chaz) -> Option<String> {
    let value = numba(&text, Width::Bits32)?;
    let mut help = format!("Numbaz are hex: {text} is {value} in decimal");
    match (value, text.len()) {
        (0x20, _) => help += ", and the byte for a space",
        (0x21..0x7f, _) => help += &format!(", and the byte for {}", char::from(value as u8)),
        (0x8000.., 4) => help += &format!(", or {} to a 16-bit Orc", Width::Bits16.signed(value)),
        (_, 5..) => help += ". A 16-bit Orc hears four digits at a time, so to him it is two cells",
        _ => {}
    }
    Some(help + ".")
}

/// The werdz that the text teaches, and those in it that define themselves.
pub fn completions(source: &str) -> Vec<String> {
    let mut names = Vec::new();
    scan(source, Width::Bits32, |piece, text, _| {
        let is_taught = piece == Piece::NewName && Complaint::about(&text).is_none();
        if is_taught || piece == Piece::Werd && DataKind::of(&text).is_some() {
            names.push(text.to_string());
        }
    });
    names
}

/// Whether a line leaves a body, branch or loop open.
pub fn opens_block(line: &str) -> bool {
    let mut depth = 0;
    let mut bodies = 0;
    let mut exited = false;
    scan(line, Width::Bits32, |piece, _, _| {
        match piece {
            Piece::Core(Core::Directive(Directive::If | Directive::Begin), _) => depth += 1,
            Piece::Core(Core::Directive(Directive::Then | Directive::Repeat), _) => {
                depth = 0.max(depth - 1)
            }
            Piece::Core(Core::Directive(Directive::Else), _) => depth = 1.max(depth),
            Piece::Core(Core::Directive(Directive::Define | Directive::Grunt), _) => {
                depth = 0;
                bodies = i32::from(!exited);
            }
            _ => {}
        }
        if piece != Piece::Comment {
            exited = matches!(piece, Piece::Core(Core::Directive(Directive::Exit), _));
        }
    });
    depth + bodies > 0
}
