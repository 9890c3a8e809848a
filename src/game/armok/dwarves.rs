//! The dwarves: walking, working, dying, and making room for each other.

use std::collections::HashMap;

use bevy_egui::egui::{Color32, Pos2, Rect, pos2, vec2};

use super::{TILE, middle};
use crate::game::stage::{Canvas, Shot, ease};
use crate::game::theme::atlas::{Pic, pic, pic_at};
use crate::game::theme::palette::{DIM, GOLD, INK, TEXT};
use crate::lang::armok::{Armok, Death, Deed, Fortress, dwarf_name};
use crate::machine::Output;
use crate::puzzle::Notation;

/// The most dwarves drawn on one tile, living and dead; a label counts the rest.
const CROWD: usize = 5;
const GRAVES: usize = 2;
/// Seconds that a death takes.
const DYING: f32 = 1.1;

/// Where each dwarf who is drawn stands, and how many living ones each tile holds.
struct Places {
    x: HashMap<usize, f32>,
    crowds: HashMap<usize, usize>,
}

impl Places {
    fn new(
        fortress: &Fortress,
        view: Rect,
        selected: Option<usize>,
        dying: &HashMap<usize, f32>,
    ) -> Self {
        let mut tiles = HashMap::<usize, (Vec<usize>, usize, usize)>::new();
        for (index, dwarf) in fortress
            .dwarves
            .iter()
            .enumerate()
            .rev()
            .filter(|(_, dwarf)| view.x_range().contains(middle(dwarf.position)))
        {
            let (drawn, living, dead) = tiles.entry(dwarf.position).or_default();
            let (count, most) =
                if dwarf.death().is_none() { (living, CROWD) } else { (dead, GRAVES) };
            *count += 1;
            if *count <= most
                || selected == Some(index)
                || (dying.contains_key(&index) && drawn.len() < 2 * CROWD)
            {
                drawn.push(index);
            }
        }
        let mut x = HashMap::new();
        for (&tile, (drawn, living, _)) in &mut tiles {
            // The living walk over the remains, which would only clutter their tile.
            drawn.retain(|index| {
                *living == 0
                    || fortress.dwarves[*index].death().is_none()
                    || dying.contains_key(index)
                    || selected == Some(*index)
            });
            let gap = (24.0 / drawn.len() as f32).min(11.0);
            x.extend(drawn.iter().enumerate().map(|(place, &index)| {
                (index, middle(tile) + gap * (place as f32 - (drawn.len() - 1) as f32 / 2.0))
            }));
        }
        Self { x, crowds: tiles.into_iter().map(|(tile, (_, living, _))| (tile, living)).collect() }
    }
}

/// A dwarf who may get his name shown, and how many are on his tile.
pub struct Label {
    dwarf: usize,
    feet: Pos2,
    leftward: bool,
    rocks: i64,
    crowd: usize,
    tile: usize,
}

