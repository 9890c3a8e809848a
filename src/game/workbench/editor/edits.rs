//! Edits to whole lines. Each takes the selection in bytes, and returns the new one.

use std::collections::BTreeSet;
use std::ops::Range;

pub const INDENT: &str = "    ";

fn rewrite(
    text: &mut String,
    selection: Range<usize>,
    change: impl Fn(&[&str]) -> Vec<String>,
) -> Range<usize> {
    let start = text[..selection.start].rfind('\n').map_or(0, |newline| newline + 1);
    // A selection that ends at the start of a line does not include that line.
    let last = selection.end - usize::from(text[selection.clone()].ends_with('\n'));
    let end = text[last..].find('\n').map_or(text.len(), |newline| last + newline);
    let new = change(&text[start..end].split('\n').collect::<Vec<_>>()).join("\n");
    text.replace_range(start..end, &new);
    let cursor = (selection.start + new.len()).saturating_sub(end - start).max(start);
    if selection.is_empty() { cursor..cursor } else { start..start + new.len() }
}

pub fn indent(text: &mut String, selection: Range<usize>) -> Range<usize> {
    rewrite(text, selection, |lines| lines.iter().map(|line| format!("{INDENT}{line}")).collect())
}

pub fn outdent(text: &mut String, selection: Range<usize>) -> Range<usize> {
    let shallower = |line: &&str| {
        let spaces = line.bytes().take(INDENT.len()).take_while(|&byte| byte == b' ').count();
        line.strip_prefix('\t').unwrap_or(&line[spaces..]).to_string()
    };
    rewrite(text, selection, |lines| lines.iter().map(shallower).collect())
}

/// Comments the lines out, or back in if they all are.
pub fn comment(
    text: &mut String,
    selection: Range<usize>,
    (open, close): (&str, &str),
) -> Range<usize> {
    let (open, close) = (open.trim(), close.trim());
    rewrite(text, selection, |lines| {
        let inside =
            |line: &str| line.trim().strip_prefix(open)?.strip_suffix(close).map(str::to_owned);
        let all = lines.iter().all(|line| line.trim().is_empty() || inside(line).is_some());
        let toggled = |line: &&str| {
            let (margin, code) = line.split_at(line.len() - line.trim_start().len());
            match inside(line) {
                _ if code.is_empty() => line.to_string(),
                Some(inside) if all => {
                    format!("{margin}{}", inside.strip_prefix(' ').unwrap_or(&inside).trim_end())
                }
                _ => format!("{margin}{open} {code} {close}").trim_end().into(),
            }
        };
        lines.iter().map(toggled).collect()
    })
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
    let (old, new): (Vec<_>, Vec<_>) = (old.split('\n').collect(), new.split('\n').collect());
    let tail = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
    let carry = |&line: &usize| match line {
        _ if line >= old.len() - tail => Some(line + new.len() - old.len()),
        _ => (line < new.len() - tail).then_some(line),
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
    fn breakpoints_stay_with_their_lines() {
        let marked = BTreeSet::from([0, 2]);
        assert_eq!(carry_lines(&marked, "a\nb\nc", "a\nb\nnew\nc"), BTreeSet::from([0, 3]));
        assert_eq!(carry_lines(&marked, "a\nb\nc", "b\nc"), BTreeSet::from([1]));
        assert_eq!(carry_lines(&marked, "a\nb\nc", "a\nb\ncd"), marked);
    }
}
