//! The shortcut for a lone dwarf: ordinary tasks with his state in registers.

use super::{Fortress, Task, Workshop};

impl Fortress {
    /// Takes up to `turns` turns for the only dwarf on the roster, stopping before any that is out of the ordinary.
    pub(super) fn hurry(&mut self, index: usize, turns: u64) {
        let (orders, cave, dwarf) = (&*self.orders, &mut self.cave[..], &mut self.dwarves[index]);
        let tasks = &orders.tasks[..];
        let (mut next, mut position, mut rocks, mut last) =
            (dwarf.next as usize, dwarf.position, dwarf.rocks, dwarf.last);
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
                        (tile.rocks, rocks) = (tile.rocks - 1, rocks + 1)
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
        (dwarf.next, dwarf.position, dwarf.rocks, dwarf.last) =
            (next as u32, position, rocks, last);
        self.turns += turns - left;
        self.effort += turns - left;
    }
}
