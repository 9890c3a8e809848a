//! What is painted under the text (workers, problems, matches), and what hovering over it says.

use std::ops::Range;

use bevy_egui::egui::{Color32, Pos2, Rect, Response, Shape, Stroke, StrokeKind, Ui, pos2};

use super::Page;
use super::laid::Laid;
use crate::game::theme::palette::{GOLD, Signals, TEXT};
use crate::game::theme::{prose, sentence};

fn squiggle(under: Rect, colour: Color32) -> Shape {
    let points = (0..=(under.width() / 2.0) as usize)
        .map(|n| pos2(under.left() + 2.0 * n as f32, under.bottom() - 1.0 - 2.0 * (n % 2) as f32));
    Shape::line(points.collect(), Stroke::new(1.2, colour))
}

pub fn paint(
    ui: &Ui,
    origin: Pos2,
    laid: &Laid,
    page: &Page,
    matches: impl Iterator<Item = Range<usize>>,
) -> Shape {
    let (signals, clip) = (Signals::of(ui.ctx()), ui.clip_rect());
    let visible = &laid.in_view;
    let rects = |bytes: Range<usize>| {
        let in_view = bytes.start <= visible.end && bytes.end >= visible.start;
        in_view
            .then(|| laid.rects(bytes).map(|rect| rect.translate(origin.to_vec2())))
            .into_iter()
            .flatten()
    };
    let mut shapes: Vec<_> = matches
        .flat_map(rects)
        .map(|rect| Shape::rect_filled(rect, 2.0, GOLD.gamma_multiply(0.3)))
        .collect();
    let mut marked = std::collections::HashSet::new();
    for place in page.places.iter().filter(|place| marked.insert(place.span) || place.selected) {
        let colour = signals.worker(place.worker);
        let edge = if place.selected {
            Stroke::new(2.0, Color32::WHITE)
        } else {
            Stroke::new(1.0, colour)
        };
        for rect in rects(place.span.range()) {
            if place.selected || page.places.len() == 1 {
                shapes.push(Shape::rect_filled(
                    rect.with_min_x(origin.x - 6.0).with_max_x(clip.right()),
                    0.0,
                    colour.gamma_multiply(0.08),
                ));
            }
            shapes.extend([
                Shape::rect_filled(rect, 2.0, colour.gamma_multiply(0.3)),
                Shape::rect_stroke(rect, 2.0, edge, StrokeKind::Outside),
            ]);
        }
    }
    for (problem, colour) in laid
        .warnings
        .iter()
        .map(|warning| (warning, GOLD))
        .chain(page.error.iter().map(|error| (error, signals.bad)))
    {
        shapes.extend(
            problem
                .span
                .into_iter()
                .flat_map(|span| rects(span.range()))
                .map(|rect| squiggle(rect, colour)),
        );
    }
    Shape::Vec(shapes)
}

/// Explains what is under the pointer. Returns the worker there, if it was clicked.
pub fn point(response: Response, origin: Pos2, laid: &Laid, page: &Page) -> Option<usize> {
    if response.changed() {
        let now = response.ctx.input(|input| input.time);
        response.ctx.data_mut(|data| data.insert_temp(response.id, now));
    }
    let offset = laid.offset_at(response.hover_pos()? - origin).filter(|_| !response.dragged())?;
    let here: Vec<_> = page.places.iter().filter(|place| place.span.contains(offset)).collect();
    let clicked = response.clicked();
    // Help reads the whole text, so it waits until the pointer rests, and is then remembered.
    let (ctx, key) =
        (response.ctx.clone(), (offset, std::sync::Arc::as_ptr(&laid.galley) as usize));
    let cached = ctx
        .data(|data| data.get_temp::<((usize, usize), Option<String>)>(response.id))
        .filter(|cached| cached.0 == key);
    let help = match cached {
        Some((_, help)) => help,
        None if ctx.input(|input| input.pointer.is_still()) => {
            let help = page.setup.language().help(laid.text(), offset);
            ctx.data_mut(|data| data.insert_temp(response.id, (key, help.clone())));
            help
        }
        None => None,
    };
    let problems = page
        .error
        .iter()
        .chain(&laid.warnings)
        .filter(|problem| problem.span.is_some_and(|span| span.contains(offset)));
    let mut lines: Vec<_> = problems
        .map(|problem| (sentence(&problem.message), GOLD))
        .chain(help.map(|help| (help, TEXT)))
        .collect();
    if !here.is_empty() {
        let names: Vec<_> = here.iter().take(8).map(|place| place.name.as_str()).collect();
        lines.push((
            format!("Here: {}{}", names.join(", "), if here.len() > 8 { " and more" } else { "" }),
            TEXT,
        ));
    }
    // A pointer left lying on the text must not cover what is being typed.
    let typed = ctx.data(|data| data.get_temp::<f64>(response.id)).unwrap_or(f64::MIN);
    let typing =
        ctx.input(|input| input.time - f64::from(input.pointer.time_since_last_movement()) < typed);
    if !lines.is_empty() && !typing {
        response.on_hover_ui_at_pointer(|ui| {
            ui.set_max_width(380.0);
            lines.iter().for_each(|(line, colour)| _ = ui.label(prose(line, *colour)));
        });
    }
    let next = here.iter().position(|place| place.selected).map_or(0, |at| (at + 1) % here.len());
    here.get(next).filter(|_| clicked).map(|place| place.worker)
}
