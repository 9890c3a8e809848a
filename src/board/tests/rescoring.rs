//! Running a player's records, imports and queue again under new rules.

use std::slice::from_ref;
use std::sync::Arc;

use super::stand_in::{TAKEN, stand_in};
use super::*;
use crate::profile::Shelf;
use crate::puzzle::{Level, Medal, Progress, built_in, find_built_in, verify};

/// [`walk`], with so many turns allowed.
fn limited_to(turns: u64) -> Arc<Level> {
    parsed(&level_text("test/walk", 3).replace("100000", &turns.to_string()))
}

/// Starts a game, which is killed after so many reruns. Returns its notices.
fn play(home: &Home, levels: &[Arc<Level>], reruns: usize) -> (Profile, Vec<String>) {
    let (mut profile, mut notices) = Profile::open(Home::at(home.root()), levels);
    let mut rescoring = Rescoring::plan(&mut profile, levels);
    for _ in 0..reruns {
        let Some(rerun) = rescoring.next_rerun() else { break };
        let verdict = verify(&rerun.level, &rerun.solution, &Progress::default());
        notices.extend(rescoring.finish(rerun, verdict.map(|pass| pass.score), &mut profile));
    }
    (profile, notices)
}

fn remaining(home: &Home, levels: &[Arc<Level>]) -> usize {
    Rescoring::plan(&mut play(home, levels, 0).0, levels).remaining()
}

#[test]
fn changed_rules_score_the_kept_source_again_and_new_wording_does_not() {
    let (_folder, home) = new_home();
    let too_good = Score { turns: 1, size: 1, workers: 1 };
    restart(&home, &walk()).0.record(&walk(), &dawdle(1), too_good).unwrap();
    let reworded = parsed(&level_text("test/walk", 3).replace("Walk.", "Stroll."));
    assert_eq!(remaining(&home, &[reworded]), 0);

    let stricter = limited_to(50);
    let (profile, notices) = play(&home, from_ref(&stricter), usize::MAX);
    assert!(notices[0].contains("now takes 5 turns"), "{notices:?}");
    assert_eq!(profile.best(&walk(), Metric::Turns), Some(too_good), "old scores are kept");

    let moved = [parsed(&level_text("test/walk", 2))];
    let (profile, notices) = play(&home, &moved, usize::MAX);
    assert!(notices[0].contains("no longer pass"), "{notices:?}");
    assert_eq!(best_turns(&profile, &moved[0]), None);
    assert_eq!(remaining(&home, &moved), 0);
    assert_eq!(profile.record_holder(&stricter, Metric::Turns), Some(dawdle(1)));
}

#[test]
fn a_game_killed_after_any_rerun_finishes_at_the_next_start() {
    let stricter = [limited_to(10)];
    for (reruns, loses_profile) in (0..4).flat_map(|reruns| [(reruns, false), (reruns, true)]) {
        let (_folder, home) = new_home();
        pass(&mut restart(&home, &walk()).0, &walk(), &dawdle(2)).unwrap();
        let shelf = Shelf::new(&home, walk());
        shelf.create("a", &dawdle(9)).unwrap();
        shelf.create("b", &dawdle(0)).unwrap();
        let friend = Shared { level: walk().id.clone(), name: "Dodok".into(), solution: dawdle(1) };
        local::import(&home, &walk(), &friend).unwrap();
        if loses_profile {
            std::fs::remove_file(home.root().join("profile.ron")).unwrap();
        }

        play(&home, &stricter, reruns);
        let profile = play(&home, &stricter, usize::MAX).0;
        let rows = local::rows(profile.home(), &profile, &stricter[0], "", Metric::Turns).0;
        assert_eq!(rows.iter().map(|row| row.score.turns).collect::<Vec<_>>(), [3, 5]);
        assert_eq!(remaining(&home, &stricter), 0);
    }
}

#[test]
fn neither_a_new_pass_nor_a_cancelled_rerun_hides_an_old_record() {
    let (_folder, home) = new_home();
    pass(&mut restart(&home, &walk()).0, &walk(), &dawdle(0)).unwrap();
    let stricter = [limited_to(50)];
    let mut profile = play(&home, &stricter, 0).0;
    let mut rescoring = Rescoring::plan(&mut profile, &stricter);
    pass(&mut profile, &stricter[0], &dawdle(4)).unwrap();
    let rerun = rescoring.next_rerun().unwrap();
    let progress = Progress::default();
    progress.cancel();
    let cancelled = verify(&rerun.level, &rerun.solution, &progress).unwrap_err();
    rescoring.finish(rerun, Err(cancelled), &mut profile);
    assert_eq!(best_turns(&play(&home, &stricter, usize::MAX).0, &stricter[0]), Some(3));
}

#[test]
fn the_queue_is_sent_under_the_new_rules_without_what_now_fails() {
    let (_folder, home) = new_home();
    let (server, requests) = stand_in(vec![TAKEN]);
    for (name, detours) in [("Slow", 9), ("Quick", 0)] {
        let score = verify(&walk(), &dawdle(detours), &Progress::default()).unwrap().score;
        let client = Client::new(&home, server.clone(), name.parse().ok());
        client.enqueue(&walk(), &dawdle(detours), score).unwrap();
    }
    let stricter = limited_to(10);
    let notices = play(&home, from_ref(&stricter), usize::MAX).1;
    assert!(notices[0].contains("fails under the new rules"), "{notices:?}");
    Client::new(&home, server, None).flush(&mut Vec::new()).wait().unwrap();
    let request = &requests.join().unwrap()[0];
    assert!(request.contains("Quick") && request.contains(&stricter.rules_hash()), "{request}");
}

#[test]
fn the_first_releases_data_folder_keeps_its_medals_and_gets_new_scores() {
    let (_folder, home) = copy_of_home("released-1");
    let level = |id| find_built_in(id).unwrap();
    let medals = |profile: &Profile| {
        ["armok/hello-world", "bamul/sorting-floor", "conker/enquiries", "orcish/biggest"]
            .map(|id| profile.medal(&level(id)).unwrap())
    };
    let released = [Medal::Gold, Medal::Gold, Medal::Gold, Medal::Silver];
    assert_eq!(medals(&play(&home, built_in(), 0).0), released);

    let profile = play(&home, built_in(), usize::MAX).0;
    assert!(medals(&profile).iter().zip(released).all(|(now, then)| *now >= then));
    assert_eq!(remaining(&home, built_in()), 0);
    assert_eq!(best_turns(&profile, &level("armok/hello-world")), Some(118));
    for honest in ["bamul/sorting-floor", "orcish/biggest"] {
        assert!(best_turns(&profile, &level(honest)).is_some(), "{honest}");
    }
    assert_eq!(best_turns(&profile, &level("conker/enquiries")), None, "it knew the old cases");
    let old_record = "records/conker/enquiries/f93cd38d23527661c1419d84d05cdbc9";
    assert!(home.read(format!("{old_record}/turns40-size1030-workers1.ckr")).is_some());
    assert!(home.read("profile.ron").unwrap().contains("turns: 40,"));

    let in_tray = level("conker/in-tray");
    let rows = local::rows(profile.home(), &profile, &in_tray, "", Metric::Turns).0;
    assert_eq!(rows[0].score.turns, 16 * in_tray.case_count() as u64);
    assert!(home.read("imports/conker/in-tray.ron").unwrap().contains("turns: 80,"));
}
