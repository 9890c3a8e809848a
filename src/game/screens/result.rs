//! The result of a pass: the medal, the turns against the marks, and where to go from here.

use std::sync::Arc;

use bevy_egui::egui::{
    self, Align2, Color32, FontId, Frame, Rect, RichText, Sense, Stroke, Ui, vec2,
};

use super::{Overlay, boards};
use crate::game::Go;
use crate::game::player::Player;
use crate::game::record::Recording;
use crate::game::stage::{ease, scatter};
use crate::game::theme::atlas::pic;
use crate::game::theme::palette::{self, AMBER, DIM, GOLD, INK, Signals, TEXT};
use crate::game::theme::{
    at_right, button, cell, dim, medal_pic, meter, mono, paint_pic, paint_text, pic_label,
    text_width,
};
use crate::machine::counted;
use crate::puzzle::{Level, Medal, Score, Solution};

pub struct Triumph {
    level: Arc<Level>,
    solution: Solution,
    pub score: Score,
    previous: Option<Score>,
    /// When it first showed, by egui's clock.
    since: Option<f64>,
}

impl Triumph {
    pub fn new(
        level: Arc<Level>,
        solution: Solution,
        score: Score,
        previous: Option<Score>,
    ) -> Self {
        Self { level, solution, score, previous, since: None }
    }

    pub fn medal(&self) -> Medal {
        Medal::earned(self.score.turns, self.level.marks)
    }

    pub fn is_showing(&self) -> bool {
        self.since.is_some()
    }

    /// One line on how this compares, and what there is left to win.
    fn verdict(&self) -> String {
        let turns = self.score.turns;
        let own = match self.previous.map(|previous| previous.turns) {
            Some(before) if turns < before => {
                format!("A new best, by {}. ", counted(before - turns, "turn"))
            }
            Some(before) if turns > before => {
                format!("Your best is still {}. ", counted(before, ""))
            }
            _ => String::new(),
        };
        let next = match self.level.marks {
            Some(marks) if turns < marks.best => "That beats the best solution we know.".into(),
            Some(marks) if turns == marks.best => "That equals the best solution we know.".into(),
            Some(marks) if turns <= marks.par || marks.par == marks.best => {
                format!("Save {} for gold.", counted(turns - marks.best, "turn"))
            }
            Some(marks) => format!("Save {} for silver.", counted(turns - marks.par, "turn")),
            None => String::new(),
        };
        own + &next
    }
}

fn metal(medal: Medal) -> Color32 {
    [Color32::from_rgb(0xe0, 0x91, 0x55), Color32::from_rgb(0xd5, 0xdc, 0xea), GOLD][medal as usize]
}

pub(super) fn show(ctx: &egui::Context, player: &mut Player) {
    let Some(mut triumph) = player.overlays.triumph.take_if(|_| !player.overlays.hold_result)
    else {
        return;
    };
    let (now, fresh) = (ctx.input(|input| input.time), triumph.since.is_none());
    let age = (now - *triumph.since.get_or_insert(now)) as f32
        + if player.settings.reduced_motion { 60.0 } else { 0.0 };
    if age < 3.0 {
        ctx.request_repaint();
    }
    let frame = Frame::window(&ctx.global_style())
        .stroke(Stroke::new(2.0, metal(triumph.medal())))
        .inner_margin(16);
    let modal = egui::Modal::new("result".into())
        .frame(frame)
        .backdrop_color(INK.gamma_multiply(0.7))
        .show(ctx, |ui| {
            ui.set_width(560.0);
            let room = ctx.content_rect().height() - 110.0;
            egui::ScrollArea::vertical().max_height(room).min_scrolled_height(room).show(
                ui,
                |ui| {
                    podium(ui, &triumph, age, player.clock);
                    ui.vertical_centered(|ui| {
                        ui.label(RichText::new(triumph.verdict()).size(16.0))
                    });
                    ui.add_space(6.0);
                    bars(ui, &triumph, ease(age / 0.8));
                    ui.separator();
                    boards::summary(ui, player, &triumph.level);
                },
            );
            ui.add_space(8.0);
            ui.horizontal(|ui| choices(ui, player, &triumph, fresh)).inner
        });
    if !modal.inner && !modal.should_close() {
        player.overlays.triumph = Some(triumph);
    }
}

