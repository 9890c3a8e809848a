//! Takes in a level, a friend's solution, a program or an archive that is dropped on the window or
//! opened. Nothing of the player's is overwritten.

use std::fs::File;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use crate::board::join_archived;
use crate::game::boards::{ImportError, import_code};
use crate::game::languages::{load_sandbox, sandbox_level};
use crate::game::navigation::Navigate;
use crate::game::player::{DataFolder, Levels, Notices, ReloadLevels, StoredDataChanged};
use crate::game::schedule::{FrameSet, stay_awake_while};
use crate::game::workbench::{OpenLevel, OpenSolution, SyncSolution};
use crate::lang::Language;
use crate::machine::{MAX_SOURCE, TextError, read_text};
use crate::profile::{Archive, ArchiveError, DiskError, Shelf, portable_name};
use crate::puzzle::{LevelError, Solution, level_from};

#[derive(Debug, thiserror::Error)]
enum IntakeError {
    #[error(transparent)]
    Open(#[from] std::io::Error),
    #[error(transparent)]
    Archive(#[from] ArchiveError),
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

#[derive(Message)]
pub enum GivenFile {
    OnDisk(PathBuf),
    /// A browser tells a page only the file's name.
    #[cfg(target_family = "wasm")]
    Uploaded {
        name: PathBuf,
        bytes: Vec<u8>,
    },
}

impl GivenFile {
    fn path(&self) -> &Path {
        match self {
            Self::OnDisk(path) => path,
            #[cfg(target_family = "wasm")]
            Self::Uploaded { name, .. } => name,
        }
    }

    fn text(&self, limit: usize) -> Result<String, IntakeError> {
        Ok(match self {
            Self::OnDisk(path) => read_text(File::open(path)?, limit)?,
            #[cfg(target_family = "wasm")]
            Self::Uploaded { bytes, .. } => read_text(&bytes[..], limit)?,
        })
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_message::<FileDragAndDrop>().add_message::<GivenFile>();
    app.add_systems(Update, (take_drops, take_files).chain().in_set(FrameSet::Judge));
    stay_awake_while(app, on_message::<GivenFile>);
}

fn take_drops(mut drops: MessageReader<FileDragAndDrop>, mut files: MessageWriter<GivenFile>) {
    for drop in drops.read() {
        if let FileDragAndDrop::DroppedFile { path_buf, .. } = drop {
            files.write(GivenFile::OnDisk(path_buf.clone()));
        }
    }
}

fn take_files(mut files: MessageReader<GivenFile>, mut importer: Importer) {
    for file in files.read() {
        if let Err(error) = importer.import(file) {
            importer.notices.tell(format!("{}: {error}", file.path().display()));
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
    fn import(&mut self, file: &GivenFile) -> Result<(), IntakeError> {
        let path = file.path();
        if path.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("ron")) {
            return self.import_level(path, &file.text(MAX_SOURCE)?);
        }
        if let Some(language) = Language::of_file(path) {
            return self.import_program(path, language, file.text(MAX_SOURCE)?);
        }
        let text = file.text(Archive::MAX_BYTES)?;
        match Archive::parse(&text) {
            Err(ArchiveError::NotAnArchive) => {
                import_code(&mut self.commands, &self.levels, &text)?
            }
            archive => self.import_archive(&archive?),
        }
        Ok(())
    }

    fn import_archive(&mut self, archive: &Archive) {
        let merged = archive.merge_into(&self.home, join_archived);
        // Storage that refuses one file refuses them all.
        merged.errors.iter().take(1).for_each(|error| self.notices.warn(error));
        self.notices.tell(merged);
        self.commands.write_message(StoredDataChanged);
        self.commands.write_message(ReloadLevels);
        self.commands.write_message(SyncSolution);
    }

    fn import_level(&mut self, path: &Path, text: &str) -> Result<(), IntakeError> {
        let level =
            level_from(path, Ok(text.into())).map_err(|error| IntakeError::Level(error.into()))?;
        let copy =
            self.home.levels_dir().join(portable_name(&(level.id.replace('/', "-") + ".ron")));
        let copy = copy.strip_prefix(self.home.root()).unwrap_or(&copy);
        if self.levels.find(&level.id).is_some() || self.home.has(copy) {
            return Err(IntakeError::LevelExists(level.id));
        }
        self.home.write(copy, text)?;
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
    ) -> Result<(), IntakeError> {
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
