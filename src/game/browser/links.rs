//! The end of the page's address: `#level=ID` opens a level, and a share code plays its solution.

use bevy::prelude::*;

use crate::board::link::{Link, LinkError};
use crate::board::share::Shared;
use crate::game::navigation::Navigate;
use crate::game::platform::page;
use crate::game::player::{ChosenServer, Levels, Notices};
use crate::game::run::ShownRun;
use crate::game::schedule::FrameSet;
use crate::game::workbench::{Command, OpenLevel, OpenSolution};

const TITLE: &str = "Deepworks";

/// With what follows `#`.
#[derive(Event)]
pub struct FollowLink(pub String);

#[derive(Debug, thiserror::Error)]
enum DeadEnd {
    #[error(transparent)]
    Unreadable(#[from] LinkError),
    #[error("that link leads to the level {0:.100}, which you do not have")]
    UnknownLevel(String),
    #[error("that link's solution does not have the programs that {0} takes")]
    WrongFiles(String),
}

/// A link that has yet to be followed, as its level may be on its way from the server.
#[derive(Resource)]
struct PendingLink(String);

/// The next run to be shown is a link's, and plays by itself.
#[derive(Resource)]
struct PlayOnArrival;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(take_link).add_observer(play_on_arrival);
    app.add_systems(Update, follow_link.in_set(FrameSet::Present));
    app.add_systems(Last, show_place);
}

fn take_link(link: On<FollowLink>, mut commands: Commands) {
    commands.insert_resource(PendingLink(link.0.clone()));
}

fn follow_link(
    link: Option<Res<PendingLink>>,
    mut commands: Commands,
    levels: Res<Levels>,
    server: Res<ChosenServer>,
    mut notices: ResMut<Notices>,
) {
    let Some(link) = link else { return };
    let found = destination(&link.0, &levels);
    if matches!(&found, Err(DeadEnd::UnknownLevel(id)) if server.may_bring(id)) {
        return;
    }
    commands.remove_resource::<PendingLink>();
    let Some(place) = notices.check(found) else { return };
    if matches!(place, Navigate::Watch { .. }) {
        commands.insert_resource(PlayOnArrival);
    }
    commands.write_message(place);
}

fn destination(fragment: &str, levels: &Levels) -> Result<Navigate, DeadEnd> {
    let find = |id: String| levels.find(&id).cloned().ok_or(DeadEnd::UnknownLevel(id));
    match Link::parse(fragment)? {
        Link::Map => Ok(Navigate::Map),
        Link::Sandbox(language) => Ok(Navigate::Sandbox(language)),
        Link::Level(id) => find(id).map(Navigate::Level),
        Link::Solution(Shared { level, name, solution }) => {
            let level = find(level)?;
            if solution.0.len() != level.files().len() {
                return Err(DeadEnd::WrongFiles(level.id.clone()));
            }
            Ok(Navigate::Watch { level, author: name, solution })
        }
    }
}

fn play_on_arrival(_: On<Add, ShownRun>, _: If<Res<PlayOnArrival>>, mut commands: Commands) {
    commands.remove_resource::<PlayOnArrival>();
    commands.write_message(Command::RunOrPause);
}

/// Keeps the address leading to what is on show, so that it can be copied or reloaded.
fn show_place(
    open: Option<Single<(&OpenLevel, &OpenSolution)>>,
    arrivals: Query<(), Added<OpenLevel>>,
    mut was_watching: Local<Option<bool>>,
) {
    let open = open.map(|open| *open);
    let is_watching = open.map(|(_, solution)| solution.guest.is_some());
    if std::mem::replace(&mut *was_watching, is_watching) == is_watching && arrivals.is_empty() {
        return;
    }
    let Some((level, solution)) = open else { return page::show_place("", TITLE) };
    let link = match &solution.guest {
        Some(guest) => Link::Solution(Shared {
            level: level.id.clone(),
            name: guest.author.clone(),
            solution: guest.solution.clone(),
        }),
        None => Link::Level(level.id.clone()),
    };
    page::show_place(&link.fragment(), &format!("{} · {TITLE}", level.title));
}
