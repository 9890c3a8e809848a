//! `deepworks serve`, and the operator's commands.

use std::io;
use std::path::PathBuf;
use std::process::ExitCode;
use std::time::Duration;

use clap::value_parser;
use tokio::net::TcpListener;

use super::refusal::say;
use super::{Exit, Refusal, files};
use crate::board::Name;
use crate::board::server::{self, App, Database, Limits, Store};
use crate::machine::counted;
use crate::profile::{Home, levels_in};
use crate::puzzle;

/// Run a leaderboard server
#[derive(clap::Args)]
#[command(after_help = "Examples:
  deepworks serve
  deepworks serve --listen 0.0.0.0:7878 --database postgres://deepworks@localhost/deepworks
  deepworks serve remove-name Urist")]
pub(super) struct Args {
    /// The address and port to listen on; port 0 takes a free one
    #[arg(long, value_name = "ADDR", default_value = "127.0.0.1:7878")]
    listen: String,
    /// postgres://… or an SQLite file [default: $DEEPWORKS_DATABASE, else board.sqlite in the data folder]
    #[arg(long, value_name = "URL", global = true)]
    database: Option<String>,
    /// A folder of levels to serve beside the campaign [default: levels in the data folder]
    #[arg(long, value_name = "DIR")]
    levels: Option<PathBuf>,
    /// The largest submission, in KiB
    #[arg(long, value_name = "KIB", default_value_t = 1024, value_parser = value_parser!(u32).range(1..=16_384))]
    max_body: u32,
    /// The longest that one verification may take
    #[arg(long, value_name = "SECONDS", default_value_t = 10, value_parser = value_parser!(u32).range(1..=25))]
    max_seconds: u32,
    /// The most memory that one solution's machines may hold, in MiB
    #[arg(long, value_name = "MIB", default_value_t = 256, value_parser = value_parser!(u32).range(1..=4095))]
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
    removal: Option<Removal>,
}

#[derive(clap::Subcommand)]
enum Removal {
    /// Remove a name and all of its entries, which frees it. Running servers follow at once
    RemoveName {
        name: Name,
        /// Keep anyone from claiming it again
        #[arg(long)]
        block: bool,
    },
    /// Remove one entry, by the number that `board --server URL --json` gives
    RemoveEntry { entry: i64 },
}

pub(super) fn run(mut args: Args) -> Exit {
    let home = Home::locate();
    let named = args
        .database
        .take()
        .or(std::env::var("DEEPWORKS_DATABASE").ok().filter(|url| !url.is_empty()));
    let database = named.map_or(Ok(Database::Sqlite(home.root().join("board.sqlite"))), |url| {
        Database::named(&url)
    });
    let database = database.map_err(Refusal::new)?;
    let runtime = tokio::runtime::Runtime::new().map_err(Refusal::new)?;
    match args.removal.take() {
        Some(removal) => runtime.block_on(remove(removal, &database)),
        None => runtime.block_on(serve(args, &home, &database)),
    }
}

async fn serve(args: Args, home: &Home, database: &Database) -> Exit {
    // A log that nobody reads any more must not take the server down.
    tracing_subscriber::fmt()
        .with_writer(io::stderr)
        .with_ansi(false)
        .with_target(false)
        .log_internal_errors(false)
        .init();
    if let Some(folder) = args.levels.as_ref().filter(|folder| !folder.is_dir()) {
        return Err(Refusal::new(format!("{} is not a folder", folder.display())));
    }
    let (own, errors) = levels_in(&args.levels.unwrap_or_else(|| home.levels_dir()));
    errors.iter().for_each(|error| tracing::warn!("{error}"));
    let levels: Vec<_> = puzzle::built_in().iter().cloned().chain(own).collect();
    let limits = Limits {
        body: args.max_body as usize * 1024,
        time: Duration::from_secs(args.max_seconds.into()),
        memory: (args.max_memory as usize) << 20,
        verifiers: args.verifiers.map_or_else(
            || std::thread::available_parallelism().map_or(1, usize::from),
            usize::from,
        ),
        rate: args.rate,
        behind_proxy: args.behind_proxy,
    };
    let cannot_listen = |error| Refusal::new(format!("cannot listen on {}: {error}", args.listen));
    let listener = TcpListener::bind(&args.listen).await.map_err(cannot_listen)?;
    let address = listener.local_addr().map_err(cannot_listen)?;
    let store = Store::open(database).await.map_err(Refusal::new)?;
    tracing::info!("serving {} from {database}", counted(levels.len(), "level"));
    let app = App::new(store, levels, limits).await.map_err(Refusal::new)?;
    let stop = stop_signal().map_err(Refusal::new)?;
    _ = files::print(format!("listening on http://{address}\n"));
    server::serve(app, listener, stop).await.map(|()| ExitCode::SUCCESS).map_err(Refusal::new)
}

#[cfg(unix)]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    use tokio::signal::unix::{SignalKind, signal};
    let (mut interrupt, mut terminate) =
        (signal(SignalKind::interrupt())?, signal(SignalKind::terminate())?);
    Ok(async move {
        tokio::select! { _ = interrupt.recv() => {}, _ = terminate.recv() => {} }
    })
}

#[cfg(not(unix))]
fn stop_signal() -> io::Result<impl Future<Output = ()>> {
    Ok(async { _ = tokio::signal::ctrl_c().await })
}

async fn remove(removal: Removal, database: &Database) -> Exit {
    if matches!(database, Database::Sqlite(path) if !path.exists()) {
        return Err(Refusal::new(format!("there is no {database}; give the server's --database")));
    }
    let store = Store::open(database).await.map_err(Refusal::new)?;
    let outcome = match removal {
        Removal::RemoveName { name, block } => {
            match store.remove_name(&name, block).await.map_err(Refusal::new)? {
                _ if block => Ok(format!("{name} is off the boards, and blocked")),
                Some(entries) => Ok(format!("removed {name} and {}", counted(entries, "solution"))),
                None => Err(format!("nobody is called {name}")),
            }
        }
        Removal::RemoveEntry { entry } => {
            match store.remove_entry(entry).await.map_err(Refusal::new)? {
                true => Ok(format!("removed entry {entry}")),
                false => Err(format!("there is no entry {entry}")),
            }
        }
    };
    store.close().await;
    match outcome {
        Ok(done) => files::print(done + "\n").map(|()| ExitCode::SUCCESS),
        Err(why) => {
            say(why);
            Ok(ExitCode::FAILURE)
        }
    }
}