/// Returns the labels, which go in front of everything.
pub fn draw(canvas: &mut Canvas, shot: &Shot, before: &Fortress, now: &Fortress) -> Vec<Label> {
    let (view, phase) = (canvas.view().expand(2.0 * TILE), shot.phase());
    let deaths = shot.echoes::<Armok>().filter(|(_, event)| matches!(event.deed, Deed::Dies(_)));
    let dying: HashMap<_, _> = deaths.map(|(age, event)| (event.dwarf, age / DYING)).collect();
    let (from, to) = (
        Places::new(before, view, shot.selected(), &dying),
        Places::new(now, view, shot.selected(), &dying),
    );
    let acts = shot.events::<Armok>().filter(|event| {
        to.x.contains_key(&event.dwarf) && !matches!(event.deed, Deed::Switches { .. })
    });
    let deeds: HashMap<_, _> = acts.rev().map(|event| (event.dwarf, event.deed)).collect();
    let mut order: Vec<_> = to.x.keys().copied().collect();
    order.sort_by_key(|&index| {
        (
            shot.selected() == Some(index),
            now.dwarves[index].death().is_none(),
            std::cmp::Reverse(index),
        )
    });

    let mut labels = Vec::new();
    for index in order {
        let (dwarf, earlier) =
            (&now.dwarves[index], before.dwarves.get(index).unwrap_or(&now.dwarves[index]));
        let start = from.x.get(&index).copied().unwrap_or(middle(earlier.position));
        let feet = pos2(
            start
                + (to.x[&index] - start)
                    * if dwarf.position == earlier.position { ease(phase * 2.0) } else { phase },
            0.0,
        );
        let sprite = |action: &str| format!("dwarf{}/{action}", index % 6);
        let deed = deeds.get(&index).copied().filter(|_| phase < 1.0 || shot.playback.is_playing());
        let stepping = phase < 1.0 && dwarf.position != earlier.position;
        let leftward = dwarf.last == crate::lang::armok::Task::Left;
        let body = match (dwarf.death(), deed) {
            _ if stepping => pic(&sprite("walk"), (phase * 4.0) as usize).flipped(leftward),
            (Some(death), _) => {
                pic_at(&sprite(death.name()), dying.get(&index).copied().unwrap_or(1.0))
            }
            (None, Some(deed)) => at_task(&sprite, deed, phase, shot).flipped(leftward),
            (None, None) => pic(&sprite("idle"), shot.frame(1.6, index)).flipped(leftward),
        };
        let rocks = if phase < 0.55 { earlier.rocks } else { dwarf.rocks };
        if dwarf.death().is_none() {
            canvas.put(pic("shadow", 0), feet);
            if rocks > 0 {
                let sack = pic("dwarf/sack", usize::from(rocks > 7) + usize::from(rocks > 40))
                    .flipped(leftward);
                canvas.put(sack, feet + vec2(if leftward { 7.0 } else { -7.0 }, -10.0));
            }
        }
        canvas.stand(
            body,
            feet + vec2(
                0.0,
                if dwarf.death() == Some(Death::Magma) && !stepping { 4.0 } else { 0.0 },
            ),
        );
        canvas.worker(index, Rect::from_min_size(feet - vec2(9.0, 26.0), vec2(18.0, 26.0)));
        if let Some(deed) = deed {
            draw_effect(
                canvas,
                deed,
                feet,
                dwarf.position,
                phase,
                index as i32 + shot.playback.turn() as i32,
            );
        }
        if dwarf.death().is_none() || shot.selected() == Some(index) {
            let crowd = to.crowds[&dwarf.position];
            labels.push(Label { dwarf: index, feet, leftward, rocks, crowd, tile: dwarf.position });
        }
    }
    labels
}

fn at_task(sprite: &impl Fn(&str) -> String, deed: Deed, phase: f32, shot: &Shot) -> Pic {
    // Too fast to follow turn by turn, the work is shown by the clock.
    let progress = if phase < 1.0 { phase } else { (shot.mood.clock * 4.0).fract() };
    match deed {
        Deed::Walks { .. } => pic_at(&sprite("walk"), progress),
        Deed::Mines { .. } => pic_at(&sprite("mine"), progress),
        Deed::Dumps { dropped: true } | Deed::Appraises { dropped: true } => {
            pic_at(&sprite("dump"), progress)
        }
        Deed::Dumps { dropped: false } | Deed::AwaitsTrader => {
            pic(&sprite("idle"), shot.frame(1.6, 0))
        }
        _ => pic_at(&sprite("work"), progress),
    }
}

fn draw_effect(canvas: &mut Canvas, deed: Deed, feet: Pos2, tile: usize, phase: f32, seed: i32) {
    let struck = (phase - 0.5) * 2.0;
    let mut throw = |from: Pos2, to: Pos2, progress: f32| {
        if (0.0..1.0).contains(&progress) {
            canvas.put(
                pic("cave/stone", 0),
                from.lerp(to, progress) - vec2(0.0, 48.0 * progress * (1.0 - progress)),
            );
        }
    };
    match deed {
        Deed::Mines { got: true, .. } => {
            let face = pos2(middle(tile) + 19.0, -10.0);
            throw(face, feet + vec2(-7.0, -14.0), struck);
            canvas.puff("spark", face, struck);
            canvas.spray(face, struck, 4, GOLD, seed);
        }
        Deed::Dumps { dropped: true } | Deed::Appraises { dropped: true } => {
            let landing = pos2(middle(tile - 1), -3.0);
            throw(feet + vec2(-6.0, -14.0), landing, phase / 0.55);
            canvas.puff(if tile == 1 { "spark" } else { "dust" }, landing, struck);
        }
        _ => {}
    }
}

