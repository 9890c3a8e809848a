//! Which dwarves are shown, where each stands in his crowd, and whose name has room.

use std::cmp::Reverse;

use bevy::platform::collections::HashMap;
use bevy::prelude::*;
use bevy_egui::egui::{Pos2, Rect, Vec2, pos2, vec2};

use super::{TILE, middle};
use crate::game::scene::{Frames, PixelText, TurnFrame};
use crate::game::theme::ease;
use crate::game::theme::palette::TEXT;
use crate::lang::armok::{Armok, Deed, Fortress, dwarf_name};

/// The most dwarves shown on one tile, living and dead; a label counts the rest.
const MOST_LIVING: usize = 9;
const MOST_GRAVES: usize = 2;
const DYING_SECONDS: f32 = 1.1;
/// The width that a tile's dwarves spread over, and the most between two of them.
const SPREAD: f32 = 24.0;
const WIDEST_GAP: f32 = 11.0;
/// A crowd stands in tiers of so many, from the front, each this much above the last.
const TIERS: [usize; 3] = [4, 3, 2];
const TIER_RISE: f32 = 9.0;
/// From this many on a tile, they get one label between them.
pub(super) const CROWD: usize = 3;
/// The height of the lower row of names, and the room that a name needs for the size of its text.
const NAME_Y: f32 = -53.0;
const NAME_ROOM: Vec2 = vec2(1.1, 1.35);

/// How one dwarf is shown in this frame.
pub(super) struct Stance {
    pub feet: Pos2,
    /// Those with a higher one stand in front.
    pub rank: usize,
    /// How many live on his tile.
    pub crowd: usize,
    /// What he does in the turn, while that is being shown.
    pub deed: Option<Deed>,
    /// How far through his death he is, from 0 to 1.
    pub dying: f32,
    pub name: Option<(PixelText, Pos2)>,
}

/// On an Armok part: the dwarves in view, by index.
#[derive(Component, Default, Deref)]
pub(super) struct Lineup(HashMap<usize, Stance>);

pub(super) fn line_up_dwarves(frames: Frames<Armok>, mut lineups: Query<&mut Lineup>) {
    for frame in frames.iter() {
        if let Ok(mut lineup) = lineups.get_mut(frame.scene.entity) {
            lineup.0 = stances(&frame);
            place_names(&frame, &mut lineup.0);
        }
    }
}

fn stances(frame: &TurnFrame<Armok>) -> HashMap<usize, Stance> {
    let deaths = frame.recent().filter(|recent| matches!(recent.event.deed, Deed::Dies(_)));
    let dying = deaths.map(|recent| (recent.event.dwarf, recent.age / DYING_SECONDS)).collect();
    let from = places(frame, frame.before, &dying);
    let to = places(frame, frame.after, &dying);
    let acts = frame.events().filter(|event| {
        frame.is_moving()
            && to.contains_key(&event.dwarf)
            && !matches!(event.deed, Deed::Switches { .. })
    });
    // Of a dwarf's deeds in one turn, the first is shown.
    let deeds: HashMap<_, _> = acts.rev().map(|event| (event.dwarf, event.deed)).collect();

    let mut order: Vec<_> = to.keys().copied().collect();
    let is_alive = |index: usize| frame.after.dwarves[index].death().is_none();
    order.sort_by_key(|&index| {
        let height = -to[&index].feet.y as usize;
        (frame.selected == Some(index), is_alive(index), Reverse(height), Reverse(index))
    });
    let stance = |(rank, index): (usize, usize)| {
        let dwarf = &frame.after.dwarves[index];
        let earlier = frame.before.dwarves.get(index).unwrap_or(dwarf);
        let start =
            from.get(&index).map_or(pos2(middle(earlier.position), 0.0), |place| place.feet);
        // A walk takes the whole turn, and a shuffle to make room half of it.
        let is_walking = dwarf.position != earlier.position;
        let progress = if is_walking { frame.phase } else { ease(frame.phase * 2.0) };
        let stance = Stance {
            feet: start.lerp(to[&index].feet, progress),
            rank,
            crowd: to[&index].crowd,
            deed: deeds.get(&index).copied(),
            dying: dying.get(&index).copied().unwrap_or(1.0),
            name: None,
        };
        (index, stance)
    };
    order.into_iter().enumerate().map(stance).collect()
}

