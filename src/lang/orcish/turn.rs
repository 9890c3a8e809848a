//! One Orc's turn: hearing a token and answering it.

use std::sync::Arc;

use super::lines::Lines;
use super::orc::NextStep;
use super::pak::{RETURN_TO_LISTENING, THINK};
use super::tawka::Effect;
use super::transcript::excerpt;
use super::{
    CONFUSION, Chaz, Crash, DRP, DataKind, Deed, EAR, Entry, Orc, OrcEvent, Phrase, TUNG, Talk,
    Tone,
};
use crate::machine::{Diagnostic, Ports, Watch};

/// How much of an Orc's replies the report keeps.
pub const MAX_REPLIES: usize = 1 << 20;
const MAX_FAULTS: usize = 16;
/// How many cells are fused again for one unit of effort.
const CELLS_FUSED_PER_STEP: u64 = 8;
const WAGI: &[u8] = b"\\ WAGI! \\ ";

/// The running totals of a tribe.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Totals {
    pub turns: u64,
    pub effort: u64,
    pub faults: Vec<Diagnostic>,
    /// The first glares and complaints.
    pub warnings: Vec<Diagnostic>,
    /// Whether the transcripts will go unread.
    pub headless: bool,
    /// Whether no transcript or reply is kept at all.
    pub unshown: bool,
    /// Counts what a batch of turns must stop for.
    pub batch_stops: u64,
}

pub(super) struct Turn<'a, W> {
    pub index: usize,
    pub orc: &'a mut Orc,
    pub lines: &'a mut Lines,
    pub ports: &'a mut Ports,
    pub totals: &'a mut Totals,
    pub watch: &'a mut W,
}

