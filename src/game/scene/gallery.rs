//! The strip between the scenes of a linked level: each part's name, and the pipes between them.

use bevy::camera::visibility::RenderLayers;
use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, Vec2, pos2, vec2};

use super::frame::SceneRef;
use super::{Backdrop, DrawOptions, Figure, Layer, PixelText, Placed, Pose, SceneCamera, Spawner};
use crate::game::run::{Parts, RunView, RunViewItem};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::{emblem, pic};
use crate::game::theme::ease;
use crate::game::theme::palette::{INK, PANEL, TEXT, VIOLET, accent};
use crate::machine::Ports;

/// How far below the middle a pipe runs: if all lead to the next part, and otherwise for one that
/// does and one that does not.
const ONLY_LANE: f32 = 3.0;
const UPPER_LANE: f32 = -5.0;
const LOWER_LANE: f32 = 13.0;
const PIPE_LENGTH: usize = 16;
const FLOW_RATE: f32 = 12.0;
/// How far from a part's name a value sets out, and how far from the next it comes to rest.
const DEPARTURE: f32 = 40.0;
const ARRIVAL: f32 = 62.0;
const CAPSULE_SPACING: f32 = 26.0;
const VALUE_OFFSET: Vec2 = vec2(0.0, -9.0);
/// What a name plate adds to its text's width, and its height.
const PLATE_SIZE: Vec2 = vec2(10.0, 38.0);
const EMBLEM_INSET: f32 = 7.0;

/// The scene of the pipes.
#[derive(Component)]
pub(super) struct Gallery;

/// By its index in the level.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Pipe(usize);

/// By the index of its part.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct NamePlate(usize);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_gallery.in_set(PoseSet::Spawn));
    app.add_systems(Update, (pose_rock, pose_pipes, pose_name_plates).in_set(PoseSet::Animate));
}

