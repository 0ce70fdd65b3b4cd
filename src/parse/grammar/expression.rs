//! The grammar of one expression, the same for every notation.
//!
//! ```text
//! sum     = signed product { ("+" | "-") signed product }
//! product = power { ("*" | "/") signed power | power }
//! power   = atom [ "^" signed power ]
//! atom    = number | name | "pi" | "(" sum ")" | "|" sum "|" | function argument | fraction
//! ```
//!
//! Where two readings are both natural, the text is refused and the message shows each.

use super::numeral;
use crate::budget;
use crate::error::{Error, ErrorCode, Result};
use crate::parse::expr::{Expr, Function, Node};
use crate::parse::limits::{self, MAX_FACTORS, MAX_NESTING};
use crate::parse::tokens::source::{Dialect, SourceText};
use crate::parse::tokens::token::{self, BracketKind, Token, TokenKind, WrapperKind};

/// Reads all of `tokens` as one expression, in which a variable is an index into the names.
///
/// `offset` is the byte blamed when there are no tokens.
pub fn expression(source: &SourceText, tokens: &[Token], offset: u32) -> Result<Expr> {
    Parser { source, rest: &[], used_digits: 0, offset, depth: 0, open_bars: 0, after_bar: 0 }
        .all_of(tokens)
}

pub struct Parser<'a> {
    source: &'a SourceText<'a>,
    /// What is left of the innermost group.
    rest: &'a [Token],
    /// Digits of the next token that TeX has already taken as arguments, as in `\frac12`.
    used_digits: u32,
    /// The end of the last token read.
    offset: u32,
    depth: usize,
    open_bars: usize,
    /// The position of what follows the last opening bar.
    after_bar: usize,
}

impl<'a> Parser<'a> {
    pub fn peek(&self) -> Option<TokenKind> {
        self.peek_at(0)
    }

    pub fn peek_at(&self, index: usize) -> Option<TokenKind> {
        self.rest.get(index).map(|token| token.kind)
    }

    pub fn advance(&mut self, count: usize) {
        self.offset = self.rest[count - 1].end;
        self.rest = &self.rest[count..];
        self.used_digits = 0;
    }

    pub fn eat(&mut self, kind: TokenKind) -> bool {
        let is_there = self.peek() == Some(kind);
        if is_there {
            self.advance(1);
        }
        is_there
    }

    /// The position of the next token, or else of the end of the last one.
    pub fn position(&self) -> usize {
        let offset = self.rest.first().map_or(self.offset, |next| next.start + self.used_digits);
        self.source.position(offset as usize)
    }

