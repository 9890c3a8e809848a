//! What needs PostgreSQL, a TLS proxy, a browser or minutes. `scripts/test-services` runs these.

use std::process::{Command, Stdio};

use serde_json::json;

use crate::browser::Browser;
use crate::online::{acknowledged_scores_survive_a_kill, submit};
use crate::player::*;
use crate::relay::FlakyNetwork;
use crate::server::*;

fn new_postgres() -> String {
    let cluster =
        std::env::var("DEEPWORKS_TEST_POSTGRES").expect("scripts/test-services sets this");
    let name = format!("test_{}", getrandom::u64().unwrap());
    finish(
        0,
        Command::new("psql").args([
            &format!("{cluster}/postgres"),
            "-c",
            &format!("CREATE DATABASE {name}"),
        ]),
    );
    format!("{cluster}/{name}")
}

#[test]
#[ignore = "needs PostgreSQL: run scripts/test-services"]
fn two_servers_share_one_database_and_keep_nothing_else() {
    let [urist, thief] = [(); 2].map(|()| Player::new());
    let operators = [(); 2].map(|()| Player::new());
    let database = new_postgres();
    // Both at once, so that they race to make the tables.
    let [a, b] = std::thread::scope(|scope| {
        let starting = operators
            .each_ref()
            .map(|operator| scope.spawn(|| Server::start(operator, &["--database", &database])));
        starting.map(|thread| thread.join().unwrap())
    });
    submit(&urist, 0, &a.url, "Urist", &dawdle(2));
    submit(&thief, 1, &b.url, "urist", &dawdle(0));
    submit(&urist, 0, &b.url, "Urist", &dawdle(1));
    assert_eq!(urist.board(&["--server", &a.url]), ["1 Urist 5"]);
    thief.run(0, &["serve", "remove-name", "Urist", "--database", &database]);
    assert!(
        urist.board(&["--server", &a.url]).is_empty()
            && urist.board(&["--server", &b.url]).is_empty()
    );
    assert!(
        operators.iter().all(|operator| operator.home().read_dir().unwrap().count() == 1),
        "only the log"
    );
}

#[test]
#[ignore = "needs PostgreSQL: run scripts/test-services"]
fn killing_the_server_loses_no_acknowledged_score() {
    acknowledged_scores_survive_a_kill(&["--database", &new_postgres()]);
}

#[cfg(unix)]
#[test]
#[ignore = "needs PostgreSQL: run scripts/test-services"]
fn a_silent_connection_is_dropped_and_hangs_nothing() {
    let operator = Player::new();
    let database = new_postgres();
    let cluster = database.rsplit(['@', '/']).nth(1).unwrap();
    let network = FlakyNetwork::to(cluster.into());
    let through_network = database.replace(cluster, &network.address) + "?sslmode=disable";
    let server = Server::start(&operator, &["--database", &through_network]);
    let health = || server.get("/health").0;
    let send = |name| post(&server.url, &submission(name, "+>>", false).to_string()).unwrap().0;
    assert_eq!(health(), 200);

    // In mid-write, while it holds the lock that every other write needs.
    network.silence_at("INSERT INTO entries");
    std::thread::scope(|scope| {
        let stuck = scope.spawn(|| send("Urist"));
        wait_until(|| network.is_triggered());
        assert_eq!(health(), 503);
        assert_eq!(stuck.join().unwrap(), 503);
    });
    assert_eq!(send("Urist"), 200);
    assert_eq!(health(), 200);

    // More often than there are connections, so that none can be lost for good.
    for _ in 0..9 {
        network.silence_open_connections();
        assert_eq!(send("Bomrek"), 200);
    }
    assert_eq!(operator.board(&["--server", &server.url]), ["1 Urist 3", "2 Bomrek 3"]);

    network.go_down();
    assert_eq!(health(), 503);
    assert_eq!(send("Dodok"), 503);
    let log = server.stop(&operator);
    assert!(log.contains("dropping a connection: it has not answered"), "{log}");
}

