//! The displays and signs that a level stages, in any language's scene.
//!
//! A language's framing system puts [`Exhibits`] on its part, and the systems here draw them.

mod bars;
mod exhibit;
mod things;
mod track;

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, Vec2, vec2};

pub use exhibit::{Exhibit, Values, offset};

use super::run::PartIndex;
use super::scene::{Figure, Layer, PartScenes, PixelText, Pose, SceneRef, Spawner, TurnFrame};
use super::schedule::PoseSet;
use super::theme::atlas::GLYPH_WIDTH;
use super::theme::palette::{GOLD, TEXT};
use crate::lang::Registered;
use crate::machine::Output;
use crate::puzzle::staging::{Drawing, SignPlace, Staging};

/// A large family of tasks could ask for any number.
const MOST_EXHIBITS: usize = 512;
/// The room that a line of text takes at full size.
const LINE_HEIGHT: f32 = 12.0;
const LABEL_LENGTH: usize = 24;

/// On a part: what is staged in its scene in this frame.
#[derive(Component, Default)]
pub struct Exhibits {
    displays: Vec<Exhibit>,
    signs: Vec<(String, Pos2)>,
    phase: f32,
}

impl Exhibits {
    /// The signs, and the displays that belong to no worker.
    pub fn of<L: Registered>(frame: &TurnFrame<L>, place: impl Fn(&SignPlace) -> Pos2) -> Self {
        let staging: &Staging = frame.staging();
        let no_values = |_: &_, _: &_| Values::new();
        let free = staging.displays.iter();
        Self {
            displays: free.map(|it| Exhibit::new(frame, it, Pos2::ZERO, no_values)).collect(),
            signs: staging.signs.iter().map(|sign| (sign.text.clone(), place(&sign.at))).collect(),
            phase: frame.phase,
        }
    }

    pub fn add(&mut self, exhibits: impl IntoIterator<Item = Exhibit>) {
        self.displays.extend(exhibits);
        self.displays.truncate(MOST_EXHIBITS);
    }

    /// The same in every turn. [`Rect::NOTHING`] if there are none.
    pub fn bounds(&self) -> Rect {
        let signs =
            self.signs.iter().map(|(text, at)| Rect::from_center_size(*at, line_size(text)));
        self.displays.iter().map(Exhibit::bounds).chain(signs).fold(Rect::NOTHING, Rect::union)
    }
}

/// Where a sign stands in a scene that has no tiles or squares.
pub fn sign_by_pixel(place: &SignPlace) -> Pos2 {
    match *place {
        SignPlace::Pixel(x, y) => Pos2::new(x.into(), y.into()),
        SignPlace::Tile(_) | SignPlace::Square(..) => Pos2::ZERO,
    }
}

fn line_size(text: &str) -> Vec2 {
    vec2(GLYPH_WIDTH * text.len() as f32, LINE_HEIGHT)
}

/// By its index in the part's [`Exhibits`].
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Displayed(usize);

/// The same.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Sign(usize);

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<PartIndex, Exhibits>();
    app.add_systems(Update, spawn_exhibits.in_set(PoseSet::Spawn));
    app.add_systems(Update, pose_exhibits.in_set(PoseSet::Animate));
}

fn spawn_exhibits(
    scenes: PartScenes,
    exhibits: Query<&Exhibits>,
    mut displays: Spawner<Displayed>,
    mut signs: Spawner<Sign>,
) {
    for (entity, camera, layer) in &scenes {
        let Ok(exhibits) = exhibits.get(entity) else { continue };
        let scene = SceneRef::new(entity, camera, layer);
        let is_in_view =
            |&index: &usize| exhibits.displays[index].bounds().intersects(scene.view.rect);
        displays.keep(scene, (0..exhibits.displays.len()).filter(is_in_view).map(Displayed));
        signs.keep(scene, (0..exhibits.signs.len()).map(Sign));
    }
}

fn pose_exhibits(
    scenes: PartScenes,
    exhibits: Query<&Exhibits>,
    mut entities: ParamSet<(Query<(&Displayed, Pose)>, Query<(&Sign, Pose)>)>,
) {
    for (entity, camera, layer) in &scenes {
        let Ok(exhibits) = exhibits.get(entity) else { continue };
        let scene = SceneRef::new(entity, camera, layer);
        for (Displayed(index), mut figure) in scene.figures(&mut entities.p0()) {
            show_display(&mut figure, &exhibits.displays[index], index, exhibits.phase);
        }
        for (Sign(index), mut figure) in scene.figures(&mut entities.p1()) {
            let (text, at) = &exhibits.signs[index];
            figure.in_layer(Layer::Labels, index);
            figure.label("sign", PixelText::plate(text, GOLD), *at);
        }
    }
}

fn show_display(figure: &mut Figure, exhibit: &Exhibit, rank: usize, phase: f32) {
    match exhibit.drawn {
        Drawing::Label => show_label(figure, exhibit, rank, phase),
        Drawing::Bars(bars) => bars::Chart(bars).show(figure, exhibit, rank, phase),
        Drawing::Stack(places) => things::show_stack(figure, exhibit, places, rank, phase),
        Drawing::Heap(places) => things::show_heap(figure, exhibit, places, rank, phase),
        Drawing::Track { .. } => track::show(figure, exhibit, rank, phase),
    }
    if !exhibit.caption.is_empty() {
        figure.in_layer(Layer::Labels, rank);
        figure.label("caption", PixelText::outlined(&exhibit.caption, TEXT), exhibit.caption_at());
    }
}

fn show_label(figure: &mut Figure, exhibit: &Exhibit, rank: usize, phase: f32) {
    let values = exhibit.values(phase).iter().flatten().take(LABEL_LENGTH);
    let words: Vec<_> =
        values.map(|&value| exhibit.notation.show(&Output::Number(value))).collect();
    if !words.is_empty() {
        figure.in_layer(Layer::Labels, rank);
        let text = format!("{:.LABEL_LENGTH$}", words.join(" "));
        figure.label("value", PixelText::bubble(text), exhibit.at);
    }
}
