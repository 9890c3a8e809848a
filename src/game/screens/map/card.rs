//! The card beside the mountain: one chapter's levels, and the way to everything else.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{
    self, Align2, FontId, Frame, Panel, RichText, Sense, Stroke, StrokeKind, Ui, Vec2, vec2,
};

use super::chapters::{CHAPTERS, Chapter, HOSTED, OWN, level_pic, level_tip, levels_of};
use super::{ChosenChapter, card_rect, hosted};
use crate::game::navigation::{Dialog, Navigate, OpenBoards, OpenManual, ToggleManual};
use crate::game::panels::Egui;
use crate::game::platform::IN_BROWSER;
use crate::game::player::{Campaign, ChosenServer, DataFolder};
use crate::game::theme::atlas::{emblem, pic};
use crate::game::theme::palette::{DIM, FAINT, GOLD, LINE, PANEL, RAISED, Signals, TEXT, accent};
use crate::game::theme::{
    GAP, ROUNDING, at_right, button, caption, dim, filling_scroll, medal_colour, medal_pic, mono,
    paint_pic, pic_label, pixel_label, prose, shorten,
};
use crate::lang::Language;
use crate::puzzle::{Level, Medal};

const MARGIN: i8 = 12;
const CHAPTER_TAB_HEIGHT: f32 = 42.0;
const ROW_HEIGHT: f32 = 26.0;
/// In a row: the medal's middle and the title's start from the left, and the note's end from the
/// right.
const MEDAL: Vec2 = vec2(14.0, 0.0);
const TITLE: Vec2 = vec2(32.0, 0.0);
const NOTE: Vec2 = vec2(-8.0, 0.0);
const NOTE_WIDTH: f32 = 124.0;
const TITLE_LENGTH: usize = 30;
const TITLE_TEXT: f32 = 15.0;
const NOTE_TEXT: f32 = 12.5;
const BUTTON_GAP: f32 = 4.0;
const GEAR_WIDTH: f32 = 34.0;
const QUIT_WIDTH: f32 = 52.0;

pub(super) fn show_card(
    mut commands: Commands,
    egui: Res<Egui>,
    campaign: Campaign,
    home: Res<DataFolder>,
    server: Res<ChosenServer>,
    dialog: Res<State<Dialog>>,
    mut chosen: ResMut<ChosenChapter>,
) {
    let tabs = if server.hosted.is_empty() { &CHAPTERS[..HOSTED] } else { &CHAPTERS[..] };
    let index = chosen.get(&campaign).min(tabs.len() - 1);
    let chapter = &CHAPTERS[index];
    let mut levels = levels_of(&campaign, index);
    // The buttons below go to the first.
    levels.sort_by_key(|level| !server.hosted.has_open_round(&level.id));
    let edge = Stroke::new(2.0, accent(chapter.name).gamma_multiply(0.6));
    let frame = Frame::new().fill(PANEL).stroke(edge).inner_margin(MARGIN);
    frame.show(&mut egui.region("card", card_rect(egui.viewport_rect())), |ui| {
        ui.take_available_space();
        if let Some(clicked) = ui.horizontal(|ui| chapter_tabs(ui, tabs, index)).inner {
            chosen.0 = Some(clicked);
        }
        ui.add_space(GAP / 2.0);
        if index == HOSTED {
            hosted::heading(ui, server.hosted.name());
        } else {
            ui.horizontal(|ui| heading(ui, chapter, &levels, &campaign));
        }
        ui.label(RichText::new(chapter.motto).italics().color(DIM));
        let footer = Frame::new().inner_margin(egui::Margin { top: 8, ..egui::Margin::ZERO });
        Panel::bottom("ways").frame(footer).show(ui, |ui| {
            play_button(ui, &mut commands, &campaign, &levels, *dialog == Dialog::None);
            ui.spacing_mut().item_spacing.x = BUTTON_GAP;
            ui.horizontal(|ui| sandbox_buttons(ui, &mut commands));
            ui.horizontal(|ui| {
                other_buttons(ui, &mut commands, levels.first().or(campaign.levels.all.first()))
            });
        });
        filling_scroll().id_salt(index).show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 1.0;
            if index == HOSTED {
                return hosted::list(ui, &mut commands, &campaign, &server);
            }
            let (contests, lessons): (Vec<_>, Vec<_>) = levels.iter().partition(|it| it.contest);
            let is_any_open = contests.iter().any(|level| campaign.is_open(level));
            let mut groups = [("Lessons", &lessons), ("Contests", &contests)];
            if is_any_open {
                groups.reverse();
            }
            for (title, group) in groups.into_iter().filter(|(_, group)| !group.is_empty()) {
                if !contests.is_empty() {
                    caption(ui, title);
                }
                for &level in group {
                    if level_row(ui, &campaign, level).clicked() {
                        commands.write_message(Navigate::Level(level.clone()));
                    }
                }
            }
            if index == OWN {
                about_own_levels(ui, &mut commands, &campaign, &home);
            }
        });
    });
}

