//! Tells pieces and logic from the lists, bars and separators that are spelt like them.
//!
//! Afterwards every piecewise expression is one group of kind `Pieces`, so that the relations in it
//! are not taken for those of the equation.

use std::ops::Range;

use super::brackets;
use super::source::SourceText;
use super::token::{
    self, BracketKind, Multiary, Token, TokenKind, WrapperKind, has_top_level, inside, top_level,
};
use crate::budget;
use crate::error::Result;
use crate::parse::expr::{Combinator, Relation};

/// For tokens whose brackets are matched.
pub fn resolved(mut tokens: Vec<Token>, source: &SourceText) -> Result<Vec<Token>> {
    use TokenKind::{Bar, Colon, Else, If, Open, Or, Question};
    let is_sign = |token: &Token| {
        matches!(
            token.kind,
            Bar | Colon | Else | If | Or | Question | TokenKind::Break | TokenKind::Comma
        )
    };
    if !tokens.iter().any(is_sign) {
        return Ok(tokens);
    }
    let mut conditionals = Vec::new();
    // From the last to open, so that inner groups are settled before those that hold them.
    for start in (0..tokens.len()).rev() {
        let Open(bracket, length) = tokens[start].kind else { continue };
        let contents = start + 1..start + length as usize;
        resolve_level(&mut tokens, contents.clone(), &mut conditionals, source)?;
        if holds_pieces(bracket, &tokens[contents.clone()], &tokens[..start]) {
            tokens[start].kind = Open(BracketKind::Pieces, length);
        } else if start > 0 && is_conditional_call(&tokens[..start], &tokens[contents]) {
            tokens[start - 1].kind = TokenKind::Multiary(Multiary::Compound(Combinator::Piecewise));
        }
    }
    let all = 0..tokens.len();
    resolve_level(&mut tokens, all, &mut conditionals, source)?;
    if conditionals.is_empty() { Ok(tokens) } else { bracketed(&tokens, &conditionals, source) }
}

/// Whether `tokens` states something, in any brackets, and is no value.
pub fn is_statement(mut tokens: &[Token]) -> bool {
    loop {
        if has_top_level(tokens, TokenKind::is_verb) && !is_conditional(tokens) {
            return true;
        }
        tokens = match tokens {
            [
                Token {
                    kind: TokenKind::Wrapper(WrapperKind::Sides(_) | WrapperKind::Any), ..
                },
                ..,
            ] => {
                return true;
            }
            [Token { kind: TokenKind::Wrapper(_), .. }, group @ ..] => group,
            _ => tokens,
        };
        match inside(tokens).and_then(|contents| token::split(contents).next()) {
            Some(first) if !inside(tokens).is_some_and(is_conditional) => tokens = first,
            _ => return false,
        }
    }
}

/// Whether `tokens` is `c ? a : b` or `a if c else b`.
pub fn is_conditional(tokens: &[Token]) -> bool {
    let mut has_if = false;
    top_level(tokens).any(|index| {
        let kind = tokens[index].kind;
        has_if = kind == TokenKind::If
            || (has_if && !matches!(kind, TokenKind::Comma | TokenKind::Break));
        kind == TokenKind::Question || (has_if && kind == TokenKind::Else)
    })
}

