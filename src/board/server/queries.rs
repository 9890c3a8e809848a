//! The SQL, a statement to a function, in a dialect that both databases take.

use std::ops::RangeInclusive;

use sqlx::any::AnyRow;
use sqlx::{AnyConnection, Result, Row, query, query_scalar};

use super::entry::{Clock, Entry, OwnEntry, Run, Sent, Verified};
use crate::board::name::Name;
use crate::puzzle::{Medal, Score, Solution};

/// Selects entries, with a row for each of their rescores.
macro_rules! entries_where {
    ($condition:literal) => {
        concat!(
            "SELECT id, level, e.player, name, published, e.rules, e.turns, e.size, e.workers,
                e.medal, r.rules AS new_rules, r.turns AS new_turns, r.size AS new_size,
                r.workers AS new_workers, r.medal AS new_medal
            FROM entries e
            JOIN players p ON p.player = e.player
            LEFT JOIN rescores r ON r.entry = e.id
            WHERE ",
            $condition
        )
    };
}

/// The columns that hold a [`Run`].
struct RunColumns {
    rules: &'static str,
    score: [&'static str; 3],
    medal: &'static str,
}

const FIRST_RUN: RunColumns =
    RunColumns { rules: "rules", score: ["turns", "size", "workers"], medal: "medal" };
const RESCORE: RunColumns = RunColumns {
    rules: "new_rules",
    score: ["new_turns", "new_size", "new_workers"],
    medal: "new_medal",
};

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

/// The sender's entries that pass under the same rules, oldest first.
pub async fn own_entries(db: &mut AnyConnection, sent: &Sent) -> Result<Vec<OwnEntry>> {
    let rows = query(
        "SELECT id, COALESCE(r.turns, e.turns) AS turns, COALESCE(r.size, e.size) AS size,
            COALESCE(r.workers, e.workers) AS workers,
            CASE WHEN sources = $4 THEN published ELSE 0 END AS shows_this_text
        FROM entries e
        LEFT JOIN rescores r ON r.entry = e.id AND r.rules = $3
        WHERE player = $1 AND level = $2 AND (e.rules = $3 OR r.turns IS NOT NULL)
        ORDER BY id",
    )
    .bind(sent.claim.name.key())
    .bind(&sent.level)
    .bind(&sent.rules)
    .bind(to_json(&sent.solution)?)
    .fetch_all(db)
    .await?;
    let mut entries = Vec::new();
    for row in &rows {
        if let Some(score) = read_score(row, FIRST_RUN.score)? {
            let shows_this_text = read_flag(row, "shows_this_text")?;
            entries.push(OwnEntry { id: row.try_get("id")?, score, shows_this_text });
        }
    }
    Ok(entries)
}

/// Its id is the revision.
pub async fn add_entry(db: &mut AnyConnection, new: &Verified, revision: i64) -> Result<()> {
    query(
        "INSERT INTO entries
            (id, revision, level, rules, player, turns, size, workers, medal, published, sources)
        VALUES ($1, $1, $2, $3, $4, $5, $6, $7, $8, $9, $10)",
    )
    .bind(revision)
    .bind(&new.sent.level)
    .bind(&new.sent.rules)
    .bind(new.sent.claim.name.key())
    .bind(new.score.turns as i64)
    .bind(new.score.size as i64)
    .bind(new.score.workers as i64)
    .bind(new.medal.name())
    .bind(i64::from(new.sent.publish))
    .bind(to_json(&new.sent.solution)?)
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
    revision: i64,
) -> Result<()> {
    query("UPDATE entries SET published = 1, sources = $1, revision = $2 WHERE id = $3")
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
        WHERE player = $2 AND level = $3 AND published = 1",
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

/// Gathers the rows of each entry into one.
fn read_entries(rows: &[AnyRow]) -> Result<Vec<Entry>> {
    let mut entries = rows.iter().map(read_entry).collect::<Result<Vec<_>>>()?;
    entries.sort_by_key(|entry| entry.id);
    entries.dedup_by(|later, first| {
        let is_same = later.id == first.id;
        if is_same {
            first.runs.extend(later.runs.pop());
        }
        is_same
    });
    Ok(entries)
}

fn read_entry(row: &AnyRow) -> Result<Entry> {
    let runs = [read_run(row, &FIRST_RUN)?, read_run(row, &RESCORE)?];
    Ok(Entry {
        id: row.try_get("id")?,
        level: row.try_get("level")?,
        player: row.try_get("player")?,
        name: row.try_get("name")?,
        published: read_flag(row, "published")?,
        runs: runs.into_iter().flatten().collect(),
    })
}

fn read_run(row: &AnyRow, columns: &RunColumns) -> Result<Option<Run>> {
    let Some(rules) = row.try_get(columns.rules)? else { return Ok(None) };
    let medal: Option<String> = row.try_get(columns.medal)?;
    let medal = medal.and_then(|name| serde_json::from_value::<Medal>(name.into()).ok());
    Ok(Some(Run { rules, score: read_score(row, columns.score)?, medal }))
}

fn read_score(row: &AnyRow, [turns, size, workers]: [&str; 3]) -> Result<Option<Score>> {
    let Some(turns) = row.try_get::<Option<i64>, _>(turns)? else { return Ok(None) };
    Ok(Some(Score {
        turns: turns as u64,
        size: row.try_get::<i64, _>(size)? as u64,
        workers: row.try_get::<i64, _>(workers)? as u64,
    }))
}

fn read_flag(row: &AnyRow, column: &str) -> Result<bool> {
    Ok(row.try_get::<i64, _>(column)? != 0)
}
