//! One Orc's turn: hearing a token and answering it.

use std::sync::Arc;

use super::lines::Lines;
use super::orc::Doing;
use super::pak::{LISTEN, THINK};
use super::tawka::Act;
use super::transcript::excerpt;
use super::{
    CONFUSION, Chaz, Crash, DRP, Deed, EAR, Entry, GAB, Happening, Keep, Orc, Phrase, TUNG, Talk,
    Tone,
};
use crate::machine::{Diagnostic, Ports, Watch};

/// How much of an Orc's replies the report keeps.
pub const MAX_REPLIES: usize = 1 << 20;
const MAX_FAULTS: usize = 16;
const WAGI: &[u8] = b"\\ WAGI! \\ ";

/// The running totals of a tribe.
#[derive(Clone, Debug, Default, PartialEq)]
pub(super) struct Tally {
    pub turns: u64,
    pub effort: u64,
    pub faults: Vec<Diagnostic>,
    /// The first glares and complaints.
    pub warnings: Vec<Diagnostic>,
    /// Whether the transcripts will go unread.
    pub headless: bool,
    /// Counts what a batch of turns must stop for.
    pub news: u64,
}

pub(super) struct Turn<'a, W> {
    pub index: usize,
    pub orc: &'a mut Orc,
    pub lines: &'a mut Lines,
    pub ports: &'a mut Ports,
    pub tally: &'a mut Tally,
    pub watch: &'a mut W,
}