impl<W: Watch<OrcEvent>> Turn<'_, W> {
    pub fn take(&mut self) {
        self.totals.effort += 1;
        let next_step = self.orc.next_step;
        if next_step != NextStep::Listening {
            self.watch.busy(self.index, || self.orc.place());
        }
        let done = match next_step {
            NextStep::Listening => self.listen(),
            NextStep::Cell(address) => self.execute_cell(address),
            NextStep::Xt { xt, then } => {
                self.event(|orc| Deed::Executes(orc.tawka.pak.spell(super::Slot::Call(xt))));
                self.execute(xt, then)
            }
        };
        if let Err(why) = done {
            self.orc.next_step = next_step;
            self.crash(why);
        }
    }

    pub fn event(&mut self, deed: impl FnOnce(&Orc) -> Deed) {
        self.watch.event(|| OrcEvent {
            orc: self.index,
            name: self.orc.name.clone(),
            deed: deed(self.orc),
        });
    }

    /// An event that is also kept as a warning.
    fn warn(&mut self, deed: Deed) {
        if self.totals.warnings.len() < MAX_FAULTS {
            let event =
                OrcEvent { orc: self.index, name: self.orc.name.clone(), deed: deed.clone() };
            self.totals.warnings.push(Diagnostic::new(self.orc.last_place, event.to_string()));
        }
        self.event(|_| deed);
    }

    /// Whether a reply would reach no line, watcher, transcript or report, so need not be made.
    pub fn replies_go_unseen(&self) -> bool {
        self.totals.headless
            && !W::ON
            && self.orc.replies.len() == MAX_REPLIES
            && self.lines.find(self.index, self.reply_port()).is_none()
    }

    #[inline]
    fn add_to_transcript(&mut self, port: u8, talk: impl FnOnce() -> Talk) {
        if !self.totals.unshown {
            let entry = Entry { turn: self.totals.turns, port, talk: talk() };
            // A batch stops when old entries are dropped, so that whoever reads between batches
            // misses none.
            self.totals.batch_stops += u64::from(self.orc.transcript.push(entry));
        }
    }

    fn reply_port(&self) -> u8 {
        if self.orc.typed { 0 } else { self.orc.port(EAR) }
    }

    fn listen(&mut self) -> Result<(), Crash> {
        self.orc.typed = self.orc.is_console_next();
        let port = self.reply_port();
        let orc = &mut *self.orc;
        let ear = if orc.typed { &mut orc.console_ear } else { &mut orc.ear };
        if let Some(text) = ear.comment() {
            orc.memz.set(DRP, orc.gab);
            orc.gab = orc.memz.write_gab(orc.gab, text);
            orc.memz.set(DRP + 1, orc.gab);
            if ear.place().is_some_and(|place| place.file == 0) {
                orc.comments_heard += text.len();
            }
            let talk = (!self.totals.unshown).then(|| Talk::Comment(excerpt(text)));
            orc.last_token = Some(Chaz::new(b"\\"));
            orc.last_place = ear.place();
            ear.clear();
            self.watch.busy(self.index, || orc.last_place);
            self.event(|_| Deed::HearsComment { port });
            if let Some(talk) = talk {
                self.add_to_transcript(port, || talk);
            }
            return Ok(());
        }

        let heard = orc.tawka.next_token(ear);
        let token = heard.text;
        orc.last_token = Some(token);
        orc.last_place = heard.place;
        let phrase = match orc.tawka.naming {
            Some((_, first)) => Phrase { token: first.text, name: Some(token) },
            None => Phrase { token, name: None },
        };
        self.watch.busy(self.index, || heard.place);
        self.event(|_| Deed::Hears { port, token });
        self.add_to_transcript(port, || Talk::Heard(token));
        let confusion = self.orc.confusion();
        match self.orc.tawka.hear(heard) {
            Ok(Effect::AwaitName) => Ok(()),
            Ok(effect) => {
                self.orc.spleen[CONFUSION] = confusion.saturating_sub(1).into();
                self.acknowledge(phrase);
                self.apply(effect, token)
            }
            Err(why) => {
                self.orc.spleen[CONFUSION] = confusion.saturating_add(1).into();
                self.warn(Deed::Glares(token, why));
                self.add_to_transcript(port, || Talk::Glared(token, why));
                Ok(())
            }
        }
    }

    fn apply(&mut self, effect: Effect, token: Chaz) -> Result<(), Crash> {
        match effect {
            Effect::Nothing | Effect::AwaitName => {}
            Effect::Push(cell) => self.push([cell])?,
            Effect::Execute(xt) => self.execute(xt, RETURN_TO_LISTENING)?,
            Effect::Think => self.orc.go(THINK.start),
            Effect::DefineData(kind) => {
                let [cell] = self.pop()?;
                let held = Arc::make_mut(&mut self.orc.tawka.pak).define_data(token, kind, cell);
                match kind {
                    DataKind::Constant => {}
                    DataKind::Value => self.orc.set_value(held, cell),
                    DataKind::Variable => _ = self.orc.memz.set(held, cell),
                }
                self.event(|_| Deed::Defines(Some(token)));
            }
            Effect::Report(_) if self.replies_go_unseen() => {}
            Effect::Report(xt) => self.answer(format!("\\ {} \\ \n", self.orc.report(xt))),
            Effect::Defined(xt) => self.event(|orc| Deed::Defines(orc.tawka.pak.name_of(xt))),
            Effect::Forgot => {
                // Forgetting may go over the last body again.
                self.totals.effort +=
                    self.orc.tawka.pak.code.slots.len() as u64 / CELLS_FUSED_PER_STEP;
                self.event(|_| Deed::Forgets(token));
            }
            Effect::Complain(why) => {
                self.warn(Deed::Complains(token, why));
                self.reply(WAGI, Tone::Reply, Talk::Complained(token, why));
            }
            Effect::Crash(why) => return Err(why),
        }
        Ok(())
    }

    #[cold]
    pub fn crash(&mut self, why: Crash) {
        if self.totals.faults.len() < MAX_FAULTS {
            let orc = &*self.orc;
            let (span, at) = match orc.next_step {
                NextStep::Listening => {
                    (orc.last_place, orc.last_token.map(|token| format!(" at `{token}`")))
                }
                _ => (orc.place(), orc.crash_site()),
            };
            let message = format!("{} crashed{}: {why}", orc.name, at.unwrap_or_default());
            self.totals.faults.push(Diagnostic::new(span, message));
        }
        self.totals.batch_stops += 1;
        self.orc.crashes += 1;
        self.orc.reset();
        self.event(|_| Deed::Crashes(why));
        self.reply(WAGI, Tone::Reply, Talk::Crashed(why));
    }

    fn acknowledge(&mut self, phrase: Phrase) {
        let port = self.reply_port();
        if self.totals.unshown && !W::ON && self.lines.find(self.index, port).is_none() {
            return;
        }
        let mut buffer = [0; Phrase::MAX_ACKNOWLEDGEMENT];
        let bytes = phrase.acknowledgement(&mut buffer);
        self.reply(bytes, Tone::Acknowledgement, Talk::Acknowledged(phrase));
    }

    pub fn answer(&mut self, text: String) {
        self.totals.effort += text.len() as u64;
        self.reply(text.as_bytes(), Tone::Reply, Talk::Reply(text.as_str().into()));
    }

    /// A reply that finds its line full is lost: nobody has to listen to acknowledgements.
    fn reply(&mut self, bytes: &[u8], tone: Tone, talk: Talk) {
        let port = self.reply_port();
        if !self.totals.unshown {
            let room = MAX_REPLIES - self.orc.replies.len();
            self.orc.replies.extend(bytes.iter().copied().take(room));
        }
        self.send(port, bytes, tone);
        self.add_to_transcript(port, || talk);
    }

    pub fn speak(&mut self, bytes: &[u8]) -> Result<(), Crash> {
        let port = self.orc.port(TUNG);
        if !self.send(port, bytes, Tone::Speech) {
            return Err(Crash::LineFull(port));
        }
        if port == 0 && !self.orc.mute {
            bytes.iter().for_each(|&byte| self.ports.write(byte.into()));
        }
        self.add_to_transcript(port, || Talk::Speech(Chaz::new(bytes)));
        Ok(())
    }

    /// Returns false if the line is full.
    fn send(&mut self, port: u8, bytes: &[u8], tone: Tone) -> bool {
        let sent = self.lines.send(self.index, port, bytes);
        if sent && W::ON {
            let to = self.lines.listener(self.index, port);
            self.event(|_| Deed::Says { port, to, tone, bytes: bytes.to_vec() });
        }
        sent
    }
}
