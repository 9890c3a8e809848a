//! Values as `$out` prints them.

use std::fmt::Write;

use super::Network;
use super::heap::Value;

/// Bytes enough for any integer, and for a value in a label or a message.
pub const BRIEF_LEN: usize = 32;

/// The start of a value that is too long to print.
pub(super) struct CutShort(String);

/// An array or range that is being printed.
struct Open<'a> {
    items: &'a [Value],
    printed: usize,
    between: &'static str,
    close: &'static str,
}

impl Network {
    /// The printed value, unless it is longer than `limit` bytes.
    pub(super) fn print(&self, value: Value, limit: usize) -> Result<String, CutShort> {
        let mut text = String::new();
        let mut open: Vec<Open> = Vec::new();
        let mut next = Some(value);
        while text.len() <= limit {
            match next.take() {
                Some(Value::Int(number)) => _ = write!(text, "{number}"),
                Some(Value::Null | Value::Unset) => text.push_str("null"),
                Some(Value::False) => text.push_str("false"),
                Some(Value::True) => text.push_str("true"),
                Some(Value::In) => text.push_str("<task (magic) $in>"),
                Some(Value::Out) => text.push_str("<task (magic) $out>"),
                Some(Value::Task(task)) => {
                    _ = write!(text, "<task {}>", self.program.tasks[task].name)
                }
                Some(Value::Array(cell)) => {
                    text.push_str("[ ");
                    open.push(Open {
                        items: self.heap.items(cell),
                        printed: 0,
                        between: ", ",
                        close: " ]",
                    });
                }
                Some(Value::Range(cell)) => open.push(Open {
                    items: self.heap.items(cell),
                    printed: 0,
                    between: " .. ",
                    close: "",
                }),
                None => {
                    let Some(Open { items, printed, between, close }) = open.last_mut() else {
                        return Ok(text);
                    };
                    next = items.get(*printed).copied();
                    if next.is_none() {
                        text.push_str(close);
                        open.pop();
                    } else if std::mem::replace(printed, *printed + 1) > 0 {
                        text.push_str(between);
                    }
                }
            }
            // Ranges that start with ranges print nothing on the way down.
            if open.len() > limit {
                break;
            }
        }
        text.truncate(text.floor_char_boundary(limit));
        Err(CutShort(text))
    }

    /// The printed value, cut short with `…` after `limit` bytes.
    pub(super) fn show(&self, value: Value, limit: usize) -> String {
        self.print(value, limit).unwrap_or_else(|CutShort(start)| start + "…")
    }
}
