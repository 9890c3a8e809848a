//! Draws a page of the manual.

use bevy_egui::egui::text::LayoutJob;
use bevy_egui::egui::{
    self, Align, Color32, FontId, Frame, Label, Sense, Stroke, TextFormat, Ui, vec2,
};

use super::example::Example;
use super::markdown::{Block, Line, anchor};
use crate::game::editor::highlighted;
use crate::game::theme::palette::{AMBER, CYAN, GOLD, PANEL, RAISED, Signals, TEXT};
use crate::game::theme::{
    BODY_TEXT, GAP, INLINE_CODE_TEXT, LARGE_TEXT, at_right, button, cell, dim, mono, pixel_label,
    well,
};

const BLOCK_GAP: f32 = 7.0;
const SCROLL_BAR_ROOM: f32 = 8.0;
const ITEM_HEIGHT: f32 = 18.0;
const ITEM_INDENT: f32 = 18.0;
const BULLET_WIDTH: f32 = 16.0;
const COLUMN_GAP: f32 = 14.0;
const LEAST_COLUMN: f32 = 10.0;

pub enum Click {
    Link(String),
    Example(Example),
}

/// Scrolls to the heading that `goal` names, if any.
pub fn show(ui: &mut Ui, blocks: &[Block], goal: Option<&str>) -> Option<Click> {
    let mut click = None;
    ui.set_max_width(ui.available_width() - SCROLL_BAR_ROOM);
    ui.spacing_mut().item_spacing.y = BLOCK_GAP;
    for block in blocks {
        match block {
            Block::Heading { level, title } => {
                ui.add_space(GAP / 2.0);
                let heading = match level {
                    1 => pixel_label(ui, title, 3.0, AMBER),
                    2 => pixel_label(ui, title, 2.0, AMBER),
                    _ => ui.label(egui::RichText::new(title).size(LARGE_TEXT).color(AMBER)),
                };
                if goal == Some(&anchor(title)) {
                    heading.scroll_to_me(Some(Align::TOP));
                }
            }
            Block::Paragraph(line) => text(ui, line, &mut click),
            Block::Item { depth, bullet, line } => {
                ui.horizontal_top(|ui| {
                    ui.spacing_mut().interact_size.y = ITEM_HEIGHT;
                    ui.add_space(ITEM_INDENT * (depth - 1) as f32);
                    cell(ui, BULLET_WIDTH, |ui| ui.label(dim(bullet)));
                    text(ui, line, &mut click);
                });
            }
            Block::Code { info, text } => code(ui, info, text, &mut click),
            Block::Table(rows) => table(ui, rows, &mut click),
        }
    }
    click
}

fn job(line: &Line) -> LayoutJob {
    let mut job = LayoutJob::default();
    for phrase in line {
        let color = if phrase.link.is_some() {
            CYAN
        } else if phrase.code {
            GOLD
        } else if phrase.strong {
            Color32::WHITE
        } else {
            TEXT
        };
        let font_id = if phrase.code {
            FontId::monospace(INLINE_CODE_TEXT)
        } else {
            FontId::proportional(BODY_TEXT)
        };
        let underline = if phrase.link.is_some() { Stroke::new(1.0, color) } else { Stroke::NONE };
        job.append(
            &phrase.text,
            0.0,
            TextFormat {
                font_id,
                color,
                underline,
                italics: phrase.italic,
                valign: Align::Center,
                ..TextFormat::default()
            },
        );
    }
    job
}

fn text(ui: &mut Ui, line: &Line, click: &mut Option<Click>) {
    let mut job = job(line);
    job.wrap.max_width = ui.available_width();
    let galley = ui.fonts_mut(|fonts| fonts.layout_job(job));
    let response = ui.add(Label::new(galley.clone()).sense(Sense::CLICK));
    let Some(pointer) = response.hover_pos() else { return };
    let index = galley.cursor_from_pos(pointer - response.rect.min).index.0;
    let mut end = 0;
    let under = line.iter().find(|phrase| {
        end += phrase.text.chars().count();
        index < end
    });
    if let Some(link) = under.and_then(|phrase| phrase.link.as_ref())
        && response.on_hover_cursor(egui::CursorIcon::PointingHand).clicked()
    {
        *click = Some(Click::Link(link.clone()));
    }
}

fn code(ui: &mut Ui, info: &str, source: &str, click: &mut Option<Click>) {
    well().show(ui, |ui| {
        ui.take_available_width();
        let Some(example) = Example::new(info, source) else {
            ui.add(Label::new(mono(source.trim_end())).selectable(true));
            return;
        };
        ui.add(
            Label::new(highlighted(
                source.trim_end(),
                example.language,
                INLINE_CODE_TEXT,
                Signals::of(ui.ctx()),
            ))
            .selectable(true),
        );
        ui.horizontal(|ui| {
            at_right(ui, |ui| {
                let open = ui.add(button("flask", "Open in the sandbox")).clicked();
                ui.with_layout(egui::Layout::left_to_right(Align::Center), |ui| {
                    ui.add(Label::new(dim(example.summary()).small()).truncate())
                });
                if open {
                    *click = Some(Click::Example(example));
                }
            });
        });
    });
}

/// Narrow columns get the width they need, and the wide ones share the rest.
fn table(ui: &mut Ui, rows: &[Vec<Line>], click: &mut Option<Click>) {
    let count = rows.first().map_or(0, Vec::len);
    let need = |column: usize| {
        let cells = rows.iter().filter_map(|row| row.get(column));
        cells
            .map(|line| ui.fonts_mut(|fonts| fonts.layout_job(job(line))).size().x + 2.0)
            .fold(0.0, f32::max)
    };
    let mut widths: Vec<_> = (0..count).map(need).collect();
    let mut order: Vec<_> = (0..count).collect();
    order.sort_by(|&a, &b| widths[a].total_cmp(&widths[b]));
    let mut room = ui.available_width() - COLUMN_GAP * count as f32;
    for (done, column) in order.into_iter().enumerate() {
        widths[column] = widths[column].min(room / (count - done) as f32);
        room -= widths[column];
    }
    ui.scope(|ui| {
        ui.spacing_mut().item_spacing = vec2(COLUMN_GAP, 0.0);
        for (index, row) in rows.iter().enumerate() {
            let fill = if index == 0 {
                RAISED
            } else {
                PANEL.lerp_to_gamma(RAISED, 0.4 * ((index + 1) % 2) as f32)
            };
            Frame::new().fill(fill).inner_margin(4).show(ui, |ui| {
                ui.horizontal_top(|ui| {
                    for (line, &width) in row.iter().zip(&widths) {
                        ui.vertical(|ui| {
                            ui.set_width(width.max(LEAST_COLUMN));
                            text(ui, line, click);
                        });
                    }
                });
            });
        }
    });
}
