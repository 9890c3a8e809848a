//! Undo and redo. Only changes to the text are steps: moving the caret is none, and keeps redo.

use std::ops::Range;

/// Typing after a pause of this many seconds begins a new step.
const PAUSE: f64 = 1.0;
/// The oldest steps are forgotten once all hold more bytes than this.
const MOST_BYTES: usize = 32 << 20;

/// `removed` was replaced by `inserted`, at the byte `at`.
struct Change {
    at: usize,
    removed: String,
    inserted: String,
}

impl Change {
    fn between(old: &str, new: &str) -> Self {
        let same = |(a, b): &(u8, u8)| a == b;
        let at = old.floor_char_boundary(old.bytes().zip(new.bytes()).take_while(same).count());
        let tail = old[at..].bytes().rev().zip(new[at..].bytes().rev()).take_while(same).count();
        let tail = old.len() - old.ceil_char_boundary(old.len() - tail);
        Self {
            at,
            removed: old[at..old.len() - tail].into(),
            inserted: new[at..new.len() - tail].into(),
        }
    }

    fn end(&self) -> usize {
        self.at + self.inserted.len()
    }

    /// Whether it is typing or deleting that goes on from `earlier` without a break.
    fn continues(&self, earlier: &Self) -> bool {
        let types_on =
            self.removed.is_empty() && !earlier.inserted.is_empty() && self.at == earlier.end();
        let deletes = self.inserted.is_empty() && earlier.inserted.is_empty();
        let is_adjacent = self.at + self.removed.len() == earlier.at || self.at == earlier.at;
        (types_on && !self.inserted.contains('\n'))
            || (deletes && is_adjacent && self.removed.chars().count() == 1)
    }
}

struct Step {
    changes: Vec<Change>,
    selection_before: Range<usize>,
}

impl Step {
    fn bytes(&self) -> usize {
        self.changes
            .iter()
            .map(|it| size_of::<Change>() + it.removed.len() + it.inserted.len())
            .sum()
    }
}

/// It belongs to a file and not to an editor, so that it outlasts leaving the level.
#[derive(Default)]
pub struct UndoHistory {
    /// The text as it was last seen.
    known: Option<String>,
    done: Vec<Step>,
    undone: Vec<Step>,
    /// When the last step was last added to, if it is typing.
    typed_at: Option<f64>,
}

impl UndoHistory {
    /// Takes in the text as it now is. Typing, which has a time, may join the last step.
    /// Returns whether the text has changed.
    pub(super) fn note(
        &mut self,
        text: &str,
        selection_before: Range<usize>,
        typed_at: Option<f64>,
    ) -> bool {
        let known = self.known.get_or_insert_with(|| text.into());
        if known == text {
            return false;
        }
        let change = Change::between(known, text);
        text.clone_into(known);
        let is_soon = self.typed_at.zip(typed_at).is_some_and(|(last, now)| now - last < PAUSE);
        self.typed_at = typed_at;
        self.undone.clear();
        match self.done.last_mut() {
            Some(step)
                if is_soon && step.changes.last().is_some_and(|last| change.continues(last)) =>
            {
                step.changes.push(change);
            }
            _ => {
                self.forget_oldest();
                self.done.push(Step { changes: vec![change], selection_before });
            }
        }
        true
    }

    fn forget_oldest(&mut self) {
        let mut bytes = 0;
        let last_too_many = self.done.iter().rposition(|step| {
            bytes += step.bytes();
            bytes > MOST_BYTES
        });
        self.done.drain(..last_too_many.unwrap_or(0));
    }

    pub(super) fn can_undo(&self) -> bool {
        !self.done.is_empty()
    }

    pub(super) fn can_redo(&self) -> bool {
        !self.undone.is_empty()
    }

    /// Returns what to select. `text` must be as it was last noted.
    pub(super) fn undo(&mut self, text: &mut String) -> Option<Range<usize>> {
        let step = self.done.pop()?;
        for change in step.changes.iter().rev() {
            text.replace_range(change.at..change.end(), &change.removed);
        }
        let selection = step.selection_before.clone();
        self.undone.push(step);
        self.arrive_at(text);
        Some(selection)
    }

    pub(super) fn redo(&mut self, text: &mut String) -> Option<Range<usize>> {
        let step = self.undone.pop()?;
        for change in &step.changes {
            text.replace_range(change.at..change.at + change.removed.len(), &change.inserted);
        }
        let caret = step.changes.last().map_or(0, Change::end);
        self.done.push(step);
        self.arrive_at(text);
        Some(caret..caret)
    }

    fn arrive_at(&mut self, text: &str) {
        self.known = Some(text.into());
        self.typed_at = None;
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_burst_of_typing_is_one_step_and_a_pause_or_a_new_line_begins_another() {
        let mut history = UndoHistory::default();
        for (time, text) in
            [(0.0, ""), (0.1, "a"), (0.2, "ab"), (5.0, "abc"), (5.1, "abc\n"), (5.2, "abc\nd")]
        {
            history.note(text, 0..0, Some(time));
        }
        let mut text = String::from("abc\nd");
        let undone: Vec<_> =
            std::iter::from_fn(|| history.undo(&mut text).map(|_| text.clone())).collect();
        assert_eq!(undone, ["abc", "ab", ""]);
    }

    proptest! {
        #![proptest_config(crate::machine::seeded(200))]

        #[test]
        fn any_texts_come_back_in_order(mut texts in prop::collection::vec("[aéè€\n]{0,5}", 1..8)) {
            texts.dedup();
            let mut history = UndoHistory::default();
            for text in &texts {
                history.note(text, 0..0, None);
            }
            let mut text = texts.last().unwrap().clone();
            for earlier in texts.iter().rev().skip(1) {
                history.undo(&mut text);
                prop_assert_eq!(&text, earlier);
            }
            for later in &texts[1..] {
                history.redo(&mut text);
                prop_assert_eq!(&text, later);
            }
        }
    }
}
