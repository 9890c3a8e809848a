//! Lays out a level's scenes side by side, with the pipes between them.

use bevy_egui::egui::{Pos2, Rect, pos2, vec2};

use super::{Canvas, Lens, Mood, Shot};
use crate::game::theme::atlas::{emblem, pic};
use crate::game::theme::palette::{self, INK, TEXT};
use crate::game::workbench::Playback;
use crate::game::workforce::{self, Workforce};
use crate::puzzle::Level;

/// One part of a level as the game shows it.
pub struct Crew {
    pub workforce: Box<dyn Workforce>,
    pub lens: Lens,
}

impl Crew {
    pub fn for_level(level: &Level) -> Vec<Self> {
        let crew = |part: &crate::puzzle::PartSpec| Self {
            workforce: workforce::hire(part.language.language()),
            lens: Lens::default(),
        };
        level.parts.iter().map(crew).collect()
    }
}

/// Draws the whole moment into `area` of the screen. `elapsed` is the seconds since the last call.
pub fn compose(
    canvas: &mut Canvas,
    crews: &mut [Crew],
    playback: &Playback,
    area: Rect,
    mood: Mood,
    elapsed: f32,
) {
    let scale = (area.height() / 420.0).round().max(1.0);
    let linked = crews.len() > 1;
    // The pipes run through a gallery: between two rows of scenes, or under a single one.
    let (columns, rows) =
        if crews.len() > 2 { (crews.len().div_ceil(2), 2) } else { (crews.len(), 1) };
    let gallery_height = if linked { 40.0 * scale } else { 0.0 };
    let height = ((area.height() - gallery_height) / rows as f32).floor();
    let gallery =
        Rect::from_min_size(area.min + vec2(0.0, height), vec2(area.width(), gallery_height));
    let count = crews.len();
    for (part, crew) in crews.iter_mut().enumerate() {
        let (top, column, across) = if part < columns {
            (area.top(), part, columns)
        } else {
            (gallery.bottom(), part - columns, count - columns)
        };
        let edge = |column: usize| {
            (area.left() + (area.width() + 3.0) * column as f32 / across as f32).round()
        };
        let viewport =
            Rect::from_min_max(pos2(edge(column), top), pos2(edge(column + 1) - 3.0, top + height));
        let shot = Shot { playback, part, mood };
        crew.lens.track(
            &crew.workforce.frame(&shot, viewport.size()),
            viewport,
            if mood.calm { f32::INFINITY } else { elapsed },
        );
        canvas.aim(part, viewport, crew.lens.centre, crew.lens.zoom);
        crew.workforce.draw(&shot, canvas);
    }
    if linked {
        canvas.aim(0, gallery, gallery.center() / scale, scale);
        canvas.large_print();
        draw_gallery(canvas, &Shot { playback, part: 0, mood });
    }
}

/// Each part's name plate, strung along the gallery in order, and the pipes from one to the next.
fn draw_gallery(canvas: &mut Canvas, shot: &Shot) {
    let (view, level, simulation) = (canvas.view(), shot.level(), &shot.playback.now().simulation);
    for (column, row) in canvas.cells(vec2(32.0, 32.0)) {
        let rock = pic("cave/rock", super::scatter(column, row, 0));
        canvas.tile(rock, pos2(32.0 * column as f32, 32.0 * row as f32));
    }
    canvas.fill(view, INK.gamma_multiply(0.5));
    let post = |part: usize| {
        pos2(
            view.left() + view.width() * (part as f32 + 0.5) / level.parts.len() as f32,
            view.center().y,
        )
    };
    let lane = |from: usize, to: usize| {
        let shared = simulation.pipes.iter().any(|&(from, to)| to != from + 1);
        vec2(
            0.0,
            if !shared {
                3.0
            } else if to == from + 1 {
                -5.0
            } else {
                13.0
            },
        )
    };
    for &(from, to) in simulation.pipes.iter() {
        let flowing = shot.phase() < 1.0
            && shot.playback.journal().written.iter().any(|written| written.0 == from);
        let (left, right) = (post(from.min(to)), post(from.max(to)));
        for length in (0..(right.x - left.x) as usize).step_by(16) {
            let pipe =
                pic("pipe", if flowing { shot.frame(12.0, 0) } else { 0 }).flipped(to < from);
            canvas.put(pipe, left + lane(from, to) + vec2(length as f32 + 8.0, 0.0));
        }
    }
    for &(from, to) in simulation.pipes.iter() {
        draw_traffic(
            canvas,
            shot,
            (from, to),
            (post(from) + lane(from, to), post(to) + lane(from, to)),
        );
    }
    for (index, part) in level.parts.iter().enumerate() {
        let language = part.language.language().name();

        let text = format!("   {}", part.name);
        canvas.fill(
            Rect::from_center_size(post(index), vec2(canvas.label_size(&text).x + 10.0, 38.0)),
            palette::accent(language),
        );
        canvas.fill(
            Rect::from_center_size(post(index), vec2(canvas.label_size(&text).x + 8.0, 36.0)),
            palette::PANEL,
        );
        canvas.label(&text, post(index), palette::accent(language));
        canvas
            .put(emblem(language), post(index) - vec2(canvas.label_size(&text).x / 2.0 - 7.0, 0.0));
    }
}

/// The values in one pipe: those waiting at its far end, and any on their way there in this turn.
fn draw_traffic(
    canvas: &mut Canvas,
    shot: &Shot,
    (from, to): (usize, usize),
    (start, end): (Pos2, Pos2),
) {
    let ports = &shot.playback.now().simulation.parts[to].ports;
    let direction = vec2((end.x - start.x).signum(), 0.0);
    let (start, mouth) = (start + direction * 40.0, end - direction * 62.0);
    let arriving =
        shot.playback.journal().written.iter().filter(|written| written.0 == from).count();
    let room = (((mouth.x - start.x).abs() / 26.0) as usize).max(1);
    canvas.tag("plate", if to < from { "<" } else { ">" }, start.lerp(mouth, 0.1), TEXT);
    for (place, value) in ports.input.since(ports.taken).take(room).enumerate() {
        let rest = mouth - direction * 26.0 * place as f32;
        let new = ports.taken + place + arriving >= ports.input.len();
        let at = if new { start.lerp(rest, super::ease(shot.phase())) } else { rest };
        let behind = ports.input.len() - ports.taken - place;
        let text =
            if place + 1 == room && behind > 1 { format!("+{behind}") } else { value.to_string() };
        canvas.glow(at, 14.0, palette::VIOLET, 0.5);
        canvas.put(pic("capsule", 0), at);
        canvas.tag("bubble", &text, at - vec2(0.0, 9.0), INK);
    }
}
