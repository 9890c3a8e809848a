//! Executing compiled cells and core werdz, one to a turn.

use std::fmt::Write;
use std::ops::Range;
use std::sync::Arc;

use super::cell::tells_of_comments;
use super::cell::{BITS_IN_DIGIT, CELLS_IN_ROW, MAX_CONFUSION};
use super::orc::{CountedLoop, NextStep};
use super::pak::{Meaning, PAK, RETURN_TO_LISTENING, RETURN_TO_LOOP, THINK};
use super::turn::Turn;
use super::werd::Primitive;
use super::{CONFUSION, Cell, Crash, DEPTH, DRP, DataKind, Deed, EYE, MEMZ, OrcEvent, Slot, Width};
use crate::machine::{Read, Watch};

/// The digits of the widest cell, and a space.
const MAX_HEX_LEN: usize = Cell::BITS as usize / BITS_IN_DIGIT + 1;

/// What `Z` says. Orcs say it to each other too often to wait for `format!`.
fn spell_hex(mut cell: Cell, buffer: &mut [u8; MAX_HEX_LEN]) -> &[u8] {
    const DIGITS: &[u8; 16] = b"0123456789abcdef";
    let mut start = MAX_HEX_LEN - 1;
    buffer[start] = b' ';
    loop {
        start -= 1;
        buffer[start] = DIGITS[cell as usize % DIGITS.len()];
        cell >>= BITS_IN_DIGIT;
        if cell == 0 {
            return &buffer[start..];
        }
    }
}

