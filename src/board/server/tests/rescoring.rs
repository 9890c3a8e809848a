//! Entries from earlier rules, on SQLite and on PostgreSQL.

use sqlx::{Executor, Row};

use super::entry::{Entry, Run};
use super::level_board::LevelBoard;
use super::library::Served;
use super::rescorer::Rescorer;
use super::*;
use crate::puzzle::find_built_in;

on_both!(
    old_entries_come_back_in_their_order_however_often_the_server_is_killed,
    two_servers_share_the_work,
    an_entry_that_outlasts_the_time_limit_is_still_run,
    a_rescored_entry_can_be_published_and_removed,
    a_medal_outlasts_new_marks_and_new_rules,
    the_first_releases_database_is_migrated_and_run_again,
);

fn limited_to(turns: u64) -> Vec<Arc<Level>> {
    vec![parsed(&level_text("test/walk", 3).replace("100000", &turns.to_string()))]
}

/// Returns how many steps it took.
async fn rescore_all(app: &Arc<App>) -> usize {
    let mut rescorer = Rescorer::new(app.clone());
    let mut steps = 0;
    while rescorer.step().await.unwrap() {
        steps += 1;
    }
    steps
}

async fn view_of(app: &App, level: &str) -> crate::board::View {
    app.view(level, &BoardQuery::default()).await.unwrap()
}

async fn old_entries_come_back_in_their_order_however_often_the_server_is_killed(
    database: Database,
) {
    let old = server_for(&database, vec![walk()]).await;
    for (name, detours) in [("zed", 1), ("slow", 9), ("amy", 1), ("kim", 2), ("kim", 1)] {
        post(&old, name, dawdle(detours)).await.unwrap();
    }
    let new = server_for(&database, limited_to(10)).await;
    post(&new, "late", dawdle(1)).await.unwrap();
    post(&new, "amy", dawdle(1)).await.unwrap();
    for left in (1..=5).rev() {
        let short_lived = server_for(&database, limited_to(10)).await;
        assert_eq!(view_of(&short_lived, "test/walk").await.rescoring, left);
        assert!(Rescorer::new(short_lived).step().await.unwrap());
    }
    assert_eq!(rescore_all(&new).await, 0);
    for app in [new, server_for(&database, limited_to(10)).await] {
        assert_eq!(ranked(&app, Metric::Turns).await, ["zed 5", "amy 5", "kim 5", "late 5"]);
        assert_eq!(view_of(&app, "test/walk").await.front[0].name, "zed");
        assert!(!post(&app, "zed", dawdle(1)).await.unwrap().improved);
    }
    assert_eq!(ranked(&old, Metric::Turns).await, ["zed 5", "amy 5", "kim 5", "slow 21"]);
}

async fn two_servers_share_the_work(database: Database) {
    const ENTRIES: usize = 40;
    let old = server_for(&database, vec![walk()]).await;
    for number in 0..ENTRIES {
        post(&old, &format!("p{number}"), dawdle(number % 3)).await.unwrap();
    }
    let a = server_for(&database, limited_to(50)).await;
    let b = server_for(&database, limited_to(50)).await;
    let (steps_of_a, steps_of_b) = tokio::join!(rescore_all(&a), rescore_all(&b));
    assert!((ENTRIES..2 * ENTRIES).contains(&(steps_of_a + steps_of_b)));
    let all = BoardQuery { limit: Some(ENTRIES), ..BoardQuery::default() };
    let before = old.view("test/walk", &all).await.unwrap();
    for app in [a, b] {
        assert_eq!(app.view("test/walk", &all).await.unwrap(), before);
    }
}

async fn an_entry_that_outlasts_the_time_limit_is_still_run(database: Database) {
    let with_turn_limit = |turns: u64| {
        vec![parsed(&format!(
            r#"Level(version: 1, id: "test/walk", title: "", brief: "", turn_limit: {turns},
                parts: [(language: Conker())], output: Ignored, ends: AtHalt)"#
        ))]
    };
    let long = one("task A\n  n = 0\n  while n < 1000000\n    n = n + 1\n");
    post(&server_for(&database, with_turn_limit(9_000_000)).await, "Urist", long).await.unwrap();
    let hasty = Limits { time: Duration::ZERO, ..roomy() };
    let new = limited_server_for(&database, with_turn_limit(8_000_000), hasty).await;
    rescore_all(&new).await;
    assert_eq!(ranked(&new, Metric::Turns).await.len(), 1);
}

async fn a_rescored_entry_can_be_published_and_removed(database: Database) {
    post(&server_for(&database, vec![walk()]).await, "Urist", dawdle(0)).await.unwrap();
    let new = server_for(&database, limited_to(50)).await;
    rescore_all(&new).await;
    let wish = Submission { publish: true, ..submission("Urist", dawdle(0)) };
    assert!(send(&new, wish).await.unwrap().published);
    let row = view_of(&new, "test/walk").await.rows.remove(0);
    assert!(row.published && row.entry == 1, "{row:?}");
    assert_eq!(new.published(1).await.unwrap().score.cases, Some(1));
    assert!(new.store.remove_entry(1).await.unwrap());
    assert_eq!(view_of(&new, "test/walk").await.players, 0);
}

