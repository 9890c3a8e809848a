//! The quick reference to Orcish.

use super::DataKind;
use crate::lang::Instruction;
use crate::lang::instruction::instructions;
use crate::machine::Token;

pub const INSTRUCTIONS: &[Instruction] = instructions! {
    "hearing": {
        "numba", "1 ", "1 turn", "( -- n ) a hex number, in lower case";
    }
    "werdz": {
        "D", "D ", "1 turn", "( a -- a a ) copies the top";
        "s", "s ", "1 turn", "( a b -- b a ) swaps";
        "o", "o ", "1 turn", "( a b -- a b a ) copies the second";
        ".", ". ", "1 turn", "( a -- ) drops";
        "r", "r ", "1 turn", "( a b c -- b c a ) brings up the third";
        "}", "} ", "1 turn", "( a -- ) moves a cell to the bag";
        "{", "{ ", "1 turn", "( -- a ) moves a cell back from the bag";
        "+", "+ ", "1 turn", "( a b -- c ) adds";
        "-", "- ", "1 turn", "( a b -- c ) subtracts";
        "*", "* ", "1 turn", "( a b -- c ) multiplies";
        "/", "/ ", "1 turn", "( a b -- c ) divides towards zero";
        "~", "~ ", "1 turn", "( a b -- c ) gives the remainder";
        "=", "= ", "1 turn", "( a b -- flag ) equal";
        "<>", "<> ", "1 turn", "( a b -- flag ) not equal";
        "<", "< ", "1 turn", "( a b -- flag ) less";
        ">", "> ", "1 turn", "( a b -- flag ) greater";
        "<=", "<= ", "1 turn", "( a b -- flag ) at most";
        ">=", ">= ", "1 turn", "( a b -- flag ) at least";
        "<<", "<< ", "1 turn", "( value count -- value ) shifts left";
        ">>", ">> ", "1 turn", "( value count -- value ) shifts right";
        "A", "A ", "1 turn", "( a b -- c ) bitwise and";
        "O", "O ", "1 turn", "( a b -- c ) bitwise or";
        "N", "N ", "1 turn", "( a b -- c ) bitwise exclusive or";
        "^", "^ ", "1 turn", "( a -- b ) flips every bit";
        "H", "H ", "1 turn", "( -- byte ) takes a byte from the eye, waiting";
        "w", "w ", "1 turn", "( -- byte true | 0 ) takes a byte if one is there";
        "S", "S ", "1 turn", "( a -- ) says the low byte";
        "Z", "Z ", "1 turn", "( a -- ) says a cell in hex, then a space";
        "R", "R ", "1 turn", "( start end -- ) recites cells in a reply";
        "C", "C ", "1 turn", "( adr count -- sum ) the Adler-32 of cells";
        "'", "' ", "2 turns; 1 in a body", "( -- xt ) the XT of the werd named next";
        "x", "x ", "1 turn", "( xt -- ) executes an XT";
        "l", "l ", "1 turn, and its rounds", "( xt count -- ) executes an XT so many times";
        "I", "I ", "1 turn", "( -- index ) the round of the innermost l";
    }
    "teaching": {
        ":", ": ", "1 turn", "starts a definition, or ends one";
        ";", "; ", "1 turn", "compiles the exit from a body";
        "|", "| ", "1 turn", "starts a grunt, which has no name, or ends one";
        "h", "h ", "1 turn", "( -- adr ) the XT that the next grunt will have";
        ",", ", ", "1 turn", "( value -- ) appends a cell to the pak";
        "`", "` ", "1 turn", "has the next token interpreted, not compiled";
        "F", "F ", "2 turns", "forgets the werd named next, and all after it";
    }
    "branches-and-loops": {
        "i", "i ", "1 turn", "( flag -- ) if: on 0, skips to its E or t";
        "E", "E ", "1 turn", "else";
        "t", "t ", "1 turn; free in a body", "closes an i";
        "(", "( ", "1 turn; free in a body", "starts a loop";
        ")", ") ", "1 turn", "( flag -- ) goes back to its ( unless 0";
    }
    "werdz-that-define-themselves": {
        "k#", "k# ", "1 turn", "a constant: takes a value once, then gives it";
        "%v", "%v ", "1 turn", "a value: takes one once, then gives it";
        "q", "q ", "1 turn", "( value xt -- ) changes a % werd";
        "n!", "n! ", "1 turn", "a variable: takes a value once, then gives its address";
    }
    "memory": {
        "@", "@ ", "1 turn", "( adr -- value ) reads memz or the pak";
        "!", "! ", "1 turn", "( value adr -- ) writes memz";
        "%", "% ", "1 turn", "( adr -- value ) reads the spleen";
        "Q", "Q ", "1 turn", "( value adr -- ) writes the spleen";
        "\\", "\\ \\ ", "1 turn", "a comment, whose text goes to the gab";
    }
    "asking-an-orc": {
        "?", "? ", "2 turns", "replies with the definition of the werd named next";
    }
};

pub fn name(text: &str, class: Token) -> Option<String> {
    let name = match (class, DataKind::of(text.as_bytes())) {
        (Token::Comment, _) => "\\",
        (Token::Number, _) => "numba",
        (Token::Ignored, _) => return None,
        (_, Some(DataKind::Constant)) => "k#",
        (_, Some(DataKind::Value)) => "%v",
        (_, Some(DataKind::Variable)) => "n!",
        (_, None) => text,
    };
    Some(name.into())
}
