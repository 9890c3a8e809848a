//! Which instructions a player has met by the time that a level is open.

use std::sync::Arc;

use super::{Level, find_built_in};
use crate::lang::{Instruction, Language};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct MetInstruction {
    pub instruction: &'static Instruction,
    /// Whether this level is the one that introduces it.
    pub is_new: bool,
}

impl Level {
    /// What this level and those that unlock it introduce, in the order of the language's
    /// reference. It is every instruction where that cannot be told, as in a sandbox.
    pub fn instructions_met(&self, language: Language) -> Vec<MetInstruction> {
        let earlier = self.earlier_levels().filter(|_| self.tracks_introductions());
        let met = |instruction| {
            let is_new = self.introduces(language, instruction);
            let is_known = earlier.as_ref().is_none_or(|levels| {
                levels.iter().any(|level| level.introduces(language, instruction))
            });
            (is_new || is_known).then_some(MetInstruction { instruction, is_new })
        };
        language.instructions().iter().filter_map(met).collect()
    }

    pub(super) fn introduces(&self, language: Language, instruction: &Instruction) -> bool {
        let parts = self.parts.iter().filter(|part| part.language.language() == language);
        parts.flat_map(|part| &part.introduces).any(|name| name == instruction.name)
    }

    /// A player's own level takes no part unless it introduces something.
    fn tracks_introductions(&self) -> bool {
        find_built_in(&self.id).is_some()
            || self.parts.iter().any(|part| !part.introduces.is_empty())
    }

    /// Every level that must be passed before this one. `None` if one is not in the campaign.
    pub(super) fn earlier_levels(&self) -> Option<Vec<Arc<Level>>> {
        let mut found: Vec<Arc<Level>> = Vec::new();
        let mut wanted = self.unlocked_by.clone();
        while let Some(id) = wanted.pop() {
            if found.iter().all(|level| level.id != id) {
                let level = find_built_in(&id)?;
                wanted.extend(level.unlocked_by.iter().cloned());
                found.push(level);
            }
        }
        Some(found)
    }
}
