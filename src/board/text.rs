//! Text that comes from strangers, or goes to them.

use crate::machine::decode;
use crate::puzzle::Solution;

/// The most characters shown of a message from the other side.
pub(super) const MAX_MESSAGE: usize = 500;

/// Somebody else's text without what could steer a terminal or reverse the words around it.
pub fn printable(text: &str, max_characters: usize) -> String {
    let steers =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    let harmless = text.chars().filter(|&c| !steers(c));
    let kept: String = harmless.skip_while(|c| c.is_whitespace()).take(max_characters).collect();
    kept.trim_end().into()
}

/// The texts as they would read from files, so that line ends change no verdict.
pub(super) fn as_read_from_files(solution: Solution) -> Solution {
    Solution(solution.0.into_iter().map(|text| decode(text.as_bytes()).unwrap_or(text)).collect())
}

pub(super) fn hex(bytes: &[u8]) -> String {
    bytes.iter().map(|byte| format!("{byte:02x}")).collect()
}

#[test]
fn no_space_is_left_at_either_end_of_what_is_printable() {
    assert_eq!(printable("\u{7} Urist McMiner", 6), "Urist");
}
