//! Applies the settings that change how the interface and the scenes look.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{Vec2, vec2};

use super::panels::Egui;
use super::player::Preferences;
use super::scene::DrawOptions;
use super::schedule::{FrameSet, PanelSet};
use super::theme::{self, palette::Signals};

/// The interface grows with a window higher than this, in steps.
const NATURAL_HEIGHT: f32 = 900.0;
const GROWTH_STEP: f32 = 0.25;
/// It is never scaled so far that less than this fits, and gives way in finer steps.
const LEAST_ROOM: Vec2 = vec2(900.0, 520.0);
const SHRINK_STEP: f32 = 0.05;
const LEAST_ZOOM: f32 = 0.5;
/// Differences in zoom below this come from rounding.
const ROUNDING: f32 = 0.01;

#[derive(Clone, Copy, PartialEq)]
struct Look {
    signals: Signals,
    reduced_motion: bool,
}

pub(super) fn plugin(app: &mut App) {
    app.add_systems(PreUpdate, set_draw_options.in_set(FrameSet::Input));
    app.add_systems(EguiPrimaryContextPass, (apply_theme, scale_interface).in_set(PanelSet::Theme));
}

fn set_draw_options(preferences: Res<Preferences>, mut options: ResMut<DrawOptions>) {
    options.signals = Signals::new(preferences.colour_blind);
    options.reduced_motion = preferences.reduced_motion;
}

fn apply_theme(egui: Res<Egui>, options: Res<DrawOptions>, mut applied: Local<Option<Look>>) {
    let look = Look { signals: options.signals, reduced_motion: options.reduced_motion };
    if applied.replace(look) != Some(look) {
        theme::apply(&egui, look.signals, look.reduced_motion);
    }
}

fn scale_interface(egui: Res<Egui>, preferences: Res<Preferences>) {
    let window = egui.viewport_rect().size() * egui.zoom_factor();
    let natural = ((window.y / NATURAL_HEIGHT / GROWTH_STEP).round() * GROWTH_STEP).max(1.0);
    let most = ((window / LEAST_ROOM).min_elem() / SHRINK_STEP + ROUNDING).floor() * SHRINK_STEP;
    let zoom = (natural * preferences.scale).min(most).max(LEAST_ZOOM);
    if egui.dragged_id().is_none() && (zoom - egui.zoom_factor()).abs() > ROUNDING {
        egui.set_zoom_factor(zoom);
    }
}
