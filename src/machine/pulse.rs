//! How a machine stands after a turn.

use super::{Machine, Ports, Status, Unwatched};

/// All that is asked between the turns of machines that share a clock. Asking at once is quicker.
pub struct Pulse {
    pub status: Status,
    /// Whether that turn was its last.
    pub has_just_ended: bool,
    pub has_fault: bool,
    pub effort: u64,
    pub workers_used: usize,
}

impl Pulse {
    /// Takes one unwatched turn, unless the machine is over.
    #[inline(always)]
    pub fn after_turn(machine: &mut impl Machine, ports: &mut Ports) -> Self {
        let mut status = machine.status(ports);
        let was_over = status.is_over();
        if !was_over {
            machine.step(ports, &mut Unwatched);
            status = machine.status(ports);
        }
        Self {
            status,
            has_just_ended: status.is_over() && !was_over,
            has_fault: !machine.faults().is_empty(),
            effort: machine.effort(),
            workers_used: machine.workers_used(),
        }
    }
}
