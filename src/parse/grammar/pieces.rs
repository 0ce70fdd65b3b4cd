//! The grammar of conditions and of piecewise expressions.
//!
//! ```text
//! condition = all { "or" all }
//! all       = test { "and" test }
//! test      = "not" test | "(" condition ")" | sum relation sum { relation sum } | sum "in" interval
//! ```

use super::expression::Parser;
use crate::error::{Error, Result};
use crate::parse::expr::{Combinator, Expr, Node, Relation};
use crate::parse::limits::MAX_CLAUSES;
use crate::parse::tokens::logic::{is_conditional, is_statement};
use crate::parse::tokens::token::{
    self, BracketKind, Token, TokenKind, WrapperKind, has_top_level, infinite_sign, inside,
    top_level,
};

fn is_and(kind: TokenKind) -> bool {
    kind.is_separator() || kind == TokenKind::Conjunction
}

fn is_otherwise(tokens: &[Token]) -> bool {
    matches!(tokens, [Token { kind: TokenKind::Else, .. }, ..])
}

/// The tokens before the first of this kind that is in no bracket, and those after it.
fn split_once(tokens: &[Token], kind: TokenKind) -> Option<[&[Token]; 2]> {
    let index = top_level(tokens).find(|&index| tokens[index].kind == kind)?;
    Some([&tokens[..index], &tokens[index + 1..]])
}

/// The condition that holds where the sides of `condition` are defined and it fails.
fn negate(condition: &mut Expr) {
    let Node::Compound(combinator, operands) = &mut condition.node else { return };
    *combinator = match *combinator {
        Combinator::Compare(relation) => Combinator::Compare(relation.negated()),
        connective => {
            operands.iter_mut().for_each(negate);
            if connective == Combinator::And { Combinator::Or } else { Combinator::And }
        }
    };
}

impl<'a> Parser<'a> {
    fn error_at(&self, tokens: &[Token], message: &str) -> Error {
        let offset = tokens.first().map_or(self.offset, |first| first.start);
        Error::syntax(message, self.source.position(offset as usize))
    }

    /// Reads all of `tokens` as a condition. Separators mean "and", and bind least tightly.
    pub fn condition(&mut self, tokens: &'a [Token]) -> Result<Expr> {
        self.deeper(&mut |parser| {
            let has_or = has_top_level(tokens, |kind| kind == TokenKind::Or);
            match has_or && !has_top_level(tokens, TokenKind::is_separator) {
                true => parser.join(Combinator::Or, tokens, |kind| kind == TokenKind::Or),
                false if has_or => parser.join(Combinator::And, tokens, TokenKind::is_separator),
                false if has_top_level(tokens, is_and) => {
                    parser.join(Combinator::And, tokens, is_and)
                }
                false => parser.test(tokens),
            }
        })
    }

    /// Reads the conditions between the tokens that pass `divides`.
    pub fn join(
        &mut self,
        connective: Combinator,
        tokens: &'a [Token],
        divides: fn(TokenKind) -> bool,
    ) -> Result<Expr> {
        let parts: Vec<_> = token::split_at(tokens, divides).collect();
        let is_loose = |end: Option<&Token>| {
            end.is_none_or(|end| matches!(end.kind, TokenKind::Or | TokenKind::Conjunction))
        };
        if parts.is_empty() || is_loose(tokens.first()) || is_loose(tokens.last()) {
            return Err(self.error_at(tokens, "a condition is missing beside \"and\" or \"or\""));
        }
        self.check_count(parts.len(), tokens)?;
        let conditions = parts.into_iter().map(|part| self.condition(part));
        Ok(Expr::joined(connective, conditions.collect::<Result<_>>()?))
    }

    fn check_count(&self, count: usize, tokens: &[Token]) -> Result<()> {
        let Some(first) = tokens.first().filter(|_| count > MAX_CLAUSES) else { return Ok(()) };
        let message = format!("there are more parts than the limit of {MAX_CLAUSES}");
        Err(Error::limit(message).at(self.source.position(first.start as usize)))
    }

