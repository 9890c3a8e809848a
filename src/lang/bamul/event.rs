//! What units are seen to do.

use std::fmt;
use std::sync::Arc;

use super::{Action, Direction, Material, Spot, Stock, value_name};
use crate::machine::{Event, TimelineMark};

/// Why an action did nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ActionError {
    Blocked,
    /// T holds a number that this action has no use for.
    Target(i32),
    NoDeposit(Material),
    NoneLoose(Material),
    Full,
    NoCargo,
    /// There is no unit of this type that the action would change.
    NoUnit(i32),
    NoSite,
    /// The site needs these, and the cargo has none of them.
    Lacks(Stock),
}

/// A `target` is the index of a unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deed {
    Moves(Direction),
    /// `A` found this, or 0.
    Analyzes(i32),
    Probes(Option<Material>),
    Drills(Material),
    Strikes {
        target: usize,
    },
    Picks(Material),
    Hands {
        target: usize,
        cargo: Stock,
    },
    Repairs {
        target: usize,
    },
    /// `supplied` went into the site, and `stage` is the one built, from 1, if the site then lacked
    /// nothing.
    Builds {
        supplied: Stock,
        stage: Option<u32>,
    },
    Reports(i32),
    Fails(Action, ActionError),
    /// A value of the input was put in its J.
    Receives(i32),
    /// It ran past its last command.
    Stops,
    Wrecked {
        spilled: Stock,
    },
    /// It was a wreck and has been repaired.
    Revives,
    /// It is what a finished site became.
    Appears,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnitEvent {
    /// The index of the unit, which is also its index as a worker.
    pub unit: usize,
    pub name: Arc<str>,
    /// Where the unit is afterwards.
    pub at: Spot,
    pub deed: Deed,
}

impl Event for UnitEvent {
    const KINDS: &'static [&'static str] = &[
        "finds something",
        "fails an action",
        "drills",
        "picks up",
        "hands over",
        "strikes",
        "repairs",
        "builds",
        "reports",
        "receives",
        "is wrecked",
        "stops",
    ];

    fn worker(&self) -> usize {
        self.unit
    }

    fn is(&self, kind: &str) -> bool {
        kind == match self.deed {
            Deed::Analyzes(1..) | Deed::Probes(Some(_)) => "finds something",
            Deed::Fails(..) => "fails an action",
            Deed::Drills(_) => "drills",
            Deed::Picks(_) => "picks up",
            Deed::Hands { .. } => "hands over",
            Deed::Strikes { .. } => "strikes",
            Deed::Repairs { .. } => "repairs",
            Deed::Builds { .. } => "builds",
            Deed::Reports(_) => "reports",
            Deed::Receives(_) => "receives",
            Deed::Wrecked { .. } => "is wrecked",
            Deed::Stops => "stops",
            _ => return false,
        }
    }

    fn mark(&self) -> Option<TimelineMark> {
        matches!(self.deed, Deed::Wrecked { .. }).then_some(TimelineMark::Death)
    }
}

impl fmt::Display for ActionError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match *self {
            Self::Blocked => f.write_str("the way is blocked"),
            Self::Target(target) => write!(f, "T is {target}, which is no target for that"),
            Self::NoDeposit(material) => write!(f, "there is no {} in the ground", material.name()),
            Self::NoneLoose(material) => write!(f, "there is no loose {}", material.name()),
            Self::Full => f.write_str("it has no room"),
            Self::NoCargo => f.write_str("it carries nothing"),
            Self::NoUnit(kind) => {
                write!(f, "no {} here would be changed by it", value_name(kind).unwrap_or("unit"))
            }
            Self::NoSite => f.write_str("there is no site"),
            Self::Lacks(needs) => write!(f, "the site needs {needs}"),
        }
    }
}

impl fmt::Display for UnitEvent {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let at = self.at;
        write!(f, "{} ", self.name)?;
        match self.deed {
            Deed::Moves(direction) => write!(f, "moves {} to {at}", direction.name()),
            Deed::Analyzes(found) => match value_name(found) {
                Some(name) => write!(f, "finds {found} ({name}) at {at}"),
                None => write!(f, "finds nothing more at {at}"),
            },
            Deed::Probes(Some(found)) => {
                write!(f, "finds {} ({}) deep under {at}", found.number(), found.name())
            }
            Deed::Probes(None) => write!(f, "finds nothing rare under {at}"),
            Deed::Drills(material) => write!(f, "drills {} loose at {at}", material.name()),
            Deed::Strikes { .. } => write!(f, "strikes a unit at {at}"),
            Deed::Picks(material) => write!(f, "picks up {} at {at}", material.name()),
            Deed::Hands { cargo, .. } => write!(f, "hands over {cargo} at {at}"),
            Deed::Repairs { .. } => write!(f, "repairs a unit at {at}"),
            Deed::Builds { supplied, stage: None } => {
                write!(f, "supplies {supplied} to the site at {at}")
            }
            Deed::Builds { stage: Some(stage), .. } => write!(f, "builds stage {stage} at {at}"),
            Deed::Reports(value) => write!(f, "reports {value}"),
            Deed::Fails(action, error) => write!(f, "cannot {} at {at}: {error}", action.verb()),
            Deed::Receives(value) => write!(f, "receives {value} in J"),
            Deed::Stops => write!(f, "stops at {at}"),
            Deed::Wrecked { spilled } if spilled.is_empty() => write!(f, "is wrecked at {at}"),
            Deed::Wrecked { spilled } => write!(f, "is wrecked at {at} and spills {spilled}"),
            Deed::Revives => write!(f, "works again at {at}"),
            Deed::Appears => write!(f, "is finished at {at}"),
        }
    }
}
