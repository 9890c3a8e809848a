//! The race's dialog: who runs, the two scenes, and their one timeline.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Color32, Key, Rect, RichText, Sense, Ui, Vec2, pos2, vec2};

use super::Race;
use super::lanes::{Lane, Lanes, RaceSpeed};
use crate::game::navigation::Dialog;
use crate::game::panels::{Egui, timeline};
use crate::game::player::Notices;
use crate::game::record::{RecordGif, Recording};
use crate::game::run::{RunViewItem, ShownRun};
use crate::game::scene::StageArea;
use crate::game::scene::render::Stage;
use crate::game::schedule::{FrameSet, PanelSet};
use crate::game::theme::palette::{DIM, GOLD, INK, Signals, TEXT, accent};
use crate::game::theme::{
    GAP, at_right, button, cell, dialog, dialog_room, dim, mono, shorten, tab,
};
use crate::machine::counted;
use crate::puzzle::Outcome;

/// What the rows above and below the scenes take, and the most and least that a scene gets.
const ROWS_HEIGHT: f32 = 84.0;
const LARGEST_SCENE: Vec2 = vec2(900.0, 620.0);
const SMALLEST_SCENE: Vec2 = vec2(100.0, 100.0);
const SPEEDS: [(f32, &str); 4] = [(0.25, "¼"), (1.0, "1×"), (4.0, "4×"), (16.0, "16×")];
const NAME_LENGTH: usize = 20;
const COUNT_WIDTH: f32 = 96.0;

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, place_lanes.after(FrameSet::Judge).before(FrameSet::Pose));
    let show = show_race.run_if(in_state(Dialog::Race));
    app.add_systems(EguiPrimaryContextPass, show.in_set(PanelSet::Dialog));
}

/// In points.
fn scene_size(ctx: &egui::Context) -> Vec2 {
    let room = dialog_room(ctx);
    let size = vec2((room.x - GAP) / 2.0, room.y - ROWS_HEIGHT);
    size.clamp(SMALLEST_SCENE, LARGEST_SCENE).floor()
}

/// On the stage, under the workbench's own scene.
fn place_lanes(
    mut lanes: Populated<(&Lane, &mut StageArea)>,
    workbench: Query<&StageArea, (With<ShownRun>, Without<Lane>)>,
    egui: Res<Egui>,
) {
    let top = workbench.iter().map(|area| area.rect().bottom()).fold(0.0, f32::max);
    let size = (scene_size(&egui) * egui.pixels_per_point()).round();
    for (lane, mut area) in lanes.iter_mut() {
        *area = StageArea::new(Rect::from_min_size(pos2(size.x * lane.0 as f32, top), size));
    }
}

fn show_race(
    mut commands: Commands,
    egui: Res<Egui>,
    mut race: Single<&mut Race>,
    lanes: Lanes,
    areas: Query<&StageArea>,
    stage: Option<Res<Stage>>,
    mut speed: ResMut<RaceSpeed>,
    mut notices: ResMut<Notices>,
) {
    let size = scene_size(&egui);
    let title = format!("Race: {}", race.level.title);
    let mut chosen = race.chosen;
    let mut case = race.case;
    let dismissed = dialog(&egui, &title, 2.0 * size.x + GAP, |ui| {
        ui.horizontal_top(|ui| {
            ui.spacing_mut().item_spacing.x = GAP;
            for (place, chosen) in chosen.iter_mut().enumerate() {
                ui.vertical(|ui| {
                    ui.set_width(size.x);
                    let run = lanes.get(place);
                    ui.horizontal(|ui| {
                        choose_runner(ui, place, &race, chosen);
                        if let Some((run, other)) = run.as_ref().zip(lanes.get(1 - place)) {
                            at_right(ui, |ui| standing(ui, run, &other));
                        }
                    });
                    let area = run.and_then(|run| areas.get(run.entity).ok());
                    show_scene(ui, size, area.zip(stage.as_deref()));
                });
            }
        });
        ui.horizontal(|ui| {
            let colour = accent(race.level.theme_key());
            controls(ui, &mut commands, &lanes, colour, &mut speed.0);
            at_right(ui, |ui| {
                let record = ui.add(button("camera", "Record a GIF"));
                if record.clicked()
                    && let Some(recording) = notices.check(race.recording())
                {
                    commands.trigger(RecordGif(recording));
                }
                choose_case(ui, race.level.shown_count(), &mut case);
                cell(ui, COUNT_WIDTH, |ui| {
                    ui.label(mono(format!("Turn {}", counted(lanes.turn(), ""))))
                });
                let longest = lanes.longest();
                if let Some(turn) = longest.and_then(|run| timeline::show(ui, &run, colour, false))
                {
                    lanes.seek(&mut commands, turn);
                }
            });
        });
    });
    if chosen != race.chosen || case != race.case {
        race.chosen = chosen;
        race.case = case;
    }
    if dismissed {
        commands.set_state(Dialog::None);
    }
}

