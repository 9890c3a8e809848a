//! The traps in a text, found by having a copy of the Orc's tawka hear it without running anything.

use std::sync::Arc;

use super::ear::{Ear, HeardToken};
use super::tawka::Effect;
use super::template::TribeTemplate;
use super::werd::{Directive, is_numba};
use super::{Cell, Complaint, Glare, Mode, Orc, Orcish, Setup, Slot, Tawka, foreign};
use crate::lang::pasted::{MAX_WARNINGS, with_paste_warnings};
use crate::machine::{Cleaned, Diagnostic, LookAlike, Span};

const OPEN_COMMENT: &str =
    "this comment is never closed with a second `\\`, so nothing after it is heard";

/// Which warnings about a typed line are wanted.
#[derive(Clone, Copy, PartialEq)]
pub enum Wanted {
    All,
    /// Not the glares, complaints and crashes, which the Orc's transcript will explain.
    Silent,
}

struct Reader<'a> {
    source: &'a str,
    tawka: Tawka,
    wanted: Wanted,
    /// The last two tokens, the latest first.
    before: [Option<HeardToken>; 2],
    found: Vec<Diagnostic>,
}

pub fn look_alike(found: LookAlike) -> LookAlike {
    match found.meant.as_str() {
        "!=" => found.meaning("<>"),
        "->" => found.meaning(">"),
        "<-" => found.meaning("<"),
        _ => found,
    }
}

/// For a whole program, said to the setup's first Orc.
pub fn of_program(source: &str, setup: &Setup) -> Vec<Diagnostic> {
    let taught =
        TribeTemplate::new(setup, "").map(|mut template| template.orcs.swap_remove(0).tawka);
    let tawka = taught.unwrap_or_else(|_| Tawka::new(setup.bits));
    let mut reader = Reader::new(source, tawka, Wanted::All);
    match reader.read(Ear::default()) {
        Some(comment) => reader.warn(Some(comment), || OPEN_COMMENT.into()),
        None => reader.found.extend(left_open(&reader.tawka)),
    }
    reader.found.sort_by_key(|warning| warning.span);
    reader.found
}

/// For a line typed at a live Orc's console.
pub fn of_line(typed: &str, orc: &Orc, wanted: Wanted) -> Vec<Diagnostic> {
    let line = Cleaned::program(typed);
    let mut reader = Reader::new(&line.text, orc.tawka.clone(), wanted);
    if !orc.console_ear.is_in_comment() {
        reader.read(Ear::default());
        return with_paste_warnings::<Orcish>(&line, reader.found);
    }
    // Look-alikes are found by colouring the line, which cannot know that it starts in a comment.
    reader.read(orc.console_ear.clone());
    reader.found.into_iter().map(|warning| line.typed_diagnostic(warning)).collect()
}

/// What an Orc would be left in the middle of, if nothing more were said to him.
pub fn unfinished(orc: &Orc) -> Option<Diagnostic> {
    if orc.is_in_comment() {
        return Some(Diagnostic::new(orc.ear.place(), OPEN_COMMENT));
    }
    left_open(&orc.tawka)
}

fn left_open(tawka: &Tawka) -> Option<Diagnostic> {
    if let Some((_, first)) = tawka.naming {
        let message = format!("`{}` takes a name, and none follows", first.text);
        return Some(Diagnostic::new(first.place, message));
    }
    match tawka.mode {
        Mode::Interpreting => None,
        Mode::Defining(xt) => {
            let code = &tawka.pak.code;
            let opener = tawka.pak.name_of(xt).map_or("|".into(), |name| format!(": {name}"));
            let message = format!(
                "`{opener}` is never closed, so all after it is compiled and not run: `;` only \
                 compiles an exit, and a second `:` or `|` ends the body"
            );
            Some(Diagnostic::new(code.places[code.index(xt)], message))
        }
        Mode::Thinking => {
            let opener = tawka.openers.first()?;
            let closer = if opener.directive == Directive::Begin { ")" } else { "t" };
            let message = format!("this think never runs, because no `{closer}` closes it");
            Some(Diagnostic::new(opener.place, message))
        }
    }
}

impl<'a> Reader<'a> {
    fn new(source: &'a str, tawka: Tawka, wanted: Wanted) -> Self {
        Self { source, tawka, wanted, before: [None; 2], found: Vec::new() }
    }

    fn warn(&mut self, place: Option<Span>, message: impl FnOnce() -> String) {
        if let Some(span) = place.filter(|span| span.file == 0 && self.found.len() < MAX_WARNINGS) {
            self.found.push(Diagnostic::at(span, message()));
        }
    }

