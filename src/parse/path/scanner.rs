//! The commands, numbers and flags of path data.

use num_bigint::BigInt;

use super::decimal::Decimal;
use crate::budget;
use crate::error::{Error, Result};

/// The most digits in a number, counting those that its exponent stands for.
const MAX_DIGITS: usize = 1000;

struct Numeral<'a> {
    is_negative: bool,
    whole: &'a str,
    fraction: &'a str,
    exponent: i16,
}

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
        let Numeral { is_negative, whole, fraction, exponent } = self.numeral()?;
        let digits = ["0", whole, fraction].concat().parse::<BigInt>();
        let digits = digits.map_err(|_| Error::internal("a numeral holds more than digits"))?;
        let digits = if is_negative { -digits } else { digits };
        Ok(Decimal::new(digits, i32::from(exponent) - fraction.len() as i32))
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

    fn numeral(&mut self) -> Result<Numeral<'a>> {
        let start = self.position;
        let is_negative = self.sign();
        let whole = self.digits();
        let fraction = if self.accept(b".") { self.digits() } else { "" };
        if whole.is_empty() && fraction.is_empty() {
            self.position = start;
            return Err(self.expected("a number"));
        }
        let fraction = fraction.trim_end_matches('0');
        let too_long =
            || Error::limit(format!("a number may have at most {MAX_DIGITS} digits")).at(start);
        let exponent = self.exponent()?.ok_or_else(too_long)?;
        let length = whole.len() + fraction.len();
        if length + usize::from(exponent.unsigned_abs()) > MAX_DIGITS {
            return Err(too_long());
        }
        budget::spend(200 + 20 * length)?;
        self.skip_separator()?;
        Ok(Numeral { is_negative, whole, fraction, exponent })
    }

    /// One character: nothing need part it from what follows.
    pub fn flag(&mut self) -> Result<bool> {
        let is_set = self.accept(b"1");
        if !is_set && !self.accept(b"0") {
            return Err(self.expected("a flag, 0 or 1"));
        }
        self.skip_separator().map(|()| is_set)
    }

    /// Zero if none is written, and `None` if it is huge.
    fn exponent(&mut self) -> Result<Option<i16>> {
        if !self.accept(b"eE") {
            return Ok(Some(0));
        }
        let sign = if self.sign() { -1 } else { 1 };
        match self.digits() {
            "" => Err(self.expected("the digits of an exponent")),
            digits => Ok(digits.parse().ok().map(|size: i16| sign * size)),
        }
    }

    /// Passes over a sign, and says whether it was a minus.
    fn sign(&mut self) -> bool {
        !self.accept(b"+") && self.accept(b"-")
    }

    fn digits(&mut self) -> &'a str {
        let rest = &self.text[self.position..];
        let length = rest.bytes().take_while(u8::is_ascii_digit).count();
        self.position += length;
        &rest[..length]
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
