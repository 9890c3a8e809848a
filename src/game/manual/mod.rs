//! The manual, in a window that can stay open beside the editor. It is the Markdown of `docs/`.

mod example;
mod markdown;
mod page;

use std::sync::LazyLock;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Key, Modifiers, Ui, Vec2, vec2};

use super::navigation::{AskForHelp, Dialog, ManualWindow, OpenManual, Screen, ToggleManual};
use super::panels::{Egui, Regions};
use super::player::Notices;
use super::schedule::PanelSet;
use super::theme::palette::{GOLD, accent};
use super::theme::{at_right, button, pixel_label, tab};
use crate::lang::Language;
use markdown::Block;

const MARGIN: i8 = 12;
const LEAST_SIZE: Vec2 = vec2(340.0, 240.0);
/// Over the map: its share of the width and its most, and what it leaves around it.
const WIDTH_SHARE: f32 = 0.62;
const MOST_WIDTH: f32 = 860.0;
const CLEAR_OF_EDGES: egui::Margin = egui::Margin { left: 0, right: 10, top: 46, bottom: 50 };

/// How much of the view Page Up and Page Down scroll.
const PAGE_SHARE: f32 = 0.9;

struct Page {
    /// Its file's, without the extension.
    name: &'static str,
    title: &'static str,
    text: &'static str,
}

macro_rules! page {
    ($name:literal, $title:literal) => {
        Page {
            name: $name,
            title: $title,
            text: include_str!(concat!("../../../docs/", $name, ".md")),
        }
    };
}

/// The pages for players.
const CONTENTS: [Page; 13] = [
    page!("playing", "Playing"),
    page!("armok", "Armok"),
    page!("conker", "Conker"),
    page!("bamul", "BAMUL"),
    page!("orcish", "Orcish"),
    page!("scores", "Scores"),
    page!("levels", "Making levels"),
    page!("staging", "Staging a level"),
    page!("boards", "Boards"),
    page!("tournaments", "Tournaments"),
    page!("data", "Your data"),
    page!("cli", "Command line"),
    page!("limits", "Limits"),
];

static BLOCKS: LazyLock<[Vec<Block>; CONTENTS.len()]> =
    LazyLock::new(|| CONTENTS.map(|page| markdown::parse(page.text)));

/// Where the manual is open, or was last.
#[derive(Resource, Default)]
struct Bookmark {
    page: usize,
    /// The heading to scroll to, as a link would name it.
    heading: Option<String>,
    /// The pages to scroll by, down if negative.
    paging: f32,
}

impl Bookmark {
    /// Goes where a link such as `armok.md#limits` leads. Returns whether that is in the manual.
    fn follow(&mut self, link: &str) -> bool {
        let (file, heading) = link.split_once('#').unwrap_or((link, ""));
        let named = CONTENTS.iter().position(|page| page.name == file.trim_end_matches(".md"));
        let Some(page) = named.or(file.is_empty().then_some(self.page)) else { return false };
        self.page = page;
        self.heading = Some(heading.into());
        true
    }
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Bookmark>().add_observer(toggle_manual).add_observer(open_manual);
    let keys = read_keys.run_if(in_state(Dialog::None)).in_set(PanelSet::Layout);
    let systems = (keys, show_manual.in_set(PanelSet::Overlay));
    app.add_systems(EguiPrimaryContextPass, systems.run_if(in_state(ManualWindow::Open)));
}

fn toggle_manual(_: On<ToggleManual>, mut commands: Commands, state: Res<State<ManualWindow>>) {
    match **state {
        ManualWindow::Open => commands.set_state(ManualWindow::Closed),
        ManualWindow::Closed => commands.trigger(AskForHelp),
    }
}

fn open_manual(request: On<OpenManual>, mut commands: Commands, mut bookmark: ResMut<Bookmark>) {
    bookmark.follow(&request.0);
    commands.set_state(ManualWindow::Open);
}

/// Before the workbench's own keys.
fn read_keys(mut commands: Commands, egui: Res<Egui>, mut bookmark: ResMut<Bookmark>) {
    if egui::Popup::is_any_open(&egui) {
        return;
    }
    let pressed = |key| egui.input_mut(|input| input.consume_key(Modifiers::NONE, key));
    if pressed(Key::Escape) {
        commands.set_state(ManualWindow::Closed);
    }
    bookmark.paging = f32::from(pressed(Key::PageUp)) - f32::from(pressed(Key::PageDown));
}

