//! What each hardware action does to the world.

use std::sync::Arc;

use super::unit::{ENEMY, NEUTRAL, TRAIL_LEN};
use super::world::MAX_UNITS;
use super::{
    Action, ActionError, Deed, Material, Mine, Register, Side, Spot, Stock, Unit, UnitEvent,
};
use crate::machine::{Ports, Watch};

/// `A` goes through a list of units, loose materials and deposits. Each has a fixed rank in it, so
/// that things which come and go between two `A`s never make it miss or repeat another.
const LOOSE_RANK: u32 = MAX_UNITS as u32;
const DEPOSIT_RANK: u32 = LOOSE_RANK + Material::ALL.len() as u32;

impl Mine {
    /// What `action` would do now. `looked` grows by the number of units considered.
    #[inline(always)]
    pub(super) fn preview(
        &self,
        index: usize,
        action: Action,
        looked: &mut u64,
    ) -> Result<Deed, ActionError> {
        let unit = &self.units[index];
        let target = unit.registers[Register::T];
        let square = || self.ground.square(unit.at);
        let mut first = |changes: fn(&Unit) -> bool| {
            if !(ENEMY..=NEUTRAL).contains(&target) {
                return Err(ActionError::Target(target));
            }
            let fits = |&other: &usize| {
                *looked += 1;
                other != index
                    && unit.side.sees(self.units[other].side) == target
                    && changes(&self.units[other])
            };
            self.units_at(unit.at).find(fits).ok_or(ActionError::NoUnit(target))
        };
        let uses_material = matches!(action, Action::Drill | Action::Pick);
        match (action, uses_material.then(|| Material::numbered(target)).flatten()) {
            (Action::Move(direction), _) if self.ground.is_floor(unit.at.towards(direction)) => {
                Ok(Deed::Moves(direction))
            }
            (Action::Move(_), _) => Err(ActionError::Blocked),
            (Action::Analyze, _) => {
                Ok(Deed::Analyzes(self.next_thing(index).map_or(0, |(_, thing)| thing)))
            }
            (Action::Probe, _) => Ok(Deed::Probes(
                square().deposits.first_kind(Material::COMMON..Material::ALL.len()),
            )),
            (Action::Drill, Some(material)) if square().deposits[material] == 0 => {
                Err(ActionError::NoDeposit(material))
            }
            (Action::Drill, Some(material)) => Ok(Deed::Drills(material)),
            (Action::Drill, None) => {
                first(|other| !other.is_wreck()).map(|target| Deed::Strikes { target })
            }
            (Action::Pick, None) => Err(ActionError::Target(target)),
            (Action::Pick, Some(material)) if square().loose[material] == 0 => {
                Err(ActionError::NoneLoose(material))
            }
            (Action::Pick, Some(_)) if unit.room() == 0 => Err(ActionError::Full),
            (Action::Pick, Some(material)) => Ok(Deed::Picks(material)),
            (Action::Hand, _) if unit.cargo.is_empty() => Err(ActionError::NoCargo),
            (Action::Hand, _) => first(|other| other.room() > 0).map(|target| Deed::Hands {
                target,
                cargo: unit.cargo.first(self.units[target].room()),
            }),
            (Action::Repair, _) => {
                first(|other| other.hp < other.max_hp).map(|target| Deed::Repairs { target })
            }
            (Action::Construct, _) => {
                let site = self.sites.get(&unit.at).ok_or(ActionError::NoSite)?;
                let lacking = site.needs.minus(unit.cargo);
                let supplied = site.needs.minus(lacking);
                let stage = lacking.is_empty().then_some(site.stages_done + 1);
                if supplied.is_empty() && stage.is_none() {
                    return Err(ActionError::Lacks(lacking));
                }
                Ok(Deed::Builds { supplied, stage })
            }
            (Action::Report(register), _) => Ok(Deed::Reports(unit.registers[register])),
        }
    }

    /// The rank and number of the thing that `A` finds next.
    fn next_thing(&self, index: usize) -> Option<(u32, i32)> {
        let unit = &self.units[index];
        let mut others = self.occupants.on(unit.at, unit.scanned as usize);
        if let Some(other) = others.find(|&other| other != index) {
            return Some((other as u32, unit.side.sees(self.units[other].side)));
        }
        let square = self.ground.square(unit.at);
        let first_of = |stock: &Stock, first_rank: u32, kinds: usize| {
            let material =
                stock.first_kind(unit.scanned.saturating_sub(first_rank) as usize..kinds)?;
            Some((first_rank + material as u32, material.number()))
        };
        first_of(&square.loose, LOOSE_RANK, Material::ALL.len())
            .or_else(|| first_of(&square.deposits, DEPOSIT_RANK, Material::COMMON))
    }

