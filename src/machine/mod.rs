//! What every language offers: a deterministic value that advances one turn at a time.

mod cleaned;
mod comparison;
mod counted;
mod dice;
mod fence;
mod log;
mod look_alike;
mod mishap;
mod ports;
mod pulse;
mod ron_text;
mod source;
mod syntax;
mod text;
mod watch;

pub use cleaned::Cleaned;
pub use comparison::Comparison;
pub use counted::counted;
pub use dice::Dice;
pub use fence::{is_fence_line, stray_fences};
pub use log::{FIRST_ROOM, Log, push_with_room};
pub use look_alike::{LookAlike, look_alikes};
pub use mishap::{Mishap, Severity};
pub use ports::{Foreseen, Output, Ports, Read, Value};
pub use pulse::Pulse;
pub use ron_text::read_ron;
pub use source::{Diagnostic, Position, Repair, Span};
pub use syntax::{Note, Token};
pub use text::{TextError, decode, read_text, tidy};
pub use watch::{Event, Record, TimelineMark, Unwatched, Watch};

/// The most bytes in a program, level or world.
pub const MAX_SOURCE: usize = 1 << 20;
/// The most values a run may read, or keep as its output.
pub const MAX_VALUES: usize = 4_000_000;
/// The [`Machine::effort`] after which [`Machine::run`] hands control back, so that its caller
/// stays responsive.
pub const BATCH_EFFORT: u64 = 200_000;

/// Whether a machine can take another turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Status {
    Running,
    /// Nothing can happen until input that is [`Read::NotYet`] arrives or ends.
    Waiting,
    Halted,
    Deadlock,
    /// Over, and something went wrong on the way: see [`Machine::faults`].
    Error,
}

impl Status {
    pub fn is_over(self) -> bool {
        !matches!(self, Self::Running | Self::Waiting)
    }
}

/// A dwarf, robot, Orc or task, as the workbench lists it.
#[derive(Clone, Debug, PartialEq)]
pub struct Worker {
    pub name: WorkerName,
    /// The instruction it is on, or does next. `None` once it is dead or done.
    pub place: Option<Span>,
}

/// It is spelled out only when shown, as thousands may be listed in every frame.
#[derive(Clone, Debug, PartialEq)]
pub enum WorkerName {
    Own(std::sync::Arc<str>),
    /// A name from a short list, and how many have had it before.
    Listed(&'static str, usize),
}

impl std::fmt::Display for WorkerName {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Own(name) => f.write_str(name),
            Self::Listed(name, 0) => f.write_str(name),
            Self::Listed(name, earlier) => write!(f, "{name} {}", earlier + 1),
        }
    }
}

/// A running program. It does no I/O and reads no clock, so a clone replays exactly.
pub trait Machine: Clone + Send + Sync + 'static {
    type Event: Event;

    /// Takes exactly one turn. Call it only while the status is not over. Work that takes no time
    /// is done eagerly, so the status is final as soon as the last counted turn has been taken.
    fn step(&mut self, ports: &mut Ports, watch: &mut impl Watch<Self::Event>);

    /// Takes from one to `turns` turns, with the same result as that many steps. It must stop after
    /// a turn that writes output which is not [`Foreseen`], raises a fault, adds a worker or leaves
    /// the status other than running, and soon after spending [`BATCH_EFFORT`].
    fn run(&mut self, ports: &mut Ports, turns: u64);

    /// Turns taken so far.
    fn turns(&self) -> u64;

    /// Elementary work done so far: about one per instruction executed or element copied. It is the
    /// same however the turns were batched, and bounds the time that judging a solution can take.
    fn effort(&self) -> u64;

    /// Takes constant time.
    fn status(&self, ports: &Ports) -> Status;

    /// The run-time errors so far (the first few, if there are very many), oldest first.
    fn faults(&self) -> &[Diagnostic];

    /// What went wrong so far without being an error, such as a glare. Only the first few are kept.
    fn warnings(&self) -> &[Diagnostic] {
        &[]
    }

    /// Says that only the output, [`Self::state`] and a [`Watch`] will be looked at, and that
    /// effort is not judged. The machine may then leave out work whose result would show nowhere
    /// else.
    fn set_headless(&mut self) {}

    /// Says that the run will be judged and never shown. The machine may then leave out what only
    /// a scene, a console or [`Self::state`] would show, but must take the same effort.
    fn set_unshown(&mut self) {}

    /// Who waits for whom, when the status is [`Status::Deadlock`].
    fn deadlock(&self) -> Option<Diagnostic> {
        None
    }

    /// Every worker there has been, the level's own included. An index never changes during a run.
    fn workers(&self) -> Vec<Worker>;

    /// How many workers count towards the player's score. Takes constant time.
    fn workers_used(&self) -> usize;

    /// How many characters of the player's comments the run has used as data.
    fn comment_size(&self) -> usize {
        0
    }

    /// The `state` of the JSON report.
    fn state(&self) -> serde_json::Value;

    /// Roughly the most bytes that a clone can keep alive, not counting the program or the full
    /// chunks of a [`Log`].
    fn weight(&self) -> usize;
}

/// Settings for a property test that tries the same `cases` on every run.
#[cfg(test)]
pub fn seeded(cases: u32) -> proptest::test_runner::Config {
    let rng_seed = proptest::test_runner::RngSeed::Fixed(7);
    proptest::test_runner::Config {
        cases,
        rng_seed,
        failure_persistence: None,
        ..Default::default()
    }
}
