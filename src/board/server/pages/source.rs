//! A published solution.

use maud::html;

use super::art::sprite;
use super::frame::{Chapter, Page};
use crate::board::server::app::App;
use crate::board::server::fault::Fault;
use crate::board::server::play;
use crate::board::share::Shared;
use crate::machine::counted;

pub async fn page(app: &App, entry: i64) -> Result<Page, Fault> {
    let published = app.published(entry).await?;
    let score = published.score;
    let shared = Shared::from(published);
    let level = &app.present().await?.level(&shared.level, None)?.level.clone();
    let code = shared.code();
    let accent = Chapter::of(level).accent;
    let files = level.files();
    let total = score.total;
    let body = html! {
        div.bar {
            h1 {
                (sprite(&format!("emblem/{accent}"), 2))
                a href={ "boards/" (level.id) } { (level.title) }
            }
            @if app.site.web.is_some() { a.button href={ (play::PATH) "#" (code) } { "Watch" } }
        }
        p {
            "By " strong { (shared.name) }
            @if score.cases.is_some() {
                ": " (level.turn_format([total.turns]).turns(total.turns))
                ", size " (counted(total.size, ""))
                ", " (counted(total.workers, "worker")) "."
            } @else {
                ". It passed under earlier rules, and has no score under today's."
            }
        }
        @for (index, text) in shared.solution.0.iter().enumerate() {
            section.panel {
                h2 { (files.get(index).map(|file| file.file_name()).unwrap_or_default()) }
                pre { code { (text) } }
            }
        }
        section.panel {
            h2 { (sprite("icon/share", 2)) "Share code" }
            p.dim { "Import it in the game to watch it run." }
            pre.share { (code) }
        }
    };
    Ok(Page { title: format!("{} by {}", level.title, shared.name), accent, body })
}
