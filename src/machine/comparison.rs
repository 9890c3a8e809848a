//! A comparison as data, so that one piece of code does all six without a jump.

/// A bit for each order of two numbers in which a comparison holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comparison(u8);

impl Comparison {
    pub const NEVER: Self = Self(0);
    pub const LESS: Self = Self(1 << 0);
    pub const EQUAL: Self = Self(1 << 1);
    pub const GREATER: Self = Self(1 << 2);
    pub const AT_MOST: Self = Self::LESS.or(Self::EQUAL);
    pub const AT_LEAST: Self = Self::GREATER.or(Self::EQUAL);
    pub const UNEQUAL: Self = Self::LESS.or(Self::GREATER);
    pub const ALWAYS: Self = Self::UNEQUAL.or(Self::EQUAL);

    const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    #[inline(always)]
    pub fn holds<T: Ord>(self, left: T, right: T) -> bool {
        self.0 >> (u8::from(left >= right) + u8::from(left > right)) & 1 != 0
    }
}
