//! Takes out of a text what came along when it was pasted: characters that have no width, and a
//! Markdown fence around all of it. Places in the result can be traced back to the text as typed.

use std::borrow::Cow;
use std::ops::Range;

use super::fence::Fenced;
use super::{Diagnostic, Span};

/// A stretch of the typed text that was left out.
#[derive(Clone, Debug)]
struct Cut {
    typed: Range<usize>,
    /// Where it would be in the clean text.
    clean: usize,
}

#[derive(Clone, Debug)]
pub struct Cleaned<'a> {
    pub text: Cow<'a, str>,
    /// In order, and never touching.
    cuts: Vec<Cut>,
    /// The opening and closing marks of the fence, in the typed text.
    pub fence_marks: Option<[Span; 2]>,
}

#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    Program,
    Data,
}

impl<'a> Cleaned<'a> {
    /// For a program. Every line keeps its number.
    pub fn program(typed: &'a str) -> Self {
        Self::new(typed, Purpose::Program)
    }

    /// For a level, a world or input. These may hold emoji and scripts that are spelled with
    /// joiners, which are kept.
    pub fn data(typed: &'a str) -> Self {
        Self::new(typed, Purpose::Data)
    }

    fn new(typed: &'a str, purpose: Purpose) -> Self {
        let visible = Self::without(typed, invisible_ranges(typed, purpose));
        let Some(fenced) = Fenced::find(&visible.text) else { return visible };
        let mut wrapping = fenced.indents;
        wrapping.extend(fenced.marks.clone());
        wrapping.push(fenced.marks[1].end..visible.text.len());
        if purpose == Purpose::Data {
            wrapping.push(0..fenced.body_start);
        } else {
            let before = &visible.text[..fenced.marks[0].start];
            wrapping.push(before.rfind('\n').map_or(0, |newline| newline + 1)..before.len());
        }
        let as_typed = |range: Range<usize>| visible.typed_span(Span::new(range.start, range.end));
        let mut ranges: Vec<_> = wrapping.into_iter().map(|cut| as_typed(cut).range()).collect();
        ranges.extend(visible.cuts.iter().map(|cut| cut.typed.clone()));
        ranges.sort_by_key(|range| range.start);
        Self { fence_marks: Some(fenced.marks.map(as_typed)), ..Self::without(typed, ranges) }
    }

    /// `ranges` are in order of their starts, and may overlap.
    fn without(typed: &'a str, ranges: Vec<Range<usize>>) -> Self {
        if ranges.is_empty() {
            return Self { text: typed.into(), cuts: Vec::new(), fence_marks: None };
        }
        let mut text = String::new();
        let mut cuts: Vec<Cut> = Vec::new();
        let mut copied_to = 0;
        for range in ranges.into_iter().filter(|range| !range.is_empty()) {
            let end = copied_to.max(range.end);
            match cuts.last_mut() {
                Some(last) if range.start <= copied_to => last.typed.end = end,
                _ => {
                    text += &typed[copied_to..range.start];
                    cuts.push(Cut { typed: range, clean: text.len() });
                }
            }
            copied_to = end;
        }
        text += &typed[copied_to..];
        Self { text: text.into(), cuts, fence_marks: None }
    }

    pub fn is_as_typed(&self) -> bool {
        self.cuts.is_empty()
    }

    /// Where the character at `clean` stands in the typed text.
    pub fn typed_offset(&self, clean: usize) -> usize {
        self.after_cuts(self.cuts.partition_point(|cut| cut.clean <= clean), clean)
    }

    /// The same characters in the typed text, with nothing that was cut at either end.
    pub fn typed_span(&self, span: Span) -> Span {
        let start = self.typed_offset(span.start as usize);
        let end = span.end as usize;
        let end = self.after_cuts(self.cuts.partition_point(|cut| cut.clean < end), end);
        Span { file: span.file, ..Span::new(start, end.max(start)) }
    }

    fn after_cuts(&self, count: usize, clean: usize) -> usize {
        self.cuts[..count].last().map_or(clean, |cut| cut.typed.end + (clean - cut.clean))
    }

    /// Moves a diagnostic about the clean text, and its repair, to the typed text.
    pub fn typed_diagnostic(&self, mut diagnostic: Diagnostic) -> Diagnostic {
        diagnostic.span = diagnostic.span.map(|span| self.typed_span(span));
        if let Some(repair) = &mut diagnostic.repair {
            repair.span = self.typed_span(repair.span);
        }
        diagnostic
    }

    /// Where the typed character at `typed` is in the clean text, unless it was cut.
    pub fn clean_offset(&self, typed: usize) -> Option<usize> {
        let count = self.cuts.partition_point(|cut| cut.typed.start <= typed);
        match self.cuts[..count].last() {
            Some(cut) => Some(cut.clean + typed.checked_sub(cut.typed.end)?),
            None => Some(typed),
        }
    }

