//! Who may talk to whom, as far as the text tells before the program runs.

use std::collections::{BTreeMap, BTreeSet};

use super::Program;
use super::guess::{Guess, Guesser};

/// More channels than this cannot be drawn to any purpose.
const MAX_CHANNELS: usize = 20_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum End {
    In,
    Task(usize),
    Out,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Channel {
    pub from: End,
    pub to: End,
    /// Whether one end names the other, as in `Stage[$index + 1]`. If not, it is one of several
    /// that `Worker[i]` or a reply to `?c` might turn out to be.
    pub named: bool,
}

/// Whom one task sends to, or receives from.
#[derive(Default)]
pub struct Partners {
    named: BTreeSet<End>,
    /// Through an index that is known only at run time.
    possible: BTreeSet<End>,
    /// Whoever was bound by `?c`.
    callers: bool,
    anyone: bool,
}

impl Partners {
    pub fn add(&mut self, guess: Guess) {
        match guess {
            Guess::End(end) => _ = self.named.insert(end),
            Guess::Perhaps(end) => _ = self.possible.insert(end),
            Guess::Caller => self.callers = true,
            Guess::Unknown => self.anyone = true,
            Guess::Plain(_) | Guess::Stored(_) | Guess::List(_) => {}
        }
    }

    fn allows(&self, end: End) -> bool {
        self.anyone || self.callers || self.named.contains(&end) || self.possible.contains(&end)
    }
}

impl Program {
    /// In order of sender, then receiver. A run can use others: a task may be sent as a value, and
    /// the search gives up on a huge program.
    pub fn channels(&self) -> &[Channel] {
        self.channels.get_or_init(|| {
            let (sends, receives) = Guesser::partners(self);
            let agrees = |others: &[Partners], other: End, me: End| match other {
                End::Task(task) => others[task].allows(me),
                End::In | End::Out => true,
            };
            let mut found = BTreeMap::new();
            let mut add = |from: End, to: End, named: bool| {
                if from != to && from != End::Out && to != End::In && found.len() < MAX_CHANNELS {
                    *found.entry((from, to)).or_default() |= named;
                }
            };
            for (task, (targets, sources)) in sends.iter().zip(&receives).enumerate() {
                let me = End::Task(task);
                targets.named.iter().for_each(|&to| add(me, to, true));
                sources.named.iter().for_each(|&from| add(from, me, true));
                targets
                    .possible
                    .iter()
                    .filter(|&&to| agrees(&receives, to, me))
                    .for_each(|&to| add(me, to, false));
                sources
                    .possible
                    .iter()
                    .filter(|&&from| agrees(&sends, from, me))
                    .for_each(|&from| add(from, me, false));
            }
            let answered = |&(from, to): &(End, End)| match (from, to) {
                (End::Task(caller), End::Task(task))
                    if sends[task].callers && receives[caller].anyone =>
                {
                    Some((to, from))
                }
                _ => None,
            };
            for reply in found.keys().filter_map(answered).collect::<Vec<_>>() {
                found.entry(reply).or_default();
            }
            found.into_iter().map(|((from, to), named)| Channel { from, to, named }).collect()
        })
    }
}