async fn a_medal_outlasts_new_marks_and_new_rules(database: Database) {
    let level = |limit: &str, marks: &str| {
        let text = level_text("test/walk", 3).replace("100000", limit);
        vec![parsed(&text.replace("title", &format!("marks: {marks}, title")))]
    };
    let easy = server_for(&database, level("100", "(par: 9, best: 5)")).await;
    post(&easy, "Urist", dawdle(1)).await.unwrap();
    for limit in ["100", "50"] {
        let harder = server_for(&database, level(limit, "(par: 4, best: 3)")).await;
        rescore_all(&harder).await;
        assert_eq!(view_of(&harder, "test/walk").await.rows[0].medal, Some(Medal::Gold));
    }
}

#[test]
fn a_row_from_the_first_release_keeps_the_medal_of_that_releases_marks() {
    let level = find_built_in("conker/enquiries").unwrap();
    let run = |rules: &str, turns| Run {
        rules: rules.into(),
        score: Some(Score { turns, size: 1, workers: 1 }),
        medal: None,
    };
    let gold_then = run("f93cd38d23527661c1419d84d05cdbc9", 70);
    let bronze_now = run(&level.rules_hash(), level.marks.unwrap().par + 1);
    let mut board =
        LevelBoard::new(&Served { level: level.clone(), file: None, terms: None }, None);
    board.extend(vec![Entry {
        id: 1,
        level: level.id.clone(),
        player: "urist".into(),
        name: "Urist".into(),
        published: false,
        received: None,
        runs: vec![gold_then, bronze_now],
    }]);
    assert_eq!(board.leader().unwrap().medal, Some(Medal::Gold));
}

/// Makes `database` what the first release's server left, row for row.
async fn fill_as_released(database: &Database) {
    let (_folder, home) = copy_of_home("released-1");
    let released = home.root().join("board.sqlite");
    if let Database::Sqlite(path) = database {
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::copy(released, path).unwrap();
        return;
    }
    database.migrate().await.unwrap();
    let mut to = database.connect().await.unwrap();
    let back_to_version_1 = "DROP TABLE rescores; ALTER TABLE entries DROP COLUMN medal;
        DROP TABLE closings; DROP TABLE holds; ALTER TABLE entries DROP COLUMN received;
        DELETE FROM _sqlx_migrations WHERE version > 1; DELETE FROM clock";
    to.execute(back_to_version_1).await.unwrap();
    let mut from = Database::Sqlite(released).connect().await.unwrap();
    for select in [
        "SELECT format('INSERT INTO clock VALUES (%d, %d)', revision, removals) FROM clock",
        "SELECT format('INSERT INTO players VALUES (%Q, %Q, %Q)', player, name, token_hash)
            FROM players",
        "SELECT format('INSERT INTO entries VALUES (%d, %d, %Q, %Q, %Q, %d, %d, %d, %d, %Q)',
            id, revision, level, rules, player, turns, size, workers, published, sources)
            FROM entries",
    ] {
        for row in from.fetch_all(select).await.unwrap() {
            to.execute(sqlx::AssertSqlSafe(row.get::<String, _>(0))).await.unwrap();
        }
    }
}

async fn the_first_releases_database_is_migrated_and_run_again(database: Database) {
    fill_as_released(&database).await;
    let levels = ["armok/hello-world", "conker/enquiries"].map(|id| find_built_in(id).unwrap());
    let cases = levels[1].case_count() as u64;
    let app = server_for(&database, levels.into()).await;
    assert_eq!(view_of(&app, "armok/hello-world").await.rows[0].score.turns, 118);
    assert_eq!(app.published(64).await.unwrap().score.cases, None);
    assert_eq!(rescore_all(&app).await, 3);

    let rows = view_of(&app, "conker/enquiries").await.rows;
    let row_of = |name| rows.iter().find(|row| row.name == name);
    assert_eq!(rows[0].name, "best");
    assert_eq!(rows[0].score.turns, 14 * cases);
    assert!(rows[0].published && rows[0].entry == 64);
    assert_eq!(row_of("par").unwrap().score.turns, 32 * cases);
    assert_eq!(row_of("memorised"), None);
    let record = view_of(&app, "conker/enquiries").await.records.remove(0);
    assert_eq!((&record.row, record.received), (&rows[0], None));
    assert_eq!(app.published(64).await.unwrap().score.total, rows[0].score);

    let mut db = database.connect().await.unwrap();
    let old_score = sqlx::query_scalar::<_, i64>("SELECT turns FROM entries WHERE id = 63");
    assert_eq!(old_score.fetch_one(&mut db).await.unwrap(), 40);
}
