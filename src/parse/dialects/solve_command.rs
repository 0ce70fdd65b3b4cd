//! The commands with which other systems solve equations, such as `Solve[{…}, {x, y}, Reals]`.
//!
//! They all take equations, then unknowns, then settings. Equations may be named beforehand.

use crate::error::{Error, Result};
use crate::parse::expr::Relation;
use crate::parse::grammar::clause::{Clause, Command};
use crate::parse::grammar::layout::{Reader, contents, is_list, lone_name};
use crate::parse::tokens::token::{
    self, BracketKind, Token, TokenKind, WrapperKind, has_top_level, inside, top_level,
};

/// Settings that ask for the real solutions, in lower case and with no spaces or quotes.
const REAL_DOMAINS: &str = "reals s.reals domain=reals domain=s.reals real real=true true";
/// Settings that change only the method or the form of the answer. Any other is refused.
const IDLE_SETTINGS: &str = "algorithm allsolutions cubics dict explicit manual maxdegree method \
    quartics rational set simplify solution_dict to_poly_solve workingprecision";

/// `eq1 = x + y == 1`.
struct NamedEquations<'t> {
    name: &'t [Token],
    /// Taken when the name is used.
    value: Option<&'t [Token]>,
}

impl Reader<'_> {
    /// Reads a whole text that ends in such a command, if that is what `tokens` is.
    pub fn solve_command(&mut self, tokens: &[Token]) -> Result<bool> {
        let is_command =
            |&index: &usize| tokens[index].kind == TokenKind::Wrapper(WrapperKind::Solve);
        let Some(index) = top_level(tokens).find(is_command) else { return Ok(false) };
        let (before, command, rest) = (&tokens[..index], tokens[index], &tokens[index + 1..]);
        let (group, after) = rest.split_at(rest.first().map_or(0, |t| token::item_length(t.kind)));
        let ends_text = |token: &Token| {
            matches!(token.kind, TokenKind::Break | TokenKind::Colon | TokenKind::FullStop)
        };
        if let Some(&extra) = after.iter().find(|token| !ends_text(token)) {
            return Err(Error::syntax("nothing may follow this command", self.position(extra)));
        }
        let mut named = self.named_equations(before)?;
        let is_comma = |kind| kind == TokenKind::Comma;
        let arguments = inside(group).ok_or_else(|| self.misuse(command))?;
        let mut arguments = token::split_at(arguments, is_comma);
        let first = arguments.next().ok_or_else(|| self.misuse(command))?;
        self.equations(first, &mut named)?;

        // MATLAB lets each equation be an argument.
        let mut takes_equations = !is_list(first);
        for argument in arguments {
            let is_named = named.iter().any(|n| self.spelling(n.name) == self.spelling(argument));
            let is_option = !is_named && (self.setting(argument)? || self.unknowns(argument)?);
            takes_equations &= !is_option;
            if takes_equations {
                self.equations(argument, &mut named)?;
            } else if !is_option {
                return Err(self.misuse(argument[0]));
            }
        }
        self.check_uses(&named)?;
        for clause in &mut self.layout.clauses {
            if let Clause::Range(range) = clause {
                range.is_window = false;
            }
        }
        self.layout.command = Some(Command::Solve);
        Ok(true)
    }

    /// Reads the assignments before the command. The last may name its result, as `sol =` does.
    fn named_equations<'t>(&self, tokens: &'t [Token]) -> Result<Vec<NamedEquations<'t>>> {
        let mut named = Vec::new();
        // Maple ends a statement with a colon.
        let ends = |kind: TokenKind| kind == TokenKind::Break || kind == TokenKind::Colon;
        let mut names_result = false;
        for statement in token::split_at(tokens, ends) {
            self.check_count(named.len(), statement[0])?;
            let assigns = |&index: &usize| {
                matches!(
                    statement[index].kind,
                    TokenKind::Define | TokenKind::Relation(Relation::Equal)
                )
            };
            let Some(sign) = top_level(statement).find(assigns).filter(|&sign| sign > 0) else {
                return Err(self.stray_statement(statement[0]));
            };
            let (name, value) = (&statement[..sign], &statement[sign + 1..]);
            names_result = tokens.last().is_some_and(|last| last.start == statement[sign].start);
            named.extend((!names_result).then_some(NamedEquations { name, value: Some(value) }));
        }
        match tokens.last() {
            Some(&last) if !ends(last.kind) && !names_result => Err(self.stray_statement(last)),
            _ => Ok(named),
        }
    }

    /// Refuses an assignment that is anything but the name of equations: it would be lost.
    fn check_uses(&mut self, named: &[NamedEquations]) -> Result<()> {
        for NamedEquations { name, value } in named {
            let is_letter = lone_name(name)
                .is_some_and(|letter| self.layout.expressions().any(|expr| expr.mentions(letter)));
            if value.is_some() || is_letter {
                return Err(self.stray_statement(name[0]));
            }
        }
        Ok(())
    }

    fn stray_statement(&self, at: Token) -> Error {
        let message = "only its own equations, each with a name, may come before this command";
        Error::syntax(message, self.position(at))
    }

    /// Reads an equation, a name of equations, or a list or conjunction of those.
    fn equations<'t>(
        &mut self,
        tokens: &'t [Token],
        named: &mut [NamedEquations<'t>],
    ) -> Result<()> {
        let mut pending = vec![tokens];
        while let Some(item) = pending.pop() {
            let inner = contents(item);
            let is_meant = |n: &&mut NamedEquations| self.spelling(n.name) == self.spelling(inner);
            let value = named.iter_mut().find(is_meant).and_then(|named| named.value.take());
            let is_relation = |&index: &usize| inner[index].kind.is_verb();
            if inner.is_empty() {
                return Err(self.misuse(item.first().copied().unwrap_or(tokens[0])));
            } else if let Some(value) = value {
                pending.push(value);
            } else if has_top_level(inner, TokenKind::is_separator) {
                let start = pending.len();
                pending.extend(token::split(inner));
                self.check_count(pending.len(), item[0])?;
                pending[start..].reverse();
            } else if let Some(second) = top_level(inner).filter(is_relation).nth(1)
                && matches!(item[0].kind, TokenKind::Open(BracketKind::Square, _))
            {
                let message =
                    "these may be one chain or several equations: put commas between them";
                return Err(Error::syntax(message, self.position(inner[second])));
            } else {
                self.part(inner)?;
            }
        }
        Ok(())
    }

    /// Reads `x`, `{x, y}`, `[x y]` or Maple's `{x = 0..1, y}`, if that is what `tokens` is.
    fn unknowns(&mut self, tokens: &[Token]) -> Result<bool> {
        let inner = contents(tokens);
        let is_spaced = inner.windows(2).all(|pair| pair[0].end < pair[1].start)
            && inner.iter().all(|token| matches!(token.kind, TokenKind::Name(_)));
        let items: Vec<_> =
            if is_spaced { inner.chunks(1).collect() } else { token::split(inner).collect() };
        let mut unknowns = Vec::new();
        for item in items {
            let range = self.range(item)?;
            match range.as_ref().and_then(|range| range.variable).or(lone_name(item)) {
                Some(name) => unknowns.push((name, range)),
                None => return Ok(false),
            }
        }
        for (name, range) in unknowns {
            self.declare(name);
            range.into_iter().try_for_each(|range| self.add(Clause::Range(range), tokens[0]))?;
        }
        Ok(true)
    }

    /// Whether `tokens` is a setting. One that could change the solutions is refused.
    fn setting(&self, tokens: &[Token]) -> Result<bool> {
        let typed = self.spelling(tokens);
        let text = typed.to_ascii_lowercase().replace([' ', '\n', '\'', '"'], "");
        let after = text.trim_start_matches(|c: char| c.is_ascii_alphabetic() || c == '_');
        let key = &text[..text.len() - after.len()];
        let has_value =
            after.starts_with("->") || (after.starts_with('=') && !after.starts_with("=="));
        let is_word = key.len() > 2 && tokens.len() > 1 && tokens[0].end == tokens[1].start;
        let is_setting = is_word && (after.is_empty() || has_value);
        let is_among = |words: &str, word: &str| words.split(' ').any(|known| known == word);
        if is_among(REAL_DOMAINS, &text) || (is_setting && is_among(IDLE_SETTINGS, key)) {
            return Ok(true);
        }
        if is_setting || typed.starts_with(['\'', '"']) || text.starts_with("s.") {
            let message = "this setting is not supported";
            return Err(Error::unsupported(message).at(self.position(tokens[0])));
        }
        Ok(false)
    }
}
