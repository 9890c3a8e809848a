//! With `DEEPWORKS_TIMING` set, reports on standard error how long frames take.

use std::io::{Write, stderr};
use std::time::{Duration, Instant};

use bevy::prelude::*;

/// How many frames each report covers.
const FRAMES: usize = 100;
/// Rendering runs one frame behind, so the first is on screen when this one begins.
const FIRST_SEEN: u64 = 3;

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
            app.insert_resource(Stopwatch {
                launched,
                frames: 0,
                frame_began: Duration::ZERO,
                laps: Vec::new(),
            });
            app.add_systems(First, begin_frame).add_systems(Last, end_frame);
        }
    }
}

impl Stopwatch {
    /// This thread's CPU time on Linux, where a software renderer may be competing for the cores;
    /// elsewhere, the clock's.
    fn spent(&self) -> Duration {
        // The kernel brings the figure up to date when the thread yields.
        std::thread::yield_now();
        let figures = std::fs::read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
        let nanoseconds = figures.split(' ').next().and_then(|figure| figure.parse().ok());
        nanoseconds.map_or_else(|| self.launched.elapsed(), Duration::from_nanos)
    }
}

fn begin_frame(mut watch: ResMut<Stopwatch>) {
    watch.frames += 1;
    watch.frame_began = watch.spent();
    if watch.frames == FIRST_SEEN {
        _ = writeln!(stderr(), "first frame: {} ms", watch.launched.elapsed().as_millis());
    }
}

fn end_frame(mut watch: ResMut<Stopwatch>) {
    let lap = watch.spent().saturating_sub(watch.frame_began);
    watch.laps.push(lap);
    if watch.laps.len() == FRAMES {
        watch.laps.sort();
        let percentile = |percent: usize| watch.laps[FRAMES * percent / 100];
        _ = writeln!(
            stderr(),
            "frame: median {:.1?}, 95th percentile {:.1?}",
            percentile(50),
            percentile(95)
        );
        watch.laps.clear();
    }
}
