//! A server's own levels and its tournaments, on the map.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{self, Rect, RichText, Ui, Vec2, vec2};

use super::card::level_row;
use super::chapters::HOSTED;
use super::{ChosenChapter, card_rect};
use crate::board::Scope;
use crate::board::schedule::{Phase, Round, Tournament, date_and_time};
use crate::game::boards::OpenRanking;
use crate::game::navigation::{Dialog, Navigate};
use crate::game::panels::Egui;
use crate::game::player::{Campaign, ChosenServer};
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{DIM, FAINT, GOLD, Signals, TEXT};
use crate::game::theme::{
    GAP, LARGE_TEXT, at_right, button, caption, dim, pic_label, pixel_label, sentence, shorten,
    text_width,
};
use crate::puzzle::Level;

/// Those at which a server's name is tried in the game's own lettering.
const NAME_SCALES: [f32; 2] = [3.0, 2.0];
const NAME_LENGTH: usize = 28;
/// Puts a secret round's lock in line with the levels' medals.
const LOCK_INDENT: f32 = 7.0;
/// The banner's distance from the window's top and from the card, and its height.
const BANNER_INSET: Vec2 = vec2(14.0, 14.0);
const BANNER_HEIGHT: f32 = 26.0;

/// Leads from the mountain to the first tournament that has yet to finish.
pub(super) fn show_banner(
    mut commands: Commands,
    egui: Res<Egui>,
    server: Res<ChosenServer>,
    campaign: Campaign,
    mut chosen: ResMut<ChosenChapter>,
) {
    let running = server.hosted.tournaments().iter().find(|it| it.current_round().is_some());
    let Some(tournament) = running.filter(|_| chosen.get(&campaign) != HOSTED) else { return };
    let now = server.count_down(tournament.current_round(), &mut commands);
    let label = format!("{}: {}", shorten(&tournament.name, NAME_LENGTH), tournament.status(now));
    let window = egui.viewport_rect();
    let room = window.with_max_x(card_rect(window).left()).shrink2(BANNER_INSET);
    let strip = Rect::from_min_size(room.min, vec2(room.width(), BANNER_HEIGHT));
    let banner = button("board", &label).primary(GOLD).named(&tournament.name);
    if at_right(&mut egui.region("banner", strip), |ui| ui.add(banner)).clicked() {
        chosen.0 = Some(HOSTED);
    }
}

pub(super) fn heading(ui: &mut Ui, name: &str) {
    let fits = |scale: &f32| text_width(ui.ctx(), name, *scale) <= ui.available_width();
    match NAME_SCALES.into_iter().find(fits).filter(|_| name.is_ascii()) {
        Some(scale) => pixel_label(ui, name, scale, GOLD),
        None => ui.label(RichText::new(name).size(LARGE_TEXT).color(GOLD)),
    };
}

/// The tournaments that are running, the other levels, and then those that are over.
pub(super) fn list(
    ui: &mut Ui,
    commands: &mut Commands,
    campaign: &Campaign,
    server: &ChosenServer,
) {
    let mut card = Card { commands, campaign, server };
    card.notes(ui);
    let (running, over): (Vec<_>, Vec<_>) =
        server.hosted.tournaments().iter().partition(|it| it.current_round().is_some());
    for tournament in &running {
        card.tournament(ui, tournament);
    }
    let in_no_round = |level: &&Arc<Level>| {
        campaign.levels.is_hosted(level) && server.hosted.round_of(&level.id).is_none()
    };
    for (index, level) in campaign.levels.all.iter().filter(in_no_round).enumerate() {
        if index == 0 && !running.is_empty() {
            ui.add_space(GAP);
            caption(ui, "Other levels");
        }
        card.level(ui, level);
    }
    for tournament in over {
        card.tournament(ui, tournament);
    }
    for fault in &campaign.levels.hosted_faults {
        ui.add_space(GAP);
        ui.label(RichText::new(sentence(fault)).color(Signals::of(ui.ctx()).bad));
    }
}

struct Card<'a, 'w, 's, 'c> {
    commands: &'a mut Commands<'w, 's>,
    campaign: &'a Campaign<'c>,
    server: &'a ChosenServer,
}

impl Card<'_, '_, '_, '_> {
    fn notes(&mut self, ui: &mut Ui) {
        if !self.campaign.preferences.online {
            ui.label(dim("Your passes count there only once you choose to send them."));
            ui.add_space(GAP / 2.0);
            if ui.add(button("gear", "Join in")).clicked() {
                self.commands.set_state(Dialog::Settings);
            }
        } else if let Some(trouble) = &self.server.trouble {
            let note = "This may be out of date. Passes wait until the server is back.";
            ui.label(RichText::new(note).color(Signals::of(ui.ctx()).bad)).on_hover_text(trouble);
        }
    }

    fn tournament(&mut self, ui: &mut Ui, tournament: &Tournament) {
        ui.add_space(GAP);
        ui.horizontal(|ui| {
            at_right(ui, |ui| {
                if ui.add(button("board", "Standings")).clicked() {
                    self.commands.trigger(OpenRanking(Scope::Tournament(tournament.id.clone())));
                }
                ui.with_layout(egui::Layout::left_to_right(egui::Align::Center), |ui| {
                    let name = RichText::new(&tournament.name).size(LARGE_TEXT).color(TEXT);
                    ui.add(egui::Label::new(name).truncate());
                });
            });
        });
        if !tournament.about.is_empty() {
            ui.label(dim(&tournament.about));
        }
        for round in &tournament.rounds {
            ui.add_space(GAP);
            self.round(ui, round);
        }
    }

    fn round(&mut self, ui: &mut Ui, round: &Round) {
        let now = self.server.count_down(Some(round), self.commands);
        let status = format!("Round {} {}", round.number, round.status(now));
        let colour = if round.phase == Phase::Open { GOLD } else { DIM };
        let times = format!("{}\nto {}", date_and_time(round.opens), date_and_time(round.closes));
        ui.label(RichText::new(status).color(colour)).on_hover_text(times);
        let levels = &self.campaign.levels;
        let level = round.level.as_ref().and_then(|id| levels.find(id));
        if let Some(level) = level.filter(|level| levels.is_ranked(level)) {
            return self.level(ui, level);
        }
        ui.horizontal(|ui| {
            ui.add_space(LOCK_INDENT);
            pic_label(ui, pic("medal/lock", 0), 1.0);
            let title = round.title.as_deref().unwrap_or("Secret until it opens");
            ui.label(RichText::new(title).color(FAINT));
        });
    }

    fn level(&mut self, ui: &mut Ui, level: &Arc<Level>) {
        if level_row(ui, self.campaign, level).clicked() {
            self.commands.write_message(Navigate::Level(level.clone()));
        }
    }
}
