//! The lines overhead: their horns, and the bytes that have not yet been heard.

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Pos2, Vec2, vec2};

use super::SYSTEMS;
use super::hall::Hall;
use super::is_printable;
use crate::game::scene::{Figure, Frames, Layer, PixelText, Pose, Spawner, TextStyle, TurnFrame};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::pic;
use crate::game::theme::ease;
use crate::game::theme::palette::{CYAN, DIM, INK};
use crate::lang::orcish::{Deed, End, Orcish};

pub(super) const WIRE_LENGTH: usize = 8;
const PORT_NUMBER: Vec2 = vec2(0.0, 8.0);
/// How much of a line its two horns take, how far from a horn the first byte waits, and the rest
/// apart.
const HORNS_WIDTH: f32 = 16.0;
const FIRST_BYTE: f32 = 13.0;
pub(super) const BYTE_SPACING: f32 = 10.0;
/// Tells the bytes that go one way from those that go the other.
const BYTE_TINTS: [Color32; 2] = [Color32::from_gray(190), Color32::WHITE];

/// By its index in the tribe.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Line(pub usize);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_lines.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, pose_lines.in_set(PoseSet::Animate).in_set(SYSTEMS));
}

fn spawn_lines(frames: Frames<Orcish>, halls: Query<&Hall>, mut lines: Spawner<Line>) {
    for frame in frames.iter() {
        let Ok(hall) = halls.get(frame.scene.entity) else { continue };
        let count = if hall.has_storeys() { 0 } else { frame.after.lines.all().len() };
        lines.keep(frame.scene, (0..count).map(Line));
    }
}

fn pose_lines(frames: Frames<Orcish>, halls: Query<&Hall>, mut lines: Query<(&Line, Pose)>) {
    for frame in frames.iter() {
        let Ok(hall) = halls.get(frame.scene.entity) else { continue };
        for (Line(index), mut figure) in frame.scene.figures(&mut lines) {
            let [a, b] = &frame.after.lines.all()[index];
            let a = Horn { at: hall.horn(index, a, b), end: a };
            let b = Horn { at: hall.horn(index, b, a.end), end: b };

            let wire = pic("camp/wire", 0);
            let first = a.at.min(b.at) + vec2(WIRE_LENGTH as f32 / 2.0, 0.0);
            figure.in_layer(Layer::Light, index);
            figure.show(wire.centred(first));
            for along in (WIRE_LENGTH..a.at.distance(b.at) as usize).step_by(WIRE_LENGTH) {
                figure.attach("wire", wire.centred(first + vec2(along as f32, 0.0)));
            }
            figure.in_layer(Layer::Things, index);
            a.show(&mut figure, &frame, &b, BYTE_TINTS[0]);
            b.show(&mut figure, &frame, &a, BYTE_TINTS[1]);
        }
    }
}

pub(super) fn show_byte(figure: &mut Figure, byte: u8, at: Pos2, tint: Color32) {
    let text = if is_printable(byte) {
        PixelText::new(TextStyle::Engraved, char::from(byte), INK)
    } else {
        PixelText::outlined(format!("{byte:x}"), CYAN)
    };
    figure.attach("byte", pic("camp/byte", 0).tinted(tint).centred(at));
    figure.label("value", text, at);
}

struct Horn<'a> {
    at: Pos2,
    end: &'a End,
}

impl Horn<'_> {
    fn show(&self, figure: &mut Figure, frame: &TurnFrame<Orcish>, other: &Horn, tint: Color32) {
        let unheard = &self.end.unheard;
        let horn =
            pic("camp/horn", usize::from(!unheard.is_empty())).flipped(self.at.x <= other.at.x);
        figure.attach("horn", horn.centred(self.at));
        figure.label(
            "port",
            PixelText::new(TextStyle::Digits, self.end.port, DIM),
            self.at + PORT_NUMBER,
        );

        let arrived = unheard.len().saturating_sub(other.bytes_said(frame));
        let way = (other.at - self.at).normalized();
        let places = ((self.at.distance(other.at) - HORNS_WIDTH) / BYTE_SPACING) as usize;
        let room = if other.end.unheard.is_empty() { places } else { places / 2 };
        for (place, &byte) in unheard.iter().enumerate().take(room.max(1)).rev() {
            let rest = self.at + way * (FIRST_BYTE + BYTE_SPACING * place as f32);
            let at = if place < arrived { rest } else { other.at.lerp(rest, ease(frame.phase)) };
            show_byte(figure, byte, at, tint);
        }
    }

    /// How many bytes were said into this horn in the turn being shown.
    fn bytes_said(&self, frame: &TurnFrame<Orcish>) -> usize {
        let own = frame.events().filter(|event| event.orc == self.end.orc);
        own.map(|event| match &event.deed {
            Deed::Says { port, bytes, .. } if *port == self.end.port => bytes.len(),
            _ => 0,
        })
        .sum()
    }
}
