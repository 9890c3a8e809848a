//! What the workbench says of the cave: its tabs, tooltips, sounds and sandbox.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText, Ui};

use super::orders_form::{OrdersForm, Target, can_amend};
use super::{HEIGHT, SYSTEMS, TILE};
use crate::game::panels::{
    EventLog, Inspected, InspectorTab, PanelContext, Sandbox, SandboxControls, SceneTooltip, Shown,
    Starter, forget_on_restart,
};
use crate::game::run::Interpreter;
use crate::game::scene::{Frames, Pointed};
use crate::game::schedule::PanelSet;
use crate::game::sound::{Cue, add_cues};
use crate::game::theme::palette::{DIM, TEXT, VIOLET};
use crate::game::theme::{cell, dim, mono, prose, rows};
use crate::lang::armok::{
    self, Amendment, Armok, Deed, Dwarf, DwarfEvent, Fortress, Life, Rules, dwarf_name, shorthand,
};
use crate::lang::{Registered, Setup};
use crate::machine::counted;

/// How many characters of orders a row shows, and how many tasks it may read to find them.
const ORDERS_SHOWN: usize = 90;
const ROUTINE_SHOWN: usize = 360;
const TASKS_READ: usize = 20_000;
const CALLS_SHOWN: usize = 5;
const TILE_WIDTH: f32 = 50.0;
const ROCKS_WIDTH: f32 = 64.0;
const ROUTINE_NAME_WIDTH: f32 = 56.0;

const STARTER: &str = "\
# Builds a trader, then says HI.
+ >> mw m*63 > m*9 < w
  > m*55 > m*18 << w

# His friend is less useful.
+ d*20 <
";

#[derive(Component, Default)]
struct DwarvesTab(OrdersForm);

#[derive(Component, Default)]
struct RoutinesTab(OrdersForm);

#[derive(Component, Default)]
struct AnnouncementsTab(EventLog);

type InspectedCave<'w, 's> = Single<'w, 's, &'static Interpreter<Armok>, With<Inspected>>;

pub(in crate::game) fn plugin(app: &mut App) {
    app.add_observer(add_tabs).add_observer(forget_on_restart::<AnnouncementsTab>);
    app.add_systems(EguiPrimaryContextPass, sandbox_controls.in_set(PanelSet::Brief));
    let panels = (dwarves_tab, routines_tab, announcements_tab, describe);
    app.add_systems(EguiPrimaryContextPass, panels.in_set(PanelSet::Inspector).in_set(SYSTEMS));
    add_cues::<Armok>(app, cue);
}

pub(in crate::game) fn starter() -> Starter {
    Starter { setup: Setup::Armok(armok::Setup::default()), program: STARTER, input: "" }
}

fn add_tabs(part: On<Add, Interpreter<Armok>>, mut commands: Commands) {
    commands.entity(part.entity).with_children(|part| {
        part.spawn((InspectorTab("Dwarves"), DwarvesTab::default()));
        part.spawn((InspectorTab("Routines"), RoutinesTab::default()));
        part.spawn((InspectorTab("Announcements"), AnnouncementsTab::default()));
    });
}

/// What is left of his routine, then of those he will return to.
fn orders(fortress: &Fortress, dwarf: &Dwarf) -> String {
    if let Some(death) = dwarf.death() {
        return format!("dead ({})", death.name());
    }
    let stack = std::iter::once(&dwarf.next).chain(dwarf.returns.iter().rev()).take(CALLS_SHOWN);
    let routines: Vec<_> = stack
        .map(|&next| shorthand(fortress.orders.rest(next).take(TASKS_READ), ORDERS_SHOWN))
        .filter(|tasks| !tasks.is_empty())
        .collect();
    let jailed = if dwarf.life == Life::Jailed { "In jail. " } else { "" };
    let depth = match dwarf.returns.len() {
        0 | 1 => String::new(),
        calls => format!("[{} deep] ", counted(calls, "call")),
    };
    let tasks =
        if routines.is_empty() { "nothing left to do".into() } else { routines.join("  then  ") };
    format!("{jailed}{depth}{tasks}")
}

fn dwarves_tab(
    mut tab: Single<&mut DwarvesTab, With<Shown>>,
    cave: InspectedCave,
    mut panel: PanelContext,
) {
    let ui = &mut panel.ui();
    let fortress = cave.machine();
    tab.0.show(ui, &mut panel, fortress, |ui, panel| dwarf_buttons(ui, panel, fortress));
    if fortress.dwarves.is_empty() {
        ui.label(dim("No dwarves yet. Each + in the program makes one."));
    }
    panel.worker_rows(ui, fortress.dwarves.len(), dwarf_name, |ui, index| {
        let dwarf = &fortress.dwarves[index];
        cell(ui, TILE_WIDTH, |ui| ui.label(dim(format!("tile {}", dwarf.position))));
        cell(ui, ROCKS_WIDTH, |ui| ui.label(dim(counted(dwarf.rocks, "rock"))));
        let orders = orders(fortress, dwarf);
        ui.label(if dwarf.death().is_some() {
            RichText::new(orders).color(DIM)
        } else {
            mono(orders)
        });
    });
}

