//! The lists of dwarves and routines, and the sandbox's means of changing them.

use bevy_egui::egui::{self, RichText, Ui};

use crate::game::theme::palette::{DIM, Signals, VIOLET};
use crate::game::theme::{at_right, cell, dim, mono, rows};
use crate::game::workforce::Desk;
use crate::lang::armok::{Amendment, Armok, Dwarf, Fortress, Life, Task, dwarf_name, shorthand};
use crate::machine::counted;

/// How much of a routine a row shows, and how many tasks it may read to find that out.
const SHOWN: usize = 90;
const READ: usize = 20_000;

/// Tasks being typed, and what is to be done with them.
#[derive(Default)]
pub struct Form {
    open: Option<(Target, String)>,
    fresh: bool,
}

#[derive(Clone, Copy)]
enum Target {
    NewDwarf,
    NewRoutine,
    Dwarf(usize),
    Routine(usize),
}

/// What is left of his routine, then of those he will return to.
pub fn orders(fortress: &Fortress, dwarf: &Dwarf) -> String {
    if let Some(death) = dwarf.death() {
        return format!("dead ({})", death.name());
    }
    let stack = std::iter::once(&dwarf.next).chain(dwarf.returns.iter().rev()).take(5);
    let frames: Vec<_> = stack
        .map(|&next| shorthand(fortress.orders.rest(next).take(READ), SHOWN))
        .filter(|tasks| !tasks.is_empty())
        .collect();
    let jailed = if dwarf.life == Life::Jailed { "In jail. " } else { "" };
    let depth = if dwarf.returns.len() > 1 {
        format!("[{} deep] ", counted(dwarf.returns.len(), "call"))
    } else {
        String::new()
    };
    format!(
        "{jailed}{depth}{}",
        if frames.is_empty() { "nothing left to do".into() } else { frames.join("  then  ") }
    )
}

fn can_amend(desk: &Desk) -> bool {
    desk.playback.now().level.is_sandbox() && !desk.playback.is_playing()
}

pub fn dwarves(ui: &mut Ui, desk: &mut Desk, form: &mut Form) {
    form.show(ui, desk, |ui, desk| {
        let add = ui.button("Add a dwarf").clicked().then_some(Target::NewDwarf);
        let living = desk.selected().filter(|&dwarf| {
            desk.machine::<Armok>()
                .and_then(|it| it.dwarves.get(dwarf))
                .is_some_and(|it| it.death().is_none())
        });
        let edit = ui
            .add_enabled(living.is_some(), egui::Button::new("Edit his orders"))
            .on_disabled_hover_text("Pause, and select a living dwarf");
        if ui.button("Exterminate").clicked() {
            desk.amend::<Armok>(|fortress| fortress.amend(&Amendment::Exterminate));
        }
        add.or(living.filter(|_| edit.clicked()).map(Target::Dwarf))
    });
    let count = desk.machine::<Armok>().map_or(0, |fortress| fortress.dwarves.len());
    if count == 0 {
        ui.label(dim("No dwarves yet. Each + in the program makes one."));
    }
    desk.roll(
        ui,
        count,
        |_, dwarf| dwarf_name(dwarf),
        |ui, desk, index| {
            let Some(fortress) = desk.machine::<Armok>() else { return };
            let dwarf = &fortress.dwarves[index];
            cell(ui, 50.0, |ui| ui.label(dim(format!("tile {}", dwarf.position))));
            cell(ui, 64.0, |ui| ui.label(dim(counted(dwarf.rocks, "rock"))));
            ui.label(if dwarf.death().is_some() {
                RichText::new(orders(fortress, dwarf)).color(DIM)
            } else {
                mono(orders(fortress, dwarf))
            });
        },
    );
}

