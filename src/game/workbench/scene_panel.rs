//! The scene panel: shows the stage, and takes pointing, panning and zooming.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Align, Color32, Layout, Pos2, Rect, Response, Sense, Ui};

use crate::game::panels::{BrushStroke, Egui, Inspected, Paintable, Regions, SceneTooltip};
use crate::game::run::{PartIndex, ShownRun};
use crate::game::scene::render::Stage;
use crate::game::scene::{SceneCamera, SceneClicked, ScenePointer, StageArea};
use crate::game::schedule::PanelSet;
use crate::game::theme::{TAB_GAP, button};

/// How far the wheel must turn, in points, for one step of zoom, and the points that a pinch to
/// twice the size counts as.
const NOTCH: f32 = 30.0;
const PINCH: f32 = 200.0;
/// From the edges of the scene to what is laid over it.
pub(super) const INSET: f32 = 8.0;
const BUTTON_OPACITY: f32 = 0.85;

pub(super) fn plugin(app: &mut App) {
    let panels = (show_stage, point_at_scene, show_camera_buttons);
    app.add_systems(EguiPrimaryContextPass, panels.chain().in_set(PanelSet::Scene));
}

/// The region with its edges on whole pixels.
fn stage_rect(egui: &Egui, regions: &Regions) -> Rect {
    let density = egui.pixels_per_point();
    let snap = |at: Pos2| (at * density).round() / density;
    Rect::from_min_max(snap(regions.scene.min), snap(regions.scene.max))
}

fn show_stage(
    egui: Res<Egui>,
    regions: Res<Regions>,
    stage: Option<Res<Stage>>,
    mut area: Single<&mut StageArea, With<ShownRun>>,
) {
    let rect = stage_rect(&egui, &regions);
    let density = egui.pixels_per_point();
    let wanted = StageArea::new(Rect::from_min_size(Pos2::ZERO, (rect.size() * density).round()));
    // The stage was posed for the old size, so this pass has nothing of the new one to show.
    let posed = std::mem::replace(&mut **area, wanted);
    if posed != wanted {
        egui.request_repaint();
    }
    if let Some(stage) = stage.filter(|_| posed != StageArea::default()) {
        let shown = (rect.size() * density).min(posed.rect().size());
        let uv = stage.uv(Rect::from_min_size(Pos2::ZERO, shown));
        let painter = egui.layer_painter(egui::LayerId::background());
        painter.image(
            stage.texture,
            Rect::from_min_size(rect.min, shown / density),
            uv,
            Color32::WHITE,
        );
    }
}

fn point_at_scene(
    mut commands: Commands,
    egui: Res<Egui>,
    regions: Res<Regions>,
    run: Option<Single<&Children, With<ShownRun>>>,
    mut scenes: Query<(&mut SceneCamera, Has<Paintable>), With<PartIndex>>,
    mut pointer: ResMut<ScenePointer>,
    mut tooltips: MessageReader<SceneTooltip>,
    mut wheel: Local<Wheel>,
) {
    pointer.0 = None;
    let tooltip = tooltips.read().last();
    let Some(run) = run else { return };
    let rect = stage_rect(&egui, &regions);
    let ui = &mut egui.region("scene", rect);
    let response = ui.allocate_rect(rect, Sense::CLICK | Sense::DRAG);
    let Some(at) = response.interact_pointer_pos().or(response.hover_pos()) else { return };
    let point = ((at - rect.min) * ui.pixels_per_point()).to_pos2();
    let is_under = |&scene: &Entity| {
        scenes.get(scene).is_ok_and(|(camera, _)| camera.viewport().contains(point))
    };
    let Some(scene) = run.iter().find(is_under) else { return };
    let Ok((mut camera, is_paintable)) = scenes.get_mut(scene) else { return };

    let steps = wheel.steps(ui);
    if steps != 0 {
        camera.zoom_by(steps, point);
    }
    let dragged = response.drag_delta() * ui.pixels_per_point();
    if is_paintable && is_stroke(&response) {
        commands.write_message(BrushStroke {
            from: camera.unproject(point - dragged),
            to: camera.unproject(point),
        });
    } else if response.dragged() {
        camera.pan(dragged);
    } else {
        pointer.0 = Some((scene, camera.unproject(point)));
        if response.clicked() {
            commands.write_message(SceneClicked);
        }
        if let Some(tooltip) = tooltip {
            response.on_hover_text_at_pointer(&tooltip.0);
        }
    }
}

fn is_stroke(response: &Response) -> bool {
    response.clicked() || response.dragged_by(egui::PointerButton::Primary)
}

/// How far the wheel has turned towards its next step.
#[derive(Default)]
struct Wheel(f32);

impl Wheel {
    fn steps(&mut self, ui: &Ui) -> isize {
        let turned =
            ui.input(|input| input.smooth_scroll_delta.y + (input.zoom_delta() - 1.0) * PINCH);
        let has_reversed = turned * self.0 < 0.0;
        self.0 = if has_reversed { turned } else { self.0 + turned };
        if self.0.abs() < NOTCH { 0 } else { std::mem::take(&mut self.0).signum() as isize }
    }
}

fn show_camera_buttons(
    egui: Res<Egui>,
    regions: Res<Regions>,
    inspected: Single<Entity, With<Inspected>>,
    mut cameras: Query<&mut SceneCamera>,
) {
    let ui = &mut egui.region("camera buttons", regions.scene.shrink(INSET));
    ui.spacing_mut().item_spacing.x = TAB_GAP;
    ui.set_opacity(BUTTON_OPACITY);
    ui.with_layout(Layout::right_to_left(Align::Min), |ui| {
        for (label, tip, steps) in [("+", "Zoom in", 1), ("−", "Zoom out", -1)] {
            let response = ui
                .add(button("", label))
                .on_hover_text(format!("{tip} (mouse wheel); drag to pan"));
            if response.clicked()
                && let Ok(mut camera) = cameras.get_mut(*inspected)
            {
                let middle = camera.viewport().center();
                camera.zoom_by(steps, middle);
            }
        }
        if cameras.iter().any(|camera| !camera.is_automatic())
            && ui.add(button("", "Follow")).clicked()
        {
            cameras.iter_mut().for_each(|mut camera| camera.follow());
        }
    });
}
