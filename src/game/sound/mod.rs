//! Short synthesised effects for what happens in a run.

mod cue;
#[cfg(any(feature = "sound", not(target_os = "linux")))]
mod speaker;

use std::collections::HashMap;
use std::sync::mpsc::{Sender, channel};
use std::time::Duration;

use bevy::prelude::*;

pub use cue::Cue;

use super::player::Player;
use super::workbench::Workbench;
use crate::machine::TimelineMark;
use crate::puzzle::Outcome;

/// Whether this build can play anything.
pub const AUDIBLE: bool = cfg!(any(feature = "sound", not(target_os = "linux")));
/// The least time between two of one effect, so that a fast run patters and does not roar.
const SPACING: Duration = Duration::from_millis(90);

#[derive(Resource)]
struct Speaker(Sender<Vec<f32>>);

pub(super) fn plugin(app: &mut App) {
    let (sender, _sounds) = channel();
    #[cfg(any(feature = "sound", not(target_os = "linux")))]
    std::thread::spawn(|| speaker::play(_sounds, cue::RATE));
    app.insert_resource(Speaker(sender)).add_systems(PostUpdate, listen.run_if(|| AUDIBLE));
}

/// What the ear has already heard.
#[derive(Default)]
pub struct Ear {
    turn: u64,
    applauded: bool,
    played: HashMap<Cue, Duration>,
}

impl Ear {
    /// The effects for whatever is new.
    pub fn cues(&mut self, player: &Player, bench: &Workbench, now: Duration) -> Vec<Cue> {
        let triumph = player.overlays.triumph.as_ref().filter(|triumph| triumph.is_showing());
        let mut cues: Vec<_> = triumph
            .filter(|_| !self.applauded)
            .map(|triumph| Cue::Fanfare(triumph.medal()))
            .into_iter()
            .collect();
        self.applauded = triumph.is_some();
        // Seeking leaves no echoes, and is silent.
        if let Some(playback) = bench.playback.as_ref().filter(|it| {
            std::mem::replace(&mut self.turn, it.turn()) < it.turn() && it.echoes().next().is_some()
        }) {
            for (record, crew) in playback.journal().parts.iter().zip(&bench.crews) {
                cues.extend(record.events.iter().take(64).filter_map(|event| match event.mark() {
                    Some(TimelineMark::Death) => Some(Cue::Death),
                    Some(TimelineMark::Crash) => Some(Cue::Crash),
                    _ => crew.workforce.cue(event),
                }));
            }
            cues.extend((!playback.journal().written.is_empty()).then_some(Cue::Coin));
            cues.extend(
                matches!(playback.now().outcome(), Some(Outcome::Failed(_)))
                    .then_some(Cue::Failure),
            );
        }
        cues.retain(|&cue| {
            let due = self.played.get(&cue).is_none_or(|&last| now - last >= SPACING);
            self.played.extend(due.then_some((cue, now)));
            due
        });
        cues
    }
}

fn listen(
    speaker: Res<Speaker>,
    player: Res<Player>,
    bench: Single<&Workbench>,
    time: Res<Time<Real>>,
    mut ear: Local<Ear>,
) {
    for cue in ear
        .cues(&player, &bench, time.elapsed())
        .into_iter()
        .filter(|_| player.settings.volume > 0.0)
    {
        _ = speaker.0.send(cue.samples(player.settings.volume));
    }
}
