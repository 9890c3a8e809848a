//! Levels, and judging a solution to one. The game, the command line and the server all use the same [`verify`].

mod cases;
mod catalog;
mod check;
mod failure;
#[cfg(test)]
mod fresh_tests;
mod history;
mod level;
mod links;
mod part;
mod referee;
mod run_profile;
mod score;
mod simulation;
mod solution;
pub mod stored;
#[cfg(test)]
mod tests;
mod trial;
mod values;
mod verify;

pub use cases::{Case, CaseId, FRESH_CASES};
pub use catalog::{LevelError, built_in, find_built_in, load_level};
pub use failure::{Failure, FailureKind};
pub use history::{Change, History, ReplayCursor};
pub use level::{Ending, Level, OutputRule, PartSpec, ProgramFile};
pub use links::Links;
pub use part::Part;
pub use referee::{Outcome, Referee};
pub use run_profile::{Lines, RunProfile};
pub use score::{Medal, MedalMarks, Metric, Score};
pub use simulation::{Journal, Simulation, State};
pub use solution::{Compiled, Solution};
pub use trial::Trial;
pub use values::{Notation, Values};
pub use verify::{Pass, Progress, verify};
