//! Ball arithmetic: real enclosures of any precision, as a midpoint and a radius.

use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Dyadic, Interval, Magnitude};
use crate::budget;
use crate::error::{Error, Result};

/// The most bits that any enclosure is computed with.
const MAX_PRECISION: u32 = 1 << 23;

/// Calls `attempt` with `start` bits, then twice as many, and so on, until it gives an answer.
///
/// Fails with `limit` beyond eight million bits, so `attempt` should ask only questions that enough
/// precision settles.
#[inline]
pub fn precisions<T>(start: u32, mut attempt: impl FnMut(u32) -> Result<Option<T>>) -> Result<T> {
    let mut precision = start.max(1);
    loop {
        admit(precision)?;
        if let Some(answer) = attempt(precision)? {
            return Ok(answer);
        }
        precision *= 2;
    }
}

fn admit(precision: u32) -> Result<()> {
    if precision > MAX_PRECISION {
        return Err(Error::limit(format!(
            "this needs more than {MAX_PRECISION} bits of precision"
        )));
    }
    budget::spend(Ball::cost(precision))
}

/// The reals within `radius` of `middle`.
///
/// An operation works at the highest precision among its operands, and is exact if the result fits.
#[derive(Clone, Debug)]
pub struct Ball {
    middle: Dyadic,
    radius: Magnitude,
    precision: u32,
}

impl Ball {
    /// Zero, with no say in the precision of results.
    pub fn zero() -> Self {
        Self::exact(Dyadic::zero(), 0)
    }

    /// A small integer, with no say in the precision of results.
    pub fn integer(value: i64) -> Self {
        Self::exact(Dyadic::from(value), 0)
    }

    /// This number alone, whatever its length.
    pub fn exact(value: Dyadic, precision: u32) -> Self {
        Self { middle: value, radius: Magnitude::ZERO, precision }
    }

    /// Encloses an integer.
    pub fn from_integer(value: &BigInt, precision: u32) -> Self {
        Self::exact(Dyadic::from(value), precision).with_precision(precision)
    }

    /// Encloses a rational.
    pub fn from_rational(value: &BigRational, precision: u32) -> Self {
        let exponent =
            value.numer().bits() as i64 - value.denom().bits() as i64 - i64::from(precision) - 2;
        let floor = Dyadic::floor_of(value, exponent);
        let error = if floor.cmp_rational(value).is_eq() {
            Magnitude::ZERO
        } else {
            Magnitude::power_of_two(exponent)
        };
        Self::exact(floor, precision).widened(error)
    }

    /// Encloses the interval between two numbers.
    pub fn spanning(low: &Dyadic, high: &Dyadic, precision: u32) -> Self {
        let radius = (high - low).abs_upper().scaled(-1);
        Self { middle: low.midpoint(high), radius, precision }.with_precision(precision)
    }

    /// Roughly the nanoseconds that one product takes at this precision, for the budget.
    pub fn cost(precision: u32) -> usize {
        let limbs = (precision / 32 + 3) as usize;
        limbs.saturating_mul(limbs / 2).saturating_add(40)
    }

    /// The centre.
    pub fn middle(&self) -> &Dyadic {
        &self.middle
    }

    /// The radius.
    pub fn radius(&self) -> Magnitude {
        self.radius
    }

    /// The bits that operations keep.
    pub fn precision(&self) -> u32 {
        self.precision
    }

    /// The least member.
    pub fn low(&self) -> Dyadic {
        &self.middle - &Dyadic::from(self.radius)
    }

    /// The greatest member.
    pub fn high(&self) -> Dyadic {
        &self.middle + &Dyadic::from(self.radius)
    }

    /// An enclosure that works at another precision.
    pub fn with_precision(&self, precision: u32) -> Self {
        let (middle, error) = self.middle.rounded(precision);
        Self { middle, radius: self.radius, precision }.widened(error)
    }

    /// This ball with `error` added to its radius.
    pub fn widened(mut self, error: Magnitude) -> Self {
        if !error.is_zero() {
            self.radius = self.radius + error;
        }
        self
    }

    /// Whether zero is the only member.
    pub fn is_zero(&self) -> bool {
        self.middle.is_zero() && self.radius.is_zero()
    }

    /// The sign that all members share; `None` proves nothing.
    pub fn sign(&self) -> Option<i8> {
        (self.radius.is_zero() || self.excludes_zero()).then(|| self.middle.sign())
    }

    /// True only if zero is not a member.
    pub fn excludes_zero(&self) -> bool {
        self.middle.abs_lower() > self.radius
    }

    /// False only if the two balls have no member in common.
    pub fn may_meet(&self, other: &Self) -> bool {
        !(self - other).excludes_zero()
    }

    /// An upper bound on the absolute values of the members.
    pub fn abs_upper(&self) -> Magnitude {
        self.middle.abs_upper() + self.radius
    }

    /// A lower bound on the absolute values of the members.
    pub fn abs_lower(&self) -> Magnitude {
        self.middle.abs_lower().minus(self.radius)
    }

    /// Whether the radius is at most 2^-bits times the centre's absolute value.
    pub fn is_accurate(&self, bits: u32) -> bool {
        self.radius.scaled(bits.into()) <= self.middle.abs_lower()
    }

    /// The centre as a double.
    pub fn to_f64(&self) -> f64 {
        self.middle.to_f64()
    }