/// Settles the tokens of one group that are in no deeper one, and lists its conditionals.
fn resolve_level(
    tokens: &mut [Token],
    level: Range<usize>,
    conditionals: &mut Vec<Range<usize>>,
    source: &SourceText,
) -> Result<()> {
    let items: Vec<usize> = top_level(&tokens[level.clone()]).map(|i| level.start + i).collect();
    budget::spend(20 * items.len())?;
    let stretches = |tokens: &[Token], ends: fn(TokenKind) -> bool| -> Vec<&[usize]> {
        items.split(|&index| ends(tokens[index].kind)).filter(|run| !run.is_empty()).collect()
    };
    for run in stretches(tokens, |kind| matches!(kind, TokenKind::Comma | TokenKind::Break)) {
        let last = run[run.len() - 1];
        let end = last + token::item_length(tokens[last].kind);
        resolve_bars(tokens, run);
        if is_conditional(&tokens[run[0]..end]) {
            conditionals.push(conditional_start(tokens, run, source)..end);
        }
    }
    for run in stretches(tokens, |kind| kind.is_separator() && kind != TokenKind::And) {
        if run.iter().any(|&index| tokens[index].kind == TokenKind::Or) {
            for &index in run {
                if tokens[index].kind == TokenKind::And {
                    tokens[index].kind = TokenKind::Conjunction;
                }
            }
        }
    }
    Ok(())
}

/// A conditional begins after the `=` of its equation, or after `y` and any relation.
fn conditional_start(tokens: &[Token], run: &[usize], source: &SourceText) -> usize {
    let first = tokens[run[0]];
    let is_ordinate = &source.text[first.start as usize..first.end as usize] == "y";
    let is_python = !run.iter().any(|&index| tokens[index].kind == TokenKind::Question);
    let head =
        run.iter().take_while(|&&i| !matches!(tokens[i].kind, TokenKind::If | TokenKind::Question));
    let verbs = head
        .clone()
        .take_while(|&&i| !tokens[i].kind.is_logic() && tokens[i].kind != TokenKind::And);
    let compares_ordinate = is_ordinate && verbs.filter(|&&i| tokens[i].kind.is_verb()).count() > 1;
    let relations = head.filter(|&&index| {
        let Token { kind, start, end } = tokens[index];
        let is_assignment = kind == TokenKind::Relation(Relation::Equal) && end == start + 1;
        is_assignment
            || matches!(kind, TokenKind::Define | TokenKind::Arrow | TokenKind::Colon)
            || (kind.is_verb() && (is_python || (compares_ordinate && index == run[0] + 1)))
    });
    // In `y = x = 0 ? a : b` the second sign is a test.
    let mut starts = relations.map(|index| index + 1);
    let is_label = |&start: &usize| tokens[start - 1].kind == TokenKind::Colon;
    let start = if is_python {
        starts.last()
    } else {
        starts.clone().find(|start| !is_label(start)).or(starts.next())
    };
    start.unwrap_or(run[0])
}

/// Finds SymPy's `|` between two statements in brackets, and C's `||` between any two.
fn resolve_bars(tokens: &mut [Token], run: &[usize]) {
    let kind_at = |tokens: &[Token], place: usize| run.get(place).map(|&index| tokens[index].kind);
    let (mut open_bars, mut start, mut place) = (0, run[0], 0);
    let mut has_verb = false;
    while let Some(kind) = kind_at(tokens, place) {
        let index = run[place];
        place += 1;
        if kind.is_separator() || kind.is_logic() {
            (start, has_verb) = (index + 1, false);
        }
        has_verb |= kind.is_verb() && !kind.is_logic();
        if kind != TokenKind::Bar {
            continue;
        }
        let is_double = kind_at(tokens, place) == Some(TokenKind::Bar)
            && tokens[index + 1].start == tokens[index].end;
        let after = place + usize::from(is_double);
        let may_join = open_bars % 2 == 0 && index > start && tokens[index - 1].kind.ends_operand();
        let begins_statement = || match kind_at(tokens, after) {
            Some(TokenKind::Not | TokenKind::Wrapper(_)) => true,
            Some(open) => is_statement(&tokens[run[after]..run[after] + token::item_length(open)]),
            None => false,
        };
        let ends_statement = || {
            let last = run[place - 2];
            let is_call = last > start && matches!(tokens[last - 1].kind, TokenKind::Wrapper(_));
            is_statement(&tokens[last - usize::from(is_call)..index])
        };
        // In `y < 2||x| - 1| < 3` the bars are not spaced, and others come before the relation.
        let has_relation_next = || {
            let is_spaced = tokens[index - 1].end < tokens[index].start
                && tokens.get(index + 2).is_some_and(|next| tokens[index + 1].end < next.start);
            let next = run[after..].iter().take(1000).map(|&index| tokens[index].kind);
            next.take_while(|&kind| is_spaced || kind != TokenKind::Bar).any(TokenKind::is_verb)
        };
        let is_or = may_join
            && match is_double {
                true => {
                    (has_verb || ends_statement()) && (begins_statement() || has_relation_next())
                }
                false => !has_verb && ends_statement() && begins_statement(),
            };
        if is_or {
            run[place - 1..after].iter().for_each(|&bar| tokens[bar].kind = TokenKind::Or);
            (start, has_verb, place) = (run[after - 1] + 1, false, after);
        } else {
            open_bars += 1;
        }
    }
}

