//! Talking to the player's server, one request at a time and off the window's thread.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use bevy::prelude::*;

use super::BoardId;
use crate::board::share::Shared;
use crate::board::{BoardError, Client, DEFAULT_ROWS, Overall, Period, Receipt, Scope, View};
use crate::game::job::Job;
use crate::game::navigation::{Navigate, Runner, StartRace};
use crate::game::player::{DataFolder, Levels, Notices, PlayerProgress, Preferences};
use crate::game::schedule::{FrameSet, stay_awake_while};
use crate::game::theme::sentence;
use crate::game::verification::Passed;
use crate::machine::counted;
use crate::profile::{Home, Settings};
use crate::puzzle::{Level, Metric, Score, Solution};

/// How much of a ranking over many levels is shown.
const RANKING_ROWS: usize = 20;

/// The player has just gone online: sends the records that they set before.
#[derive(Event)]
pub struct SendRecords;

/// A solution with its verified score.
pub struct Submission {
    pub level: Arc<Level>,
    pub solution: Solution,
    pub score: Score,
}

impl Submission {
    /// The player's best on a level by each metric.
    pub fn records(progress: &PlayerProgress, level: &Arc<Level>) -> impl Iterator<Item = Self> {
        Metric::ALL.into_iter().filter_map(|metric| {
            let score = progress.best(level, metric)?;
            let solution = progress.record_holder(level, metric)?;
            Some(Self { level: level.clone(), solution, score })
        })
    }
}

pub enum Request {
    /// Sends what is queued, then fetches a board.
    Look(Arc<Level>, Metric, Period),
    /// The same for a ranking over many levels.
    Rank(Scope),
    /// Sends what is queued, and says nothing if it cannot.
    Retry,
    Send(Vec<Submission>),
    Publish(Submission),
    Unpublish(Arc<Level>),
    /// Fetches the source of this entry.
    Fetch(i64, Purpose),
}

/// What is to be done with somebody's solution.
#[derive(Clone, Copy)]
pub enum Purpose {
    Watch,
    Race,
}

impl Purpose {
    pub fn carry_out(self, commands: &mut Commands, level: Arc<Level>, runner: Runner) {
        match self {
            Self::Watch => {
                let Runner { name: author, solution } = runner;
                commands.write_message(Navigate::Watch { level, author, solution });
            }
            Self::Race => commands.trigger(StartRace { level, rival: Some(runner) }),
        }
    }
}

/// Why a board cannot be shown, in a sentence or two.
#[derive(Clone)]
pub struct Unavailable(pub String);

#[derive(Default)]
struct Answer {
    /// Whether the boards that were fetched before may have changed.
    has_written: bool,
    is_queue_empty: bool,
    board: Option<((BoardId, Period), Result<View, Unavailable>)>,
    ranking: Option<(Scope, Result<Overall, Unavailable>)>,
    source: Option<(Shared, Purpose)>,
    notices: Vec<String>,
}

#[derive(Resource, Default)]
pub struct Server {
    waiting: VecDeque<(Client, Request)>,
    job: Option<Job<Answer>>,
    /// False until a request has found it so.
    pub(super) is_queue_empty: bool,
    pub(super) boards: HashMap<(BoardId, Period), Result<View, Unavailable>>,
    pub(super) rankings: HashMap<Scope, Result<Overall, Unavailable>>,
}

impl Server {
    pub fn is_busy(&self) -> bool {
        self.job.is_some() || !self.waiting.is_empty()
    }

    pub fn forget_boards(&mut self) {
        self.boards.clear();
        self.rankings.clear();
    }

    /// Does nothing unless the player has opted in.
    pub fn ask(&mut self, home: &Home, settings: &Settings, request: Request) {
        if let Some(Ok(client)) = Client::from_settings(home, settings) {
            self.waiting.push_back((client, request));
        }
    }
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Server>().add_observer(send_records);
    app.add_systems(Update, (submit_passes, take_answers).chain().in_set(FrameSet::Present));
    stay_awake_while(app, |server: Res<Server>| server.is_busy());
}

fn submit_passes(
    mut passes: MessageReader<Passed>,
    mut server: ResMut<Server>,
    mut notices: ResMut<Notices>,
    home: Res<DataFolder>,
    preferences: Res<Preferences>,
    levels: Res<Levels>,
) {
    for pass in passes.read().filter(|pass| levels.is_ranked(&pass.level)) {
        let Some(Ok(client)) = Client::from_settings(&home, &preferences) else { continue };
        // Queued on disk first, so that closing the game now loses nothing.
        notices.check(client.enqueue(&pass.level, &pass.solution, pass.score));
        server.forget_boards();
        let look = Request::Look(pass.level.clone(), Metric::Turns, Period::Always);
        server.waiting.push_back((client, look));
    }
}

