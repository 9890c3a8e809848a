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
    frame_began: Duration,
    laps: Vec<Duration>,
}

pub(super) fn plugin(launched: Instant) -> impl Fn(&mut App) {
    move |app| {
        if std::env::var_os("DEEPWORKS_TIMING").is_some() {
            let stopwatch =
                Stopwatch { launched, frames: 0, frame_began: Duration::ZERO, laps: Vec::new() };
            app.insert_resource(stopwatch).add_systems(First, begin).add_systems(Last, end);
        }
    }
}

impl Stopwatch {
    /// This thread's CPU time on Linux, where a software renderer may be competing for the cores; elsewhere, the clock's.
    fn spent(&self) -> Duration {
        // The kernel brings the figure up to date when the thread yields.
        std::thread::yield_now();
        let figures = std::fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
        figures
            .split(' ')
            .next()
            .and_then(|nanos| nanos.parse().ok())
            .map_or_else(|| self.launched.elapsed(), Duration::from_nanos)
    }
}

fn begin(mut watch: ResMut<Stopwatch>) {
    (watch.frames, watch.frame_began) = (watch.frames + 1, watch.spent());
    // Rendering runs one frame behind, so the first is on screen when the third begins.
    if watch.frames == 3 {
        _ = writeln!(stderr(), "first frame: {} ms", watch.launched.elapsed().as_millis());
    }
}

fn end(mut watch: ResMut<Stopwatch>) {
    let lap = watch.spent().saturating_sub(watch.frame_began);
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
