//! Integer polynomials in one variable.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::{BallPoly, Poly, Ring};
use crate::budget;
use crate::error::Result;
use crate::number::{Ball, Dyadic, Magnitude, gcd, sign_of};

/// A polynomial in one variable over the integers.
pub type IntPoly = Poly<BigInt>;

/// The non-negative gcd of some integers; zero if all are.
pub(super) fn common_factor<'a>(
    integers: impl Iterator<Item = &'a BigInt> + Clone,
) -> Result<BigInt> {
    let shortest = integers.clone().filter(|n| !n.is_zero()).min_by_key(|n| n.bits());
    let mut common = shortest.map(BigInt::abs).unwrap_or_default();
    for integer in integers {
        if common.is_one() {
            break;
        }
        budget::spend(integer.words().saturating_mul(common.words()))?;
        common = gcd(&common, integer);
    }
    Ok(common)
}

impl IntPoly {
    /// From small coefficients, constant term first.
    pub fn from_small(coefficients: &[i64]) -> Self {
        Self::new(coefficients.iter().map(|&c| c.into()).collect())
    }

    /// The primitive polynomial of degree one with this root.
    pub fn with_root(root: &BigRational) -> Self {
        Self::new(vec![-root.numer(), root.denom().clone()])
    }

    /// The non-negative gcd of the coefficients.
    pub fn content(&self) -> Result<BigInt> {
        common_factor(self.coefficients().iter())
    }

    /// The multiple of `self` with content one and a positive leading coefficient; zero for zero.
    pub fn primitive(&self) -> Result<Self> {
        if self.is_zero() {
            return Ok(Self::zero());
        }
        self.div_coefficient(self.content()? * sign_of(&self.leading()))
    }

    /// An upper bound on the sum of the coefficients' absolute values.
    pub fn norm(&self) -> Magnitude {
        self.coefficients().iter().fold(Magnitude::ZERO, |sum, c| sum + Dyadic::from(c).abs_upper())
    }

    /// The exact sign at a rational.
    pub fn sign_at(&self, point: &BigRational) -> Result<i8> {
        Ok(sign_of(&self.evaluate_fraction(point.numer(), point.denom(), self.degree())?))
    }

    /// The coefficients as balls.
    pub fn to_balls(&self, precision: u32) -> BallPoly {
        BallPoly::new(
            self.coefficients().iter().map(|c| Ball::from_integer(c, precision)).collect(),
        )
    }

    /// Encloses the values on a ball, working at its precision.
    pub fn enclose(&self, point: &Ball) -> Result<Ball> {
        self.to_balls(point.precision()).evaluate(point)
    }

    /// The greatest k such that `self` is a polynomial in t^k; zero for a constant.
    pub fn stride(&self) -> usize {
        let powers = self.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero());
        powers.fold(0, |stride, (power, _)| num_integer::gcd(stride, power))
    }

    /// The polynomial q with self(t) = q(t^stride).
    pub fn deflated(&self, stride: usize) -> Self {
        Self::new(self.coefficients().iter().step_by(stride).cloned().collect())
    }

    /// self(t^stride).
    pub fn inflated(&self, stride: usize) -> Self {
        let mut spread = vec![BigInt::zero(); self.degree() * stride + 1];
        for (target, c) in spread.iter_mut().step_by(stride).zip(self.coefficients()) {
            target.clone_from(c);
        }
        Self::new(spread)
    }
}