/// A clickable box, with the outline that shows hovering and the keyboard's focus.
fn tile(ui: &mut Ui, size: Vec2, label: &str, sense: Sense, is_lit: bool) -> egui::Response {
    let (rect, response) = ui.allocate_exact_size(size, sense);
    response.widget_info(|| {
        egui::WidgetInfo::labeled(egui::WidgetType::Button, sense.senses_click(), label)
    });
    if is_lit || (response.hovered() && sense.senses_click()) {
        ui.painter().rect_filled(rect, ROUNDING, if response.hovered() { LINE } else { RAISED });
    }
    if response.has_focus() {
        ui.painter().rect_stroke(rect, ROUNDING, Stroke::new(2.0, TEXT), StrokeKind::Inside);
    }
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    response
}

/// The width of each of `count` widgets that are to fill the rest of a row.
fn equal_width(ui: &Ui, count: usize) -> f32 {
    (ui.available_width() - (count - 1) as f32 * ui.spacing().item_spacing.x) / count as f32
}

/// Returns the one that was clicked.
fn chapter_tabs(ui: &mut Ui, tabs: &[Chapter], chosen: usize) -> Option<usize> {
    let size = vec2(equal_width(ui, tabs.len()), CHAPTER_TAB_HEIGHT);
    let mut clicked = None;
    for (index, chapter) in tabs.iter().enumerate() {
        let response = tile(ui, size, chapter.title, Sense::click(), index == chosen);
        let rect = response.rect;
        let sign =
            if index == HOSTED { pic("icon/board", 0).tinted(GOLD) } else { emblem(chapter.name) };
        paint_pic(
            ui.painter(),
            sign.faded(if index == chosen { 1.0 } else { 0.65 }),
            rect.center(),
            2.0,
        );
        if index == chosen {
            ui.painter().hline(
                rect.x_range(),
                rect.bottom(),
                Stroke::new(2.0, accent(chapter.name)),
            );
        }
        if response.on_hover_text(chapter.title).clicked() {
            clicked = Some(index);
        }
    }
    clicked
}

fn heading(ui: &mut Ui, chapter: &Chapter, levels: &[Arc<Level>], campaign: &Campaign) {
    pixel_label(ui, chapter.title, 3.0, accent(chapter.name));
    at_right(ui, |ui| {
        ui.spacing_mut().item_spacing.x = BUTTON_GAP;
        for medal in [Medal::Mithril, Medal::Gold, Medal::Silver, Medal::Bronze] {
            let count = levels.iter().filter(|level| campaign.medal(level) == Some(medal)).count();
            if count > 0 || medal != Medal::Mithril {
                ui.label(dim(count.to_string()));
                pic_label(ui, medal_pic(Some(medal)), 1.0).on_hover_text(medal.name());
            }
        }
    });
}

pub(super) fn level_row(ui: &mut Ui, campaign: &Campaign, level: &Level) -> egui::Response {
    let is_open = campaign.is_open(level);
    let sense = if is_open { Sense::click() } else { Sense::hover() };
    let response = tile(
        ui,
        vec2(ui.available_width(), ROW_HEIGHT),
        &level.title,
        sense,
        campaign.is_waiting(level),
    );
    let rect = response.rect;
    if level.contest {
        let edge = Stroke::new(1.0, GOLD.gamma_multiply(if is_open { 0.7 } else { 0.25 }));
        ui.painter().rect_stroke(rect, ROUNDING, edge, StrokeKind::Inside);
    }
    paint_pic(ui.painter(), level_pic(campaign, level), rect.left_center() + MEDAL, 1.0);
    ui.painter().with_clip_rect(rect.with_max_x(rect.right() - NOTE_WIDTH)).text(
        rect.left_center() + TITLE,
        Align2::LEFT_CENTER,
        shorten(&level.title, TITLE_LENGTH),
        FontId::proportional(TITLE_TEXT),
        match (is_open, level.contest) {
            (false, _) => FAINT,
            (true, true) => GOLD,
            (true, false) => TEXT,
        },
    );
    let note = match campaign.best(level) {
        Some(best) => level.turn_format([best.turns]).turns(best.turns),
        None if campaign.is_waiting(level) => "new".into(),
        None => String::new(),
    };
    let colour = match campaign.medal(level) {
        Some(medal) if medal >= Medal::Gold => medal_colour(medal),
        Some(_) => DIM,
        None => accent(level.chapter()),
    };
    ui.painter().text(
        rect.right_center() + NOTE,
        Align2::RIGHT_CENTER,
        note,
        FontId::monospace(NOTE_TEXT),
        colour,
    );
    response.on_hover_ui(|ui| _ = ui.label(level_tip(campaign, level)))
}

