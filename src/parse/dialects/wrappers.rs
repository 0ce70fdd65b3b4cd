//! The commands of other systems that people copy with a curve inside.

use crate::error::{Error, Result};
use crate::parse::expr::Relation;
use crate::parse::grammar::clause::{Clause, Command, Definition, RangeClause, RelationChain};
use crate::parse::grammar::layout::{Reader, contents, is_list, lone_name};
use crate::parse::grammar::layout::{spaced_ends, split_at_space};
use crate::parse::tokens::token::{self, Token, TokenKind, WrapperKind, has_top_level, inside};

/// Options that change which curve a command draws. All others are ignored.
const SIGNIFICANT_OPTIONS: [&str; 7] =
    ["coords", "polar", "RegionFunction", "region", "Contours", "modulus", "GF("];

/// The ends in `a..b`, `(a, b)` or `[a b c d]`; or one end alone.
fn listed_ends(argument: &[Token]) -> Vec<&[Token]> {
    let mut ends = Vec::new();
    let is_spaced = spaced_ends(argument).is_some();
    for item in token::split(inside(argument).unwrap_or(argument)) {
        for mut rest in item.split(|token| token.kind == TokenKind::Dots) {
            while let Some([first, others]) = split_at_space(rest).filter(|_| is_spaced) {
                ends.push(first);
                rest = others;
            }
            ends.extend((!rest.is_empty()).then_some(rest));
        }
    }
    ends
}

