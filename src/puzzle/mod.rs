//! Levels, and judging a solution to one. The game, the command line and the server all use the
//! same [`Verification`].

mod cases;
mod catalog;
mod cause;
mod charge;
mod check;
mod demonstration;
mod failure;
mod history;
mod introductions;
mod lasting;
mod level;
mod level_text;
mod links;
mod medal;
mod output_check;
mod output_judge;
mod part;
mod referee;
mod replay_cursor;
mod rules_hash;
mod run_profile;
mod score;
mod simulation;
mod solution;
pub mod staging;
pub mod stored;
#[cfg(test)]
mod tests;
mod trial;
mod turn_format;
mod values;
mod verify;

pub use cases::{Case, CaseError, CaseId};
pub use catalog::{LevelError, built_in, find_built_in, level_from, load_level};
pub use cause::{Cause, find_cause, run_time_warnings};
pub use charge::{Charge, Leeway};
pub use demonstration::demonstration;
pub use failure::{Failure, FailureKind};
pub use history::{Change, History};
pub use introductions::MetInstruction;

pub use level::{Ending, Format, Level, OutputRule, PartSpec, ProgramFile};
pub use links::Links;
pub use medal::{FormerRules, Medal, MedalMarks};
pub use output_check::OutputCheck;
pub use part::Part;
pub use referee::{Outcome, Referee};
pub use replay_cursor::ReplayCursor;
pub use run_profile::{Lines, RunProfile};
pub use score::{Metric, Score};
pub use simulation::{Journal, Simulation, State};
pub use solution::{Compiled, Solution};
pub use trial::Trial;
pub use turn_format::TurnFormat;
pub use values::{Notation, Values};
pub use verify::{CaseCount, Pass, Progress, SLICE_EFFORT, Verification, verify, verify_on};
