//! What the workbench says of the hall: its tabs, tooltips, sounds and sandbox.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::Ui;

use super::SYSTEMS;
use super::console::Console;
use super::memory;
use crate::game::panels::{
    Inspected, InspectorTab, PanelContext, Sandbox, SandboxControls, SceneTooltip, Shown, Starter,
};
use crate::game::run::{Interpreter, Restart};
use crate::game::scene::{Frames, Pointed};
use crate::game::schedule::PanelSet;
use crate::game::sound::{Cue, add_cues};
use crate::game::theme::palette::TEXT;
use crate::game::theme::{dim, prose};
use crate::lang::orcish::{self, Deed, Mood, Orc, OrcEvent, Orcish, Width, hex};
use crate::lang::{Registered, Setup};

const NAME_HEIGHT: f32 = 18.0;
const CHOICE_GAP: f32 = 12.0;

const STARTER: &str = "\
\\ Teach him to square. \\
: sq D * ; :
7 sq Z
";

#[derive(Component, Clone, Copy)]
enum MemoryTab {
    Stacks,
    Pak,
    Memz,
    Spleen,
}

type InspectedHall<'w, 's> = Single<'w, 's, &'static Interpreter<Orcish>, With<Inspected>>;

pub(in crate::game) fn plugin(app: &mut App) {
    app.add_observer(add_tabs).add_observer(restart_consoles);
    app.add_systems(EguiPrimaryContextPass, sandbox_controls.in_set(PanelSet::Brief));
    let panels = (console_tab, memory_tabs, describe);
    app.add_systems(EguiPrimaryContextPass, panels.in_set(PanelSet::Inspector).in_set(SYSTEMS));
    add_cues::<Orcish>(app, cue);
}

pub(in crate::game) fn starter() -> Starter {
    Starter {
        setup: Setup::Orcish(orcish::Setup::lone(Width::Bits16)),
        program: STARTER,
        input: "",
    }
}

fn add_tabs(part: On<Add, Interpreter<Orcish>>, mut commands: Commands) {
    commands.entity(part.entity).with_children(|part| {
        part.spawn((InspectorTab("Console"), Console::default()));
        part.spawn((InspectorTab("Sak and bag"), MemoryTab::Stacks));
        part.spawn((InspectorTab("Pak"), MemoryTab::Pak));
        part.spawn((InspectorTab("Memz"), MemoryTab::Memz));
        part.spawn((InspectorTab("Spleen"), MemoryTab::Spleen));
    });
}

fn restart_consoles(
    restart: On<Restart>,
    mut consoles: Query<(Entity, &mut Console)>,
    parents: Query<&ChildOf>,
) {
    for (tab, mut console) in &mut consoles {
        if parents.root_ancestor(tab) == restart.entity {
            console.restart();
        }
    }
}

fn mood_name(mood: Mood) -> &'static str {
    match mood {
        Mood::Idle => "idle",
        Mood::Listening => "listening",
        Mood::Working => "working",
        Mood::Compiling => "compiling",
        Mood::Waiting => "waiting for a byte",
    }
}

/// In a tribe, a row of names to choose from. Returns the chosen Orc.
fn choose_orc(ui: &mut Ui, panel: &mut PanelContext, hall: &Interpreter<Orcish>) -> usize {
    let tribe = hall.machine();
    let index = panel.selected().filter(|&index| index < tribe.orcs.len()).unwrap_or(0);
    if tribe.orcs.len() > 1 {
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().button_padding.y = 0.0;
            ui.spacing_mut().interact_size.y = NAME_HEIGHT;
            for (index, orc) in tribe.orcs.iter().enumerate() {
                panel.worker_name(ui, index, &orc.name);
            }
            let mood = mood_name(tribe.mood(index, hall.ports()));
            ui.label(dim(format!("{} is {mood}", tribe.orcs[index].name)).small());
        });
    }
    index
}

fn console_tab(
    mut console: Single<&mut Console, With<Shown>>,
    hall: InspectedHall,
    mut panel: PanelContext,
) {
    let ui = &mut panel.ui();
    let index = choose_orc(ui, &mut panel, &hall);
    console.show(ui, &mut panel, hall.machine(), index);
}

fn memory_tabs(tab: Single<&MemoryTab, With<Shown>>, hall: InspectedHall, mut panel: PanelContext) {
    let ui = &mut panel.ui();
    let index = choose_orc(ui, &mut panel, &hall);
    let Some(orc) = hall.machine().orcs.get(index) else { return };
    match **tab {
        MemoryTab::Stacks => memory::stacks(ui, orc),
        MemoryTab::Pak => memory::pak(ui, orc, secrets(&panel, index)),
        MemoryTab::Memz => memory::memz(ui, orc),
        MemoryTab::Spleen => memory::spleen(ui, orc),
    }
}

/// The Orc as he was at turn 0, if the level keeps what he knew then from the player.
fn secrets<'a>(panel: &'a PanelContext, index: usize) -> Option<&'a Orc> {
    let start = panel.history.nearest(0);
    let Setup::Orcish(setup) = &start.level().parts[panel.part()].language else { return None };
    let tribe = Orcish::machine(&start.simulation.parts[panel.part()].machine)?;
    tribe.orcs.get(index).filter(|_| setup.orcs[index].hidden)
}

fn describe(pointed: Pointed, frames: Frames<Orcish>, mut tooltips: MessageWriter<SceneTooltip>) {
    let Some(frame) = pointed.scene().and_then(|scene| frames.get(scene)) else { return };
    let Some(index) = pointed.worker() else { return };
    let Some(orc) = frame.after.orcs.get(index) else { return };
    let mood = mood_name(frame.after.mood(index, frame.ports));
    let sak = hex(orc.sak.iter());
    let text = format!("{} is {mood}\nsak: {sak}\nconfusion: {:x}", orc.name, orc.confusion());
    tooltips.write(SceneTooltip(text));
}

fn cue(event: &OrcEvent) -> Option<Cue> {
    match event.deed {
        Deed::Glares(..) | Deed::Complains(..) => Some(Cue::Grunt),
        Deed::Defines(_) => Some(Cue::Build),
        Deed::Hears { .. } => Some(Cue::Thud),
        _ => None,
    }
}

fn sandbox_controls(sandbox: Single<&Sandbox>, mut controls: SandboxControls) {
    let Setup::Orcish(setup) = &sandbox.setup else { return };
    controls.show(|ui| {
        let help = "Talk to an Orc in the console under the scene, or write a longer speech here.";
        ui.label(prose(help, TEXT));
        let was_tribe = setup.orcs.len() > 1;
        let mut is_tribe = was_tribe;
        let mut bits = setup.bits;
        ui.horizontal_wrapped(|ui| {
            ui.radio_value(&mut is_tribe, false, "One Orc");
            ui.radio_value(&mut is_tribe, true, "A tribe");
            ui.add_space(CHOICE_GAP);
            ui.radio_value(&mut bits, Width::Bits16, "16 bits");
            ui.radio_value(&mut bits, Width::Bits32, "32 bits");
        });
        let new = if is_tribe { orcish::Setup::tribe } else { orcish::Setup::lone };
        (is_tribe != was_tribe || bits != setup.bits).then(|| Setup::Orcish(new(bits)))
    });
}
