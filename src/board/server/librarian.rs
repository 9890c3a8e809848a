//! Makes a [`Library`] of the host's folders, and another whenever they change.
//!
//! A mistake must neither give a level away nor end a round. So nothing in the tournaments' folder
//! is served unless a sound tournament names it, and a file that goes wrong keeps its last sound
//! version.

use std::collections::{HashMap, HashSet};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::folders::{Contents, Folders, TOURNAMENT_FILE, Text};
use super::library::{LevelFile, Library, Tournament};
use crate::board::schedule::is_tournament_id;
use crate::board::tournament_file::{TournamentFile, mistake};
use crate::machine::Diagnostic;
use crate::puzzle::{Level, LevelError, built_in, find_built_in};

pub struct Librarian {
    folders: Folders,
    /// What the last library was made of.
    taken: Contents,
    /// What the last look found.
    seen: Contents,
    /// The last sound version of each.
    levels: HashMap<PathBuf, Arc<LevelFile>>,
    tournaments: HashMap<PathBuf, Arc<Tournament>>,
}

/// A library, and what had to be left out of it or kept as it was.
pub struct Reading {
    pub library: Library,
    pub faults: Faults,
}

#[derive(Default)]
pub struct Faults {
    /// Those that keep a tournament from running as it is written.
    pub grave: Vec<LevelError>,
    pub other: Vec<LevelError>,
}

/// The file that has each id.
type Owners = HashMap<String, PathBuf>;

impl Librarian {
    pub fn new(folders: Folders) -> Self {
        Self {
            folders,
            taken: Contents::default(),
            seen: Contents::default(),
            levels: HashMap::new(),
            tournaments: HashMap::new(),
        }
    }

    pub fn read(&mut self) -> Reading {
        self.seen = self.folders.read();
        self.take_in()
    }

    /// `None` unless the folders have changed and then been left alone for one more look, so that
    /// a file is never caught half written.
    pub(super) fn look_again(&mut self) -> Option<Reading> {
        let before = std::mem::replace(&mut self.seen, self.folders.read());
        (self.seen == before && self.seen != self.taken).then(|| self.take_in())
    }

    fn take_in(&mut self) -> Reading {
        let contents = self.seen.clone();
        let mut faults = Faults::default();
        let mut owners = Owners::new();
        let tournaments = self.read_tournaments(&contents.secret, &mut owners, &mut faults);
        let own = self.read_own_levels(&contents.open, &mut owners, &mut faults);
        let texts = contents.open.iter().chain(&contents.secret);
        let paths: HashSet<_> = texts.map(|text| &text.path).collect();
        self.levels.retain(|path, _| paths.contains(path));
        self.tournaments.retain(|path, _| paths.contains(path));
        self.taken = contents;
        Reading { library: Library::new(built_in(), &own, tournaments), faults }
    }

    fn read_tournaments(
        &mut self,
        texts: &[Text],
        owners: &mut Owners,
        faults: &mut Faults,
    ) -> Vec<Arc<Tournament>> {
        let mut tournaments: Vec<Arc<Tournament>> = Vec::new();
        for text in texts.iter().filter(|text| text.is_tournament()) {
            let fits = |tournament: &Tournament| check_ids(text, tournament, &tournaments, owners);
            let read = self.read_tournament(text, texts);
            match read.and_then(|tournament| fits(&tournament).map(|()| tournament)) {
                Ok(tournament) => _ = self.tournaments.insert(text.path.clone(), tournament.into()),
                Err(fault) => faults.grave.push(fault),
            }
            let Some(sound) = self.tournaments.get(&text.path).filter(|it| fits(it).is_ok()) else {
                continue;
            };
            for (file, _) in &sound.rounds {
                owners.insert(file.level.id.clone(), text.path.clone());
            }
            tournaments.push(sound.clone());
        }
        // These too may be meant for a round, so no copy of one is served either.
        for text in texts.iter().filter(|text| !text.is_tournament()) {
            _ = self.read_level(text);
            let Some(file) = self.levels.get(&text.path) else { continue };
            if owners.insert(file.level.id.clone(), text.path.clone()).is_none() {
                let why =
                    format!("no round in a {TOURNAMENT_FILE} has this level, so it is not served");
                faults.other.push(text.fault(Diagnostic::anywhere(why)));
            }
        }
        tournaments
    }

