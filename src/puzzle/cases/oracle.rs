//! The Conker programs in a level file that shape a case's input, work out its answer and check
//! the output.

use std::cell::Cell;
use std::fmt;
use std::sync::OnceLock;

use super::{CaseError, MAX_CASE_VALUES};
use crate::lang::conker::Abacus;
use crate::lang::{AnyMachine, Flags, Language, Program};
use crate::machine::{Diagnostic, Foreseen, Output, Ports, Status, Value};

/// The most work that one of these programs may do for one case.
pub const MAX_ORACLE_EFFORT: u64 = 2_000_000;
/// Setting up a great many tasks is work too: one step for so many bytes.
const BYTES_PER_STEP: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OracleRole {
    Shape,
    Expected,
    Check,
}

impl OracleRole {
    /// Its name in a level file.
    pub fn field(self) -> &'static str {
        match self {
            Self::Shape => "shape",
            Self::Expected => "expected",
            Self::Check => "check",
        }
    }
}

impl fmt::Display for OracleRole {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.field())
    }
}

pub struct Oracle {
    role: OracleRole,
    program: Program,
    abacus: OnceLock<Option<Box<Abacus>>>,
}

pub(super) struct Answer {
    pub values: Vec<Value>,
    /// The work that it took, taking in the input included.
    pub effort: u64,
}

impl Oracle {
    /// `None` if the source is blank.
    pub fn parse(role: OracleRole, source: &str) -> Result<Option<Self>, Diagnostic> {
        if source.trim().is_empty() {
            return Ok(None);
        }
        let program = Language::Conker.setup(&Flags::default())?.parse(&[source])?;
        Ok(Some(Self { role, program, abacus: OnceLock::new() }))
    }

    /// The program without its comments and spacing.
    pub fn canonical(&self) -> String {
        String::from_utf8_lossy(&self.program.canonical()).into_owned()
    }

    pub fn start(&self) -> AnyMachine {
        self.program.start(0)
    }

    fn abacus(&self) -> Option<&Abacus> {
        let plan = || match &self.program {
            Program::Conker(program, _) => Abacus::new(program).map(Box::new),
            _ => None,
        };
        self.abacus.get_or_init(plan).as_deref()
    }

    /// The program reads `input`, and then `facts`, which may go unasked if it stops short of them.
    pub(super) fn ask(
        &self,
        input: &[Value],
        facts: impl Fn() -> Vec<Value>,
    ) -> Result<Answer, CaseError> {
        let taken_in = Cell::new(input.len());
        let counted_facts = || {
            let facts = facts();
            taken_in.set(input.len() + facts.len());
            facts
        };
        match self.abacus().and_then(|abacus| abacus.run(input, &counted_facts)) {
            Some(done) if done.output.len() <= MAX_CASE_VALUES => {
                Ok(Answer { values: done.output, effort: done.effort + taken_in.get() as u64 })
            }
            _ => self.ask_machine(input.iter().copied().chain(facts())),
        }
    }

    fn ask_machine(&self, input: impl Iterator<Item = Value>) -> Result<Answer, CaseError> {
        let role = self.role;
        let mut machine = self.start();
        let mut ports = Ports::with_input(input);
        ports.foreseen = Foreseen::Numbers(MAX_CASE_VALUES);
        while !machine.status(&ports).is_over()
            && machine.effort().max(machine.turns()) <= MAX_ORACLE_EFFORT
            && ports.output.len() <= MAX_CASE_VALUES
        {
            machine.run(&mut ports, MAX_ORACLE_EFFORT);
        }
        if let Some(fault) = machine.faults().first().cloned().or_else(|| machine.deadlock()) {
            return Err(CaseError::OracleFails { role, message: fault.message });
        }
        if machine.status(&ports) != Status::Halted {
            return Err(CaseError::OracleNeverEnds(role));
        }
        let set_up = ports.input.len() + machine.weight() / BYTES_PER_STEP;
        let number = |output| match output {
            Output::Number(number) => Ok(number),
            Output::Other(text) => Err(CaseError::NotANumber { role, text: text.to_string() }),
        };
        let values = ports.output.into_iter().map(number).collect::<Result<_, _>>()?;
        Ok(Answer { values, effort: machine.effort() + set_up as u64 })
    }
}

impl fmt::Debug for Oracle {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_tuple("Oracle").field(&self.role).finish()
    }
}
