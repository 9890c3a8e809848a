//! What the level stages of its Orcs: their looks and their displays.

use crate::game::scene::TurnFrame;
use crate::game::staging::{Exhibit, Exhibits, Values, sign_by_pixel};
use crate::lang::orcish::{Cell, Orc, Orcish};
use crate::machine::Value;
use crate::puzzle::staging::{Display, Drawing, Look, Shown};

use super::hall::Hall;

/// The Orcs that the sheet has, in its order.
const LOOKS: [Look; 3] = [Look::Horned, Look::Crested, Look::Crowned];

/// Which of the sheet's Orcs he is.
pub(super) fn look_of(frame: &TurnFrame<Orcish>, orc: usize) -> usize {
    let name = &*frame.after.orcs[orc].name;
    let staged = frame.staging().workers.iter().find(|worker| worker.name == name);
    let chosen = LOOKS.iter().position(|&look| staged.is_some_and(|it| it.looks == Some(look)));
    chosen.unwrap_or(orc % LOOKS.len())
}

pub(super) fn exhibits(frame: &TurnFrame<Orcish>, hall: &Hall) -> Exhibits {
    let mut exhibits = Exhibits::of(frame, sign_by_pixel);
    for worker in &frame.staging().workers {
        let Some(orc) = frame.after.orcs.iter().position(|orc| *orc.name == worker.name) else {
            continue;
        };
        exhibits.add(worker.displays.iter().map(|display| {
            Exhibit::new(frame, display, hall.post(orc), |tribe, _| read(&tribe.orcs[orc], display))
        }));
    }
    exhibits
}

fn read(orc: &Orc, display: &Display) -> Values {
    let value = |cell: Cell| Some(Value::from(cell));
    // Memory has no end of its own, so as much is read as there is room to draw.
    let room = match display.drawn {
        Drawing::Bars(bars) => bars.places,
        Drawing::Stack(places) => places.places,
        Drawing::Label | Drawing::Heap(_) | Drawing::Track { .. } => 1,
    };
    let count = display.skip.saturating_add(display.take.unwrap_or(room.into()));
    match display.shows {
        Shown::Sak => orc.sak.iter().copied().map(value).collect(),
        Shown::Bag => orc.bag.iter().copied().map(value).collect(),
        Shown::Memz(from) => {
            (from..).map_while(|at| orc.memz.get(at)).take(count).map(value).collect()
        }
        Shown::Spleen(from) => {
            orc.spleen.iter().skip(from as usize).take(count).copied().map(value).collect()
        }
        _ => Values::new(),
    }
}
