//! The sandbox's form for adding and changing dwarves and routines in mid-run.

use bevy_egui::egui::{self, RichText, Ui};

use crate::game::panels::PanelContext;
use crate::game::theme::at_right;
use crate::game::theme::palette::Signals;
use crate::lang::armok::{Amendment, Armok, Fortress, Task, dwarf_name, shorthand};

/// What is to be done with the tasks.
#[derive(Clone, Copy)]
pub enum Target {
    NewDwarf,
    NewRoutine,
    Dwarf(usize),
    Routine(usize),
}

impl Target {
    fn title(self) -> String {
        match self {
            Self::NewDwarf => "New dwarf".into(),
            Self::NewRoutine => "New routine".into(),
            Self::Dwarf(index) => dwarf_name(index),
            Self::Routine(index) => format!("Routine {}", index + 1),
        }
    }

    fn amendment(self, tasks: Vec<Task>) -> Amendment {
        match self {
            Self::NewDwarf => Amendment::AddDwarf(tasks),
            Self::NewRoutine => Amendment::AddRoutine(tasks),
            Self::Dwarf(index) => Amendment::EditDwarf(index, tasks),
            Self::Routine(index) => Amendment::EditRoutine(index, tasks),
        }
    }
}

struct Entry {
    target: Target,
    text: String,
    needs_focus: bool,
}

#[derive(Default)]
pub struct OrdersForm(Option<Entry>);

pub fn can_amend(panel: &PanelContext) -> bool {
    panel.run.level().is_sandbox() && !panel.run.playback.is_playing()
}

impl OrdersForm {
    pub fn open(&mut self, target: Target, fortress: &Fortress) {
        let start = match target {
            Target::Dwarf(index) => {
                fortress.dwarves.get(index).map(|dwarf| fortress.upcoming(dwarf))
            }
            Target::Routine(index) => {
                fortress.orders.routines.get(index).map(|routine| routine.start)
            }
            Target::NewDwarf | Target::NewRoutine => None,
        };
        let text = start.map(|start| shorthand(fortress.orders.rest(start), usize::MAX));
        self.0 = Some(Entry { target, text: text.unwrap_or_default(), needs_focus: true });
    }

    /// In a sandbox: the form if it is open, or else `buttons`, which may open it.
    pub fn show(
        &mut self,
        ui: &mut Ui,
        panel: &mut PanelContext,
        fortress: &Fortress,
        buttons: impl FnOnce(&mut Ui, &mut PanelContext) -> Option<Target>,
    ) {
        if !panel.run.level().is_sandbox() {
            return;
        }
        ui.add_enabled_ui(can_amend(panel), |ui| {
            if self.0.is_some() {
                self.fill_in(ui, panel);
            } else if let Some(target) = ui.horizontal(|ui| buttons(ui, panel)).inner {
                self.open(target, fortress);
            }
        });
    }

    fn fill_in(&mut self, ui: &mut Ui, panel: &mut PanelContext) {
        let Some(entry) = &mut self.0 else { return };
        let mut apply = false;
        let mut close = false;
        ui.horizontal(|ui| {
            let label = ui.label(entry.target.title());
            at_right(ui, |ui| {
                close = ui.button("Cancel").clicked();
                apply = ui.button("Apply").clicked();
                let field = egui::TextEdit::singleline(&mut entry.text)
                    .font(egui::TextStyle::Monospace)
                    .desired_width(f32::INFINITY);
                let field = ui.add(field).labelled_by(label.id);
                apply |=
                    field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
                if std::mem::take(&mut entry.needs_focus) {
                    field.request_focus();
                }
            });
        });
        match Amendment::tasks(&entry.text) {
            Err(error) => {
                ui.label(RichText::new(error.message).color(Signals::of(ui.ctx()).bad));
                entry.needs_focus = apply;
            }
            Ok(tasks) if apply => {
                let amendment = entry.target.amendment(tasks);
                panel.amend::<Armok>(move |fortress| fortress.amend(&amendment));
                close = true;
            }
            Ok(_) => {}
        }
        if close {
            self.0 = None;
        }
    }
}
