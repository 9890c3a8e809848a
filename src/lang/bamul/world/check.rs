//! Finds a world's mistakes, and keeps it within limits whatever the seed.

use std::collections::BTreeMap;

use super::thing::{Amount, Plan, Thing};
use super::{Stretch, VERSION, World, WorldError};
use crate::lang::bamul::{Chain, Side};
use crate::machine::{Span, counted};

/// The most squares from west to east, or from north to south.
const MAX_SIDE: usize = 512;
/// The most units and sites.
pub const MAX_UNITS: usize = 4096;
const MAX_THINGS: usize = 300_000;
const MAX_MARKED: usize = 1024;
/// The most pieces, hit points or stages in one thing.
const MAX_AMOUNT: u32 = 9999;
/// The most scatters, and the most programs of either kind.
const MAX_ENTRIES: usize = 64;
const MAX_NAME: usize = 40;

/// What is wrong with one thing or name, wherever it stands.
#[derive(Debug, thiserror::Error)]
enum ThingError {
    #[error("a name is one line of 1 to {MAX_NAME} characters")]
    BadName,
    #[error("{what} must be from {least} to {}", counted(MAX_AMOUNT, ""))]
    OutOfRange { what: &'static str, least: i32 },
    #[error("a wreck has no `hp`; give its `max_hp`")]
    WreckWithHp,
    #[error("a chance is from 0 to 100")]
    BadChance,
    #[error("`OneOf` needs something to choose")]
    NoChoice,
    #[error("`hp` is more than `max_hp`")]
    TooMuchHp,
    #[error("the cargo is more than the capacity of {0}")]
    TooMuchCargo(u32),
    #[error("a depot runs no program")]
    DepotWithProgram,
    #[error("{0:?} is not among `programs` or `given`")]
    UnknownProgram(String),
    #[error("only a robot of the player's side can run {0:?}")]
    WrongSide(String),
}

fn require(holds: bool, clues: &[&str], message: impl ToString) -> Result<(), WorldError> {
    if holds { Ok(()) } else { Err(WorldError::new(clues, message)) }
}

fn check_name(name: &str) -> Result<(), ThingError> {
    let is_valid =
        (1..=MAX_NAME).contains(&name.chars().count()) && !name.contains(char::is_control);
    if is_valid { Ok(()) } else { Err(ThingError::BadName) }
}

fn check_amount(amount: Amount, least: i32, what: &'static str) -> Result<(), ThingError> {
    let is_valid = amount.low >= least && amount.most() <= MAX_AMOUNT;
    if is_valid { Ok(()) } else { Err(ThingError::OutOfRange { what, least }) }
}

impl World {
    pub(in crate::lang::bamul) fn check(&self) -> Result<(), WorldError> {
        if self.version != VERSION {
            return Err(WorldError::version(self.version));
        }
        self.check_programs()?;
        self.check_map()?;
        for (symbol, things) in &self.legend {
            let clues = ["legend:", &format!("{symbol:?}")];
            require(
                !"#. ".contains(*symbol),
                &clues,
                format!("{symbol:?} has a fixed meaning; choose another symbol"),
            )?;
            self.check_things(things)
                .map_err(|why| WorldError::new(&clues, format!("in {symbol:?}, {why}")))?;
        }
        require(
            self.scatter.len() <= MAX_ENTRIES,
            &["scatter:"],
            format!("a world has at most {MAX_ENTRIES} scatters"),
        )?;
        for (index, scatter) in self.scatter.iter().enumerate() {
            let clues: Vec<_> =
                std::iter::once("scatter:").chain(std::iter::repeat_n("on:", index + 1)).collect();
            let drawn =
                !"# ".contains(scatter.on) && self.map.iter().any(|row| row.contains(scatter.on));
            require(
                drawn,
                &clues,
                format!("the map has no floor drawn with {:?} to scatter on", scatter.on),
            )?;
            require(scatter.squares.low >= 0, &clues, "the number of squares cannot be negative")?;
            self.check_things(&scatter.put).map_err(|why| WorldError::new(&clues, why))?;
        }
        self.check_crowding()
    }

