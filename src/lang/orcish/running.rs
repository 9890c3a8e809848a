//! A batch of a tribe's turns, and when it takes which shortcut.

use super::Tribe;
use super::bounds::Bounds;
use super::finish_line::FinishLine;
use crate::machine::{Ports, Unwatched};

impl Tribe {
    /// As [`Machine::run`], but it also stops at the finish line.
    pub(super) fn run_until(&mut self, ports: &mut Ports, turns: u64, finish_line: &FinishLine) {
        let bounds = Bounds::new(&self.totals, ports, turns);
        let goes_on = |tribe: &Self, ports: &Ports| {
            tribe.actors(ports) != 0 && bounds.allow(&tribe.totals, ports)
        };
        loop {
            let actors = self.act(ports, &mut Unwatched);
            let first = actors.trailing_zeros() as usize;
            if actors.is_power_of_two() && self.can_follow_script(first) {
                let finish_line = finish_line.is_up_to(first, &self.orcs).then_some(finish_line);
                self.turn_of(first, ports, &mut Unwatched).follow_script(&bounds, finish_line);
            }
            self.end_turn(actors);
            if !goes_on(self, ports) || finish_line.is_reached(&self.orcs) {
                return;
            }
            if !finish_line.exists() {
                self.run_batch(ports, bounds.turns_left(&self.totals));
                if !goes_on(self, ports) {
                    return;
                }
            }
        }
    }

    fn can_follow_script(&self, index: usize) -> bool {
        self.totals.unshown && self.lines.is_quiet() && self.orcs[index].can_follow_script()
    }

    /// Takes at most `turns` turns at once if only one Orc can act, since nothing he does in a
    /// batch wakes another.
    fn run_batch(&mut self, ports: &Ports, turns: u64) {
        let actors = self.actors(ports);
        if actors.is_power_of_two() && self.used & actors != 0 {
            let index = actors.trailing_zeros() as usize;
            let taken = self.orcs[index].run_batch(turns);
            if taken > 0 {
                self.totals.turns += taken;
                self.totals.effort += taken;
                self.update_readiness(index);
            }
        }
    }
}
