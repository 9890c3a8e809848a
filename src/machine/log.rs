//! An append-only list whose clones share memory, so that snapshots of a long run stay small.

use std::sync::Arc;

const CHUNK: usize = 512;
/// Room for the usual case at once, which is quicker than growing to it.
pub const FIRST_ROOM: usize = 32;

/// As [`Vec::push`], but the list starts with [`FIRST_ROOM`].
#[inline(always)]
pub fn push_with_room<T>(list: &mut Vec<T>, item: T) {
    if list.len() == list.capacity() {
        std::hint::cold_path();
        list.reserve(FIRST_ROOM);
    }
    list.push(item);
}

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
    #[inline(always)]
    pub fn push(&mut self, item: T) {
        push_with_room(&mut self.tail, item);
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
        match index.checked_sub(self.full.len() * CHUNK) {
            Some(in_tail) => self.tail.get(in_tail),
            None => self.full[index / CHUNK].get(index % CHUNK),
        }
    }

    /// Moves all of `items` to its end. They keep their room, unless it had none itself.
    pub fn append(&mut self, items: &mut Vec<T>) {
        if self.tail.len() + items.len() >= CHUNK {
            self.extend(items.drain(..));
        } else if self.tail.capacity() == 0 {
            std::mem::swap(&mut self.tail, items);
        } else {
            self.tail.append(items);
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

impl<T: Clone> From<&[T]> for Log<T> {
    fn from(items: &[T]) -> Self {
        let (full, tail) = items.as_chunks::<CHUNK>();
        Self { full: full.iter().map(|chunk| chunk[..].into()).collect(), tail: tail.to_vec() }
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

#[test]
fn a_log_is_the_same_however_it_was_filled() {
    let items: Vec<_> = (0..2 * CHUNK + 5).collect();
    for piece in [1, CHUNK - 1, CHUNK, 2 * CHUNK + 1] {
        let mut appended = Log::default();
        items.chunks(piece).for_each(|piece| appended.append(&mut piece.to_vec()));
        assert_eq!(appended, Log::from(&items[..]));
        assert_eq!(appended, items.iter().copied().collect());
    }
}
