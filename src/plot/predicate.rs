//! Statements as logic on the signs of their *factors*: the expressions that are left when products,
//! quotients, powers and absolute values are taken apart. Each factor has a tape of its own, so one
//! whose sign is known in a cell is not evaluated in the parts of that cell.

use std::cmp::Ordering;
use std::ops::BitOr;

use num_traits::Signed;

use crate::error::Result;
use crate::interval::{Decoration, Evaluation, Jump, Tape};
use crate::number::AdaptiveInterval;
use crate::parse::{Combinator, Expr, Function, Node, Relation, Statement};

/// What an expression may be somewhere in a box.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SignSet(u8);

impl SignSet {
    pub const NEGATIVE: Self = Self(1);
    pub const ZERO: Self = Self(2);
    pub const POSITIVE: Self = Self(4);
    pub const UNDEFINED: Self = Self(8);
    /// It may be discontinuous.
    pub const BROKEN: Self = Self(16);
    /// It may be unbounded there.
    pub const UNBOUNDED: Self = Self(32);
    pub const ANY_SIGN: Self = Self(7);
    pub const UNKNOWN: Self = Self(31);
    pub const SIGNS: [Self; 3] = [Self::NEGATIVE, Self::ZERO, Self::POSITIVE];

    pub fn of_sign(sign: i8) -> Self {
        Self::SIGNS[(sign + 1) as usize]
    }

    pub fn has(self, other: Self) -> bool {
        self.0 & other.0 != 0
    }

    /// Whether there is only one possibility.
    pub fn is_settled(self) -> bool {
        (self.0 & 15).count_ones() == 1
    }

    /// The set on the part of the box where the expression is defined.
    pub fn where_defined(self) -> Self {
        if self.is_settled() { self } else { Self(self.0 & !Self::UNDEFINED.0) }
    }

    /// The union of the `images` of its signs. What is undefined stays so.
    fn mapped(self, images: [Self; 3]) -> Self {
        let present = Self::SIGNS.into_iter().zip(images).filter(|(sign, _)| self.has(*sign));
        present.fold(Self(self.0 & Self::UNDEFINED.0), |all, (_, image)| all | image)
    }

    /// Those of a tape's one output, from its `evaluation` on `bounds`.
    pub fn of(tape: &Tape, bounds: &[AdaptiveInterval], evaluation: &Evaluation) -> Result<Self> {
        let mut signs = match evaluation.decoration {
            Decoration::Empty => return Ok(Self::UNDEFINED),
            Decoration::Smooth | Decoration::Continuous => {
                return Ok(Self::of_output(tape, evaluation));
            }
            Decoration::Defined => Self::BROKEN,
            Decoration::Trivial => Self::BROKEN | Self::UNDEFINED,
        };
        if let Some(sign) = evaluation.output(0).sign() {
            signs = signs | Self::of_sign(sign);
        } else {
            tape.for_each_part(bounds, evaluation, &mut |part| {
                signs = signs | Self::of_output(tape, part)
            })?;
        }
        Ok(if evaluation.output(0).is_bounded() { signs } else { signs | Self::UNBOUNDED })
    }

    fn of_output(tape: &Tape, evaluation: &Evaluation) -> Self {
        let slot = tape.outputs[0];
        let exact = || tape.exact_level(Jump::Sign, slot, &|slot| evaluation.value(slot));
        let exact = || tape.has_jumps.then(exact).flatten().map(|level| level as i8);
        match evaluation.output(0).sign().or_else(exact) {
            Some(sign) => Self::of_sign(sign),
            None if tape.is_positive[slot] => Self::POSITIVE,
            None if evaluation.is_nonnegative(slot) => Self::ZERO | Self::POSITIVE,
            None => Self::ANY_SIGN,
        }
    }
}

impl BitOr for SignSet {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// How the sign of an expression follows from those of its factors.
enum SignRule {
    Factor(usize),
    Product(Vec<SignRule>),
    /// What it is where the operand is negative, zero and positive.
    Mapped([SignSet; 3], Box<SignRule>),
}

enum Claim {
    Compare(SignRule, Relation),
    /// `And` or `Or`.
    Joined(Combinator, Vec<Claim>),
}

/// Statements that are all to hold. A comparison does not hold where it is undefined.
pub struct Predicate {
    /// Each has one output.
    pub factors: Vec<Tape>,
    claim: Claim,
    /// If there is one factor, the truth for each set of its signs.
    table: Vec<Option<bool>>,
}

impl Predicate {
    pub fn new(statements: &[Statement]) -> Result<Self> {
        let mut factors = Vec::new();
        let claims = statements.iter().map(|statement| Claim::of(statement, &mut factors));
        let claim = Claim::Joined(Combinator::And, claims.collect());
        let sets = 0..if factors.len() == 1 { 16 } else { 0 };
        let table = sets.map(|set| claim.truth(&|_| SignSet(set))).collect();
        let factors = factors.iter().map(|factor| Tape::new([factor])).collect::<Result<_>>()?;
        Ok(Self { factors, claim, table })
    }

