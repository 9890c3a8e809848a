//! Widgets that every screen shares.

use bevy_egui::egui::text::LayoutJob;
use bevy_egui::egui::{
    self, Color32, FontId, Frame, Rect, Response, RichText, Sense, Stroke, StrokeKind, TextFormat,
    Ui, vec2,
};

use super::atlas::{Pic, pic};
use super::palette::*;
use super::{paint_pic, pixel_label};
use crate::puzzle::Medal;

/// A button with an icon, a label, or both.
pub struct Button<'a> {
    icon: &'a str,
    label: &'a str,
    /// What screen readers and tests call it.
    name: &'a str,
    fill: Option<Color32>,
    min_width: f32,
}

pub fn button<'a>(icon: &'a str, label: &'a str) -> Button<'a> {
    Button { icon, label, name: label, fill: None, min_width: 30.0 }
}

impl<'a> Button<'a> {
    pub fn named(self, name: &'a str) -> Self {
        Self { name, ..self }
    }

    pub fn wide(self, min_width: f32) -> Self {
        Self { min_width, ..self }
    }

    /// Shows only the icon.
    pub fn bare(self) -> Self {
        Self { label: "", ..self }
    }

    /// Makes it the one to press.
    pub fn primary(self, fill: Color32) -> Self {
        Self { fill: Some(fill), min_width: 84.0, ..self }
    }
}

impl egui::Widget for Button<'_> {
    fn ui(self, ui: &mut Ui) -> Response {
        let ink = if self.fill.is_some() { INK } else { TEXT };
        let galley =
            ui.painter().layout_no_wrap(self.label.into(), FontId::proportional(14.5), ink);
        let icon_width = if self.icon.is_empty() {
            0.0
        } else {
            12.0 + if self.label.is_empty() { 0.0 } else { 7.0 }
        };
        let width = icon_width + galley.size().x;
        let (rect, response) =
            ui.allocate_exact_size(vec2((width + 18.0).max(self.min_width), 26.0), Sense::click());
        response.widget_info(|| {
            egui::WidgetInfo::labeled(egui::WidgetType::Button, ui.is_enabled(), self.name)
        });
        let look = ui.style().interact(&response);
        let lit = if response.hovered() { 0.25 } else { 0.0 };
        let fill =
            self.fill.map_or(look.weak_bg_fill, |fill| fill.lerp_to_gamma(Color32::WHITE, lit));
        let edge =
            if response.has_focus() { Stroke::new(2.0, Color32::WHITE) } else { look.bg_stroke };
        let painter = ui.painter();
        painter.rect(rect, 2.0, fill, edge, StrokeKind::Inside);
        let lip =
            Rect::from_min_max(rect.left_bottom() + vec2(1.0, -3.0), rect.max - vec2(1.0, 1.0));
        painter.rect_filled(lip, 0.0, Color32::from_black_alpha(60));
        let left = rect.center() - vec2(width / 2.0, 1.0);
        if !self.icon.is_empty() {
            paint_pic(
                painter,
                pic(&format!("icon/{}", self.icon), 0).tinted(ink),
                left + vec2(6.0, 0.0),
                1.0,
            );
        }
        painter.galley(left + vec2(icon_width, -galley.size().y / 2.0), galley, ink);
        response
    }
}

pub fn medal_pic(medal: Option<Medal>) -> Pic {
    pic(&format!("medal/{}", medal.map_or("none", Medal::name)), 0)
}

pub fn dim(text: impl Into<String>) -> RichText {
    RichText::new(text).color(DIM)
}

pub fn mono(text: impl Into<String>) -> RichText {
    RichText::new(text).monospace()
}

/// A small capital label over a group.
pub fn caption(ui: &mut Ui, text: &str) -> Response {
    ui.label(RichText::new(text.to_uppercase()).size(11.0).extra_letter_spacing(1.0).color(DIM))
}

pub fn panel() -> Frame {
    Frame::new().fill(PANEL).inner_margin(egui::Margin::symmetric(10, 6))
}

/// A sunken box.
pub fn well() -> Frame {
    Frame::new().fill(INK).inner_margin(8).corner_radius(2)
}

/// Text in which `backticks` mark code.
pub fn prose(text: &str, colour: Color32) -> LayoutJob {
    let mut job = LayoutJob::default();
    for (index, piece) in text.split('`').enumerate() {
        let (font_id, color) = if index % 2 == 1 {
            (FontId::monospace(13.5), GOLD)
        } else {
            (FontId::proportional(14.5), colour)
        };
        job.append(
            piece,
            0.0,
            TextFormat { font_id, color, valign: egui::Align::Center, ..TextFormat::default() },
        );
    }
    job
}

