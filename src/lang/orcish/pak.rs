//! The pak: compiled bodies, and the names of all that an Orc was taught.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Width;
use super::quick::{Quick, quicken};
use super::werd::{Core, Verb, core_at, core_xt};
use super::{Cell, Chaz, Crash, Keep, VALUES, VARIABLES};
use crate::machine::Span;

/// All that `@` can read of the pak.
pub const PAK: Range<Cell> = 0x8000..0xc000;
/// The XT of the first werd that defined itself. They live apart, so that one can be made in the middle of a body.
const KEPT_START: Cell = 0xb000;
/// Where a think is compiled, out of the reach of `@`.
pub const THINK: Range<Cell> = 0xc000..0xd000;
/// What the first cell of every body reads as.
const HEAD: Cell = 0xbff0;
/// The return address that leads back to listening.
pub const LISTEN: Cell = 0xbfff;
/// The return address that leads to the next round of an `l` loop.
pub const AGAIN: Cell = 0xbffe;

/// One compiled cell. Branches hold the address they go to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    Head,
    /// An XT, or whatever `,` appended.
    Call(Cell),
    Numba(Cell),
    Tick(Cell),
    If(Cell),
    Else(Cell),
    Repeat(Cell),
    Exit,
    End,
}

/// Compiled cells at consecutive addresses.
#[derive(Clone, Debug, PartialEq)]
pub struct Code {
    pub(super) start: Cell,
    pub(super) slots: Vec<Slot>,
    pub(super) places: Vec<Option<Span>>,
    pub(super) quick: Vec<Quick>,
}

impl Code {
    pub(super) fn new(start: Cell) -> Self {
        Self { start, slots: Vec::new(), places: Vec::new(), quick: Vec::new() }
    }

    /// The next free address.
    pub fn end(&self) -> Cell {
        self.start + self.slots.len() as Cell
    }

    pub(super) fn index(&self, address: Cell) -> usize {
        address.wrapping_sub(self.start) as usize
    }

    pub fn slot(&self, address: Cell) -> Option<Slot> {
        self.slots.get(self.index(address)).copied()
    }

    pub(super) fn push(&mut self, slot: Slot, place: Option<Span>) {
        self.slots.push(slot);
        self.places.push(place);
        self.quick.push(Quick::Slow);
    }

    /// Aims the branch at `address` at the next free address.
    pub(super) fn land(&mut self, address: Cell) {
        let (index, end) = (self.index(address), self.end());
        if let Some(Slot::If(target) | Slot::Else(target)) = self.slots.get_mut(index) {
            *target = end;
        }
    }

    pub(super) fn weight(&self) -> usize {
        size_of_val(&self.slots[..]) + size_of_val(&self.places[..]) + size_of_val(&self.quick[..])
    }
}

/// What an XT does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Verb(Verb),
    Body,
    /// With the constant, or the address of the value or variable.
    Kept(Keep, Cell),
}

/// A definition, a grunt, or a werd that defined itself.
#[derive(Clone, Debug, PartialEq)]
pub struct Werd {
    /// `None` for a grunt.
    pub name: Option<Chaz>,
    pub xt: Cell,
    /// The next free address when it was taught.
    here: Cell,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Pak {
    pub code: Code,
    /// In the order taught.
    pub werdz: Vec<Werd>,
    by_name: BTreeMap<Chaz, usize>,
    by_xt: BTreeMap<Cell, usize>,
    kept: Vec<(Keep, Cell)>,
}

impl Pak {
    pub(super) fn new() -> Self {
        let (by_name, by_xt) = Default::default();
        Self { code: Code::new(PAK.start), werdz: Vec::new(), by_name, by_xt, kept: Vec::new() }
    }

    /// The XT of a core or taught werd.
    pub fn find(&self, name: &[u8]) -> Option<Cell> {
        core_xt(name).or_else(|| Some(self.werdz[*self.by_name.get(&Chaz::new(name))?].xt))
    }

    pub fn name_of(&self, xt: Cell) -> Option<Chaz> {
        match core_at(xt) {
            Some((name, ..)) => Some(Chaz::new(name.as_bytes())),
            None => self.werdz[*self.by_xt.get(&xt)?].name,
        }
    }

    /// `None` if it cannot be executed.
    pub fn meaning(&self, xt: Cell) -> Option<Meaning> {
        match core_at(xt) {
            Some(&(_, Core::Verb(verb), _)) => Some(Meaning::Verb(verb)),
            _ if self.code.slot(xt) == Some(Slot::Head) => Some(Meaning::Body),
            _ => self
                .kept
                .get(xt.wrapping_sub(KEPT_START) as usize)
                .map(|&(keep, cell)| Meaning::Kept(keep, cell)),
        }
    }

