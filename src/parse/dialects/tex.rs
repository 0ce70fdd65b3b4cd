//! The lexer's reading of TeX commands.

use crate::error::Result;
use crate::parse::expr::Relation;
use crate::parse::tokens::lexer::Lexer;
use crate::parse::tokens::token::{BracketKind, TokenKind};
use crate::parse::tokens::words;

/// Commands that change only the look.
const STYLES: &str = "displaystyle textstyle scriptstyle limits nonumber notag rm it bf thinspace \
    medspace thickspace enspace space big Big bigg Bigg middle";
/// Commands whose braced argument is read as if it stood alone.
const FONTS: &str = "operatorname mathrm mathit mathbf mathsf mathnormal boldsymbol bm text textrm \
    textit mbox vec mathop";
/// Commands whose braced argument is no part of the formula.
const ASIDES: &str = "label tag hspace color phantom";

fn is_among(words: &str, word: &str) -> bool {
    words.split(' ').any(|known| known == word)
}

impl<'a> Lexer<'a> {
    /// Reads what starts with a backslash.
    pub fn command(&mut self) -> Result<()> {
        crate::budget::spend(500)?;
        self.skip(1);
        match self.take_while(u8::is_ascii_alphabetic) {
            "" => self.control_symbol(),
            word => self.control_word(word),
        }
    }

    fn control_symbol(&mut self) -> Result<()> {
        if let Some(name) = self.mathematica_name() {
            return match name {
                "Equal" => self.control_word("equal"),
                "LessEqual" => self.control_word("le"),
                "GreaterEqual" => self.control_word("ge"),
                _ => self.control_word(&name.trim_start_matches("Curly").to_ascii_lowercase()),
            };
        }
        let Some(c) = self.rest().chars().next() else {
            return Err(self.error("a command is missing after \\"));
        };
        self.skip(c.len_utf8());
        match c {
            ',' | ';' | ':' | '!' | ' ' | '>' => {}
            // A continued line, in Python and Maple.
            '\r' | '\n' => drop(self.take_while(u8::is_ascii_whitespace)),
            '(' | ')' | '[' | ']' => self.soft_break(),
            '{' => self.open(BracketKind::Curly),
            '}' => self.close(BracketKind::Curly),
            '\\' => {
                self.end_row();
                self.skip_row_gap();
            }
            '%' => self.push(TokenKind::Modulo),
            _ => self.push(TokenKind::Unknown),
        }
        Ok(())
    }

    /// The `[4pt]` after the end of a row.
    fn skip_row_gap(&mut self) {
        let Some(after) = self.rest().strip_prefix('[') else { return };
        let unit = after.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.');
        if ["pt]", "mm]", "em]", "ex]"].iter().any(|known| unit.starts_with(known)) {
            self.skip(self.rest().len() - unit.len() + 3);
        }
    }

