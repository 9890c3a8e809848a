//! What goes wrong for dwarves, in words.

use super::{Death, Deed, Dwarf, DwarfEvent, Fortress, Rules, Setup, Workshop, dwarf_name};
use crate::machine::Severity::{Fatal, Minor};
use crate::machine::{Mishap, counted};

const BESIDE_MAGMA: usize = 1;

pub fn of(event: &DwarfEvent, fortress: &Fortress, setup: &Setup) -> Option<Mishap> {
    let dwarf = &fortress.dwarves[event.dwarf];
    let he =
        |severity, did: &str| Mishap::new(severity, format!("{} {did}", dwarf_name(event.dwarf)));
    let is_wanted = |death| setup.goals.iter().any(|goal| goal.death() == Some(death));
    Some(match event.deed {
        Deed::Dies(death) if is_wanted(death) => return None,
        Deed::Dies(Death::Wall) => he(Fatal, "walked into the wall"),
        Deed::Dies(Death::Magma) => he(Fatal, "stepped into the magma"),
        Deed::Dies(Death::Madness) => he(Fatal, "went mad").because(madness(dwarf, fortress)),
        Deed::Dies(Death::Starvation) => {
            he(Fatal, "starved in jail").because("nobody was left to let him out")
        }
        Deed::Dies(Death::Traders) => he(Minor, "was killed by the traders")
            .because("he came empty-handed, and there was no input for him"),
        Deed::PullsLever if !is_wanted(Death::Flood) => {
            he(Minor, "pulled the lever").because("the flood took every dwarf")
        }
        Deed::Mines { got: false, .. } => {
            he(Minor, "mined nothing").because(format!("tile {} had no rocks", dwarf.position + 1))
        }
        Deed::Builds(workshop) if workshop != Workshop::Trader && !has_trader(fortress) => {
            let why = "his rocks went into it, and only a trader, built from 1 rock, will buy any";
            let mishap = he(Minor, &format!("built the {}", workshop.name())).because(why);
            Mishap { symptom: Some("only 0 of".into()), ..mishap }
        }
        Deed::Dumps { dropped: true } if dwarf.position == BESIDE_MAGMA => {
            let mishap =
                he(Minor, "dropped a rock into the magma").because("`d` drops to his left");
            Mishap { symptom: Some(" holds ".into()), ..mishap }
        }
        Deed::Removes(workshop) => he(Minor, &format!("pulled down the {}", workshop.name()))
            .because("no rocks lay on its tile to name a routine"),
        _ => return None,
    })
}

fn has_trader(fortress: &Fortress) -> bool {
    (0..fortress.cave.len()).any(|tile| fortress.cave[tile].workshop == Some(Workshop::Trader))
}

fn madness(dwarf: &Dwarf, fortress: &Fortress) -> String {
    let tile = fortress.cave[dwarf.position];
    let rocks = dwarf.rocks;
    match tile.workshop {
        Some(office @ (Workshop::Manager | Workshop::Mayor | Workshop::Nursery))
            if tile.rocks > 0 =>
        {
            format!("the {} named routine {}, and there is none", office.name(), tile.rocks)
        }
        _ if rocks == 0 => "he worked empty-handed where there is no workshop".into(),
        _ => {
            let is_deep = Workshop::costing(rocks, Rules::Deep).is_some();
            let here = if is_deep { " under the classic rules" } else { "" };
            format!("he built with {}, and no workshop takes {rocks}{here}", counted(rocks, "rock"))
        }
    }
}
