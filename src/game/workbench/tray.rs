//! The tray under the editor: the instructions met so far, each a click away.

use std::collections::BTreeSet;

use bevy::prelude::*;
use bevy_egui::egui::{self, Align2, FontId, Panel, Response, Sense, Ui, vec2};

use super::level::{OpenLevel, OpenSolution};
use super::source::SourceTabs;
use crate::game::navigation::OpenManual;
use crate::game::panels::{Egui, Regions};
use crate::game::player::{PlayerProgress, Preferences};
use crate::game::theme::palette::{DIM, FAINT, GOLD, INK, LINE, TEXT, accent};
use crate::game::theme::{
    CODE_TEXT, GAP, ROUNDING, SMALL_TEXT, at_right, dim, prose, slim_panel, tab,
};
use crate::lang::{Instruction, Language};
use crate::puzzle::{MetInstruction, built_in};

/// The most of the editor's height that the list may take.
const HEIGHT_SHARE: f32 = 0.36;
/// It takes less, down to the least rows, so as to leave the editor this height.
const LEFT_TO_EDITOR: f32 = 240.0;
const LEAST_ROWS: f32 = 3.0;
/// Under an editor lower than this, it stays folded until it is asked for.
const CRAMPED_EDITOR: f32 = 220.0;
const ROW_HEIGHT: f32 = 19.0;
const EFFECT_TEXT: f32 = 13.0;
/// The most of a row's width that the names may take.
const NAME_SHARE: f32 = 0.42;
const NEW_WIDTH: f32 = 30.0;
const LEAST_COST_WIDTH: f32 = 46.0;

/// What is listed for one language, the new instructions first.
#[derive(Component, Default)]
pub struct Tray {
    language: Option<Language>,
    entries: Vec<MetInstruction>,
    is_open_though_cramped: bool,
}

impl Tray {
    /// With what the level builds on, and what the player has met in any other that they have
    /// passed.
    fn fill(&mut self, level: &OpenLevel, language: Language, progress: &PlayerProgress) {
        let here = level.instructions_met(language);
        let passed = built_in().iter().filter(|other| progress.medal(other).is_some());
        let elsewhere = passed.flat_map(|other| other.instructions_met(language));
        let known: BTreeSet<&str> = elsewhere.map(|met| met.instruction.name).collect();
        let entry = |instruction: &'static Instruction| {
            let met = here.iter().find(|met| met.instruction == instruction);
            let is_new = met.is_some_and(|met| met.is_new);
            (met.is_some() || known.contains(instruction.name))
                .then_some(MetInstruction { instruction, is_new })
        };
        self.entries = language.instructions().iter().filter_map(entry).collect();
        self.entries.sort_by_key(|entry| !entry.is_new);
        self.language = Some(language);
    }
}

pub fn show_tray(
    mut commands: Commands,
    egui: Res<Egui>,
    mut regions: ResMut<Regions>,
    open: Single<(Ref<OpenLevel>, &OpenSolution, &mut SourceTabs, &mut Tray)>,
    mut preferences: ResMut<Preferences>,
    progress: Res<PlayerProgress>,
) {
    let (level, solution, mut tabs, mut tray) = open.into_inner();
    let language = tabs.tab().language;
    if level.is_changed() || tray.language != Some(language) {
        tray.fill(&level, language, &progress);
    }
    if solution.guest.is_some() || tabs.tab().given.is_some() {
        return;
    }
    let mut is_tucked_away = !tray.is_open_though_cramped;
    let is_cramped = regions.editor.height() < CRAMPED_EDITOR;
    let is_folded =
        if is_cramped { &mut is_tucked_away } else { &mut preferences.layout.tray_folded };
    let most_height =
        (regions.editor.height() * HEIGHT_SHARE).min(regions.editor.height() - LEFT_TO_EDITOR);
    let ui = &mut egui.region("tray", regions.editor);
    Panel::bottom("tray panel").frame(slim_panel()).show(ui, |ui| {
        ui.horizontal(|ui| heading(ui, &tray, language, is_folded));
        if *is_folded {
            return;
        }
        for (instruction, row) in list(ui, &tray, language, most_height) {
            if row.clicked() {
                tabs.editor().insert(instruction.insert);
            } else if row.secondary_clicked() {
                commands.trigger(OpenManual(manual_link(language, instruction)));
            }
        }
    });
    tray.is_open_though_cramped = !is_tucked_away;
    let left = ui.available_rect_before_wrap();
    regions.tray = regions.editor.with_min_y(left.bottom());
    regions.editor = left;
}

