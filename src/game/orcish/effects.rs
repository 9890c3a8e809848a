//! What each Orc has lately said to the player, seen, or learnt.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Vec2, vec2};

use super::SYSTEMS;
use super::hall::Hall;
use super::printable;
use crate::game::scene::{
    Effect, Figure, Frames, Layer, PixelText, Pose, RecentEvent, Spawner, Spray, TextStyle,
    TurnFrame,
};
use crate::game::schedule::PoseSet;
use crate::game::theme::ease;
use crate::game::theme::palette::{CYAN, GOLD};
use crate::lang::orcish::{Deed, Orcish, Tone};

/// How long each lasts, in seconds.
const WORDS_SECONDS: f32 = 1.5;
const FADING_SECONDS: f32 = 1.0 / 3.0;
const SEEING_SECONDS: f32 = 0.5;
const SPARKS_SECONDS: f32 = 0.8;

/// From an Orc's post.
const MOUTH: Vec2 = vec2(-26.0, -44.0);
const EYE: Vec2 = vec2(-8.0, -48.0);
const CROWN: Vec2 = vec2(0.0, -66.0);
/// How far words drift in a second, and where a byte comes from on its way to the eye.
const DRIFT: Vec2 = vec2(-34.0, -30.0);
const APPROACH: Vec2 = vec2(-60.0, -8.0);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_effects.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, pose_effects.in_set(PoseSet::Animate).in_set(SYSTEMS));
}

fn spawn_effects(frames: Frames<Orcish>, mut effects: Spawner<Effect>) {
    for frame in frames.iter() {
        let shown = frame.recent().filter(|recent| match recent.event.deed {
            Deed::Says { port: 0, tone: Tone::Speech, .. } => true,
            Deed::Sees { port: 0, .. } => recent.age < SEEING_SECONDS,
            Deed::Crashes(_) | Deed::Complains(..) | Deed::Defines(_) => true,
            _ => false,
        });
        effects.keep(frame.scene, shown.map(|recent| recent.effect));
    }
}

fn pose_effects(frames: Frames<Orcish>, halls: Query<&Hall>, mut effects: Query<(&Effect, Pose)>) {
    for frame in frames.iter() {
        let Ok(hall) = halls.get(frame.scene.entity) else { continue };
        for (effect, mut figure) in frame.scene.figures(&mut effects) {
            let Some(recent) = frame.event_of(effect) else { continue };
            figure.in_layer(Layer::Effects, effect.0);
            show(&mut figure, &frame, &recent, hall.post(recent.event.orc));
        }
    }
}

fn show(figure: &mut Figure, frame: &TurnFrame<Orcish>, recent: &RecentEvent<Orcish>, post: Pos2) {
    let words = match &recent.event.deed {
        Deed::Says { bytes, .. } => PixelText::bubble(printable(bytes).trim_end()),
        Deed::Sees { byte, .. } => {
            let at = post + EYE + APPROACH * (1.0 - ease(recent.age / SEEING_SECONDS));
            return figure.label("byte", PixelText::plate(format!("{byte:02x}"), CYAN), at);
        }
        Deed::Defines(name) => {
            let sparks = Spray { count: 14, colour: GOLD, seed: 0 };
            figure.spray(sparks, post + CROWN, recent.age / SPARKS_SECONDS);
            PixelText::outlined(
                name.map_or("a grunt".into(), |name| format!("learns {name}")),
                GOLD,
            )
        }
        _ => PixelText::new(TextStyle::Sign, "WAGI!", frame.options.signals.bad),
    };
    let words = words.faded(recent.opacity(WORDS_SECONDS, FADING_SECONDS));
    figure.label("words", words, post + MOUTH + DRIFT * recent.age);
}