impl<W: Watch<Happening>> Turn<'_, W> {
    pub fn take(&mut self) {
        self.tally.effort += 1;
        let doing = self.orc.doing;
        if doing != Doing::Listening {
            self.watch.busy(self.index, || self.orc.place());
        }
        let done = match doing {
            Doing::Listening => self.listen(),
            Doing::Cell(address) => self.execute_cell(address),
            Doing::Xt { xt, then } => {
                self.event(|orc| Deed::Executes(orc.tawka.pak.spell(super::Slot::Call(xt))));
                self.execute(xt, then)
            }
        };
        if let Err(why) = done {
            self.orc.doing = doing;
            self.crash(why);
        }
    }

    pub fn event(&mut self, deed: impl FnOnce(&Orc) -> Deed) {
        self.watch.event(|| Happening {
            orc: self.index,
            name: self.orc.name.clone(),
            deed: deed(self.orc),
        });
    }

    /// An event that is also kept as a warning.
    fn warn(&mut self, deed: Deed) {
        if self.tally.warnings.len() < MAX_FAULTS {
            let event =
                Happening { orc: self.index, name: self.orc.name.clone(), deed: deed.clone() };
            self.tally.warnings.push(Diagnostic::new(self.orc.last_place, event.to_string()));
        }
        self.event(|_| deed);
    }

    /// Whether a reply would reach no line, watcher, transcript or report, so need not be made.
    pub fn replies_go_unseen(&self) -> bool {
        self.tally.headless
            && !W::ON
            && self.orc.replies.len() == MAX_REPLIES
            && self.lines.find(self.index, self.reply_port()).is_none()
    }

    fn note(&mut self, port: u8, talk: Talk) {
        // A batch stops when old entries are dropped, so that whoever reads between batches misses none.
        self.tally.news +=
            u64::from(self.orc.transcript.push(Entry { turn: self.tally.turns, port, talk }));
    }

    fn reply_port(&self) -> u8 {
        if self.orc.typed { 0 } else { self.orc.port(EAR) }
    }

    fn listen(&mut self) -> Result<(), Crash> {
        self.orc.typed = self.orc.heeds_console();
        let port = self.reply_port();
        let orc = &mut *self.orc;
        let ear = if orc.typed { &mut orc.console_ear } else { &mut orc.ear };
        if let Some(text) = ear.comment() {
            orc.memz.set(DRP, orc.gab);
            for &cha in text {
                orc.memz.set(orc.gab, cha.into());
                orc.gab = if orc.gab + 1 == GAB.end { GAB.start } else { orc.gab + 1 };
            }
            orc.memz.set(DRP + 1, orc.gab);
            if ear.place().is_some_and(|place| place.file == 0) {
                orc.comments_heard += text.len();
            }
            let talk = Talk::Comment(excerpt(text));
            (orc.last_token, orc.last_place) = (Some(Chaz::new(b"\\")), ear.place());
            ear.clear();
            self.watch.busy(self.index, || orc.last_place);
            self.event(|_| Deed::HearsComment { port });
            self.note(port, talk);
            return Ok(());
        }

        let bite = orc.tawka.bite(ear);
        let token = bite.text;
        (orc.last_token, orc.last_place) = (Some(token), bite.place);
        let phrase = match orc.tawka.naming {
            Some((_, first)) => Phrase { token: first.text, name: Some(token) },
            None => Phrase { token, name: None },
        };
        self.watch.busy(self.index, || bite.place);
        self.event(|_| Deed::Hears { port, token });
        self.note(port, Talk::Heard(token));
        let confusion = self.orc.confusion();
        match self.orc.tawka.hear(bite) {
            Ok(Act::AwaitName) => Ok(()),
            Ok(act) => {
                self.orc.spleen[CONFUSION] = confusion.saturating_sub(1).into();
                self.acknowledge(phrase);
                self.act(act, token)
            }
            Err(why) => {
                self.orc.spleen[CONFUSION] = confusion.saturating_add(1).into();
                self.warn(Deed::Glares(token, why));
                self.note(port, Talk::Glared(token, why));
                Ok(())
            }
        }
    }

    fn act(&mut self, act: Act, token: Chaz) -> Result<(), Crash> {
        match act {
            Act::Nothing | Act::AwaitName => {}
            Act::Push(cell) => self.push([cell])?,
            Act::Execute(xt) => self.execute(xt, LISTEN)?,
            Act::Think => self.orc.go(THINK.start),
            Act::Keep(keep) => {
                let [cell] = self.pop()?;
                let held = Arc::make_mut(&mut self.orc.tawka.pak).keep(token, keep, cell);
                match keep {
                    Keep::Constant => {}
                    Keep::Value => self.orc.set_value(held, cell),
                    Keep::Variable => _ = self.orc.memz.set(held, cell),
                }
                self.event(|_| Deed::Defines(Some(token)));
            }
            Act::Report(_) if self.replies_go_unseen() => {}
            Act::Report(xt) => self.answer(format!("\\ {} \\ \n", self.orc.report(xt))),
            Act::Defined(xt) => self.event(|orc| Deed::Defines(orc.tawka.pak.name_of(xt))),
            Act::Forgot => {
                // Forgetting may go over the last body again.
                self.tally.effort += self.orc.tawka.pak.code.slots.len() as u64 / 8;
                self.event(|_| Deed::Forgets(token));
            }
            Act::Complain(why) => {
                self.warn(Deed::Complains(token, why));
                self.reply(WAGI, Tone::Reply, Talk::Complained(token, why));
            }
            Act::Crash(why) => return Err(why),
        }
        Ok(())
    }

    fn crash(&mut self, why: Crash) {
        if self.tally.faults.len() < MAX_FAULTS {
            let orc = &*self.orc;
            let (span, at) = match orc.doing {
                Doing::Listening => {
                    (orc.last_place, orc.last_token.map(|token| format!(" at `{token}`")))
                }
                _ => (orc.place(), orc.whereabouts()),
            };
            let message = format!("{} crashed{}: {why}", orc.name, at.unwrap_or_default());
            self.tally.faults.push(Diagnostic::new(span, message));
        }
        self.tally.news += 1;
        self.orc.crashes += 1;
        self.orc.reset();
        self.event(|_| Deed::Crashes(why));
        self.reply(WAGI, Tone::Reply, Talk::Crashed(why));
    }

    fn acknowledge(&mut self, phrase: Phrase) {
        let (name, gap) = phrase.name.map_or((Chaz::default(), &b""[..]), |name| (name, b" "));
        let bytes = [b"\\ ", &phrase.token[..], gap, &name, b" \\ "].concat();
        self.reply(&bytes, Tone::Acknowledgement, Talk::Acknowledged(phrase));
    }

    pub fn answer(&mut self, text: String) {
        self.tally.effort += text.len() as u64;
        self.reply(text.as_bytes(), Tone::Reply, Talk::Reply(text.as_str().into()));
    }

    /// A reply that finds its line full is lost: nobody has to listen to acknowledgements.
    fn reply(&mut self, bytes: &[u8], tone: Tone, talk: Talk) {
        let (port, room) = (self.reply_port(), MAX_REPLIES - self.orc.replies.len());
        self.orc.replies.extend(bytes.iter().copied().take(room));
        self.send(port, bytes, tone);
        self.note(port, talk);
    }

    pub fn speak(&mut self, bytes: &[u8]) -> Result<(), Crash> {
        let port = self.orc.port(TUNG);
        if !self.send(port, bytes, Tone::Speech) {
            return Err(Crash::LineFull(port));
        }
        if port == 0 && !self.orc.mute {
            bytes.iter().for_each(|&byte| self.ports.write(byte.into()));
            self.tally.news += 1;
        }
        self.note(port, Talk::Speech(Chaz::new(bytes)));
        Ok(())
    }

    /// Returns false if the line is full.
    fn send(&mut self, port: u8, bytes: &[u8], tone: Tone) -> bool {
        let (to, sent) = self
            .lines
            .far(self.index, port)
            .map_or((None, true), |end| (Some(end.orc), end.send(bytes)));
        if sent {
            self.event(|_| Deed::Says { port, to, tone, bytes: bytes.to_vec() });
        }
        sent
    }
}
