//! Sets a run up in a world.

use std::collections::{BTreeMap, VecDeque};
use std::fmt::Write;
use std::sync::Arc;

use super::World;
use super::thing::{Amount, Plan, Thing};
use crate::lang::bamul::occupants::Occupants;
use crate::lang::bamul::{
    Chains, Direction, Ground, Kind, Material, Mine, Registers, Side, Site, Spot, Stock, Unit,
};
use crate::machine::{Ports, Unwatched};

fn stock(amounts: &BTreeMap<Material, Amount>) -> Stock {
    amounts.iter().map(|(&material, pieces)| (material, pieces.most())).collect()
}

impl World {
    fn unit(&self, at: Spot, thing: &Thing, plan: &Plan) -> Unit {
        let kind = if thing.is_depot() { Kind::Depot } else { Kind::Robot };
        let program = self.program_of(plan).filter(|_| kind == Kind::Robot);
        let own = program.is_some_and(|program| program < self.own_programs());
        let mut preset = Registers::default();
        plan.registers.iter().for_each(|(&register, value)| preset[register] = value.low);
        let label = match (kind, plan.side) {
            (Kind::Depot, _) => "Depot",
            (_, Side::Player) => "Robot",
            (_, Side::Hostile) => "Hostile",
            (_, Side::Neutral) => "Neutral",
        };
        Unit {
            name: plan.name.as_deref().unwrap_or(label).into(),
            side: plan.side,
            kind,
            at,
            facing: Direction::South,
            hp: if matches!(thing, Thing::Wreck(_)) {
                0
            } else {
                plan.hp.map_or(plan.max_hp(), Amount::most)
            },
            max_hp: plan.max_hp(),
            cargo: stock(&plan.cargo),
            capacity: thing.capacity(),
            registers: preset,
            program,
            own,
            command: 0,
            task: None,
            trail: VecDeque::new(),
            listens: own && !plan.deaf,
            started: false,
            preset,
            scanned: 0,
        }
    }

    /// A machine at cycle 0. The world must have passed its check.
    pub(in crate::lang::bamul) fn populate(&self, programs: Arc<Chains>, seed: u64) -> Mine {
        let layout = self.layout(seed);
        let mut ground = Ground::new(layout.width, layout.height, layout.floor);
        let mut units = Vec::new();
        let mut sites = BTreeMap::new();
        let mut marks = BTreeMap::<_, Vec<_>>::new();
        for &(at, ref thing) in &layout.things {
            match (thing, thing.plan().map(|plan| self.unit(at, thing, plan))) {
                (&Thing::Deposit(kind, pieces), _) => {
                    ground.change(at, |square| square.deposits[kind] += pieces.most())
                }
                (&Thing::Loose(kind, pieces), _) => {
                    ground.change(at, |square| square.loose[kind] += pieces.most())
                }
                (Thing::Mark(name), _) => marks.entry(name.clone()).or_default().push(at),
                (Thing::Site { needs, stages, .. }, Some(unit)) => {
                    sites.insert(
                        at,
                        Site {
                            needs: stock(needs),
                            stages_done: 0,
                            stages: stages.most(),
                            becomes: unit.into(),
                        },
                    );
                }
                (_, unit) => units.extend(unit),
            }
        }
        marks.values_mut().for_each(Vec::dedup);
        units.sort_by_key(|unit| (!unit.own, unit.side != Side::Player, unit.is_wreck()));
        number_namesakes(
            units
                .iter_mut()
                .chain(sites.values_mut().map(|site| Arc::make_mut(&mut site.becomes)))
                .collect(),
        );
        let mut occupants = Occupants::default();
        units.iter().for_each(|unit| occupants.add(unit.at));
        let mut mine = Mine {
            programs,
            ground,
            initial_materials: Stock::default(),
            units,
            sites,
            visited: marks.values().flatten().map(|&spot| (spot, false)).collect(),
            marks: Arc::new(marks),
            losses: 0,
            occupants,
            changes: 0,
            dealings: 0,
            keeps_trails: true,
            running: Vec::new(),
            schedule: Default::default(),
            workers_used: 0,
            turns: 0,
            effort: 0,
        };
        mine.note_materials();
        mine.start_programs(&mut Ports::default(), &mut Unwatched);
        mine
    }
}

/// Makes `Robot 1` and `Robot 2` of two units named `Robot`.
fn number_namesakes(mut units: Vec<&mut Unit>) {
    units.sort_by(|a, b| a.name.cmp(&b.name));
    let mut numbered = String::new();
    for namesakes in units.chunk_by_mut(|a, b| a.name == b.name).filter(|units| units.len() > 1) {
        for (unit, number) in namesakes.iter_mut().zip(1_u32..) {
            numbered.clear();
            _ = write!(numbered, "{} {number}", unit.name);
            unit.name = numbered.as_str().into();
        }
    }
}
