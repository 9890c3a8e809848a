//! The state of an open level, and keeping its run in step with its text.

use std::sync::Arc;

use bevy::prelude::Component;

use super::judge::Judge;
use super::saving::Saving;
use super::source::Sheet;
use super::{Playback, Sandbox, guide, inspector, solutions};
use crate::game::Go;
use crate::game::player::Player;
use crate::game::stage::Crew;
use crate::profile::{Draft, Shelf};
use crate::puzzle::{Case, CaseId, Compiled, Failure, History, Level, Lines, Solution, Trial};

/// Whose text is in the editor.
#[derive(Clone, Debug, PartialEq)]
pub enum Origin {
    /// The solution of this name.
    Shelf(String),
    /// Files named on the command line.
    Files,
}

#[derive(Component)]
pub struct Workbench {
    pub level: Arc<Level>,
    pub draft: Draft,
    pub(super) origin: Origin,
    pub(super) shelf: Shelf,
    /// Someone else's solution, shown read-only in place of the draft, with their name.
    pub(super) guest: Option<(String, Solution)>,
    pub(super) sandbox: Option<Sandbox>,
    /// The player's texts, then those that the level gives.
    pub(super) sheets: Vec<Sheet>,
    pub(super) sheet: usize,
    /// The last text that parsed, if any has.
    pub(super) programs: Option<Compiled>,
    /// Why the present text does not.
    pub(super) syntax: Option<Failure>,
    pub case: CaseId,
    pub playback: Option<Playback>,
    pub crews: Vec<Crew>,
    /// A part and one of its workers.
    pub selected: Option<(usize, usize)>,
    pub(super) judge: Judge,
    pub(super) saving: Saving,
    pub(super) inspector: inspector::State,
    pub(super) menu: solutions::State,
    pub(super) guide: guide::Guide,
    pub(super) hints_shown: usize,
    /// The turn and selection that the editor last scrolled to.
    pub(super) shown: (u64, Option<(usize, usize)>),
    pub(super) wants_focus: bool,
}

impl Workbench {
    /// `None` for a place that is not a workbench.
    pub fn open(go: Go, player: &mut Player) -> Option<Self> {
        let mut example = None;
        let (level, origin, paths, guest) = match go {
            Go::Map => return None,
            Go::Level(level) => (level, None, None, None),
            Go::Solution(level, name) => (level, Some(name), None, None),
            Go::Files(level, paths) => (level, None, Some(paths), None),
            Go::Watch(level, name, solution) => (level, None, None, Some((name, solution))),
            Go::Sandbox(language) => {
                (Sandbox::load(&player.home, language).level(), None, None, None)
            }
            Go::Example(setup, program, input) => {
                let sandbox = example.insert(Sandbox::for_example(setup, input));
                let created = Shelf::new(&player.home, sandbox.level())
                    .create("example", &Solution(vec![program]));
                (sandbox.level(), player.notices.check(created), None, None)
            }
        };
        let shelf = Shelf::new(&player.home, level.clone());
        let (origin, draft) = match paths {
            Some(paths) => (Origin::Files, Draft::in_place(&level, paths)),
            None => {
                let names = shelf.names();
                let last = player
                    .settings
                    .last_solution
                    .get(&level.id)
                    .filter(|name| names.contains(name));
                let name = origin
                    .or(last.or(names.first()).cloned())
                    .unwrap_or(solutions::FIRST_NAME.into());
                (Origin::Shelf(name.clone()), shelf.open(&name))
            }
        };
        let mut bench = Self {
            sandbox: example.or_else(|| {
                level
                    .is_sandbox()
                    .then(|| Sandbox::load(&player.home, level.parts[0].language.language()))
            }),
            sheets: Sheet::for_level(&level),
            crews: Crew::for_level(&level),
            guide: guide::Guide::for_level(&level, player),
            level,
            draft,
            origin,
            shelf,
            guest,
            sheet: 0,
            programs: None,
            syntax: None,
            case: CaseId::Scored(0),
            playback: None,
            selected: None,
            judge: Judge::default(),
            saving: Saving::default(),
            inspector: inspector::State::default(),
            menu: solutions::State::default(),
            hints_shown: 0,
            shown: (0, None),
            wants_focus: true,
        };
        bench.adopt_draft(player);
        Some(bench)
    }

