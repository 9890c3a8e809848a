//! Short synthesised effects for what happens in a run.

mod cue;
#[cfg(not(target_family = "wasm"))]
mod device;
#[cfg(target_os = "linux")]
mod pulse;
#[cfg(any(feature = "sound", not(any(target_os = "linux", target_family = "wasm"))))]
mod rodio;
pub mod speaker;
#[cfg(target_family = "wasm")]
mod web_audio;

use bevy::prelude::*;

pub use cue::Cue;
#[cfg(not(target_family = "wasm"))]
use device::Device;
#[cfg(target_family = "wasm")]
use web_audio::Device;

use super::run::{RunEvent, RunMessage, ShownRun};
use super::schedule::FrameSet;
use crate::lang::{Lang, Registered};
use crate::machine::{Machine, TimelineMark};
use crate::puzzle::Journal;

/// How many of a part's events in one turn can be heard.
const MOST_EVENTS: usize = 64;

type EventOf<L> = <<L as Lang>::Machine as Machine>::Event;

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Cue>();
    app.add_systems(Update, cue_common_events.in_set(FrameSet::Present));
}

/// Gives a language's events their sounds. Deaths, crashes and output sound alike everywhere.
pub fn add_cues<L: Registered>(app: &mut App, cue: fn(&EventOf<L>) -> Option<Cue>) {
    let listen = move |mut runs: MessageReader<RunMessage>,
                       shown: Query<(), With<ShownRun>>,
                       mut cues: MessageWriter<Cue>| {
        for message in runs.read().filter(|message| shown.contains(message.run)) {
            if let RunEvent::TurnTaken { journal, .. } = &message.event {
                let unmarked = audible(journal).filter(|event| event.mark().is_none());
                cues.write_batch(unmarked.filter_map(L::event).filter_map(cue));
            }
        }
    };
    app.add_systems(Update, listen.in_set(FrameSet::Present));
}

fn audible(journal: &Journal) -> impl Iterator<Item = &crate::lang::AnyEvent> {
    journal.parts.iter().flat_map(|record| record.events.iter().take(MOST_EVENTS))
}

fn cue_common_events(
    mut runs: MessageReader<RunMessage>,
    shown: Query<(), With<ShownRun>>,
    mut cues: MessageWriter<Cue>,
) {
    for message in runs.read().filter(|message| shown.contains(message.run)) {
        let RunEvent::TurnTaken { journal, failed } = &message.event else { continue };
        cues.write_batch(audible(journal).filter_map(|event| match event.mark()? {
            TimelineMark::Death => Some(Cue::Death),
            TimelineMark::Crash => Some(Cue::Crash),
            TimelineMark::Output => None,
        }));
        if !journal.written.is_empty() {
            cues.write(Cue::Coin);
        }
        if *failed {
            cues.write(Cue::Failure);
        }
    }
}
