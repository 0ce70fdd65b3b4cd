//! The syntax tree.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::function::Function;

/// The highest root that is treated as algebraic. A higher one is a general power.
pub const MAX_ROOT_INDEX: u32 = 12;

/// An expression, and where it was typed.
///
/// Trees from the parser are at most a few thousand nodes deep, so they may be walked by recursion.
#[derive(Clone, Debug)]
pub struct Expr {
    /// The outermost operation.
    pub node: Node,
    /// The offset in the text, in UTF-16 units, or [`Error::NO_POSITION`](crate::Error) for data.
    pub position: usize,
}

/// One operation of an [`Expr`].
#[derive(Clone, Debug, PartialEq)]
pub enum Node {
    /// An exact number, in lowest terms.
    Number(BigRational),
    /// The variable with this index, in axis order.
    Variable(usize),
    /// The number π.
    Pi,
    /// The opposite of the operand.
    Negative(Box<Expr>),
    /// Two or more terms.
    Sum(Vec<Expr>),
    /// Two or more factors. A quotient is a product with a [`Node::Reciprocal`].
    Product(Vec<Expr>),
    /// One over the operand.
    Reciprocal(Box<Expr>),
    /// A base and an exponent. A rational exponent is always a [`Node::Number`], and one with an
    /// odd denominator takes the real root of a negative base.
    Power(Box<Expr>, Box<Expr>),
    /// A function of one argument.
    Call(Function, Box<Expr>),
    /// A function of several arguments, a choice between pieces, or a condition.
    Compound(Combinator, Vec<Expr>),
}

/// What a [`Node::Compound`] makes of its operands.
///
/// A *condition* is a `Compare`, an `And` or an `Or`. Its value is 1 where it holds and 0 elsewhere,
/// so it is defined everywhere. There is no "not": the parser turns the comparisons round.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Combinator {
    /// The least of two or more.
    Min,
    /// The greatest of two or more.
    Max,
    /// a − b·⌊a/b⌋, which has the sign of b.
    Mod,
    /// From y and x, the angle of (x, y), in (−π, π]. It is undefined at the origin.
    Atan2,
    /// Conditions and values in turn, and perhaps a last value for all other points. The first
    /// condition that holds picks the value; only that one need be defined.
    Piecewise,
    /// It holds where both sides are defined, and are so related.
    Compare(Relation),
    /// Two or more conditions, which all hold.
    And,
    /// Two or more conditions, of which one at least holds.
    Or,
    /// A call of the function that the caller defined under the name with this index. It is written
    /// out as soon as the text is read.
    Defined(u8),
    /// From the index, its first and last values, and the term. It too is written out.
    Series(Series),
    /// From an expression, its variable, and the place at which its derivative is taken. It too is
    /// written out. If `is_total`, the place is a letter that is varied too, as in `d/dx`.
    Derivative { is_total: bool },
}

/// How the terms of a [`Combinator::Series`] are joined.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Series {
    Sum,
    Product,
}

impl Combinator {
    /// The name in canonical text, or in messages.
    pub fn name(self) -> &'static str {
        match self {
            Self::Min => "min",
            Self::Max => "max",
            Self::Mod => "mod",
            Self::Atan2 => "atan2",
            Self::Piecewise => "a piecewise expression",
            Self::Compare(_) => "a condition",
            Self::And => "and",
            Self::Or => "or",
            Self::Defined(_) => "a defined function",
            Self::Series(_) => "a series",
            Self::Derivative { .. } => "a derivative",
        }
    }
}

/// How the left side of a statement compares with the right.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Relation {
    Equal,
    NotEqual,
    Less,
    LessEqual,
    Greater,
    GreaterEqual,
}

impl Relation {
    /// Whether the relation holds when the left side minus the right has this sign.
    pub fn holds(self, sign: Ordering) -> bool {
        match self {
            Self::Equal => sign.is_eq(),
            Self::NotEqual => sign.is_ne(),
            Self::Less => sign.is_lt(),
            Self::LessEqual => sign.is_le(),
            Self::Greater => sign.is_gt(),
            Self::GreaterEqual => sign.is_ge(),
        }
    }

