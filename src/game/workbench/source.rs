//! The editor's side of the workbench: a tab for each text, and what the run and the parser say about it.

use bevy_egui::egui::{self, Panel, RichText, Ui};

use super::Workbench;
use super::editor::{Editor, Page, Place};
use crate::game::player::Player;
use crate::game::theme::palette::{GOLD, Signals, accent};
use crate::game::theme::{at_right, dim, panel, prose, sentence, tab};
use crate::lang::Language;
use crate::machine::{Diagnostic, counted};
use crate::puzzle::{Level, Outcome};

/// One text that the editor can show.
pub struct Sheet {
    name: String,
    pub language: Language,
    pub part: usize,
    /// Which of the part's texts it is, as spans count them.
    pub text: usize,
    /// The text itself, if the level gives it.
    given: Option<String>,
    pub editor: Editor,
}

impl Sheet {
    pub fn for_level(level: &Level) -> Vec<Self> {
        let own = level.files().into_iter().map(|file| (file.part, file.name, None));
        let given = level.parts.iter().enumerate().flat_map(|(index, part)| {
            part.language.given().into_iter().map(move |(name, text)| (index, name, Some(text)))
        });
        let mut sheets: Vec<Self> = Vec::new();
        for (part, name, given) in own.chain(given) {
            let text = sheets.iter().filter(|sheet| sheet.part == part).count();
            sheets.push(Self {
                name,
                language: level.parts[part].language.language(),
                part,
                text,
                given,
                editor: Editor::default(),
            });
        }
        sheets
    }
}

impl Workbench {
    pub(super) fn text(&self, sheet: usize) -> &str {
        self.sheets[sheet]
            .given
            .as_ref()
            .or(self.solution().0.get(sheet))
            .map_or("", String::as_str)
    }

    pub(super) fn show_syntax_error(&mut self) {
        if let Some(failure) = &self.syntax {
            self.sheet = failure.file(&self.level).unwrap_or(self.sheet);
            self.sheets[self.sheet].editor.go_to =
                failure.place.map(|(_, span)| span.start as usize);
            self.judge.remark = Some(format!("It cannot run yet: {}", failure.message));
            self.wants_focus = true;
        }
    }

    pub(super) fn source(&mut self, ui: &mut Ui, player: &mut Player) {
        let places = self.places();
        self.follow_worker(&places);
        Panel::top("sheets")
            .frame(panel().inner_margin(egui::Margin::symmetric(10, 3)))
            .show(ui, |ui| self.sheet_tabs(ui, player));
        Panel::bottom("status")
            .frame(panel().inner_margin(egui::Margin::symmetric(10, 3)))
            .show(ui, |ui| self.status(ui));

        let error = self.error();
        let sheet = &mut self.sheets[self.sheet];
        let mut borrowed =
            sheet.given.clone().or_else(|| self.guest.as_ref()?.1.0.get(self.sheet).cloned());
        let survey = self
            .playback
            .as_ref()
            .filter(|playback| playback.is_started())
            .map(|playback| &playback.survey);
        let here = |(part, place): (usize, Place)| {
            (part == sheet.part && place.span.file as usize == sheet.text).then_some(place)
        };
        let page = Page {
            read_only: borrowed.is_some(),
            text: borrowed.as_mut().unwrap_or_else(|| &mut self.draft.solution.0[self.sheet]),
            setup: &self.level.parts[sheet.part].language,
            error,
            places: places.into_iter().filter_map(here).collect(),
            heat: survey.map_or(&[], |survey| survey.heat(sheet.part, sheet.text)),
            font: &mut player.settings.editor_font,
            focus: !player.overlays.is_modal() && std::mem::take(&mut self.wants_focus),
        };
        let report =
            egui::CentralPanel::no_frame().show(ui, |ui| sheet.editor.show(ui, page)).inner;
        if let Some(worker) = report.picked {
            self.selected = Some((sheet.part, worker));
        }
        if report.edited {
            self.edited();
        } else if report.breakpoints {
            self.set_breakpoints();
        }
    }

    /// Each worker's place, with its part. There are none until a run starts.
    fn places(&self) -> Vec<(usize, Place)> {
        let Some(playback) = self
            .playback
            .as_ref()
            .filter(|it| self.syntax.is_none() && (it.is_started() || self.selected.is_some()))
        else {
            return Vec::new();
        };
        let mut places = Vec::new();
        for (part, station) in playback.now().simulation.parts.iter().enumerate() {
            for (worker, who) in station.machine.workers().into_iter().enumerate() {
                let selected = self.selected == Some((part, worker));
                places.extend(
                    who.place.map(|span| (part, Place { worker, name: who.name, span, selected })),
                );
            }
        }
        places
    }

