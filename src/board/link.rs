//! What follows `#` in the address of the game's page.

use super::share::{ShareError, Shared};
use crate::lang::Language;

const LEVEL_PREFIX: &str = "level=";
const SANDBOX_PREFIX: &str = "sandbox/";

#[derive(Clone, Debug, PartialEq)]
pub enum Link {
    Map,
    Sandbox(Language),
    /// With an id, which may be of no level.
    Level(String),
    Solution(Shared),
}

#[derive(Debug, PartialEq, thiserror::Error)]
pub enum LinkError {
    #[error("that link leads neither to a level nor to a solution")]
    Unknown,
    #[error("that link cannot be played: {0}")]
    Code(ShareError),
}

impl Link {
    /// The browser has undone the percent signs already.
    pub fn parse(fragment: &str) -> Result<Self, LinkError> {
        if fragment.is_empty() {
            return Ok(Self::Map);
        }
        if let Some(id) = fragment.strip_prefix(LEVEL_PREFIX) {
            let language = id.strip_prefix(SANDBOX_PREFIX).and_then(Language::named);
            return Ok(language.map_or_else(|| Self::Level(id.into()), Self::Sandbox));
        }
        match Shared::parse(fragment) {
            Ok(shared) => Ok(Self::Solution(shared)),
            Err(ShareError::NotACode) => Err(LinkError::Unknown),
            Err(error) => Err(LinkError::Code(error)),
        }
    }

    pub fn fragment(&self) -> String {
        match self {
            Self::Map => String::new(),
            Self::Sandbox(language) => format!("{LEVEL_PREFIX}{SANDBOX_PREFIX}{}", language.name()),
            Self::Level(id) => format!("{LEVEL_PREFIX}{id}"),
            Self::Solution(shared) => shared.code(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::puzzle::Solution;

    fn shared() -> Shared {
        let solution = Solution(vec!["+>>".into()]);
        Shared { level: "armok/first-steps".into(), name: "Urist".into(), solution }
    }

    #[test]
    fn each_kind_of_link_is_read_and_written_alike() {
        for (fragment, link) in [
            ("", Link::Map),
            ("level=sandbox/conker", Link::Sandbox(Language::Conker)),
            ("level=sandbox/cobol", Link::Level("sandbox/cobol".into())),
            ("level=armok/sum", Link::Level("armok/sum".into())),
            (&shared().code(), Link::Solution(shared())),
        ] {
            assert_eq!(link.fragment(), fragment);
            assert_eq!(Link::parse(fragment), Ok(link));
        }
    }

    #[test]
    fn a_link_that_leads_nowhere_says_why() {
        assert_eq!(Link::parse("top"), Err(LinkError::Unknown));
        assert_eq!(Link::parse(&shared().code()[..30]), Err(LinkError::Code(ShareError::Damaged)));
    }
}
