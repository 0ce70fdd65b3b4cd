//! Tokens, and the words that spell them.

use super::expr::{Function, Relation};

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    /// The bytes of the source that spell it.
    pub start: u32,
    pub end: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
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
    Open(Bracket, u32),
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
    Wrapper(Wrapper),
    /// A function that is known, and not offered.
    Unsupported,
    /// An error wherever it is not skipped as an option of a plotting command.
    Unknown,
}

impl Kind {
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
pub(super) enum Bracket {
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
pub(super) enum Binary {
    Quotient,
    Power,
    Root,
}

/// A command of another system that holds a curve among its arguments.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Wrapper {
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
const FUNCTION_WORDS: &[(&str, Kind)] = &[
    ("sqrt", Kind::Radical(2)),
    ("cbrt", Kind::Radical(3)),
    ("abs", Kind::Function(Function::Abs)),
    ("exp", Kind::Function(Function::Exp)),
    ("ln", Kind::Function(Function::Log)),
    ("log", Kind::Function(Function::Log)),
    ("sin", Kind::Function(Function::Sin)),
    ("cos", Kind::Function(Function::Cos)),
    ("tan", Kind::Function(Function::Tan)),
    ("cot", Kind::Function(Function::Cot)),
    ("sec", Kind::Function(Function::Sec)),
    ("csc", Kind::Function(Function::Csc)),
    ("cosec", Kind::Function(Function::Csc)),
    ("sinh", Kind::Function(Function::Sinh)),
    ("cosh", Kind::Function(Function::Cosh)),
    ("tanh", Kind::Function(Function::Tanh)),
    ("pi", Kind::Pi),
    ("arc", Kind::Unsupported),
    ("asin", Kind::Unsupported),
    ("acos", Kind::Unsupported),
    ("atan", Kind::Unsupported),
    ("acot", Kind::Unsupported),
    ("asec", Kind::Unsupported),
    ("acsc", Kind::Unsupported),
    ("coth", Kind::Unsupported),
    ("sech", Kind::Unsupported),
    ("csch", Kind::Unsupported),
];

/// Words that count only when they stand alone. Case is ignored.
const KEYWORDS: &[(&str, Kind)] = &[
    ("and for where with if", Kind::Break),
    ("in from", Kind::In),
    ("to", Kind::Dots),
    ("inf infty infinity oo", Kind::Infinity),
    ("reals rr", Kind::Reals),
    ("or not nan", Kind::Unknown),
];

/// Words that count only before a bracket. Case and underscores are ignored.
const CALLS: &[(&str, Kind)] = &[
    ("cuberoot", Kind::Radical(3)),
    ("realabs fabs", Kind::Function(Function::Abs)),
    ("log10 lg", Kind::Logarithm(10)),
    ("log2", Kind::Logarithm(2)),
    ("rational frac fraction divide", Kind::Binary(Binary::Quotient)),
    ("pow power", Kind::Binary(Binary::Power)),
    ("root nroot nthroot surd realroot", Kind::Binary(Binary::Root)),
    ("eq equal", Kind::Wrapper(Wrapper::Sides(Relation::Equal))),
    ("ne", Kind::Wrapper(Wrapper::Sides(Relation::NotEqual))),
    ("lt", Kind::Wrapper(Wrapper::Sides(Relation::Less))),
    ("le", Kind::Wrapper(Wrapper::Sides(Relation::LessEqual))),
    ("gt", Kind::Wrapper(Wrapper::Sides(Relation::Greater))),
    ("ge", Kind::Wrapper(Wrapper::Sides(Relation::GreaterEqual))),
    (
        "expand factor simplify evaluate matrix vector tuple point and integer qq zz \
         sym sympify",
        Kind::Wrapper(Wrapper::Transparent),
    ),
    (
        "poly contourplot regionplot implicitplot plotimplicit fimplicit ezplot implicitcurve \
         implicitregion plotrealcurve",
        Kind::Wrapper(Wrapper::Implicit),
    ),
    (
        "solve nsolve solvevalues nsolvevalues reduce solveset linsolve nonlinsolve solvepolysystem \
         fsolve vpasolve solutions nsolutions roots nroots realroots",
        Kind::Wrapper(Wrapper::Solve),
    ),
    ("plot fplot", Kind::Wrapper(Wrapper::Graph)),
    (
        "curve curvecartesian parametricplot parametricplot3d plotparametric \
         plot3dparametricline spacecurve fplot3",
        Kind::Wrapper(Wrapper::Parametric),
    ),
    ("polarplot plotpolar ezpolar fpolarplot", Kind::Wrapper(Wrapper::Polar)),
    (
        "min max floor ceil ceiling round mod sign sgn signum gcd lcm erf sinc sum prod diff int \
         re im arg conj piecewise hypot factorial binomial",
        Kind::Unsupported,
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

fn look_up(table: &[(&str, Kind)], word: &str) -> Option<Kind> {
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

pub(super) fn keyword(word: &str) -> Option<Kind> {
    look_up(KEYWORDS, word)
}

pub(super) fn call(word: &str) -> Option<Kind> {
    look_up(CALLS, &word.replace('_', ""))
}

/// The longest function word that begins `text`, and its length.
pub(super) fn function_prefix(text: &str) -> Option<(usize, Kind)> {
    let matches = FUNCTION_WORDS.iter().filter(|(word, _)| begins(text, word));
    matches.map(|&(word, kind)| (word.len(), kind)).max_by_key(|&(length, _)| length)
}

/// The Greek letter whose name begins `text`, and the length of that name.
pub(super) fn greek_prefix(text: &str) -> Option<(usize, char)> {
    let found = GREEK[..8].iter().find(|(word, _)| text.starts_with(word));
    found.map(|&(word, letter)| (word.len(), letter))
}

/// The Greek letter with this name, as TeX spells it.
pub(super) fn greek_letter(word: &str) -> Option<char> {
    let word = word.strip_prefix("var").unwrap_or(word);
    GREEK.iter().find(|(name, _)| *name == word).map(|&(_, letter)| letter)
}

/// The name of a Greek letter, given as itself or by that name.
pub(super) fn greek_name(text: &str) -> Option<&'static str> {
    let found = GREEK.iter().find(|(name, letter)| *name == text || text.chars().eq([*letter]));
    found.map(|&(name, _)| name)
}

/// The items of `tokens` that no bracket encloses, each as its first index.
pub(super) fn top_level(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let after = |&index: &usize| {
        let next = index + item_length(tokens[index].kind);
        (next < tokens.len()).then_some(next)
    };
    std::iter::successors((!tokens.is_empty()).then_some(0), after)
}

/// The number of tokens in the item that starts with `kind`: a whole group, or one token.
pub(super) fn item_length(kind: Kind) -> usize {
    match kind {
        Kind::Open(_, span) => span as usize + 1,
        _ => 1,
    }
}

/// Whether a token outside all brackets passes `test`.
pub(super) fn has_top_level(tokens: &[Token], test: fn(Kind) -> bool) -> bool {
    top_level(tokens).any(|index| test(tokens[index].kind))
}

/// What is between the brackets, if `tokens` is exactly one group.
pub(super) fn inside(tokens: &[Token]) -> Option<&[Token]> {
    match tokens.first()?.kind {
        Kind::Open(bracket, span)
            if bracket != Bracket::Bars && span as usize + 1 == tokens.len() =>
        {
            Some(&tokens[1..span as usize])
        }
        _ => None,
    }
}

/// The stretches of `tokens` between separators outside all brackets. Empty ones are dropped.
pub(super) fn split(tokens: &[Token]) -> impl Iterator<Item = &[Token]> {
    split_at(tokens, Kind::is_separator)
}

/// As [`split`], at the tokens that pass `test`.
pub(super) fn split_at(tokens: &[Token], test: fn(Kind) -> bool) -> impl Iterator<Item = &[Token]> {
    let ends = top_level(tokens).filter(move |&index| test(tokens[index].kind));
    let mut start = 0;
    ends.chain([tokens.len()])
        .map(move |end| &tokens[std::mem::replace(&mut start, end + 1)..end])
        .filter(|piece| !piece.is_empty())
}
