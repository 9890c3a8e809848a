//! What a legend can put on a square.

use std::collections::BTreeMap;
use std::fmt;

use serde::de::{self, Deserializer, SeqAccess, Visitor};
use serde::{Deserialize, Serialize, Serializer};

use crate::lang::bamul::{Material, Register, Side};
use crate::machine::Dice;

const DEFAULT_HP: i32 = 3;
const ROBOT_CAPACITY: u32 = 4;
const DEPOT_CAPACITY: u32 = 9999;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum Thing {
    /// Fills the square, whatever else was to be on it.
    Bedrock,
    Deposit(Material, Amount),
    Loose(Material, Amount),
    Robot(Box<Plan>),
    /// A robot with no hit points left.
    Wreck(Box<Plan>),
    Depot(Box<Plan>),
    Site {
        #[serde(default)]
        needs: BTreeMap<Material, Amount>,
        stages: Amount,
        becomes: Building,
    },
    /// Names the square for goals.
    Mark(String),
    /// These things, so many times in a hundred.
    Chance(u8, Vec<Thing>),
    /// One of these things.
    OneOf(Vec<Thing>),
    /// All of these things, as one choice of a `OneOf`.
    All(Vec<Thing>),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub enum Building {
    Robot(Box<Plan>),
    Depot(Box<Plan>),
}

/// A unit as a world describes it.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Plan {
    #[serde(skip_serializing_if = "is_default")]
    pub name: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub side: Side,
    #[serde(skip_serializing_if = "is_default")]
    pub program: Option<String>,
    #[serde(skip_serializing_if = "is_default")]
    pub hp: Option<Amount>,
    #[serde(skip_serializing_if = "is_default")]
    pub max_hp: Option<u32>,
    #[serde(skip_serializing_if = "is_default")]
    pub capacity: Option<u32>,
    #[serde(skip_serializing_if = "is_default")]
    pub cargo: BTreeMap<Material, Amount>,
    #[serde(skip_serializing_if = "is_default")]
    pub registers: BTreeMap<Register, Amount>,
    /// Input passes it by.
    #[serde(skip_serializing_if = "is_default")]
    pub deaf: bool,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Plan {
    pub fn max_hp(&self) -> u32 {
        self.max_hp.unwrap_or(self.hp.map_or(0, |hp| hp.high).max(DEFAULT_HP) as u32)
    }

    fn roll(&mut self, dice: &mut Dice) {
        // A maximum that follows from the range must not shrink with the roll.
        self.max_hp = self.max_hp.or(self.hp.filter(|hp| hp.low != hp.high).map(|_| self.max_hp()));
        let amounts =
            self.hp.iter_mut().chain(self.cargo.values_mut()).chain(self.registers.values_mut());
        amounts.for_each(|amount| *amount = amount.roll(dice).into());
    }
}

impl Thing {
    /// The unit that it is or becomes.
    pub fn plan(&self) -> Option<&Plan> {
        match self {
            Self::Robot(plan) | Self::Wreck(plan) | Self::Depot(plan) => Some(plan),
            Self::Site { becomes: Building::Robot(plan) | Building::Depot(plan), .. } => Some(plan),
            _ => None,
        }
    }

    pub fn is_depot(&self) -> bool {
        matches!(self, Self::Depot(_) | Self::Site { becomes: Building::Depot(_), .. })
    }

    /// How many pieces the unit that it is or becomes can hold.
    pub fn capacity(&self) -> u32 {
        let default = if self.is_depot() { DEPOT_CAPACITY } else { ROBOT_CAPACITY };
        self.plan().and_then(|plan| plan.capacity).unwrap_or(default)
    }

    /// Calls `visit` on it and on all that it holds. The reader of RON bounds the depth.
    pub fn each(&self, visit: &mut impl FnMut(&Self)) {
        visit(self);
        if let Self::Chance(_, things) | Self::OneOf(things) | Self::All(things) = self {
            things.iter().for_each(|thing| thing.each(visit));
        }
    }

    /// Gives `put` what the dice make of it: things with no choices and no ranges.
    pub fn roll(&self, dice: &mut Dice, put: &mut impl FnMut(Self)) {
        self.choose(dice, &mut |thing, dice| put(thing.fixed(dice)));
    }

    /// Gives `take` each thing that the dice choose, with its amounts still to be rolled.
    pub fn choose(&self, dice: &mut Dice, take: &mut impl FnMut(&Self, &mut Dice)) {
        let chosen = match self {
            Self::Chance(percent, things) if dice.between(1, 100) <= i64::from(*percent) => {
                &things[..]
            }
            Self::Chance(..) => &[],
            Self::OneOf(things) => {
                things.get(dice.index(things.len())).map_or(&[][..], std::slice::from_ref)
            }
            Self::All(things) => things,
            _ => return take(self, dice),
        };
        chosen.iter().for_each(|thing| thing.choose(dice, take));
    }

    /// Whether it is the same for every seed, and takes no roll of the dice.
    pub fn is_fixed(&self) -> bool {
        let mut dice = Dice::new(0, "");
        let unrolled = dice.clone();
        self.roll(&mut dice, &mut drop);
        dice == unrolled
    }

    /// Whether all that it can give is deposits and loose pieces.
    pub fn is_material(&self) -> bool {
        use Thing::*;
        let mut is_material = true;
        self.each(&mut |thing| {
            is_material &= matches!(thing, Deposit(..) | Loose(..) | Chance(..) | OneOf(_) | All(_))
        });
        is_material
    }

    /// With its amounts rolled.
    #[inline]
    fn fixed(&self, dice: &mut Dice) -> Self {
        match *self {
            Self::Deposit(kind, pieces) => Self::Deposit(kind, pieces.roll(dice).into()),
            Self::Loose(kind, pieces) => Self::Loose(kind, pieces.roll(dice).into()),
            _ => self.clone().with_fixed_plan(dice),
        }
    }

    fn with_fixed_plan(mut self, dice: &mut Dice) -> Self {
        match &mut self {
            Self::Robot(plan) | Self::Wreck(plan) | Self::Depot(plan) => plan.roll(dice),
            Self::Site {
                needs,
                stages,
                becomes: Building::Robot(plan) | Building::Depot(plan),
            } => {
                needs
                    .values_mut()
                    .chain([stages])
                    .for_each(|amount| *amount = amount.roll(dice).into());
                plan.roll(dice);
            }
            _ => {}
        }
        self
    }
}

/// A number, written `3`, or a range for the seed to choose from, written `(1, 4)`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Amount {
    pub low: i32,
    pub high: i32,
}

