//! The moment that a scene is asked to draw.

use crate::game::theme::palette::Signals;
use crate::game::workbench::Playback;
use crate::lang::Registered;
use crate::machine::Machine;
use crate::puzzle::{Level, Part};

/// What colours a moment besides the run itself.
#[derive(Clone, Copy)]
pub struct Mood {
    /// Seconds, for torches and other things that move whether or not the run does.
    pub clock: f32,
    /// Reduced motion.
    pub calm: bool,
    pub signals: Signals,
    /// The selected part and worker.
    pub selected: Option<(usize, usize)>,
}

pub struct Shot<'a> {
    pub playback: &'a Playback,
    pub part: usize,
    pub mood: Mood,
}

type EventOf<L> = <<L as crate::lang::Lang>::Machine as Machine>::Event;

impl<'a> Shot<'a> {
    pub fn level(&self) -> &'a Level {
        &self.playback.now().level
    }

    pub fn station(&self) -> &'a Part {
        &self.playback.now().simulation.parts[self.part]
    }

    /// The machine before the turn being shown, and after it.
    pub fn machines<L: Registered>(&self) -> Option<(&'a L::Machine, &'a L::Machine)> {
        L::machine(&self.playback.before().parts[self.part].machine)
            .zip(L::machine(&self.station().machine))
    }

    /// How far through the turn the animation is, from 0 to 1.
    pub fn phase(&self) -> f32 {
        if self.mood.calm { 1.0 } else { self.playback.phase() }
    }

    /// What happens in the turn being shown.
    pub fn events<L: Registered>(
        &self,
    ) -> impl DoubleEndedIterator<Item = &'a EventOf<L>> + use<'a, L> {
        self.playback
            .journal()
            .parts
            .get(self.part)
            .into_iter()
            .flat_map(|record| &record.events)
            .filter_map(L::event)
    }

    /// What happened a moment ago, with its age in seconds, for effects that outlast their turn.
    pub fn echoes<L: Registered>(
        &self,
    ) -> impl Iterator<Item = (f32, &'a EventOf<L>)> + use<'a, L> {
        let (part, calm) = (self.part, self.mood.calm);
        let echoes = self.playback.echoes().filter(move |echo| echo.1 == part && !calm);
        echoes.filter_map(|(age, _, event)| Some((age, L::event(event)?)))
    }

    pub fn selected(&self) -> Option<usize> {
        self.mood.selected.filter(|&(part, _)| part == self.part).map(|(_, worker)| worker)
    }

    /// The frame of a looping animation that runs at `rate` frames a second.
    pub fn frame(&self, rate: f32, offset: usize) -> usize {
        (self.mood.clock * rate) as usize + offset
    }
}
