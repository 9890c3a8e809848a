//! The werdz that every Orc is born knowing, and the rules for naming new ones.

use super::cell::BITS_IN_DIGIT;
use super::{Cell, Width};

/// The XT of the first core werd. They fill the top of the pak, in the order of [`CORE`].
pub const CORE_START: Cell = 0xbf00;
/// The chaz in the name of every werd that is not a core werd.
pub const NAME_LEN: usize = 2;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Math {
    Add,
    Subtract,
    Multiply,
    Divide,
    Remainder,
    Equal,
    Less,
    Greater,
    Unequal,
    AtMost,
    AtLeast,
    ShiftLeft,
    ShiftRight,
    And,
    Or,
    Xor,
}

impl Math {
    /// `None` for a division by zero.
    #[inline(always)]
    pub fn apply(self, a: Cell, b: Cell, width: Width) -> Option<Cell> {
        let truth = |holds: bool| Cell::from(holds).wrapping_neg();
        let left = width.signed(a);
        let right = width.signed(b);
        let result = match self {
            Self::Add => a.wrapping_add(b),
            Self::Subtract => a.wrapping_sub(b),
            Self::Multiply => a.wrapping_mul(b),
            Self::Divide | Self::Remainder if b == 0 => return None,
            Self::Divide => left.wrapping_div(right) as Cell,
            Self::Remainder => left.wrapping_rem(right) as Cell,
            Self::Equal => truth(a == b),
            Self::Less => truth(left < right),
            Self::Greater => truth(left > right),
            Self::Unequal => truth(a != b),
            Self::AtMost => truth(left <= right),
            Self::AtLeast => truth(left >= right),
            Self::ShiftLeft => a.unbounded_shl(b),
            Self::ShiftRight => a.unbounded_shr(b),
            Self::And => a & b,
            Self::Or => a | b,
            Self::Xor => a ^ b,
        };
        Some(result & width.mask())
    }
}

/// A core werd that can be executed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Dup,
    Swap,
    Over,
    Drop,
    Rot,
    ToBag,
    FromBag,
    Math(Math),
    Not,
    Fetch,
    Store,
    ReadSpleen,
    WriteSpleen,
    SetValue,
    Here,
    Append,
    Execute,
    Loop,
    Index,
    Hear,
    Poll,
    Say,
    SayHex,
    Recite,
    Checksum,
}

/// A core werd that steers the compiler or takes a name. It acts when heard, and cannot be
/// executed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Directive {
    Define,
    Grunt,
    Exit,
    Aside,
    Tick,
    If,
    Else,
    Then,
    Begin,
    Repeat,
    Ask,
    Forget,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Core {
    Primitive(Primitive),
    Directive(Directive),
}

const fn math(math: Math) -> Core {
    Core::Primitive(Primitive::Math(math))
}