impl Reader<'_> {
    /// Reads the arguments of the command `name`.
    pub fn wrapper(&mut self, wrapper: WrapperKind, tokens: &[Token], name: Token) -> Result<()> {
        let arguments: Vec<_> = token::split(tokens).collect();
        let Some(&first) = arguments.first() else { return Err(self.misuse(name)) };
        // Maple's `plot([x, y, t = a..b])` and MATLAB's `fplot(@(t) x, @(t) y)` are parametric.
        let is_parametric = has_top_level(contents(first), |kind| kind == TokenKind::Dots)
            || arguments.get(1).is_some_and(|second| second[0].kind == TokenKind::Lambda);
        match wrapper {
            WrapperKind::Sides(relation) => {
                self.sides(relation, self.without_options(&arguments)?, name)
            }
            WrapperKind::Solve => Err(self.misuse(name)),
            WrapperKind::Any => self.any_of(tokens, name),
            WrapperKind::Transparent => self.list(tokens, name),
            WrapperKind::Graph if is_parametric => self.parametric(&arguments, name),
            WrapperKind::Parametric => self.parametric(&arguments, name),
            WrapperKind::Implicit => {
                self.layout.command.get_or_insert(Command::Implicit);
                self.piece(first)?;
                self.window(&self.without_options(&arguments)?[1..])
            }
            WrapperKind::Graph | WrapperKind::Polar => {
                let formula = self.after_label(first);
                let value = self.expression(formula, name)?;
                let settings = &self.without_options(&arguments)?[1..];
                if wrapper == WrapperKind::Polar {
                    self.layout.command = Some(Command::Polar);
                    self.parameter_range(settings)?
                } else {
                    self.window(settings)?
                }
                let argument = self.layout.arguments.first().copied();
                self.add(Clause::Definition(Definition { name: None, argument, value }), name)
            }
        }
    }

    pub fn misuse(&self, at: Token) -> Error {
        Error::syntax("these arguments are not understood", self.position(at))
    }

    fn after_label<'t>(&mut self, tokens: &'t [Token]) -> &'t [Token] {
        let Some(label) = self.label(tokens) else { return tokens };
        label.arguments.iter().for_each(|&name| self.declare(name));
        &tokens[label.length..]
    }

    /// The arguments before the first option, such as `color=red`, `Axes -> True` or `'r--'`.
    fn without_options<'a, 't>(&self, arguments: &'a [&'t [Token]]) -> Result<&'a [&'t [Token]]> {
        let is_option = |argument: &[Token]| {
            let text = self.spelling(argument);
            let value = text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '_');
            let is_range = lone_name(&argument[..1]).is_some()
                && argument.get(1).is_some_and(|second| second.kind.is_verb());
            let is_setting =
                value.trim_start().starts_with('=') || value.trim_start().starts_with("->");
            text.starts_with(['"', '\''])
                || (text.len() - value.len() > 2 && is_setting && !is_range)
        };
        let count = 1 + arguments[1..].iter().take_while(|argument| !is_option(argument)).count();
        for option in &arguments[count..] {
            let text = self.spelling(option);
            if let Some(word) = SIGNIFICANT_OPTIONS.iter().find(|word| text.contains(**word)) {
                let message = format!("the option \"{word}\" is not supported");
                return Err(Error::unsupported(message).at(self.position(option[0])));
            }
            if self.range(option)?.is_some()
                || self.bracketed_range(option).is_ok_and(|s| s.is_some())
            {
                let message = "a range must come before the options";
                return Err(Error::syntax(message, self.position(option[0])));
            }
        }
        Ok(&arguments[..count])
    }

    fn sides(&mut self, relation: Relation, arguments: &[&[Token]], name: Token) -> Result<()> {
        let sides = arguments.iter().map(|side| self.expression(side, name));
        let sides: Vec<_> = sides.collect::<Result<_>>()?;
        let relations = match sides.len() {
            1 if relation == Relation::Equal => Vec::new(),
            2 => vec![relation],
            _ => return Err(self.misuse(name)),
        };
        self.add(Clause::Chain(RelationChain { sides, relations }), name)
    }

    /// Reads arguments that only name the axes or say what to show.
    fn window(&mut self, arguments: &[&[Token]]) -> Result<()> {
        let mut ends = Vec::new();
        for argument in arguments {
            let range = self
                .range(argument)?
                .map_or_else(|| self.bracketed_range(argument), |s| Ok(Some(s)))?;
            self.layout.window.extend(range.clone());
            match range.and_then(|range| range.variable).or(lone_name(argument)) {
                Some(name) => self.declare(name),
                None if argument.iter().any(|token| matches!(token.kind, TokenKind::Name(_))) => {
                    return Err(self.misuse(argument[0]));
                }
                None => ends.extend(listed_ends(argument)),
            }
        }
        // What is no range here only sets a look, as other options do.
        for pair in ends.chunks_exact(2) {
            let range = self.range_between(None, [pair[0], pair[1]], true, arguments[0][0]);
            self.layout.window.extend(range.ok());
        }
        Ok(())
    }

    /// Reads `(t, a, b)`.
    fn bracketed_range(&self, tokens: &[Token]) -> Result<Option<RangeClause>> {
        let items: Vec<_> = inside(tokens).into_iter().flat_map(token::split).take(4).collect();
        self.triple(&items)
    }

    fn parametric(&mut self, arguments: &[&[Token]], name: Token) -> Result<()> {
        let arguments = self.without_options(arguments)?;
        let first = arguments[0];
        self.layout.command = Some(Command::Parametric);
        if is_list(first) || matches!(first[0].kind, TokenKind::Wrapper(_)) {
            self.piece(first)?;
            return self.parameter_range(&arguments[1..]);
        }
        let last = arguments[arguments.len() - 1];
        let tail = &arguments[arguments.len().saturating_sub(3)..];
        let range_length = if arguments.len() >= 5 && self.triple(tail)?.is_some() {
            3
        } else {
            let is_range =
                is_list(last) || self.range(last)?.is_some() || spaced_ends(last).is_some();
            usize::from(is_range)
        };
        let (coordinates, range) = arguments.split_at(arguments.len() - range_length);
        if coordinates.len() < 2 {
            return Err(self.misuse(name));
        }
        let mut tuple = Vec::new();
        for coordinate in coordinates {
            let formula = self.after_label(coordinate);
            tuple.push(self.expression(formula, name)?);
        }
        self.add(Clause::Tuple(tuple), name)?;
        self.parameter_range(range)
    }

    /// Reads `t, a, b` or `a, b`, in brackets or not; `t = a..b`; or MATLAB's `[a b]`.
    fn parameter_range(&mut self, arguments: &[&[Token]]) -> Result<()> {
        let Some(at) = arguments.first().map(|first| first[0]) else { return Ok(()) };
        let range = match *arguments {
            [only] if is_list(only) => {
                return self.parameter_range(&token::split(contents(only)).collect::<Vec<_>>());
            }
            [only] => match spaced_ends(only) {
                Some(ends) => Some(self.range_between(None, ends, true, at)?),
                None => self.range(only)?,
            },
            [low, high] => Some(self.range_between(None, [low, high], true, at)?),
            _ => self.triple(arguments)?,
        };
        let range = range.ok_or_else(|| self.misuse(at))?;
        range.variable.into_iter().for_each(|name| self.declare(name));
        self.add(Clause::Range(range), at)
    }
}
