//! The game on a web page. `web/page.js` loads it, and calls what is exported here.

mod inbox;
mod links;
mod verdict;

use bevy::diagnostic::FrameCount;
use bevy::prelude::*;
use wasm_bindgen::prelude::*;

use super::navigation::ChooseFile;
use super::platform::page;
use super::player::{DataFolder, GamePage, Notices, OfferedServer, PlayerProgress, Preferences};
use super::workbench::Drafts;
use super::{schedule, window};
use crate::profile::Home;

/// The frames that it takes for the first picture to be whole.
const OPENING_FRAMES: u32 = 6;

/// Starts the game. `address` is the page's own, and `board` that of a server which it offers.
#[wasm_bindgen]
pub fn play(address: String, board: Option<String>) {
    std::panic::set_hook(Box::new(|panic| page::stopped(&panic.to_string())));
    let canvas = Window {
        canvas: Some("#game".into()),
        fit_canvas_to_parent: true,
        // The page knows which keys to keep from the browser.
        prevent_default_event_handling: false,
        ..default()
    };
    let mut app = window::app(super::plugin(Home::locate()), canvas);
    app.add_plugins((inbox::plugin, links::plugin));
    app.insert_resource(GamePage(Some(address)));
    app.add_observer(|_: On<ChooseFile>| page::choose_file());
    app.add_systems(Startup, check_storage);
    app.add_systems(Last, (announce_opening, guard_unsaved_work));
    app.insert_resource(OfferedServer(board.as_ref().and_then(|board| board.parse().ok())));
    schedule::stay_awake_while(&mut app, |frame: Res<FrameCount>| frame.0 <= OPENING_FRAMES);
    offer_board(&mut app.world_mut().resource_mut(), board);
    schedule::use_one_thread(&mut app);
    app.run();
}

/// Its levels are fetched, but nothing is sent there until the player agrees.
fn offer_board(preferences: &mut Mut<Preferences>, board: Option<String>) {
    if let Some(board) = board.filter(|_| preferences.server.is_empty()) {
        preferences.server = board;
        preferences.online = false;
    }
}

/// Says so at once, and not after an hour's work.
fn check_storage(home: Res<DataFolder>, mut notices: ResMut<Notices>) {
    if let Err(error) = home.check_writable() {
        notices.warn(error);
    }
}

fn announce_opening(frame: Res<FrameCount>) {
    if frame.0 == OPENING_FRAMES {
        page::opened();
    }
}

fn guard_unsaved_work(drafts: Drafts, progress: Res<PlayerProgress>) {
    page::guard_closing(drafts.unsaved().next().is_some() || progress.is_unsaved());
}
