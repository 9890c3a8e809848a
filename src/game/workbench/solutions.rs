//! The menu of a level's named solutions.

use bevy_egui::egui::text::{CCursor, CCursorRange};
use bevy_egui::egui::{self, Ui};

use super::Workbench;
use super::bench::Origin;
use crate::game::player::Player;
use crate::game::theme::{button, caption, dim, shorten};
use crate::profile::Trashed;
use crate::puzzle::{Metric, Solution};

pub const FIRST_NAME: &str = "solution";

#[derive(Default)]
pub struct State {
    /// The name being typed.
    renaming: Option<String>,
    /// Deleted solutions with their names, the latest last.
    trash: Vec<(String, Trashed)>,
}

impl Workbench {
    pub(super) fn solution_menu(&mut self, ui: &mut Ui, player: &mut Player) {
        if self.guest.is_some() {
            if ui.add(button("", "Back to mine")).clicked() {
                self.guest = None;
                self.adopt_draft(player);
            }
            return;
        }
        let Origin::Shelf(name) = self.origin.clone() else {
            let paths: Vec<_> =
                self.draft.paths().iter().map(|path| path.display().to_string()).collect();
            ui.label(dim("edited in place")).on_hover_text(paths.join("\n"));
            return;
        };
        if let Some(new) = &mut self.menu.renaming {
            let field = ui.add(egui::TextEdit::singleline(new).desired_width(130.0));
            if field.lost_focus() {
                // The editor is about to get the focus, and must not get this key with it.
                ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, egui::Key::Enter));
                let new = self.menu.renaming.take().filter(|new| {
                    !new.is_empty()
                        && *new != name
                        && !ui.input(|input| input.key_pressed(egui::Key::Escape))
                });
                new.into_iter().for_each(|new| self.rename(&name, &new, player));
            } else if !field.has_focus() {
                field.request_focus();
                let mut state = egui::text_edit::TextEditState::default();
                state.cursor.set_char_range(Some(CCursorRange::two(
                    CCursor::new(0),
                    CCursor::new(name.chars().count()),
                )));
                state.store(ui.ctx(), field.id);
            }
            return;
        }
        let short = shorten(&name, 16);
        let menu =
            ui.menu_button(format!("{short} ▾"), |ui| self.solution_choices(ui, &name, player));
        menu.response.on_hover_text("Your solutions to this level");
    }

    fn solution_choices(&mut self, ui: &mut Ui, current: &str, player: &mut Player) {
        ui.set_min_width(200.0);
        caption(ui, "Solutions");
        egui::ScrollArea::vertical().max_height(200.0).show(ui, |ui| {
            let mut names = self.shelf.names();
            if !names.iter().any(|name| name == current) {
                names.push(current.into());
            }
            for name in names {
                if ui.selectable_label(name == current, &name).clicked() {
                    self.switch_to(name, player);
                }
            }
        });
        ui.separator();
        if ui.button("New").clicked() {
            self.create(FIRST_NAME, &Solution::starting(&self.level), player);
        }
        if ui.button("Duplicate").clicked() {
            self.create(current, &self.draft.solution.clone(), player);
        }
        if ui.button("Rename").clicked() {
            self.menu.renaming = Some(current.into());
        }
        if ui.button("Delete").clicked() {
            self.delete(current, player);
        }
        if self
            .menu
            .trash
            .last()
            .is_some_and(|(name, _)| ui.button(format!("Undo delete of {name}")).clicked())
            && let Some((_, trashed)) = self.menu.trash.pop()
            && let Some(name) = player.notices.check(self.shelf.restore(trashed))
        {
            self.switch_to(name, player);
        }
        for metric in Metric::ALL {
            let Some(best) = player.profile.best(&self.level, metric) else { continue };
            if ui
                .button(format!("Copy my record for {} ({})", metric.name(), metric.of(best)))
                .clicked()
                && let Some(holder) = player.profile.record_holder(&self.level, metric)
            {
                self.create(&format!("best {}", metric.name()), &holder, player);
            }
        }
        ui.separator();
        if ui
            .button("Copy the file's path")
            .on_hover_text("Edit it in your own editor; the game follows")
            .clicked()
        {
            ui.ctx().copy_text(
                self.draft.paths()[self.sheet.min(self.draft.paths().len() - 1)]
                    .display()
                    .to_string(),
            );
        }
    }

    fn switch_to(&mut self, name: String, player: &mut Player) {
        self.close(player);
        self.take_up(name, player);
    }

    fn take_up(&mut self, name: String, player: &mut Player) {
        self.draft = self.shelf.open(&name);
        self.origin = Origin::Shelf(name);
        self.wants_focus = true;
        self.adopt_draft(player);
    }

    /// Puts the open solution on the shelf even if it is untouched, so that it can be renamed, deleted or come back to.
    fn shelve(&mut self, player: &mut Player) -> bool {
        self.save(player);
        match &self.origin {
            _ if self.draft.is_dirty() => false,
            Origin::Shelf(name) if !self.shelf.names().contains(name) => {
                player.notices.check(self.shelf.create(name, &self.draft.solution)).is_some()
            }
            _ => true,
        }
    }

    fn create(&mut self, wanted: &str, solution: &Solution, player: &mut Player) {
        self.shelve(player);
        if let Some(name) = player.notices.check(self.shelf.create(wanted, solution)) {
            self.switch_to(name, player);
        }
    }

    fn rename(&mut self, old: &str, new: &str, player: &mut Player) {
        if self.shelve(player)
            && let Some(name) = player.notices.check(self.shelf.rename(old, new))
        {
            self.take_up(name, player);
        }
    }

    fn delete(&mut self, name: &str, player: &mut Player) {
        if self.shelve(player)
            && let Some(trashed) = player.notices.check(self.shelf.delete(name))
        {
            self.menu.trash.push((name.into(), trashed));
            player.notices.tell(format!("Deleted \"{name}\". The solutions menu can undo that."));
            self.take_up(
                self.shelf.names().into_iter().next().unwrap_or(FIRST_NAME.into()),
                player,
            );
        }
    }
}