    fn test(&mut self, tokens: &'a [Token]) -> Result<Expr> {
        if let Some(contents) = inside(tokens) {
            return self.condition(contents);
        }
        let arguments = tokens.get(1..).and_then(inside);
        match (tokens.first().map(|first| first.kind), arguments) {
            (Some(TokenKind::Not), _) => {
                self.offset = tokens[0].end;
                let mut condition = self.condition(&tokens[1..])?;
                negate(&mut condition);
                Ok(condition)
            }
            (Some(TokenKind::Wrapper(WrapperKind::Any)), Some(list)) => {
                self.join(Combinator::Or, list, |kind| kind == TokenKind::Comma)
            }
            (Some(TokenKind::Wrapper(WrapperKind::Transparent)), Some(list)) => {
                self.condition(list)
            }
            (Some(TokenKind::Wrapper(WrapperKind::Sides(relation))), Some(list)) => {
                let sides = split_once(list, TokenKind::Comma);
                let [left, right] =
                    sides.ok_or_else(|| self.error_at(list, "this needs two sides"))?;
                Ok(self.all_of(left)?.compared(relation, self.all_of(right)?))
            }
            _ => self.restricted_chain(tokens),
        }
    }

    /// Reads a chain, and the conditions in braces after it.
    fn restricted_chain(&mut self, tokens: &'a [Token]) -> Result<Expr> {
        let last = top_level(tokens).last().unwrap_or(0);
        if last > 0 && tokens[last - 1].kind.ends_operand() && is_statement(&tokens[last..]) {
            let both = vec![self.condition(&tokens[..last])?, self.condition(&tokens[last..])?];
            return Ok(Expr::joined(Combinator::And, both));
        }
        if let Some([member, set]) = split_once(tokens, TokenKind::In) {
            return self.membership(member, set);
        }
        let is_relation = |kind| matches!(kind, TokenKind::Relation(_));
        let signs: Vec<usize> =
            top_level(tokens).filter(|&i| is_relation(tokens[i].kind)).collect();
        self.check_count(signs.len(), tokens)?;
        let side = |index: usize| {
            let start = index.checked_sub(1).map_or(0, |before| signs[before] + 1);
            &tokens[start..signs.get(index).copied().unwrap_or(tokens.len())]
        };
        let mut links = Vec::new();
        for (index, &sign) in signs.iter().enumerate() {
            if let TokenKind::Relation(relation) = tokens[sign].kind {
                links.push((side(index), relation, side(index + 1)));
            }
        }
        self.links(&links, tokens)
    }

    /// Reads `x in [a, b)`.
    fn membership(&mut self, member: &'a [Token], set: &'a [Token]) -> Result<Expr> {
        let spelling = |token: &Token| &self.source.text[token.start as usize..token.end as usize];
        let ends = inside(set).filter(|_| !spelling(&set[0]).ends_with('{'));
        let Some([low, high]) = ends.and_then(|ends| split_once(ends, TokenKind::Comma)) else {
            return Err(self.error_at(set, "expected an interval such as [0, 1]"));
        };
        let [first, second] = [&set[0], &set[set.len() - 1]].map(|bracket| {
            let is_open = spelling(bracket).ends_with(['(', ')']);
            if is_open { Relation::Less } else { Relation::LessEqual }
        });
        self.links(&[(low, first, member), (member, second, high)], member)
    }

    /// The condition that each comparison holds. `-∞ <` and `< ∞` say nothing.
    fn links(
        &mut self,
        links: &[(&'a [Token], Relation, &'a [Token])],
        whole: &[Token],
    ) -> Result<Expr> {
        let is_void = |side, relation: Relation| {
            infinite_sign(side).is_some_and(|sign| relation.holds(sign.cmp(&0)))
        };
        let mut comparisons: Vec<Expr> = Vec::new();
        for &(left, relation, right) in links {
            if is_void(left, relation) || is_void(right, relation.reversed()) {
                continue;
            }
            let left = match comparisons.last().and_then(|last| last.operands().last()) {
                Some(shared) => shared.substituted(&[], &mut self.copies_left)?,
                None => self.all_of(left)?,
            };
            self.offset = right.first().or(whole.last()).map_or(self.offset, |token| token.end);
            comparisons.push(left.compared(relation, self.all_of(right)?));
        }
        if comparisons.is_empty() {
            return Err(self.error_at(whole, "expected a condition here, such as x < 0"));
        }
        Ok(Expr::joined(Combinator::And, comparisons))
    }

