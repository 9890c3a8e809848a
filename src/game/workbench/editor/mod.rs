//! The code editor, the same for every language: egui's text box, with everything else painted around it.

mod buffer;
mod edits;
mod find;
mod gutter;
mod laid;
mod marks;

use std::collections::BTreeSet;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use bevy_egui::egui::text::{CCursor, CCursorRange};
use bevy_egui::egui::{self, Id, Key, Modifiers, Rect, TextEdit, Ui, vec2};

pub use laid::colour;

use crate::lang::Setup;
use crate::machine::{Diagnostic, Span};
use crate::profile::Settings;
use buffer::Buffer;
use laid::Laid;

/// Where a worker is in the text.
pub struct Place {
    pub worker: usize,
    pub name: String,
    pub span: Span,
    pub selected: bool,
}

/// What to show this frame.
pub struct Page<'a> {
    pub text: &'a mut String,
    pub read_only: bool,
    pub setup: &'a Setup,
    pub error: Option<Diagnostic>,
    pub places: Vec<Place>,
    /// The turns spent on each line.
    pub heat: &'a [u64],
    pub font: &'a mut f32,
    pub focus: bool,
}

/// What the player did this frame.
#[derive(Default)]
pub struct Report {
    pub edited: bool,
    pub breakpoints: bool,
    /// A worker whose place was clicked.
    pub picked: Option<usize>,
}

pub struct Editor {
    /// Unique, so that no text ever inherits another's undo history.
    id: Id,
    /// Lines, from 0.
    pub breakpoints: BTreeSet<usize>,
    /// A byte to scroll to.
    pub reveal: Option<usize>,
    /// A byte to scroll to and put the cursor at.
    pub go_to: Option<usize>,
    laid: Option<Laid>,
    find: find::Find,
}

impl Default for Editor {
    fn default() -> Self {
        static EDITORS: AtomicU64 = AtomicU64::new(0);
        let id = Id::new(("editor", EDITORS.fetch_add(1, Relaxed)));
        Self {
            id,
            breakpoints: BTreeSet::new(),
            reveal: None,
            go_to: None,
            laid: None,
            find: find::Find::default(),
        }
    }
}

impl Editor {
    pub fn warnings(&self) -> &[Diagnostic] {
        self.laid.as_ref().map_or(&[], |laid| &laid.warnings)
    }

    /// The selection in bytes; the end of the text until the player has put the cursor somewhere.
    fn selection(&self, ctx: &egui::Context, text: &str) -> std::ops::Range<usize> {
        let byte = |cursor: CCursor| {
            text.char_indices().nth(cursor.index.0).map_or(text.len(), |(at, _)| at)
        };
        let cursors =
            TextEdit::load_state(ctx, self.id).and_then(|state| state.cursor.char_range());
        cursors.map_or(text.len()..text.len(), |range| {
            let [start, end] = range.sorted_cursors();
            byte(start)..byte(end)
        })
    }

    fn select(&mut self, ctx: &egui::Context, text: &str, bytes: std::ops::Range<usize>) {
        let cursor =
            |byte: usize| CCursor::new(text[..text.floor_char_boundary(byte)].chars().count());
        let mut state = TextEdit::load_state(ctx, self.id).unwrap_or_default();
        state
            .cursor
            .set_char_range(Some(CCursorRange::two(cursor(bytes.start), cursor(bytes.end))));
        state.store(ctx, self.id);
        self.reveal = Some(bytes.start);
    }

    pub fn show(&mut self, ui: &mut Ui, mut page: Page) -> Report {
        let mut report = Report::default();
        if let Some(offset) = self.go_to.take() {
            self.select(ui.ctx(), page.text, offset..offset);
        }
        if page.focus {
            if TextEdit::load_state(ui.ctx(), self.id)
                .is_none_or(|state| state.cursor.char_range().is_none())
            {
                self.select(ui.ctx(), page.text, page.text.len()..page.text.len());
                self.reveal = None;
            }
            ui.memory_mut(|memory| memory.request_focus(self.id));
        }
        self.take_keys(ui, &mut page, &mut report);
        self.find_bar(ui, page.text);
        let height = ui.available_height();
        egui::ScrollArea::vertical().id_salt(self.id).auto_shrink(false).show(ui, |ui| {
            ui.horizontal_top(|ui| self.body(ui, &mut page, height, &mut report));
        });
        report
    }