fn send_records(
    _: On<SendRecords>,
    mut server: ResMut<Server>,
    progress: Res<PlayerProgress>,
    home: Res<DataFolder>,
    preferences: Res<Preferences>,
    levels: Res<Levels>,
) {
    let ranked = levels.all.iter().filter(|level| levels.is_ranked(level));
    let records = ranked.flat_map(|level| Submission::records(&progress, level));
    server.forget_boards();
    server.ask(&home, &preferences, Request::Send(records.collect()));
}

fn take_answers(
    mut server: ResMut<Server>,
    mut notices: ResMut<Notices>,
    mut commands: Commands,
    levels: Res<Levels>,
) {
    if let Some(answer) = Job::take(&mut server.job).and_then(|result| notices.check(result)) {
        server.is_queue_empty = answer.is_queue_empty;
        if answer.has_written {
            server.forget_boards();
        }
        server.boards.extend(answer.board);
        server.rankings.extend(answer.ranking);
        for notice in answer.notices {
            notices.tell(notice);
        }
        if let Some((Shared { level, name, solution }, purpose)) = answer.source
            && let Some(level) = levels.find(&level).cloned()
        {
            purpose.carry_out(&mut commands, level, Runner { name, solution });
        }
    }
    if server.job.is_none()
        && let Some((client, request)) = server.waiting.pop_front()
    {
        server.job = Some(Job::ask("talking to the server", async move {
            let mut answer = Answer::default();
            if let Err(error) = request.make(&client, &mut answer).await {
                answer.notices.push(error.to_string());
            }
            Answer { is_queue_empty: client.waiting() == 0, ..answer }
        }));
    }
}

impl Request {
    async fn make(self, client: &Client, answer: &mut Answer) -> Result<(), BoardError> {
        answer.has_written = !matches!(self, Self::Look(..) | Self::Rank(_) | Self::Fetch(..));
        match self {
            Self::Look(level, metric, period) => {
                let fetch = client.top(&level, metric, period, DEFAULT_ROWS);
                let view = after_flushing(client, &mut answer.notices, fetch).await;
                answer.board = Some(((BoardId::new(&level, metric), period), view));
            }
            Self::Rank(scope) => {
                let fetch = client.ranking(&scope, RANKING_ROWS);
                let ranking = after_flushing(client, &mut answer.notices, fetch).await;
                answer.ranking = Some((scope, ranking));
            }
            Self::Retry => _ = client.flush(&mut answer.notices).await,
            Self::Send(submissions) => {
                for Submission { level, solution, score } in submissions {
                    client.enqueue(&level, &solution, score)?;
                }
                client.flush(&mut answer.notices).await?;
            }
            Self::Publish(Submission { level, solution, score }) => {
                let report = client.after_pass(&level, &solution, score, true, Metric::Turns).await;
                answer.notices = report.notices;
                answer.notices.push(about_publishing(report.receipt?).into());
            }
            Self::Unpublish(level) => client.unpublish(&level).await?,
            Self::Fetch(entry, purpose) => {
                answer.source = Some((client.source(entry).await?, purpose));
            }
        }
        Ok(())
    }
}

fn about_publishing(receipt: Receipt) -> &'static str {
    if receipt.published {
        "Anyone on this server can now watch that solution."
    } else if receipt.published_at_close {
        "Anyone on this server can watch that solution once the round has closed."
    } else {
        "Not published: the server keeps only your best solutions, and you have a better one."
    }
}

/// Sends what is queued, so that it counts in what `fetch` then brings.
async fn after_flushing<T>(
    client: &Client,
    notices: &mut Vec<String>,
    fetch: impl Future<Output = Result<T, BoardError>>,
) -> Result<T, Unavailable> {
    let fetched = match client.flush(notices).await {
        Ok(()) => fetch.await,
        Err(error) => Err(error),
    };
    fetched.map_err(|error| {
        let queued = match client.waiting() {
            0 => String::new(),
            count => format!(" Queued to be sent later: {}.", counted(count, "solution")),
        };
        Unavailable(sentence(&error.to_string()) + &queued)
    })
}
