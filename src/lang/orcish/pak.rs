//! The pak: compiled bodies, and the names of all that an Orc was taught.

use std::collections::BTreeMap;
use std::ops::Range;

use super::Width;
use super::fused::{FusedOp, fuse};
use super::werd::{Core, Primitive, core_at, core_xt};
use super::{Cell, Chaz, Crash, DataKind, VALUES, VARIABLES};
use crate::machine::{Span, push_with_room};

/// All that `@` can read of the pak.
pub const PAK: Range<Cell> = 0x8000..0xc000;
/// The XT of the first werd that defined itself. They live apart, so that one can be made in the
/// middle of a body.
const DATA_START: Cell = 0xb000;
/// Where a think is compiled, out of the reach of `@`.
pub const THINK: Range<Cell> = 0xc000..0xd000;
/// What the first cell of every body reads as.
const HEAD: Cell = 0xbff0;
/// The return address that leads back to listening.
pub const RETURN_TO_LISTENING: Cell = 0xbfff;
/// The return address that leads to the next round of an `l` loop.
pub const RETURN_TO_LOOP: Cell = 0xbffe;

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
    pub(super) fused: Vec<FusedOp>,
}

impl Code {
    pub(super) fn new(start: Cell) -> Self {
        Self { start, slots: Vec::new(), places: Vec::new(), fused: Vec::new() }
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
        push_with_room(&mut self.slots, slot);
        push_with_room(&mut self.places, place);
        push_with_room(&mut self.fused, FusedOp::Slow);
    }

    /// Aims the branch at `address` at the next free address.
    pub(super) fn resolve_branch(&mut self, address: Cell) {
        let index = self.index(address);
        let end = self.end();
        if let Some(Slot::If(target) | Slot::Else(target)) = self.slots.get_mut(index) {
            *target = end;
        }
    }

    pub(super) fn weight(&self) -> usize {
        size_of_val(&self.slots[..]) + size_of_val(&self.places[..]) + size_of_val(&self.fused[..])
    }
}

/// What an XT does.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    Primitive(Primitive),
    Body,
    /// With the constant, or the address of the value or variable.
    Data(DataKind, Cell),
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
    /// Every taught name has two chaz, kept here as one number.
    by_name: BTreeMap<u16, usize>,
    by_xt: BTreeMap<Cell, usize>,
    data: Vec<(DataKind, Cell)>,
}

fn name_key(name: &[u8]) -> Option<u16> {
    name.try_into().ok().map(u16::from_be_bytes)
}

impl Pak {
    pub(super) fn new() -> Self {
        Self {
            code: Code::new(PAK.start),
            werdz: Vec::new(),
            by_name: BTreeMap::new(),
            by_xt: BTreeMap::new(),
            data: Vec::new(),
        }
    }

    /// The XT of a core or taught werd.
    #[inline]
    pub fn find(&self, name: &[u8]) -> Option<Cell> {
        core_xt(name).or_else(|| Some(self.werdz[*self.by_name.get(&name_key(name)?)?].xt))
    }

    pub fn name_of(&self, xt: Cell) -> Option<Chaz> {
        match core_at(xt) {
            Some((name, ..)) => Some(Chaz::new(name.as_bytes())),
            None => self.werdz[*self.by_xt.get(&xt)?].name,
        }
    }

    /// `None` if it cannot be executed.
    #[inline]
    pub fn meaning(&self, xt: Cell) -> Option<Meaning> {
        match core_at(xt) {
            Some(&(_, Core::Primitive(primitive), _)) => Some(Meaning::Primitive(primitive)),
            _ if self.code.slot(xt) == Some(Slot::Head) => Some(Meaning::Body),
            _ => self
                .data
                .get(xt.wrapping_sub(DATA_START) as usize)
                .map(|&(kind, cell)| Meaning::Data(kind, cell)),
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
                Some(Meaning::Data(_, cell)) => Some(cell),
                _ => core_at(address).map(|(name, ..)| {
                    name.bytes().fold(0, |cell, cha| cell << u8::BITS | Cell::from(cha))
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
        if self.code.end() + 1 >= DATA_START {
            return Err(Crash::PakFull);
        }
        self.code.push(slot, place);
        Ok(())
    }

    fn register(&mut self, name: Option<Chaz>, xt: Cell, here: Cell) {
        self.by_name
            .extend(name.and_then(|name| name_key(&name)).map(|key| (key, self.werdz.len())));
        self.by_xt.insert(xt, self.werdz.len());
        self.werdz.push(Werd { name, xt, here });
    }

    /// Starts a body, and returns its XT.
    pub(super) fn open(&mut self, name: Option<Chaz>, place: Option<Span>) -> Result<Cell, Crash> {
        let xt = self.code.end();
        self.append(Slot::Head, place)?;
        self.register(name, xt, xt);
        Ok(xt)
    }

    pub(super) fn close(&mut self, xt: Cell, place: Option<Span>, width: Width) {
        self.code.push(Slot::End, place);
        // Forgetting a werd that was made in the middle of this body must not cut the body in two.
        for werd in self.werdz.iter_mut().rev().take_while(|werd| werd.xt != xt) {
            werd.here = self.code.end();
        }
        self.fuse(xt, width);
    }

    fn fuse(&mut self, xt: Cell, width: Width) {
        let body = self.body(xt);
        let cells = self.code.index(body.start)..self.code.index(body.end);
        let fused = fuse(&self.code, cells.clone(), self, width);
        self.code.fused[cells].copy_from_slice(&fused);
    }

    /// Makes a werd that defines itself, and returns the constant or the address where `cell`
    /// belongs.
    pub(super) fn define_data(&mut self, name: Chaz, kind: DataKind, cell: Cell) -> Cell {
        let earlier = self.data.iter().filter(|&&(earlier, _)| earlier == kind).count();
        let held = match kind {
            DataKind::Constant => cell,
            DataKind::Value => VALUES.start + earlier as Cell,
            // There are fewer such names than cells.
            DataKind::Variable => VARIABLES.start + earlier as Cell,
        };
        self.register(Some(name), DATA_START + self.data.len() as Cell, self.code.end());
        self.data.push((kind, held));
        held
    }

    /// Forgets a taught werd and all after it. No body may be open.
    pub(super) fn forget(&mut self, xt: Cell, width: Width) {
        let Some(&first) = self.by_xt.get(&xt) else { return };
        let len = self.code.index(self.werdz[first].here);
        for werd in self.werdz.drain(first..) {
            self.by_xt.remove(&werd.xt);
            werd.name.and_then(|name| self.by_name.remove(&name_key(&name)?));
            self.data.truncate(werd.xt.wrapping_sub(DATA_START) as usize);
        }
        self.code.slots.truncate(len);
        self.code.places.truncate(len);
        self.code.fused.truncate(len);
        // The last body may have had a constant worked into it that is now gone.
        if let Some((&last, _)) =
            self.by_xt.range(..DATA_START).next_back().filter(|_| xt >= DATA_START)
        {
            self.fuse(last, width);
        }
    }

    pub(super) fn weight(&self) -> usize {
        // Each werd is in the list and in both maps.
        self.code.weight() + 3 * size_of_val(&self.werdz[..])
    }
}
