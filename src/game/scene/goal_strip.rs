//! The strip under a run's scenes: the input to come, the output that is wanted, and the next goal.

use bevy::camera::visibility::RenderLayers;
use bevy::prelude::*;
use bevy_egui::egui::{Color32, Pos2, Rect, pos2, vec2};

use super::frame::SceneRef;
use super::{DrawOptions, Figure, Layer, PixelText, Placed, Pose, SceneCamera, Spawner, TextStyle};
use crate::game::run::{Parts, RunView, RunViewItem};
use crate::game::schedule::PoseSet;
use crate::game::theme::atlas::{GLYPH_WIDTH, pic};
use crate::game::theme::palette::{CYAN, DIM, FAINT, GOLD, INK, LINE, PANEL, TEXT};
use crate::machine::{Output, Value};
use crate::puzzle::{Level, Notation, OutputRule, Part, Referee};

pub(super) const ROW_HEIGHT: f32 = 13.0;
const MARGIN: f32 = 4.0;
/// The input's share of a row that also has the output.
const INPUT_SHARE: f32 = 0.4;
/// What a tile adds to the width of its value, and its height.
const TILE_PADDING: f32 = 3.0;
const TILE_HEIGHT: f32 = 10.0;
const VALUE_LENGTH: usize = 8;
/// The share of the output's room that may go to what is already written.
const WRITTEN_SHARE: f32 = 0.5;
const ICON_WIDTH: f32 = 14.0;

/// The scene of the strip.
#[derive(Component)]
pub(super) struct GoalStrip;

#[derive(Component, Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Row {
    Values,
    Goals,
}

/// From the top. A sandbox has none.
pub(super) fn rows(referee: &Referee) -> Vec<Row> {
    let level = &referee.level;
    let has_values = !referee.case.input.is_empty() || wants_output(referee);
    let has_goals = level.parts.iter().any(|part| part.language.has_goals());
    let rows = [has_values.then_some(Row::Values), has_goals.then_some(Row::Goals)];
    rows.into_iter().flatten().filter(|_| !level.is_sandbox()).collect()
}

fn wants_output(referee: &Referee) -> bool {
    referee.level.check.is_some() || !wanted_output(referee).is_empty()
}

/// A level with a `check` has no one right output to show.
fn wanted_output(referee: &Referee) -> &[Value] {
    let is_exact = referee.level.output == OutputRule::Exact && referee.level.check.is_none();
    if is_exact { &referee.case.expected } else { &[] }
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(Update, spawn_rows.in_set(PoseSet::Spawn));
    app.add_systems(Update, pose_rows.in_set(PoseSet::Animate));
}

