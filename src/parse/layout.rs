//! The parts of a text above the level of expressions: equations, tuples, ranges and labels.

use super::definition::Definition;
use super::expr::{Expr, Node, Relation};
use super::grammar;
use super::limits::MAX_CLAUSES;
use super::ranges::{infinite_sign, spaced_ends};
use super::source::Source;
use super::token::{self, Bracket, Kind, Token, has_top_level, inside, top_level};
use crate::error::{Error, Result};

/// Labels may stack, as in `c: f = @(x, y) …`.
const MOST_LABELS: usize = 4;

/// One part of a text. Until names are bound, a variable is an index into the table of names.
pub(super) enum Clause {
    Chain(Chain),
    /// `f(x) = …`, or a formula that a command plots against its argument.
    Definition(Definition),
    Tuple(Vec<Expr>),
    Range(Span),
}

impl Clause {
    /// Whether this is an equation, a formula or a tuple, and not what restricts one.
    pub fn is_subject(&self) -> bool {
        match self {
            Self::Chain(chain) => !chain.is_condition(),
            Self::Range(_) => false,
            _ => true,
        }
    }

    pub fn position(&self) -> usize {
        match self {
            Self::Chain(Chain { sides: list, .. }) | Self::Tuple(list) => list[0].position,
            Self::Definition(function) => function.value.position,
            Self::Range(span) => span.position,
        }
    }
}

/// Expressions with a relation between each two. A bare expression has one side.
#[derive(Clone)]
pub(super) struct Chain {
    pub sides: Vec<Expr>,
    pub relations: Vec<Relation>,
}

impl Chain {
    pub fn of(left: Expr, relation: Relation, right: Expr) -> Self {
        Self { sides: vec![left, right], relations: vec![relation] }
    }

    pub fn bare(expr: Expr) -> Self {
        Self { sides: vec![expr], relations: Vec::new() }
    }

    pub fn is_condition(&self) -> bool {
        !self.relations.is_empty() && !self.relations.contains(&Relation::Equal)
    }
}

pub(super) struct Span {
    pub variable: Option<usize>,
    /// `None` is an infinite end.
    pub ends: [Option<Expr>; 2],
    /// Whether it is spelled as plotting commands spell the window of an implicit curve.
    pub is_window: bool,
    pub position: usize,
}

/// What a command of another system says its contents are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Command {
    Parametric,
    Polar,
    Solve,
}

/// What a text consists of.
#[derive(Default)]
pub(super) struct Layout {
    pub clauses: Vec<Clause>,
    /// The names that a label or a command lists as variables, in order.
    pub arguments: Vec<usize>,
    pub command: Option<Command>,
    /// The likely cause, if the clauses make no sense together.
    pub decimal_comma: Option<Error>,
}

impl Layout {
    pub fn expressions(&mut self) -> impl Iterator<Item = &mut Expr> {
        self.clauses.iter_mut().flat_map(|clause| -> Vec<&mut Expr> {
            match clause {
                Clause::Chain(Chain { sides: list, .. }) | Clause::Tuple(list) => {
                    list.iter_mut().collect()
                }
                Clause::Definition(function) => vec![&mut function.value],
                Clause::Range(span) => span.ends.iter_mut().flatten().collect(),
            }
        })
    }
}

