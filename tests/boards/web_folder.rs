//! Serving the game to browsers, and letting one on another host use the API.

use ureq::Body;
use ureq::http::Response;

use crate::player::*;
use crate::server::*;

const WASM: &str = "deepworks-0123456789abcdef.wasm";

fn with_web_folder(operator: &Player) -> Server {
    operator.write("index.html", "<title>The game</title>");
    operator.write("board.json", r#"{"server":null}"#);
    operator.write(WASM, "plain");
    operator.write(&format!("{WASM}.gz"), "packed");
    Server::start(operator, &["--web", "."])
}

fn fetch(server: &Server, path: &str, headers: &[(&str, &str)]) -> Response<Body> {
    let mut request = agent().get(format!("{}{path}", server.url));
    for &(name, value) in headers {
        request = request.header(name, value);
    }
    request.config().max_redirects(0).build().call().unwrap()
}

fn header<'a>(response: &'a Response<Body>, name: &str) -> &'a str {
    response.headers().get(name).map_or("", |value| value.to_str().unwrap())
}

#[test]
fn the_game_is_compressed_and_cached_and_nothing_else_in_its_folder_is_served() {
    let operator = Player::new();
    let server = with_web_folder(&operator);
    assert_eq!(header(&fetch(&server, "/play", &[]), "location"), "play/");
    let page = fetch(&server, "/play/", &[]);
    assert_eq!(header(&page, "cache-control"), "no-cache");
    assert!(header(&page, "content-security-policy").contains("wasm-unsafe-eval"));
    let unchanged = [("if-modified-since", header(&page, "last-modified"))];
    assert_eq!(fetch(&server, "/play/", &unchanged).status(), 304);
    assert_eq!(server.json("/play/board.json")["server"], "..");

    let wasm = fetch(&server, &format!("/play/{WASM}"), &[("accept-encoding", "br, gzip")]);
    assert_eq!(header(&wasm, "content-type"), "application/wasm");
    assert_eq!(header(&wasm, "content-encoding"), "gzip");
    assert!(header(&wasm, "vary").contains("accept-encoding"));
    assert!(header(&wasm, "cache-control").contains("immutable"));
    assert_eq!(read(wasm).1, "packed");
    assert_eq!(server.get(&format!("/play/{WASM}")).1, "plain");

    for name in ["board.sqlite", "log", "..%2Findex.html", "page-0123456789abcdef.js"] {
        let missing = fetch(&server, &format!("/play/{name}"), &[]);
        assert_eq!((missing.status().as_u16(), header(&missing, "cache-control")), (404, ""));
    }
}

#[test]
fn pages_lead_into_the_game_only_where_it_is_served() {
    let [operator, other] = [(); 2].map(|()| Player::new());
    assert!(other.run(2, &["serve", "--web", "."]).contains("no index.html"));
    for (server, has_game) in
        [(with_web_folder(&operator), true), (Server::start(&other, &[]), false)]
    {
        server.enter("Urist", &dawdle(0), true);
        let board = server.get(&format!("/boards/{LEVEL}")).1;
        assert_eq!(board.contains(&format!("href=\"play/#level={LEVEL}\"")), has_game);
        assert_eq!(board.contains("href=\"watch/1\""), has_game);
        assert_eq!(server.get("/entries/1").1.contains("\"play/#deepworks1:"), has_game);
        let watch = fetch(&server, "/watch/1", &[]);
        assert_eq!(header(&watch, "location").starts_with("../play/#deepworks1:"), has_game);
        assert_eq!(server.get("/play/board.json").0 == 200, has_game);
    }
}

#[test]
fn a_page_on_another_host_may_use_the_api_and_read_its_refusals() {
    let operator = Player::new();
    let server = Server::start(&operator, &["--rate", "1"]);
    let origin = ("origin", "https://game.example");
    let ask = agent().options(format!("{}/api/v1/submissions", server.url));
    let ask = ask.header(origin.0, origin.1).header("access-control-request-method", "POST");
    let permission = ask.call().unwrap();
    assert!(header(&permission, "access-control-allow-headers").contains("authorization"));
    assert!(header(&permission, "access-control-allow-methods").contains("DELETE"));

    assert_eq!(header(&fetch(&server, "/health", &[origin]), "access-control-allow-origin"), "*");
    let mut answers = (0..1000).map(|_| fetch(&server, "/api/v1/overall", &[origin]));
    let refusal = answers.find(|answer| answer.status() == 429).unwrap();
    assert_eq!(header(&refusal, "access-control-allow-origin"), "*");
    assert_eq!(header(&refusal, "access-control-expose-headers"), "retry-after");
}

#[test]
fn the_front_page_marks_each_contest_and_no_lesson() {
    let operator = Player::new();
    std::fs::create_dir(operator.home().join("levels")).unwrap();
    operator.write(
        "levels/own.ron",
        r#"Level(version: 2, id: "club/own", title: "Own", brief: "", contest: true, turn_limit: 9,
            parts: [(language: Armok())], ends: AtHalt)"#,
    );
    let server = Server::start(&operator, &[]);
    let front = server.get("/").1;
    for level in server.json("/api/v1/levels").as_array().unwrap() {
        let link = format!("\"boards/{}\"", level["id"].as_str().unwrap());
        let row = front.split("<tr").find(|row| row.contains(&link)).unwrap();
        assert_eq!(level["contest"], row.contains(">Contest<"), "{row}");
    }
    assert!(server.get("/boards/club/own").1.contains(">Contest<"));
}
