//! The quick reference to Conker.

use crate::lang::Instruction;
use crate::lang::instruction::instructions;
use crate::machine::Token;

pub const INSTRUCTIONS: &[Instruction] = instructions! {
    "multi-tasks": {
        "task", "task ", "free", "starts a task; task Name[3] starts three";
        "$index", "$index", "free", "which copy of a multi-task this is, from 0";
    }
    "channels": {
        "->", " -> ", "1 turn", "sends a value, and waits until it is taken";
        "<-", " <- ", "1 turn", "waits for a value, and keeps it under a name";
        "?", "?sender", "free", "receives from anyone, and keeps the sender";
        "$in", "$in", "free", "the input; gives null once it is used up";
        "$out", "$out", "free", "the output";
    }
    "statements": {
        "=", " = ", "1 turn", "gives a local, or an item of it, a value";
        "if", "if ", "1 turn", "runs its block unless the test is false or null";
        "else", "else", "free", "runs its block if the tests before it failed";
        "while", "while ", "1 turn a round", "repeats its block while the test passes";
        "loop", "loop", "free", "repeats its block for ever";
        "exit", "exit", "1 turn", "ends the whole run";
    }
    "values": {
        "+", " + ", "1 turn", "adds numbers, or joins arrays";
        "-", " - ", "1 turn", "subtracts or negates";
        "*", " * ", "1 turn", "multiplies";
        "/", " / ", "1 turn", "divides towards zero";
        "%", " % ", "1 turn", "gives the remainder";
        "==", " == ", "1 turn", "equal, for any two values";
        "!=", " != ", "1 turn", "not equal, for any two values";
        "<", " < ", "1 turn", "less";
        "<=", " <= ", "1 turn", "at most";
        ">", " > ", "1 turn", "greater";
        ">=", " >= ", "1 turn", "at least";
        "[ ]", "[]", "1 turn to index", "makes an array, or takes an item from one";
        "..", "..", "1 turn", "makes a range, as in the slice a[1..3]";
        "len", "len()", "1 turn", "the number of items in an array";
        "true", "true", "free", "passes a test, as 0 does too";
        "false", "false", "free", "fails a test";
        "null", "null", "free", "no value; fails a test";
    }
};

pub fn name(text: &str, class: Token) -> Option<String> {
    match text {
        _ if class == Token::Comment => None,
        "[" | "]" => Some("[ ]".into()),
        _ => Some(text.into()),
    }
}
