//! The egui style.

use bevy_egui::egui::{
    self, Color32, Context, CornerRadius, FontId, Id, Shadow, Stroke, TextStyle, vec2,
};

use super::palette::*;
use super::{BODY_TEXT, CODE_TEXT, SMALL_TEXT};

pub fn apply(ctx: &Context, signals: Signals, reduced_motion: bool) {
    ctx.data_mut(|data| data.insert_temp(Id::NULL, signals));
    ctx.set_theme(egui::Theme::Dark);
    // Ctrl with plus or minus zooms the editor; the interface scale is a setting.
    ctx.options_mut(|options| options.zoom_with_keyboard = false);
    let mut fonts = egui::FontDefinitions::default();
    // The monospace face has the arrows and shapes that the proportional one lacks.
    fonts.families.entry(egui::FontFamily::Proportional).or_default().insert(1, "Hack".into());
    ctx.set_fonts(fonts);
    ctx.all_styles_mut(|style| {
        style.text_styles = [
            (TextStyle::Small, FontId::proportional(SMALL_TEXT)),
            (TextStyle::Body, FontId::proportional(BODY_TEXT)),
            (TextStyle::Button, FontId::proportional(BODY_TEXT)),
            (TextStyle::Heading, FontId::proportional(20.0)),
            (TextStyle::Monospace, FontId::monospace(CODE_TEXT)),
        ]
        .into();
        style.animation_time = if reduced_motion { 0.0 } else { 0.1 };
        style.interaction.selectable_labels = false;
        style.interaction.tooltip_delay = 0.3;
        style.spacing.item_spacing = vec2(6.0, 5.0);
        style.spacing.button_padding = vec2(8.0, 3.0);
        style.spacing.interact_size.y = 22.0;
        style.spacing.scroll = egui::style::ScrollStyle {
            bar_width: 6.0,
            foreground_color: false,
            ..egui::style::ScrollStyle::solid()
        };
        paint(&mut style.visuals, signals);
    });
}

fn paint(visuals: &mut egui::Visuals, signals: Signals) {
    visuals.panel_fill = PANEL;
    visuals.window_fill = PANEL;
    visuals.window_stroke = Stroke::new(2.0, LINE);
    visuals.extreme_bg_color = INK;
    visuals.code_bg_color = RAISED;
    visuals.faint_bg_color = PANEL.lerp_to_gamma(RAISED, 0.6);
    visuals.weak_text_color = Some(FAINT);
    visuals.hyperlink_color = CYAN;
    visuals.error_fg_color = signals.bad;
    visuals.warn_fg_color = GOLD;
    visuals.selection.bg_fill = Color32::from_rgb(0x4a, 0x3f, 0x78);
    visuals.selection.stroke = Stroke::new(1.0, GOLD);
    visuals.slider_trailing_fill = true;
    visuals.handle_shape = egui::style::HandleShape::Rect { aspect_ratio: 0.5 };
    // A blinking cursor would keep an untouched window drawing for ever.
    visuals.text_cursor.blink = false;
    visuals.text_cursor.stroke = Stroke::new(2.0, GOLD);
    visuals.window_corner_radius = CornerRadius::same(2);
    visuals.menu_corner_radius = CornerRadius::same(2);
    visuals.window_shadow =
        Shadow { offset: [4, 4], blur: 0, spread: 0, color: Color32::from_black_alpha(110) };
    visuals.popup_shadow = visuals.window_shadow;
    let widgets = &mut visuals.widgets;
    for (widget, fill, edge, text) in [
        (&mut widgets.noninteractive, PANEL, LINE, TEXT),
        (&mut widgets.inactive, RAISED, LINE, TEXT),
        (&mut widgets.hovered, LINE, FAINT, Color32::WHITE),
        (&mut widgets.active, LINE, GOLD, Color32::WHITE),
        (&mut widgets.open, LINE, FAINT, TEXT),
    ] {
        widget.bg_fill = fill;
        widget.weak_bg_fill = fill;
        widget.bg_stroke = Stroke::new(1.0, edge);
        widget.fg_stroke = Stroke::new(1.0, text);
        widget.corner_radius = CornerRadius::same(2);
        widget.expansion = 0.0;
    }
    widgets.inactive.bg_fill = RAISED.lerp_to_gamma(LINE, 0.7);
}