    fn read_tournament(&mut self, text: &Text, all: &[Text]) -> Result<Tournament, LevelError> {
        let TournamentFile { name, about, rounds: specs } = text.parse(TournamentFile::read)?;
        let id = tournament_id(&text.path).ok_or_else(|| {
            let why = "its folder's name must be in lower-case letters, digits and dashes";
            text.fault(Diagnostic::anywhere(why))
        })?;
        let mut rounds = Vec::new();
        for spec in specs {
            let path = text.path.with_file_name(&spec.level);
            let Some(level) = all.iter().find(|level| level.path == path) else {
                let why = format!("there is no {} in this folder", spec.level);
                return Err(text.fault(mistake(text.as_str(), &spec.level, why)));
            };
            rounds.push((self.read_level(level)?, spec.terms));
        }
        Ok(Tournament { id, name, about, rounds })
    }

    fn read_own_levels(
        &mut self,
        texts: &[Text],
        owners: &mut Owners,
        faults: &mut Faults,
    ) -> Vec<Arc<LevelFile>> {
        // A tournament in the wrong folder is still a secret.
        let misplaced: Vec<_> = texts.iter().filter(|text| text.is_tournament()).collect();
        for text in &misplaced {
            let why = "a tournament belongs under --tournaments; nothing beside it is served";
            faults.grave.push(text.fault(Diagnostic::anywhere(why)));
        }
        let is_open = |text: &&Text| {
            !misplaced.iter().any(|tournament| tournament.path.parent() == text.path.parent())
        };
        let mut own = Vec::new();
        for text in texts.iter().filter(is_open) {
            faults.other.extend(self.read_level(text).err());
            let Some(file) = self.levels.get(&text.path) else { continue };
            if let Some(why) = clash(&file.level.id, owners) {
                faults.other.push(text.fault(mistake(text.as_str(), "id:", why)));
                continue;
            }
            owners.insert(file.level.id.clone(), text.path.clone());
            own.push(file.clone());
        }
        own.sort_by_cached_key(|file| {
            (file.level.chapter().to_owned(), file.level.order, file.level.id.clone())
        });
        own
    }

    /// A text that has not changed gives the very same level.
    fn read_level(&mut self, text: &Text) -> Result<Arc<LevelFile>, LevelError> {
        if let Some(known) = self.levels.get(&text.path).filter(|it| it.text == text.as_str()) {
            return Ok(known.clone());
        }
        let file = Arc::new(LevelFile::new(text.parse(Level::read)?, text.as_str()));
        self.levels.insert(text.path.clone(), file.clone());
        Ok(file)
    }
}

/// The name of the folder that `file` is in, if that will do in an address.
fn tournament_id(file: &Path) -> Option<String> {
    let folder = file.parent()?;
    let real = folder.canonicalize().ok()?;
    let name = folder.file_name().or(real.file_name())?.to_str()?;
    is_tournament_id(name).then(|| name.into())
}

/// Why a level cannot have this id.
fn clash(id: &str, owners: &Owners) -> Option<String> {
    if find_built_in(id).is_some() {
        return Some(format!("the id `{id}` belongs to a built-in level"));
    }
    owners.get(id).map(|owner| format!("the id `{id}` is already used by {}", owner.display()))
}

fn check_ids(
    text: &Text,
    tournament: &Tournament,
    earlier: &[Arc<Tournament>],
    owners: &Owners,
) -> Result<(), LevelError> {
    let fault = |why| Err(text.fault(Diagnostic::anywhere(why)));
    if earlier.iter().any(|other| other.id == tournament.id) {
        return fault(format!("another tournament's folder is called {} too", tournament.id));
    }
    let mut owners = owners.clone();
    for (number, (file, _)) in (1..).zip(&tournament.rounds) {
        if let Some(why) = clash(&file.level.id, &owners) {
            return fault(format!("round {number}: {why}"));
        }
        owners.insert(file.level.id.clone(), text.path.clone());
    }
    Ok(())
}
