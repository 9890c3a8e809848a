//! Takes the program of `deepworks run` through its turns, and passes on what it writes.

use std::io::{self, BufWriter, IsTerminal, Write};

use super::stdout;
use super::watchdog::{Stop, Watchdog};
use crate::lang::AnyMachine;
use crate::machine::{MAX_VALUES, Ports, Record};

/// The most text that a JSON report holds.
pub(super) const MAX_REPORT_TEXT: usize = 64 << 20;
/// The effort between two flushes, and two looks at the clock: about a millisecond's worth.
const CHECK_INTERVAL: u64 = 100_000;
/// What starting a batch or tracing a turn costs, in units of effort.
const BATCH_OVERHEAD: u64 = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ending {
    /// The machine's status says how.
    Over,
    Stopped(Stop),
    /// The output outgrew a report.
    Overflow,
}

pub(super) struct Driver {
    pub machine: AnyMachine,
    pub ports: Ports,
    /// Whether the output is kept for a report, in `ports` and `text`. Otherwise it is streamed.
    pub keeps_output: bool,
    pub traces: bool,
    pub text: Vec<u8>,
}

impl Driver {
    pub(super) fn run(&mut self, watchdog: &mut Watchdog) -> io::Result<Ending> {
        let mut out = stdout::for_program();
        let out_is_terminal = io::stdout().is_terminal();
        let mut trace = BufWriter::new(io::stderr());
        let mut record = Record::default();
        let mut overhead = 0;
        let mut next_check = 0;
        let ending = loop {
            if self.machine.status(&self.ports).is_over() {
                break Ending::Over;
            }
            let turns_left = watchdog.turns_left(self.machine.turns());
            overhead += BATCH_OVERHEAD;
            if turns_left == 0 || self.machine.effort() + overhead >= next_check {
                next_check = self.machine.effort() + overhead + CHECK_INTERVAL;
                trace.flush()?;
                out.flush()?;
                if let Some(stop) = watchdog.check(self.machine.turns()) {
                    break Ending::Stopped(stop);
                }
            }

            let written_before = self.ports.output.len();
            if self.traces {
                record.clear();
                self.machine.step(&mut self.ports, &mut record);
                for event in &record.events {
                    watchdog.make_way_for(b"\n");
                    writeln!(trace, "{:>6}  {event}", self.machine.turns())?;
                }
            } else {
                self.machine.run(&mut self.ports, turns_left);
            }
            for output in &self.ports.output[written_before..] {
                self.machine.language().print(output, &mut self.text);
            }

            if !self.keeps_output {
                if out_is_terminal {
                    watchdog.make_way_for(&self.text);
                }
                out.write_all(&self.text)?;
                self.text.clear();
                self.ports.output.clear();
            } else if self.ports.output.len() > MAX_VALUES || self.text.len() > MAX_REPORT_TEXT {
                break Ending::Overflow;
            }
        };
        trace.flush()?;
        out.flush()?;
        Ok(ending)
    }
}
