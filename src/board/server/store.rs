//! Names and entries in the database, which is the only place that they are kept.

use sha2::{Digest, Sha256};
use sqlx::{AnyConnection, AnyPool, query, query_as, query_scalar};

use super::Database;
use super::fault::Fault;
use crate::board::client::hex;
use crate::board::protocol::Published;
use crate::board::{Name, Reason, Receipt};
use crate::puzzle::{Score, Solution};

/// A name, and the hash of the token offered for it.
#[derive(Clone, Debug)]
pub struct Claim {
    pub name: Name,
    token_hash: String,
}

impl Claim {
    /// A plain hash will do, since a token is long and random.
    pub fn new(name: Name, token: &str) -> Self {
        Self { name, token_hash: hex(&Sha256::digest(token)) }
    }
}

/// A verified solution on its way in.
#[derive(Clone, Debug)]
pub struct Verified {
    pub claim: Claim,
    pub level: String,
    pub rules: String,
    pub score: Score,
    pub solution: Solution,
    pub publish: bool,
}

/// An entry without its source.
#[derive(Clone, Debug)]
pub struct Entry {
    pub id: i64,
    pub level: String,
    pub rules: String,
    /// The key of [`Self::name`].
    pub player: String,
    pub name: String,
    pub score: Score,
    pub published: bool,
}

/// Changes whenever any entry does.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Clock {
    pub revision: i64,
    pub removals: i64,
}

#[derive(Clone)]
pub struct Store(pub(super) AnyPool);

type Stored<T> = Result<T, sqlx::Error>;

fn score(turns: i64, size: i64, workers: i64) -> Score {
    Score { turns: turns as u64, size: size as u64, workers: workers as u64 }
}

impl Store {
    pub async fn open(database: &Database) -> Result<Self, String> {
        database
            .connect()
            .await
            .map(Self)
            .map_err(|why| format!("{database} cannot be used: {why}"))
    }

    pub async fn close(&self) {
        self.0.close().await;
    }

    pub(super) async fn clock(&self) -> Stored<Clock> {
        let (revision, removals) =
            query_as("SELECT revision, removals FROM clock").fetch_one(&self.0).await?;
        Ok(Clock { revision, removals })
    }

    /// The entries added or changed since `revision`, oldest first.
    pub(super) async fn changes(&self, revision: i64) -> Stored<Vec<Entry>> {
        let sql = "SELECT id, level, rules, entries.player, name, turns, size, workers, published
            FROM entries JOIN players ON players.player = entries.player WHERE revision > $1";
        let entry = |(id, level, rules, player, name, turns, size, workers, published): (
            _,
            _,
            _,
            _,
            _,
            _,
            _,
            _,
            i64,
        )| Entry {
            id,
            level,
            rules,
            player,
            name,
            score: score(turns, size, workers),
            published: published != 0,
        };
        let rows = query_as(sql).bind(revision).fetch_all(&self.0).await?;
        let mut entries: Vec<_> = rows.into_iter().map(entry).collect();
        entries.sort_unstable_by_key(|entry| entry.id);
        Ok(entries)
    }

    /// Refuses a name that another token holds.
    pub(super) async fn check(&self, claim: &Claim) -> Result<(), Fault> {
        match holder(&mut *self.0.acquire().await?, &claim.name).await? {
            Some(hash) if hash != claim.token_hash => Err(Fault::name_taken(&claim.name)),
            _ => Ok(()),
        }
    }

    /// Stores all of them in one transaction, and answers for each.
    pub(super) async fn add(&self, batch: &[Verified]) -> Stored<Vec<Result<Receipt, Fault>>> {
        let mut transaction = self.0.begin().await?;
        let last = tick(&mut transaction, batch.len() as i64, 0).await?;
        let mut answers = Vec::new();
        for (verified, revision) in batch.iter().zip(last + 1 - batch.len() as i64..) {
            answers.push(add_one(&mut transaction, verified, revision).await?);
        }
        transaction.commit().await.map(|()| answers)
    }

    pub(super) async fn published(&self, entry: i64) -> Result<Published, Fault> {
        let sql = "SELECT level, name, turns, size, workers, sources
            FROM entries JOIN players ON players.player = entries.player WHERE id = $1 AND published = 1";
        let found: Option<(_, _, _, _, _, String)> =
            query_as(sql).bind(entry).fetch_optional(&self.0).await?;
        let (level, name, turns, size, workers, sources) = found.ok_or_else(|| {
            Fault::new(Reason::NotFound, format!("entry {entry} is private, or does not exist"))
        })?;
        let sources =
            serde_json::from_str(&sources).map_err(|error| sqlx::Error::Decode(error.into()))?;
        Ok(Published { level, name, score: score(turns, size, workers), sources })
    }

