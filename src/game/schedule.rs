//! The order of a frame, and of a turn. Every system of the game is in one of these sets.

use std::time::Duration;

use bevy::ecs::schedule::{ScheduleLabel, SingleThreadedExecutor};
use bevy::picking::PickingSystems;
use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;

/// The steps of a frame, in order.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum FrameSet {
    /// In `PreUpdate`: act on keys, clicks, files and requests to go elsewhere.
    Input,
    /// In `FixedUpdate`: take as many [`Turn`]s as the speed asks.
    Simulate,
    /// In `Update`: collect verdicts and other slow work, keep scores, and save.
    Judge,
    /// In `Update`: bring the scenes' entities into line with the machines.
    Pose,
    /// From the end of `Update` to egui's pass: cameras, sound and panels.
    Present,
}

/// One turn of every run that has one due.
#[derive(ScheduleLabel, Clone, Debug, PartialEq, Eq, Hash)]
pub struct Turn;

#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TurnSet {
    /// Each language steps its interpreters.
    Step,
    Pipes,
    Judge,
    /// History, breakpoints, and telling the rest of the game.
    Record,
}

/// The steps of [`FrameSet::Pose`].
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PoseSet {
    /// Share the stage between the scenes, and age their effects.
    Prepare,
    /// Each scene says what is worth seeing.
    Frame,
    Aim,
    /// Spawn what has come into view, and despawn what has left it.
    Spawn,
    Select,
    /// Set sprites and transforms, and ask for children.
    Animate,
    /// Make the children that were asked for.
    Attach,
}

/// The panels, in the order in which egui lays them out and Tab visits them.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum PanelSet {
    Theme,
    Layout,
    /// Shortcuts are taken before any text box can see them.
    Keys,
    Header,
    Transport,
    Brief,
    Editor,
    Goal,
    InspectorTabs,
    Inspector,
    /// The workbench's scene, or the map.
    Scene,
    Overlay,
    Dialog,
    Notices,
}

/// Something is moving or pending, so the window must draw another frame without waiting for input.
#[derive(Message)]
pub struct StayAwake;

/// Something will have changed by then, such as a countdown.
#[derive(Message)]
pub struct WakeAfter(pub Duration);

/// In `Last`: the systems that say so.
#[derive(SystemSet, Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct AwakeSet;

pub fn stay_awake_while<M>(app: &mut App, is_busy: impl SystemCondition<M>) {
    let stay_awake = |mut awake: MessageWriter<StayAwake>| _ = awake.write(StayAwake);
    app.add_systems(Last, stay_awake.run_if(is_busy).in_set(AwakeSet));
}

pub(super) fn plugin(app: &mut App) {
    use {PanelSet as Panel, PoseSet as Pose};

    app.add_message::<StayAwake>().add_message::<WakeAfter>();
    app.configure_sets(PreUpdate, FrameSet::Input.after(PickingSystems::Last));
    app.configure_sets(Update, (FrameSet::Judge, FrameSet::Pose, FrameSet::Present).chain());
    app.configure_sets(
        Turn,
        (TurnSet::Step, TurnSet::Pipes, TurnSet::Judge, TurnSet::Record).chain(),
    );
    let pose = (
        Pose::Prepare,
        Pose::Frame,
        Pose::Aim,
        Pose::Spawn,
        Pose::Select,
        Pose::Animate,
        Pose::Attach,
    );
    app.configure_sets(Update, pose.chain().in_set(FrameSet::Pose));
    let panels = (
        Panel::Theme,
        Panel::Layout,
        Panel::Keys,
        Panel::Header,
        Panel::Transport,
        Panel::Brief,
        Panel::Editor,
        Panel::Goal,
        Panel::InspectorTabs,
        Panel::Inspector,
        Panel::Scene,
        Panel::Overlay,
        Panel::Dialog,
        Panel::Notices,
    );
    app.configure_sets(EguiPrimaryContextPass, panels.chain().in_set(FrameSet::Present));
}

/// The systems are many and tiny, so handing them between threads costs more than it saves.
pub fn use_one_thread(app: &mut App) {
    for (_, schedule) in app.world_mut().resource_mut::<Schedules>().iter_mut() {
        schedule.set_executor(SingleThreadedExecutor::new());
    }
}
