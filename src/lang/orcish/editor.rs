//! Colours and hover help for Orcish text, with no Orc to ask.

use super::ear::Ear;
use super::werd::{Core, Sign, Verb, core_at, core_xt, numba};
use super::{Chaz, Complaint, Keep, Width};
use crate::machine::{Span, Token};

#[derive(Clone, Copy, PartialEq)]
enum Piece {
    Comment,
    Numba,
    Core(Core, &'static str),
    /// The name after a `:`.
    NewName,
    Werd,
}

/// Calls `found` with each token and comment, following just enough of the compiler to tell names from numbaz.
fn scan(source: &str, width: Width, mut found: impl FnMut(Piece, Chaz, Span)) {
    let slot = |name: &[u8]| {
        <[u8; 2]>::try_from(name).ok().map(|[a, b]| usize::from(a) << 7 | usize::from(b))
    };
    let (mut taught, mut naming, mut defining) = (vec![false; 1 << 14], None, false);
    let unclosed = Ear::default().read(source, |ear| {
        if ear.comment().is_some() {
            found(Piece::Comment, Chaz::default(), ear.place().unwrap_or_default());
            return ear.clear();
        }
        let bite =
            ear.bite(width, |run| naming.is_some() || slot(run).is_some_and(|slot| taught[slot]));
        let after = naming.take();
        let piece = match core_xt(&bite.text).and_then(core_at) {
            _ if after == Some(Sign::Define) => {
                defining = Complaint::about(&bite.text).is_none();
                slot(&bite.text).into_iter().for_each(|slot| taught[slot] |= defining);
                Piece::NewName
            }
            Some(&(_, core, help)) => Piece::Core(core, help),
            None if bite.numba.or(numba(&bite.text, width)).is_some() => Piece::Numba,
            None => Piece::Werd,
        };
        match piece {
            _ if after.is_some() => {}
            Piece::Core(Core::Sign(Sign::Define), _) if defining => defining = false,
            Piece::Core(Core::Sign(Sign::Grunt), _) => defining = !defining,
            Piece::Core(
                Core::Sign(sign @ (Sign::Define | Sign::Tick | Sign::Ask | Sign::Forget)),
                _,
            ) => {
                naming = Some(sign);
            }
            _ => {}
        }
        found(piece, bite.text, bite.place.unwrap_or_default());
    });
    if let Some(start) = unclosed {
        found(Piece::Comment, Chaz::default(), Span { end: source.len() as u32, ..start });
    }
}

/// How many tokens a text has besides its comments, and the text with one space after each token or comment.
///
/// Comments are kept because a program can read them from the gab: were they left out, a table of the answers to its
/// own fresh cases could be put in one.
pub fn digest(source: &str, width: Width) -> (usize, Vec<u8>) {
    let (mut size, mut canonical) = (0, Vec::new());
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
            | Piece::Core(Core::Sign(Sign::Define | Sign::Grunt | Sign::Forget), _) => {
                Token::Definition
            }
            Piece::Core(Core::Sign(Sign::Ask), _) => Token::Channel,
            Piece::Core(Core::Sign(_), _) => Token::Control,
            Piece::Core(Core::Verb(verb), _) => match verb {
                Verb::Execute | Verb::Loop | Verb::Index => Token::Control,
                Verb::Hear | Verb::Poll | Verb::Say | Verb::SayHex | Verb::Recite => Token::Channel,
                Verb::Math(_) | Verb::Not | Verb::Checksum => Token::Operator,
                _ => Token::Action,
            },
            Piece::Werd if text.len() == 2 => Token::Name,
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
    Some(match (piece, Keep::of(&text)) {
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
        (Piece::Werd, Some(Keep::Constant)) => {
            format!("{text} is a constant. First it takes a value; then it gives it.")
        }
        (Piece::Werd, Some(Keep::Value)) => {
            format!(
                "{text} is a value in the spleen. First it takes a value; then it gives it. q changes it."
            )
        }
        (Piece::Werd, Some(Keep::Variable)) => {
            format!(
                "{text} is a variable in memz. First it takes a value; then it gives its address, for @ and !."
            )
        }
        (Piece::Werd, None) => {
            match pieces[..index].iter().rposition(|at| (at.0, at.1) == (Piece::NewName, text)) {
                Some(start) => {
                    let ends = |piece| {
                        matches!(piece, Piece::Core(Core::Sign(Sign::Define | Sign::Grunt), _))
                    };
                    let body = pieces[start..]
                        .iter()
                        .take_while(|at| !ends(at.0))
                        .filter(|at| at.0 != Piece::Comment);
                    let body: Vec<_> = body.take(60).map(|at| at.1.to_string()).collect();
                    format!("{text} was taught above:\n: {} :", body.join(" "))
                }
                None => format!(
                    "{text} is no core werd, and is not taught above. `? {text}` asks the Orc about it."
                ),
            }
        }
    })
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

/// Whether a line leaves a body, branch or loop open.
pub fn opens_block(line: &str) -> bool {
    let (mut depth, mut bodies) = (0, 0);
    let mut exited = false;
    scan(line, Width::Bits32, |piece, _, _| {
        match piece {
            Piece::Core(Core::Sign(Sign::If | Sign::Begin), _) => depth += 1,
            Piece::Core(Core::Sign(Sign::Then | Sign::Repeat), _) => depth = 0.max(depth - 1),
            Piece::Core(Core::Sign(Sign::Else), _) => depth = 1.max(depth),
            Piece::Core(Core::Sign(Sign::Define | Sign::Grunt), _) => {
                (depth, bodies) = (0, i32::from(!exited))
            }
            _ => {}
        }
        if piece != Piece::Comment {
            exited = matches!(piece, Piece::Core(Core::Sign(Sign::Exit), _));
        }
    });
    depth + bodies > 0
}
