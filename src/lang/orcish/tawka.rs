//! The tawka: decides what each token means, and compiles. It touches no sak, so the editor can use it too.

use std::sync::Arc;

use super::ear::{Bite, Ear};
use super::pak::{Code, THINK};
use super::quick::quicken;
use super::werd::{Core, Sign, core_at, numba};
use super::{Cell, Chaz, Complaint, Crash, Glare, Keep, Pak, Slot, Width};
use crate::machine::Span;

const MAX_NESTING: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    Interpreting,
    /// Compiling the definition or grunt with this XT.
    Defining(Cell),
    Thinking,
}

/// An `i`, `E` or `(` that is not yet closed.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Opener {
    pub sign: Sign,
    address: Cell,
    pub place: Option<Span>,
}

/// What is left for the Orc to do about a token that he understood.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Act {
    Nothing,
    /// The token takes a name, and is acknowledged when that comes.
    AwaitName,
    Push(Cell),
    Execute(Cell),
    Think,
    Keep(Keep),
    Report(Cell),
    Defined(Cell),
    Forgot,
    Complain(Complaint),
    Crash(Crash),
}

#[derive(Clone, Debug, PartialEq)]
pub struct Tawka {
    pub width: Width,
    pub pak: Arc<Pak>,
    /// The last think, or the one being compiled.
    pub think: Arc<Code>,
    pub mode: Mode,
    pub(super) openers: Vec<Opener>,
    /// The werd that waits for a name.
    pub(super) naming: Option<(Sign, Bite)>,
    /// Whether a `` ` `` has turned the compiler off for one token.
    aside: bool,
}

impl Tawka {
    pub(super) fn new(width: Width) -> Self {
        let (pak, think) = (Arc::new(Pak::new()), Arc::new(Code::new(THINK.start)));
        Self {
            width,
            pak,
            think,
            mode: Mode::Interpreting,
            openers: Vec::new(),
            naming: None,
            aside: false,
        }
    }

    /// The pak or the think, whichever `address` would be in.
    pub fn code_at(&self, address: Cell) -> &Code {
        if address < THINK.start { &self.pak.code } else { &self.think }
    }

    pub(super) fn bite(&self, ear: &mut Ear) -> Bite {
        ear.bite(self.width, |run| {
            self.naming.is_some() || (run.len() == 2 && self.pak.find(run).is_some())
        })
    }

    pub(super) fn hear(&mut self, bite: Bite) -> Result<Act, Glare> {
        let compiling = !std::mem::take(&mut self.aside) && self.mode != Mode::Interpreting;
        if let Some((sign, first)) = self.naming.take() {
            return self.hear_name(sign, first, bite, compiling);
        }
        if let Some(value) = bite.numba {
            return Ok(if compiling {
                self.compile(Slot::Numba(value), bite.place)
            } else {
                Act::Push(value)
            });
        }
        let Some(xt) = self.pak.find(&bite.text) else {
            return match Keep::of(&bite.text) {
                Some(_) if compiling => Err(Glare::NotYetKept),
                Some(keep) => Ok(Act::Keep(keep)),
                None => Err(unknown(bite.text)),
            };
        };
        match core_at(xt) {
            Some(&(_, Core::Sign(sign), _)) => self.hear_sign(sign, bite, compiling),
            _ if compiling => Ok(self.compile(Slot::Call(xt), bite.place)),
            _ => Ok(Act::Execute(xt)),
        }
    }

    fn hear_sign(&mut self, sign: Sign, bite: Bite, compiling: bool) -> Result<Act, Glare> {
        let innermost = self.openers.last().map(|opener| opener.sign).filter(|_| compiling);
        match sign {
            Sign::Define | Sign::Grunt if self.mode == Mode::Thinking => Err(Glare::InThink),
            Sign::Define | Sign::Grunt if compiling => Ok(self.end_body(bite.place)),
            Sign::Grunt => Ok(self.start_body(None, bite.place)),
            Sign::Ask | Sign::Forget if compiling => Err(Glare::OnlyInterpreting),
            Sign::Define | Sign::Tick | Sign::Ask | Sign::Forget => {
                (self.naming, self.aside) = (Some((sign, bite)), !compiling);
                Ok(Act::AwaitName)
            }
            Sign::Aside => {
                self.aside = true;
                Ok(Act::Nothing)
            }
            Sign::Exit if compiling => Ok(self.compile(Slot::Exit, bite.place)),
            Sign::Exit => Err(Glare::OnlyCompiling),
            Sign::If | Sign::Begin if !compiling && self.mode != Mode::Interpreting => {
                Err(Glare::ThinkInBody)
            }
            Sign::If | Sign::Begin if self.openers.len() == MAX_NESTING => Err(Glare::TooDeep),
            Sign::If | Sign::Begin => Ok(self.open(sign, bite.place)),
            Sign::Else if innermost == Some(Sign::If) => Ok(self.close(sign, bite.place)),
            Sign::Then if matches!(innermost, Some(Sign::If | Sign::Else)) => {
                Ok(self.close(sign, bite.place))
            }
            Sign::Repeat if innermost == Some(Sign::Begin) => Ok(self.close(sign, bite.place)),
            Sign::Else | Sign::Then => Err(Glare::NoIf),
            Sign::Repeat => Err(Glare::NoLoop),
        }
    }

