//! What holds of every language.

mod pasted;
mod reference;