fn dwarf_buttons(ui: &mut Ui, panel: &mut PanelContext, fortress: &Fortress) -> Option<Target> {
    let is_alive =
        |&index: &usize| fortress.dwarves.get(index).is_some_and(|it| it.death().is_none());
    let living = panel.selected().filter(is_alive);
    let add = ui.button("Add a dwarf");
    let edit = ui
        .add_enabled(living.is_some(), egui::Button::new("Edit his orders"))
        .on_disabled_hover_text("Pause, and select a living dwarf");
    if ui.button("Exterminate").clicked() {
        panel.amend::<Armok>(|fortress| fortress.amend(&Amendment::Exterminate));
    }
    if add.clicked() {
        return Some(Target::NewDwarf);
    }
    living.filter(|_| edit.clicked()).map(Target::Dwarf)
}

fn routines_tab(
    mut tab: Single<&mut RoutinesTab, With<Shown>>,
    cave: InspectedCave,
    mut panel: PanelContext,
) {
    let ui = &mut panel.ui();
    let fortress = cave.machine();
    tab.0.show(ui, &mut panel, fortress, |ui, _| {
        ui.button("Add a routine").clicked().then_some(Target::NewRoutine)
    });
    rows(ui, "routines", fortress.orders.routines.len(), false, |ui, index| {
        let routine = fortress.orders.routines[index];
        let name = format!("#{} {}", index + 1, if routine.dwarf { '+' } else { '-' });
        cell(ui, ROUTINE_NAME_WIDTH, |ui| ui.label(mono(name).color(VIOLET)));
        if can_amend(&panel) && ui.button("Edit").clicked() {
            tab.0.open(Target::Routine(index), fortress);
        }
        let tasks = fortress.orders.rest(routine.start).take(TASKS_READ);
        ui.label(mono(shorthand(tasks, ROUTINE_SHOWN)));
    });
}

fn announcements_tab(mut tab: Single<&mut AnnouncementsTab, With<Shown>>, mut panel: PanelContext) {
    use Deed::*;
    tab.0.show(&mut panel, u64::MAX, |event| {
        Armok::event(event).is_some_and(|event| {
            let is_trade = matches!(event.deed, Sells(_) | Buys(_));
            let is_building = matches!(event.deed, Builds(_) | Removes(_));
            let is_fate =
                matches!(event.deed, Jailed | Frees(_) | PullsLever | Raises(_) | Dies(_));
            is_trade || is_building || is_fate
        })
    });
}

fn describe(pointed: Pointed, frames: Frames<Armok>, mut tooltips: MessageWriter<SceneTooltip>) {
    let Some(frame) = pointed.scene().and_then(|scene| frames.get(scene)) else { return };
    let text = match pointed.worker() {
        Some(index) => describe_dwarf(frame.after, index),
        None => pointed.place().and_then(|at| describe_tile(frame.after, at)),
    };
    tooltips.write_batch(text.map(SceneTooltip));
}

fn describe_dwarf(fortress: &Fortress, index: usize) -> Option<String> {
    let dwarf = fortress.dwarves.get(index)?;
    let rocks = counted(dwarf.rocks, "rock");
    let orders = orders(fortress, dwarf);
    Some(format!("{}, on tile {} with {rocks}\n{orders}", dwarf_name(index), dwarf.position))
}

fn describe_tile(fortress: &Fortress, at: egui::Pos2) -> Option<String> {
    if at.x < 0.0 || !(-HEIGHT..TILE).contains(&at.y) {
        return None;
    }
    let index = (at.x / TILE) as usize;
    let what = match fortress.cave.get(index) {
        _ if index == 0 => "magma".into(),
        None => "solid rock".into(),
        Some(tile) => {
            let workshop = tile.workshop.map(|workshop| format!(", and the {}", workshop.name()));
            counted(tile.rocks, "rock") + &workshop.unwrap_or_default()
        }
    };
    Some(format!("Tile {index}: {what}"))
}

fn cue(event: &DwarfEvent) -> Option<Cue> {
    match event.deed {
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

fn sandbox_controls(sandbox: Single<&Sandbox>, mut controls: SandboxControls) {
    let Setup::Armok(setup) = &sandbox.setup else { return };
    controls.show(|ui| {
        let help = "While paused, you can edit the input, and add or change dwarves and routines \
                    in the panels under the cave.";
        ui.label(prose(help, TEXT));
        let mut rules = setup.rules;
        ui.horizontal(|ui| {
            ui.radio_value(&mut rules, Rules::Classic, "Classic rules");
            ui.radio_value(&mut rules, Rules::Deep, "Deep rules")
                .on_hover_text("Adds the jail, mayor, lever and nursery");
        });
        (rules != setup.rules).then(|| Setup::Armok(armok::Setup { rules, ..setup.clone() }))
    });
}
