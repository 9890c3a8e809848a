//! An append-only list whose clones share memory, so that snapshots of a long run stay small.

use std::sync::Arc;

const CHUNK: usize = 512;
/// Room for the usual case at once, which is quicker than growing to it.
pub(super) const FIRST_ROOM: usize = 32;

#[derive(Clone, Debug, PartialEq)]
pub struct Log<T> {
    full: Vec<Arc<[T]>>,
    tail: Vec<T>,
}

impl<T> Default for Log<T> {
    fn default() -> Self {
        Self { full: Vec::new(), tail: Vec::new() }
    }
}

impl<T> Log<T> {
    #[inline]
    pub fn push(&mut self, item: T) {
        if self.tail.capacity() == 0 {
            self.tail = Vec::with_capacity(FIRST_ROOM);
        }
        self.tail.push(item);
        if self.tail.len() == CHUNK {
            self.share_tail();
        }
    }

    #[cold]
    fn share_tail(&mut self) {
        self.full.push(self.tail.drain(..).collect());
    }

    pub fn len(&self) -> usize {
        self.full.len() * CHUNK + self.tail.len()
    }

    #[cfg(test)]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    #[inline]
    pub fn get(&self, index: usize) -> Option<&T> {
        match self.full.get(index / CHUNK) {
            Some(chunk) => chunk.get(index % CHUNK),
            None => self.tail.get(index - self.full.len() * CHUNK),
        }
    }

    /// The items from `start` on.
    pub fn since(&self, start: usize) -> impl DoubleEndedIterator<Item = &T> {
        (start..self.len()).filter_map(|index| self.get(index))
    }

    /// The bytes that a clone does not share.
    pub fn weight(&self) -> usize {
        size_of_val(&self.full[..]) + size_of_val(&self.tail[..])
    }
}

impl<T> Extend<T> for Log<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        let mut items = items.into_iter();
        loop {
            self.tail.extend(items.by_ref().take(CHUNK - self.tail.len()));
            if self.tail.len() < CHUNK {
                return;
            }
            self.share_tail();
        }
    }
}

impl<T> FromIterator<T> for Log<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let mut log = Self::default();
        log.extend(items);
        log
    }
}

#[test]
fn a_clone_keeps_its_own_length_across_chunks() {
    let mut log: Log<usize> = (0..CHUNK + 3).collect();
    let earlier = log.clone();
    log.extend(CHUNK + 3..3 * CHUNK);
    assert!(log.since(0).copied().eq(0..3 * CHUNK));
    assert!(earlier.since(CHUNK - 1).copied().eq(CHUNK - 1..CHUNK + 3));
    assert_eq!(earlier.get(CHUNK + 3), None);
}
