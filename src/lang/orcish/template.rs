//! Turns a setup into Orcs who are ready to start, or says what is wrong with it.

use super::cell::MAX_CONFUSION;
use super::lines::{End, Lines, PORTS, TextQueue};
use super::setup::{Lesson, LineSetup};
use super::{
    CONFUSION, Cell, DEPTH, Deal, EAR, GAB, MEMZ, Mode, Orc, SPLEEN, Setup, Store, Transcript,
    Tribe,
};
use crate::machine::{Diagnostic, Log, Machine, Ports, Record, counted};

const MAX_ORCS: usize = 16;
const MAX_NAME: usize = 24;
const MAX_PORT: u8 = PORTS as u8 - 1;
const MAX_LINES: usize = Lines::MAX;
const MAX_DEALS: usize = 8;
pub const MAX_GOALS: usize = 16;
/// The most work that teaching one Orc may take.
const MAX_TEACHING_EFFORT: u64 = 200_000;

fn require(holds: bool, message: impl FnOnce() -> String) -> Result<(), Diagnostic> {
    if holds { Ok(()) } else { Err(Diagnostic::anywhere(message())) }
}

/// A tribe that is taught but not yet dealt its cells.
#[derive(Clone, Debug)]
pub struct TribeTemplate {
    pub(super) orcs: Vec<Orc>,
    lines: Lines,
}

impl TribeTemplate {
    /// `text` is what the player says to the first Orc.
    pub(super) fn new(setup: &Setup, text: &str) -> Result<Self, Diagnostic> {
        require((1..=MAX_ORCS).contains(&setup.orcs.len()), || {
            format!("a tribe has 1 to {MAX_ORCS} Orcs")
        })?;
        require(setup.goals.len() <= MAX_GOALS, || {
            format!("a tribe has at most {MAX_GOALS} goals")
        })?;
        setup
            .goals
            .iter()
            .try_for_each(|goal| goal.check(setup))
            .map_err(|error| Diagnostic::anywhere(error.to_string()))?;
        let lines = lay_lines(setup)?;
        let mut orcs = Vec::new();
        for (index, wanted) in setup.orcs.iter().enumerate() {
            let name = &wanted.name;
            require((1..=MAX_NAME).contains(&name.chars().count()), || {
                format!("an Orc's name has 1 to {MAX_NAME} characters")
            })?;
            let unique = setup.orcs[..index].iter().all(|other| other.name != *name);
            require(unique, || format!("two Orcs are named {name}"))?;
            let deep = [wanted.sak, wanted.bag].iter().all(|depth| (1..=DEPTH).contains(depth));
            require(deep, || format!("{name}'s sak and bag must each hold 1 to {DEPTH} cells"))?;

            let mut orc = teach(setup, index)?;
            check_deals(&wanted.dealt, &orc)?;
            orc.spleen[CONFUSION] = wanted.confusion.into();
            if wanted.ear != 0 {
                let port = wanted.ear;
                require(lines.find(index, port).is_some(), || {
                    format!("{name}'s ear is on port {port}, with no line")
                })?;
                orc.spleen[EAR] = port.into();
            }
            if index == 0 {
                orc.script.add(text, Some(0));
            }
            if !wanted.told.is_empty() {
                orc.script.add(&wanted.told, setup.file(index, Lesson::Told));
            }
            orcs.push(orc);
        }
        Ok(Self { orcs, lines })
    }

    pub(super) fn start(&self, setup: &Setup, seed: u64) -> Tribe {
        let mut orcs = self.orcs.clone();
        setup.deal(seed, |index, store, cell| match store {
            Store::Sak => _ = orcs[index].sak.push(cell),
            Store::Memz(address) => _ = orcs[index].memz.set(address, cell),
            Store::Spleen(address) => orcs[index].spleen[address as usize] = cell,
        });
        Tribe::new(orcs, self.lines.clone())
    }
}