impl Amount {
    pub fn roll(self, dice: &mut Dice) -> i32 {
        if self.low == self.high {
            self.low
        } else {
            dice.between(self.low.into(), self.high.into()) as i32
        }
    }

    /// The most that it can be, as a count.
    pub fn most(self) -> u32 {
        self.high.max(0) as u32
    }
}

impl From<i32> for Amount {
    fn from(number: i32) -> Self {
        Self { low: number, high: number }
    }
}

impl Serialize for Amount {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        if self.low == self.high {
            self.low.serialize(serializer)
        } else {
            (self.low, self.high).serialize(serializer)
        }
    }
}

impl<'de> Deserialize<'de> for Amount {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_any(NumberOrRange)
    }
}

struct NumberOrRange;

impl<'de> Visitor<'de> for NumberOrRange {
    type Value = Amount;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a 32-bit integer, or a range such as (1, 4)")
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Amount, E> {
        i32::try_from(number)
            .map(Amount::from)
            .map_err(|_| E::invalid_value(de::Unexpected::Signed(number), &self))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Amount, E> {
        i32::try_from(number)
            .map(Amount::from)
            .map_err(|_| E::invalid_value(de::Unexpected::Unsigned(number), &self))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut ends: A) -> Result<Amount, A::Error> {
        match (ends.next_element()?, ends.next_element()?) {
            (Some(low), Some(high)) if low <= high => Ok(Amount { low, high }),
            _ => {
                Err(de::Error::custom("a range is two numbers, the smaller first, such as (1, 4)"))
            }
        }
    }
}
