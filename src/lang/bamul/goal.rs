//! States of the world that a level can ask for. A place in a goal is the name of a mark.

use serde::{Deserialize, Serialize};

use super::{Kind, Material, Mine, Side, Spot, Square, Stock, Unit};
use crate::lang::Goal;
use crate::machine::{Value, counted};

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum MineGoal {
    /// One of the player's robots stands on each square of the mark.
    Reach(String),
    /// All of the player's working robots stand on the mark.
    Gather(String),
    /// Each square of the mark has been stood on.
    Visit(String),
    /// In depots that are not hostile.
    Delivered(Tally),
    /// In the cargo of the player's robots.
    Carried(Tally),
    Loose(Tally),
    /// Still in the ground.
    Buried(Tally),
    /// Every unit that is not hostile has all its hit points.
    Repaired(Area),
    /// No site is unfinished.
    Built(Area),
    /// Every hostile unit is a wreck.
    Stopped(Area),
    /// So many cycles have passed, and nothing of the player's side has ever been wrecked.
    Survive(u64),
}

/// A mark's squares, or the whole world.
#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Area {
    #[serde(default)]
    at: Option<String>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Tally {
    /// Any, if left out.
    #[serde(default)]
    material: Option<Material>,
    pieces: Pieces,
    #[serde(default)]
    at: Option<String>,
}

#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Pieces {
    Exactly(u32),
    AtLeast(u32),
    /// Exactly the case's expected value of this index.
    Expected(usize),
    /// As many as the world held at the start.
    All,
}

impl Tally {
    fn count(&self, stock: Stock) -> u32 {
        self.material.map_or_else(|| stock.total(), |material| stock[material])
    }

    fn describe(&self, expected: &[Value]) -> String {
        let name = self.material.map_or("material", Material::name);
        let amount = |pieces: Value| match self.material {
            _ if pieces == 0 => format!("no {name}"),
            Some(_) => format!("{} {name}", counted(pieces, "")),
            None => counted(pieces, "piece"),
        };
        match self.pieces {
            Pieces::Exactly(pieces) => amount(pieces.into()),
            Pieces::AtLeast(pieces) => format!("at least {}", amount(pieces.into())),
            Pieces::Expected(index) => expected
                .get(index)
                .map_or(format!("the {name} asked for"), |&pieces| amount(pieces)),
            Pieces::All => format!("all the {name}"),
        }
    }
}

impl MineGoal {
    pub fn mark(&self) -> Option<&str> {
        match self {
            Self::Reach(mark) | Self::Gather(mark) | Self::Visit(mark) => Some(mark),
            Self::Delivered(tally)
            | Self::Carried(tally)
            | Self::Loose(tally)
            | Self::Buried(tally) => tally.at.as_deref(),
            Self::Repaired(area) | Self::Built(area) | Self::Stopped(area) => area.at.as_deref(),
            Self::Survive(_) => None,
        }
    }

    /// The pieces that a tally finds, or else how many things still stand in the way of the goal.
    fn measure(&self, mine: &Mine) -> usize {
        let area = self.mark().map(|mark| mine.marks.get(mark).map_or(&[][..], Vec::as_slice));
        let spots = || area.unwrap_or_default().iter();
        let inside = |spot: &Spot| area.is_none_or(|area| area.binary_search(spot).is_ok());
        let units = || mine.units.iter().filter(|unit| inside(&unit.at));
        let working = |unit: &Unit| unit.own && !unit.is_wreck();
        let cargo = |tally: &Tally, holds: fn(&Unit) -> bool| {
            units().filter(|unit| holds(unit)).map(|unit| tally.count(unit.cargo) as usize).sum()
        };
        let lying = |tally: &Tally, layer: fn(Square) -> Stock| match area {
            Some(_) => {
                spots().map(|&spot| tally.count(layer(*mine.ground.square(spot))) as usize).sum()
            }
            None => tally.count(layer(mine.ground.total)) as usize,
        };
        match self {
            Self::Reach(_) => spots()
                .filter(|&&spot| !mine.units_at(spot).any(|at| working(&mine.units[at])))
                .count(),
            Self::Gather(_) => {
                mine.units.iter().filter(|unit| working(unit) && !inside(&unit.at)).count()
            }
            Self::Visit(_) => spots().filter(|spot| mine.visited.get(spot) != Some(&true)).count(),
            Self::Delivered(tally) => {
                cargo(tally, |unit| unit.kind == Kind::Depot && unit.side != Side::Hostile)
            }
            Self::Carried(tally) => cargo(tally, |unit| unit.own),
            Self::Loose(tally) => lying(tally, |square| square.loose),
            Self::Buried(tally) => lying(tally, |square| square.deposits),
            Self::Repaired(_) => {
                units().filter(|unit| unit.side != Side::Hostile && unit.hp < unit.max_hp).count()
            }
            Self::Built(_) => mine.sites.keys().filter(|spot| inside(spot)).count(),
            Self::Stopped(_) => {
                units().filter(|unit| unit.side == Side::Hostile && !unit.is_wreck()).count()
            }
            Self::Survive(_) => mine.losses as usize,
        }
    }
}

