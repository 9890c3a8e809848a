//! What hovering over the text says.

use std::sync::Arc;

use bevy_egui::egui::{Color32, Galley, Pos2, Response};

use super::layout::TextLayout;
use super::{Page, Place};
use crate::game::theme::palette::{GOLD, TEXT};
use crate::game::theme::{prose, sentence};

const WIDTH: f32 = 380.0;
const MOST_NAMES: usize = 8;

/// Help reads the whole text, so it waits until the pointer rests, and is then remembered.
struct Help {
    offset: usize,
    galley: Arc<Galley>,
    text: Option<String>,
}

#[derive(Default)]
pub struct Hover {
    help: Option<Help>,
    /// By egui's clock.
    typed_at: Option<f64>,
}

impl Hover {
    /// Explains what is under the pointer. Returns the worker there, if it was clicked.
    pub fn show(
        &mut self,
        response: Response,
        origin: Pos2,
        layout: &TextLayout,
        page: &Page,
    ) -> Option<usize> {
        let now = response.ctx.input(|input| input.time);
        if response.changed() {
            self.typed_at = Some(now);
        }
        let offset =
            layout.offset_at(response.hover_pos()? - origin).filter(|_| !response.dragged())?;
        self.help
            .take_if(|help| help.offset != offset || !Arc::ptr_eq(&help.galley, &layout.galley));
        if self.help.is_none() && response.ctx.input(|input| input.pointer.is_still()) {
            let text = page.setup.language().help(layout.text(), offset);
            self.help = Some(Help { offset, galley: layout.galley.clone(), text });
        }

        let here: Vec<&Place> =
            page.places.iter().copied().filter(|place| place.span.contains(offset)).collect();
        let problems = page.error.iter().chain(&layout.warnings);
        let problems =
            problems.filter(|problem| problem.span.is_some_and(|span| span.contains(offset)));
        let mut lines: Vec<(String, Color32)> =
            problems.map(|problem| (sentence(&problem.message), GOLD)).collect();
        let help = self.help.as_ref().and_then(|help| help.text.clone());
        lines.extend(help.into_iter().chain(who_is_here(&here)).map(|line| (line, TEXT)));

        // A pointer left lying on the text must not cover what is being typed.
        let moved_at =
            now - f64::from(response.ctx.input(|input| input.pointer.time_since_last_movement()));
        let is_typing = self.typed_at.is_some_and(|typed_at| typed_at > moved_at);
        let is_clicked = response.clicked();
        if !lines.is_empty() && !is_typing {
            response.on_hover_ui_at_pointer(|ui| {
                ui.set_max_width(WIDTH);
                for (line, colour) in &lines {
                    ui.label(prose(line, *colour));
                }
            });
        }
        let next =
            here.iter().position(|place| place.selected).map_or(0, |at| (at + 1) % here.len());
        here.get(next).filter(|_| is_clicked).map(|place| place.worker)
    }
}

fn who_is_here(places: &[&Place]) -> Option<String> {
    let names: Vec<_> =
        places.iter().take(MOST_NAMES).map(|place| place.name.to_string()).collect();
    let more = if places.len() > MOST_NAMES { " and more" } else { "" };
    (!names.is_empty()).then(|| format!("Here: {}{more}", names.join(", ")))
}
