//! Finds the mistakes in a part's staging.

use super::{Bars, Display, Drawing, Shown, SignPlace, StagedWorker, Staging};
use crate::lang::conker::{Conker, Port, Program};
use crate::lang::orcish::{MEMZ, SPLEEN};
use crate::lang::{Lang, Language, Setup};
use crate::machine::Diagnostic;
use crate::puzzle::level_text::LevelText;

/// Of workers, of signs, and of the displays in one list.
const MAX_ENTRIES: usize = 64;
const MAX_PLACES: u16 = 256;
/// Of a bar, a track or a pitch, in pixels.
const MAX_LENGTH: u16 = 2000;
const MAX_TEXT_LENGTH: usize = 32;
/// The one task of the player's that given tasks can count on.
const PLAYERS_TASK: &str = "Main";

/// Whose values a display can show.
enum Owner {
    Nobody,
    Orc,
    Task { variables: Vec<String> },
}

impl Staging {
    pub(in crate::puzzle) fn check(
        &self,
        setup: &Setup,
        file: &LevelText,
    ) -> Result<(), Diagnostic> {
        let lists = self.workers.iter().map(|worker| worker.displays.len());
        let mut lengths = lists.chain([self.workers.len(), self.displays.len(), self.signs.len()]);
        let message = format!("a list in `staging` has at most {MAX_ENTRIES} entries");
        file.require(lengths.all(|length| length <= MAX_ENTRIES), "staging:", message)?;
        let language = setup.language();
        let has_tasks = language == Language::Conker;
        file.require(has_tasks || self.crew.is_none(), "crew:", "only Conker has a `crew` area")?;
        for worker in &self.workers {
            let owner = worker.check(setup, file)?;
            worker.displays.iter().try_for_each(|display| display.check(&owner, file))?;
        }
        self.displays.iter().try_for_each(|display| display.check(&Owner::Nobody, file))?;
        for sign in &self.signs {
            check_text(&sign.text, file)?;
            let (fits, message) = match sign.at {
                SignPlace::Tile(_) => (language == Language::Armok, "only Armok has tiles"),
                SignPlace::Square(..) => (language == Language::Bamul, "only BAMUL has squares"),
                SignPlace::Pixel(..) => continue,
            };
            file.require(fits, &format!("text: {:?}", sign.text), message)?;
        }
        Ok(())
    }
}

impl StagedWorker {
    fn check(&self, setup: &Setup, file: &LevelText) -> Result<Owner, Diagnostic> {
        let name = &self.name;
        let mistake = |message: String| {
            let staging = file.0.find("staging:").unwrap_or(0);
            file.mistake_after(staging, &format!("{name:?}"), message)
        };
        let owner = match setup {
            Setup::Orcish(tribe) if tribe.orcs.iter().all(|orc| orc.name != *name) => {
                Err(format!("no Orc is named {name:?}"))
            }
            Setup::Orcish(_) if self.at.is_some() => {
                Err("Orcs stand in the order of `orcs`, so one takes no `at`".into())
            }
            Setup::Orcish(_) => Ok(Owner::Orc),
            Setup::Conker(_) if self.at.is_none() => Err(format!("{name:?} needs an `at`")),
            Setup::Conker(network) => (Conker::parse(&[""], network).ok())
                .and_then(|program| task_named(&program, name))
                .ok_or(format!("no fixed task is named {name:?}")),
            _ => Err("only Orcs and tasks are staged: the others stand in their world".into()),
        };
        let owner = owner.map_err(mistake)?;
        let is_orc = matches!(owner, Owner::Orc);
        if let Some(look) = self.looks.filter(|look| look.is_for_orcs() != is_orc) {
            let wearer = if is_orc { "a task" } else { "an Orc" };
            return Err(mistake(format!("`{look:?}` is a look for {wearer}")));
        }
        if self.wrap.is_some_and(|(in_a_row, _)| in_a_row == 0) {
            return Err(mistake("`wrap` needs at least one task in a row".into()));
        }
        Ok(owner)
    }
}