    /// The text of the next token.
    pub fn spelling(&self) -> &'a str {
        let bytes = |next: &Token| (next.start + self.used_digits) as usize..next.end as usize;
        self.rest.first().map_or("", |next| &self.source.text[bytes(next)])
    }

    /// Whether the next token follows the last with no space.
    pub fn is_adjacent(&self) -> bool {
        self.rest.first().is_some_and(|next| next.start == self.offset)
    }

    #[cold]
    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::syntax(message, self.position())
    }

    /// Runs `read` one level deeper.
    pub fn nested(&mut self, read: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        if self.depth > MAX_NESTING {
            return Err(limits::too_deep(self.position()));
        }
        self.depth += 1;
        let expr = read(self);
        self.depth -= 1;
        expr
    }

    pub fn all_of(&mut self, tokens: &'a [Token]) -> Result<Expr> {
        let outer =
            (std::mem::replace(&mut self.rest, tokens), std::mem::take(&mut self.open_bars));
        let mut expr = self.nested(Self::sum)?;
        if self.eat(TokenKind::Over) {
            expr = expr.times(self.nested(Self::sum)?.inverted());
        }
        if !self.rest.is_empty() {
            return Err(self.unexpected());
        }
        (self.rest, self.open_bars) = outer;
        Ok(expr)
    }

    /// Steps over the group that comes next, and returns what is inside it.
    pub fn take_group(&mut self) -> &'a [Token] {
        let length = token::item_length(self.rest[0].kind);
        let (opening, inside) = (self.rest[0], &self.rest[1..length - 1]);
        self.advance(length);
        if inside.is_empty() {
            self.offset = opening.end;
        }
        inside
    }

    fn sum(&mut self) -> Result<Expr> {
        let position = self.position();
        let first = self.signed(Self::product)?;
        if !matches!(self.peek(), Some(TokenKind::Plus | TokenKind::Minus)) {
            return Ok(first);
        }
        // A huge sum gets its room at once, so that it is not held twice while it grows.
        let is_sign =
            |&index: &usize| matches!(self.rest[index].kind, TokenKind::Plus | TokenKind::Minus);
        let is_whole_group = self.open_bars == 0;
        let signs = token::top_level(self.rest).take_while(|_| is_whole_group).filter(is_sign);
        let mut terms = Vec::with_capacity(signs.count() + 1);
        terms.push(first);
        while matches!(self.peek(), Some(TokenKind::Plus | TokenKind::Minus)) {
            terms.push(self.signed(Self::product)?);
        }
        Ok(Node::Sum(terms).at(position))
    }

    pub fn signed(&mut self, read: fn(&mut Self) -> Result<Expr>) -> Result<Expr> {
        let mut is_negative = false;
        while let Some(sign @ (TokenKind::Plus | TokenKind::Minus)) = self.peek() {
            is_negative ^= sign == TokenKind::Minus;
            self.advance(1);
        }
        let operand = read(self)?;
        Ok(if is_negative { operand.negated() } else { operand })
    }

    fn product(&mut self) -> Result<Expr> {
        let first = self.power()?;
        let mut others = Vec::new();
        loop {
            let last = others.last().unwrap_or(&first);
            let factor = if self.eat(TokenKind::Times) {
                self.signed(Self::power)?
            } else if self.eat(TokenKind::Divide) {
                self.signed(Self::power)?.inverted()
            } else if self.continues_product(last) {
                self.juxtaposed(last)?
            } else {
                return Ok(product_of(first, others));
            };
            others.push(factor);
            if others.len() == MAX_FACTORS {
                let message = format!("a product has more factors than the limit of {MAX_FACTORS}");
                return Err(Error::limit(message).at(first.position));
            }
        }
    }

    /// Whether a factor follows `last` with no sign between them.
    ///
    /// Between bars the next bar closes, except in `|2|x| - 1|`, where it would close `|2|`.
    pub fn continues_product(&self, last: &Expr) -> bool {
        match self.peek() {
            Some(TokenKind::Bar) if self.open_bars > 0 => {
                matches!(last.node, Node::Number(_))
                    && self
                        .peek_at(1)
                        .is_some_and(|kind| kind != TokenKind::Bar && kind.starts_operand())
                    && self
                        .rest
                        .iter()
                        .take(200)
                        .filter(|token| token.kind == TokenKind::Bar)
                        .count()
                        > 2
                    && last.position == self.after_bar
            }
            next => next.is_some_and(TokenKind::starts_operand),
        }
    }

    pub fn juxtaposed(&mut self, last: &Expr) -> Result<Expr> {
        let is_whole = matches!(&last.node, Node::Number(value) if value.is_integer());
        // TeX loses no superscripts.
        let follows_tex_group = self.source.dialect == Dialect::Tex
            && !matches!(last.node, Node::Number(_) | Node::Variable(_))
            && self.source.text[..self.offset as usize].ends_with(['}', ')']);
        match self.peek() {
            Some(TokenKind::Number) if self.used_digits == 0 && !follows_tex_group => {
                Err(self.misplaced_number(last))
            }
            Some(TokenKind::Fraction) if is_whole => {
                let position = self.position();
                let fraction = self.power()?;
                let is_numeral = |part: &Expr| match &part.node {
                    Node::Reciprocal(divisor) => divisor.as_integer().is_some(),
                    _ => part.as_integer().is_some(),
                };
                if fraction.operands().all(is_numeral) {
                    let message =
                        "this may be a mixed number or a product: write + or \\cdot first";
                    return Err(Error::syntax(message, position));
                }
                Ok(fraction)
            }
            _ => self.power(),
        }
    }

    #[cold]
    fn misplaced_number(&self, last: &Expr) -> Error {
        let number = excerpt(self.spelling());
        let before = self.source.text[..self.offset as usize].chars().next_back().unwrap_or(' ');
        self.error(match last.node {
            Node::Variable(_) if before.is_alphabetic() => format!(
                "did you mean {before}^{number}? For a product write {before}*{number}; \
                 for a name write {before}_{number}"
            ),
            Node::Number(_) => format!("an operator is missing before {number}"),
            _ => format!("did you mean ^{number}? For a product write *{number}"),
        })
    }

    pub fn power(&mut self) -> Result<Expr> {
        budget::spend(100)?;
        let base = self.atom()?;
        if !self.eat(TokenKind::Caret) {
            return Ok(base);
        }
        Ok(base.raised_to(self.exponent()?))
    }

    fn exponent(&mut self) -> Result<Expr> {
        let is_long_number = self.peek() == Some(TokenKind::Number)
            && self.spelling().trim_end_matches('.').len() > 1
            && self.source.text[..self.offset as usize].ends_with('^');
        if is_long_number && self.source.dialect != Dialect::Plain {
            return self.long_tex_exponent();
        }
        match self.peek() {
            // A group counts as a level already.
            Some(TokenKind::Open(_, length))
                if self.peek_at(length as usize + 1) != Some(TokenKind::Caret) =>
            {
                self.atom()
            }
            _ => self.nested(|parser| parser.signed(Self::power)),
        }
    }

    /// TeX reads `x^23` as x²·3. Nobody means that by `x^10`, `x^12` or `x^2.5`.
    fn long_tex_exponent(&mut self) -> Result<Expr> {
        let digits = self.spelling();
        let is_plausible = matches!(digits.as_bytes(), [b'2'..=b'9', b'2'..=b'9', ..]);
        if self.source.dialect == Dialect::Tex && is_plausible {
            return self.tex_argument();
        }
        let digits = excerpt(digits);
        Err(self.error(format!("did you mean ^{{{digits}}}? In TeX only one digit is raised")))
    }

    /// One digit, or one atom.
    pub fn tex_argument(&mut self) -> Result<Expr> {
        match (self.peek(), self.spelling().as_bytes()) {
            (Some(TokenKind::Number), &[digit @ b'0'..=b'9', b'0'..=b'9', ..]) => {
                let position = self.position();
                self.used_digits += 1;
                Ok(Node::integer(digit - b'0').at(position))
            }
            (Some(TokenKind::Open(..)), _) => self.atom(),
            _ => self.nested(Self::atom),
        }
    }

    pub fn atom(&mut self) -> Result<Expr> {
        let position = self.position();
        let leaf = match self.peek() {
            Some(TokenKind::Number) => numeral::read(self.spelling(), position)?,
            Some(TokenKind::Name(index)) => Node::Variable(index.into()).at(position),
            Some(TokenKind::Pi) => Node::Pi.at(position),
            Some(TokenKind::Open(bracket, _)) => return self.group(bracket, position),
            Some(TokenKind::Bar) => return self.bars(position),
            Some(kind) if kind == TokenKind::Fraction || kind.is_function() => {
                return self.call(kind);
            }
            Some(TokenKind::Wrapper(WrapperKind::Transparent)) => {
                self.advance(1);
                return self.nested(Self::atom);
            }
            _ => return Err(self.unexpected()),
        };
        self.advance(1);
        Ok(leaf)
    }

    fn group(&mut self, bracket: BracketKind, position: usize) -> Result<Expr> {
        let inside = self.take_group();
        let end = self.offset;
        let inner = self.all_of(inside)?;
        self.offset = end;
        Ok(if bracket == BracketKind::Bars {
            inner.passed_to(Function::Abs, position)
        } else {
            inner
        })
    }

    fn bars(&mut self, position: usize) -> Result<Expr> {
        self.advance(1);
        self.open_bars += 1;
        self.after_bar = self.position();
        let inner = self.nested(Self::sum)?;
        self.open_bars -= 1;
        if !self.eat(TokenKind::Bar) {
            return Err(Error::syntax("this | is never closed", position));
        }
        Ok(inner.passed_to(Function::Abs, position))
    }

    #[cold]
    pub fn unexpected(&self) -> Error {
        let text = excerpt(self.spelling());
        match self.peek() {
            None => self.error("a number, a letter or a bracket is missing here"),
            Some(TokenKind::Comma) => decimal_comma(self.source, self.rest[0])
                .unwrap_or_else(|| self.error("a comma cannot stand inside an expression")),
            Some(TokenKind::Unsupported) => {
                let is_product = ["asin", "acos", "atan"].iter().any(|name| text.starts_with(name));
                let hint = if is_product { "; for a product write a*sin(t)" } else { "" };
                let message = format!("the function {text} is not supported{hint}");
                Error::new(ErrorCode::Unsupported, message).at(self.position())
            }
            Some(TokenKind::Unknown) if matches!(text, "±" | "∓" | "\\pm" | "\\mp") => {
                self.error("± stands for two curves: write each, or square both sides")
            }
            Some(TokenKind::Unknown) => {
                self.error(format!("\"{}\" is not understood", text.escape_debug()))
            }
            Some(_) => self.error(format!("\"{text}\" is not expected here")),
        }
    }
}

pub fn product_of(first: Expr, mut others: Vec<Expr>) -> Expr {
    if others.is_empty() {
        return first;
    }
    let position = first.position;
    others.insert(0, first);
    Node::Product(others).at(position)
}

/// The error for a comma that has digits on both sides.
pub fn decimal_comma(source: &SourceText, comma: Token) -> Option<Error> {
    let before = source.text[..comma.start as usize].trim_end_matches('{');
    let after = source.text[comma.end as usize..].trim_start_matches('}');
    let whole = &before[before.trim_end_matches(|c: char| c.is_ascii_digit()).len()..];
    let decimals = &after[..after.bytes().take_while(u8::is_ascii_digit).count()];
    (!whole.is_empty() && !decimals.is_empty()).then(|| {
        let (whole, decimals) = (excerpt(whole), excerpt(decimals));
        let message = format!("did you mean {whole}.{decimals}? Decimals take a point");
        Error::syntax(message, source.position(comma.start as usize))
    })
}

/// Enough of `text` for a message.
fn excerpt(text: &str) -> &str {
    text.char_indices().nth(24).map_or(text, |(end, _)| &text[..end])
}
