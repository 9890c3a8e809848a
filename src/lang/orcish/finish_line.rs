//! The goals that end a batch of turns once they all hold.

use super::template::MAX_GOALS;
use super::{Orc, OrcGoal, Tribe};
use crate::machine::Value;

#[derive(Default)]
pub struct FinishLine<'a> {
    goals: &'a [OrcGoal],
    /// The index of the Orc whom each is about.
    owners: [u8; MAX_GOALS],
    expected: &'a [Value],
}

impl<'a> FinishLine<'a> {
    pub fn new(goals: &'a [OrcGoal], tribe: &Tribe, expected: &'a [Value]) -> Self {
        let mut owners = [0; MAX_GOALS];
        for (owner, goal) in owners.iter_mut().zip(goals) {
            *owner = goal.orc_index(tribe) as u8;
        }
        Self { goals, owners, expected }
    }

    /// With no goals there is none.
    #[inline]
    pub fn exists(&self) -> bool {
        !self.goals.is_empty()
    }

    #[inline]
    pub fn is_reached(&self, orcs: &[Orc]) -> bool {
        self.exists() && self.holds(|owner| Some(&orcs[owner]))
    }

    /// Whether one Orc can reach it by himself.
    pub fn is_up_to(&self, index: usize, orcs: &[Orc]) -> bool {
        self.exists() && self.holds(|owner| (owner != index).then(|| &orcs[owner]))
    }

    /// Whether the goals about one Orc hold.
    #[inline]
    pub fn is_reached_by(&self, index: usize, orc: &Orc) -> bool {
        self.holds(|owner| (owner == index).then_some(orc))
    }

    /// Passes over the goals about those Orcs whom `orc` does not give.
    #[inline(always)]
    fn holds<'o>(&self, orc: impl Fn(usize) -> Option<&'o Orc>) -> bool {
        for (goal, &owner) in self.goals.iter().zip(&self.owners) {
            if orc(owner.into()).is_some_and(|orc| !goal.is_met_by(orc, self.expected)) {
                return false;
            }
        }
        true
    }
}
