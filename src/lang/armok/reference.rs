//! The quick reference to Armok.

use crate::lang::Instruction;
use crate::lang::instruction::instructions;
use crate::machine::Token;

pub const INSTRUCTIONS: &[Instruction] = instructions! {
    "tasks": {
        "+", "+", "free", "starts a dwarf on tile 1";
        ">", ">", "1 turn", "steps right; solid wall kills him";
        "<", "<", "1 turn", "steps left; tile 0 is magma";
        "m", "m", "1 turn", "takes a rock from the tile on his right";
        "d", "d", "1 turn", "drops a rock on the tile on his left";
        "w", "w", "1 turn", "works the workshop here, or builds one";
        "*N", "*2", "as written out", "repeats the task just before it";
        "( )*N", "()*2", "as written out", "repeats a group";
    }
    "the-trader": {
        "trader", "w", "1 rock", "sells his rocks, or gives him the next input";
    }
    "the-manager": {
        "-", "-", "free", "starts a routine that has no dwarf";
        "manager", "w", "2 rocks", "calls the routine numbered by the pile here";
    }
    "the-appraiser": {
        "appraiser", "w", "3 rocks", "dumps a rock if he holds more than the pile";
    }
    "deep-rules": {
        "jail", "w", "4 rocks", "locks him in, or frees the prisoner";
        "mayor", "w", "5 rocks", "calls a routine when a dwarf steps on the tile";
        "lever", "w", "6 rocks", "floods the fortress";
        "nursery", "w", "7 rocks", "raises a dwarf on the pile's routine";
    }
};

pub fn name(text: &str, class: Token) -> Option<String> {
    match class {
        Token::Comment | Token::Ignored => None,
        Token::Number => Some("*N".into()),
        Token::Operator => Some("( )*N".into()),
        _ => Some(text.to_ascii_lowercase()),
    }
}
