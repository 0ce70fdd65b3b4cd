//! The lexer's reading of a run of letters: words, and the names between them.

use super::lexer::Lexer;
use super::token::{Multiary, TokenKind};
use super::words;
use crate::budget;
use crate::error::{Error, Result};
use crate::parse::function::Function;

/// Prefixes of qualified names, as in `np.sqrt`.
const MODULES: [&str; 9] =
    ["plots:-", "RealDomain:-", "np.", "numpy.", "sp.", "sym.", "sympy.", "math.", "Math."];
/// No command has a longer name.
const LONGEST_WORD: usize = 32;

impl<'a> Lexer<'a> {
    /// Reads the next word or letter of a run of letters.
    pub fn word(&mut self) -> Result<()> {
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
        if declared < word.len() && self.function_in_run(word, declared)? {
            return Ok(());
        }
        let function = words::function_prefix(word).filter(|&(length, _)| length > declared);
        let greek = words::greek_prefix(word).filter(|&(length, _)| length > declared);
        if let Some((length, kind)) = function {
            self.skip(length);
            if kind == TokenKind::Unsupported {
                self.take_while(u8::is_ascii_alphabetic);
            }
            self.push(kind);
            Ok(())
        } else if let Some((length, letter)) = greek {
            self.skip(length);
            self.greek(letter)
        } else {
            self.skip(declared.max(1));
            self.name(&rest[..declared.max(1)])
        }
    }

    /// Reads an inverse function that begins `word`, or a function that is all of it and is called,
    /// as in `xfloor(x)`.
    fn function_in_run(&mut self, word: &str, declared: usize) -> Result<bool> {
        let inverse = words::inverse_prefix(word).filter(|&(length, _)| length > declared);
        let ends_run = |kind: &TokenKind| {
            matches!(kind, TokenKind::Function(_) | TokenKind::Multiary(Multiary::Compound(_)))
                && !word.ends_with("abs")
                && !self.is_product(word)
        };
        let call = || words::call(word).filter(ends_run).map(|kind| (word.len(), kind));
        let call = if self.is_called_after(word.len()) { call() } else { None };
        let Some((length, kind)) = call.or(inverse) else { return Ok(false) };
        let name = &word[..length];
        let direct_start = (1..=3).find(|&start| words::function_prefix(&name[start..]).is_some());
        match direct_start.filter(|_| call.is_none()) {
            Some(1) => self.check_short_inverse(name)?,
            // With values for a and r, `arsinh` is a product.
            Some(2) if self.is_product(&name[..2]) => return Ok(false),
            _ => {}
        }
        self.skip(length);
        self.push(kind);
        Ok(true)
    }

    /// `acos` is the inverse cosine only before a bracket, and if nothing suggests a factor a.
    fn check_short_inverse(&self, name: &str) -> Result<()> {
        let text = &self.source.text;
        budget::spend(text.len())?;
        let has_a_alone = || text.split(|c: char| !c.is_ascii_alphabetic()).any(|word| word == "a");
        let may_be_product = !self.is_called_after(name.len())
            || ["bsin", "bcos", "btan"].iter().any(|product| text.contains(product))
            || (self.is_product(&name[..1]) && !has_a_alone());
        if !may_be_product || text[..self.offset].ends_with('.') {
            return Ok(());
        }
        let (a, direct) = name.split_at(1);
        let message = format!(
            "{name} has two meanings: write arc{direct} for the inverse function, \
             or {a}*{direct} for a product, as in a*sin(t)"
        );
        Err(Error::unsupported(message).at(self.source.position(self.start)))
    }

    /// Whether a bracket follows the next `length` bytes.
    pub fn is_called_after(&self, length: usize) -> bool {
        let after = self.rest()[length..].trim_start_matches(' ');
        after.starts_with(['(', '[']) || after.starts_with("\\left")
    }

    /// Whether each letter of `word` is an axis or has a meaning from the caller.
    fn is_product(&self, word: &str) -> bool {
        let has_meaning = |letter: &str| "xy".contains(letter) || self.declared.contains(&letter);
        (0..word.len()).all(|index| has_meaning(&word[index..=index]))
    }

    /// Pushes a Greek letter that was just read. `gamma` and Γ are the function if they are called
    /// and have no other meaning.
    pub fn greek(&mut self, letter: char) -> Result<()> {
        let mut buffer = [0; 4];
        let name = letter.encode_utf8(&mut buffer);
        let is_spelt = !self.source.text[self.start..].starts_with(['\\', 'γ']);
        let is_free = self.names.find(name).is_none_or(|index| index >= self.declared.len());
        if (letter == 'Γ' || (letter == 'γ' && is_spelt))
            && is_free
            && self.is_called_after(0)
            && !self.is_heading()
        {
            self.push(TokenKind::Function(Function::Gamma));
            return Ok(());
        }
        self.name(name)
    }

    /// Whether the name just read labels a formula, as in `gamma(t) = (t, t^2)`.
    fn is_heading(&self) -> bool {
        let sides = self.rest().split_once('=').filter(|_| self.tokens.is_empty());
        sides.is_some_and(|(left, right)| {
            let left = left.replace("\\left", "").replace("\\right", "");
            let argument = left.trim_matches([' ', '(', ')', '[', ']', '_', ':']);
            argument.chars().all(|c| c.is_alphabetic() || ", ".contains(c))
                && argument.split(',').all(|name| right.contains(name.trim()))
        })
    }

    /// The length of the longest declared name that begins `text`, or 0.
    pub fn declared_prefix(&self, text: &str) -> usize {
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
        let is_called = self.is_called_after(word.len());
        // Between two operands, `and`, `or` and `mod` are no calls.
        let is_infix = |kind: &TokenKind| {
            matches!(kind, TokenKind::And | TokenKind::Or | TokenKind::Modulo)
                && self.follows_operand()
                && (*kind != TokenKind::Modulo || self.rest()[word.len()..].starts_with(' '))
        };
        let alone = words::keyword(word)
            .or_else(|| words::weak_word(word).filter(|_| !self.is_product(word)));
        let is_lambda = word == "lambda" && after.bytes().take(40).any(|byte| byte == b':');
        let kind = alone
            .filter(is_infix)
            .or_else(|| if is_called { words::call(word) } else { None })
            .or(is_lambda.then_some(TokenKind::Lambda))
            .or(alone);
        let letter = words::greek_letter(word).filter(|_| word.len() > 2 || word == "mu");
        let is_capital_gamma = is_called && ["Gamma", "GAMMA"].contains(&word);
        let letter = letter.or(is_capital_gamma.then_some('Γ'));
        if kind.is_some() || letter.is_some() {
            self.skip(word.len());
        }
        match (kind, letter) {
            (Some(kind), _) => self.push(kind),
            (None, Some(letter)) => self.greek(letter)?,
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
                || words::function_prefix(rest).is_some()
                || words::greek_prefix(rest).is_some()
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
        let is_function = self.names.functions >> index & 1 == 1;
        self.push(if is_function { TokenKind::Defined(index) } else { TokenKind::Name(index) });
        Ok(())
    }

    fn intern(&mut self, name: &str) -> Result<u8> {
        budget::spend(20 * self.names.spellings.len())?;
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
