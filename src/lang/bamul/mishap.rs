//! What goes wrong for the player's robots, in words.

use super::{Deed, Happening, Mine, Side, Snag, value_name};
use crate::machine::{Mishap, Severity};

pub fn of(event: &Happening, mine: &Mine) -> Option<Mishap> {
    let Happening { name, at, .. } = event;
    let unit = &mine.units[event.unit];
    match event.deed {
        Deed::Wrecked { .. } if unit.side == Side::Player => {
            Some(Mishap::new(Severity::Fatal, format!("{name} was wrecked at {at}")))
        }
        Deed::Fails(action, snag) if unit.own => {
            let what = format!("{name} could not {} at {at}", action.verb());
            Some(Mishap::new(Severity::Major, what).because(reason(snag)))
        }
        _ => None,
    }
}

fn reason(snag: Snag) -> String {
    match snag {
        Snag::Blocked => "the way was blocked".into(),
        Snag::Target(target) => format!("T was {target}, which is no target for that"),
        Snag::NoDeposit(material) => format!("there was no {} in the ground", material.name()),
        Snag::NoneLoose(material) => {
            format!("no {} lay loose; `D` drills it loose first", material.name())
        }
        Snag::Full => "it had no room".into(),
        Snag::NoCargo => "it carried nothing".into(),
        Snag::NoUnit(kind) => {
            format!("there was no {} that it would change", value_name(kind).unwrap_or("unit"))
        }
        Snag::NoSite => "there was no site".into(),
        Snag::Lacks(needs) => format!("the site needed {needs}"),
    }
}