    fn check_programs(&self) -> Result<(), WorldError> {
        let many = format!(
            "a world has at most {MAX_ENTRIES} programs of the player's, and as many given"
        );
        require(self.programs.len() <= MAX_ENTRIES, &["programs:"], &many)?;
        require(self.given.len() <= MAX_ENTRIES, &["given:"], many)?;
        for (index, name) in self.programs.iter().enumerate() {
            let clues = ["programs:", &format!("{name:?}")];
            check_name(name).map_err(|why| WorldError::new(&clues, why))?;
            let twice = self.programs[..index].contains(name) || self.given.contains_key(name);
            require(!twice, &clues, format!("two programs are named {name:?}"))?;
        }
        for (name, source) in &self.given {
            let quoted = format!("{name:?}");
            check_name(name).map_err(|why| WorldError::new(&["given:", &quoted], why))?;
            Chain::parse(source, 0).map_err(|error| WorldError {
                within: error.span,
                ..WorldError::new(
                    &["given:", &quoted, source],
                    format!("in the program {quoted}, {}", error.message),
                )
            })?;
        }
        Ok(())
    }

    fn check_map(&self) -> Result<(), WorldError> {
        let size =
            format!("a map has 1 to {MAX_SIDE} squares each way, however far it is stretched");
        let columns = self.columns();
        let rows = self.map.len();
        require(columns.max(rows) <= MAX_SIDE, &["map:"], &size)?;
        for &stretch in &self.stretch {
            let (clue, line, lines, times) = match stretch {
                Stretch::Column(x, times) => ("Column", x, columns, times),
                Stretch::Row(y, times) => ("Row", y, rows, times),
            };
            let noun = clue.to_lowercase();
            let clues = ["stretch:", clue, &line.to_string()];
            require(
                line < lines,
                &clues,
                format!("there is no {noun} {line}: the map has {lines}, counted from 0"),
            )?;
            require(times.low >= 0 && times.most() as usize <= MAX_SIDE, &clues, &size)?;
        }
        for (columns, rows) in
            [self.repeats(|times| times.low as usize), self.repeats(|times| times.high as usize)]
        {
            let fits = |lines: Vec<usize>| (1..=MAX_SIDE).contains(&lines.iter().sum());
            require(fits(columns) && fits(rows), &["map:"], &size)?;
        }
        let scattered = |symbol: char| {
            self.scatter.iter().take(MAX_ENTRIES).any(|scatter| scatter.on == symbol)
        };
        let known = |symbol: char| {
            "#. @".contains(symbol) || self.legend.contains_key(&symbol) || scattered(symbol)
        };
        for (y, row) in self.map.iter().enumerate() {
            if let Some((x, (at, symbol))) =
                row.char_indices().enumerate().find(|&(_, (_, symbol))| !known(symbol))
            {
                let message = format!("{symbol:?} at [{x}, {y}] of the map is not in the legend");
                let within = Some(Span::new(at + 1, at + 1 + symbol.len_utf8()));
                return Err(WorldError {
                    within,
                    ..WorldError::new(&["map:", &format!("\"{row}\"")], message)
                });
            }
        }
        Ok(())
    }

    fn check_things(&self, things: &[Thing]) -> Result<(), ThingError> {
        let mut verdict = Ok(());
        let mut visit = |thing: &Thing| {
            if verdict.is_ok() {
                verdict = self.check_thing(thing);
            }
        };
        things.iter().for_each(|thing| thing.each(&mut visit));
        verdict
    }

    fn check_thing(&self, thing: &Thing) -> Result<(), ThingError> {
        match thing {
            Thing::Deposit(_, pieces) | Thing::Loose(_, pieces) => {
                check_amount(*pieces, 0, "the pieces")?
            }
            Thing::Site { needs, stages, .. } => {
                needs
                    .values()
                    .try_for_each(|&pieces| check_amount(pieces, 0, "what a site needs"))?;
                check_amount(*stages, 1, "a site's stages")?;
            }
            Thing::Wreck(plan) if plan.hp.is_some() => {
                return Err(ThingError::WreckWithHp);
            }
            Thing::Mark(name) => check_name(name)?,
            Thing::Chance(101.., _) => return Err(ThingError::BadChance),
            Thing::OneOf(things) if things.is_empty() => {
                return Err(ThingError::NoChoice);
            }
            _ => {}
        }
        thing.plan().map_or(Ok(()), |plan| self.check_plan(thing, plan))
    }

