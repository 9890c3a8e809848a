//! What a seed makes of a world. The order of the rolls decides scores, so it must not change.

use std::sync::Arc;

use super::thing::Thing;
use super::{Pick, Scatter, World};
use crate::lang::bamul::{Side, Spot};
use crate::machine::{Dice, Value};

// The kinds of thing in the facts, besides unit types and the numbers of materials.
const SITE_KIND: i32 = 4;
const MARK_KIND: i32 = 5;
const LOOSE_KIND_BASE: i32 = 100;
/// Few worlds scatter more.
const USUAL_THINGS: usize = 32;
const FACTS_PER_THING: usize = 4;

/// A world with nothing left to chance.
pub struct Layout {
    pub width: u16,
    pub height: u16,
    /// Row by row.
    pub floor: Arc<[bool]>,
    /// In reading order.
    pub things: Vec<(Spot, Thing)>,
}

impl Layout {
    pub fn index(&self, spot: Spot) -> usize {
        usize::from(spot.y) * usize::from(self.width) + usize::from(spot.x)
    }
}

impl World {
    pub(super) fn dice(seed: u64) -> Dice {
        Dice::new(seed, "world")
    }

    /// The world must have passed its check.
    pub(super) fn layout(&self, seed: u64) -> Layout {
        let dice = &mut Self::dice(seed);
        let drawing = self.drawing(dice);
        let mut layout = Layout {
            width: drawing.width,
            height: drawing.height,
            floor: drawing.floor.clone(),
            things: Vec::with_capacity(drawing.symbols.len() + USUAL_THINGS),
        };
        for &(spot, symbol) in &drawing.symbols {
            match self.legend.get(&symbol) {
                Some(things) => put(things, spot, dice, &mut layout),
                None => layout.things.push((spot, Thing::Robot(Box::default()))),
            }
        }
        let mut free = drawing.free.clone();
        for scatter in &self.scatter {
            for spot in scatter.take(free.entry(scatter.on).or_default(), dice) {
                put(&scatter.put, spot, dice, &mut layout);
            }
        }
        let mut things = std::mem::take(&mut layout.things);
        things.retain(|&(spot, _)| layout.floor[layout.index(spot)]);
        things.sort_by_key(|&(spot, _)| spot);
        Layout { things, ..layout }
    }

    /// The width, the height and the number of things; then x, y, kind and amount for each thing in
    /// reading order.
    pub(in crate::lang::bamul) fn facts(&self, seed: u64) -> Vec<Value> {
        let layout = self.layout(seed);
        let mut facts =
            vec![layout.width.into(), layout.height.into(), layout.things.len() as Value];
        facts.reserve(FACTS_PER_THING * layout.things.len());
        for (spot, thing) in &layout.things {
            let (kind, amount) = match thing {
                Thing::Deposit(material, pieces) => (material.number(), pieces.most()),
                Thing::Loose(material, pieces) => {
                    (LOOSE_KIND_BASE + material.number(), pieces.most())
                }
                Thing::Robot(plan) | Thing::Depot(plan) => {
                    (Side::Player.sees(plan.side), plan.hp.map_or(plan.max_hp(), |hp| hp.most()))
                }
                Thing::Wreck(plan) => (Side::Player.sees(plan.side), 0),
                Thing::Site { stages, .. } => (SITE_KIND, stages.most()),
                _ => (MARK_KIND, 0),
            };
            facts.extend([Value::from(spot.x), spot.y.into(), kind.into(), amount.into()]);
        }
        facts
    }
}

fn put(things: &[Thing], spot: Spot, dice: &mut Dice, layout: &mut Layout) {
    let index = layout.index(spot);
    for thing in things {
        thing.roll(dice, &mut |thing| match thing {
            Thing::Bedrock => Arc::make_mut(&mut layout.floor)[index] = false,
            Thing::Deposit(_, pieces) | Thing::Loose(_, pieces) if pieces.most() == 0 => {}
            _ => layout.things.push((spot, thing)),
        });
    }
}

impl Scatter {
    /// Picks its squares out of those still `free`: fewer if too few are left, and none if no line
    /// fits.
    pub(super) fn take(&self, free: &mut Vec<Spot>, dice: &mut Dice) -> Vec<Spot> {
        let count = self.squares.roll(dice) as usize;
        // A line's squares share the first of these and count up in the second.
        let along =
            |spot: &Spot| if self.pick == Pick::Down { (spot.x, spot.y) } else { (spot.y, spot.x) };
        if self.pick == Pick::Anywhere {
            let count = count.min(free.len());
            return (0..count).map(|_| free.swap_remove(dice.index(free.len()))).collect();
        }
        free.sort_by_key(along);
        if self.pick == Pick::First || count == 0 {
            return free.drain(..count.min(free.len())).collect();
        }
        let is_line = |spots: &[Spot]| {
            let (first_line, first) = along(&spots[0]);
            let (last_line, last) = along(&spots[count - 1]);
            first_line == last_line && usize::from(last - first) == count - 1
        };
        let starts: Vec<_> = free
            .windows(count)
            .enumerate()
            .filter(|(_, spots)| is_line(spots))
            .map(|(at, _)| at)
            .collect();
        starts
            .get(dice.index(starts.len()))
            .map_or(Vec::new(), |&start| free.drain(start..start + count).collect())
    }
}
