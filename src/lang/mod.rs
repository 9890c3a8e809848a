//! The languages: syntax and rules, with no I/O, clock or engine.

mod any;
pub mod armok;
pub mod bamul;
pub mod conker;
mod instruction;
mod language;
pub mod orcish;
pub mod pasted;
#[cfg(test)]
mod tests;

pub use instruction::Instruction;
pub use language::{Flags, Goal, Lang, MAX_TURNS_TO_GOALS, Numeric};

any::languages! {
    Armok => armok::Armok,
    Bamul => bamul::Bamul,
    Orcish => orcish::Orcish,
    Conker => conker::Conker,
}
