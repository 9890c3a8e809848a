//! What goes wrong for Orcs short of a crash, in words.

use super::{Deed, OrcEvent, Tribe};
use crate::machine::{Mishap, Severity};

pub fn of(event: &OrcEvent, tribe: &Tribe) -> Option<Mishap> {
    let he = |did: &str| Mishap::new(Severity::Major, format!("{} {did}", event.name));
    match event.deed {
        Deed::Glares(token, why) => Some(he("glared").because(format!("`{token}` {why}"))),
        Deed::Complains(name, why) => Some(he("refused a name").because(format!("`{name}` {why}"))),
        Deed::Hears { port: 0, .. } | Deed::HearsComment { port: 0 } => {
            let orc = &tribe.orcs[event.orc];
            if !orc.script.is_done() || orc.ear.is_ready() {
                return None;
            }
            let open = tribe.unfinished(event.orc)?;
            Some(Mishap {
                place: open.span,
                ..he("heard the last of the text").because(open.message)
            })
        }
        _ => None,
    }
}