/// One tab of a row.
pub fn tab(ui: &mut Ui, label: &str, chosen: bool, accent: Color32) -> Response {
    let galley =
        ui.painter().layout_no_wrap(label.into(), FontId::proportional(14.0), Color32::PLACEHOLDER);
    let (rect, response) = ui.allocate_exact_size(galley.size() + vec2(10.0, 7.0), Sense::click());
    response
        .widget_info(|| egui::WidgetInfo::selected(egui::WidgetType::Button, true, chosen, label));
    if response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, 2.0, LINE);
    }
    if chosen {
        ui.painter().hline(rect.x_range(), rect.bottom() - 1.0, Stroke::new(2.0, accent));
    }
    ui.painter().galley(rect.min + vec2(5.0, 2.0), galley, if chosen { accent } else { DIM });
    response
}

/// A bar that is `share` full.
pub fn meter(ui: &mut Ui, share: f32, width: f32, colour: Color32) -> Response {
    let (rect, response) = ui.allocate_exact_size(vec2(width, 10.0), Sense::hover());
    ui.painter().rect(rect, 0.0, INK, Stroke::new(1.0, LINE), StrokeKind::Outside);
    ui.painter().rect_filled(
        rect.with_max_x(rect.left() + width * share.clamp(0.0, 1.0)),
        0.0,
        colour,
    );
    response
}

/// A scrolling list that lays out only the rows in view.
pub fn rows(ui: &mut Ui, id: &str, count: usize, stick: bool, mut row: impl FnMut(&mut Ui, usize)) {
    const HEIGHT: f32 = 19.0;
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.spacing_mut().interact_size.y = HEIGHT;
    ui.spacing_mut().button_padding = vec2(4.0, 0.0);
    let area = egui::ScrollArea::vertical()
        .id_salt(id)
        .auto_shrink(false)
        .stick_to_bottom(stick)
        .min_scrolled_height(0.0);
    area.show_rows(ui, HEIGHT, count, |ui, range| {
        ui.style_mut().wrap_mode = Some(egui::TextWrapMode::Truncate);
        for index in range {
            ui.push_id(index, |ui| ui.horizontal(|ui| row(ui, index)));
        }
    });
}

/// A column of fixed width within a row.
pub fn cell<R>(ui: &mut Ui, width: f32, contents: impl FnOnce(&mut Ui) -> R) -> R {
    let size = vec2(width.min(ui.available_width()).max(0.0), ui.spacing().interact_size.y);
    let column =
        ui.allocate_ui_with_layout(size, egui::Layout::left_to_right(egui::Align::Center), |ui| {
            ui.set_min_size(size);
            contents(ui)
        });
    column.inner
}

/// Lays `contents` out from the right end of a row.
pub fn at_right<R>(ui: &mut Ui, contents: impl FnOnce(&mut Ui) -> R) -> R {
    ui.with_layout(egui::Layout::right_to_left(egui::Align::Center), contents).inner
}

/// A titled box over everything else. Returns whether the player dismissed it.
pub fn dialog(
    ctx: &egui::Context,
    title: &str,
    width: f32,
    contents: impl FnOnce(&mut Ui),
) -> bool {
    let frame = Frame::window(&ctx.global_style()).inner_margin(16);
    let modal = egui::Modal::new(egui::Id::new(title))
        .frame(frame)
        .backdrop_color(INK.gamma_multiply(0.75));
    let shown = modal.show(ctx, |ui| {
        ui.set_width(width.min(ctx.content_rect().width() - 60.0));
        let header = ui.horizontal(|ui| {
            pixel_label(ui, title, 2.0, GOLD);
            at_right(ui, |ui| {
                ui.add(button("cross", "Close").bare()).on_hover_text("Close (Esc)").clicked()
            })
        });
        ui.add_space(6.0);
        let room = ctx.content_rect().height() - 120.0;
        egui::ScrollArea::vertical().max_height(room).min_scrolled_height(room).show(ui, contents);
        header.inner
    });
    shown.inner || shown.should_close()
}

/// A message as a sentence: the rules write theirs in lower case, to follow a file and line.
pub fn sentence(message: &str) -> String {
    let mut letters = message.chars();
    let is_word = message
        .split(' ')
        .next()
        .is_some_and(|word| word.trim_end_matches([',', ':']).chars().all(char::is_alphabetic));
    let first: String = letters
        .next()
        .into_iter()
        .map(|c| if is_word { c.to_ascii_uppercase() } else { c })
        .collect();
    format!(
        "{first}{}{}",
        letters.as_str(),
        if message.ends_with(['.', '!', '?']) { "" } else { "." }
    )
}

/// `text`, cut to `most` characters with an ellipsis if it is longer.
pub fn shorten(text: &str, most: usize) -> String {
    if text.chars().count() > most { format!("{text:.0$}…", most - 1) } else { text.into() }
}
