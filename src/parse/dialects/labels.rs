//! Labels: what stands before a formula to name it or its arguments.

use crate::parse::expr::Relation;
use crate::parse::grammar::layout::{
    Reader, first_part_length, is_structure, lone_name, starts_list,
};
use crate::parse::tokens::token::{self, Token, TokenKind, has_top_level, inside};
use crate::parse::tokens::words;

/// Words that, before `=`, name a formula. Digits may follow them.
const LABEL_WORDS: &str = "ans eq eqn equation expr curve poly fun func";
/// Letters that do so when they have no value and the formula is in x and y.
const LABEL_LETTERS: &str = "f g h p q";

pub struct Label {
    pub name: Option<usize>,
    pub arguments: Vec<usize>,
    /// In tokens.
    pub length: usize,
}

impl Reader<'_> {
    /// Drops `f = lambda x, y:`, whose comma separates nothing.
    pub fn after_python_lambda<'t>(&mut self, tokens: &'t [Token]) -> &'t [Token] {
        let find = |kind| tokens.iter().take(64).position(|token| token.kind == kind);
        if let (Some(lambda), Some(colon)) = (find(TokenKind::Lambda), find(TokenKind::Colon))
            && !tokens[..lambda].iter().any(|token| token.kind.is_separator())
            && let Some(names) = tokens.get(lambda + 1..colon).and_then(name_list)
        {
            names.into_iter().for_each(|name| self.declare(name));
            return &tokens[colon + 1..];
        }
        tokens
    }

    /// The label that starts `tokens`: `c:`, `p :=`, `f(x, y) =`, `@(x, y)` or `t ->`.
    pub fn label(&self, tokens: &[Token]) -> Option<Label> {
        let first = tokens.first()?;
        let word_length = match first.kind {
            TokenKind::Lambda => 1,
            TokenKind::Open(..) => 0,
            _ => self.word_length(tokens)?,
        };
        let (word, rest) = tokens.split_at(word_length);
        let (arguments, rest) = match rest.first()?.kind {
            open @ TokenKind::Open(..) => {
                let (list, rest) = rest.split_at(token::item_length(open));
                (name_list(inside(list)?)?, rest)
            }
            _ => (Vec::new(), rest),
        };
        let rest = if word.is_empty() { after_plane(rest) } else { rest };
        let name = lone_name(word);
        let length = tokens.len() - rest.len();
        if first.kind == TokenKind::Lambda {
            return (!arguments.is_empty()).then_some(Label { name, arguments, length });
        }
        let (sign, formula) = rest.split_first()?;
        let is_coordinate = matches!(self.spelling(word), "x" | "y" | "z" | "r");
        let is_label = match sign.kind {
            TokenKind::Arrow if arguments.is_empty() => {
                return Some(Label { name: None, arguments: vec![name?], length: length + 1 });
            }
            TokenKind::Arrow | TokenKind::Colon => true,
            TokenKind::Bar => word.is_empty() && arguments.len() > 1,
            TokenKind::Define => !is_coordinate || !arguments.is_empty() || starts_list(formula),
            TokenKind::Relation(Relation::Equal) if !word.is_empty() => match arguments.len() {
                0 => self.names_formula(word, *sign, formula),
                1 if is_coordinate
                    && has_top_level(
                        &formula[..first_part_length(formula)],
                        TokenKind::is_verb,
                    ) =>
                {
                    false
                }
                1 => name.is_some() || self.is_label_word(word, LABEL_WORDS),
                _ => {
                    !first.kind.is_function()
                        && words::call(self.spelling(word)) != Some(TokenKind::Unsupported)
                }
            },
            _ => false,
        };
        is_label.then_some(Label { name, arguments, length: length + 1 })
    }

    /// The number of tokens that spell the identifier at the start of `tokens`.
    fn word_length(&self, tokens: &[Token]) -> Option<usize> {
        let start = tokens[0].start as usize;
        let text = &self.source.text[start..];
        let word = text.chars().take(64).take_while(|&c| c.is_alphanumeric() || c == '_');
        let end = start + word.map(char::len_utf8).sum::<usize>();
        let length = tokens.iter().take_while(|token| (token.start as usize) < end).count();
        match tokens[0].kind {
            TokenKind::Name(_) => Some(length.max(1)),
            _ => text.starts_with(char::is_alphabetic).then_some(length),
        }
        .filter(|&length| !tokens[..length].iter().any(|t| matches!(t.kind, TokenKind::Open(..))))
    }

    fn is_label_word(&self, word: &[Token], words: &str) -> bool {
        let word = self.spelling(word);
        let stem = word.trim_end_matches(|c: char| c.is_ascii_digit() || c == '_');
        !self.declared.contains(&word) && words.split(' ').any(|w| w.eq_ignore_ascii_case(stem))
    }

    /// Whether `word = formula` only gives the formula a name.
    fn names_formula(&self, word: &[Token], equals: Token, formula: &[Token]) -> bool {
        let spells = |token: &Token, text| self.spelling(std::slice::from_ref(token)) == text;
        let has = |text| formula.iter().any(|token| spells(token, text));
        if matches!(self.spelling(word), "x" | "y") || formula.is_empty() {
            return false;
        }
        matches!(formula[0].kind, TokenKind::Lambda)
            || is_structure(formula)
            || starts_list(formula)
            || (spells(&equals, "=") && has("=="))
            || self.is_label_word(word, LABEL_WORDS)
            || (self.is_label_word(word, LABEL_LETTERS)
                && has("x")
                && has("y")
                && !has(self.spelling(word)))
    }
}

/// Drops the `∈ ℝ²` of `{(x, y) ∈ ℝ² : …}`.
fn after_plane(tokens: &[Token]) -> &[Token] {
    match tokens {
        [member, reals, caret, rest @ ..]
            if [member.kind, reals.kind, caret.kind]
                == [TokenKind::In, TokenKind::Reals, TokenKind::Caret]
                && !rest.is_empty() =>
        {
            &rest[token::item_length(rest[0].kind)..]
        }
        _ => tokens,
    }
}

fn name_list(tokens: &[Token]) -> Option<Vec<usize>> {
    token::split(tokens)
        .map(lone_name)
        .collect::<Option<Vec<_>>>()
        .filter(|names| !names.is_empty())
}