    /// The text that is shown and run.
    pub fn solution(&self) -> &Solution {
        self.guest.as_ref().map_or(&self.draft.solution, |(_, solution)| solution)
    }

    /// The part whose text is in the editor.
    pub(super) fn part(&self) -> usize {
        self.sheets[self.sheet].part
    }

    pub fn is_busy(&self) -> bool {
        self.judge.is_busy()
            || self.saving.is_due()
            || self.playback.as_ref().is_some_and(Playback::is_busy)
            || self.crews.iter().any(|crew| crew.lens.is_moving())
    }

    /// After the player changed the text.
    pub fn edited(&mut self) {
        self.save_soon();
        self.recompile();
    }

    pub(super) fn recompile(&mut self) {
        self.judge = Judge::default();
        match self.solution().compile(&self.level) {
            Ok(programs) => (self.programs, self.syntax) = (Some(programs), None),
            Err(failure) => {
                // The scene still needs something to show, and an empty program usually parses.
                let empty = || {
                    Solution(vec![String::new(); self.level.files().len()])
                        .compile(&self.level)
                        .ok()
                };
                (self.programs, self.syntax) = (self.programs.take().or_else(empty), Some(failure));
            }
        }
        self.restart();
    }

    /// Back to turn 0 of the chosen case, forgetting any changes made on the way.
    pub(super) fn restart(&mut self) {
        let case = match &self.sandbox {
            Some(sandbox) => {
                Case { input: sandbox.values().unwrap_or_default().into(), ..Case::default() }
            }
            None => self.level.case(self.case).unwrap_or_default(),
        };
        let mut lines = vec![Vec::new(); self.level.parts.len()];
        (0..self.sheets.len())
            .for_each(|sheet| lines[self.sheets[sheet].part].push(Lines::new(self.text(sheet))));
        let trial =
            self.programs.as_ref().map(|programs| Trial::new(self.level.clone(), programs, case));
        self.playback = trial.map(|trial| Playback::new(History::new(trial), lines));
        self.crews.iter_mut().for_each(|crew| crew.workforce.restart());
        self.inspector.restart();
        self.judge.stand_down();
        self.set_breakpoints();
    }

    pub(super) fn set_breakpoints(&mut self) {
        if let Some(playback) = &mut self.playback {
            let all = self.sheets.iter().flat_map(|sheet| {
                sheet.editor.breakpoints.iter().map(|&line| (sheet.part, sheet.text, line))
            });
            playback.stops.breakpoints = all.collect();
        }
    }

    pub(super) fn choose_case(&mut self, case: CaseId) {
        self.case = case;
        self.restart();
    }

    /// Takes up a changed version of the open level.
    pub(super) fn change_level(&mut self, level: Arc<Level>) {
        let (mut sheets, old) = (Sheet::for_level(&level), std::mem::take(&mut self.sheets));
        sheets.iter_mut().zip(old).for_each(|(sheet, old)| sheet.editor = old.editor);
        (self.sheet, self.sheets) = (self.sheet.min(sheets.len() - 1), sheets);
        (self.level, self.programs, self.case) = (level, None, CaseId::Scored(0));
        self.recompile();
    }

    /// After the player's own levels were read again.
    pub fn follow_level(&mut self, player: &mut Player) {
        match player.level(&self.level.id) {
            Some(level) if Arc::ptr_eq(&level, &self.level) => {}
            Some(level)
                if level.files() == self.level.files()
                    && level.rules_hash() == self.level.rules_hash() =>
            {
                self.level = level
            }
            Some(level) if level.files() == self.level.files() => self.change_level(level),
            Some(level) => player.go = Some(Go::Level(level)),
            None => player.level_errors.iter().for_each(|error| player.notices.tell(error)),
        }
    }
}
