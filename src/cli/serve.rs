//! `deepworks serve`.

use std::io;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::value_parser;
use tokio::net::TcpListener;

use super::refusal::say;
use super::removal::{Removal, open, remove};
use super::{Exit, Refusal, files};
use crate::board::schedule::MAX_TITLE;
use crate::board::server::{
    self, App, Database, FRONT_FILE, Folders, Librarian, Library, Limits, Reading, Site,
};
use crate::machine::counted;
use crate::profile::Home;

/// How long threads that are still at work may hold up the exit.
const EXIT_TIMEOUT: Duration = Duration::from_secs(2);

/// Run a leaderboard server
#[derive(clap::Args)]
#[command(after_help = "Examples:
  deepworks serve
  deepworks serve --listen 0.0.0.0:7878 --database postgres://deepworks@localhost/deepworks
  deepworks serve --name \"Delvers Club\" --tournaments tournaments --web site
  deepworks serve remove-name Urist")]
pub(super) struct Args {
    /// The address and port to listen on; port 0 takes a free one
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:7878")]
    listen: String,
    /// postgres://… or an SQLite file [default: $DEEPWORKS_DATABASE, else board.sqlite in the data
    /// folder]
    #[arg(long, value_name = "URL", global = true)]
    database: Option<String>,
    /// A folder of levels to serve beside the campaign [default: levels in the data folder]
    #[arg(long, value_name = "DIR", global = true)]
    levels: Option<PathBuf>,
    /// A folder with a folder for each tournament [default: tournaments in the data folder]
    #[arg(long, value_name = "DIR", global = true)]
    tournaments: Option<PathBuf>,
    /// What the pages and the game call this server
    #[arg(long, value_name = "TEXT", value_parser = parse_title)]
    name: Option<String>,
    /// Serve the game for browsers at /play/, from this folder written by scripts/web
    #[arg(long, value_name = "DIR")]
    web: Option<PathBuf>,
    /// The largest submission, in KiB
    #[arg(long, value_name = "KIB", default_value_t = 1024)]
    #[arg(value_parser = value_parser!(u32).range(1..=16_384))]
    max_body: u32,
    /// The longest that one verification may take
    #[arg(long, value_name = "SECONDS", default_value_t = 10)]
    #[arg(value_parser = value_parser!(u32).range(1..=25))]
    max_seconds: u32,
    /// The most memory that one solution's machines may hold, in MiB
    #[arg(long, value_name = "MIB", default_value_t = 256)]
    #[arg(value_parser = value_parser!(u32).range(1..=4095))]
    max_memory: u32,
    /// Verifications at once [default: the number of cores]
    #[arg(long, value_name = "N", value_parser = value_parser!(u16).range(1..=256))]
    verifiers: Option<u16>,
    /// Requests a minute from one address; 0 for no limit
    #[arg(long, value_name = "N", default_value_t = 600)]
    rate: u32,
    /// Take each client's address from the X-Forwarded-For header of a reverse proxy
    #[arg(long)]
    behind_proxy: bool,
    #[command(subcommand)]
    task: Option<Task>,
}

#[derive(clap::Subcommand)]
enum Task {
    /// Look for mistakes in the levels and the tournaments, and list the rounds
    Check,
    #[command(flatten)]
    Remove(Removal),
}

impl Args {
    fn database(&self, home: &Home) -> Result<Database, Refusal> {
        let from_environment =
            std::env::var("DEEPWORKS_DATABASE").ok().filter(|url| !url.is_empty());
        match self.database.clone().or(from_environment) {
            Some(url) => Database::named(&url).map_err(Refusal::new),
            None => Ok(Database::Sqlite(home.root().join("board.sqlite"))),
        }
    }

    fn librarian(&self, home: &Home) -> Result<Librarian, Refusal> {
        let mut given = self.levels.iter().chain(&self.tournaments);
        if let Some(folder) = given.find(|folder| !folder.is_dir()) {
            return Err(Refusal::new(format!("{} is not a folder", folder.display())));
        }
        Ok(Librarian::new(Folders {
            levels: self.levels.clone().unwrap_or_else(|| home.levels_dir()),
            tournaments: self
                .tournaments
                .clone()
                .unwrap_or_else(|| home.root().join("tournaments")),
        }))
    }

