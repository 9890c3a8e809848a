//! The shortcut for a lone dwarf: ordinary tasks with his state in registers.

use super::{Fortress, Task, Workshop};

impl Fortress {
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
            match task {
                Task::Right => match cave.get(position + 1) {
                    Some(tile) if tile.workshop != Some(Workshop::Mayor) => position += 1,
                    _ => break,
                },
                Task::Left
                    if position > 1 && cave[position - 1].workshop != Some(Workshop::Mayor) =>
                {
                    position -= 1
                }
                Task::Mine => match cave.get_mut(position + 1) {
                    Some(tile) if tile.rocks == 0 => {}
                    Some(tile) if rocks < i64::MAX => {
                        tile.rocks -= 1;
                        rocks += 1;
                    }
                    _ => break,
                },
                Task::Dump if rocks == 0 => {}
                Task::Dump => {
                    rocks -= 1;
                    cave[position - 1].rocks += i64::from(position > 1);
                }
                Task::Work
                    if cave[position].workshop == Some(Workshop::Manager)
                        && tasks[next + 1] == Task::End =>
                {
                    let Some(entry) = orders.entry(cave[position].rocks) else { break };
                    next = (entry as usize).wrapping_sub(1);
                }
                Task::Left | Task::Work | Task::End => break,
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
