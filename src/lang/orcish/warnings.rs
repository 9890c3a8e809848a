//! The traps in a text, found by having a copy of the Orc's tawka hear it without running anything.

use std::sync::Arc;

use super::ear::{Bite, Ear};
use super::muster::Muster;
use super::tawka::Act;
use super::werd::{Sign, is_numba};
use super::{Cell, Complaint, Glare, Mode, Orc, Setup, Slot, Tawka};
use crate::machine::{Diagnostic, Span};

const MAX_WARNINGS: usize = 100;

pub struct Reader<'a> {
    source: &'a str,
    tawka: Tawka,
    /// The last two tokens, the latest first.
    before: [Option<Bite>; 2],
    found: Vec<Diagnostic>,
    /// The indices of those that the Orc's transcript would explain too.
    loud: Vec<usize>,
}

/// For a whole program, said to the setup's first Orc.
pub fn of_program(source: &str, setup: &Setup) -> Vec<Diagnostic> {
    let taught = Muster::new(setup, "").map(|mut muster| muster.orcs.swap_remove(0).tawka);
    let mut reader = Reader::new(source, taught.unwrap_or_else(|_| Tawka::new(setup.bits)));
    let comment = reader.read(Ear::default());
    reader.warn(comment, || {
        "this comment is never closed with a second `\\`, so nothing after it is heard".into()
    });
    if comment.is_none() {
        reader.finish();
    }
    reader.all()
}

/// For a line typed at a live Orc's console.
pub fn of_line<'a>(line: &'a str, orc: &Orc) -> Reader<'a> {
    let mut reader = Reader::new(line, orc.tawka.clone());
    reader.read(if orc.console_ear.is_in_comment() {
        orc.console_ear.clone()
    } else {
        Ear::default()
    });
    reader
}

impl<'a> Reader<'a> {
    fn new(source: &'a str, tawka: Tawka) -> Self {
        Self { source, tawka, before: [None; 2], found: Vec::new(), loud: Vec::new() }
    }

    pub fn silent(self) -> Vec<Diagnostic> {
        let numbered = self.found.into_iter().enumerate();
        numbered
            .filter_map(|(index, warning)| (!self.loud.contains(&index)).then_some(warning))
            .collect()
    }

    pub fn all(mut self) -> Vec<Diagnostic> {
        self.found.sort_by_key(|warning| warning.span);
        self.found
    }

    fn warn(&mut self, place: Option<Span>, message: impl FnOnce() -> String) {
        if let Some(span) = place.filter(|span| span.file == 0 && self.found.len() < MAX_WARNINGS) {
            self.found.push(Diagnostic::at(span, message()));
        }
    }

    /// Returns the place of an unclosed comment.
    fn read(&mut self, ear: Ear) -> Option<Span> {
        let mut run_end = 0;
        ear.read(self.source, |ear| {
            if ear.comment().is_some() || self.found.len() == MAX_WARNINGS {
                return ear.clear();
            }
            if let Some(run) = ear.place().filter(|run| run.end != run_end) {
                run_end = run.end;
                self.check_run(run);
            }
            let bite = self.tawka.bite(ear);
            self.hear(bite);
            self.before = [Some(bite), self.before[0]];
        })
    }

    /// Traps of spelling, in the chaz between two spaces.
    fn check_run(&mut self, run: Span) {
        let text = &self.source[run.range()];
        if let Some(unheard) = text.chars().find(|cha| !cha.is_ascii_graphic()) {
            let heard: String = text.chars().filter(char::is_ascii_graphic).take(20).collect();
            let what = if unheard == '\t' { "a tab".into() } else { format!("{unheard:?}") };
            return self.warn(Some(run), || {
                format!("an Orc does not hear {what}, so this is heard as `{heard}`")
            });
        }
        if self.tawka.naming.is_some() || self.tawka.pak.find(text.as_bytes()).is_some() {
            return;
        }
        let (digits, rest) = text.split_at(text.bytes().take_while(|&cha| is_numba(cha)).count());
        let full = self.tawka.width.digits();
        if digits == "0" && rest.len() > 1 && rest.starts_with('x') {
            self.warn(Some(run), || "numbaz are always hex, and take no `0x`".into());
        } else if !digits.is_empty() && matches!(rest, "A" | "C" | "D" | "E" | "F") {
            // `f A` and `7f A` are masks, and `1 D` may be meant too; a space says so.
            let lower = text.to_ascii_lowercase();
            self.warn(Some(run), || {
                format!("this is the numba {digits} and then the werd `{rest}`: write `{lower}` for one numba, or add a space")
            });
        } else if digits.len() > full && !digits.len().is_multiple_of(full) {
            self.warn(Some(run), || {
                format!("a cell holds {full} digits, so this is heard as more than one numba")
            });
        }
    }

