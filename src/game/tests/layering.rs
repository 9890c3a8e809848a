//! The folders of the game import each other without a cycle, and use nothing that a browser lacks.

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

/// Adds the text of each file under `path`, with how many modules deep in the game it is.
fn read_all(path: &Path, depth: usize, texts: &mut Vec<(usize, String)>) {
    if path.is_file() {
        let depth = depth - usize::from(path.ends_with("mod.rs"));
        return texts.push((depth, std::fs::read_to_string(path).unwrap()));
    }
    for entry in path.read_dir().unwrap() {
        read_all(&entry.unwrap().path(), depth + 1, texts);
    }
}

/// The first names of the paths that follow `prefix` in `text`, as in `a::b` or `{a, b::c}`.
fn names_after<'a>(text: &'a str, prefix: &'a str) -> impl Iterator<Item = &'a str> {
    let first_word = |path: &'a str| {
        path.trim().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
    };
    text.split(prefix).skip(1).flat_map(move |rest| match rest.strip_prefix('{') {
        Some(group) => group.split('}').next().unwrap().split(',').map(first_word).collect(),
        None => vec![first_word(rest)],
    })
}

#[test]
fn no_folder_imports_one_that_imports_it() {
    let mut imports = BTreeMap::<String, BTreeSet<String>>::new();
    for entry in Path::new(env!("CARGO_MANIFEST_DIR")).join("src/game").read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_string();
        let mut texts = Vec::new();
        read_all(&path, 1, &mut texts);
        let mut named = BTreeSet::new();
        for (depth, text) in &texts {
            named.extend(names_after(text, "crate::game::").map(String::from));
            if *depth == 1 {
                named.extend(names_after(text, "super::").map(String::from));
            }
        }
        named.remove(&name);
        imports.insert(name, named);
    }
    assert!(imports["workbench"].contains("run") && imports["armok"].contains("scene"));

    // Those that import nothing that is left are taken away, until none can be.
    while let Some(free) =
        imports.iter().find(|(_, named)| named.iter().all(|it| !imports.contains_key(it)))
    {
        imports.remove(&free.0.clone());
    }
    assert!(imports.is_empty(), "a cycle among {:?}", imports.keys());
}

/// These compile for a browser, and panic there.
#[test]
fn what_runs_in_a_browser_uses_neither_the_standard_clock_nor_threads() {
    const NOT_IN_A_BROWSER: [&str; 10] = [
        "bench",
        "cli",
        "board/server",
        "desktop",
        "tests",
        "tests.rs",
        "sound/device.rs",
        "sound/pulse.rs",
        "storage/lock.rs",
        "storage/files.rs",
    ];
    let mut to_visit = vec![Path::new(env!("CARGO_MANIFEST_DIR")).join("src")];
    while let Some(path) = to_visit.pop() {
        if NOT_IN_A_BROWSER.iter().any(|name| path.ends_with(name)) {
            continue;
        }
        if path.is_dir() {
            to_visit.extend(path.read_dir().unwrap().map(|entry| entry.unwrap().path()));
            continue;
        }
        let text = std::fs::read_to_string(&path).unwrap();
        let code = text.split("mod tests {").next().unwrap();
        let clock =
            names_after(code, "std::time::").filter(|name| !["Duration", ""].contains(name));
        let threads =
            names_after(code, "thread::").filter(|name| ["spawn", "sleep"].contains(name));
        let used: Vec<_> = clock.chain(threads).collect();
        assert!(used.is_empty(), "{} uses {used:?}", path.display());
    }
}