impl Race {
    fn recording(&self) -> Result<Recording, crate::game::record::RecordError> {
        Recording::of_race(&self.level, self.chosen.map(|runner| &self.runners[runner]), self.case)
    }
}

fn choose_runner(ui: &mut Ui, place: usize, race: &Race, chosen: &mut usize) {
    let name = |runner: usize| shorten(&race.runners[runner].name, NAME_LENGTH);
    egui::ComboBox::from_id_salt(place).selected_text(name(*chosen)).show_ui(ui, |ui| {
        for runner in 0..race.runners.len() {
            ui.selectable_value(chosen, runner, name(runner));
        }
    });
}

fn choose_case(ui: &mut Ui, shown: usize, chosen: &mut usize) {
    if shown < 2 {
        return;
    }
    let name = |case: usize| format!("Case {}", case + 1);
    egui::ComboBox::from_id_salt("case").selected_text(name(*chosen)).show_ui(ui, |ui| {
        for case in 0..shown {
            ui.selectable_value(chosen, case, name(case));
        }
    });
}

/// Nothing is said until the run has ended, so that the race is not given away.
fn standing(ui: &mut Ui, run: &RunViewItem, other: &RunViewItem) {
    let turns = counted(run.turn(), "turn");
    let other_time = (other.outcome() == Some(&Outcome::Passed)).then(|| other.turn());
    let (words, colour) = match (run.outcome(), other_time) {
        (None, _) => ("running".into(), DIM),
        (Some(Outcome::Failed(failure)), _) => (failure.message.clone(), Signals::of(ui.ctx()).bad),
        (_, Some(time)) if time == run.turn() => (format!("A dead heat, in {turns}"), GOLD),
        (_, Some(time)) if time < run.turn() => {
            (format!("{turns}, {} behind", counted(run.turn() - time, "")), TEXT)
        }
        _ => (format!("Wins in {turns}"), GOLD),
    };
    ui.add(egui::Label::new(RichText::new(words).color(colour)).truncate());
}

fn show_scene(ui: &mut Ui, size: Vec2, drawn: Option<(&StageArea, &Stage)>) {
    let (rect, _) = ui.allocate_exact_size(size, Sense::hover());
    ui.painter().rect_filled(rect, 0.0, INK);
    if let Some((area, stage)) = drawn {
        stage.paint(ui, area, rect.min);
    }
}

fn controls(ui: &mut Ui, commands: &mut Commands, lanes: &Lanes, colour: Color32, speed: &mut f32) {
    let mut is_asked = |widget, tip: &str, key: Option<Key>| {
        let is_pressed = key.is_some_and(|key| ui.input(|input| input.key_pressed(key)));
        ui.add(widget).on_hover_text(tip).clicked() || is_pressed
    };
    if is_asked(button("reset", "Restart the race").bare(), "Back to the start", None) {
        lanes.seek(commands, 0);
    }
    if is_asked(button("back", "Both back").bare(), "A turn back (Left)", Some(Key::ArrowLeft)) {
        lanes.seek(commands, lanes.turn().saturating_sub(1));
    }
    let play = if lanes.is_playing() { button("pause", "Hold") } else { button("play", "Go") };
    if is_asked(play.primary(colour), "Play or pause both (F5)", Some(Key::F5)) {
        lanes.play_or_pause(commands);
    }
    if is_asked(button("step", "Both on").bare(), "A turn on (Right)", Some(Key::ArrowRight)) {
        lanes.step(commands);
    }
    ui.label(dim("Speed"));
    for (factor, name) in SPEEDS {
        if tab(ui, name, *speed == factor, colour).clicked() {
            *speed = factor;
        }
    }
}
