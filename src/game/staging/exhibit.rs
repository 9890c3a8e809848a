//! One display, with its values before and after the turn.

use bevy_egui::egui::{Pos2, Rect, Vec2, vec2};

use super::{LINE_HEIGHT, bars, line_size, things, track};
use crate::game::scene::TurnFrame;
use crate::lang::Registered;
use crate::machine::{Output, Value};
use crate::puzzle::Notation;
use crate::puzzle::staging::{Display, Drawing, Offset, Shown, Way};

/// The most values that are looked at.
const MOST_VALUES: usize = 1024;
/// A change shows from this phase of its turn on.
const CHANGE_PHASE: f32 = 0.5;
const LABEL_SIZE: Vec2 = vec2(32.0, 14.0);

/// `None` is an empty place.
pub type Values = Vec<Option<Value>>;

pub struct Exhibit {
    pub at: Pos2,
    pub drawn: Drawing,
    pub(super) caption: String,
    pub(super) notation: Notation,
    pub(super) before: Values,
    pub(super) after: Values,
}

pub fn offset(Offset(right, down): Offset) -> Vec2 {
    vec2(right.into(), down.into())
}

pub(super) fn direction(way: Way) -> Vec2 {
    match way {
        Way::Right => Vec2::RIGHT,
        Way::Left => Vec2::LEFT,
        Way::Up => Vec2::UP,
        Way::Down => Vec2::DOWN,
    }
}

impl Exhibit {
    /// `read` gives the values that only a worker has, from a machine.
    pub fn new<L: Registered>(
        frame: &TurnFrame<L>,
        display: &Display,
        origin: Pos2,
        read: impl Fn(&L::Machine, &Shown) -> Values,
    ) -> Self {
        let level = frame.run.level();
        let case = &frame.run.verdict.case;
        let pick = |values: &mut dyn Iterator<Item = Option<Value>>| -> Values {
            let most = display.take.unwrap_or(MOST_VALUES).min(MOST_VALUES);
            let wanted = values.skip(display.skip).take(most);
            wanted.map(|value| value.filter(|&value| Some(value) != display.empty)).collect()
        };
        let of_the_run = |values: &mut dyn Iterator<Item = &Value>, notation| {
            let values = pick(&mut values.copied().map(Some));
            (values.clone(), values, notation)
        };
        let (before, after, notation) = match &display.shows {
            Shown::Input => of_the_run(&mut case.input.iter(), level.input_as),
            Shown::Expected => of_the_run(&mut case.expected.iter(), level.output_as),
            Shown::Unread => {
                of_the_run(&mut frame.ports.input.since(frame.ports.taken), level.input_as)
            }
            Shown::Output => {
                of_the_run(&mut frame.run.pipes.output.since(0).filter_map(number), level.output_as)
            }
            own => {
                let is_a_tasks = matches!(own, Shown::Variable(_));
                let before = pick(&mut read(frame.before, own).into_iter());
                let after = pick(&mut read(frame.after, own).into_iter());
                (before, after, if is_a_tasks { Notation::Numbers } else { Notation::Hex })
            }
        };
        let at = origin + offset(display.at);
        Self { at, drawn: display.drawn, caption: display.caption.clone(), notation, before, after }
    }

    pub(super) fn values(&self, phase: f32) -> &Values {
        if phase < CHANGE_PHASE { &self.before } else { &self.after }
    }

    /// How far the place's value is through arriving, from 0 to 1, if it changes in this turn.
    pub(super) fn arrival(&self, place: usize, phase: f32) -> Option<f32> {
        let has_changed = self.before.get(place) != self.after.get(place);
        (has_changed && phase >= CHANGE_PHASE)
            .then(|| (phase - CHANGE_PHASE) / (1.0 - CHANGE_PHASE))
    }

    /// How far its own worker has ridden from the start of this track.
    pub fn ride(&self, phase: f32) -> Option<Vec2> {
        let carries_worker = matches!(self.drawn, Drawing::Track { rider: None, .. });
        carries_worker.then(|| track::travelled(self, 0, phase).unwrap_or_default())
    }

    fn drawing_bounds(&self) -> Rect {
        match self.drawn {
            Drawing::Label => Rect::from_center_size(self.at, LABEL_SIZE),
            Drawing::Bars(bars) => bars::Chart(bars).bounds(self.at),
            Drawing::Stack(places) | Drawing::Heap(places) => things::bounds(places, self.at),
            Drawing::Track { length, towards, .. } => track::bounds(self.at, length, towards),
        }
    }

    pub(super) fn caption_at(&self) -> Pos2 {
        self.drawing_bounds().center_top() - vec2(0.0, LINE_HEIGHT / 2.0)
    }

    pub fn bounds(&self) -> Rect {
        if self.caption.is_empty() {
            return self.drawing_bounds();
        }
        self.drawing_bounds() | Rect::from_center_size(self.caption_at(), line_size(&self.caption))
    }
}

fn number(output: &Output) -> Option<&Value> {
    match output {
        Output::Number(number) => Some(number),
        Output::Other(_) => None,
    }
}
