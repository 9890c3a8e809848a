//! Takes in a level, a friend's solution or a program that is dropped on the window. Nothing of
//! the player's is overwritten.

use std::path::Path;
use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use crate::game::boards::{ImportError, import_code};
use crate::game::languages::{load_sandbox, sandbox_level};
use crate::game::navigation::Navigate;
use crate::game::player::{DataFolder, Levels, Notices, ReloadLevels};
use crate::game::schedule::FrameSet;
use crate::game::workbench::{OpenLevel, OpenSolution};
use crate::lang::Language;
use crate::machine::{MAX_SOURCE, TextError, read_text};
use crate::profile::{DiskError, Shelf, portable_name};
use crate::puzzle::{LevelError, Solution, load_level};

#[derive(Debug, thiserror::Error)]
enum DropError {
    #[error(transparent)]
    Open(#[from] std::io::Error),
    #[error(transparent)]
    Text(#[from] TextError),
    #[error("{0}")]
    Level(Box<LevelError>),
    #[error("there is already a level {0}")]
    LevelExists(String),
    #[error(transparent)]
    Code(#[from] ImportError),
    #[error(transparent)]
    Disk(#[from] DiskError),
}

pub(in crate::game) fn plugin(app: &mut App) {
    app.add_message::<FileDragAndDrop>();
    app.add_systems(Update, take_drops.in_set(FrameSet::Judge));
}

fn take_drops(mut drops: MessageReader<FileDragAndDrop>, mut importer: Importer) {
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf: path, .. } = drop
            && let Err(error) = importer.import(path)
        {
            importer.notices.tell(format!("{}: {error}", path.display()));
        }
    }
}

#[derive(SystemParam)]
struct Importer<'w, 's> {
    commands: Commands<'w, 's>,
    home: Res<'w, DataFolder>,
    levels: Res<'w, Levels>,
    notices: ResMut<'w, Notices>,
    open: Query<'w, 's, (&'static OpenLevel, &'static OpenSolution)>,
}

impl Importer<'_, '_> {
    fn import(&mut self, path: &Path) -> Result<(), DropError> {
        let text = read_text(std::fs::File::open(path)?, MAX_SOURCE)?;
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")) {
            return self.import_level(path, &text);
        }
        match Language::of_file(path) {
            Some(language) => self.import_program(path, language, text),
            None => Ok(import_code(&mut self.commands, &self.levels, &text)?),
        }
    }

    fn import_level(&mut self, path: &Path, text: &str) -> Result<(), DropError> {
        let level = load_level(path).map_err(|error| DropError::Level(error.into()))?;
        let copy =
            self.home.levels_dir().join(portable_name(&(level.id.replace('/', "-") + ".ron")));
        if self.levels.find(&level.id).is_some() || copy.exists() {
            return Err(DropError::LevelExists(level.id));
        }
        self.home.write(copy.strip_prefix(self.home.root()).unwrap_or(&copy), text)?;
        self.commands.write_message(ReloadLevels);
        self.commands.write_message(Navigate::Level(Arc::new(level)));
        Ok(())
    }

    /// As a new solution to the open level if that has the language, and otherwise in its sandbox.
    fn import_program(
        &mut self,
        path: &Path,
        language: Language,
        text: String,
    ) -> Result<(), DropError> {
        let open = self.open.iter().find(|(level, _)| level.languages().contains(&language));
        let level = match open {
            Some((open, _)) => open.level.clone(),
            None => sandbox_level(&load_sandbox(&self.home, language)),
        };
        let mut solution = open
            .map_or_else(|| Solution::starting(&level), |(_, open)| open.draft.solution.clone());
        let stem = path.file_stem().unwrap_or_default().to_string_lossy();
        let files = level.files();
        let named = files
            .iter()
            .position(|file| file.language == language && file.name.eq_ignore_ascii_case(&stem));
        if let Some(index) = named.or(files.iter().position(|file| file.language == language)) {
            solution.0[index] = text;
        }
        let name = Shelf::new(&self.home, level.clone()).create(&stem, &solution)?;
        self.notices.tell(format!("Imported as the solution \"{name}\"."));
        self.commands.write_message(Navigate::Solution(level, name));
        Ok(())
    }
}
