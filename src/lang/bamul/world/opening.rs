//! The shortcut for a world in which seeds vary only the materials: all else is set up once.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::World;
use super::thing::Thing;
use crate::lang::bamul::{Chains, Ground, Mine, Spot};
use crate::machine::Dice;

#[derive(Clone, Debug)]
pub struct Opening {
    /// At cycle 0, with all that is left to no chance.
    mine: Mine,
    /// What else the legend puts down, in the order of its rolls.
    varying: Vec<(Spot, Thing)>,
}

impl Opening {
    /// `None` if seeds vary more than the materials. The world must have passed its check.
    pub fn new(world: &World, programs: Arc<Chains>) -> Option<Self> {
        let mut scattered = world.scatter.iter().flat_map(|scatter| &scatter.put);
        if !world.stretch.is_empty() || !scattered.all(Thing::is_material) {
            return None;
        }
        let mut fixed = world.clone();
        let mut by_chance = BTreeMap::new();
        fixed.scatter.clear();
        for (&symbol, things) in &mut fixed.legend {
            let rolled: Vec<_> = things.extract_if(.., |thing| !thing.is_fixed()).collect();
            if !rolled.iter().all(Thing::is_material) {
                return None;
            }
            by_chance.insert(symbol, rolled);
        }
        let mut varying = Vec::new();
        for (spot, symbol) in &world.drawing(&mut World::dice(0)).symbols {
            let things = by_chance.get(symbol).into_iter().flatten();
            varying.extend(things.map(|thing| (*spot, thing.clone())));
        }
        Some(Self { mine: fixed.populate(programs, 0), varying })
    }

    /// What [`World::populate`] gives, for the world that this was made from.
    pub fn start(&self, world: &World, seed: u64) -> Mine {
        let mut mine = self.mine.clone();
        let ground = &mut mine.ground;
        let dice = &mut World::dice(seed);
        for (spot, thing) in &self.varying {
            lay(thing, *spot, dice, ground);
        }
        let mut free = world.drawing(dice).free.clone();
        for scatter in &world.scatter {
            for spot in scatter.take(free.entry(scatter.on).or_default(), dice) {
                scatter.put.iter().for_each(|thing| lay(thing, spot, dice, ground));
            }
        }
        mine.note_materials();
        mine
    }
}

fn lay(material: &Thing, spot: Spot, dice: &mut Dice, ground: &mut Ground) {
    material.choose(dice, &mut |thing, dice| {
        let (&Thing::Deposit(kind, amount) | &Thing::Loose(kind, amount)) = thing else { return };
        let pieces = amount.roll(dice).max(0) as u32;
        if pieces == 0 || !ground.is_floor(spot) {
            return;
        }
        match thing {
            Thing::Deposit(..) => ground.change(spot, |square| square.deposits[kind] += pieces),
            _ => ground.change(spot, |square| square.loose[kind] += pieces),
        }
    });
}
