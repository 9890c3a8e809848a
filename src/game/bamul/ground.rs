//! Floor, bedrock, ore, sites and the routes taken.

use bevy_egui::egui::{Color32, Rect, Vec2, pos2, vec2};

use super::{SQUARE, centre, spot};
use crate::game::stage::{Canvas, Shot, scatter};
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{CYAN, INK, TEXT, VIOLET};
use crate::lang::bamul::{Mine, Spot};

const FLOOR_LIGHT: Color32 = Color32::from_rgb(0x9c, 0xc8, 0xe0);

pub fn draw(canvas: &mut Canvas, shot: &Shot, mine: &Mine) {
    let is_floor = |column, row| spot(column, row).is_some_and(|spot| mine.ground.is_floor(spot));
    let corner = |column: i32, row: i32| pos2(column as f32, row as f32) * SQUARE;
    // The mountain beyond the workings is the same rock as the dwarves dig.
    for (column, row) in canvas.cells(Vec2::splat(2.0 * SQUARE)) {
        if (0..4).any(|quarter| !is_floor(2 * column + quarter % 2, 2 * row + quarter / 2)) {
            canvas.tile(pic("cave/rock", scatter(column, row, 0)), corner(2 * column, 2 * row));
        }
    }
    let mut lamps = Vec::new();
    for (column, row) in canvas.cells(Vec2::splat(SQUARE)) {
        let (at, look) = (corner(column, row), scatter(column, row, 1));
        if is_floor(column, row) {
            canvas.tile(pic("grid/floor", look), at);
            // A faint chequer, by which squares can be counted.
            if (column + row) % 2 == 0 {
                canvas.fill(
                    Rect::from_min_size(at, Vec2::splat(SQUARE)),
                    FLOOR_LIGHT.gamma_multiply(0.022),
                );
            }
            if look.is_multiple_of(7) {
                canvas.tile(pic("grid/clutter", look / 7), at);
            }
            if !is_floor(column, row - 1) {
                canvas.fill(Rect::from_min_size(at, vec2(SQUARE, 3.0)), INK.gamma_multiply(0.55));
            }
        } else if (0..9).any(|near| is_floor(column + near % 3 - 1, row + near / 3 - 1)) {
            let sides = [(0, -1), (1, 0), (0, 1), (-1, 0)].into_iter().enumerate();
            canvas.tile(
                pic(
                    "grid/bedrock",
                    sides
                        .map(|(bit, (x, y))| usize::from(!is_floor(column + x, row + y)) << bit)
                        .sum(),
                ),
                at,
            );
            lamps.extend(
                (is_floor(column, row + 1) && (column + 2 * row) % 5 == 2)
                    .then_some(at + vec2(8.0, 6.0)),
            );
        }
    }
    for lamp in lamps {
        canvas.glow(lamp + vec2(0.0, 12.0), 40.0, CYAN, 0.18);
        canvas.put(pic("grid/lamp", shot.frame(1.5, lamp.x as usize)), lamp);
    }
    trails(canvas, shot, mine);
    for spot in canvas.cells(Vec2::splat(SQUARE)).filter_map(|(column, row)| spot(column, row)) {
        contents(canvas, shot, mine, spot);
    }
}

fn trails(canvas: &mut Canvas, shot: &Shot, mine: &Mine) {
    let view = canvas.view();
    let walkers = mine
        .units
        .iter()
        .enumerate()
        .filter(|(index, unit)| unit.own || shot.selected() == Some(*index));
    for (index, unit) in
        walkers.filter(|(_, unit)| view.expand(200.0).contains(centre(unit.at))).take(16)
    {
        let route = unit.trail.iter().zip(unit.trail.iter().skip(1).chain([&unit.at]));
        for (age, (&from, &to)) in route.collect::<Vec<_>>().into_iter().rev().enumerate() {
            let tread = pic("grid/tread", 0)
                .tinted(shot.mood.signals.worker(index))
                .faded(0.45 - age as f32 * 0.008);
            (0..2).for_each(|half| {
                canvas.put(tread, centre(from).lerp(centre(to), half as f32 / 2.0))
            });
        }
    }
}

fn contents(canvas: &mut Canvas, shot: &Shot, mine: &Mine, spot: Spot) {
    let (at, square) = (centre(spot), mine.ground.square(spot));
    if let Some(&visited) = mine.visited.get(&spot) {
        canvas.put(
            pic("grid/target", shot.frame(2.0, 0)).faded(if visited { 0.25 } else { 0.9 }),
            at,
        );
    }
    for (material, _) in square.deposits.kinds() {
        let glints = shot.frame(4.0, scatter(spot.x.into(), spot.y.into(), 2)).is_multiple_of(9);
        if material.is_rare() {
            canvas.glow(at, 14.0, VIOLET, 0.2);
        }
        canvas.put(pic(&format!("ore/{}", material.number()), glints.into()), at);
    }
    if let Some(site) = mine.sites.get(&spot) {
        canvas.put(
            pic(
                "grid/site",
                (4 * u64::from(site.stages_done) / u64::from(site.stages.max(1))).min(3) as usize,
            ),
            at,
        );
    }
    let pieces = square
        .loose
        .kinds()
        .flat_map(|(material, count)| std::iter::repeat_n(material, count.min(2) as usize));
    for (place, material) in pieces.take(4).enumerate() {
        canvas.put(
            pic(&format!("loose/{}", material.number()), 0),
            at + [vec2(-3.0, 3.0), vec2(3.0, 2.0), vec2(0.0, -3.0), vec2(-4.0, -2.0)][place],
        );
    }
    let count = square.deposits.total().max(square.loose.total());
    if count > 1 && canvas.zoom() >= 2.0 {
        canvas.label(&count.min(99).to_string(), at + vec2(4.0, 5.0), TEXT);
    }
}
