//! The same tests on SQLite and on PostgreSQL, most with two servers on the one database.

use super::*;

on_both!(
    a_name_is_held_by_its_token,
    one_of_many_racing_for_a_name_gets_it,
    racing_submissions_keep_the_best,
    ties_go_by_size_and_then_to_the_first,
    boards_follow_the_rules_and_not_the_wording,
    source_is_private_until_published,
    fresh_cases_are_run_only_for_what_could_change_an_entry,
    the_operator_removes_entries_and_names,
    the_overall_ranking_weighs_turns_against_the_best,
    a_database_from_a_newer_version_is_refused,
);

async fn a_name_is_held_by_its_token(database: Database) {
    let [a, b] = two_servers(&database).await;
    assert_eq!(post(&a, "URIST", one("+")).await, Err(Reason::Failed), "a failure claims nothing");
    assert!(post(&a, "Urist", dawdle(1)).await.unwrap().improved);
    assert_eq!(post(&b, "uRIST", dawdle(0)).await, Err(Reason::NameTaken));
    assert!(!post(&b, "Urist", dawdle(1)).await.unwrap().improved);
    assert_eq!(ranked(&b, Metric::Turns).await, ["Urist 5"]);
    let mut db = database.connect().await.unwrap();
    let kept: String =
        sqlx::query_scalar("SELECT token_hash FROM players").fetch_one(&mut db).await.unwrap();
    assert!(kept.len() == 64 && !kept.contains("Urist"));
}

async fn race(
    servers: &[Arc<App>; 2],
    entrants: Vec<(String, Solution)>,
) -> Vec<Result<Receipt, Reason>> {
    let mut racers = tokio::task::JoinSet::new();
    for ((name, sources), app) in entrants.into_iter().zip(servers.iter().cloned().cycle()) {
        racers.spawn(async move {
            let receipt = post(&app, &name, sources).await?;
            assert!(
                app.view("test/walk", &BoardQuery::default()).await.unwrap().rows[0].score.turns
                    <= receipt.score.total.turns
            );
            Ok(receipt)
        });
    }
    racers.join_all().await
}

async fn one_of_many_racing_for_a_name_gets_it(database: Database) {
    let spellings = ["abc", "abC", "aBc", "aBC", "Abc", "AbC", "ABc", "ABC"]
        .map(|name| (name.into(), dawdle(0)));
    let answers = race(&two_servers(&database).await, spellings.into()).await;
    assert_eq!(
        answers.iter().filter(|&answer| *answer == Err(Reason::NameTaken)).count(),
        7,
        "{answers:?}"
    );
    assert!(answers.iter().any(Result::is_ok));
}

async fn racing_submissions_keep_the_best(database: Database) {
    let servers = two_servers(&database).await;
    let answers =
        race(&servers, (1..=40).map(|n| ("Urist".into(), dawdle(n * 7 % 20))).collect()).await;
    assert!(answers.iter().all(Result::is_ok), "{answers:?}");
    for app in &servers {
        assert_eq!(ranked(app, Metric::Turns).await, ["Urist 3"]);
    }
}

async fn ties_go_by_size_and_then_to_the_first(database: Database) {
    let [a, b] = two_servers(&database).await;
    for (name, source) in
        [("crowd", "+>>+>>"), ("zed", "+><>>"), ("amy", "+><>>"), ("zed", "+><>>")]
    {
        post(&a, name, one(source)).await.unwrap();
    }
    assert_eq!(ranked(&b, Metric::Turns).await, ["crowd 3", "zed 5", "amy 5"]);
    assert_eq!(ranked(&b, Metric::Size).await, ["zed 5", "amy 5", "crowd 3"]);
    post(&a, "amy", one("+>>")).await.unwrap();
    assert_eq!(ranked(&b, Metric::Turns).await, ["amy 3", "crowd 3", "zed 5"]);
    assert_eq!(ranked(&b, Metric::Workers).await, ["amy 3", "zed 5", "crowd 3"]);
}

async fn boards_follow_the_rules_and_not_the_wording(database: Database) {
    let edited = |from, to| vec![parsed(&level_text("test/walk", 3).replace(from, to))];
    let original = server_for(&database, vec![walk()]).await;
    post(&original, "Urist", dawdle(0)).await.unwrap();
    let reworded = server_for(&database, edited("Walk.", "Stroll.")).await;
    let stricter = server_for(&database, edited("100000", "50")).await;
    let for_old_rules =
        Submission { rules: Some(walk().rules_hash()), ..submission("Urist", dawdle(0)) };
    assert_eq!(send(&stricter, for_old_rules).await, Err(Reason::RulesDiffer));
    assert!(post(&stricter, "Urist", dawdle(2)).await.unwrap().improved);
    assert_eq!(ranked(&reworded, Metric::Turns).await, ["Urist 3"]);
    assert_eq!(ranked(&stricter, Metric::Turns).await, ["Urist 7"]);
}

