//! Tries a werd on a copy of an Orc, for goals about what he has learnt.

use super::ear::Ear;
use super::lines::{Lines, Voice};
use super::orc::Doing;
use super::{Cell, Mode, Orc, Stack, Transcript, Tribe};
use crate::machine::{Log, Machine, Ports, Status, Value};

/// Goals are asked after every turn, so a rehearsal is short.
const MAX_EFFORT: u64 = 1000;

/// The sak that `werd` leaves, or in a few words why there is none.
pub fn rehearse(orc: &Orc, werd: &str, takes: &[Value]) -> Result<Stack, String> {
    match orc.tawka.pak.find(werd.as_bytes()) {
        None => return Err("he does not know it".into()),
        Some(_) if orc.tawka.mode != Mode::Interpreting => {
            return Err("he is still compiling".into());
        }
        Some(_) if orc.doing != Doing::Listening => return Err("he is busy".into()),
        Some(_) => {}
    }
    let mut copy = Orc {
        transcript: Transcript::default(),
        replies: Log::default(),
        ear: Ear::default(),
        script: Voice::default(),
        console_ear: Ear::default(),
        console: Voice::default(),
        ..orc.clone()
    };
    copy.reset();
    let mask = orc.tawka.width.mask();
    takes
        .iter()
        .try_for_each(|&value| copy.sak.push(value as Cell & mask))
        .ok_or("his sak is too shallow")?;
    copy.console.add(werd, None);
    let (mut tribe, mut ports) = (Tribe::new(vec![copy], Lines::default()), Ports::default());
    while tribe.status(&ports) == Status::Running && tribe.effort() < MAX_EFFORT {
        tribe.run(&mut ports, 1);
    }
    match tribe.faults().first() {
        Some(fault) => Err(fault.message.clone()),
        None if tribe.orcs[0].doing != Doing::Listening => {
            Err("it does not end within 1,000 steps".into())
        }
        None => Ok(tribe.orcs[0].sak.clone()),
    }
}
