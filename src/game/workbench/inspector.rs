//! The inspector's row of tabs, and the two that every language has: the profile and the trace.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use super::source::SourceTabs;
use crate::game::panels::{
    Egui, EventLog, Inspected, InspectorTab, PanelContext, Regions, Shown, forget_on_restart,
};
use crate::game::run::{PartIndex, Parts};
use crate::game::schedule::{FrameSet, PanelSet};
use crate::game::theme::palette::{Signals, accent};
use crate::game::theme::{TAB_GAP, dim, meter, tab};
use crate::machine::counted;

/// How many turns back the trace reaches.
const TRACE_TURNS: u64 = 200;
/// What a row of the profile keeps for its figures, and the least that it leaves its bar.
const FIGURES_WIDTH: f32 = 190.0;
const LEAST_METER: f32 = 30.0;

#[derive(Component)]
struct ProfileTab;

#[derive(Component, Default)]
struct TraceTab(EventLog);

/// On a part: which of its tabs is open, by its place in the row.
#[derive(Component, Default)]
struct OpenTab(usize);

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<PartIndex, OpenTab>();
    app.add_observer(forget_on_restart::<TraceTab>);
    app.add_systems(Update, add_common_tabs.in_set(FrameSet::Present));
    app.add_systems(EguiPrimaryContextPass, show_tab_row.in_set(PanelSet::InspectorTabs));
    app.add_systems(EguiPrimaryContextPass, (profile_tab, trace_tab).in_set(PanelSet::Inspector));
}

/// After the language's own, which are added as the part is spawned.
fn add_common_tabs(mut commands: Commands, parts: Query<Entity, Added<PartIndex>>) {
    for part in &parts {
        commands.spawn((InspectorTab("Profile"), ProfileTab, ChildOf(part)));
        commands.spawn((InspectorTab("Trace"), TraceTab::default(), ChildOf(part)));
    }
}

fn show_tab_row(
    mut commands: Commands,
    egui: Res<Egui>,
    mut regions: ResMut<Regions>,
    part: Single<(&Children, &mut OpenTab), With<Inspected>>,
    tabs: Query<(Entity, &InspectorTab)>,
    shown: Query<Entity, With<Shown>>,
    source: Single<&SourceTabs>,
) {
    let (children, mut open) = part.into_inner();
    let colour = accent(source.tab().language.name());
    let ui = &mut egui.region("inspector tabs", regions.inspector);
    ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().item_spacing.x = TAB_GAP;
        for (index, (_, title)) in tabs.iter_many(children).enumerate() {
            if tab(ui, title.0, index == open.0, colour).clicked() {
                open.0 = index;
            }
        }
    });
    regions.tab_contents = ui.available_rect_before_wrap();

    let open = tabs.iter_many(children).nth(open.0).map(|(entity, _)| entity);
    if let Some(open) = open.filter(|&open| !shown.contains(open)) {
        for other in &shown {
            commands.entity(other).remove::<Shown>();
        }
        commands.entity(open).insert(Shown);
    }
}

fn trace_tab(mut tab: Single<&mut TraceTab, With<Shown>>, mut panel: PanelContext) {
    tab.0.show(&mut panel, TRACE_TURNS, |_| true);
}

/// Busy against idle for each worker, over the whole run.
fn profile_tab(_: Single<&ProfileTab, With<Shown>>, parts: Parts, mut panel: PanelContext) {
    let ui = &mut panel.ui();
    let part = panel.part();
    let profile = panel.run.lookahead;
    let turns = profile.turns();
    if turns == 0 {
        ui.label(dim(
            "Run the program to see who is busy and who is idle. The editor's gutter then shows \
             the turns spent on each line.",
        ));
        return;
    }
    let furthest = profile.trial().map(|trial| &trial.simulation.parts[part]);
    let workers = furthest.unwrap_or(parts.of(panel.run.entity)[part]).machine.workers();
    panel.worker_rows(
        ui,
        workers.len(),
        |index| workers[index].name.to_string(),
        |ui, index| {
            let busy = profile.busy(part, index);
            let width = (ui.available_width() - FIGURES_WIDTH).max(LEAST_METER);
            meter(ui, busy as f32 / turns as f32, width, Signals::of(ui.ctx()).worker(index));
            ui.label(dim(format!(
                "{} busy, {} idle",
                counted(busy, ""),
                counted(turns - busy, "")
            )));
        },
    );
}
