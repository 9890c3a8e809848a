//! The texts that the editor can show, and what the rest of the workbench asks of them.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use bevy::prelude::*;
use bevy_egui::{EguiPrimaryContextPass, egui};

use super::level::{OpenLevel, OpenSolution, TextEdited};
use super::tray::manual_link;
use crate::game::editor::{Editor, UndoHistory};
use crate::game::navigation::{AskForHelp, Dialog, ManualWindow, OpenManual};
use crate::game::panels::{AppendToSolution, Egui, Inspected};
use crate::game::run::{Breakpoint, PartIndex, ShownRun, Stops};
use crate::game::scene::WorkerPicked;
use crate::game::schedule::{FrameSet, PanelSet};
use crate::lang::Language;
use crate::machine::Span;
use crate::puzzle::{Level, Lines, Solution};

pub struct SourceTab {
    pub name: String,
    pub language: Language,
    pub part: usize,
    /// Which of the part's texts it is, as spans count them.
    pub text: usize,
    /// The text itself, if the level gives it.
    pub given: Option<String>,
    pub editor: Editor,
}

impl SourceTab {
    pub fn holds(&self, part: usize, span: Span) -> bool {
        part == self.part && span.file as usize == self.text
    }
}

/// The player's texts, then those that the level gives.
#[derive(Component)]
pub struct SourceTabs {
    pub all: Vec<SourceTab>,
    pub current: usize,
}

impl SourceTabs {
    /// With the focus in the first.
    pub fn new(level: &Level) -> Self {
        let own = level.files().into_iter().map(|file| (file.part, file.name, None));
        let given = level.parts.iter().enumerate().flat_map(|(index, part)| {
            part.language.given().into_iter().map(move |(name, text)| (index, name, Some(text)))
        });
        let mut all: Vec<SourceTab> = Vec::new();
        for (part, name, given) in own.chain(given) {
            let text = all.iter().filter(|tab| tab.part == part).count();
            let language = level.parts[part].language.language();
            all.push(SourceTab { name, language, part, text, given, editor: Editor::default() });
        }
        all[0].editor.focus();
        Self { all, current: 0 }
    }

    /// For a changed version of the level. Each editor stays as it is.
    pub fn follow(&mut self, level: &Level) {
        let old = std::mem::replace(&mut self.all, Self::new(level).all);
        for (tab, old) in self.all.iter_mut().zip(old) {
            tab.editor = old.editor;
        }
        self.current = self.current.min(self.all.len() - 1);
    }

    pub fn tab(&self) -> &SourceTab {
        &self.all[self.current]
    }

    pub fn editor(&mut self) -> &mut Editor {
        &mut self.all[self.current].editor
    }

    /// Shows this tab, and gives it the focus.
    pub fn edit(&mut self, index: usize) {
        self.current = index;
        self.editor().focus();
    }

    pub fn text<'a>(&'a self, index: usize, solution: &'a Solution) -> &'a str {
        self.all[index].given.as_ref().or(solution.0.get(index)).map_or("", String::as_str)
    }

    /// By part and text.
    pub fn lines(&self, solution: &Solution) -> Vec<Vec<Lines>> {
        let parts = self.all.iter().map(|tab| tab.part + 1).max().unwrap_or(0);
        let mut lines = vec![Vec::new(); parts];
        for (index, tab) in self.all.iter().enumerate() {
            lines[tab.part].push(Lines::new(self.text(index, solution)));
        }
        lines
    }
}

/// By file, for as long as the game runs.
#[derive(Resource, Default)]
pub struct UndoHistories(HashMap<PathBuf, UndoHistory>);

impl UndoHistories {
    pub fn of(&mut self, file: &Path) -> &mut UndoHistory {
        self.0.entry(file.into()).or_default()
    }

    /// Another solution may come to have these files' names, and must not inherit their past.
    pub fn take(&mut self, files: &[PathBuf]) -> Vec<UndoHistory> {
        files.iter().map(|file| self.0.remove(file).unwrap_or_default()).collect()
    }