#[test]
#[ignore = "verifies a solution to every level: run scripts/test-services"]
fn the_first_releases_server_gets_every_honest_entry_back_across_a_kill() {
    let operator = Player::from_first_release();
    let levels = |server: &Server| server.json("/api/v1/levels").as_array().unwrap().clone();
    let left = |server: &Server| -> u64 {
        levels(server).iter().map(|level| level["rescoring"].as_u64().unwrap()).sum()
    };
    let killed = Server::start(&operator, &["--rate", "0"]);
    let at_first = left(&killed);
    assert!(at_first > 10, "{at_first}");
    wait_until(|| left(&killed) <= at_first / 2);
    drop(killed);

    let server = Server::start(&operator, &["--rate", "0"]);
    assert!(left(&server) <= at_first / 2);
    wait_until(|| left(&server) == 0);
    let mut entries = Vec::new();
    for level in levels(&server) {
        let board = format!("/api/v1/boards/{}?player=par", level["id"].as_str().unwrap());
        let own = &server.json(&board)["own"];
        assert_ne!(own["medal"], "bronze", "{level}");
        entries.extend(own["entry"].as_u64());
    }
    entries.sort_unstable();
    assert_eq!(entries, (1..=62).collect::<Vec<_>>());
    assert_eq!(server.json("/api/v1/boards/conker/enquiries")["rows"][0]["name"], "best");
}

#[test]
#[ignore = "needs openssl and socat: run scripts/test-services"]
fn https_works_with_a_trusted_certificate_only() {
    let [operator, urist] = [(); 2].map(|()| Player::new());
    let server = Server::start(&operator, &[]);
    let port = free_port();
    for details in [
        "-subj /CN=authority -keyout ca.key -out ca.pem",
        "-subj /CN=server -keyout server.key -out server.pem -CA ca.pem -CAkey ca.key \
         -addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE",
    ] {
        let request = format!(
            "req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 1 {details}"
        );
        finish(
            0,
            Command::new("openssl").args(request.split_whitespace()).current_dir(operator.home()),
        );
    }
    let front = format!(
        "OPENSSL-LISTEN:{port},bind=127.0.0.1,fork,reuseaddr,verify=0,\
         cert=server.pem,key=server.key"
    );
    let mut proxy = Command::new("socat");
    proxy
        .args([front, server.url.replace("http://", "TCP:")])
        .current_dir(operator.home())
        .stderr(Stdio::null());
    let mut proxy = Running(proxy.spawn().unwrap());
    await_port(&mut proxy, port);

    let url = format!("https://127.0.0.1:{port}");
    assert!(submit(&urist, 1, &url, "Urist", "+>>").contains("certificate"));
    let mut trusting =
        urist.command(&["submit", LEVEL, "a.armok", "--server", &url, "--name", "Urist"]);
    assert!(
        finish(0, trusting.env("SSL_CERT_FILE", operator.home().join("ca.pem")))
            .contains("rank 1 of 1")
    );
}

#[test]
#[ignore = "needs chromium and chromedriver: run scripts/test-services"]
fn the_pages_work_in_a_browser() {
    let operator = Player::new();
    let server = Server::start(&operator, &[]);
    let markup = "</code></pre><img src=x onerror=\"document.title='run'\">\
        <script>document.title='run'</script>&amp;";
    let source = format!("+>>+>> # {markup}");
    server.enter("O'Brien", &source, true);
    (1..30).for_each(|count| server.enter(&format!("{count:W>24}"), &dawdle(count), false));

    let browser = Browser::open(&server.url);
    let look = |selector| {
        assert_eq!(
            browser.eval("getComputedStyle(document.body).backgroundColor"),
            "rgb(14, 13, 22)"
        );
        assert_eq!(browser.eval("document.querySelectorAll('script, img').length"), 0);
        for width in [400, 1280] {
            browser.resize(width);
            assert_eq!(
                browser.eval("document.documentElement.scrollWidth <= innerWidth"),
                true,
                "{selector}"
            );
        }
        browser.eval(&format!("document.querySelector({}).textContent", json!(selector)))
    };
    assert_eq!(look(".hero .name"), "O'Brien");
    browser.follow(&format!("a[href='boards/{LEVEL}']"));
    assert!(look(".chart rect title").as_str().unwrap().ends_with("2 players"));
    browser.follow("a[rel=next]");
    assert_eq!(look(".ranks td"), "26");
    browser.follow(".tabs a:nth-child(3)");
    browser.fill("input[name=player]", "o'brien");
    browser.follow("button");
    assert_eq!(look(".own td"), "30");
    browser.follow(".own a");
    assert_eq!(look("pre"), source);
    assert!(
        Player::new()
            .run(0, &["import", look(".share").as_str().unwrap()])
            .contains("O'Brien passed")
    );
    browser.follow("a[href=overall]");
    browser.fill("input[name=player]", "\"><img src=x>");
    browser.follow("button");
    assert_eq!(look("q"), "\"><img src=x>");
}
