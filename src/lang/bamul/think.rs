//! The operators between two actions, the input that arrives in J, and loops that only wait for it.

use super::shortcut::Shortcut;
use super::{Action, Command, Deed, Mine, Register, Registers, Task, Unit, UnitEvent, Work};
use crate::machine::{Ports, Read, Watch};

/// The operators in a row after which a unit spends a cycle thinking.
pub const FREE_OPERATORS: u32 = 1000;
/// The longest idle loop that is looked for.
const LONGEST_LAP: u32 = FREE_OPERATORS / 4;

/// Finds a loop that returns to the same command with the same registers, by Brent's method.
#[derive(Default)]
struct LoopDetector {
    state: Option<(usize, Registers)>,
    /// How many operators had been done when it was set.
    set_at: u32,
}

impl LoopDetector {
    /// The length of the loop, if this state closes one.
    fn lap(&mut self, state: (usize, Registers), done: u32) -> Option<u32> {
        if self.state == Some(state) {
            return Some(done - self.set_at);
        }
        if self.state.is_none() || done - self.set_at >= self.set_at.min(LONGEST_LAP) {
            *self = Self { state: Some(state), set_at: done };
        }
        None
    }
}

impl Unit {
    pub(super) fn wants_input(&self) -> bool {
        self.listens && self.registers[Register::J] == 0
    }

    /// Fills an empty J from the input, and gives the number of values taken.
    #[inline]
    fn receive(
        &mut self,
        index: usize,
        ports: &mut Ports,
        watch: &mut impl Watch<UnitEvent>,
    ) -> u64 {
        let mut taken = 0;
        while self.wants_input()
            && let Read::Value(value) = ports.read()
        {
            // A pipe may carry more than a register holds; it wraps like any other arithmetic.
            self.registers[Register::J] = value as i32;
            watch.event(|| self.event(index, Deed::Receives(value as i32)));
            taken += 1;
        }
        taken
    }

    /// Does all the operators up to its next action or its end, or else none. Returns the effort.
    #[inline(always)]
    fn take_shortcut(&mut self, shortcut: &Shortcut, ports: &mut Ports) -> u64 {
        let taken_before = ports.taken;
        let refill = || {
            while self.listens
                && let Read::Value(value) = ports.read()
            {
                if value as i32 != 0 {
                    return value as i32;
                }
            }
            0
        };
        let Some(thought) = shortcut.think(self.command, self.registers, refill) else {
            ports.taken = taken_before;
            return 0;
        };
        self.command = thought.command;
        self.registers = thought.registers;
        u64::from(thought.operators) + (ports.taken - taken_before) as u64
    }

    /// Sets it to work from the cycle after `turn`.
    #[inline(always)]
    fn begin(&mut self, work: Work, turn: u64) {
        self.task = Some(Task { work, ends: turn + u64::from(work.cycles()) });
        if let Work::Act(Action::Move(direction)) = work {
            self.facing = direction;
        }
    }

    pub(super) fn event(&self, index: usize, deed: Deed) -> UnitEvent {
        UnitEvent { unit: index, name: self.name.clone(), at: self.at, deed }
    }
}

impl Mine {
    /// Does a working unit's operators up to its next action, and sets it to that.
    #[inline(always)]
    pub(super) fn think<W: Watch<UnitEvent>>(
        &mut self,
        index: usize,
        ports: &mut Ports,
        watch: &mut W,
    ) {
        let unit = &mut self.units[index];
        let Some(program) = unit.program.filter(|_| !unit.is_wreck()) else { return };
        let chain = &self.programs.all[program];
        self.effort += unit.receive(index, ports, watch);
        if !W::ON && !matches!(chain.commands.get(unit.command), Some(Command::Act(_))) {
            self.effort += unit.take_shortcut(&chain.shortcut, ports);
        }
        match chain.commands.get(unit.command) {
            Some(&Command::Act(action)) => unit.begin(Work::Act(action), self.turns),
            _ => self.think_in_full(index, program, ports, watch),
        }
    }

    #[inline(never)]
    fn think_in_full(
        &mut self,
        index: usize,
        program: usize,
        ports: &mut Ports,
        watch: &mut impl Watch<UnitEvent>,
    ) {
        let unit = &mut self.units[index];
        let chain = &self.programs.all[program];
        let mut done = 0;
        let mut detector = LoopDetector::default();
        let mut lap = None;
        let mut effort = 0;
        let work = loop {
            let at = unit.command;
            let operator = match chain.commands.get(at) {
                None => break None,
                Some(_) if done == FREE_OPERATORS => {
                    break Some(lap.map_or(Work::Think, |lap| Work::Idle { lap }));
                }
                Some(&Command::Act(action)) => break Some(Work::Act(action)),
                Some(&operator) => operator,
            };
            watch.busy(index, || Some(chain.places[at]));
            let before = unit.registers[Register::J];
            unit.command = operator.operate(at, &mut unit.registers);
            done += 1;
            effort += 1;
            if unit.registers[Register::J] != before {
                // A loop that changes J can take input at any point, so it is never merely waiting.
                detector.state = None;
                effort += unit.receive(index, ports, watch);
            } else if unit.command <= at && lap.is_none() {
                lap = detector.lap((unit.command, unit.registers), done);
                done += lap.map_or(0, |lap| (FREE_OPERATORS - done) / lap * lap);
            }
        };
        self.effort += effort;
        match work {
            Some(work) => unit.begin(work, self.turns),
            None => {
                unit.task = None;
                watch.event(|| unit.event(index, Deed::Stops));
            }
        }
    }

    /// Takes a unit that is in an idle loop through `cycles` cycles. Whole laps change nothing and
    /// are left out.
    pub(super) fn idle(&mut self, index: usize, cycles: u64) {
        let unit = &mut self.units[index];
        let Some(program) = unit.program else { return };
        let Some(Task { work: Work::Idle { lap }, ends }) = &mut unit.task else { return };
        let commands = &self.programs.all[program].commands;
        let lap = u64::from(*lap);
        for _ in 0..cycles * u64::from(FREE_OPERATORS) % lap {
            unit.command = commands[unit.command].operate(unit.command, &mut unit.registers);
        }
        *ends += cycles;
        self.effort += cycles * lap;
    }

    /// Hands waiting input to the running robots whose J is 0, in order.
    pub(super) fn deliver(&mut self, ports: &mut Ports, watch: &mut impl Watch<UnitEvent>) {
        for &index in &self.running {
            let unit = &mut self.units[index as usize];
            let taken = unit.receive(index as usize, ports, watch);
            self.effort += taken;
            if let Some(task @ Task { work: Work::Idle { .. }, .. }) = &mut unit.task
                && taken > 0
            {
                task.work = Work::Think;
            }
        }
    }
}
