//! How a turn is observed. Unwatched, it compiles to nothing.

use std::fmt::{Debug, Display};

use super::Span;

/// Why an event stands out on the timeline.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum TimelineMark {
    Output,
    Death,
    Crash,
}

/// Something that happened in a turn. It displays as a sentence for the trace, starting with the
/// worker's name.
pub trait Event: Clone + Debug + Display + Send + Sync + 'static {
    /// What "run until" can wait for, each completing "until a worker …": `dies`, `sends`.
    const KINDS: &'static [&'static str];

    /// The index of the worker it happened to.
    fn worker(&self) -> usize;

    /// Whether it is of `kind`, one of [`Self::KINDS`].
    fn is(&self, kind: &str) -> bool;

    /// [`TimelineMark::Death`] or [`TimelineMark::Crash`], if it is one. Output is marked by
    /// whoever collects it.
    fn mark(&self) -> Option<TimelineMark>;
}

pub trait Watch<E> {
    /// Whether anything is listening.
    const ON: bool;

    fn event(&mut self, event: impl FnOnce() -> E);

    /// `worker` spent this turn, or an instant of it, on the instruction at `place`. A worker that
    /// is not reported was idle.
    fn busy(&mut self, worker: usize, place: impl FnOnce() -> Option<Span>);
}

pub struct Unwatched;

impl<E> Watch<E> for Unwatched {
    const ON: bool = false;

    #[inline(always)]
    fn event(&mut self, _: impl FnOnce() -> E) {}

    #[inline(always)]
    fn busy(&mut self, _: usize, _: impl FnOnce() -> Option<Span>) {}
}

/// Keeps everything it is told.
#[derive(Clone, Debug)]
pub struct Record<E> {
    pub events: Vec<E>,
    pub busy: Vec<(usize, Option<Span>)>,
}

impl<E> Default for Record<E> {
    fn default() -> Self {
        Self { events: Vec::new(), busy: Vec::new() }
    }
}

impl<E> Record<E> {
    pub fn clear(&mut self) {
        self.events.clear();
        self.busy.clear();
    }
}

impl<E> Watch<E> for Record<E> {
    const ON: bool = true;

    fn event(&mut self, event: impl FnOnce() -> E) {
        self.events.push(event());
    }

    fn busy(&mut self, worker: usize, place: impl FnOnce() -> Option<Span>) {
        self.busy.push((worker, place()));
    }
}
