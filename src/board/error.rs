//! Why a call to a server came to nothing.

use super::address::AddressError;
use super::name::NameError;
use super::protocol::Reason;
use crate::profile::DiskError;

/// Each reads as a sentence for the player.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
pub enum BoardError {
    #[error(transparent)]
    Address(#[from] AddressError),
    #[error(transparent)]
    Name(#[from] NameError),
    #[error("choose a name first")]
    NoName,
    #[error("no random token can be made: {0}")]
    NoRandomness(getrandom::Error),
    #[cfg(not(target_family = "wasm"))]
    #[error(transparent)]
    Proxy(#[from] super::proxy::ProxyError),
    #[error("{server} cannot be reached: {why}")]
    Unreachable { server: String, why: String },
    /// Also how some gateways refuse a request that is too large for them.
    #[error("{server} cannot be reached: the connection broke before an answer came")]
    CutOff { server: String },
    #[error("the server says: {message}")]
    Refused { reason: Reason, message: String },
    #[error("the server has more levels than the {mebibytes} MiB that are kept")]
    TooManyLevels { mebibytes: usize },
    #[error(transparent)]
    Disk(#[from] DiskError),
}

impl BoardError {
    /// Whether sending the same again later could help.
    pub fn is_temporary(&self) -> bool {
        match self {
            Self::Address(_) | Self::Name(_) | Self::NoName | Self::TooManyLevels { .. } => false,
            Self::Refused { reason, .. } => reason.is_temporary(),
            #[cfg(not(target_family = "wasm"))]
            Self::Proxy(_) => true,
            Self::NoRandomness(_)
            | Self::Unreachable { .. }
            | Self::CutOff { .. }
            | Self::Disk(_) => true,
        }
    }

    /// `None` unless the server refused.
    pub(super) fn reason(&self) -> Option<Reason> {
        match self {
            Self::Refused { reason, .. } => Some(*reason),
            _ => None,
        }
    }
}
