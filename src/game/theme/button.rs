//! A button with an icon, a label, or both.

use bevy_egui::egui::{self, Color32, FontId, Response, Sense, Stroke, StrokeKind, Ui, vec2};

use super::atlas::pic;
use super::palette::{INK, TEXT};
use super::{BODY_TEXT, ROUNDING, paint_pic};

const HEIGHT: f32 = 26.0;
const LEAST_WIDTH: f32 = 30.0;
const PRIMARY_WIDTH: f32 = 84.0;
const PADDING: f32 = 9.0;
const ICON: f32 = 12.0;
const ICON_GAP: f32 = 7.0;
/// The darker strip along the bottom that makes it look raised.
const LIP: f32 = 2.0;
const LIP_COLOUR: Color32 = Color32::from_black_alpha(60);
const HOVER_LIGHT: f32 = 0.25;

pub struct Button<'a> {
    icon: &'a str,
    label: &'a str,
    /// What screen readers and tests call it.
    name: &'a str,
    fill: Option<Color32>,
    min_width: f32,
}

/// Either may be empty.
pub fn button<'a>(icon: &'a str, label: &'a str) -> Button<'a> {
    Button { icon, label, name: label, fill: None, min_width: LEAST_WIDTH }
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
        Self { fill: Some(fill), min_width: PRIMARY_WIDTH, ..self }
    }

    fn icon_width(&self) -> f32 {
        match (self.icon, self.label) {
            ("", _) => 0.0,
            (_, "") => ICON,
            _ => ICON + ICON_GAP,
        }
    }
}

impl egui::Widget for Button<'_> {
    fn ui(self, ui: &mut Ui) -> Response {
        let ink = if self.fill.is_some() { INK } else { TEXT };
        let galley =
            ui.painter().layout_no_wrap(self.label.into(), FontId::proportional(BODY_TEXT), ink);
        let width = self.icon_width() + galley.size().x;
        let size = vec2((width + 2.0 * PADDING).max(self.min_width), HEIGHT);
        let (rect, response) = ui.allocate_exact_size(size, Sense::click());
        response.widget_info(|| {
            egui::WidgetInfo::labeled(egui::WidgetType::Button, ui.is_enabled(), self.name)
        });

        let look = ui.style().interact(&response);
        let light = if response.hovered() { HOVER_LIGHT } else { 0.0 };
        let fill =
            self.fill.map_or(look.weak_bg_fill, |fill| fill.lerp_to_gamma(Color32::WHITE, light));
        let edge =
            if response.has_focus() { Stroke::new(2.0, Color32::WHITE) } else { look.bg_stroke };
        let painter = ui.painter();
        painter.rect(rect, ROUNDING, fill, edge, StrokeKind::Inside);
        let inside = rect.shrink(1.0);
        painter.rect_filled(inside.with_min_y(inside.bottom() - LIP), 0.0, LIP_COLOUR);

        let left = rect.center() - vec2(width, LIP) / 2.0;
        if !self.icon.is_empty() {
            let icon = pic(&format!("icon/{}", self.icon), 0).tinted(ink);
            paint_pic(painter, icon, left + vec2(ICON / 2.0, 0.0), 1.0);
        }
        painter.galley(left + vec2(self.icon_width(), -galley.size().y / 2.0), galley, ink);
        response
    }
}