fn show_manual(
    mut commands: Commands,
    egui: Res<Egui>,
    regions: Res<Regions>,
    screen: Res<State<Screen>>,
    mut bookmark: ResMut<Bookmark>,
    mut notices: ResMut<Notices>,
) {
    let window = egui::Window::new("Manual")
        .id(egui::Id::new(("manual", **screen)))
        .title_bar(false)
        .order(egui::Order::Middle)
        .frame(egui::Frame::window(&egui.global_style()).inner_margin(MARGIN))
        .min_size(LEAST_SIZE);
    let window = match **screen {
        Screen::Workbench => window.fixed_rect(regions.manual),
        Screen::Map => {
            let room = egui.content_rect() - CLEAR_OF_EDGES;
            let width = (room.width() * WIDTH_SHARE).min(MOST_WIDTH);
            window.default_rect(room.with_min_x(room.right() - width))
        }
    };
    window.show(&egui, |ui| {
        if ui.horizontal(|ui| title_bar(ui, &mut bookmark)).inner {
            commands.set_state(ManualWindow::Closed);
        }
        ui.horizontal_wrapped(|ui| page_tabs(ui, &mut bookmark));
        ui.separator();
        match contents(ui, &mut bookmark) {
            Some(page::Click::Link(link)) if !bookmark.follow(&link) => {
                notices
                    .tell(format!("{link} is not in this manual; its name is on the clipboard."));
                egui.copy_text(link);
            }
            Some(page::Click::Example(example)) => match example.place() {
                Ok(place) => _ = commands.write_message(place),
                Err(error) => notices.tell(error.message),
            },
            _ => {}
        }
    });
}

/// Returns whether it is to be closed.
fn title_bar(ui: &mut Ui, bookmark: &mut Bookmark) -> bool {
    pixel_label(ui, "Manual", 2.0, GOLD);
    at_right(ui, |ui| {
        let close = ui.add(button("cross", "Close the manual").bare());
        ui.menu_button("Contents ▾", |ui| {
            for title in BLOCKS[bookmark.page].iter().filter_map(Block::section) {
                if ui.button(&title).clicked() {
                    bookmark.heading = Some(markdown::anchor(&title));
                }
            }
        });
        close.on_hover_text("Close (F1). Page Up and Page Down scroll.").clicked()
    })
}

fn page_tabs(ui: &mut Ui, bookmark: &mut Bookmark) {
    for (index, page) in CONTENTS.iter().enumerate() {
        let colour = if Language::named(page.name).is_some() { accent(page.name) } else { GOLD };
        if tab(ui, page.title, index == bookmark.page, colour).clicked() {
            bookmark.page = index;
        }
    }
}

fn contents(ui: &mut Ui, bookmark: &mut Bookmark) -> Option<page::Click> {
    // A window is first laid out unseen, to find its size, and scrolling then would be lost.
    let heading = bookmark.heading.take_if(|_| !ui.is_sizing_pass());
    let paging = std::mem::take(&mut bookmark.paging);
    let scroll = egui::ScrollArea::vertical().id_salt(bookmark.page).auto_shrink(false);
    let shown = scroll.show(ui, |ui| {
        if paging != 0.0 {
            ui.scroll_with_delta(vec2(0.0, paging * ui.clip_rect().height() * PAGE_SHARE));
        }
        page::show(ui, &BLOCKS[bookmark.page], heading.as_deref())
    });
    shown.inner
}

#[test]
fn every_example_does_what_its_page_says() {
    for (blocks, Page { name, .. }) in BLOCKS.iter().zip(CONTENTS) {
        let examples = blocks.iter().filter_map(|block| match block {
            Block::Code { info, text } => example::Example::new(info, text),
            _ => None,
        });
        let count = examples.map(|example| example.assert_true()).count();
        assert!(
            count >= 3 || Language::named(name).is_none(),
            "docs/{name}.md has {count} examples"
        );
    }
}
