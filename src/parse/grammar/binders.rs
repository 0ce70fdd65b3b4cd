//! The grammar of what binds a variable: sums and products over an index, and derivatives.
//!
//! The bound variable gets a number that no name has, so nothing that is put in later is captured.

use std::cell::Cell;

use super::expression::Parser;
use crate::error::Result;
use crate::parse::expr::{Combinator, Expr, Node, Relation, Series};
use crate::parse::limits::{MAX_CLAUSES, MAX_NAMES};
use crate::parse::tokens::token::{self, Token, TokenKind};

impl<'a> Parser<'a> {
    /// A variable that no other construction has, in this text or in a definition.
    fn bound_variable(&self) -> Expr {
        thread_local!(static COUNT: Cell<usize> = const { Cell::new(0) });
        COUNT.set((COUNT.get() + 1) % (1 << 30));
        Node::Variable(MAX_NAMES + COUNT.get()).at(self.position())
    }

    /// Reads the primes and arguments after the name of a function that the caller defined.
    #[inline(never)]
    pub fn defined(&mut self, index: u8, name: &str) -> Result<Expr> {
        let (position, variable) = (self.position(), self.bound_variable());
        let call = |arguments| Node::Compound(Combinator::Defined(index), arguments).at(position);
        let order = (0..8).take_while(|_| self.eat(TokenKind::Prime)).count();
        if order == 0 {
            return self.arguments(1..=MAX_CLAUSES, name).map(call);
        }
        let mut places = vec![variable.clone(); order - 1];
        places.extend(self.arguments(1..=1, name)?);
        Ok(places.into_iter().fold(call(vec![variable.clone()]), |function, place| {
            let operands = vec![function, variable.clone(), place];
            Node::Compound(Combinator::Derivative { is_total: false }, operands).at(position)
        }))
    }

    /// Reads the variable of `d/dx`, and the term after it.
    #[inline(never)]
    pub fn derivative(&mut self) -> Result<Expr> {
        let (position, variable, place) = (self.position(), self.bound_variable(), self.atom()?);
        let function = self.term_in(place.as_variable(), &variable, None)?;
        let operands = vec![function, variable, place];
        Ok(Node::Compound(Combinator::Derivative { is_total: true }, operands).at(position))
    }

    /// Reads `tokens`, or else the next term, with `variable` in place of the letter `name`.
    fn term_in(
        &mut self,
        name: Option<usize>,
        variable: &Expr,
        tokens: Option<&'a [Token]>,
    ) -> Result<Expr> {
        let term = match tokens {
            Some(tokens) => self.all_of(tokens)?,
            None => self.nested(|parser| parser.signed(Self::product))?,
        };
        let renaming = name.map(|name| (name, variable.clone()));
        term.substituted(renaming.as_slice(), &mut self.copies_left)
    }

    /// Reads `_{n=1}^{5} term`, or the arguments `(term, n, 1, 5)`, `(term, (n, 1, 5))` or
    /// `(term, n = 1..5)`.
    #[inline(never)]
    pub fn series(&mut self, series: Series, name: &str) -> Result<Expr> {
        let (position, variable) = (self.position(), self.bound_variable());
        let word = if series == Series::Sum { "sum" } else { "product" };
        let misuse =
            self.error(format!("{name} needs an index and its ends: write {word}(x^n, n, 1, 5)"));
        let is_tex = self.eat(TokenKind::Underscore);
        if !matches!(self.peek(), Some(TokenKind::Open(..))) {
            return Err(misuse);
        }
        let divides = |kind| {
            matches!(
                kind,
                TokenKind::Comma | TokenKind::Dots | TokenKind::Relation(Relation::Equal)
            )
        };
        let mut items: Vec<_> = token::split_at(self.take_group(), divides).take(5).collect();
        let term = (!is_tex && !items.is_empty()).then(|| items.remove(0));
        if let [list] = items[..] {
            items = token::inside(list).into_iter().flat_map(token::split).take(4).collect();
        }
        let (index, ends) = match items[..] {
            [index, low] if is_tex && self.eat(TokenKind::Caret) => {
                (index, [self.all_of(low)?, self.tex_argument()?])
            }
            [index, low, high] if !is_tex => (index, [self.all_of(low)?, self.all_of(high)?]),
            _ => return Err(misuse),
        };
        let [Token { kind: TokenKind::Name(index), .. }] = *index else { return Err(misuse) };
        let ([low, high], term) = (ends, self.term_in(Some(index.into()), &variable, term)?);
        Ok(Node::Compound(Combinator::Series(series), vec![variable, low, high, term]).at(position))
    }
}
