//! Where the workbench's panels go, and the edges between them that can be dragged.

use std::ops::RangeInclusive;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, CursorIcon, Rect, Sense, Stroke, Ui};

use super::level::OpenLevel;
use crate::game::navigation::ManualWindow;
use crate::game::panels::{Egui, Regions};
use crate::game::player::Preferences;
use crate::game::schedule::PanelSet;
use crate::game::theme::PANEL_MARGIN;
use crate::game::theme::palette::{INK, LINE, PANEL, TEXT};

const HEADER_HEIGHT: f32 = 39.0;
const TRANSPORT_HEIGHT: f32 = 43.0;
/// Sizes are kept as shares of the window, to suit any screen.
const SIDE_SHARE: f32 = 0.35;
const INSPECTOR_SHARE: f32 = 0.285;
const LARGEST_SHARE: f32 = 0.6;
const LEAST_SIDE: f32 = 300.0;
const LEAST_INSPECTOR: f32 = 120.0;
/// The goal's share of the room under the scene.
const GOAL_SHARE: f32 = 0.39;
const GOAL_SHARES: RangeInclusive<f32> = 0.15..=0.7;
/// An open manual's share of the room beside the editor, and its least width.
const MANUAL_SHARE: f32 = 0.5;
const LEAST_MANUAL: f32 = 380.0;
/// A window this many times as high as it is wide is upright, with fixed shares of its height.
const UPRIGHT: f32 = 1.3;
const UPRIGHT_SCENE: f32 = 0.42;
const UPRIGHT_INSPECTOR: f32 = 0.15;
/// How far to either side of an edge it can be grabbed.
const GRIP: f32 = 3.0;

#[derive(Component)]
struct GoalShare(f32);

impl Default for GoalShare {
    fn default() -> Self {
        Self(GOAL_SHARE)
    }
}

/// The workbench's panels, edge to edge.
struct Split {
    header: Rect,
    transport: Rect,
    side: Rect,
    scene: Rect,
    goal: Rect,
    inspector: Rect,
    manual: Rect,
}

impl Split {
    fn new(window: Rect, preferences: &Preferences, goal_share: f32, manual: ManualWindow) -> Self {
        let size = |share: f32, least: f32, whole: f32| {
            (share.min(LARGEST_SHARE) * whole).max(least).round()
        };
        let layout = &preferences.layout;
        let side_width = size(layout.side_panel.unwrap_or(SIDE_SHARE), LEAST_SIDE, window.width());
        let lower_height =
            size(layout.inspector.unwrap_or(INSPECTOR_SHARE), LEAST_INSPECTOR, window.height());
        // In a window that is too small, the panels overflow and never turn inside out.
        let least =
            egui::vec2(2.0 * LEAST_SIDE, HEADER_HEIGHT + TRANSPORT_HEIGHT + 2.0 * LEAST_INSPECTOR);
        let window = Rect::from_min_size(window.min, window.size().max(least));

        let (header, rest) = window.split_top_bottom_at_y(window.top() + HEADER_HEIGHT);
        let (middle, transport) = rest.split_top_bottom_at_y(window.bottom() - TRANSPORT_HEIGHT);
        if window.height() > UPRIGHT * window.width() {
            return Self::upright(header, middle, transport, manual);
        }
        let (side, right) = middle.split_left_right_at_x(middle.left() + side_width);
        let manual_width = if manual == ManualWindow::Open {
            (right.width() * MANUAL_SHARE).max(LEAST_MANUAL)
        } else {
            0.0
        };
        let manual_left = (right.right() - manual_width).max(right.left()).round();
        let (right, manual) = right.split_left_right_at_x(manual_left);
        let (scene, lower) =
            right.split_top_bottom_at_y((right.bottom() - lower_height).max(right.top()));
        let (goal, inspector) =
            lower.split_left_right_at_x((lower.left() + lower.width() * goal_share).round());
        Self { header, transport, side, scene, goal, inspector, manual }
    }

