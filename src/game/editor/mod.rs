//! The code editor, the same for every language: egui's text box, with everything else around it.

mod actions;
mod buffer;
mod completion;
mod edits;
mod find;
mod gutter;
mod highlight;
mod hover;
mod keys;
mod layout;
mod lines;
mod marks;
mod undo;

use std::collections::BTreeSet;
use std::ops::Range;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use bevy_egui::egui::text::{CCursor, CCursorRange};
use bevy_egui::egui::{self, Id, Pos2, Rect, Response, TextEdit, Ui, vec2};

pub use actions::ClipboardText;
pub use highlight::highlighted;
pub use layout::{LONG_TEXT, REST};
pub use undo::UndoHistory;

use crate::lang::Setup;
use crate::machine::{Diagnostic, Repair, Span, WorkerName};
use actions::Action;
use buffer::Buffer;
use layout::TextLayout;

const MARGIN: f32 = 6.0;
/// How fast a selection that is dragged out of view scrolls: this many times its distance a second.
const DRAG_SCROLL_RATE: f32 = 12.0;

/// Where a worker is in the text.
pub struct Place {
    pub worker: usize,
    pub name: WorkerName,
    pub span: Span,
    pub selected: bool,
}

/// What to show this frame.
pub struct Page<'a> {
    pub text: &'a mut String,
    pub undo: &'a mut UndoHistory,
    pub read_only: bool,
    pub setup: &'a Setup,
    pub error: Option<Diagnostic>,
    pub places: Vec<&'a Place>,
    /// The turns spent on each line.
    pub heat: &'a [u64],
    pub font: &'a mut f32,
    /// Not while a dialog is open.
    pub can_take_focus: bool,
}

/// What the player did this frame.
#[derive(Default)]
pub struct Report {
    pub edited: bool,
    /// A worker whose place was clicked.
    pub picked: Option<usize>,
}

pub struct Editor {
    /// Unique, so that no text inherits another's caret or scrolling.
    id: Id,
    /// Lines, from 0.
    pub breakpoints: BTreeSet<usize>,
    /// In bytes, with the caret at the end. egui forgets it when the box loses the focus.
    selection: Option<Selection>,
    /// What is to be done when it is next shown.
    queued: Vec<Action>,
    /// Keys that came after a shortcut in the last frame, and wait their turn.
    deferred: Vec<egui::Event>,
    wants_focus: bool,
    scroll_to: Option<usize>,
    layout: Option<TextLayout>,
    find: find::Find,
    completion: Option<completion::Completion>,
    hover: hover::Hover,
}

#[derive(Clone, Copy, PartialEq)]
struct Selection {
    anchor: usize,
    caret: usize,
}

impl Default for Editor {
    fn default() -> Self {
        static EDITORS: AtomicU64 = AtomicU64::new(0);
        Self {
            id: Id::new(("editor", EDITORS.fetch_add(1, Relaxed))),
            breakpoints: BTreeSet::new(),
            selection: None,
            queued: Vec::new(),
            deferred: Vec::new(),
            wants_focus: false,
            scroll_to: None,
            layout: None,
            find: find::Find::default(),
            completion: None,
            hover: hover::Hover::default(),
        }
    }
}

impl Editor {
    pub fn first_warning(&self) -> Option<&Diagnostic> {
        self.layout.as_ref()?.warnings.first()
    }

    pub fn has_focus(&self, ctx: &egui::Context) -> bool {
        ctx.memory(|memory| memory.has_focus(self.id))
    }

    /// Takes the focus as soon as it may.
    pub fn focus(&mut self) {
        self.wants_focus = true;
    }

    /// Scrolls to this byte.
    pub fn reveal(&mut self, offset: usize) {
        self.scroll_to = Some(offset);
    }

    /// The same, and puts the caret there.
    pub fn go_to(&mut self, offset: usize) {
        self.select(offset..offset);
    }

    pub fn repair(&mut self, repair: Repair) {
        self.queued.push(Action::Replace(repair.span.range(), repair.replacement));
        self.focus();
    }

    /// Types this at the caret.
    pub fn insert(&mut self, text: &str) {
        self.queued.push(Action::Insert(text.into()));
        self.focus();
    }

    /// At the end of the text until the player has put it somewhere.
    pub fn caret(&self, text: &str) -> usize {
        text.floor_char_boundary(self.selection.map_or(text.len(), |selection| selection.caret))
    }

    fn selected(&self, text: &str) -> Range<usize> {
        let caret = self.caret(text);
        let anchor = self.selection.map_or(caret, |it| text.floor_char_boundary(it.anchor));
        caret.min(anchor)..caret.max(anchor)
    }

    fn select(&mut self, bytes: Range<usize>) {
        self.selection = Some(Selection { anchor: bytes.start, caret: bytes.end });
        self.scroll_to = Some(bytes.end);
    }

    pub fn show(&mut self, ui: &mut Ui, mut page: Page) -> Report {
        // What was changed from outside can be undone too.
        page.undo.note(page.text, self.selected(page.text), None);
        if page.can_take_focus && std::mem::take(&mut self.wants_focus) {
            ui.memory_mut(|memory| memory.request_focus(self.id));
        }
        keys::zoom(ui, page.font);
        self.read_keys(ui);
        self.find_bar(ui, &page);
        let mut report = Report::default();
        for action in std::mem::take(&mut self.queued) {
            report.edited |= self.perform(ui, &mut page, action);
        }
        let height = ui.available_height();
        egui::ScrollArea::vertical().id_salt(self.id).auto_shrink(false).show(ui, |ui| {
            ui.horizontal_top(|ui| self.body(ui, &mut page, height, &mut report));
        });
        if !self.queued.is_empty() || !self.deferred.is_empty() {
            ui.ctx().request_repaint();
        }
        report
    }

