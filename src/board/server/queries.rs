//! The SQL, a statement to a function, in a dialect that both databases take.

use std::ops::RangeInclusive;

use jiff::Timestamp;
use sqlx::{AnyConnection, Result, Row, query, query_scalar};

use super::entry::{Arrival, Clock, Entry, Exposure, OwnEntry, Run, Sent, Verified};
use super::rows::{read_entries, read_own_entry};
use crate::board::name::Name;
use crate::puzzle::Solution;

/// Selects entries, with a row for each of their rescores.
macro_rules! entries_where {
    ($condition:literal) => {
        concat!(
            "SELECT id, level, e.player, name, published, received, e.rules, e.turns, e.size,
                e.workers, e.medal, r.rules AS new_rules, r.turns AS new_turns, r.size AS new_size,
                r.workers AS new_workers, r.medal AS new_medal
            FROM entries e
            JOIN players p ON p.player = e.player
            LEFT JOIN rescores r ON r.entry = e.id
            WHERE ",
            $condition
        )
    };
}

pub async fn clock(db: &mut AnyConnection) -> Result<Clock> {
    let row = query("SELECT revision, removals FROM clock").fetch_one(db).await?;
    Ok(Clock { revision: row.try_get("revision")?, removals: row.try_get("removals")? })
}

/// Opens every write, and returns the new revision. Other writers then wait until the commit, so
/// revisions become visible in order.
pub async fn advance_clock(db: &mut AnyConnection, by: Clock) -> Result<i64> {
    query_scalar(
        "UPDATE clock SET revision = revision + $1, removals = removals + $2 RETURNING revision",
    )
    .bind(by.revision)
    .bind(by.removals)
    .fetch_one(db)
    .await
}

/// The hash of the token that holds a name, if any does.
pub async fn token_hash(db: &mut AnyConnection, name: &Name) -> Result<Option<String>> {
    query_scalar("SELECT token_hash FROM players WHERE player = $1")
        .bind(name.key())
        .fetch_optional(db)
        .await
}

pub async fn add_player(db: &mut AnyConnection, name: &Name, token_hash: &str) -> Result<()> {
    query("INSERT INTO players (player, name, token_hash) VALUES ($1, $2, $3)")
        .bind(name.key())
        .bind(name.to_string())
        .bind(token_hash)
        .execute(db)
        .await?;
    Ok(())
}

/// Returns whether there was one.
pub async fn remove_player(db: &mut AnyConnection, name: &Name) -> Result<bool> {
    let done = query("DELETE FROM players WHERE player = $1").bind(name.key()).execute(db).await?;
    Ok(done.rows_affected() > 0)
}

/// The entries that were last changed in these revisions, oldest first.
pub async fn changed_entries(
    db: &mut AnyConnection,
    revisions: RangeInclusive<i64>,
) -> Result<Vec<Entry>> {
    let rows = query(entries_where!("e.revision >= $1 AND e.revision <= $2"))
        .bind(*revisions.start())
        .bind(*revisions.end())
        .fetch_all(db)
        .await?;
    read_entries(&rows)
}

pub async fn entry(db: &mut AnyConnection, id: i64) -> Result<Option<Entry>> {
    let rows = query(entries_where!("id = $1")).bind(id).fetch_all(db).await?;
    Ok(read_entries(&rows)?.pop())
}

/// An entry's source, as the JSON that it is kept in.
pub async fn sources(db: &mut AnyConnection, id: i64) -> Result<Option<String>> {
    query_scalar("SELECT sources FROM entries WHERE id = $1").bind(id).fetch_optional(db).await
}

pub async fn published_sources(db: &mut AnyConnection, id: i64) -> Result<Option<Solution>> {
    let sql = "SELECT sources FROM entries WHERE id = $1 AND published = 1";
    let json: Option<String> = query_scalar(sql).bind(id).fetch_optional(db).await?;
    let solution = json.map(|json| serde_json::from_str(&json)).transpose();
    solution.map_err(|error| sqlx::Error::Decode(error.into()))
}

