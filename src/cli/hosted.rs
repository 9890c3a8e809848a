//! The levels that a server has of its own.

use std::process::ExitCode;
use std::sync::Arc;

use super::refusal::say;
use super::scoring::report_board_error;
use super::{Refusal, files};
use crate::board::{Client, Hosted, Wait};
use crate::profile::Home;
use crate::puzzle::Level;

/// As [`files::level`], but an id may also be that of one of this server's levels. The inner error
/// is the exit status for a server that could not be asked, which has been reported.
pub(super) fn level(
    name: &str,
    home: &Home,
    client: &Client,
) -> Result<Result<Arc<Level>, ExitCode>, Refusal> {
    if let Some(level) = files::local_level(name)? {
        return Ok(Ok(level));
    }
    let mut hosted = Hosted::kept(home, client.server());
    let updated = client.update_hosted(&mut hosted).wait();
    match (hosted.level(name), updated) {
        (Some(level), _) => level.map(Ok).map_err(Refusal::new),
        (None, Err(error)) => {
            say(format_args!("there is no level `{name}` on this machine"));
            Ok(Err(report_board_error(&error)))
        }
        (None, Ok(())) => Err(Refusal::new(format!(
            "there is no level `{name}`; `deepworks levels` lists yours, and with --server {} \
             that server's",
            client.server()
        ))),
    }
}
