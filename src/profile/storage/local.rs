//! The browser's local storage. It is written at once, so a tab that closes loses nothing.

use std::io;
use std::path::PathBuf;

use js_sys::Object;
use wasm_bindgen::JsCast;
use web_sys::DomException;

use super::keyed::{Keyed, TextStore};

const FULL: &str = "this browser's storage is full. Export everything, in Settings, keeps it";
const FORBIDDEN: &str =
    "this browser does not let the page store anything. Export everything, in Settings, keeps it";

pub type Platform = Keyed<LocalStorage>;

/// Every key starts with it, as other pages of the same site share the store.
pub fn default_root() -> PathBuf {
    "deepworks".into()
}

/// `None` where it is forbidden.
pub struct LocalStorage(Option<web_sys::Storage>);

impl Default for LocalStorage {
    fn default() -> Self {
        Self(web_sys::window().and_then(|window| window.local_storage().ok()?))
    }
}

impl TextStore for LocalStorage {
    fn get(&self, key: &str) -> Option<String> {
        self.0.as_ref()?.get_item(key).ok()?
    }

    fn set(&self, key: &str, text: &str) -> io::Result<()> {
        let store = self.0.as_ref().ok_or_else(|| io::Error::other(FORBIDDEN))?;
        store.set_item(key, text).map_err(|error| {
            let name = error.dyn_ref().map(DomException::name);
            let is_full = name.is_some_and(|name| name == "QuotaExceededError");
            io::Error::other(if is_full { FULL } else { FORBIDDEN })
        })
    }

    fn delete(&self, key: &str) {
        if let Some(store) = &self.0 {
            // Only a store that is forbidden refuses, and that holds nothing.
            _ = store.remove_item(key);
        }
    }

    fn keys_from(&self, prefix: &str) -> Vec<String> {
        let Some(store) = &self.0 else { return Vec::new() };
        let keys = Object::keys(store.unchecked_ref::<Object>());
        keys.iter()
            .filter_map(|key| key.as_string())
            .filter(|key| key.starts_with(prefix))
            .collect()
    }
}
