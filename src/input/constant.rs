//! The exact constants that may end a range of parameters: a + bπ and a + b√c.

use std::cmp::Ordering;
use std::f64::consts::PI;

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::expand::{self, Atoms, Fraction, NoAtoms};
use crate::error::{ErrorCode, Result};
use crate::exact;
use crate::parse::{Expr, Function, Node};
use crate::poly::IntPoly;
use crate::poly::multi::MultiPoly;

/// π lies between this and the next integer, over 10^37.
const PI_DIGITS: u128 = 31_415_926_535_897_932_384_626_433_832_795_028_841;

/// One end of an interval of parameters.
#[derive(Clone, Debug, PartialEq)]
pub enum End {
    /// Minus infinity at the low end and plus infinity at the high. The limit there is included.
    Infinite,
    /// Both ends of an interval that is infinity alone: the half turn of an angle.
    OnlyInfinity,
    /// A rational number.
    Rational(BigRational),
    /// A real algebraic number.
    Root {
        /// Square-free.
        polynomial: IntPoly,
        /// Which of its real roots, counting up from 0.
        index: usize,
    },
}

/// The order of two constants, if their difference is a + bπ or a + b√c.
pub(super) fn compare(a: &Expr, b: &Expr) -> Result<Option<Ordering>> {
    let difference = Node::Sum(vec![a.clone(), b.clone().negated()]).at(a.position);
    Ok(match Turns::of(&difference)? {
        Some(turns) => turns.sign(),
        None => Surd::of(&difference)?.map(|surd| surd.sign()),
    })
}

/// The number `radians + half_turns * π`.
#[derive(Default)]
pub(super) struct Turns {
    pub radians: BigRational,
    pub half_turns: BigRational,
}

/// Makes π variable 1.
struct PiAsVariable;

impl Atoms for PiAsVariable {
    fn atom(&mut self, expr: &Expr) -> Result<Fraction> {
        match expr.node {
            Node::Pi => Ok(MultiPoly::variable(1).into()),
            _ => NoAtoms::default().atom(expr),
        }
    }
}

impl Turns {
    /// The value of a constant of this form.
    pub fn of(expr: &Expr) -> Result<Option<Self>> {
        Ok(Self::line(expr)?.map(|[constant, _]| constant))
    }

    /// The constant term and the slope of `expr`, if it is linear in the parameter and in π.
    pub fn line(expr: &Expr) -> Result<Option<[Self; 2]>> {
        let Fraction { numerator, scale, divisors } = match expr.expand(&mut PiAsVariable) {
            Err(error) if error.code() == ErrorCode::Unsupported => return Ok(None),
            other => other?,
        };
        let mut line = [Self::default(), Self::default()];
        for (monomial, coefficient) in numerator.into_terms() {
            let Some(part) = line.get_mut(monomial.exponent(0)) else { return Ok(None) };
            *match monomial.exponent(1) {
                0 => &mut part.radians,
                1 => &mut part.half_turns,
                _ => return Ok(None),
            } = expand::ratio(coefficient, scale.clone())?;
        }
        Ok(divisors.is_empty().then_some(line))
    }

    /// The sign, unless 37 decimals of π leave it open.
    pub fn sign(&self) -> Option<Ordering> {
        let [below, above] = [PI_DIGITS, PI_DIGITS + 1].map(|digits| {
            let pi = BigRational::new_raw(digits.into(), 10u128.pow(37).into());
            (&self.half_turns * pi).cmp(&-&self.radians)
        });
        (below == above).then_some(below)
    }

    pub fn to_f64(&self) -> f64 {
        exact::to_f64(&self.radians) + exact::to_f64(&self.half_turns) * PI
    }
}

/// The number `rational + coefficient * sqrt(radicand)`.
#[derive(Default)]
pub(super) struct Surd {
    rational: BigRational,
    coefficient: BigRational,
    radicand: BigRational,
}

/// Makes one square root of a positive rational the variable.
impl Atoms for Surd {
    fn atom(&mut self, expr: &Expr) -> Result<Fraction> {
        if let Node::Call(Function::Sqrt, radicand) = &expr.node
            && let Some(radicand) = radicand.to_rational()?.filter(Signed::is_positive)
            && (self.radicand.is_zero() || self.radicand == radicand)
        {
            self.radicand = radicand;
            return Ok(MultiPoly::variable(0).into());
        }
        NoAtoms::default().atom(expr)
    }
}

impl Surd {
    pub fn of(expr: &Expr) -> Result<Option<Self>> {
        let mut surd = Self::default();
        let fraction = match expr.expand(&mut surd) {
            Err(error) if error.code() == ErrorCode::Unsupported => return Ok(None),
            other => other?,
        };
        let [a, b] = surd.reduced(&fraction.numerator);
        let [c, d] = surd.reduced(&fraction.denominator()?);
        let norm = &c * &c - &d * &d * &surd.radicand;
        if norm.is_zero() {
            return Ok(None);
        }
        surd.rational = (&a * &c - &b * &d * &surd.radicand) / &norm;
        surd.coefficient = (b * c - a * d) / norm;
        Ok(Some(surd))
    }

    /// The value of `polynomial` at the square root, as its rational part and coefficient.
    fn reduced(&self, polynomial: &MultiPoly) -> [BigRational; 2] {
        let mut parts = [BigRational::zero(), BigRational::zero()];
        for (monomial, coefficient) in polynomial.terms() {
            parts[monomial.degree() % 2] +=
                self.radicand.pow(monomial.degree() as i32 / 2) * coefficient;
        }
        parts
    }

    /// The product with its conjugate.
    fn norm(&self) -> BigRational {
        &self.rational * &self.rational - &self.coefficient * &self.coefficient * &self.radicand
    }

    /// a + b√c > 0 exactly when b√c > −a. Applying the increasing map t ↦ t|t| to both sides
    /// removes the root.
    fn sign(&self) -> Ordering {
        let signed_square = |value: &BigRational| value * value.abs();
        (signed_square(&self.coefficient) * &self.radicand).cmp(&-signed_square(&self.rational))
    }

    pub fn into_end(self) -> End {
        if self.coefficient.is_zero() {
            return End::Rational(self.rational);
        }
        let (norm, trace) = (self.norm(), &self.rational + &self.rational);
        let leading = norm.denom() * trace.denom();
        let coefficients =
            vec![norm.numer() * trace.denom(), -trace.numer() * norm.denom(), leading];
        let index = usize::from(self.coefficient.is_positive());
        End::Root { polynomial: IntPoly::new(coefficients), index }
    }
}
