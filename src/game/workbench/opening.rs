//! Opens and closes levels, and follows changes to the one that is open.

use std::sync::Arc;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use super::level::{
    FIRST_NAME, Guest, KeptDraft, OpenLevel, OpenSolution, Origin, Programs, Recompile,
};
use super::saving::{Autosave, Saver};
use super::source::SourceTabs;
use crate::game::languages::{load_sandbox, sandbox_level};
use crate::game::navigation::{Navigate, Screen};
use crate::game::panels::{ChangeSetup, Sandbox};
use crate::game::player::{DataFolder, Levels, LevelsReloaded, Notices, Preferences};
use crate::game::run::ShownRun;
use crate::game::schedule::FrameSet;
use crate::profile::{Draft, Shelf};
use crate::puzzle::{CaseId, Level, Solution};

/// Takes up a changed version of the open level, with the same files.
#[derive(Event)]
struct ChangeLevel(Arc<Level>);

pub(super) fn plugin(app: &mut App) {
    app.add_observer(change_level).add_observer(change_setup);
    app.add_systems(PreUpdate, open_level.in_set(FrameSet::Input));
    app.add_systems(
        Update,
        follow_level_file.run_if(on_message::<LevelsReloaded>).in_set(FrameSet::Judge),
    );
}

type Bench = Or<(With<OpenLevel>, With<ShownRun>)>;

pub(super) fn open_level(
    mut commands: Commands,
    mut requests: MessageReader<Navigate>,
    open: Option<Single<&mut OpenSolution>>,
    bench: Query<Entity, Bench>,
    mut opener: Opener,
) {
    let Some(place) = requests.read().last().cloned() else { return };
    if let Some(mut solution) = open {
        opener.saver.put_away(&mut solution);
    }
    for entity in &bench {
        commands.entity(entity).despawn();
    }
    let Some(Destination { level, solution, sandbox }) = opener.resolve(place) else { return };
    let sandbox = sandbox.or_else(|| {
        level.is_sandbox().then(|| load_sandbox(&opener.home, level.parts[0].language.language()))
    });
    let mut entity = commands.spawn((
        SourceTabs::new(&level),
        OpenLevel { level, case: CaseId::Scored(0) },
        solution,
        Programs::default(),
        Autosave::due(),
        DespawnOnExit(Screen::Workbench),
    ));
    if let Some(sandbox) = sandbox {
        entity.insert(sandbox);
    }
    commands.trigger(Recompile);
}

struct Destination {
    level: Arc<Level>,
    solution: OpenSolution,
    /// One other than the player's own.
    sandbox: Option<Sandbox>,
}

#[derive(SystemParam)]
pub(super) struct Opener<'w> {
    home: Res<'w, DataFolder>,
    preferences: ResMut<'w, Preferences>,
    saver: Saver<'w>,
}

impl Opener<'_> {
    /// `None` for a place that is not a workbench.
    fn resolve(&mut self, place: Navigate) -> Option<Destination> {
        Some(match place {
            Navigate::Map => return None,
            Navigate::Level(level) => self.shelved(level, None),
            Navigate::Solution(level, name) => self.shelved(level, Some(name)),
            Navigate::Sandbox(language) => {
                let level = sandbox_level(&load_sandbox(&self.home, language));
                self.shelved(level, None)
            }
            Navigate::Files(level, paths) => {
                let draft = self.saver.take_up(Draft::in_place(&level, paths));
                self.destination(level, draft, Origin::Files)
            }
            Navigate::Watch { level, author, solution } => {
                let mut destination = self.shelved(level, None);
                destination.solution.guest = Some(Guest { author, solution });
                destination
            }
            Navigate::Example { setup, program, input } => {
                let sandbox = Sandbox::for_example(setup, input);
                let level = sandbox_level(&sandbox);
                let created = Shelf::new(&self.home, level.clone())
                    .create("example", &Solution(vec![program]));
                let name = self.saver.notices.check(created);
                Destination { sandbox: Some(sandbox), ..self.shelved(level, name) }
            }
        })
    }

    /// With no name, the solution that was open last.
    fn shelved(&mut self, level: Arc<Level>, name: Option<String>) -> Destination {
        let shelf = Shelf::new(&self.home, level.clone());
        let names = shelf.names();
        let last =
            self.preferences.last_solution.get(&level.id).filter(|name| names.contains(name));
        let name = name.or(last.or(names.first()).cloned()).unwrap_or(FIRST_NAME.into());
        self.preferences.last_solution.insert(level.id.clone(), name.clone());
        let draft = self.saver.take_up(shelf.open(&name));
        self.destination(level, draft, Origin::Shelf(name))
    }

    fn destination(&self, level: Arc<Level>, draft: KeptDraft, origin: Origin) -> Destination {
        let shelf = Shelf::new(&self.home, level.clone());
        Destination {
            level,
            solution: OpenSolution { draft, origin, shelf, guest: None },
            sandbox: None,
        }
    }
}

fn follow_level_file(
    mut commands: Commands,
    mut open: Single<&mut OpenLevel>,
    levels: Res<Levels>,
    mut notices: ResMut<Notices>,
    mut navigate: MessageWriter<Navigate>,
) {
    let Some(level) = levels.find(&open.id).cloned() else {
        return levels.errors.iter().for_each(|error| notices.tell(error));
    };
    if level.files() != open.files() {
        navigate.write(Navigate::Level(level));
    } else if level.rules_hash() != open.rules_hash() {
        commands.trigger(ChangeLevel(level));
    } else {
        open.level = level;
    }
}

fn change_level(
    change: On<ChangeLevel>,
    mut commands: Commands,
    open: Single<(&mut OpenLevel, &mut SourceTabs, &mut Programs)>,
) {
    let (mut level, mut tabs, mut programs) = open.into_inner();
    tabs.follow(&change.0);
    *level = OpenLevel { level: change.0.clone(), case: CaseId::Scored(0) };
    programs.compiled = None;
    commands.trigger(Recompile);
}

fn change_setup(
    change: On<ChangeSetup>,
    mut commands: Commands,
    mut sandbox: Single<&mut Sandbox>,
    home: Res<DataFolder>,
    mut notices: ResMut<Notices>,
) {
    if let Err(error) = change.0.check() {
        return notices.tell(error.message);
    }
    sandbox.setup = change.0.clone();
    notices.check(sandbox.save(&home));
    commands.trigger(ChangeLevel(sandbox_level(&sandbox)));
}