impl<W: Watch<OrcEvent>> Turn<'_, W> {
    pub fn pop<const N: usize>(&mut self) -> Result<[Cell; N], Crash> {
        self.orc.sak.pop().ok_or(Crash::SakEmpty)
    }

    pub fn push<const N: usize>(&mut self, cells: [Cell; N]) -> Result<(), Crash> {
        cells.into_iter().try_for_each(|cell| self.orc.sak.push(cell)).ok_or(Crash::SakFull)
    }

    #[inline]
    pub fn execute_cell(&mut self, address: Cell) -> Result<(), Crash> {
        let slot = self.orc.tawka.code_at(address).slot(address).unwrap_or(Slot::End);
        if !matches!(slot, Slot::Head | Slot::End) {
            self.event(|orc| Deed::Executes(orc.tawka.pak.spell(slot)));
        }
        let next = address + 1;
        let target = match slot {
            Slot::Head | Slot::End => return Err(Crash::NoExit),
            Slot::Call(xt) => return self.execute(xt, next),
            Slot::Numba(cell) | Slot::Tick(cell) => self.push([cell]).map(|()| next)?,
            Slot::If(target) => self.pop().map(|[flag]| if flag == 0 { target } else { next })?,
            Slot::Repeat(target) => {
                self.pop().map(|[flag]| if flag == 0 { next } else { target })?
            }
            Slot::Else(target) => target,
            // Nothing called a think, so it has no return address.
            Slot::Exit if address >= THINK.start => THINK.end,
            Slot::Exit => {
                let [back] = self.orc.bag.pop().ok_or(Crash::BagEmpty)?;
                let code = self.orc.tawka.code_at(back);
                if !(code.start..=code.end()).contains(&back)
                    && back != RETURN_TO_LISTENING
                    && back != RETURN_TO_LOOP
                {
                    return Err(Crash::BadReturn(back));
                }
                return self.resume(back);
            }
        };
        self.orc.go(target);
        Ok(())
    }

    /// Executes `xt`, and afterwards goes on at `then`.
    pub fn execute(&mut self, mut xt: Cell, then: Cell) -> Result<(), Crash> {
        loop {
            match self.orc.tawka.pak.meaning(xt).ok_or(Crash::BadXt(xt))? {
                Meaning::Body => return self.call(xt, then),
                Meaning::Data(DataKind::Value, address) => self.push([self.orc.value(address)])?,
                Meaning::Data(_, cell) => self.push([cell])?,
                Meaning::Primitive(Primitive::Execute) => {
                    [xt] = self.pop()?;
                    continue;
                }
                Meaning::Primitive(Primitive::Loop) => return self.start_loop(then),
                Meaning::Primitive(Primitive::Hear) => {
                    let Some(byte) = self.read_eye() else {
                        self.orc.next_step = NextStep::Xt { xt, then };
                        return Ok(());
                    };
                    self.push([byte])?;
                }
                Meaning::Primitive(primitive) => self.primitive(primitive)?,
            }
            return self.resume(then);
        }
    }

    fn call(&mut self, xt: Cell, then: Cell) -> Result<(), Crash> {
        self.orc.next_step = NextStep::Cell(xt + 1);
        self.orc.bag.push(then).ok_or(Crash::BagFull)
    }

    #[inline]
    fn resume(&mut self, address: Cell) -> Result<(), Crash> {
        match address {
            RETURN_TO_LOOP => return self.resume_loop(),
            RETURN_TO_LISTENING => self.orc.stop(),
            _ => self.orc.go(address),
        }
        Ok(())
    }

    /// Starts the next round of the innermost loop that has one, or goes on after them.
    fn resume_loop(&mut self) -> Result<(), Crash> {
        let mut address = RETURN_TO_LOOP;
        while address == RETURN_TO_LOOP {
            let bag_len = self.orc.bag.len();
            let loops = &mut self.orc.loops;
            // A loop over a core werd keeps nothing in the bag, so it is never left behind.
            if matches!(self.orc.next_step, NextStep::Cell(_)) {
                while loops.len() > 1 && loops.pop_if(|round| round.bag_len > bag_len).is_some() {}
            }
            let round = loops.last_mut().ok_or(Crash::BadReturn(RETURN_TO_LOOP))?;
            round.index += 1;
            if round.index < round.count {
                let xt = round.xt;
                return self.start_round(xt);
            }
            address = round.then;
            loops.pop();
        }
        self.resume(address)
    }

    fn start_loop(&mut self, then: Cell) -> Result<(), Crash> {
        let [xt, count] = self.pop()?;
        if count == 0 {
            return self.resume(then);
        }
        let bag_len = self.orc.bag.len();
        let loops = &mut self.orc.loops;
        while then != RETURN_TO_LOOP && loops.pop_if(|round| round.bag_len >= bag_len).is_some() {}
        if loops.len() == DEPTH {
            return Err(Crash::BagFull);
        }
        loops.push(CountedLoop { xt, index: 0, count, then, bag_len });
        self.start_round(xt)
    }

    fn start_round(&mut self, xt: Cell) -> Result<(), Crash> {
        if self.orc.tawka.pak.meaning(xt).ok_or(Crash::BadXt(xt))? == Meaning::Body {
            return self.call(xt, RETURN_TO_LOOP);
        }
        self.orc.next_step = NextStep::Xt { xt, then: RETURN_TO_LOOP };
        Ok(())
    }

    /// Takes a byte from the eye port, if one is there.
    fn read_eye(&mut self) -> Option<Cell> {
        let port = self.orc.port(EYE);
        let byte = match port {
            0 if self.orc.blind => return None,
            0 => match self.ports.read() {
                Read::Value(value) => value as u8,
                Read::NotYet | Read::Ended => return None,
            },
            _ => self.lines.own_end(self.index, port)?.take()?,
        };
        self.event(|_| Deed::Sees { port, byte });
        Some(byte.into())
    }

    /// The core werdz that neither wait nor steer.
    fn primitive(&mut self, primitive: Primitive) -> Result<(), Crash> {
        let width = self.orc.tawka.width;
        match primitive {
            Primitive::Dup => self.pop().and_then(|[a]| self.push([a, a])),
            Primitive::Swap => self.pop().and_then(|[a, b]| self.push([b, a])),
            Primitive::Over => self.pop().and_then(|[a, b]| self.push([a, b, a])),
            Primitive::Drop => self.pop().map(|[_]| ()),
            Primitive::Rot => self.pop().and_then(|[a, b, c]| self.push([b, c, a])),
            Primitive::ToBag => {
                self.pop().and_then(|[a]| self.orc.bag.push(a).ok_or(Crash::BagFull))
            }
            Primitive::FromBag => {
                self.orc.bag.pop().ok_or(Crash::BagEmpty).and_then(|[a]| self.push([a]))
            }
            Primitive::Math(math) => {
                let [a, b] = self.pop()?;
                self.push([math.apply(a, b, width).ok_or(Crash::DivisionByZero)?])
            }
            Primitive::Not => self.pop().and_then(|[a]| self.push([a ^ width.mask()])),
            Primitive::Fetch => {
                let [address] = self.pop()?;
                let cell = self.orc.fetch(address).ok_or(Crash::BadAddress(address))?;
                self.push([cell])
            }
            Primitive::Store => {
                let [cell, address] = self.pop()?;
                let why = if PAK.contains(&address) { Crash::PakWrite } else { Crash::BadAddress };
                self.orc.memz.set(address, cell).ok_or(why(address))
            }
            Primitive::ReadSpleen => {
                let [address] = self.pop()?;
                let cell = self.orc.spleen.get(address as usize);
                self.push([*cell.ok_or(Crash::BadSpleen(address))?])
            }
            Primitive::WriteSpleen => {
                let [cell, address] = self.pop()?;
                let cell =
                    if address as usize == CONFUSION { cell.min(MAX_CONFUSION) } else { cell };
                *self.orc.spleen.get_mut(address as usize).ok_or(Crash::BadSpleen(address))? = cell;
                Ok(())
            }
            Primitive::SetValue => {
                let [cell, xt] = self.pop()?;
                let Some(Meaning::Data(DataKind::Value, address)) = self.orc.tawka.pak.meaning(xt)
                else {
                    return Err(Crash::NotValue(xt));
                };
                self.orc.set_value(address, cell);
                Ok(())
            }
            Primitive::Here => self.push([self.orc.tawka.pak.code.end()]),
            Primitive::Append => {
                let [cell] = self.pop()?;
                Arc::make_mut(&mut self.orc.tawka.pak).append(Slot::Call(cell), self.orc.last_place)
            }
            Primitive::Index => {
                let innermost =
                    self.orc.loops.iter().rfind(|round| round.bag_len <= self.orc.bag.len());
                self.push([innermost.map_or(0, |round| round.index)])
            }
            Primitive::Poll => match self.read_eye() {
                Some(byte) => self.push([byte, width.mask()]),
                None => self.push([0]),
            },
            Primitive::Say => self.pop().and_then(|[cell]| self.speak(&[cell as u8])),
            Primitive::SayHex => {
                let [cell] = self.pop()?;
                self.speak(spell_hex(cell, &mut [0; MAX_HEX_LEN]))
            }
            Primitive::Recite => self.recite(),
            Primitive::Checksum => self.checksum(width),
            Primitive::Execute | Primitive::Loop | Primitive::Hear => Ok(()),
        }
    }

    /// Checks that a stretch is all in memz or all in the pak. A gap follows each.
    fn readable(&mut self, start: Cell, count: Cell) -> Result<Range<Cell>, Crash> {
        let region = [MEMZ, PAK].into_iter().find(|region| region.contains(&start));
        let room = region.map_or(0, |region| region.end - start);
        let reached = start..start + count.min(room);
        // The gab is the end of memz, so a stretch that has any of it ends in it.
        let last = reached.clone().next_back();
        if reached.contains(&DRP)
            || reached.contains(&(DRP + 1))
            || last.is_some_and(tells_of_comments)
        {
            self.orc.comments_read = self.orc.comments_heard;
        }
        if count > room {
            self.totals.effort += u64::from(room) + 1;
            return Err(Crash::BadAddress(reached.end));
        }
        self.totals.effort += u64::from(count);
        Ok(reached)
    }

    fn cells(&self, addresses: Range<Cell>) -> Vec<Cell> {
        if MEMZ.contains(&addresses.start) {
            return self.orc.memz.copy(addresses);
        }
        addresses.filter_map(|address| self.orc.tawka.pak.read(address)).collect()
    }

    fn recite(&mut self) -> Result<(), Crash> {
        let [start, end] = self.pop()?;
        let addresses = self.readable(start, end.saturating_sub(start))?;
        if self.replies_go_unseen() {
            return Ok(());
        }
        let mut text = String::from("\\");
        for (index, cell) in self.cells(addresses).into_iter().enumerate() {
            let starts_row = index > 0 && index.is_multiple_of(CELLS_IN_ROW);
            text.push(if starts_row { '\n' } else { ' ' });
            _ = write!(text, "{cell:x}");
        }
        self.answer(text + " \\ ");
        Ok(())
    }

    fn checksum(&mut self, width: Width) -> Result<(), Crash> {
        let [start, count] = self.pop()?;
        let addresses = self.readable(start, count)?;
        let cells = self.cells(addresses).into_iter();
        match width {
            Width::Bits16 => {
                let bytes: Vec<_> = cells.map(|cell| (cell as u16).to_le_bytes()).collect();
                let sum = adler2::adler32_slice(bytes.as_flattened());
                self.push([sum & width.mask(), sum >> width.bits()])
            }
            Width::Bits32 => {
                let bytes: Vec<_> = cells.map(Cell::to_le_bytes).collect();
                self.push([adler2::adler32_slice(bytes.as_flattened())])
            }
        }
    }
}
