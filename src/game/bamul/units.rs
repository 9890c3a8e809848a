//! Robots and depots, at their work.

use bevy_egui::egui::{Color32, Pos2, Rect, Vec2, vec2};

use super::{SQUARE, centre};
use crate::game::stage::{Canvas, Shot};
use crate::game::theme::atlas::{pic, pic_at};
use crate::game::theme::palette::{AMBER, CYAN, DIM, GOLD, INK, RED, TEXT, VIOLET};
use crate::lang::bamul::{Action, Bamul, Deed, Kind, Mine, Side, Unit, Work, value_name};

/// An action under way, and how far through it is, from 0 to 1.
struct Doing {
    action: Action,
    progress: f32,
    will_work: bool,
}

pub fn draw(canvas: &mut Canvas, shot: &Shot, before: &Mine, now: &Mine) {
    // An action's effect comes with its last cycle, so a turn under way is drawn from the state before it.
    let (mine, part) = if shot.phase() < 1.0 { (before, shot.phase()) } else { (now, 0.0) };
    let view = canvas.view().expand(2.0 * SQUARE);
    let mut units: Vec<_> =
        mine.units.iter().enumerate().filter(|(_, unit)| view.contains(centre(unit.at))).collect();
    units.sort_by_key(|(index, unit)| {
        (unit.kind == Kind::Robot, !unit.is_wreck(), unit.own, shot.selected() == Some(*index))
    });
    let several = mine.units.iter().filter(|unit| unit.own).nth(1).is_some();
    for (index, unit) in units {
        let doing = mine.activity(index).and_then(|activity| {
            let Work::Act(action) = activity.work else { return None };
            Some(Doing {
                action,
                progress: (activity.done as f32 + part) / activity.total as f32,
                will_work: activity.will_work,
            })
        });
        let mut at = centre(unit.at);
        let mut facing = unit.facing;
        if let Some(Doing { action: Action::Move(direction), progress, will_work }) = doing {
            let step = vec2(direction.offset().0.into(), direction.offset().1.into());
            at += step
                * if will_work {
                    SQUARE * progress
                } else {
                    3.0 * (progress * std::f32::consts::PI).sin()
                };
            facing = direction;
        }
        if unit.kind == Kind::Robot {
            let earlier = mine
                .units_at(unit.at)
                .take(8)
                .filter(|&other| other < index && mine.units[other].kind == Kind::Robot)
                .count();
            at += vec2(3.0, -2.0) * earlier.min(3) as f32;
        }
        let (side, light) = match unit.side {
            Side::Player => ("player", CYAN),
            Side::Hostile => ("enemy", RED),
            Side::Neutral => ("neutral", AMBER),
        };
        let body = match unit.kind {
            Kind::Depot if unit.is_wreck() => pic("grid/depot", 0).tinted(DIM),
            Kind::Depot => pic("grid/depot", shot.frame(1.5, index)).tinted(
                Color32::WHITE
                    .lerp_to_gamma(light, if unit.side == Side::Player { 0.0 } else { 0.7 }),
            ),
            Kind::Robot if unit.is_wreck() => pic("robot/wreck", shot.frame(2.0, index)),
            Kind::Robot => {
                canvas.glow(at, 22.0, light, 0.16);
                canvas.put(pic("shadow", 0), at + vec2(0.0, 7.0));
                pic(
                    &format!("robot/{side}/{}", &facing.name()[..1]),
                    if doing.is_some() { shot.frame(8.0, index) } else { 0 },
                )
            }
        };
        canvas.put(body, at);
        canvas.worker(index, Rect::from_center_size(at, Vec2::splat(SQUARE)));
        if let Some(doing) = doing.filter(|doing| doing.progress > 0.0) {
            draw_work(canvas, shot, &doing, at, light);
        }
        draw_load(canvas, unit, at);
        if shot.selected() == Some(index) {
            canvas.put(pic("select", shot.frame(2.0, 0)), at);
        }
        if canvas.zoom() >= 2.0 && (shot.selected() == Some(index) || (unit.own && several)) {
            // A fleet's names would overlap, so each but the chosen shows only its last word, which is its number.
            let name = if shot.selected() == Some(index) {
                &unit.name
            } else {
                unit.name.rsplit(' ').next().unwrap_or_default()
            };
            canvas.tag("plate", name, at + vec2(0.0, 12.0), shot.mood.signals.worker(index));
        }
    }
}

