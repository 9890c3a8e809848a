//! The sandbox's brushes.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use super::layout::Layout;
use super::thing::{Building, Plan, Thing};
use super::{World, WorldError};
use crate::lang::bamul::{Material, Side, Spot};

/// The program that a painted hostile runs.
const RAIDER_NAME: &str = "raider";
const RAIDER_PROGRAM: &str = "\
# Paces three squares east and back, and drills any enemy that it meets.
=T1
:A =I6
:B >I3 E <I4 W
:C A &X1 D !X0 GC
-I1 GB
GA
";

// What one stroke puts down.
const DEPOSIT_PIECES: i32 = 5;
const LOOSE_PIECES: i32 = 3;
const SITE_IRON: i32 = 2;
const SITE_STAGES: i32 = 2;

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum PaintError {
    #[error("{0} is off the map")]
    OffMap(Spot),
    #[error(transparent)]
    Invalid(#[from] WorldError),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Brush {
    /// Opens bedrock, and leaves floor as it is.
    Floor,
    Bedrock,
    Deposit(Material),
    Loose(Material),
    Depot,
    Wreck,
    Site,
    Robot,
    Hostile,
    /// Takes everything off a square.
    Erase,
}

impl Brush {
    pub fn all() -> Vec<Self> {
        let materials =
            Material::ALL.map(Self::Deposit).into_iter().chain(Material::ALL.map(Self::Loose));
        let units = [Self::Depot, Self::Wreck, Self::Site, Self::Robot, Self::Hostile, Self::Erase];
        [Self::Floor, Self::Bedrock].into_iter().chain(materials).chain(units).collect()
    }

    pub fn label(self) -> String {
        match self {
            Self::Floor => "Floor".into(),
            Self::Bedrock => "Bedrock".into(),
            Self::Deposit(material) => format!("Deposit of {}", material.name()),
            Self::Loose(material) => format!("Loose {}", material.name()),
            Self::Depot => "Depot".into(),
            Self::Wreck => "Wreck".into(),
            Self::Site => "Building site".into(),
            Self::Robot => "Your robot".into(),
            Self::Hostile => "Hostile robot".into(),
            Self::Erase => "Erase".into(),
        }
    }

    fn thing(self) -> Option<Thing> {
        let plan = Box::<Plan>::default();
        Some(match self {
            Self::Floor | Self::Bedrock | Self::Erase => return None,
            Self::Deposit(material) => Thing::Deposit(material, DEPOSIT_PIECES.into()),
            Self::Loose(material) => Thing::Loose(material, LOOSE_PIECES.into()),
            Self::Depot => Thing::Depot(plan),
            Self::Wreck => Thing::Wreck(plan),
            Self::Site => Thing::Site {
                needs: [(Material::Iron, SITE_IRON.into())].into(),
                stages: SITE_STAGES.into(),
                becomes: Building::Depot(plan),
            },
            Self::Robot => Thing::Robot(plan),
            Self::Hostile => Thing::Robot(Box::new(Plan {
                side: Side::Hostile,
                program: Some(RAIDER_NAME.into()),
                ..*plan
            })),
        })
    }

    /// Whether `old` makes way for it, so that dragging over a square twice changes nothing more.
    fn replaces(self, old: &Thing) -> bool {
        match (self, old) {
            (Self::Deposit(new), Thing::Deposit(old, _))
            | (Self::Loose(new), Thing::Loose(old, _)) => new == *old,
            (Self::Robot, Thing::Robot(plan)) => plan.side == Side::Player,
            (Self::Hostile, Thing::Robot(plan)) => plan.side == Side::Hostile,
            (Self::Bedrock | Self::Erase, _)
            | (Self::Depot, Thing::Depot(_))
            | (Self::Wreck, Thing::Wreck(_))
            | (Self::Site, Thing::Site { .. }) => true,
            _ => false,
        }
    }
}

impl World {
    /// Paints one square of the world as `seed` lays it out, and says whether that changed it. A
    /// world that is changed no longer varies. It is refused, with the reason, if that would take
    /// the last robot or pass a limit.
    pub fn paint(&mut self, seed: u64, spot: Spot, brush: Brush) -> Result<bool, PaintError> {
        let mut layout = self.layout(seed);
        if spot.x >= layout.width || spot.y >= layout.height {
            return Err(PaintError::OffMap(spot));
        }
        let index = layout.index(spot);
        let here = layout.things.partition_point(|(at, _)| *at < spot)
            ..layout.things.partition_point(|(at, _)| *at <= spot);
        let old = &layout.things[here.clone()];
        let mut new: Vec<_> =
            old.iter().filter(|(_, thing)| !brush.replaces(thing)).cloned().collect();
        let slot = old.iter().position(|(_, thing)| brush.replaces(thing)).unwrap_or(new.len());
        new.splice(slot..slot, brush.thing().map(|thing| (spot, thing)));
        let floor =
            if brush == Brush::Erase { layout.floor[index] } else { brush != Brush::Bedrock };
        if new == old && floor == layout.floor[index] {
            return Ok(false);
        }
        Arc::make_mut(&mut layout.floor)[index] = floor;
        layout.things.splice(here, new);
        let mut painted = self.redrawn(&layout);
        if brush == Brush::Hostile {
            painted.given.entry(RAIDER_NAME.into()).or_insert_with(|| RAIDER_PROGRAM.into());
        }
        painted.check()?;
        *self = painted;
        Ok(true)
    }

    /// A world that always gives `layout`, drawn with this one's symbols where they still fit.
    fn redrawn(&self, layout: &Layout) -> Self {
        let robot = [Thing::Robot(Box::default())];
        let mut known: BTreeMap<&[Thing], char> =
            self.legend.iter().map(|(&symbol, things)| (&things[..], symbol)).collect();
        if !self.legend.contains_key(&'@') {
            known.insert(&robot, '@');
        }
        let square = |things: &[(Spot, Thing)]| {
            (things[0].0, things.iter().map(|(_, thing)| thing.clone()).collect())
        };
        let squares: Vec<(Spot, Vec<_>)> =
            layout.things.chunk_by(|a, b| a.0 == b.0).map(square).collect();
        let kept: BTreeSet<_> =
            squares.iter().filter_map(|(_, things)| known.get(&things[..]).copied()).collect();
        let letters = ('a'..='z').chain('A'..='Z').chain('0'..='9').chain('À'..=char::MAX);
        let mut unused =
            letters.filter(|letter| letter.is_alphanumeric() && !kept.contains(letter));

        let mut symbols: Vec<_> =
            layout.floor.iter().map(|&floor| if floor { '.' } else { '#' }).collect();
        let mut legend = BTreeMap::new();
        for (spot, things) in &squares {
            let symbol = *known.entry(things).or_insert_with(|| unused.next().unwrap_or('?'));
            symbols[layout.index(*spot)] = symbol;
            if symbol != '@' || things[..] != robot {
                legend.entry(symbol).or_insert_with(|| things.clone());
            }
        }
        let map = symbols.chunks(layout.width.into()).map(String::from_iter).collect();
        Self {
            legend,
            programs: self.programs.clone(),
            given: self.given.clone(),
            ..Self::drawn(map)
        }
    }
}
