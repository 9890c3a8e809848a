//! Measures a real server over loopback: verified submissions, reads of a crowded board, and
//! running entries again after a change of rules.
//!
//! `cargo bench --no-default-features --features server --bench board_load [-- --help]`

mod solutions;

use std::io::{BufRead, BufReader};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::{Duration, Instant};

use clap::Parser;
use serde_json::{Value, json};
use ureq::Agent;

/// The crowded board's level, where solutions with many different scores are easy to make.
const CROWDED: &str = "armok/first-steps";
/// About the median of the generated levels in the time that it takes to verify.
const MEDIAN: &str = "orcish/secret-orders";
/// The server's own level. It is filled under rules with one empty case, and then gets those of
/// [`MEDIAN`].
const CHANGING: &str = "load/changing";
const FIRST_RULES: &str = r#"Level(version: 2, id: "load/changing", title: "Changing", brief: "",
    parts: [(language: Orcish(goals: [Forgot(werd: "zz")]))], output: Ignored, turn_limit: 999)"#;
/// No phase takes longer, however slow the machine.
const DEADLINE: Duration = Duration::from_secs(600);

#[derive(Parser)]
struct Args {
    /// Levels with one part, whose best solutions are submitted
    #[arg(long, default_values = ["armok/hello-world", MEDIAN])]
    level: Vec<String>,
    /// For each of those levels
    #[arg(long, default_value_t = 2000)]
    submissions: usize,
    /// Players on the crowded board
    #[arg(long, default_value_t = 100_000)]
    entries: usize,
    #[arg(long, default_value_t = 5000)]
    reads: usize,
    /// For how many seconds as many entries are watched being run again; 0 leaves that out
    #[arg(long, default_value_t = 60)]
    rescoring: u64,
    /// Connections that submit at once
    #[arg(long, default_value_t = 16)]
    clients: usize,
    /// An empty database [default: that of scripts/with-postgres, or a temporary SQLite file]
    #[arg(long)]
    database: Option<String>,
    /// Cargo passes this
    #[arg(long, hide = true)]
    bench: bool,
}

struct Server {
    process: Child,
    api: String,
}

impl Drop for Server {
    fn drop(&mut self) {
        _ = self.process.kill().and_then(|()| self.process.wait());
    }
}

impl Server {
    fn start(home: &Path, database: Option<&str>) -> Self {
        let mut command = Command::new(env!("CARGO_BIN_EXE_deepworks"));
        command
            .args(["serve", "--listen", "127.0.0.1:0", "--rate", "0"])
            .env("DEEPWORKS_HOME", home);
        command.env("DEEPWORKS_DATABASE", database.unwrap_or_default());
        let log = std::fs::File::create(home.join("log")).unwrap();
        let mut process = command.stdout(Stdio::piped()).stderr(log).spawn().unwrap();
        let mut lines = BufReader::new(process.stdout.take().unwrap()).lines();
        let line = lines.next().expect("the server starts").unwrap();
        Self { process, api: line.replace("listening on ", "") + "/api/v1" }
    }

    /// Under a new name each time, so that every one is verified and stored.
    fn submit(&self, agent: &Agent, level: &str, player: usize, source: &str) {
        let request = agent.post(format!("{}/submissions", self.api));
        let request = request.header("authorization", format!("Bearer {player:032}"));
        let body = json!({"level": level, "name": format!("load {player}"), "sources": [source]});
        let receipt: Value = request.send_json(body).unwrap().body_mut().read_json().unwrap();
        assert_eq!(receipt["improved"], true, "the database must start empty");
    }

    /// The top ten, a player's rank, the histogram and the front, as the game asks for them.
    fn read(&self, agent: &Agent, level: &str, player: usize) -> Value {
        let metric = ["turns", "size", "workers"][player % 3];
        let request =
            agent.get(format!("{}/boards/{level}?metric={metric}&player=load+{player}", self.api));
        request.call().unwrap().body_mut().read_json().unwrap()
    }
}

fn new_agent() -> Agent {
    Agent::config_builder().proxy(None).timeout_global(Some(DEADLINE)).build().new_agent()
}