impl Goal<Mine> for MineGoal {
    fn is_met(&self, mine: &Mine, expected: &[Value]) -> bool {
        let found = self.measure(mine);
        match self {
            Self::Delivered(tally)
            | Self::Carried(tally)
            | Self::Loose(tally)
            | Self::Buried(tally) => match tally.pieces {
                Pieces::Exactly(pieces) => found == pieces as usize,
                Pieces::AtLeast(pieces) => found >= pieces as usize,
                Pieces::Expected(index) => expected.get(index) == Some(&(found as Value)),
                Pieces::All => found == tally.count(mine.initial_materials) as usize,
            },
            Self::Gather(_) => {
                found == 0 && mine.units.iter().any(|unit| unit.own && !unit.is_wreck())
            }
            Self::Survive(cycles) => found == 0 && mine.turns >= *cycles,
            _ => found == 0,
        }
    }

    /// A batch stops by itself after whatever else a goal depends on.
    fn longest_batch(&self, mine: &Mine) -> u64 {
        match *self {
            Self::Survive(cycles) if mine.turns < cycles => cycles - mine.turns,
            _ => u64::MAX,
        }
    }

    fn wanted(&self, expected: &[Value]) -> String {
        let at = self.mark().map_or(String::new(), |mark| format!(" at the {mark}"));
        match self {
            Self::Reach(mark) => format!("A robot stands on the {mark}"),
            Self::Gather(mark) => format!("Every robot stands on the {mark}"),
            Self::Visit(mark) => format!("Every square of the {mark} is visited"),
            Self::Delivered(tally) => format!("Delivered{at}: {}", tally.describe(expected)),
            Self::Carried(tally) => format!("Carried{at}: {}", tally.describe(expected)),
            Self::Loose(tally) => format!("Lying loose{at}: {}", tally.describe(expected)),
            Self::Buried(tally) => format!("Left in the ground{at}: {}", tally.describe(expected)),
            Self::Repaired(_) => format!("Every unit{at} is fully repaired"),
            Self::Built(Area { at: Some(mark) }) => format!("The {mark} is built"),
            Self::Built(_) => "Every site is built".into(),
            Self::Stopped(_) => format!("Every enemy{at} is stopped"),
            Self::Survive(0) => "Nothing of yours is wrecked".into(),
            Self::Survive(cycles) => {
                format!("Nothing of yours is wrecked for {}", counted(cycles, "cycle"))
            }
        }
    }

    fn actual(&self, mine: &Mine) -> String {
        let found = self.measure(mine);
        let lost = mine.units.iter().find(|unit| unit.own && unit.started && unit.is_wreck());
        let wrecked =
            lost.map(|unit| format!(", and {} has been wrecked", unit.name)).unwrap_or_default();
        let left = |noun: &str, state: &str| format!("{} {state}{wrecked}", counted(found, noun));
        match self {
            Self::Delivered(_) | Self::Carried(_) | Self::Loose(_) | Self::Buried(_) => {
                left("piece", "now")
            }
            Self::Reach(_) => left("marked square", "not reached"),
            Self::Gather(_) => left("robot", "elsewhere"),
            Self::Visit(_) => left("square", "to go"),
            Self::Repaired(_) => left("unit", "damaged"),
            Self::Built(_) => left("site", "unfinished"),
            Self::Stopped(_) => left("unit", "still working"),
            Self::Survive(_) => {
                left("unit", &format!("wrecked in {}", counted(mine.turns, "cycle")))
            }
        }
    }
}
