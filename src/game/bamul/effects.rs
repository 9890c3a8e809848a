//! What has just been found, reported, struck or built.

use std::collections::BTreeMap;

use bevy::prelude::*;
use bevy_egui::egui::vec2;

use super::SYSTEMS;
use super::centre;
use crate::game::scene::{
    Effect, Figure, Frames, Layer, PixelText, Placed, Pose, RecentEvent, Spawner, Spray, TurnFrame,
};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{CYAN, GOLD, VIOLET};
use crate::lang::bamul::{Bamul, Deed, value_name};

/// How long each lasts, in seconds.
const WORDS_SECONDS: f32 = 1.1;
const FADING_SECONDS: f32 = 0.25;
const DUST_SECONDS: f32 = 0.4;
const HIT_SECONDS: f32 = 0.35;
const CROSS_SECONDS: f32 = 0.5;
const BURST_SECONDS: f32 = 0.5;
const SPARKS_SECONDS: f32 = 0.8;
/// How high words start, and how far they rise in a second.
const WORDS_HEIGHT: f32 = 12.0;
const RISE: f32 = 16.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_effects.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, pose_effects.in_set(PoseSet::Animate).in_set(SYSTEMS));
}

fn spawn_effects(frames: Frames<Bamul>, mut effects: Spawner<Effect>) {
    for frame in frames.iter() {
        let is_routine =
            |deed: &Deed| matches!(deed, Deed::Moves(_) | Deed::Picks(_) | Deed::Stops);
        let news = frame.recent().filter(|recent| !is_routine(&recent.event.deed));
        // Only each unit's last piece of news is told, or a fleet would vanish under its own words.
        let mut latest = BTreeMap::new();
        for recent in news {
            latest.insert(recent.event.unit, recent.effect);
        }
        effects.keep(frame.scene, latest.into_values());
    }
}

fn pose_effects(frames: Frames<Bamul>, mut effects: Query<(&Effect, Pose)>) {
    for frame in frames.iter() {
        for (effect, mut figure) in frame.scene.figures(&mut effects) {
            let Some(recent) = frame.event_of(effect) else { continue };
            figure.in_layer(Layer::Effects, recent.event.unit);
            show(&mut figure, &frame, &recent);
        }
    }
}

fn show(figure: &mut Figure, frame: &TurnFrame<Bamul>, recent: &RecentEvent<Bamul>) {
    let age = recent.age;
    let at = centre(recent.event.at);
    let rising = at - vec2(0.0, WORDS_HEIGHT + RISE * age);
    let mut say = |words: PixelText| {
        figure.label("words", words.faded(recent.opacity(WORDS_SECONDS, FADING_SECONDS)), rising);
    };
    match &recent.event.deed {
        Deed::Reports(value) => say(PixelText::bubble(value)),
        Deed::Receives(value) => say(PixelText::outlined(format!("J={value}"), VIOLET)),
        Deed::Analyzes(found) if *found != 0 => {
            say(PixelText::outlined(value_name(*found).unwrap_or_default(), CYAN));
        }
        Deed::Probes(Some(material)) => say(PixelText::outlined(material.name(), VIOLET)),
        Deed::Hands { cargo, .. } => say(PixelText::outlined(format!("+{}", cargo.total()), GOLD)),
        Deed::Drills(_) => figure.attach("dust", Placed::puff("dust", at, age / DUST_SECONDS)),
        Deed::Strikes { .. } => figure.attach("hit", Placed::puff("fx/hit", at, age / HIT_SECONDS)),
        Deed::Fails(..) if age < CROSS_SECONDS => {
            let cross = pic("icon/cross", 0).tinted(frame.options.signals.bad);
            figure.attach("cross", cross.faded(1.0 - age / CROSS_SECONDS).centred(rising));
        }
        Deed::Wrecked { .. } | Deed::Revives | Deed::Appears => {
            let sparks = Spray { count: 14, colour: GOLD, seed: recent.event.unit as i32 };
            figure.attach("burst", Placed::puff("burst", at, age / BURST_SECONDS));
            figure.spray(sparks, at, age / SPARKS_SECONDS);
        }
        _ => {}
    }
}
