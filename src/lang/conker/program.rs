//! The player's tasks and the level's, compiled together.

use std::collections::HashMap;
use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::code::{Action, Op};
use super::compile::Compiler;
use super::heap::{Heap, Value};
use super::limits::{MAX_ALL_SLOTS, MAX_TASKS};
use super::parse::parse;
use super::syntax::{Name, Place, Statement, TaskText};
use super::{Channel, Setup};
use crate::machine::{Cleaned, Diagnostic, counted};

/// A `task` line and its code.
#[derive(Clone, Debug)]
pub struct Definition {
    pub name: String,
    /// Whether the level supplies it.
    pub fixed: bool,
    /// Its instances, as indices into [`Program::tasks`].
    pub tasks: Range<usize>,
    pub(super) names: Vec<Name>,
    pub(super) block: Vec<Statement>,
    pub(super) entry: u32,
    /// What its slots hold at first: one for each of `names`, one for its result, then constants
    /// and scratch.
    pub(super) slots: Vec<Value>,
    /// That of `$index`, if it is named.
    index_slot: Option<usize>,
}

impl Definition {
    /// Appends what the slots of one of its tasks hold at turn 0.
    #[inline(always)]
    pub(super) fn add_first_slots(&self, task: &Task, slots: &mut Vec<Value>) {
        let base = slots.len();
        slots.extend_from_slice(&self.slots);
        if let Some((slot, index)) = self.index_slot.zip(task.index) {
            slots[base + slot] = Value::Int(index as i64);
        }
    }
}

/// What never changes about one running task.
#[derive(Clone, Debug)]
pub struct Task {
    /// `Main` or `B[0]`.
    pub name: Arc<str>,
    /// An index into [`Program::definitions`].
    pub definition: usize,
    /// Its `$index`.
    pub index: Option<usize>,
    /// Whether the level supplies it.
    pub fixed: bool,
}

#[derive(Clone, Debug, Default)]
pub struct Program {
    /// The player's, then the level's.
    pub definitions: Vec<Definition>,
    /// In the order in which they act. Events, workers and channels name a task by its index here.
    pub tasks: Vec<Task>,
    pub(super) code: Vec<Op>,
    /// The statement that each instruction comes from.
    pub(super) places: Vec<Place>,
    /// Operands of the instructions that take many.
    pub(super) lists: Vec<Vec<u16>>,
    /// The constant arrays, with the slots of all tasks counted among their holders.
    pub(super) heap: Heap,
    pub(super) size: usize,
    pub(super) canonical: String,
    pub(super) channels: OnceLock<Vec<Channel>>,
}

impl Program {
    pub(super) fn new(source: &str, setup: &Setup) -> Result<Self, Diagnostic> {
        let own = parse(source, 0)?;
        let fixed = parse(&setup.fixed, 1)?;
        let reserved = |name: &&Name| setup.reserved.iter().any(|port| port.name() == name.text);
        if let Some(name) = own.tasks.iter().flat_map(|task| &task.names).find(reserved) {
            let message = format!("in this level only the fixed tasks may use `{}`", name.text);
            return Err(Diagnostic::at(name.span, message));
        }
        let code = vec![Op::new(Action::End)];
        let places = vec![Place::default()];
        let mut program =
            Self { code, places, size: own.size, canonical: own.canonical, ..Self::default() };
        let texts: Vec<_> = own.tasks.into_iter().chain(fixed.tasks).collect();
        let globals = program.name_tasks(&texts)?;
        let mut all_slots = 0;
        for text in texts {
            // A local starts out as the task of its name, if there is one, and so hides it from its
            // first assignment.
            let named = text
                .names
                .iter()
                .map(|name| globals.get(&name.text).copied().unwrap_or(Value::Unset));
            let entry = program.code.len() as u32;
            let slots = Compiler::task(&mut program, &text.block, named.collect())?;
            let first = program.definitions.last().map_or(0, |before| before.tasks.end);
            let tasks = first..first + text.instances.unwrap_or(1);
            all_slots = slots.len().saturating_mul(tasks.len()).saturating_add(all_slots);
            if all_slots > MAX_ALL_SLOTS {
                let limit = counted(MAX_ALL_SLOTS, "");
                let message =
                    format!("all tasks together may use at most {limit} names and constants");
                return Err(Diagnostic::at(text.span, message));
            }
            for _ in tasks.clone() {
                slots.iter().for_each(|&value| _ = program.heap.share(value));
            }
            let TaskText { name, span, names, block, .. } = text;
            let fixed = span.file > 0;
            let index_slot = names.iter().position(|name| name.text == "$index");
            let definition =
                Definition { name, fixed, tasks, names, block, entry, slots, index_slot };
            program.definitions.push(definition);
        }
        Ok(program)
    }

