//! Registers and cargo, the list of units, and the sandbox's worlds and brushes.

use bevy_egui::egui::{self, Color32, RichText, Sense, Ui, vec2};

use crate::game::theme::atlas::{Pic, pic};
use crate::game::theme::palette::{CYAN, GOLD, INK, LINE, Signals};
use crate::game::theme::{caption, cell, dim, meter, mono, paint_pic, pic_label, sentence, well};
use crate::game::workforce::Desk;
use crate::lang::bamul::{Bamul, Brush, Mine, Register, WORLDS, Work, World, value_name};

/// What a unit is doing, and the share of it that is done.
fn doing(mine: &Mine, index: usize) -> (String, f32) {
    let Some(activity) = mine.activity(index) else {
        let unit = &mine.units[index];
        return (
            if unit.is_wreck() {
                "wrecked"
            } else if unit.program.is_some() {
                "stopped"
            } else {
                unit.kind.name()
            }
            .into(),
            0.0,
        );
    };
    let text = match activity.work {
        Work::Act(action) => {
            format!("{}: {}, {}/{}", action.letter(), action.verb(), activity.done, activity.total)
        }
        Work::Think => "thinking".into(),
        Work::Idle { .. } => "idling in a loop".into(),
    };
    (text, activity.done as f32 / activity.total as f32)
}

/// The selected unit, or the player's first.
pub fn robot(ui: &mut Ui, desk: &mut Desk) {
    let Some(mine) = desk.machine::<Bamul>() else { return };
    let Some(index) = desk
        .selected()
        .filter(|&unit| unit < mine.units.len())
        .or(mine.units.iter().position(|unit| unit.own))
    else {
        return;
    };
    let (unit, (activity, share)) = (&mine.units[index], doing(mine, index));
    egui::ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.label(RichText::new(&*unit.name).color(Signals::of(ui.ctx()).worker(index)));
            ui.label(dim(format!("at {} · {}/{} hit points ·", unit.at, unit.hp, unit.max_hp)));
            meter(ui, share, 50.0, CYAN);
            ui.label(activity);
        });
        ui.horizontal(|ui| {
            let width = (ui.available_width() - 24.0) / 5.0 - 13.0;
            for register in Register::ALL {
                let value = unit.registers[register];
                well().inner_margin(6).show(ui, |ui| {
                    ui.vertical(|ui| {
                        ui.set_width(width.max(10.0));
                        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                        ui.spacing_mut().item_spacing.y = 1.0;
                        ui.label(
                            mono(format!("{} {value}", register.letter())).size(15.0).color(GOLD),
                        );
                        ui.label(
                            dim(value_name(value)
                                .filter(|_| {
                                    value > 3 || matches!(register, Register::X | Register::T)
                                })
                                .unwrap_or(" "))
                            .small(),
                        );
                    });
                });
            }
        });
        ui.horizontal_wrapped(|ui| {
            caption(ui, &format!("Cargo {}/{}", unit.cargo.total(), unit.capacity));
            for (material, count) in unit.cargo.kinds() {
                pic_label(ui, pic(&format!("loose/{}", material.number()), 0), 2.0);
                ui.label(format!("{count} {} ({})", material.name(), material.number()));
            }
        });
    });
}

pub fn units(ui: &mut Ui, desk: &mut Desk) {
    let count = desk.machine::<Bamul>().map_or(0, |mine| mine.units.len());
    let name = |desk: &Desk, unit: usize| {
        desk.machine::<Bamul>().map(|mine| mine.units[unit].name.to_string()).unwrap_or_default()
    };
    desk.roll(ui, count, name, |ui, desk, index| {
        let Some(mine) = desk.machine::<Bamul>() else { return };
        let unit = &mine.units[index];
        cell(ui, 60.0, |ui| ui.label(dim(unit.at.to_string())));
        cell(ui, 120.0, |ui| ui.label(doing(mine, index).0));
        ui.label(dim(format!(
            "{}, {}/{} hp, holds {}",
            unit.side.name(),
            unit.hp,
            unit.max_hp,
            unit.cargo
        )));
    });
}

fn brush_pic(brush: Brush) -> Pic {
    match brush {
        Brush::Floor => pic("grid/floor", 0),
        Brush::Bedrock => pic("grid/bedrock", 0),
        Brush::Deposit(material) => pic(&format!("ore/{}", material.number()), 0),
        Brush::Loose(material) => pic(&format!("loose/{}", material.number()), 0),
        Brush::Depot => pic("grid/depot", 0),
        Brush::Wreck => pic("robot/wreck", 0),
        Brush::Site => pic("grid/site", 1),
        Brush::Robot => pic("robot/player/s", 0),
        Brush::Hostile => pic("robot/enemy/s", 0),
        Brush::Erase => pic("icon/cross", 0),
    }
}

/// Returns a world if one was picked.
pub fn sandbox(
    ui: &mut Ui,
    present: &World,
    chosen: &mut Option<Brush>,
    refusal: Option<&str>,
) -> Option<World> {
    let mut world = None;
    ui.horizontal_wrapped(|ui| {
        ui.menu_button("Load a world ▾", |ui| {
            caption(ui, "Replaces the present one");
            world = WORLDS
                .iter()
                .filter(|(name, _)| ui.button(*name).clicked())
                .last()
                .and_then(|(_, text)| World::read(text).ok());
        });
        if ui.button("Copy as text").on_hover_text("For a level or for run --world").clicked() {
            ui.ctx().copy_text(present.to_text());
        }
    });
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing = vec2(2.0, 2.0);
        for brush in Brush::all() {
            let (rect, response) = ui.allocate_exact_size(vec2(28.0, 28.0), Sense::click());
            response.widget_info(|| {
                egui::WidgetInfo::labeled(egui::WidgetType::Button, true, brush.label())
            });
            let lit = response.hovered() || response.has_focus();
            let edge = if *chosen == Some(brush) {
                (2.0, GOLD)
            } else {
                (1.0, if lit { Color32::WHITE } else { LINE })
            };
            ui.painter().rect(rect, 2.0, INK, edge, egui::StrokeKind::Inside);
            paint_pic(ui.painter(), brush_pic(brush), rect.center(), 1.0);
            if response.on_hover_text(brush.label()).clicked() {
                *chosen = chosen.is_none_or(|chosen| chosen != brush).then_some(brush);
            }
        }
    });
    match (refusal, chosen) {
        (Some(why), Some(_)) => {
            ui.label(RichText::new(sentence(why)).small().color(Signals::of(ui.ctx()).bad))
        }
        (_, Some(brush)) => ui.label(
            dim(format!(
                "{}: drag in the scene to paint. Click the brush again to put it down.",
                brush.label()
            ))
            .small(),
        ),
        (_, None) => ui.label(dim("Pick a brush to change the world.").small()),
    };
    world
}
