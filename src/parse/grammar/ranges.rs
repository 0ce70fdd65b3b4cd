//! The spellings of a range that are not chains of inequalities.

use super::clause::{Clause, RangeClause};
use super::layout::{Reader, lone_name};
use crate::error::{Error, Result};
use crate::parse::expr::Relation;
use crate::parse::tokens::token::{
    BracketKind, Token, TokenKind, infinite_sign, inside, top_level,
};

impl Reader<'_> {
    /// Reads the items of `(t, a, b)`.
    pub fn triple(&self, items: &[&[Token]]) -> Result<Option<RangeClause>> {
        let [name, low, high] = items else { return Ok(None) };
        let mentions = |end: &[Token]| end.iter().any(|token| token.kind == name[0].kind);
        match lone_name(name) {
            variable @ Some(_) if !mentions(low) && !mentions(high) => {
                self.range_between(variable, [low, high], true, name[0]).map(Some)
            }
            _ => Ok(None),
        }
    }

    /// Reads `t = a..b`, `t from a to b`, `t in [a, b]`, `t in ℝ` or, after a curve, `a..b`.
    pub fn range(&self, tokens: &[Token]) -> Result<Option<RangeClause>> {
        let (name, verb, set) = match tokens {
            [name @ Token { kind: TokenKind::Name(_), .. }, verb, set @ ..]
                if verb.kind.is_verb() =>
            {
                (name, verb, set)
            }
            _ => return self.nameless_range(tokens),
        };
        let variable = lone_name(&[*name]);
        let is_member = verb.kind == TokenKind::In;
        if !is_member && verb.kind != TokenKind::Relation(Relation::Equal) {
            return Ok(None);
        }
        if let [Token { kind: TokenKind::Reals, .. }] = set {
            let position = self.position(*name);
            return Ok(Some(RangeClause {
                variable,
                ends: [None, None],
                is_window: true,
                position,
            }));
        }
        let is_finite_set =
            matches!(set, [Token { kind: TokenKind::Open(BracketKind::Curly, _), .. }, ..]);
        let bracketed = inside(set).filter(|_| !is_finite_set);
        let ends = bracketed.unwrap_or(set);
        let divides =
            |kind: TokenKind| kind == TokenKind::Dots || (is_member && kind.is_separator());
        match top_level(ends).find(|&index| divides(ends[index].kind)) {
            Some(index) => {
                let ends = [&ends[..index], &ends[index + 1..]];
                self.range_between(variable, ends, !is_member, *verb).map(Some)
            }
            None if is_member => {
                Err(Error::syntax("expected an interval such as [0, 1]", self.position(*verb)))
            }
            None => Ok(None),
        }
    }

    fn nameless_range(&self, tokens: &[Token]) -> Result<Option<RangeClause>> {
        let follows_tuple = matches!(self.layout.clauses.last(), Some(Clause::Tuple(_)));
        let dots = top_level(tokens)
            .take_while(|_| follows_tuple)
            .find(|&index| tokens[index].kind == TokenKind::Dots);
        dots.map(|index| {
            self.range_between(None, [&tokens[..index], &tokens[index + 1..]], true, tokens[index])
        })
        .transpose()
    }

    pub fn range_between(
        &self,
        variable: Option<usize>,
        [low, high]: [&[Token]; 2],
        is_window: bool,
        at: Token,
    ) -> Result<RangeClause> {
        let end = |tokens, sign| match infinite_sign(tokens) == Some(sign) {
            true => Ok(None),
            false => self.expression(tokens, at).map(Some),
        };
        Ok(RangeClause {
            variable,
            ends: [end(low, -1)?, end(high, 1)?],
            is_window,
            position: self.position(at),
        })
    }
}
