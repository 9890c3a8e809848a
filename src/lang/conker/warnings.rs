//! What is legal but probably not meant.

use super::heap::Value;
use super::syntax::{Statement, StatementKind, Term};
use super::{Program, Setup, foreign};
use crate::machine::{Diagnostic, LookAlike};

const MAX_WARNINGS: usize = 50;

pub fn look_alike(found: LookAlike, source: &str) -> Option<LookAlike> {
    // A name may be in any alphabet, so a letter is suspect only beside a Latin one.
    let before = source[..found.span.start as usize].chars().next_back();
    let after = source[found.span.end as usize..].chars().next();
    let is_mixed = before.into_iter().chain(after).any(|c| c.is_ascii_alphabetic());
    match found.meant.as_str() {
        " " => None,
        "..." => Some(found.meaning("..")),
        _ if found.character.is_alphabetic() && !is_mixed => None,
        _ => Some(found),
    }
}

pub fn warnings(source: &str, setup: &Setup) -> Vec<Diagnostic> {
    let Ok(program) = Program::new(source, setup) else { return Vec::new() };
    let mut found = Vec::new();
    for definition in &program.definitions {
        let single = program.tasks[definition.tasks.start].index.is_none();
        for (name, &first) in definition.names.iter().zip(&definition.slots) {
            let text = &name.text;
            let unknown = !name.local && first == Value::Unset;
            let warn = |message: String| Diagnostic::at(name.span, message);
            found.push(match definition.fixed {
                true if unknown => {
                    Diagnostic::anywhere(format!("{} needs a task named `{text}`", definition.name))
                }
                false if unknown => foreign::about_word(text, name.span)
                    .unwrap_or_else(|| warn(format!("there is no local or task named `{text}`"))),
                false if name.local && first != Value::Unset => {
                    warn(format!("this local hides the task `{text}`"))
                }
                false if single && text == "$index" => {
                    warn("`$index` is null outside a multi-task".into())
                }
                _ => continue,
            });
        }
        if !definition.fixed {
            check_block(&definition.block, &mut found);
        }
    }
    found.sort_by_key(|warning| warning.span);
    found.truncate(MAX_WARNINGS);
    found
}

fn check_block(block: &[Statement], found: &mut Vec<Diagnostic>) {
    let last = block
        .iter()
        .position(|statement| matches!(statement.kind, StatementKind::Loop | StatementKind::Exit));
    if let Some(after) = last.and_then(|last| block.get(last + 1)) {
        found.push(Diagnostic::at(
            after.place.span,
            "this is never reached: nothing leaves a `loop` or follows `exit`",
        ));
    }
    for statement in block {
        if let StatementKind::While(test) = &statement.kind
            && test[..] == [Term::Literal(Value::True)]
        {
            found.push(Diagnostic::at(
                statement.place.span,
                "this test takes a turn each round; `loop` takes none",
            ));
        }
        check_block(&statement.block, found);
    }
}
