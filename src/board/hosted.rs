//! A server's own levels and its tournaments, kept so that they can be played offline.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use jiff::{SignedDuration, Timestamp};
use serde::{Deserialize, Serialize};
use web_time::SystemTime;

use super::address::Address;
use super::client::Client;
use super::error::BoardError;
use super::protocol::Reason;
use super::schedule::{
    Catalog, LevelText, MAX_TITLE, Phase, Round, Tournament, edition, find_round, is_tournament_id,
};
use super::text::{MAX_MESSAGE, printable};
use crate::profile::{DiskError, Document, Home};
use crate::puzzle::{Level, find_built_in};

const FILE: &str = "servers.ron";
const MAX_SERVERS: usize = 8;
/// The most bytes of levels kept from one server. A browser has little room, and solutions need it.
const MAX_BYTES: usize = 2 << 20;
/// A smaller change in how far apart the two clocks are is only the network's delay.
const TOLERATED_SECONDS: u64 = 2;

/// The one that changed last comes first.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
struct Servers(Vec<Hosted>);

impl Document for Servers {
    const VERSION: u32 = 1;
}

/// What one server had when it was last asked.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Hosted {
    address: String,
    catalog: Catalog,
    /// How far its clock is ahead of ours.
    lead: SignedDuration,
    /// Each level's file, by its id.
    texts: BTreeMap<String, String>,
    /// The levels whose passes the player has agreed to publish when their rounds close.
    promised: BTreeSet<String>,
}

/// A server's levels, checked like any level file.
#[derive(Default)]
pub struct HostedLevels {
    pub levels: Vec<Arc<Level>>,
    /// Why each of the others cannot be played.
    pub faults: Vec<String>,
}

impl Hosted {
    /// Empty if nothing has been kept. It is only a copy, so a damaged one counts as none.
    pub fn kept(home: &Home, server: &Address) -> Self {
        let address = server.to_string();
        let found = Self::all(home).into_iter().find(|hosted| hosted.address == address);
        found.unwrap_or(Self { address, ..Self::default() })
    }

    /// The level with this id, from whichever server has one.
    pub fn find_anywhere(home: &Home, id: &str) -> Option<Arc<Level>> {
        Self::all(home).iter().find_map(|hosted| hosted.level(id)?.ok())
    }

    fn all(home: &Home) -> Vec<Self> {
        home.load::<Servers>(FILE).unwrap_or_default().0
    }

    /// What its host calls it, or else its address.
    pub fn name(&self) -> &str {
        let bare_address = || self.address.rsplit("://").next().unwrap_or_default();
        self.catalog.name.as_deref().unwrap_or_else(bare_address)
    }

    /// By its clock.
    pub fn now(&self) -> Timestamp {
        local_time().checked_add(self.lead).unwrap_or(self.catalog.now)
    }

    pub fn tournaments(&self) -> &[Tournament] {
        &self.catalog.tournaments
    }

    pub fn round_of(&self, level: &str) -> Option<(&Tournament, &Round)> {
        find_round(self.tournaments(), level)
    }

    pub fn has_open_round(&self, level: &str) -> bool {
        self.round_of(level).is_some_and(|(_, round)| round.phase == Phase::Open)
    }

    pub fn is_empty(&self) -> bool {
        self.catalog.levels.is_empty() && self.catalog.tournaments.is_empty()
    }

    pub fn has(&self, level: &str) -> bool {
        self.texts.contains_key(level)
    }

    pub fn has_same_levels_as(&self, other: &Self) -> bool {
        self.catalog.levels == other.catalog.levels && self.texts == other.texts
    }

    /// In the server's order.
    pub fn levels(&self) -> HostedLevels {
        let mut found = HostedLevels::default();
        for listing in &self.catalog.levels {
            let missing = || Err(format!("{} has not been downloaded", listing.id));
            match self.level(&listing.id).unwrap_or_else(missing) {
                Ok(level) => found.levels.push(level),
                Err(why) => found.faults.push(why),
            }
        }
        found
    }

    /// `None` if it has none with this id. An error says why it cannot be played.
    pub fn level(&self, id: &str) -> Option<Result<Arc<Level>, String>> {
        let text = self.texts.get(id)?;
        let checked = match Level::read(text) {
            _ if find_built_in(id).is_some() => Err(format!("{id} is a built-in level's id")),
            Ok(level) if level.id == id => Ok(Arc::new(level)),
            Ok(level) => Err(format!("what was sent as {id} is {}", level.id)),
            Err(mistake) => Err(mistake.located(id, text)),
        };
        Some(checked.map_err(|why| printable(&why, MAX_MESSAGE)))
    }