pub fn routines(ui: &mut Ui, desk: &mut Desk, form: &mut Form) {
    form.show(ui, desk, |ui, _| ui.button("Add a routine").clicked().then_some(Target::NewRoutine));
    let Some(fortress) = desk.machine::<Armok>() else { return };
    rows(ui, "routines", fortress.orders.routines.len(), false, |ui, index| {
        let routine = fortress.orders.routines[index];
        cell(ui, 56.0, |ui| {
            ui.label(
                mono(format!("#{} {}", index + 1, if routine.dwarf { '+' } else { '-' }))
                    .color(VIOLET),
            )
        });
        if can_amend(desk) && ui.button("Edit").clicked() {
            form.begin(Target::Routine(index), fortress);
        }
        ui.label(mono(shorthand(fortress.orders.rest(routine.start).take(READ), 4 * SHOWN)));
    });
}

impl Form {
    fn begin(&mut self, target: Target, fortress: &Fortress) {
        let start = match target {
            Target::Dwarf(index) => {
                fortress.dwarves.get(index).map(|dwarf| fortress.upcoming(dwarf))
            }
            Target::Routine(index) => {
                fortress.orders.routines.get(index).map(|routine| routine.start)
            }
            Target::NewDwarf | Target::NewRoutine => None,
        };
        let text = start
            .map(|start| shorthand(fortress.orders.rest(start), usize::MAX))
            .unwrap_or_default();
        (self.open, self.fresh) = (Some((target, text)), true);
    }

    /// In a sandbox: the form if it is open, or else `buttons`, which may open it.
    fn show(
        &mut self,
        ui: &mut Ui,
        desk: &mut Desk,
        buttons: impl FnOnce(&mut Ui, &mut Desk) -> Option<Target>,
    ) {
        if !desk.playback.now().level.is_sandbox() {
            return;
        }
        ui.add_enabled_ui(can_amend(desk), |ui| {
            if self.open.is_some() {
                return self.fill_in(ui, desk);
            }
            if let Some((target, fortress)) =
                ui.horizontal(|ui| buttons(ui, desk)).inner.zip(desk.machine::<Armok>())
            {
                self.begin(target, fortress);
            }
        });
    }

    fn fill_in(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let Some((target, text)) = &mut self.open else { return };
        let (target, mut apply, mut cancel) = (*target, false, false);
        let title = match target {
            Target::NewDwarf => "New dwarf".into(),
            Target::NewRoutine => "New routine".into(),
            Target::Dwarf(index) => dwarf_name(index),
            Target::Routine(index) => format!("Routine {}", index + 1),
        };
        ui.horizontal(|ui| {
            let label = ui.label(title);
            at_right(ui, |ui| {
                (cancel, apply) = (ui.button("Cancel").clicked(), ui.button("Apply").clicked());
                let field = ui
                    .add(
                        egui::TextEdit::singleline(text)
                            .font(egui::TextStyle::Monospace)
                            .desired_width(f32::INFINITY),
                    )
                    .labelled_by(label.id);
                apply |=
                    field.lost_focus() && ui.input(|input| input.key_pressed(egui::Key::Enter));
                if std::mem::take(&mut self.fresh) {
                    field.request_focus();
                }
            });
        });
        match Amendment::tasks(text) {
            Err(error) => {
                ui.label(RichText::new(error.message).color(Signals::of(ui.ctx()).bad));
                self.fresh = apply;
            }
            Ok(tasks) if apply => {
                let amendment = target.amendment(tasks);
                desk.amend::<Armok>(move |fortress| fortress.amend(&amendment));
                cancel = true;
            }
            Ok(_) => {}
        }
        if cancel {
            self.open = None;
        }
    }
}

impl Target {
    fn amendment(self, tasks: Vec<Task>) -> Amendment {
        match self {
            Self::NewDwarf => Amendment::AddDwarf(tasks),
            Self::NewRoutine => Amendment::AddRoutine(tasks),
            Self::Dwarf(index) => Amendment::EditDwarf(index, tasks),
            Self::Routine(index) => Amendment::EditRoutine(index, tasks),
        }
    }
}