type GalleryScene = (Entity, &'static SceneCamera, &'static RenderLayers, &'static ChildOf);

#[derive(SystemParam)]
struct Galleries<'w, 's> {
    scenes: Query<'w, 's, GalleryScene, With<Gallery>>,
    runs: Query<'w, 's, RunView>,
}

impl Galleries<'_, '_> {
    fn iter(&self) -> impl Iterator<Item = (SceneRef<'_>, RunViewItem<'_, '_>)> {
        self.scenes.iter().filter_map(|(entity, camera, layer, run)| {
            Some((SceneRef::new(entity, camera, layer), self.runs.get(run.parent()).ok()?))
        })
    }
}

/// Where a part's name is.
fn post(scene: SceneRef, run: &RunViewItem, part: usize) -> Pos2 {
    let view = scene.view.rect;
    let share = (part as f32 + 0.5) / run.level().parts.len() as f32;
    pos2(view.left() + view.width() * share, view.center().y)
}

fn spawn_gallery(
    galleries: Galleries,
    mut rock: Spawner<Backdrop>,
    mut pipes: Spawner<Pipe>,
    mut plates: Spawner<NamePlate>,
) {
    for (scene, run) in galleries.iter() {
        rock.keep(scene, Backdrop::covering(&scene.view));
        pipes.keep(scene, (0..run.pipes.pipes.len()).map(Pipe));
        plates.keep(scene, (0..run.level().parts.len()).map(NamePlate));
    }
}

fn pose_rock(galleries: Galleries, mut rock: Query<(&Backdrop, Pose)>) {
    for (scene, _) in galleries.iter() {
        for (square, mut figure) in scene.figures(&mut rock) {
            let rock = square.tiled_with("cave/rock");
            figure.in_layer(Layer::Backdrop, 0);
            figure.show(rock);
            figure.attach("shade", Placed::fill(rock.over, INK.gamma_multiply(0.5)));
        }
    }
}

fn pose_pipes(
    galleries: Galleries,
    parts: Parts,
    options: Res<DrawOptions>,
    mut pipes: Query<(&Pipe, Pose)>,
) {
    for (scene, run) in galleries.iter() {
        let parts = parts.of(run.entity);
        let phase = if options.reduced_motion { 1.0 } else { run.playback.phase() };
        let is_chain = run.pipes.pipes.iter().all(|&(from, to)| to == from + 1);
        for (Pipe(index), mut figure) in scene.figures(&mut pipes) {
            let (from, to) = run.pipes.pipes[index];
            let lane = match to == from + 1 {
                true if is_chain => ONLY_LANE,
                true => UPPER_LANE,
                false => LOWER_LANE,
            };
            let traffic = Traffic {
                start: post(scene, &run, from) + vec2(0.0, lane),
                end: post(scene, &run, to) + vec2(0.0, lane),
                arriving: run.last_turn.written.iter().filter(|(part, _)| *part == from).count(),
                phase,
            };
            figure.in_layer(Layer::Things, index);
            traffic.lay_pipe(&mut figure, &options);
            figure.in_layer(Layer::Front, index);
            traffic.show_values(&mut figure, &parts[to].ports);
        }
    }
}

/// One pipe, and how many values enter it in the turn being shown.
struct Traffic {
    start: Pos2,
    end: Pos2,
    arriving: usize,
    phase: f32,
}

impl Traffic {
    fn leads_back(&self) -> bool {
        self.end.x < self.start.x
    }

    fn lay_pipe(&self, figure: &mut Figure, options: &DrawOptions) {
        let is_flowing = self.phase < 1.0 && self.arriving > 0;
        let frame = if is_flowing { options.cycle(FLOW_RATE) } else { 0 };
        let length = pic("pipe", frame).flipped(self.leads_back());
        let first = self.start.min(self.end) + vec2(PIPE_LENGTH as f32 / 2.0, 0.0);
        figure.show(length.centred(first));
        let span = (self.end.x - self.start.x).abs() as usize;
        for along in (PIPE_LENGTH..span).step_by(PIPE_LENGTH) {
            figure.attach("length", length.centred(first + vec2(along as f32, 0.0)));
        }
    }

    /// Those waiting at the far end, and any on their way there.
    fn show_values(&self, figure: &mut Figure, reader: &Ports) {
        let direction = vec2((self.end.x - self.start.x).signum(), 0.0);
        let start = self.start + direction * DEPARTURE;
        let mouth = self.end - direction * ARRIVAL;
        let arrow = PixelText::plate(if self.leads_back() { "<" } else { ">" }, TEXT);
        figure.label("arrow", arrow, start.lerp(mouth, 0.1));

        let room = (((mouth.x - start.x).abs() / CAPSULE_SPACING) as usize).max(1);
        for (place, value) in reader.input.since(reader.taken).take(room).enumerate() {
            let rest = mouth - direction * CAPSULE_SPACING * place as f32;
            let behind = reader.input.len() - reader.taken - place;
            let at =
                if behind <= self.arriving { start.lerp(rest, ease(self.phase)) } else { rest };
            let stands_for_more = place + 1 == room && behind > 1;
            let text = if stands_for_more { format!("+{behind}") } else { value.to_string() };
            figure.attach("glow", Placed::glow(at, 14.0, VIOLET, 0.5));
            figure.attach("capsule", pic("capsule", 0).centred(at));
            figure.label("value", PixelText::bubble(text), at + VALUE_OFFSET);
        }
    }
}

fn pose_name_plates(galleries: Galleries, mut plates: Query<(&NamePlate, Pose)>) {
    for (scene, run) in galleries.iter() {
        for (NamePlate(index), mut figure) in scene.figures(&mut plates) {
            let part = &run.level().parts[index];
            let language = part.language.language().name();
            let centre = post(scene, &run, index);
            // The spaces leave room for the emblem.
            let text = format!("   {}", part.name);
            let width = scene.view.label_size(&text).x;
            let plate = Rect::from_center_size(centre, PLATE_SIZE + vec2(width, 0.0));
            figure.in_layer(Layer::Labels, index);
            figure.show(Placed::fill(plate, accent(language)));
            figure.attach("face", Placed::fill(plate.shrink(1.0), PANEL));
            figure.label("name", PixelText::outlined(text, accent(language)), centre);
            let emblem_at = centre - vec2(width / 2.0 - EMBLEM_INSET, 0.0);
            figure.attach("emblem", emblem(language).centred(emblem_at));
        }
    }
}
