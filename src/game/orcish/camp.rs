//! The signal hall: Orcs behind their desks, their saks, and bytes on the lines overhead.

use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, pos2, vec2};

use super::printable;
use crate::game::stage::{Canvas, Shot, ease, scatter};
use crate::game::theme::atlas::{pic, pic_at};
use crate::game::theme::palette::{AMBER, CYAN, DIM, GOLD, INK, MAGMA, TEXT};
use crate::lang::orcish::{Deed, End, Mood, Orc, Orcish, Tone, Tribe, Width};

/// The height of the lowest line above the floor, which is at y = 0, and the gap between lines.
const RAFTERS: f32 = 100.0;
const LANE: f32 = 13.0;
/// The most cells of a sak that are stacked up.
const SLABS: usize = 7;

pub struct Hall {
    pub bounds: Rect,
    spacing: f32,
    /// The lane of each line. Lines share one where they do not overlap.
    lanes: Vec<usize>,
}

impl Hall {
    pub fn new(tribe: &Tribe) -> Self {
        let spacing = if tribe.orcs.iter().any(|orc| orc.tawka.width == Width::Bits32) {
            122.0
        } else {
            102.0
        };
        let reach = |line: &[End; 2]| (line[0].orc.min(line[1].orc), line[0].orc.max(line[1].orc));
        let mut order: Vec<_> = (0..tribe.lines.0.len()).collect();
        order.sort_by_key(|&line| reach(&tribe.lines.0[line]).1 - reach(&tribe.lines.0[line]).0);
        let mut lanes = vec![usize::MAX; order.len()];
        for line in order {
            let (left, right) = reach(&tribe.lines.0[line]);
            let taken = |lane: usize| {
                tribe.lines.0.iter().zip(&lanes).any(|(other, &at)| {
                    at == lane && reach(other).0 < right && left < reach(other).1
                })
            };
            lanes[line] = (0..).find(|&lane| !taken(lane)).unwrap_or(0);
        }
        let top = RAFTERS + 10.0 + LANE * lanes.iter().max().map_or(0.0, |&lane| lane as f32 + 0.5);
        let margin = if tribe.orcs.len() > 2 { 0.0 } else { 28.0 };
        let bounds = Rect::from_min_max(
            pos2(-38.0 - margin, -top),
            pos2(spacing * tribe.orcs.len() as f32 - 32.0 + margin, 18.0),
        );
        Self { bounds, spacing, lanes }
    }

    /// The floor under an Orc.
    pub fn post(&self, orc: usize) -> Pos2 {
        pos2(self.spacing * orc as f32, 0.0)
    }

    /// The point above `from`'s post at which a line towards `to` leaves.
    fn horn(&self, line: usize, from: &End, to: &End) -> Pos2 {
        let lane = self.lanes[line] as f32;
        self.post(from.orc)
            + vec2(
                (if to.orc > from.orc { 1.0 } else { -1.0 }) * (24.0 - 7.0 * lane).max(3.0),
                -RAFTERS - LANE * lane,
            )
    }
}

pub fn draw(canvas: &mut Canvas, shot: &Shot, before: &Tribe, now: &Tribe) {
    let hall = Hall::new(now);
    canvas.large_print();
    backdrop(canvas, shot, &hall, now.orcs.len());
    for (line, ends) in now.lines.0.iter().enumerate() {
        wire(canvas, shot, &hall, line, ends);
    }
    let tribe = if shot.phase() < 0.5 { before } else { now };
    for (index, orc) in tribe.orcs.iter().enumerate() {
        let post = hall.post(index);
        canvas.stand(face(shot, tribe, index), post - vec2(0.0, 22.0));
        canvas.stand(
            pic("camp/desk", shot.frame(if shot.playback.is_playing() { 6.0 } else { 1.0 }, index)),
            post,
        );
        canvas.worker(index, Rect::from_min_size(post - vec2(30.0, 68.0), vec2(60.0, 68.0)));
        sak(canvas, orc, post + vec2(hall.spacing / 2.0, 0.0));
        for mark in 0..(usize::from(orc.confusion()) + 1).ilog2().min(4) as usize {
            canvas.put(
                pic("camp/query", shot.frame(3.0, mark)),
                post + vec2(-24.0 - 3.0 * (mark % 2) as f32, -64.0 + 9.0 * mark as f32),
            );
        }
    }
    canvas.vignette();
    for (index, orc) in tribe.orcs.iter().enumerate() {
        let chosen = shot.selected() == Some(index);
        canvas.tag(
            "plate",
            &if chosen { format!("> {} <", orc.name) } else { orc.name.to_string() },
            hall.post(index) + vec2(0.0, 8.0),
            shot.mood.signals.worker(index),
        );
    }
    speech(canvas, shot, &hall);
}