    /// Has the effect of an action whose last cycle this is.
    #[inline(always)]
    pub(super) fn act(
        &mut self,
        index: usize,
        action: Action,
        ports: &mut Ports,
        watch: &mut impl Watch<UnitEvent>,
    ) {
        // The commonest two go a short way.
        let at = self.units[index].at;
        match action {
            Action::Analyze => self.analyze(index, watch),
            Action::Move(direction) if self.ground.is_floor(at.towards(direction)) => {
                self.effort += 1;
                self.walk(index, at.towards(direction));
                self.emit(index, Deed::Moves(direction), watch);
            }
            _ => self.act_as_previewed(index, action, ports, watch),
        }
    }

    #[inline(never)]
    fn act_as_previewed(
        &mut self,
        index: usize,
        action: Action,
        ports: &mut Ports,
        watch: &mut impl Watch<UnitEvent>,
    ) {
        let mut effort = 1;
        let deed = self
            .preview(index, action, &mut effort)
            .unwrap_or_else(|error| Deed::Fails(action, error));
        self.effort += effort;
        let unit = &mut self.units[index];
        let at = unit.at;
        match deed {
            Deed::Probes(found) => unit.registers[Register::X] = found.map_or(0, Material::number),
            Deed::Drills(material) => self.ground.loosen(at, material),
            Deed::Picks(material) => {
                unit.cargo[material] += 1;
                self.ground.change(at, |square| square.loose[material] -= 1);
            }
            Deed::Hands { target, cargo } => {
                unit.cargo = unit.cargo.minus(cargo);
                self.units[target].cargo = self.units[target].cargo.plus(cargo);
            }
            Deed::Reports(value) if unit.own => ports.write(value.into()),
            _ => {}
        }
        self.changes +=
            u64::from(!matches!(deed, Deed::Probes(_) | Deed::Reports(_) | Deed::Fails(..)));
        self.dealings += u64::from(matches!(
            deed,
            Deed::Hands { .. } | Deed::Strikes { .. } | Deed::Repairs { .. } | Deed::Builds { .. }
        ));
        self.emit(index, deed, watch);
        // These may befall a second unit, whose own event comes after the one that caused it.
        match deed {
            Deed::Strikes { target } => self.strike(target, watch),
            Deed::Repairs { target } => self.repair(target, ports, watch),
            Deed::Builds { supplied, stage } => self.build(index, supplied, stage, ports, watch),
            _ => {}
        }
    }

    fn analyze(&mut self, index: usize, watch: &mut impl Watch<UnitEvent>) {
        let next = self.next_thing(index);
        let found = next.map_or(0, |(_, thing)| thing);
        let unit = &mut self.units[index];
        unit.registers[Register::X] = found;
        unit.scanned = next.map_or(0, |(rank, _)| rank + 1);
        self.effort += 1;
        self.emit(index, Deed::Analyzes(found), watch);
    }

    #[inline(always)]
    fn walk(&mut self, index: usize, to: Spot) {
        let unit = &mut self.units[index];
        let from = std::mem::replace(&mut unit.at, to);
        unit.scanned = 0;
        if self.keeps_trails {
            if unit.trail.len() == TRAIL_LEN {
                unit.trail.pop_front();
            }
            unit.trail.push_back(from);
        }
        self.occupants.relocate(index, to);
        let touches_mark = self.visit(index) || self.visited.contains_key(&from);
        self.changes += u64::from(touches_mark);
    }

    fn strike(&mut self, target: usize, watch: &mut impl Watch<UnitEvent>) {
        let unit = &mut self.units[target];
        unit.hp -= 1;
        if unit.is_wreck() {
            let spilled = std::mem::take(&mut unit.cargo);
            unit.task = None;
            self.losses += u64::from(unit.side == Side::Player);
            self.ground.change(unit.at, |square| square.loose = square.loose.plus(spilled));
            self.emit(target, Deed::Wrecked { spilled }, watch);
        }
    }

    fn repair(&mut self, target: usize, ports: &mut Ports, watch: &mut impl Watch<UnitEvent>) {
        self.units[target].hp += 1;
        if self.units[target].hp == 1 {
            self.emit(target, Deed::Revives, watch);
            self.boot(target);
            self.think(target, ports, watch);
        }
    }

    fn build(
        &mut self,
        index: usize,
        supplied: Stock,
        stage: Option<u32>,
        ports: &mut Ports,
        watch: &mut impl Watch<UnitEvent>,
    ) {
        let builder = &mut self.units[index];
        builder.cargo = builder.cargo.minus(supplied);
        let Some(site) = self.sites.get_mut(&builder.at) else { return };
        site.needs = site.needs.minus(supplied);
        site.stages_done = stage.unwrap_or(site.stages_done);
        if site.stages_done == site.stages
            && let Some(site) = self.sites.remove(&builder.at)
        {
            let new = self.add(Arc::unwrap_or_clone(site.becomes));
            self.emit(new, Deed::Appears, watch);
            self.think(new, ports, watch);
        }
    }
}
