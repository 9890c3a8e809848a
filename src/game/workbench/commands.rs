//! Everything a key or a transport button can do at the workbench.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Key, KeyboardShortcut, Modifiers};

use super::compile::follow_edits;
use super::grading::{AnnounceWhen, Grade, Grading};
use super::level::{ChooseCase, OpenLevel, Programs, RestartRun};
use super::source::SourceTabs;
use crate::game::navigation::{Dialog, Navigate, Screen};
use crate::game::panels::Egui;
use crate::game::platform::{IN_BROWSER, is_mac};
use crate::game::run::{RunAction, RunView, ShownRun};
use crate::game::schedule::{FrameSet, PanelSet, stay_awake_while};
use crate::puzzle::CaseId;

#[derive(Message, Clone, Copy, Debug, PartialEq)]
pub enum Command {
    RunOrPause,
    Verify,
    Step,
    StepBack,
    Reset,
    RunToEnd,
    Slower,
    Faster,
    NextCase,
    NextFile,
    Edit,
    ShowSyntaxError,
    Leave,
}

pub struct Binding {
    command: Command,
    pub what: &'static str,
    always: KeyboardShortcut,
    /// For when nothing is being typed.
    plain: Option<Key>,
}

const fn bind(command: Command, what: &'static str, modifiers: Modifiers, key: Key) -> Binding {
    Binding { command, what, always: KeyboardShortcut::new(modifiers, key), plain: None }
}

/// A browser keeps Ctrl+PageDown for its own tabs.
const WITH_PAGE_DOWN: Modifiers = if IN_BROWSER { Modifiers::ALT } else { Modifiers::COMMAND };

/// Those with Shift come first, as egui lets a binding without it take the key too.
pub const KEYS: [Binding; 13] = [
    bind(Command::Reset, "Back to turn 0", Modifiers::SHIFT, Key::F5).or(Key::Home),
    bind(Command::RunToEnd, "Run to the end at once", Modifiers::SHIFT, Key::F8).or(Key::End),
    bind(Command::RunOrPause, "Run or pause", Modifiers::NONE, Key::F5).or(Key::Space),
    bind(Command::RunOrPause, "The same", Modifiers::COMMAND, Key::Enter),
    bind(Command::Verify, "Verify every case", Modifiers::NONE, Key::F6).or(Key::V),
    bind(Command::StepBack, "One turn back", Modifiers::NONE, Key::F7).or(Key::ArrowLeft),
    bind(Command::Step, "One turn on", Modifiers::NONE, Key::F8).or(Key::ArrowRight),
    bind(Command::Slower, "Slower", Modifiers::NONE, Key::F2).or(Key::ArrowDown),
    bind(Command::Faster, "Faster", Modifiers::NONE, Key::F3).or(Key::ArrowUp),
    bind(Command::NextCase, "Next case", Modifiers::NONE, Key::F4).or(Key::C),
    bind(Command::NextFile, "Next program", WITH_PAGE_DOWN, Key::PageDown),
    bind(Command::Edit, "Go to the editor", Modifiers::COMMAND, Key::E),
    bind(Command::Leave, "Back to the map", Modifiers::COMMAND, Key::M).or(Key::Escape),
];

impl Binding {
    const fn or(self, plain: Key) -> Self {
        Self { plain: Some(plain), ..self }
    }

    pub fn shortcut_name(&self) -> String {
        self.always.format(&egui::ModifierNames::NAMES, is_mac())
    }

    pub fn plain_name(&self) -> &'static str {
        self.plain.map_or("", Key::name)
    }
}

impl Command {
    /// What it does, and its key.
    pub fn tip(self) -> String {
        let binding = KEYS.iter().find(|binding| binding.command == self);
        binding
            .map(|binding| format!("{} ({})", binding.what, binding.shortcut_name()))
            .unwrap_or_default()
    }

    fn needs_program(self) -> bool {
        matches!(
            self,
            Self::Verify | Self::RunOrPause | Self::RunToEnd | Self::Step | Self::StepBack
        )
    }
}

