//! What a verification has to run: the parsed programs, and the cases in order.

use std::sync::Arc;

use crate::machine::{Dice, counted};
use crate::puzzle::{
    CaseId, Compiled, Failure, FailureKind, Format, Level, PartSpec, Simulation, Solution,
};

pub(super) struct Plan {
    pub level: Arc<Level>,
    pub programs: Compiled,
    /// Of each part's program, without its comments.
    pub sizes: Vec<usize>,
    pub cases: Vec<CaseId>,
}

impl Plan {
    pub(super) fn new(level: &Arc<Level>, solution: &Solution) -> Result<Self, Failure> {
        let programs = solution.compile(level)?;
        let sizes: Vec<_> = programs.sizes().collect();
        for (part, &size) in level.parts.iter().zip(&sizes) {
            check_size(level, part, size, 0)?;
        }
        let scored = (0..level.case_count()).map(CaseId::Scored);
        let awkward = (0..level.awkward_count()).map(CaseId::Awkward);
        let cases = scored.chain(awkward).chain(fresh_cases(level, &programs)).collect();
        Ok(Self { level: level.clone(), programs, sizes, cases })
    }

    pub(super) fn case_count(&self) -> usize {
        self.cases.len()
    }

    /// The solution's size in a finished case, with the comment text that it read as data.
    pub(super) fn size_in(&self, simulation: &Simulation) -> Result<usize, Failure> {
        let mut total = 0;
        for (index, part) in self.level.parts.iter().enumerate() {
            let comments = match self.level.version {
                Format::One => 0,
                Format::Two => simulation.parts[index].machine.comment_size(),
            };
            check_size(&self.level, part, self.sizes[index], comments)?;
            total += self.sizes[index] + comments;
        }
        Ok(total)
    }
}

/// The fresh cases that these programs must pass.
fn fresh_cases(level: &Level, programs: &Compiled) -> impl Iterator<Item = CaseId> {
    let mut dice = Dice::new(programs.fingerprint(), "fresh");
    (0..level.fresh_count()).map(move |_| CaseId::Fresh(dice.roll()))
}

fn check_size(level: &Level, part: &PartSpec, code: usize, comments: usize) -> Result<(), Failure> {
    let Some(limit) = part.max_size.filter(|&limit| code + comments > limit) else {
        return Ok(());
    };
    let name = if level.parts.len() > 1 { &part.name } else { "the program" };
    let mut message = format!("{name} has {}", counted(code, "instruction"));
    if comments > 0 {
        message += &format!(" and reads {} of comment", counted(comments, "character"));
    }
    Err(Failure::new(FailureKind::TooLarge, format!("{message}; this level allows {limit}")))
}
