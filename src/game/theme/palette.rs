//! The colours of the interface, which are those of the sprites.

use bevy_egui::egui::{Color32, Context, Id};

use crate::machine::Token;

const fn rgb(hex: u32) -> Color32 {
    Color32::from_rgb((hex >> 16) as u8, (hex >> 8) as u8, hex as u8)
}

pub const INK: Color32 = rgb(0x0e0d16);
pub const PANEL: Color32 = rgb(0x171625);
pub const RAISED: Color32 = rgb(0x232238);
pub const LINE: Color32 = rgb(0x3a3856);
pub const FAINT: Color32 = rgb(0x77739a);
pub const DIM: Color32 = rgb(0xa8a3bf);
pub const TEXT: Color32 = rgb(0xe6e0d4);
pub const AMBER: Color32 = rgb(0xf0a840);
pub const GOLD: Color32 = rgb(0xffd866);
pub const CYAN: Color32 = rgb(0x4fd0e0);
pub const RED: Color32 = rgb(0xe8604c);
pub const LEAF: Color32 = rgb(0x8fd14f);
pub const VIOLET: Color32 = rgb(0xb78cf0);
pub const PINK: Color32 = rgb(0xf08cb0);
pub const MAGMA: Color32 = rgb(0xff6a20);
pub const BRONZE: Color32 = rgb(0xe09155);
pub const SILVER: Color32 = rgb(0xd5dcea);
pub const MITHRIL: Color32 = rgb(0x9ff0f0);

/// The colours that carry meaning, which a setting swaps for ones that all kinds of eyes tell
/// apart.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Signals {
    pub good: Color32,
    pub bad: Color32,
    workers: [Color32; 6],
}

impl Signals {
    pub const USUAL: Self =
        Self { good: LEAF, bad: rgb(0xff6b5b), workers: [AMBER, CYAN, PINK, LEAF, VIOLET, RED] };
    /// From Okabe and Ito's colour-universal set.
    pub const COLOUR_BLIND: Self = Self {
        good: rgb(0x56b4e9),
        bad: rgb(0xe69f00),
        workers: [
            rgb(0xe69f00),
            rgb(0x56b4e9),
            rgb(0xcc79a7),
            rgb(0xf0e442),
            rgb(0x009e73),
            rgb(0xd55e00),
        ],
    };

    pub fn new(colour_blind: bool) -> Self {
        if colour_blind { Self::COLOUR_BLIND } else { Self::USUAL }
    }

    pub fn of(ctx: &Context) -> Self {
        ctx.data(|data| data.get_temp(Id::NULL)).unwrap_or(Self::USUAL)
    }

    pub fn worker(&self, index: usize) -> Color32 {
        self.workers[index % self.workers.len()]
    }

    pub fn token(&self, token: Token) -> Color32 {
        match token {
            Token::Comment | Token::Ignored => FAINT,
            Token::Number => self.workers[2],
            Token::Definition => {
                if *self == Self::USUAL {
                    VIOLET
                } else {
                    self.workers[4]
                }
            }
            Token::Control => self.workers[1],
            Token::Action => self.workers[0],
            Token::Channel => self.workers[3],
            Token::Operator => DIM,
            Token::Name => TEXT,
        }
    }
}

/// From cold and dark for 0 to hot and light for 1, so that order shows without the hues.
pub fn shade_of_value(share: f32) -> Color32 {
    const RAMP: [Color32; 5] = [rgb(0x4468d8), VIOLET, PINK, AMBER, rgb(0xfff4b8)];
    let along = share.clamp(0.0, 1.0) * (RAMP.len() - 1) as f32;
    let step = (along as usize).min(RAMP.len() - 2);
    RAMP[step].lerp_to_gamma(RAMP[step + 1], along - step as f32)
}

pub fn accent(chapter: &str) -> Color32 {
    match chapter {
        "armok" => AMBER,
        "bamul" => CYAN,
        "orcish" => RED,
        "conker" => LEAF,
        "linked" => VIOLET,
        "hosted" => GOLD,
        _ => PINK,
    }
}
