//! What a verification has to run: the parsed programs, and the cases in order.

use std::sync::Arc;

use crate::machine::{Dice, counted};
use crate::puzzle::{CaseId, Compiled, Failure, FailureKind, Level, Solution};

pub(super) struct Plan {
    pub level: Arc<Level>,
    pub programs: Compiled,
    pub cases: Vec<CaseId>,
}

impl Plan {
    pub(super) fn new(level: &Arc<Level>, solution: &Solution) -> Result<Self, Failure> {
        let programs = solution.compile(level)?;
        check_sizes(level, &programs)?;
        let scored = (0..level.case_count()).map(CaseId::Scored);
        let awkward = (0..level.awkward_count()).map(CaseId::Awkward);
        let cases = scored.chain(awkward).chain(fresh_cases(level, &programs)).collect();
        Ok(Self { level: level.clone(), programs, cases })
    }

    pub(super) fn case_count(&self) -> usize {
        self.cases.len()
    }
}

/// The fresh cases that these programs must pass.
pub fn fresh_cases(level: &Level, programs: &Compiled) -> impl Iterator<Item = CaseId> + use<> {
    let mut dice = Dice::new(programs.fingerprint(), "fresh");
    (0..level.fresh_count()).map(move |_| CaseId::Fresh(dice.roll()))
}

fn check_sizes(level: &Level, programs: &Compiled) -> Result<(), Failure> {
    for (part, size) in level.parts.iter().zip(programs.sizes()) {
        if let Some(limit) = part.max_size.filter(|&limit| size > limit) {
            let name = if level.parts.len() > 1 { &part.name } else { "the program" };
            let size = counted(size, "instruction");
            let message = format!("{name} has {size}; this level allows {limit}");
            return Err(Failure::new(FailureKind::TooLarge, message));
        }
    }
    Ok(())
}
