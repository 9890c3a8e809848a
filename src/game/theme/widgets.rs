//! Frames and widgets that every screen shares.

use bevy_egui::egui::{
    self, Color32, FontId, Frame, Margin, Response, ScrollArea, Sense, Stroke, StrokeKind, Ui,
    Vec2, vec2,
};

use super::palette::{DIM, GOLD, INK, LINE, PANEL};
use super::{button, pixel_label};

/// Between groups of widgets, and between tabs.
pub const GAP: f32 = 10.0;
pub const TAB_GAP: f32 = 2.0;
/// The column that a small icon takes in a row.
pub const ICON_WIDTH: f32 = 14.0;
pub const ROUNDING: f32 = 2.0;
pub const PANEL_MARGIN: Margin = Margin::symmetric(10, 6);
pub const DIALOG_MARGIN: i8 = 16;

const TAB_TEXT: f32 = 14.0;
const TAB_PADDING: Vec2 = vec2(10.0, 7.0);
const TAB_TEXT_OFFSET: Vec2 = vec2(5.0, 2.0);
const METER_HEIGHT: f32 = 10.0;
const ROW_HEIGHT: f32 = 19.0;
/// What a dialog leaves of the window, and the least room that its contents get all the same.
const AROUND_DIALOG: Vec2 = vec2(60.0, 120.0);
const LEAST_DIALOG: Vec2 = vec2(240.0, 60.0);

pub fn panel() -> Frame {
    Frame::new().fill(PANEL).inner_margin(PANEL_MARGIN)
}

/// For a single row.
pub fn slim_panel() -> Frame {
    panel().inner_margin(Margin::symmetric(PANEL_MARGIN.left, PANEL_MARGIN.top / 2))
}

/// A sunken box.
pub fn well() -> Frame {
    Frame::new().fill(INK).inner_margin(8).corner_radius(ROUNDING)
}

/// Takes all the room that there is, however little.
pub fn filling_scroll() -> ScrollArea {
    ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0)
}

/// One tab of a row.
pub fn tab(ui: &mut Ui, label: &str, chosen: bool, accent: Color32) -> Response {
    let font = FontId::proportional(TAB_TEXT);
    let galley = ui.painter().layout_no_wrap(label.into(), font, Color32::PLACEHOLDER);
    let (rect, response) = ui.allocate_exact_size(galley.size() + TAB_PADDING, Sense::click());
    response
        .widget_info(|| egui::WidgetInfo::selected(egui::WidgetType::Button, true, chosen, label));
    if response.hovered() || response.has_focus() {
        ui.painter().rect_filled(rect, ROUNDING, LINE);
    }
    if chosen {
        ui.painter().hline(rect.x_range(), rect.bottom() - 1.0, Stroke::new(2.0, accent));
    }
    ui.painter().galley(rect.min + TAB_TEXT_OFFSET, galley, if chosen { accent } else { DIM });
    response
}

/// A bar that is `share` full.
pub fn meter(ui: &mut Ui, share: f32, width: f32, colour: Color32) -> Response {
    let (rect, response) =
        ui.allocate_exact_size(vec2(width.max(0.0), METER_HEIGHT), Sense::hover());
    ui.painter().rect(rect, 0.0, INK, Stroke::new(1.0, LINE), StrokeKind::Outside);
    ui.painter().rect_filled(
        rect.with_max_x(rect.left() + width * share.clamp(0.0, 1.0)),
        0.0,
        colour,
    );
    response
}

/// A scrolling list that lays out only the rows in view.
pub fn rows(
    ui: &mut Ui,
    id: &str,
    count: usize,
    stick_to_bottom: bool,
    mut row: impl FnMut(&mut Ui, usize),
) {
    ui.spacing_mut().item_spacing.y = 1.0;
    ui.spacing_mut().interact_size.y = ROW_HEIGHT;
    ui.spacing_mut().button_padding = vec2(4.0, 0.0);
    let area = filling_scroll().id_salt(id).stick_to_bottom(stick_to_bottom);
    area.show_rows(ui, ROW_HEIGHT, count, |ui, range| {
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

/// The most room that a dialog's contents may take.
pub fn dialog_room(ctx: &egui::Context) -> Vec2 {
    (ctx.content_rect().size() - AROUND_DIALOG).max(LEAST_DIALOG)
}

/// A titled box over everything else. Returns whether the player dismissed it.
pub fn dialog(
    ctx: &egui::Context,
    title: &str,
    width: f32,
    contents: impl FnOnce(&mut Ui),
) -> bool {
    let frame = Frame::window(&ctx.global_style()).inner_margin(DIALOG_MARGIN);
    let modal = egui::Modal::new(egui::Id::new(title))
        .frame(frame)
        .backdrop_color(INK.gamma_multiply(0.75));
    let room = dialog_room(ctx);
    let shown = modal.show(ctx, |ui| {
        ui.set_width(width.min(room.x));
        let header = ui.horizontal(|ui| {
            pixel_label(ui, title, 2.0, GOLD);
            at_right(ui, |ui| {
                ui.add(button("cross", "Close").bare()).on_hover_text("Close (Esc)").clicked()
            })
        });
        ui.add_space(GAP / 2.0);
        ScrollArea::vertical().max_height(room.y).min_scrolled_height(room.y).show(ui, contents);
        header.inner
    });
    shown.inner || shown.should_close()
}
