//! The client and a server's own levels: downloading them, keeping them, and sending passes.

use super::cup::*;
use super::library::LevelFile;
use super::*;
use crate::board::tournament_file::TournamentFile;
use crate::board::{Client, Hosted, Wait};
use crate::profile::Home;

const SCORE: Score = Score { turns: 3, size: 3, workers: 1 };

struct Scene {
    host: Host,
    server: TimedServer,
    client: Client,
    home: Home,
    runtime: tokio::runtime::Runtime,
}

impl Scene {
    fn at(time: u32) -> Self {
        let runtime = tokio::runtime::Runtime::new().unwrap();
        let host = Host::with_cup();
        let database = Database::Sqlite(host.path("board.sqlite"));
        let server = runtime.block_on(host.server(&database, hour(time)));
        let address = runtime.block_on(server.listen()).parse().unwrap();
        let home = Home::at(host.path("player"));
        let client = Client::new(&home, address, "Urist".parse().ok());
        Self { host, server, client, home, runtime }
    }

    /// As it is read back from the disk.
    fn download(&self) -> Hosted {
        let mut hosted = Hosted::kept(&self.home, self.client.server());
        self.client.update_hosted(&mut hosted).wait().unwrap();
        Hosted::kept(&self.home, self.client.server())
    }

    fn change_first_level(&self, from: &str, to: &str) {
        self.host.write("tournaments/cup/a.ron", &contest_text(FIRST).replace(from, to));
        self.server.app.index.replace_library(self.host.librarian().read().library);
    }

    /// Returns the notices.
    fn flush(&self) -> Vec<String> {
        let mut notices = Vec::new();
        self.client.flush(&mut notices).wait().unwrap();
        notices
    }

    fn standings(&self) -> Vec<String> {
        self.runtime.block_on(self.server.standings())
    }
}

fn titles(hosted: &Hosted) -> Vec<String> {
    hosted.levels().levels.iter().map(|level| level.title.clone()).collect()
}

#[test]
fn levels_arrive_as_they_open_or_change_and_time_is_the_servers() {
    let scene = Scene::at(0);
    let hosted = scene.download();
    assert!(titles(&hosted).is_empty());
    assert!((hour(0)..hour(1)).contains(&hosted.now()));
    assert_eq!(hosted.tournaments()[0].status(hour(0)), "round 1 opens in 1 hour");
    scene.server.set_time(hour(2));
    assert_eq!(titles(&scene.download()), ["Walk", "Walk"]);
    scene.change_first_level("Walk", "Trot");
    assert_eq!(titles(&scene.download()), ["Trot", "Walk"]);
}

#[test]
fn a_level_that_is_faulty_or_not_what_it_claims_is_left_out() {
    let scene = Scene::at(0);
    let file = |id: &str, text: &str| {
        Arc::new(LevelFile::new(Level::read(&level_text(id, 3)).unwrap(), text))
    };
    let files = [
        file("armok/first-steps", &level_text("armok/first-steps", 9)),
        file("club/disguised", &level_text("armok/sum", 3)),
        file("club/broken", "Level(\n\u{1b}"),
        file("club/sound", &level_text("club/sound", 3)),
    ];
    scene.server.app.index.replace_library(Library::new(&[], &files, Vec::new()));
    let found = scene.download().levels();
    assert!(found.levels.iter().map(|level| &level.id).eq(["club/sound"]));
    for (fault, words) in found.faults.iter().zip(["built-in", "is armok/sum", "club/broken:2:"]) {
        assert!(fault.contains(words) && !fault.contains('\u{1b}'), "{fault}");
    }
    assert_eq!(found.faults.len(), 3);
}

#[test]
fn a_queued_pass_that_arrives_late_is_told_so() {
    let scene = Scene::at(2);
    let level = scene.download().level(FIRST).unwrap().unwrap();
    scene.client.enqueue(&level, &dawdle(0), SCORE).unwrap();
    scene.server.set_time(hour(3));
    assert!(scene.flush()[0].contains("after its round had closed"));
    assert!(scene.standings().is_empty());
    assert_eq!(scene.client.view(&level, Metric::Turns).wait().unwrap().players, 1);
    assert_eq!(
        scene.client.top(&level, Metric::Turns, Period::Round, 9).wait().unwrap().players,
        0
    );
}

#[test]
fn a_pass_is_not_lost_to_a_level_that_changed_after_its_download() {
    let scene = Scene::at(2);
    let level = scene.download().level(FIRST).unwrap().unwrap();
    scene.change_first_level("100000", "50");
    scene.client.enqueue(&level, &dawdle(0), SCORE).unwrap();
    assert!(scene.flush().is_empty());
    assert_eq!(scene.standings(), ["Urist 1000"]);
}

#[test]
fn only_the_round_that_the_player_agreed_to_is_published() {
    let scene = Scene::at(2);
    scene.download().promise(&scene.home, FIRST, true).unwrap();
    let levels = scene.download().levels().levels;
    for level in &levels {
        scene.client.enqueue(level, &dawdle(0), SCORE).unwrap();
    }
    scene.flush();
    scene.server.set_time(hour(4));
    let top = |level| scene.client.view(level, Metric::Turns).wait().unwrap().rows.remove(0);
    assert!(top(&levels[0]).published && !top(&levels[1]).published);
}

#[test]
fn the_first_formats_of_both_files_still_open() {
    let (_folder, home) = copy_of_home("tournaments-1");
    let hosted = Hosted::kept(&home, &"127.0.0.1:7878".parse().unwrap());
    assert_eq!(hosted.name(), "Delvers Club");
    assert_eq!(titles(&hosted), ["Warm-up", "Two Lots", "More Lots"]);
    let written = TournamentFile::read(&home.read("tournament.ron").unwrap()).unwrap();
    let closes = hosted.tournaments()[0].rounds.iter().map(|round| round.closes);
    assert!(written.rounds.iter().map(|round| round.terms.closes).eq(closes));
}
