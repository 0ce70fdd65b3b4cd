//! The spellings of a range that are not chains of inequalities.

use super::expr::Relation;
use super::layout::{Clause, Reader, Span, lone_name};
use super::token::{Bracket, Kind, Token, inside, top_level};
use crate::error::{Error, Result};

impl Reader<'_> {
    /// Reads the items of `(t, a, b)`.
    pub fn triple(&self, items: &[&[Token]]) -> Result<Option<Span>> {
        let [name, low, high] = items else { return Ok(None) };
        let mentions = |end: &[Token]| end.iter().any(|token| token.kind == name[0].kind);
        match lone_name(name) {
            variable @ Some(_) if !mentions(low) && !mentions(high) => {
                self.span(variable, [low, high], true, name[0]).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// Reads `t = a..b`, `t from a to b`, `t in [a, b]`, `t in ℝ` or, after a curve, `a..b`.
    pub fn range(&self, tokens: &[Token]) -> Result<Option<Span>> {
        let (name, verb, set) = match tokens {
            [name @ Token { kind: Kind::Name(_), .. }, verb, set @ ..] if verb.kind.is_verb() => {
                (name, verb, set)
            }
            _ => return self.nameless_range(tokens),
        };
        let variable = lone_name(&[*name]);
        let is_member = verb.kind == Kind::In;
        if !is_member && verb.kind != Kind::Relation(Relation::Equal) {
            return Ok(None);
        }
        if let [Token { kind: Kind::Reals, .. }] = set {
            let position = self.position(*name);
            return Ok(Some(Span { variable, ends: [None, None], is_window: true, position }));
        }
        let is_finite_set = matches!(set, [Token { kind: Kind::Open(Bracket::Curly, _), .. }, ..]);
        let bracketed = inside(set).filter(|_| !is_finite_set);
        let ends = bracketed.unwrap_or(set);
        let divides = |kind: Kind| kind == Kind::Dots || (is_member && kind.is_separator());
        match top_level(ends).find(|&index| divides(ends[index].kind)) {
            Some(index) => {
                let ends = [&ends[..index], &ends[index + 1..]];
                self.span(variable, ends, !is_member, *verb).map(Some)
            }
            None if is_member => {
                Err(Error::syntax("expected an interval such as [0, 1]", self.position(*verb)))
            }
            None => Ok(None),
        }
    }

    fn nameless_range(&self, tokens: &[Token]) -> Result<Option<Span>> {
        let follows_tuple = matches!(self.layout.clauses.last(), Some(Clause::Tuple(_)));
        let dots = top_level(tokens)
            .take_while(|_| follows_tuple)
            .find(|&index| tokens[index].kind == Kind::Dots);
        dots.map(|index| {
            self.span(None, [&tokens[..index], &tokens[index + 1..]], true, tokens[index])
        })
        .transpose()
    }

    pub fn span(
        &self,
        variable: Option<usize>,
        [low, high]: [&[Token]; 2],
        is_window: bool,
        at: Token,
    ) -> Result<Span> {
        let end = |tokens, sign| match infinite_sign(tokens) == Some(sign) {
            true => Ok(None),
            false => self.expression(tokens, at).map(Some),
        };
        Ok(Span {
            variable,
            ends: [end(low, -1)?, end(high, 1)?],
            is_window,
            position: self.position(at),
        })
    }
}

pub(super) fn infinite_sign(tokens: &[Token]) -> Option<i8> {
    match tokens.iter().take(3).map(|token| token.kind).collect::<Vec<_>>()[..] {
        [Kind::Infinity] | [Kind::Plus, Kind::Infinity] => Some(1),
        [Kind::Minus, Kind::Infinity] => Some(-1),
        _ => None,
    }
}

/// The two ends of `[a b]`.
pub(super) fn spaced_ends(tokens: &[Token]) -> Option<[&[Token]; 2]> {
    let is_square = matches!(tokens[0].kind, Kind::Open(Bracket::Square, _));
    let ends = inside(tokens).filter(|_| is_square)?;
    let touches_next =
        |index: usize| ends.get(index + 1).is_some_and(|n| n.start == ends[index].end);
    let gap = top_level(ends).skip(1).find(|&index| {
        let is_sign = ends[index].kind == Kind::Minus && touches_next(index);
        ends[index - 1].kind.ends_operand()
            && !touches_next(index - 1)
            && (ends[index].kind.starts_operand() || is_sign)
    })?;
    Some([&ends[..gap], &ends[gap..]])
}
