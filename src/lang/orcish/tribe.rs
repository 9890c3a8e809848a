//! A running tribe, and the order of a turn.

use serde_json::json;

use super::finish_line::FinishLine;
use super::lines::{Lines, TextQueue};
use super::orc::NextStep;
use super::transcript::excerpt;
use super::turn::{Totals, Turn};
use super::warnings::Wanted;
use super::{EAR, EYE, Entry, Mode, Mood, Orc, OrcEvent, Talk, warnings};
use crate::machine::{
    Cleaned, Diagnostic, MAX_SOURCE, Machine, Ports, Read, Status, Watch, Worker, WorkerName,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Tribe {
    /// The first is the one who hears the player's text.
    pub orcs: Vec<Orc>,
    pub lines: Lines,
    pub(super) totals: Totals,
    /// A bit for each Orc who can act whatever the level's input does.
    ready: u32,
    /// A bit for each Orc who needs a byte of the level's input.
    awaiting_input: u32,
    /// A bit for each Orc who has taken a turn.
    pub(super) used: u32,
}

/// The indices of the bits that are set.
fn set_bits(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(index)
    })
}

impl Tribe {
    pub(super) fn new(orcs: Vec<Orc>, lines: Lines) -> Self {
        let mut tribe =
            Self { orcs, lines, totals: Totals::default(), ready: 0, awaiting_input: 0, used: 1 };
        (0..tribe.orcs.len()).for_each(|index| tribe.update_readiness(index));
        tribe
    }

    /// Says a typed line to an Orc between turns, on port 0. He hears it whichever port his ear is
    /// on, once he is done with his work and his script. A halted run is running again afterwards.
    pub fn tell(&mut self, index: usize, line: &str) {
        let Some(orc) = self.orcs.get_mut(index) else { return };
        let line = &*Cleaned::program(&line[..line.floor_char_boundary(MAX_SOURCE)]).text;
        orc.transcript.push(Entry {
            turn: self.totals.turns,
            port: 0,
            talk: Talk::Typed(excerpt(line.as_bytes())),
        });
        orc.console.add(line, None);
        orc.owes_sak = true;
        self.update_readiness(index);
    }

    /// Stops a runaway or waiting Orc between turns. He drops his work, sak and bag as in a crash,
    /// and whatever was typed and is not yet heard. It is no fault, and he keeps his werdz, memz
    /// and spleen.
    pub fn interrupt(&mut self, index: usize) {
        let Some(orc) = self.orcs.get_mut(index) else { return };
        orc.transcript.push(Entry { turn: self.totals.turns, port: 0, talk: Talk::Interrupted });
        orc.reset();
        orc.console = TextQueue::default();
        orc.console_ear.clear();
        orc.owes_sak = false;
        self.update_readiness(index);
    }

    /// The warnings about a line that is about to be typed to an Orc, given what he knows and is in
    /// the middle of. A body or comment left open gets none, since the next line may close it.
    pub fn line_warnings(&self, index: usize, line: &str) -> Vec<Diagnostic> {
        self.orcs
            .get(index)
            .map(|orc| warnings::of_line(line, orc, Wanted::All))
            .unwrap_or_default()
    }

    /// The same without the glares, complaints and crashes, which his transcript will explain once
    /// he has heard it.
    pub fn silent_line_warnings(&self, index: usize, line: &str) -> Vec<Diagnostic> {
        self.orcs
            .get(index)
            .map(|orc| warnings::of_line(line, orc, Wanted::Silent))
            .unwrap_or_default()
    }

    /// The definition, think or comment that an Orc has heard the start of and not the end.
    pub fn unfinished(&self, index: usize) -> Option<Diagnostic> {
        warnings::unfinished(self.orcs.get(index)?)
    }

    pub fn mood(&self, index: usize, ports: &Ports) -> Mood {
        let orc = &self.orcs[index];
        let acts = self.actors(ports) & 1 << index != 0;
        match orc.next_step {
            NextStep::Listening if orc.tawka.mode != Mode::Interpreting => Mood::Compiling,
            NextStep::Listening if acts || !orc.ear.is_empty() || !orc.console_ear.is_empty() => {
                Mood::Listening
            }
            NextStep::Listening => Mood::Idle,
            _ if acts => Mood::Working,
            _ => Mood::Waiting,
        }
    }

    #[inline]
    pub(super) fn actors(&self, ports: &Ports) -> u32 {
        let fed = self.awaiting_input != 0 && matches!(ports.peek(), Read::Value(_));
        self.ready | if fed { self.awaiting_input } else { 0 }
    }

