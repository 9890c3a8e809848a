//! The editor's panel: a tab for each text, and the editor with the run's workers marked in it.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Panel, Ui};

use super::diagnosis::Diagnosis;
use super::level::{OpenLevel, OpenSolution, Programs, TextEdited, Unparsed};
use super::solution_menu::SolutionMenu;
use super::source::{SourceTab, SourceTabs, UndoHistories};
use super::status::{self, failure_in_view};
use super::tray::{self, Tray};
use crate::game::editor::{Page, Place, UndoHistory};
use crate::game::navigation::Dialog;
use crate::game::panels::{Egui, Regions};
use crate::game::player::Preferences;
use crate::game::run::{Parts, RunView, RunViewItem, Selection, ShownRun, WorkerId};
use crate::game::schedule::PanelSet;
use crate::game::theme::palette::accent;
use crate::game::theme::{TAB_GAP, at_right, shorten, slim_panel, tab};

use crate::puzzle::Cause;

/// The most characters of a guest's name in a tab.
const AUTHOR_LENGTH: usize = 18;

/// The turn and selection that the editor last scrolled to.
#[derive(Component, Clone, Copy, Default, PartialEq)]
struct Followed {
    turn: u64,
    selection: Selection,
}

/// Where each worker is in its part's texts. There are none until a run starts.
#[derive(Component, Default)]
struct WorkerPlaces(Vec<(usize, Place)>);

pub(super) fn plugin(app: &mut App) {
    app.register_required_components::<OpenLevel, Followed>();
    app.register_required_components::<OpenLevel, WorkerPlaces>();
    app.register_required_components::<OpenLevel, Tray>();
    app.add_plugins(super::solution_menu::plugin);
    let panels =
        (find_workers, follow_worker, show_tabs, status::show_status, tray::show_tray, show_editor);
    app.add_systems(EguiPrimaryContextPass, panels.chain().in_set(PanelSet::Editor));
}

fn find_workers(
    open: Single<(&Programs, Has<Unparsed>, &mut WorkerPlaces)>,
    run: Option<Single<RunView, With<ShownRun>>>,
    parts: Parts,
) {
    let (programs, is_unparsed, mut places) = open.into_inner();
    places.0.clear();
    let Some(run) = run.filter(|_| programs.syntax_error.is_none() && !is_unparsed) else { return };
    if !run.playback.is_started() && run.selection.0.is_none() {
        return;
    }
    for (part, state) in parts.of(run.entity).into_iter().enumerate() {
        for (index, worker) in state.machine.workers().into_iter().enumerate() {
            let Some(span) = worker.place else { continue };
            let selected = run.selection.within(part) == Some(index);
            places.0.push((part, Place { worker: index, name: worker.name, span, selected }));
        }
    }
}

/// Brings the selected worker's place into view when it is chosen or moves; or, in a paused run,
/// the first's.
fn follow_worker(
    open: Single<(&mut Followed, &WorkerPlaces, &mut SourceTabs)>,
    run: Single<RunView, With<ShownRun>>,
) {
    let (mut followed, places, mut tabs) = open.into_inner();
    let now = Followed { turn: run.turn(), selection: *run.selection };
    let is_new_selection = followed.selection != now.selection;
    let has_moved = followed.turn != now.turn && now.turn > 0;
    *followed = now;
    if !is_new_selection && !has_moved {
        return;
    }
    let selected = places.0.iter().find(|(_, place)| place.selected);
    let first = || places.0.iter().find(|(part, place)| tabs.tab().holds(*part, place.span));
    let Some((part, place)) = selected.or_else(|| first().filter(|_| !run.playback.is_playing()))
    else {
        return;
    };
    if let Some(index) = tabs.all.iter().position(|tab| tab.holds(*part, place.span)) {
        tabs.all[index].editor.reveal(place.span.start as usize);
        if is_new_selection {
            tabs.current = index;
        }
    }
}

