//! What each task and workshop does.

use super::parse::{MAX_DWARVES, too_many_dwarves};
use super::{Death, Deed, Dwarf, DwarfEvent, Fortress, Life, Task, Tile, Workshop};
use crate::machine::{Diagnostic, Ports, Read, Watch, counted};

/// The rocks in a freshly broken wall.
const WALL_ROCKS: i64 = 64;
pub const MAX_TILES: usize = 500_000;
/// The most calls in progress at once, over all dwarves.
pub const MAX_CALLS: usize = 4_000_000;

/// How a dwarf's task came out.
enum Outcome {
    Did(Deed),
    Died(Death),
    /// A limit of the game, not of the language, was passed.
    PassedLimit(String),
}

use Outcome::{Did, Died, PassedLimit};

impl Fortress {
    /// One free dwarf's turn.
    #[inline(always)]
    pub(super) fn act<W: Watch<DwarfEvent>>(
        &mut self,
        index: usize,
        ports: &mut Ports,
        watch: &mut W,
    ) {
        let dwarf = &mut self.dwarves[index];
        if self.orders.tasks[dwarf.next as usize] == Task::End
            && let Some(back) = dwarf.returns.pop()
        {
            dwarf.next = back;
            self.calls -= 1;
        }
        let at = dwarf.next;
        let task = self.orders.tasks[at as usize];
        let from = std::mem::replace(&mut dwarf.last, task);
        if from != task {
            watch.event(|| DwarfEvent { dwarf: index, deed: Deed::Switches { from, to: task } });
        }
        dwarf.next += u32::from(task != Task::End);
        let position = dwarf.position;
        let outcome = match task {
            Task::End => Died(Death::Melancholy),
            Task::Right if position + 1 == self.cave.len() => Died(Death::Wall),
            Task::Right => self.walk(index, position + 1, watch),
            Task::Left => self.walk(index, position - 1, watch),
            Task::Mine => self.mine(index),
            Task::Dump => Did(Deed::Dumps { dropped: self.dump(index) }),
            Task::Work => self.work(index, ports),
        };
        if task != Task::End && !matches!(outcome, Did(Deed::AwaitsTrader)) {
            watch.busy(index, || self.orders.place(at));
        }
        match outcome {
            Did(deed) => {
                watch.event(|| DwarfEvent { dwarf: index, deed });
                if matches!(deed, Deed::PullsLever) {
                    self.kill_all(Death::Flood, watch);
                }
            }
            Died(death) => self.kill(index, death, watch),
            PassedLimit(message) => {
                self.fault = Some(Diagnostic::new(self.orders.place(at), message))
            }
        }
    }

    #[inline]
    fn walk(&mut self, index: usize, to: usize, watch: &mut impl Watch<DwarfEvent>) -> Outcome {
        self.dwarves[index].position = to;
        match self.cave[to] {
            _ if to == 0 => Died(Death::Magma),
            Tile { workshop: Some(Workshop::Mayor), rocks: routine @ 1.., .. } => {
                watch.event(|| DwarfEvent { dwarf: index, deed: Deed::Walks { to } });
                self.call(index, routine, Workshop::Mayor)
            }
            _ => Did(Deed::Walks { to }),
        }
    }

    #[inline]
    fn mine(&mut self, index: usize) -> Outcome {
        let dwarf = &mut self.dwarves[index];
        let broke = dwarf.position + 1 == self.cave.len();
        if broke {
            if self.cave.len() == MAX_TILES {
                return PassedLimit(format!(
                    "the cave cannot be longer than {}",
                    counted(MAX_TILES, "tile")
                ));
            }
            self.cave.push(Tile { rocks: WALL_ROCKS, ..Tile::default() });
        }
        let pile = &mut self.cave[dwarf.position + 1].rocks;
        let got = *pile > 0;
        *pile -= i64::from(got);
        dwarf.rocks = dwarf.rocks.saturating_add(got.into());
        Did(Deed::Mines { broke, got })
    }

