//! Edits to the text. Each takes the selection in bytes, and returns the new one.

use std::collections::BTreeSet;
use std::ops::Range;

pub const INDENT: &str = "    ";

#[derive(Clone, Copy)]
pub enum Direction {
    Up,
    Down,
}

pub fn indentation(line: &str) -> &str {
    &line[..line.len() - line.trim_start().len()]
}

pub fn replace(text: &mut String, selection: Range<usize>, new: &str) -> Range<usize> {
    let caret = selection.start + new.len();
    text.replace_range(selection, new);
    caret..caret
}

/// Any further lines of `new` are indented as the one that it goes into.
pub fn insert_indented(text: &mut String, selection: Range<usize>, new: &str) -> Range<usize> {
    let line = &text[line_start(text, selection.start)..selection.start];
    let new = new.replace('\n', &format!("\n{}", indentation(line)));
    replace(text, selection, &new)
}

fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind('\n').map_or(0, |newline| newline + 1)
}

fn line_end(text: &str, offset: usize) -> usize {
    text[offset..].find('\n').map_or(text.len(), |newline| offset + newline)
}

/// The whole lines that a selection touches, without the last one's end.
fn lines_of(text: &str, selection: &Range<usize>) -> Range<usize> {
    // A selection that ends at the start of a line does not include that line.
    let last = selection.end - usize::from(text[selection.clone()].ends_with('\n'));
    line_start(text, selection.start)..line_end(text, last)
}

fn rewrite(
    text: &mut String,
    selection: Range<usize>,
    change: impl Fn(&str) -> String,
) -> Range<usize> {
    let lines = lines_of(text, &selection);
    let new = text[lines.clone()].split('\n').map(change).collect::<Vec<_>>().join("\n");
    text.replace_range(lines.clone(), &new);
    if selection.is_empty() {
        let caret = (selection.start + new.len()).saturating_sub(lines.len()).max(lines.start);
        return caret..caret;
    }
    lines.start..lines.start + new.len()
}

pub fn indent(text: &mut String, selection: Range<usize>) -> Range<usize> {
    rewrite(text, selection, |line| format!("{INDENT}{line}"))
}

pub fn outdent(text: &mut String, selection: Range<usize>) -> Range<usize> {
    rewrite(text, selection, |line| {
        let spaces = line.bytes().take(INDENT.len()).take_while(|&byte| byte == b' ').count();
        line.strip_prefix('\t').unwrap_or(&line[spaces..]).to_string()
    })
}

/// Comments the lines out, or back in if they all are.
pub fn comment(
    text: &mut String,
    selection: Range<usize>,
    (open, close): (&str, &str),
) -> Range<usize> {
    let open = open.trim();
    let close = close.trim();
    let inside =
        |line: &str| line.trim().strip_prefix(open)?.strip_suffix(close).map(str::to_owned);
    let mut lines = text[lines_of(text, &selection)].split('\n');
    let all_are_comments = lines.all(|line| line.trim().is_empty() || inside(line).is_some());
    rewrite(text, selection, |line| {
        let margin = indentation(line);
        let code = line.trim_start();
        match inside(line) {
            _ if code.is_empty() => line.to_string(),
            Some(inside) if all_are_comments => {
                format!("{margin}{}", inside.strip_prefix(' ').unwrap_or(&inside).trim_end())
            }
            _ => format!("{margin}{open} {code} {close}").trim_end().into(),
        }
    })
}

/// The selection moves to the copy, which is below.
pub fn duplicate(text: &mut String, selection: Range<usize>) -> Range<usize> {
    let lines = lines_of(text, &selection);
    let copy = format!("{}\n", &text[lines.clone()]);
    text.insert_str(lines.start, &copy);
    selection.start + copy.len()..selection.end + copy.len()
}

/// Swaps the lines with the one above or below.
pub fn move_lines(
    text: &mut String,
    selection: Range<usize>,
    direction: Direction,
) -> Range<usize> {
    let lines = lines_of(text, &selection);
    let (upper, lower) = match direction {
        Direction::Up if lines.start > 0 => {
            (line_start(text, lines.start - 1)..lines.start - 1, lines)
        }
        Direction::Down if lines.end < text.len() => {
            (lines.clone(), lines.end + 1..line_end(text, lines.end + 1))
        }
        _ => return selection,
    };
    let swapped = format!("{}\n{}", &text[lower.clone()], &text[upper.clone()]);
    text.replace_range(upper.start..lower.end, &swapped);
    let start = match direction {
        Direction::Up => selection.start - upper.len() - 1,
        Direction::Down => selection.start + lower.len() + 1,
    };
    start..(start + selection.len()).min(text.len())
}

pub fn toggle(lines: &mut BTreeSet<usize>, line: usize) {
    if !lines.remove(&line) {
        lines.insert(line);
    }
}

/// Where marked lines are once `old` has become `new`. The marks on deleted lines go.
pub fn carry_lines(marked: &BTreeSet<usize>, old: &str, new: &str) -> BTreeSet<usize> {
    if marked.is_empty() {
        return BTreeSet::new();
    }
    let old: Vec<_> = old.split('\n').collect();
    let new: Vec<_> = new.split('\n').collect();
    let tail = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
    let carry = |&line: &usize| {
        if line >= old.len() - tail {
            Some(line + new.len() - old.len())
        } else {
            (line < new.len() - tail).then_some(line)
        }
    };
    marked.iter().filter_map(carry).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn commenting_twice_restores_the_text() {
        for (marks, commented) in
            [(("#", ""), "a\n  # é b\n\n# c\nd"), (("\\", "\\"), "a\n  \\ é b \\\n\n\\ c \\\nd")]
        {
            let mut text = String::from("a\n  é b\n\nc\nd");
            let selection = comment(&mut text, 3..12, marks);
            assert_eq!(text, commented);
            comment(&mut text, selection, marks);
            assert_eq!(text, "a\n  é b\n\nc\nd");
        }
    }

    #[test]
    fn lines_indent_and_outdent() {
        let mut text = String::from("a\n  b\nc");
        assert_eq!(indent(&mut text, 0..4), 0..13);
        assert_eq!(text, "    a\n      b\nc");
        assert_eq!(outdent(&mut text, 13..13), 9..9);
        assert_eq!(text, "    a\n  b\nc");
    }

    #[test]
    fn lines_are_duplicated_and_moved_with_their_selection() {
        let mut text = String::from("one\ntwo");
        let selection = duplicate(&mut text, 5..7);
        assert_eq!((&*text, selection.clone()), ("one\ntwo\ntwo", 9..11));
        assert_eq!(move_lines(&mut text, selection.clone(), Direction::Down), selection);
        assert_eq!(move_lines(&mut text, 0..4, Direction::Down), 4..8);
        assert_eq!(text, "two\none\ntwo");
        assert_eq!(move_lines(&mut text, 5..5, Direction::Up), 1..1);
        assert_eq!(move_lines(&mut text, 1..1, Direction::Up), 1..1);
        assert_eq!(text, "one\ntwo\ntwo");
    }

    #[test]
    fn breakpoints_stay_with_their_lines() {
        let marked = BTreeSet::from([0, 2]);
        assert_eq!(carry_lines(&marked, "a\nb\nc", "a\nb\nnew\nc"), BTreeSet::from([0, 3]));
        assert_eq!(carry_lines(&marked, "a\nb\nc", "b\nc"), BTreeSet::from([1]));
        assert_eq!(carry_lines(&marked, "a\nb\nc", "a\nb\ncd"), marked);
    }
}
