//! The secrets that hold the player's names on servers.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::address::Address;
use super::error::BoardError;
use super::name::Name;
use super::text::hex;
use crate::profile::{Document, Home};

pub(super) const FILE: &str = "tokens.ron";
const TOKEN_BYTES: usize = 32;

/// By server and then by name.
#[derive(Default, Serialize, Deserialize)]
#[serde(transparent)]
pub(super) struct Tokens(BTreeMap<String, BTreeMap<String, String>>);

impl Document for Tokens {
    const VERSION: u32 = 1;
    const SECRET: bool = true;
}

impl Tokens {
    /// Where both have one for a name, ours stays.
    pub fn merge(&mut self, other: Self) {
        for (server, names) in other.0 {
            for (name, token) in names {
                self.0.entry(server.clone()).or_default().entry(name).or_insert(token);
            }
        }
    }
}

/// Reads them, so that they can be written again if the data folder is deleted in mid-game.
pub(super) fn keep_in_memory(home: &Home) {
    _ = home.load::<Tokens>(FILE);
}

/// A new token is saved before it is first sent, so that a lost answer cannot lose the name.
pub(super) fn token_for(home: &Home, server: &Address, name: &Name) -> Result<String, BoardError> {
    let Tokens(saved) = home.load(FILE).unwrap_or_default();
    if let Some(token) = saved.get(server.token_key()).and_then(|names| names.get(&name.key())) {
        return Ok(token.clone());
    }
    let mut random = [0; TOKEN_BYTES];
    getrandom::fill(&mut random).map_err(BoardError::NoRandomness)?;
    let token = home.update(FILE, |Tokens(all): &mut Tokens| {
        let names = all.entry(server.token_key().into()).or_default();
        names.entry(name.key()).or_insert_with(|| hex(&random)).clone()
    })?;
    Ok(token)
}