    /// The relation that holds with the sides swapped.
    #[must_use]
    pub fn reversed(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::LessEqual => Self::GreaterEqual,
            Self::Greater => Self::Less,
            Self::GreaterEqual => Self::LessEqual,
            Self::Equal | Self::NotEqual => self,
        }
    }

    /// The relation that holds between two numbers when this one does not.
    #[must_use]
    pub fn negated(self) -> Self {
        match self {
            Self::Equal => Self::NotEqual,
            Self::NotEqual => Self::Equal,
            Self::Less => Self::GreaterEqual,
            Self::LessEqual => Self::Greater,
            Self::Greater => Self::LessEqual,
            Self::GreaterEqual => Self::Less,
        }
    }
}

/// An equation or a condition: `expr relation 0`.
///
/// Statements that "or" joins are one statement, `condition > 0`. They may be equations.
#[derive(Clone, Debug, PartialEq)]
pub struct Statement {
    /// The left side minus the right.
    pub expr: Expr,
    /// `Equal` when the text has no relation.
    pub relation: Relation,
}

impl Statement {
    pub fn new(left: Expr, relation: Relation, right: Expr) -> Self {
        let position = left.position;
        let expr = match right.as_integer() {
            Some(0) => left,
            _ => Node::Sum(vec![left, right.negated()]).at(position),
        };
        Self { expr, relation }
    }

    /// The statement that a condition holds.
    pub fn of_condition(condition: &Expr) -> Self {
        match &condition.node {
            Node::Compound(Combinator::Compare(relation), sides) => {
                Self::new(sides[0].clone(), *relation, sides[1].clone())
            }
            _ => Self { expr: condition.clone(), relation: Relation::Greater },
        }
    }

    /// `And` or `Or`, and the statements that it joins, if this is a statement of that kind.
    pub fn connective(&self) -> Option<(Combinator, Vec<Self>)> {
        match &self.expr.node {
            Node::Compound(connective @ (Combinator::And | Combinator::Or), parts)
                if self.relation == Relation::Greater =>
            {
                Some((*connective, parts.iter().map(Self::of_condition).collect()))
            }
            _ => None,
        }
    }
}

impl Node {
    /// The expression with this operation, typed at `position`.
    pub fn at(self, position: usize) -> Expr {
        Expr { node: self, position }
    }

    pub fn integer(value: impl Into<BigInt>) -> Self {
        Self::Number(BigRational::from_integer(value.into()))
    }
}

/// Positions are ignored.
impl PartialEq for Expr {
    fn eq(&self, other: &Self) -> bool {
        self.node == other.node
    }
}

impl Expr {
    /// The direct operands, in order.
    pub fn operands(&self) -> impl Iterator<Item = &Expr> {
        let (list, last): (&[Expr], _) = match &self.node {
            Node::Number(_) | Node::Variable(_) | Node::Pi => (&[], None),
            Node::Sum(list) | Node::Product(list) | Node::Compound(_, list) => (list, None),
            Node::Negative(only) | Node::Reciprocal(only) | Node::Call(_, only) => {
                (&[], Some(&**only))
            }
            Node::Power(base, exponent) => (std::slice::from_ref(base), Some(&**exponent)),
        };
        list.iter().chain(last)
    }

    /// As [`Self::operands`], to change them.
    pub fn operands_mut(&mut self) -> impl Iterator<Item = &mut Expr> {
        let (list, last): (&mut [Expr], _) = match &mut self.node {
            Node::Number(_) | Node::Variable(_) | Node::Pi => (&mut [], None),
            Node::Sum(list) | Node::Product(list) | Node::Compound(_, list) => (list, None),
            Node::Negative(only) | Node::Reciprocal(only) | Node::Call(_, only) => {
                (&mut [], Some(&mut **only))
            }
            Node::Power(base, exponent) => (std::slice::from_mut(base), Some(&mut **exponent)),
        };
        list.iter_mut().chain(last)
    }

