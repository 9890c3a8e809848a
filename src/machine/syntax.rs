//! What a language tells the editor about a text, which need not parse.

/// A class of source text, coloured alike in every language.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Token {
    Comment,
    Number,
    /// Starts a routine, task or definition, or names a place to jump to.
    Definition,
    /// Steers: branches, loops, jumps, steps.
    Control,
    /// Does something to the world.
    Action,
    /// Reads, writes or sends.
    Channel,
    Operator,
    Name,
    /// Has no effect.
    Ignored,
}

/// A short label for the gutter, beside the line that holds `offset`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Note {
    pub offset: usize,
    pub text: String,
}
