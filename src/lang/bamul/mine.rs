//! The state of a BAMUL run, and the order of a cycle.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::occupants::Occupants;
use super::unit::TRAIL_LEN;
use super::{Chains, Deed, Ground, Site, Spot, Stock, Task, Unit, UnitEvent, Work};
use crate::machine::{Diagnostic, Machine, Ports, Read, Status, Watch, Worker, WorkerName};

#[derive(Clone, Debug, PartialEq)]
pub struct Mine {
    pub programs: Arc<Chains>,
    pub ground: Ground,
    /// In the order in which they act. A unit keeps its index, which is also its index as a worker.
    pub units: Vec<Unit>,
    pub sites: BTreeMap<Spot, Site>,
    /// The squares that goals speak of, by name.
    pub marks: Arc<BTreeMap<String, Vec<Spot>>>,
    /// Every marked square, and whether one of the player's robots has stood on it.
    pub visited: BTreeMap<Spot, bool>,
    /// All the material that the world held at the start.
    pub(super) initial_materials: Stock,
    /// How often a unit of the player's side has been wrecked.
    pub(super) losses: u64,
    pub(super) occupants: Occupants,
    /// Counts the deeds that a goal could depend on. A batch stops after each.
    pub(super) changes: u64,
    /// Counts those of them that are done to another unit or to a site.
    pub(super) dealings: u64,
    pub(super) keeps_trails: bool,
    /// The running units, in order, so that the others cost nothing.
    pub(super) running: Vec<u32>,
    pub(super) schedule: Schedule,
    pub(super) workers_used: usize,
    pub(super) turns: u64,
    pub(super) effort: u64,
}

/// A summary of the running units, which holds until some task ends.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(super) struct Schedule {
    /// The next cycle in which a task other than idling ends.
    pub due: Option<u64>,
    /// The effort of one cycle of all the idle loops.
    pub idling: u64,
    pub own_running: bool,
    pub wants_input: bool,
}

impl Mine {
    /// The indices of the units on a square, in order.
    pub fn units_at(&self, spot: Spot) -> impl Iterator<Item = usize> {
        self.occupants.on(spot, 0)
    }

    pub(super) fn emit(&self, index: usize, deed: Deed, watch: &mut impl Watch<UnitEvent>) {
        watch.event(|| self.units[index].event(index, deed));
    }

    /// Takes the materials as they are for those of the start.
    pub(super) fn note_materials(&mut self) {
        self.ground.begin();
        let lying = self.ground.total.deposits.plus(self.ground.total.loose);
        self.initial_materials = self.units.iter().fold(lying, |sum, unit| sum.plus(unit.cargo));
    }

    pub(super) fn add(&mut self, unit: Unit) -> usize {
        let index = self.units.len();
        self.occupants.add(unit.at);
        self.units.push(unit);
        self.boot(index);
        index
    }

    /// Notes a marked square that a unit is on, and says whether it is on one.
    #[inline]
    pub(super) fn visit(&mut self, index: usize) -> bool {
        let unit = &self.units[index];
        let Some(visited) = self.visited.get_mut(&unit.at) else { return false };
        *visited |= unit.own && !unit.is_wreck();
        true
    }

    /// Sets a unit back to the start of its program.
    pub(super) fn boot(&mut self, index: usize) {
        self.visit(index);
        let unit = &mut self.units[index];
        unit.command = 0;
        unit.registers = unit.preset;
        unit.scanned = 0;
        if unit.program.is_some() && !unit.is_wreck() {
            self.workers_used += usize::from(unit.own && !unit.started);
            unit.started = true;
            self.running.push(index as u32);
        }
    }

    /// Does the operators that come before every unit's first action.
    pub(super) fn start_programs(&mut self, ports: &mut Ports, watch: &mut impl Watch<UnitEvent>) {
        self.running.clear();
        (0..self.units.len()).for_each(|index| self.boot(index));
        self.deliver(ports, watch);
        (0..self.units.len()).for_each(|index| self.think(index, ports, watch));
        self.update_schedule();
    }

    #[inline(always)]
    fn update_schedule(&mut self) {
        let mut schedule = Schedule::default();
        let mut due = u64::MAX;
        let mut has_stopped_unit = false;
        for &index in &self.running {
            let unit = &self.units[index as usize];
            match &unit.task {
                None => {
                    has_stopped_unit = true;
                    continue;
                }
                Some(Task { work: Work::Idle { lap }, .. }) => schedule.idling += u64::from(*lap),
                Some(task) => due = due.min(task.ends),
            }
            schedule.own_running |= unit.own;
            schedule.wants_input |= unit.wants_input();
        }
        if has_stopped_unit {
            self.running.retain(|&index| self.units[index as usize].task.is_some());
        }
        schedule.due = (due != u64::MAX).then_some(due);
        self.schedule = schedule;
    }

