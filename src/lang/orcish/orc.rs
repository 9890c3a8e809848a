//! One Orc: everything that he holds, and where he has got to.

use std::sync::Arc;

use super::cell::tells_of_comments;
use super::ear::Ear;
use super::lines::TextQueue;
use super::pak::THINK;
use super::werd::{Core, Primitive, core_at};
use super::{
    CONFUSION, Cell, Chaz, Entry, GAB, Memz, Mode, OrcSetup, SPLEEN, Slot, Stack, Talk, Tawka,
    Transcript, Width,
};
use crate::machine::{Log, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mood {
    /// There is nothing to hear.
    Idle,
    Listening,
    /// Executing compiled cells.
    Working,
    /// In the middle of a definition, grunt or think.
    Compiling,
    /// Waiting for a byte on the eye port.
    Waiting,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum NextStep {
    Listening,
    /// About to execute the cell at this address.
    Cell(Cell),
    /// About to execute an XT that is in no cell (a round of `l`, or an `H` that had to wait), and
    /// then return.
    Xt {
        xt: Cell,
        then: Cell,
    },
}

/// An `l` loop in progress.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct CountedLoop {
    pub xt: Cell,
    pub index: Cell,
    pub count: Cell,
    /// Where to go when it is over.
    pub(super) then: Cell,
    /// How full the bag was at the start. A body that drops its return address leaves the loop
    /// behind.
    pub(super) bag_len: usize,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Orc {
    pub name: Arc<str>,
    pub sak: Stack,
    pub bag: Stack,
    pub memz: Memz,
    pub spleen: [Cell; SPLEEN],
    /// The values of the `%` werdz that came after the spleen was full.
    pub(super) extra_values: Vec<Cell>,
    /// His width, his pak and what he is compiling.
    pub tawka: Tawka,
    /// The outermost first.
    pub loops: Vec<CountedLoop>,
    /// The last token heard, understood or not; `\` for a comment.
    pub last_token: Option<Chaz>,
    pub crashes: u64,
    pub transcript: Transcript,
    /// Whether he is cut off from the level's input.
    pub blind: bool,
    /// Whether he is cut off from the level's output.
    pub mute: bool,
    /// The start of all that he has replied, on any port.
    pub(super) replies: Log<u8>,
    pub(super) next_step: NextStep,
    pub(super) last_place: Option<Span>,
    pub(super) gab: Cell,
    /// The chaz in the player's comments that he has heard.
    pub(super) comments_heard: usize,
    /// What that was when he last read the gab.
    pub(super) comments_read: usize,
    pub(super) ear: Ear,
    /// What is said on port 0: the player's text and the level's.
    pub(super) script: TextQueue,
    /// What is typed at his console has an ear of its own, so that it never cuts into a token on a
    /// line.
    pub(super) console_ear: Ear,
    pub(super) console: TextQueue,
    /// Whether the last token came from the console.
    pub(super) typed: bool,
    /// Whether his transcript has yet to show the sak after the last typed line.
    pub(super) owes_sak: bool,
}

impl Orc {
    pub(super) fn new(setup: &OrcSetup, width: Width) -> Self {
        Self {
            name: setup.name.as_str().into(),
            sak: Stack::new(setup.sak),
            bag: Stack::new(setup.bag),
            memz: Memz::default(),
            spleen: [0; SPLEEN],
            extra_values: Vec::new(),
            tawka: Tawka::new(width),
            loops: Vec::new(),
            last_token: None,
            crashes: 0,
            transcript: Transcript::default(),
            blind: setup.blind,
            mute: setup.mute,
            replies: Log::default(),
            next_step: NextStep::Listening,
            last_place: None,
            gab: GAB.start,
            comments_heard: 0,
            comments_read: 0,
            ear: Ear::default(),
            script: TextQueue::default(),
            console_ear: Ear::default(),
            console: TextQueue::default(),
            typed: false,
            owes_sak: false,
        }
    }

    pub fn confusion(&self) -> u8 {
        self.spleen[CONFUSION] as u8
    }

    /// The port that his [`EAR`](super::EAR), [`EYE`](super::EYE) or [`TUNG`](super::TUNG) is
    /// turned to. Any beyond ff counts as ff, which never has a line.
    pub fn port(&self, organ: usize) -> u8 {
        self.spleen[organ].min(u8::MAX.into()) as u8
    }

    /// What a `%` werd holds. Its `address` may be past the end of the spleen.
    pub(super) fn value(&self, address: Cell) -> Cell {
        match (address as usize).checked_sub(SPLEEN) {
            Some(extra) => self.extra_values[extra],
            None => self.spleen[address as usize],
        }
    }

    pub(super) fn set_value(&mut self, address: Cell, cell: Cell) {
        match (address as usize).checked_sub(SPLEEN) {
            Some(extra) if extra == self.extra_values.len() => self.extra_values.push(cell),
            Some(extra) => self.extra_values[extra] = cell,
            None => self.spleen[address as usize] = cell,
        }
    }

    /// What `@` reads.
    pub fn read(&self, address: Cell) -> Option<Cell> {
        self.memz.get(address).or_else(|| self.tawka.pak.read(address))
    }

    /// Reads for a running werd. Comments that are read are data, and count towards the size.
    pub(super) fn fetch(&mut self, address: Cell) -> Option<Cell> {
        if tells_of_comments(address) {
            self.comments_read = self.comments_heard;
        }
        self.read(address)
    }

    /// The address of the compiled cell that he executes next.
    pub fn address(&self) -> Option<Cell> {
        match self.next_step {
            NextStep::Cell(address) => Some(address),
            _ => None,
        }
    }

    /// Whether he has heard the start of a comment and not its end.
    pub fn is_in_comment(&self) -> bool {
        self.ear.is_in_comment() || self.console_ear.is_in_comment()
    }

    /// The place of what he does next. Inside a werd whose text is not on show, it is the token
    /// that set him off.
    pub(super) fn place(&self) -> Option<Span> {
        let compiled = |address| {
            let code = self.tawka.code_at(address);
            *code.places.get(code.index(address))?
        };
        match self.next_step {
            NextStep::Listening => {
                self.ear.place().filter(|_| self.ear.is_ready() && !self.is_console_next())
            }
            NextStep::Cell(address) => compiled(address).or(self.last_place),
            NextStep::Xt { then, .. } => {
                let back = self
                    .loops
                    .last()
                    .filter(|_| then == super::pak::RETURN_TO_LOOP)
                    .map_or(then, |round| round.then);
                compiled(back.wrapping_sub(1)).or(self.last_place)
            }
        }
    }

    /// The console is heard whatever port the ear is on, but waits its turn behind the script.
    pub(super) fn is_console_next(&self) -> bool {
        self.console_ear.is_ready() && !(self.ear.is_ready() && self.port(super::EAR) == 0)
    }

    /// Notes the sak once a typed line is done, unless that leaves a body or comment open.
    pub(super) fn show_sak_after_line(&mut self, turn: u64) {
        if !self.console.is_done() || self.console_ear.is_ready() {
            return;
        }
        self.owes_sak = false;
        if self.tawka.mode == Mode::Interpreting && !self.console_ear.is_in_comment() {
            self.transcript.push(Entry { turn, port: 0, talk: Talk::Sak(self.sak[..].into()) });
        }
    }

    #[inline]
    pub(super) fn needs_eye(&self) -> bool {
        let xt = match self.next_step {
            NextStep::Listening => return false,
            NextStep::Xt { xt, .. } => xt,
            NextStep::Cell(address) => match self.tawka.code_at(address).slot(address) {
                Some(Slot::Call(xt)) => xt,
                _ => return false,
            },
        };
        matches!(core_at(xt), Some((_, Core::Primitive(Primitive::Hear), _)))
    }

    /// Moves on to the cell at `address`. Reaching the end of a think takes no turn.
    pub(super) fn go(&mut self, address: Cell) {
        if address >= THINK.start && address >= self.tawka.think.end() {
            self.stop();
        } else {
            self.next_step = NextStep::Cell(address);
        }
    }

    pub(super) fn stop(&mut self) {
        self.next_step = NextStep::Listening;
        self.loops.clear();
    }

    /// Drops all work in hand, as a crash does.
    pub(super) fn reset(&mut self) {
        self.sak.len = 0;
        self.bag.len = 0;
        self.tawka.abandon_compiling();
        self.stop();
    }

    pub(super) fn weight(&self) -> usize {
        let heard = self.ear.weight()
            + self.console_ear.weight()
            + self.script.weight()
            + self.console.weight();
        let compiled = self.tawka.pak.weight()
            + self.tawka.think.weight()
            + size_of_val(&self.tawka.openers[..]);
        let said = self.transcript.weight() + self.replies.weight();
        size_of::<Self>()
            + self.memz.weight()
            + size_of_val(&self.loops[..])
            + heard
            + compiled
            + said
    }
}