fn about_own_levels(ui: &mut Ui, commands: &mut Commands, campaign: &Campaign, home: &DataFolder) {
    ui.spacing_mut().item_spacing.y = GAP / 2.0;
    ui.add_space(GAP / 2.0);
    for error in &campaign.levels.errors {
        let name = error.path.file_name().unwrap_or_default().to_string_lossy();
        ui.label(
            mono(error.diagnostic.located(&name, &error.text)).color(Signals::of(ui.ctx()).bad),
        );
    }
    let advice = "`deepworks new-level armok` writes a level to start from. It shows here, and \
                  reloads as you save it. The folder is";
    if IN_BROWSER {
        ui.label(prose("Drop a level's `.ron` file on the page, and it shows here.", DIM));
    } else {
        ui.label(prose(advice, DIM));
        ui.add(egui::Label::new(mono(home.levels_dir().display().to_string())).selectable(true));
    }
    if ui.add(button("book", "How to write a level")).clicked() {
        commands.trigger(OpenManual("levels".into()));
    }
}

fn play_button(
    ui: &mut Ui,
    commands: &mut Commands,
    campaign: &Campaign,
    levels: &[Arc<Level>],
    may_focus: bool,
) {
    let is_next = |level: &Level| !level.contest || campaign.levels.is_hosted(level);
    let in_chapter =
        levels.iter().find(|level| campaign.is_waiting(level) && is_next(level)).cloned();
    let Some(next) = in_chapter.or_else(|| campaign.next_level(None)) else { return };
    let label = format!("Play: {}", shorten(&next.title, TITLE_LENGTH));
    let play =
        ui.add(button("play", &label).primary(accent(next.chapter())).wide(ui.available_width()));
    if may_focus && ui.memory(|memory| memory.focused().is_none()) && !ui.ctx().any_popup_open() {
        play.request_focus();
    }
    if play.clicked() {
        commands.write_message(Navigate::Level(next));
    }
}

fn sandbox_buttons(ui: &mut Ui, commands: &mut Commands) {
    caption(ui, "Sandbox");
    let width = equal_width(ui, Language::ALL.len()).floor();
    for &language in Language::ALL {
        let title = language.title();
        let open = ui.add(button("", title).named(&format!("{title} sandbox")).wide(width));
        if open.on_hover_text(format!("Write any {title} you like, with no goal")).clicked() {
            commands.write_message(Navigate::Sandbox(language));
        }
    }
}

fn other_buttons(ui: &mut Ui, commands: &mut Commands, first_level: Option<&Arc<Level>>) {
    let width = (ui.available_width() - GEAR_WIDTH - BUTTON_GAP - QUIT_WIDTH) / 3.0 - BUTTON_GAP;
    if ui.add(button("skull", "Story").wide(width)).clicked() {
        commands.set_state(Dialog::StorySoFar);
    }
    if ui.add(button("book", "Manual").wide(width)).clicked() {
        commands.trigger(ToggleManual);
    }
    if ui.add(button("board", "Boards").wide(width)).clicked()
        && let Some(level) = first_level
    {
        commands.trigger(OpenBoards(level.clone()));
    }
    if ui
        .add(button("gear", "Settings").bare().wide(GEAR_WIDTH))
        .on_hover_text("Settings")
        .clicked()
    {
        commands.set_state(Dialog::Settings);
    }
    if ui.add(button("", "Quit").wide(QUIT_WIDTH)).clicked() {
        commands.write_message(AppExit::Success);
    }
}
