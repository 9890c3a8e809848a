//! Submissions wait on disk until a server has answered them, so that being offline loses none.

use serde::{Deserialize, Serialize};

use super::protocol::Submission;
use super::ranking::covers;
use super::{BoardError, Client, Receipt, View};
use crate::profile::{DiskError, Document};
use crate::puzzle::{Level, Metric, Score, Solution};

const FILE: &str = "queue.ron";

/// Oldest first.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
struct Queue(Vec<Waiting>);

impl Document for Queue {
    const VERSION: u32 = 1;
}

#[derive(Clone, PartialEq, Serialize, Deserialize)]
struct Waiting {
    server: String,
    /// Never sent. It only tells which submissions are not worth sending.
    score: Score,
    submission: Submission,
}

impl Waiting {
    fn makes_needless(&self, other: &Self) -> bool {
        let (ours, theirs) = (&self.submission, &other.submission);
        (&self.server, &ours.level, &ours.rules, &ours.name)
            == (&other.server, &theirs.level, &theirs.rules, &theirs.name)
            && covers(self.score, other.score)
            && (!theirs.publish || ours == theirs)
    }
}

/// What came of sending a pass.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    /// If the error [`is_passing`](BoardError::is_passing), the pass is among those waiting.
    pub receipt: Result<Receipt, BoardError>,
    /// `None` if the server could not be asked.
    pub view: Option<View>,
    /// How many submissions still wait for this server.
    pub waiting: usize,
    /// About earlier submissions that the server has now refused, and about the disk.
    pub notices: Vec<String>,
}

impl Client {
    /// Queues a pass, sends everything that waits, and fetches the board.
    pub fn after_pass(
        &self,
        level: &Level,
        solution: &Solution,
        score: Score,
        publish: bool,
        metric: Metric,
    ) -> Report {
        let mut notices = Vec::new();
        let receipt = self.waiting_for(level, solution, score, publish).and_then(|new| {
            notices.extend(self.push(&new).err().map(|error| error.to_string()));
            self.deliver(&new)
        });
        let reached = !receipt.as_ref().is_err_and(BoardError::is_passing);
        if reached {
            // What cannot be sent now still waits, and is counted below.
            _ = self.flush(&mut notices);
        }
        let view = reached.then(|| self.view(level, metric).ok()).flatten();
        Report { receipt, view, waiting: self.waiting(), notices }
    }

    /// Queues a pass for the next [`Self::flush`]: the player's earlier records, say, when they first go online.
    pub fn enqueue(
        &self,
        level: &Level,
        solution: &Solution,
        score: Score,
    ) -> Result<(), BoardError> {
        Ok(self.push(&self.waiting_for(level, solution, score, false)?)?)
    }

    /// Sends what waits for this server, up to the first passing trouble. What it refuses for good becomes a notice.
    pub fn flush(&self, notices: &mut Vec<String>) -> Result<(), BoardError> {
        for waiting in self.queued()? {
            match self.deliver(&waiting) {
                Err(error) if error.is_passing() => return Err(error),
                Err(error) => notices.push(format!(
                    "A solution to {} was not taken; {error}",
                    waiting.submission.level
                )),
                Ok(_) => {}
            }
        }
        Ok(())
    }

    /// How many submissions wait for this server.
    pub fn waiting(&self) -> usize {
        self.queued().map_or(0, |queued| queued.len())
    }

    /// Keeps what still waits from publishing a level's source after all.
    pub(super) fn stop_publishing(&self, level: &Level) -> Result<(), DiskError> {
        self.home.update(FILE, |Queue(all): &mut Queue| {
            let ours = all.iter_mut().filter(|old| old.server == self.server.to_string());
            ours.filter(|old| old.submission.level == level.id)
                .for_each(|old| old.submission.publish = false);
        })
    }

    fn queued(&self) -> Result<Vec<Waiting>, DiskError> {
        let Queue(all) = self.home.load(FILE)?;
        Ok(all.into_iter().filter(|waiting| waiting.server == self.server.to_string()).collect())
    }

    fn waiting_for(
        &self,
        level: &Level,
        source: &Solution,
        score: Score,
        publish: bool,
    ) -> Result<Waiting, BoardError> {
        let (name, rules) = (self.name()?.to_string(), Some(level.rules_hash()));
        let submission =
            Submission { level: level.id.clone(), rules, name, sources: source.clone(), publish };
        Ok(Waiting { server: self.server.to_string(), score, submission })
    }

    fn push(&self, new: &Waiting) -> Result<(), DiskError> {
        self.home.update(FILE, |Queue(all): &mut Queue| {
            if !all.iter().any(|old| old.makes_needless(new)) {
                all.retain(|old| !new.makes_needless(old));
                all.push(new.clone());
            }
        })
    }

    /// Sends one, and takes it off the queue once the answer is final.
    fn deliver(&self, waiting: &Waiting) -> Result<Receipt, BoardError> {
        let answer = self.send(&waiting.submission);
        if !answer.as_ref().is_err_and(BoardError::is_passing) {
            // If it stays, it is sent again, which is harmless.
            _ = self.home.update(FILE, |Queue(all): &mut Queue| all.retain(|old| old != waiting));
        }
        answer
    }
}
