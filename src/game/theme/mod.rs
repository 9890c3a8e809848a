//! The look: palette, sprites, egui style and widgets.

pub mod atlas;
pub mod palette;
mod pixels;
mod style;
mod widgets;

pub use pixels::{paint_pic, paint_text, pic_label, pixel_label, text_width};
pub use style::apply;
pub use widgets::*;
