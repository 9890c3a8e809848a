//! Enums over all the languages, so that the rest of the game need not know which it holds.

/// Defines [`Language`](super::Language), [`Setup`](super::Setup), [`Program`](super::Program),
/// [`AnyMachine`](super::AnyMachine) and [`AnyEvent`](super::AnyEvent) from one line per language.
macro_rules! languages {
    ($($name:ident => $lang:ty,)*) => {
        use crate::machine::{Diagnostic, Event, Machine, Mishap, Note, Output, Ports, Record};
        use crate::machine::{Pulse, Span, Status, TimelineMark, Token, Value, Worker};

        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Language { $($name,)* }

        /// A language with what a level says about it.
        #[derive(Clone, Debug, serde::Serialize, serde::Deserialize)]
        #[allow(clippy::large_enum_variant, reason = "there is one to a part")]
        pub enum Setup { $($name(<$lang as Lang>::Setup),)* }

        /// A parsed program, with the setup that it was parsed for.
        #[derive(Clone)]
        #[allow(clippy::large_enum_variant, reason = "there is one to a part")]
        pub enum Program { $($name(<$lang as Lang>::Program, <$lang as Lang>::Setup),)* }

        #[derive(Clone)]
        #[allow(clippy::large_enum_variant, reason = "there is one to a part")]
        pub enum AnyMachine { $($name(<$lang as Lang>::Machine),)* }

        #[derive(Clone, Debug)]
        pub enum AnyEvent { $($name(<<$lang as Lang>::Machine as Machine>::Event),)* }

        /// Picks one language's own types out of the enums.
        pub trait Registered: Lang {
            fn machine(any: &AnyMachine) -> Option<&Self::Machine>;
            fn machine_mut(any: &mut AnyMachine) -> Option<&mut Self::Machine>;
            fn event(any: &AnyEvent) -> Option<&<Self::Machine as Machine>::Event>;
        }

        $(
            impl Registered for $lang {
                fn machine(any: &AnyMachine) -> Option<&Self::Machine> {
                    match any { AnyMachine::$name(machine) => Some(machine), _ => None }
                }
                fn machine_mut(any: &mut AnyMachine) -> Option<&mut Self::Machine> {
                    match any { AnyMachine::$name(machine) => Some(machine), _ => None }
                }
                fn event(any: &AnyEvent) -> Option<&<Self::Machine as Machine>::Event> {
                    match any { AnyEvent::$name(event) => Some(event), _ => None }
                }
            }
        )*

        /// Watches one language's machine on behalf of a record of any language's events.
        struct Wrapping<'a, E> {
            record: &'a mut Record<AnyEvent>,
            wrap: fn(E) -> AnyEvent,
        }

        impl<E> crate::machine::Watch<E> for Wrapping<'_, E> {
            const ON: bool = true;
            fn event(&mut self, event: impl FnOnce() -> E) {
                self.record.events.push((self.wrap)(event()));
            }

            fn busy(&mut self, worker: usize, place: impl FnOnce() -> Option<Span>) {
                self.record.busy.push((worker, place()));
            }
        }

        impl Language {
            pub const ALL: &'static [Self] = &[$(Self::$name,)*];

            pub fn named(name: &str) -> Option<Self> {
                let mut languages = Self::ALL.iter().copied();
                languages.find(|language| language.name().eq_ignore_ascii_case(name))
            }

            pub fn of_file(path: &std::path::Path) -> Option<Self> {
                let extension = path.extension()?;
                let mut languages = Self::ALL.iter().copied();
                languages.find(|language| extension.eq_ignore_ascii_case(language.extension()))
            }

            pub fn name(self) -> &'static str {
                match self { $(Self::$name => <$lang>::NAME,)* }
            }

            pub fn title(self) -> &'static str {
                match self { $(Self::$name => <$lang>::TITLE,)* }
            }

            pub fn extension(self) -> &'static str {
                match self { $(Self::$name => <$lang>::EXTENSION,)* }
            }

            pub fn worker(self) -> &'static str {
                match self { $(Self::$name => <$lang>::WORKER,)* }
            }

            pub fn comment(self) -> (&'static str, &'static str) {
                match self { $(Self::$name => <$lang>::COMMENT,)* }
            }

            pub fn event_kinds(self) -> &'static [&'static str] {
                match self {
                    $(Self::$name => <<$lang as Lang>::Machine as Machine>::Event::KINDS,)*
                }
            }

            pub fn setup(self, flags: &Flags) -> Result<Setup, Diagnostic> {
                match self { $(Self::$name => <$lang>::setup(flags).map(Setup::$name),)* }
            }

            pub fn read_input(self, text: &str) -> Result<Vec<Value>, Diagnostic> {
                match self { $(Self::$name => pasted::read_input::<$lang>(text),)* }
            }

            pub fn print(self, output: &Output, text: &mut Vec<u8>) {
                match self { $(Self::$name => <$lang>::print(output, text),)* }
            }

            pub fn highlight(self, source: &str) -> Vec<(Span, Token)> {
                match self { $(Self::$name => pasted::highlight::<$lang>(source),)* }
            }

            pub fn help(self, source: &str, offset: usize) -> Option<String> {
                match self { $(Self::$name => pasted::help::<$lang>(source, offset),)* }
            }

            pub fn notes(self, source: &str) -> Vec<Note> {
                match self { $(Self::$name => pasted::notes::<$lang>(source),)* }
            }

            pub fn instructions(self) -> &'static [Instruction] {
                match self { $(Self::$name => <$lang>::INSTRUCTIONS,)* }
            }

            /// Each use of an instruction, in order.
            pub fn instructions_in(self, source: &str) -> Vec<(Span, &'static Instruction)> {
                match self { $(Self::$name => pasted::instructions_in::<$lang>(source),)* }
            }

            pub fn instruction_at(
                self,
                source: &str,
                offset: usize,
            ) -> Option<&'static Instruction> {
                let mut uses = self.instructions_in(source).into_iter();
                uses.find(|(span, _)| span.contains(offset)).map(|(_, instruction)| instruction)
            }

            /// The words that the editor can complete, sorted.
            pub fn completions(self, source: &str) -> Vec<String> {
                match self { $(Self::$name => pasted::completions::<$lang>(source),)* }
            }

            pub fn opens_block(self, line: &str) -> bool {
                match self { $(Self::$name => <$lang>::opens_block(line),)* }
            }
        }

        impl Setup {
            pub fn language(&self) -> Language {
                match self { $(Self::$name(_) => Language::$name,)* }
            }

            pub fn check(&self) -> Result<(), Diagnostic> {
                match self { $(Self::$name(setup) => <$lang>::check(setup),)* }
            }

            pub fn locate(&self, level: &str) -> Option<Span> {
                match self { $(Self::$name(setup) => <$lang>::locate(setup, level),)* }
            }

            pub fn programs(&self) -> Vec<String> {
                match self { $(Self::$name(setup) => <$lang>::programs(setup),)* }
            }

            pub fn given(&self) -> Vec<(String, String)> {
                match self { $(Self::$name(setup) => <$lang>::given(setup),)* }
            }

            pub fn facts(&self, seed: u64) -> Vec<Value> {
                match self { $(Self::$name(setup) => <$lang>::facts(setup, seed),)* }
            }

            pub fn warnings(&self, source: &str) -> Vec<Diagnostic> {
                match self { $(Self::$name(setup) => pasted::warnings::<$lang>(source, setup),)* }
            }

            pub fn parse(&self, sources: &[&str]) -> Result<Program, Diagnostic> {
                match self { $(Self::$name(setup) => {
                    let program = pasted::parse::<$lang>(sources, setup)?;
                    Ok(Program::$name(program, setup.clone()))
                })* }
            }

            pub fn mishap(&self, event: &AnyEvent, machine: &AnyMachine) -> Option<Mishap> {
                match self { $(Self::$name(setup) => {
                    <$lang>::mishap(<$lang>::event(event)?, <$lang>::machine(machine)?, setup)
                })* }
            }

            /// Sets `machine` to show the first failing goal that can be shown, if there is one.
            pub fn demonstrate(&self, machine: &mut AnyMachine) -> bool {
                match self {
                    $(Self::$name(setup) => <$lang>::machine_mut(machine).is_some_and(|machine| {
                        <$lang>::goals(setup).iter().any(|goal| goal.demonstrate(machine))
                    }),)*
                }
            }

            pub fn has_goals(&self) -> bool {
                match self { $(Self::$name(setup) => !<$lang>::goals(setup).is_empty(),)* }
            }

            pub fn goals_met(&self, machine: &AnyMachine, expected: &[Value]) -> bool {
                match self {
                    $(Self::$name(setup) => <$lang>::machine(machine).is_some_and(|machine| {
                        <$lang>::goals(setup).iter().all(|goal| goal.is_met(machine, expected))
                    }),)*
                }
            }

            pub fn run_to_goals(
                &self,
                machine: &mut AnyMachine,
                ports: &mut Ports,
                turns: u64,
                expected: &[Value],
            ) {
                match self { $(Self::$name(setup) => {
                    if let Some(machine) = <$lang>::machine_mut(machine) {
                        language::run_to_goals::<$lang>(machine, ports, turns, setup, expected);
                    }
                })* }
            }

            /// Each goal with how it stands in `machine`, or as yet unmet if there is none.
            pub fn checklist(
                &self,
                machine: Option<&AnyMachine>,
                expected: &[Value],
            ) -> Vec<GoalStatus> {
                match self { $(Self::$name(setup) => {
                    let machine = machine.and_then(<$lang>::machine);
                    let status = |goal: &<$lang as Lang>::Goal| GoalStatus {
                        met: machine.is_some_and(|machine| goal.is_met(machine, expected)),
                        wanted: goal.wanted(expected),
                        actual: machine.map(|machine| goal.actual(machine)).unwrap_or_default(),
                    };
                    <$lang>::goals(setup).iter().map(status).collect()
                })* }
            }
        }

        /// One line of a level's checklist.
        #[derive(Clone, Debug, PartialEq)]
        pub struct GoalStatus {
            pub met: bool,
            pub wanted: String,
            pub actual: String,
        }

        impl Program {
            pub fn size(&self) -> usize {
                match self { $(Self::$name(program, _) => <$lang>::size(program),)* }
            }

            pub fn canonical(&self) -> Vec<u8> {
                match self { $(Self::$name(program, _) => <$lang>::canonical(program),)* }
            }

            pub fn start(&self, seed: u64) -> AnyMachine {
                match self {
                    $(Self::$name(program, setup) => {
                        AnyMachine::$name(<$lang>::start(program, setup, seed))
                    })*
                }
            }
        }

        impl AnyMachine {
            pub fn language(&self) -> Language {
                match self { $(Self::$name(_) => Language::$name,)* }
            }

            pub fn step(&mut self, ports: &mut Ports, record: &mut Record<AnyEvent>) {
                match self {
                    $(Self::$name(machine) => {
                        machine.step(ports, &mut Wrapping { record, wrap: AnyEvent::$name })
                    })*
                }
            }

            /// Takes one unwatched turn, unless it is over.
            #[inline(always)]
            pub fn take_turn(&mut self, ports: &mut Ports) -> Pulse {
                match self { $(Self::$name(machine) => Pulse::after_turn(machine, ports),)* }
            }

            #[inline]
            pub fn run(&mut self, ports: &mut Ports, turns: u64) {
                match self { $(Self::$name(machine) => machine.run(ports, turns),)* }
            }

            #[inline]
            pub fn turns(&self) -> u64 {
                match self { $(Self::$name(machine) => machine.turns(),)* }
            }

            #[inline]
            pub fn effort(&self) -> u64 {
                match self { $(Self::$name(machine) => machine.effort(),)* }
            }

            #[inline(always)]
            pub fn status(&self, ports: &Ports) -> Status {
                match self { $(Self::$name(machine) => machine.status(ports),)* }
            }

            #[inline]
            pub fn faults(&self) -> &[Diagnostic] {
                match self { $(Self::$name(machine) => machine.faults(),)* }
            }

            pub fn warnings(&self) -> &[Diagnostic] {
                match self { $(Self::$name(machine) => machine.warnings(),)* }
            }

            pub fn set_headless(&mut self) {
                match self { $(Self::$name(machine) => machine.set_headless(),)* }
            }

            pub fn set_unshown(&mut self) {
                match self { $(Self::$name(machine) => machine.set_unshown(),)* }
            }

            pub fn deadlock(&self) -> Option<Diagnostic> {
                match self { $(Self::$name(machine) => machine.deadlock(),)* }
            }

            pub fn workers(&self) -> Vec<Worker> {
                match self { $(Self::$name(machine) => machine.workers(),)* }
            }

            #[inline]
            pub fn workers_used(&self) -> usize {
                match self { $(Self::$name(machine) => machine.workers_used(),)* }
            }

            pub fn comment_size(&self) -> usize {
                match self { $(Self::$name(machine) => machine.comment_size(),)* }
            }

            pub fn state(&self) -> serde_json::Value {
                match self { $(Self::$name(machine) => machine.state(),)* }
            }

            pub fn weight(&self) -> usize {
                match self { $(Self::$name(machine) => machine.weight(),)* }
            }
        }

        impl AnyEvent {
            pub fn worker(&self) -> usize {
                match self { $(Self::$name(event) => event.worker(),)* }
            }

            pub fn is(&self, kind: &str) -> bool {
                match self { $(Self::$name(event) => event.is(kind),)* }
            }

            pub fn mark(&self) -> Option<TimelineMark> {
                match self { $(Self::$name(event) => event.mark(),)* }
            }
        }

        impl std::fmt::Display for AnyEvent {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                match self { $(Self::$name(event) => event.fmt(f),)* }
            }
        }
    };
}

pub(super) use languages;
