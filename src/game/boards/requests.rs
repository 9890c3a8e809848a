//! Talking to the player's server, one request at a time and off the window's thread.

use std::collections::{HashMap, VecDeque};
use std::sync::Arc;

use bevy::prelude::*;

use super::{BoardId, is_ranked_online};
use crate::board::share::Shared;
use crate::board::{BoardError, Client, View};
use crate::game::job::Job;
use crate::game::navigation::Navigate;
use crate::game::player::{DataFolder, Levels, Notices, PlayerProgress, Preferences};
use crate::game::schedule::{FrameSet, stay_awake_while};
use crate::game::theme::sentence;
use crate::game::verification::Passed;
use crate::machine::counted;
use crate::profile::{Home, Settings};
use crate::puzzle::{self, Level, Metric, Score, Solution};

/// The player has just gone online: sends the records that they set before.
#[derive(Event)]
pub struct SendRecords;

/// A solution with its verified score.
pub struct Submission {
    pub level: Arc<Level>,
    pub solution: Solution,
    pub score: Score,
}

pub enum Request {
    /// Sends what is queued, then fetches a board.
    Look(Arc<Level>, Metric),
    Send(Vec<Submission>),
    Publish(Submission),
    Unpublish(Arc<Level>, Metric),
    /// Fetches the source of this entry.
    Watch(i64),
}

/// Why a board cannot be shown, in a sentence or two.
#[derive(Clone)]
pub struct Unavailable(pub String);

#[derive(Default)]
struct Answer {
    board: Option<(BoardId, Result<View, Unavailable>)>,
    source: Option<Shared>,
    notices: Vec<String>,
}

#[derive(Resource, Default)]
pub struct Server {
    waiting: VecDeque<(Client, Request)>,
    job: Option<Job<Answer>>,
    pub(super) boards: HashMap<BoardId, Result<View, Unavailable>>,
}

impl Server {
    pub fn is_busy(&self) -> bool {
        self.job.is_some() || !self.waiting.is_empty()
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
) {
    for pass in passes.read().filter(|pass| is_ranked_online(&preferences, &pass.level)) {
        let Some(Ok(client)) = Client::from_settings(&home, &preferences) else { continue };
        // Queued on disk first, so that closing the game now loses nothing.
        notices.check(client.enqueue(&pass.level, &pass.solution, pass.score));
        server.boards.clear();
        server.waiting.push_back((client, Request::Look(pass.level.clone(), Metric::Turns)));
    }
}

fn send_records(
    _: On<SendRecords>,
    mut server: ResMut<Server>,
    progress: Res<PlayerProgress>,
    home: Res<DataFolder>,
    preferences: Res<Preferences>,
) {
    let record = |level: &Arc<Level>, metric| {
        let score = progress.best(level, metric)?;
        Some(Submission {
            level: level.clone(),
            solution: progress.record_holder(level, metric)?,
            score,
        })
    };
    let records =
        puzzle::built_in().iter().flat_map(|level| Metric::ALL.map(|metric| record(level, metric)));
    server.boards.clear();
    server.ask(&home, &preferences, Request::Send(records.flatten().collect()));
}

fn take_answers(
    mut server: ResMut<Server>,
    mut notices: ResMut<Notices>,
    mut navigate: MessageWriter<Navigate>,
    levels: Res<Levels>,
) {
    if let Some(answer) = Job::take(&mut server.job).and_then(|result| notices.check(result)) {
        server.boards.extend(answer.board);
        for notice in answer.notices {
            notices.tell(notice);
        }
        if let Some(Shared { level, name, solution }) = answer.source
            && let Some(level) = levels.find(&level).cloned()
        {
            navigate.write(Navigate::Watch { level, author: name, solution });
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
            answer
        }));
    }
}

impl Request {
    async fn make(self, client: &Client, answer: &mut Answer) -> Result<(), BoardError> {
        match self {
            Self::Look(level, metric) => look(client, &level, metric, answer).await,
            Self::Send(submissions) => {
                for Submission { level, solution, score } in submissions {
                    client.enqueue(&level, &solution, score)?;
                }
                client.flush(&mut answer.notices).await?;
            }
            Self::Publish(Submission { level, solution, score }) => {
                let report = client.after_pass(&level, &solution, score, true, Metric::Turns).await;
                answer.board =
                    report.view.map(|view| (BoardId::new(&level, Metric::Turns), Ok(view)));
                answer.notices = report.notices;
                answer.notices.push(match report.receipt?.published {
                    true => "Anyone on this server can now watch that solution.".into(),
                    false => "Not published: the server keeps only your best solutions, and you \
                              have a better one."
                        .into(),
                });
            }
            Self::Unpublish(level, metric) => {
                client.unpublish(&level).await?;
                look(client, &level, metric, answer).await;
            }
            Self::Watch(entry) => answer.source = Some(client.source(entry).await?),
        }
        Ok(())
    }
}

async fn look(client: &Client, level: &Level, metric: Metric, answer: &mut Answer) {
    let explain = |error: BoardError| {
        let queued = match client.waiting() {
            0 => String::new(),
            count => format!(" Queued to be sent later: {}.", counted(count, "solution")),
        };
        Unavailable(sentence(&error.to_string()) + &queued)
    };
    let view = match client.flush(&mut answer.notices).await {
        Ok(()) => client.view(level, metric).await,
        Err(error) => Err(error),
    };
    answer.board = Some((BoardId::new(level, metric), view.map_err(explain)));
}