    fn hear(&mut self, bite: Bite) {
        let (token, mode) = (bite.text, self.tawka.mode);
        let warned = self.found.last().and_then(|last| last.span).zip(bite.place);
        let warned = warned.is_some_and(|(last, place)| last.contains(place.start as usize));
        self.check_decimal(bite);
        let (act, count) = (self.tawka.hear(bite), self.found.len());
        match act {
            Err(_) | Ok(Act::Complain(_)) if warned => {}
            // Without running, there is no telling where `,` has left the grunts.
            Err(Glare::NoGrunt) => {}
            Err(why) => {
                let split = self.before[0].filter(|before| {
                    before.numba.is_some()
                        && before.place.zip(bite.place).is_some_and(|(a, b)| a.end == b.start)
                });
                self.warn(bite.place, || match split {
                    Some(numba) => format!("after the numba {}, `{token}` {why}", numba.text),
                    None => format!("`{token}` {why}"),
                });
            }
            Ok(Act::Complain(Complaint::Known))
                if self.before[1].is_some_and(|before| *before.text == *b";") =>
            {
                self.warn(bite.place, || {
                    format!("the `:` before this starts a definition, but `{token}` is known")
                });
            }
            Ok(Act::Complain(why)) => self.warn(bite.place, || format!("`{token}` {why}")),
            Ok(Act::Keep(keep)) => _ = Arc::make_mut(&mut self.tawka.pak).keep(token, keep, 0),
            Ok(Act::Defined(xt)) => self.check_exit(xt, bite.place),
            Ok(Act::Execute(_)) if *token == *b"," && mode != Mode::Thinking => {
                _ = Arc::make_mut(&mut self.tawka.pak).append(Slot::Numba(0), None);
            }
            Ok(Act::Crash(why)) => {
                self.warn(bite.place, || format!("this will crash the Orc: {why}"));
                self.tawka.give_up();
            }
            Ok(_) => {}
        }
        if !matches!(act, Ok(Act::Defined(_))) {
            self.loud.extend(count..self.found.len());
        }
    }

    /// Hex is the rule, so only the phrases that make far more sense in decimal are pointed out.
    fn check_decimal(&mut self, bite: Bite) {
        let Some(before) = self.before[0].filter(|before| before.numba.is_some()) else { return };
        let suspect = match &*bite.text {
            b"S" => matches!(&*before.text, b"10" | b"13" | [b'1', b'0'..=b'2', b'0'..=b'9']),
            b"A" => matches!(&*before.text, b"15" | b"31" | b"63" | b"127" | b"255"),
            b"/" | b"~" | b"*" => matches!(&*before.text, b"256" | b"1024"),
            b"<<" | b">>" => matches!(&*before.text, b"16" | b"24" | b"31"),
            _ => false,
        };
        if let (true, Some(value), Ok(meant)) =
            (suspect, before.numba, before.text.to_string().parse::<Cell>())
        {
            self.warn(before.place, || {
                format!("numbaz are hex, so this is {value}; decimal {meant} is `{meant:x}`")
            });
        }
    }

    /// A body can run off its end unless its last cell is an exit or a loop, and no branch leads past that.
    fn check_exit(&mut self, xt: Cell, place: Option<Span>) {
        let pak = &self.tawka.pak;
        let (body, slot) = (pak.body(xt), |address| pak.code.slot(address));
        let falls_past =
            |address: Cell| !matches!(slot(address), Some(Slot::Exit | Slot::Repeat(_)));
        let leads_off = |address: Cell| match slot(address) {
            Some(Slot::If(target)) => target == body.end,
            Some(Slot::Else(target)) => target == body.end && falls_past(address - 1),
            _ => false,
        };
        if falls_past(body.end - 1) || body.clone().any(leads_off) {
            self.warn(place, || {
                "this body can run off its end, which is a crash: it needs a `;` before this".into()
            });
        }
    }

    /// What the end of the text leaves open.
    fn finish(&mut self) {
        if let Some((_, first)) = self.tawka.naming {
            return self
                .warn(first.place, || format!("`{}` takes a name, and none follows", first.text));
        }
        match (self.tawka.mode, self.tawka.openers.first().copied()) {
            (Mode::Defining(xt), _) => {
                let code = &self.tawka.pak.code;
                self.warn(code.places[code.index(xt)], || {
                    "this is never closed, so all after it is compiled and not run: `;` only compiles an exit, and a \
                     second `:` or `|` ends the body"
                        .into()
                });
            }
            (Mode::Thinking, Some(opener)) => {
                let closer = if opener.sign == Sign::Begin { ")" } else { "t" };
                self.warn(opener.place, || {
                    format!("this think never runs, because no `{closer}` closes it")
                });
            }
            _ => {}
        }
    }
}
