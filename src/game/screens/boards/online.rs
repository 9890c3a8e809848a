//! Talking to the player's server, one request at a time and off the window's thread.

use std::collections::VecDeque;
use std::sync::Arc;

use bevy_egui::egui::{RichText, Ui};

use super::{Boards, table};
use crate::board::share::Shared;
use crate::board::{BoardError, Client, View};
use crate::game::Go;
use crate::game::job::Job;
use crate::game::player::Player;
use crate::game::theme::palette::GOLD;
use crate::game::theme::{at_right, dim, sentence};
use crate::machine::counted;
use crate::profile::{Home, Settings};
use crate::puzzle::{self, Level, Metric, Score, Solution};

#[derive(Default)]
struct Answer {
    /// Of this level and metric.
    view: Option<(String, Metric, Result<View, String>)>,
    source: Option<Shared>,
    notices: Vec<String>,
}

type Request = Box<dyn FnOnce() -> Answer + Send + Sync>;

#[derive(Default)]
pub struct Online {
    waiting: VecDeque<Request>,
    job: Job<Answer>,
    view: Option<(String, Metric, Result<View, String>)>,
}

impl Online {
    pub fn is_busy(&self) -> bool {
        self.job.is_pending() || !self.waiting.is_empty()
    }

    /// Does nothing unless the player has opted in.
    fn ask(
        &mut self,
        home: &Home,
        settings: &Settings,
        request: impl FnOnce(&Client) -> Answer + Send + Sync + 'static,
    ) {
        if let Some(Ok(client)) = Client::from_settings(home, settings) {
            self.waiting.push_back(Box::new(move || request(&client)));
        }
    }
}

pub fn applies(settings: &Settings, level: &Level) -> bool {
    settings.online && puzzle::find_built_in(&level.id).is_some()
}

/// Sends what is queued, then fetches a board.
fn look(client: &Client, level: &Level, metric: Metric) -> Answer {
    let mut notices = Vec::new();
    let explain = |error: BoardError| match client.waiting() {
        0 => sentence(&error.to_string()),
        waiting => {
            format!(
                "{} Queued to be sent later: {}.",
                sentence(&error.to_string()),
                counted(waiting, "solution")
            )
        }
    };
    let view =
        client.flush(&mut notices).and_then(|()| client.view(level, metric)).map_err(explain);
    Answer { view: Some((level.id.clone(), metric, view)), source: None, notices }
}

impl Boards {
    /// After a pass.
    pub fn submit(
        &mut self,
        home: &Home,
        settings: &Settings,
        level: &Arc<Level>,
        solution: &Solution,
        score: Score,
    ) {
        (self.local, self.online.view) = (None, None);
        if let Some(Ok(client)) =
            Client::from_settings(home, settings).filter(|_| applies(settings, level))
        {
            // Queued on disk first, so that closing the game now loses nothing.
            let (queued, level) = (client.enqueue(level, solution, score), level.clone());
            self.online.ask(home, settings, move |client| {
                let mut answer = look(client, &level, Metric::Turns);
                answer.notices.extend(queued.err().map(|error| error.to_string()));
                answer
            });
        }
    }
}

pub fn publish(player: &mut Player, level: &Arc<Level>, solution: &Solution, score: Score) {
    let (level, solution) = (level.clone(), solution.clone());
    player.overlays.boards.online.ask(&player.home, &player.settings, move |client| {
        let mut report = client.after_pass(&level, &solution, score, true, Metric::Turns);
        report.notices.push(match report.receipt {
            Ok(receipt) if receipt.published => "Anyone on this server can now watch that solution.".into(),
            Ok(_) => "Not published: the server keeps only your best solutions, and you have a better one.".into(),
            Err(error) => error.to_string(),
        });
        Answer {
            view: report.view.map(|view| (level.id.clone(), Metric::Turns, Ok(view))),
            source: None,
            notices: report.notices,
        }
    });
}

