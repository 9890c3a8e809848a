//! The game's own sprites, cut from its sheet.

use std::collections::HashMap;
use std::sync::LazyLock;

use maud::{Markup, html};
use sha2::{Digest, Sha256};

use crate::board::text::hex;
use crate::puzzle::Medal;

pub const STYLE: &str = include_str!("style.css");
pub static SHEET: &[u8] = include_bytes!("../../../../assets/sprites.png");

/// Where a PNG file has its width and its height.
const WIDTH_OFFSET: usize = 16;
const HEIGHT_OFFSET: usize = 20;

/// Left, top, width and height, as the sheet's index has them.
#[derive(serde::Deserialize)]
struct Frame(u32, u32, u32, u32);

static FRAMES: LazyLock<HashMap<String, Vec<Frame>>> = LazyLock::new(|| {
    ron::from_str(include_str!("../../../../assets/sprites.ron")).unwrap_or_default()
});

/// Ends the addresses of the style and the sheet, so that no browser keeps an outdated one.
pub static EDITION: LazyLock<String> =
    LazyLock::new(|| hex(&Sha256::new().chain_update(STYLE).chain_update(SHEET).finalize()[..4]));

/// A sprite's first frame, `scale` times its size.
pub fn sprite(name: &str, scale: u32) -> Markup {
    let frame = FRAMES.get(name).and_then(|frames| frames.first());
    debug_assert!(frame.is_some(), "there is no sprite {name}");
    let Some(Frame(x, y, width, height)) = frame else { return html! {} };
    html! {
        svg.sprite aria-hidden="true" width=(width * scale) height=(height * scale)
            viewBox=(format!("{x} {y} {width} {height}")) {
            image href={ "sprites.png?" (*EDITION) }
                width=(sheet_number(WIDTH_OFFSET)) height=(sheet_number(HEIGHT_OFFSET)) {}
        }
    }
}

pub fn medal_sprite(medal: Medal) -> Markup {
    sprite(&format!("medal/{}", medal.name()), 1)
}

fn sheet_number(offset: usize) -> u32 {
    SHEET[offset..].first_chunk().map_or(0, |&bytes| u32::from_be_bytes(bytes))
}