pub(super) fn plugin(app: &mut App) {
    app.add_message::<Command>();
    let listen = read_keys.run_if(in_state(Screen::Workbench));
    app.add_systems(EguiPrimaryContextPass, listen.in_set(PanelSet::Keys));
    // After the edits, so that a key pressed straight after typing runs what was typed.
    let execute = (steer_workbench, drive_run).after(follow_edits);
    app.add_systems(PreUpdate, execute.chain().in_set(FrameSet::Input));
    stay_awake_while(app, on_message::<Command>);
}

fn read_keys(
    egui: Res<Egui>,
    dialog: Res<State<Dialog>>,
    mut commands: MessageWriter<Command>,
    mut was_busy: Local<bool>,
) {
    let is_modal = *dialog != Dialog::None;
    let is_busy = is_modal
        || egui.memory(|memory| memory.focused().is_some())
        || egui::Popup::is_any_open(&egui);
    // Escape has already taken the focus away by now, so the last frame's counts too.
    let takes_plain_keys = !is_busy && !*was_busy;
    *was_busy = is_busy;
    if is_modal {
        return;
    }
    for binding in &KEYS {
        let plain = binding.plain.filter(|_| takes_plain_keys);
        let presses = egui.input_mut(|input| {
            plain.map_or(0, |key| input.count_and_consume_key(Modifiers::NONE, key))
                + input.count_and_consume_key(binding.always.modifiers, binding.always.logical_key)
        });
        for _ in 0..presses {
            // An arrow that steps must not also move the focus to a button.
            egui.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
            commands.write(binding.command);
        }
    }
}

fn steer_workbench(
    mut requests: MessageReader<Command>,
    mut navigate: MessageWriter<Navigate>,
    open: Single<(&OpenLevel, &Programs, &mut SourceTabs, &mut Grading)>,
) {
    let (level, programs, mut tabs, mut grading) = open.into_inner();
    for &command in requests.read() {
        match (command, &programs.syntax_error) {
            (Command::Leave, _) => _ = navigate.write(Navigate::Map),
            (Command::Edit, _) => tabs.editor().focus(),
            (Command::NextFile, _) => {
                let next = (tabs.current + 1) % tabs.all.len();
                tabs.edit(next);
            }
            (_, Some(error)) if command.needs_program() || command == Command::ShowSyntaxError => {
                let file = error.file(level).unwrap_or(tabs.current);
                tabs.edit(file);
                if let Some((_, span)) = error.place {
                    tabs.editor().go_to(span.start as usize);
                }
                grading.remark = Some(format!("It cannot run yet: {}", error.message));
            }
            _ => {}
        }
    }
}

fn drive_run(
    mut commands: Commands,
    mut requests: MessageReader<Command>,
    open: Single<(&OpenLevel, &Programs)>,
    run: Single<RunView, With<ShownRun>>,
) {
    let (level, programs) = *open;
    let mut case = level.case;
    for &command in requests.read() {
        if command.needs_program() && programs.syntax_error.is_some() {
            continue;
        }
        // In a level, Run is about the solution, not about what was tried at a console.
        let ended_a_try =
            !level.is_sandbox() && run.playback.is_amended() && run.outcome().is_some();
        if ended_a_try && matches!(command, Command::RunOrPause | Command::RunToEnd) {
            commands.trigger(RestartRun);
        }
        match command {
            Command::RunOrPause => commands.trigger(RunAction::PlayOrPause.on(run.entity)),
            Command::RunToEnd => commands.trigger(RunAction::Rush.on(run.entity)),
            Command::Step => commands.trigger(RunAction::Step.on(run.entity)),
            Command::StepBack => commands.trigger(RunAction::StepBack.on(run.entity)),
            Command::Reset => commands.trigger(RestartRun),
            Command::Verify => commands.trigger(Grade(AnnounceWhen::AtOnce)),
            Command::NextCase => {
                case = match case {
                    CaseId::Scored(index) => {
                        CaseId::Scored((index + 1) % level.shown_count().max(1))
                    }
                    _ => CaseId::Scored(0),
                };
                commands.trigger(ChooseCase(case));
            }
            _ => {}
        }
        if matches!(command, Command::RunOrPause | Command::RunToEnd | Command::Step) {
            commands.trigger(Grade(AnnounceWhen::RunEnds));
        }
    }
}
