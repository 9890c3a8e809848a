//! Verdicts on request, so that a test can hold this very build's against the desktop's.

use serde_json::json;
use wasm_bindgen::prelude::*;

use crate::puzzle::{SLICE_EFFORT, Solution, Verification, find_built_in};

/// As JSON, with the fields of `deepworks verify --json` that tell verdicts apart. Each of `texts`
/// goes with the file of that place in `names`.
#[wasm_bindgen]
pub fn verdict(level: &str, names: Vec<String>, texts: Vec<String>) -> Result<String, JsError> {
    let level = find_built_in(level).ok_or_else(|| JsError::new("there is no such level"))?;
    let text_of = |name: String| texts.get(names.iter().position(|it| *it == name)?).cloned();
    let solution = match &level.files()[..] {
        [_] => Some(texts.clone()),
        files => files.iter().map(|file| text_of(file.file_name())).collect(),
    };
    let solution = Solution(solution.ok_or_else(|| JsError::new("a file is missing"))?);
    let mut verification = Verification::new(&level, &solution);
    let verdict = loop {
        if let Some(verdict) = verification.advance(SLICE_EFFORT) {
            break verdict;
        }
    };
    let failure = verdict.as_ref().err().map(|failure| {
        let turn = failure.at.map(|(_, turn)| turn);
        json!({ "kind": failure.kind, "message": failure.message, "turn": turn })
    });
    let score = verdict.ok().map(|pass| pass.score);
    Ok(json!({ "rules": level.rules_hash(), "score": score, "failure": failure }).to_string())
}