fn show_tabs(
    egui: Res<Egui>,
    mut regions: ResMut<Regions>,
    mut tabs: Single<&mut SourceTabs>,
    mut menu: SolutionMenu,
) {
    let ui = &mut egui.region("source tabs", regions.editor);
    Panel::top("source tabs panel").frame(slim_panel()).show(ui, |ui| {
        ui.horizontal(|ui| {
            at_right(ui, |ui| {
                menu.show(ui, tabs.current);
                let wrapping = egui::Layout::left_to_right(egui::Align::Min).with_main_wrap(true);
                ui.with_layout(wrapping, |ui| tab_row(ui, &mut tabs, menu.solution()));
            });
        });
    });
    regions.editor = ui.available_rect_before_wrap();
}

fn tab_row(ui: &mut Ui, tabs: &mut SourceTabs, solution: &OpenSolution) {
    ui.spacing_mut().item_spacing = egui::Vec2::splat(TAB_GAP);
    let lone_author =
        solution.guest.as_ref().filter(|_| tabs.all.len() == 1).map(|guest| &guest.author);
    let mut chosen = None;
    for (index, SourceTab { name, language, given, .. }) in tabs.all.iter().enumerate() {
        let title = match lone_author {
            _ if given.is_some() => format!("{name} (given)"),
            Some(author) => format!("{}'s solution", shorten(author, AUTHOR_LENGTH)),
            None if name == "main" => language.title().into(),
            None => name.clone(),
        };
        let response = tab(ui, &title, index == tabs.current, accent(language.name()));
        if response.on_hover_text(language.title()).clicked() {
            chosen = Some(index);
        }
    }
    if let Some(index) = chosen {
        tabs.edit(index);
    }
}

type Edited<'a> = (
    &'a OpenLevel,
    &'a Programs,
    &'a WorkerPlaces,
    &'a Diagnosis,
    &'a mut OpenSolution,
    &'a mut SourceTabs,
);

fn show_editor(
    mut commands: Commands,
    egui: Res<Egui>,
    regions: Res<Regions>,
    open: Single<Edited>,
    run: Option<Single<RunView, With<ShownRun>>>,
    mut preferences: ResMut<Preferences>,
    mut histories: ResMut<UndoHistories>,
    dialog: Res<State<Dialog>>,
) {
    let (level, programs, places, diagnosis, mut solution, mut tabs) = open.into_inner();
    let run: Option<&RunViewItem> = run.as_deref();
    let is_here =
        |cause: &&Cause| cause.span.is_some_and(|span| tabs.tab().holds(cause.part, span));
    let mishap = diagnosis.cause().filter(is_here).map(Cause::diagnostic);
    let error = mishap.or_else(|| failure_in_view(programs, run, tabs.tab()));
    let index = tabs.current;
    let tab = &mut tabs.all[index];
    let guests = || solution.guest.as_ref()?.solution.0.get(index).cloned();
    let mut read_only = tab.given.clone().or_else(guests);
    let here = places.0.iter().filter(|(part, place)| tab.holds(*part, place.span));
    let started = run.filter(|run| run.playback.is_started());
    let mut no_history = UndoHistory::default();
    let undo = match solution.draft.paths().get(index) {
        Some(path) if read_only.is_none() => histories.of(path),
        _ => &mut no_history,
    };
    let page = Page {
        undo,
        read_only: read_only.is_some(),
        text: read_only.as_mut().unwrap_or_else(|| &mut solution.draft.solution.0[index]),
        setup: &level.parts[tab.part].language,
        error,
        places: here.map(|(_, place)| place).collect(),
        heat: started.map_or(&[], |run| run.lookahead.heat(tab.part, tab.text)),
        font: &mut preferences.editor_font,
        can_take_focus: *dialog == Dialog::None,
    };
    let report = tab.editor.show(&mut egui.region("editor", regions.editor), page);
    if report.edited {
        commands.write_message(TextEdited);
    }
    if let Some((index, run)) = report.picked.zip(run) {
        commands.entity(run.entity).insert(Selection(Some(WorkerId { part: tab.part, index })));
    }
}
