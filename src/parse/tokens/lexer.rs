//! Text to tokens, with brackets matched and line breaks resolved.

use super::brackets;
use super::preamble;
use super::source::{Dialect, SourceText};
use super::token::{self, BracketKind, Token, TokenKind, WrapperKind};
use crate::budget;
use crate::error::{Error, Result};
use crate::parse::expr::Relation;
use crate::parse::limits::MAX_NAMES;

/// Prefixes of qualified names, as in `np.sqrt`.
const MODULES: [&str; 9] =
    ["plots:-", "RealDomain:-", "np.", "numpy.", "sp.", "sym.", "sympy.", "math.", "Math."];
/// No command has a longer name.
const LONGEST_WORD: usize = 32;

/// The distinct names of one or more texts, in order of appearance.
#[derive(Default)]
pub struct NameTable(pub Vec<String>);

impl NameTable {
    pub fn find(&self, name: &str) -> Option<usize> {
        self.0.iter().position(|known| known == name || same_name(known, name))
    }

    pub fn intern(&mut self, name: &str) -> Result<usize> {
        if let Some(index) = self.find(name) {
            return Ok(index);
        }
        if self.0.len() == MAX_NAMES {
            return Err(Error::limit(format!(
                "there are more names than the limit of {MAX_NAMES}"
            )));
        }
        self.0.push(name.to_owned());
        Ok(self.0.len() - 1)
    }
}

