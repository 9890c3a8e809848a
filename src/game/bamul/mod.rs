//! BAMUL in the game: the grid from above.

mod ground;
mod panels;
mod units;

use bevy_egui::egui::{Pos2, Rect, Ui, Vec2, pos2, vec2};

use super::sound::Cue;
use super::stage::{Canvas, Framing, Shot, Subject};
use super::workbench::Chronicle;
use super::workforce::{Desk, Workforce};
use crate::lang::bamul::{self, Bamul, Brush, Deed, Spot, WORLDS, World};
use crate::lang::{AnyEvent, Registered, Setup};

const SQUARE: f32 = 16.0;

fn centre(spot: Spot) -> Pos2 {
    pos2(f32::from(spot.x) + 0.5, f32::from(spot.y) + 0.5) * SQUARE
}

fn spot(column: i32, row: i32) -> Option<Spot> {
    Some(Spot::new(column.try_into().ok()?, row.try_into().ok()?))
}

fn spot_at(at: Pos2) -> Option<Spot> {
    spot((at.x / SQUARE).floor() as i32, (at.y / SQUARE).floor() as i32)
}

fn world_setup(world: World) -> Setup {
    Setup::Bamul(bamul::Setup { world, goals: Vec::new() })
}

#[derive(Default)]
pub struct Robots {
    reports: Chronicle,
    brush: Option<Brush>,
    /// Why the last stroke of the brush was refused.
    refusal: Option<String>,
}

impl Workforce for Robots {
    fn restart(&mut self) {
        self.reports = Chronicle::default();
    }

    fn pace(&self) -> f32 {
        25.0
    }

    fn frame(&mut self, shot: &Shot, _: Vec2) -> Framing {
        let Some((_, mine)) = shot.machines::<Bamul>() else {
            return Framing { bounds: Rect::ZERO, focus: Pos2::ZERO, room: Vec2::splat(SQUARE) };
        };
        let size = vec2(mine.ground.width.into(), mine.ground.height.into()) * SQUARE;
        let busy = mine
            .units
            .iter()
            .position(|unit| unit.own && unit.task.is_some())
            .or(mine.units.iter().position(|unit| unit.own));
        let hero = shot.selected().filter(|&unit| unit < mine.units.len()).or(busy);
        let bounds = Rect::from_min_size(Pos2::ZERO, size);
        // A world too large to show whole is shown from close by.
        let room = if size.x > 40.0 * SQUARE || size.y > 25.0 * SQUARE {
            vec2(20.0, 12.0) * SQUARE
        } else {
            (size - Vec2::splat(SQUARE / 2.0)).max(vec2(9.0, 5.5) * SQUARE)
        };
        Framing {
            bounds,
            focus: hero.map_or(bounds.center(), |unit| centre(mine.units[unit].at)),
            room,
        }
    }

    fn draw(&mut self, shot: &Shot, canvas: &mut Canvas) {
        let Some((before, now)) = shot.machines::<Bamul>() else { return };
        ground::draw(canvas, shot, if shot.phase() < 1.0 { before } else { now });
        units::draw(canvas, shot, before, now);
        canvas.vignette();
        units::draw_news(canvas, shot);
    }

    fn describe(&self, shot: &Shot, subject: Subject) -> Option<String> {
        let (_, mine) = shot.machines::<Bamul>()?;
        let spot = match subject {
            Subject::Worker(unit) => mine.units.get(unit)?.at,
            Subject::Ground(at) => spot_at(at)
                .filter(|spot| spot.x < mine.ground.width && spot.y < mine.ground.height)?,
        };
        Some(mine.describe(spot).join("\n"))
    }

    fn cue(&self, event: &AnyEvent) -> Option<Cue> {
        match Bamul::event(event)?.deed {
            Deed::Drills(_) | Deed::Strikes { .. } => Some(Cue::Pick),
            Deed::Analyzes(_) | Deed::Probes(_) => Some(Cue::Scan),
            Deed::Picks(_) | Deed::Hands { .. } => Some(Cue::Blip),
            Deed::Builds { .. } | Deed::Repairs { .. } => Some(Cue::Build),
            Deed::Fails(..) => Some(Cue::Thud),
            _ => None,
        }
    }

    fn tabs(&self) -> &'static [&'static str] {
        &["Robot", "Units", "Reports"]
    }

    fn panel(&mut self, tab: &str, ui: &mut Ui, desk: &mut Desk) {
        match tab {
            "Robot" => panels::robot(ui, desk),
            "Units" => panels::units(ui, desk),
            _ => self.reports.show(ui, desk, u64::MAX, |event| {
                Bamul::event(event).is_some_and(|event| {
                    matches!(
                        event.deed,
                        Deed::Reports(_)
                            | Deed::Receives(_)
                            | Deed::Fails(..)
                            | Deed::Wrecked { .. }
                    )
                })
            }),
        }
    }

    fn starter(&self) -> (Setup, &'static str, &'static str) {
        let program = "# Digs up what it finds to the east.\n=I10\n:A E A\n  <X11 GB     # nothing to dig here\n  =TX D P X\n:B -I1 GA\n";
        (world_setup(World::read(WORLDS[0].1).unwrap_or_default()), program, "")
    }

    fn sandbox(&mut self, ui: &mut Ui, setup: &Setup) -> Option<Setup> {
        let Setup::Bamul(setup) = setup else { return None };
        panels::sandbox(ui, &setup.world, &mut self.brush, self.refusal.as_deref()).map(world_setup)
    }

    fn has_brush(&self) -> bool {
        self.brush.is_some()
    }

    fn paint(&mut self, setup: &Setup, at: Pos2) -> Option<Setup> {
        let Setup::Bamul(setup) = setup else { return None };
        let mut world = setup.world.clone();
        let painted = world.paint(0, spot_at(at)?, self.brush?);
        self.refusal = painted.clone().err();
        painted.ok()?.then(|| world_setup(world))
    }
}