fn draw_work(canvas: &mut Canvas, shot: &Shot, doing: &Doing, at: Pos2, light: Color32) {
    let frame = shot.frame(12.0, 0);
    match doing.action {
        Action::Move(_) | Action::Report(_) => return,
        Action::Analyze => canvas.put(pic_at("fx/scan", doing.progress).tinted(CYAN), at),
        Action::Probe => {
            canvas.put(pic_at("fx/scan", (doing.progress * 3.0).fract()).tinted(VIOLET), at)
        }
        Action::Drill => {
            canvas.put(pic("fx/drill", frame), at + vec2(0.0, 3.0));
            canvas.spray(
                at + vec2(0.0, 4.0),
                (shot.mood.clock * 3.0).fract(),
                if doing.will_work { 6 } else { 0 },
                GOLD,
                frame as i32 / 4,
            );
        }
        Action::Repair => canvas.put(pic("fx/repair", frame), at),
        Action::Construct => canvas.put(pic("fx/build", frame), at),
        Action::Pick | Action::Hand => {}
    }
    canvas.put(
        pic_at("ring", doing.progress).tinted(if doing.will_work {
            light.lerp_to_gamma(Color32::WHITE, 0.4)
        } else {
            DIM
        }),
        at + vec2(0.0, -15.0),
    );
    canvas.label(&doing.action.letter().to_string(), at + vec2(0.0, -15.0), TEXT);
}

/// Cargo on its back, and hit points if any are missing.
fn draw_load(canvas: &mut Canvas, unit: &Unit, at: Pos2) {
    for (place, (material, _)) in unit.cargo.kinds().take(3).enumerate() {
        canvas.put(
            pic(&format!("loose/{}", material.number()), 0),
            at + vec2(-6.0, -5.0 + 4.0 * place as f32),
        );
    }
    if unit.cargo.total() > 1 && canvas.zoom() >= 2.0 {
        canvas.label(&unit.cargo.total().to_string(), at + vec2(6.0, -5.0), GOLD);
    }
    if unit.hp < unit.max_hp || (unit.side == Side::Hostile && unit.kind == Kind::Robot) {
        let hearts = unit.max_hp.min(5);
        for heart in 0..hearts {
            let empty =
                u64::from(heart) * u64::from(unit.max_hp) >= u64::from(unit.hp) * u64::from(hearts);
            canvas.put(
                pic("grid/heart", empty.into()),
                at + vec2(4.0 * heart as f32 - 2.0 * (hearts - 1) as f32, 9.0),
            );
        }
    }
}

/// What has just been found, reported, struck or built.
pub fn draw_news(canvas: &mut Canvas, shot: &Shot) {
    let mut latest = std::collections::BTreeMap::new();
    // Only each unit's last piece of news is told, or a busy fleet would vanish under its own words.
    for (age, event) in shot
        .echoes::<Bamul>()
        .filter(|(_, event)| !matches!(event.deed, Deed::Moves(_) | Deed::Picks(_) | Deed::Stops))
    {
        latest.insert(event.unit, (age, event));
    }
    for (age, event) in latest.into_values() {
        let (at, fade) = (centre(event.at), (4.0 * (1.1 - age)).clamp(0.0, 1.0));
        let rising = at - vec2(0.0, 12.0 + 16.0 * age);
        match &event.deed {
            Deed::Reports(value) => {
                canvas.tag("bubble", &value.to_string(), rising, INK.gamma_multiply(fade))
            }
            Deed::Receives(value) => {
                canvas.label(&format!("J={value}"), rising, VIOLET.gamma_multiply(fade))
            }
            Deed::Analyzes(found) if *found != 0 => canvas.label(
                value_name(*found).unwrap_or_default(),
                rising,
                CYAN.gamma_multiply(fade),
            ),
            Deed::Probes(Some(material)) => {
                canvas.label(material.name(), rising, VIOLET.gamma_multiply(fade))
            }
            Deed::Drills(_) => canvas.puff("dust", at, age / 0.4),
            Deed::Hands { cargo, .. } => {
                canvas.label(&format!("+{}", cargo.total()), rising, GOLD.gamma_multiply(fade))
            }
            Deed::Strikes { .. } => canvas.puff("fx/hit", at, age / 0.35),
            Deed::Fails(..) if age < 0.5 => canvas.put(
                pic("icon/cross", 0).tinted(shot.mood.signals.bad).faded(1.0 - 2.0 * age),
                rising,
            ),
            Deed::Wrecked { .. } | Deed::Revives | Deed::Appears => {
                canvas.puff("burst", at, age / 0.5);
                canvas.spray(at, age / 0.8, 14, GOLD, event.unit as i32);
            }
            _ => {}
        }
    }
}
