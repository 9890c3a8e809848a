//! The shortcut for an Orc whom nobody watches: he takes the numbaz and core werdz of his script
//! from its [cues](super::cue), without gathering them in his ear.

use std::sync::Arc;

use super::bounds::Bounds;
use super::cue::{Cue, Order};
use super::finish_line::FinishLine;
use super::orc::NextStep;
use super::pak::RETURN_TO_LISTENING;
use super::turn::Turn;
use super::werd::Primitive;
use super::{CONFUSION, Cell, EAR, EYE, Orc, Slot, TUNG};
use crate::machine::{Read, Unwatched, Value};

impl Orc {
    /// Whether he is between two runs on port 0, with nothing half heard or typed.
    #[inline]
    pub(super) fn can_follow_script(&self) -> bool {
        !matches!(self.next_step, NextStep::Cell(_))
            && self.spleen[EAR] == 0
            && self.ear.is_empty()
            && self.tawka.obeys_at_once()
            && self.console.is_done()
            && self.console_ear.is_empty()
            && !self.owes_sak
    }
}

impl Turn<'_, Unwatched> {
    /// Takes more turns for the only Orc who can act, between his last turn and the filling of his
    /// ear, until he says something on a line. `finish_line` is given if it is up to him.
    #[inline(never)]
    pub(super) fn follow_script(&mut self, bounds: &Bounds, finish_line: Option<&FinishLine>) {
        let mut script = std::mem::take(&mut self.orc.script);
        if let Some((text, file, mut offset)) = script.current() {
            let mut cues = text.cues_from(offset, self.orc.tawka.width);
            let is_finished = |turn: &Self| {
                finish_line.is_some_and(|line| line.is_reached_by(turn.index, turn.orc))
            };
            while bounds.allow(self.totals, self.ports)
                && self.lines.is_quiet()
                && !is_finished(self)
            {
                if self.orc.next_step != NextStep::Listening {
                    if self.take_round() {
                        continue;
                    }
                    break;
                }
                if self.orc.spleen[EAR] != 0 {
                    break;
                }
                let allowed = cues.len().min(bounds.turns_left(self.totals) as usize);
                let taken = match finish_line {
                    None => self.obey_plain_cues(&cues[..allowed], file, |_| false),
                    Some(_) => self.obey_plain_cues(&cues[..allowed], file, is_finished),
                };
                let (heard, rest) = match cues {
                    _ if taken > 0 => cues.split_at(taken),
                    [Cue { order: Some(_), .. }, ..] => cues.split_at(1),
                    _ => break,
                };
                offset = self.count_as_heard(heard, file, offset);
                if taken == 0 {
                    self.obey(&heard[0]);
                }
                cues = rest;
            }
            script.move_to(offset);
        }
        self.orc.script = script;
    }

    /// Takes a round of a loop over a core werd, if that is next and need not wait for a line.
    #[inline(never)]
    fn take_round(&mut self) -> bool {
        let orc = &*self.orc;
        let is_fed =
            orc.spleen[EYE] == 0 && !orc.blind && matches!(self.ports.peek(), Read::Value(_));
        let can_act = matches!(orc.next_step, NextStep::Xt { .. }) && (is_fed || !orc.needs_eye());
        if can_act {
            self.totals.turns += 1;
            self.take();
        }
        can_act
    }

    /// Does all that hearing some cues does, but for obeying them. Gives the next offset.
    fn count_as_heard(&mut self, cues: &[Cue], file: Option<u32>, offset: usize) -> usize {
        let Some(last) = cues.last() else { return offset };
        // Each byte is work, up to and with the space after the run.
        let next = last.end as usize + 1;
        self.totals.turns += cues.len() as u64;
        self.totals.effort += (cues.len() + next - offset) as u64;
        let orc = &mut *self.orc;
        orc.typed = false;
        orc.last_token = Some(last.token);
        orc.last_place = last.place(file);
        orc.spleen[CONFUSION] = Cell::from(orc.confusion()).saturating_sub(cues.len() as Cell);
        next
    }

    fn obey(&mut self, cue: &Cue) {
        let done = match cue.order {
            Some(Order::Numba(cell)) => self.push([cell]),
            Some(Order::Primitive(_, xt)) => self.execute(xt, RETURN_TO_LISTENING),
            None => Ok(()),
        };
        if let Err(why) = done {
            self.orc.next_step = NextStep::Listening;
            self.crash(why);
        }
    }

    /// Obeys the first cues that are plain, up to one after which he `is_finished`, and gives how
    /// many that was. They have yet to be counted as heard, so he must have no confusion to lose.
    #[inline(never)]
    fn obey_plain_cues(
        &mut self,
        cues: &[Cue],
        file: Option<u32>,
        is_finished: impl Fn(&Self) -> bool,
    ) -> usize {
        if self.orc.spleen[CONFUSION] != 0 {
            return 0;
        }
        let mut taken = 0;
        for cue in cues {
            if self.obey_if_plain(cue, file).is_none() {
                break;
            }
            taken += 1;
            if is_finished(self) {
                break;
            }
        }
        taken
    }

    /// Obeys an order that keeps to his own cells and the level's input and foreseen output, and is
    /// no crash. Otherwise it changes nothing.
    #[inline(always)]
    fn obey_if_plain(&mut self, cue: &Cue, file: Option<u32>) -> Option<()> {
        let orc = &mut *self.orc;
        let primitive = match cue.order? {
            Order::Numba(cell) => return orc.sak.push(cell),
            Order::Primitive(primitive, _) => primitive,
        };
        match primitive {
            Primitive::Dup => orc.sak.push(*orc.sak.last()?)?,
            Primitive::Math(math) => {
                let [left, right] = orc.sak.top_mut()?;
                *left = math.apply(*left, *right, orc.tawka.width)?;
                orc.sak.len -= 1;
            }
            Primitive::Fetch => {
                let cell = orc.fetch(*orc.sak.last()?)?;
                *orc.sak.top_mut()? = [cell];
            }
            Primitive::Store => {
                let &[cell, address] = orc.sak.last_chunk()?;
                orc.memz.set(address, cell)?;
                orc.sak.len -= 2;
            }
            Primitive::Append => {
                let slot = Slot::Call(*orc.sak.last()?);
                Arc::make_mut(&mut orc.tawka.pak).append(slot, cue.place(file)).ok()?;
                orc.sak.len -= 1;
            }
            Primitive::Hear if orc.spleen[EYE] == 0 && !orc.blind => {
                let Read::Value(value) = self.ports.peek() else { return None };
                orc.sak.push((value as u8).into())?;
                self.ports.taken += 1;
            }
            Primitive::Say if orc.spleen[TUNG] == 0 && !orc.mute => {
                let byte = Value::from(*orc.sak.last()? as u8);
                if !self.ports.foresees(byte) {
                    return None;
                }
                self.ports.write(byte);
                orc.sak.len -= 1;
            }
            _ => return None,
        }
        Some(())
    }
}