/// Each dwarf's load and, under the ceiling, his name; for a crowd, only its size.
pub fn draw_labels(canvas: &mut Canvas, shot: &Shot, mut labels: Vec<Label>) {
    if canvas.zoom() < 1.0 {
        return;
    }
    labels.sort_by_key(|label| (shot.selected() != Some(label.dwarf), label.dwarf));
    let mut taken: Vec<Rect> = Vec::new();
    for Label { dwarf, feet, leftward, rocks, crowd, tile } in labels {
        let chosen = shot.selected() == Some(dwarf);
        if rocks > 0 && (crowd < 3 || chosen) {
            canvas.tag(
                "plate",
                &rocks.to_string(),
                feet + vec2(if leftward { 11.0 } else { -11.0 }, -20.0),
                GOLD,
            );
        }
        let (text, x, colour) = if crowd > 2 && !chosen {
            (format!("x{crowd}"), middle(tile), TEXT)
        } else {
            (dwarf_name(dwarf), feet.x, shot.mood.signals.worker(dwarf))
        };
        let size = canvas.label_size(&text) * vec2(1.1, 1.35);
        let rows = if crowd > 2 { 1 } else { 2 };
        let spots = (0..rows)
            .map(|row| Rect::from_center_size(pos2(x, -53.0 - (size.y + 0.5) * row as f32), size));
        if let Some(spot) =
            spots.into_iter().find(|spot| !taken.iter().any(|other| other.intersects(*spot)))
        {
            canvas.tag("plate", &text, spot.center(), colour);
            taken.push(spot);
        }
        if chosen {
            canvas.pointer(feet - vec2(0.0, 27.0), Color32::WHITE, shot.mood.clock);
        }
    }
}

/// What has just happened and deserves more than a turn on screen: trades, building, broken walls.
pub fn draw_news(canvas: &mut Canvas, shot: &Shot, fortress: &Fortress) {
    let mut epitaphs: Vec<Rect> = Vec::new();
    for (age, event) in shot.echoes::<Armok>() {
        let Some(x) = fortress.dwarves.get(event.dwarf).map(|dwarf| middle(dwarf.position)) else {
            continue;
        };
        let show = |notation: Notation, value| {
            if shot.level().is_sandbox() { Notation::Text } else { notation }
                .show(&Output::Number(value))
        };
        let rising = pos2(x + 16.0 * (age * 2.0).min(2.0), -58.0 - 22.0 * age);
        let fade = (3.0 * (1.5 - age)).clamp(0.0, 1.0);
        match event.deed {
            Deed::Sells(rocks) => {
                canvas.glow(rising, 16.0, GOLD, 0.3 * fade);
                canvas.tag(
                    "bubble",
                    &show(shot.level().output_as, rocks),
                    rising,
                    INK.gamma_multiply(fade),
                );
            }
            Deed::Buys(_) => canvas.spray(pos2(x, -34.0), age / 0.6, 8, GOLD, event.dwarf as i32),
            Deed::Calls { routine, .. } if age < 0.35 => {
                canvas.label(&format!("#{routine}"), pos2(x + 12.0, -38.0 - 10.0 * age), TEXT)
            }
            Deed::Builds(_) | Deed::Removes(_) | Deed::Raises(_) if age < 0.5 => {
                canvas.puff("burst", pos2(x, -20.0), age / 0.5);
                canvas.spray(pos2(x, -24.0), age / 0.5, 10, GOLD, event.dwarf as i32);
            }
            Deed::Mines { broke: true, .. } => {
                (0..4).for_each(|puff| {
                    canvas.puff("dust", pos2(x + TILE, -8.0 - 15.0 * puff as f32), age / 0.6)
                });
                canvas.spray(pos2(x + TILE, -30.0), age / 0.8, 18, DIM, event.dwarf as i32);
            }
            Deed::Dies(death) => {
                let epitaph = Rect::from_center_size(
                    pos2(x, -34.0 - 4.0 * age),
                    canvas.label_size(death.name()) * 1.2,
                );
                if !epitaphs.iter().any(|other| other.intersects(epitaph)) {
                    canvas.tag("plate", death.name(), epitaph.center(), TEXT.gamma_multiply(fade));
                    epitaphs.push(epitaph);
                }
            }
            _ => {}
        }
    }
}
