//! Orcish in the game: Orcs at their posts, and a console for each.

mod camp;
mod console;
mod panels;

use bevy_egui::egui::{Rect, Ui, Vec2, pos2, vec2};

use super::sound::Cue;
use super::stage::{Canvas, Framing, Shot, Subject};
use super::theme::palette::TEXT;
use super::theme::prose;
use super::workforce::{Desk, Workforce};
use crate::lang::orcish::{self, Orcish, Width, hex};
use crate::lang::{AnyEvent, Registered, Setup};

/// Bytes as text, with any that an Orc would not hear in hex.
fn printable(bytes: &[u8]) -> String {
    bytes
        .iter()
        .map(|&byte| {
            if (0x20..0x7f).contains(&byte) {
                char::from(byte).to_string()
            } else {
                format!("<{byte:x}>")
            }
        })
        .collect()
}

/// The Orc as he was at turn 0, if the level keeps what he knew then from the player.
fn secretive<'a>(desk: &'a Desk, index: usize) -> Option<&'a orcish::Orc> {
    let start = desk.playback.history.nearest(0);
    let Setup::Orcish(setup) = &start.level.parts[desk.part].language else { return None };
    Orcish::machine(&start.simulation.parts[desk.part].machine)?
        .orcs
        .get(index)
        .filter(|_| setup.orcs[index].hidden)
}

#[derive(Default)]
pub struct Orcs {
    console: console::Console,
}

impl Workforce for Orcs {
    fn restart(&mut self) {
        self.console.restart();
    }

    fn pace(&self) -> f32 {
        7.0
    }

    fn frame(&mut self, shot: &Shot, view: Vec2) -> Framing {
        let Some((_, tribe)) = shot.machines::<Orcish>() else {
            return Framing { bounds: Rect::ZERO, focus: pos2(0.0, 0.0), room: vec2(1.0, 1.0) };
        };
        let hall = camp::Hall::new(tribe);
        let focus = shot.selected().map_or(hall.bounds.center(), |orc| hall.post(orc));
        // With no lines overhead, a small view can do without the rafters.
        let room = if tribe.orcs.len() == 1 {
            vec2(200.0, 128.0).min((view / 2.0).max(vec2(130.0, 92.0)))
        } else {
            hall.bounds.size()
        };
        Framing { bounds: hall.bounds, focus: pos2(focus.x, -34.0), room }
    }

    fn draw(&mut self, shot: &Shot, canvas: &mut Canvas) {
        if let Some((before, now)) = shot.machines::<Orcish>() {
            camp::draw(canvas, shot, before, now);
        }
    }

    fn describe(&self, shot: &Shot, subject: Subject) -> Option<String> {
        let (Subject::Worker(index), Some((_, tribe))) = (subject, shot.machines::<Orcish>())
        else {
            return None;
        };
        let (orc, mood) =
            (tribe.orcs.get(index)?, panels::mood(tribe.mood(index, &shot.station().ports)));
        Some(format!(
            "{} is {mood}\nsak: {}\nconfusion: {:x}",
            orc.name,
            hex(orc.sak.iter()),
            orc.confusion()
        ))
    }

    fn cue(&self, event: &AnyEvent) -> Option<Cue> {
        match Orcish::event(event)?.deed {
            orcish::Deed::Glares(..) | orcish::Deed::Complains(..) => Some(Cue::Grunt),
            orcish::Deed::Defines(_) => Some(Cue::Build),
            orcish::Deed::Hears { .. } => Some(Cue::Thud),
            _ => None,
        }
    }

    fn tabs(&self) -> &'static [&'static str] {
        &["Console", "Sak and bag", "Pak", "Memz", "Spleen"]
    }

    fn panel(&mut self, tab: &str, ui: &mut Ui, desk: &mut Desk) {
        let index = panels::choose_orc(ui, desk);
        if tab == "Console" {
            return self.console.show(ui, desk, index);
        }
        if let Some(orc) = desk.machine::<Orcish>().and_then(|tribe| tribe.orcs.get(index)) {
            panels::show(ui, tab, orc, secretive(desk, index));
        }
    }

    fn starter(&self) -> (Setup, &'static str, &'static str) {
        let program = "\\ Teach him to square. \\\n: sq D * ; :\n7 sq Z\n";
        (Setup::Orcish(orcish::Setup::lone(Width::Bits16)), program, "")
    }

    fn sandbox(&mut self, ui: &mut Ui, setup: &Setup) -> Option<Setup> {
        let Setup::Orcish(setup) = setup else { return None };
        let (mut tribe, mut bits) = (setup.orcs.len() > 1, setup.bits);
        ui.label(prose(
            "Talk to an Orc in the console under the scene, or write a longer speech here.",
            TEXT,
        ));
        ui.horizontal_wrapped(|ui| {
            ui.radio_value(&mut tribe, false, "One Orc");
            ui.radio_value(&mut tribe, true, "A tribe");
            ui.add_space(12.0);
            ui.radio_value(&mut bits, Width::Bits16, "16 bits");
            ui.radio_value(&mut bits, Width::Bits32, "32 bits");
        });
        let changed = tribe != (setup.orcs.len() > 1) || bits != setup.bits;
        changed.then(|| {
            Setup::Orcish(if tribe {
                orcish::Setup::tribe(bits)
            } else {
                orcish::Setup::lone(bits)
            })
        })
    }
}