/// When the player goes online: sends the records that they set before.
pub fn send_records(player: &mut Player) {
    let mut records = Vec::new();
    for (level, metric) in
        puzzle::built_in().iter().flat_map(|level| Metric::ALL.map(|metric| (level, metric)))
    {
        records.extend(
            player.profile.best(level, metric).and_then(|score| {
                Some((level, player.profile.record_holder(level, metric)?, score))
            }),
        );
    }
    player.overlays.boards.online.view = None;
    player.overlays.boards.online.ask(&player.home, &player.settings, move |client| {
        let mut notices = Vec::new();
        let queued = records
            .iter()
            .try_for_each(|(level, solution, score)| client.enqueue(level, solution, *score));
        let sent = queued.and_then(|()| client.flush(&mut notices));
        notices.extend(sent.err().map(|error| error.to_string()));
        Answer { notices, ..Answer::default() }
    });
}

/// Takes in whatever has finished in the background, and starts what is next.
pub fn collect(player: &mut Player) {
    super::share::collect(player);
    let online = &mut player.overlays.boards.online;
    let answer = online.job.take();
    if !online.job.is_pending()
        && let Some(request) = online.waiting.pop_front()
    {
        online.job = Job::start(request);
    }
    let Some(answer) = answer else { return };
    online.view = answer.view.or(online.view.take());
    answer.notices.iter().for_each(|notice| player.notices.tell(notice));
    if let Some(shared) = answer.source {
        player.go =
            player.level(&shared.level).map(|level| Go::Watch(level, shared.name, shared.solution));
    }
}

pub fn board(ui: &mut Ui, player: &mut Player, level: &Arc<Level>, metric: Metric) {
    let online = &mut player.overlays.boards.online;
    let Some((_, _, view)) =
        online.view.clone().filter(|(id, by, _)| *id == level.id && *by == metric)
    else {
        if !online.is_busy() {
            let level = level.clone();
            online.ask(&player.home, &player.settings, move |client| look(client, &level, metric));
        }
        ui.label(dim(if online.is_busy() {
            "Asking the server…"
        } else {
            "The name or the server in the settings cannot be used."
        }));
        return;
    };
    let view = match view {
        Ok(view) => view,
        Err(why) => {
            ui.label(dim(why));
            return online.view = online.view.take().filter(|_| !ui.button("Try again").clicked());
        }
    };
    ui.horizontal(|ui| {
        let players = counted(view.players, "player");
        let standing = view.own.as_ref().map_or(players.clone(), |own| {
            format!("You are number {} of {players}", counted(own.rank, ""))
        });
        ui.label(RichText::new(standing).color(GOLD));
        if at_right(ui, |ui| ui.small_button("Refresh").clicked()) {
            online.view = None;
        }
    });
    if view.players > 1 {
        table::histogram(ui, &view);
    }
    let rows: Vec<_> =
        view.rows.iter().chain(view.own.iter().filter(|own| own.rank > view.rows.len())).collect();
    let is_own = |entry| view.own.as_ref().is_some_and(|own| own.entry == entry);
    let entries = rows.iter().map(|row| table::Entry {
        rank: row.rank,
        name: &row.name,
        score: row.score,
        own: is_own(row.entry),
        watchable: row.published,
        removal: (row.published && is_own(row.entry)).then_some("Unpublish"),
    });
    let Some((index, choice)) = table::show(ui, "online", entries) else { return };
    let (entry, level) = (rows[index].entry, level.clone());
    online.ask(&player.home, &player.settings, move |client| {
        let answer = match choice {
            table::Choice::Watch => client
                .source(entry)
                .map(|shared| Answer { source: Some(shared), ..Answer::default() }),
            table::Choice::Remove => {
                client.unpublish(&level).map(|()| look(client, &level, metric))
            }
        };
        answer.unwrap_or_else(|error| Answer {
            notices: vec![error.to_string()],
            ..Answer::default()
        })
    });
}
