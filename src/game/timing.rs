//! With `DEEPWORKS_TIMING` set, reports on standard error how long the first frame and later frames take.

use std::io::{Write, stderr};
use std::time::{Duration, Instant};

use bevy::prelude::*;

/// How many frames each report covers.
const FRAMES: usize = 100;

#[derive(Resource)]
struct Stopwatch {
    launched: Instant,
    frames: u64,
    frame_began: Instant,
    laps: Vec<Duration>,
}

pub(super) fn plugin(launched: Instant) -> impl Fn(&mut App) {
    move |app| {
        if std::env::var_os("DEEPWORKS_TIMING").is_some() {
            let stopwatch = Stopwatch { launched, frames: 0, frame_began: launched, laps: Vec::new() };
            app.insert_resource(stopwatch).add_systems(First, begin).add_systems(Last, end);
        }
    }
}

fn begin(mut watch: ResMut<Stopwatch>) {
    (watch.frames, watch.frame_began) = (watch.frames + 1, Instant::now());
    // Rendering runs one frame behind, so the first is on screen when the third begins.
    if watch.frames == 3 {
        _ = writeln!(stderr(), "first frame: {} ms", watch.launched.elapsed().as_millis());
    }
}

fn end(mut watch: ResMut<Stopwatch>) {
    let lap = watch.frame_began.elapsed();
    watch.laps.push(lap);
    if watch.laps.len() == FRAMES {
        watch.laps.sort();
        _ = writeln!(
            stderr(),
            "frame: median {:.1?}, 95th percentile {:.1?}",
            watch.laps[FRAMES / 2],
            watch.laps[FRAMES * 95 / 100]
        );
        watch.laps.clear();
    }
}
