//! The game's own sprites, cut from its sheet.

use std::collections::HashMap;
use std::sync::LazyLock;

use maud::{Markup, html};
use sha2::{Digest, Sha256};

use crate::board::client::hex;

pub const STYLE: &str = include_str!("style.css");
pub static SHEET: &[u8] = include_bytes!("../../../../assets/sprites.png");

type Frames = HashMap<String, Vec<(u32, u32, u32, u32)>>;

static FRAMES: LazyLock<Frames> = LazyLock::new(|| {
    ron::from_str(include_str!("../../../../assets/sprites.ron")).unwrap_or_default()
});

/// Ends the addresses of the style and the sheet, so that no browser keeps an old sheet for new places in it.
pub static EDITION: LazyLock<String> =
    LazyLock::new(|| hex(&Sha256::new().chain_update(STYLE).chain_update(SHEET).finalize()[..4]));

/// A sprite's first frame, `scale` times its size.
pub fn sprite(name: &str, scale: u32) -> Markup {
    let frame = FRAMES.get(name).and_then(|frames| frames.first());
    debug_assert!(frame.is_some(), "there is no sprite {name}");
    let Some((x, y, width, height)) = frame else { return html! {} };
    // A PNG's width and height are the first two words of its first chunk.
    let side =
        |at: usize| SHEET[at..at + 4].iter().fold(0, |side, &byte| side << 8 | u32::from(byte));
    html! {
        svg.sprite aria-hidden="true" width=(width * scale) height=(height * scale)
            viewBox=(format!("{x} {y} {width} {height}")) {
            image href={ "sprites.png?" (*EDITION) } width=(side(16)) height=(side(20)) {}
        }
    }
}