    fn body(&mut self, ui: &mut Ui, page: &mut Page, height: f32, report: &mut Report) {
        ui.spacing_mut().item_spacing.x = 0.0;
        let gutter_width = gutter::width(self.layout.as_ref(), *page.font);
        let gutter = Rect::from_x_y_ranges(
            ui.cursor().left()..=ui.cursor().left() + gutter_width,
            ui.clip_rect().y_range(),
        );
        ui.add_space(gutter_width);
        let under_text = ui.painter().add(egui::Shape::Noop);

        let selected_before = self.selected(page.text);
        let (response, origin) = self.text_box(ui, page, height);
        if response.changed() {
            page.undo.note(page.text, selected_before, Some(ui.input(|input| input.time)));
            report.edited = true;
        }
        self.scroll(ui, &response, origin, *page.font);
        self.complete(ui, page, &response, origin);
        self.context_menu(&response, page);

        let Some(layout) = &self.layout else { return };
        if let Some(line) = gutter::show(ui, gutter, origin, layout, page, &self.breakpoints) {
            edits::toggle(&mut self.breakpoints, line);
            ui.memory_mut(|memory| memory.request_focus(self.id));
        }
        let caret = response.has_focus().then(|| self.caret(page.text));
        let marks = marks::Marks { layout, origin, page };
        ui.painter().set(under_text, marks.paint(ui, &self.find, self.selected(page.text), caret));
        report.picked = self.hover.show(response, origin, layout, page);
    }

    /// Returns where its text begins.
    fn text_box(&mut self, ui: &mut Ui, page: &mut Page, height: f32) -> (Response, Pos2) {
        self.store_selection(ui.ctx(), page.text);
        let setup = page.setup;
        let font = *page.font;
        let mut layouter = |ui: &Ui, text: &dyn egui::TextBuffer, width: f32| {
            if let Some(old) = self.layout.as_ref().filter(|old| old.text() != text.as_str()) {
                self.breakpoints = edits::carry_lines(&self.breakpoints, old.text(), text.as_str());
            }
            TextLayout::refresh(&mut self.layout, ui, text.as_str(), setup, font, width)
        };
        let mut buffer =
            Buffer { text: page.text, language: setup.language(), read_only: page.read_only };
        let rows = (height - 3.0 * MARGIN) / highlight::line_height(font);
        // egui would move the caret for a right click, and so lose what its menu is to act on.
        let is_right_click =
            ui.input(|input| input.pointer.secondary_down() || input.pointer.secondary_released());
        let output = TextEdit::multiline(&mut buffer)
            .id(self.id)
            .code_editor()
            .font(egui::FontId::monospace(font))
            .frame(egui::Frame::new().inner_margin(MARGIN))
            .desired_width(ui.available_width())
            .min_size(vec2(0.0, (height - 2.0).max(0.0)))
            .desired_rows(rows.max(1.0) as usize)
            .layouter(&mut layouter)
            .show(ui);
        ui.ctx().accesskit_node_builder(self.id, |node| node.set_label("Program"));
        let response = output.response.response;
        if let Some(range) =
            output.state.cursor.char_range().filter(|_| response.has_focus() && !is_right_click)
        {
            let byte = |cursor: CCursor| byte_of(page.text, cursor.index.0);
            self.selection =
                Some(Selection { anchor: byte(range.secondary), caret: byte(range.primary) });
        }
        (response, output.galley_pos)
    }

    /// Tells egui's box of the selection, if it has another.
    fn store_selection(&self, ctx: &egui::Context, text: &str) {
        let cursor =
            |byte: usize| CCursor::new(text[..text.floor_char_boundary(byte)].chars().count());
        let caret = cursor(self.caret(text));
        let anchor = self.selection.map_or(caret, |selection| cursor(selection.anchor));
        let mut state = TextEdit::load_state(ctx, self.id).unwrap_or_default();
        let is_known = |range: CCursorRange| {
            range.primary.index == caret.index && range.secondary.index == anchor.index
        };
        if !state.cursor.char_range().is_some_and(is_known) {
            state.cursor.set_char_range(Some(CCursorRange::two(anchor, caret)));
            state.store(ctx, self.id);
        }
    }

    fn scroll(&mut self, ui: &Ui, response: &Response, origin: Pos2, font: f32) {
        let Some(layout) = &mut self.layout else { return };
        let view = ui.clip_rect();
        layout.in_view =
            layout.bytes(layout.rows_within(view.top() - origin.y, view.bottom() - origin.y));
        if !layout.is_highlighted() {
            ui.ctx().request_repaint();
        }
        if let Some(offset) = self.scroll_to.take() {
            ui.scroll_to_rect(
                layout.rect_at(offset).translate(origin.to_vec2()).expand(font),
                None,
            );
        }
        if let Some(pointer) = response.interact_pointer_pos().filter(|_| response.dragged()) {
            let beyond = pointer.y - view.y_range().clamp(pointer.y);
            if beyond != 0.0 {
                let by = vec2(0.0, -beyond * DRAG_SCROLL_RATE * ui.input(|input| input.stable_dt));
                ui.scroll_with_delta_animation(by, egui::style::ScrollAnimation::none());
                ui.ctx().request_repaint();
            }
        }
    }
}

fn byte_of(text: &str, letters: usize) -> usize {
    if text.is_ascii() {
        return letters.min(text.len());
    }
    text.char_indices().nth(letters).map_or(text.len(), |(at, _)| at)
}