    fn check_plan(&self, thing: &Thing, plan: &Plan) -> Result<(), ThingError> {
        let fixed = |number: u32| Amount::from(i32::try_from(number).unwrap_or(i32::MAX));
        plan.name.as_deref().map_or(Ok(()), check_name)?;
        plan.hp.map_or(Ok(()), |hp| check_amount(hp, 0, "`hp`"))?;
        check_amount(fixed(plan.max_hp()), 1, "`max_hp`")?;
        check_amount(fixed(thing.capacity()), 0, "`capacity`")?;
        plan.cargo.values().try_for_each(|&pieces| check_amount(pieces, 0, "cargo"))?;
        let program = self.program_of(plan);
        if plan.hp.is_some_and(|hp| hp.most() > plan.max_hp()) {
            return Err(ThingError::TooMuchHp);
        }
        if plan.cargo.values().map(|pieces| pieces.most()).sum::<u32>() > thing.capacity() {
            return Err(ThingError::TooMuchCargo(thing.capacity()));
        }
        match &plan.program {
            Some(_) if thing.is_depot() => Err(ThingError::DepotWithProgram),
            Some(name) if program.is_none() => Err(ThingError::UnknownProgram(name.clone())),
            Some(name) if plan.side != Side::Player && self.programs.contains(name) => {
                Err(ThingError::WrongSide(name.clone()))
            }
            _ => Ok(()),
        }
    }

    /// The most things of some sort that any seed can put down, counting every choice as taken.
    fn most(&self, squares: &BTreeMap<char, usize>, counts: impl Fn(&Thing) -> bool) -> usize {
        let count = |things: &[Thing]| {
            let mut count = 0_usize;
            things
                .iter()
                .for_each(|thing| thing.each(&mut |thing| count += usize::from(counts(thing))));
            count
        };
        let drawn = |symbol: &char| squares.get(symbol).copied().unwrap_or(0);
        let plain = (!self.legend.contains_key(&'@'))
            .then(|| drawn(&'@') * count(&[Thing::Robot(Box::default())]));
        let legend =
            self.legend.iter().map(|(symbol, things)| drawn(symbol).saturating_mul(count(things)));
        let scatter = self.scatter.iter().map(|scatter| {
            drawn(&scatter.on)
                .min(scatter.squares.most() as usize)
                .saturating_mul(count(&scatter.put))
        });
        legend.chain(scatter).chain(plain).fold(0, usize::saturating_add)
    }

    fn check_crowding(&self) -> Result<(), WorldError> {
        let (columns, rows) = self.repeats(|times| times.high as usize);
        let mut squares = BTreeMap::new();
        for (row, down) in self.map.iter().zip(rows) {
            row.chars()
                .zip(&columns)
                .for_each(|(symbol, across)| *squares.entry(symbol).or_default() += across * down);
        }
        for (most, limit, what) in [
            (self.most(&squares, |thing| thing.plan().is_some()), MAX_UNITS, "units and sites"),
            (
                self.most(&squares, |thing| matches!(thing, Thing::Mark(_))),
                MAX_MARKED,
                "marked squares",
            ),
            (self.most(&squares, |_| true), MAX_THINGS, "things"),
        ] {
            let message = format!(
                "a world holds at most {} {what}, not {}",
                counted(limit, ""),
                counted(most, "")
            );
            require(most <= limit, &["map:"], message)?;
        }
        let own = |plan: &Plan| {
            self.program_of(plan).is_some_and(|program| program < self.own_programs())
        };
        let robots = self.most(&squares, |thing| matches!(thing, Thing::Robot(plan) if own(plan)));
        require(robots > 0, &["map:"], "a world needs a robot for the player, drawn as `@`")
    }
}
