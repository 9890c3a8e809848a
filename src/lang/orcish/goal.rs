//! States of an Orc that a level can ask for. Each names its Orc, or leaves `orc` out for the
//! first.

use serde::{Deserialize, Serialize};

use super::try_werd::{TryError, try_werd};
use super::{Cell, Complaint, DataKind, MEMZ, Orc, SPLEEN, Setup, Tribe, hex};
use crate::lang::Goal;
use crate::machine::Value;

/// How many cells a checklist spells out.
const CELLS_SHOWN: usize = 16;

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub enum Holds {
    /// All the case's expected values.
    #[default]
    Expected,
    /// From this index of the expected values, so many.
    Part(usize, usize),
    Cells(Vec<Value>),
}

impl Holds {
    fn values<'a>(&'a self, expected: &'a [Value]) -> &'a [Value] {
        match self {
            Self::Expected => expected,
            Self::Part(from, count) => {
                let rest = expected.get(*from..).unwrap_or_default();
                &rest[..rest.len().min(*count)]
            }
            Self::Cells(cells) => cells,
        }
    }
}

#[derive(Clone, Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub enum OrcGoal {
    /// The whole sak, from the bottom up.
    Sak {
        orc: Option<String>,
        #[serde(default)]
        holds: Holds,
    },
    Memz {
        orc: Option<String>,
        at: Cell,
        #[serde(default)]
        holds: Holds,
    },
    Spleen {
        orc: Option<String>,
        at: Cell,
        #[serde(default)]
        holds: Holds,
    },
    Confusion {
        orc: Option<String>,
        at_most: u8,
    },
    /// He knows the werd, and its definition is finished.
    Knows {
        orc: Option<String>,
        werd: String,
    },
    /// Tried on a copy of him with just `takes` in the sak, the werd ends with just `leaves` there.
    Does {
        orc: Option<String>,
        werd: String,
        takes: Vec<Value>,
        leaves: Vec<Value>,
    },
    Forgot {
        orc: Option<String>,
        werd: String,
    },
}

#[derive(Debug, thiserror::Error)]
pub(super) enum GoalError {
    #[error("a goal names {0}, who is no Orc here")]
    NoSuchOrc(String),
    #[error("a goal reaches past the end of memz")]
    PastMemz,
    #[error("a goal reaches past the end of the spleen")]
    PastSpleen,
    #[error("in a goal, `{0}` {1}")]
    BadName(String, Complaint),
}

fn listed(cells: impl ExactSizeIterator<Item = impl std::fmt::LowerHex>) -> String {
    match cells.len() {
        0 => "nothing".into(),
        1..=CELLS_SHOWN => hex(cells),
        _ => hex(cells.take(CELLS_SHOWN)) + " ...",
    }
}

impl OrcGoal {
    fn name(&self) -> Option<&str> {
        let (Self::Sak { orc, .. }
        | Self::Memz { orc, .. }
        | Self::Spleen { orc, .. }
        | Self::Confusion { orc, .. }
        | Self::Knows { orc, .. }
        | Self::Does { orc, .. }
        | Self::Forgot { orc, .. }) = self;
        orc.as_deref()
    }

    /// It asks nothing of any Orc but its own.
    #[inline(always)]
    pub(super) fn is_met_by(&self, orc: &Orc, expected: &[Value]) -> bool {
        let holds_from = |at: Cell, holds: &Holds, read: &dyn Fn(Cell) -> Option<Cell>| {
            let mut wanted = holds.values(expected).iter().zip(at..);
            wanted.all(|(&value, address)| {
                read(address) == Some(value as Cell & orc.tawka.width.mask())
            })
        };
        match self {
            Self::Sak { holds, .. } => {
                orc.sak.len() == holds.values(expected).len()
                    && holds_from(0, holds, &|index| orc.sak.get(index as usize).copied())
            }
            Self::Memz { at, holds, .. } => {
                holds_from(*at, holds, &|address| orc.memz.get(address))
            }
            Self::Spleen { at, holds, .. } => {
                holds_from(*at, holds, &|address| orc.spleen.get(address as usize).copied())
            }
            Self::Confusion { at_most, .. } => orc.confusion() <= *at_most,
            Self::Knows { werd, .. } => orc
                .tawka
                .pak
                .find(werd.as_bytes())
                .is_some_and(|xt| orc.tawka.mode != super::Mode::Defining(xt)),
            Self::Does { werd, takes, leaves, .. } => try_werd(orc, werd, takes).is_ok_and(|sak| {
                sak.iter()
                    .copied()
                    .eq(leaves.iter().map(|&value| value as Cell & orc.tawka.width.mask()))
            }),
            Self::Forgot { werd, .. } => orc.tawka.pak.find(werd.as_bytes()).is_none(),
        }
    }