/// Each core werd's spelling, meaning and help.
pub const CORE: [(&str, Core, &str); 52] = [
    ("D", Core::Primitive(Primitive::Dup), "( a -- a a ) copies the top of the sak."),
    ("s", Core::Primitive(Primitive::Swap), "( a b -- b a ) swaps the top two cells."),
    ("o", Core::Primitive(Primitive::Over), "( a b -- a b a ) copies the second cell to the top."),
    (
        ".",
        Core::Primitive(Primitive::Drop),
        "( a -- ) drops the top cell. It says nothing; Z does.",
    ),
    ("r", Core::Primitive(Primitive::Rot), "( a b c -- b c a ) brings the third cell to the top."),
    (
        "}",
        Core::Primitive(Primitive::ToBag),
        "( a -- ) moves a cell to the bag. In a werd, take it back before the exit.",
    ),
    ("{", Core::Primitive(Primitive::FromBag), "( -- a ) moves the top of the bag to the sak."),
    ("+", math(Math::Add), "( a b -- a+b ) adds, wrapping round."),
    ("-", math(Math::Subtract), "( a b -- a-b ) subtracts, wrapping round."),
    ("*", math(Math::Multiply), "( a b -- a*b ) multiplies, wrapping round."),
    (
        "/",
        math(Math::Divide),
        "( a b -- a/b ) divides, signed and towards zero. Dividing by 0 is a crash.",
    ),
    ("~", math(Math::Remainder), "( a b -- rest ) is the remainder of a/b, with the sign of a."),
    ("=", math(Math::Equal), "( a b -- flag ) is all ones if a equals b, and otherwise 0."),
    (
        "<",
        math(Math::Less),
        "( a b -- flag ) is all ones if a is less than b, signed, and otherwise 0.",
    ),
    (
        ">",
        math(Math::Greater),
        "( a b -- flag ) is all ones if a is more than b, signed, and otherwise 0.",
    ),
    (
        "<>",
        math(Math::Unequal),
        "( a b -- flag ) is all ones if a differs from b, and otherwise 0.",
    ),
    (
        "<=",
        math(Math::AtMost),
        "( a b -- flag ) is all ones if a is at most b, signed, and otherwise 0.",
    ),
    (
        ">=",
        math(Math::AtLeast),
        "( a b -- flag ) is all ones if a is at least b, signed, and otherwise 0.",
    ),
    ("<<", math(Math::ShiftLeft), "( value count -- value ) shifts left."),
    (">>", math(Math::ShiftRight), "( value count -- value ) shifts right, bringing in zeros."),
    ("A", math(Math::And), "( a b -- c ) is bitwise and."),
    ("O", math(Math::Or), "( a b -- c ) is bitwise or."),
    ("N", math(Math::Xor), "( a b -- c ) is bitwise exclusive or."),
    ("^", Core::Primitive(Primitive::Not), "( a -- b ) flips every bit."),
    ("@", Core::Primitive(Primitive::Fetch), "( adr -- value ) reads a cell of memz or the pak."),
    (
        "!",
        Core::Primitive(Primitive::Store),
        "( value adr -- ) writes a cell of memz. 0 to 3ff are yours.",
    ),
    (
        "%",
        Core::Primitive(Primitive::ReadSpleen),
        "( adr -- value ) reads the spleen: 0 confusion, 1 ear, 2 eye, 3 tung.",
    ),
    (
        "Q",
        Core::Primitive(Primitive::WriteSpleen),
        "( value adr -- ) writes the spleen: 0 confusion, 1 ear, 2 eye, 3 tung.",
    ),
    (
        "q",
        Core::Primitive(Primitive::SetValue),
        "( value xt -- ) gives a % werd a new value: 5 ' %v q",
    ),
    (
        "h",
        Core::Primitive(Primitive::Here),
        "( -- adr ) is the next free address in the pak, and so the XT of the next grunt.",
    ),
    (",", Core::Primitive(Primitive::Append), "( value -- ) appends a cell to the pak."),
    ("x", Core::Primitive(Primitive::Execute), "( xt -- ) executes an XT."),
    (
        "l",
        Core::Primitive(Primitive::Loop),
        "( xt count -- ) executes the XT count times. I tells which time it is.",
    ),
    (
        "I",
        Core::Primitive(Primitive::Index),
        "( -- index ) is the index of the innermost l loop, from 0.",
    ),
    (
        "H",
        Core::Primitive(Primitive::Hear),
        "( -- byte ) takes a byte from the eye port, waiting until there is one.",
    ),
    (
        "w",
        Core::Primitive(Primitive::Poll),
        "( -- byte true | 0 ) takes a byte from the eye port if one is there.",
    ),
    ("S", Core::Primitive(Primitive::Say), "( a -- ) says the low byte on the tung port."),
    (
        "Z",
        Core::Primitive(Primitive::SayHex),
        "( a -- ) says a cell in hex, then a space, on the tung port.",
    ),
    (
        "R",
        Core::Primitive(Primitive::Recite),
        "( start end -- ) replies with the cells from start to just before end.",
    ),
    (
        "C",
        Core::Primitive(Primitive::Checksum),
        "( adr count -- sum ) is the Adler-32 of cells; with 16 bits, low then high.",
    ),
    (":", Core::Directive(Directive::Define), "starts a definition, or ends one: `: sq D * ; :`"),
    (
        "|",
        Core::Directive(Directive::Grunt),
        "starts or ends a grunt, a werd with no name: `h | D * ; |` leaves its XT.",
    ),
    (
        ";",
        Core::Directive(Directive::Exit),
        "compiles an exit. It does not end the definition; : does.",
    ),
    (
        "`",
        Core::Directive(Directive::Aside),
        "has the next token interpreted at once, not compiled.",
    ),
    (
        "'",
        Core::Directive(Directive::Tick),
        "( -- xt ) is the XT of the werd named next, for x, l or q.",
    ),
    ("i", Core::Directive(Directive::If), "( flag -- ) is if: on 0 it skips to its E or t."),
    (
        "E",
        Core::Directive(Directive::Else),
        "is else: what follows, up to t, runs if the flag of i was 0.",
    ),
    ("t", Core::Directive(Directive::Then), "is then: it closes an i."),
    ("(", Core::Directive(Directive::Begin), "starts a loop, which runs at least once."),
    (
        ")",
        Core::Directive(Directive::Repeat),
        "( flag -- ) goes back to its ( unless the flag is 0.",
    ),
    (
        "?",
        Core::Directive(Directive::Ask),
        "replies with the definition of the werd, or the grunt's address, named next.",
    ),
    (
        "F",
        Core::Directive(Directive::Forget),
        "forgets the werd named next, and all that was taught after it.",
    ),
];

