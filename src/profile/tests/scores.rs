//! The profile: records, a second copy of the game, and files that are damaged, newer or out of date.

use super::*;

#[test]
fn each_metric_keeps_its_holder_across_a_restart() {
    let ((_folder, home), level) = (new_home(), walk());
    let (mut profile, notices) = open(&home, &level);
    assert!(notices.is_empty() && !home.root().exists());
    let (crowd, loner) = (one("+>>+>>"), dawdle(3));
    for solution in [&dawdle(5), &crowd, &loner, &dawdle(4), &dawdle(4)] {
        pass(&mut profile, &level, solution).unwrap();
    }
    let (profile, notices) = open(&home, &level);
    assert_eq!(notices, [""; 0]);
    assert_eq!(
        profile.history(&level).iter().map(|score| score.turns).collect::<Vec<_>>(),
        [13, 3, 9, 11]
    );
    assert_eq!(profile.record_holder(&level, Metric::Turns), Some(crowd));
    assert_eq!(profile.record_holder(&level, Metric::Workers), Some(loner));
    assert_eq!(
        disk::list(&home.root().join("records/test/walk").join(level.rules_hash())).len(),
        2
    );
}

#[test]
fn a_holder_of_several_files_is_kept_whole() {
    let ((_folder, home), level) = (new_home(), pair());
    let mut profile = open(&home, &level).0;
    let solutions = ["+><><><", "+>"].map(|other| Solution(vec!["+>>".into(), other.into()]));
    solutions.iter().for_each(|solution| pass(&mut profile, &level, solution).unwrap());
    assert_eq!(
        open(&home, &level).0.record_holder(&level, Metric::Size).as_ref(),
        Some(&solutions[1])
    );
}

#[test]
fn a_long_history_forgets_old_scores_but_no_record() {
    let ((_folder, home), level) = (new_home(), walk());
    home.write("profile.ron", "(version: 2)").unwrap();
    let mut profile = open(&home, &level).0;
    for turns in 3..300 {
        profile.record(&level, &dawdle(0), Score { turns, size: turns, workers: 1 }).unwrap_err();
    }
    let history = profile.history(&level);
    assert_eq!((history.len(), history[0].turns, history[199].turns), (200, 3, 299));
}

#[test]
fn a_level_opens_when_all_before_it_are_passed() {
    let (_folder, home) = new_home();
    let before = r#"unlocked_by: ["test/walk", "test/pair"], title"#;
    let last = parsed(&level_text("test/last", 2).replace("title", before));
    let mut profile = open(&home, &last).0;
    pass(&mut profile, &walk(), &dawdle(0)).unwrap();
    assert!(profile.is_open(&walk()) && !profile.is_open(&last));
    pass(&mut profile, &pair(), &Solution(vec!["+>>".into(), "+".into()])).unwrap();
    assert!(profile.is_open(&last));
}

#[test]
fn two_copies_lose_none_of_each_others_scores() {
    let ((_folder, home), level) = (new_home(), walk());
    let copies = [open(&home, &level).0, open(&home, &level).0];
    std::thread::scope(|scope| {
        for (first, mut profile) in copies.into_iter().enumerate() {
            let level = &level;
            scope.spawn(move || {
                (first..20)
                    .step_by(2)
                    .rev()
                    .for_each(|n| pass(&mut profile, level, &dawdle(n)).unwrap())
            });
        }
    });
    let profile = open(&home, &level).0;
    assert_eq!(profile.history(&level).len(), 20);
    assert_eq!(profile.record_holder(&level, Metric::Turns), Some(dawdle(0)));
}

#[test]
fn a_damaged_profile_is_set_aside_and_rebuilt_from_records_and_solutions() {
    let nested = format!("(version: 1, junk: {}", "[".repeat(100_000));
    for damage in
        [&b""[..], b"(version: 1, data: {\"test/wa", b"\x89\0\0\0\xff\x01\x02", nested.as_bytes()]
    {
        let ((_folder, home), level) = (new_home(), walk());
        pass(&mut open(&home, &level).0, &level, &dawdle(1)).unwrap();
        let shelf = Shelf::new(&home, level.clone());
        shelf.create("slow", &dawdle(2)).and(shelf.create("wrong", &one("+>"))).unwrap();
        home.write("profile.ron", damage).unwrap();
        let (profile, notices) = open(&home, &level);
        assert!(
            notices[0].contains("profile.damaged.ron") && notices[1].contains("rebuilt"),
            "{notices:?}"
        );
        assert_eq!((best_turns(&profile, &level), profile.history(&level).len()), (Some(5), 2));
        assert_eq!(fs::read(home.root().join("profile.damaged.ron")).unwrap(), damage);
        assert_eq!(open(&home, &level).1, [""; 0]);
    }
}

#[test]
fn a_newer_profile_is_left_untouched_while_play_goes_on() {
    let ((_folder, home), level) = (new_home(), walk());
    let mut earlier = open(&home, &level).0;
    pass(&mut earlier, &level, &dawdle(2)).unwrap();
    let newer = "(version: 2, <anything at all>";
    home.write("profile.ron", newer).unwrap();
    let (mut profile, notices) = open(&home, &level);
    assert!(notices[0].contains("newer version"), "{notices:?}");
    assert_eq!(best_turns(&profile, &level), Some(7));
    for copy in [&mut earlier, &mut profile] {
        assert!(matches!(pass(copy, &level, &dawdle(0)), Err(DiskError::Newer(_))));
        assert_eq!(copy.record_holder(&level, Metric::Turns), Some(dawdle(0)));
    }
    assert_eq!(home.read("profile.ron").unwrap(), newer);
}

#[test]
fn changed_rules_score_the_kept_source_again() {
    let ((_folder, home), level) = (new_home(), walk());
    let mut profile = open(&home, &level).0;
    profile.record(&level, &dawdle(1), Score { turns: 1, size: 1, workers: 1 }).unwrap();
    let reworded = parsed(&level_text("test/walk", 3).replace("Walk.", "Stroll."));
    assert_eq!(
        (profile.refresh(std::slice::from_ref(&reworded)).len(), best_turns(&profile, &reworded)),
        (0, Some(1))
    );

    let stricter = parsed(&level_text("test/walk", 3).replace("100000", "50"));
    assert_eq!(best_turns(&profile, &stricter), None);
    assert!(profile.refresh(std::slice::from_ref(&stricter))[0].contains("now takes 5 turns"));

    let moved = parsed(&level_text("test/walk", 2));
    let (profile, notices) = open(&home, &moved);
    assert!(notices[0].contains("no longer pass") && best_turns(&profile, &moved).is_none());
    assert_eq!(open(&home, &moved).1, [""; 0]);
    assert_eq!(profile.record_holder(&stricter, Metric::Turns), Some(dawdle(1)));
}

#[test]
fn a_holder_whose_score_was_never_saved_is_verified_and_counted() {
    let ((_folder, home), level) = (new_home(), walk());
    let mut profile = open(&home, &level).0;
    pass(&mut profile, &level, &dawdle(2)).unwrap();
    let before = home.read("profile.ron").unwrap();
    pass(&mut profile, &level, &dawdle(0)).unwrap();
    home.write("profile.ron", before).unwrap();
    assert_eq!(best_turns(&open(&home, &level).0, &level), Some(3));
}