fn backdrop(canvas: &mut Canvas, shot: &Shot, hall: &Hall, orcs: usize) {
    for (column, row) in canvas.cells(Vec2::splat(32.0)) {
        let corner = pos2(column as f32, row as f32) * 32.0;
        let in_hall = row < 0 && corner.y + 64.0 > hall.bounds.top();
        canvas.tile(
            pic(if in_hall { "camp/wall" } else { "cave/rock" }, scatter(column, row, 0)),
            corner,
        );
        if row == 0 {
            canvas.tile(pic("camp/floor", scatter(column, row, 1)), corner);
        }
    }
    let view = canvas.view();
    for bay in (view.left() / hall.spacing).floor() as i32 - 1
        ..=(view.right() / hall.spacing).ceil() as i32
    {
        let x = bay as f32 * hall.spacing;
        canvas.put(
            pic("camp/banner", shot.frame(1.5, bay.unsigned_abs() as usize)),
            pos2(x + hall.spacing / 2.0, -RAFTERS + 12.0),
        );
        if (0..orcs as i32).contains(&bay) {
            canvas.glow(pos2(x, -44.0), 64.0, AMBER, 0.1);
        } else {
            let fire = pos2(x + if bay < 0 { 46.0 } else { -12.0 }, 0.0);
            canvas.glow(fire - vec2(0.0, 26.0), 60.0, MAGMA, 0.2);
            canvas.stand(
                pic("camp/prop", scatter(bay, 0, 2)),
                fire + vec2(if bay < 0 { -34.0 } else { 34.0 }, 0.0),
            );
            canvas.stand(pic("camp/brazier", shot.frame(8.0, bay.unsigned_abs() as usize)), fire);
            canvas.motes(
                Rect::from_min_size(fire - vec2(8.0, 80.0), vec2(16.0, 56.0)),
                6,
                GOLD,
                shot.mood.clock * 2.0 + bay as f32 + 99.0,
            );
        }
    }
}

fn face(shot: &Shot, tribe: &Tribe, index: usize) -> crate::game::theme::atlas::Pic {
    let sprite = |pose: &str| format!("orc{}/{pose}", index % 3);
    let lately = shot.echoes::<Orcish>().filter(|(age, _)| *age < 1.0);
    let deeds: Vec<_> = lately
        .chain(shot.events::<Orcish>().map(|event| (1.0, event)))
        .filter(|(_, event)| event.orc == index)
        .collect();
    if let Some((age, _)) = deeds.iter().find(|(_, event)| matches!(event.deed, Deed::Crashes(_))) {
        return pic_at(&sprite("crash"), age / 0.5);
    }
    let did = |wanted: fn(&Deed) -> bool, within: f32| {
        deeds.iter().any(|(age, event)| *age <= within && wanted(&event.deed))
    };
    let active = shot.playback.is_playing() || shot.phase() < 1.0;
    let (pose, rate) = match tribe.mood(index, &shot.station().ports) {
        _ if did(|deed| matches!(deed, Deed::Glares(..) | Deed::Complains(..)), 1.0) => {
            ("glare", 3.0)
        }
        _ if did(
            |deed| matches!(deed, Deed::Says { tone: Tone::Speech | Tone::Reply, .. }),
            0.35,
        ) =>
        {
            ("talk", 8.0)
        }
        Mood::Working => ("work", if active { 9.0 } else { 1.5 }),
        _ if tribe.orcs[index].confusion() > 2 => ("confused", 2.0),
        Mood::Listening | Mood::Compiling | Mood::Waiting => ("listen", 2.0),
        Mood::Idle => ("idle", 1.0),
    };
    pic(&sprite(pose), shot.frame(rate, index))
}

/// The top of the sak as a pile of slabs.
fn sak(canvas: &mut Canvas, orc: &Orc, floor: Pos2) {
    let hidden = orc.sak.len().saturating_sub(SLABS);
    let halves = if orc.tawka.width == Width::Bits32 { &[-11.0, 11.0][..] } else { &[0.0] };
    for (height, cell) in orc.sak[hidden..].iter().enumerate() {
        let (at, top) =
            (floor - vec2(0.0, 5.0 + 10.0 * height as f32), hidden + height + 1 == orc.sak.len());
        let slab = pic("camp/slab", 0).tinted(if top {
            Color32::from_rgb(255, 236, 180)
        } else {
            Color32::from_gray(205)
        });
        halves.iter().for_each(|&shift| canvas.put(slab, at + vec2(shift, 0.0)));
        if halves.len() > 1 {
            canvas.put(slab.cropped(Rect::from_min_size(pos2(8.0, 0.0), vec2(16.0, 10.0))), at);
        }
        canvas.engrave(&format!("{cell:x}"), at, Color32::from_rgb(0x5a, 0x22, 0x1e));
    }
    canvas.label(
        &if hidden > 0 { format!("sak +{hidden}") } else { "sak".into() },
        floor + vec2(0.0, 8.0),
        DIM,
    );
}

