//! What tasks are seen to do.

use std::fmt;
use std::sync::Arc;

use crate::machine::{Event, TimelineMark};

/// Values are printed, and cut short if they are long.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Deed {
    /// A rendezvous. It is told once, as the sender's deed, in the turn in which both sides
    /// complete.
    Sends {
        to: usize,
        to_name: Arc<str>,
        value: String,
    },
    /// From `$in`. `None` at the end of the input.
    Reads {
        value: Option<i64>,
    },
    /// To `$out`.
    Writes {
        value: String,
    },
    Finishes {
        result: String,
    },
    Fails {
        why: String,
    },
    Exits,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TaskEvent {
    pub task: usize,
    pub name: Arc<str>,
    pub deed: Deed,
}

impl Event for TaskEvent {
    const KINDS: &'static [&'static str] =
        &["sends", "reads input", "writes output", "finishes", "fails"];

    fn worker(&self) -> usize {
        self.task
    }

    fn is(&self, kind: &str) -> bool {
        matches!(
            (kind, &self.deed),
            ("sends", Deed::Sends { .. })
                | ("reads input", Deed::Reads { .. })
                | ("writes output", Deed::Writes { .. })
                | ("finishes", Deed::Finishes { .. } | Deed::Exits)
                | ("fails", Deed::Fails { .. })
        )
    }

    fn mark(&self) -> Option<TimelineMark> {
        matches!(self.deed, Deed::Fails { .. }).then_some(TimelineMark::Crash)
    }
}

impl fmt::Display for TaskEvent {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} ", self.name)?;
        match &self.deed {
            Deed::Sends { to_name, value, .. } => write!(f, "sends {value} to {to_name}"),
            Deed::Reads { value: Some(value) } => write!(f, "reads {value} from $in"),
            Deed::Reads { value: None } => write!(f, "reads null from $in, which has ended"),
            Deed::Writes { value } => write!(f, "sends {value} to $out"),
            Deed::Finishes { result } if result == "null" => write!(f, "finishes"),
            Deed::Finishes { result } => write!(f, "finishes with {result}"),
            Deed::Fails { why } => write!(f, "fails: {why}"),
            Deed::Exits => write!(f, "ends the run"),
        }
    }
}
