//! Text to tokens, with brackets matched and line breaks resolved.

use super::preamble;
use super::source::{Dialect, SourceText};
use super::token::{BracketKind, Token, TokenKind, WrapperKind};
use super::{brackets, logic, words};
use crate::budget;
use crate::error::{Error, Result};
use crate::parse::expr::{Relation, Series};
use crate::parse::limits::MAX_NAMES;

/// The distinct names of one or more texts, in order of appearance.
#[derive(Default)]
pub struct NameTable {
    pub spellings: Vec<String>,
    /// One bit for each name of a function that the caller defined.
    pub functions: u128,
}

impl NameTable {
    pub fn find(&self, name: &str) -> Option<usize> {
        self.spellings.iter().position(|known| known == name || same_name(known, name))
    }

    pub fn intern(&mut self, name: &str) -> Result<usize> {
        if let Some(index) = self.find(name) {
            return Ok(index);
        }
        if self.spellings.len() == MAX_NAMES {
            return Err(Error::limit(format!(
                "there are more names than the limit of {MAX_NAMES}"
            )));
        }
        self.spellings.push(name.to_owned());
        Ok(self.spellings.len() - 1)
    }
}

/// Whether two spellings are one name: `x1` and `x_1` are, and so are `theta` and `θ`.
fn same_name(a: &str, b: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        let stem = name.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(name.len());
        let greek = if stem > 1 { words::greek_letter(&name[..stem]) } else { None };
        let rest = if greek.is_some() { &name[stem..] } else { name };
        greek.into_iter().chain(rest.chars().filter(|c| !"_{}".contains(*c)))
    }
    letters(a).eq(letters(b))
}

/// Splits `source` into tokens. The `declared` names are read whole.
pub fn tokenize(
    source: &SourceText,
    declared: &[&str],
    names: &mut NameTable,
) -> Result<Vec<Token>> {
    let mut lexer = Lexer {
        source,
        declared,
        names,
        letters: [None; 128],
        offset: preamble::length(&source.text),
        start: 0,
        tokens: Vec::with_capacity(source.text.len() + 1),
        open: Vec::new(),
        closing_quote: None,
        pending_break: false,
        has_relation: false,
        is_bare_tuple: !source.text.contains(['=', 'x', 'y', 'X', 'Y'])
            && source.text.contains('t'),
    };
    while lexer.offset < source.text.len() {
        budget::spend(30)?;
        lexer.start = lexer.offset;
        lexer.step()?;
    }
    logic::resolved(brackets::matched(lexer.tokens, source)?, source)
}

pub struct Lexer<'a> {
    pub(super) source: &'a SourceText<'a>,
    pub(super) declared: &'a [&'a str],
    pub(super) names: &'a mut NameTable,
    /// The index of each one-letter name seen so far.
    pub(super) letters: [Option<u8>; 128],
    pub(super) offset: usize,
    /// Where the current token starts.
    pub(super) start: usize,
    /// Until brackets are matched, an `Open` whose length is 0 stands for a closing bracket.
    pub(super) tokens: Vec<Token>,
    open: Vec<BracketKind>,
    /// The offset of the quote that ends a quoted formula.
    closing_quote: Option<usize>,
    pending_break: bool,
    /// Whether the current statement has a relation yet.
    has_relation: bool,
    /// Whether the text looks like coordinates with no names.
    is_bare_tuple: bool,
}