/// The place in [`CORE`] of each one-cha werd.
const BY_CHA: [Option<u8>; 256] = {
    let mut places = [None; 256];
    let mut index = 0;
    while index < CORE.len() {
        if let [cha] = CORE[index].0.as_bytes() {
            places[*cha as usize] = Some(index as u8);
        }
        index += 1;
    }
    places
};

#[inline]
pub fn core_xt(chaz: &[u8]) -> Option<Cell> {
    let index = match chaz {
        [cha] => BY_CHA[usize::from(*cha)]?.into(),
        &[first @ (b'<' | b'>'), second] => {
            CORE.iter().position(|(name, ..)| name.as_bytes() == [first, second])?
        }
        _ => return None,
    };
    Some(CORE_START + index as Cell)
}

#[inline]
pub fn core_at(xt: Cell) -> Option<&'static (&'static str, Core, &'static str)> {
    CORE.get(xt.wrapping_sub(CORE_START) as usize)
}

pub fn is_numba(cha: u8) -> bool {
    matches!(cha, b'0'..=b'9' | b'a'..=b'f')
}

/// The value of at most a cell's worth of numbaz.
#[inline]
pub fn numba(chaz: &[u8], width: Width) -> Option<Cell> {
    let digit = |&cha: &u8| char::from(cha).to_digit(16).filter(|_| is_numba(cha));
    let fits = (1..=width.digits()).contains(&chaz.len());
    chaz.iter()
        .try_fold(fits.then_some(0)?, |value: Cell, cha| Some(value << BITS_IN_DIGIT | digit(cha)?))
}

/// What a werd that defines itself is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DataKind {
    /// `#`
    Constant,
    /// `%`, in the spleen.
    Value,
    /// `!` or `,`, in memz.
    Variable,
}

impl DataKind {
    pub fn of(chaz: &[u8]) -> Option<Self> {
        let kind = |cha: &u8| match cha {
            b'#' => Some(Self::Constant),
            b'%' => Some(Self::Value),
            b'!' | b',' => Some(Self::Variable),
            _ => None,
        };
        chaz.iter().find_map(kind).filter(|_| chaz.len() == NAME_LEN && !is_numba(chaz[0]))
    }
}