    /// The name in Mathematica's `\[Theta]`.
    fn mathematica_name(&mut self) -> Option<&'a str> {
        let after = self.rest().strip_prefix('[')?;
        let name = &after[..after.bytes().take_while(u8::is_ascii_alphabetic).count()];
        (name.len() > 1 && after[name.len()..].starts_with(']')).then(|| {
            self.skip(name.len() + 2);
            name
        })
    }

    fn control_word(&mut self, word: &str) -> Result<()> {
        if let Some(kind) = token_of(word) {
            self.push(kind);
        } else if let Some(letter) = words::greek_letter(word) {
            self.name(letter.encode_utf8(&mut [0; 4]))?;
        } else if let Some(letter) = capital_greek_letter(word) {
            self.greek(letter)?;
        } else {
            self.layout_command(word)?;
        }
        Ok(())
    }

    fn layout_command(&mut self, word: &str) -> Result<()> {
        match word {
            "left" | "mleft" | "bigl" | "Bigl" | "biggl" | "Biggl" => self.delimiter(Self::open),
            "right" | "mright" | "bigr" | "Bigr" | "biggr" | "Biggr" => self.delimiter(Self::close),
            "lvert" => self.open(BracketKind::Bars),
            "rvert" => self.close(BracketKind::Bars),
            "lparen" => self.open(BracketKind::Round),
            "rparen" => self.close(BracketKind::Round),
            "lbrack" => self.open(BracketKind::Square),
            "rbrack" => self.close(BracketKind::Square),
            "lbrace" => self.open(BracketKind::Curly),
            "rbrace" => self.close(BracketKind::Curly),
            "langle" => self.open(BracketKind::Angle),
            "rangle" => self.close(BracketKind::Angle),
            "lfloor" => self.open(BracketKind::Floor),
            "rfloor" => self.close(BracketKind::Floor),
            "lceil" => self.open(BracketKind::Ceiling),
            "rceil" => self.close(BracketKind::Ceiling),
            "quad" | "qquad" => self.wide_space(),
            "begin" | "end" => self.environment(word == "begin")?,
            "mathbb" if self.braced()? == "R" => self.push(TokenKind::Reals),
            "exponentialE" => self.name("e")?,
            _ if is_among(STYLES, word) => {}
            _ if is_among(ASIDES, word) => drop(self.braced()?),
            _ if is_among(FONTS, word) => self.font()?,
            _ => self.push(TokenKind::Unknown),
        }
        Ok(())
    }

    /// After `\left` or `\right`. Only bars and blanks need to be told which side they are on.
    fn delimiter(&mut self, push: fn(&mut Self, BracketKind)) {
        self.take_while(u8::is_ascii_whitespace);
        if self.eat("|") || self.eat("\\vert") {
            push(self, BracketKind::Bars);
        } else if self.eat(".") {
            push(self, BracketKind::Blank);
        }
    }

    fn braced(&mut self) -> Result<&'a str> {
        self.take_while(u8::is_ascii_whitespace);
        let argument = self.rest().strip_prefix('{').and_then(|after| after.split_once('}'));
        let (argument, _) =
            argument.ok_or_else(|| self.error("this command needs {…} after it"))?;
        self.skip(argument.len() + 2);
        Ok(argument)
    }

    /// One word in another font is that word. Anything longer is an ordinary group.
    fn font(&mut self) -> Result<()> {
        let Some(after) = self.rest().strip_prefix('{') else { return Ok(()) };
        let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || b" .,".contains(byte);
        let length = after.bytes().take_while(is_plain).count();
        let word = after[..length].trim().trim_end_matches(['.', ',']);
        if !after[length..].starts_with('}') {
            return Ok(());
        }
        let is_infix = self.follows_operand() && !self.is_called_after(length + 2);
        let weak = words::weak_word(word).filter(|&kind| kind != TokenKind::Modulo || is_infix);
        if let Some(kind) = words::keyword(word).or(weak).or_else(|| function_of(word)) {
            self.skip(length + 2);
            self.push(kind);
        } else if word.len() <= 1
            && after[..length].bytes().all(|b| b == b' ' || b.is_ascii_alphabetic())
        {
            self.skip(length + 2);
            if !word.is_empty() {
                self.name(word)?;
            }
        }
        Ok(())
    }

    fn environment(&mut self, begins: bool) -> Result<()> {
        let name = self.braced()?;
        if begins && (name == "array" || name.starts_with("alignat") || name == "alignedat") {
            self.braced()?;
        }
        if name.ends_with("cases") || is_among("array matrix pmatrix bmatrix Bmatrix", name) {
            if begins { self.open(BracketKind::Rows) } else { self.close(BracketKind::Rows) }
        } else if name.ends_with("matrix") {
            self.push(TokenKind::Unknown);
        }
        Ok(())
    }
}

fn capital_greek_letter(word: &str) -> Option<char> {
    words::greek_letter(&word.to_ascii_lowercase()).map(|letter| {
        // Capitals lie 32 code points below the small letters.
        char::from_u32(u32::from(letter) - 32).unwrap_or(letter)
    })
}

fn function_of(word: &str) -> Option<TokenKind> {
    match words::inverse_prefix(word).or_else(|| words::function_prefix(word)) {
        Some((length, kind)) if length == word.len() || kind == TokenKind::Unsupported => {
            Some(kind)
        }
        _ => words::call(word).filter(|&kind| kind == TokenKind::Unsupported || kind.is_function()),
    }
}

fn token_of(word: &str) -> Option<TokenKind> {
    Some(match word {
        "left" | "right" => return None,
        "frac" | "dfrac" | "tfrac" | "cfrac" => TokenKind::Fraction,
        "over" => TokenKind::Over,
        "cdot" | "times" | "ast" | "cdotp" => TokenKind::Times,
        "div" => TokenKind::Divide,
        "le" | "leq" | "leqslant" => TokenKind::Relation(Relation::LessEqual),
        "ge" | "geq" | "geqslant" => TokenKind::Relation(Relation::GreaterEqual),
        "lt" => TokenKind::Relation(Relation::Less),
        "gt" => TokenKind::Relation(Relation::Greater),
        "ne" | "neq" => TokenKind::Relation(Relation::NotEqual),
        "equal" => TokenKind::Relation(Relation::Equal),
        "vert" | "mid" => TokenKind::Bar,
        "in" => TokenKind::In,
        "infty" => TokenKind::Infinity,
        "R" => TokenKind::Reals,
        "to" | "mapsto" | "rightarrow" | "longmapsto" => TokenKind::Arrow,
        "colon" => TokenKind::Colon,
        "coloneq" | "coloneqq" => TokenKind::Define,
        "land" | "wedge" => TokenKind::And,
        "lor" | "vee" => TokenKind::Or,
        "lnot" | "neg" => TokenKind::Not,
        "bmod" | "mod" => TokenKind::Modulo,
        "degree" => TokenKind::Degree,
        _ => return function_of(word),
    })
}