/// Whether two spellings are one name: `x1` and `x_1` are, and so are `theta` and `θ`.
fn same_name(a: &str, b: &str) -> bool {
    fn letters(name: &str) -> impl Iterator<Item = char> {
        let stem = name.find(|c: char| !c.is_ascii_lowercase()).unwrap_or(name.len());
        let greek = if stem > 1 { token::greek_letter(&name[..stem]) } else { None };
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
    brackets::matched(lexer.tokens, source)
}

pub struct Lexer<'a> {
    source: &'a SourceText<'a>,
    declared: &'a [&'a str],
    names: &'a mut NameTable,
    /// The index of each one-letter name seen so far.
    letters: [Option<u8>; 128],
    offset: usize,
    /// Where the current token starts.
    start: usize,
    /// Until brackets are matched, an `Open` whose length is 0 stands for a closing bracket.
    tokens: Vec<Token>,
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
        self.has_relation = (self.has_relation || kind.is_verb()) && kind != TokenKind::Break;
        self.tokens.push(Token { kind, start, end });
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
    }

    pub fn close(&mut self, bracket: BracketKind) {
        self.push(TokenKind::Open(bracket, 0));
        self.open.pop();
    }

    fn step(&mut self) -> Result<()> {
        let rest = self.rest();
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
            '&' => self.ampersand(),
            '.' => self.dot(),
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
        let follows_operand = self.tokens.last().is_some_and(|last| last.kind.ends_operand());
        let precedes_relation = self.rest().trim_start().starts_with(['=', '<', '>'])
            || ["\\le", "\\ge"]
                .iter()
                .any(|relation| self.rest().trim_start().starts_with(relation));
        if self.eat("&") || self.source.dialect != Dialect::Tex {
            self.push(TokenKind::Break);
        } else if follows_operand && !precedes_relation {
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

    /// Reads the next word or letter of a run of letters.
    fn word(&mut self) -> Result<()> {
        let rest = self.rest();
        // The commonest case by far. No word of the language starts so.
        if matches!(rest.as_bytes(), [b'x' | b'y', b'x' | b'y' | b'^' | b'*', ..])
            && self.declared_prefix(rest) <= 1
        {
            self.skip(1);
            return self.name(&rest[..1]);
        }
        let is_word_byte = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
        let word = &rest[..rest.bytes().take(LONGEST_WORD).take_while(is_word_byte).count()];
        if word.len() == 1 {
            self.skip(1);
            // SymPy's `S(1)/2` only makes the number exact.
            let is_exact_number = matches!(rest.as_bytes(), [b'S', b'(', b'0'..=b'9', ..]);
            return if is_exact_number && !self.declared.contains(&word) {
                Ok(())
            } else {
                self.name(word)
            };
        }
        budget::spend(300)?;
        let declared = self.declared_prefix(rest);
        let is_first =
            !self.source.text[..self.offset].ends_with(|c: char| c.is_ascii_alphabetic());
        if is_first && declared < word.len() && self.whole_word(word)? {
            return Ok(());
        }
        let function = token::function_prefix(word).filter(|&(length, _)| length > declared);
        let greek = token::greek_prefix(word).filter(|&(length, _)| length > declared);
        if let Some((length, kind)) = function {
            self.skip(length);
            if kind == TokenKind::Unsupported {
                self.take_while(u8::is_ascii_alphabetic);
            }
            self.push(kind);
            Ok(())
        } else if let Some((length, letter)) = greek {
            self.skip(length);
            self.name(letter.encode_utf8(&mut [0; 4]))
        } else {
            self.skip(declared.max(1));
            self.name(&rest[..declared.max(1)])
        }
    }

    /// The length of the longest declared name that begins `text`, or 0.
    fn declared_prefix(&self, text: &str) -> usize {
        let length = |name: &&str| {
            let bare = name.split_once('_').and_then(|(letter, subscript)| {
                text.strip_prefix(letter)?.starts_with(subscript).then_some(name.len() - 1)
            });
            if text.starts_with(name) { Some(name.len()) } else { bare }
        };
        self.declared.iter().filter_map(length).max().unwrap_or(0)
    }

    /// Reads `word` if it has a meaning of its own.
    fn whole_word(&mut self, word: &str) -> Result<bool> {
        if MODULES.iter().any(|module| self.eat(module)) {
            return Ok(true);
        }
        let after = self.rest()[word.len()..].trim_start_matches(' ');
        let is_called = after.starts_with(['(', '[']) || after.starts_with("\\left");
        let is_lambda = word == "lambda" && after.bytes().take(40).any(|byte| byte == b':');
        let kind = (if is_called { token::call(word) } else { None })
            .or(is_lambda.then_some(TokenKind::Lambda))
            .or_else(|| token::keyword(word));
        let letter = token::greek_letter(word).filter(|_| word.len() > 2 || word == "mu");
        if kind.is_some() || letter.is_some() {
            self.skip(word.len());
        }
        match (kind, letter) {
            (Some(kind), _) => self.push(kind),
            (None, Some(letter)) => self.name(letter.encode_utf8(&mut [0; 4]))?,
            (None, None) if is_called && self.is_foreign(word) => {
                self.skip(word.len());
                self.push(TokenKind::Unsupported);
            }
            (None, None) => return Ok(false),
        }
        Ok(true)
    }

    /// Whether `word`, before a bracket, is an unknown function rather than a product of letters.
    fn is_foreign(&self, word: &str) -> bool {
        let is_known = |rest: &str| {
            rest.starts_with(['x', 'y', '_'])
                || token::function_prefix(rest).is_some()
                || token::greek_prefix(rest).is_some()
        };
        let has_repeat = word.as_bytes().windows(2).any(|pair| pair[0] == pair[1]);
        word.len() + usize::from(has_repeat) > 3
            && self.declared_prefix(word) == 0
            && !(0..word.len()).any(|start| is_known(&word[start..]))
    }

    /// Pushes the name `letter`, just read, with the subscript that follows it.
    pub fn name(&mut self, letter: &str) -> Result<()> {
        let index = match (self.subscript(), letter.as_bytes()) {
            (None, &[ascii]) => match self.letters[usize::from(ascii)] {
                Some(index) => index,
                None => {
                    let index = self.intern(letter)?;
                    *self.letters[usize::from(ascii)].insert(index)
                }
            },
            (None, _) => self.intern(letter)?,
            // Without its braces, `a_{max}` would read back as a product.
            (Some(word), _) if word.len() > 1 && !word.bytes().all(|b| b.is_ascii_digit()) => {
                self.intern(&format!("{letter}_{{{word}}}"))?
            }
            (Some(subscript), _) => self.intern(&format!("{letter}_{subscript}"))?,
        };
        self.push(TokenKind::Name(index));
        Ok(())
    }

    fn intern(&mut self, name: &str) -> Result<u8> {
        budget::spend(20 * self.names.0.len())?;
        let position = self.source.position(self.start);
        Ok(self.names.intern(name).map_err(|error| error.at(position))? as u8)
    }

    fn subscript(&mut self) -> Option<&'a str> {
        let after = self.rest().strip_prefix('_')?;
        let run =
            |text: &'a str, test: fn(&u8) -> bool| &text[..text.bytes().take_while(test).count()];
        let (subscript, braces) = match after.as_bytes().first()? {
            b'0'..=b'9' => (run(after, u8::is_ascii_digit), 0),
            b'a'..=b'z' | b'A'..=b'Z' => (&after[..1], 0),
            b'{' | b'(' => (run(&after[1..], u8::is_ascii_alphanumeric), 2),
            _ => return None,
        };
        let is_closed = braces == 0 || after[1 + subscript.len()..].starts_with(['}', ')']);
        (is_closed && !subscript.is_empty()).then(|| {
            self.skip(1 + subscript.len() + braces);
            subscript
        })
    }
}
