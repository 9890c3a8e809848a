//! What goes wrong for the player's robots, in words.

use super::{Action, ActionError, Deed, Mine, Side, UnitEvent, value_name};
use crate::machine::{Mishap, Severity};

pub fn of(event: &UnitEvent, mine: &Mine) -> Option<Mishap> {
    let UnitEvent { name, at, .. } = event;
    let unit = &mine.units[event.unit];
    match event.deed {
        Deed::Wrecked { .. } if unit.side == Side::Player => {
            Some(Mishap::new(Severity::Fatal, format!("{name} was wrecked at {at}")))
        }
        Deed::Fails(action, error) if unit.own => {
            let what = format!("{name} could not {} at {at}", action.verb());
            Some(Mishap::new(Severity::Major, what).because(reason(action, error)))
        }
        _ => None,
    }
}

fn reason(action: Action, error: ActionError) -> String {
    match error {
        ActionError::Blocked => "the way was blocked".into(),
        ActionError::Target(target) if matches!(action, Action::Drill | Action::Pick) => {
            format!("T was {target}, and it must name a material, as `=T11` does iron")
        }
        ActionError::Target(target) => {
            format!("T was {target}, and it must name a kind of unit, as `=T2` does a friend")
        }
        ActionError::NoDeposit(material) => {
            format!("there was no {} in the ground", material.name())
        }
        ActionError::NoneLoose(material) => {
            format!("no {} lay loose; `D` drills it loose first", material.name())
        }
        ActionError::Full => "it had no room".into(),
        ActionError::NoCargo => "it carried nothing".into(),
        ActionError::NoUnit(kind) => {
            format!("there was no {} that it would change", value_name(kind).unwrap_or("unit"))
        }
        ActionError::NoSite => "there was no site".into(),
        ActionError::Lacks(needs) => format!("the site needed {needs}"),
    }
}