    /// Whether they hold everywhere (`Some(true)`) or nowhere, given the signs of each factor.
    pub fn truth(&self, signs: &[SignSet]) -> Option<bool> {
        self.truth_by(&|factor| signs[factor])
    }

    #[inline]
    fn truth_by(&self, signs: &dyn Fn(usize) -> SignSet) -> Option<bool> {
        match self.table.is_empty() {
            true => self.claim.truth(signs),
            false => self.table[usize::from(signs(0).0 & 15)],
        }
    }

    /// False only if they fail wherever no continuous factor vanishes, as an equation does.
    pub fn may_have_interior(&self, signs: &[SignSet]) -> bool {
        let off_zeros = |factor: usize| match signs[factor] {
            own if own.is_settled() || self.factors[factor].has_jumps => own,
            own => SignSet(own.0 & !SignSet::ZERO.0),
        };
        self.truth_by(&off_zeros) != Some(false)
    }

    /// The truth where one factor is negative, zero and positive.
    pub fn truths_across(&self, signs: &[SignSet], factor: usize) -> [Option<bool>; 3] {
        SignSet::SIGNS
            .map(|sign| self.truth_by(&|other| if other == factor { sign } else { signs[other] }))
    }
}

impl Claim {
    fn of(statement: &Statement, factors: &mut Vec<Expr>) -> Self {
        match statement.connective() {
            Some((connective, parts)) => {
                Self::Joined(connective, parts.iter().map(|part| Self::of(part, factors)).collect())
            }
            None => Self::Compare(SignRule::of(&statement.expr, factors), statement.relation),
        }
    }

    fn truth(&self, signs: &dyn Fn(usize) -> SignSet) -> Option<bool> {
        match self {
            Self::Compare(rule, relation) => {
                let verdicts = [Ordering::Less, Ordering::Equal, Ordering::Greater]
                    .map(|sign| SignSet::of_sign(relation.holds(sign).into()));
                let verdicts = rule.signs(signs).mapped(verdicts);
                let may_hold = verdicts.has(SignSet::POSITIVE);
                (!may_hold || verdicts == SignSet::POSITIVE).then_some(may_hold)
            }
            Self::Joined(connective, parts) => {
                let decisive = *connective == Combinator::Or;
                let mut verdict = Some(!decisive);
                for part in parts {
                    match part.truth(signs) {
                        Some(truth) if truth == decisive => return Some(truth),
                        Some(_) => {}
                        None => verdict = None,
                    }
                }
                verdict
            }
        }
    }
}

impl SignRule {
    fn of(expr: &Expr, factors: &mut Vec<Expr>) -> Self {
        let [negative, zero, positive] = SignSet::SIGNS;
        let undefined = SignSet::UNDEFINED;
        let (images, operand) = match &expr.node {
            Node::Product(list) => {
                return Self::Product(list.iter().map(|part| Self::of(part, factors)).collect());
            }
            Node::Number(value) => {
                let sign = SignSet::of_sign(value.is_positive() as i8 - value.is_negative() as i8);
                return Self::Mapped([sign; 3], Box::new(Self::Product(Vec::new())));
            }
            Node::Negative(operand) => ([positive, zero, negative], operand),
            Node::Reciprocal(operand) => ([negative, undefined, positive], operand),
            Node::Call(Function::Abs, operand) => ([positive, zero, positive], operand),
            Node::Call(Function::Sqrt, operand) => ([undefined, zero, positive], operand),
            Node::Power(base, exponent) if exponent.as_ratio().is_some_and(|(n, _)| n != 0) => {
                let (power, index) = exponent.as_ratio().unwrap_or_default();
                let below = match (index % 2, power % 2) {
                    (0, _) => undefined,
                    (_, 0) => positive,
                    _ => negative,
                };
                ([below, if power < 0 { undefined } else { zero }, positive], base)
            }
            _ => {
                let known = factors.iter().position(|factor| factor == expr);
                factors.extend(known.is_none().then(|| expr.clone()));
                return Self::Factor(known.unwrap_or(factors.len() - 1));
            }
        };
        Self::Mapped(images, Box::new(Self::of(operand, factors)))
    }

    fn signs(&self, of_factor: &dyn Fn(usize) -> SignSet) -> SignSet {
        match self {
            Self::Factor(factor) => of_factor(*factor),
            Self::Mapped(images, operand) => operand.signs(of_factor).mapped(*images),
            Self::Product(parts) => parts.iter().fold(SignSet::POSITIVE, |so_far, part| {
                let [negative, zero, positive] = SignSet::SIGNS;
                let next = part.signs(of_factor);
                let images = [[positive, zero, negative], [zero; 3], SignSet::SIGNS];
                so_far.mapped(images.map(|images| next.mapped(images)))
            }),
        }
    }
}
