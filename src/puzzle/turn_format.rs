//! Shows a score, which is a sum over many cases, as the turns for one.

use super::Level;
use crate::machine::counted;

/// Writes sums of turns as means, with as many decimals as tell some rivals apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TurnFormat {
    cases: u128,
    decimals: u32,
}

impl TurnFormat {
    /// `rivals` are the sums that will be seen together.
    pub fn new(cases: usize, rivals: impl IntoIterator<Item = u64>) -> Self {
        let mut rivals: Vec<_> = rivals.into_iter().collect();
        rivals.sort_unstable();
        rivals.dedup();
        // A mean that is not whole always shows a decimal, so that it is not taken for exact.
        let mut format = Self { cases: cases.max(1) as u128, decimals: 1 };
        while rivals.windows(2).any(|pair| format.rounded(pair[0]) == format.rounded(pair[1])) {
            format.decimals += 1;
        }
        format
    }

    /// `16`, or `1,203.25`.
    pub fn mean(mut self, sum: u64) -> String {
        if u128::from(sum).is_multiple_of(self.cases) {
            return counted(u128::from(sum) / self.cases, "");
        }
        while self.rounded(sum) == 0 {
            self.decimals += 1;
        }
        let whole = counted(self.rounded(sum) / self.scale(), "");
        let fraction = self.rounded(sum) % self.scale();
        format!("{whole}.{fraction:0width$}", width = self.decimals as usize)
    }

    /// `1 turn`, or `16.25 turns`.
    pub fn turns(self, sum: u64) -> String {
        let mean = self.mean(sum);
        let noun = if mean == "1" { "turn" } else { "turns" };
        format!("{mean} {noun}")
    }

    fn scale(self) -> u128 {
        10_u128.pow(self.decimals)
    }

    /// The mean, in units of the last decimal.
    fn rounded(self, sum: u64) -> u128 {
        (u128::from(sum) * self.scale() + self.cases / 2) / self.cases
    }
}

impl Level {
    /// A format that tells `rivals` from each other and from the level's marks.
    pub fn turn_format(&self, rivals: impl IntoIterator<Item = u64>) -> TurnFormat {
        let marks = self.marks.into_iter().flat_map(|marks| [marks.par, marks.gold, marks.best]);
        TurnFormat::new(self.case_count(), marks.chain(rivals))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_whole_mean_has_no_decimals() {
        let format = TurnFormat::new(1000, [16_000, 16_001]);
        assert_eq!(format.turns(16_000), "16 turns");
        assert_eq!(format.turns(1000), "1 turn");
        assert_eq!(format.mean(0), "0");
        assert_eq!(TurnFormat::new(1, []).turns(4600), "4,600 turns");
    }

    #[test]
    fn decimals_are_added_until_rivals_differ() {
        let shown = |rival| TurnFormat::new(1000, [1_203_254, rival]).mean(1_203_254);
        assert_eq!(shown(1_203_254), "1,203.3");
        assert_eq!(shown(1_300_000), "1,203.3");
        assert_eq!(shown(1_203_290), "1,203.25");
        assert_eq!(shown(1_203_253), "1,203.254");
        assert_eq!(TurnFormat::new(1000, [15_999, 16_000]).mean(15_999), "15.999");
        assert_eq!(TurnFormat::new(3, [10, 11]).mean(10), "3.3");
    }

    #[test]
    fn a_small_difference_is_never_shown_as_nothing() {
        assert_eq!(TurnFormat::new(1000, []).turns(2), "0.002 turns");
    }
}
