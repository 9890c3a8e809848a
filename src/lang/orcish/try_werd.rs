//! Tries a werd on a copy of an Orc, for goals about what he has learnt.

use super::ear::Ear;
use super::lines::{Lines, TextQueue};
use super::orc::NextStep;
use super::{Cell, Mode, Orc, Stack, Transcript, Tribe};
use crate::machine::{Log, Machine, Ports, Status, Value, counted};

/// Goals are asked after every turn, so a try is short.
const MAX_EFFORT: u64 = 1000;

/// Why a werd leaves no sak.
#[derive(Debug, thiserror::Error)]
pub enum TryError {
    #[error("he does not know it")]
    Unknown,
    #[error("he is still compiling")]
    Compiling,
    #[error("he is busy")]
    Busy,
    #[error("his sak is too shallow")]
    SakTooShallow,
    #[error("{0}")]
    Crashed(String),
    #[error("it does not end within {}", counted(MAX_EFFORT, "step"))]
    TooLong,
}

/// The sak that `werd` leaves.
pub fn try_werd(orc: &Orc, werd: &str, takes: &[Value]) -> Result<Stack, TryError> {
    match orc.tawka.pak.find(werd.as_bytes()) {
        None => return Err(TryError::Unknown),
        Some(_) if orc.tawka.mode != Mode::Interpreting => {
            return Err(TryError::Compiling);
        }
        Some(_) if orc.next_step != NextStep::Listening => return Err(TryError::Busy),
        Some(_) => {}
    }
    let mut copy = Orc {
        transcript: Transcript::default(),
        replies: Log::default(),
        ear: Ear::default(),
        script: TextQueue::default(),
        console_ear: Ear::default(),
        console: TextQueue::default(),
        ..orc.clone()
    };
    copy.reset();
    let mask = orc.tawka.width.mask();
    takes
        .iter()
        .try_for_each(|&value| copy.sak.push(value as Cell & mask))
        .ok_or(TryError::SakTooShallow)?;
    copy.console.add(werd, None);
    let mut tribe = Tribe::new(vec![copy], Lines::default());
    tribe.set_unshown();
    let mut ports = Ports::default();
    while tribe.status(&ports) == Status::Running && tribe.effort() < MAX_EFFORT {
        tribe.run(&mut ports, 1);
    }
    match tribe.faults().first() {
        Some(fault) => Err(TryError::Crashed(fault.message.clone())),
        None if tribe.orcs[0].next_step != NextStep::Listening => Err(TryError::TooLong),
        None => Ok(tribe.orcs[0].sak.clone()),
    }
}
