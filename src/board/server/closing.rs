//! Closing a round. That is a write like any other, so all servers agree on what came before it.

use jiff::Timestamp;
use sqlx::any::AnyRow;
use sqlx::{AnyConnection, Connection, Row, query, query_scalar};

use super::database::DatabaseError;
use super::entry::Exposure;
use super::queries;
use super::store::{ONE_CHANGE, Store};
use crate::puzzle::Level;

/// A round that has closed.
#[derive(Clone, Debug, PartialEq)]
pub struct Closing {
    pub level: String,
    /// In milliseconds. A host who moves the time has made another round of the level.
    pub closes: i64,
    /// The hash of the level's rules then.
    pub rules: String,
    pub cases: usize,
}

/// Keeps a round from closing.
pub struct Hold(i64);

impl Store {
    /// Those made up to this revision.
    pub(super) async fn closings(&self, latest: i64) -> Result<Vec<Closing>, DatabaseError> {
        let read = self.0.run(async |db| {
            let select =
                query("SELECT level, closes, rules, cases FROM closings WHERE revision <= $1");
            select.bind(latest).fetch_all(db).await?.iter().map(read_closing).collect()
        });
        read.await
    }

    pub(super) async fn hold(
        &self,
        level: &str,
        expires: Timestamp,
    ) -> Result<Hold, DatabaseError> {
        let id = getrandom::u64().map_or(expires.as_millisecond(), u64::cast_signed);
        let write = self.0.run(async |db| {
            let insert = query("INSERT INTO holds (id, level, expires) VALUES ($1, $2, $3)");
            insert.bind(id).bind(level).bind(expires.as_millisecond()).execute(db).await
        });
        write.await.map(|_| Hold(id))
    }

    pub(super) async fn release(&self, Hold(id): Hold) -> Result<(), DatabaseError> {
        let delete = async |db: &mut AnyConnection| {
            query("DELETE FROM holds WHERE id = $1").bind(id).execute(db).await
        };
        self.0.run(delete).await.map(drop)
    }

    /// Freezes the standings and publishes what was promised, unless the round is held.
    pub(super) async fn close_round(
        &self,
        level: &Level,
        closes: Timestamp,
        now: Timestamp,
    ) -> Result<(), DatabaseError> {
        let write = self.0.run(async |db| {
            if is_held(db, &level.id, now).await? {
                return Ok(());
            }
            let mut db = db.begin().await?;
            let revision = queries::advance_clock(&mut db, ONE_CHANGE).await?;
            if is_closed(&mut db, &level.id, closes).await? {
                return db.rollback().await;
            }
            add_closing(&mut db, level, closes, revision).await?;
            keep_promises(&mut db, &level.id, revision).await?;
            let expired = query("DELETE FROM holds WHERE level = $1").bind(&level.id);
            expired.execute(&mut *db).await?;
            db.commit().await?;
            tracing::info!("the round on {} has closed", level.id);
            Ok(())
        });
        write.await
    }
}

pub async fn is_closed(
    db: &mut AnyConnection,
    level: &str,
    closes: Timestamp,
) -> sqlx::Result<bool> {
    let count = query_scalar("SELECT COUNT(*) FROM closings WHERE level = $1 AND closes = $2");
    let count: i64 = count.bind(level).bind(closes.as_millisecond()).fetch_one(db).await?;
    Ok(count > 0)
}

async fn is_held(db: &mut AnyConnection, level: &str, now: Timestamp) -> sqlx::Result<bool> {
    let count = query_scalar("SELECT COUNT(*) FROM holds WHERE level = $1 AND expires > $2");
    let count: i64 = count.bind(level).bind(now.as_millisecond()).fetch_one(db).await?;
    Ok(count > 0)
}

async fn add_closing(
    db: &mut AnyConnection,
    level: &Level,
    closes: Timestamp,
    revision: i64,
) -> sqlx::Result<()> {
    query(
        "INSERT INTO closings (level, closes, revision, rules, cases) VALUES ($1, $2, $3, $4, $5)",
    )
    .bind(&level.id)
    .bind(closes.as_millisecond())
    .bind(revision)
    .bind(level.rules_hash())
    .bind(level.case_count() as i64)
    .execute(db)
    .await?;
    Ok(())
}

async fn keep_promises(db: &mut AnyConnection, level: &str, revision: i64) -> sqlx::Result<()> {
    query("UPDATE entries SET published = $1, revision = $2 WHERE level = $3 AND published = $4")
        .bind(Exposure::Public as i64)
        .bind(revision)
        .bind(level)
        .bind(Exposure::Promised as i64)
        .execute(db)
        .await?;
    Ok(())
}

fn read_closing(row: &AnyRow) -> sqlx::Result<Closing> {
    Ok(Closing {
        level: row.try_get("level")?,
        closes: row.try_get("closes")?,
        rules: row.try_get("rules")?,
        cases: row.try_get::<i64, _>("cases")? as usize,
    })
}
