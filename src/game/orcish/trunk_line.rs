//! The lines of a tribe that is too large to draw each of: one wire along every storey, with a horn
//! over each Orc and the bytes that he has yet to hear.

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Vec2, vec2};

use super::SYSTEMS;
use super::hall::Hall;
use super::lines::{BYTE_SPACING, WIRE_LENGTH, show_byte};
use crate::game::scene::{Figure, Frames, Layer, Placed, Pose, Spawner, TurnFrame};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::pic;
use crate::game::theme::ease;
use crate::game::theme::palette::AMBER;
use crate::lang::orcish::{Deed, Orcish};

/// From an Orc's place on the wire.
const HORN: Vec2 = vec2(-22.0, 0.0);
const FIRST_BYTE: Vec2 = vec2(-8.0, 0.0);
/// What the horn and the next one's take of an Orc's stretch of wire.
const HORNS_WIDTH: f32 = 30.0;

/// By its Orc's index.
#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
struct Stretch(usize);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_stretches.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, pose_stretches.in_set(PoseSet::Animate).in_set(SYSTEMS));
}

fn spawn_stretches(frames: Frames<Orcish>, halls: Query<&Hall>, mut stretches: Spawner<Stretch>) {
    for frame in frames.iter() {
        let Ok(hall) = halls.get(frame.scene.entity) else { continue };
        let orcs = hall.orcs_in_view(&frame).filter(|_| hall.has_storeys());
        stretches.keep(frame.scene, orcs.map(Stretch));
    }
}

fn pose_stretches(
    frames: Frames<Orcish>,
    halls: Query<&Hall>,
    mut stretches: Query<(&Stretch, Pose)>,
) {
    for frame in frames.iter() {
        let Ok(hall) = halls.get(frame.scene.entity) else { continue };
        for (Stretch(orc), mut figure) in frame.scene.figures(&mut stretches) {
            let at = hall.overhead(orc);
            figure.in_layer(Layer::Light, orc);
            for along in (0..hall.spacing as usize).step_by(WIRE_LENGTH) {
                figure.attach(
                    "wire",
                    pic("camp/wire", 0).centred(at + HORN + vec2(along as f32, 0.0)),
                );
            }

            let own_ends = frame.after.lines.all().iter().flatten().filter(|end| end.orc == orc);
            let unheard: Vec<_> = own_ends
                .flat_map(|end| &end.unheard)
                .take(((hall.spacing - HORNS_WIDTH) / BYTE_SPACING) as usize)
                .collect();
            figure.in_layer(Layer::Things, orc);
            figure.show(
                pic("camp/horn", usize::from(!unheard.is_empty())).flipped(true).centred(at + HORN),
            );
            for (place, &byte) in unheard.into_iter().enumerate().rev() {
                let rest = at + FIRST_BYTE + vec2(BYTE_SPACING * place as f32, 0.0);
                show_byte(&mut figure, byte, rest, Color32::WHITE);
            }
            show_speech(&mut figure, &frame, hall, orc);
        }
    }
}

/// A spark from him to whomever he speaks to in this turn.
fn show_speech(figure: &mut Figure, frame: &TurnFrame<Orcish>, hall: &Hall, orc: usize) {
    figure.in_layer(Layer::Effects, orc);
    for event in frame.events().filter(|event| event.orc == orc && frame.phase < 1.0) {
        if let Deed::Says { to: Some(listener), .. } = event.deed {
            let at = hall.overhead(orc).lerp(hall.overhead(listener), ease(frame.phase)) + HORN;
            figure.attach("glow", Placed::glow(at, 14.0, AMBER, 0.6));
            figure.attach("spark", pic("spark", 1).centred(at));
        }
    }
}
