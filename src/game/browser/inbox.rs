//! What the page tells the game between frames.

use std::cell::RefCell;
use std::path::Path;

use bevy::prelude::*;
use bevy::winit::{EventLoopProxy, EventLoopProxyWrapper, WinitUserEvent};
use wasm_bindgen::prelude::*;

use super::links::FollowLink;
use crate::game::files::GivenFile;
use crate::game::player::{DataFolder, ReloadLevels, StoredDataChanged};
use crate::game::schedule::StayAwake;
use crate::game::window::Pasted;
use crate::game::workbench::SyncSolution;

enum Letter {
    Link(String),
    File(GivenFile),
    Paste(String),
    StorageChanged(String),
}

thread_local! {
    static LETTERS: RefCell<Vec<Letter>> = RefCell::default();
    static EVENT_LOOP: RefCell<Option<EventLoopProxy<WinitUserEvent>>> = RefCell::default();
}

fn post(letter: Letter) {
    LETTERS.with_borrow_mut(|letters| letters.push(letter));
    if let Some(event_loop) = EVENT_LOOP.with_borrow(Clone::clone) {
        _ = event_loop.send_event(WinitUserEvent::WakeUp);
    }
}

/// `fragment` is what follows `#`.
#[wasm_bindgen(js_name = followLink)]
pub fn follow_link(fragment: String) {
    post(Letter::Link(fragment));
}

#[wasm_bindgen(js_name = giveFile)]
pub fn give_file(name: String, bytes: Vec<u8>) {
    post(Letter::File(GivenFile::Uploaded { name: name.into(), bytes }));
}

#[wasm_bindgen]
pub fn paste(text: String) {
    post(Letter::Paste(text));
}

/// Another tab has changed what is stored under `key`.
#[wasm_bindgen(js_name = storageChanged)]
pub fn storage_changed(key: String) {
    post(Letter::StorageChanged(key));
}

pub(super) fn plugin(app: &mut App) {
    EVENT_LOOP.set(Some((**app.world().resource::<EventLoopProxyWrapper>()).clone()));
    app.add_systems(First, read_letters);
}

fn read_letters(mut commands: Commands, mut pasted: ResMut<Pasted>, home: Res<DataFolder>) {
    for letter in LETTERS.take() {
        commands.write_message(StayAwake);
        match letter {
            Letter::Link(fragment) => commands.trigger(FollowLink(fragment)),
            Letter::File(file) => _ = commands.write_message(file),
            Letter::Paste(text) => pasted.0.push_back(text),
            Letter::StorageChanged(key) => match Path::new(&key).strip_prefix(home.root()) {
                Ok(path) if path.starts_with("solutions") => {
                    _ = commands.write_message(SyncSolution)
                }
                Ok(path) if path.starts_with("levels") => _ = commands.write_message(ReloadLevels),
                Ok(_) => _ = commands.write_message(StoredDataChanged),
                Err(_) => {}
            },
        }
    }
}
