//! The rock, the tunnel, its piles and its workshops.

use bevy_egui::egui::{Rect, Vec2, pos2, vec2};

use super::{HEIGHT, TILE, middle};
use crate::game::stage::{Canvas, Shot, scatter};
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{AMBER, CYAN, DIM, GOLD, INK, LEAF, MAGMA, TEXT, VIOLET};
use crate::lang::armok::{Armok, Deed, Fortress, Tile};
use crate::lang::{Goal, Setup};

/// The open tiles that are in view, the magma aside.
fn in_view<'a>(
    canvas: &Canvas,
    fortress: &'a Fortress,
) -> impl Iterator<Item = (usize, &'a Tile)> + Clone + use<'a> {
    let (first, last) = (
        (canvas.view().left() / TILE - 2.0).max(1.0) as usize,
        (canvas.view().right() / TILE + 2.0) as usize,
    );
    (first..fortress.cave.len().min(last + 1)).map(|index| (index, &fortress.cave[index]))
}

/// Everything behind the dwarves.
pub fn draw(canvas: &mut Canvas, shot: &Shot, fortress: &Fortress) {
    rock(canvas, fortress.cave.len() as i32);
    let tiles = in_view(canvas, fortress);
    let (view, wall) = (canvas.view(), fortress.cave.len() as f32 * TILE);
    canvas.tile(pic("cave/back", 1), pos2(0.0, -HEIGHT));
    for (index, _) in tiles.clone() {
        let (left, look) = (index as f32 * TILE, scatter(index as i32, 0, 1));
        canvas.tile(pic("cave/back", look), pos2(left, -HEIGHT));
        canvas.tile(pic("cave/floor", look / 7), pos2(left, 0.0));
        canvas.tile(
            pic(if index % 3 == 1 { "cave/beam" } else { "cave/ceiling" }, look / 31),
            pos2(left, -HEIGHT),
        );
        if index % 3 == 1 {
            canvas.put(pic("cave/torch", shot.frame(8.0, index)), pos2(middle(index), -44.0));
        } else if index % 6 == 3 {
            canvas.put(pic("cave/banner", shot.frame(1.5, index)), pos2(middle(index), -46.0));
        }
    }
    canvas.tile(
        pic("cave/back", 0).cropped(Rect::from_min_size(pos2(0.0, 0.0), vec2(10.0, HEIGHT))),
        pos2(wall, -HEIGHT),
    );
    canvas.tile(pic("cave/face", fortress.cave.len()), pos2(wall, -HEIGHT));
    for row in (view.top() / TILE).floor() as i32..0 {
        canvas.put(
            pic("cave/magma-fall", shot.frame(8.0, 0)),
            pos2(12.0, (row as f32 + 0.5) * TILE + 4.0),
        );
    }
    for (index, _) in tiles.clone().filter(|(index, _)| index % 3 == 1) {
        canvas.glow(
            pos2(middle(index), -42.0),
            58.0,
            AMBER,
            0.2 + 0.012 * (scatter(index as i32, shot.frame(6.0, 0) as i32, 2) % 3) as f32,
        );
    }
    canvas.glow(pos2(middle(0), -8.0), 84.0, MAGMA, 0.3);

    let working = |event: &crate::lang::armok::Happening| {
        let at_work = !matches!(
            event.deed,
            Deed::Switches { .. }
                | Deed::Walks { .. }
                | Deed::Mines { .. }
                | Deed::Dumps { .. }
                | Deed::Dies(_)
        );
        fortress.dwarves.get(event.dwarf).filter(|_| at_work).map(|dwarf| dwarf.position)
    };
    let worked: Vec<_> = shot
        .echoes::<Armok>()
        .filter(|(age, _)| *age < 0.4)
        .filter_map(|(_, event)| working(event))
        .collect();
    for (index, tile) in tiles {
        let floor = pos2(middle(index), 0.0);
        if let Some(workshop) = tile.workshop {
            let frame = if worked.contains(&index) {
                2 + shot.frame(8.0, 0) % 2
            } else {
                shot.frame(1.5, index) % 2
            };
            canvas.stand(pic(&format!("shop/{}", workshop.name()), frame), floor);
        }
        if let Some(size) =
            [1, 2, 3, 5, 10, 20, 40, 60].iter().rposition(|&least| tile.rocks >= least)
        {
            canvas.stand(pic("cave/pile", size), floor);
        }
    }
}

/// The mountain around the tunnel, with what lies buried in it.
fn rock(canvas: &mut Canvas, wall: i32) {
    for (column, row) in canvas.cells(Vec2::splat(TILE)) {
        canvas.tile(
            pic("cave/rock", scatter(column, row, 0)),
            pos2(column as f32, row as f32) * TILE,
        );
    }
    // Pockets lie on a coarser grid, and relics wherever there is no pocket.
    let pocket = vec2(5.0 * TILE, 2.0 * TILE);
    let has_pocket = |column: i32, row: i32| {
        !(-1..=0).contains(&row)
            && column != 0
            && scatter(column, row, 3) % 5 < if (-2..=1).contains(&row) { 3 } else { 2 }
    };
    for (column, row) in canvas.cells(pocket).filter(|&(column, row)| has_pocket(column, row)) {
        let (kind, centre) = (
            scatter(column, row, 4) % 4,
            pos2(
                (column as f32 + 0.5) * pocket.x,
                (row as f32 + 0.5) * pocket.y + if row > 0 { -30.0 } else { -6.0 },
            ),
        );
        canvas.put(pic("cave/pocket", kind), centre);
        canvas.glow(centre, 44.0, [LEAF, CYAN, VIOLET, AMBER][kind], 0.06);
    }
    for (column, row) in canvas.cells(Vec2::splat(TILE)) {
        let clear = (!(-2..=0).contains(&row) || !(-1..=wall).contains(&column))
            && column != 0
            && !has_pocket(
                column.div_euclid(5),
                if row > 0 { (row + 1) / 2 } else { row.div_euclid(2) },
            );
        if clear
            && scatter(column, row, 5).is_multiple_of(if (-3..=0).contains(&row) { 4 } else { 8 })
        {
            canvas.tile(
                pic("cave/relic", scatter(column, row, 6)).faded(0.8),
                pos2(column as f32, row as f32) * TILE,
            );
        }
    }
}

/// What stands in front of the dwarves: the magma, the jail's bars and a flood.
pub fn draw_front(canvas: &mut Canvas, shot: &Shot, fortress: &Fortress) {
    let flow = shot.frame(5.0, 0);
    for row in 0..=(canvas.view().bottom() / TILE) as i32 {
        canvas.tile(
            pic(if row == 0 { "cave/magma" } else { "cave/magma-deep" }, flow),
            pos2(0.0, row as f32 * TILE),
        );
    }
    canvas.motes(
        Rect::from_min_max(pos2(0.0, -70.0), pos2(44.0, 2.0)),
        14,
        GOLD,
        shot.mood.clock * 2.0,
    );
    let tiles = in_view(canvas, fortress);
    for (index, _) in tiles.clone().filter(|(_, tile)| tile.prisoner.is_some()) {
        canvas.stand(pic("shop/bars", 0), pos2(middle(index), 0.0));
    }
    if let Some((age, _)) = shot.echoes::<Armok>().find(|(_, event)| event.deed == Deed::PullsLever)
    {
        let depth =
            (TILE * 1.3 * (age / 1.6 * std::f32::consts::PI).sin()).clamp(0.0, TILE).round();
        for index in std::iter::once(0).chain(tiles.map(|(index, _)| index)) {
            canvas.stand(
                pic("cave/water", flow)
                    .cropped(Rect::from_min_size(pos2(0.0, 0.0), vec2(TILE, depth))),
                pos2(middle(index), 3.0),
            );
        }
    }
}

/// Under each tile, the rocks on it and its number, ringed if a goal speaks of it.
pub fn draw_labels(canvas: &mut Canvas, shot: &Shot, fortress: &Fortress) {
    if canvas.zoom() < 1.0 {
        return;
    }
    if let Setup::Armok(setup) = &shot.level().parts[shot.part].language {
        let expected = &shot.playback.now().case.expected;
        for goal in &setup.goals {
            let colour =
                if goal.is_met(fortress, expected) { shot.mood.signals.good } else { GOLD };
            for tile in goal.tiles(expected).take(32) {
                canvas.put(
                    pic("select", shot.frame(2.0, 0)).tinted(colour),
                    pos2(middle(tile), 26.0),
                );
                canvas.digits(tile as i64, pos2(middle(tile), 26.0), DIM);
            }
        }
    }
    canvas.digits(0, pos2(middle(0), 26.0), TEXT);
    for (index, tile) in in_view(canvas, fortress) {
        canvas.digits(index as i64, pos2(middle(index), 26.0), DIM);
        if tile.rocks > 0 {
            let count = if tile.rocks < 100_000 {
                tile.rocks.to_string()
            } else {
                format!("{}k", tile.rocks / 1000)
            };
            canvas.tag("bubble", &count, pos2(middle(index), 13.0), INK);
        }
    }
}
