//! Taking a solution in.

use std::ops::RangeInclusive;
use std::sync::Arc;
use std::time::{Duration, Instant};

use super::app::App;
use super::closing::Hold;
use super::entry::{Arrival, Claim, Exposure, Sent, Stored, Verified, exposure_of_text};
use super::fault::Fault;
use super::judge::{Attempt, Verdict};
use super::visitor::Visitor;
use crate::board::name::Name;
use crate::board::protocol::{Reason, Receipt, ScoreWithCases, Submission};
use crate::board::text::as_read_from_files;
use crate::machine::MAX_SOURCE;
use crate::puzzle::{Level, Medal};

const TOKEN_LENGTHS: RangeInclusive<usize> = 32..=256;
/// How much longer than its verification a submission may take, waiting for a verifier and for the
/// database.
const MAX_DELAY: Duration = Duration::from_secs(15);

impl App {
    /// It counts as received now, however long it takes to verify.
    pub(super) async fn submit(
        self: Arc<Self>,
        from: Visitor,
        token: &str,
        submission: Submission,
    ) -> Result<Receipt, Fault> {
        let now = self.site.now();
        let library = self.index.library();
        let served = library.find(&submission.level, submission.rules.as_deref(), now)?;
        let claim = claim(&submission.name, token)?;
        if submission.sources.0.iter().any(|text| text.len() > MAX_SOURCE) {
            let why = format!("a program may have {} KiB", MAX_SOURCE / 1024);
            return Err(Fault::new(Reason::TooLarge, why));
        }
        let sent = Sent {
            claim,
            level: submission.level,
            rules: served.level.rules_hash(),
            solution: as_read_from_files(submission.sources),
            publish: submission.publish,
            arrival: Arrival { at: now, deadline: served.terms.map(|terms| terms.closes) },
        };
        let hold = self.hold_round(&sent).await?;
        let receipt = self.verify_and_store(from, &served.level, sent).await;
        if let Some(hold) = hold {
            // Otherwise it expires.
            _ = self.store.release(hold).await;
        }
        receipt
    }

    /// Keeps a round from closing on a submission that has arrived in its last moments.
    async fn hold_round(&self, sent: &Sent) -> Result<Option<Hold>, Fault> {
        let Some(deadline) = sent.arrival.deadline_if_met() else { return Ok(None) };
        let done_by = sent.arrival.at.checked_add(self.limits.time + MAX_DELAY).unwrap_or(deadline);
        if done_by < deadline {
            return Ok(None);
        }
        Ok(Some(self.store.hold(&sent.level, done_by).await?))
    }

    async fn verify_and_store(
        self: &Arc<Self>,
        from: Visitor,
        level: &Arc<Level>,
        sent: Sent,
    ) -> Result<Receipt, Fault> {
        // The write looks at the name and the entries again. This only saves verifying for nothing.
        let own_entries = self.store.own_entries(&sent).await?;
        let exposure = exposure_of_text(&own_entries);
        let attempt = Attempt {
            level: level.clone(),
            solution: sent.solution.clone(),
            publish: sent.publish,
            own_entries,
        };
        let app = self.clone();
        let bill = move |time| app.throttle.bill(from, Instant::now(), time);
        let verdict = self.judge.verdict(from, attempt, bill).await?;
        let stored = match verdict {
            Verdict::NoBetter(_) => {
                Stored { improved: false, exposure, timing: sent.arrival.timing() }
            }
            Verdict::Passed(score) => {
                let medal = Medal::earned(score.turns, level.marks);
                self.writer.write(Verified { sent, score, medal }).await?
            }
        };
        Ok(receipt(level, verdict, stored))
    }
}

/// It tells only of the sender's own entries, so it gives no hidden score away.
fn receipt(level: &Level, verdict: Verdict, stored: Stored) -> Receipt {
    let (Verdict::Passed(total) | Verdict::NoBetter(total)) = verdict;
    let has_other_cases = level.awkward_count() + level.fresh_count() > 0;
    Receipt {
        score: ScoreWithCases { total, cases: Some(level.case_count()) },
        improved: stored.improved,
        published: stored.exposure == Exposure::Public,
        scored_cases_only: has_other_cases && matches!(verdict, Verdict::NoBetter(_)),
        published_at_close: stored.exposure == Exposure::Promised,
        round: stored.timing,
    }
}

pub(super) fn claim(name: &str, token: &str) -> Result<Claim, Fault> {
    let name =
        name.parse::<Name>().map_err(|why| Fault::new(Reason::BadRequest, why.to_string()))?;
    if !TOKEN_LENGTHS.contains(&token.len()) {
        let why = "send `Authorization: Bearer` and 32 to 256 random characters";
        return Err(Fault::new(Reason::BadToken, why));
    }
    Ok(Claim::new(name, token))
}
