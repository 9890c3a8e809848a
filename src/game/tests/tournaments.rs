//! The game with a real server, whose clock the test sets.

use std::sync::Mutex;

use jiff::Timestamp;
use tokio::net::TcpListener;
use tokio::runtime::Runtime;

use super::*;
use crate::board::server::{self, Database, Folders, Librarian, Limits, Site, Store};
use crate::board::{Address, Client, Wait};
use crate::game::navigation::OpenBoards;
use crate::game::player::{ChosenServer, OfferedServer};
use crate::profile::tests::{dawdle, level_text, walk};
use crate::puzzle::Score;

const CUP: &str = r#"Tournament(version: 1, name: "Cup", rounds: [
    (level: "walk.ron", opens: "2030-01-01 01:00Z", closes: "2030-01-01 03:00Z", hide_scores: true),
])"#;

struct Club {
    address: Address,
    now: Arc<Mutex<Timestamp>>,
    runtime: Runtime,
    folder: TempDir,
}

impl Club {
    fn at_hour(hour: u32) -> Self {
        let folder = TempDir::new().unwrap();
        let home = Home::at(folder.path());
        home.write("tournaments/cup/tournament.ron", CUP).unwrap();
        home.write("tournaments/cup/walk.ron", level_text("test/walk", 3)).unwrap();
        let folders =
            Folders { levels: home.levels_dir(), tournaments: home.root().join("tournaments") };
        let library = Librarian::new(folders).read().library;
        let now = Arc::new(Mutex::new(Timestamp::UNIX_EPOCH));
        let shared = now.clone();
        let site = Site { time: Arc::new(move || *shared.lock().unwrap()), ..Site::default() };
        let limits = Limits {
            body: 1 << 20,
            time: PATIENCE,
            memory: 1 << 30,
            verifiers: 4,
            rate: 0,
            behind_proxy: false,
        };
        let runtime = Runtime::new().unwrap();
        let address = runtime.block_on(async {
            let store = Store::open(&Database::Sqlite(home.root().join("db"))).await.unwrap();
            let app = server::App::new(store, library, limits, site).await.unwrap();
            let listener = TcpListener::bind("127.0.0.1:0").await.unwrap();
            let address = listener.local_addr().unwrap().to_string();
            tokio::spawn(server::serve(app, None, listener, std::future::pending()));
            address.parse().unwrap()
        });
        let club = Self { address, now, runtime, folder };
        club.set_hour(hour);
        club
    }

    fn set_hour(&self, hour: u32) {
        *self.now.lock().unwrap() = format!("2030-01-01 {hour:02}:00Z").parse().unwrap();
    }

    fn go_online(&self, game: &mut Game) {
        let preferences = game.preferences();
        preferences.server = self.address.to_string();
        preferences.name = "Urist".into();
        preferences.online = true;
    }

    fn join(&self, game: &mut Game) {
        self.go_online(game);
        game.until(|game| game.shows("Cup"));
        game.until_idle();
    }

    fn publish_rival(&self) {
        let home = Home::at(self.folder.path().join("rival"));
        let client = Client::new(&home, self.address.clone(), "Bomrek".parse().ok());
        let score = Score { turns: 5, size: 5, workers: 1 };
        client.after_pass(&walk(), &dawdle(1), score, true, Metric::Turns).wait().receipt.unwrap();
    }
}

#[test]
fn a_round_is_awaited_played_and_then_raced() {
    let club = Club::at_hour(0);
    let mut game = Game::new();
    club.join(&mut game);
    game.click("Cup");
    assert!(game.shows("Round 1 opens in") && game.shows("Secret until it opens"));

    club.set_hour(1);
    club.publish_rival();
    game.click("Standings");
    game.until(|game| game.shows("Round 1 of Cup is open"));
    game.until_idle();
    let level = game.own_level("test/walk");
    game.go(Navigate::Level(level.clone()));
    game.write("+>>");
    game.press(Modifiers::COMMAND, Key::Enter);
    game.until(|game| game.shows("The scores are hidden"));
    assert!(game.shows("2 players") && !game.shows("Bomrek"));

    club.set_hour(3);
    game.key(Key::Escape);
    game.world().trigger(OpenBoards(level));
    game.until(|game| game.shows("You are number 1 of 2"));
    game.until_idle();
    game.click("Records");
    assert!(game.shows("1 Jan 2030"));
    game.click("Cup");
    game.until(|game| game.shows("600"));
    game.click("One level");
    // The workbench has a button of that name too, behind the dialog.
    game.ui.get_all_by_label("Race").last().unwrap().click();
    game.until(|game| *game.resource::<State<Dialog>>() == Dialog::Race);
}

#[test]
fn a_servers_level_is_kept_offline_and_gives_way_to_the_players_own() {
    let club = Club::at_hour(1);
    let mut game = Game::new();
    club.join(&mut game);
    club.runtime.shutdown_background();
    let mut game = game.restart();
    game.click("Your server");
    game.until(|game| game.shows("This may be out of date"));
    assert!(game.resource::<Levels>().is_ranked(&game.own_level("test/walk")));

    game.add_level("mine", &level_text("test/walk", 5).replace("Walk", "Mine"));
    assert_eq!(game.own_level("test/walk").title, "Mine");
    assert!(!game.resource::<Levels>().is_ranked(&walk()));
    assert!(game.shows("a level of your own has that id"));
}

#[test]
fn a_server_is_asked_for_its_levels_unbidden_only_if_the_page_offers_it() {
    let club = Club::at_hour(1);
    let mut game = Game::new();
    game.preferences().server = club.address.to_string();
    game.until_idle();
    assert!(game.resource::<ChosenServer>().hosted.is_empty());
    game.world().insert_resource(OfferedServer(Some(club.address.clone())));
    game.until(|game| game.resource::<Levels>().find("test/walk").is_some());
    let server = game.resource::<ChosenServer>();
    assert!(server.may_bring("test/walk") && !server.may_bring("test/other"));
}

#[test]
fn a_pass_left_in_the_queue_is_sent_unasked_and_told_that_it_is_late() {
    let club = Club::at_hour(3);
    let mut game = Game::new();
    let client =
        Client::new(game.resource::<DataFolder>(), club.address.clone(), "Urist".parse().ok());
    client.enqueue(&walk(), &dawdle(0), Score { turns: 3, size: 3, workers: 1 }).unwrap();
    club.go_online(&mut game);
    game.until(|game| game.shows("arrived after its round had closed"));
}