struct Place {
    feet: Pos2,
    crowd: usize,
}

#[derive(Default)]
struct Occupants {
    shown: Vec<usize>,
    living: usize,
    dead: usize,
}

/// Where each dwarf who is shown stands.
fn places(
    frame: &TurnFrame<Armok>,
    fortress: &Fortress,
    dying: &HashMap<usize, f32>,
) -> HashMap<usize, Place> {
    let view = frame.scene.view.rect.expand(2.0 * TILE).x_range();
    let mut tiles = HashMap::<usize, Occupants>::new();
    for (index, dwarf) in fortress.dwarves.iter().enumerate().rev() {
        if !view.contains(middle(dwarf.position)) {
            continue;
        }
        let tile = tiles.entry(dwarf.position).or_default();
        let has_room = if dwarf.death().is_none() {
            tile.living += 1;
            tile.living <= MOST_LIVING
        } else {
            tile.dead += 1;
            tile.dead <= MOST_GRAVES
        };
        let is_newsworthy =
            || tile.shown.len() < MOST_LIVING + MOST_GRAVES && dying.contains_key(&index);
        if has_room || frame.selected == Some(index) || is_newsworthy() {
            tile.shown.push(index);
        }
    }
    let mut places = HashMap::new();
    for (tile, Occupants { mut shown, living, .. }) in tiles {
        // The living walk over the remains, which would only clutter their tile.
        shown.retain(|&index| {
            let is_remains =
                fortress.dwarves[index].death().is_some() && !dying.contains_key(&index);
            living == 0 || !is_remains || frame.selected == Some(index)
        });
        for (place, &index) in shown.iter().enumerate() {
            let feet = pos2(middle(tile), 0.0) + place_in_crowd(place, shown.len());
            places.insert(index, Place { feet, crowd: living });
        }
    }
    places
}

/// From the middle of the tile's floor. Any beyond the last tier join it.
fn place_in_crowd(mut place: usize, mut crowd: usize) -> Vec2 {
    let mut tier = 0;
    while tier + 1 < TIERS.len() && place >= TIERS[tier] {
        place -= TIERS[tier];
        crowd -= TIERS[tier];
        tier += 1;
    }
    let in_tier = if tier + 1 < TIERS.len() { crowd.min(TIERS[tier]) } else { crowd } as f32;
    let gap = (SPREAD / in_tier).min(WIDEST_GAP);
    vec2(gap * (place as f32 - (in_tier - 1.0) / 2.0), -TIER_RISE * tier as f32)
}

/// Under the ceiling, each dwarf's name if it has room; for a crowd, only its size.
fn place_names(frame: &TurnFrame<Armok>, stances: &mut HashMap<usize, Stance>) {
    let mut order: Vec<_> = stances.iter_mut().collect();
    order.sort_by_key(|(index, _)| (frame.selected != Some(**index), **index));
    let mut taken: Vec<Rect> = Vec::new();
    for (&index, stance) in order {
        let dwarf = &frame.after.dwarves[index];
        let is_selected = frame.selected == Some(index);
        if dwarf.death().is_some() && !is_selected {
            continue;
        }
        let is_crowded = stance.crowd >= CROWD;
        let (text, x, colour) = if is_crowded && !is_selected {
            (format!("x{}", stance.crowd), middle(dwarf.position), TEXT)
        } else {
            (dwarf_name(index), stance.feet.x, frame.options.signals.worker(index))
        };
        let size = frame.scene.view.label_size(&text) * NAME_ROOM;
        let rows = if is_crowded { 1 } else { 2 };
        let spot_in =
            |row| Rect::from_center_size(pos2(x, NAME_Y - (size.y + 0.5) * row as f32), size);
        let is_free = |spot: &Rect| !taken.iter().any(|other| other.intersects(*spot));
        if let Some(spot) = (0..rows).map(spot_in).find(is_free) {
            stance.name = Some((PixelText::plate(text, colour), spot.center()));
            taken.push(spot);
        }
    }
}