    fn hear_name(
        &mut self,
        sign: Sign,
        first: Bite,
        name: Bite,
        compiling: bool,
    ) -> Result<Act, Glare> {
        let known = self.pak.find(&name.text);
        let both = first.place.zip(name.place).filter(|(first, name)| first.file == name.file);
        let place = both.map(|(first, name)| Span { end: name.end, ..first });
        match (sign, known) {
            (Sign::Define, _) => {
                Ok(match known.map(|_| Complaint::Known).or(Complaint::about(&name.text)) {
                    Some(complaint) => {
                        self.end_body(first.place);
                        Act::Complain(complaint)
                    }
                    None => self.start_body(Some(name.text), place),
                })
            }
            (Sign::Ask, Some(xt)) => Ok(Act::Report(xt)),
            (Sign::Ask, None) => match numba(&name.text, self.width) {
                Some(xt) if self.pak.meaning(xt).is_some() => Ok(Act::Report(xt)),
                Some(_) => Err(Glare::NoGrunt),
                None => Err(unknown(name.text)),
            },
            (_, None) => Err(unknown(name.text)),
            (Sign::Forget, Some(xt)) if core_at(xt).is_some() => Err(Glare::Unforgettable),
            (Sign::Forget, Some(xt)) => {
                self.give_up();
                Arc::make_mut(&mut self.pak).forget(xt, self.width);
                Ok(Act::Forgot)
            }
            (_, Some(xt)) if self.pak.meaning(xt).is_none() => Err(Glare::NoXt),
            (_, Some(xt)) => {
                Ok(if compiling { self.compile(Slot::Tick(xt), place) } else { Act::Push(xt) })
            }
        }
    }

    fn code(&mut self) -> &mut Code {
        match self.mode {
            Mode::Thinking => Arc::make_mut(&mut self.think),
            _ => &mut Arc::make_mut(&mut self.pak).code,
        }
    }

    fn compile(&mut self, slot: Slot, place: Option<Span>) -> Act {
        if self.mode != Mode::Thinking {
            return Arc::make_mut(&mut self.pak)
                .append(slot, place)
                .map_or_else(Act::Crash, |()| Act::Nothing);
        }
        if self.think.end() == THINK.end {
            return Act::Crash(Crash::ThinkFull);
        }
        self.code().push(slot, place);
        Act::Nothing
    }

    fn open(&mut self, sign: Sign, place: Option<Span>) -> Act {
        if self.mode == Mode::Interpreting {
            (self.mode, self.think) = (Mode::Thinking, Arc::new(Code::new(THINK.start)));
        }
        let address = self.code().end();
        self.openers.push(Opener { sign, address, place });
        // Until it lands, a branch leads off the end of the body.
        if sign == Sign::If { self.compile(Slot::If(THINK.start - 1), place) } else { Act::Nothing }
    }

    fn close(&mut self, sign: Sign, place: Option<Span>) -> Act {
        let Some(&opener) = self.openers.last() else { return Act::Nothing };
        let address = self.code().end();
        let compiled = match sign {
            Sign::Else => self.compile(Slot::Else(THINK.start - 1), place),
            Sign::Repeat => self.compile(Slot::Repeat(opener.address), place),
            _ => Act::Nothing,
        };
        if compiled != Act::Nothing {
            return compiled;
        }
        self.openers.pop();
        if sign != Sign::Repeat {
            self.code().land(opener.address);
        }
        if sign == Sign::Else {
            self.openers.push(Opener { sign, address, ..opener });
        }
        if self.mode != Mode::Thinking || !self.openers.is_empty() {
            return Act::Nothing;
        }
        self.code().quick = quicken(&self.think, 0..self.think.slots.len(), &self.pak, self.width);
        self.mode = Mode::Interpreting;
        Act::Think
    }

    fn start_body(&mut self, name: Option<Chaz>, place: Option<Span>) -> Act {
        self.end_body(place);
        match Arc::make_mut(&mut self.pak).open(name, place) {
            Ok(xt) => self.mode = Mode::Defining(xt),
            Err(crash) => return Act::Crash(crash),
        }
        Act::Nothing
    }

    fn end_body(&mut self, place: Option<Span>) -> Act {
        let Mode::Defining(xt) = self.mode else { return Act::Nothing };
        let pak = Arc::make_mut(&mut self.pak);
        for opener in self.openers.drain(..).filter(|opener| opener.sign != Sign::Begin) {
            pak.code.land(opener.address);
        }
        pak.close(xt, place, self.width);
        self.mode = Mode::Interpreting;
        Act::Defined(xt)
    }

    /// Goes back to plain interpreting. A definition is ended as it stands, and a think is dropped.
    pub(super) fn give_up(&mut self) {
        self.end_body(None);
        self.openers.clear();
        (self.mode, self.naming, self.aside) = (Mode::Interpreting, None, false);
        self.think = Arc::new(Code::new(THINK.start));
    }
}

fn unknown(text: Chaz) -> Glare {
    if text.len() > 2 { Glare::TooLong } else { Glare::Unknown }
}
