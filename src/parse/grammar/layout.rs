//! The parts of a text above the level of expressions: equations, tuples, ranges and labels.

use super::clause::{Clause, Definition, Layout, RelationChain};
use super::expression::{self, Parser};
use crate::error::{Error, Result};
use crate::parse::expr::{Combinator, Expr, Node, Relation};
use crate::parse::limits::MAX_CLAUSES;
use crate::parse::tokens::source::SourceText;
use crate::parse::tokens::token::{
    self, BracketKind, Token, TokenKind, has_top_level, infinite_sign, inside, top_level,
};

/// Labels may stack, as in `c: f = @(x, y) …`.
const MOST_LABELS: usize = 4;

pub struct Reader<'a> {
    pub source: &'a SourceText<'a>,
    /// The names that the caller gave a meaning to.
    pub declared: &'a [&'a str],
    pub layout: Layout,
}

impl Reader<'_> {
    pub fn position(&self, token: Token) -> usize {
        self.source.position(token.start as usize)
    }

    pub fn spelling(&self, tokens: &[Token]) -> &str {
        let bytes =
            tokens.first().zip(tokens.last()).map(|(a, b)| a.start as usize..b.end as usize);
        &self.source.text[bytes.unwrap_or_default()]
    }

    /// Reads `tokens`, which come after the token `before`, as an expression.
    pub fn expression(&self, tokens: &[Token], before: Token) -> Result<Expr> {
        expression::expression(self.source, tokens, before.end)
    }

    pub fn add(&mut self, clause: Clause, at: Token) -> Result<()> {
        self.check_count(self.layout.clauses.len() + 1, at)?;
        self.layout.clauses.push(clause);
        Ok(())
    }

    pub fn check_count(&self, count: usize, at: Token) -> Result<()> {
        if count > MAX_CLAUSES {
            let message = format!("there are more parts than the limit of {MAX_CLAUSES}");
            return Err(Error::limit(message).at(self.position(at)));
        }
        Ok(())
    }

    pub fn declare(&mut self, name: usize) {
        if !self.layout.arguments.contains(&name) {
            self.layout.arguments.push(name);
        }
    }

    /// Reads a whole text.
    pub fn text(&mut self, tokens: &[Token]) -> Result<()> {
        if self.solve_command(tokens)? {
            return Ok(());
        }
        let tokens = self.after_python_lambda(tokens);
        let mut commas =
            top_level(tokens).map(|i| tokens[i]).filter(|t| t.kind == TokenKind::Comma);
        self.layout.decimal_comma = commas.find_map(|c| expression::decimal_comma(self.source, c));
        token::split(tokens).try_for_each(|piece| self.piece(piece))
    }

    /// Reads what lies between two separators. It is not empty.
    pub fn piece(&mut self, mut tokens: &[Token]) -> Result<()> {
        if let [rest @ .., Token { kind: TokenKind::FullStop | TokenKind::Colon, .. }] = tokens {
            tokens = rest;
        }
        if self.named_tuple(tokens)? {
            return Ok(());
        }
        let (mut name, mut argument) = (None, None);
        for _ in 0..MOST_LABELS {
            let Some(label) = self.label(tokens) else { break };
            label.arguments.iter().for_each(|&variable| self.declare(variable));
            if let [only] = label.arguments[..] {
                (name, argument) = (label.name, Some(only));
            }
            let last = tokens[label.length - 1];
            tokens = &tokens[label.length..];
            if tokens.is_empty() {
                return self.expression(tokens, last).map(drop);
            }
        }
        if has_top_level(tokens, TokenKind::is_logic) {
            return self.logic(tokens);
        }
        while !tokens.is_empty() {
            let length = first_part_length(tokens);
            let part = &tokens[..length];
            let is_formula = !is_structure(part) && !has_top_level(part, TokenKind::is_verb);
            match argument.take() {
                argument @ Some(_) if is_formula => {
                    let value = self.expression(part, part[0])?;
                    self.add(Clause::Definition(Definition { name, argument, value }), part[0])?;
                }
                _ => self.part(part)?,
            }
            tokens = match &tokens[length..] {
                // What may join a tuple to its range.
                [
                    Token { kind: TokenKind::Colon | TokenKind::Bar | TokenKind::In, .. },
                    rest @ ..,
                ] if !rest.is_empty() => rest,
                rest => rest,
            };
        }
        Ok(())
    }

    /// Reads statements that "or" joins, or "not" denies.
    pub fn logic(&mut self, tokens: &[Token]) -> Result<()> {
        let condition = Parser::new(self.source, tokens[0].start).condition(tokens)?;
        self.add_condition(condition, tokens[0])
    }

    pub fn add_condition(&mut self, condition: Expr, at: Token) -> Result<()> {
        match condition.node {
            Node::Compound(Combinator::And, parts) => {
                parts.into_iter().try_for_each(|part| self.add_condition(part, at))
            }
            Node::Compound(Combinator::Compare(relation), sides) => {
                self.add(Clause::Chain(RelationChain { sides, relations: vec![relation] }), at)
            }
            _ => self.add(Clause::Chain(RelationChain::bare(condition)), at),
        }
    }

    /// Reads `tokens`, which commas divide, as conditions of which one at least holds.
    pub fn any_of(&mut self, tokens: &[Token], at: Token) -> Result<()> {
        let is_comma = |kind| kind == TokenKind::Comma;
        let condition = Parser::new(self.source, at.end).join(Combinator::Or, tokens, is_comma)?;
        self.add_condition(condition, at)
    }

    /// Reads `(x, y) = (…, …)`, if that is what `tokens` starts with.
    fn named_tuple(&mut self, tokens: &[Token]) -> Result<bool> {
        let length = tokens.first().map_or(0, |first| token::item_length(first.kind));
        let (head, [equals, rest @ ..]) = tokens.split_at(length) else { return Ok(false) };
        if !is_list(head)
            || equals.kind != TokenKind::Relation(Relation::Equal)
            || !starts_list(rest)
        {
            return Ok(false);
        }
        let (tuple, rest) = rest.split_at(token::item_length(rest[0].kind));
        let [names, values] =
            [head, tuple].map(|list| token::split(contents(list)).collect::<Vec<_>>());
        let mismatch = Error::syntax("each name needs one coordinate", self.position(*equals));
        if names.len() != values.len() {
            return Err(mismatch);
        }
        for (name, value) in names.into_iter().zip(values) {
            let argument = inside(&name[1..]).and_then(lone_name);
            let name = lone_name(if argument.is_some() { &name[..1] } else { name });
            let name = Some(name.ok_or_else(|| mismatch.clone())?);
            let value = self.expression(value, *equals)?;
            self.add(Clause::Definition(Definition { name, argument, value }), *equals)?;
        }
        // Another named tuple cannot follow, which keeps the recursion shallow.
        if has_top_level(rest, |kind| kind == TokenKind::Relation(Relation::Equal))
            && starts_list(rest)
        {
            return Err(mismatch);
        }
        self.piece(rest).map(|()| true)
    }

    /// Reads a command, a list, a range, or a chain of relations.
    pub fn part(&mut self, tokens: &[Token]) -> Result<()> {
        let first = tokens[0];
        if is_structure(tokens) {
            return match first.kind {
                TokenKind::Wrapper(wrapper) => self.wrapper(wrapper, contents(&tokens[1..]), first),
                _ => self.list(contents(tokens), first),
            };
        }
        if let Some(range) = self.range(tokens)? {
            return self.add(Clause::Range(range), first);
        }
        if let Some([_, second]) =
            spaced_ends(tokens).filter(|_| !self.spelling(tokens).contains('x'))
        {
            let message =
                "this may be a product or a second coordinate: write * or a comma before it";
            return Err(Error::syntax(message, self.position(second[0])));
        }
        self.chain(tokens)
    }

    /// Reads what is between brackets: coordinates, a range, or several statements.
    pub fn list(&mut self, tokens: &[Token], opening: Token) -> Result<()> {
        let items: Vec<_> = token::split(tokens).take(MAX_CLAUSES + 1).collect();
        self.check_count(items.len(), opening)?;
        let is_statement =
            |item: &[Token]| has_top_level(item, TokenKind::is_verb) || is_structure(item);
        let count = items.iter().take_while(|item| !is_statement(item)).count();
        let follows_curve = !self.layout.clauses.is_empty();
        if follows_curve && let Some(range) = self.triple(&items)? {
            return self.add(Clause::Range(range), opening);
        }
        let are_inequalities = |item: &&[Token]| {
            let is_inequality =
                |kind| matches!(kind, TokenKind::Relation(r) if r != Relation::Equal);
            has_top_level(item, is_inequality)
        };
        if follows_curve
            && matches!(opening.kind, TokenKind::Open(BracketKind::Curly, _))
            && has_top_level(tokens, |kind| kind == TokenKind::Comma)
            && items.iter().all(are_inequalities)
        {
            // Only Desmos writes a restriction so, and there a comma means "or".
            if self.source.text[..opening.start as usize].ends_with("\\left") {
                return self.any_of(tokens, opening);
            }
            let message = "a comma between conditions may mean \"and\" or \"or\": write the word";
            return Err(Error::syntax(message, self.position(items[1.min(items.len() - 1)][0])));
        }
        let (coordinates, statements) = items.split_at(if count > 1 { count } else { 0 });
        if !coordinates.is_empty() {
            self.check_separators(tokens)?;
            let coordinates = coordinates.iter().map(|item| self.expression(item, opening));
            let tuple = Clause::Tuple(coordinates.collect::<Result<_>>()?);
            self.add(tuple, opening)?;
        } else if count == 1 && items.len() == 1 {
            self.check_separators(tokens)?;
        }
        statements.iter().try_for_each(|item| self.piece(item))
    }

    /// Refuses the missing coordinate of `(t,, t^2)` or `(t, )`.
    fn check_separators(&self, tokens: &[Token]) -> Result<()> {
        let is_comma = |index: usize| tokens.get(index).is_none_or(|t| t.kind == TokenKind::Comma);
        let is_lone = token::split(tokens).nth(1).is_none();
        let stray = top_level(tokens).find(|&index| {
            is_comma(index)
                && (index == 0 || is_lone || (index + 1 < tokens.len() && is_comma(index + 1)))
        });
        stray.map_or(Ok(()), |index| {
            Err(Error::syntax("a coordinate is missing here", self.position(tokens[index])))
        })
    }

    fn chain(&mut self, tokens: &[Token]) -> Result<()> {
        let mut stretches = Vec::new();
        let mut relations = Vec::new();
        let (mut start, mut before) = (0, Token { end: tokens[0].start, ..tokens[0] });
        for index in top_level(tokens) {
            relations.push(match tokens[index].kind {
                TokenKind::Relation(relation) => relation,
                TokenKind::Define => Relation::Equal,
                _ => continue,
            });
            self.check_count(relations.len(), tokens[index])?;
            stretches.push((&tokens[start..index], before));
            (start, before) = (index + 1, tokens[index]);
        }
        stretches.push((&tokens[start..], before));

        // `-∞ <` and `< ∞` say nothing.
        let is_void = |side: &[Token], relation: Relation| {
            infinite_sign(side).is_some_and(|sign| relation.holds(sign.cmp(&0)))
        };
        let had_relations = !relations.is_empty();
        if relations.first().is_some_and(|&relation| is_void(stretches[0].0, relation)) {
            stretches.remove(0);
            relations.remove(0);
        }
        if relations
            .last()
            .is_some_and(|last| is_void(stretches[relations.len()].0, last.reversed()))
        {
            stretches.pop();
            relations.pop();
        }
        let sides = stretches.into_iter().map(|(side, before)| self.expression(side, before));
        let chain = RelationChain { sides: sides.collect::<Result<_>>()?, relations };
        if had_relations && matches!(chain.sides[..], [Expr { node: Node::Variable(_), .. }]) {
            return Ok(());
        }
        self.add(Clause::Chain(chain), tokens[0])
    }
}

