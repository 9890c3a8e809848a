//! The bar under a recording: the level, the turn, and the game's name.

use bevy::camera::visibility::RenderLayers;
use bevy::prelude::*;
use bevy_egui::egui::{Rect, pos2};

use crate::game::run::RunView;
use crate::game::scene::{
    Layer, PixelText, Placed, Pose, SceneCamera, SceneRef, Spawner, TextStyle,
};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::{GLYPH_WIDTH, emblem};
use crate::game::theme::palette::{DIM, GOLD, INK, LINE, TEXT, accent};
use crate::machine::counted;
use crate::puzzle::Outcome;

const ZOOM: f32 = 2.0;
/// From the left: the emblem's middle and the title's start. From the right: the count's end and
/// the middle of the game's name.
const EMBLEM_X: f32 = 11.0;
const TITLE_X: f32 = 23.0;
const COUNT_X: f32 = 68.0;
const NAME_X: f32 = 31.0;

/// A scene of its own, and a child of the run.
#[derive(Component)]
pub struct Caption {
    pub area: Rect,
    pub title: String,
    pub length: u64,
    /// Whether it has the game's name.
    pub is_signed: bool,
}

#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Bar;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_bars.in_set(PoseSet::Spawn));
    app.add_systems(Update, pose_bars.in_set(PoseSet::Animate));
}

fn spawn_bars(
    mut captions: Query<(Entity, &Caption, &mut SceneCamera, &RenderLayers)>,
    mut bars: Spawner<Bar>,
) {
    for (entity, caption, mut camera, layer) in &mut captions {
        camera.fix(caption.area, ZOOM);
        bars.keep(SceneRef::new(entity, &camera, layer), [Bar]);
    }
}

fn pose_bars(
    captions: Query<(Entity, &Caption, &SceneCamera, &RenderLayers, &ChildOf)>,
    runs: Query<RunView>,
    mut bars: Query<(&Bar, Pose)>,
) {
    for (entity, caption, camera, layer, run) in &captions {
        let Ok(run) = runs.get(run.parent()) else { continue };
        let scene = SceneRef::new(entity, camera, layer);
        let bar = scene.view.rect;
        let theme = run.level().theme_key();
        let track = bar.with_max_y(bar.top() + 1.0);
        let share = run.turn() as f32 / caption.length.max(1) as f32;
        let count = format!("{} / {}", counted(run.turn(), ""), counted(caption.length, "turn"));
        let half = |text: &str| GLYPH_WIDTH * text.chars().count() as f32 / 2.0;
        let count_end = bar.right() - if caption.is_signed { COUNT_X } else { GLYPH_WIDTH };
        let room = (count_end - 2.0 * half(&count) - bar.left() - TITLE_X) / GLYPH_WIDTH - 1.0;
        let title = format!("{:.1$}", caption.title, room as usize);
        let count_colour = if run.outcome() == Some(&Outcome::Passed) { GOLD } else { TEXT };
        for (_, mut figure) in scene.figures(&mut bars) {
            figure.in_layer(Layer::Backdrop, 0);
            figure.show(Placed::fill(bar, INK));
            figure.attach("track", Placed::fill(track, LINE));
            let done = track.with_max_x(bar.left() + bar.width() * share);
            figure.attach("progress", Placed::fill(done, accent(theme)));
            figure.attach(
                "emblem",
                emblem(theme).centred(pos2(bar.left() + EMBLEM_X, bar.center().y + 0.5)),
            );
            let mut engrave = |name, text: &str, x: f32, colour| {
                figure.label(
                    name,
                    PixelText::new(TextStyle::Engraved, text, colour),
                    pos2(x, bar.center().y),
                );
            };
            engrave("title", &title, bar.left() + TITLE_X + half(&title), accent(theme));
            engrave("turns", &count, count_end - half(&count), count_colour);
            if caption.is_signed {
                engrave("game", "DEEPWORKS", bar.right() - NAME_X, DIM);
            }
        }
    }
}