    /// As on a phone: the scene, the goal and the editor, each at the full width.
    fn upright(header: Rect, middle: Rect, transport: Rect, manual: ManualWindow) -> Self {
        let down = |share: f32| (middle.top() + share * middle.height()).round();
        let (scene, rest) = middle.split_top_bottom_at_y(down(UPRIGHT_SCENE));
        let (lower, rest) = rest.split_top_bottom_at_y(down(UPRIGHT_SCENE + UPRIGHT_INSPECTOR));
        let (goal, inspector) = lower.split_left_right_at_x(lower.center().x.round());
        let manual_left = match manual {
            ManualWindow::Open => (rest.right() - LEAST_MANUAL).max(rest.left()),
            ManualWindow::Closed => rest.right(),
        };
        let (side, manual) = rest.split_left_right_at_x(manual_left);
        Self { header, transport, side, scene, goal, inspector, manual }
    }

    fn is_upright(&self) -> bool {
        self.side.top() > self.scene.top()
    }
}

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<OpenLevel, GoalShare>();
    app.add_systems(EguiPrimaryContextPass, lay_out.in_set(PanelSet::Layout));
    // After the panels, so that an edge is in front of what lies beside it.
    app.add_systems(EguiPrimaryContextPass, drag_edges.in_set(PanelSet::Overlay));
}

fn lay_out(
    egui: Res<Egui>,
    preferences: Res<Preferences>,
    goal: Single<&GoalShare>,
    manual: Res<State<ManualWindow>>,
    mut regions: ResMut<Regions>,
) {
    let split = Split::new(egui.viewport_rect(), &preferences, goal.0, **manual);
    let painter = egui.layer_painter(egui::LayerId::background());
    painter.rect_filled(split.side, 0.0, INK);
    for panel in [split.header, split.transport, split.goal, split.inspector] {
        painter.rect_filled(panel, 0.0, PANEL);
    }
    *regions = Regions {
        header: split.header - PANEL_MARGIN,
        transport: split.transport - PANEL_MARGIN,
        editor: split.side,
        scene: split.scene,
        goal: split.goal - PANEL_MARGIN,
        inspector: split.inspector - PANEL_MARGIN,
        manual: split.manual,
        ..Regions::default()
    };
}

fn drag_edges(
    egui: Res<Egui>,
    mut preferences: ResMut<Preferences>,
    mut goal: Single<&mut GoalShare>,
    manual: Res<State<ManualWindow>>,
) {
    let window = egui.viewport_rect();
    let split = Split::new(window, &preferences, goal.0, **manual);
    let lower = split.goal.union(split.inspector);
    let ui = &egui.region("edges", window);
    for y in [split.header.bottom(), split.transport.top()] {
        ui.painter().hline(window.x_range(), y, Stroke::new(1.0, LINE));
    }
    if split.is_upright() {
        return;
    }
    if let Some(to) = edge(ui, "goal", split.goal.with_min_x(split.goal.right())) {
        goal.0 =
            ((to.x - lower.left()) / lower.width()).clamp(*GOAL_SHARES.start(), *GOAL_SHARES.end());
    }
    if let Some(to) = edge(ui, "inspector", lower.with_max_y(lower.top())) {
        preferences.layout.inspector =
            Some(((lower.bottom() - to.y) / window.height()).clamp(0.0, LARGEST_SHARE));
    }
    if let Some(to) = edge(ui, "side", split.side.with_min_x(split.side.right())) {
        preferences.layout.side_panel = Some((to.x / window.width()).clamp(0.0, LARGEST_SHARE));
    }
}

/// Draws `line`, which has no width or no height. Returns where it is being dragged to.
fn edge(ui: &Ui, name: &str, line: Rect) -> Option<egui::Pos2> {
    let cursor =
        if line.width() == 0.0 { CursorIcon::ResizeHorizontal } else { CursorIcon::ResizeVertical };
    let response = ui.interact(line.expand(GRIP), ui.id().with(name), Sense::DRAG);
    let colour = if response.hovered() || response.dragged() { TEXT } else { LINE };
    ui.painter().line_segment([line.min, line.max], Stroke::new(1.0, colour));
    let response = response.on_hover_and_drag_cursor(cursor);
    response.interact_pointer_pos().filter(|_| response.dragged())
}
