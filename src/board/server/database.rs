//! Connecting to SQLite or PostgreSQL, and bringing its tables up to date.

use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

use sqlx::migrate::{MigrateError, Migration, MigrationType, Migrator};
use sqlx::{AnyConnection, Connection, Executor, SqlSafeStr};
use tokio::time::timeout;

/// In order, and in SQL that both databases take. A released one is never edited, as its checksum
/// is stored.
const MIGRATIONS: [(&str, &str); 3] = [
    ("boards", include_str!("migrations/1-boards.sql")),
    ("rescores", include_str!("migrations/2-rescores.sql")),
    ("tournaments", include_str!("migrations/3-tournaments.sql")),
];
const CONNECT_TIMEOUT: Duration = Duration::from_secs(5);
const MIGRATION_TIMEOUT: Duration = Duration::from_secs(120);
const SQLITE_SETTINGS: &str = "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL";
/// A connection that goes silent in mid-write must give up its lock before the next writer's
/// patience ends, and a statement that we have stopped waiting for must not linger.
const POSTGRES_SETTINGS: &str =
    "SET idle_in_transaction_session_timeout = '5s'; SET statement_timeout = '120s'";

#[derive(Clone, PartialEq)]
pub enum Database {
    Sqlite(PathBuf),
    Postgres(String),
}

#[derive(Debug, thiserror::Error)]
pub enum DatabaseError {
    #[error("the database must be a file, so that no score is lost")]
    InMemory,
    #[error("a database is postgres://…, or the path of an SQLite file")]
    UnknownKind,
    #[error("it is from a newer version of Deepworks")]
    Newer,
    #[error("it has not answered in {0:?}")]
    Silent(Duration),
    #[error("every connection to it is in use")]
    Overloaded,
    #[error(transparent)]
    Folder(#[from] std::io::Error),
    #[error(transparent)]
    Migration(MigrateError),
    #[error(transparent)]
    Sql(#[from] sqlx::Error),
}

/// Gives up on `work` after `limit`.
pub(super) async fn within<T, E: Into<DatabaseError>>(
    limit: Duration,
    work: impl Future<Output = Result<T, E>>,
) -> Result<T, DatabaseError> {
    timeout(limit, work).await.map_err(|_| DatabaseError::Silent(limit))?.map_err(Into::into)
}

impl From<MigrateError> for DatabaseError {
    fn from(error: MigrateError) -> Self {
        match error {
            MigrateError::VersionMissing(_) => Self::Newer,
            other => Self::Migration(other),
        }
    }
}

impl Database {
    /// `postgres://…`, `sqlite:PATH`, or a bare path.
    pub fn named(text: &str) -> Result<Self, DatabaseError> {
        if text.starts_with("postgres://") || text.starts_with("postgresql://") {
            return Ok(Self::Postgres(text.into()));
        }
        let path = match text.strip_prefix("sqlite://").or(text.strip_prefix("sqlite:")) {
            Some(with_options) => with_options.split('?').next().unwrap_or_default(),
            None => text,
        };
        match path {
            "" | ":memory:" => Err(DatabaseError::InMemory),
            _ if path.contains("://") => Err(DatabaseError::UnknownKind),
            _ => Ok(Self::Sqlite(path.into())),
        }
    }

    /// Whether a network lies between, which can lose a connection without a word.
    pub(super) fn is_remote(&self) -> bool {
        matches!(self, Self::Postgres(_))
    }

    /// Creates whatever is missing of the file and the tables.
    pub(super) async fn migrate(&self) -> Result<(), DatabaseError> {
        if let Self::Sqlite(path) = self
            && let Some(folder) = path.parent()
        {
            std::fs::create_dir_all(folder)?;
        }
        let mut connection = self.connect().await?;
        within(MIGRATION_TIMEOUT, migrator().run(&mut connection)).await?;
        _ = within(CONNECT_TIMEOUT, connection.close()).await;
        Ok(())
    }

    pub(super) async fn connect(&self) -> Result<AnyConnection, DatabaseError> {
        sqlx::any::install_default_drivers();
        let settings = if self.is_remote() { POSTGRES_SETTINGS } else { SQLITE_SETTINGS };
        let mut connection = within(CONNECT_TIMEOUT, AnyConnection::connect(&self.url())).await?;
        within(CONNECT_TIMEOUT, connection.execute(settings)).await?;
        Ok(connection)
    }

    fn url(&self) -> String {
        match self {
            Self::Sqlite(path) => {
                let bytes = path.as_os_str().as_encoded_bytes();
                let escaped: String = bytes.iter().map(|byte| format!("%{byte:02x}")).collect();
                format!("sqlite:{escaped}?mode=rwc")
            }
            Self::Postgres(url) => url.clone(),
        }
    }
}

fn migrator() -> Migrator {
    let mut migrations = Vec::new();
    for (version, (name, sql)) in (1..).zip(MIGRATIONS) {
        let sql = sql.into_sql_str();
        migrations.push(Migration::new(version, name.into(), MigrationType::Simple, sql, false));
    }
    Migrator::with_migrations(migrations)
}

/// Without the user, password or options that a URL may hold.
impl fmt::Display for Database {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Sqlite(path) => write!(f, "SQLite at {}", path.display()),
            Self::Postgres(_) => f.write_str("PostgreSQL"),
        }
    }
}