    /// A condition inside an expression. In braces it restricts, as in Desmos: it is 1 or undefined.
    /// In other brackets it is 1 or 0.
    pub fn test_as_value(&mut self, bracket: BracketKind, tokens: &'a [Token]) -> Result<Expr> {
        if has_top_level(tokens, |kind| kind == TokenKind::Comma) {
            return Err(self.error_at(tokens, "write \"and\" or \"or\" between these conditions"));
        }
        let condition = self.condition(tokens)?;
        let position = condition.position;
        let mut pieces = vec![condition, Node::integer(1).at(position)];
        pieces.extend((bracket != BracketKind::Curly).then(|| Node::integer(0).at(position)));
        Ok(Node::Compound(Combinator::Piecewise, pieces).at(position))
    }

    /// Reads what brackets of kind `Pieces` hold.
    pub fn pieces(&mut self, tokens: &'a [Token], position: usize) -> Result<Expr> {
        let items = if is_conditional(tokens) {
            self.conditional(tokens)?
        } else if has_top_level(tokens, |kind| kind == TokenKind::Colon) {
            Self::braces(tokens)
        } else {
            Self::rows(tokens)
        };
        self.piecewise(&items, position)
    }

    /// From each condition and value. A condition that is `None` always holds, and a value is 1.
    fn piecewise(&mut self, items: &[TypedPiece<'a>], position: usize) -> Result<Expr> {
        let mut operands = Vec::new();
        for (index, &[condition, value]) in items.iter().enumerate() {
            let condition = condition.filter(|condition| !is_otherwise(condition));
            let tokens = value.or(condition).unwrap_or_default();
            self.check_count(index, tokens)?;
            match condition {
                Some(condition) => operands.push(self.condition(condition)?),
                None if index + 1 == items.len() && index > 0 => {}
                None => {
                    return Err(
                        self.error_at(tokens, "this piece needs a condition, such as x < 0")
                    );
                }
            }
            operands.push(match value {
                Some(value) if is_conditional(value) => {
                    self.deeper(&mut |parser| parser.pieces(value, position))?
                }
                Some(value) => self.all_of(value)?,
                None => Node::integer(1).at(position),
            });
        }
        if operands.is_empty() {
            return Err(Error::syntax("there are no pieces here", position));
        }
        Ok(Node::Compound(Combinator::Piecewise, operands).at(position))
    }

    /// `c ? a : b` or `a if c else b`, where b may be another.
    fn conditional(&self, mut tokens: &'a [Token]) -> Result<Vec<TypedPiece<'a>>> {
        let mut items = Vec::new();
        while is_conditional(tokens) && items.len() <= MAX_CLAUSES {
            let ternary = split_once(tokens, TokenKind::Question).map(|[condition, rest]| {
                // A nested `?` takes the next `:` for itself.
                let mut open = 0;
                let colon = top_level(rest).find(|&index| {
                    open += i32::from(rest[index].kind == TokenKind::Question);
                    open -= i32::from(rest[index].kind == TokenKind::Colon);
                    open < 0
                })?;
                Some([condition, &rest[..colon], &rest[colon + 1..]])
            });
            let python = || {
                let [value, rest] = split_once(tokens, TokenKind::If)?;
                split_once(rest, TokenKind::Else).map(|[condition, rest]| [condition, value, rest])
            };
            let parts = ternary.unwrap_or_else(python);
            let [condition, value, rest] =
                parts.ok_or_else(|| self.error_at(tokens, "write this as x < 0 ? a : b"))?;
            items.push([Some(condition), Some(value)]);
            tokens = rest;
        }
        items.push([None, Some(tokens)]);
        Ok(items)
    }

    /// Desmos's `c: a, d: b, otherwise`.
    fn braces(tokens: &'a [Token]) -> Vec<TypedPiece<'a>> {
        let items =
            token::split_at(tokens, |kind| matches!(kind, TokenKind::Comma | TokenKind::Break));
        items
            .map(|item| match split_once(item, TokenKind::Colon) {
                Some(both) => both.map(Some),
                None if is_statement(item) => [Some(item), None],
                None => [None, Some(item)],
            })
            .collect()
    }

    /// Values, each followed by its conditions, as in TeX's `cases`.
    fn rows(tokens: &'a [Token]) -> Vec<TypedPiece<'a>> {
        let mut items: Vec<TypedPiece> = Vec::new();
        let index_of =
            |item: &[Token]| (item.as_ptr().addr() - tokens.as_ptr().addr()) / size_of::<Token>();
        let mut first_condition = 0;
        for mut item in token::split(tokens) {
            if let [rest @ .., Token { kind: TokenKind::FullStop, .. }] = item {
                item = rest;
            }
            match (item, items.last_mut()) {
                ([] | [Token { kind: TokenKind::Else, .. }], _) => {}
                ([value @ .., Token { kind: TokenKind::Else, .. }], _) => {
                    items.push([None, Some(value)])
                }
                (_, Some([conditions, _])) if is_statement(item) => {
                    let start = index_of(item);
                    first_condition = if conditions.is_some() { first_condition } else { start };
                    *conditions = Some(&tokens[first_condition..start + item.len()]);
                }
                _ => items.push([None, Some(item)]),
            }
        }
        items
    }

    /// Reads the arguments of `Piecewise((a, c), (b, True))`, `Piecewise[{{a, c}}, b]` or
    /// `If(c, a, b)`. Mathematica's is 0 where no piece applies.
    pub fn piecewise_call(&mut self, tokens: &'a [Token], is_square: bool) -> Result<Expr> {
        let position =
            self.source.position(tokens.first().map_or(self.offset, |t| t.start) as usize);
        let commas = |list: &'a [Token]| token::split_at(list, |kind| kind == TokenKind::Comma);
        let pair = |item: &'a [Token]| {
            let contents = item
                .get(1..item.len() - 1)
                .filter(|_| token::item_length(item[0].kind) == item.len());
            split_once(contents?, TokenKind::Comma).map(|[value, test]| [Some(test), Some(value)])
        };
        let arguments: Vec<_> = commas(tokens).collect();
        let first = arguments.first().copied().unwrap_or_default();
        if is_statement(first) {
            let items = arguments.chunks(2).map(|pair| match *pair {
                [condition, value] => [Some(condition), Some(value)],
                _ => [None, Some(pair[0])],
            });
            return self.piecewise(&items.collect::<Vec<_>>(), position);
        }
        let listed =
            inside(first).and_then(|list| commas(list).map(pair).collect::<Option<Vec<_>>>());
        let items = match (listed, &arguments[..]) {
            (Some(items), [_]) => Some(items),
            (Some(items), &[_, otherwise]) => Some([items, vec![[None, Some(otherwise)]]].concat()),
            _ => arguments.iter().copied().map(pair).collect(),
        };
        let usage = "write Piecewise((a, x < 0), (b, True)), or {x < 0: a, b}";
        let mut expr =
            self.piecewise(&items.ok_or_else(|| self.error_at(tokens, usage))?, position)?;
        if let Node::Compound(_, operands) = &mut expr.node
            && is_square
            && operands.len().is_multiple_of(2)
        {
            operands.push(Node::integer(0).at(position));
        }
        Ok(expr)
    }
}

/// The tokens of a condition and of its value.
type TypedPiece<'a> = [Option<&'a [Token]>; 2];