    /// A machine is made before its input is known, so its opening operators are done again if
    /// there is any.
    pub(super) fn must_restart(&self, ports: &Ports) -> bool {
        self.turns == 0 && self.programs.uses_input && matches!(ports.peek(), Read::Value(_))
    }

    pub(super) fn can_deliver(&self, ports: &Ports) -> bool {
        self.schedule.wants_input && matches!(ports.peek(), Read::Value(_))
    }

    /// Tells the profile who spends this cycle on what. A unit in an idle loop counts as idle.
    fn report_busy<W: Watch<UnitEvent>>(&self, watch: &mut W) {
        if W::ON {
            let busy = |&index: &usize| {
                !matches!(self.units[index].task, Some(Task { work: Work::Idle { .. }, .. }))
            };
            for index in self.running.iter().map(|&index| index as usize).filter(busy) {
                watch.busy(index, || self.place(index));
            }
        }
    }

    /// Ends the tasks that end in this cycle, units in order.
    #[inline(always)]
    pub(super) fn finish_tasks(&mut self, ports: &mut Ports, watch: &mut impl Watch<UnitEvent>) {
        let present = self.running.len();
        for slot in 0..present {
            let index = self.running[slot] as usize;
            match self.units[index]
                .task
                .filter(|task| task.ends == self.turns)
                .map(|task| task.work)
            {
                None => {}
                Some(Work::Idle { .. }) => self.idle(index, 1),
                Some(work) => self.finish_work(index, work, ports, watch),
            }
        }
        self.reschedule(present);
    }

    /// Ends an action or a cycle of thought, and starts the unit's next task.
    #[inline(always)]
    pub(super) fn finish_work(
        &mut self,
        index: usize,
        work: Work,
        ports: &mut Ports,
        watch: &mut impl Watch<UnitEvent>,
    ) {
        if let Work::Act(action) = work {
            self.act(index, action, ports, watch);
            self.units[index].command += 1;
        }
        self.think(index, ports, watch);
    }

    /// Ends a cycle at whose start so many units were running.
    #[inline(always)]
    pub(super) fn reschedule(&mut self, present: usize) {
        if self.running.len() > present {
            self.running.sort();
            self.running.dedup();
        }
        self.update_schedule();
    }
}

impl Machine for Mine {
    type Event = UnitEvent;

    fn step(&mut self, ports: &mut Ports, watch: &mut impl Watch<UnitEvent>) {
        if self.must_restart(ports) {
            self.start_programs(ports, watch);
        } else if self.can_deliver(ports) {
            self.deliver(ports, watch);
            self.update_schedule();
        }
        self.turns += 1;
        self.report_busy(watch);
        if self.schedule.due == Some(self.turns) || self.schedule.idling > 0 {
            self.finish_tasks(ports, watch);
        }
    }

    fn run(&mut self, ports: &mut Ports, turns: u64) {
        self.run_until(ports, turns, false);
    }

    fn turns(&self) -> u64 {
        self.turns
    }

    fn effort(&self) -> u64 {
        self.effort
    }

    #[inline]
    fn status(&self, ports: &Ports) -> Status {
        if !self.schedule.own_running && !self.must_restart(ports) {
            Status::Halted
        } else if self.schedule.due.is_none()
            && self.schedule.wants_input
            && ports.peek() == Read::NotYet
        {
            Status::Waiting
        } else {
            Status::Running
        }
    }

    fn faults(&self) -> &[Diagnostic] {
        &[]
    }

    fn set_unshown(&mut self) {
        self.keeps_trails = false;
    }

    fn workers(&self) -> Vec<Worker> {
        let worker = |(index, unit): (usize, &Unit)| Worker {
            name: WorkerName::Own(unit.name.clone()),
            place: self.place(index),
        };
        self.units.iter().enumerate().map(worker).collect()
    }

    fn workers_used(&self) -> usize {
        self.workers_used
    }

    fn state(&self) -> serde_json::Value {
        self.report()
    }

    fn weight(&self) -> usize {
        // A B-tree's nodes may be half empty.
        let unit = size_of::<Unit>()
            + TRAIL_LEN * size_of::<Spot>()
            + 2 * size_of::<(Spot, u32)>()
            + size_of::<u32>();
        let site = 2 * size_of::<(Spot, Site)>();
        let visit = 2 * size_of::<(Spot, bool)>();
        self.ground.weight()
            + self.units.len() * unit
            + self.sites.len() * site
            + self.visited.len() * visit
    }
}