    /// Lists every instance, and gives what each name means in a task that has no such local.
    fn name_tasks(&mut self, texts: &[TaskText]) -> Result<HashMap<String, Value>, Diagnostic> {
        let built_in = [("$in", Value::In), ("$out", Value::Out), ("$index", Value::Null)];
        let mut globals: HashMap<_, _> =
            built_in.into_iter().map(|(name, value)| (name.into(), value)).collect();
        for (definition, text) in texts.iter().enumerate() {
            let first = self.tasks.len();
            let fixed = text.span.file > 0;
            let name = &text.name;
            let refuse = |message| Diagnostic::at(text.span, message);
            if first + text.instances.unwrap_or(1) > MAX_TASKS {
                return Err(refuse(format!(
                    "a program may have at most {}",
                    counted(MAX_TASKS, "task")
                )));
            }
            let value = if let Some(count) = text.instances {
                let task = |i| Task {
                    name: format!("{name}[{i}]").into(),
                    definition,
                    index: Some(i),
                    fixed,
                };
                self.tasks.extend((0..count).map(task));
                let instances = (first..first + count).map(Value::Task);
                Value::Array(self.heap.store(instances).map_err(|why| refuse(why.to_string()))?)
            } else {
                self.tasks.push(Task {
                    name: name.as_str().into(),
                    definition,
                    index: None,
                    fixed,
                });
                Value::Task(first)
            };
            if globals.insert(name.clone(), value).is_some() {
                let is_players = |other: &&TaskText| other.name == *name && other.span.file == 0;
                return Err(match texts.iter().find(is_players).filter(|_| fixed) {
                    Some(own) => Diagnostic::at(
                        own.span,
                        format!("this level already has a task named `{name}`"),
                    ),
                    None => refuse(format!("there is already a task named `{name}`")),
                });
            }
        }
        Ok(globals)
    }

    /// A run shows only the places of instructions, so the others are left as they are.
    pub(super) fn restore_places(&mut self, source: &Cleaned) {
        for place in self.places.iter_mut().filter(|place| place.span.file == 0) {
            place.span = source.typed_span(place.span);
        }
    }

    /// The names of a task's variables, in order of appearance.
    pub fn variables(&self, task: usize) -> impl Iterator<Item = &str> {
        let locals = self.definition_of(task).names.iter().filter(|name| name.local);
        locals.map(|name| name.text.as_str())
    }

    pub fn definition_of(&self, task: usize) -> &Definition {
        &self.definitions[self.tasks[task].definition]
    }

    /// What the slots of all the tasks hold at turn 0, in order.
    pub(super) fn first_slots(&self) -> Vec<Value> {
        let mut slots = Vec::with_capacity(self.slot_count());
        for definition in &self.definitions {
            let tasks = self.tasks[definition.tasks.clone()].iter();
            tasks.for_each(|task| definition.add_first_slots(task, &mut slots));
        }
        slots
    }

    /// The indices of a task's instructions.
    pub(super) fn code_of(&self, task: usize) -> Range<u32> {
        let next = self.definitions.get(self.tasks[task].definition + 1);
        self.definition_of(task).entry..next.map_or(self.code.len() as u32, |next| next.entry)
    }

    /// How many slots all the tasks have.
    pub(super) fn slot_count(&self) -> usize {
        self.definitions.iter().map(|it| it.slots.len() * it.tasks.len()).sum()
    }
}