/// The trophy in its rays, under a shower of sparks, and the score.
fn podium(ui: &mut Ui, triumph: &Triumph, age: f32, clock: f32) {
    let (rect, response) =
        ui.allocate_exact_size(vec2(ui.available_width(), 176.0), Sense::hover());
    let (medal, score) = (triumph.medal(), triumph.score);
    let headline = format!("{}: {}", medal.name(), counted(score.turns, "turn"));
    response.widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Label, true, &headline));
    let (painter, colour) = (ui.painter_at(rect), metal(medal));
    let centre = rect.left_center() + vec2(118.0, 0.0);
    painter.rect_filled(rect, 2.0, INK);
    paint_pic(&painter, pic("glow", 0).tinted(colour).faded(0.35), centre, 4.0);
    paint_pic(
        &painter,
        pic("rays", 0).tinted(colour).faded(0.4 + 0.1 * (clock * 2.0).sin()),
        centre,
        2.0,
    );
    let drop = (1.0 - ease(age / 0.35)) * -150.0;
    paint_pic(
        &painter,
        pic(&format!("trophy/{}", medal.name()), (clock * 6.0) as usize),
        centre + vec2(0.0, drop),
        3.0,
    );
    for spark in 0..30 * (medal as i32 + 1) {
        let flight = age - 0.3 - (scatter(spark, 0, 1) % 60) as f32 / 100.0;
        let throw = vec2(
            (scatter(spark, 0, 2) % 420) as f32 - 140.0,
            -40.0 - (scatter(spark, 0, 3) % 170) as f32,
        );
        if (0.0..2.0).contains(&flight) {
            let tint =
                [colour, AMBER, TEXT, palette::accent(triumph.level.chapter())][spark as usize % 4];
            painter.rect_filled(
                Rect::from_center_size(
                    centre + throw * flight + vec2(0.0, 150.0 * flight * flight),
                    vec2(3.0, 3.0),
                ),
                0.0,
                tint,
            );
        }
    }
    let left = rect.left_top() + vec2(236.0, 0.0);
    painter.text(
        left + vec2(0.0, 26.0),
        Align2::LEFT_CENTER,
        &triumph.level.title,
        FontId::proportional(17.0),
        TEXT,
    );
    paint_text(&painter, &medal.name().to_uppercase(), left + vec2(0.0, 68.0), 5.0, colour);
    let turns = counted((score.turns as f64 * f64::from(ease(age / 0.8))).round() as u64, "turn");
    let scale = if text_width(ui.ctx(), &turns, 3.0) < 310.0 { 3.0 } else { 2.0 };
    paint_text(&painter, &turns, left + vec2(0.0, 114.0), scale, TEXT);
    let rest = format!("size {} · {}", counted(score.size, ""), counted(score.workers, "worker"));
    painter.text(
        left + vec2(0.0, 150.0),
        Align2::LEFT_CENTER,
        rest,
        FontId::proportional(14.5),
        DIM,
    );
}

/// This pass among the marks and the player's previous best, fewest turns first.
fn bars(ui: &mut Ui, triumph: &Triumph, grown: f32) {
    let mut bars = vec![("This solution", triumph.score.turns, None, Signals::of(ui.ctx()).good)];
    if let Some(marks) = triumph.level.marks {
        bars.push(("Best known", marks.best, Some(Medal::Gold), metal(Medal::Gold)));
        bars.push(("Par", marks.par, Some(Medal::Silver), metal(Medal::Silver)));
    }
    bars.extend(
        triumph
            .previous
            .map(|previous| ("Your previous best", previous.turns, None, palette::FAINT)),
    );
    bars.sort_by_key(|bar| bar.1);
    let longest = bars.last().map_or(1, |bar| bar.1.max(1));
    for (label, turns, medal, colour) in bars {
        ui.horizontal(|ui| {
            cell(ui, 18.0, |ui| medal.map(|medal| pic_label(ui, medal_pic(Some(medal)), 1.0)));
            cell(ui, 130.0, |ui| {
                ui.label(RichText::new(label).color(colour.lerp_to_gamma(TEXT, 0.4)))
            });
            meter(ui, grown * turns as f32 / longest as f32, 320.0, colour);
            at_right(ui, |ui| ui.label(mono(counted(turns, ""))));
        });
    }
}

/// Returns whether the result is done with.
fn choices(ui: &mut Ui, player: &mut Player, triumph: &Triumph, fresh: bool) -> bool {
    let improve =
        ui.add(button("reset", "Improve")).on_hover_text("Back to the workbench (Esc)").clicked();
    let share = ui.add(button("share", "Share"));
    egui::Popup::menu(&share).show(|ui| {
        boards::share_choices(ui, player, &triumph.level, &triumph.solution, triumph.score);
        if ui.button("Record a GIF").clicked()
            && let Some(recording) =
                player.notices.check(Recording::of(&triumph.level, &triumph.solution, 0))
        {
            player.overlays.recorder.start(&player.home, recording);
        }
    });
    if ui.add(button("board", "Board")).clicked() {
        player.overlays.open = Some(Overlay::Boards(triumph.level.clone()));
    }
    at_right(ui, |ui| {
        let next = player.next_level(Some(&triumph.level));
        let onward = ui.add(
            button("play", if next.is_some() { "Next level" } else { "To the map" })
                .primary(metal(triumph.medal())),
        );
        // Not at once: the result may come up under the fingers of someone who is still typing.
        if !fresh
            && !egui::Popup::is_any_open(ui.ctx())
            && ui.memory(|memory| memory.focused().is_none())
            && ui.input(|input| input.time - triumph.since.unwrap_or(0.0) > 0.7)
        {
            onward.request_focus();
        }
        if let Some(next) = &next {
            ui.add(egui::Label::new(dim(&next.title)).truncate());
        }
        if onward.clicked() {
            player.go = Some(next.map_or(Go::Map, Go::Level));
        }
    });
    improve
}