pub(super) struct Reader<'a> {
    pub source: &'a Source<'a>,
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
        grammar::expression(self.source, tokens, before.end)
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
        let mut commas = top_level(tokens).map(|i| tokens[i]).filter(|t| t.kind == Kind::Comma);
        self.layout.decimal_comma = commas.find_map(|c| grammar::decimal_comma(self.source, c));
        token::split(tokens).try_for_each(|piece| self.piece(piece))
    }

    /// Reads what lies between two separators. It is not empty.
    pub fn piece(&mut self, mut tokens: &[Token]) -> Result<()> {
        if let [rest @ .., Token { kind: Kind::FullStop | Kind::Colon, .. }] = tokens {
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
        while !tokens.is_empty() {
            let length = first_part_length(tokens);
            let part = &tokens[..length];
            let is_formula = !is_structure(part) && !has_top_level(part, Kind::is_verb);
            match argument.take() {
                argument @ Some(_) if is_formula => {
                    let value = self.expression(part, part[0])?;
                    self.add(Clause::Definition(Definition { name, argument, value }), part[0])?;
                }
                _ => self.part(part)?,
            }
            tokens = match &tokens[length..] {
                // What may join a tuple to its range.
                [Token { kind: Kind::Colon | Kind::Bar | Kind::In, .. }, rest @ ..]
                    if !rest.is_empty() =>
                {
                    rest
                }
                rest => rest,
            };
        }
        Ok(())
    }

    /// Reads `(x, y) = (…, …)`, if that is what `tokens` starts with.
    fn named_tuple(&mut self, tokens: &[Token]) -> Result<bool> {
        let length = tokens.first().map_or(0, |first| token::item_length(first.kind));
        let (head, [equals, rest @ ..]) = tokens.split_at(length) else { return Ok(false) };
        if !is_list(head) || equals.kind != Kind::Relation(Relation::Equal) || !starts_list(rest) {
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
        if has_top_level(rest, |kind| kind == Kind::Relation(Relation::Equal)) && starts_list(rest)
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
                Kind::Wrapper(wrapper) => self.wrapper(wrapper, contents(&tokens[1..]), first),
                _ => self.list(contents(tokens), first),
            };
        }
        if let Some(span) = self.range(tokens)? {
            return self.add(Clause::Range(span), first);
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
            |item: &[Token]| has_top_level(item, Kind::is_verb) || is_structure(item);
        let count = items.iter().take_while(|item| !is_statement(item)).count();
        let follows_curve = !self.layout.clauses.is_empty();
        if follows_curve && let Some(span) = self.triple(&items)? {
            return self.add(Clause::Range(span), opening);
        }
        let are_inequalities = |item: &&[Token]| {
            let is_inequality = |kind| matches!(kind, Kind::Relation(r) if r != Relation::Equal);
            has_top_level(item, is_inequality)
        };
        if follows_curve
            && matches!(opening.kind, Kind::Open(Bracket::Curly, _))
            && has_top_level(tokens, |kind| kind == Kind::Comma)
            && items.iter().all(are_inequalities)
        {
            let message = "a comma between conditions may mean \"and\" or \"or\": \
                put each in its own braces for \"and\"";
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
        let is_comma = |index: usize| tokens.get(index).is_none_or(|t| t.kind == Kind::Comma);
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
                Kind::Relation(relation) => relation,
                Kind::Define => Relation::Equal,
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
        let chain = Chain { sides: sides.collect::<Result<_>>()?, relations };
        if had_relations && matches!(chain.sides[..], [Expr { node: Node::Variable(_), .. }]) {
            return Ok(());
        }
        self.add(Clause::Chain(chain), tokens[0])
    }
}

pub(super) fn lone_name(tokens: &[Token]) -> Option<usize> {
    match tokens {
        // Mathematica marks an argument with an underscore.
        [Token { kind: Kind::Name(index), .. }]
        | [Token { kind: Kind::Name(index), .. }, Token { kind: Kind::Underscore, .. }] => {
            Some(usize::from(*index))
        }
        _ => None,
    }
}

/// What is inside all the brackets that enclose the whole of `tokens`.
pub(super) fn contents(mut tokens: &[Token]) -> &[Token] {
    while let Some(inner) = inside(tokens) {
        tokens = inner;
    }
    tokens
}

/// Whether `tokens` is one group that holds several items.
pub(super) fn is_list(tokens: &[Token]) -> bool {
    inside(tokens).is_some() && has_top_level(contents(tokens), Kind::is_separator)
}

pub(super) fn starts_list(tokens: &[Token]) -> bool {
    tokens.first().is_some_and(|first| is_list(&tokens[..token::item_length(first.kind)]))
}

/// Whether `tokens` is one group that holds a statement.
fn holds_statement(tokens: &[Token]) -> bool {
    inside(tokens).is_some() && has_top_level(contents(tokens), Kind::is_verb)
}

/// Whether `tokens` is one command or one group, and no expression.
pub(super) fn is_structure(tokens: &[Token]) -> bool {
    match tokens {
        [Token { kind: Kind::Wrapper(token::Wrapper::Transparent), .. }, group @ ..] => {
            inside(group).is_some() && is_structure(group)
        }
        [Token { kind: Kind::Wrapper(_), .. }, group @ ..] => inside(group).is_some(),
        _ => {
            let inner = contents(tokens);
            let is_command = matches!(inner, [Token { kind: Kind::Wrapper(_), .. }, ..]);
            inner.len() < tokens.len()
                && (is_list(tokens)
                    || holds_statement(tokens)
                    || (is_command && is_structure(inner)))
        }
    }
}

/// A part ends after a leading list, and before a bracketed condition: `(t, t^2) {0 < t < 1}`.
pub(super) fn first_part_length(tokens: &[Token]) -> usize {
    if tokens.is_empty() {
        return 0;
    }
    let item = |index: usize| &tokens[index..index + token::item_length(tokens[index].kind)];
    let first = item(0);
    let follows_operand = |index: usize| index > 0 && tokens[index - 1].kind.ends_operand();
    if is_structure(first) {
        return first.len();
    }
    let condition = top_level(tokens).find(|&i| follows_operand(i) && holds_statement(item(i)));
    condition.unwrap_or(tokens.len())
}
