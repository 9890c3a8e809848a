//! The card beside the mountain: one chapter's levels, and the way to everything else.

use std::sync::Arc;

use bevy_egui::egui::{
    self, Align2, FontId, Frame, Panel, RichText, Sense, Stroke, StrokeKind, Ui, vec2,
};

use super::{CHAPTERS, chapter_of};
use crate::game::Go;
use crate::game::player::Player;
use crate::game::screens::Overlay;
use crate::game::theme::atlas::{Pic, emblem, pic};
use crate::game::theme::palette::{DIM, FAINT, GOLD, LINE, RAISED, Signals, TEXT, accent};
use crate::game::theme::{
    at_right, button, caption, dim, medal_pic, mono, paint_pic, pic_label, pixel_label, prose,
    shorten,
};
use crate::lang::Language;
use crate::machine::counted;
use crate::puzzle::{Level, Medal, Metric};

pub fn level_pic(player: &Player, level: &Level) -> Pic {
    if player.is_open(level) { medal_pic(player.medal(level)) } else { pic("medal/lock", 0) }
}

pub fn level_tip(player: &Player, level: &Level) -> String {
    if !player.is_open(level) {
        let needed = level
            .unlocked_by
            .iter()
            .filter(|id| player.level(id).is_none_or(|level| player.medal(&level).is_none()));
        let titles: Vec<_> = needed
            .map(|id| player.level(id).map_or(id.clone(), |level| format!("\"{}\"", level.title)))
            .collect();
        return format!("Opens after {}. A setting opens all.", titles.join(" and "));
    }
    let own = player.profile.best(level, Metric::Turns).map_or("Not passed yet".into(), |best| {
        format!("Your best: {}", counted(best.turns, "turn"))
    });
    own + &level
        .marks
        .map(|marks| format!("\nSilver at {}, gold at {}", marks.par, marks.best))
        .unwrap_or_default()
}

/// A clickable box, with the outline that shows hovering and the keyboard's focus.
fn tile(ui: &mut Ui, size: egui::Vec2, label: &str, sense: Sense, lit: bool) -> egui::Response {
    let (rect, response) = ui.allocate_exact_size(size, sense);
    response.widget_info(|| {
        egui::WidgetInfo::labeled(egui::WidgetType::Button, sense.senses_click(), label)
    });
    if lit || (response.hovered() && sense.senses_click()) {
        ui.painter().rect_filled(rect, 2.0, if response.hovered() { LINE } else { RAISED });
    }
    if response.has_focus() {
        ui.painter().rect_stroke(rect, 2.0, Stroke::new(2.0, TEXT), StrokeKind::Inside);
    }
    if response.gained_focus() {
        response.scroll_to_me(None);
    }
    response
}

pub fn show(ui: &mut Ui, player: &mut Player, chosen: &mut usize) {
    ui.take_available_space();
    ui.horizontal(|ui| {
        let width = (ui.available_width() - 5.0 * ui.spacing().item_spacing.x) / 6.0;
        for (index, chapter) in CHAPTERS.iter().enumerate() {
            let response =
                tile(ui, vec2(width, 42.0), chapter.title, Sense::click(), index == *chosen);
            paint_pic(
                ui.painter(),
                emblem(chapter.name).faded(if index == *chosen { 1.0 } else { 0.65 }),
                response.rect.center(),
                2.0,
            );
            if index == *chosen {
                ui.painter().hline(
                    response.rect.x_range(),
                    response.rect.bottom(),
                    Stroke::new(2.0, accent(chapter.name)),
                );
            }
            if response.on_hover_text(chapter.title).clicked() {
                *chosen = index;
            }
        }
    });
    let chapter = &CHAPTERS[*chosen];
    let levels: Vec<_> =
        player.levels.iter().filter(|level| chapter_of(level) == *chosen).cloned().collect();
    ui.add_space(4.0);
    ui.horizontal(|ui| {
        pixel_label(ui, chapter.title, 3.0, accent(chapter.name));
        at_right(ui, |ui| {
            for medal in [Medal::Gold, Medal::Silver, Medal::Bronze] {
                ui.label(dim(levels
                    .iter()
                    .filter(|level| player.medal(level) == Some(medal))
                    .count()
                    .to_string()));
                pic_label(ui, medal_pic(Some(medal)), 1.0);
            }
        });
    });
    ui.label(RichText::new(chapter.motto).italics().color(DIM));
    Panel::bottom("ways")
        .frame(Frame::new().inner_margin(egui::Margin { top: 8, ..egui::Margin::ZERO }))
        .show(ui, |ui| ways(ui, player, &levels));
    egui::ScrollArea::vertical().id_salt(*chosen).auto_shrink(false).show(ui, |ui| {
        ui.spacing_mut().item_spacing.y = 1.0;
        levels.iter().for_each(|level| row(ui, player, level));
        if chapter.chamber.is_none() {
            own_levels(ui, player);
        }
    });
}

