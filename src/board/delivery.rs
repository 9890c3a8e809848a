//! Sending what waits in the queue, so that no trouble loses a pass and no pass holds up the rest.

use super::client::Client;
use super::error::BoardError;
use super::hosted::Hosted;
use super::protocol::{Reason, Receipt, Submission, Timing, View};
use super::queue::{Queue, Waiting};
use super::tokens;
use super::transport::LARGE_BODY;
use crate::profile::DiskError;
use crate::puzzle::{Level, Metric, Score, Solution, find_built_in};

/// A large submission is given up when a healthy server has cut it off this often.
const MAX_CUT_OFFS: u32 = 3;

/// What came of sending a pass.
#[derive(Clone, Debug, PartialEq)]
pub struct Report {
    /// If the error [`is_temporary`](BoardError::is_temporary), the pass is among those waiting.
    pub receipt: Result<Receipt, BoardError>,
    /// `None` if the server could not be asked.
    pub view: Option<View>,
    /// How many submissions still wait for this server.
    pub waiting: usize,
    /// About earlier submissions that the server has now refused, and about the disk.
    pub notices: Vec<String>,
}

/// What came of one try.
enum Delivery {
    /// The answer is final, and the submission has left the queue.
    Answered(Result<Receipt, BoardError>),
    /// It waits for the next try, though the server can take others.
    Postponed(BoardError),
    /// It waits, and so must the others.
    ServerDown(BoardError),
}

impl Client {
    /// Queues a pass, sends everything that waits, and fetches the board.
    pub async fn after_pass(
        &self,
        level: &Level,
        solution: &Solution,
        score: Score,
        publish: bool,
        metric: Metric,
    ) -> Report {
        let mut notices = Vec::new();
        let delivery = match self.new_waiting(level, solution, score) {
            Ok(mut new) => {
                new.submission.publish = publish;
                if let Err(error) = Queue::update(&self.home, |queue| queue.add(&new)) {
                    notices.push(error.to_string());
                }
                self.deliver(&new).await
            }
            Err(error) => Delivery::Answered(Err(error)),
        };
        let mut view = None;
        let receipt = match delivery {
            Delivery::Answered(receipt) => {
                // What cannot be sent now still waits, and is counted below.
                _ = self.flush(&mut notices).await;
                view = self.view(level, metric).await.ok();
                receipt
            }
            Delivery::Postponed(error) | Delivery::ServerDown(error) => Err(error),
        };
        Report { receipt, view, waiting: self.waiting(), notices }
    }

    /// Queues a pass for the next [`Self::flush`].
    pub fn enqueue(
        &self,
        level: &Level,
        solution: &Solution,
        score: Score,
    ) -> Result<(), BoardError> {
        let mut new = self.new_waiting(level, solution, score)?;
        new.submission.publish = find_built_in(&level.id).is_none()
            && Hosted::kept(&self.home, self.server()).is_promised(&level.id);
        Ok(Queue::update(&self.home, |queue| queue.add(&new))?)
    }

    /// Sends what waits for this server, unless that is down. What it does not take gives a notice.
    pub async fn flush(&self, notices: &mut Vec<String>) -> Result<(), BoardError> {
        for waiting in self.queued()? {
            let level = &waiting.submission.level;
            match self.deliver(&waiting).await {
                Delivery::Answered(Ok(receipt)) => {
                    if receipt.improved && receipt.round == Some(Timing::Late) {
                        notices.push(format!(
                            "A solution to {level} arrived after its round had closed. It is on \
                             the level's board, but not in the tournament's standings."
                        ));
                    }
                }
                Delivery::Answered(Err(error)) => {
                    notices.push(format!("A solution to {level} was not taken; {error}"));
                }
                Delivery::Postponed(error) => {
                    notices.push(format!("A large solution to {level} is still queued; {error}"));
                }
                Delivery::ServerDown(error) => return Err(error),
            }
        }
        Ok(())
    }

    /// How many submissions wait for this server.
    pub fn waiting(&self) -> usize {
        self.queued().map_or(0, |queued| queued.len())
    }

    fn queued(&self) -> Result<Vec<Waiting>, DiskError> {
        Ok(Queue::load(&self.home)?.for_server(&self.transport.server))
    }

    fn new_waiting(
        &self,
        level: &Level,
        solution: &Solution,
        score: Score,
    ) -> Result<Waiting, BoardError> {
        let submission = Submission {
            level: level.id.clone(),
            rules: Some(level.rules_hash()),
            name: self.name()?.to_string(),
            sources: solution.clone(),
            publish: false,
        };
        Ok(Waiting::new(&self.transport.server, score, submission))
    }

    /// A change to the queue that cannot be saved only means sending again, which is harmless.
    async fn deliver(&self, waiting: &Waiting) -> Delivery {
        let delivery = match self.send_under_known_rules(&waiting.submission).await {
            Err(error) if error.is_temporary() => self.diagnose(waiting, error).await,
            answer => Delivery::Answered(answer),
        };
        _ = Queue::update(&self.home, |queue| match delivery {
            Delivery::Answered(_) => queue.remove(waiting),
            // Should the fault lie with this one after all, the others go first next time.
            Delivery::Postponed(_) | Delivery::ServerDown(_) => queue.move_to_back(waiting),
        });
        delivery
    }

    /// Tells a server that is down from a submission that is too large to get through.
    async fn diagnose(&self, waiting: &Waiting, error: BoardError) -> Delivery {
        let is_large = to_json(&waiting.submission).len() > LARGE_BODY;
        let is_rate_limited = error.reason() == Some(Reason::RateLimited);
        if !is_large || is_rate_limited || !self.transport.is_healthy().await {
            return Delivery::ServerDown(error);
        }
        if matches!(error, BoardError::CutOff { .. }) {
            let cut_offs = Queue::update(&self.home, |queue| queue.count_cut_off(waiting));
            if cut_offs.is_ok_and(|count| count >= MAX_CUT_OFFS) {
                let message = "that is too large; it hangs up on it every time".into();
                let refusal = BoardError::Refused { reason: Reason::TooLarge, message };
                return Delivery::Answered(Err(refusal));
            }
        }
        Delivery::Postponed(error)
    }

    /// A server that is a release behind has a level's former rules. It can keep the pass until it
    /// catches up.
    async fn send_under_known_rules(&self, submission: &Submission) -> Result<Receipt, BoardError> {
        let mut answer = self.send(submission).await;
        let level = find_built_in(&submission.level);
        // The host has changed a level since it was downloaded. The solution may well pass still.
        if answer.as_ref().err().and_then(BoardError::reason) == Some(Reason::RulesDiffer)
            && level.is_none()
            && Hosted::kept(&self.home, self.server()).has(&submission.level)
        {
            return self.send(&Submission { rules: None, ..submission.clone() }).await;
        }
        let level = level.filter(|level| submission.rules == Some(level.rules_hash()));
        for former in level.iter().flat_map(|level| &level.former) {
            if answer.as_ref().err().and_then(BoardError::reason) != Some(Reason::RulesDiffer) {
                break;
            }
            answer = self
                .send(&Submission { rules: Some(former.rules.clone()), ..submission.clone() })
                .await;
        }
        answer
    }

    async fn send(&self, submission: &Submission) -> Result<Receipt, BoardError> {
        let name = submission.name.parse()?;
        let token = tokens::token_for(&self.home, &self.transport.server, &name)?;
        self.transport.post("submissions", &to_json(submission), &token).await
    }
}

fn to_json(submission: &Submission) -> Vec<u8> {
    // Strings and a flag cannot fail to serialise.
    serde_json::to_vec(submission).unwrap_or_default()
}