    /// The first subexpression, outermost first, that passes `test`.
    pub fn find<'a>(&'a self, test: &mut dyn FnMut(&'a Expr) -> bool) -> Option<&'a Expr> {
        if test(self) { Some(self) } else { self.operands().find_map(|operand| operand.find(test)) }
    }

    /// Whether no variable occurs.
    pub fn is_constant(&self) -> bool {
        self.find(&mut |part| matches!(part.node, Node::Variable(_))).is_none()
    }

    /// Whether the variable with this index occurs.
    pub fn mentions(&self, variable: usize) -> bool {
        self.find(&mut |part| part.as_variable() == Some(variable)).is_some()
    }

    /// Whether this is a comparison, or several that "and" and "or" join.
    pub fn is_condition(&self) -> bool {
        use Combinator::{And, Compare, Or};
        matches!(self.node, Node::Compound(Compare(_) | And | Or, _))
    }

    /// Whether something occurs that may jump, and does not pass through infinity to do so.
    pub fn may_jump(&self) -> bool {
        let mut jumps = |part: &Expr| match &part.node {
            Node::Call(function, _) => function.is_whole(),
            Node::Compound(combinator, _) => {
                !matches!(combinator, Combinator::Min | Combinator::Max)
            }
            _ => false,
        };
        self.find(&mut jumps).is_some()
    }

    /// Whether only arithmetic, roots, absolute values, signs, extremes, pieces and logic occur.
    pub fn is_algebraic(&self) -> bool {
        let mut is_transcendental = |part: &Expr| match &part.node {
            Node::Pi => true,
            Node::Call(function, _) => {
                !matches!(function, Function::Sqrt | Function::Abs | Function::Sign)
            }
            Node::Compound(Combinator::Mod | Combinator::Atan2, _) => true,
            Node::Power(_, exponent) => {
                exponent.as_ratio().is_none_or(|(_, index)| index > MAX_ROOT_INDEX)
            }
            _ => false,
        };
        self.find(&mut is_transcendental).is_none()
    }

    /// The first subexpression that is not a sum, product, quotient or whole power.
    pub fn first_irrational(&self) -> Option<&Expr> {
        self.find(&mut |part| match &part.node {
            Node::Pi | Node::Call(..) | Node::Compound(..) => true,
            Node::Power(_, exponent) => exponent.as_integer().is_none(),
            _ => false,
        })
    }

    /// The value of a literal whole number that fits.
    pub fn as_integer(&self) -> Option<i32> {
        self.as_ratio().and_then(|(numerator, denominator)| (denominator == 1).then_some(numerator))
    }

    /// The numerator and denominator of a literal number, if they fit.
    pub fn as_ratio(&self) -> Option<(i32, u32)> {
        match &self.node {
            Node::Number(value) => Some((value.numer().to_i32()?, value.denom().to_u32()?)),
            _ => None,
        }
    }

    /// The index of a lone variable.
    pub fn as_variable(&self) -> Option<usize> {
        match self.node {
            Node::Variable(index) => Some(index),
            _ => None,
        }
    }

    /// Gives every part this position.
    pub(crate) fn place(&mut self, position: usize) {
        self.position = position;
        self.operands_mut().for_each(|operand| operand.place(position));
    }

    pub(crate) fn negated(self) -> Self {
        let position = self.position;
        Node::Negative(Box::new(self)).at(position)
    }

    pub(crate) fn inverted(self) -> Self {
        let position = self.position;
        Node::Reciprocal(Box::new(self)).at(position)
    }

    pub(crate) fn plus(self, other: Self) -> Self {
        let position = self.position;
        Node::Sum(vec![self, other]).at(position)
    }

    pub(crate) fn compared(self, relation: Relation, other: Self) -> Self {
        let position = self.position;
        Node::Compound(Combinator::Compare(relation), vec![self, other]).at(position)
    }

    /// One or more conditions, joined by `And` or `Or`.
    pub(crate) fn joined(connective: Combinator, mut conditions: Vec<Self>) -> Self {
        if conditions.len() == 1 {
            return conditions.remove(0);
        }
        let position = conditions[0].position;
        Node::Compound(connective, conditions).at(position)
    }

    pub(crate) fn times(self, other: Self) -> Self {
        let position = self.position;
        Node::Product(vec![self, other]).at(position)
    }

    pub(crate) fn raised_to(self, exponent: Self) -> Self {
        let position = self.position;
        Node::Power(Box::new(self), Box::new(exponent)).at(position)
    }

    pub(crate) fn passed_to(self, function: Function, position: usize) -> Self {
        Node::Call(function, Box::new(self)).at(position)
    }
}
