//! Seeded randomness that is the same on every platform and in every release.

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

/// ChaCha8, with the key layout and range reduction fixed here so that no dependency update changes
/// a score.
#[derive(Clone, Debug, PartialEq)]
pub struct Dice(ChaCha8Rng);

impl Dice {
    /// Dice for one `purpose`; the same seed gives unrelated rolls for another.
    #[inline]
    pub fn new(seed: u64, purpose: &str) -> Self {
        let mut key = [0; 32];
        let (number, text) = key.split_at_mut(size_of::<u64>());
        number.copy_from_slice(&seed.to_le_bytes());
        let len = purpose.len().min(text.len());
        text[..len].copy_from_slice(&purpose.as_bytes()[..len]);
        Self(ChaCha8Rng::from_seed(key))
    }

    #[inline]
    pub fn roll(&mut self) -> u64 {
        self.0.next_u64()
    }

    /// A number from `low` to `high`, both included; `low` if `high` is smaller.
    #[inline(always)]
    pub fn between(&mut self, low: i64, high: i64) -> i64 {
        let choices = u128::from(high.max(low).abs_diff(low)) + 1;
        low.wrapping_add(((u128::from(self.roll()) * choices) >> 64) as i64)
    }

    /// An index into `len` things.
    pub fn index(&mut self, len: usize) -> usize {
        self.between(0, len as i64 - 1) as usize
    }

    pub fn shuffle<T>(&mut self, items: &mut [T]) {
        for last in (1..items.len()).rev() {
            items.swap(last, self.index(last + 1));
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rolls_are_pinned() {
        // The first eight bytes of the published ChaCha8 test vector for an all-zero key.
        assert_eq!(
            Dice::new(0, "").roll().to_le_bytes(),
            [0x3e, 0x00, 0xef, 0x2f, 0x89, 0x5f, 0x40, 0xd6]
        );
        assert_eq!(Dice::new(0, "").between(1, 100), 84);
    }

    #[test]
    fn extreme_ranges_do_not_overflow() {
        let mut dice = Dice::new(1, "test");
        assert_ne!(dice.between(i64::MIN, i64::MAX), dice.between(i64::MIN, i64::MAX));
        assert_eq!(dice.between(5, 2), 5);
    }
}
