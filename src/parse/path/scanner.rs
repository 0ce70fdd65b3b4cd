//! The commands, numbers and flags of path data.

use crate::budget;
use crate::error::{Error, Result};
use crate::exact::decimal::{Decimal, WrittenNumber};

/// The most digits in a number, counting those that its exponent stands for.
const MAX_DIGITS: u64 = 1000;

/// Only ASCII is ever passed over, so the offset in bytes is also the offset in UTF-16 units.
pub(super) struct Scanner<'a> {
    text: &'a str,
    position: usize,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0 }
    }

    /// The next command, which must be among `letters` in either case, or `None` at the end.
    pub fn command(&mut self, letters: &[u8], what: &str) -> Result<Option<u8>> {
        self.skip_spaces()?;
        match self.peek() {
            None => Ok(None),
            Some(letter) if letters.contains(&letter.to_ascii_uppercase()) => {
                self.position += 1;
                self.skip_spaces().map(|()| Some(letter))
            }
            Some(_) => Err(self.expected(what)),
        }
    }

    /// Whether another set of arguments follows. One must, after a comma.
    pub fn has_arguments(&self) -> bool {
        let follows_comma = self.text[..self.position].trim_ascii_end().ends_with(',');
        follows_comma || matches!(self.peek(), Some(b'0'..=b'9' | b'.' | b'+' | b'-'))
    }

    /// A number, as long as it can be: "1.5.5-2" is three of them.
    pub fn number(&mut self) -> Result<Decimal> {
        self.numeral()?.value()
    }

    /// Checks one set of the arguments of `command`, and passes over it.
    pub fn skip_arguments(&mut self, command: u8) -> Result<()> {
        let count = match command {
            b'Z' => 0,
            b'H' | b'V' => 1,
            b'S' | b'Q' => 4,
            b'C' => 6,
            b'A' => 7,
            _ => 2,
        };
        (0..count).try_for_each(|index| match (command, index) {
            (b'A', 3 | 4) => self.flag().map(drop),
            _ => self.numeral().map(drop),
        })
    }

    fn numeral(&mut self) -> Result<WrittenNumber<'a>> {
        let start = self.position;
        let number = WrittenNumber::scan(&self.text[start..]).map_err(|offset| {
            self.position += offset;
            self.expected(if offset == 0 { "a number" } else { "the digits of an exponent" })
        })?;
        number.check_digits(MAX_DIGITS).map_err(|error| error.at(start))?;
        self.position += number.length;
        budget::spend(100 + number.length)?;
        self.skip_separator().map(|()| number)
    }

    /// One character: nothing need part it from what follows.
    pub fn flag(&mut self) -> Result<bool> {
        let is_set = self.accept(b"1");
        if !is_set && !self.accept(b"0") {
            return Err(self.expected("a flag, 0 or 1"));
        }
        self.skip_separator().map(|()| is_set)
    }

    fn skip_separator(&mut self) -> Result<()> {
        self.skip_spaces()?;
        self.accept(b",");
        self.skip_spaces()
    }

    fn skip_spaces(&mut self) -> Result<()> {
        while self.accept(b" \t\n\r\x0c") {
            budget::spend(5)?;
        }
        Ok(())
    }

    fn accept(&mut self, choices: &[u8]) -> bool {
        let is_there = self.peek().is_some_and(|byte| choices.contains(&byte));
        self.position += usize::from(is_there);
        is_there
    }

    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.position).copied()
    }

    fn expected(&self, what: &str) -> Error {
        let message = match self.text[self.position..].chars().next() {
            Some(symbol) => format!("expected {what} in the path, but found \"{symbol}\""),
            None => format!("expected {what}, but the path ends"),
        };
        Error::syntax(message, self.position)
    }
}
