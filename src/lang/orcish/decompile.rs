//! Self-report: compiled cells turned back into Orcish.

use super::pak::{Code, Meaning, THINK};
use super::{Cell, DataKind, Orc, Pak, Slot};

/// How many of the grunts that a body calls are written out ahead of it. Any more go by address.
const MAX_GRUNTS: usize = 16;

/// One token of a decompiled body, with the address of its cell. `t` and `(` have no cell.
pub type Spelled = (String, Option<Cell>);

/// A taught werd or grunt as the pak panel shows it.
#[derive(Clone, Debug, PartialEq)]
pub struct Listing {
    pub xt: Cell,
    /// The whole definition, from its `:` or `|` on. Compare addresses with [`Orc::address`] to
    /// mark where he is.
    pub tokens: Vec<Spelled>,
}

impl std::fmt::Display for Listing {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(
            &self.tokens.iter().map(|(token, _)| token.as_str()).collect::<Vec<_>>().join(" "),
        )
    }
}

/// How many `t` and `(` stood just before a cell.
#[derive(Clone, Copy, Default)]
struct Joins {
    thens: isize,
    loops: usize,
}

impl Pak {
    /// What compiles to this cell.
    pub(super) fn spell(&self, slot: Slot) -> String {
        let name = |xt| self.meaning(xt).and(self.name_of(xt));
        match slot {
            Slot::Call(xt) => {
                name(xt).map_or_else(|| format!("` {xt:x} ` ,"), |name| name.to_string())
            }
            Slot::Tick(xt) => {
                name(xt).map_or_else(|| format!("{xt:x}"), |name| format!("' {name}"))
            }
            Slot::Numba(cell) => format!("{cell:x}"),
            Slot::If(_) => "i".into(),
            Slot::Else(_) => "E".into(),
            Slot::Repeat(_) => ")".into(),
            Slot::Exit => ";".into(),
            Slot::Head | Slot::End => ":".into(),
        }
    }

    /// Where a `t` or `(` stood can be told from the branches that lead there.
    fn decompile(&self, code: &Code, cells: std::ops::Range<Cell>) -> Vec<Spelled> {
        let slots = || cells.clone().filter_map(|address| Some((address, code.slot(address)?)));
        let mut joins = vec![Joins::default(); cells.len() + 1];
        for (address, slot) in slots() {
            let (Slot::If(target) | Slot::Else(target) | Slot::Repeat(target)) = slot else {
                continue;
            };
            if let Some(Joins { thens, loops }) =
                joins.get_mut(target.wrapping_sub(cells.start) as usize)
            {
                if matches!(slot, Slot::Repeat(_)) { *loops += 1 } else { *thens += 1 }
            }
            // The `i` of an `E` leads to just after it, and has no `t` of its own.
            joins[(address + 1 - cells.start) as usize].thens -=
                isize::from(matches!(slot, Slot::Else(_)));
        }
        let marks = |mark: &str, count| std::iter::repeat_n((mark.to_string(), None), count);
        let mut tokens = Vec::new();
        for ((address, slot), &Joins { thens, loops }) in slots().zip(&joins) {
            tokens.extend(marks("t", thens.max(0) as usize).chain(marks("(", loops)));
            tokens.push((self.spell(slot), Some(address)));
        }
        // The end of a definition closes every `i` by itself; only a think needs its last `t`.
        if code.start == THINK.start {
            tokens.extend(marks("t", joins[cells.len()].thens.max(0) as usize));
        }
        tokens
    }

    fn is_grunt(&self, xt: Cell) -> bool {
        self.meaning(xt) == Some(Meaning::Body) && self.name_of(xt).is_none()
    }
}

impl Orc {
    /// Everything he was taught, oldest first.
    pub fn listings(&self) -> impl Iterator<Item = Listing> {
        self.tawka.pak.werdz.iter().map(|werd| self.listing(werd.xt))
    }

    /// The think that he is running or compiling, if any.
    pub fn thought(&self) -> Option<Listing> {
        let think = &*self.tawka.think;
        let returns = self.loops.iter().map(|round| round.then);
        let mut addresses = self.bag.iter().copied().chain(returns).chain(self.address());
        let running = self.address().is_some()
            && addresses.any(|address| (think.start..=think.end()).contains(&address));
        (running || self.tawka.mode == super::Mode::Thinking).then(|| Listing {
            xt: think.start,
            tokens: self.tawka.pak.decompile(think, think.start..think.end()),
        })
    }

    pub fn listing(&self, xt: Cell) -> Listing {
        let pak = &self.tawka.pak;
        let name = pak.name_of(xt);
        let tokens = match pak.meaning(xt) {
            Some(Meaning::Body) => {
                let (open, close) =
                    name.map_or(("|".into(), "|"), |name| (format!(": {name}"), ":"));
                let body = pak.body(xt);
                let close = (close.into(), Some(body.end));
                [(open, Some(xt))]
                    .into_iter()
                    .chain(pak.decompile(&pak.code, body))
                    .chain([close])
                    .collect()
            }
            Some(Meaning::Data(kind, held)) => {
                let cell = match kind {
                    DataKind::Constant => held,
                    DataKind::Value => self.value(held),
                    DataKind::Variable => self.memz.get(held).unwrap_or_default(),
                };
                vec![(format!("{cell:x}"), None), (name.unwrap_or_default().to_string(), Some(xt))]
            }
            _ => vec![(format!("{:x}", pak.read(xt).unwrap_or_default()), Some(xt))],
        };
        Listing { xt, tokens }
    }

    /// What `?` says of an XT, without the comment around it.
    pub fn report(&self, xt: Cell) -> String {
        self.report_with_grunts(xt, false, &mut { MAX_GRUNTS })
    }

    /// A grunt that the body calls would have another address in another Orc, so it is taught first
    /// and its XT left on the sak for the body to take. With `keep_xt`, the text leaves this body's
    /// own XT there in turn.
    fn report_with_grunts(&self, xt: Cell, keep_xt: bool, grunts: &mut usize) -> String {
        let pak = &self.tawka.pak;
        let mut listing = self.listing(xt);
        let mut text = String::new();
        for (token, address) in listing.tokens.iter_mut().rev() {
            let Some(Slot::Call(callee)) = address.and_then(|address| pak.code.slot(address))
            else {
                continue;
            };
            if callee == xt && pak.is_grunt(xt) {
                // `h` counts on from the head, one for each cell so far.
                *token = format!("` h ` {:x} ` - ` ,", address.unwrap_or(xt) - xt);
            } else if callee < xt && pak.is_grunt(callee) && *grunts > 0 {
                *grunts -= 1;
                text += &(self.report_with_grunts(callee, true, grunts) + " ");
                *token = if keep_xt { "` s ` ," } else { "` ," }.into();
            }
        }
        format!("{text}{}{listing}", if keep_xt { "h " } else { "" })
    }

    /// For a crash in compiled cells: `` at `/` in `av` ``.
    pub(super) fn crash_site(&self) -> Option<String> {
        let pak = &self.tawka.pak;
        let address = self.address()?;
        let slot = self.tawka.code_at(address).slot(address).filter(|&slot| slot != Slot::End);
        let at = slot.map(|slot| format!(" at `{}`", pak.spell(slot))).unwrap_or_default();
        let werd = pak
            .werdz
            .iter()
            .rfind(|werd| werd.xt < address && pak.meaning(werd.xt) == Some(Meaning::Body));
        Some(match werd.filter(|_| address < THINK.start).map(|werd| werd.name) {
            Some(Some(name)) => format!("{at} in `{name}`"),
            Some(None) => format!("{at} in a grunt"),
            None => at,
        })
    }
}