    fn site(&self) -> Result<Site, Refusal> {
        if let Some(folder) = self.web.as_ref().filter(|web| !web.join(FRONT_FILE).is_file()) {
            let folder = folder.display();
            return Err(Refusal::new(format!(
                "{folder} has no {FRONT_FILE}; scripts/web writes it"
            )));
        }
        Ok(Site { name: self.name.clone(), web: self.web.clone(), ..Site::default() })
    }

    fn limits(&self) -> Limits {
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        Limits {
            body: self.max_body as usize * 1024,
            time: Duration::from_secs(self.max_seconds.into()),
            memory: self.max_memory as usize * 1024 * 1024,
            verifiers: self.verifiers.map_or_else(cores, usize::from),
            rate: self.rate,
            behind_proxy: self.behind_proxy,
        }
    }
}

fn parse_title(text: &str) -> Result<String, String> {
    let is_sound = (1..=MAX_TITLE).contains(&text.trim().chars().count());
    is_sound.then(|| text.trim().into()).ok_or(format!("it must have 1 to {MAX_TITLE} characters"))
}

pub(super) fn run(args: Args) -> Exit {
    let home = Home::locate();
    let database = args.database(&home)?;
    let runtime = tokio::runtime::Runtime::new().map_err(Refusal::new)?;
    let exit = match &args.task {
        Some(Task::Check) => check(args.librarian(&home)?),
        Some(Task::Remove(removal)) => runtime.block_on(remove(removal, &database)),
        None => runtime.block_on(serve(&args, &home, &database)),
    };
    runtime.shutdown_timeout(EXIT_TIMEOUT);
    exit
}

async fn serve(args: &Args, home: &Home, database: &Database) -> Exit {
    // A log that nobody reads any more must not take the server down.
    tracing_subscriber::fmt()
        .with_writer(io::stderr)
        .with_ansi(false)
        .with_target(false)
        .log_internal_errors(false)
        .init();
    let site = args.site()?;
    let mut librarian = args.librarian(home)?;
    let library = first_library(&mut librarian)?;
    let cannot_listen = |error| Refusal::new(format!("cannot listen on {}: {error}", args.listen));
    let listener = TcpListener::bind(&args.listen).await.map_err(cannot_listen)?;
    let address = listener.local_addr().map_err(cannot_listen)?;
    let store = open(database).await?;
    tracing::info!("serving {} from {database}", counted(library.level_count(), "level"));
    let app = App::new(store, library, args.limits(), site).await.map_err(Refusal::new)?;
    let stop = stop_signal().map_err(Refusal::new)?;
    _ = files::print(format!("listening on http://{address}\n"));
    server::serve(app, Some(librarian), listener, stop).await.map_err(Refusal::new)?;
    Ok(ExitCode::SUCCESS)
}

/// A faulty level is logged and left out. A faulty tournament stops the server, whose players would
/// otherwise have their passes refused.
fn first_library(librarian: &mut Librarian) -> Result<Library, Refusal> {
    let Reading { library, faults } = librarian.read();
    if let Some(fault) = faults.grave.into_iter().next() {
        return Err(fault.into());
    }
    for fault in faults.other {
        tracing::warn!("{fault}");
    }
    for line in library.timetable() {
        tracing::info!("{line}");
    }
    Ok(library)
}

fn check(mut librarian: Librarian) -> Exit {
    let Reading { library, faults } = librarian.read();
    if let Some(fault) = faults.grave.into_iter().next() {
        return Err(fault.into());
    }
    for fault in &faults.other {
        say(format_args!("warning: {fault}"));
    }
    let rounds = library.timetable();
    let summary =
        if rounds.is_empty() { "There is no tournament.".into() } else { rounds.join("\n") };
    files::print(summary + "\n")?;
    Ok(if faults.other.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

#[cfg(unix)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let mut interrupt = signal(SignalKind::interrupt())?;
    let mut terminate = signal(SignalKind::terminate())?;
    Ok(async move {
        tokio::select! { _ = interrupt.recv() => {}, _ = terminate.recv() => {} }
    })
}

#[cfg(not(unix))]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    Ok(async { _ = tokio::signal::ctrl_c().await })
}
