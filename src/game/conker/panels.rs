//! What the workbench says of the grove: its tabs, tooltips, sounds and sandbox.

use std::collections::BTreeMap;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

use super::Channel;
use super::SYSTEMS;
use super::lanes::Lanes;
use crate::game::panels::{
    Inspected, InspectorTab, PanelContext, Sandbox, SandboxControls, SceneTooltip, Shown, Starter,
    forget_on_restart,
};
use crate::game::run::Interpreter;
use crate::game::scene::{Frames, Pointed};
use crate::game::schedule::PanelSet;
use crate::game::sound::{Cue, add_cues};
use crate::game::theme::palette::{GOLD, LEAF, TEXT};
use crate::game::theme::{cell, dim, meter, mono, prose, rows};
use crate::lang::conker::{self, Conker, Deed, End, Network, Source, State, TaskEvent};
use crate::lang::{Registered, Setup};
use crate::machine::counted;
use crate::puzzle::ReplayCursor;

/// How many characters of a value are shown: in a task's state, in a tooltip, and in a row.
const STATE_VALUE: usize = 16;
const TOOLTIP_VALUE: usize = 40;
const ROW_VALUE: usize = 60;
const TOOLTIP_LOCALS: usize = 12;
const ROW_LOCALS: usize = 24;

const LINE_WIDTH: f32 = 50.0;
const STATE_WIDTH: f32 = 130.0;
const CHANNEL_WIDTH: f32 = 190.0;
const METER_WIDTH: f32 = 70.0;
const COUNT_WIDTH: f32 = 80.0;

const STARTER: &str = "\
# Three doublers in a row.
task Main
    x <- $in
    while x
        x -> Twice[0]
        x <- $in
    null -> Twice[0]

task Twice[3]
    x = 0
    while x
        x <- ?from
        if x
            x = x * 2
        if $index < 2
            x -> Twice[$index + 1]
        else if x
            x -> $out
";

#[derive(Component)]
struct TasksTab;

/// What each channel has carried up to the present turn.
#[derive(Component, Default)]
struct ChannelsTab {
    cursor: ReplayCursor,
    traffic: BTreeMap<Channel, Traffic>,
}

#[derive(Default)]
struct Traffic {
    count: u64,
    last: String,
}

type InspectedGrove<'w, 's> = Single<'w, 's, &'static Interpreter<Conker>, With<Inspected>>;

pub(in crate::game) fn plugin(app: &mut App) {
    app.add_observer(add_tabs);
    app.add_observer(forget_on_restart::<Lanes>).add_observer(forget_on_restart::<ChannelsTab>);
    app.add_systems(EguiPrimaryContextPass, sandbox_controls.in_set(PanelSet::Brief));
    let panels = (lanes_tab, tasks_tab, channels_tab, describe);
    app.add_systems(EguiPrimaryContextPass, panels.in_set(PanelSet::Inspector).in_set(SYSTEMS));
    add_cues::<Conker>(app, cue);
}

pub(in crate::game) fn starter() -> Starter {
    Starter { setup: Setup::Conker(conker::Setup::default()), program: STARTER, input: "1 2 3 4 5" }
}

fn add_tabs(part: On<Add, Interpreter<Conker>>, mut commands: Commands) {
    commands.entity(part.entity).with_children(|part| {
        part.spawn((InspectorTab("Lanes"), Lanes::default()));
        part.spawn((InspectorTab("Tasks"), TasksTab));
        part.spawn((InspectorTab("Channels"), ChannelsTab::default()));
    });
}

fn state(network: &Network, task: usize) -> String {
    let name = |task: usize| &network.program.tasks[task].name;
    match network.task_state(task) {
        State::Working => "working".into(),
        State::Sending { to } => {
            format!(
                "offers {} to {}",
                network.offered(task, STATE_VALUE).unwrap_or_default(),
                name(to)
            )
        }
        State::Receiving(Source::Task(from)) => format!("waits for {}", name(from)),
        State::Receiving(Source::Anyone) => "waits for anyone".into(),
        State::Receiving(Source::Input) => "waits for $in".into(),
        State::Done => format!("done: {}", network.result(task, STATE_VALUE).unwrap_or_default()),
        State::Failed => {
            format!("failed: {}", network.failure(task).map_or("", |fault| &fault.message))
        }
    }
}

fn lanes_tab(
    mut lanes: Single<&mut Lanes, With<Shown>>,
    grove: InspectedGrove,
    mut panel: PanelContext,
) {
    lanes.show(&mut panel, grove.machine());
}