/// A line with its two horns, and the bytes that have not yet been heard at either end.
fn wire(canvas: &mut Canvas, shot: &Shot, hall: &Hall, line: usize, ends: &[End; 2]) {
    let horns = [hall.horn(line, &ends[0], &ends[1]), hall.horn(line, &ends[1], &ends[0])];
    let (left, right) = (horns[0].x.min(horns[1].x), horns[0].x.max(horns[1].x));
    for along in (0..(right - left) as usize).step_by(8) {
        canvas.put(pic("camp/wire", 0), pos2(left + along as f32 + 4.0, horns[0].y));
    }
    for (side, (end, &horn)) in ends.iter().zip(&horns).enumerate() {
        canvas.put(
            pic("camp/horn", usize::from(!end.unheard.is_empty())).flipped(horn.x == left),
            horn,
        );
        canvas.digits(end.port.into(), horn + vec2(0.0, 8.0), DIM);
        let said = |event: &crate::lang::orcish::Happening| match &event.deed {
            Deed::Says { port, bytes, .. }
                if (event.orc, *port) == (ends[1 - side].orc, ends[1 - side].port) =>
            {
                bytes.len()
            }
            _ => 0,
        };
        let (arrived, way) = (
            end.unheard.len().saturating_sub(shot.events::<Orcish>().map(said).sum()),
            (horns[1 - side] - horn).normalized(),
        );
        let room = ((right - left - 16.0) / 10.0) as usize
            / if ends[1 - side].unheard.is_empty() { 1 } else { 2 };
        for (place, &byte) in end.unheard.iter().enumerate().take(room.max(1)).rev() {
            let rest = horn + way * (13.0 + 10.0 * place as f32);
            let at = if place >= arrived {
                horns[1 - side].lerp(rest, ease(shot.phase()))
            } else {
                rest
            };
            canvas.put(
                pic("camp/byte", 0).tinted(if side == 0 {
                    Color32::from_gray(190)
                } else {
                    Color32::WHITE
                }),
                at,
            );
            if (0x20..0x7f).contains(&byte) {
                canvas.engrave(&char::from(byte).to_string(), at, INK);
            } else {
                canvas.label(&format!("{byte:x}"), at, CYAN);
            }
        }
    }
}

/// What each Orc hears or does in this turn, and what he has lately said to the player.
fn speech(canvas: &mut Canvas, shot: &Shot, hall: &Hall) {
    for event in shot.events::<Orcish>() {
        let above = hall.post(event.orc) - vec2(0.0, 79.0);
        match &event.deed {
            Deed::Hears { token, .. } => canvas.tag(
                "plate",
                &token.to_string(),
                above - vec2(26.0 * (1.0 - ease(shot.phase() * 2.0)), 0.0),
                TEXT,
            ),
            Deed::HearsComment { .. } => canvas.tag("plate", "\\ ... \\", above, DIM),
            Deed::Executes(cell) => canvas.tag("plate", cell, above, AMBER),
            _ => {}
        }
    }
    for (age, event) in shot.echoes::<Orcish>() {
        let fade = (3.0 * (1.5 - age)).clamp(0.0, 1.0);
        let drifting = hall.post(event.orc) + vec2(-26.0 - 34.0 * age, -44.0 - 30.0 * age);
        match &event.deed {
            Deed::Says { port: 0, tone: Tone::Speech, bytes, .. } => canvas.tag(
                "bubble",
                printable(bytes).trim_end(),
                drifting,
                INK.gamma_multiply(fade),
            ),
            Deed::Sees { port: 0, byte } if age < 0.5 => {
                let eye = hall.post(event.orc) - vec2(8.0, 48.0);
                canvas.tag(
                    "plate",
                    &format!("{byte:02x}"),
                    eye - vec2(60.0, 8.0) * (1.0 - ease(age / 0.5)),
                    CYAN,
                );
            }
            Deed::Crashes(_) | Deed::Complains(..) => {
                canvas.sign("WAGI!", drifting, shot.mood.signals.bad.gamma_multiply(fade))
            }
            Deed::Defines(name) => {
                canvas.spray(hall.post(event.orc) - vec2(0.0, 66.0), age / 0.8, 14, GOLD, 0);
                canvas.label(
                    &name.map_or("a grunt".into(), |name| format!("learns {name}")),
                    drifting,
                    GOLD.gamma_multiply(fade),
                );
            }
            _ => {}
        }
    }
}