    /// An enclosure in doubles.
    pub fn to_interval(&self) -> Interval {
        Interval::new(self.low().to_f64().next_down(), self.high().to_f64().next_up())
    }

    /// self · 2^exponent.
    pub fn scaled(&self, exponent: i64) -> Self {
        Self { middle: self.middle.scaled(exponent), radius: self.radius.scaled(exponent), ..*self }
    }

    /// self + a·b.
    pub fn plus_product(&self, a: &Self, b: &Self) -> Self {
        self.fused(a, b, false)
    }

    /// self − a·b.
    pub fn minus_product(&self, a: &Self, b: &Self) -> Self {
        self.fused(a, b, true)
    }

    fn fused(&self, a: &Self, b: &Self, subtract: bool) -> Self {
        let precision = self.precision.max(a.precision).max(b.precision);
        let (middle, error) = self.middle.fused(&a.middle, &b.middle, subtract, precision);
        let mut radius = error + self.radius + a.radius * b.middle.abs_upper();
        if !b.radius.is_zero() {
            radius = radius + b.radius * a.abs_upper();
        }
        Self { middle, radius, precision }
    }

    fn sum(&self, other: &Self, subtract: bool) -> Self {
        let precision = self.precision.max(other.precision);
        let (middle, error) = self.middle.sum(&other.middle, subtract, precision);
        Self { middle, radius: error + self.radius + other.radius, precision }
    }

    /// 1/self, or `None` if zero may be a member.
    pub fn inverse(&self) -> Option<Self> {
        let least = Some(self.abs_lower()).filter(|least| !least.is_zero())?;
        let guess = Self::exact(self.middle.approximate_inverse(self.precision), self.precision);
        // |1/x − q| = |1 − q·x| / |x|, whatever q is.
        let error = Self::integer(1).minus_product(self, &guess).abs_upper() / least;
        Some(guess.widened(error))
    }

    /// self/divisor, or `None` if the divisor may be zero.
    pub fn checked_div(&self, divisor: &Self) -> Option<Self> {
        let precision = self.precision.max(divisor.precision);
        Some(self * &divisor.with_precision(precision).inverse()?)
    }

    /// Encloses the square roots of the members that are not negative.
    pub fn sqrt(&self) -> Self {
        if self.sign() != Some(1) {
            let bound = self.abs_upper();
            let error = if bound.is_zero() {
                bound
            } else {
                Magnitude::power_of_two((bound.log2() + 2) >> 1)
            };
            return Self::exact(Dyadic::zero(), self.precision).widened(error);
        }
        let guess = Self::exact(self.middle.approximate_sqrt(self.precision), self.precision);
        // |√x − s| ≤ |x − s²| / s, whatever s > 0 is.
        let error = self.minus_product(&guess, &guess).abs_upper() / guess.middle.abs_lower();
        guess.widened(error)
    }

    /// self^exponent.
    pub fn pow(&self, exponent: u32) -> Self {
        (0..u32::BITS - exponent.leading_zeros()).rev().fold(Self::integer(1), |power, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { &square * self } else { square }
        })
    }
}

impl Add for &Ball {
    type Output = Ball;

    fn add(self, other: Self) -> Ball {
        self.sum(other, false)
    }
}

impl Sub for &Ball {
    type Output = Ball;

    fn sub(self, other: Self) -> Ball {
        self.sum(other, true)
    }
}

impl Mul for &Ball {
    type Output = Ball;

    fn mul(self, other: Self) -> Ball {
        Ball::zero().plus_product(self, other)
    }
}

impl Neg for &Ball {
    type Output = Ball;

    fn neg(self) -> Ball {
        Ball { middle: -&self.middle, ..*self }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{holds, random_dyadic, seeded};

    /// A ball, and a member of it.
    fn random_ball(rng: &mut fastrand::Rng, precision: u32) -> (Ball, Dyadic) {
        let (middle, offset) = (random_dyadic(rng), random_dyadic(rng).scaled(-rng.i64(0..600)));
        let member = &middle + &offset;
        (Ball::exact(middle, precision).widened(offset.abs_upper()), member)
    }

    #[test]
    fn results_hold_the_true_values() {
        seeded(3000, |rng| {
            let precision = rng.u32(1..300);
            let [(a, x), (b, y), (c, z)] = [(); 3].map(|()| random_ball(rng, precision));
            assert!(holds(&(&a + &b), &(&x + &y)) && holds(&(&a - &b), &(&x - &y)));
            assert!(holds(&c.plus_product(&a, &b), &(&z + &(&x * &y))));
            assert!(holds(&c.minus_product(&a, &b), &(&z - &(&x * &y))));
            assert!(holds(&a.pow(3), &(&(&x * &x) * &x)));
            assert!(holds(&(&a * &a).sqrt(), &x.abs()));
            assert!(a.sign().is_none_or(|sign| sign == x.sign()));
            if let Some(inverse) = a.inverse() {
                let truth = x.to_rational().recip();
                assert!(
                    inverse.low().cmp_rational(&truth).is_le()
                        && inverse.high().cmp_rational(&truth).is_ge()
                );
            }
        });
    }

    #[test]
    fn results_keep_their_precision() {
        let third = Ball::from_rational(&BigRational::new(1.into(), 3.into()), 500);
        assert!(
            third.is_accurate(500)
                && third.inverse().unwrap().is_accurate(490)
                && third.sqrt().is_accurate(490)
        );
    }
}
