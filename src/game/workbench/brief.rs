//! The brief, its hints and limits, and the choice of case.

use bevy_egui::egui::{self, RichText, Ui};

use super::Workbench;
use crate::game::player::Player;
use crate::game::theme::palette::{DIM, GOLD, Signals, TEXT, accent};
use crate::game::theme::{button, caption, dim, prose, tab};
use crate::machine::counted;
use crate::puzzle::{CaseId, Ending, FRESH_CASES};

impl Workbench {
    pub(super) fn brief(&mut self, ui: &mut Ui, player: &mut Player) {
        let folded = player.layout("brief folded", 0.0) > 0.0;
        if !folded {
            if !self.level.story.is_empty() {
                ui.label(RichText::new(&self.level.story).italics().size(13.5).color(DIM));
            }
            self.level.brief.lines().for_each(|line| _ = ui.label(prose(line, TEXT)));
            ui.label(dim(self.small_print()).small());
            for (number, hint) in (1..).zip(self.level.hints.iter().take(self.hints_shown)) {
                ui.label(prose(&format!("Hint {number}: {hint}"), GOLD.lerp_to_gamma(TEXT, 0.6)));
            }
        }
        ui.horizontal_wrapped(|ui| {
            if ui
                .add(button("", if folded { "Show brief" } else { "Fold" }))
                .on_hover_text("Fold the brief away for a taller editor")
                .clicked()
            {
                player.settings.layout.insert("brief folded".into(), f32::from(!folded));
            }
            let left = self.level.hints.len().saturating_sub(self.hints_shown);
            if left > 0
                && !folded
                && ui
                    .add(button("hint", "Hint"))
                    .on_hover_text(format!("{} left", counted(left, "hint")))
                    .clicked()
            {
                self.hints_shown += 1;
                ui.scroll_to_cursor(Some(egui::Align::BOTTOM));
            }
            self.cases(ui);
        });
    }

    fn small_print(&self) -> String {
        let level = &self.level;
        let mut terms = vec![match level.ends {
            Ending::AtGoal => "Turns count until the goal is met".into(),
            Ending::AtHalt => "Turns count until the program ends".to_string(),
        }];
        terms.push(format!("limit {}", counted(level.turn_limit, "")));
        for part in &level.parts {
            let whose =
                if level.parts.len() > 1 { format!("{}: ", part.name) } else { String::new() };
            terms.extend(part.max_size.map(|size| format!("{whose}size at most {size}")));
            terms.extend(part.max_workers.map(|most| {
                format!("at most {}", counted(most, part.language.language().worker()))
            }));
        }
        terms.extend(
            level.is_generated().then(|| format!("{FRESH_CASES} fresh cases must pass too")),
        );
        terms.join(" · ")
    }

    fn cases(&mut self, ui: &mut Ui) {
        let count = self.level.scored_cases().map_or(0, <[_]>::len);
        let verdict = self.judge.verdict.as_ref();
        let failed = verdict.and_then(|verdict| verdict.as_ref().err()?.at).map(|(case, _)| case);
        let fresh = [failed, Some(self.case)]
            .into_iter()
            .flatten()
            .find(|case| matches!(case, CaseId::Fresh(_)));
        if count < 2 && fresh.is_none() {
            return;
        }
        ui.add_space(6.0);
        caption(ui, "Case");
        ui.spacing_mut().item_spacing.x = 2.0;
        let mut chosen = None;
        for case in (0..count).map(CaseId::Scored).chain(fresh) {
            let (name, turns) = match case {
                CaseId::Scored(index) => (
                    (index + 1).to_string(),
                    verdict.and_then(|it| it.as_ref().ok()).map(|pass| pass.cases[index]),
                ),
                CaseId::Fresh(_) => ("fresh".into(), None),
            };
            let (label, colour) = if failed == Some(case) {
                (format!("{name} ×"), Signals::of(ui.ctx()).bad)
            } else {
                (name, accent(self.level.theme_key()))
            };
            let tip = turns.map_or("Watch this case (F4 for the next)".into(), |turns| {
                format!("Passes in {}", counted(turns, "turn"))
            });
            if tab(ui, &label, case == self.case, colour).on_hover_text(tip).clicked() {
                chosen = Some(case);
            }
        }
        if let Some(case) = chosen {
            self.choose_case(case);
        }
    }
}