    /// The clean text with every character at its typed offset, and an ASCII `filler` between.
    pub fn padded_with(&self, filler: char) -> String {
        let mut padded = String::new();
        let mut copied_to = 0;
        for cut in &self.cuts {
            padded += &self.text[copied_to..cut.clean];
            padded.extend(std::iter::repeat_n(filler, cut.typed.len()));
            copied_to = cut.clean;
        }
        padded + &self.text[copied_to..]
    }
}

fn invisible_ranges(text: &str, purpose: Purpose) -> Vec<Range<usize>> {
    if text.is_ascii() {
        return Vec::new();
    }
    let mut ranges = Vec::new();
    let mut last_visible = None;
    for (start, character) in text.char_indices() {
        if !is_invisible(character) {
            last_visible = Some(character);
            continue;
        }
        let end = start + character.len_utf8();
        let next = text[end..].chars().next();
        if purpose == Purpose::Program || !is_spelling(last_visible, character, next) {
            ranges.push(start..end);
        }
    }
    ranges
}

/// Unicode's default-ignorable characters, short of those that are not yet assigned.
fn is_invisible(character: char) -> bool {
    matches!(
        character,
        '\u{ad}'
            | '\u{34f}'
            | '\u{61c}'
            | '\u{115f}'..='\u{1160}'
            | '\u{17b4}'..='\u{17b5}'
            | '\u{180b}'..='\u{180f}'
            | '\u{200b}'..='\u{200f}'
            | '\u{202a}'..='\u{202e}'
            | '\u{2060}'..='\u{206f}'
            | '\u{3164}'
            | '\u{fe00}'..='\u{fe0f}'
            | '\u{feff}'
            | '\u{ffa0}'
            | '\u{e0000}'..='\u{e01ef}'
    )
}

/// Whether an invisible character changes how its neighbours are drawn, as in emoji and Persian.
fn is_spelling(before: Option<char>, character: char, after: Option<char>) -> bool {
    const KEYCAP: char = '\u{20e3}';
    let is_beyond_ascii = |neighbour: Option<char>| neighbour.is_some_and(|c| !c.is_ascii());
    match character {
        // The joiner and the non-joiner.
        '\u{200c}' | '\u{200d}' => is_beyond_ascii(before) && is_beyond_ascii(after),
        // Variation selectors, and the tags of a flag.
        '\u{180b}'..='\u{180d}' | '\u{fe00}'..='\u{fe0f}' | '\u{e0020}'..='\u{e01ef}' => {
            is_beyond_ascii(before) || after == Some(KEYCAP)
        }
        _ => false,
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn every_way_of_fencing_gives_the_body() {
        for (typed, body) in [
            ("```\na\n b\n```", "a\n b\n"),
            ("\n```armok output=\"!\"\na\n```\n\n", "a\n"),
            ("~~~~ text\n```\n~~~~~\n", "```\n"),
            ("  ```ckr\n  a\n    b\n c\n  ```\n", "a\n  b\nc\n"),
            ("```a b```", "a b"),
            ("```ckr\na```", "a"),
            ("```task A\n 1```", "task A\n 1"),
            ("```+>>\nmw\n```", "+>>\nmw\n"),
            ("\u{200b}`\u{200b}``\r\na\u{2060}b\r\n```\u{feff}\r\n", "ab\r\n"),
            ("```\n```", ""),
        ] {
            assert_eq!(Cleaned::data(typed).text, body, "{typed:?}");
        }
    }

    #[test]
    fn what_is_not_one_fence_around_everything_is_left() {
        for typed in
            ["```", "``````", "```\na", "x\n```\na\n```", "```\na\n```\n```\nb\n```", "`a`"]
        {
            assert!(Cleaned::data(typed).is_as_typed(), "{typed:?}");
        }
    }

    #[test]
    fn data_keeps_the_joiners_that_spell_something() {
        for spelled in ["👩\u{200d}🔧", "❤\u{fe0f}\u{200d}🔥", "1\u{fe0f}\u{20e3}", "می\u{200c}رود"]
        {
            assert_eq!(Cleaned::data(spelled).text, spelled);
        }
        assert_eq!(Cleaned::data("1\u{200d}2é\u{200c} é\u{200b}é").text, "12é éé");
    }

    proptest! {
        #![proptest_config(crate::machine::seeded(500))]

        #[test]
        fn each_clean_character_is_traced_to_itself_and_its_line(
            typed in "[ \n\u{200b}]{0,3}(```[a\u{200b}]?\n)?[aé `\n\u{200b}\u{ad}]{0,12}(\n ?```[\n\u{feff}]?)?"
        ) {
            let cleaned = Cleaned::program(&typed);
            let padded = cleaned.padded_with('\0');
            prop_assert_eq!(padded.len(), typed.len());
            for (at, character) in cleaned.text.char_indices() {
                let span = cleaned.typed_span(Span::new(at, at + character.len_utf8()));
                let start = span.start as usize;
                prop_assert_eq!(&typed[span.range()], character.to_string());
                prop_assert_eq!(&padded[span.range()], character.to_string());
                prop_assert_eq!(cleaned.clean_offset(start), Some(at));
                let line = cleaned.text[..at].matches('\n').count();
                prop_assert_eq!(typed[..start].matches('\n').count(), line);
            }
        }
    }
}
