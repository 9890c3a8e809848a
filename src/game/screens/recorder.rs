//! The dialog that shows a recording being made.

use std::path::PathBuf;
use std::sync::Arc;

use bevy_egui::egui;

use crate::game::job::Job;
use crate::game::record::{Recording, Reel};
use crate::game::theme::palette::GOLD;
use crate::game::theme::{button, dialog, meter, mono, sentence};
use crate::profile::Home;

#[derive(Default)]
pub struct Recorder {
    reel: Arc<Reel>,
    job: Job<Result<PathBuf, String>>,
    saved: Option<Result<PathBuf, String>>,
}

impl Recorder {
    pub fn start(&mut self, home: &Home, recording: Recording) {
        *self = Self::default();
        let (home, reel) = (home.clone(), self.reel.clone());
        self.job = Job::start(move || {
            let stem = recording.level().id.replace('/', "-");
            let gif = recording.gif(&reel)?;
            let names =
                (1..).map(|number| PathBuf::from(format!("recordings/{stem}-{number}.gif")));
            let name =
                names.into_iter().find(|name| !home.root().join(name).exists()).unwrap_or_default();
            home.write(&name, gif).map_err(|error| error.to_string())?;
            Ok(home.root().join(name))
        });
    }

    pub fn is_busy(&self) -> bool {
        self.job.is_pending()
    }

    pub fn is_open(&self) -> bool {
        self.is_busy() || self.saved.is_some()
    }

    /// Returns whether it is open.
    pub(super) fn show(&mut self, ctx: &egui::Context) -> bool {
        self.saved = self.job.take().or(self.saved.take());
        if !self.is_open() {
            return false;
        }
        let dismissed = dialog(ctx, "Recording", 460.0, |ui| match &self.saved {
            None => {
                ui.label("Drawing the run as a looping GIF. Close this to cancel.");
                meter(ui, self.reel.share(), ui.available_width() - 2.0, GOLD);
            }
            Some(Err(why)) => _ = ui.label(sentence(why)),
            Some(Ok(path)) => {
                ui.label("The GIF is saved as");
                ui.add(
                    egui::Label::new(mono(path.display().to_string()).color(GOLD)).selectable(true),
                );
                if ui.add(button("share", "Copy the path")).clicked() {
                    ctx.copy_text(path.display().to_string());
                }
            }
        });
        if dismissed {
            self.reel.cancel();
            *self = Self::default();
        }
        true
    }
}
