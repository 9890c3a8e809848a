//! Servers on a new database, and ways to talk to them.

use super::*;

/// Runs each of these on SQLite and on PostgreSQL.
macro_rules! on_both {
    ($($test:ident),* $(,)?) => {
        mod sqlite {$(
            #[tokio::test(flavor = "multi_thread")]
            async fn $test() {
                let folder = tempfile::tempdir().unwrap();
                let file = folder.path().join("odd % name #1/board.sqlite");
                super::$test(super::Database::Sqlite(file)).await;
            }
        )*}
        mod services {$(
            #[tokio::test(flavor = "multi_thread")]
            #[ignore = "needs PostgreSQL: run scripts/test-services"]
            async fn $test() {
                super::$test(super::new_postgres().await).await;
            }
        )*}
    };
}

pub async fn new_postgres() -> Database {
    use sqlx::Connection;
    let cluster =
        std::env::var("DEEPWORKS_TEST_POSTGRES").expect("scripts/test-services sets this");
    let name = format!("test_{}", getrandom::u64().unwrap());
    let mut admin = sqlx::PgConnection::connect(&format!("{cluster}/postgres")).await.unwrap();
    sqlx::raw_sql(sqlx::AssertSqlSafe(format!("CREATE DATABASE {name}")))
        .execute(&mut admin)
        .await
        .unwrap();
    Database::Postgres(format!("{cluster}/{name}"))
}

pub async fn server_for(database: &Database, levels: Vec<Arc<Level>>) -> Arc<App> {
    limited_server_for(database, levels, roomy()).await
}

pub async fn limited_server_for(
    database: &Database,
    levels: Vec<Arc<Level>>,
    limits: Limits,
) -> Arc<App> {
    let store = Store::open(database).await.unwrap();
    App::new(store, Library::new(&levels, &[], Vec::new()), limits, Site::default()).await.unwrap()
}

pub async fn two_servers(database: &Database) -> [Arc<App>; 2] {
    [
        server_for(database, vec![walk(), pair()]).await,
        server_for(database, vec![walk(), pair()]).await,
    ]
}

pub fn submission(name: &str, sources: Solution) -> Submission {
    Submission {
        level: "test/walk".into(),
        rules: None,
        name: name.into(),
        sources,
        publish: false,
    }
}

/// With a token that is different for each spelling of a name.
pub async fn send(app: &Arc<App>, submission: Submission) -> Result<Receipt, Reason> {
    let token = format!("{:-<32}", submission.name);
    app.clone().submit(somebody(), &token, submission).await.map_err(|fault| fault.reason)
}

pub async fn post(app: &Arc<App>, name: &str, sources: Solution) -> Result<Receipt, Reason> {
    send(app, submission(name, sources)).await
}

pub async fn ranked(app: &App, metric: Metric) -> Vec<String> {
    let view =
        app.view("test/walk", &BoardQuery { metric, ..BoardQuery::default() }).await.unwrap();
    view.rows.iter().map(|row| format!("{} {}", row.name, row.score.turns)).collect()
}
