//! Tokens, and the words that spell them.

use crate::parse::expr::{Function, Relation};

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
    Binary(Binary),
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
    Caret,
    Underscore,
    /// A `|` that may open or close.
    Bar,
    /// With the number of tokens up to the matching `Close`.
    Open(BracketKind, u32),
    Close,
    Relation(Relation),
    Comma,
    /// Any other separator: a semicolon, a line break, `and`, `for`.
    Break,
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
        )
    }

    pub fn is_function(self) -> bool {
        matches!(self, Self::Function(_) | Self::Radical(_) | Self::Binary(_) | Self::Logarithm(_))
    }

    pub fn is_separator(self) -> bool {
        matches!(self, Self::Comma | Self::Break)
    }

    /// Whether this makes a statement of what holds it.
    pub fn is_verb(self) -> bool {
        matches!(self, Self::Relation(_) | Self::In)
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
}

/// A function of two arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Binary {
    Quotient,
    Power,
    Root,
}

/// A command of another system that holds a curve among its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum WrapperKind {
    /// The two arguments are the sides.
    Sides(Relation),
    /// Every argument is part of the input.
    Transparent,
    Implicit,
    Graph,
    Parametric,
    Polar,
    /// It holds equations and their unknowns.
    Solve,
}

/// Words that are recognised inside a run of letters, as in `2xsint`. Case is ignored.
const FUNCTION_WORDS: &[(&str, TokenKind)] = &[
    ("sqrt", TokenKind::Radical(2)),
    ("cbrt", TokenKind::Radical(3)),
    ("abs", TokenKind::Function(Function::Abs)),
    ("exp", TokenKind::Function(Function::Exp)),
    ("ln", TokenKind::Function(Function::Log)),
    ("log", TokenKind::Function(Function::Log)),
    ("sin", TokenKind::Function(Function::Sin)),
    ("cos", TokenKind::Function(Function::Cos)),
    ("tan", TokenKind::Function(Function::Tan)),
    ("cot", TokenKind::Function(Function::Cot)),
    ("sec", TokenKind::Function(Function::Sec)),
    ("csc", TokenKind::Function(Function::Csc)),
    ("cosec", TokenKind::Function(Function::Csc)),
    ("sinh", TokenKind::Function(Function::Sinh)),
    ("cosh", TokenKind::Function(Function::Cosh)),
    ("tanh", TokenKind::Function(Function::Tanh)),
    ("pi", TokenKind::Pi),
    ("arc", TokenKind::Unsupported),
    ("asin", TokenKind::Unsupported),
    ("acos", TokenKind::Unsupported),
    ("atan", TokenKind::Unsupported),
    ("acot", TokenKind::Unsupported),
    ("asec", TokenKind::Unsupported),
    ("acsc", TokenKind::Unsupported),
    ("coth", TokenKind::Unsupported),
    ("sech", TokenKind::Unsupported),
    ("csch", TokenKind::Unsupported),
];

/// Words that count only when they stand alone. Case is ignored.
const KEYWORDS: &[(&str, TokenKind)] = &[
    ("and for where with if", TokenKind::Break),
    ("in from", TokenKind::In),
    ("to", TokenKind::Dots),
    ("inf infty infinity oo", TokenKind::Infinity),
    ("reals rr", TokenKind::Reals),
    ("or not nan", TokenKind::Unknown),
];

