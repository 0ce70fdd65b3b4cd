//! Dense polynomials over any ring of integers or polynomials.

use std::ops::{Add, Mul, Neg, Sub};

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::Zero;

use crate::budget;
use crate::error::{Error, Result};

/// An integral domain that holds the integers. The default is zero.
pub trait Ring: Clone + Default + PartialEq {
    /// The image of an integer.
    fn from_integer(value: BigInt) -> Self;
    /// Whether this is zero.
    fn vanishes(&self) -> bool;
    /// Adds or subtracts `other`.
    fn accumulate(&mut self, other: &Self, subtract: bool);
    /// The product.
    fn times(&self, other: &Self) -> Self;
    /// The quotient, or `None` if `divisor`, which must not be zero, does not divide `self`.
    fn checked_div(&self, divisor: &Self) -> Result<Option<Self>>;
    /// The machine words taken: a measure of cost.
    fn words(&self) -> usize;
}

impl Ring for BigInt {
    fn from_integer(value: BigInt) -> Self {
        value
    }

    fn vanishes(&self) -> bool {
        self.is_zero()
    }

    fn accumulate(&mut self, other: &Self, subtract: bool) {
        if subtract { *self -= other } else { *self += other }
    }

    fn times(&self, other: &Self) -> Self {
        self * other
    }

    fn checked_div(&self, divisor: &Self) -> Result<Option<Self>> {
        let (quotient, remainder) = self.div_rem(divisor);
        Ok(remainder.is_zero().then_some(quotient))
    }

    fn words(&self) -> usize {
        self.bits() as usize / 32 + 6
    }
}

/// A polynomial, constant term first. The last coefficient is not zero.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Poly<C>(Vec<C>);

impl<C: Ring> Poly<C> {
    /// From coefficients, constant term first.
    pub fn new(mut coefficients: Vec<C>) -> Self {
        while coefficients.last().is_some_and(C::vanishes) {
            coefficients.pop();
        }
        Self(coefficients)
    }

    /// Zero.
    pub fn zero() -> Self {
        Self(Vec::new())
    }

    /// One.
    pub fn one() -> Self {
        Self::from_integer(1.into())
    }

    /// A polynomial of degree at most zero.
    pub fn constant(value: C) -> Self {
        Self::new(vec![value])
    }

    /// The main variable.
    pub fn variable() -> Self {
        Self::one().shifted(1)
    }

    /// The coefficients, constant term first; none for zero.
    pub fn coefficients(&self) -> &[C] {
        &self.0
    }

    /// The coefficient of a power of the main variable.
    pub fn coefficient(&self, power: usize) -> C {
        self.0.get(power).cloned().unwrap_or_default()
    }

    /// The leading coefficient; zero for zero.
    pub fn leading(&self) -> C {
        self.coefficient(self.degree())
    }

    /// The degree in the main variable; 0 for zero.
    pub fn degree(&self) -> usize {
        self.0.len().saturating_sub(1)
    }

    /// Whether this is zero.
    pub fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    /// The greatest power of the main variable that divides this; 0 for zero.
    pub fn valuation(&self) -> usize {
        self.0.iter().take_while(|c| c.vanishes()).count()
    }

    /// Applies `change` to every coefficient.
    pub fn map<D: Ring>(&self, change: impl FnMut(&C) -> D) -> Poly<D> {
        Poly::new(self.0.iter().map(change).collect())
    }

    /// self · factor.
    pub fn scaled(&self, factor: &C) -> Self {
        self.map(|c| c.times(factor))
    }

    /// self times a power of the main variable.
    pub fn shifted(&self, power: usize) -> Self {
        Self::new(std::iter::repeat_n(C::default(), power).chain(self.0.iter().cloned()).collect())
    }

    /// The terms whose powers are in `range`, divided by the least of those powers.
    pub fn slice(&self, range: std::ops::Range<usize>) -> Self {
        Self::new(self.0.iter().take(range.end).skip(range.start).cloned().collect())
    }

    /// t^degree · self(1/t), for a `degree` no less than that of `self`.
    pub fn reversed(&self, degree: usize) -> Self {
        Self::new((0..=degree).rev().map(|power| self.coefficient(power)).collect())
    }

    /// The derivative in the main variable.
    pub fn derivative(&self) -> Self {
        let terms = self.0.iter().enumerate().skip(1);
        Self::new(terms.map(|(power, c)| c.times(&C::from_integer(power.into()))).collect())
    }

    /// self^exponent.
    pub fn pow(&self, exponent: usize) -> Self {
        (0..usize::BITS - exponent.leading_zeros()).rev().fold(Self::one(), |power, bit| {
            let square = &power * &power;
            if exponent >> bit & 1 == 1 { &square * self } else { square }
        })
    }

    /// The value at `point`.
    pub fn evaluate(&self, point: &C) -> C {
        self.0.iter().rev().fold(C::default(), |value, c| {
            let mut value = value.times(point);
            value.accumulate(c, false);
            value
        })
    }

    /// denominator^degree · self(numerator/denominator), for a `degree` no less than that of `self`.
    pub fn evaluate_fraction(&self, numerator: &C, denominator: &C, degree: usize) -> Result<C> {
        let (mut value, mut power) = (self.coefficient(degree), C::from_integer(1.into()));
        for index in (0..degree).rev() {
            budget::spend(value.words().saturating_mul(numerator.words() + denominator.words()))?;
            power = power.times(denominator);
            value = value.times(numerator);
            if let Some(c) = self.0.get(index).filter(|c| !c.vanishes()) {
                value.accumulate(&c.times(&power), false);
            }
        }
        Ok(value)
    }

