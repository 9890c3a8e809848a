//! The state of an Armok run, and the order of a turn.

use std::collections::BTreeSet;
use std::sync::Arc;

use serde_json::json;

use super::cave::{OPEN_TILES, START_TILE};
use super::{Death, Deed, Dwarf, DwarfEvent, Life, Orders, Rules, Task, Tile};
use crate::machine::{
    BATCH_EFFORT, Diagnostic, Machine, Ports, Read, Status, Unwatched, Watch, Worker,
};

#[derive(Clone, Debug, PartialEq)]
pub struct Fortress {
    pub orders: Arc<Orders>,
    pub rules: Rules,
    /// The open tiles, from the magma at 0.
    pub cave: Vec<Tile>,
    pub dwarves: Vec<Dwarf>,
    /// The dwarves who act, in order, so that the dead and the jailed cost nothing.
    pub(super) active: Vec<u32>,
    /// Those who become active when this turn ends.
    pub(super) joining: Vec<u32>,
    pub(super) active_changed: bool,
    /// How many dwarves spent the last turn waiting for the trader.
    pub(super) waiting_for_trader: usize,
    /// Calls in progress, over all dwarves.
    pub(super) calls: usize,
    /// How many have died each death, and on which tiles, so that a goal need not look through the
    /// dead.
    pub(super) death_counts: [usize; Death::COUNT],
    pub(super) graves: BTreeSet<(Death, usize)>,
    pub(super) turns: u64,
    pub(super) effort: u64,
    pub(super) fault: Option<Diagnostic>,
}

impl Fortress {
    pub(super) fn new(orders: Arc<Orders>, rules: Rules) -> Self {
        let starters = orders.routines.iter().filter(|routine| routine.dwarf);
        let mut dwarves = Vec::with_capacity(starters.clone().count());
        starters.for_each(|routine| dwarves.push(Dwarf::new(START_TILE, routine.start)));
        Self {
            active: (0..dwarves.len() as u32).collect(),
            dwarves,
            orders,
            rules,
            cave: vec![Tile::default(); OPEN_TILES],
            joining: Vec::new(),
            active_changed: false,
            waiting_for_trader: 0,
            calls: 0,
            death_counts: [0; Death::COUNT],
            graves: BTreeSet::new(),
            turns: 0,
            effort: 0,
            fault: None,
        }
    }

    /// The index of the task that `dwarf` does next, looking past the end of a called routine.
    pub fn upcoming(&self, dwarf: &Dwarf) -> u32 {
        match dwarf.returns.last() {
            Some(&back) if self.orders.tasks[dwarf.next as usize] == Task::End => back,
            _ => dwarf.next,
        }
    }

    pub(super) fn kill(&mut self, index: usize, death: Death, watch: &mut impl Watch<DwarfEvent>) {
        let dwarf = &mut self.dwarves[index];
        if dwarf.life == Life::Jailed {
            self.cave[dwarf.position].prisoner = None;
        }
        dwarf.life = Life::Dead(death);
        self.death_counts[death as usize] += 1;
        self.graves.insert((death, dwarf.position));
        self.calls -= std::mem::take(&mut dwarf.returns).len();
        self.active_changed = true;
        watch.event(|| DwarfEvent { dwarf: index, deed: Deed::Dies(death) });
    }

    pub(super) fn kill_all(&mut self, death: Death, watch: &mut impl Watch<DwarfEvent>) {
        for index in 0..self.dwarves.len() {
            if self.dwarves[index].death().is_none() {
                self.kill(index, death, watch);
            }
        }
    }

    #[inline(always)]
    fn take_turn<W: Watch<DwarfEvent>>(&mut self, ports: &mut Ports, watch: &mut W) {
        self.turns += 1;
        self.effort += self.active.len() as u64;
        self.waiting_for_trader = 0;
        let mut slot = 0;
        while self.fault.is_none() {
            if !W::ON {
                slot = self.do_plain_tasks(slot);
            }
            let Some(&index) = self.active.get(slot) else { break };
            if self.dwarves[index as usize].life == Life::Free {
                self.act(index as usize, ports, watch);
            }
            slot += 1;
        }
        if self.active_changed {
            self.update_active(watch);
        }
    }

    pub(super) fn update_active(&mut self, watch: &mut impl Watch<DwarfEvent>) {
        self.active.retain(|&index| self.dwarves[index as usize].life == Life::Free);
        for index in self.joining.drain(..) {
            let dwarf = &mut self.dwarves[index as usize];
            if dwarf.death().is_none() {
                dwarf.life = Life::Free;
                self.active.push(index);
            }
        }
        // Nearly sorted already, which the stable sort handles in linear time.
        self.active.sort();
        if self.active.is_empty() {
            self.kill_all(Death::Starvation, watch);
        }
        self.active_changed = false;
    }
}

impl Machine for Fortress {
    type Event = DwarfEvent;

    fn step(&mut self, ports: &mut Ports, watch: &mut impl Watch<DwarfEvent>) {
        self.take_turn(ports, watch);
    }

    fn run(&mut self, ports: &mut Ports, turns: u64) {
        let end = self.turns.saturating_add(turns);
        let effort_limit = self.effort + BATCH_EFFORT;
        let surprises = ports.surprises;
        let dwarves = self.dwarves.len();
        loop {
            if let [alone] = self.active[..] {
                self.run_batch(
                    alone as usize,
                    (end - self.turns).min(BATCH_EFFORT).saturating_sub(1),
                );
            }
            self.take_turn(ports, &mut Unwatched);
            let must_stop = ports.surprises != surprises || self.dwarves.len() != dwarves;
            if must_stop
                || self.turns >= end
                || self.effort >= effort_limit
                || self.status(ports) != Status::Running
            {
                return;
            }
        }
    }

    fn turns(&self) -> u64 {
        self.turns
    }

    fn effort(&self) -> u64 {
        self.effort
    }

    fn status(&self, ports: &Ports) -> Status {
        if self.fault.is_some() {
            Status::Error
        } else if self.active.is_empty() {
            Status::Halted
        } else if self.waiting_for_trader == self.active.len() && ports.peek() == Read::NotYet {
            Status::Waiting
        } else {
            Status::Running
        }
    }

    fn faults(&self) -> &[Diagnostic] {
        self.fault.as_slice()
    }

    fn workers(&self) -> Vec<Worker> {
        let worker = |(index, dwarf): (usize, &Dwarf)| Worker {
            name: super::cave::worker_name(index),
            place: self.orders.place(self.upcoming(dwarf)).filter(|_| dwarf.death().is_none()),
        };
        self.dwarves.iter().enumerate().map(worker).collect()
    }

    fn workers_used(&self) -> usize {
        self.dwarves.len()
    }

    fn state(&self) -> serde_json::Value {
        let dwarf = |dwarf: &Dwarf| {
            let death = dwarf.death().map(Death::name);
            json!({"position": dwarf.position, "rocks": dwarf.rocks, "death": death})
        };
        json!({
            "rocks": self.cave.iter().map(|tile| tile.rocks).collect::<Vec<_>>(),
            "dwarves": self.dwarves.iter().map(dwarf).collect::<Vec<_>>(),
        })
    }

    fn weight(&self) -> usize {
        let indices = size_of::<u32>() * (self.active.len() + self.calls);
        // A B-tree's nodes may be half empty.
        let graves = 2 * size_of::<(Death, usize)>() * self.graves.len();
        size_of_val(&self.cave[..]) + size_of_val(&self.dwarves[..]) + indices + graves
    }
}
