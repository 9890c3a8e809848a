//! A running tribe, and the order of a turn.

use serde_json::json;

use super::lines::{Lines, Voice};
use super::orc::Doing;
use super::transcript::excerpt;
use super::turn::{Tally, Turn};
use super::warnings::Wanted;
use super::{EAR, EYE, Entry, Happening, Mode, Mood, Orc, Talk, warnings};
use crate::machine::{
    BATCH_EFFORT, Cleaned, Diagnostic, MAX_SOURCE, Machine, Ports, Read, Status, Unwatched, Watch,
    Worker,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Tribe {
    /// The first is the one who hears the player's text.
    pub orcs: Vec<Orc>,
    pub lines: Lines,
    tally: Tally,
    /// A bit for each Orc who can act whatever the level's input does.
    able: u32,
    /// A bit for each Orc who needs a byte of the level's input.
    watching: u32,
    /// A bit for each Orc who has taken a turn.
    used: u32,
}

/// The indices of the bits that are set.
fn members(mut set: u32) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let index = (set != 0).then(|| set.trailing_zeros() as usize)?;
        set &= set - 1;
        Some(index)
    })
}

impl Tribe {
    pub(super) fn new(orcs: Vec<Orc>, lines: Lines) -> Self {
        let mut tribe =
            Self { orcs, lines, tally: Tally::default(), able: 0, watching: 0, used: 1 };
        (0..tribe.orcs.len()).for_each(|index| tribe.settle(index));
        tribe
    }

    /// Says a typed line to an Orc between turns, on port 0. He hears it whichever port his ear is on, once he is done
    /// with his work and his script. A halted run is running again afterwards.
    pub fn tell(&mut self, index: usize, line: &str) {
        let Some(orc) = self.orcs.get_mut(index) else { return };
        let line = &*Cleaned::program(&line[..line.floor_char_boundary(MAX_SOURCE)]).text;
        orc.transcript.push(Entry {
            turn: self.tally.turns,
            port: 0,
            talk: Talk::Typed(excerpt(line.as_bytes())),
        });
        orc.console.add(line, None);
        self.settle(index);
    }

    /// Stops a runaway or waiting Orc between turns. He drops his work, sak and bag as in a crash, and whatever was
    /// typed and is not yet heard. It is no fault, and he keeps his werdz, memz and spleen.
    pub fn interrupt(&mut self, index: usize) {
        let Some(orc) = self.orcs.get_mut(index) else { return };
        orc.transcript.push(Entry { turn: self.tally.turns, port: 0, talk: Talk::Interrupted });
        orc.reset();
        orc.console = Voice::default();
        orc.console_ear.clear();
        self.settle(index);
    }

    /// The traps in a line that is about to be typed to an Orc, given what he knows and is in the middle of. A body or
    /// comment left open is none, since the next line may close it.
    pub fn line_warnings(&self, index: usize, line: &str) -> Vec<Diagnostic> {
        self.orcs
            .get(index)
            .map(|orc| warnings::of_line(line, orc, Wanted::All))
            .unwrap_or_default()
    }

