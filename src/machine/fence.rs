//! Finds the Markdown fences that chats and web pages put around code.

use std::ops::Range;

use super::{Diagnostic, Span};

/// The fewest backticks or tildes in a fence.
const SHORTEST: usize = 3;

/// A text that is one fenced block, with nothing but white space around it.
pub(super) struct Fenced {
    /// The opening fence with its language tag, and the closing fence with its indentation.
    pub marks: [Range<usize>; 2],
    pub body_start: usize,
    /// What each line of the body has of the opening fence's own indentation.
    pub indents: Vec<Range<usize>>,
}

impl Fenced {
    pub fn find(text: &str) -> Option<Self> {
        let fence = leading_fence(text.trim_start())?;
        let open = text.len() - text.trim_start().len();
        let after_open = open + fence.len();
        let end = text.trim_end().len();
        let inside = text[after_open..end].trim_end_matches(&fence[..1]);
        if end - after_open - inside.len() < fence.len() {
            return None;
        }
        let unindented = inside.trim_end_matches([' ', '\t']);
        let closes_on_own_line = unindented.ends_with('\n');
        let inside = if closes_on_own_line { unindented } else { inside };
        let close = after_open + inside.len();

        let tag_line = inside.split_once('\n').map(|(first, _)| first);
        let tag_line = tag_line.filter(|line| is_tag(line.trim(), closes_on_own_line));
        let tag_end = after_open + tag_line.map_or(0, str::len);
        let body_start = tag_end + usize::from(tag_line.is_some());

        let margin = text[..open].rsplit('\n').next().unwrap_or_default().len();
        let mut indents = Vec::new();
        let mut start = body_start;
        for line in text[body_start..close].split_inclusive('\n') {
            if line.trim_start().starts_with(fence) {
                return None;
            }
            let blanks = line.len() - line.trim_start_matches([' ', '\t']).len();
            indents.push(start..start + blanks.min(margin));
            start += line.len();
        }
        Some(Self { marks: [open..tag_end, close..end], body_start, indents })
    }
}

/// Chats let code start on the line of the fence, and then mostly end on the line of the other.
fn is_tag(text: &str, closes_on_own_line: bool) -> bool {
    let (name, details) = text.split_once(' ').unwrap_or((text, ""));
    let is_name = name.starts_with(|c: char| c.is_ascii_alphabetic() || c == '{');
    text.is_empty() || is_name && (details.is_empty() || closes_on_own_line)
}

fn leading_fence(text: &str) -> Option<&str> {
    let mark = text.chars().next().filter(|first| matches!(first, '`' | '~'))?;
    let len = text.len() - text.trim_start_matches(mark).len();
    (len >= SHORTEST).then(|| &text[..len])
}

/// Whether a line holds a fence and at most a language tag.
pub fn is_fence_line(line: &str) -> bool {
    let line = line.trim();
    leading_fence(line).is_some_and(|fence| {
        let rest = &line[fence.len()..];
        !rest.contains(fence) && is_tag(rest.trim(), true)
    })
}

/// The fences in a text that has been cleaned, which therefore were not around all of it.
pub fn stray_fences(text: &str) -> impl Iterator<Item = Diagnostic> {
    let lines = text.split_inclusive('\n').scan(0, |next, line| {
        let start = *next;
        *next += line.len();
        Some((start, line))
    });
    lines.filter(|(_, line)| is_fence_line(line)).map(|(start, line)| {
        let indent = line.len() - line.trim_start().len();
        let span = Span::new(start + indent, start + line.trim_end().len());
        let message = "this is a Markdown fence, and is understood only as one of a pair around \
                       the whole text; keep just the code";
        Diagnostic::at(span, message).with_repair(span, "")
    })
}
