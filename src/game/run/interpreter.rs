//! The component that holds one part's machine, and queries over those of every language.

use std::marker::PhantomData;

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;

use crate::lang::{AnyEvent, AnyMachine, Registered, armok, bamul, conker, orcish};
use crate::machine::{Ports, Record};
use crate::puzzle::Part;

/// Which of the level's parts an entity is.
#[derive(Component, Clone, Copy, Debug, PartialEq)]
pub struct PartIndex(pub usize);

/// One part of a level, running in the language `L`.
#[derive(Component)]
pub struct Interpreter<L: Registered> {
    state: PartState,
    language: PhantomData<fn() -> L>,
}

pub(super) struct PartState {
    pub part: Part,
    /// The machine one turn earlier, to animate from.
    pub before: AnyMachine,
}

impl<L: Registered> Interpreter<L> {
    fn new(part: Part) -> Self {
        Self { state: PartState { before: part.machine.clone(), part }, language: PhantomData }
    }

    fn typed(machine: &AnyMachine) -> &L::Machine {
        L::machine(machine).expect("a part keeps its language for as long as its run lasts")
    }

    pub fn machine(&self) -> &L::Machine {
        Self::typed(&self.state.part.machine)
    }

    pub fn machine_before(&self) -> &L::Machine {
        Self::typed(&self.state.before)
    }

    pub fn ports(&self) -> &Ports {
        &self.state.part.ports
    }

    pub(super) fn step(&mut self, record: &mut Record<AnyEvent>) {
        self.state.before = self.state.part.machine.clone();
        self.state.part.step(record);
    }
}

/// Defines what pipes, judging and seeking need to reach a part whatever its language.
macro_rules! interpreters {
    ($($name:ident: $language:ty,)*) => {
        type AnyInterpreter = AnyOf<($(&'static Interpreter<$language>,)*)>;
        type AnyInterpreterMut = AnyOf<($(&'static mut Interpreter<$language>,)*)>;

        fn state<'a>(
            ($($name,)*): ($(Option<&'a Interpreter<$language>>,)*),
        ) -> Option<&'a PartState> {
            None$(.or($name.map(|interpreter| &interpreter.state)))*
        }

        fn state_mut<'a>(
            ($($name,)*): ($(Option<Mut<'a, Interpreter<$language>>>,)*),
        ) -> Option<&'a mut PartState> {
            None$(.or($name.map(|interpreter| &mut interpreter.into_inner().state)))*
        }

        pub(super) fn insert_interpreter(mut entity: EntityCommands, part: Part) {
            $(if <$language>::machine(&part.machine).is_some() {
                entity.insert(Interpreter::<$language>::new(part));
                return;
            })*
        }
    };
}

interpreters! {
    armok: armok::Armok,
    bamul: bamul::Bamul,
    orcish: orcish::Orcish,
    conker: conker::Conker,
}

/// Reads the parts of any run, whatever their languages.
#[derive(SystemParam)]
pub struct Parts<'w, 's> {
    parts: Query<'w, 's, (&'static ChildOf, &'static PartIndex, AnyInterpreter)>,
}

impl Parts<'_, '_> {
    /// In the level's order.
    pub fn of(&self, run: Entity) -> Vec<&Part> {
        let own = self.parts.iter().filter(|(child_of, ..)| child_of.parent() == run);
        let mut parts: Vec<_> = own.map(|(_, index, any)| (index.0, state(any))).collect();
        parts.sort_by_key(|(index, _)| *index);
        parts.into_iter().filter_map(|(_, state)| Some(&state?.part)).collect()
    }
}

#[derive(SystemParam)]
pub(super) struct PartsMut<'w, 's> {
    parts: Query<'w, 's, (&'static ChildOf, &'static PartIndex, AnyInterpreterMut)>,
}

impl PartsMut<'_, '_> {
    /// In the level's order.
    pub fn of(&mut self, run: Entity) -> Vec<&mut PartState> {
        let own = self.parts.iter_mut().filter(|(child_of, ..)| child_of.parent() == run);
        let mut parts: Vec<_> = own.map(|(_, index, any)| (index.0, state_mut(any))).collect();
        parts.sort_by_key(|(index, _)| *index);
        parts.into_iter().filter_map(|(_, state)| state).collect()
    }
}