    /// The same without the glares, complaints and crashes, which his transcript will explain once he has heard it.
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
        let (orc, acts) = (&self.orcs[index], self.actors(ports) & 1 << index != 0);
        match orc.doing {
            Doing::Listening if orc.tawka.mode != Mode::Interpreting => Mood::Compiling,
            Doing::Listening if acts || !orc.ear.is_empty() || !orc.console_ear.is_empty() => {
                Mood::Listening
            }
            Doing::Listening => Mood::Idle,
            _ if acts => Mood::Working,
            _ => Mood::Waiting,
        }
    }

    fn actors(&self, ports: &Ports) -> u32 {
        let fed = self.watching != 0 && matches!(ports.peek(), Read::Value(_));
        self.able | if fed { self.watching } else { 0 }
    }

    /// Does what takes no turn, which is gathering the next token, and notes whether the Orc can act.
    fn settle(&mut self, index: usize) {
        let orc = &mut self.orcs[index];
        let (able, watching) = if orc.doing == Doing::Listening {
            self.tally.effort += orc.console.speak(&mut orc.console_ear);
            self.tally.effort += match orc.port(EAR) {
                0 => orc.script.speak(&mut orc.ear),
                port => self.lines.near(index, port).map_or(0, |end| end.speak(&mut orc.ear)),
            };
            (orc.ear.is_ready() || orc.console_ear.is_ready(), false)
        } else if orc.needs_eye() {
            let port = orc.port(EYE);
            (
                self.lines.near(index, port).is_some_and(|end| end.has_byte()),
                port == 0 && !orc.blind,
            )
        } else {
            (true, false)
        };
        self.able = self.able & !(1 << index) | u32::from(able) << index;
        self.watching = self.watching & !(1 << index) | u32::from(watching) << index;
    }

    /// Takes at most `turns` turns at once if only one Orc can act, since nothing he does in a hurry wakes another.
    fn hurry(&mut self, ports: &Ports, turns: u64) {
        let actors = self.actors(ports);
        if actors.is_power_of_two() && self.used & actors != 0 {
            let index = actors.trailing_zeros() as usize;
            let taken = self.orcs[index].hurry(turns);
            if taken > 0 {
                self.tally.turns += taken;
                self.tally.effort += taken;
                self.settle(index);
            }
        }
    }
}

impl Machine for Tribe {
    type Event = Happening;

    fn step(&mut self, ports: &mut Ports, watch: &mut impl Watch<Happening>) {
        self.tally.turns += 1;
        let actors = self.actors(ports);
        for index in members(actors) {
            // An Orc ahead of him may have taken the last byte of the input.
            if self.actors(ports) & 1 << index != 0 {
                self.tally.news += u64::from(self.used & 1 << index == 0);
                self.used |= 1 << index;
                let (orc, lines, tally) = (&mut self.orcs[index], &mut self.lines, &mut self.tally);
                Turn { index, orc, lines, ports, tally, watch }.take();
            }
        }
        members(actors | self.lines.deliver()).for_each(|index| self.settle(index));
    }

    fn run(&mut self, ports: &mut Ports, turns: u64) {
        let (end, enough) =
            (self.tally.turns.saturating_add(turns), self.tally.effort + BATCH_EFFORT);
        let news = self.tally.news;
        loop {
            self.step(ports, &mut Unwatched);
            let goes_on = |tribe: &Self| {
                tribe.tally.turns < end && tribe.tally.effort < enough && tribe.actors(ports) != 0
            };
            if self.tally.news != news || !goes_on(self) {
                return;
            }
            self.hurry(ports, (end - self.tally.turns).min(enough - self.tally.effort));
            if !goes_on(self) {
                return;
            }
        }
    }

    fn turns(&self) -> u64 {
        self.tally.turns
    }

    fn effort(&self) -> u64 {
        self.tally.effort
    }

    fn status(&self, ports: &Ports) -> Status {
        if self.actors(ports) != 0 {
            Status::Running
        } else if self.watching != 0 && ports.peek() == Read::NotYet {
            Status::Waiting
        } else if self.tally.faults.is_empty() {
            Status::Halted
        } else {
            Status::Error
        }
    }

    fn faults(&self) -> &[Diagnostic] {
        &self.tally.faults
    }

    fn warnings(&self) -> &[Diagnostic] {
        &self.tally.warnings
    }

    fn set_headless(&mut self) {
        self.tally.headless = true;
    }

    fn workers(&self) -> Vec<Worker> {
        self.orcs
            .iter()
            .map(|orc| Worker { name: orc.name.to_string(), place: orc.place() })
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
            json!({"sak": orc.sak[..], "confusion": orc.confusion(), "crashes": orc.crashes, "replies": replies})
        };
        json!({"orcs": self.orcs.iter().map(orc).collect::<Vec<_>>()})
    }

    fn weight(&self) -> usize {
        let faults = self
            .tally
            .faults
            .iter()
            .chain(&self.tally.warnings)
            .map(|fault| size_of::<Diagnostic>() + fault.message.len());
        self.orcs.iter().map(Orc::weight).chain(faults).sum::<usize>() + self.lines.weight()
    }
}