    /// Brings the selected worker's place into view when it is chosen or moves; or, in a paused run, the first's.
    fn follow_worker(&mut self, places: &[(usize, Place)]) {
        let Some(playback) = &self.playback else { return };
        let before = std::mem::replace(&mut self.shown, (playback.turn(), self.selected));
        if before == self.shown || (before.1 == self.selected && playback.turn() == 0) {
            return;
        }
        let sheet = &self.sheets[self.sheet];
        let on_show = |(part, place): &&(usize, Place)| {
            *part == sheet.part && place.span.file as usize == sheet.text
        };
        let first = || places.iter().find(on_show).filter(|_| !playback.is_playing());
        let Some((part, place)) = places.iter().find(|(_, place)| place.selected).or_else(first)
        else {
            return;
        };
        if let Some(index) = self
            .sheets
            .iter()
            .position(|sheet| sheet.part == *part && sheet.text == place.span.file as usize)
        {
            self.sheets[index].editor.reveal = Some(place.span.start as usize);
            if before.1 != self.selected {
                self.sheet = index;
            }
        }
    }

    /// The syntax error or run-time failure in the text on show.
    fn error(&self) -> Option<Diagnostic> {
        let failed = || match self
            .playback
            .as_ref()
            .filter(|playback| playback.is_started())?
            .now()
            .outcome()?
        {
            Outcome::Failed(failure) => Some(failure),
            Outcome::Passed => None,
        };
        let (failure, sheet) = (self.syntax.as_ref().or_else(failed)?, &self.sheets[self.sheet]);
        let (_, span) = failure
            .place
            .filter(|(part, span)| *part == sheet.part && span.file as usize == sheet.text)?;
        Some(Diagnostic::at(span, &failure.message))
    }

    fn sheet_tabs(&mut self, ui: &mut Ui, player: &mut Player) {
        ui.horizontal(|ui| {
            at_right(ui, |ui| {
                self.solution_menu(ui, player);
                ui.with_layout(
                    egui::Layout::left_to_right(egui::Align::Min).with_main_wrap(true),
                    |ui| {
                        ui.spacing_mut().item_spacing = egui::vec2(2.0, 2.0);
                        let single = self.sheets.len() == 1;
                        for (index, sheet) in self.sheets.iter().enumerate() {
                            let name = match (&sheet.given, &self.guest) {
                                (Some(_), _) => format!("{} (given)", sheet.name),
                                (None, Some((guest, _))) if single => {
                                    format!("{}'s solution", crate::game::theme::shorten(guest, 18))
                                }
                                _ if sheet.name == "main" => sheet.language.title().into(),
                                _ => sheet.name.clone(),
                            };
                            if tab(ui, &name, index == self.sheet, accent(sheet.language.name()))
                                .on_hover_text(sheet.language.title())
                                .clicked()
                            {
                                (self.sheet, self.wants_focus) = (index, true);
                            }
                        }
                    },
                );
            });
        });
    }

    fn status(&mut self, ui: &mut Ui) {
        let bad = Signals::of(ui.ctx()).bad;
        if let Some(error) = &self.saving.error {
            ui.label(RichText::new(format!("Not saved. {}", sentence(error))).color(bad));
        }
        let text = self.text(self.sheet);
        let line = |problem: &Diagnostic| {
            problem.position(text).map(|at| format!("Line {}: ", at.line)).unwrap_or_default()
        };
        if let Some(failure) = &self.syntax {
            let elsewhere = failure
                .file(&self.level)
                .map(|file| format!("In {}: ", self.sheets[file].name))
                .unwrap_or_default();
            let place = self.error().map_or(elsewhere, |error| line(&error));
            if ui
                .add(
                    egui::Label::new(prose(&(place + &failure.message), bad))
                        .sense(egui::Sense::click()),
                )
                .clicked()
            {
                self.show_syntax_error();
            }
            return;
        }
        if let Some(warning) = self.sheets[self.sheet].editor.warnings().first() {
            ui.label(prose(&(line(warning) + &warning.message), GOLD));
        }
        let part = &self.level.parts[self.part()];
        let size = self
            .programs
            .as_ref()
            .and_then(|programs| programs.sizes().nth(self.part()))
            .unwrap_or(0);
        ui.horizontal(|ui| {
            match part.max_size {
                Some(limit) if size > limit => ui.label(
                    RichText::new(format!("Size {size}: over the limit of {limit}"))
                        .small()
                        .color(bad),
                ),
                Some(limit) => ui.label(dim(format!("Size {size} of {limit}")).small()),
                None => ui.label(dim(format!("Size {}", counted(size, ""))).small()),
            };
            let read_only = self.guest.is_some() || self.sheets[self.sheet].given.is_some();
            let state = if read_only {
                "Read only"
            } else if self.draft.is_dirty() {
                "Not saved yet"
            } else {
                "Saved"
            };
            at_right(ui, |ui| ui.label(dim(state).small()));
        });
    }
}
