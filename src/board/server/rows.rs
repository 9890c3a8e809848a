//! Reads entries from the rows that the queries return.

use jiff::Timestamp;
use sqlx::any::AnyRow;
use sqlx::{Result, Row};

use super::entry::{Entry, Exposure, OwnEntry, Run};
use crate::puzzle::{Medal, Score};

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

pub fn read_own_entry(row: &AnyRow) -> Result<Option<OwnEntry>> {
    let Some(score) = read_score(row, FIRST_RUN.score)? else { return Ok(None) };
    let exposure = read_exposure(row, "exposure")?;
    Ok(Some(OwnEntry { id: row.try_get("id")?, score, exposure }))
}

/// Gathers the rows of each entry into one.
pub fn read_entries(rows: &[AnyRow]) -> Result<Vec<Entry>> {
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
    let received: Option<i64> = row.try_get("received")?;
    Ok(Entry {
        id: row.try_get("id")?,
        level: row.try_get("level")?,
        player: row.try_get("player")?,
        name: row.try_get("name")?,
        published: read_exposure(row, "published")? == Exposure::Public,
        received: received.and_then(|time| Timestamp::from_millisecond(time).ok()),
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

fn read_exposure(row: &AnyRow, column: &str) -> Result<Exposure> {
    let number: i64 = row.try_get(column)?;
    let known = [Exposure::Public, Exposure::Promised];
    Ok(known.into_iter().find(|&it| it as i64 == number).unwrap_or(Exposure::Private))
}
