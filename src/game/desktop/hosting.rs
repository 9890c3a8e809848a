//! Finds out whether the player's server also serves the game, which links can then lead to.

use bevy::prelude::*;

use crate::board::Client;
use crate::game::job::Job;
use crate::game::player::{DataFolder, GamePage, Preferences};
use crate::game::schedule::FrameSet;
use crate::game::verification::Passed;

#[derive(Default)]
struct Enquiry {
    /// The server that was asked. `None` while the player is offline.
    server: Option<String>,
    job: Option<Job<Option<String>>>,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, find_page.in_set(FrameSet::Judge));
}

fn find_page(
    mut passes: MessageReader<Passed>,
    mut page: ResMut<GamePage>,
    mut enquiry: Local<Enquiry>,
    preferences: Res<Preferences>,
    home: Res<DataFolder>,
) {
    if let Some(Ok(found)) = Job::take(&mut enquiry.job) {
        page.0 = found;
    }
    let server = preferences.online.then_some(&preferences.server);
    // The server may have been down, and a pass is what gets shared.
    let is_worth_retrying = passes.read().count() > 0 && page.0.is_none() && enquiry.job.is_none();
    if server != enquiry.server.as_ref() || is_worth_retrying {
        let client = Client::from_settings(&home, &preferences).and_then(Result::ok);
        let ask =
            |client: Client| Job::ask("asking the server", async move { client.game_page().await });
        *enquiry = Enquiry { server: server.cloned(), job: client.map(ask) };
        page.0 = None;
    }
}
