//! Verifying in the background, and acting on the verdict when the player has seen the run out.

use std::sync::Arc;

use super::Workbench;
use crate::game::job::Job;
use crate::game::player::Player;
use crate::game::screens::Triumph;
use crate::puzzle::{self, Failure, FailureKind, Metric, Outcome, Pass, Progress, Score};

/// Seconds between the end of a passing run and the result, so that the last turn can be seen.
const APPLAUSE_DELAY: f32 = 0.9;

/// When the player wants to hear the verdict.
#[derive(Clone, Copy, Default, PartialEq)]
enum Audience {
    #[default]
    Nobody,
    AfterTheRun,
    AtOnce,
}

/// What is known of the present text. Any edit replaces it.
#[derive(Default)]
pub struct Judge {
    job: Job<Result<Pass, Failure>>,
    pub progress: Arc<Progress>,
    pub verdict: Option<Result<Pass, Failure>>,
    /// The best score before this one was recorded.
    previous: Option<Score>,
    audience: Audience,
    waited: f32,
    /// A failure that belongs to no one turn, to show over the scene.
    pub remark: Option<String>,
}

impl Drop for Judge {
    fn drop(&mut self) {
        self.progress.cancel();
    }
}

impl Judge {
    pub fn is_verifying(&self) -> bool {
        self.job.is_pending()
    }

    pub fn is_busy(&self) -> bool {
        self.is_verifying() || self.waited > 0.0
    }

    /// Keeps the verdict, but no longer means to announce it.
    pub fn stand_down(&mut self) {
        (self.audience, self.waited, self.remark) = (Audience::Nobody, 0.0, None);
    }
}

impl Workbench {
    /// Starts verifying, unless that is done. The verdict is announced `at_once`, or when the run has been watched.
    pub(super) fn verify(&mut self, player: &Player, at_once: bool) {
        if self.sandbox.is_some() {
            return;
        }
        if self.judge.verdict.is_none() && !self.judge.is_verifying() {
            let (level, solution, progress) =
                (self.level.clone(), self.solution().clone(), self.judge.progress.clone());
            self.judge.job = Job::start(move || puzzle::verify(&level, &solution, &progress));
            self.judge.previous = player.profile.best(&self.level, Metric::Turns);
        }
        self.judge.audience = if at_once { Audience::AtOnce } else { Audience::AfterTheRun };
    }

    pub(super) fn settle(&mut self, player: &mut Player, elapsed: f32) {
        if let Some(verdict) = self.judge.job.take() {
            // The score is kept at once, whether or not the player stays to watch.
            if let (Ok(pass), None) = (&verdict, &self.guest) {
                let recorded = player.profile.record(&self.level, &self.draft.solution, pass.score);
                recorded.unwrap_or_else(|error| player.notices.warn(error));
                player.overlays.boards.submit(
                    &player.home,
                    &player.settings,
                    &self.level,
                    &self.draft.solution,
                    pass.score,
                );
            }
            self.judge.verdict = Some(verdict);
        }
        let seen_out = self.playback.as_ref().is_some_and(|playback| {
            playback.now().outcome() == Some(&Outcome::Passed)
                && !playback.is_playing()
                && playback.history.revision() == 0
        });
        let waiting = self.judge.audience == Audience::AfterTheRun
            && seen_out
            && self.judge.verdict.is_some();
        self.judge.waited = if waiting { self.judge.waited + elapsed.max(0.001) } else { 0.0 };
        if (self.judge.audience == Audience::AtOnce || self.judge.waited > APPLAUSE_DELAY)
            && let Some(verdict) = self.judge.verdict.clone()
        {
            if self.judge.audience == Audience::AtOnce && verdict.is_ok() {
                self.guide.end();
                player.settings.guides_seen.insert(self.level.chapter().into());
            }
            self.judge.stand_down();
            match verdict {
                Ok(pass) => self.applaud(player, pass.score),
                Err(failure) => self.open_failure(&failure),
            }
        }
    }

    fn applaud(&mut self, player: &mut Player, score: Score) {
        match &self.guest {
            Some((name, _)) => player.notices.tell(format!(
                "{name} passes in {}.",
                crate::machine::counted(score.turns, "turn")
            )),
            None if player
                .overlays
                .triumph
                .as_ref()
                .is_some_and(|waiting| waiting.score == score) => {}
            None => {
                let previous = std::mem::replace(
                    &mut self.judge.previous,
                    player.profile.best(&self.level, Metric::Turns),
                );
                player.overlays.triumph = Some(Triumph::new(
                    self.level.clone(),
                    self.solution().clone(),
                    score,
                    previous,
                ));
            }
        }
    }

    /// Goes to the case and turn where it went wrong.
    fn open_failure(&mut self, failure: &Failure) {
        if let Some((case, turn)) = failure.at {
            self.choose_case(case);
            if let Some(playback) = &mut self.playback {
                playback.rush_to(turn);
            }
        }
        if let Some(file) = failure.file(&self.level) {
            self.sheet = file;
        }
        let unexplained = failure.at.is_none() || failure.kind == FailureKind::FreshTooSlow;
        self.judge.remark = unexplained.then(|| failure.message.clone());
    }
}
