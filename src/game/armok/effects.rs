//! What has just happened and deserves more than a turn on screen: trades, building, deaths.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, pos2, vec2};

use super::{SYSTEMS, TILE, middle};
use crate::game::scene::{
    Effect, Figure, Frames, Layer, PixelText, Placed, Pose, RecentEvent, Spawner, Spray, TurnFrame,
};
use crate::game::schedule::PoseSet;
use crate::game::theme::palette::{DIM, GOLD, TEXT};
use crate::lang::armok::{Armok, Deed};
use crate::machine::Output;
use crate::puzzle::Notation;

/// How long each lasts, in seconds.
const WORDS_SECONDS: f32 = 1.5;
const FADING_SECONDS: f32 = 1.0 / 3.0;
const COINS_SECONDS: f32 = 0.6;
const CALL_SECONDS: f32 = 0.35;
const BUILDING_SECONDS: f32 = 0.5;
const DUST_SECONDS: f32 = 0.6;
const RUBBLE_SECONDS: f32 = 0.8;
/// The room that an epitaph needs, for the size of its text.
const EPITAPH_ROOM: f32 = 1.2;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_effects.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, pose_effects.in_set(PoseSet::Animate).in_set(SYSTEMS));
}

/// The middle of the floor under the dwarf that it happened to.
fn floor(frame: &TurnFrame<Armok>, recent: &RecentEvent<Armok>) -> Option<Pos2> {
    let dwarf = frame.after.dwarves.get(recent.event.dwarf)?;
    Some(pos2(middle(dwarf.position), 0.0))
}

fn epitaph_centre(floor: Pos2, age: f32) -> Pos2 {
    floor - vec2(0.0, 34.0 + 4.0 * age)
}

fn spawn_effects(frames: Frames<Armok>, mut effects: Spawner<Effect>) {
    for frame in frames.iter() {
        let mut epitaphs: Vec<Rect> = Vec::new();
        let shown = frame.recent().filter(|recent| match recent.event.deed {
            Deed::Sells(_) | Deed::Mines { broke: true, .. } => true,
            Deed::Buys(_) => recent.age < COINS_SECONDS,
            Deed::Calls { .. } => recent.age < CALL_SECONDS,
            Deed::Builds(_) | Deed::Removes(_) | Deed::Raises(_) => recent.age < BUILDING_SECONDS,
            Deed::Dies(death) => floor(&frame, recent).is_some_and(|floor| {
                let size = frame.scene.view.label_size(death.name()) * EPITAPH_ROOM;
                let epitaph = Rect::from_center_size(epitaph_centre(floor, recent.age), size);
                let has_room = !epitaphs.iter().any(|other| other.intersects(epitaph));
                if has_room {
                    epitaphs.push(epitaph);
                }
                has_room
            }),
            _ => false,
        });
        effects.keep(frame.scene, shown.map(|recent| recent.effect));
    }
}

fn pose_effects(frames: Frames<Armok>, mut effects: Query<(&Effect, Pose)>) {
    for frame in frames.iter() {
        for (effect, mut figure) in frame.scene.figures(&mut effects) {
            let Some(recent) = frame.event_of(effect) else { continue };
            let Some(floor) = floor(&frame, &recent) else { continue };
            figure.in_layer(Layer::Effects, effect.0);
            show(&mut figure, &frame, &recent, floor);
        }
    }
}

fn show(figure: &mut Figure, frame: &TurnFrame<Armok>, recent: &RecentEvent<Armok>, floor: Pos2) {
    let age = recent.age;
    let opacity = recent.opacity(WORDS_SECONDS, FADING_SECONDS);
    let above = |height: f32| floor - vec2(0.0, height);
    let spray = |count, colour| Spray { count, colour, seed: recent.event.dwarf as i32 };
    match recent.event.deed {
        Deed::Sells(rocks) => {
            let level = frame.run.level();
            let notation = if level.is_sandbox() { Notation::Text } else { level.output_as };
            let at = above(58.0 + 22.0 * age) + vec2(TILE * age.min(1.0), 0.0);
            let sold = PixelText::bubble(notation.show(&Output::Number(rocks)));
            figure.show(Placed::glow(at, 16.0, GOLD, 0.3 * opacity));
            figure.label("sold", sold.faded(opacity), at);
        }
        Deed::Buys(_) => figure.spray(spray(8, GOLD), above(34.0), age / COINS_SECONDS),
        Deed::Calls { routine, .. } => {
            let at = above(38.0 + 10.0 * age) + vec2(12.0, 0.0);
            figure.label("routine", PixelText::outlined(format!("#{routine}"), TEXT), at);
        }
        Deed::Builds(_) | Deed::Removes(_) | Deed::Raises(_) => {
            figure.attach("burst", Placed::puff("burst", above(20.0), age / BUILDING_SECONDS));
            figure.spray(spray(10, GOLD), above(24.0), age / BUILDING_SECONDS);
        }
        Deed::Mines { .. } => {
            let in_wall = |height: f32| above(height) + vec2(TILE, 0.0);
            for height in [8.0, 23.0, 38.0, 53.0] {
                figure.attach("dust", Placed::puff("dust", in_wall(height), age / DUST_SECONDS));
            }
            figure.spray(spray(18, DIM), in_wall(30.0), age / RUBBLE_SECONDS);
        }
        Deed::Dies(death) => {
            let epitaph = PixelText::plate(death.name(), TEXT).faded(opacity);
            figure.label("epitaph", epitaph, epitaph_centre(floor, age));
        }
        _ => {}
    }
}
