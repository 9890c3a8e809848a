//! The shortcuts for dwarves whom nobody watches.

use super::{Fortress, Life, Task, Tile, Workshop};

/// Walks, mines or dumps for a dwarf at `position` who holds `rocks`, if that is all that happens.
/// Gives whether it did. Working is left to `work`, which is given his tile and says the same.
#[inline(always)]
fn do_plain_task(
    task: Task,
    cave: &mut [Tile],
    position: &mut usize,
    rocks: &mut i64,
    work: impl FnOnce(&Tile) -> bool,
) -> bool {
    let here = *position;
    match task {
        Task::Right => match cave.get(here + 1) {
            Some(tile) if tile.workshop != Some(Workshop::Mayor) => *position += 1,
            _ => return false,
        },
        Task::Left if here > 1 && cave[here - 1].workshop != Some(Workshop::Mayor) => {
            *position -= 1
        }
        Task::Mine => match cave.get_mut(here + 1) {
            Some(tile) if tile.rocks == 0 => {}
            Some(tile) if *rocks < i64::MAX => {
                tile.rocks -= 1;
                *rocks += 1;
            }
            _ => return false,
        },
        Task::Dump if *rocks == 0 => {}
        Task::Dump => {
            *rocks -= 1;
            cave[here - 1].rocks += i64::from(here > 1);
        }
        Task::Work => return work(&cave[here]),
        Task::Left | Task::End => return false,
    }
    true
}

impl Fortress {
    /// Takes this turn for the active dwarves from `slot` on who only walk, mine or dump in it.
    /// Gives the slot of the first who does anything else.
    #[inline(always)]
    pub(super) fn do_plain_tasks(&mut self, mut slot: usize) -> usize {
        let tasks = &self.orders.tasks[..];
        let cave = &mut self.cave[..];
        let dwarves = &mut self.dwarves[..];
        while let Some(&index) = self.active.get(slot) {
            let dwarf = &mut dwarves[index as usize];
            let task = tasks[dwarf.next as usize];
            if !matches!(dwarf.life, Life::Free)
                || !do_plain_task(task, cave, &mut dwarf.position, &mut dwarf.rocks, |_| false)
            {
                break;
            }
            dwarf.next += 1;
            dwarf.last = task;
            slot += 1;
        }
        slot
    }

    /// Takes up to `turns` turns for the only active dwarf, stopping before any that is out of the
    /// ordinary.
    pub(super) fn run_batch(&mut self, index: usize, turns: u64) {
        let orders = &*self.orders;
        let cave = &mut self.cave[..];
        let dwarf = &mut self.dwarves[index];
        let tasks = &orders.tasks[..];
        let mut next = dwarf.next as usize;
        let mut position = dwarf.position;
        let mut rocks = dwarf.rocks;
        let mut last = dwarf.last;
        let mut left = turns;
        while left > 0 {
            let task = tasks[next];
            // A manager whom he works as his last task only sends him on to another routine.
            let jump = |tile: &Tile| {
                let is_jump =
                    tile.workshop == Some(Workshop::Manager) && tasks[next + 1] == Task::End;
                match orders.entry(tile.rocks) {
                    Some(entry) if is_jump => next = (entry as usize).wrapping_sub(1),
                    _ => return false,
                }
                true
            };
            if !do_plain_task(task, cave, &mut position, &mut rocks, jump) {
                break;
            }
            next = next.wrapping_add(1);
            last = task;
            left -= 1;
        }
        dwarf.next = next as u32;
        dwarf.position = position;
        dwarf.rocks = rocks;
        dwarf.last = last;
        self.turns += turns - left;
        self.effort += turns - left;
    }
}