/// The sender's entries that pass under the same rules, oldest first. A solution that is in time
/// for a round is compared with none that was late.
pub async fn own_entries(
    db: &mut AnyConnection,
    sent: &Sent,
    arrival: Arrival,
) -> Result<Vec<OwnEntry>> {
    let rows = query(
        "SELECT id, COALESCE(r.turns, e.turns) AS turns, COALESCE(r.size, e.size) AS size,
            COALESCE(r.workers, e.workers) AS workers,
            CASE WHEN sources = $4 THEN published ELSE 0 END AS exposure
        FROM entries e
        LEFT JOIN rescores r ON r.entry = e.id AND r.rules = $3
        WHERE player = $1 AND level = $2 AND (e.rules = $3 OR r.turns IS NOT NULL)
            AND COALESCE(received, 0) < $5
        ORDER BY id",
    )
    .bind(sent.claim.name.key())
    .bind(&sent.level)
    .bind(&sent.rules)
    .bind(to_json(&sent.solution)?)
    .bind(arrival.deadline_if_met().map_or(i64::MAX, Timestamp::as_millisecond))
    .fetch_all(db)
    .await?;
    rows.iter().filter_map(|row| read_own_entry(row).transpose()).collect()
}

/// Its id is the revision.
pub async fn add_entry(
    db: &mut AnyConnection,
    new: &Verified,
    exposure: Exposure,
    received: Timestamp,
    revision: i64,
) -> Result<()> {
    query(
        "INSERT INTO entries (id, revision, level, rules, player, turns, size, workers, medal,
            published, sources, received)
        VALUES ($1, $1, $2, $3, $4, $5, $6, $7, $8, $9, $10, $11)",
    )
    .bind(revision)
    .bind(&new.sent.level)
    .bind(&new.sent.rules)
    .bind(new.sent.claim.name.key())
    .bind(new.score.turns as i64)
    .bind(new.score.size as i64)
    .bind(new.score.workers as i64)
    .bind(new.medal.name())
    .bind(exposure as i64)
    .bind(to_json(&new.sent.solution)?)
    .bind(received.as_millisecond())
    .execute(db)
    .await?;
    Ok(())
}

/// Makes every server read an entry again. Returns whether it is still there.
pub async fn touch_entry(db: &mut AnyConnection, id: i64, revision: i64) -> Result<bool> {
    let update = query("UPDATE entries SET revision = $1 WHERE id = $2").bind(revision).bind(id);
    Ok(update.execute(db).await?.rows_affected() > 0)
}

/// Does nothing if another server was quicker.
pub async fn add_rescore(db: &mut AnyConnection, id: i64, run: &Run) -> Result<()> {
    query(
        "INSERT INTO rescores (entry, rules, turns, size, workers, medal)
        VALUES ($1, $2, $3, $4, $5, $6) ON CONFLICT DO NOTHING",
    )
    .bind(id)
    .bind(&run.rules)
    .bind(run.score.map(|score| score.turns as i64))
    .bind(run.score.map(|score| score.size as i64))
    .bind(run.score.map(|score| score.workers as i64))
    .bind(run.medal.map(|medal| medal.name().to_owned()))
    .execute(db)
    .await?;
    Ok(())
}

pub async fn publish(
    db: &mut AnyConnection,
    id: i64,
    text: &Solution,
    exposure: Exposure,
    revision: i64,
) -> Result<()> {
    query("UPDATE entries SET published = $1, sources = $2, revision = $3 WHERE id = $4")
        .bind(exposure as i64)
        .bind(to_json(text)?)
        .bind(revision)
        .bind(id)
        .execute(db)
        .await?;
    Ok(())
}

/// Returns how many entries became private.
pub async fn unpublish(
    db: &mut AnyConnection,
    name: &Name,
    level: &str,
    revision: i64,
) -> Result<u64> {
    let done = query(
        "UPDATE entries SET published = 0, revision = $1
        WHERE player = $2 AND level = $3 AND published <> 0",
    )
    .bind(revision)
    .bind(name.key())
    .bind(level)
    .execute(db)
    .await?;
    Ok(done.rows_affected())
}

/// Returns whether it was there.
pub async fn remove_entry(db: &mut AnyConnection, id: i64) -> Result<bool> {
    let done = query("DELETE FROM entries WHERE id = $1").bind(id).execute(db).await?;
    Ok(done.rows_affected() > 0)
}

/// Returns how many there were.
pub async fn remove_entries_of(db: &mut AnyConnection, name: &Name) -> Result<u64> {
    let done = query("DELETE FROM entries WHERE player = $1").bind(name.key()).execute(db).await?;
    Ok(done.rows_affected())
}

fn to_json(solution: &Solution) -> Result<String> {
    serde_json::to_string(solution).map_err(|error| sqlx::Error::Encode(error.into()))
}