/// Does `job` for each number below `count`, and reports the rate and the latencies.
fn measure(title: &str, count: usize, clients: usize, job: impl Fn(&Agent, usize) + Sync) {
    let next = AtomicUsize::new(0);
    let start = Instant::now();
    let client = || {
        let agent = new_agent();
        let numbers = std::iter::repeat_with(|| next.fetch_add(1, Relaxed));
        let timed = numbers.take_while(|&number| number < count && start.elapsed() < DEADLINE).map(
            |number| {
                let sent = Instant::now();
                job(&agent, number);
                sent.elapsed()
            },
        );
        timed.collect::<Vec<_>>()
    };
    let mut times: Vec<_> = std::thread::scope(|scope| {
        let threads: Vec<_> = (0..clients).map(|_| scope.spawn(client)).collect();
        threads.into_iter().flat_map(|thread| thread.join().unwrap()).collect()
    });
    let done = times.len();
    let rate = times.len() as f64 / start.elapsed().as_secs_f64();
    times.sort();
    let [median, p99] =
        [50, 99].map(|percent| times.get(done * percent / 100).copied().unwrap_or_default());
    println!(
        "{title}: {done} over {clients} connections, {rate:.0} a second, \
         median {median:.2?}, p99 {p99:.2?}"
    );
}

fn best_source(level: &str) -> String {
    let [file] = &solutions::best_solution(level)[..] else { panic!("{level} has several parts") };
    std::fs::read_to_string(file).unwrap()
}

/// Fills a level, changes its rules, and reports how fast the entries come back.
fn measure_rescoring(server: &Server, level_file: &Path, args: &Args) {
    let source = best_source(MEDIAN);
    let enter = |agent: &Agent, player| server.submit(agent, CHANGING, player, &source);
    measure(&format!("fill {CHANGING}"), args.entries, args.clients, enter);

    let median = Path::new(env!("CARGO_MANIFEST_DIR")).join(format!("levels/{MEDIAN}.ron"));
    let rules = std::fs::read_to_string(median).unwrap().replace(MEDIAN, CHANGING);
    std::fs::write(level_file, rules).unwrap();
    let agent = new_agent();
    let left = || server.read(&agent, CHANGING, 0)["rescoring"].as_u64().unwrap();
    let changed = Instant::now();
    let mut slowest = Duration::ZERO;
    let mut left_at_start = 0;
    while left_at_start == 0 {
        assert!(changed.elapsed() < DEADLINE, "the server has not taken up the new rules");
        let asked = Instant::now();
        left_at_start = left();
        slowest = slowest.max(asked.elapsed());
    }
    println!("the slowest read across the change of rules: {slowest:.2?}");

    let start = Instant::now();
    let read = |agent: &Agent, player| _ = server.read(agent, CROWDED, player);
    measure("read while entries are run again", args.reads, 4, read);
    std::thread::sleep(Duration::from_secs(args.rescoring).saturating_sub(start.elapsed()));
    let done = left_at_start - left();
    let rate = done as f64 / start.elapsed().as_secs_f64();
    let minutes = args.entries as f64 / rate / 60.0;
    println!("run again: {done}, {rate:.1} a second; all would take {minutes:.0} minutes");
}

fn varied(player: usize) -> String {
    format!("+{}>>{}", "><".repeat(player * 7 % 45), "+>>".repeat(player % 11))
}

fn main() {
    let args = Args::parse();
    // On the build's disk, since a temporary folder may be in memory, where flushing is free.
    let home = tempfile::tempdir_in(env!("CARGO_TARGET_TMPDIR")).unwrap();
    let level_file = home.path().join("levels/changing.ron");
    std::fs::create_dir(home.path().join("levels")).unwrap();
    std::fs::write(&level_file, FIRST_RULES).unwrap();
    let cluster = std::env::var("DEEPWORKS_TEST_POSTGRES").ok();
    let database = args.database.clone().or(cluster.map(|cluster| cluster + "/postgres"));
    let server = Server::start(home.path(), database.as_deref());
    for level in &args.level {
        let source = best_source(level);
        let submit = |agent: &Agent, player| server.submit(agent, level, player, &source);
        measure(&format!("submit {level}"), args.submissions, args.clients, submit);
    }
    let enter = |agent: &Agent, player| server.submit(agent, CROWDED, player, &varied(player));
    measure(&format!("fill {CROWDED}"), args.entries, args.clients, enter);
    measure("first read", 1, 1, |agent, _| {
        println!("{} players on the board", server.read(agent, CROWDED, 0)["players"])
    });
    let read = |agent: &Agent, number: usize| {
        _ = server.read(agent, CROWDED, number * 7919 % args.entries.max(1))
    };
    measure("read", args.reads, 4, read);
    std::thread::scope(|scope| {
        let writing = scope.spawn(|| {
            measure("  submit meanwhile", args.reads, 1, |agent, number| {
                enter(agent, args.entries + number)
            });
        });
        measure("read during submissions", args.reads, 4, read);
        writing.join().unwrap();
    });
    if args.rescoring > 0 {
        measure_rescoring(&server, &level_file, &args);
    }
}
