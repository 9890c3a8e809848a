//! What happens in a turn, for the scene, the timeline and the trace.

use std::fmt;
use std::sync::Arc;

use super::{Chaz, Complaint, Crash, Glare};
use crate::machine::{Event, TimelineMark};

/// What a run of bytes is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    /// From `S` or `Z`.
    Speech,
    Acknowledgement,
    /// From `?` or `R`, or a WAGI.
    Reply,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Deed {
    Hears {
        port: u8,
        token: Chaz,
    },
    HearsComment {
        port: u8,
    },
    /// Executes a compiled cell, spelled as `?` would.
    Executes(String),
    /// Takes a byte from the eye.
    Sees {
        port: u8,
        byte: u8,
    },
    /// `to` is the Orc at the other end: `None` on port 0, or on a port with no line.
    Says {
        port: u8,
        to: Option<usize>,
        tone: Tone,
        bytes: Vec<u8>,
    },
    Glares(Chaz, Glare),
    Complains(Chaz, Complaint),
    Crashes(Crash),
    /// Finishes a werd, or with `None` a grunt.
    Defines(Option<Chaz>),
    Forgets(Chaz),
}

#[derive(Clone, Debug, PartialEq)]
pub struct OrcEvent {
    pub orc: usize,
    pub name: Arc<str>,
    pub deed: Deed,
}

impl Event for OrcEvent {
    const KINDS: &'static [&'static str] = &["hears", "speaks", "defines", "glares", "crashes"];

    fn worker(&self) -> usize {
        self.orc
    }

    fn is(&self, kind: &str) -> bool {
        match self.deed {
            Deed::Hears { .. } | Deed::HearsComment { .. } => kind == "hears",
            Deed::Says { tone: Tone::Speech, .. } => kind == "speaks",
            Deed::Defines(_) => kind == "defines",
            Deed::Glares(..) | Deed::Complains(..) => kind == "glares",
            Deed::Crashes(_) => kind == "crashes",
            _ => false,
        }
    }

    fn mark(&self) -> Option<TimelineMark> {
        matches!(self.deed, Deed::Crashes(_)).then_some(TimelineMark::Crash)
    }
}

impl fmt::Display for OrcEvent {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} ", self.name)?;
        let on = |port: &u8| if *port == 0 { String::new() } else { format!(" on port {port:x}") };
        match &self.deed {
            Deed::Hears { port, token } => write!(f, "hears `{token}`{}", on(port)),
            Deed::HearsComment { port } => write!(f, "hears a comment{}", on(port)),
            Deed::Executes(cell) => write!(f, "executes `{cell}`"),
            Deed::Sees { port, byte } => write!(f, "sees {byte:x}{}", on(port)),
            Deed::Says { port, tone, bytes, .. } => {
                let verb = if *tone == Tone::Speech { "says" } else { "replies" };
                let text =
                    bytes.escape_ascii().to_string().replace("\\\\", "\\").replace("\\'", "'");
                write!(f, "{verb} \"{text}\"{}", on(port))
            }
            Deed::Glares(token, why) => write!(f, "glares: `{token}` {why}"),
            Deed::Complains(name, why) => write!(f, "complains: `{name}` {why}"),
            Deed::Crashes(why) => write!(f, "crashes: {why}"),
            Deed::Defines(Some(name)) => write!(f, "learns `{name}`"),
            Deed::Defines(None) => f.write_str("learns a grunt"),
            Deed::Forgets(name) => write!(f, "forgets `{name}` and all after it"),
        }
    }
}