fn task_named(program: &Program, name: &str) -> Option<Owner> {
    let is_named = |task: &usize| {
        *program.tasks[*task].name == *name || program.definition_of(*task).name == name
    };
    let Some(task) = (0..program.tasks.len()).find(is_named) else {
        let others = [Port::In.name(), Port::Out.name(), PLAYERS_TASK];
        return others.contains(&name).then_some(Owner::Nobody);
    };
    Some(Owner::Task { variables: program.variables(task).map(String::from).collect() })
}

impl Display {
    fn check(&self, owner: &Owner, file: &LevelText) -> Result<(), Diagnostic> {
        check_text(&self.caption, file)?;
        self.check_source(owner, file)?;
        let has_places = |places: u16, clue: &str| {
            let message = format!("a display has 1 to {MAX_PLACES} places");
            file.require((1..=MAX_PLACES).contains(&places), &format!("{clue}: {places}"), message)
        };
        let has_length = |length: u16, clue: &str| {
            let message = format!("`{clue}` is from 1 to {MAX_LENGTH} pixels");
            file.require((1..=MAX_LENGTH).contains(&length), &format!("{clue}: {length}"), message)
        };
        match self.drawn {
            Drawing::Label => Ok(()),
            Drawing::Bars(Bars { places, most, height, pitch }) => {
                has_length(pitch.unwrap_or(1), "pitch")?;
                has_places(places, "places")?;
                has_length(height, "height")?;
                file.require(most > 0, &format!("most: {most}"), "`most` must be above 0")
            }
            Drawing::Stack(line) | Drawing::Heap(line) => {
                has_places(line.places, "places")?;
                has_places(line.wrap.unwrap_or(1), "wrap")?;
                has_length(line.pitch.unwrap_or(1), "pitch")
            }
            Drawing::Track { from, to, length, rider, .. } => {
                has_length(length, "length")?;
                file.require(from < to, "Track(", "a track's `from` must be below its `to`")?;
                let has_rider = rider.is_some() || matches!(owner, Owner::Task { .. });
                file.require(has_rider, "Track(", "only a task can ride: give the track a `rider`")
            }
        }
    }

    fn check_source(&self, owner: &Owner, file: &LevelText) -> Result<(), Diagnostic> {
        let clue = format!("shows: {:?}", self.shows);
        let clue = if file.0.contains(&clue) { &clue } else { "shows:" };
        match (&self.shows, owner) {
            (Shown::Input | Shown::Expected | Shown::Unread | Shown::Output, _) => Ok(()),
            (Shown::Variable(name), Owner::Task { variables }) => {
                let known = variables.join("` `");
                let message = format!("this task has no variable `{name}`; it has `{known}`");
                file.require(variables.contains(name), clue, message)
            }
            (Shown::Variable(_), _) => Err(file.mistake(clue, "only a fixed task has variables")),
            (&Shown::Memz(from), Owner::Orc) => {
                file.require(MEMZ.contains(&from), clue, "this address is past the end of memz")
            }
            (&Shown::Spleen(from), Owner::Orc) => {
                let message = "this address is past the end of the spleen";
                file.require((from as usize) < SPLEEN, clue, message)
            }
            (Shown::Sak | Shown::Bag, Owner::Orc) => Ok(()),
            _ => Err(file.mistake(clue, "only an Orc has a sak, a bag, memz and a spleen")),
        }
    }
}

/// The scenes' font has only ASCII.
fn check_text(text: &str, file: &LevelText) -> Result<(), Diagnostic> {
    let is_drawable = text.bytes().all(|byte| byte == b' ' || byte.is_ascii_graphic());
    let message = format!("a sign or caption has at most {MAX_TEXT_LENGTH} ASCII characters");
    file.require(is_drawable && text.len() <= MAX_TEXT_LENGTH, &format!("{text:?}"), message)
}