    fn orc<'a>(&self, tribe: &'a Tribe) -> &'a Orc {
        &tribe.orcs[self.orc_index(tribe)]
    }

    /// The cells that it wants in a sak, memz or spleen.
    pub fn values<'a>(&'a self, expected: &'a [Value]) -> &'a [Value] {
        match self {
            Self::Sak { holds, .. } | Self::Memz { holds, .. } | Self::Spleen { holds, .. } => {
                holds.values(expected)
            }
            _ => &[],
        }
    }

    pub fn orc_index(&self, tribe: &Tribe) -> usize {
        let named = |name: &str| tribe.orcs.iter().position(|orc| *orc.name == *name);
        self.name().and_then(named).unwrap_or(0)
    }

    pub(super) fn check(&self, setup: &Setup) -> Result<(), GoalError> {
        if let Some(name) =
            self.name().filter(|&name| setup.orcs.iter().all(|orc| orc.name != name))
        {
            return Err(GoalError::NoSuchOrc(name.into()));
        }
        let fits =
            |at: Cell, holds: &Holds, size| at as usize + holds.values(&[]).len().max(1) <= size;
        match self {
            Self::Memz { at, holds, .. } if !fits(*at, holds, MEMZ.end as usize) => {
                Err(GoalError::PastMemz)
            }
            Self::Spleen { at, holds, .. } if !fits(*at, holds, SPLEEN) => {
                Err(GoalError::PastSpleen)
            }
            Self::Knows { werd, .. } | Self::Does { werd, .. } | Self::Forgot { werd, .. }
                if DataKind::of(werd.as_bytes()).is_none() =>
            {
                Complaint::about(werd.as_bytes())
                    .map_or(Ok(()), |why| Err(GoalError::BadName(werd.clone(), why)))
            }
            _ => Ok(()),
        }
    }
}

impl Goal<Tribe> for OrcGoal {
    fn is_met(&self, tribe: &Tribe, expected: &[Value]) -> bool {
        self.is_met_by(self.orc(tribe), expected)
    }

    fn wanted(&self, expected: &[Value]) -> String {
        let whose = self.name().map_or("The".into(), |name| format!("{name}'s"));
        let who = self.name().unwrap_or("The Orc");
        let signed = |&value: &Value| Signed(value);
        let cells = |holds: &Holds| listed(holds.values(expected).iter().map(signed));
        match self {
            Self::Sak { holds, .. } => format!("{whose} sak holds {}", cells(holds)),
            Self::Memz { at, holds, .. } => {
                format!("{whose} memz from {at:x} holds {}", cells(holds))
            }
            Self::Spleen { at, holds, .. } => {
                format!("{whose} spleen from {at:x} holds {}", cells(holds))
            }
            Self::Confusion { at_most: 0, .. } => format!("{who} is not confused at all"),
            Self::Confusion { at_most, .. } => format!("{whose} confusion is at most {at_most:x}"),
            Self::Knows { werd, .. } => format!("{who} knows `{werd}`"),
            Self::Does { orc, werd, takes, leaves } => {
                let owner = orc.as_ref().map(|name| format!("{name}'s ")).unwrap_or_default();
                format!(
                    "{owner}`{werd}` turns {} into {}",
                    listed(takes.iter().map(signed)),
                    listed(leaves.iter().map(signed))
                )
            }
            Self::Forgot { werd, .. } => format!("{who} does not know `{werd}`"),
        }
    }

    fn demonstrate(&self, tribe: &mut Tribe) -> bool {
        let Self::Does { werd, takes, .. } = self else { return false };
        let index = self.orc_index(tribe);
        let orc = &tribe.orcs[index];
        let can_run = matches!(
            try_werd(orc, werd, takes),
            Ok(_) | Err(TryError::Crashed(_) | TryError::TooLong)
        );
        if !can_run || self.is_met(tribe, &[]) {
            return false;
        }
        let cells = hex(takes.iter().map(|&value| value as Cell & orc.tawka.width.mask()));
        tribe.orcs[index].reset();
        tribe.tell(index, format!("{cells} {werd}").trim_start());
        true
    }

    fn actual(&self, tribe: &Tribe) -> String {
        let orc = self.orc(tribe);
        let starts = |cells: Vec<Cell>| format!("it starts {}", hex(cells));
        match self {
            Self::Sak { .. } => format!("it holds {}", listed(orc.sak.iter())),
            Self::Memz { at, .. } => starts(
                (*at..).take(CELLS_SHOWN).map_while(|address| orc.memz.get(address)).collect(),
            ),
            Self::Spleen { at, .. } => {
                starts(orc.spleen.iter().skip(*at as usize).take(CELLS_SHOWN).copied().collect())
            }
            Self::Does { werd, takes, .. } => match try_werd(orc, werd, takes) {
                Ok(sak) => format!("it leaves {}", listed(sak.iter())),
                Err(why) => why.to_string(),
            },
            Self::Confusion { .. } => format!("his confusion is {:x}", orc.confusion()),
            Self::Knows { werd, .. } | Self::Forgot { werd, .. } => {
                match orc.tawka.pak.find(werd.as_bytes()) {
                    Some(xt) if orc.tawka.mode == super::Mode::Defining(xt) => {
                        "its definition is still open".into()
                    }
                    Some(_) => "he knows it".into(),
                    None => "he does not".into(),
                }
            }
        }
    }
}

/// Shows a negative value with a minus, since the width of the cell is not known here.
struct Signed(Value);

impl std::fmt::LowerHex for Signed {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        write!(f, "{}{:x}", if self.0 < 0 { "-" } else { "" }, self.0.unsigned_abs())
    }
}
