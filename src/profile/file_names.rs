//! File names that work on every system, so that a data folder can be copied between them.

use std::path::{Path, PathBuf};

use super::disk;

/// In characters, each of up to four bytes, so that a name and its extension fit any file system.
pub(super) const MAX_NAME: usize = 48;
/// Windows takes these for devices, in any case and with any extension.
const DEVICES: [&str; 6] = ["CON", "PRN", "AUX", "NUL", "CONIN$", "CONOUT$"];
/// These too, if a digit follows.
const NUMBERED_DEVICES: [&str; 2] = ["COM", "LPT"];
const FORBIDDEN_CHARACTERS: &str = r#"<>:"/\|?*"#;

fn is_device(name: &str) -> bool {
    let stem = name.split('.').next().unwrap_or_default().trim_end().to_ascii_uppercase();
    let is_one_digit = |rest: &str| rest.chars().count() == 1 && rest.chars().all(char::is_numeric);
    DEVICES.contains(&stem.as_str())
        || NUMBERED_DEVICES.iter().filter_map(|device| stem.strip_prefix(device)).any(is_one_digit)
}

/// The name, with `_` in front if Windows reserves it.
pub fn portable_name(name: &str) -> String {
    if is_device(name) { format!("_{name}") } else { name.into() }
}

/// Undoes [`portable_name`].
pub fn without_device_escape(name: &str) -> &str {
    name.strip_prefix('_').filter(|rest| is_device(rest)).unwrap_or(name)
}

/// Where the file `relative`, with `/` between its names, is kept under `folder`.
///
/// A file that is already there under a reserved name stays in use.
pub fn portable_path(folder: &Path, relative: &str) -> PathBuf {
    let as_named = folder.join(relative.split('/').collect::<PathBuf>());
    let portable = folder.join(relative.split('/').map(portable_name).collect::<PathBuf>());
    // Only a listing can tell, since on Windows a device seems to be in every folder.
    let is_listed = || disk::list(disk::folder_of(&as_named)).contains(&as_named);
    if as_named != portable && disk::is_missing(&portable) && is_listed() {
        as_named
    } else {
        portable
    }
}

/// Whether it names something visible in a folder, and so cannot lead out of it.
pub(super) fn is_plain_name(name: &str) -> bool {
    !name.trim_end_matches([' ', '.']).is_empty() && !name.starts_with('.')
}

/// A [plain name](is_plain_name) from another system, less what some system forbids.
pub(super) fn nearest_portable_name(name: &str) -> String {
    portable_name(name.replace(is_forbidden, "_").trim_end_matches([' ', '.']))
}

fn is_forbidden(c: char) -> bool {
    c.is_control() || FORBIDDEN_CHARACTERS.contains(c)
}

/// The nearest thing to a name of the player's choosing that is one visible file on every system.
pub(super) fn safe_name(wanted: &str) -> String {
    let is_bad_at_an_end = |c: char| c == '.' || c.is_whitespace();
    let allowed = wanted.replace(is_forbidden, " ");
    let short: String =
        allowed.trim_start_matches(is_bad_at_an_end).chars().take(MAX_NAME).collect();
    match short.trim_end_matches(is_bad_at_an_end) {
        "" => "solution".into(),
        // The `_` may make it too long.
        name if is_device(name) => safe_name(&portable_name(name)),
        name => name.into(),
    }
}
