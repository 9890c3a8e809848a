//! The lines under the editor: the first problem with its repair, the size, and whether all is
//! saved.

use bevy::prelude::*;
use bevy_egui::egui::{self, Panel, RichText, Ui};

use super::commands::Command;
use super::level::{OpenLevel, OpenSolution, Programs};
use super::saving::Autosave;
use super::source::{SourceTab, SourceTabs};
use crate::game::panels::{Egui, Regions};
use crate::game::run::RunViewItem;
use crate::game::theme::palette::{GOLD, Signals};
use crate::game::theme::{at_right, dim, prose, sentence, slim_panel};
use crate::machine::{Diagnostic, counted};
use crate::profile::SaveStatus;
use crate::puzzle::Outcome;

/// The syntax error or run-time failure, if it is in this tab's text.
pub fn failure_in_view(
    programs: &Programs,
    run: Option<&RunViewItem>,
    tab: &SourceTab,
) -> Option<Diagnostic> {
    let run_failure = || match run.filter(|run| run.playback.is_started())?.outcome()? {
        Outcome::Failed(failure) => Some(failure),
        Outcome::Passed => None,
    };
    let failure = programs.syntax_error.as_ref().or_else(run_failure)?;
    let (_, span) = failure.place.filter(|&(part, span)| tab.holds(part, span))?;
    Some(Diagnostic::at(span, &failure.message))
}

pub fn show_status(
    mut commands: Commands,
    egui: Res<Egui>,
    mut regions: ResMut<Regions>,
    open: Single<(&OpenLevel, &OpenSolution, &Programs, &Autosave, &mut SourceTabs)>,
) {
    let (level, solution, programs, autosave, mut tabs) = open.into_inner();
    let is_read_only = solution.guest.is_some() || tabs.tab().given.is_some();
    let ui = &mut egui.region("status", regions.editor);
    Panel::bottom("status panel").frame(slim_panel()).show(ui, |ui| {
        let bad = Signals::of(ui.ctx()).bad;
        if let Some(error) = &autosave.error {
            ui.label(
                RichText::new(format!("Not saved. {}", sentence(&error.to_string()))).color(bad),
            );
        }
        let text = tabs.text(tabs.current, solution.shown());
        let problem = match &programs.syntax_error {
            None => tabs.tab().editor.first_warning().cloned().inspect(|warning| {
                ui.label(prose(&with_line(warning, text), GOLD));
            }),
            Some(failure) => {
                let here = failure_in_view(programs, None, tabs.tab());
                let words = match (&here, failure.file(level)) {
                    (Some(error), _) => with_line(error, text),
                    (None, Some(file)) => {
                        format!("In {}: {}", tabs.all[file].name, failure.message)
                    }
                    (None, None) => failure.message.clone(),
                };
                if ui
                    .add(egui::Label::new(prose(&words, bad)).sense(egui::Sense::click()))
                    .clicked()
                {
                    commands.write_message(Command::ShowSyntaxError);
                }
                here.map(|_| failure.diagnostic(level))
            }
        };
        if let Some(repair) = problem.and_then(|problem| problem.repair).filter(|_| !is_read_only)
            && ui.button(repair.label()).clicked()
        {
            tabs.editor().repair(*repair);
        }
        if programs.syntax_error.is_none() {
            ui.horizontal(|ui| {
                size(ui, level, programs, tabs.tab().part);
                let state = if is_read_only { "Read only" } else { save_state(solution) };
                at_right(ui, |ui| ui.label(dim(state).small()));
            });
        }
    });
    regions.editor = ui.available_rect_before_wrap();
}

fn with_line(problem: &Diagnostic, text: &str) -> String {
    match problem.position(text) {
        Some(at) => format!("Line {}: {}", at.line, problem.message),
        None => problem.message.clone(),
    }
}

fn size(ui: &mut Ui, level: &OpenLevel, programs: &Programs, part: usize) {
    let size =
        programs.compiled.as_ref().and_then(|compiled| compiled.sizes().nth(part)).unwrap_or(0);
    let text = match level.parts[part].max_size {
        Some(limit) if size > limit => {
            RichText::new(format!("Size {size}: over the limit of {limit}"))
                .color(Signals::of(ui.ctx()).bad)
        }
        Some(limit) => dim(format!("Size {size} of {limit}")),
        None => dim(format!("Size {}", counted(size, ""))),
    };
    ui.label(text.small());
}

fn save_state(solution: &OpenSolution) -> &'static str {
    match solution.draft.status() {
        SaveStatus::Saved => "Saved",
        SaveStatus::Edited => "Not saved yet",
        SaveStatus::Missing => "Its file is gone; an edit writes it again",
    }
}
