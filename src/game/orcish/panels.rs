//! An Orc's insides: sak and bag, pak, memz and spleen.

use bevy_egui::egui::text::LayoutJob;
use bevy_egui::egui::{self, Color32, FontId, RichText, TextFormat, Ui};

use crate::game::theme::palette::{AMBER, FAINT, GOLD, TEXT};
use crate::game::theme::{caption, dim, mono, rows};
use crate::game::workforce::Desk;
use crate::lang::orcish::{Cell, Listing, Mood, Orc, Orcish, Stack};

pub fn mood(mood: Mood) -> &'static str {
    match mood {
        Mood::Idle => "idle",
        Mood::Listening => "listening",
        Mood::Working => "working",
        Mood::Compiling => "compiling",
        Mood::Waiting => "waiting for a byte",
    }
}

/// In a tribe, a row of names to choose from. Returns the chosen Orc.
pub fn choose_orc(ui: &mut Ui, desk: &mut Desk) -> usize {
    let Some(tribe) = desk.machine::<Orcish>().filter(|tribe| tribe.orcs.len() > 1) else {
        return 0;
    };
    let index = desk.selected().filter(|&orc| orc < tribe.orcs.len()).unwrap_or(0);
    let row = ui.horizontal_wrapped(|ui| {
        ui.spacing_mut().button_padding.y = 0.0;
        ui.spacing_mut().interact_size.y = 18.0;
        let clicks: Vec<_> = tribe
            .orcs
            .iter()
            .enumerate()
            .filter_map(|(orc, who)| desk.name(ui, orc, &who.name))
            .collect();
        let ports = &desk.playback.now().simulation.parts[desk.part].ports;
        ui.label(
            dim(format!("{} is {}", tribe.orcs[index].name, mood(tribe.mood(index, ports))))
                .small(),
        );
        clicks.first().copied()
    });
    if let Some(choice) = row.inner {
        *desk.selected = choice;
    }
    index
}

/// The werdz that `secrets` knows are listed by name only.
pub fn show(ui: &mut Ui, tab: &str, orc: &Orc, secrets: Option<&Orc>) {
    let digits = orc.tawka.width.digits();
    match tab {
        "Memz" => dump(
            ui,
            orc.memz.rows().collect(),
            digits,
            "All of memz is zero. Only rows with something in them are listed.",
        ),
        "Spleen" => {
            let [confusion, ear, eye, tung] = [0, 1, 2, 3].map(|address| orc.spleen[address]);
            ui.label(format!(
                "0 confusion: {confusion:x}    1 ear: {ear:x}    2 eye: {eye:x}    3 tung: {tung:x}"
            ));
            let used = (0..)
                .step_by(8)
                .zip(orc.spleen.chunks(8))
                .filter(|(address, row)| *address == 0 || row.iter().any(|&cell| cell != 0));
            dump(ui, used.collect(), digits, "");
        }
        "Pak" => pak(ui, orc, secrets),
        _ => {
            egui::ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(
                ui,
                |ui| {
                    stack(ui, "Sak", &orc.sak, orc);
                    stack(ui, "Bag", &orc.bag, orc);
                    for round in &orc.loops {
                        ui.label(dim(format!(
                            "In a counted loop: I is {:x} of {:x}",
                            round.index, round.count
                        )));
                    }
                },
            );
        }
    }
}

fn stack(ui: &mut Ui, title: &str, stack: &Stack, orc: &Orc) {
    caption(ui, &format!("{title}: {} of {}, top last", stack.len(), stack.depth));
    ui.horizontal_wrapped(|ui| {
        for (height, &cell) in (1..).zip(stack.iter()) {
            let text =
                mono(format!(" {cell:x} ")).background_color(crate::game::theme::palette::INK);
            let label =
                egui::Label::new(text.color(if height == stack.len() { GOLD } else { TEXT }))
                    .extend();
            ui.add(label).on_hover_text(format!("{} in decimal", orc.tawka.width.signed(cell)));
        }
    });
}

fn dump(ui: &mut Ui, lines: Vec<(Cell, &[Cell])>, digits: usize, if_empty: &str) {
    if lines.is_empty() {
        ui.label(dim(if_empty));
    }
    rows(ui, "dump", lines.len(), false, |ui, index| {
        let (address, cells) = lines[index];
        ui.label(mono(format!("{address:04x}")).color(AMBER));
        for cell in cells {
            let width =
                if digits > 4 && cells.iter().any(|&cell| cell > 0xffff) { digits } else { 4 };
            ui.label(RichText::new(format!("{cell:width$x}")).monospace().color(if *cell == 0 {
                FAINT
            } else {
                TEXT
            }));
        }
    });
}

/// Every werd he knows, decompiled, with the cell that he executes next marked.
fn pak(ui: &mut Ui, orc: &Orc, secrets: Option<&Orc>) {
    let secrets: Vec<_> = secrets
        .iter()
        .flat_map(|orc| orc.listings().take(500))
        .map(|listing| listing.tokens)
        .collect();
    let listings: Vec<Listing> = orc.listings().take(500).chain(orc.thought()).collect();
    egui::ScrollArea::vertical().auto_shrink(false).min_scrolled_height(0.0).show(ui, |ui| {
        if listings.is_empty() {
            ui.label(dim("He has been taught nothing yet."));
        }
        for listing in listings {
            let format = |color, background| TextFormat {
                font_id: FontId::monospace(13.0),
                color,
                background,
                ..TextFormat::default()
            };
            let mut job = LayoutJob::single_section(
                format!("{:04x}", listing.xt),
                format(AMBER, Color32::TRANSPARENT),
            );
            let secret = secrets.contains(&listing.tokens);
            for (token, address) in
                listing.tokens.iter().filter(|(_, address)| !secret || *address == Some(listing.xt))
            {
                let here = address.is_some() && *address == orc.address();
                job.append(" ", 0.0, format(TEXT, Color32::TRANSPARENT));
                job.append(
                    token,
                    0.0,
                    if here {
                        format(Color32::BLACK, GOLD)
                    } else {
                        format(TEXT, Color32::TRANSPARENT)
                    },
                );
            }
            job.append(
                if secret { " … ask him with ?" } else { "" },
                0.0,
                format(FAINT, Color32::TRANSPARENT),
            );
            ui.label(job);
        }
    });
}