    /// Returns the place of an unclosed comment.
    fn read(&mut self, ear: Ear) -> Option<Span> {
        let mut heard_to = 0;
        if ear.is_in_comment() {
            heard_to = self.source.find('\\').map_or(self.source.len(), |close| close + 1);
        }
        let open_comment = ear.read(self.source, |ear| {
            if self.found.len() >= MAX_WARNINGS {
                return ear.clear();
            }
            if let Some(place) = ear.place().filter(|place| place.end as usize > heard_to) {
                self.check_gap(heard_to, place.start as usize);
                heard_to = place.end as usize;
                if ear.comment().is_none() {
                    self.check_run(place);
                }
            }
            if ear.comment().is_some() {
                return ear.clear();
            }
            let heard = self.tawka.next_token(ear);
            self.hear(heard);
            self.before = [Some(heard), self.before[0]];
        });
        self.check_gap(heard_to, open_comment.map_or(self.source.len(), |at| at.start as usize));
        open_comment
    }

    /// Between tokens there should be nothing but white space.
    fn check_gap(&mut self, start: usize, end: usize) {
        let gap = self.source.get(start..end).unwrap_or_default();
        for unheard in gap.split_whitespace().filter(|word| !word.is_ascii()) {
            let offset = unheard.as_ptr() as usize - self.source.as_ptr() as usize;
            self.warn(Some(Span::new(offset, offset + unheard.len())), || {
                format!("an Orc hears only ASCII, so `{unheard:.20}` is passed over")
            });
        }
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
        if let Some(warning) = foreign::about(text, run) {
            return self.found.push(warning);
        }
        let (digits, rest) = text.split_at(text.bytes().take_while(|&cha| is_numba(cha)).count());
        let full = self.tawka.width.digits();
        if digits == "0" && rest.len() > 1 && rest.starts_with('x') {
            let prefix = Span { end: run.start + "0x".len() as u32, ..run };
            let warning = Diagnostic::at(run, "numbaz are always hex, and take no `0x`");
            self.found.push(warning.with_repair(prefix, ""));
        } else if !digits.is_empty() && matches!(rest, "A" | "C" | "D" | "E" | "F") {
            // `f A` and `7f A` are masks, and `1 D` may be meant too; a space says so.
            let lower = text.to_ascii_lowercase();
            self.warn(Some(run), || {
                format!(
                    "this is the numba {digits} and then the werd `{rest}`: write `{lower}` \
                         for one numba, or add a space"
                )
            });
        } else if digits.len() > full && !digits.len().is_multiple_of(full) {
            self.warn(Some(run), || {
                format!("a cell holds {full} digits, so this is heard as more than one numba")
            });
        }
    }

    fn hear(&mut self, heard: HeardToken) {
        let token = heard.text;
        let mode = self.tawka.mode;
        let warned = self.found.last().and_then(|last| last.span).zip(heard.place);
        let warned = warned.is_some_and(|(last, place)| last.contains(place.start as usize));
        self.check_decimal(heard);
        let count_before = self.found.len();
        let effect = self.tawka.hear(heard);
        match effect {
            Err(_) | Ok(Effect::Complain(_)) if warned => {}
            // Without running, there is no telling where `,` has left the grunts.
            Err(Glare::NoGrunt) => {}
            Err(why) => {
                let split = self.before[0].filter(|before| {
                    before.numba.is_some()
                        && before.place.zip(heard.place).is_some_and(|(a, b)| a.end == b.start)
                });
                self.warn(heard.place, || match split {
                    Some(numba) => format!("after the numba {}, `{token}` {why}", numba.text),
                    None => format!("`{token}` {why}"),
                });
            }
            Ok(Effect::Complain(Complaint::Known))
                if self.before[1].is_some_and(|before| *before.text == *b";") =>
            {
                self.warn(heard.place, || {
                    format!("the `:` before this starts a definition, but `{token}` is known")
                });
            }
            Ok(Effect::Complain(why)) => self.warn(heard.place, || format!("`{token}` {why}")),
            Ok(Effect::DefineData(kind)) => {
                _ = Arc::make_mut(&mut self.tawka.pak).define_data(token, kind, 0)
            }
            Ok(Effect::Defined(xt)) => self.check_exit(xt, heard.place),
            Ok(Effect::Execute(_)) if *token == *b"," && mode != Mode::Thinking => {
                _ = Arc::make_mut(&mut self.tawka.pak).append(Slot::Numba(0), None);
            }
            Ok(Effect::Crash(why)) => {
                self.warn(heard.place, || format!("this will crash the Orc: {why}"));
                self.tawka.abandon_compiling();
            }
            Ok(_) => {}
        }
        if self.wanted == Wanted::Silent && !matches!(effect, Ok(Effect::Defined(_))) {
            self.found.truncate(count_before);
        }
    }

    /// Hex is the rule, so only the phrases that make far more sense in decimal are pointed out.
    fn check_decimal(&mut self, heard: HeardToken) {
        let Some(before) = self.before[0].filter(|before| before.numba.is_some()) else { return };
        let suspect = match &*heard.text {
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

    /// A body can run off its end unless its last cell is an exit or a loop, and no branch leads
    /// past that.
    fn check_exit(&mut self, xt: Cell, place: Option<Span>) {
        let pak = &self.tawka.pak;
        let body = pak.body(xt);
        let slot = |address| pak.code.slot(address);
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
}
