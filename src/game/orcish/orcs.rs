//! The Orcs behind their desks, with their saks beside them.

use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, Vec2, pos2, vec2};

use super::hall::Hall;
use super::slabs::{GHOST, top_lit, wanted_sak};
use super::staged::look_of;
use super::{EFFECT_PHASE, SYSTEMS};
use crate::game::scene::{
    Figure, Frames, Layer, PixelText, Pose, Spawner, TextStyle, TurnFrame, Worker,
};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::{Pic, pic, pic_at};
use crate::game::theme::ease;
use crate::game::theme::palette::{AMBER, DIM, TEXT};
use crate::lang::orcish::{Deed, Mood, Orcish, Tone};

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
const BAG: Vec2 = vec2(-25.0, -28.0);
const NAME: Vec2 = vec2(0.0, 8.0);
const THOUGHT: Vec2 = vec2(0.0, -79.0);
const QUESTION_MARKS: [Vec2; MOST_QUESTION_MARKS as usize] =
    [vec2(-24.0, -64.0), vec2(-27.0, -55.0), vec2(-24.0, -46.0), vec2(-27.0, -37.0)];
/// How far a token slides in.
const TOKEN_SLIDE: f32 = 26.0;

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
        orcs.keep_with(frame.scene, hall.orcs_in_view(&frame).map(Orc), |orc| Worker(orc.0));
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
            show_piles(&mut figure, &frame, hall, index);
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
    let sprite = |pose: &str| format!("orc{}/{pose}", look_of(frame, index));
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

/// His sak, the one that is wanted beside it, and his bag.
fn show_piles(figure: &mut Figure, frame: &TurnFrame<Orcish>, hall: &Hall, index: usize) {
    let orc = &frame.changing_at(EFFECT_PHASE).orcs[index];
    let post = hall.post(index);
    hall.slab.show_pile(figure, "sak", &orc.sak, post + hall.pile(0), top_lit(&orc.sak));
    if let Some(wanted) = wanted_sak(frame, index) {
        let good = frame.options.signals.good;
        let tint = |place| if orc.sak.get(place) == wanted.get(place) { good } else { GHOST };
        hall.slab.show_pile(figure, "goal", &wanted, post + hall.pile(1), tint);
    }
    if hall.shows_bags {
        hall.slab.show_pile(figure, "bag", &orc.bag, post - hall.pile(0), top_lit(&orc.bag));
    } else if !orc.bag.is_empty() {
        figure.attach("bag", pic("dwarf/sack", 2).centred(post + BAG));
        let count = PixelText::new(TextStyle::Digits, orc.bag.len(), TEXT);
        figure.label("bagged", count, post + BAG);
    }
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
