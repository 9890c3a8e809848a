//! What this process has used. CPU time is steadier than the clock on a busy machine, but
//! only Linux tells it simply.

use std::fs::read_to_string;
use std::sync::LazyLock;
use std::time::Instant;

fn now_ms() -> f64 {
    static START: LazyLock<Instant> = LazyLock::new(Instant::now);
    // The kernel brings a thread's count up to date when it yields.
    std::thread::yield_now();
    let counts = read_to_string("/proc/thread-self/schedstat").unwrap_or_default();
    let nanoseconds = counts.split(' ').next().and_then(|count| count.parse::<f64>().ok());
    nanoseconds.map_or_else(|| START.elapsed().as_secs_f64() * 1e3, |nanoseconds| nanoseconds / 1e6)
}

/// The least time that `work` takes in so many runs, in milliseconds.
pub fn best_ms<T>(runs: usize, mut work: impl FnMut() -> T) -> f64 {
    let time = |_| {
        let start = now_ms();
        std::hint::black_box(work());
        now_ms() - start
    };
    (0..runs).map(time).fold(f64::INFINITY, f64::min)
}

/// The most memory that has been resident at once, in megabytes; not a number where the system
/// does not say.
pub fn peak_mb() -> f64 {
    let status = read_to_string("/proc/self/status").unwrap_or_default();
    let kibibytes = status
        .lines()
        .find_map(|line| line.strip_prefix("VmHWM:")?.split_whitespace().next()?.parse().ok());
    kibibytes.unwrap_or(f64::NAN) * 1024.0 / 1e6
}
