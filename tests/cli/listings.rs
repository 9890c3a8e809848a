//! `levels`, the help, the version and the completions.

use serde_json::json;

use crate::folder::Folder;
use crate::{CAT, ECHO};

#[test]
fn levels_lists_the_campaign_and_then_the_players_own() {
    let folder = Folder::with(&[("home/levels/echo.ron", ECHO), ("cat.armok", CAT)]);
    folder.save(
        "home/levels/broken.ron",
        ECHO.replace("mine/echo", "mine/broken").replace("100", "0"),
    );
    let said = folder.run("levels --json");
    let json = said.json();
    let first = &json[0];
    let last = json.as_array().unwrap().last().unwrap();
    assert_eq!(
        [&first["id"], &first["languages"]],
        [&json!("armok/first-steps"), &json!(["armok"])]
    );
    assert_eq!([&last["id"], &last["title"]], ["mine/echo", "Café"]);
    assert!(said.status == 0 && said.err.contains("broken.ron:8:5"), "{said:?}");
    assert_eq!(folder.run("levels").out.lines().count(), 1 + json.as_array().unwrap().len());
    assert_eq!(folder.run("verify mine/echo cat.armok").status, 0);
    folder.run("verify mine/broken cat.armok").refuses("broken.ron:8:5: the turn limit");
}

#[test]
fn help_version_and_completions_go_to_standard_output() {
    let folder = Folder::with(&[]);
    folder.run("--version").is(0, concat!("deepworks ", env!("CARGO_PKG_VERSION"), "\n"));
    for line in ["--help", "verify --help", "completions bash"] {
        let said = folder.run(line);
        assert!(said.status == 0 && said.out.contains("verify") && said.err.is_empty(), "{said:?}");
    }
}