    /// Returns how many entries became private.
    pub(super) async fn unpublish(&self, claim: &Claim, level: &str) -> Result<u64, Fault> {
        let mut transaction = self.0.begin().await?;
        let revision = tick(&mut transaction, 1, 0).await?;
        if holder(&mut transaction, &claim.name).await?.is_some_and(|hash| hash != claim.token_hash)
        {
            return Err(Fault::name_taken(&claim.name));
        }
        let sql = "UPDATE entries SET published = 0, revision = $1 WHERE player = $2 AND level = $3 AND published = 1";
        let done = query(sql)
            .bind(revision)
            .bind(claim.name.key())
            .bind(level)
            .execute(&mut *transaction)
            .await?;
        transaction.commit().await?;
        Ok(done.rows_affected())
    }

    /// Returns how many entries went with it, or `None` if nobody had it. A blocked name cannot be claimed again.
    pub async fn remove_name(&self, name: &Name, block: bool) -> Stored<Option<u64>> {
        let mut transaction = self.0.begin().await?;
        tick(&mut transaction, 1, 1).await?;
        let entries = query("DELETE FROM entries WHERE player = $1")
            .bind(name.key())
            .execute(&mut *transaction)
            .await?;
        let names = query("DELETE FROM players WHERE player = $1")
            .bind(name.key())
            .execute(&mut *transaction)
            .await?;
        if block {
            give(&mut transaction, name, "").await?;
        }
        transaction.commit().await?;
        Ok((names.rows_affected() > 0).then_some(entries.rows_affected()))
    }

    /// Returns whether it was there.
    pub async fn remove_entry(&self, entry: i64) -> Stored<bool> {
        let mut transaction = self.0.begin().await?;
        tick(&mut transaction, 1, 1).await?;
        let done = query("DELETE FROM entries WHERE id = $1")
            .bind(entry)
            .execute(&mut *transaction)
            .await?;
        transaction.commit().await.map(|()| done.rows_affected() > 0)
    }
}

/// Opens every write. Other writers then wait until the commit, so revisions become visible in order.
async fn tick(connection: &mut AnyConnection, revisions: i64, removals: i64) -> Stored<i64> {
    let sql =
        "UPDATE clock SET revision = revision + $1, removals = removals + $2 RETURNING revision";
    query_scalar(sql).bind(revisions).bind(removals).fetch_one(connection).await
}

async fn holder(connection: &mut AnyConnection, name: &Name) -> Stored<Option<String>> {
    query_scalar("SELECT token_hash FROM players WHERE player = $1")
        .bind(name.key())
        .fetch_optional(connection)
        .await
}

async fn give(connection: &mut AnyConnection, name: &Name, token_hash: &str) -> Stored<()> {
    let insert = query("INSERT INTO players (player, name, token_hash) VALUES ($1, $2, $3)");
    insert
        .bind(name.key())
        .bind(name.to_string())
        .bind(token_hash)
        .execute(connection)
        .await
        .map(drop)
}

async fn add_one(
    connection: &mut AnyConnection,
    new: &Verified,
    revision: i64,
) -> Stored<Result<Receipt, Fault>> {
    let Verified { claim, level, rules, score, solution, publish } = new;
    let sources =
        serde_json::to_string(solution).map_err(|error| sqlx::Error::Encode(error.into()))?;
    let [turns, size, workers] = [score.turns, score.size, score.workers].map(|value| value as i64);
    let as_good: Option<(i64, i64, i64, i64, i64, String)> = match holder(connection, &claim.name)
        .await?
    {
        Some(hash) if hash != claim.token_hash => return Ok(Err(Fault::name_taken(&claim.name))),
        Some(_) => {
            // The worst first, which is the one with this very score if there is one.
            let sql = "SELECT id, turns, size, workers, published, sources FROM entries
                WHERE player = $1 AND level = $2 AND rules = $3 AND turns <= $4 AND size <= $5 AND workers <= $6
                ORDER BY turns DESC, size DESC, workers DESC LIMIT 1";
            let select = query_as(sql).bind(claim.name.key()).bind(level).bind(rules);
            select.bind(turns).bind(size).bind(workers).fetch_optional(&mut *connection).await?
        }
        None => give(connection, &claim.name, &claim.token_hash).await.map(|()| None)?,
    };
    let (improved, published) = match as_good {
        None => {
            let sql =
                "INSERT INTO entries (id, revision, level, rules, player, turns, size, workers, published, sources)
                VALUES ($1, $1, $2, $3, $4, $5, $6, $7, $8, $9)";
            let insert = query(sql).bind(revision).bind(level).bind(rules).bind(claim.name.key());
            let insert =
                insert.bind(turns).bind(size).bind(workers).bind(i64::from(*publish)).bind(sources);
            insert.execute(connection).await.map(|_| (true, *publish))?
        }
        // What becomes public is the text sent with the wish, never an earlier one with other comments in it.
        Some((id, a, b, c, ..)) if *publish && (a, b, c) == (turns, size, workers) => {
            let update = query(
                "UPDATE entries SET published = 1, sources = $1, revision = $2 WHERE id = $3",
            );
            update
                .bind(sources)
                .bind(revision)
                .bind(id)
                .execute(connection)
                .await
                .map(|_| (false, true))?
        }
        Some((.., published, kept)) => (false, published != 0 && kept == sources),
    };
    Ok(Ok(Receipt { score: *score, improved, published }))
}