    /// What `@` reads; `None` outside [`PAK`].
    pub fn read(&self, address: Cell) -> Option<Cell> {
        let cell = match self.code.slot(address) {
            Some(Slot::Head) => Some(HEAD),
            Some(Slot::Call(cell) | Slot::Numba(cell) | Slot::Tick(cell)) => Some(cell),
            Some(Slot::If(target) | Slot::Else(target) | Slot::Repeat(target)) => Some(target),
            Some(Slot::Exit) => core_xt(b";"),
            Some(Slot::End) => None,
            None => match self.meaning(address) {
                Some(Meaning::Kept(_, cell)) => Some(cell),
                _ => core_at(address).map(|(name, ..)| {
                    name.bytes().fold(0, |cell, cha| cell << 8 | Cell::from(cha))
                }),
            },
        };
        PAK.contains(&address).then(|| cell.unwrap_or(0))
    }

    /// The addresses of the cells after the head at `xt`, short of the end mark.
    pub fn body(&self, xt: Cell) -> Range<Cell> {
        let slots = self.code.slots.get(self.code.index(xt + 1)..).unwrap_or_default();
        xt + 1..xt + 1 + slots.iter().take_while(|&&slot| slot != Slot::End).count() as Cell
    }

    /// One cell is always held back, so that an open body can be ended.
    pub(super) fn append(&mut self, slot: Slot, place: Option<Span>) -> Result<(), Crash> {
        if self.code.end() + 1 >= KEPT_START {
            return Err(Crash::PakFull);
        }
        self.code.push(slot, place);
        Ok(())
    }

    fn enrol(&mut self, name: Option<Chaz>, xt: Cell, here: Cell) {
        self.by_name.extend(name.map(|name| (name, self.werdz.len())));
        self.by_xt.insert(xt, self.werdz.len());
        self.werdz.push(Werd { name, xt, here });
    }

    /// Starts a body, and returns its XT.
    pub(super) fn open(&mut self, name: Option<Chaz>, place: Option<Span>) -> Result<Cell, Crash> {
        let xt = self.code.end();
        self.append(Slot::Head, place)?;
        self.enrol(name, xt, xt);
        Ok(xt)
    }

    pub(super) fn close(&mut self, xt: Cell, place: Option<Span>, width: Width) {
        self.code.push(Slot::End, place);
        // Forgetting a werd that was made in the middle of this body must not cut the body in two.
        for werd in self.werdz.iter_mut().rev().take_while(|werd| werd.xt != xt) {
            werd.here = self.code.end();
        }
        self.quicken(xt, width);
    }

    fn quicken(&mut self, xt: Cell, width: Width) {
        let body = self.body(xt);
        let cells = self.code.index(body.start)..self.code.index(body.end);
        let quick = quicken(&self.code, cells.clone(), self, width);
        self.code.quick[cells].copy_from_slice(&quick);
    }

    /// Makes a werd that defines itself, and returns the constant or the address where `cell` belongs.
    pub(super) fn keep(&mut self, name: Chaz, keep: Keep, cell: Cell) -> Cell {
        let earlier = self.kept.iter().filter(|kept| kept.0 == keep).count();
        let held = match keep {
            Keep::Constant => cell,
            Keep::Value => VALUES.start + earlier as Cell,
            // There are fewer such names than cells.
            Keep::Variable => VARIABLES.start + earlier as Cell,
        };
        self.enrol(Some(name), KEPT_START + self.kept.len() as Cell, self.code.end());
        self.kept.push((keep, held));
        held
    }

    /// Forgets a taught werd and all after it. No body may be open.
    pub(super) fn forget(&mut self, xt: Cell, width: Width) {
        let Some(&first) = self.by_xt.get(&xt) else { return };
        let len = self.code.index(self.werdz[first].here);
        for werd in self.werdz.drain(first..) {
            self.by_xt.remove(&werd.xt);
            werd.name.and_then(|name| self.by_name.remove(&name));
            self.kept.truncate(werd.xt.wrapping_sub(KEPT_START) as usize);
        }
        self.code.slots.truncate(len);
        self.code.places.truncate(len);
        self.code.quick.truncate(len);
        // The last body may have had a constant worked into it that is now gone.
        if let Some((&last, _)) =
            self.by_xt.range(..KEPT_START).next_back().filter(|_| xt >= KEPT_START)
        {
            self.quicken(last, width);
        }
    }

    pub(super) fn weight(&self) -> usize {
        self.code.weight() + 3 * size_of_val(&self.werdz[..])
    }
}