async fn source_is_private_until_published(database: Database) {
    let [a, b] = two_servers(&database).await;
    let top = async || b.view("test/walk", &BoardQuery::default()).await.unwrap().rows.remove(0);
    let publish = |text| send(&a, Submission { publish: true, ..submission("Urist", one(text)) });
    post(&a, "Urist", one("+>> # my secret")).await.unwrap();
    assert!(!publish("+><>>").await.unwrap().published, "a worse one must not unveil the best");
    assert!(!top().await.published && b.published(top().await.entry).await.is_err());

    assert!(publish("+>> # \0 for all").await.unwrap().published);
    post(&a, "Urist", one("+>> # secret again")).await.unwrap();
    assert!(top().await.published);
    assert_eq!(b.published(top().await.entry).await.unwrap().sources, one("+>> # \0 for all"));

    let claim = |token: &str| claim("Urist", &format!("{token:-<32}")).unwrap();
    assert_eq!(
        a.store.unpublish(&claim("thief"), "test/walk").await.unwrap_err().reason,
        Reason::NameTaken
    );
    assert_eq!(a.store.unpublish(&claim("Urist"), "test/walk").await, Ok(1));
    assert!(!top().await.published && b.published(top().await.entry).await.is_err());
}

async fn the_operator_removes_entries_and_names(database: Database) {
    let [a, b] = two_servers(&database).await;
    for (name, detours) in [("Urist", 2), ("Bomrek", 1), ("Urist", 0)] {
        post(&a, name, dawdle(detours)).await.unwrap();
    }
    let best = b.view("test/walk", &BoardQuery::default()).await.unwrap().rows[0].entry;
    assert!(
        a.store.remove_entry(best).await.unwrap() && !a.store.remove_entry(best).await.unwrap()
    );
    assert_eq!(ranked(&b, Metric::Turns).await, ["Bomrek 5", "Urist 7"]);
    assert_eq!(a.store.remove_name(&"bomrek".parse().unwrap(), false).await.unwrap(), Some(1));
    assert_eq!(a.store.remove_name(&"urist".parse().unwrap(), true).await.unwrap(), Some(1));
    assert_eq!(post(&b, "Urist", dawdle(0)).await, Err(Reason::NameTaken));
    post(&b, "BOMREK", dawdle(3)).await.unwrap();
    assert_eq!(ranked(&b, Metric::Turns).await, ["BOMREK 9"]);
}

async fn the_overall_ranking_weighs_turns_against_the_best(database: Database) {
    let [a, b] = two_servers(&database).await;
    let query = BoardQuery { player: "C".into(), ..BoardQuery::default() };
    assert_eq!(b.ranking(Scope::All, &query).await.unwrap().players, 0);
    for (name, detours) in [("a", 0), ("b", 1), ("c", 1), ("d", 6)] {
        post(&a, name, dawdle(detours)).await.unwrap();
    }
    let both = Solution(vec!["+>>".into(), "+".into()]);
    send(&a, Submission { level: "test/pair".into(), ..submission("d", both) }).await.unwrap();
    let overall = b.ranking(Scope::All, &query).await.unwrap();
    let rows: Vec<_> = overall
        .rows
        .iter()
        .map(|row| (row.rank, row.name.as_str(), row.points, row.levels))
        .collect();
    assert_eq!(rows, [(1, "d", 1200, 2), (2, "a", 1000, 1), (3, "b", 600, 1), (3, "c", 600, 1)]);
    assert_eq!(overall.own.as_ref(), overall.rows.last());
}

async fn a_database_from_a_newer_version_is_refused(database: Database) {
    Store::open(&database).await.unwrap();
    sqlx::query("UPDATE _sqlx_migrations SET version = 99 WHERE version = 1")
        .execute(&mut database.connect().await.unwrap())
        .await
        .unwrap();
    assert!(Store::open(&database).await.err().unwrap().to_string().contains("newer version"));
}

async fn fresh_cases_are_run_only_for_what_could_change_an_entry(database: Database) {
    let level = parsed(
        r#"Level(version: 1, id: "test/walk", title: "", brief: "", parts: [(language: Conker())],
            cases: Generated(count: 1, seed: 1, input: [Number(1, 999)],
                expected: "task A\n  x <- $in\n  x -> $out\n"),
            turn_limit: 100)"#,
    );
    let answer = level.case(crate::puzzle::CaseId::Scored(0)).unwrap().expected[0];
    let honest = one("task A\n  x <- $in\n  x -> $out\n");
    // These pass the scored case and fail the fresh ones, so a refusal shows that those were run.
    let slow_guess = one(&format!("task A\n  x <- $in\n  x = {answer}\n  x -> $out\n"));
    let equal_guess = one(&format!("task A\n  x <- $in\n  {answer} -> $out\n"));
    let quick_guess = one(&format!("task A\n  {answer} -> $out\n"));
    let app = server_for(&database, vec![level]).await;

    assert_eq!(post(&app, "Urist", slow_guess.clone()).await, Err(Reason::Failed));
    assert!(!post(&app, "Urist", honest).await.unwrap().scored_cases_only);
    for guess in [&slow_guess, &equal_guess] {
        let receipt = post(&app, "Urist", guess.clone()).await.unwrap();
        assert!(receipt.scored_cases_only && !receipt.improved, "{receipt:?}");
    }
    assert_eq!(post(&app, "Urist", quick_guess).await, Err(Reason::Failed));
    assert_eq!(post(&app, "Bomrek", slow_guess.clone()).await, Err(Reason::Failed));

    let publish = |guess| send(&app, Submission { publish: true, ..submission("Urist", guess) });
    assert_eq!(publish(equal_guess).await, Err(Reason::Failed));
    assert!(!publish(slow_guess).await.unwrap().published);
    assert_eq!(ranked(&app, Metric::Turns).await, ["Urist 2"]);
}