    pub fn give(&mut self, files: &[PathBuf], histories: Vec<UndoHistory>) {
        self.0.extend(files.iter().cloned().zip(histories));
    }
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<UndoHistories>();
    app.add_observer(append_to_solution).add_observer(help_at_caret);
    app.add_systems(
        EguiPrimaryContextPass,
        keep_focus.run_if(in_state(Dialog::None)).in_set(PanelSet::Notices),
    );
    app.add_systems(OnEnter(Dialog::None), return_focus);
    app.add_systems(OnEnter(ManualWindow::Closed), return_focus);
    app.add_systems(
        RunFixedMainLoop,
        set_breakpoints.in_set(RunFixedMainLoopSystems::BeforeFixedMainLoop),
    );
    app.add_systems(
        Update,
        (show_picked_part, inspect_current_part).chain().in_set(FrameSet::Present),
    );
}

/// What is typed next goes to the editor, and fires no shortcut.
fn return_focus(mut tabs: Single<&mut SourceTabs>) {
    tabs.editor().focus();
}

/// A click on a button, a tab or the scene takes the focus from the editor and gives it to nothing,
/// as does closing a menu. It goes back, so that only Escape leaves the editor.
fn keep_focus(
    egui: Res<Egui>,
    mut tabs: Single<&mut SourceTabs>,
    mut was_typing: Local<bool>,
    mut had_menu: Local<bool>,
) {
    let has_menu = egui::Popup::is_any_open(&egui);
    let has_left = egui.input(|input| input.key_pressed(egui::Key::Escape)) && !*had_menu;
    *had_menu = has_menu;
    if egui.memory(|memory| memory.focused().is_some()) {
        *was_typing = tabs.editor().has_focus(&egui);
    } else if has_left {
        *was_typing = false;
    } else if *was_typing && !has_menu && !egui.input(|input| input.pointer.any_down()) {
        tabs.editor().focus();
        egui.request_repaint();
    }
}

fn set_breakpoints(tabs: Single<&SourceTabs>, mut stops: Single<&mut Stops, With<ShownRun>>) {
    let all = tabs.all.iter().flat_map(|tab| {
        tab.editor.breakpoints.iter().map(|&line| Breakpoint {
            part: tab.part,
            text: tab.text,
            line,
        })
    });
    stops.breakpoints = all.collect();
}

fn show_picked_part(mut picks: MessageReader<WorkerPicked>, mut tabs: Single<&mut SourceTabs>) {
    if let Some(pick) = picks.read().last().filter(|pick| pick.part != tabs.tab().part) {
        tabs.current = tabs.all.iter().position(|tab| tab.part == pick.part).unwrap_or(0);
    }
}

/// The inspector follows the editor's tab.
fn inspect_current_part(
    mut commands: Commands,
    tabs: Single<&SourceTabs>,
    parts: Query<(Entity, &PartIndex, &ChildOf, Has<Inspected>)>,
    shown: Query<(), With<ShownRun>>,
) {
    for (entity, part, run, is_marked) in &parts {
        match shown.contains(run.parent()) && part.0 == tabs.tab().part {
            true if !is_marked => _ = commands.entity(entity).insert(Inspected),
            false if is_marked => _ = commands.entity(entity).remove::<Inspected>(),
            _ => {}
        }
    }
}

/// Opens the manual at the instruction that the caret touches, or else at the language's page.
fn help_at_caret(
    _: On<AskForHelp>,
    mut commands: Commands,
    open: Single<(&OpenSolution, &SourceTabs)>,
) {
    let (solution, tabs) = *open;
    let SourceTab { language, editor, .. } = tabs.tab();
    let text = tabs.text(tabs.current, solution.shown());
    let caret = editor.caret(text);
    let before_caret = text.floor_char_boundary(caret.saturating_sub(1));
    let touched =
        [caret, before_caret].into_iter().find_map(|at| language.instruction_at(text, at));
    let link = touched.map_or(language.name().into(), |it| manual_link(*language, it));
    commands.trigger(OpenManual(link));
}

fn append_to_solution(
    request: On<AppendToSolution>,
    open: Single<(&OpenLevel, &mut OpenSolution)>,
    mut edits: MessageWriter<TextEdited>,
) {
    let (level, mut solution) = open.into_inner();
    let file = level.files().iter().position(|file| file.part == request.part);
    let Some(file) = file.filter(|_| solution.guest.is_none()) else { return };
    let text = &mut solution.draft.solution.0[file];
    if !text.is_empty() && !text.ends_with('\n') {
        text.push('\n');
    }
    text.push_str(&request.text);
    edits.write(TextEdited);
}
