//! Tells the part of the story that a win has earned, once its result is put away.

use bevy::prelude::*;
use bevy_egui::EguiPrimaryContextPass;
use bevy_egui::egui::Ui;

use super::script::{Beat, SCRIPT};
use super::{is_earned, show_speech};
use crate::game::navigation::{Dialog, change_screen, coming_dialog};
use crate::game::panels::Egui;
use crate::game::player::{Campaign, Notices, Preferences};
use crate::game::result::{ResultDialog, ShowResult};
use crate::game::scene::DrawOptions;
use crate::game::schedule::{FrameSet, PanelSet, StayAwake};
use crate::game::theme::palette::accent;
use crate::game::theme::{GAP, at_right, button, dialog, ease};

const WIDTH: f32 = 560.0;
/// In seconds: from one speech's appearing to the next's, and how long each takes.
const SPEECH_INTERVAL: f32 = 0.45;
const FADE_SECONDS: f32 = 0.3;

/// The beats that wait to be told, in order.
#[derive(Resource, Default)]
struct Untold {
    beats: Vec<&'static Beat>,
    /// When the first began to show, by egui's clock.
    began: Option<f64>,
}

enum Answer {
    GoOn,
    SkipAll,
}

pub(super) fn plugin(app: &mut App) {
    app.init_resource::<Untold>().add_observer(earn_beats);
    app.add_systems(PreUpdate, open_when_free.after(change_screen).in_set(FrameSet::Input));
    let show = show_beat.run_if(in_state(Dialog::Story));
    app.add_systems(EguiPrimaryContextPass, show.in_set(PanelSet::Dialog));
}

fn earn_beats(win: On<ShowResult>, campaign: Campaign, mut untold: ResMut<Untold>) {
    if campaign.preferences.skip_story {
        return;
    }
    for beat in SCRIPT.beats.iter().filter(|beat| beat.needs.contains(&win.level.id)) {
        let is_known = campaign.preferences.story_seen.contains(&beat.id)
            || untold.beats.iter().any(|waiting| waiting.id == beat.id);
        if !is_known && is_earned(beat, &campaign) {
            untold.beats.push(beat);
        }
    }
}

fn open_when_free(
    untold: Res<Untold>,
    results: Query<(), With<ResultDialog>>,
    dialog: Res<State<Dialog>>,
    mut next: ResMut<NextState<Dialog>>,
    mut awake: MessageWriter<StayAwake>,
) {
    if untold.beats.is_empty() || coming_dialog(&dialog, &next) != Dialog::None {
        return;
    }
    if results.is_empty() {
        next.set(Dialog::Story);
    } else if *dialog == Dialog::Result {
        // The result is being put away in this frame.
        awake.write(StayAwake);
    }
}

fn show_beat(
    mut commands: Commands,
    egui: Res<Egui>,
    options: Res<DrawOptions>,
    mut untold: ResMut<Untold>,
    mut preferences: ResMut<Preferences>,
    mut notices: ResMut<Notices>,
) {
    let Some(&beat) = untold.beats.first() else { return commands.set_state(Dialog::None) };
    let now = egui.input(|input| input.time);
    let age = (now - *untold.began.get_or_insert(now)) as f32;
    let length = beat.speeches().count() as f32 * SPEECH_INTERVAL;
    let age = if options.reduced_motion { length } else { age };
    if age <= length {
        egui.request_repaint();
    }
    let mut answer = None;
    let is_dismissed = dialog(&egui, &beat.title, WIDTH, |ui| {
        for (index, speech) in beat.speeches().enumerate() {
            ui.scope(|ui| {
                ui.set_opacity(ease((age - index as f32 * SPEECH_INTERVAL) / FADE_SECONDS));
                show_speech(ui, &speech, accent(beat.chapter()));
            });
        }
        ui.add_space(GAP);
        answer = ui.horizontal(|ui| buttons(ui, beat, age >= SPEECH_INTERVAL)).inner;
    });
    let Some(answer) = answer.or(is_dismissed.then_some(Answer::GoOn)) else { return };
    preferences.story_seen.insert(beat.id.clone());
    untold.beats.remove(0);
    untold.began = None;
    if let Answer::SkipAll = answer {
        preferences.skip_story = true;
        untold.beats.clear();
        notices.tell("The story goes on without you. It is on the map, under Story.");
    }
    if untold.beats.is_empty() {
        commands.set_state(Dialog::None);
    }
}

/// The way on gets the focus late, so that the Enter that closed the result does not skip the beat.
fn buttons(ui: &mut Ui, beat: &Beat, may_focus: bool) -> Option<Answer> {
    let skip = ui.add(button("", "Skip the story"));
    let skip = skip.on_hover_text("Tell no more of it. It can still be read from the map.");
    let go_on = at_right(ui, |ui| ui.add(button("", "Go on").primary(accent(beat.chapter()))));
    if may_focus && ui.memory(|memory| memory.focused().is_none()) {
        go_on.request_focus();
    }
    skip.clicked().then_some(Answer::SkipAll).or(go_on.clicked().then_some(Answer::GoOn))
}
