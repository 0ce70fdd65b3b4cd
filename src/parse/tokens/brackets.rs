//! Matching brackets.

use super::source::SourceText;
use super::token::{BracketKind, Token, TokenKind};
use crate::error::{Error, Result};
use crate::parse::expr::Relation;
use crate::parse::limits::{self, MAX_NESTING};

/// Gives each opening bracket its length, and makes each closing one a `Close`.
///
/// In `tokens`, an `Open` has length 1 if it opens and 0 if it closes.
pub fn matched(mut tokens: Vec<Token>, source: &SourceText) -> Result<Vec<Token>> {
    if source.text.contains('〖') {
        resolve_invisible(&mut tokens, source)?;
    }
    resolve_angles(&mut tokens);
    pair(tokens, source)
}

/// As [`matched`], for tokens in which every bracket is one already.
pub fn pair(mut tokens: Vec<Token>, source: &SourceText) -> Result<Vec<Token>> {
    let position = |token: Token| source.position(token.start as usize);
    let spelling = |token: Token| &source.text[token.start as usize..token.end as usize];
    let mut open: Vec<(usize, BracketKind)> = Vec::new();
    for index in 0..tokens.len() {
        let token = tokens[index];
        match token.kind {
            TokenKind::Open(_, 1) if open.len() == MAX_NESTING => {
                return Err(limits::too_deep(position(token)));
            }
            TokenKind::Open(bracket, 1) => open.push((index, bracket)),
            TokenKind::Open(closing, _) => {
                let Some((start, opening)) = open.pop() else {
                    let message = format!("this {} closes nothing", spelling(token));
                    return Err(Error::syntax(message, position(token)));
                };
                let is_interval = start > 0 && tokens[start - 1].kind == TokenKind::In;
                if !is_interval && !pair_up(opening, closing) {
                    let (opening, closing) = (spelling(tokens[start]), spelling(token));
                    let message = format!("this {closing} does not match the {opening} before it");
                    return Err(Error::syntax(message, position(token)));
                }
                tokens[start].kind = TokenKind::Open(opening, (index - start) as u32);
                tokens[index].kind = TokenKind::Close;
            }
            _ => {}
        }
    }
    match open.pop() {
        Some((start, _)) => {
            let message = format!("this {} is never closed", spelling(tokens[start]));
            Err(Error::syntax(message, position(tokens[start])))
        }
        None => Ok(tokens),
    }
}

fn pair_up(opening: BracketKind, closing: BracketKind) -> bool {
    let pair = [opening, closing];
    opening == closing
        || (pair.contains(&BracketKind::Blank) && opening.is_plain() && closing.is_plain())
}

/// Reads `<a, b>`, at the start or after a label, as a tuple.
fn resolve_angles(tokens: &mut [Token]) {
    let is_bracket = |token: &Token, relation| token.kind == TokenKind::Relation(relation);
    let Some(start) = tokens.iter().position(|token| is_bracket(token, Relation::Less)) else {
        return;
    };
    let length = tokens[start..].iter().position(|token| is_bracket(token, Relation::Greater));
    if let Some(end) = length.map(|length| start + length)
        && (start == 0 || !tokens[start - 1].kind.ends_operand())
        && (start == 0 || !matches!(tokens[start - 1].kind, TokenKind::Open(_, 0)))
        && tokens[start..end].iter().any(|token| token.kind == TokenKind::Comma)
    {
        tokens[start].kind = TokenKind::Open(BracketKind::Angle, 1);
        tokens[end].kind = TokenKind::Open(BracketKind::Angle, 0);
    }
}

/// Drops Word's invisible brackets where they group nothing that the reader sees grouped: where
/// they straddle visible brackets, as in `〖(x〗^2+1)`, or hold one token.
fn resolve_invisible(tokens: &mut Vec<Token>, source: &SourceText) -> Result<()> {
    struct Opening {
        index: usize,
        depth: isize,
        /// The items seen so far at its own depth, or `None` once a visible bracket has left it.
        items: Option<usize>,
    }
    let mut open: Vec<Opening> = Vec::new();
    let mut is_dropped = vec![false; tokens.len()];
    let mut depth = 0;
    for (index, token) in tokens.iter().enumerate() {
        if token.kind == TokenKind::Open(BracketKind::Invisible, 0) {
            let Some(opening) = open.pop() else { continue };
            let items = opening.items.filter(|_| opening.depth == depth);
            let is_term = tokens[opening.index + 1].kind == TokenKind::Plus;
            let is_base = tokens.get(index + 1).is_some_and(|next| next.kind == TokenKind::Caret);
            if items.is_none_or(|items| items == 1) || (is_term && is_base) {
                (is_dropped[opening.index], is_dropped[index]) = (true, true);
            } else if is_base {
                let message = "Word shows this power on the last symbol only: \
                    write (2x)^2 or 2x^2 to say which is meant";
                let position = source.position(tokens[opening.index].start as usize);
                return Err(Error::syntax(message, position));
            }
            if let Some(outer) = open.last_mut() {
                outer.items = outer.items.filter(|_| depth >= outer.depth);
            }
            continue;
        }
        depth -= isize::from(matches!(token.kind, TokenKind::Open(_, 0)));
        if let Some(innermost) = open.last_mut() {
            let is_item = depth == innermost.depth && !matches!(token.kind, TokenKind::Open(_, 0));
            let items = innermost.items.filter(|_| depth >= innermost.depth);
            innermost.items = items.map(|items| items + usize::from(is_item));
        }
        match token.kind {
            TokenKind::Open(BracketKind::Invisible, _) => {
                open.push(Opening { index, depth, items: Some(0) })
            }
            TokenKind::Open(_, 1) => depth += 1,
            _ => {}
        }
    }
    let mut is_dropped = is_dropped.into_iter();
    tokens.retain(|_| is_dropped.next() == Some(false));
    Ok(())
}
