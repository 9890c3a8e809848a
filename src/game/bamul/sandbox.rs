//! The sandbox's worlds, and the brushes that change them.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Color32, RichText, Sense, Stroke, Ui, Vec2, vec2};

use super::{SQUARE, loose_pic, ore_pic, spot_at};
use crate::game::panels::{BrushStroke, ChangeSetup, Paintable, Sandbox, SandboxControls, Starter};
use crate::game::run::Interpreter;
use crate::game::schedule::{FrameSet, PanelSet};
use crate::game::theme::atlas::{Pic, pic};
use crate::game::theme::palette::{GOLD, INK, LINE, Signals};
use crate::game::theme::{caption, dim, paint_pic, sentence};
use crate::lang::Setup;
use crate::lang::bamul::{self, Bamul, Brush, WORLDS, World};

const BRUSH_SIZE: Vec2 = vec2(28.0, 28.0);
const BRUSH_GAP: Vec2 = vec2(2.0, 2.0);
/// A quick drag passes over squares between one frame and the next, so a stroke is filled in with
/// dabs this far apart, up to so many.
const DAB_SPACING: f32 = SQUARE / 2.0;
const MOST_DABS: f32 = 64.0;

const STARTER: &str = "\
# Digs up what it finds to the east.
=I10
:A E A
  <X11 GB     # nothing to dig here
  =TX D P X
:B -I1 GA
";

/// On the sandbox's part, while a brush is in hand.
#[derive(Component)]
#[require(Paintable)]
struct HeldBrush {
    brush: Brush,
    /// Why its last stroke was refused.
    refusal: Option<String>,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, paint.in_set(FrameSet::Input));
    app.add_systems(EguiPrimaryContextPass, sandbox_controls.in_set(PanelSet::Brief));
}

pub(in crate::game) fn starter() -> Starter {
    let world = World::read(WORLDS[0].1).unwrap_or_default();
    Starter { setup: setup_for(world), program: STARTER, input: "" }
}

fn setup_for(world: World) -> Setup {
    Setup::Bamul(bamul::Setup { world, goals: Vec::new() })
}

fn paint(
    mut commands: Commands,
    mut strokes: MessageReader<BrushStroke>,
    sandbox: Single<&Sandbox>,
    mut held: Single<&mut HeldBrush>,
) {
    let Setup::Bamul(setup) = &sandbox.setup else { return };
    if strokes.is_empty() {
        return;
    }
    let mut world = setup.world.clone();
    let mut is_changed = false;
    for stroke in strokes.read() {
        let dabs = (stroke.from.distance(stroke.to) / DAB_SPACING).clamp(1.0, MOST_DABS) as u8;
        let places =
            (1..=dabs).map(|dab| stroke.from.lerp(stroke.to, f32::from(dab) / f32::from(dabs)));
        for spot in places.filter_map(spot_at) {
            // A refused dab may leave its world half changed.
            let mut dabbed = world.clone();
            let result = dabbed.paint(0, spot, held.brush);
            held.refusal = result.as_ref().err().map(ToString::to_string);
            if matches!(result, Ok(true)) {
                world = dabbed;
                is_changed = true;
            }
        }
    }
    if is_changed {
        commands.trigger(ChangeSetup(setup_for(world)));
    }
}

fn sandbox_controls(
    mut commands: Commands,
    sandbox: Single<&Sandbox>,
    part: Single<(Entity, Option<&HeldBrush>), With<Interpreter<Bamul>>>,
    mut controls: SandboxControls,
) {
    let Setup::Bamul(setup) = &sandbox.setup else { return };
    let (part, held) = *part;
    let in_hand = held.map(|held| held.brush);
    controls.show(|ui| {
        let loaded = ui.horizontal_wrapped(|ui| world_buttons(ui, &setup.world)).inner;
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = BRUSH_GAP;
            for brush in Brush::all() {
                if !brush_button(ui, brush, in_hand == Some(brush)).clicked() {
                    continue;
                }
                if in_hand == Some(brush) {
                    commands.entity(part).remove_with_requires::<HeldBrush>();
                } else {
                    commands.entity(part).insert(HeldBrush { brush, refusal: None });
                }
            }
        });
        ui.label(advice(held, Signals::of(ui.ctx())).small());
        loaded.map(setup_for)
    });
}

/// Returns a world if one was picked.
fn world_buttons(ui: &mut Ui, present: &World) -> Option<World> {
    let mut world = None;
    ui.menu_button("Load a world ▾", |ui| {
        caption(ui, "Replaces the present one");
        for (name, text) in WORLDS.iter() {
            if ui.button(*name).clicked() {
                world = World::read(text).ok();
            }
        }
    });
    if ui.button("Copy as text").on_hover_text("For a level or for run --world").clicked() {
        ui.ctx().copy_text(present.to_text());
    }
    world
}

fn brush_button(ui: &mut Ui, brush: Brush, is_held: bool) -> egui::Response {
    let (rect, response) = ui.allocate_exact_size(BRUSH_SIZE, Sense::click());
    response
        .widget_info(|| egui::WidgetInfo::labeled(egui::WidgetType::Button, true, brush.label()));
    let edge = match response.hovered() || response.has_focus() {
        _ if is_held => Stroke::new(2.0, GOLD),
        true => Stroke::new(1.0, Color32::WHITE),
        false => Stroke::new(1.0, LINE),
    };
    ui.painter().rect(rect, 2.0, INK, edge, egui::StrokeKind::Inside);
    paint_pic(ui.painter(), brush_pic(brush), rect.center(), 1.0);
    response.on_hover_text(brush.label())
}

fn advice(held: Option<&HeldBrush>, signals: Signals) -> RichText {
    match held {
        None => dim("Pick a brush to change the world."),
        Some(HeldBrush { refusal: Some(why), .. }) => {
            RichText::new(sentence(why)).color(signals.bad)
        }
        Some(held) => dim(format!(
            "{}: drag in the scene to paint. Click the brush again to put it down.",
            held.brush.label()
        )),
    }
}

fn brush_pic(brush: Brush) -> Pic {
    match brush {
        Brush::Floor => pic("grid/floor", 0),
        Brush::Bedrock => pic("grid/bedrock", 0),
        Brush::Deposit(material) => ore_pic(material, false),
        Brush::Loose(material) => loose_pic(material),
        Brush::Depot => pic("grid/depot", 0),
        Brush::Wreck => pic("robot/wreck", 0),
        Brush::Site => pic("grid/site", 1),
        Brush::Robot => pic("robot/player/s", 0),
        Brush::Hostile => pic("robot/enemy/s", 0),
        Brush::Erase => pic("icon/cross", 0),
    }
}
