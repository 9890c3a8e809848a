//! Splits any text into commands, carrying on after a mistake so that the editor can colour all of
//! it.

use super::{Action, Command, Operand, Register};
use crate::machine::{Span, Token};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Word {
    Plain(Command),
    /// An anchor and its upper-case letter.
    Anchor(u8),
    JumpToAnchor(u8),
    JumpToNumber(i32),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexError {
    Unknown,
    NeedsRegister,
    NeedsOperand,
    NeedsLetter,
    NeedsTarget,
    OutOfRange(Span),
}

/// Yields each command with its span, and tells `on_token` the class of every piece on the way.
pub struct Lexer<'a, F> {
    source: &'a str,
    at: usize,
    /// The end of the last piece that was not a comment.
    end: usize,
    on_token: F,
}

pub fn lex<F: FnMut(Span, Token)>(source: &str, on_token: F) -> Lexer<'_, F> {
    Lexer { source, at: 0, end: 0, on_token }
}

impl<F: FnMut(Span, Token)> Lexer<'_, F> {
    /// The next character that matters, in upper case.
    fn peek(&mut self) -> Option<char> {
        loop {
            let rest = &self.source[self.at..];
            match rest.chars().next()? {
                '#' => {
                    let end = self.at + rest.find('\n').unwrap_or(rest.len());
                    (self.on_token)(Span::new(self.at, end), Token::Comment);
                    self.at = end;
                }
                blank if blank.is_whitespace() => self.at += blank.len_utf8(),
                other => return Some(other.to_ascii_uppercase()),
            }
        }
    }

    fn take(&mut self, bytes: usize, token: Token) {
        (self.on_token)(Span::new(self.at, self.at + bytes), token);
        self.at += bytes;
        self.end = self.at;
    }

    fn register(&mut self) -> Option<Register> {
        let letter = self.peek()?;
        let register = Register::ALL.into_iter().find(|register| register.letter() == letter)?;
        self.take(1, Token::Name);
        Some(register)
    }

    fn letter(&mut self, token: Token) -> Option<u8> {
        let letter = self.peek().filter(char::is_ascii_uppercase)?;
        self.take(1, token);
        Some(letter as u8)
    }

    fn number(&mut self, missing: LexError) -> Result<i32, LexError> {
        let negative = self.peek() == Some('-');
        let start = self.at;
        if negative {
            self.take(1, Token::Number);
        }
        self.peek().filter(char::is_ascii_digit).ok_or(missing)?;
        let rest = &self.source[self.at..];
        let digits = &rest[..rest.bytes().take_while(u8::is_ascii_digit).count()];
        self.take(digits.len(), Token::Number);
        let number = digits
            .parse::<i64>()
            .ok()
            .and_then(|size| i32::try_from(if negative { -size } else { size }).ok());
        number.ok_or(LexError::OutOfRange(Span::new(start, self.at)))
    }

    fn operand(&mut self) -> Result<Operand, LexError> {
        match self.register() {
            Some(register) => Ok(Operand::Register(register)),
            None => self.number(LexError::NeedsOperand).map(Operand::Number),
        }
    }

    fn comparison(&mut self, make: fn(Operand, Operand) -> Command) -> Result<Word, LexError> {
        self.take(1, Token::Control);
        Ok(Word::Plain(make(self.operand()?, self.operand()?)))
    }

    fn arithmetic(&mut self, make: fn(Register, Operand) -> Command) -> Result<Word, LexError> {
        self.take(1, Token::Operator);
        Ok(Word::Plain(make(self.register().ok_or(LexError::NeedsRegister)?, self.operand()?)))
    }

    fn word(&mut self, first: char) -> Result<Word, LexError> {
        match first {
            '!' => self.comparison(Command::Differs),
            '&' => self.comparison(Command::Equals),
            '<' => self.comparison(Command::Less),
            '>' => self.comparison(Command::Greater),
            '=' => self.arithmetic(Command::Set),
            '+' => self.arithmetic(Command::Add),
            '-' => self.arithmetic(Command::Subtract),
            ':' => {
                self.take(1, Token::Definition);
                self.letter(Token::Definition).map(Word::Anchor).ok_or(LexError::NeedsLetter)
            }
            'G' => {
                self.take(1, Token::Control);
                match self.letter(Token::Definition) {
                    Some(letter) => Ok(Word::JumpToAnchor(letter)),
                    None => self.number(LexError::NeedsTarget).map(Word::JumpToNumber),
                }
            }
            _ => {
                let action = Action::ALL.into_iter().find(|action| action.letter() == first);
                let token = match action {
                    Some(Action::Report(_)) => Token::Channel,
                    Some(_) => Token::Action,
                    None => Token::Ignored,
                };
                self.take(first.len_utf8(), token);
                action.map(|action| Word::Plain(Command::Act(action))).ok_or(LexError::Unknown)
            }
        }
    }
}

impl<F: FnMut(Span, Token)> Iterator for Lexer<'_, F> {
    type Item = (Result<Word, LexError>, Span);

    fn next(&mut self) -> Option<Self::Item> {
        let first = self.peek()?;
        let start = self.at;
        let word = self.word(first);
        Some((word, Span::new(start, self.end)))
    }
}
