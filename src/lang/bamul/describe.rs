//! A run as the scene, the panels and the JSON report see it.

use serde_json::{Map, Value, json};

use super::{Activity, Material, Mine, Register, Side, Site, Spot, Stock, Unit, Work};
use crate::machine::{Span, counted};

/// The most units that the description of a square lists.
const MAX_LISTED_UNITS: usize = 6;

impl Mine {
    /// The command that a running unit is on.
    pub fn place(&self, index: usize) -> Option<Span> {
        let unit = self.units.get(index).filter(|unit| unit.task.is_some())?;
        self.programs.all[unit.program?].places.get(unit.command).copied()
    }

    /// What a running unit is doing, and how far it has come.
    pub fn activity(&self, index: usize) -> Option<Activity> {
        let task = self.units.get(index)?.task?;
        let total = task.work.cycles();
        let will_work = match task.work {
            Work::Act(action) => self.preview(index, action, &mut 0).is_ok(),
            Work::Think | Work::Idle { .. } => true,
        };
        Some(Activity {
            work: task.work,
            done: total - (task.ends - self.turns) as u32,
            total,
            will_work,
        })
    }

    /// A few lines on a square, the first of which says where it is.
    pub fn describe(&self, spot: Spot) -> Vec<String> {
        let mut lines = vec![format!(
            "{spot} {}",
            if self.ground.is_floor(spot) { "floor" } else { "bedrock" }
        )];
        let marks = self.marks.iter().filter(|(_, spots)| spots.binary_search(&spot).is_ok());
        lines.extend(marks.map(|(name, _)| format!("Marked: {name}")));
        let square = self.ground.square(spot);
        for (label, stock) in [("In the ground", square.deposits), ("Loose", square.loose)] {
            let kind = |(kind, pieces): (Material, u32)| {
                format!("{pieces} {} ({})", kind.name(), kind.number())
            };
            let kinds: Vec<_> = stock.kinds().map(kind).collect();
            lines.extend((!kinds.is_empty()).then(|| format!("{label}: {}", kinds.join(", "))));
        }
        lines.extend(self.sites.get(&spot).map(Site::summary));
        lines.extend(
            self.units_at(spot).take(MAX_LISTED_UNITS).map(|index| self.units[index].summary()),
        );
        let more = self.units_at(spot).skip(MAX_LISTED_UNITS).count();
        lines.extend((more > 0).then(|| format!("and {}", counted(more, "more unit"))));
        lines
    }

    pub(super) fn report(&self) -> Value {
        let mut units: Vec<_> = self.units.iter().collect();
        units.sort_by_key(|unit| (!unit.own, unit.side != Side::Player));
        let site = |(at, site): (&Spot, &Site)| {
            json!({
                "position": [at.x, at.y],
                "needs": by_name(site.needs),
                "stages_done": site.stages_done,
                "stages": site.stages,
            })
        };
        json!({
            "units": units.into_iter().map(Unit::report).collect::<Vec<_>>(),
            "sites": self.sites.iter().map(site).collect::<Vec<_>>(),
            "deposits": by_name(self.ground.total.deposits),
            "loose": by_name(self.ground.total.loose),
        })
    }
}

impl Site {
    fn summary(&self) -> String {
        let needs =
            if self.needs.is_empty() { String::new() } else { format!(", needs {}", self.needs) };
        format!(
            "Site of {}: {} of {} built{needs}",
            self.becomes.name,
            self.stages_done,
            counted(self.stages, "stage")
        )
    }
}

impl Unit {
    fn summary(&self) -> String {
        let kind = Side::Player.sees(self.side);
        let state = match self.hp {
            0 => format!("wrecked, 0/{} hp", self.max_hp),
            hp => format!(
                "{hp}/{} hp, holds {} (room for {})",
                self.max_hp,
                self.cargo,
                counted(self.room(), "")
            ),
        };
        format!("{} (type {kind}): {state}", self.name)
    }

    fn report(&self) -> Value {
        let register =
            |register: Register| (register.letter().to_string(), self.registers[register].into());
        json!({
            "name": self.name,
            "side": self.side.name(),
            "kind": self.kind.name(),
            "position": [self.at.x, self.at.y],
            "registers": Register::ALL.into_iter().map(register).collect::<Map<_, _>>(),
            "hp": self.hp,
            "cargo": by_name(self.cargo),
            "running": self.task.is_some(),
        })
    }
}

fn by_name(stock: Stock) -> Map<String, Value> {
    stock.kinds().map(|(material, pieces)| (material.name().into(), pieces.into())).collect()
}
