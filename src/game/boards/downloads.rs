//! Keeps the copy of the server's own levels and tournaments up to date.

use std::time::Duration;

use bevy::prelude::*;
use web_time::Instant;

use super::requests::{Request, Server};
use crate::board::schedule::{Phase, Round};
use crate::board::{Address, BoardError, Client, Hosted};
use crate::game::job::Job;
use crate::game::navigation::{Dialog, Screen};
use crate::game::player::{
    ChosenServer, DataFolder, Notices, OfferedServer, Preferences, ReloadLevels,
};
use crate::game::schedule::{FrameSet, WakeAfter, stay_awake_while};
use crate::game::theme::sentence;

/// Between two requests: as a rule, once a round is due to open or close, and while the server is
/// out of reach or a pass waits for it.
const USUAL_PAUSE: Duration = Duration::from_secs(300);
const PAUSE_WHEN_DUE: Duration = Duration::from_secs(3);
const PAUSE_AFTER_TROUBLE: Duration = Duration::from_secs(15);

/// Asks the server for its news at once.
#[derive(Event)]
pub struct RefreshHosted;

#[derive(Resource, Default)]
struct Download {
    job: Option<Job<(Hosted, Result<(), BoardError>)>>,
    /// When the last one ended. `None` if the next is wanted at once.
    ended: Option<Instant>,
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Download>();
    app.add_observer(|_: On<RefreshHosted>, mut download: ResMut<Download>| download.ended = None);
    let refresh = |mut commands: Commands| commands.trigger(RefreshHosted);
    app.add_systems(OnEnter(Screen::Map), refresh).add_systems(OnEnter(Dialog::Boards), refresh);
    let follow = (follow_settings, finish_download, start_download).chain();
    app.add_systems(Update, follow.in_set(FrameSet::Judge));
    stay_awake_while(app, |download: Res<Download>| download.job.is_some());
}

fn follow_settings(
    mut chosen: ResMut<ChosenServer>,
    mut download: ResMut<Download>,
    mut reload: MessageWriter<ReloadLevels>,
    preferences: Res<Preferences>,
    dialog: Res<State<Dialog>>,
    home: Res<DataFolder>,
) {
    let may_be_half_typed = *dialog == Dialog::Settings && !preferences.online;
    let address: Option<Address> = preferences.server.parse().ok();
    if address != chosen.address && !may_be_half_typed {
        *chosen = ChosenServer::at(&home, address);
        *download = Download::default();
        reload.write(ReloadLevels);
    }
}

fn start_download(
    mut chosen: ResMut<ChosenServer>,
    mut download: ResMut<Download>,
    mut wake: MessageWriter<WakeAfter>,
    preferences: Res<Preferences>,
    offered: Res<OfferedServer>,
    server: Res<Server>,
    home: Res<DataFolder>,
) {
    let may_ask = preferences.online || offered.0 == chosen.address;
    let Some(address) = chosen.address.clone().filter(|_| may_ask) else {
        chosen.is_settled = true;
        return;
    };
    let is_pressed = has_passes_to_hurry(&chosen, &server, &preferences);
    let wait =
        download.ended.map_or(Duration::ZERO, |ended| wait_after(ended, &chosen, is_pressed));
    if !wait.is_zero() {
        wake.write(WakeAfter(wait));
    } else if download.job.is_none() {
        let client = Client::new(&home, address, None);
        let mut hosted = chosen.hosted.clone();
        download.job = Some(Job::ask("asking for the server's levels", async move {
            let updated = client.update_hosted(&mut hosted).await;
            (hosted, updated)
        }));
    }
}

/// A pass for a round cannot wait for the player's next one.
fn has_passes_to_hurry(chosen: &ChosenServer, server: &Server, preferences: &Preferences) -> bool {
    preferences.online && !server.is_queue_empty && !chosen.hosted.tournaments().is_empty()
}

/// How long it is until the next request.
fn wait_after(last: Instant, chosen: &ChosenServer, is_pressed: bool) -> Duration {
    let left_of = |pause: Duration| pause.saturating_sub(last.elapsed());
    if chosen.trouble.is_some() {
        return left_of(PAUSE_AFTER_TROUBLE);
    }
    let pause = if is_pressed { PAUSE_AFTER_TROUBLE } else { USUAL_PAUSE };
    let now = chosen.hosted.now();
    let next_change = rounds(&chosen.hosted).filter_map(Round::next_change).min();
    let until_change = next_change.map_or(Duration::MAX, |time| {
        time.duration_since(now).try_into().unwrap_or(Duration::ZERO)
    });
    left_of(pause).min(until_change).max(left_of(PAUSE_WHEN_DUE))
}

fn finish_download(
    mut chosen: ResMut<ChosenServer>,
    mut download: ResMut<Download>,
    mut server: ResMut<Server>,
    mut notices: ResMut<Notices>,
    mut reload: MessageWriter<ReloadLevels>,
    preferences: Res<Preferences>,
    home: Res<DataFolder>,
) {
    let Some(result) = Job::take(&mut download.job) else { return };
    download.ended = Some(Instant::now());
    chosen.is_settled = true;
    let Some((mut hosted, updated)) = notices.check(result) else { return };
    hosted.take_promises_from(&chosen.hosted);
    let has_new_levels = !hosted.has_same_levels_as(&chosen.hosted);
    if has_new_levels {
        reload.write(ReloadLevels);
    }
    if has_new_levels || hosted.tournaments() != chosen.hosted.tournaments() {
        server.forget_boards();
        announce(&chosen.hosted, &hosted, &mut notices);
    }
    chosen.hosted = hosted;
    chosen.trouble = updated.err().map(|error| sentence(&error.to_string()));
    if chosen.trouble.is_none() && has_passes_to_hurry(&chosen, &server, &preferences) {
        server.ask(&home, &preferences, Request::Retry);
    }
}

/// Tells of each round that has opened or closed.
fn announce(before: &Hosted, after: &Hosted, notices: &mut Notices) {
    for tournament in after.tournaments() {
        let known = before.tournaments().iter().find(|old| old.id == tournament.id);
        for (old, new) in known.iter().flat_map(|old| old.rounds.iter().zip(&tournament.rounds)) {
            let news = match new.phase {
                _ if new.phase == old.phase => continue,
                Phase::Coming | Phase::Closing => continue,
                Phase::Open => "is open",
                Phase::Closed => "has closed",
            };
            notices.tell(format!("Round {} of {} {news}.", new.number, tournament.name));
        }
    }
}

fn rounds(hosted: &Hosted) -> impl Iterator<Item = &Round> {
    hosted.tournaments().iter().flat_map(|tournament| &tournament.rounds)
}
