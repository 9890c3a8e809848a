//! `deepworks serve remove-name` and `remove-entry`.

use std::process::ExitCode;

use super::refusal::say;
use super::{Exit, Refusal, files};
use crate::board::Name;
use crate::board::server::{Database, Store};
use crate::machine::counted;

#[derive(clap::Subcommand)]
pub(super) enum Removal {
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

pub(super) async fn open(database: &Database) -> Result<Store, Refusal> {
    let opened = Store::open(database).await;
    opened.map_err(|why| Refusal::new(format!("{database} cannot be used: {why}")))
}

pub(super) async fn remove(removal: &Removal, database: &Database) -> Exit {
    if matches!(database, Database::Sqlite(path) if !path.exists()) {
        return Err(Refusal::new(format!("there is no {database}; give the server's --database")));
    }
    let store = open(database).await?;
    let exit = match removal {
        Removal::RemoveName { name, block } => remove_name(&store, name, *block).await,
        Removal::RemoveEntry { entry } => remove_entry(&store, *entry).await,
    };
    store.close().await;
    exit
}

async fn remove_name(store: &Store, name: &Name, block: bool) -> Exit {
    let done = match store.remove_name(name, block).await.map_err(Refusal::new)? {
        _ if block => format!("{name} is off the boards, and blocked\n"),
        Some(entries) => format!("removed {name} and {}\n", counted(entries, "solution")),
        None => {
            say(format_args!("nobody is called {name}"));
            return Ok(ExitCode::FAILURE);
        }
    };
    files::print(done)?;
    Ok(ExitCode::SUCCESS)
}

async fn remove_entry(store: &Store, entry: i64) -> Exit {
    if !store.remove_entry(entry).await.map_err(Refusal::new)? {
        say(format_args!("there is no entry {entry}"));
        return Ok(ExitCode::FAILURE);
    }
    files::print(format!("removed entry {entry}\n"))?;
    Ok(ExitCode::SUCCESS)
}