pub fn manual_link(language: Language, instruction: &Instruction) -> String {
    format!("{}#{}", language.name(), instruction.heading)
}

fn heading(ui: &mut Ui, tray: &Tray, language: Language, is_folded: &mut bool) {
    let title = if *is_folded { "▸ Instructions" } else { "▾ Instructions" };
    if tab(ui, title, false, accent(language.name())).clicked() {
        *is_folded = !*is_folded;
    }
    let new = tray.entries.iter().filter(|entry| entry.is_new).count();
    let note = match (*is_folded, new) {
        (true, 0) => return,
        (true, _) => format!("{new} new"),
        (false, _) => "Click to insert, right-click for the manual".into(),
    };
    at_right(ui, |ui| ui.add(egui::Label::new(dim(note).small()).truncate()));
}

/// Returns the rows that are in view.
fn list(
    ui: &mut Ui,
    tray: &Tray,
    language: Language,
    most_height: f32,
) -> Vec<(&'static Instruction, Response)> {
    let letters = tray.entries.iter().map(|entry| entry.instruction.name.chars().count()).max();
    let letter_width = ui.fonts_mut(|fonts| fonts.glyph_width(&FontId::monospace(CODE_TEXT), 'm'));
    let name_width =
        (letters.unwrap_or(0) as f32 * letter_width).min(ui.available_width() * NAME_SHARE) + GAP;
    // Half a row that peeps out shows that there are more.
    let rows_in_view = (most_height / ROW_HEIGHT).floor().max(LEAST_ROWS) - 0.5;
    let height = (tray.entries.len() as f32).min(rows_in_view) * ROW_HEIGHT;
    ui.spacing_mut().item_spacing.y = 0.0;
    let scroll = egui::ScrollArea::vertical()
        .id_salt(language.name())
        .auto_shrink(false)
        .max_height(height)
        .min_scrolled_height(height);
    let shown = scroll.show_rows(ui, ROW_HEIGHT, tray.entries.len(), |ui, in_view| {
        let entries = tray.entries[in_view].iter();
        entries.map(|entry| (entry.instruction, row(ui, entry, language, name_width))).collect()
    });
    shown.inner
}

fn row(ui: &mut Ui, entry: &MetInstruction, language: Language, name_width: f32) -> Response {
    let Instruction { name, effect, cost, .. } = entry.instruction;
    // It takes no focus, so that typing can go straight on.
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), ROW_HEIGHT), Sense::CLICK);
    let label = format!("Insert {name}{}", if entry.is_new { " (new)" } else { "" });
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Button, true, &label));
    let painter = ui.painter();
    if response.hovered() {
        painter.rect_filled(rect, ROUNDING, LINE);
    }
    let inside = rect.shrink2(vec2(GAP / 2.0, 0.0));
    let small = FontId::proportional(SMALL_TEXT);
    let cost_rect =
        painter.text(inside.right_center(), Align2::RIGHT_CENTER, cost, small.clone(), FAINT);
    let cost_left = cost_rect.left().min(inside.right() - LEAST_COST_WIDTH);
    let (name_rect, mut effect_rect) =
        inside.with_max_x(cost_left - GAP / 2.0).split_left_right_at_x(inside.left() + name_width);
    if entry.is_new {
        let badge = effect_rect.with_min_x(effect_rect.right() - NEW_WIDTH).shrink2(vec2(0.0, 2.0));
        painter.rect_filled(badge, ROUNDING, accent(language.name()));
        painter.text(badge.center(), Align2::CENTER_CENTER, "new", small, INK);
        effect_rect.set_right(badge.left());
    }
    let effect_colour = if entry.is_new { TEXT } else { DIM };
    paint_line(ui, name_rect, name, FontId::monospace(CODE_TEXT), GOLD);
    let plain_effect = effect.replace('`', "");
    paint_line(ui, effect_rect, &plain_effect, FontId::proportional(EFFECT_TEXT), effect_colour);
    response.on_hover_ui(|ui| _ = ui.label(prose(&format!("`{name}` {effect} ({cost})"), TEXT)))
}

/// Cut short with an ellipsis if it does not fit.
fn paint_line(ui: &Ui, rect: egui::Rect, text: &str, font: FontId, colour: egui::Color32) {
    let mut job = egui::text::LayoutJob::simple_singleline(text.into(), font, colour);
    job.wrap = egui::text::TextWrapping::truncate_at_width(rect.width().max(0.0));
    let galley = ui.painter().layout_job(job);
    ui.painter().galley(rect.left_center() - vec2(0.0, galley.size().y / 2.0), galley, colour);
}