fn tasks_tab(_: Single<&TasksTab, With<Shown>>, grove: InspectedGrove, mut panel: PanelContext) {
    let network = grove.machine();
    let tasks = &network.program.tasks;
    panel.worker_rows(
        &mut panel.ui(),
        tasks.len(),
        |task| tasks[task].name.to_string(),
        |ui, task| {
            let line = network.line(task).map(|line| format!("line {line}"));
            let locals = network.locals(task, ROW_VALUE).take(ROW_LOCALS);
            cell(ui, LINE_WIDTH, |ui| ui.label(dim(line.unwrap_or_default())));
            cell(ui, STATE_WIDTH, |ui| ui.label(state(network, task)));
            ui.label(mono(
                locals.map(|(name, value)| format!("{name}={value} ")).collect::<String>(),
            ));
        },
    );
}

impl ChannelsTab {
    /// Returns whether it has reached the present turn.
    fn catch_up(&mut self, panel: &mut PanelContext, network: &Network) -> bool {
        let now = panel.run.turn();
        let part = panel.part();
        if self.cursor.rewind(&mut panel.history, 0, now) {
            let certain = network.program.channels().iter().filter(|channel| channel.named);
            let unused =
                certain.map(|it| (Channel { from: it.from, to: it.to }, Traffic::default()));
            self.traffic = unused.collect();
        }
        self.cursor.read(&mut panel.history, now, PanelContext::deadline(), |_, journal| {
            let events = journal.parts[part].events.iter().filter_map(Conker::event);
            for (channel, value) in events.filter_map(Channel::used_by) {
                let traffic = self.traffic.entry(channel).or_default();
                traffic.count += 1;
                traffic.last = value;
            }
        })
    }
}

fn channels_tab(
    mut tab: Single<&mut ChannelsTab, With<Shown>>,
    grove: InspectedGrove,
    mut panel: PanelContext,
) {
    let ui = &mut panel.ui();
    let network = grove.machine();
    if !tab.catch_up(&mut panel, network) {
        ui.ctx().request_repaint();
    }
    let concerns =
        |channel: &Channel| panel.selected().is_none_or(|task| channel.touches(End::Task(task)));
    let listed: Vec<_> = tab.traffic.iter().filter(|(channel, _)| concerns(channel)).collect();
    let busiest = listed.iter().map(|(_, traffic)| traffic.count).fold(1, u64::max);
    let name = |end: End| match end {
        End::In => "$in",
        End::Out => "$out",
        End::Task(task) => &network.program.tasks[task].name,
    };
    if listed.is_empty() {
        ui.label(dim("No channels yet: -> sends and <- receives."));
    }
    rows(ui, "channels", listed.len(), false, |ui, index| {
        let (channel, Traffic { count, last }) = listed[index];
        cell(ui, CHANNEL_WIDTH, |ui| {
            ui.label(format!("{} → {}", name(channel.from), name(channel.to)))
        });
        meter(ui, *count as f32 / busiest as f32, METER_WIDTH, LEAF);
        cell(ui, COUNT_WIDTH, |ui| ui.label(dim(counted(count, "value"))));
        if *count > 0 {
            ui.label(mono(format!("last {last}")).color(GOLD));
        }
    });
}

fn describe(pointed: Pointed, frames: Frames<Conker>, mut tooltips: MessageWriter<SceneTooltip>) {
    let Some(frame) = pointed.scene().and_then(|scene| frames.get(scene)) else { return };
    let Some(index) = pointed.worker() else { return };
    let Some(task) = frame.after.program.tasks.get(index) else { return };
    let locals = frame.after.locals(index, TOOLTIP_VALUE).take(TOOLTIP_LOCALS);
    let locals: String = locals.map(|(name, value)| format!("\n{name} = {value}")).collect();
    tooltips.write(SceneTooltip(format!("{}: {}{locals}", task.name, state(frame.after, index))));
}

fn cue(event: &TaskEvent) -> Option<Cue> {
    matches!(event.deed, Deed::Sends { .. } | Deed::Reads { .. }).then_some(Cue::Blip)
}

fn sandbox_controls(sandbox: Single<&Sandbox>, mut controls: SandboxControls) {
    if let Setup::Conker(_) = sandbox.setup {
        controls.show(|ui| {
            let help =
                "`$in` gives the numbers in the input box under the scene, and `$out` prints.";
            ui.label(prose(help, TEXT));
            None
        });
    }
}
