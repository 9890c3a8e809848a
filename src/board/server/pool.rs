//! Connections to the database, with a time limit on everything that is done with them.
//!
//! sqlx's own pool waits without limit for a connection that is handed back, so one that has gone
//! silent would keep its place for good, and hang the shutdown. Here a connection is used again
//! only if its work has finished well.

use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use sqlx::{AnyConnection, Connection};
use tokio::sync::Semaphore;
use tokio::time::timeout;

use super::database::{Database, DatabaseError, within};

const MAX_CONNECTIONS: usize = 8;
/// How long work waits for one of them.
const MAX_WAIT: Duration = Duration::from_secs(5);
const PING_TIMEOUT: Duration = Duration::from_secs(2);
const REMOTE_TIMEOUT: Duration = Duration::from_secs(8);
/// A file can be slow, but it cannot go silent.
const LOCAL_TIMEOUT: Duration = Duration::from_secs(60);
/// For saying goodbye on all of them.
const CLOSE_TIMEOUT: Duration = Duration::from_secs(2);

pub struct Pool {
    database: Database,
    permits: Semaphore,
    idle: Mutex<Vec<AnyConnection>>,
}

impl Pool {
    pub fn new(database: Database) -> Self {
        Self { database, permits: Semaphore::new(MAX_CONNECTIONS), idle: Mutex::default() }
    }

    /// If the work fails, runs out of time or is dropped, so is its connection, which rolls back.
    pub async fn run<T>(
        &self,
        work: impl AsyncFnOnce(&mut AnyConnection) -> sqlx::Result<T>,
    ) -> Result<T, DatabaseError> {
        let Ok(Ok(_permit)) = timeout(MAX_WAIT, self.permits.acquire()).await else {
            return Err(DatabaseError::Overloaded);
        };
        let mut connection = self.connection().await?;
        let limit = if self.database.is_remote() { REMOTE_TIMEOUT } else { LOCAL_TIMEOUT };
        match within(limit, work(&mut connection)).await {
            Ok(value) => {
                self.idle().push(connection);
                Ok(value)
            }
            Err(error) => {
                tracing::warn!("database: dropping a connection: {error}");
                Err(error)
            }
        }
    }

    pub async fn close(&self) {
        self.permits.close();
        let idle = std::mem::take(&mut *self.idle());
        let close_all = async {
            for connection in idle {
                _ = connection.close().await;
            }
        };
        _ = timeout(CLOSE_TIMEOUT, close_all).await;
    }

    async fn connection(&self) -> Result<AnyConnection, DatabaseError> {
        let idle = self.idle().pop();
        let Some(mut connection) = idle else { return self.database.connect().await };
        if self.database.is_remote()
            && let Err(error) = within(PING_TIMEOUT, connection.ping()).await
        {
            // After a restart or a failover the others are dead too, and each would cost a wait.
            tracing::warn!("database: dropping the idle connections: {error}");
            self.idle().clear();
            return self.database.connect().await;
        }
        Ok(connection)
    }

    fn idle(&self) -> MutexGuard<'_, Vec<AnyConnection>> {
        self.idle.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
