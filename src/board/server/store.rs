//! Names and entries in the database, which is the only place that they are kept.

use std::sync::Arc;

use sqlx::{AnyConnection, Connection};

use super::closing::is_closed;
use super::database::{Database, DatabaseError};
use super::entry::{
    Claim, Clock, Entry, Exposure, OwnEntry, Run, Sent, Stored, Verified, exposure_of_text,
};
use super::fault::Fault;
use super::pool::Pool;
use super::queries;
use crate::board::name::Name;
use crate::board::ranking::covers;
use crate::puzzle::Solution;

/// Changes are read so many revisions at a time, so that no query outlasts its time limit.
const REVISIONS_PER_QUERY: i64 = 10_000;
pub(super) const ONE_CHANGE: Clock = Clock { revision: 1, removals: 0 };
const ONE_REMOVAL: Clock = Clock { revision: 1, removals: 1 };
/// No token has this hash.
const BLOCKED: &str = "";

#[derive(Clone)]
pub struct Store(pub(super) Arc<Pool>);

/// How a claim stands with the name that it is for.
#[derive(PartialEq)]
enum NameState {
    Free,
    Own,
    Taken,
}

impl Store {
    pub async fn open(database: &Database) -> Result<Self, DatabaseError> {
        database.migrate().await?;
        Ok(Self(Arc::new(Pool::new(database.clone()))))
    }

    pub async fn close(&self) {
        self.0.close().await;
    }

    pub(super) async fn clock(&self) -> Result<Clock, DatabaseError> {
        self.0.run(async |db| queries::clock(db).await).await
    }

    /// The entries added or changed after one revision, up to `latest` at least.
    pub(super) async fn changes(
        &self,
        after: i64,
        latest: i64,
    ) -> Result<Vec<Entry>, DatabaseError> {
        let mut entries = Vec::new();
        for first in (after + 1..=latest).step_by(REVISIONS_PER_QUERY as usize) {
            let last = first + REVISIONS_PER_QUERY - 1;
            // An entry that changes meanwhile moves past `latest`, where the last query finds it.
            let last = if last >= latest { i64::MAX } else { last };
            let page = self.0.run(async |db| queries::changed_entries(db, first..=last).await);
            entries.extend(page.await?);
        }
        Ok(entries)
    }

    /// Refuses a name that another token holds.
    pub(super) async fn own_entries(&self, sent: &Sent) -> Result<Vec<OwnEntry>, Fault> {
        let found = self.0.run(async |db| {
            Ok(match name_state(db, &sent.claim).await? {
                NameState::Free => Ok(Vec::new()),
                NameState::Own => Ok(queries::own_entries(db, sent, sent.arrival).await?),
                NameState::Taken => Err(Fault::name_taken(&sent.claim.name)),
            })
        });
        found.await?
    }

    /// Stores all of them in one transaction, and answers for each.
    pub(super) async fn add(
        &self,
        batch: &[Verified],
    ) -> Result<Vec<Result<Stored, Fault>>, DatabaseError> {
        let count = batch.len() as i64;
        let write = self.0.run(async |db| {
            let mut db = db.begin().await?;
            let last =
                queries::advance_clock(&mut db, Clock { revision: count, removals: 0 }).await?;
            let mut answers = Vec::new();
            for (revision, verified) in (last + 1 - count..).zip(batch) {
                answers.push(add_one(&mut db, verified, revision).await?);
            }
            db.commit().await?;
            Ok(answers)
        });
        write.await
    }

    /// An entry's source as JSON, whether or not it is public.
    pub(super) async fn sources(&self, id: i64) -> Result<Option<String>, DatabaseError> {
        self.0.run(async |db| queries::sources(db, id).await).await
    }

    pub(super) async fn add_rescore(&self, id: i64, run: &Run) -> Result<(), DatabaseError> {
        let write = self.0.run(async |db| {
            let mut db = db.begin().await?;
            let revision = queries::advance_clock(&mut db, ONE_CHANGE).await?;
            if queries::touch_entry(&mut db, id, revision).await? {
                queries::add_rescore(&mut db, id, run).await?;
            }
            db.commit().await
        });
        write.await
    }

