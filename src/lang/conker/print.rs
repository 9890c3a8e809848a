//! Values as `$out` prints them.

use std::fmt::Write;

use super::Network;
use super::heap::Value;

/// Bytes enough for any integer, and for a value in a label or a message.
pub const BRIEF: usize = 32;

impl Network {
    /// The printed value, or as an error the start of it if it is longer than `limit` bytes.
    pub(super) fn print(&self, value: Value, limit: usize) -> Result<String, String> {
        let mut text = String::new();
        // For each array or range that is open: its items, how many are printed, and what parts and closes them.
        let mut open: Vec<(&[Value], usize, &(&str, &str))> = Vec::new();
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
                    open.push((self.heap.items(cell), 0, &(", ", " ]")));
                }
                Some(Value::Range(cell)) => open.push((self.heap.items(cell), 0, &(" .. ", ""))),
                None => {
                    let Some((items, printed, (between, close))) = open.last_mut() else {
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
        Err(text)
    }

    /// The printed value, cut short with `…` after `limit` bytes.
    pub(super) fn show(&self, value: Value, limit: usize) -> String {
        self.print(value, limit).unwrap_or_else(|start| start + "…")
    }
}
