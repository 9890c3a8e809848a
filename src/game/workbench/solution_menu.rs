//! The menu of a level's named solutions.

use bevy::ecs::system::SystemParam;
use bevy::prelude::*;
use bevy_egui::egui::text::{CCursor, CCursorRange};
use bevy_egui::egui::{self, Key, Ui};

use super::commands::Command;
use super::level::{FIRST_NAME, OpenLevel, OpenSolution, Origin, Programs, Recompile};
use super::saving::{Autosave, Saver};
use super::source::{SourceTabs, UndoHistories};
use super::versions_menu;
use crate::game::navigation::ChooseFile;
use crate::game::platform::IN_BROWSER;
use crate::game::player::{PlayerProgress, Preferences};
use crate::game::theme::{button, caption, dim, metric_value, shorten};
use crate::profile::Trashed;
use crate::puzzle::{Metric, Solution};

const NAME_LENGTH: usize = 16;
const NAME_FIELD_WIDTH: f32 = 130.0;
const MENU_WIDTH: f32 = 200.0;
const LIST_HEIGHT: f32 = 200.0;

#[derive(Component, Default)]
pub struct MenuState {
    /// The name being typed.
    renaming: Option<String>,
    /// Deleted solutions with their names, the latest last.
    trash: Vec<(String, Trashed)>,
}

/// Another solution is in the editor.
#[derive(Event)]
struct SolutionSwitched;

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<OpenLevel, MenuState>();
    app.add_observer(start_afresh);
}

fn start_afresh(
    _: On<SolutionSwitched>,
    mut commands: Commands,
    open: Single<(&OpenLevel, &mut SourceTabs, &mut Programs, &mut Autosave)>,
) {
    let (level, mut tabs, mut programs, mut autosave) = open.into_inner();
    let current = tabs.current;
    *tabs = SourceTabs::new(level);
    tabs.edit(current);
    *programs = Programs::default();
    *autosave = Autosave::due();
    commands.trigger(Recompile);
}

#[derive(SystemParam)]
pub struct SolutionMenu<'w, 's> {
    commands: Commands<'w, 's>,
    level: Single<'w, 's, &'static OpenLevel>,
    solution: Single<'w, 's, &'static mut OpenSolution>,
    state: Single<'w, 's, &'static mut MenuState>,
    saver: Saver<'w>,
    undo: ResMut<'w, UndoHistories>,
    progress: Res<'w, PlayerProgress>,
    preferences: ResMut<'w, Preferences>,
}

impl SolutionMenu<'_, '_> {
    pub fn solution(&self) -> &OpenSolution {
        &self.solution
    }

    /// `file` is the index of the text on show.
    pub fn show(&mut self, ui: &mut Ui, file: usize) {
        if self.solution.guest.is_some() {
            if ui.add(button("", "Back to mine")).clicked() {
                self.solution.guest = None;
                self.commands.trigger(SolutionSwitched);
            }
            return;
        }
        let Origin::Shelf(name) = self.solution.origin.clone() else {
            let paths: Vec<_> =
                self.solution.draft.paths().iter().map(|path| path.display().to_string()).collect();
            ui.label(dim("edited in place")).on_hover_text(paths.join("\n"));
            return;
        };
        if self.state.renaming.is_some() {
            return self.name_field(ui, &name);
        }
        let title = format!("{} ▾", shorten(&name, NAME_LENGTH));
        let menu = ui.menu_button(title, |ui| self.choices(ui, &name, file));
        menu.response.on_hover_text("Your solutions to this level");
    }

