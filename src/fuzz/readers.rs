//! Files, codes and links that come from other people.

use std::collections::BTreeMap;
use std::sync::Arc;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use serde_json::json;

use super::{EFFORT, SEPARATOR, TURNS, assert_points_into};
use crate::board::join_archived;
use crate::board::link::Link;
use crate::board::schedule::{date_and_time, time_left};
use crate::board::share::Shared;
use crate::board::tournament_file::TournamentFile;
use crate::machine::decode;
use crate::profile::{Archive, Home};
use crate::puzzle::{CaseId, Journal, Level, Solution, Trial};

/// A file that the player has before an archive is merged, and its text.
const OWN_FILE: (&str, &str) = ("solutions/armok/first-steps/solution.armok", "+>> # mine");

/// `data` is a level, then any texts to try on it in place of the starting ones.
pub fn level(data: &[u8]) {
    let mut sections =
        data.split(|&byte| byte == SEPARATOR).map(|bytes| decode(bytes).unwrap_or_default());
    let text = sections.next().unwrap_or_default();
    let level = match Level::read(&text) {
        Ok(level) => Arc::new(level),
        Err(error) => return assert_points_into(&error, &text),
    };
    _ = (level.rules_hash(), level.case(CaseId::Fresh(1)), level.case(CaseId::Awkward(0)));
    let mut solution = Solution::starting(&level);
    solution.0.iter_mut().zip(sections).for_each(|(start, text)| *start = text);
    let Ok(programs) = solution.compile(&level) else { return };
    let case = level.case(CaseId::Scored(0)).expect("a level that loads has a case");
    let mut batched = Trial::new(level, &programs, case);
    let mut stepped = batched.clone();
    batched.hurry();
    let mut journal = Journal::default();
    while batched.outcome().is_none()
        && batched.turn() < TURNS
        && batched.simulation.effort() < EFFORT
    {
        batched.run(50);
        (stepped.turn()..batched.turn()).for_each(|_| stepped.step(&mut journal));
    }
    let verdict = |trial: &Trial| {
        (trial.turn(), trial.outcome().cloned(), trial.referee.checklist(&trial.simulation.state()))
    };
    assert_eq!(verdict(&batched), verdict(&stepped));
}

/// `data` is a tournament's file.
pub fn tournament(data: &[u8]) {
    let Ok(text) = decode(data) else { return };
    let rounds = match TournamentFile::read(&text) {
        Ok(tournament) => tournament.rounds,
        Err(error) => return assert_points_into(&error, &text),
    };
    for round in rounds {
        assert!(round.terms.opens < round.terms.closes && !round.level.contains(['/', '\\']));
        _ = (time_left(round.terms.opens, round.terms.closes), date_and_time(round.terms.closes));
    }
}

/// `data` as a code, as the compressed bytes inside one, and as the JSON inside those.
fn as_codes(data: &[u8]) -> [String; 3] {
    let wrap = |packed: &[u8]| format!("deepworks1:{}.", URL_SAFE_NO_PAD.encode(packed));
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(data, 1);
    [decode(data).unwrap_or_default(), wrap(data), wrap(&packed)]
}

/// `data` is a share code, or any layer of one.
pub fn share(data: &[u8]) {
    for shared in as_codes(data).iter().filter_map(|code| Shared::parse(code).ok()) {
        let again = Shared::parse(&shared.code()).expect("what was read can be shared again");
        assert_eq!(again, shared);
    }
}

/// `data` is what follows `#` in a link, or any layer of the code there.
pub fn link(data: &[u8]) {
    for link in as_codes(data).iter().filter_map(|fragment| Link::parse(fragment).ok()) {
        assert_eq!(Link::parse(&link.fragment()).as_ref(), Ok(&link));
        if let Link::Solution(shared) = &link {
            let address = shared.link("/play/");
            let (_, fragment) = address.split_once('#').expect("a link has a fragment");
            assert_eq!(Link::parse(fragment).as_ref(), Ok(&link));
        }
    }
}

/// `data` is tried as an archive, and as the paths and texts inside one, in turn.
pub fn archive(data: &[u8]) {
    let sections: Vec<_> =
        data.split(|&byte| byte == SEPARATOR).map(String::from_utf8_lossy).collect();
    let files: BTreeMap<_, _> = sections.chunks_exact(2).map(|pair| (&pair[0], &pair[1])).collect();
    let wrapped = json!({"format": Archive::FILE_STEM, "version": 1, "files": files});
    for text in [decode(data).unwrap_or_default(), wrapped.to_string()] {
        if let Ok(archive) = Archive::parse(&text) {
            assert_eq!(Archive::parse(&archive.text()).as_ref(), Ok(&archive));
            merge_twice(&archive);
        }
    }
}

fn merge_twice(archive: &Archive) {
    let outer = tempfile::tempdir().expect("there is a temporary folder");
    let home = Home::at(outer.path().join("home"));
    let (own_path, own_text) = OWN_FILE;
    home.write(own_path, own_text).expect("the temporary folder can be written");

    let first = archive.merge_into(&home, join_archived);
    let own = std::fs::read_to_string(home.root().join(own_path)).ok();
    assert_eq!(own.as_deref(), Some(own_text), "the player's solution was replaced");
    let beside = outer.path().read_dir().expect("the temporary folder can be read");
    assert_eq!(beside.count(), 1, "something was written outside the data folder");

    if first.errors.is_empty() {
        let merged_once = Archive::of(&home).0;
        archive.merge_into(&home, join_archived);
        assert_eq!(Archive::of(&home).0, merged_once, "merging again changed something");
    }
}
