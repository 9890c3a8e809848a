//! The boards' own files, as they come out of an archive.

use super::imports::Imports;
use super::queue::{self, Queue};
use super::tokens::{self, Tokens};
use crate::profile::{DiskError, Home};

/// Joins `text` to the file `name`. `None` if that is no file of the boards'.
pub fn join_archived(home: &Home, name: &str, text: &str) -> Option<Result<(), DiskError>> {
    let is_imports = name.starts_with("imports/") && name.ends_with(".ron");
    match name {
        tokens::FILE => Some(home.join(name, text, Tokens::merge)),
        queue::FILE => Some(home.join(name, text, Queue::merge)),
        _ if is_imports && !name.contains(".damaged") => {
            Some(home.join(name, text, Imports::merge))
        }
        _ => None,
    }
}
