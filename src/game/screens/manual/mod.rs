//! The manual, in a window that can stay open beside the editor. It is the Markdown of `docs/`.

mod example;
mod markdown;
mod page;

use std::sync::LazyLock;

use bevy_egui::egui::{self, Key, Modifiers, vec2};

use crate::game::player::Player;
use crate::game::theme::palette::{GOLD, accent};
use crate::game::theme::{at_right, button, pixel_label, tab};
use markdown::Block;

/// The pages for players: each one's file name, tab and text.
const CONTENTS: [(&str, &str, &str); 10] = [
    ("playing", "Playing", include_str!("../../../../docs/playing.md")),
    ("armok", "Armok", include_str!("../../../../docs/armok.md")),
    ("conker", "Conker", include_str!("../../../../docs/conker.md")),
    ("bamul", "BAMUL", include_str!("../../../../docs/bamul.md")),
    ("orcish", "Orcish", include_str!("../../../../docs/orcish.md")),
    ("levels", "Making levels", include_str!("../../../../docs/levels.md")),
    ("boards", "Boards", include_str!("../../../../docs/boards.md")),
    ("data", "Your data", include_str!("../../../../docs/data.md")),
    ("cli", "Command line", include_str!("../../../../docs/cli.md")),
    ("limits", "Limits", include_str!("../../../../docs/limits.md")),
];

static PAGES: LazyLock<[Vec<Block>; CONTENTS.len()]> =
    LazyLock::new(|| CONTENTS.map(|(.., text)| markdown::parse(text)));

#[derive(Default)]
pub struct Manual {
    pub open: bool,
    page: usize,
    /// The heading to scroll to, as a link would name it.
    heading: Option<String>,
}

impl Manual {
    /// Closes it, or opens it at the page of this name.
    pub fn toggle(&mut self, name: &str) {
        self.open = !self.open;
        self.follow(name);
    }

    /// Goes where a link such as `armok.md#limits` leads. Returns whether that is in the manual.
    fn follow(&mut self, link: &str) -> bool {
        let (file, heading) = link.split_once('#').unwrap_or((link, ""));
        let page = CONTENTS
            .iter()
            .position(|(name, ..)| *name == file.trim_end_matches(".md"))
            .or(file.is_empty().then_some(self.page));
        (self.page, self.heading) = (page.unwrap_or(self.page), Some(heading.into()));
        page.is_some()
    }
}

pub(super) fn show(ctx: &egui::Context, player: &mut Player) {
    let listening = player.overlays.manual.open
        && !player.overlays.is_modal()
        && !egui::Popup::is_any_open(ctx);
    let pressed = |key| listening && ctx.input_mut(|input| input.consume_key(Modifiers::NONE, key));
    player.overlays.manual.open &= !pressed(Key::Escape);
    let pages = f32::from(pressed(Key::PageUp)) - f32::from(pressed(Key::PageDown));
    let manual = &mut player.overlays.manual;
    if !manual.open {
        return;
    }
    let screen = ctx.content_rect();
    let size = vec2((screen.width() * 0.62).min(860.0), screen.height() - 124.0);
    let window = egui::Window::new("Manual")
        .title_bar(false)
        .order(egui::Order::Middle)
        .default_size(size)
        .min_size(vec2(420.0, 240.0));
    let window = window.frame(egui::Frame::window(&ctx.global_style()).inner_margin(12));
    window.default_pos(screen.right_top() + vec2(-size.x - 36.0, 46.0)).show(ctx, |ui| {
        ui.horizontal(|ui| {
            pixel_label(ui, "Manual", 2.0, GOLD);
            at_right(ui, |ui| {
                manual.open &= !ui
                    .add(button("cross", "Close the manual").bare())
                    .on_hover_text("Close (F1). Page Up and Page Down scroll.")
                    .clicked();
                ui.menu_button("Contents ▾", |ui| {
                    for title in PAGES[manual.page].iter().filter_map(Block::section) {
                        if ui.button(&title).clicked() {
                            manual.heading = Some(markdown::anchor(&title));
                        }
                    }
                });
            });
        });
        ui.horizontal_wrapped(|ui| {
            for (index, (name, title, _)) in CONTENTS.into_iter().enumerate() {
                if tab(
                    ui,
                    title,
                    index == manual.page,
                    if (1..5).contains(&index) { accent(name) } else { GOLD },
                )
                .clicked()
                {
                    manual.page = index;
                }
            }
        });
        ui.separator();
        let heading = manual.heading.take();
        let scroll = egui::ScrollArea::vertical().id_salt(manual.page).auto_shrink(false);
        let shown = scroll.show(ui, |ui| {
            if pages != 0.0 {
                ui.scroll_with_delta(vec2(0.0, pages * ui.clip_rect().height() * 0.9));
            }
            page::show(ui, &PAGES[manual.page], heading.as_deref())
        });
        match shown.inner {
            Some(page::Click::Link(link)) if !manual.follow(&link) => {
                ctx.copy_text(link.clone());
                player
                    .notices
                    .tell(format!("{link} is not in this manual; its name is on the clipboard."));
            }
            Some(page::Click::Example(example)) => {
                player.go = player.notices.check(example.go());
            }
            _ => {}
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_example_does_what_its_page_says() {
        for (page, (name, ..)) in PAGES.iter().zip(CONTENTS) {
            let examples = page.iter().filter_map(|block| {
                if let Block::Code(info, text) = block {
                    example::Example::new(info, text)
                } else {
                    None
                }
            });
            let count = examples.map(|example| example.assert_true()).count();
            assert!(
                count >= 3 || crate::lang::Language::named(name).is_none(),
                "docs/{name}.md has {count} examples"
            );
        }
    }
}
