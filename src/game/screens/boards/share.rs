//! Share codes and files: giving one's own, and taking a friend's.

use std::sync::Arc;

use bevy_egui::egui::{self, Ui};

use super::online;
use crate::board::local;
use crate::board::share::{EXTENSION, Shared};
use crate::game::job::Job;
use crate::game::player::Player;
use crate::game::screens::Overlay;
use crate::game::theme::{at_right, button, cell};
use crate::machine::counted;
use crate::puzzle::{Level, Metric, Score, Solution};

pub type Importing = Job<Result<(Arc<Level>, String, Score), String>>;

/// Starts verifying the solution in a share code, to put it on the local board.
pub fn import_code(player: &mut Player, text: &str) -> Result<(), String> {
    let shared = Shared::parse(text).map_err(|error| error.to_string())?;
    let level = player
        .level(&shared.level)
        .ok_or_else(|| format!("that is for the level {}, which you do not have", shared.level))?;
    let home = player.home.clone();
    player.overlays.boards.importing = Job::start(move || {
        let score = local::import(&home, &level, &shared).map_err(|error| error.to_string())?;
        Ok((level, shared.name, score))
    });
    Ok(())
}

pub fn collect(player: &mut Player) {
    if let Some((level, name, score)) =
        player.overlays.boards.importing.take().and_then(|result| player.notices.check(result))
    {
        player.notices.tell(format!(
            "{name} passes {} in {}.",
            level.title,
            counted(score.turns, "turn")
        ));
        (player.overlays.boards.local, player.overlays.open) = (None, Some(Overlay::Boards(level)));
    }
}

/// The items of a Share menu.
pub fn share_choices(
    ui: &mut Ui,
    player: &mut Player,
    level: &Arc<Level>,
    solution: &Solution,
    score: Score,
) {
    if player.settings.name.trim().is_empty() && ui.button("Choose a name to share under").clicked()
    {
        player.overlays.open = Some(Overlay::Settings);
    }
    let name =
        Some(player.settings.name.trim()).filter(|name| !name.is_empty()).unwrap_or("Anonymous");
    let shared = Shared { level: level.id.clone(), name: name.into(), solution: solution.clone() };
    if ui.button("Copy a share code").clicked() {
        ui.ctx().copy_text(shared.code());
        player.notices.tell("The code is on the clipboard. A friend pastes it into their Boards.");
    }
    if ui.button("Save as a file").clicked() {
        let file = format!("exports/{}-{}.{EXTENSION}", level.id.replace('/', "-"), score.turns);
        if player.notices.check(player.home.write(&file, shared.code())).is_some() {
            player.notices.tell(format!(
                "Saved as {}. A friend drops it on their window.",
                player.home.root().join(file).display()
            ));
        }
    }
    if online::applies(&player.settings, level)
        && ui.button("Publish the source on the server").clicked()
    {
        online::publish(player, level, solution, score);
    }
}

pub fn controls(ui: &mut Ui, player: &mut Player, level: &Arc<Level>, metric: Metric) {
    ui.horizontal(|ui| {
        let code = &mut player.overlays.boards.code;
        let field = cell(ui, 300.0, |ui| {
            ui.add(egui::TextEdit::singleline(code).hint_text("Paste a friend's share code"))
        });
        let entered = field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
        if ui.add_enabled(!code.is_empty(), button("", "Import")).clicked() || entered {
            let code = std::mem::take(code);
            let started = import_code(player, &code);
            player.notices.check(started);
        }
        if let Some(score) = player.profile.best(level, metric) {
            let share = at_right(ui, |ui| ui.add(button("share", "Share my best")));
            egui::Popup::menu(&share).show(|ui| {
                if let Some(solution) = player.profile.record_holder(level, metric) {
                    share_choices(ui, player, level, &solution, score);
                }
            });
        }
    });
}
