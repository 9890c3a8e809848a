//! The look: palette, sprites, egui style and widgets.

pub mod atlas;
mod button;
mod motion;
pub mod palette;
mod pixels;
mod scores;
mod style;
mod text;
mod widgets;

pub use button::button;
pub use motion::{chance, ease, scatter};
pub use pixels::{paint_pic, paint_text, pic_label, pixel_label, text_width};
pub use scores::{medal_colour, medal_marks, medal_pic, metric_value, verdict_pic};
pub use style::apply;
pub use text::*;
pub use widgets::*;