/// Words that count only before a bracket. Case and underscores are ignored.
const CALLS: &[(&str, TokenKind)] = &[
    ("cuberoot", TokenKind::Radical(3)),
    ("realabs fabs", TokenKind::Function(Function::Abs)),
    ("log10 lg", TokenKind::Logarithm(10)),
    ("log2", TokenKind::Logarithm(2)),
    ("rational frac fraction divide", TokenKind::Binary(Binary::Quotient)),
    ("pow power", TokenKind::Binary(Binary::Power)),
    ("root nroot nthroot surd realroot", TokenKind::Binary(Binary::Root)),
    ("eq equal", TokenKind::Wrapper(WrapperKind::Sides(Relation::Equal))),
    ("ne", TokenKind::Wrapper(WrapperKind::Sides(Relation::NotEqual))),
    ("lt", TokenKind::Wrapper(WrapperKind::Sides(Relation::Less))),
    ("le", TokenKind::Wrapper(WrapperKind::Sides(Relation::LessEqual))),
    ("gt", TokenKind::Wrapper(WrapperKind::Sides(Relation::Greater))),
    ("ge", TokenKind::Wrapper(WrapperKind::Sides(Relation::GreaterEqual))),
    (
        "expand factor simplify evaluate matrix vector tuple point and integer qq zz \
         sym sympify",
        TokenKind::Wrapper(WrapperKind::Transparent),
    ),
    (
        "poly contourplot regionplot implicitplot plotimplicit fimplicit ezplot implicitcurve \
         implicitregion plotrealcurve",
        TokenKind::Wrapper(WrapperKind::Implicit),
    ),
    (
        "solve nsolve solvevalues nsolvevalues reduce solveset linsolve nonlinsolve solvepolysystem \
         fsolve vpasolve solutions nsolutions roots nroots realroots",
        TokenKind::Wrapper(WrapperKind::Solve),
    ),
    ("plot fplot", TokenKind::Wrapper(WrapperKind::Graph)),
    (
        "curve curvecartesian parametricplot parametricplot3d plotparametric \
         plot3dparametricline spacecurve fplot3",
        TokenKind::Wrapper(WrapperKind::Parametric),
    ),
    ("polarplot plotpolar ezpolar fpolarplot", TokenKind::Wrapper(WrapperKind::Polar)),
    (
        "min max floor ceil ceiling round mod sign sgn signum gcd lcm erf sinc sum prod diff int \
         re im arg conj piecewise hypot factorial binomial",
        TokenKind::Unsupported,
    ),
];

/// The first eight are also recognised inside a run of letters.
const GREEK: &[(&str, char)] = &[
    ("theta", 'θ'),
    ("phi", 'φ'),
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("lambda", 'λ'),
    ("omega", 'ω'),
    ("epsilon", 'ε'),
    ("zeta", 'ζ'),
    ("eta", 'η'),
    ("kappa", 'κ'),
    ("mu", 'μ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("rho", 'ρ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("chi", 'χ'),
    ("psi", 'ψ'),
];

fn look_up(table: &[(&str, TokenKind)], word: &str) -> Option<TokenKind> {
    let spells = |words: &str| {
        words
            .as_bytes()
            .split(|&byte| byte == b' ')
            .any(|known| known.eq_ignore_ascii_case(word.as_bytes()))
    };
    table.iter().find(|(words, _)| spells(words)).map(|&(_, kind)| kind)
}

fn begins(text: &str, word: &str) -> bool {
    let (text, word) = (text.as_bytes(), word.as_bytes());
    text.len() >= word.len()
        && text[0] | 0x20 == word[0]
        && text[..word.len()].eq_ignore_ascii_case(word)
}

pub fn keyword(word: &str) -> Option<TokenKind> {
    look_up(KEYWORDS, word)
}

pub fn call(word: &str) -> Option<TokenKind> {
    look_up(CALLS, &word.replace('_', ""))
}

/// The longest function word that begins `text`, and its length.
pub fn function_prefix(text: &str) -> Option<(usize, TokenKind)> {
    let matches = FUNCTION_WORDS.iter().filter(|(word, _)| begins(text, word));
    matches.map(|&(word, kind)| (word.len(), kind)).max_by_key(|&(length, _)| length)
}

/// The Greek letter whose name begins `text`, and the length of that name.
pub fn greek_prefix(text: &str) -> Option<(usize, char)> {
    let found = GREEK[..8].iter().find(|(word, _)| text.starts_with(word));
    found.map(|&(word, letter)| (word.len(), letter))
}

/// The Greek letter with this name, as TeX spells it.
pub fn greek_letter(word: &str) -> Option<char> {
    let word = word.strip_prefix("var").unwrap_or(word);
    GREEK.iter().find(|(name, _)| *name == word).map(|&(_, letter)| letter)
}

/// The name of a Greek letter, given as itself or by that name.
pub fn greek_name(text: &str) -> Option<&'static str> {
    let found = GREEK.iter().find(|(name, letter)| *name == text || text.chars().eq([*letter]));
    found.map(|&(name, _)| name)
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
            if bracket != BracketKind::Bars && length as usize + 1 == tokens.len() =>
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