pub fn lone_name(tokens: &[Token]) -> Option<usize> {
    match tokens {
        // Mathematica marks an argument with an underscore.
        [Token { kind: TokenKind::Name(index), .. }]
        | [Token { kind: TokenKind::Name(index), .. }, Token { kind: TokenKind::Underscore, .. }] => {
            Some(usize::from(*index))
        }
        _ => None,
    }
}

/// What is inside all the brackets that enclose the whole of `tokens`.
pub fn contents(mut tokens: &[Token]) -> &[Token] {
    while let Some(inner) = inside(tokens) {
        tokens = inner;
    }
    tokens
}

/// Whether `tokens` is one group that holds several items.
pub fn is_list(tokens: &[Token]) -> bool {
    inside(tokens).is_some() && has_top_level(contents(tokens), TokenKind::is_separator)
}

pub fn starts_list(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|first| is_list(&tokens[..token::item_length(first.kind)]))
}

/// Whether `tokens` is one group that holds a statement.
fn holds_statement(tokens: &[Token]) -> bool {
    inside(tokens).is_some() && has_top_level(contents(tokens), TokenKind::is_verb)
}

/// Whether `tokens` is one command or one group, and no expression.
pub fn is_structure(tokens: &[Token]) -> bool {
    match tokens {
        [Token { kind: TokenKind::Wrapper(token::WrapperKind::Transparent), .. }, group @ ..] => {
            inside(group).is_some() && is_structure(group)
        }
        [Token { kind: TokenKind::Wrapper(_), .. }, group @ ..] => inside(group).is_some(),
        _ => {
            let inner = contents(tokens);
            let is_command = matches!(inner, [Token { kind: TokenKind::Wrapper(_), .. }, ..]);
            inner.len() < tokens.len()
                && (is_list(tokens)
                    || holds_statement(tokens)
                    || (is_command && is_structure(inner)))
        }
    }
}

