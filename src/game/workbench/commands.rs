//! Everything a key or a transport button can do at the workbench.

use bevy_egui::egui::{self, Key, Modifiers};

use super::Workbench;
use crate::game::Go;
use crate::game::player::Player;
use crate::puzzle::CaseId;

#[derive(Clone, Copy, Debug, PartialEq)]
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
    Leave,
}

/// A command, what it is called, its key that always works, and its key for when nothing is being typed.
pub struct Binding {
    command: Command,
    pub what: &'static str,
    always: (Modifiers, Key),
    not_typing: Option<Key>,
}

const fn bind(
    command: Command,
    what: &'static str,
    modifiers: Modifiers,
    key: Key,
    not_typing: Option<Key>,
) -> Binding {
    Binding { command, what, always: (modifiers, key), not_typing }
}

/// Those with Shift come first, as egui lets a binding without it take the key too.
pub const KEYS: [Binding; 13] = [
    bind(Command::Reset, "Back to turn 0", Modifiers::SHIFT, Key::F5, Some(Key::Home)),
    bind(Command::RunToEnd, "Run to the end at once", Modifiers::SHIFT, Key::F8, Some(Key::End)),
    bind(Command::RunOrPause, "Run or pause", Modifiers::NONE, Key::F5, Some(Key::Space)),
    bind(Command::RunOrPause, "The same", Modifiers::COMMAND, Key::Enter, None),
    bind(Command::Verify, "Verify every case", Modifiers::NONE, Key::F6, Some(Key::V)),
    bind(Command::StepBack, "One turn back", Modifiers::NONE, Key::F7, Some(Key::ArrowLeft)),
    bind(Command::Step, "One turn on", Modifiers::NONE, Key::F8, Some(Key::ArrowRight)),
    bind(Command::Slower, "Slower", Modifiers::NONE, Key::F2, Some(Key::ArrowDown)),
    bind(Command::Faster, "Faster", Modifiers::NONE, Key::F3, Some(Key::ArrowUp)),
    bind(Command::NextCase, "Next case", Modifiers::NONE, Key::F4, Some(Key::C)),
    bind(Command::NextFile, "Next program", Modifiers::COMMAND, Key::PageDown, None),
    bind(Command::Edit, "Go to the editor", Modifiers::COMMAND, Key::E, None),
    bind(Command::Leave, "Back to the map", Modifiers::COMMAND, Key::M, Some(Key::Escape)),
];

impl Binding {
    /// The key that always works, and the other.
    pub fn names(&self) -> (String, &'static str) {
        let shortcut = egui::KeyboardShortcut::new(self.always.0, self.always.1);
        (
            shortcut.format(&egui::ModifierNames::NAMES, cfg!(target_os = "macos")),
            self.not_typing.map_or("", Key::name),
        )
    }
}

impl Command {
    /// What it does, and its key.
    pub fn tip(self) -> String {
        let binding = KEYS.iter().find(|binding| binding.command == self);
        binding
            .map(|binding| format!("{} ({})", binding.what, binding.names().0))
            .unwrap_or_default()
    }
}

pub(super) fn take_keys(ctx: &egui::Context) -> Vec<Command> {
    // Escape has already taken the focus away by now, so the last frame's counts too.
    let key = egui::Id::new("was focused");
    let focused = ctx.memory(|memory| memory.focused().is_some()) || egui::Popup::is_any_open(ctx);
    let free = !focused && !ctx.data(|data| data.get_temp(key).unwrap_or(false));
    ctx.data_mut(|data| data.insert_temp(key, focused));
    let mut commands = Vec::new();
    for binding in &KEYS {
        let presses = ctx.input_mut(|input| {
            let plain = binding
                .not_typing
                .filter(|_| free)
                .map_or(0, |key| input.count_and_consume_key(Modifiers::NONE, key));
            plain + input.count_and_consume_key(binding.always.0, binding.always.1)
        });
        for _ in 0..presses {
            // An arrow that steps must not also move the focus to a button.
            ctx.memory_mut(|memory| memory.move_focus(egui::FocusDirection::None));
            commands.push(binding.command);
        }
    }
    commands
}

impl Workbench {
    pub fn obey(&mut self, command: Command, player: &mut Player) {
        match command {
            Command::Slower => self.shift_speed(player, -1),
            Command::Faster => self.shift_speed(player, 1),
            Command::Leave => player.go = Some(Go::Map),
            Command::Edit => self.wants_focus = true,
            Command::NextFile => {
                (self.sheet, self.wants_focus) = ((self.sheet + 1) % self.sheets.len(), true)
            }
            Command::Reset => self.restart(),
            Command::NextCase => {
                let count = self.level.scored_cases().map_or(1, <[_]>::len);
                self.choose_case(CaseId::Scored(if let CaseId::Scored(case) = self.case {
                    (case + 1) % count
                } else {
                    0
                }));
            }
            _ if self.syntax.is_some() => self.show_syntax_error(),
            Command::Verify => self.verify(player, true),
            Command::RunOrPause | Command::RunToEnd | Command::Step | Command::StepBack => {
                self.drive(command, player)
            }
        }
    }

    fn drive(&mut self, command: Command, player: &Player) {
        // In a level, Run is about the solution, not about what was tried at a console.
        let tried = self
            .playback
            .as_ref()
            .is_some_and(|playback| playback.is_over() && playback.history.revision() > 0);
        if tried
            && self.sandbox.is_none()
            && matches!(command, Command::RunOrPause | Command::RunToEnd)
        {
            self.restart();
        }
        let Some(playback) = &mut self.playback else { return };
        match command {
            Command::StepBack => return playback.seek(playback.turn().saturating_sub(1)),
            Command::RunOrPause if playback.is_playing() => return playback.pause(),
            Command::RunOrPause if playback.is_over() => {
                playback.seek(0);
                playback.play();
            }
            Command::RunOrPause => playback.play(),
            Command::RunToEnd => playback.rush(),
            _ => playback.step(),
        }
        self.verify(player, false);
    }
}
