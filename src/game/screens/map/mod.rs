//! The mountain map: the chapters as chambers, and the chosen one's levels beside it.

mod card;
mod chapters;
mod hosted;
mod life;
mod mountain;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::Rect;

use crate::game::navigation::{AskForHelp, OpenManual, Screen};
use crate::game::player::{Campaign, Levels};
use crate::game::schedule::PanelSet;
use crate::game::workbench::OpenLevel;
use chapters::chapter_of;

/// The card's share of the window's width, its least and most, and its distance from the edges.
const CARD_SHARE: f32 = 0.3;
const LEAST_CARD: f32 = 372.0;
const MOST_CARD: f32 = 440.0;
const CARD_INSET: f32 = 14.0;
const LEAST_CARD_HEIGHT: f32 = 300.0;

/// By its index. Until the player chooses, it is that of the next level to play.
#[derive(Resource, Default)]
struct ChosenChapter(Option<usize>);

impl ChosenChapter {
    fn get(&self, campaign: &Campaign) -> usize {
        self.0.unwrap_or_else(|| {
            campaign.next_level(None).map_or(0, |level| chapter_of(&level, &campaign.levels))
        })
    }
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<ChosenChapter>().add_observer(follow_open_level).add_observer(give_help);
    let map = (mountain::show_mountain, hosted::show_banner, card::show_card)
        .chain()
        .run_if(in_state(Screen::Map));
    app.add_systems(EguiPrimaryContextPass, map.in_set(PanelSet::Scene));
}

fn follow_open_level(
    _: On<Add, OpenLevel>,
    level: Single<&OpenLevel>,
    levels: Res<Levels>,
    mut chosen: ResMut<ChosenChapter>,
) {
    chosen.0 = Some(chapter_of(&level, &levels));
}

fn give_help(_: On<AskForHelp>, mut commands: Commands, screen: Res<State<Screen>>) {
    if *screen == Screen::Map {
        commands.trigger(OpenManual("playing".into()));
    }
}

fn card_rect(window: Rect) -> Rect {
    let width = (window.width() * CARD_SHARE).clamp(LEAST_CARD, MOST_CARD);
    let inside = window.shrink(CARD_INSET);
    inside.with_min_x(inside.right() - width).with_max_y(inside.bottom().max(LEAST_CARD_HEIGHT))
}
