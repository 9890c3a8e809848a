//! What the workbench says of the mine: its tabs, tooltips and sounds.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText, Ui};

use super::{SYSTEMS, loose_pic, spot_at};
use crate::game::panels::{
    EventLog, Inspected, InspectorTab, PanelContext, SceneTooltip, Shown, forget_on_restart,
};
use crate::game::run::Interpreter;
use crate::game::scene::{Frames, Pointed};
use crate::game::schedule::PanelSet;
use crate::game::sound::{Cue, add_cues};
use crate::game::theme::palette::{CYAN, GOLD, Signals};
use crate::game::theme::{caption, cell, dim, filling_scroll, meter, mono, pic_label, well};
use crate::lang::Registered;
use crate::lang::bamul::{Bamul, Deed, Mine, Register, Unit, UnitEvent, Work, value_name};

const PROGRESS_WIDTH: f32 = 50.0;
const PLACE_WIDTH: f32 = 60.0;
const ACTIVITY_WIDTH: f32 = 120.0;
const REGISTER_MARGIN: i8 = 6;
const REGISTER_TEXT: f32 = 15.0;
/// Up to this, a value is more likely a count than the code of a thing, unless it is in X or T.
const SMALL_COUNT: i64 = 3;

#[derive(Component)]
struct RobotTab;

#[derive(Component)]
struct UnitsTab;

#[derive(Component, Default)]
struct ReportsTab(EventLog);

type InspectedMine<'w, 's> = Single<'w, 's, &'static Interpreter<Bamul>, With<Inspected>>;

pub(super) fn plugin(app: &mut App) {
    app.add_observer(add_tabs).add_observer(forget_on_restart::<ReportsTab>);
    let panels = (robot_tab, units_tab, reports_tab, describe);
    app.add_systems(EguiPrimaryContextPass, panels.in_set(PanelSet::Inspector).in_set(SYSTEMS));
    add_cues::<Bamul>(app, cue);
}

fn add_tabs(part: On<Add, Interpreter<Bamul>>, mut commands: Commands) {
    commands.entity(part.entity).with_children(|part| {
        part.spawn((InspectorTab("Robot"), RobotTab));
        part.spawn((InspectorTab("Units"), UnitsTab));
        part.spawn((InspectorTab("Reports"), ReportsTab::default()));
    });
}

/// What a unit is doing.
fn activity(mine: &Mine, index: usize) -> String {
    let unit = &mine.units[index];
    let Some(activity) = mine.activity(index) else {
        return match unit.program {
            _ if unit.is_wreck() => "wrecked".into(),
            Some(_) => "stopped".into(),
            None => unit.kind.name().into(),
        };
    };
    match activity.work {
        Work::Act(action) => {
            format!("{}: {}, {}/{}", action.letter(), action.verb(), activity.done, activity.total)
        }
        Work::Think => "thinking".into(),
        Work::Idle { .. } => "idling in a loop".into(),
    }
}

/// The selected unit, or the player's first.
fn robot_tab(_: Single<&RobotTab, With<Shown>>, mine: InspectedMine, panel: PanelContext) {
    let mine = mine.machine();
    let selected = panel.selected().filter(|&index| index < mine.units.len());
    let Some(index) = selected.or(mine.units.iter().position(|unit| unit.own)) else { return };
    let unit = &mine.units[index];
    let done =
        mine.activity(index).map_or(0.0, |activity| activity.done as f32 / activity.total as f32);
    filling_scroll().show(&mut panel.ui(), |ui| {
        ui.horizontal_wrapped(|ui| {
            ui.label(RichText::new(&*unit.name).color(Signals::of(ui.ctx()).worker(index)));
            ui.label(dim(format!("at {} · {}/{} hit points ·", unit.at, unit.hp, unit.max_hp)));
            meter(ui, done, PROGRESS_WIDTH, CYAN);
            ui.label(activity(mine, index));
        });
        ui.horizontal(|ui| registers(ui, unit));
        ui.horizontal_wrapped(|ui| {
            caption(ui, &format!("Cargo {}/{}", unit.cargo.total(), unit.capacity));
            for (material, count) in unit.cargo.kinds() {
                pic_label(ui, loose_pic(material), 2.0);
                ui.label(format!("{count} {} ({})", material.name(), material.number()));
            }
        });
    });
}

fn registers(ui: &mut Ui, unit: &Unit) {
    let count = Register::ALL.len() as f32;
    let gaps = ui.spacing().item_spacing.x * (count - 1.0);
    let width = (ui.available_width() - gaps) / count - 2.0 * f32::from(REGISTER_MARGIN) - 1.0;
    for register in Register::ALL {
        let value = unit.registers[register];
        let is_code =
            i64::from(value) > SMALL_COUNT || matches!(register, Register::X | Register::T);
        let meaning = value_name(value).filter(|_| is_code).unwrap_or(" ");
        well().inner_margin(REGISTER_MARGIN).show(ui, |ui| {
            ui.vertical(|ui| {
                ui.set_width(width.max(REGISTER_TEXT));
                ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
                ui.spacing_mut().item_spacing.y = 1.0;
                ui.label(
                    mono(format!("{} {value}", register.letter())).size(REGISTER_TEXT).color(GOLD),
                );
                ui.label(dim(meaning).small());
            });
        });
    }
}

fn units_tab(_: Single<&UnitsTab, With<Shown>>, mine: InspectedMine, mut panel: PanelContext) {
    let mine = mine.machine();
    let name = |index: usize| mine.units[index].name.to_string();
    panel.worker_rows(&mut panel.ui(), mine.units.len(), name, |ui, index| {
        let Unit { at, side, hp, max_hp, cargo, .. } = &mine.units[index];
        cell(ui, PLACE_WIDTH, |ui| ui.label(dim(at.to_string())));
        cell(ui, ACTIVITY_WIDTH, |ui| ui.label(activity(mine, index)));
        ui.label(dim(format!("{}, {hp}/{max_hp} hp, holds {cargo}", side.name())));
    });
}

fn reports_tab(mut tab: Single<&mut ReportsTab, With<Shown>>, mut panel: PanelContext) {
    use Deed::*;
    tab.0.show(&mut panel, u64::MAX, |event| {
        Bamul::event(event).is_some_and(|event| {
            matches!(event.deed, Reports(_) | Receives(_) | Fails(..) | Wrecked { .. })
        })
    });
}

fn describe(pointed: Pointed, frames: Frames<Bamul>, mut tooltips: MessageWriter<SceneTooltip>) {
    let Some(frame) = pointed.scene().and_then(|scene| frames.get(scene)) else { return };
    let mine = frame.after;
    let spot = match pointed.worker() {
        Some(index) => mine.units.get(index).map(|unit| unit.at),
        None => pointed.place().and_then(spot_at),
    };
    let spot = spot.filter(|spot| spot.x < mine.ground.width && spot.y < mine.ground.height);
    tooltips.write_batch(spot.map(|spot| SceneTooltip(mine.describe(spot).join("\n"))));
}

fn cue(event: &UnitEvent) -> Option<Cue> {
    match event.deed {
        Deed::Drills(_) | Deed::Strikes { .. } => Some(Cue::Pick),
        Deed::Analyzes(_) | Deed::Probes(_) => Some(Cue::Scan),
        Deed::Picks(_) | Deed::Hands { .. } => Some(Cue::Blip),
        Deed::Builds { .. } | Deed::Repairs { .. } => Some(Cue::Build),
        Deed::Fails(..) => Some(Cue::Thud),
        _ => None,
    }
}