    /// As [`evaluate_fraction`](Self::evaluate_fraction), at a quotient of polynomials.
    pub fn compose_fraction(
        &self,
        numerator: &Self,
        denominator: &Self,
        degree: usize,
    ) -> Result<Self> {
        let (mut value, mut power) = (Self::constant(self.coefficient(degree)), Self::one());
        for index in (0..degree).rev() {
            budget::spend(value.words().saturating_mul(numerator.words() + denominator.words()))?;
            power = &power * denominator;
            value = &value * numerator;
            value.accumulate(&power.scaled(&self.coefficient(index)), false);
        }
        Ok(value)
    }

    /// self(inner).
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        self.compose_fraction(inner, &Self::one(), self.degree())
    }

    /// The quotient by a polynomial that is known to divide `self`.
    pub fn div_exact(&self, divisor: &Self) -> Result<Self> {
        self.checked_div(divisor)?.ok_or_else(|| Error::internal("a division left a remainder"))
    }

    /// The quotient by a coefficient that is known to divide all of `self`.
    pub fn div_coefficient(&self, divisor: C) -> Result<Self> {
        self.div_exact(&Self::constant(divisor))
    }

    fn accumulate_multiple(&mut self, other: &[C], factor: &C, offset: usize, subtract: bool) {
        for (c, other) in self.0[offset..].iter_mut().zip(other) {
            if !other.vanishes() {
                c.accumulate(&other.times(factor), subtract);
            }
        }
    }
}

impl<C: Ring> Ring for Poly<C> {
    fn from_integer(value: BigInt) -> Self {
        Self::constant(C::from_integer(value))
    }

    fn vanishes(&self) -> bool {
        self.is_zero()
    }

    fn accumulate(&mut self, other: &Self, subtract: bool) {
        let mut sum = std::mem::take(&mut self.0);
        sum.resize(sum.len().max(other.0.len()), C::default());
        for (c, other) in sum.iter_mut().zip(&other.0) {
            c.accumulate(other, subtract);
        }
        *self = Self::new(sum);
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = Self(vec![C::default(); self.0.len() + other.degree()]);
        for (offset, factor) in self.0.iter().enumerate().filter(|(_, c)| !c.vanishes()) {
            product.accumulate_multiple(&other.0, factor, offset, false);
        }
        Self::new(product.0)
    }

    fn checked_div(&self, divisor: &Self) -> Result<Option<Self>> {
        let Some((leading, lower)) = divisor.0.split_last() else {
            return Err(Error::internal("division by the zero polynomial"));
        };
        if lower.is_empty() && *leading == C::from_integer(1.into()) {
            return Ok(Some(self.clone()));
        }
        let (mut rest, mut quotient, divisor_words) = (self.clone(), Vec::new(), divisor.words());
        for offset in (0..self.0.len().saturating_sub(lower.len())).rev() {
            let top = rest.0.pop().expect("there is a term for each offset");
            let Some(factor) = top.checked_div(leading)? else { return Ok(None) };
            if !factor.vanishes() {
                budget::spend(factor.words().saturating_mul(divisor_words))?;
                rest.accumulate_multiple(lower, &factor, offset, true);
            }
            quotient.push(factor);
        }
        quotient.reverse();
        Ok(rest.0.iter().all(C::vanishes).then(|| Self::new(quotient)))
    }

    fn words(&self) -> usize {
        self.0.iter().map(C::words).sum()
    }
}

impl<C: Ring> Add for &Poly<C> {
    type Output = Poly<C>;

    fn add(self, other: Self) -> Poly<C> {
        let mut sum = self.clone();
        sum.accumulate(other, false);
        sum
    }
}

impl<C: Ring> Sub for &Poly<C> {
    type Output = Poly<C>;

    fn sub(self, other: Self) -> Poly<C> {
        let mut difference = self.clone();
        difference.accumulate(other, true);
        difference
    }
}

impl<C: Ring> Mul for &Poly<C> {
    type Output = Poly<C>;

    fn mul(self, other: Self) -> Poly<C> {
        self.times(other)
    }
}

impl<C: Ring> Neg for &Poly<C> {
    type Output = Poly<C>;

    fn neg(self) -> Poly<C> {
        &Poly::zero() - self
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::{BiPoly, IntPoly};
    use crate::testing::{random_bi_poly, random_integer, random_poly, seeded};

    #[test]
    fn evaluation_respects_products_and_composition() {
        seeded(100, |rng| {
            let (a, b, at) =
                (random_poly(rng, 5, 40), random_poly(rng, 3, 40), random_integer(rng, 20));
            assert_eq!((&a * &b).evaluate(&at), a.evaluate(&at) * b.evaluate(&at));
            assert_eq!(a.compose(&b).unwrap().evaluate(&at), a.evaluate(&b.evaluate(&at)));
            assert_eq!(
                a.evaluate_fraction(&1.into(), &at, 7).unwrap(),
                a.reversed(7).evaluate(&at)
            );
            assert_eq!(&a * &IntPoly::zero(), IntPoly::zero());
        });
    }

    #[test]
    fn division_undoes_a_product_and_notices_a_remainder() {
        seeded(50, |rng| {
            let (a, b) = (random_bi_poly(rng, 3, 20), random_bi_poly(rng, 2, 20));
            assert_eq!((&a * &b).div_exact(&b).unwrap(), a);
            assert_eq!((&(&a * &b) + &BiPoly::one()).checked_div(&b).unwrap(), None);
        });
    }
}
