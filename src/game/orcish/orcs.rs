//! The Orcs behind their desks, with their saks beside them.

use bevy::prelude::*;
use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, pos2, vec2};

use super::SYSTEMS;
use super::hall::Hall;
use crate::game::scene::{
    Figure, Frames, Layer, PixelText, Pose, Spawner, TextStyle, TurnFrame, Worker,
};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::{Pic, pic, pic_at};
use crate::game::theme::ease;
use crate::game::theme::palette::{AMBER, DIM, TEXT};
use crate::lang::orcish::{self, Deed, Mood, Orcish, Tone, Width};

/// A turn takes effect half way through its animation.
const EFFECT_PHASE: f32 = 0.5;
/// How many different Orcs the sheet has.
const LOOKS: usize = 3;
/// How long a face lasts, in seconds.
const GLARE_SECONDS: f32 = 1.0;
const CRASH_SECONDS: f32 = 0.5;
const TALK_SECONDS: f32 = 0.35;
/// With more confusion than this, it shows.
const PUZZLED: usize = 2;
const MOST_QUESTION_MARKS: u32 = 4;
/// Frames a second.
const BUSY_DESK_RATE: f32 = 6.0;
const QUESTION_RATE: f32 = 3.0;

/// From an Orc's post.
const SEAT: Vec2 = vec2(0.0, -22.0);
const BODY: Rect = Rect { min: pos2(-30.0, -68.0), max: pos2(30.0, 0.0) };
const NAME: Vec2 = vec2(0.0, 8.0);
const THOUGHT: Vec2 = vec2(0.0, -79.0);
const QUESTION_MARKS: [Vec2; MOST_QUESTION_MARKS as usize] =
    [vec2(-24.0, -64.0), vec2(-27.0, -55.0), vec2(-24.0, -46.0), vec2(-27.0, -37.0)];
/// How far a token slides in.
const TOKEN_SLIDE: f32 = 26.0;

/// The most cells of a sak that are stacked up.
const MOST_SLABS: usize = 7;
const SLAB_HEIGHT: f32 = 10.0;
/// A wide slab is two this far either side of its middle, with a plain piece over the join.
const WIDE_SLAB_SHIFT: Vec2 = vec2(11.0, 0.0);
const SLAB_MIDDLE: Rect = Rect { min: pos2(8.0, 0.0), max: pos2(24.0, SLAB_HEIGHT) };
const TOP_SLAB: Color32 = Color32::from_rgb(255, 236, 180);
const LOWER_SLAB: Color32 = Color32::from_gray(205);
const ENGRAVING: Color32 = Color32::from_rgb(0x5a, 0x22, 0x1e);

/// By his index in the tribe.
#[derive(Component, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Orc(pub usize);

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_orcs.in_set(PoseSet::Spawn).in_set(SYSTEMS));
    app.add_systems(Update, pose_orcs.in_set(PoseSet::Animate).in_set(SYSTEMS));
}

fn spawn_orcs(frames: Frames<Orcish>, halls: Query<&Hall>, mut orcs: Spawner<Orc>) {
    for frame in frames.iter() {
        let Ok(hall) = halls.get(frame.scene.entity) else { continue };
        let near = frame.scene.view.rect.expand(hall.spacing).x_range();
        let in_view =
            (0..frame.after.orcs.len()).filter(|&index| near.contains(hall.post(index).x));
        orcs.keep_with(frame.scene, in_view.map(Orc), |orc| Worker(orc.0));
    }
}

fn pose_orcs(frames: Frames<Orcish>, halls: Query<&Hall>, mut orcs: Query<(&Orc, Pose)>) {
    for frame in frames.iter() {
        let Ok(hall) = halls.get(frame.scene.entity) else { continue };
        let desk_rate = if frame.run.playback.is_playing() { BUSY_DESK_RATE } else { 1.0 };
        for (Orc(index), mut figure) in frame.scene.figures(&mut orcs) {
            let orc = &frame.changing_at(EFFECT_PHASE).orcs[index];
            let post = hall.post(index);
            figure.in_layer(Layer::Workers, index);
            figure.set_hit_box(BODY.translate(post.to_vec2()));
            figure.show(face(&frame, index).standing(post + SEAT));
            figure.attach("desk", pic("camp/desk", frame.cycle(desk_rate) + index).standing(post));
            show_sak(&mut figure, orc, post + vec2(hall.spacing / 2.0, 0.0));
            let marks = (usize::from(orc.confusion()) + 1).ilog2().min(MOST_QUESTION_MARKS);
            for (mark, offset) in QUESTION_MARKS.into_iter().take(marks as usize).enumerate() {
                let question = pic("camp/query", frame.cycle(QUESTION_RATE) + mark);
                figure.attach("question", question.centred(post + offset));
            }

            let name =
                if figure.is_selected { format!("> {} <", orc.name) } else { orc.name.to_string() };
            figure.in_layer(Layer::Names, index);
            figure.label(
                "name",
                PixelText::plate(name, frame.options.signals.worker(index)),
                post + NAME,
            );
            show_thoughts(&mut figure, &frame, index, post + THOUGHT);
        }
    }
}

