//! What dwarves are seen to do.

use std::fmt;

use super::{Death, Task, Workshop, dwarf_name};
use crate::machine::{Event, TimelineMark, counted};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Deed {
    /// He begins a task of another kind than his last.
    Switches {
        from: Task,
        to: Task,
    },
    Walks {
        to: usize,
    },
    /// `broke` if he opened the wall, `got` if there was a rock to take.
    Mines {
        broke: bool,
        got: bool,
    },
    Dumps {
        dropped: bool,
    },
    Builds(Workshop),
    Removes(Workshop),
    Sells(i64),
    Buys(i64),
    AwaitsTrader,
    Calls {
        routine: i64,
        by: Workshop,
    },
    Appraises {
        dropped: bool,
    },
    /// He works a mayor's office that has rocks on it.
    Petitions,
    Jailed,
    Frees(usize),
    PullsLever,
    Raises(usize),
    Dies(Death),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct DwarfEvent {
    pub dwarf: usize,
    pub deed: Deed,
}

impl Event for DwarfEvent {
    const KINDS: &'static [&'static str] =
        &["dies", "trades", "starts to work", "stops mining", "stops dumping", "changes task"];

    fn worker(&self) -> usize {
        self.dwarf
    }

    fn is(&self, kind: &str) -> bool {
        matches!(
            (kind, self.deed),
            ("dies", Deed::Dies(_))
                | ("trades", Deed::Sells(_) | Deed::Buys(_))
                | ("starts to work", Deed::Switches { to: Task::Work, .. })
                | ("stops mining", Deed::Switches { from: Task::Mine, .. })
                | ("stops dumping", Deed::Switches { from: Task::Dump, .. })
                | ("changes task", Deed::Switches { .. })
        )
    }

    fn mark(&self) -> Option<TimelineMark> {
        matches!(self.deed, Deed::Dies(_)).then_some(TimelineMark::Death)
    }
}

impl fmt::Display for DwarfEvent {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} ", dwarf_name(self.dwarf))?;
        match self.deed {
            Deed::Switches { to: Task::End, .. } => write!(f, "has nothing left to do"),
            Deed::Switches { to, .. } => write!(f, "turns to `{}`", to.symbol()),
            Deed::Walks { to } => write!(f, "steps to tile {to}"),
            Deed::Mines { broke: true, .. } => write!(f, "breaks the wall and takes a rock"),
            Deed::Mines { got: true, .. } => write!(f, "takes a rock"),
            Deed::Mines { .. } => write!(f, "finds no rock to take"),
            Deed::Dumps { dropped: true } => write!(f, "dumps a rock"),
            Deed::Dumps { dropped: false } => write!(f, "has no rock to dump"),
            Deed::Builds(workshop) => write!(f, "builds the {}", workshop.name()),
            Deed::Removes(workshop) => write!(f, "pulls down the {}", workshop.name()),
            Deed::Sells(rocks) => write!(f, "sells {}", counted(rocks, "rock")),
            Deed::Buys(rocks) => write!(f, "receives {}", counted(rocks, "rock")),
            Deed::AwaitsTrader => write!(f, "waits for the trader"),
            Deed::Calls { routine, by } => {
                write!(f, "is given routine {routine} by the {}", by.name())
            }
            Deed::Appraises { dropped: true } => {
                write!(f, "holds more than the pile, and dumps a rock")
            }
            Deed::Appraises { dropped: false } => write!(f, "holds no more than the pile"),
            Deed::Petitions => write!(f, "petitions the mayor, to no effect"),
            Deed::Jailed => write!(f, "is locked in jail"),
            Deed::Frees(prisoner) => write!(f, "frees {}", dwarf_name(prisoner)),
            Deed::PullsLever => write!(f, "pulls the lever"),
            Deed::Raises(child) => write!(f, "raises {}", dwarf_name(child)),
            Deed::Dies(death) => f.write_str(death.story()),
        }
    }
}
