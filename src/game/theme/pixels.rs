//! Sprites and the pixel font inside egui.

use bevy_egui::egui::{
    self, Color32, ColorImage, Id, Painter, Pos2, Rect, Response, Sense, TextureHandle, Ui, vec2,
};

use super::atlas::{GLYPH_WIDTH, Pic, SHEET, glyph};

/// In pixels of the font: the height of a line, and the size of the ordinary font that matches it.
const LINE_HEIGHT: f32 = 10.0;
const FALLBACK_SIZE: f32 = 8.0;

fn texture(ctx: &egui::Context) -> egui::TextureId {
    let key = Id::new("sheet");
    let handle = ctx.data(|data| data.get_temp::<TextureHandle>(key)).unwrap_or_else(|| {
        let image = ColorImage::from_rgba_unmultiplied(
            [SHEET.width() as usize, SHEET.height() as usize],
            &SHEET,
        );
        ctx.input_mut(|input| {
            input.max_texture_side = input.max_texture_side.max(image.width().max(image.height()))
        });
        let handle = ctx.load_texture("sheet", image, egui::TextureOptions::NEAREST);
        ctx.data_mut(|data| data.insert_temp(key, handle.clone()));
        handle
    });
    handle.id()
}

/// A scale near `scale` at which a sprite's pixel is a whole number of the screen's.
fn whole(ctx: &egui::Context, scale: f32) -> f32 {
    (scale * ctx.pixels_per_point() + 0.25).round().max(1.0) / ctx.pixels_per_point()
}

pub fn paint_pic(painter: &Painter, pic: Pic, centre: Pos2, scale: f32) {
    let size = pic.size() * whole(painter.ctx(), scale);
    let density = painter.pixels_per_point();
    let corner = ((centre - size / 2.0) * density).round() / density;
    let sheet = vec2(SHEET.width() as f32, SHEET.height() as f32);
    let mut uv = Rect::from_min_max(
        (pic.from.min.to_vec2() / sheet).to_pos2(),
        (pic.from.max.to_vec2() / sheet).to_pos2(),
    );
    if pic.flip {
        std::mem::swap(&mut uv.min.x, &mut uv.max.x);
    }
    let [red, green, blue, alpha] = pic.tint;
    let tint = Color32::from_rgba_unmultiplied(red, green, blue, alpha);
    painter.image(texture(painter.ctx()), Rect::from_min_size(corner, size), uv, tint);
}

pub fn text_width(ctx: &egui::Context, text: &str, scale: f32) -> f32 {
    GLYPH_WIDTH * whole(ctx, scale) * text.chars().count() as f32
}

/// Writes in the pixel font, with a shadow, from the middle of the text's left edge.
pub fn paint_text(painter: &Painter, text: &str, left: Pos2, scale: f32, colour: Color32) {
    let step = GLYPH_WIDTH * whole(painter.ctx(), scale);
    for (drop, colour) in
        [(step / GLYPH_WIDTH, colour.lerp_to_gamma(super::palette::INK, 0.75)), (0.0, colour)]
    {
        for (index, c) in text.chars().enumerate() {
            paint_pic(
                painter,
                glyph("font", c).tinted(colour),
                left + vec2(step * (index as f32 + 0.5), step / GLYPH_WIDTH / 2.0 + drop),
                scale,
            );
        }
    }
}

/// A heading in the pixel font, or in the ordinary one if it has other characters or too little
/// room.
pub fn pixel_label(ui: &mut Ui, text: &str, scale: f32, colour: Color32) -> Response {
    let width = text_width(ui.ctx(), text, scale);
    if !text.is_ascii() || width > ui.available_width() {
        return ui.add(
            egui::Label::new(egui::RichText::new(text).size(FALLBACK_SIZE * scale).color(colour))
                .truncate(),
        );
    }
    let (rect, response) = ui.allocate_exact_size(vec2(width, LINE_HEIGHT * scale), Sense::hover());
    paint_text(ui.painter(), text, rect.left_center(), scale, colour);
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Label, true, text));
    response
}

pub fn pic_label(ui: &mut Ui, pic: Pic, scale: f32) -> Response {
    let (rect, response) =
        ui.allocate_exact_size(pic.size() * whole(ui.ctx(), scale), Sense::hover());
    paint_pic(ui.painter(), pic, rect.center(), scale);
    response
}
