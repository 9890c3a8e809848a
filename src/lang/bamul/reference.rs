//! The quick reference to BAMUL.

use crate::lang::Instruction;
use crate::lang::instruction::instructions;
use crate::machine::Token;

pub const INSTRUCTIONS: &[Instruction] = instructions! {
    "hardware-actions": {
        "N", "N", "5 cycles", "moves north";
        "S", "S", "5 cycles", "moves south";
        "E", "E", "5 cycles", "moves east";
        "W", "W", "5 cycles", "moves west";
        "A", "A", "4 cycles", "puts the next thing here in X, or 0";
        "B", "B", "20 cycles", "puts the first rare deposit here in X, or 0";
        "D", "D", "10 cycles", "drills material T loose, or strikes a unit of type T";
        "P", "P", "5 cycles", "picks up a loose piece of material T";
        "M", "M", "5 cycles", "hands its cargo to a unit of type T";
        "R", "R", "10 cycles", "repairs a unit of type T";
        "C", "C", "50 cycles", "supplies the site here, and builds a stage";
        "X", "X", "1 cycle", "reports the register X";
        "Y", "Y", "1 cycle", "reports the register Y";
    }
    "operators": {
        "=", "=X0", "free", "sets a register to a number or another register";
        "+", "+X1", "free", "adds; skips the next command if that makes 0";
        "-", "-X1", "free", "subtracts; skips the next command if that makes 0";
        "&", "&X0", "free", "does the next command only if they are equal";
        "!", "!X0", "free", "does the next command only if they differ";
        "<", "<X0", "free", "does the next command only if the first is less";
        ">", ">X0", "free", "does the next command only if the first is more";
        ":", ":A", "free", "is an anchor, named by a letter";
        "G", "GA", "free", "jumps to an anchor, or to a command by number";
    }
    "source": {
        "I", "I", "free", "a spare register, good for counting";
        "T", "=T11", "free", "the register that tools aim at";
    }
    "input": {
        "J", "=J0", "free", "the register that takes input whenever it is 0";
    }
};

pub fn name(text: &str, class: Token) -> Option<String> {
    let text = text.to_ascii_uppercase();
    match class {
        Token::Action | Token::Channel | Token::Control | Token::Operator => Some(text),
        // The rest are the letters of anchors.
        Token::Definition if text == ":" => Some(text),
        // As operands, X and Y report nothing.
        Token::Name if !matches!(&*text, "X" | "Y") => Some(text),
        _ => None,
    }
}
