//! Armok in the game: the cave from the side.

mod cave;
mod dwarves;
mod panels;

use bevy_egui::egui::{Rect, Ui, Vec2, pos2, vec2};

use super::sound::Cue;
use super::stage::{Canvas, Framing, Shot, Subject};
use super::theme::palette::TEXT;
use super::theme::prose;
use super::workbench::Chronicle;
use super::workforce::{Desk, Workforce};
use crate::lang::armok::{self, Armok, Deed, Rules, dwarf_name};
use crate::lang::{AnyEvent, Registered, Setup};
use crate::machine::counted;

/// The width of a tile. The floor is at y = 0, and the ceiling [`HEIGHT`] above it.
const TILE: f32 = 32.0;
const HEIGHT: f32 = 64.0;

fn middle(tile: usize) -> f32 {
    (tile as f32 + 0.5) * TILE
}

#[derive(Default)]
pub struct Dwarves {
    news: Chronicle,
    form: panels::Form,
}

impl Workforce for Dwarves {
    fn restart(&mut self) {
        self.news = Chronicle::default();
    }

    fn frame(&mut self, shot: &Shot, view: Vec2) -> Framing {
        let (mut tiles, mut focus) = (4, middle(2));
        if let Some((_, fortress)) = shot.machines::<Armok>() {
            let mut living: Vec<_> = fortress
                .dwarves
                .iter()
                .filter(|dwarf| dwarf.death().is_none())
                .map(|dwarf| dwarf.position)
                .collect();
            let half = living.len() / 2;
            let crew = (!living.is_empty()).then(|| middle(*living.select_nth_unstable(half).1));
            let chosen = shot
                .selected()
                .and_then(|dwarf| fortress.dwarves.get(dwarf))
                .map(|dwarf| middle(dwarf.position));
            let last_grave = shot
                .events::<Armok>()
                .next_back()
                .and_then(|event| fortress.dwarves.get(event.dwarf));
            (tiles, focus) = (
                fortress.cave.len(),
                chosen.or(crew).or(last_grave.map(|dwarf| middle(dwarf.position))).unwrap_or(focus),
            );
        }
        if let Setup::Armok(setup) = &shot.level().parts[shot.part].language {
            let goals = setup
                .goals
                .iter()
                .map(|goal| goal.tiles(&shot.playback.now().case.expected).end.min(12));
            tiles = goals.fold(tiles, usize::max);
        }
        let bounds = Rect::from_min_max(
            pos2(-16.0, -HEIGHT - 32.0),
            pos2((tiles as f32 + 1.5) * TILE, 36.0),
        );
        // The view is chosen for the cave as it will be, so that it does not jump in mid-run.
        let dug = shot
            .playback
            .survey
            .trial()
            .and_then(|trial| Armok::machine(&trial.simulation.parts[shot.part].machine));
        let long = dug.map_or(0, |fortress| fortress.cave.len()).max(tiles) > 8;
        // A small view, as in a linked level, shows less of the cave and not smaller dwarves.
        let room =
            vec2(if long { 400.0 } else { 270.0 }, 132.0).min((view / 2.0).max(vec2(170.0, 92.0)));
        Framing { bounds, focus: pos2(focus, -26.0), room }
    }

    fn draw(&mut self, shot: &Shot, canvas: &mut Canvas) {
        let Some((before, now)) = shot.machines::<Armok>() else { return };
        // A task takes effect when its animation strikes.
        let shown = if shot.phase() < 0.55 { before } else { now };
        cave::draw(canvas, shot, shown);
        let labels = dwarves::draw(canvas, shot, before, now);
        cave::draw_front(canvas, shot, shown);
        canvas.vignette();
        cave::draw_labels(canvas, shot, shown);
        dwarves::draw_labels(canvas, shot, labels);
        dwarves::draw_news(canvas, shot, now);
    }

    fn describe(&self, shot: &Shot, subject: Subject) -> Option<String> {
        let (_, fortress) = shot.machines::<Armok>()?;
        match subject {
            Subject::Worker(index) => {
                let dwarf = fortress.dwarves.get(index)?;
                Some(format!(
                    "{}, on tile {} with {}\n{}",
                    dwarf_name(index),
                    dwarf.position,
                    counted(dwarf.rocks, "rock"),
                    panels::orders(fortress, dwarf)
                ))
            }
            Subject::Ground(at) if at.x < 0.0 || !(-HEIGHT..32.0).contains(&at.y) => None,
            Subject::Ground(at) => {
                let index = (at.x / TILE) as usize;
                let what = match fortress.cave.get(index) {
                    _ if index == 0 => "magma".into(),
                    None => "solid rock".into(),
                    Some(tile) => {
                        counted(tile.rocks, "rock")
                            + &tile
                                .workshop
                                .map(|shop| format!(", and the {}", shop.name()))
                                .unwrap_or_default()
                    }
                };
                Some(format!("Tile {index}: {what}"))
            }
        }
    }

    fn cue(&self, event: &AnyEvent) -> Option<Cue> {
        match Armok::event(event)?.deed {
            Deed::Mines { got: true, .. } => Some(Cue::Pick),
            Deed::Dumps { dropped: true } | Deed::Appraises { dropped: true } | Deed::Jailed => {
                Some(Cue::Thud)
            }
            Deed::Builds(_) | Deed::Raises(_) => Some(Cue::Build),
            Deed::Buys(_) | Deed::Frees(_) => Some(Cue::Blip),
            Deed::PullsLever => Some(Cue::Crash),
            _ => None,
        }
    }

    fn tabs(&self) -> &'static [&'static str] {
        &["Dwarves", "Routines", "Announcements"]
    }

    fn panel(&mut self, tab: &str, ui: &mut Ui, desk: &mut Desk) {
        match tab {
            "Dwarves" => panels::dwarves(ui, desk, &mut self.form),
            "Routines" => panels::routines(ui, desk, &mut self.form),
            _ => self.news.show(ui, desk, u64::MAX, |event| {
                use Deed::*;
                let deed = Armok::event(event).map(|event| event.deed);
                matches!(
                    deed,
                    Some(
                        Builds(_)
                            | Removes(_)
                            | Sells(_)
                            | Buys(_)
                            | Jailed
                            | Frees(_)
                            | PullsLever
                            | Raises(_)
                            | Dies(_)
                    )
                )
            }),
        }
    }

    fn starter(&self) -> (Setup, &'static str, &'static str) {
        let program = "# Builds a trader, then says HI.\n+ >> mw m*63 > m*9 < w\n  > m*55 > m*18 << w\n\n# His friend is less useful.\n+ d*20 <\n";
        (Setup::Armok(armok::Setup::default()), program, "")
    }

    fn sandbox(&mut self, ui: &mut Ui, setup: &Setup) -> Option<Setup> {
        let Setup::Armok(setup) = setup else { return None };
        let mut rules = setup.rules;
        ui.label(prose("While paused, you can edit the input, and add or change dwarves and routines in the panels under the cave.", TEXT));
        ui.horizontal(|ui| {
            ui.radio_value(&mut rules, Rules::Classic, "Classic rules");
            ui.radio_value(&mut rules, Rules::Deep, "Deep rules")
                .on_hover_text("Adds the jail, mayor, lever and nursery");
        });
        (rules != setup.rules).then(|| Setup::Armok(armok::Setup { rules, ..setup.clone() }))
    }
}