    /// Whether a pass made now is to be published when its round closes.
    pub fn is_promised(&self, level: &str) -> bool {
        self.has_open_round(level) && self.promised.contains(level)
    }

    pub fn promise(&mut self, home: &Home, level: &str, agrees: bool) -> Result<(), DiskError> {
        let change = |promised: &mut BTreeSet<String>| {
            _ = if agrees { promised.insert(level.into()) } else { promised.remove(level) };
        };
        self.save(home, change)
    }

    /// For a copy that has been away being updated.
    pub fn take_promises_from(&mut self, other: &Self) {
        self.promised.clone_from(&other.promised);
    }

    /// Promises are changed as they are on file, since they may have been while this was away.
    fn save(
        &mut self,
        home: &Home,
        change_promises: impl FnOnce(&mut BTreeSet<String>),
    ) -> Result<(), DiskError> {
        home.update(FILE, |Servers(all)| {
            if let Some(index) = all.iter().position(|other| other.address == self.address) {
                self.promised = all.remove(index).promised;
            }
            change_promises(&mut self.promised);
            all.insert(0, self.clone());
            all.truncate(MAX_SERVERS);
        })
    }

    /// Returns whether there is anything in it that is worth saving.
    fn take_in(&mut self, catalog: Catalog) -> bool {
        let lead = catalog.now.duration_since(local_time());
        let is_same = catalog == Catalog { now: catalog.now, ..self.catalog.clone() }
            && lead.as_secs().abs_diff(self.lead.as_secs()) <= TOLERATED_SECONDS;
        self.texts.retain(|id, _| catalog.levels.iter().any(|listing| listing.id == *id));
        self.lead = lead;
        self.catalog = catalog;
        !is_same
    }
}

impl Client {
    /// Brings the copy of this server's levels up to date. On an error it is as far on as it got.
    pub async fn update_hosted(&self, hosted: &mut Hosted) -> Result<(), BoardError> {
        let catalog = match self.transport.get::<Catalog>("catalog", Vec::new()).await {
            // The first release's server has no levels to give.
            Err(error) if error.reason() == Some(Reason::NotFound) => return Ok(()),
            answer => sanitised(answer?),
        };
        let before = hosted.texts.clone();
        let has_news = hosted.take_in(catalog);
        let downloaded = self.download_levels(hosted).await;
        if has_news || hosted.texts != before {
            hosted.save(&self.home, |_| {})?;
        }
        downloaded
    }

    async fn download_levels(&self, hosted: &mut Hosted) -> Result<(), BoardError> {
        let mut bytes = 0;
        for listing in &hosted.catalog.levels {
            if hosted.texts.get(&listing.id).is_none_or(|text| edition(text) != listing.edition) {
                let route = format!("levels/{}", listing.id);
                let LevelText { text } = self.transport.get(&route, Vec::new()).await?;
                hosted.texts.insert(listing.id.clone(), text);
            }
            bytes += hosted.texts.get(&listing.id).map_or(0, String::len);
            if bytes > MAX_BYTES {
                hosted.texts.remove(&listing.id);
                return Err(BoardError::TooManyLevels { mebibytes: MAX_BYTES >> 20 });
            }
        }
        Ok(())
    }
}

/// Without ids that could lead elsewhere in an address, or words that could steer a terminal.
fn sanitised(mut catalog: Catalog) -> Catalog {
    let is_plain = |id: &str| id.bytes().all(|b| b.is_ascii_alphanumeric() || b"-/".contains(&b));
    let mut seen = BTreeSet::new();
    catalog.levels.retain(|listing| is_plain(&listing.id) && seen.insert(listing.id.clone()));
    catalog.name = catalog.name.map(|name| printable(&name, MAX_TITLE));
    catalog.tournaments.retain(|tournament| is_tournament_id(&tournament.id));
    catalog.tournaments.iter_mut().for_each(Tournament::make_printable);
    catalog
}

fn local_time() -> Timestamp {
    let since_1970 = SystemTime::now().duration_since(SystemTime::UNIX_EPOCH).unwrap_or_default();
    Timestamp::UNIX_EPOCH.checked_add(since_1970).unwrap_or(Timestamp::MAX)
}
