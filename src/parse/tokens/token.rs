//! Tokens, and walks over the groups that brackets make of them.

use crate::parse::expr::{Combinator, Relation, Series};
use crate::parse::function::Function;

#[derive(Clone, Copy, Debug)]
pub struct Token {
    pub kind: TokenKind,
    /// The bytes of the source that spell it.
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TokenKind {
    Number,
    /// An index into the names of the text.
    Name(u8),
    Pi,
    Infinity,
    Reals,
    Function(Function),
    /// A root of this index.
    Radical(u8),
    Multiary(Multiary),
    /// The function with this index in [`DERIVED`](super::words::DERIVED).
    Derived(u8),
    /// A function that the caller defined, as an index into the names.
    Defined(u8),
    Series(Series),
    /// The `d/d` of `d/dx`.
    Derivative,
    Prime,
    /// A logarithm to this base.
    Logarithm(u8),
    /// `\frac`.
    Fraction,
    /// `\over`.
    Over,
    Plus,
    Minus,
    Times,
    Divide,
    /// `%` or `mod`.
    Modulo,
    Caret,
    Factorial,
    Degree,
    Underscore,
    /// A `|` that may open or close.
    Bar,
    /// With the number of tokens up to the matching `Close`.
    Open(BracketKind, u32),
    Close,
    Relation(Relation),
    Comma,
    /// Any other separator: a semicolon, a line break, `for`.
    Break,
    /// A separator too, unless it becomes a `Conjunction`.
    And,
    /// An "and" beside an "or", which binds more tightly than that.
    Conjunction,
    Or,
    Not,
    /// A separator too, unless an `Else` follows.
    If,
    /// Also `otherwise` and `True`.
    Else,
    Question,
    Colon,
    /// `:=`.
    Define,
    Arrow,
    /// `@` or `lambda`.
    Lambda,
    /// `..` or `to`.
    Dots,
    /// `∈`, `in` or `from`.
    In,
    FullStop,
    Wrapper(WrapperKind),
    /// A function that is known, and not offered.
    Unsupported,
    /// An error wherever it is not skipped as an option of a plotting command.
    Unknown,
}

impl TokenKind {
    pub fn starts_operand(self) -> bool {
        self.is_function()
            || matches!(
                self,
                Self::Number
                    | Self::Name(_)
                    | Self::Pi
                    | Self::Fraction
                    | Self::Open(..)
                    | Self::Bar
            )
    }

    pub fn ends_operand(self) -> bool {
        matches!(
            self,
            Self::Number
                | Self::Name(_)
                | Self::Pi
                | Self::Infinity
                | Self::Reals
                | Self::Close
                | Self::Bar
                | Self::Factorial
                | Self::Degree
        )
    }

    pub fn is_function(self) -> bool {
        matches!(
            self,
            Self::Function(_)
                | Self::Radical(_)
                | Self::Multiary(_)
                | Self::Derived(_)
                | Self::Defined(_)
                | Self::Series(_)
                | Self::Derivative
                | Self::Logarithm(_)
        )
    }

    pub fn is_separator(self) -> bool {
        matches!(self, Self::Comma | Self::Break | Self::And | Self::If)
    }

    /// Whether this makes a statement of what holds it.
    pub fn is_verb(self) -> bool {
        matches!(self, Self::Relation(_) | Self::In) || self.is_logic()
    }

    /// Whether what holds this is more than a list of statements.
    pub fn is_logic(self) -> bool {
        matches!(self, Self::Or | Self::Not)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BracketKind {
    Round,
    Square,
    Curly,
    Angle,
    /// An absolute value whose bars say which opens.
    Bars,
    /// Word's `〖〗`.
    Invisible,
    /// A TeX environment whose rows are separate.
    Rows,
    /// TeX's `\left.` and `\right.`, which match anything.
    Blank,
    Floor,
    Ceiling,
    /// Round a piecewise expression. They may be implied, as round `a if c else b`.
    Pieces,
}

impl BracketKind {
    /// Whether the brackets only group, and do nothing to what they hold.
    pub fn is_plain(self) -> bool {
        !matches!(self, Self::Bars | Self::Floor | Self::Ceiling | Self::Pieces)
    }
}

/// A function of several arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Multiary {
    Quotient,
    Power,
    Root,
    Compound(Combinator),
}

/// A command of another system that holds a curve among its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrapperKind {
    /// The two arguments are the sides.
    Sides(Relation),
    /// Every argument is part of the input.
    Transparent,
    /// One argument at least holds.
    Any,
    Implicit,
    Graph,
    Parametric,
    Polar,
    /// It holds equations and their unknowns.
    Solve,
}

/// The items of `tokens` that no bracket encloses, each as its first index.
pub fn top_level(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let after = |&index: &usize| {
        let next = index + item_length(tokens[index].kind);
        (next < tokens.len()).then_some(next)
    };
    std::iter::successors((!tokens.is_empty()).then_some(0), after)
}

/// The number of tokens in the item that starts with `kind`: a whole group, or one token.
pub fn item_length(kind: TokenKind) -> usize {
    match kind {
        TokenKind::Open(_, length) => length as usize + 1,
        _ => 1,
    }
}

/// Whether a token outside all brackets passes `test`.
pub fn has_top_level(tokens: &[Token], test: fn(TokenKind) -> bool) -> bool {
    top_level(tokens).any(|index| test(tokens[index].kind))
}

/// What is between the brackets, if `tokens` is exactly one group.
pub fn inside(tokens: &[Token]) -> Option<&[Token]> {
    match tokens.first()?.kind {
        TokenKind::Open(bracket, length)
            if bracket.is_plain() && length as usize + 1 == tokens.len() =>
        {
            Some(&tokens[1..length as usize])
        }
        _ => None,
    }
}

/// The stretches of `tokens` between separators outside all brackets. Empty ones are dropped.
pub fn split(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    split_at(tokens, TokenKind::is_separator)
}

/// As [`split`], at the tokens that pass `test`.
pub fn split_at(tokens: &[Token], test: fn(TokenKind) -> bool) -> impl Iterator<Item = &[Token]> {
    let ends = top_level(tokens).filter(move |&index| test(tokens[index].kind));
    let mut start = 0;
    ends.chain([tokens.len()])
        .map(move |end| &tokens[std::mem::replace(&mut start, end + 1)..end])
        .filter(|piece| !piece.is_empty())
}

/// The sign of `∞` or `-∞`.
pub fn infinite_sign(tokens: &[Token]) -> Option<i8> {
    match tokens.iter().take(3).map(|token| token.kind).collect::<Vec<_>>()[..] {
        [TokenKind::Infinity] | [TokenKind::Plus, TokenKind::Infinity] => Some(1),
        [TokenKind::Minus, TokenKind::Infinity] => Some(-1),
        _ => None,
    }
}
