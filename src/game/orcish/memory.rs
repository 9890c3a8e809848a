//! An Orc's insides: sak and bag, pak, memz and spleen.

use bevy_egui::egui::text::LayoutJob;
use bevy_egui::egui::{self, Color32, TextFormat, Ui};

use crate::game::theme::palette::{AMBER, FAINT, GOLD, INK, TEXT};
use crate::game::theme::{caption, code_format, dim, filling_scroll, mono, rows};
use crate::lang::orcish::{Cell, Orc, Stack};

const MOST_WERDZ: usize = 500;
const CELLS_PER_ROW: usize = 8;
/// The hex digits of a cell of 16 bits.
const NARROW_DIGITS: usize = 4;

pub fn stacks(ui: &mut Ui, orc: &Orc) {
    filling_scroll().show(ui, |ui| {
        stack(ui, "Sak", &orc.sak, orc);
        stack(ui, "Bag", &orc.bag, orc);
        for round in &orc.loops {
            ui.label(dim(format!(
                "In a counted loop: I is {:x} of {:x}",
                round.index, round.count
            )));
        }
    });
}

fn stack(ui: &mut Ui, title: &str, stack: &Stack, orc: &Orc) {
    caption(ui, &format!("{title}: {} of {}, top last", stack.len(), stack.depth));
    ui.horizontal_wrapped(|ui| {
        for (height, &cell) in (1..).zip(stack.iter()) {
            let colour = if height == stack.len() { GOLD } else { TEXT };
            let text = mono(format!(" {cell:x} ")).background_color(INK).color(colour);
            ui.add(egui::Label::new(text).extend())
                .on_hover_text(format!("{} in decimal", orc.tawka.width.signed(cell)));
        }
    });
}

pub fn memz(ui: &mut Ui, orc: &Orc) {
    let used: Vec<_> = orc.memz.rows().collect();
    if used.is_empty() {
        ui.label(dim("All of memz is zero. Only rows with something in them are listed."));
    }
    dump(ui, &used, orc);
}

pub fn spleen(ui: &mut Ui, orc: &Orc) {
    let [confusion, ear, eye, tung] = [0, 1, 2, 3].map(|address| orc.spleen[address]);
    ui.label(format!(
        "0 confusion: {confusion:x}    1 ear: {ear:x}    2 eye: {eye:x}    3 tung: {tung:x}"
    ));
    let all = (0..).step_by(CELLS_PER_ROW).zip(orc.spleen.chunks(CELLS_PER_ROW));
    let used = all.filter(|(address, row)| *address == 0 || row.iter().any(|&cell| cell != 0));
    dump(ui, &used.collect::<Vec<_>>(), orc);
}

/// Each row is an address and the cells from there.
fn dump(ui: &mut Ui, used: &[(Cell, &[Cell])], orc: &Orc) {
    rows(ui, "dump", used.len(), false, |ui, index| {
        let (address, cells) = used[index];
        let is_wide = cells.iter().any(|&cell| cell > Cell::from(u16::MAX));
        let width = if is_wide { orc.tawka.width.digits() } else { NARROW_DIGITS };
        ui.label(mono(format!("{address:04x}")).color(AMBER));
        for cell in cells {
            ui.label(mono(format!("{cell:width$x}")).color(if *cell == 0 { FAINT } else { TEXT }));
        }
    });
}

/// Every werd he knows, decompiled, with the cell that he executes next marked. Those that
/// `secrets` knows are listed by name only.
pub fn pak(ui: &mut Ui, orc: &Orc, secrets: Option<&Orc>) {
    let secret_listings = secrets.iter().flat_map(|orc| orc.listings().take(MOST_WERDZ));
    let secrets: Vec<_> = secret_listings.map(|listing| listing.tokens).collect();
    let listings: Vec<_> = orc.listings().take(MOST_WERDZ).chain(orc.thought()).collect();
    filling_scroll().show(ui, |ui| {
        if listings.is_empty() {
            ui.label(dim("He has been taught nothing yet."));
        }
        for listing in listings {
            let is_secret = secrets.contains(&listing.tokens);
            let mut job =
                LayoutJob::single_section(format!("{:04x}", listing.xt), code_format(AMBER));
            for (token, address) in &listing.tokens {
                if is_secret && *address != Some(listing.xt) {
                    continue;
                }
                let is_next = address.is_some() && *address == orc.address();
                let marked = TextFormat { background: GOLD, ..code_format(Color32::BLACK) };
                job.append(" ", 0.0, code_format(TEXT));
                job.append(token, 0.0, if is_next { marked } else { code_format(TEXT) });
            }
            if is_secret {
                job.append(" … ask him with ?", 0.0, code_format(FAINT));
            }
            ui.label(job);
        }
    });
}
