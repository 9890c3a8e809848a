//! The screens and dialogs as states, and the requests to go from one to another.

use std::path::PathBuf;
use std::sync::Arc;

use bevy::prelude::*;

use super::schedule::{FrameSet, stay_awake_while};
use crate::lang::{Language, Setup};
use crate::puzzle::{Level, Solution};

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Screen {
    #[default]
    Map,
    Workbench,
}

/// What is open over the screen, and takes all input.
#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Dialog {
    #[default]
    None,
    Settings,
    Keys,
    Boards,
    Race,
    Recording,
    Result,
    /// A few lines of the story, after a win.
    Story,
    StorySoFar,
}

/// The manual can stay open beside the editor, so it is no dialog.
#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum ManualWindow {
    #[default]
    Closed,
    Open,
}

/// A place in the game to go to.
#[derive(Message, Clone)]
pub enum Navigate {
    Map,
    Level(Arc<Level>),
    /// A level, editing these files in place.
    Files(Arc<Level>, Vec<PathBuf>),
    /// A level, with the solution of this name.
    Solution(Arc<Level>, String),
    /// A level, watching someone else's solution.
    Watch {
        level: Arc<Level>,
        author: String,
        solution: Solution,
    },
    Sandbox(Language),
    /// The sandbox, with a program from the manual.
    Example {
        setup: Setup,
        program: String,
        input: String,
    },
}

/// Opens the boards at this level.
#[derive(Event)]
pub struct OpenBoards(pub Arc<Level>);

/// A solution with a name to race under.
#[derive(Clone)]
pub struct Runner {
    pub name: String,
    pub solution: Solution,
}

/// Plays the player's solution beside another: the rival, or else the next that there is.
#[derive(Event)]
pub struct StartRace {
    pub level: Arc<Level>,
    pub rival: Option<Runner>,
}

/// Opens the manual where this link leads, such as `armok#workshops`.
#[derive(Event)]
pub struct OpenManual(pub String);

/// Has the screen open the manual at the place that suits it.
#[derive(Event)]
pub struct AskForHelp;

/// Closes the manual, or asks for help.
#[derive(Event)]
pub struct ToggleManual;

/// Has the chapters' tours shown again, starting with the open level's.
#[derive(Event)]
pub struct ReplayTours;

/// Lets the player choose a file, which is then taken in as if it had been dropped on the window.
#[derive(Event)]
pub struct ChooseFile;

/// Gives the player all their data as one archive.
#[derive(Event)]
pub struct ExportEverything;

pub(super) fn plugin(app: &mut App) {
    app.init_state::<Screen>().init_state::<Dialog>().init_state::<ManualWindow>();
    app.add_message::<Navigate>();
    app.add_systems(PreUpdate, change_screen.in_set(FrameSet::Input));
    let is_leaving = on_message::<Navigate>
        .or_eager(is_changing::<Dialog>)
        .or_eager(is_changing::<ManualWindow>);
    stay_awake_while(app, is_leaving);
}

fn is_changing<S: bevy::state::state::FreelyMutableState>(next: Res<NextState<S>>) -> bool {
    !matches!(*next, NextState::Unchanged)
}

/// The dialog that will be open once this frame's changes of state are made.
pub fn coming_dialog(now: &State<Dialog>, next: &NextState<Dialog>) -> Dialog {
    match *next {
        NextState::Pending(coming) | NextState::PendingIfNeq(coming) => coming,
        NextState::Unchanged => **now,
    }
}

pub fn change_screen(
    mut requests: MessageReader<Navigate>,
    mut screen: ResMut<NextState<Screen>>,
    mut dialog: ResMut<NextState<Dialog>>,
    mut manual: ResMut<NextState<ManualWindow>>,
) {
    let Some(place) = requests.read().last() else { return };
    let next = if matches!(place, Navigate::Map) { Screen::Map } else { Screen::Workbench };
    NextState::set_if_neq(&mut screen, next);
    dialog.set(Dialog::None);
    manual.set(ManualWindow::Closed);
}