/// A part ends after a leading list, and before a bracketed condition: `(t, t^2) {0 < t < 1}`.
pub fn first_part_length(tokens: &[Token]) -> usize {
    if tokens.is_empty() {
        return 0;
    }
    let item = |index: usize| &tokens[index..index + token::item_length(tokens[index].kind)];
    let first = item(0);
    let follows_operand = |index: usize| index > 0 && tokens[index - 1].kind.ends_operand();
    // `(x > 0) * x` is a product.
    if is_structure(first)
        && tokens.get(first.len()).is_none_or(|next| next.kind != TokenKind::Times)
    {
        return first.len();
    }
    let condition = top_level(tokens).find(|&i| follows_operand(i) && holds_statement(item(i)));
    condition.unwrap_or(tokens.len())
}

/// The two ends of `[a b]`.
pub fn spaced_ends(tokens: &[Token]) -> Option<[&[Token]; 2]> {
    let is_square = matches!(tokens[0].kind, TokenKind::Open(BracketKind::Square, _));
    split_at_space(inside(tokens).filter(|_| is_square)?)
}

/// The first of some items that only spaces separate, and the rest.
pub fn split_at_space(ends: &[Token]) -> Option<[&[Token]; 2]> {
    let touches_next =
        |index: usize| ends.get(index + 1).is_some_and(|n| n.start == ends[index].end);
    let gap = top_level(ends).skip(1).find(|&index| {
        let is_sign = ends[index].kind == TokenKind::Minus && touches_next(index);
        ends[index - 1].kind.ends_operand()
            && !touches_next(index - 1)
            && (ends[index].kind.starts_operand() || is_sign)
    })?;
    Some([&ends[..gap], &ends[gap..]])
}
