//! The dialog that shows a recording being made.

use std::sync::Arc;

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::{self, Ui};

use super::{RecordError, Recording, RecordingProgress};
use crate::game::job::Job;
use crate::game::navigation::Dialog;
use crate::game::panels::Egui;
use crate::game::platform::{self, Delivered};
use crate::game::player::DataFolder;
use crate::game::schedule::{FrameSet, PanelSet, stay_awake_while};
use crate::game::theme::palette::GOLD;
use crate::game::theme::{button, dialog, meter, mono, sentence};

const WIDTH: f32 = 460.0;
const FOLDER: &str = "recordings";

/// Gives the player a GIF, with a dialog.
#[derive(Event)]
pub struct RecordGif(pub Recording);

/// It lasts as long as the dialog, so closing that cancels the work.
#[derive(Component)]
enum Recorder {
    Drawing { job: Job<Result<Delivered, RecordError>>, progress: Arc<RecordingProgress> },
    Saved(Delivered),
    Failed { why: String },
}

pub(in crate::game) fn plugin(app: &mut App) {
    app.add_observer(start_recording);
    app.add_systems(Update, finish_recording.in_set(FrameSet::Judge));
    let show = show_recorder.run_if(in_state(Dialog::Recording));
    app.add_systems(EguiPrimaryContextPass, show.in_set(PanelSet::Dialog));
    let is_drawing = |recorders: Query<&Recorder>| {
        recorders.iter().any(|it| matches!(it, Recorder::Drawing { .. }))
    };
    stay_awake_while(app, is_drawing);
}

fn start_recording(request: On<RecordGif>, mut commands: Commands, home: Res<DataFolder>) {
    let recording = request.0.fork();
    let home = home.clone();
    let progress = Arc::<RecordingProgress>::default();
    let reported = progress.clone();
    let job = Job::compute("recording", async move {
        let name =
            platform::free_name(&home, FOLDER, &recording.level().id.replace('/', "-"), "gif");
        let gif = recording.gif(&reported).await?;
        Ok(platform::deliver(&home, FOLDER, &name, &gif)?)
    });
    commands.spawn((Recorder::Drawing { job, progress }, DespawnOnExit(Dialog::Recording)));
    commands.set_state(Dialog::Recording);
}

fn finish_recording(mut recorder: Single<&mut Recorder>) {
    let Recorder::Drawing { job, .. } = &mut **recorder else { return };
    **recorder = match job.poll() {
        None => return,
        Some(Ok(Ok(file))) => Recorder::Saved(file),
        Some(Ok(Err(error))) => Recorder::Failed { why: error.to_string() },
        Some(Err(panic)) => Recorder::Failed { why: panic.to_string() },
    };
}

fn show_recorder(mut commands: Commands, egui: Res<Egui>, recorder: Single<&Recorder>) {
    let dismissed = dialog(&egui, "Recording", WIDTH, |ui| match *recorder {
        Recorder::Drawing { progress, .. } => {
            ui.label("Drawing the run as a looping GIF. Close this to cancel.");
            meter(ui, progress.share(), ui.available_width() - 2.0, GOLD);
        }
        Recorder::Saved(Delivered::Saved(path)) => show_path(ui, path.display().to_string()),
        Recorder::Saved(download) => _ = ui.label(download.to_string()),
        Recorder::Failed { why } => _ = ui.label(sentence(why)),
    });
    if dismissed {
        commands.set_state(Dialog::None);
    }
}

fn show_path(ui: &mut Ui, path: String) {
    ui.label("The GIF is saved as");
    ui.add(egui::Label::new(mono(&path).color(GOLD)).selectable(true));
    if ui.add(button("share", "Copy the path")).clicked() {
        ui.ctx().copy_text(path);
    }
}
