//! `deepworks` and `deepworks play`.

use std::path::PathBuf;

use super::{Exit, Refusal};

/// Open a level in the game
#[derive(clap::Args)]
#[command(after_help = "Examples:\n  deepworks play armok/hello-world\n  \
                  deepworks play armok/hello-world hello.armok\n  deepworks play sandbox/conker")]
pub(super) struct Args {
    /// A level's id, the path of a .ron file, or sandbox/LANG
    level: String,
    /// Edit these files in place, following outside changes. If there are several, name each file
    /// after its part
    files: Vec<PathBuf>,
}

/// With no arguments, opens the map.
#[cfg(feature = "game")]
pub(super) fn run(args: Option<Args>) -> Exit {
    use super::files;
    use crate::game::{self, Navigate};

    let place = match args {
        None => Navigate::Map,
        Some(Args { level, files }) => {
            let sandbox = level.strip_prefix("sandbox/").and_then(crate::lang::Language::named);
            let level = sandbox
                .map_or_else(|| files::level(&level), |language| Ok(game::sandbox(language)))?;
            if files.is_empty() {
                Navigate::Level(level)
            } else {
                Navigate::Files(level.clone(), files::arrange(&level, &files)?)
            }
        }
    };
    game::open(place).map_err(Refusal::new)
}

#[cfg(not(feature = "game"))]
pub(super) fn run(_: Option<Args>) -> Exit {
    Err(Refusal::new(
        "this build has no window: it was made without the `game` feature. \
         `deepworks --help` lists what works",
    ))
}
