//! Which slots matter at each instruction.

use crate::lang::conker::Program;
use crate::lang::conker::code::{Action, Op};

/// For each instruction, a bit for each slot of its task that may be read before it is next set.
/// No task may have more slots than there are bits.
pub fn live_slots(program: &Program) -> Vec<u128> {
    let reads: Vec<_> = program.code.iter().map(|op| slots_read(op, program)).collect();
    let mut live = vec![0; program.code.len()];
    let mut has_changed = true;
    while has_changed {
        has_changed = false;
        for (at, op) in program.code.iter().enumerate().rev() {
            let mut after = live[op.next as usize];
            if matches!(op.action, Action::Test | Action::TestNumber | Action::Branch) {
                after |= live[op.other as usize];
            }
            let before = reads[at] | after & !slots_set(op);
            has_changed |= before != live[at];
            live[at] = before;
        }
    }
    live
}

fn slots_read(op: &Op, program: &Program) -> u128 {
    use Action::*;
    let listed = || program.lists[op.other as usize].iter().fold(0, |bits, slot| bits | 1 << slot);
    match op.action {
        Pause | Exit | End | ReceiveAny => 0,
        Negate | Len | Copy | Branch => 1 << op.a,
        Receive => 1 << op.b,
        Gather => listed(),
        Store => listed() | 1 << op.a | 1 << op.into,
        _ => 1 << op.a | 1 << op.b,
    }
}

fn slots_set(op: &Op) -> u128 {
    use Action::*;
    match op.action {
        Pause | Exit | End | Branch | Test | TestNumber | Send | Store => 0,
        _ => 1 << op.into,
    }
}
