//! Connecting to SQLite or PostgreSQL, and bringing its tables up to date.

use std::fmt;
use std::path::PathBuf;
use std::time::Duration;

use sqlx::any::AnyPoolOptions;
use sqlx::migrate::{MigrateError, Migration, MigrationType, Migrator};
use sqlx::{AnyConnection, AnyPool, Connection, Executor, SqlSafeStr};

/// In order, and in SQL that both databases take. A released one is never edited: its checksum is stored.
const MIGRATIONS: [(&str, &str); 1] = [("boards", include_str!("migrations/1-boards.sql"))];

#[derive(Clone, PartialEq)]
pub enum Database {
    Sqlite(PathBuf),
    Postgres(String),
}

impl Database {
    /// `postgres://…`, `sqlite:PATH`, or a bare path.
    pub fn named(text: &str) -> Result<Self, String> {
        let file = text.strip_prefix("sqlite://").or(text.strip_prefix("sqlite:"));
        match file.map(|file| file.split('?').next().unwrap_or_default()).unwrap_or(text) {
            "" | ":memory:" => Err("the database must be a file, so that no score is lost".into()),
            _ if text.starts_with("postgres://") || text.starts_with("postgresql://") => {
                Ok(Self::Postgres(text.into()))
            }
            path if path.contains("://") => {
                Err("a database is postgres://…, or the path of an SQLite file".into())
            }
            path => Ok(Self::Sqlite(path.into())),
        }
    }

    pub(super) async fn connect(&self) -> Result<AnyPool, String> {
        sqlx::any::install_default_drivers();
        let (url, settings) = match self {
            Self::Sqlite(path) => {
                path.parent()
                    .map_or(Ok(()), std::fs::create_dir_all)
                    .map_err(|error| error.to_string())?;
                let escaped =
                    path.as_os_str().as_encoded_bytes().iter().map(|byte| format!("%{byte:02x}"));
                let url = format!("sqlite:{}?mode=rwc", escaped.collect::<String>());
                (url, "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL")
            }
            // A server that freezes in mid-write must not hold up the others for good.
            Self::Postgres(url) => (url.clone(), "SET idle_in_transaction_session_timeout = '10s'"),
        };
        // A pool would retry until its time is up, and then not say why.
        let first =
            tokio::time::timeout(Duration::from_secs(10), AnyConnection::connect(&url)).await;
        let mut first =
            first.map_err(|_| "it does not answer")?.map_err(|error| error.to_string())?;
        first.execute(settings).await.map_err(|error| error.to_string())?;
        migrator().run(&mut first).await.map_err(|error| match error {
            MigrateError::VersionMissing(_) => "it is from a newer version of Deepworks".into(),
            other => other.to_string(),
        })?;
        _ = first.close().await;
        let pool = AnyPoolOptions::new().max_connections(8).acquire_timeout(Duration::from_secs(5));
        let pool = pool.after_connect(move |connection, _| {
            Box::pin(async move { connection.execute(settings).await.map(drop) })
        });
        pool.test_before_acquire(matches!(self, Self::Postgres(_)))
            .connect_lazy(&url)
            .map_err(|error| error.to_string())
    }
}

fn migrator() -> Migrator {
    let migration = |((name, sql), version): ((&'static str, &'static str), i64)| {
        Migration::new(version, name.into(), MigrationType::Simple, sql.into_sql_str(), false)
    };
    Migrator::with_migrations(MIGRATIONS.into_iter().zip(1..).map(migration).collect())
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
