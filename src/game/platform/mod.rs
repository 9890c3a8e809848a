//! What differs between the desktop and a browser, for the parts of the game that run on both.

#[cfg(target_family = "wasm")]
pub mod page;

use std::path::{Path, PathBuf};

use crate::profile::{DiskError, Home};

pub const IN_BROWSER: bool = cfg!(target_family = "wasm");

/// Whether shortcuts take the Command key.
pub fn is_mac() -> bool {
    cfg_select! {
        target_family = "wasm" => page::is_mac(),
        _ => cfg!(target_os = "macos"),
    }
}

/// Where a file that was made for the player has gone.
pub enum Delivered {
    Saved(PathBuf),
    Downloaded(String),
}

impl std::fmt::Display for Delivered {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self {
            Self::Saved(path) => write!(f, "Saved as {}.", path.display()),
            Self::Downloaded(name) => write!(f, "Downloaded as {name}."),
        }
    }
}

/// Gives the player a file: in `folder` of their data, or as a download.
pub fn deliver(
    home: &Home,
    folder: &str,
    name: &str,
    bytes: &[u8],
) -> Result<Delivered, DiskError> {
    if IN_BROWSER {
        #[cfg(target_family = "wasm")]
        page::download(name, bytes);
        return Ok(Delivered::Downloaded(name.into()));
    }
    let path = Path::new(folder).join(name);
    home.write(&path, bytes)?;
    Ok(Delivered::Saved(home.root().join(path)))
}

/// The first of `STEM-1.EXTENSION`, `STEM-2.EXTENSION` and so on that `folder` does not have.
pub fn free_name(home: &Home, folder: &str, stem: &str, extension: &str) -> String {
    let mut names = (1..).map(|number| format!("{stem}-{number}.{extension}"));
    names.find(|name| !home.has(format!("{folder}/{name}"))).unwrap_or_default()
}