    fn body(&mut self, ui: &mut Ui, page: &mut Page, height: f32, report: &mut Report) {
        ui.spacing_mut().item_spacing.x = 0.0;
        let gutter = Rect::from_min_size(
            ui.cursor().min,
            vec2(gutter::width(self.laid.as_ref(), *page.font), 0.0),
        );
        ui.add_space(gutter.width());
        let under = ui.painter().add(egui::Shape::Noop);
        let (setup, font) = (page.setup, *page.font);
        let mut layouter = |ui: &Ui, text: &dyn egui::TextBuffer, width: f32| {
            if let Some(old) = self.laid.as_ref().filter(|laid| laid.text() != text.as_str()) {
                self.breakpoints = edits::carry_lines(&self.breakpoints, old.text(), text.as_str());
            }
            Laid::refresh(&mut self.laid, ui, text.as_str(), setup, font, width)
        };
        let mut buffer =
            Buffer { text: page.text, language: setup.language(), read_only: page.read_only };
        let output = TextEdit::multiline(&mut buffer)
            .id(self.id)
            .code_editor()
            .font(egui::FontId::monospace(font))
            .frame(egui::Frame::new().inner_margin(6))
            .desired_width(ui.available_width())
            .min_size(vec2(0.0, height - 2.0))
            .desired_rows(((height - 16.0) / laid::line_height(font)).max(1.0) as usize)
            .layouter(&mut layouter)
            .show(ui);
        let response = output.response.response;
        ui.ctx().accesskit_node_builder(self.id, |node| node.set_label("Program"));
        report.edited |= response.changed();
        let Some(laid) = &mut self.laid else { return };
        let origin = output.galley_pos;
        laid.in_view = laid.bytes(
            laid.rows_within(ui.clip_rect().top() - origin.y, ui.clip_rect().bottom() - origin.y),
        );
        if !laid.is_coloured() {
            ui.ctx().request_repaint();
        }
        if let Some(offset) = self.reveal.take() {
            ui.scroll_to_rect(laid.rect_at(offset).translate(origin.to_vec2()).expand(font), None);
        }
        let gutter = gutter.with_min_y(ui.clip_rect().top()).with_max_y(ui.clip_rect().bottom());
        if let Some(line) = gutter::show(ui, gutter, origin, laid, page, &self.breakpoints) {
            edits::toggle(&mut self.breakpoints, line);
            report.breakpoints = true;
        }
        ui.painter().set(
            under,
            marks::paint(
                ui,
                origin,
                laid,
                page,
                self.find.matches(page.text).chain(self.find.current.clone()),
            ),
        );
        report.picked = marks::point(response, origin, laid, page);
    }

    fn take_keys(&mut self, ui: &Ui, page: &mut Page, report: &mut Report) {
        let pressed = |modifiers, key| ui.input_mut(|input| input.consume_key(modifiers, key));
        let pinch = if ui.rect_contains_pointer(ui.max_rect()) {
            ui.input(|input| input.zoom_delta())
        } else {
            1.0
        };
        let larger =
            pressed(Modifiers::COMMAND, Key::Plus) || pressed(Modifiers::COMMAND, Key::Equals);
        let size = *page.font * pinch + f32::from(larger)
            - f32::from(pressed(Modifiers::COMMAND, Key::Minus));
        *page.font = size.clamp(*Settings::EDITOR_FONTS.start(), *Settings::EDITOR_FONTS.end());
        if pressed(Modifiers::COMMAND, Key::Num0) {
            *page.font = Settings::default().editor_font;
        }
        if pressed(Modifiers::COMMAND, Key::F) {
            self.find.open(&page.text[self.selection(ui.ctx(), page.text)]);
        }
        let wanted = ui.input(|input| {
            [Key::F9, Key::Slash, Key::Tab].into_iter().any(|key| input.key_pressed(key))
        });
        if !wanted || !ui.memory(|memory| memory.has_focus(self.id)) {
            return;
        }
        let selection = self.selection(ui.ctx(), page.text);
        if pressed(Modifiers::NONE, Key::F9) {
            edits::toggle(
                &mut self.breakpoints,
                page.text[..selection.start].matches('\n').count(),
            );
            report.breakpoints = true;
        }
        let edit = match () {
            () if page.read_only => return,
            () if pressed(Modifiers::COMMAND, Key::Slash) => {
                edits::comment(page.text, selection, page.setup.language().comment())
            }
            () if pressed(Modifiers::SHIFT, Key::Tab) => edits::outdent(page.text, selection),
            () if !selection.is_empty() && pressed(Modifiers::NONE, Key::Tab) => {
                edits::indent(page.text, selection)
            }
            () => return,
        };
        self.select(ui.ctx(), page.text, edit);
        report.edited = true;
    }
}
