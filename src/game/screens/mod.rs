//! The screens, the dialogs over them, and getting from one to another.

mod boards;
mod keys;
mod manual;
mod map;
mod recorder;
mod result;
mod settings;

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::egui::{self, Key, Modifiers, Ui};
use bevy_egui::{EguiContexts, EguiPrimaryContextPass};

pub use boards::import_code;
pub use map::Map;
pub use result::Triumph;

use super::player::Player;
use super::stage::Stage;
use super::theme::{self, palette::Signals};
use super::workbench::Workbench;
use crate::puzzle::Level;

#[derive(States, Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Screen {
    #[default]
    Map,
    Workbench,
}

#[derive(Clone)]
pub enum Overlay {
    Settings,
    Keys,
    Boards(Arc<Level>),
}

/// Whatever can be open over either screen.
#[derive(Default)]
pub struct Overlays {
    pub open: Option<Overlay>,
    pub triumph: Option<Triumph>,
    /// Set for as long as the guide needs the result to wait.
    pub hold_result: bool,
    pub replay_guide: bool,
    pub quit: bool,
    pub manual: manual::Manual,
    pub boards: boards::Boards,
    pub recorder: recorder::Recorder,
}

impl Overlays {
    pub fn is_modal(&self) -> bool {
        self.open.is_some()
            || self.recorder.is_open()
            || (self.triumph.is_some() && !self.hold_result)
    }

    pub fn is_busy(&self) -> bool {
        self.boards.is_busy() || self.recorder.is_busy()
    }
}

pub(super) fn plugin(app: &mut App) {
    app.init_state::<Screen>().init_resource::<Map>().add_systems(PreUpdate, navigate);
}

pub(super) fn show(app: &mut App) {
    app.add_systems(EguiPrimaryContextPass, draw);
}

fn navigate(
    mut commands: Commands,
    mut player: ResMut<Player>,
    mut map: ResMut<Map>,
    mut screen: ResMut<NextState<Screen>>,
    mut exit: MessageWriter<AppExit>,
    open: Option<Single<(Entity, &mut Workbench)>>,
) {
    if player.overlays.quit {
        exit.write(AppExit::Success);
    }
    let Some(go) = player.go.take() else { return };
    if let Some((entity, mut bench)) = open.map(Single::into_inner) {
        bench.close(&mut player);
        map.turn_to(&bench.level);
        commands.entity(entity).despawn();
    }
    (player.overlays.open, player.overlays.triumph, player.overlays.manual.open) =
        (None, None, false);
    let bench = Workbench::open(go, &mut player);
    NextState::set_if_neq(
        &mut screen,
        if bench.is_some() { Screen::Workbench } else { Screen::Map },
    );
    if let Some(bench) = bench {
        commands.spawn((bench, DespawnOnExit(Screen::Workbench)));
    }
}

fn draw(
    mut contexts: EguiContexts,
    mut player: ResMut<Player>,
    mut map: ResMut<Map>,
    mut stage: ResMut<Stage>,
    mut bench: Option<Single<&mut Workbench>>,
) -> Result {
    let ctx = contexts.ctx_mut()?;
    let builder =
        egui::UiBuilder::new().layer_id(egui::LayerId::background()).max_rect(ctx.viewport_rect());
    let mut ui = Ui::new(ctx.clone(), "window".into(), builder);
    interface(
        &mut ui,
        &mut player,
        &mut map,
        bench.as_mut().map(|bench| &mut ***bench),
        &mut stage,
    );
    Ok(())
}

/// The whole interface, for one frame.
pub fn interface(
    ui: &mut Ui,
    player: &mut Player,
    map: &mut Map,
    bench: Option<&mut Workbench>,
    stage: &mut Stage,
) {
    let ctx = &ui.ctx().clone();
    dress(ctx, player);
    let pressed = |key| ctx.input_mut(|input| input.consume_key(Modifiers::NONE, key));
    if pressed(Key::F1) {
        player
            .overlays
            .manual
            .toggle(bench.as_ref().map_or("playing", |bench| bench.manual_page()));
    }
    if pressed(Key::F10) {
        player.overlays.open = Some(Overlay::Keys);
    }
    player.settings.fullscreen ^= pressed(Key::F11);
    manual::show(ctx, player);
    match bench {
        Some(bench) => bench.show(ui, player, stage),
        None => map.show(ui, player),
    }
    boards::collect(player);
    let dismissed = match player.overlays.open.clone() {
        _ if player.overlays.recorder.show(ctx) => false,
        Some(Overlay::Settings) => settings::show(ctx, player),
        Some(Overlay::Keys) => keys::show(ctx),
        Some(Overlay::Boards(level)) => boards::show(ctx, player, &level),
        None => {
            result::show(ctx, player);
            false
        }
    };
    if dismissed {
        player.overlays.open = None;
    }
    player.notices.show(ctx);
}

/// Applies the settings that change the look, when they change.
fn dress(ctx: &egui::Context, player: &Player) {
    let look = (player.settings.colour_blind, player.settings.reduced_motion);
    if ctx.data(|data| data.get_temp("look".into())) != Some(look) {
        ctx.data_mut(|data| data.insert_temp("look".into(), look));
        theme::apply(ctx, Signals::new(look.0), look.1);
    }
    // The interface is laid out for 1280 by 720, and never scaled so far that less than 900 by 520 of it fits.
    let window = ctx.viewport_rect().size() * ctx.zoom_factor();
    let natural = ((window.y / 900.0 * 4.0).round() / 4.0).max(1.0);
    let zoom = (natural * player.settings.scale)
        .min(((window / egui::vec2(900.0, 520.0)).min_elem() * 20.0 + 0.01).floor() / 20.0);
    if ctx.dragged_id().is_none() && (zoom - ctx.zoom_factor()).abs() > 0.01 {
        ctx.set_zoom_factor(zoom.max(0.5));
    }
}