    #[inline]
    fn dump(&mut self, index: usize) -> bool {
        let dwarf = &mut self.dwarves[index];
        let dropped = dwarf.rocks > 0;
        dwarf.rocks -= i64::from(dropped);
        self.cave[dwarf.position - 1].rocks += i64::from(dropped && dwarf.position > 1);
        dropped
    }

    fn work(&mut self, index: usize, ports: &mut Ports) -> Outcome {
        let dwarf = &mut self.dwarves[index];
        let tile = &mut self.cave[dwarf.position];
        let Some(workshop) = tile.workshop else {
            let Some(built) = Workshop::costing(dwarf.rocks, self.rules) else {
                return Died(Death::Madness);
            };
            tile.workshop = Some(built);
            dwarf.rocks = 0;
            return Did(Deed::Builds(built));
        };
        let pile = tile.rocks;
        match workshop {
            Workshop::Manager | Workshop::Mayor | Workshop::Nursery if pile == 0 => {
                tile.workshop = None;
                Did(Deed::Removes(workshop))
            }
            Workshop::Trader => self.trade(index, ports),
            Workshop::Manager => self.call(index, pile, workshop),
            Workshop::Appraiser => {
                Did(Deed::Appraises { dropped: dwarf.rocks > pile && self.dump(index) })
            }
            Workshop::Jail => self.work_jail(index),
            Workshop::Mayor => Did(Deed::Petitions),
            Workshop::Lever => Did(Deed::PullsLever),
            Workshop::Nursery => self.raise(self.dwarves[index].position, pile),
        }
    }

    fn trade(&mut self, index: usize, ports: &mut Ports) -> Outcome {
        let dwarf = &mut self.dwarves[index];
        if dwarf.rocks > 0 {
            ports.write(dwarf.rocks);
            return Did(Deed::Sells(std::mem::take(&mut dwarf.rocks)));
        }
        match ports.read() {
            Read::Value(rocks @ 1..) => {
                dwarf.rocks = rocks;
                Did(Deed::Buys(rocks))
            }
            Read::Value(_) | Read::Ended => Died(Death::Traders),
            Read::NotYet => {
                dwarf.next -= 1;
                self.waiting_for_trader += 1;
                Did(Deed::AwaitsTrader)
            }
        }
    }

    fn call(&mut self, index: usize, routine: i64, by: Workshop) -> Outcome {
        let Some(entry) = self.orders.entry(routine) else { return Died(Death::Madness) };
        let dwarf = &mut self.dwarves[index];
        if self.orders.tasks[dwarf.next as usize] != Task::End {
            if self.calls == MAX_CALLS {
                let limit = counted(MAX_CALLS, "call");
                return PassedLimit(format!(
                    "more than {limit} are unfinished; a loop must call from its last task"
                ));
            }
            dwarf.returns.push(dwarf.next);
            self.calls += 1;
        }
        dwarf.next = entry;
        Did(Deed::Calls { routine, by })
    }

    fn work_jail(&mut self, index: usize) -> Outcome {
        self.active_changed = true;
        let cell = &mut self.cave[self.dwarves[index].position].prisoner;
        if let Some(prisoner) = cell.take() {
            self.dwarves[prisoner as usize].life = Life::Released;
            self.joining.push(prisoner);
            return Did(Deed::Frees(prisoner as usize));
        }
        *cell = Some(index as u32);
        self.dwarves[index].life = Life::Jailed;
        Did(Deed::Jailed)
    }

    fn raise(&mut self, position: usize, routine: i64) -> Outcome {
        let Some(entry) = self.orders.entry(routine) else { return Died(Death::Madness) };
        let child = self.dwarves.len();
        if child >= MAX_DWARVES {
            return PassedLimit(too_many_dwarves());
        }
        self.dwarves.push(Dwarf::new(position, entry));
        self.joining.push(child as u32);
        self.active_changed = true;
        Did(Deed::Raises(child))
    }
}
