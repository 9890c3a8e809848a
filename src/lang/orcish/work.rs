//! Executing compiled cells and core werdz, one to a turn.

use std::sync::Arc;

use super::orc::{Doing, Round};
use super::pak::{AGAIN, LISTEN, Meaning, PAK, THINK};
use super::turn::Turn;
use super::werd::Verb;
use super::{CONFUSION, Cell, Crash, DEPTH, Deed, EYE, Happening, Keep, Slot, Width, hex};
use crate::machine::{Read, Watch};

impl<W: Watch<Happening>> Turn<'_, W> {
    pub fn pop<const N: usize>(&mut self) -> Result<[Cell; N], Crash> {
        self.orc.sak.pop().ok_or(Crash::SakEmpty)
    }

    pub fn push<const N: usize>(&mut self, cells: [Cell; N]) -> Result<(), Crash> {
        cells.into_iter().try_for_each(|cell| self.orc.sak.push(cell)).ok_or(Crash::SakFull)
    }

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
                if !(code.start..=code.end()).contains(&back) && back != LISTEN && back != AGAIN {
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
                Meaning::Kept(Keep::Value, address) => {
                    self.push([self.orc.spleen[address as usize]])?
                }
                Meaning::Kept(_, cell) => self.push([cell])?,
                Meaning::Verb(Verb::Execute) => {
                    [xt] = self.pop()?;
                    continue;
                }
                Meaning::Verb(Verb::Loop) => return self.start_loop(then),
                Meaning::Verb(Verb::Hear) => {
                    let Some(byte) = self.look() else {
                        self.orc.doing = Doing::Xt { xt, then };
                        return Ok(());
                    };
                    self.push([byte])?;
                }
                Meaning::Verb(verb) => self.verb(verb)?,
            }
            return self.resume(then);
        }
    }

    fn call(&mut self, xt: Cell, then: Cell) -> Result<(), Crash> {
        self.orc.doing = Doing::Cell(xt + 1);
        self.orc.bag.push(then).ok_or(Crash::BagFull)
    }

    fn resume(&mut self, mut address: Cell) -> Result<(), Crash> {
        while address == AGAIN {
            let (bagged, loops) = (self.orc.bag.len(), &mut self.orc.loops);
            // A loop over a core werd keeps nothing in the bag, so it is never left behind.
            if matches!(self.orc.doing, Doing::Cell(_)) {
                while loops.len() > 1 && loops.pop_if(|round| round.bagged > bagged).is_some() {}
            }
            let round = loops.last_mut().ok_or(Crash::BadReturn(AGAIN))?;
            round.index += 1;
            if round.index < round.count {
                let xt = round.xt;
                return self.start_round(xt);
            }
            address = round.then;
            loops.pop();
        }
        if address == LISTEN {
            self.orc.stop();
        } else {
            self.orc.go(address);
        }
        Ok(())
    }

    fn start_loop(&mut self, then: Cell) -> Result<(), Crash> {
        let [xt, count] = self.pop()?;
        if count == 0 {
            return self.resume(then);
        }
        let (bagged, loops) = (self.orc.bag.len(), &mut self.orc.loops);
        while then != AGAIN && loops.pop_if(|round| round.bagged >= bagged).is_some() {}
        if loops.len() == DEPTH {
            return Err(Crash::BagFull);
        }
        loops.push(Round { xt, index: 0, count, then, bagged });
        self.start_round(xt)
    }

    fn start_round(&mut self, xt: Cell) -> Result<(), Crash> {
        if self.orc.tawka.pak.meaning(xt).ok_or(Crash::BadXt(xt))? == Meaning::Body {
            return self.call(xt, AGAIN);
        }
        self.orc.doing = Doing::Xt { xt, then: AGAIN };
        Ok(())
    }

    /// Takes a byte from the eye port, if one is there.
    fn look(&mut self) -> Option<Cell> {
        let port = self.orc.port(EYE);
        let byte = match port {
            0 if self.orc.blind => return None,
            0 => match self.ports.read() {
                Read::Value(value) => value as u8,
                Read::NotYet | Read::Ended => return None,
            },
            _ => self.lines.near(self.index, port)?.take()?,
        };
        self.event(|_| Deed::Sees { port, byte });
        Some(byte.into())
    }

    /// The core werdz that neither wait nor steer.
    fn verb(&mut self, verb: Verb) -> Result<(), Crash> {
        let width = self.orc.tawka.width;
        match verb {
            Verb::Dup => self.pop().and_then(|[a]| self.push([a, a])),
            Verb::Swap => self.pop().and_then(|[a, b]| self.push([b, a])),
            Verb::Over => self.pop().and_then(|[a, b]| self.push([a, b, a])),
            Verb::Drop => self.pop().map(|[_]| ()),
            Verb::Rot => self.pop().and_then(|[a, b, c]| self.push([b, c, a])),
            Verb::ToBag => self.pop().and_then(|[a]| self.orc.bag.push(a).ok_or(Crash::BagFull)),
            Verb::FromBag => {
                self.orc.bag.pop().ok_or(Crash::BagEmpty).and_then(|[a]| self.push([a]))
            }
            Verb::Math(math) => {
                let [a, b] = self.pop()?;
                self.push([math.apply(a, b, width).ok_or(Crash::DivisionByZero)?])
            }
            Verb::Not => self.pop().and_then(|[a]| self.push([a ^ width.mask()])),
            Verb::Fetch => {
                let [address] = self.pop()?;
                let cell = self.orc.fetch(address).ok_or(Crash::BadAddress(address))?;
                self.push([cell])
            }
            Verb::Store => {
                let [cell, address] = self.pop()?;
                let why = if PAK.contains(&address) { Crash::PakWrite } else { Crash::BadAddress };
                self.orc.memz.set(address, cell).ok_or(why(address))
            }
            Verb::ReadSpleen => {
                let [address] = self.pop()?;
                self.push([*self
                    .orc
                    .spleen
                    .get(address as usize)
                    .ok_or(Crash::BadSpleen(address))?])
            }
            Verb::WriteSpleen => {
                let [cell, address] = self.pop()?;
                let cell = if address as usize == CONFUSION { cell.min(0xff) } else { cell };
                self.orc
                    .spleen
                    .get_mut(address as usize)
                    .map(|held| *held = cell)
                    .ok_or(Crash::BadSpleen(address))
            }
            Verb::SetValue => {
                let [cell, xt] = self.pop()?;
                let Some(Meaning::Kept(Keep::Value, address)) = self.orc.tawka.pak.meaning(xt)
                else {
                    return Err(Crash::NotValue(xt));
                };
                self.orc.spleen[address as usize] = cell;
                Ok(())
            }
            Verb::Here => self.push([self.orc.tawka.pak.code.end()]),
            Verb::Append => {
                let [cell] = self.pop()?;
                Arc::make_mut(&mut self.orc.tawka.pak).append(Slot::Call(cell), self.orc.last_place)
            }
            Verb::Index => {
                let innermost =
                    self.orc.loops.iter().rfind(|round| round.bagged <= self.orc.bag.len());
                self.push([innermost.map_or(0, |round| round.index)])
            }
            Verb::Poll => match self.look() {
                Some(byte) => self.push([byte, width.mask()]),
                None => self.push([0]),
            },
            Verb::Say => self.pop().and_then(|[cell]| self.speak(&[cell as u8])),
            Verb::SayHex => {
                self.pop().and_then(|[cell]| self.speak(format!("{cell:x} ").as_bytes()))
            }
            Verb::Recite => self.recite(),
            Verb::Checksum => self.checksum(width),
            Verb::Execute | Verb::Loop | Verb::Hear => Ok(()),
        }
    }

    /// A stretch of memz or the pak. A gap follows each, which bounds the work.
    fn cells(&mut self, start: Cell, count: Cell) -> Result<Vec<Cell>, Crash> {
        let read = |address| {
            self.tally.effort += 1;
            self.orc.fetch(address).ok_or(Crash::BadAddress(address))
        };
        (0..count).map(|offset| start.wrapping_add(offset)).map(read).collect()
    }

    fn recite(&mut self) -> Result<(), Crash> {
        let [start, end] = self.pop()?;
        let rows: Vec<_> =
            self.cells(start, end.saturating_sub(start))?.chunks(8).map(hex).collect();
        self.answer(if rows.is_empty() {
            "\\ \\ ".into()
        } else {
            format!("\\ {} \\ ", rows.join("\n"))
        });
        Ok(())
    }

    fn checksum(&mut self, width: Width) -> Result<(), Crash> {
        let [start, count] = self.pop()?;
        let bytes = |cell: Cell| cell.to_le_bytes().into_iter().take(width.digits() / 2);
        let sum = adler2::adler32_slice(
            &self.cells(start, count)?.into_iter().flat_map(bytes).collect::<Vec<_>>(),
        );
        match width {
            Width::Bits16 => self.push([sum & 0xffff, sum >> 16]),
            Width::Bits32 => self.push([sum]),
        }
    }
}
