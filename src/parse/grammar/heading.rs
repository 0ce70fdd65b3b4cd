//! A definition that the caller gives apart from the text: `a = 2` or `f(x, y) = …`.

use super::expression::Parser;
use super::layout::lone_name;
use crate::error::Result;
use crate::parse::expr::{Combinator, Expr, Node, Relation};
use crate::parse::tokens::source::SourceText;
use crate::parse::tokens::token::{self, Token, TokenKind};

/// The left side of a definition, and the tokens of its right side.
pub struct Heading<'a> {
    pub name: usize,
    /// None for a letter.
    pub arguments: Vec<usize>,
    sign: Token,
    body: &'a [Token],
}

impl<'a> Heading<'a> {
    /// `None` if `tokens` is no definition.
    pub fn of(tokens: &'a [Token]) -> Option<Self> {
        let (TokenKind::Name(name) | TokenKind::Defined(name)) = tokens.first()?.kind else {
            return None;
        };
        let is_sign =
            |kind| matches!(kind, TokenKind::Relation(Relation::Equal) | TokenKind::Define);
        let sign = tokens.iter().position(|token| is_sign(token.kind))?;
        let mut arguments = Vec::new();
        if sign > 1 {
            for argument in token::split(token::inside(&tokens[1..sign])?).map(lone_name) {
                arguments.push(argument.filter(|name| !arguments.contains(name))?);
            }
        }
        let heading =
            Self { name: name.into(), arguments, sign: tokens[sign], body: &tokens[sign + 1..] };
        (sign == 1 || !heading.arguments.is_empty()).then_some(heading)
    }

    /// The right side. Conditions may follow it, and it is undefined where they fail.
    pub fn value(&self, source: &SourceText) -> Result<Expr> {
        let mut parser = Parser::new(source, self.sign.end);
        let end = token::top_level(self.body).find(|&index| self.body[index].kind.is_separator());
        let (formula, rest) = self.body.split_at(end.unwrap_or(self.body.len()));
        let value = parser.all_of(formula)?;
        if token::split(rest).next().is_none() {
            return Ok(value);
        }
        let position = value.position;
        Ok(Node::Compound(Combinator::Piecewise, vec![parser.condition(rest)?, value]).at(position))
    }
}