impl<'a> Lexer<'a> {
    pub fn rest(&self) -> &'a str {
        &self.source.text[self.offset..]
    }

    pub fn skip(&mut self, bytes: usize) {
        self.offset += bytes;
    }

    pub fn eat(&mut self, prefix: &str) -> bool {
        let is_there = self.rest().starts_with(prefix);
        self.skip(if is_there { prefix.len() } else { 0 });
        is_there
    }

    pub fn take_while(&mut self, test: fn(&u8) -> bool) -> &'a str {
        let rest = self.rest();
        let length = rest.bytes().take_while(test).count();
        self.skip(length);
        &rest[..length]
    }

    pub fn error(&self, message: impl Into<String>) -> Error {
        Error::syntax(message, self.source.position(self.start))
    }

    pub fn push(&mut self, kind: TokenKind) {
        let (start, end) = (self.start as u32, self.offset as u32);
        if std::mem::take(&mut self.pending_break) && self.begins_statement(kind) {
            self.tokens.push(Token { kind: TokenKind::Break, start, end: start });
            self.has_relation = false;
        }
        self.has_relation = (self.has_relation || kind.is_verb())
            && (kind == TokenKind::Comma || !kind.is_separator());
        self.tokens.push(Token { kind, start, end });
    }

    /// Whether the last token ends an operand.
    pub fn follows_operand(&self) -> bool {
        let ends = |kind: TokenKind| kind.ends_operand() || matches!(kind, TokenKind::Open(_, 0));
        self.tokens.last().is_some_and(|last| ends(last.kind))
    }

    /// Whether `kind`, first on its line, starts something new rather than going on with a sum.
    fn begins_statement(&self, kind: TokenKind) -> bool {
        let Some(last) = self.tokens.last() else { return false };
        // After a closing bracket a product may go on, unless the line is a statement of its own.
        if matches!(last.kind, TokenKind::Open(_, 0)) {
            let may_start = matches!(
                kind,
                TokenKind::Name(_) | TokenKind::Number | TokenKind::Plus | TokenKind::Minus
            ) || kind.is_function();
            let is_stated = may_start && self.has_relation && self.line_has_equals();
            return kind == TokenKind::Wrapper(WrapperKind::Solve) || is_stated;
        }
        if !last.kind.ends_operand() {
            return false;
        }
        match kind {
            TokenKind::Plus | TokenKind::Minus => {
                let rest = self.rest().as_bytes();
                let ends_line = |i: usize| rest[i] == b'\n' || rest[i..].starts_with(b"\\\\");
                let mut line = (0..rest.len().min(1000)).take_while(|&i| !ends_line(i));
                let states =
                    line.any(|i| b"=<>".contains(&rest[i]) || rest[i..].starts_with(b"\\le"));
                self.is_bare_tuple || (self.has_relation && states)
            }
            TokenKind::Open(_, length) => length > 0,
            _ => kind.starts_operand() || matches!(kind, TokenKind::Wrapper(_) | TokenKind::Lambda),
        }
    }

    /// Whether the rest of the line is an equation, rather than a formula with a condition.
    fn line_has_equals(&self) -> bool {
        let line = self.rest().bytes().take(1000).take_while(|&byte| byte != b'\n');
        line.filter(|byte| b"=<>!".contains(byte)).take(1).eq([b'='])
    }

    /// Whether `y =` or `y(t) =` comes next, in `x = t y = t^2`, which has lost its line break.
    fn starts_next_coordinate(&self) -> bool {
        let assigns = |text: &str, names: [char; 2]| {
            text.strip_prefix(names).is_some_and(|after| {
                let after = after.strip_prefix("(t)").unwrap_or(after);
                after.starts_with('=') || after.starts_with(" =")
            })
        };
        let first = || &self.source.text[self.tokens[0].start as usize..];
        self.has_relation && assigns(self.rest(), ['y', 'z']) && assigns(first(), ['x', 'x'])
    }

    /// A gap that separates statements only if it lies between two of them.
    pub fn soft_break(&mut self) {
        self.pending_break |= self.open.is_empty();
    }

    /// TeX's `\quad`. In `cases`, it may part a value from its condition.
    pub fn wide_space(&mut self) {
        if self.open.last() == Some(&BracketKind::Rows)
            && self.follows_operand()
            && !self.has_relation
        {
            self.end_row();
        } else {
            self.soft_break();
        }
    }

    /// TeX's `\\`.
    pub fn end_row(&mut self) {
        if self.open.last() == Some(&BracketKind::Rows) {
            self.push(TokenKind::Break);
        } else {
            self.pending_break = true;
        }
    }

    pub fn open(&mut self, bracket: BracketKind) {
        self.push(TokenKind::Open(bracket, 1));
        self.open.push(bracket);
        self.has_relation &= bracket != BracketKind::Rows;
    }

    pub fn close(&mut self, bracket: BracketKind) {
        self.push(TokenKind::Open(bracket, 0));
        self.open.pop();
    }

    fn step(&mut self) -> Result<()> {
        let rest = self.rest();
        if rest.starts_with(['d', '\\']) && self.derivative()? {
            return Ok(());
        }
        match rest.as_bytes() {
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => return self.number(),
            [b'a'..=b'z' | b'A'..=b'Z', ..] => return self.word(),
            [b'\\', ..] => return self.command(),
            _ => {}
        }
        let c = rest.chars().next().unwrap_or(' ');
        self.skip(c.len_utf8());
        match c {
            ' ' if self.starts_next_coordinate() => self.soft_break(),
            '~' if self.source.dialect != Dialect::Tex => self.tilde(),
            ' ' | '\t' | '\x0b' | '\x0c' | '~' | '`' => {}
            '\n' | '\r' | '$' => self.soft_break(),
            '#' => self.skip(self.rest().find('\n').unwrap_or(self.rest().len())),
            '(' => self.open(BracketKind::Round),
            '[' => self.open(BracketKind::Square),
            '{' => self.open(BracketKind::Curly),
            '⟨' => self.open(BracketKind::Angle),
            '〖' => self.open(BracketKind::Invisible),
            ')' => self.close(BracketKind::Round),
            ']' => self.close(BracketKind::Square),
            '}' => self.close(BracketKind::Curly),
            '⟩' => self.close(BracketKind::Angle),
            '〗' => self.close(BracketKind::Invisible),
            '⌊' => self.open(BracketKind::Floor),
            '⌋' => self.close(BracketKind::Floor),
            '⌈' => self.open(BracketKind::Ceiling),
            '⌉' => self.close(BracketKind::Ceiling),
            'Γ' if self.declared_prefix(rest) == 0 => self.greek(c)?,
            '&' => self.ampersand(),
            '.' => self.dot(),
            '\'' | '′' | '″' if self.takes_prime() => {
                (0..=u8::from(c == '″')).for_each(|_| self.push(TokenKind::Prime));
            }
            '"' | '\'' => self.quotation(c),
            'α'..='ω' | 'Α'..='Ω' if c != 'π' => {
                let length = self.declared_prefix(rest).max(c.len_utf8());
                self.offset = self.start + length;
                self.name(&rest[..length])?;
            }
            _ => {
                let kind = self.symbol(c);
                self.push(kind);
            }
        }
        Ok(())
    }

    fn symbol(&mut self, c: char) -> TokenKind {
        match c {
            '+' => TokenKind::Plus,
            '-' if self.eat(">") => TokenKind::Arrow,
            '-' => TokenKind::Minus,
            '*' if self.eat("*") => TokenKind::Caret,
            '*' => TokenKind::Times,
            '/' | '!' if self.eat("=") => TokenKind::Relation(Relation::NotEqual),
            '/' => TokenKind::Divide,
            '!' if self.follows_operand() => TokenKind::Factorial,
            '!' | '¬' => TokenKind::Not,
            '∨' => TokenKind::Or,
            '∑' => TokenKind::Series(Series::Sum),
            '∏' => TokenKind::Series(Series::Product),
            '?' => TokenKind::Question,
            '%' => TokenKind::Modulo,
            '°' | 'º' | '˚' => TokenKind::Degree,
            '^' if self.eat("\\circ") || self.eat("{\\circ}") => TokenKind::Degree,
            '^' => TokenKind::Caret,
            '_' => TokenKind::Underscore,
            '|' if self.eat("->") => TokenKind::Arrow,
            '|' => TokenKind::Bar,
            '=' if self.eat(">") => TokenKind::Arrow,
            '=' => {
                self.eat("=");
                TokenKind::Relation(Relation::Equal)
            }
            '<' if self.eat(">") => TokenKind::Relation(Relation::NotEqual),
            '<' if self.eat("=") => TokenKind::Relation(Relation::LessEqual),
            '<' => TokenKind::Relation(Relation::Less),
            '>' if self.eat("=") => TokenKind::Relation(Relation::GreaterEqual),
            '>' => TokenKind::Relation(Relation::Greater),
            ':' if self.eat("=") => TokenKind::Define,
            ':' => TokenKind::Colon,
            ',' => TokenKind::Comma,
            ';' => TokenKind::Break,
            '@' => TokenKind::Lambda,
            'π' => TokenKind::Pi,
            '∞' => TokenKind::Infinity,
            'ℝ' => TokenKind::Reals,
            '∈' => TokenKind::In,
            '√' => TokenKind::Radical(2),
            '∛' => TokenKind::Radical(3),
            '∜' => TokenKind::Radical(4),
            _ => TokenKind::Unknown,
        }
    }

    /// Whether the mark just read stands between a name and its argument, as in `f'(x)`.
    fn takes_prime(&self) -> bool {
        let is_name = |last: &Token| {
            matches!(last.kind, TokenKind::Name(_) | TokenKind::Defined(_) | TokenKind::Prime)
        };
        let marks = self.rest().bytes().take(8).take_while(|&byte| byte == b'\'').count();
        self.tokens.last().is_some_and(is_name) && self.is_called_after(marks)
    }

    /// Reads `d/dx` or `\frac{d}{dx}`, up to its variable, unless the caller gave d a meaning.
    fn derivative(&mut self) -> Result<bool> {
        const SPELLINGS: [[&str; 2]; 3] =
            [["d/d", ""], ["\\frac{d}{d", "}"], ["\\frac{\\mathrm{d}}{\\mathrm{d}", "}"]];
        for [before, after] in SPELLINGS {
            let Some(rest) = self.rest().strip_prefix(before) else { continue };
            let Some((letter, rest)) = rest.split_at_checked(1) else { continue };
            if letter.as_bytes()[0].is_ascii_alphabetic()
                && rest.starts_with(after)
                && !self.declared.contains(&"d")
            {
                self.skip(before.len() + 1 + after.len());
                self.push(TokenKind::Derivative);
                return self.name(letter).map(|()| true);
            }
        }
        Ok(false)
    }

    /// MATLAB's `~=`, SymPy's "not", or else a space.
    fn tilde(&mut self) {
        let rest = self.rest();
        let may_negate = self.tokens.last().is_none_or(|last| {
            matches!(last.kind, TokenKind::Open(_, 1) | TokenKind::Bar | TokenKind::Colon)
                || last.kind.is_separator()
                || last.kind.is_logic()
        });
        let is_statement =
            ["(", "~", "Eq(", "Ne(", "And(", "Or("].iter().any(|s| rest.starts_with(s));
        if !rest.starts_with("=~") && self.eat("=") {
            self.push(TokenKind::Relation(Relation::NotEqual));
        } else if may_negate && is_statement {
            self.push(TokenKind::Not);
        }
    }

    /// A conjunction, an HTML entity, or TeX's mark for alignment or for the next column.
    fn ampersand(&mut self) {
        for (entity, strict, weak) in [
            ("lt;", Relation::Less, Relation::LessEqual),
            ("gt;", Relation::Greater, Relation::GreaterEqual),
        ] {
            if self.eat(entity) {
                let relation = if self.eat("=") { weak } else { strict };
                return self.push(TokenKind::Relation(relation));
            }
        }
        self.eat("amp;");
        let follows_operand = match self.open.last() {
            // In an equation, what follows a bracket may be only aligned.
            Some(BracketKind::Rows) if !self.has_relation => self.follows_operand(),
            _ => self.tokens.last().is_some_and(|last| last.kind.ends_operand()),
        };
        let next = self.rest().trim_start();
        let precedes_relation = next.starts_with(['=', '<', '>'])
            || (["\\le", "\\ge"].iter().any(|sign| next.starts_with(sign))
                && (self.has_relation || !next.starts_with("\\left")));
        if self.eat("&") || self.source.dialect != Dialect::Tex {
            self.push(TokenKind::And);
        } else if follows_operand && !precedes_relation {
            self.eat(":");
            self.end_row();
        }
    }

    fn dot(&mut self) {
        let ends_line = |after: &str| after.trim_start_matches([' ', '\r']).starts_with('\n');
        if self.rest().strip_prefix("..").is_some_and(ends_line) {
            // MATLAB's continuation.
            self.skip(2);
            self.take_while(u8::is_ascii_whitespace);
        } else if self.eat(".") {
            self.push(TokenKind::Dots);
        } else if !self.rest().starts_with(['*', '/', '^']) {
            self.push(TokenKind::FullStop);
        }
    }

    /// Quotes around the whole text or around a command's first argument hold a formula, and are
    /// dropped. Any other quotation is one token, which only an option may hold.
    fn quotation(&mut self, quote: char) {
        let holds_formula = matches!(
            self.tokens[..],
            [] | [
                Token { kind: TokenKind::Wrapper(_), .. },
                Token { kind: TokenKind::Open(..), .. }
            ]
        );
        match self.rest().find(quote) {
            Some(length) if holds_formula => {
                self.closing_quote = Some(self.offset + length);
            }
            _ if self.closing_quote == Some(self.start) => {}
            length => {
                self.skip(length.map_or(0, |length| length + 1));
                self.push(TokenKind::Unknown);
            }
        }
    }

    fn number(&mut self) -> Result<()> {
        self.take_while(u8::is_ascii_digit);
        if !self.rest().starts_with("..") && self.eat(".") {
            self.take_while(u8::is_ascii_digit);
        }
        let rest = self.rest();
        if let Some(exponent) = rest.strip_prefix(['e', 'E']).or(rest.strip_prefix("*^")) {
            let digits = exponent.strip_prefix(['+', '-']).unwrap_or(exponent);
            if digits.starts_with(|c: char| c.is_ascii_digit()) {
                if self.declared.iter().any(|name| rest.starts_with(name)) {
                    return Err(self.error(
                        "this may be a power of ten or a product with the letter e: \
                         write 2*10^-3 or 2*e - 3",
                    ));
                }
                self.skip(rest.len() - digits.len());
                self.take_while(u8::is_ascii_digit);
            }
        }
        self.push(TokenKind::Number);
        Ok(())
    }
}