fn row(ui: &mut Ui, player: &mut Player, level: &Arc<Level>) {
    let (open, best) = (player.is_open(level), player.profile.best(level, Metric::Turns));
    let response = tile(
        ui,
        vec2(ui.available_width(), 26.0),
        &level.title,
        if open { Sense::click() } else { Sense::hover() },
        open && best.is_none(),
    );
    let (rect, painter) = (response.rect, ui.painter());
    paint_pic(painter, level_pic(player, level), rect.left_center() + vec2(14.0, 0.0), 1.0);
    let title = painter.with_clip_rect(rect.with_max_x(rect.right() - 100.0));
    title.text(
        rect.left_center() + vec2(32.0, 0.0),
        Align2::LEFT_CENTER,
        shorten(&level.title, 30),
        FontId::proportional(15.0),
        if open { TEXT } else { FAINT },
    );
    let (note, colour) = match best {
        Some(best) => (
            counted(best.turns, "turn"),
            if player.medal(level) == Some(Medal::Gold) { GOLD } else { DIM },
        ),
        None => (if open { "new" } else { "" }.into(), accent(level.chapter())),
    };
    painter.text(
        rect.right_center() - vec2(8.0, 0.0),
        Align2::RIGHT_CENTER,
        note,
        FontId::monospace(12.5),
        colour,
    );
    if response.on_hover_text(level_tip(player, level)).clicked() {
        player.go = Some(Go::Level(level.clone()));
    }
}

fn own_levels(ui: &mut Ui, player: &mut Player) {
    ui.spacing_mut().item_spacing.y = 6.0;
    ui.add_space(6.0);
    for error in &player.level_errors {
        let name = error.path.file_name().unwrap_or_default().to_string_lossy();
        ui.label(
            mono(error.diagnostic.located(&name, &error.text)).color(Signals::of(ui.ctx()).bad),
        );
    }
    ui.label(prose("`deepworks new-level armok` writes a level to start from. It shows here, and reloads as you save it. The folder is", DIM));
    ui.add(egui::Label::new(mono(player.home.levels_dir().display().to_string())).selectable(true));
    if ui.add(button("book", "How to write a level")).clicked() {
        player.overlays.manual.toggle("levels");
    }
}

fn ways(ui: &mut Ui, player: &mut Player, levels: &[Arc<Level>]) {
    let here =
        levels.iter().find(|level| player.is_open(level) && player.medal(level).is_none()).cloned();
    if let Some(next) = here.or_else(|| player.next_level(None)) {
        let label = format!("Play: {}", shorten(&next.title, 32));
        let play = ui
            .add(button("play", &label).primary(accent(next.chapter())).wide(ui.available_width()));
        if !player.overlays.is_modal()
            && ui.memory(|memory| memory.focused().is_none())
            && !ui.ctx().any_popup_open()
        {
            play.request_focus();
        }
        if play.clicked() {
            player.go = Some(Go::Level(next));
        }
    }
    ui.spacing_mut().item_spacing.x = 4.0;
    ui.horizontal(|ui| {
        caption(ui, "Sandbox");
        let width = ui.available_width() / Language::ALL.len() as f32 - 3.1;
        for &language in Language::ALL {
            let open = ui.add(
                button("", language.title())
                    .named(&format!("{} sandbox", language.title()))
                    .wide(width),
            );
            if open
                .on_hover_text(format!("Write any {} you like, with no goal", language.title()))
                .clicked()
            {
                player.go = Some(Go::Sandbox(language));
            }
        }
    });
    ui.horizontal(|ui| {
        let width = (ui.available_width() - 64.0) / 3.0;
        if ui.add(button("book", "Manual").wide(width)).clicked() {
            player.overlays.manual.toggle("playing");
        }
        if ui.add(button("board", "Boards").wide(width)).clicked() {
            player.overlays.open =
                levels.first().or(player.levels.first()).cloned().map(Overlay::Boards);
        }
        if ui.add(button("gear", "Settings").wide(width)).clicked() {
            player.overlays.open = Some(Overlay::Settings);
        }
        player.overlays.quit |= ui.add(button("", "Quit").wide(52.0)).clicked();
    });
}