    fn name_field(&mut self, ui: &mut Ui, old: &str) {
        let Some(new) = &mut self.state.renaming else { return };
        let field = ui.add(egui::TextEdit::singleline(new).desired_width(NAME_FIELD_WIDTH));
        if field.lost_focus() {
            // The editor is about to get the focus, and must not get this key with it.
            ui.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Enter));
            let is_cancelled = ui.input(|input| input.key_pressed(Key::Escape));
            match self.state.renaming.take() {
                Some(new) if !is_cancelled && !new.is_empty() && new != old => {
                    self.rename(old, &new)
                }
                _ => _ = self.commands.write_message(Command::Edit),
            }
        } else if !field.has_focus() {
            field.request_focus();
            let all = CCursorRange::two(CCursor::new(0), CCursor::new(old.chars().count()));
            let mut state = egui::text_edit::TextEditState::default();
            state.cursor.set_char_range(Some(all));
            state.store(ui.ctx(), field.id);
        }
    }

    fn choices(&mut self, ui: &mut Ui, current: &str, file: usize) {
        ui.set_min_width(MENU_WIDTH);
        caption(ui, "Solutions");
        egui::ScrollArea::vertical().max_height(LIST_HEIGHT).show(ui, |ui| self.list(ui, current));
        ui.separator();
        if ui.button("New").clicked() {
            self.create(FIRST_NAME, &Solution::starting(&self.level));
        }
        if ui.button("Duplicate").clicked() {
            self.create(current, &self.solution.draft.solution.clone());
        }
        if ui.button("Rename").clicked() {
            self.state.renaming = Some(current.into());
        }
        if ui.button("Delete").clicked() {
            self.delete(current);
        }
        if let Some((name, _)) = self.state.trash.last()
            && ui.button(format!("Undo delete of {name}")).clicked()
        {
            self.undo_delete();
        }
        ui.menu_button("Earlier versions", |ui| {
            if let Some(version) =
                versions_menu::show(ui, self.solution.shelf.versions(current), file)
            {
                self.create(&format!("earlier {current}"), &version);
            }
        });
        self.records(ui);
        ui.separator();
        if ui.button("Open a file…").clicked() {
            self.commands.trigger(ChooseFile);
        }
        if IN_BROWSER {
            return;
        }
        let copy = ui.button("Copy the file's path");
        if copy.on_hover_text("Edit it in your own editor; the game follows").clicked() {
            let paths = self.solution.draft.paths();
            ui.ctx().copy_text(paths[file.min(paths.len() - 1)].display().to_string());
            self.commands.write_message(Command::Edit);
        }
    }

    fn list(&mut self, ui: &mut Ui, current: &str) {
        let mut names = self.solution.shelf.names();
        if !names.iter().any(|name| name == current) {
            names.push(current.into());
        }
        for name in names {
            if ui.selectable_label(name == current, &name).clicked() {
                self.switch_to(name);
            }
        }
    }

    fn records(&mut self, ui: &mut Ui) {
        for metric in Metric::ALL {
            let Some(best) = self.progress.best(&self.level, metric) else { continue };
            let value = metric_value(&self.level, metric, best);
            if ui.button(format!("Copy my record for {} ({value})", metric.name())).clicked()
                && let Some(holder) = self.progress.record_holder(&self.level, metric)
            {
                self.create(&format!("best {}", metric.name()), &holder);
            }
        }
    }

    fn switch_to(&mut self, name: String) {
        self.saver.put_away(&mut self.solution);
        self.open(name);
    }

    fn open(&mut self, name: String) {
        self.solution.draft = self.saver.take_up(self.solution.shelf.open(&name));
        self.preferences.last_solution.insert(self.level.id.clone(), name.clone());
        self.solution.origin = Origin::Shelf(name);
        self.commands.trigger(SolutionSwitched);
    }

    /// Puts the open solution on the shelf even if it is untouched, so that it can be renamed,
    /// deleted or come back to. Returns whether it is there.
    fn shelve(&mut self) -> bool {
        let OpenSolution { draft, origin, shelf, .. } = &mut **self.solution;
        if !self.saver.save(draft) {
            return false;
        }
        match origin {
            Origin::Shelf(name) if !shelf.names().contains(name) => {
                self.saver.notices.check(shelf.create(name, &draft.solution)).is_some()
            }
            _ => true,
        }
    }

    fn create(&mut self, wanted_name: &str, solution: &Solution) {
        self.shelve();
        if let Some(name) =
            self.saver.notices.check(self.solution.shelf.create(wanted_name, solution))
        {
            self.switch_to(name);
        }
    }

    fn rename(&mut self, old: &str, new: &str) {
        if self.shelve()
            && let Some(name) = self.saver.notices.check(self.solution.shelf.rename(old, new))
        {
            let histories = self.undo.take(self.solution.draft.paths());
            self.open(name);
            self.undo.give(self.solution.draft.paths(), histories);
        }
    }

    fn delete(&mut self, name: &str) {
        if self.shelve()
            && let Some(trashed) = self.saver.notices.check(self.solution.shelf.delete(name))
        {
            self.state.trash.push((name.into(), trashed));
            self.undo.take(self.solution.draft.paths());
            self.saver
                .notices
                .tell(format!("Deleted \"{name}\". The solutions menu can undo that."));
            let next = self.solution.shelf.names().into_iter().next();
            self.open(next.unwrap_or(FIRST_NAME.into()));
        }
    }

    fn undo_delete(&mut self) {
        if let Some((_, trashed)) = self.state.trash.pop()
            && let Some(name) = self.saver.notices.check(self.solution.shelf.restore(trashed))
        {
            self.switch_to(name);
        }
    }
}