/// Whether a group is Desmos's `{c: a, b}`, or rows of values and their conditions.
fn holds_pieces(bracket: BracketKind, contents: &[Token], before: &[Token]) -> bool {
    if !matches!(bracket, BracketKind::Curly | BracketKind::Rows) {
        return false;
    }
    if let Some(colon) = top_level(contents).find(|&i| contents[i].kind == TokenKind::Colon) {
        let is_test = |kind| matches!(kind, TokenKind::Relation(_)) || kind.is_logic();
        let test = &contents[..colon];
        let is_tuple =
            inside(test).is_some_and(|list| token::split(list).any(|item| !is_statement(item)));
        return has_top_level(test, is_test)
            || (is_statement(test)
                && !is_tuple
                && !has_top_level(test, |kind| kind == TokenKind::In));
    }
    let mut items = token::split(contents).map(is_statement);
    if items.next() != Some(false) || items.next() != Some(true) || is_conditional(contents) {
        return false;
    }
    // One value and its conditions may also be an equation with no `= 0`, and its restriction.
    let mut earlier = before.iter().rev().map(|token| token.kind);
    let last = earlier.find(|kind| !matches!(kind, TokenKind::Open(..)));
    let is_operand = last.is_some_and(|kind| !kind.is_separator() && kind != TokenKind::Colon);
    let is_argument = matches!(last, Some(TokenKind::Wrapper(_) | TokenKind::Multiary(_)));
    !is_argument && ((bracket == BracketKind::Rows && is_operand) || items.any(|is| !is))
}

/// Whether a group holds the arguments of `If(c, a, b)` or `where(c, a, b)`.
fn is_conditional_call(before: &[Token], contents: &[Token]) -> bool {
    let mut items = token::split(contents).map(is_statement);
    before.last().is_some_and(|last| last.kind == TokenKind::If)
        && items.next() == Some(true)
        && items.any(|is_statement| !is_statement)
}

/// The tokens, with brackets of kind `Pieces` round each of `ranges`.
fn bracketed(tokens: &[Token], ranges: &[Range<usize>], source: &SourceText) -> Result<Vec<Token>> {
    let mut marks = vec![[false; 2]; tokens.len()];
    for range in ranges {
        (marks[range.start][0], marks[range.end - 1][1]) = (true, true);
    }
    let (mut all, mut open) = (Vec::new(), Vec::new());
    for (&token, [opens, closes]) in tokens.iter().zip(marks) {
        let implied = |length, at| Token {
            kind: TokenKind::Open(BracketKind::Pieces, length),
            start: at,
            end: at,
        };
        all.extend(opens.then(|| implied(1, token.start)));
        let kind = match token.kind {
            TokenKind::Open(bracket, _) => {
                open.push(bracket);
                TokenKind::Open(bracket, 1)
            }
            TokenKind::Close => TokenKind::Open(open.pop().unwrap_or(BracketKind::Blank), 0),
            kind => kind,
        };
        all.push(Token { kind, ..token });
        all.extend(closes.then(|| implied(0, token.end)));
    }
    brackets::pair(all, source)
}
