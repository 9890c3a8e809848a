//! Earlier versions of a solution, kept as it is saved over. Each is named for its time.

use std::time::Duration;

use web_time::{SystemTime, UNIX_EPOCH};

use super::disk;
use super::error::DiskError;
use super::shelf::Shelf;
use crate::puzzle::Solution;

/// Ordinary editing keeps a version this often.
const INTERVAL: Duration = Duration::from_secs(5 * 60);
const MOST_VERSIONS: usize = 30;

pub struct Version {
    /// When another text took its place.
    pub replaced_at: SystemTime,
    pub solution: Solution,
}

impl Shelf {
    /// The newest first.
    pub fn versions(&self, name: &str) -> Vec<Version> {
        let kept = self.versions_shelf(name);
        let version = |second: u64| {
            Some(Version {
                replaced_at: UNIX_EPOCH.checked_add(Duration::from_secs(second))?,
                solution: kept.read(&second.to_string())?,
            })
        };
        kept.seconds().into_iter().rev().filter_map(version).collect()
    }

    /// Keeps what is on the shelf as `name`, if `new` is due to leave a version or would take away
    /// most of one of its texts. The caller holds the lock.
    pub(super) fn keep_version(
        &self,
        name: &str,
        new: &Solution,
        now: SystemTime,
    ) -> Result<(), DiskError> {
        let Some(old) = self.read(name).filter(|old| old != new && *old != self.start) else {
            return Ok(());
        };
        let kept = self.versions_shelf(name);
        let mut seconds = kept.seconds();
        let mut second = now.duration_since(UNIX_EPOCH).unwrap_or_default().as_secs();
        if let Some(&latest) = seconds.last() {
            let loses_most = old.0.iter().zip(&new.0).any(|(old, new)| 2 * new.len() < old.len());
            let is_due = second.abs_diff(latest) >= INTERVAL.as_secs();
            if !(loses_most || is_due) || kept.read(&latest.to_string()).as_ref() == Some(&old) {
                return Ok(());
            }
            second = second.max(latest.saturating_add(1));
        }
        kept.put(&second.to_string(), &old)?;
        seconds.push(second);
        if let Some(spare) = most_spare(&seconds).filter(|_| seconds.len() > MOST_VERSIONS) {
            // One that cannot be removed only takes room.
            _ = disk::remove(&kept.entry(&spare.to_string()));
        }
        Ok(())
    }

    /// The caller holds the lock.
    pub(super) fn move_versions(&self, old: &str, new: &str) -> Result<(), DiskError> {
        let from = self.versions_shelf(old);
        let to = self.versions_shelf(new);
        for second in from.names().iter().filter(|second| !to.holds(second)) {
            disk::rename(&from.entry(second), &to.entry(second))?;
        }
        disk::remove_if_empty(from.folder());
        Ok(())
    }

    fn versions_shelf(&self, name: &str) -> Self {
        self.moved_to(self.home.root().join("versions").join(&self.level_path).join(name))
    }

    /// The times on a shelf of versions, in order.
    fn seconds(&self) -> Vec<u64> {
        self.names().iter().filter_map(|name| name.parse().ok()).collect()
    }
}

/// The one whose neighbours are closest together for their age. It is never the first or the last.
fn most_spare(seconds: &[u64]) -> Option<u64> {
    let newest = *seconds.last()?;
    let gap = |three: &[u64]| (three[2] - three[0]) as f64 / (newest - three[0]) as f64;
    seconds.windows(3).min_by(|a, b| gap(a).total_cmp(&gap(b))).map(|three| three[1])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::profile::Home;
    use crate::puzzle::find_built_in;

    fn shelf(folder: &tempfile::TempDir) -> Shelf {
        Shelf::new(&Home::at(folder.path()), find_built_in("armok/first-steps").unwrap())
    }

    fn texts(shelf: &Shelf, name: &str) -> Vec<String> {
        shelf.versions(name).into_iter().map(|version| version.solution.0.concat()).collect()
    }

    #[test]
    fn typing_keeps_few_versions_but_a_deletion_always_keeps_one_and_they_follow_a_rename() {
        let folder = tempfile::tempdir().unwrap();
        let shelf = shelf(&folder);
        let mut draft = shelf.open("mine");
        for text in ["+>", "+>>", "+>>m", "+>>mw", "", "+", "+<"] {
            draft.solution.0[0] = text.into();
            assert_eq!(draft.sync().error, None);
        }
        assert_eq!(texts(&shelf, "mine"), ["+>>mw", "+>"]);
        shelf.rename("mine", "other").unwrap();
        assert_eq!(texts(&shelf, "other"), ["+>>mw", "+>"]);
        assert!(texts(&shelf, "mine").is_empty());
    }

    #[test]
    fn versions_thin_out_with_age() {
        let folder = tempfile::tempdir().unwrap();
        let shelf = shelf(&folder);
        let numbered = |number: u32| Solution(vec![number.to_string()]);
        for number in 0..100 {
            shelf.put("mine", &numbered(number)).unwrap();
            shelf
                .keep_version("mine", &numbered(number + 1), UNIX_EPOCH + INTERVAL * number)
                .unwrap();
        }
        let kept = texts(&shelf, "mine");
        assert_eq!(kept.len(), MOST_VERSIONS);
        assert_eq!(kept[..4], ["99", "98", "97", "96"]);
        assert_eq!(kept[MOST_VERSIONS - 1], "0");
    }
}