fn face(frame: &TurnFrame<Orcish>, index: usize) -> Pic {
    let sprite = |pose: &str| format!("orc{}/{pose}", index % LOOKS);
    // A paused turn's own deeds count as being just young enough for a glare.
    let lately = frame.recent().filter(|recent| recent.age < GLARE_SECONDS);
    let deeds: Vec<_> = (lately.map(|recent| (recent.age, recent.event)))
        .chain(frame.events().map(|event| (GLARE_SECONDS, event)))
        .filter(|(_, event)| event.orc == index)
        .map(|(age, event)| (age, &event.deed))
        .collect();
    if let Some((age, _)) = deeds.iter().find(|(_, deed)| matches!(deed, Deed::Crashes(_))) {
        return pic_at(&sprite("crash"), age / CRASH_SECONDS);
    }
    let glares =
        deeds.iter().any(|(_, deed)| matches!(deed, Deed::Glares(..) | Deed::Complains(..)));
    let talks = deeds.iter().any(|(age, deed)| {
        *age <= TALK_SECONDS && matches!(deed, Deed::Says { tone: Tone::Speech | Tone::Reply, .. })
    });
    let tribe = frame.changing_at(EFFECT_PHASE);
    let (pose, frames_per_second) = match tribe.mood(index, frame.ports) {
        _ if glares => ("glare", 3.0),
        _ if talks => ("talk", 8.0),
        Mood::Working if frame.is_moving() => ("work", 9.0),
        Mood::Working => ("work", 1.5),
        _ if usize::from(tribe.orcs[index].confusion()) > PUZZLED => ("confused", 2.0),
        Mood::Listening | Mood::Compiling | Mood::Waiting => ("listen", 2.0),
        Mood::Idle => ("idle", 1.0),
    };
    pic(&sprite(pose), frame.cycle(frames_per_second) + index)
}

/// The top of the sak as a pile of slabs.
fn show_sak(figure: &mut Figure, orc: &orcish::Orc, floor: Pos2) {
    let hidden = orc.sak.len().saturating_sub(MOST_SLABS);
    for (height, cell) in orc.sak[hidden..].iter().enumerate() {
        let at = floor - vec2(0.0, SLAB_HEIGHT * (height as f32 + 0.5));
        let is_top = hidden + height + 1 == orc.sak.len();
        let slab = pic("camp/slab", 0).tinted(if is_top { TOP_SLAB } else { LOWER_SLAB });
        if orc.tawka.width == Width::Bits32 {
            figure.attach("slab", slab.centred(at - WIDE_SLAB_SHIFT));
            figure.attach("slab", slab.centred(at + WIDE_SLAB_SHIFT));
            figure.attach("slab", slab.cropped(SLAB_MIDDLE).centred(at));
        } else {
            figure.attach("slab", slab.centred(at));
        }
        figure.label(
            "cell",
            PixelText::new(TextStyle::Engraved, format!("{cell:x}"), ENGRAVING),
            at,
        );
    }
    let caption = if hidden > 0 { format!("sak +{hidden}") } else { "sak".into() };
    figure.label("sak", PixelText::outlined(caption, DIM), floor + NAME);
}

/// What he hears or does in this turn.
fn show_thoughts(figure: &mut Figure, frame: &TurnFrame<Orcish>, index: usize, at: Pos2) {
    for event in frame.events().filter(|event| event.orc == index) {
        match &event.deed {
            Deed::Hears { token, .. } => {
                let to_go = TOKEN_SLIDE * (1.0 - ease(frame.phase / EFFECT_PHASE));
                figure.label("thought", PixelText::plate(token, TEXT), at - vec2(to_go, 0.0));
            }
            Deed::HearsComment { .. } => {
                figure.label("thought", PixelText::plate("\\ ... \\", DIM), at)
            }
            Deed::Executes(cell) => figure.label("thought", PixelText::plate(cell, AMBER), at),
            _ => {}
        }
    }
}
