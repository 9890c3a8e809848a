//! The brief, its hints and limits, and the choice of case.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, RichText, Ui};

use super::grading::Grading;
use super::level::{ChooseCase, OpenLevel};
use crate::game::panels::{Egui, Regions, Sandbox};
use crate::game::player::Preferences;
use crate::game::schedule::PanelSet;
use crate::game::theme::palette::{DIM, GOLD, Signals, TEXT, accent};
use crate::game::theme::{GAP, TAB_GAP, button, caption, dim, prose, tab};
use crate::machine::counted;
use crate::puzzle::{CaseId, Ending, Level};

const STORY_SIZE: f32 = 13.5;

#[derive(Component, Default)]
struct HintsShown(usize);

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<OpenLevel, HintsShown>();
    app.add_systems(EguiPrimaryContextPass, show_brief.in_set(PanelSet::Brief));
}

fn show_brief(
    mut commands: Commands,
    egui: Res<Egui>,
    mut regions: ResMut<Regions>,
    open: Single<(&OpenLevel, &Grading, &mut HintsShown), Without<Sandbox>>,
    mut preferences: ResMut<Preferences>,
) {
    let (level, grading, mut hints) = open.into_inner();
    let is_folded = preferences.layout.brief_folded;
    regions.show_brief(&egui, |ui| {
        if !is_folded {
            text(ui, level, hints.0);
        }
        ui.horizontal_wrapped(|ui| {
            let fold = ui.add(button("", if is_folded { "Show brief" } else { "Fold" }));
            if fold.on_hover_text("Fold the brief away for a taller editor").clicked() {
                preferences.layout.brief_folded = !is_folded;
            }
            let left = level.hints.len().saturating_sub(hints.0);
            if left > 0 && !is_folded {
                let hint = ui.add(button("hint", "Hint"));
                if hint.on_hover_text(format!("{} left", counted(left, "hint"))).clicked() {
                    hints.0 += 1;
                    ui.scroll_to_cursor(Some(egui::Align::BOTTOM));
                }
            }
            if let Some(case) = case_tabs(ui, level, grading) {
                commands.trigger(ChooseCase(case));
            }
        });
    });
}

fn text(ui: &mut Ui, level: &Level, hints: usize) {
    if !level.story.is_empty() {
        ui.label(RichText::new(&level.story).italics().size(STORY_SIZE).color(DIM));
    }
    for line in level.brief.lines() {
        ui.label(prose(line, TEXT));
    }
    ui.label(dim(small_print(level)).small());
    for (number, hint) in (1..).zip(level.hints.iter().take(hints)) {
        ui.label(prose(&format!("Hint {number}: {hint}"), GOLD.lerp_to_gamma(TEXT, 0.6)));
    }
}

fn small_print(level: &Level) -> String {
    let ending = match level.ends {
        Ending::AtGoal => "Turns count until the goal is met",
        Ending::AtLastingGoal => "Turns count until the goal is met and stays met",
        Ending::AtHalt => "Turns count until the program ends",
    };
    let mut terms = vec![ending.to_string(), format!("limit {}", counted(level.turn_limit, ""))];
    for part in &level.parts {
        let whose = if level.parts.len() > 1 { format!("{}: ", part.name) } else { String::new() };
        let worker = part.language.language().worker();
        terms.extend(part.max_size.map(|size| format!("{whose}size at most {size}")));
        terms.extend(part.max_workers.map(|most| format!("at most {}", counted(most, worker))));
    }
    if level.case_count() > 1 {
        terms.push(format!("scored on the mean of {}", counted(level.case_count(), "case")));
    }
    let unscored = level.awkward_count() + level.fresh_count();
    if unscored > 0 {
        terms.push(format!("{} more must pass too", counted(unscored, "")));
    }
    terms.join(" · ")
}

/// The first few cases, and any other that has failed or is being watched. Returns the one clicked.
fn case_tabs(ui: &mut Ui, level: &OpenLevel, grading: &Grading) -> Option<CaseId> {
    let verdict = grading.verdict.as_ref();
    let failed = verdict.and_then(|verdict| verdict.as_ref().err()?.at).map(|(case, _)| case);
    let mut cases: Vec<_> = (0..level.shown_count()).map(CaseId::Scored).collect();
    for other in [failed, Some(level.case)].into_iter().flatten() {
        if !cases.contains(&other) {
            cases.push(other);
        }
    }
    if cases.len() < 2 {
        return None;
    }
    ui.add_space(GAP / 2.0);
    caption(ui, "Case");
    ui.spacing_mut().item_spacing.x = TAB_GAP;
    let mut chosen = None;
    for case in cases {
        let mut name = match case {
            CaseId::Scored(index) => (index + 1).to_string(),
            CaseId::Awkward(_) => "awkward".into(),
            CaseId::Fresh(_) => "fresh".into(),
        };
        let mut colour = accent(level.theme_key());
        if failed == Some(case) {
            name += " ×";
            colour = Signals::of(ui.ctx()).bad;
        }
        let tip = match (verdict, case) {
            (Some(Ok(pass)), CaseId::Scored(index)) if !grading.is_in_suspense() => {
                format!("Passes in {}", counted(pass.cases[index], "turn"))
            }
            _ => "Watch this case (F4 for the next)".into(),
        };
        if tab(ui, &name, case == level.case, colour).on_hover_text(tip).clicked() {
            chosen = Some(case);
        }
    }
    chosen
}