fn lay_lines(setup: &Setup) -> Result<Lines, Diagnostic> {
    require(setup.lines.len() <= MAX_LINES, || format!("a tribe has at most {MAX_LINES} lines"))?;
    let mut lines = Lines::default();
    for LineSetup(first, first_port, second, second_port) in &setup.lines {
        let end = |name: &String, port| {
            let orc = setup.orcs.iter().position(|orc| orc.name == *name);
            let orc = orc.ok_or_else(|| {
                Diagnostic::anywhere(format!("a line leads to {name}, who is no Orc here"))
            })?;
            require((1..=MAX_PORT).contains(&port), || {
                format!("a line's port is 1 to {MAX_PORT}, not {port}")
            })?;
            require(lines.find(orc, port).is_none(), || {
                format!("{name} has two lines on port {port}")
            })?;
            Ok(End::new(orc, port))
        };
        let ends = [end(first, *first_port)?, end(second, *second_port)?];
        require(first != second, || format!("a line joins {first} to himself"))?;
        lines.add(ends);
    }
    Ok(lines)
}

/// An Orc who has heard what he was taught, alone and with no input. He may be left waiting on his
/// eye.
fn teach(setup: &Setup, index: usize) -> Result<Orc, Diagnostic> {
    let wanted = &setup.orcs[index];
    let mut orc = Orc::new(wanted, setup.bits);
    orc.script.add(&wanted.taught, setup.file(index, Lesson::Taught));
    let mut tribe = Tribe::new(vec![orc], Lines::default());
    let mut ports = Ports::default();
    let mut record = Record::default();
    let refuse = |span, why: &str| {
        Diagnostic::new(span, format!("in what {} is taught, {why}", wanted.name))
    };
    while !tribe.status(&ports).is_over() {
        record.clear();
        tribe.step(&mut ports, &mut record);
        let orc = &tribe.orcs[0];
        let place = record.busy.first().and_then(|&(_, place)| place);
        if let Some(why) =
            orc.transcript.since(0).next_back().and_then(|entry| entry.talk.explanation())
        {
            return Err(refuse(place, &why));
        }
        if tribe.effort() > MAX_TEACHING_EFFORT {
            return Err(refuse(
                place,
                &format!("there is more than {} of work", counted(MAX_TEACHING_EFFORT, "step")),
            ));
        }
    }
    let mut orc = tribe.orcs.swap_remove(0);
    orc.script.feed_ear(&mut orc.ear);
    if !orc.script.is_done() || !orc.ear.is_empty() {
        return Err(refuse(
            orc.ear.place(),
            "the end goes unheard: a comment is open, or he has stopped listening",
        ));
    }
    if index == 0 && orc.tawka.mode != Mode::Interpreting {
        return Err(refuse(
            orc.last_place,
            "a body is left open, and would swallow the player's text",
        ));
    }
    orc.memz.wipe_comments();
    orc.transcript = Transcript::default();
    orc.replies = Log::default();
    orc.script = TextQueue::default();
    orc.gab = GAB.start;
    orc.last_token = None;
    orc.last_place = None;
    Ok(orc)
}

fn check_deals(deals: &[Deal], orc: &Orc) -> Result<(), Diagnostic> {
    let name = &orc.name;
    require(deals.len() <= MAX_DEALS, || format!("{name} may have at most {MAX_DEALS} deals"))?;
    let mut sak = orc.sak.len();
    for deal in deals {
        let (start, size, store) = match deal.into {
            Store::Sak => (sak, orc.sak.depth, "sak"),
            Store::Memz(start) => (start as usize, MEMZ.end as usize, "memz"),
            Store::Spleen(start) => (start as usize, SPLEEN, "spleen"),
        };
        require(start.saturating_add(deal.count) <= size, || {
            format!("what {name} is dealt does not fit his {store}")
        })?;
        sak += if matches!(deal.into, Store::Sak) { deal.count } else { 0 };
        let most: Cell = if matches!(deal.into, Store::Spleen(0)) {
            MAX_CONFUSION
        } else {
            orc.tawka.width.mask()
        };
        let sound = deal.low <= deal.high && deal.high <= most;
        require(sound, || format!("in what {name} is dealt, `high` must be from `low` to {most}"))?;
    }
    Ok(())
}
