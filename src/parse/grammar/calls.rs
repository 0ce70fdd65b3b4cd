//! The grammar of functions, roots and fractions.

use super::expression::{Parser, product_of};
use crate::error::{Error, Result};
use crate::parse::expr::{Expr, Function, Node};
use crate::parse::tokens::token::{self, Binary, BracketKind, TokenKind};

impl Parser<'_> {
    /// Reads the function that comes next, which is of this kind, with its arguments.
    pub fn call(&mut self, kind: TokenKind) -> Result<Expr> {
        let position = self.position();
        let is_tex = self.spelling().starts_with('\\');
        self.advance(1);
        let expr = match kind {
            TokenKind::Radical(index) => self.radical(index, is_tex)?,
            TokenKind::Binary(operation) => self.binary(operation)?,
            TokenKind::Function(Function::Log) if self.eat(TokenKind::Underscore) => {
                let base = self.nested(Self::atom)?;
                self.applied(Function::Log, position)?.times(log_of(base).inverted())
            }
            TokenKind::Function(function) => self.applied(function, position)?,
            TokenKind::Logarithm(base) => {
                let base = Node::integer(base).at(position);
                self.applied(Function::Log, position)?.times(log_of(base).inverted())
            }
            _ => self.tex_argument()?.times(self.tex_argument()?.inverted()),
        };
        Ok(Expr { position, ..expr })
    }

    fn radical(&mut self, index: u8, is_tex: bool) -> Result<Expr> {
        let position = self.position();
        if is_tex && matches!(self.peek(), Some(TokenKind::Open(BracketKind::Square, _))) {
            let index = self.atom()?;
            return Ok(self.tex_argument()?.raised_to(index.inverted()));
        }
        let radicand = match self.peek() {
            _ if is_tex => self.tex_argument()?,
            Some(TokenKind::Open(..)) => self.atom()?,
            _ => self.bare_radicand()?,
        };
        Ok(match index {
            2 => radicand.passed_to(Function::Sqrt, position),
            _ => radicand.raised_to(Node::integer(index).at(position).inverted()),
        })
    }

    /// `√2x` is x√2, but `√xy` has no usual reading.
    fn bare_radicand(&mut self) -> Result<Expr> {
        let radicand = self.nested(Self::power)?;
        if !radicand.is_constant()
            && matches!(self.peek(), Some(TokenKind::Name(_)))
            && self.is_adjacent()
        {
            return Err(
                self.error("it is unclear where the root ends: write sqrt(xy) or sqrt(x) y")
            );
        }
        Ok(radicand)
    }

    fn binary(&mut self, operation: Binary) -> Result<Expr> {
        let misuse = self.error("this function takes two arguments, in brackets");
        if !matches!(self.peek(), Some(TokenKind::Open(..))) {
            return Err(misuse);
        }
        let mut arguments = token::split(self.take_group());
        let (Some(first), Some(second), None) =
            (arguments.next(), arguments.next(), arguments.next())
        else {
            return Err(misuse);
        };
        let (first, second) = (self.all_of(first)?, self.all_of(second)?);
        Ok(match operation {
            Binary::Quotient => first.times(second.inverted()),
            Binary::Power => first.raised_to(second),
            Binary::Root => first.raised_to(second.inverted()),
        })
    }

    /// Reads what follows a function's name: a power, as in `sin^2 t`, and the argument.
    fn applied(&mut self, function: Function, position: usize) -> Result<Expr> {
        let mut exponent = None;
        if self.eat(TokenKind::Caret) {
            let is_inverse = self.peek() == Some(TokenKind::Minus)
                || (matches!(self.peek(), Some(TokenKind::Open(..)))
                    && self.peek_at(1) == Some(TokenKind::Minus));
            if is_inverse {
                let message =
                    "inverse functions are not supported; for a reciprocal write 1/sin(t)";
                return Err(Error::unsupported(message).at(position));
            }
            exponent = Some(self.tex_argument()?);
        }
        let argument = match self.peek() {
            Some(TokenKind::Open(bracket, _)) if bracket != BracketKind::Bars => self.atom()?,
            _ => self.nested(|parser| parser.signed(Self::bare_argument))?,
        };
        let value = argument.passed_to(function, position);
        Ok(match exponent {
            Some(exponent) => value.raised_to(exponent),
            None => value,
        })
    }

    /// An argument with no brackets runs over juxtaposed factors, up to the next function, and up
    /// to the next bracket once it holds a letter: `cos 2t sin t`, `cos t (1 + t)`.
    fn bare_argument(&mut self) -> Result<Expr> {
        let first = self.power()?;
        let mut is_constant = first.is_constant();
        let mut others = Vec::new();
        loop {
            let last = others.last().unwrap_or(&first);
            let is_over = match self.peek() {
                Some(TokenKind::Name(_) | TokenKind::Pi | TokenKind::Number) => false,
                Some(TokenKind::Function(_) | TokenKind::Logarithm(_)) => true,
                _ => !is_constant,
            };
            if is_over || !self.continues_product(last) {
                break;
            }
            let factor = self.juxtaposed(last)?;
            is_constant &= factor.is_constant();
            others.push(factor);
        }
        let is_unclear = match (self.peek(), self.peek_at(1)) {
            (Some(TokenKind::Divide), Some(TokenKind::Number | TokenKind::Pi)) => true,
            (Some(TokenKind::Times), Some(TokenKind::Name(_) | TokenKind::Pi)) => is_constant,
            _ => false,
        };
        if is_unclear {
            let message = "it is unclear where the argument ends: write sin(t/2) or sin(t)/2";
            return Err(self.error(message));
        }
        Ok(product_of(first, others))
    }
}

fn log_of(argument: Expr) -> Expr {
    let position = argument.position;
    argument.passed_to(Function::Log, position)
}
