//! Has the open solution verified, and acts on the verdict when the player is ready for it.

use bevy::prelude::*;

use super::level::{ChooseCase, OpenLevel, OpenSolution, Recompile, RestartRun};
use super::source::SourceTabs;
use crate::game::player::Notices;
use crate::game::result::ShowResult;
use crate::game::run::{RunAction, RunView, ShownRun};
use crate::game::schedule::{FrameSet, stay_awake_while};
use crate::game::verification::{Attempt, Verified, collect_verdicts};
use crate::puzzle::{Failure, FailureKind, Outcome, Pass, Score};

/// Seconds between the end of a passing run and the result, so that the last turn can be seen.
const RESULT_DELAY: f32 = 0.9;

#[derive(Clone, Copy, PartialEq)]
pub enum AnnounceWhen {
    RunEnds,
    AtOnce,
}

/// Starts verifying the text, unless that is done.
#[derive(Event)]
pub struct Grade(pub AnnounceWhen);

/// The player has skipped the show, and passed.
#[derive(Message)]
pub struct PassedAtOnce;

/// What is known of the present text. Any edit replaces it.
#[derive(Component, Default)]
pub struct Grading {
    /// The [`Attempt`] under way.
    pub attempt: Option<Entity>,
    pub verdict: Option<Result<Pass, Failure>>,
    /// The player's best before this text was recorded.
    previous: Option<Score>,
    announce: Option<AnnounceWhen>,
    /// Seconds since the run was seen out.
    waited: f32,
    /// A failure that belongs to no one turn, to show over the scene.
    pub remark: Option<String>,
}

impl Grading {
    /// Whether the player is watching a run whose pass, if it is one, is not to be given away.
    pub fn is_in_suspense(&self) -> bool {
        self.announce == Some(AnnounceWhen::RunEnds)
    }

    /// Keeps the verdict, but no longer means to announce it.
    fn stand_down(&mut self) {
        self.announce = None;
        self.waited = 0.0;
        self.remark = None;
    }
}

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<OpenLevel, Grading>();
    app.add_message::<PassedAtOnce>();
    app.add_observer(grade).add_observer(forget_verdict).add_observer(stand_down);
    let judge = (take_verdict, announce_verdict).chain().after(collect_verdicts);
    app.add_systems(Update, judge.in_set(FrameSet::Judge));
    let is_waiting =
        |gradings: Query<&Grading>| gradings.iter().any(|grading| grading.waited > 0.0);
    stay_awake_while(app, is_waiting);
}

fn forget_verdict(_: On<Recompile>, mut grading: Single<&mut Grading>) {
    **grading = Grading::default();
}

fn stand_down(_: On<RestartRun>, mut grading: Single<&mut Grading>) {
    grading.stand_down();
}

fn grade(
    request: On<Grade>,
    mut commands: Commands,
    open: Single<(&OpenLevel, &OpenSolution, &mut Grading)>,
    attempts: Query<(Entity, &Attempt)>,
) {
    let (level, solution, mut grading) = open.into_inner();
    if level.is_sandbox() {
        return;
    }
    grading.announce = Some(request.0);
    if grading.verdict.is_none() {
        let attempt = Attempt {
            level: level.level.clone(),
            solution: solution.shown().clone(),
            is_players: solution.guest.is_none(),
        };
        let under_way = attempts.iter().find(|(_, other)| other.repeats(&attempt));
        grading.attempt = Some(match under_way {
            Some((entity, _)) => entity,
            None => commands.spawn(attempt.start()).id(),
        });
    }
}

fn take_verdict(mut verdicts: MessageReader<Verified>, mut grading: Single<&mut Grading>) {
    for verified in verdicts.read() {
        if grading.attempt == Some(verified.attempt) {
            grading.attempt = None;
            grading.verdict = Some(verified.verdict.clone());
            grading.previous = verified.previous;
        }
    }
}

fn announce_verdict(
    mut commands: Commands,
    open: Single<(&OpenLevel, &OpenSolution, &mut Grading, &mut SourceTabs)>,
    run: Single<RunView, With<ShownRun>>,
    mut notices: ResMut<Notices>,
    mut skipped: MessageWriter<PassedAtOnce>,
    time: Res<Time>,
) {
    let (level, solution, mut grading, mut tabs) = open.into_inner();
    let Some(when) = grading.announce.filter(|_| grading.verdict.is_some()) else { return };
    if when == AnnounceWhen::RunEnds {
        let is_seen_out = run.outcome() == Some(&Outcome::Passed)
            && !run.playback.is_playing()
            && !run.playback.is_amended();
        grading.waited =
            if is_seen_out { grading.waited + time.delta_secs().max(f32::EPSILON) } else { 0.0 };
        if grading.waited <= RESULT_DELAY {
            return;
        }
    }
    grading.stand_down();
    match (grading.verdict.clone(), &solution.guest) {
        (Some(Ok(pass)), Some(guest)) => {
            let turns = level.turn_format([pass.score.turns]).turns(pass.score.turns);
            notices.tell(format!("{} passes in {turns}.", guest.author));
        }
        (Some(Ok(pass)), None) => {
            if when == AnnounceWhen::AtOnce {
                skipped.write(PassedAtOnce);
            }
            let previous = grading.previous;
            // Shown again, the result compares with the best so far, which may be itself.
            grading.previous =
                previous.filter(|best| best.turns < pass.score.turns).or(Some(pass.score));
            let solution = solution.shown().clone();
            commands.trigger(ShowResult { level: level.level.clone(), solution, pass, previous });
        }
        (Some(Err(failure)), _) => {
            tabs.current = failure.file(level).unwrap_or(tabs.current);
            open_failure(&mut commands, run.entity, failure);
        }
        (None, _) => {}
    }
}

/// Goes to the case and turn where it went wrong.
fn open_failure(commands: &mut Commands, run: Entity, failure: Failure) {
    if let Some((case, turn)) = failure.at {
        commands.trigger(ChooseCase(case));
        commands.trigger(RunAction::RushTo(turn).on(run));
    }
    if failure.at.is_none() || failure.kind == FailureKind::FreshTooSlow {
        // After the restart, which clears remarks.
        commands.queue(move |world: &mut World| {
            for mut grading in world.query::<&mut Grading>().iter_mut(world) {
                grading.remark = Some(failure.message.clone());
            }
        });
    }
}