type Strips<'w, 's> = Populated<
    'w,
    's,
    (Entity, &'static SceneCamera, &'static RenderLayers, &'static ChildOf),
    With<GoalStrip>,
>;

fn spawn_rows(strips: Strips, runs: Query<RunView>, mut spawner: Spawner<Row>) {
    for (entity, camera, layer, run) in strips.iter() {
        let Ok(run) = runs.get(run.parent()) else { continue };
        spawner.keep(SceneRef::new(entity, camera, layer), rows(run.verdict));
    }
}

fn pose_rows(
    strips: Strips,
    runs: Query<RunView>,
    parts: Parts,
    options: Res<DrawOptions>,
    mut entities: Query<(&Row, Pose)>,
) {
    for (entity, camera, layer, run) in strips.iter() {
        let Ok(run) = runs.get(run.parent()) else { continue };
        let scene = SceneRef::new(entity, camera, layer);
        let parts = parts.of(run.entity);
        for (row, mut figure) in scene.figures(&mut entities) {
            let strip = scene.view.rect;
            let area = match row {
                Row::Values => strip.with_max_y(strip.top() + ROW_HEIGHT),
                Row::Goals => strip.with_min_y(strip.bottom() - ROW_HEIGHT),
            };
            figure.in_layer(Layer::Backdrop, 0);
            figure.show(Placed::fill(area, PANEL));
            figure.attach("edge", Placed::fill(area.with_max_y(area.top() + 1.0), LINE));
            let at = pos2(area.left() + MARGIN, area.top() + (ROW_HEIGHT + 1.0) / 2.0);
            let mut pen = Pen { figure: &mut figure, at, right: area.right() - MARGIN };
            match row {
                Row::Values => show_values(&mut pen, &run, &parts, &options),
                Row::Goals => show_next_goal(&mut pen, &run, &parts, &options),
            }
        }
    }
}

/// Writes from left to right, for as long as there is room.
struct Pen<'a, 'f> {
    figure: &'a mut Figure<'f>,
    at: Pos2,
    right: f32,
}

impl Pen<'_, '_> {
    fn write(&mut self, text: &str, colour: Color32) {
        let room = ((self.right - self.at.x) / GLYPH_WIDTH) as usize;
        let text = if text.chars().count() > room {
            format!("{text:.0$}..", room.saturating_sub(2))
        } else {
            text.to_owned()
        };
        let width = GLYPH_WIDTH * text.chars().count() as f32;
        self.figure.in_layer(Layer::Labels, 0);
        let middle = self.at + vec2(width / 2.0, 0.0);
        self.figure.label("words", PixelText::new(TextStyle::Engraved, text, colour), middle);
        self.at.x += width;
    }

    /// Returns whether it had room.
    fn tile(&mut self, text: &str, face: Color32, ink: Color32) -> bool {
        let width = tile_width(text);
        if self.at.x + width > self.right {
            return false;
        }
        let corner = self.at - vec2(0.0, TILE_HEIGHT / 2.0);
        let tile = Rect::from_min_size(corner, vec2(width - 1.0, TILE_HEIGHT));
        self.figure.in_layer(Layer::Things, 0);
        self.figure.attach("tile", Placed::fill(tile, face));
        self.figure.in_layer(Layer::Labels, 0);
        self.figure.label("value", PixelText::new(TextStyle::Engraved, text, ink), tile.center());
        self.at.x += width;
        true
    }
}

fn tile_width(text: &str) -> f32 {
    GLYPH_WIDTH * text.chars().count() as f32 + TILE_PADDING
}

fn spelled(notation: Notation, output: &Output) -> String {
    format!("{:.VALUE_LENGTH$}", notation.show(output))
}

fn show_values(pen: &mut Pen, run: &RunViewItem, parts: &[&Part], options: &DrawOptions) {
    let end = pen.right;
    let has_output = wants_output(run.verdict);
    if !run.verdict.case.input.is_empty() {
        if has_output {
            pen.right = (pen.at.x + (end - pen.at.x) * INPUT_SHARE).round();
        }
        show_input(pen, run, parts);
        pen.at.x = pen.right + MARGIN;
        pen.right = end;
    }
    if has_output {
        show_output(pen, run, options);
    }
}

/// What the furthest reader has yet to read.
fn show_input(pen: &mut Pen, run: &RunViewItem, parts: &[&Part]) {
    let is_fed = |part: usize| run.pipes.pipes.iter().any(|&(_, to)| to == part);
    let readers = parts.iter().enumerate().filter(|&(index, _)| !is_fed(index));
    let taken = readers.map(|(_, part)| part.ports.taken).max().unwrap_or(0);
    pen.write("in ", CYAN);
    let input = &run.verdict.case.input;
    if taken >= input.len() {
        pen.write("all read", FAINT);
    }
    let face = CYAN.lerp_to_gamma(PANEL, 0.75);
    for &value in input.iter().skip(taken) {
        if !pen.tile(&spelled(run.level().input_as, &Output::Number(value)), face, TEXT) {
            break;
        }
    }
}

/// The last that were written, and ghosts of those that are to follow.
fn show_output(pen: &mut Pen, run: &RunViewItem, options: &DrawOptions) {
    let Level { output_as, .. } = **run.level();
    let expected = wanted_output(run.verdict);
    let written = &run.pipes.output;
    let correct = if expected.is_empty() { written.len() } else { run.verdict.correct };
    let out_of = if expected.is_empty() { String::new() } else { format!("/{}", expected.len()) };
    pen.write(&format!("out {correct}{out_of} "), GOLD);

    let text_of = |index: usize| match written.get(index) {
        Some(output) => Some(spelled(output_as, output)),
        None => Some(spelled(output_as, &Output::Number(*expected.get(index)?))),
    };
    let width_of = |index: usize| text_of(index).map_or(0.0, |text| tile_width(&text));
    let room = pen.right - pen.at.x;
    let mut to_come = 0.0;
    for index in written.len()..expected.len() {
        to_come += width_of(index);
        if to_come > room * WRITTEN_SHARE {
            to_come = room * WRITTEN_SHARE;
            break;
        }
    }
    let mut spare = room - to_come;
    let fits = |&index: &usize| {
        spare -= width_of(index);
        spare >= 0.0
    };
    let first = written.len() - (0..written.len()).rev().take_while(fits).count();
    for (index, text) in (first..).map_while(|index| Some((index, text_of(index)?))) {
        let (face, ink) = match index {
            _ if index < correct => (GOLD, INK),
            _ if index < written.len() => (options.signals.bad, INK),
            _ => (INK, DIM),
        };
        if !pen.tile(&text, face, ink) {
            break;
        }
    }
}

/// How many goals are met, and how the first of the others stands.
fn show_next_goal(pen: &mut Pen, run: &RunViewItem, parts: &[&Part], options: &DrawOptions) {
    let expected = &run.verdict.case.expected;
    let specs = run.level().parts.iter().zip(parts);
    let checklist: Vec<_> = specs
        .flat_map(|(spec, part)| spec.language.checklist(Some(&part.machine), expected))
        .collect();
    let next = checklist.iter().find(|goal| !goal.met);
    let Some(goal) = next.or(checklist.last()) else { return };
    let colour = if goal.met { options.signals.good } else { GOLD };
    let icon = pic(if goal.met { "icon/check" } else { "thing/flag" }, 0).tinted(colour);
    pen.figure.in_layer(Layer::Things, 0);
    pen.figure.attach("icon", icon.centred(pen.at + vec2(ICON_WIDTH / 2.0 - 1.0, 0.0)));
    pen.at.x += ICON_WIDTH;
    if checklist.len() > 1 {
        let met = checklist.iter().filter(|goal| goal.met).count();
        pen.write(&format!("{met}/{} ", checklist.len()), colour);
    }
    pen.write(&goal.wanted.replace('`', ""), TEXT);
    let has_room = pen.right - pen.at.x > GLYPH_WIDTH * VALUE_LENGTH as f32;
    if !goal.met && has_room {
        pen.write(&format!(": {}", goal.actual), DIM);
    }
}