    /// `None` if it is private, or does not exist.
    pub(super) async fn published(
        &self,
        id: i64,
    ) -> Result<Option<(Entry, Solution)>, DatabaseError> {
        let read = self.0.run(async |db| {
            let sources = queries::published_sources(db, id).await?;
            Ok(queries::entry(db, id).await?.zip(sources))
        });
        read.await
    }

    /// Returns how many entries became private.
    pub(super) async fn unpublish(&self, claim: &Claim, level: &str) -> Result<u64, Fault> {
        let write = self.0.run(async |db| {
            let mut db = db.begin().await?;
            let revision = queries::advance_clock(&mut db, ONE_CHANGE).await?;
            if name_state(&mut db, claim).await? == NameState::Taken {
                db.rollback().await?;
                return Ok(Err(Fault::name_taken(&claim.name)));
            }
            let withdrawn = queries::unpublish(&mut db, &claim.name, level, revision).await?;
            db.commit().await?;
            Ok(Ok(withdrawn))
        });
        write.await?
    }

    /// Returns how many entries went with it, or `None` if nobody had it. A blocked name cannot be
    /// claimed again.
    pub async fn remove_name(
        &self,
        name: &Name,
        block: bool,
    ) -> Result<Option<u64>, DatabaseError> {
        let write = self.0.run(async |db| {
            let mut db = db.begin().await?;
            queries::advance_clock(&mut db, ONE_REMOVAL).await?;
            let entries = queries::remove_entries_of(&mut db, name).await?;
            let existed = queries::remove_player(&mut db, name).await?;
            if block {
                queries::add_player(&mut db, name, BLOCKED).await?;
            }
            db.commit().await?;
            Ok(existed.then_some(entries))
        });
        write.await
    }

    /// Returns whether it was there.
    pub async fn remove_entry(&self, id: i64) -> Result<bool, DatabaseError> {
        let write = self.0.run(async |db| {
            let mut db = db.begin().await?;
            queries::advance_clock(&mut db, ONE_REMOVAL).await?;
            let existed = queries::remove_entry(&mut db, id).await?;
            db.commit().await?;
            Ok(existed)
        });
        write.await
    }
}

async fn name_state(db: &mut AnyConnection, claim: &Claim) -> sqlx::Result<NameState> {
    Ok(match queries::token_hash(db, &claim.name).await? {
        None => NameState::Free,
        Some(hash) if hash == claim.token_hash => NameState::Own,
        Some(_) => NameState::Taken,
    })
}

async fn add_one(
    db: &mut AnyConnection,
    new: &Verified,
    revision: i64,
) -> sqlx::Result<Result<Stored, Fault>> {
    let Sent { claim, level, solution, publish, .. } = &new.sent;
    let mut arrival = new.sent.arrival;
    let mut if_published = Exposure::Public;
    if let Some(deadline) = arrival.deadline {
        if is_closed(db, level, deadline).await? {
            // This server's clock may be behind that of the one that closed it.
            arrival.at = arrival.at.max(deadline);
        } else {
            if_published = Exposure::Promised;
        }
    }
    let own_entries = match name_state(db, claim).await? {
        NameState::Taken => return Ok(Err(Fault::name_taken(&claim.name))),
        NameState::Own => queries::own_entries(db, &new.sent, arrival).await?,
        NameState::Free => {
            queries::add_player(db, &claim.name, &claim.token_hash).await?;
            Vec::new()
        }
    };
    let stored =
        |improved, exposure| Ok(Ok(Stored { improved, exposure, timing: arrival.timing() }));
    if !own_entries.iter().any(|own| covers(own.score, new.score)) {
        let exposure = if *publish { if_published } else { Exposure::Private };
        queries::add_entry(db, new, exposure, arrival.at, revision).await?;
        return stored(true, exposure);
    }
    let equal = own_entries.iter().find(|own| own.score == new.score);
    if let Some(equal) = equal.filter(|_| *publish) {
        // What becomes public is the text just sent, never an earlier one with other comments.
        queries::publish(db, equal.id, solution, if_published, revision).await?;
        return stored(false, if_published);
    }
    stored(false, exposure_of_text(&own_entries))
}