    /// Does what takes no turn, which is gathering the next token, and notes whether the Orc can
    /// act.
    pub(super) fn update_readiness(&mut self, index: usize) {
        let orc = &mut self.orcs[index];
        let mut ready = true;
        let mut awaiting_input = false;
        if orc.next_step == NextStep::Listening {
            if !orc.console.is_done() {
                self.totals.effort += orc.console.feed_ear(&mut orc.console_ear);
            }
            self.totals.effort += match orc.port(EAR) {
                0 => orc.script.feed_ear(&mut orc.ear),
                port => self.lines.own_end(index, port).map_or(0, |end| end.feed_ear(&mut orc.ear)),
            };
            if orc.owes_sak {
                orc.show_sak_after_line(self.totals.turns);
            }
            ready = orc.ear.is_ready() || orc.console_ear.is_ready();
        } else if orc.needs_eye() {
            let port = orc.port(EYE);
            ready = self.lines.own_end(index, port).is_some_and(|end| end.has_byte());
            awaiting_input = port == 0 && !orc.blind;
        }
        self.ready = self.ready & !(1 << index) | u32::from(ready) << index;
        self.awaiting_input =
            self.awaiting_input & !(1 << index) | u32::from(awaiting_input) << index;
    }

    /// Starts a turn, in which every Orc acts who can. Gives a bit for each of them.
    #[inline(always)]
    pub(super) fn act(&mut self, ports: &mut Ports, watch: &mut impl Watch<OrcEvent>) -> u32 {
        self.totals.turns += 1;
        let actors = self.actors(ports);
        for index in set_bits(actors) {
            // An Orc ahead of him may have taken the last byte of the input.
            if self.actors(ports) & 1 << index != 0 {
                self.totals.batch_stops += u64::from(self.used & 1 << index == 0);
                self.used |= 1 << index;
                self.turn_of(index, ports, watch).take();
            }
        }
        actors
    }

    #[inline(always)]
    pub(super) fn turn_of<'a, W>(
        &'a mut self,
        index: usize,
        ports: &'a mut Ports,
        watch: &'a mut W,
    ) -> Turn<'a, W> {
        let Self { orcs, lines, totals, .. } = self;
        Turn { index, orc: &mut orcs[index], lines, ports, totals, watch }
    }

    #[inline(always)]
    pub(super) fn end_turn(&mut self, actors: u32) {
        set_bits(actors | self.lines.deliver()).for_each(|index| self.update_readiness(index));
    }
}

impl Machine for Tribe {
    type Event = OrcEvent;

    fn step(&mut self, ports: &mut Ports, watch: &mut impl Watch<OrcEvent>) {
        let actors = self.act(ports, watch);
        self.end_turn(actors);
    }

    fn run(&mut self, ports: &mut Ports, turns: u64) {
        self.run_until(ports, turns, &FinishLine::default());
    }

    fn turns(&self) -> u64 {
        self.totals.turns
    }

    fn effort(&self) -> u64 {
        self.totals.effort
    }

    fn status(&self, ports: &Ports) -> Status {
        if self.actors(ports) != 0 {
            Status::Running
        } else if self.awaiting_input != 0 && ports.peek() == Read::NotYet {
            Status::Waiting
        } else if self.totals.faults.is_empty() {
            Status::Halted
        } else {
            Status::Error
        }
    }

    fn faults(&self) -> &[Diagnostic] {
        &self.totals.faults
    }

    fn warnings(&self) -> &[Diagnostic] {
        &self.totals.warnings
    }

    fn set_headless(&mut self) {
        self.totals.headless = true;
    }

    fn set_unshown(&mut self) {
        self.totals.unshown = true;
    }

    fn workers(&self) -> Vec<Worker> {
        self.orcs
            .iter()
            .map(|orc| Worker { name: WorkerName::Own(orc.name.clone()), place: orc.place() })
            .collect()
    }

    fn workers_used(&self) -> usize {
        self.used.count_ones() as usize
    }

    fn comment_size(&self) -> usize {
        self.orcs[0].comments_read
    }

    fn state(&self) -> serde_json::Value {
        let orc = |orc: &Orc| {
            let replies: String = orc.replies.since(0).copied().map(char::from).collect();
            json!({
                "sak": orc.sak[..],
                "confusion": orc.confusion(),
                "crashes": orc.crashes,
                "replies": replies,
            })
        };
        json!({"orcs": self.orcs.iter().map(orc).collect::<Vec<_>>()})
    }

    fn weight(&self) -> usize {
        let faults = self
            .totals
            .faults
            .iter()
            .chain(&self.totals.warnings)
            .map(|fault| size_of::<Diagnostic>() + fault.message.len());
        self.orcs.iter().map(Orc::weight).chain(faults).sum::<usize>() + self.lines.weight()
    }
}
