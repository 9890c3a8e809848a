//! The command line, as a script sees it.

mod files;
mod folder;
mod listings;
mod refusals;
mod run;
mod verify;

const CAT: &str = "->ww<w\n+>>mw mmmd<ww\n";
const ECHO: &str = r#"Level(
    version: 1,
    id: "mine/echo",
    title: "Café",
    brief: "Sell the input back.",
    parts: [(language: Armok())],
    cases: Listed([(input: "é!", expected: "é!")]),
    turn_limit: 100,
)
"#;
const WORLD: &str = "World(\n    version: 1,\n    map: [\"@..#\"],\n)\n";
