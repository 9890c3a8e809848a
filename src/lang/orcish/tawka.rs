//! The tawka: decides what each token means, and compiles. It touches no sak, so the editor can use
//! it too.

use std::sync::Arc;

use super::ear::{Ear, HeardToken};
use super::fused::fuse;
use super::pak::{Code, THINK};
use super::werd::{Core, Directive, NAME_LEN, core_at, numba};
use super::{Cell, Chaz, Complaint, Crash, DataKind, Glare, Pak, Slot, Width};
use crate::machine::Span;

const MAX_NESTING: usize = 64;
/// The target of a branch that is still open. It leads off the end of any body.
const UNRESOLVED: Cell = THINK.start - 1;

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
    pub directive: Directive,
    address: Cell,
    pub place: Option<Span>,
}

/// What is left for the Orc to do about a token that he understood.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Effect {
    Nothing,
    /// The token takes a name, and is acknowledged when that comes.
    AwaitName,
    Push(Cell),
    Execute(Cell),
    Think,
    DefineData(DataKind),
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
    pub(super) naming: Option<(Directive, HeardToken)>,
    /// Whether a `` ` `` has turned the compiler off for one token.
    aside: bool,
}

impl Tawka {
    pub(super) fn new(width: Width) -> Self {
        let pak = Arc::new(Pak::new());
        let think = Arc::new(Code::new(THINK.start));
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

    /// Whether the next token is neither compiled nor taken as a name, and changes nothing here
    /// unless it is a directive.
    pub(super) fn obeys_at_once(&self) -> bool {
        self.mode == Mode::Interpreting && self.naming.is_none() && !self.aside
    }

    #[inline(always)]
    pub(super) fn next_token(&self, ear: &mut Ear) -> HeardToken {
        ear.next_token(self.width, |run| {
            self.naming.is_some() || (run.len() == NAME_LEN && self.pak.find(run).is_some())
        })
    }

    pub(super) fn hear(&mut self, heard: HeardToken) -> Result<Effect, Glare> {
        let compiling = !std::mem::take(&mut self.aside) && self.mode != Mode::Interpreting;
        if let Some((directive, first)) = self.naming.take() {
            return self.hear_name(directive, first, heard, compiling);
        }
        if let Some(value) = heard.numba {
            return Ok(if compiling {
                self.compile(Slot::Numba(value), heard.place)
            } else {
                Effect::Push(value)
            });
        }
        let Some(xt) = self.pak.find(&heard.text) else {
            return match DataKind::of(&heard.text) {
                Some(_) if compiling => Err(Glare::DataInBody),
                Some(kind) => Ok(Effect::DefineData(kind)),
                None => Err(unknown(heard.text)),
            };
        };
        match core_at(xt) {
            Some(&(_, Core::Directive(directive), _)) => {
                self.hear_directive(directive, heard, compiling)
            }
            _ if compiling => Ok(self.compile(Slot::Call(xt), heard.place)),
            _ => Ok(Effect::Execute(xt)),
        }
    }

    fn hear_directive(
        &mut self,
        directive: Directive,
        heard: HeardToken,
        compiling: bool,
    ) -> Result<Effect, Glare> {
        let innermost = self.openers.last().map(|opener| opener.directive).filter(|_| compiling);
        match directive {
            Directive::Define | Directive::Grunt if self.mode == Mode::Thinking => {
                Err(Glare::InThink)
            }
            Directive::Define | Directive::Grunt if compiling => Ok(self.end_body(heard.place)),
            Directive::Grunt => Ok(self.start_body(None, heard.place)),
            Directive::Ask | Directive::Forget if compiling => Err(Glare::OnlyInterpreting),
            Directive::Define | Directive::Tick | Directive::Ask | Directive::Forget => {
                self.naming = Some((directive, heard));
                self.aside = !compiling;
                Ok(Effect::AwaitName)
            }
            Directive::Aside => {
                self.aside = true;
                Ok(Effect::Nothing)
            }
            Directive::Exit if compiling => Ok(self.compile(Slot::Exit, heard.place)),
            Directive::Exit => Err(Glare::OnlyCompiling),
            Directive::If | Directive::Begin if !compiling && self.mode != Mode::Interpreting => {
                Err(Glare::ThinkInBody)
            }
            Directive::If | Directive::Begin if self.openers.len() == MAX_NESTING => {
                Err(Glare::TooDeep)
            }
            Directive::If | Directive::Begin => Ok(self.open(directive, heard.place)),
            Directive::Else if innermost == Some(Directive::If) => {
                Ok(self.close(directive, heard.place))
            }
            Directive::Then if matches!(innermost, Some(Directive::If | Directive::Else)) => {
                Ok(self.close(directive, heard.place))
            }
            Directive::Repeat if innermost == Some(Directive::Begin) => {
                Ok(self.close(directive, heard.place))
            }
            Directive::Else | Directive::Then => Err(Glare::NoIf),
            Directive::Repeat => Err(Glare::NoLoop),
        }
    }

    fn hear_name(
        &mut self,
        directive: Directive,
        first: HeardToken,
        name: HeardToken,
        compiling: bool,
    ) -> Result<Effect, Glare> {
        let known = self.pak.find(&name.text);
        let both = first.place.zip(name.place).filter(|(first, name)| first.file == name.file);
        let place = both.map(|(first, name)| Span { end: name.end, ..first });
        match (directive, known) {
            (Directive::Define, _) => {
                Ok(match known.map(|_| Complaint::Known).or(Complaint::about(&name.text)) {
                    Some(complaint) => {
                        self.end_body(first.place);
                        Effect::Complain(complaint)
                    }
                    None => self.start_body(Some(name.text), place),
                })
            }
            (Directive::Ask, Some(xt)) => Ok(Effect::Report(xt)),
            (Directive::Ask, None) => match numba(&name.text, self.width) {
                Some(xt) if self.pak.meaning(xt).is_some() => Ok(Effect::Report(xt)),
                Some(_) => Err(Glare::NoGrunt),
                None => Err(unknown(name.text)),
            },
            (_, None) => Err(unknown(name.text)),
            (Directive::Forget, Some(xt)) if core_at(xt).is_some() => Err(Glare::Unforgettable),
            (Directive::Forget, Some(xt)) => {
                self.abandon_compiling();
                Arc::make_mut(&mut self.pak).forget(xt, self.width);
                Ok(Effect::Forgot)
            }
            (_, Some(xt)) if self.pak.meaning(xt).is_none() => Err(Glare::NoXt),
            (_, Some(xt)) => {
                Ok(if compiling { self.compile(Slot::Tick(xt), place) } else { Effect::Push(xt) })
            }
        }
    }

    fn code(&mut self) -> &mut Code {
        match self.mode {
            Mode::Thinking => Arc::make_mut(&mut self.think),
            _ => &mut Arc::make_mut(&mut self.pak).code,
        }
    }

    fn compile(&mut self, slot: Slot, place: Option<Span>) -> Effect {
        if self.mode != Mode::Thinking {
            return Arc::make_mut(&mut self.pak)
                .append(slot, place)
                .map_or_else(Effect::Crash, |()| Effect::Nothing);
        }
        if self.think.end() == THINK.end {
            return Effect::Crash(Crash::ThinkFull);
        }
        self.code().push(slot, place);
        Effect::Nothing
    }

    fn open(&mut self, directive: Directive, place: Option<Span>) -> Effect {
        if self.mode == Mode::Interpreting {
            self.mode = Mode::Thinking;
            self.think = Arc::new(Code::new(THINK.start));
        }
        let address = self.code().end();
        self.openers.push(Opener { directive, address, place });
        if directive == Directive::If {
            self.compile(Slot::If(UNRESOLVED), place)
        } else {
            Effect::Nothing
        }
    }

    fn close(&mut self, directive: Directive, place: Option<Span>) -> Effect {
        let Some(&opener) = self.openers.last() else { return Effect::Nothing };
        let address = self.code().end();
        let compiled = match directive {
            Directive::Else => self.compile(Slot::Else(UNRESOLVED), place),
            Directive::Repeat => self.compile(Slot::Repeat(opener.address), place),
            _ => Effect::Nothing,
        };
        if compiled != Effect::Nothing {
            return compiled;
        }
        self.openers.pop();
        if directive != Directive::Repeat {
            self.code().resolve_branch(opener.address);
        }
        if directive == Directive::Else {
            self.openers.push(Opener { directive, address, ..opener });
        }
        if self.mode != Mode::Thinking || !self.openers.is_empty() {
            return Effect::Nothing;
        }
        self.code().fused = fuse(&self.think, 0..self.think.slots.len(), &self.pak, self.width);
        self.mode = Mode::Interpreting;
        Effect::Think
    }

    fn start_body(&mut self, name: Option<Chaz>, place: Option<Span>) -> Effect {
        self.end_body(place);
        match Arc::make_mut(&mut self.pak).open(name, place) {
            Ok(xt) => self.mode = Mode::Defining(xt),
            Err(crash) => return Effect::Crash(crash),
        }
        Effect::Nothing
    }

    fn end_body(&mut self, place: Option<Span>) -> Effect {
        let Mode::Defining(xt) = self.mode else { return Effect::Nothing };
        let pak = Arc::make_mut(&mut self.pak);
        for opener in self.openers.drain(..).filter(|opener| opener.directive != Directive::Begin) {
            pak.code.resolve_branch(opener.address);
        }
        pak.close(xt, place, self.width);
        self.mode = Mode::Interpreting;
        Effect::Defined(xt)
    }

    /// Goes back to plain interpreting. A definition is ended as it stands, and a think is dropped.
    pub(super) fn abandon_compiling(&mut self) {
        self.end_body(None);
        self.openers.clear();
        self.mode = Mode::Interpreting;
        self.naming = None;
        self.aside = false;
        self.think = Arc::new(Code::new(THINK.start));
    }
}

fn unknown(text: Chaz) -> Glare {
    if text.len() > NAME_LEN { Glare::TooLong } else { Glare::Unknown }
}
