//! Levels, and judging a solution to one. The game, the command line and the server all use the same [`verify`].

mod cases;
mod catalog;
mod check;
mod failure;
#[cfg(test)]
mod fresh_tests;
mod history;
mod level;
mod score;
mod solution;
pub mod stored;
mod survey;
#[cfg(test)]
mod tests;
mod trial;
mod values;
mod verify;
mod works;

pub use cases::{Case, CaseId, FRESH_CASES};
pub use catalog::{LevelError, built_in, find_built_in, load_level};
pub use failure::{Failure, FailureKind};
pub use history::{Follower, History};
pub use level::{Ending, Level, OutputRule, Part, ProgramFile};
pub use score::{Marks, Medal, Metric, Score};
pub use solution::{Compiled, Solution};
pub use survey::{Lines, Survey};
pub use trial::{Outcome, Trial};
pub use values::{Notation, Values};
pub use verify::{Pass, Progress, verify};
pub use works::{Journal, Station, Works};
