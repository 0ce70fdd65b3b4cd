//! Integer polynomials in x and y.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::univariate::common_factor;
use super::{BallPoly, IntPoly, Poly, Ring};
use crate::budget;
use crate::error::Result;
use crate::number::{Ball, sign_of};

/// A polynomial in y whose coefficients are integer polynomials in x. So `degree`, `leading` and
/// `derivative` are in y, and `constant` makes a polynomial in x alone.
pub type BiPoly = Poly<IntPoly>;

impl BiPoly {
    /// The sum of the terms c · x^i · y^j, given as (i, j, c).
    pub fn from_terms(terms: impl IntoIterator<Item = (usize, usize, BigInt)>) -> Self {
        let mut rows: Vec<Vec<BigInt>> = Vec::new();
        for (i, j, c) in terms {
            rows.resize(rows.len().max(j + 1), Vec::new());
            let row = &mut rows[j];
            row.resize(row.len().max(i + 1), BigInt::zero());
            row[i] += c;
        }
        Self::new(rows.into_iter().map(IntPoly::new).collect())
    }

    /// The terms c · x^i · y^j that are not zero, as (i, j, c).
    pub fn terms(&self) -> impl Iterator<Item = (usize, usize, &BigInt)> + Clone {
        let rows = self.coefficients().iter().enumerate();
        rows.flat_map(|(j, row)| row.coefficients().iter().enumerate().map(move |(i, c)| (i, j, c)))
            .filter(|(_, _, c)| !c.is_zero())
    }

    /// A polynomial in y alone.
    pub fn in_y(polynomial: &IntPoly) -> Self {
        polynomial.map(|c| IntPoly::constant(c.clone()))
    }

    /// x·denominator(y) − numerator(y): over each x, its roots are where the quotient is x.
    pub fn level_sets(numerator: &IntPoly, denominator: &IntPoly) -> Self {
        &Self::in_y(denominator).scaled(&IntPoly::variable()) - &Self::in_y(numerator)
    }

    /// The degree in x; 0 for zero.
    pub fn degree_x(&self) -> usize {
        self.weighted_degree(0)
    }

    /// The total degree; 0 for zero.
    pub fn total_degree(&self) -> usize {
        self.weighted_degree(1)
    }

    /// The degree when x counts once and y counts `weight` times.
    pub(super) fn weighted_degree(&self, weight: usize) -> usize {
        let rows = self.coefficients().iter().enumerate().filter(|(_, row)| !row.is_zero());
        rows.map(|(j, row)| row.degree() + weight * j).max().unwrap_or(0)
    }

    /// The greatest k such that both are polynomials in x^k and y; zero if neither has an x.
    pub fn stride_with(&self, other: &Self) -> usize {
        let rows = self.coefficients().iter().chain(other.coefficients());
        rows.fold(0, |stride, row| num_integer::gcd(stride, row.stride()))
    }

    /// The derivative in x.
    pub fn derivative_x(&self) -> Self {
        self.map(IntPoly::derivative)
    }

    /// self(y, x).
    pub fn transposed(&self) -> Self {
        Self::from_terms(self.terms().map(|(i, j, c)| (j, i, c.clone())))
    }

    /// self(x − slope·y, y): a zero (a, b) moves to (a + slope·b, b).
    pub fn sheared(&self, slope: i64) -> Result<Self> {
        // In the transpose, x is the main variable and y belongs to the coefficients.
        let image = Self::new(vec![IntPoly::from_small(&[0, -slope]), IntPoly::one()]);
        Ok(self.transposed().compose(&image)?.transposed())
    }

    /// The multiple of `self` whose integer coefficients have no common factor, and whose last one
    /// is positive; zero for zero.
    pub fn primitive(&self) -> Result<Self> {
        if self.is_zero() {
            return Ok(Self::zero());
        }
        let content = common_factor(self.terms().map(|(_, _, c)| c))?;
        self.div_coefficient(IntPoly::constant(content * sign_of(&self.leading().leading())))
    }

    /// A positive multiple of self(x, ·), a polynomial in y.
    pub fn at_x(&self, x: &BigRational) -> Result<IntPoly> {
        let degree = self.degree_x();
        let values = self
            .coefficients()
            .iter()
            .map(|row| row.evaluate_fraction(x.numer(), x.denom(), degree));
        Ok(IntPoly::new(values.collect::<Result<_>>()?))
    }

    /// A positive multiple of self(·, y), a polynomial in x.
    pub fn at_y(&self, y: &BigRational) -> Result<IntPoly> {
        let [numerator, denominator] =
            [y.numer(), y.denom()].map(|n| IntPoly::from_integer(n.clone()));
        self.evaluate_fraction(&numerator, &denominator, self.degree())
    }

    /// Encloses self(x, ·) for every x in a ball, working at its precision.
    pub fn enclose_at_x(&self, x: &Ball) -> Result<BallPoly> {
        let precision = x.precision();
        let (mut powers, mut values) =
            (vec![Ball::integer(1)], Vec::with_capacity(self.degree() + 1));
        for row in self.coefficients() {
            budget::spend(Ball::cost(precision).saturating_mul(row.degree() + 1))?;
            powers.reserve((row.degree() + 1).saturating_sub(powers.len()));
            for power in powers.len()..=row.degree() {
                powers.push(&powers[power - 1] * x);
            }
            values.push(Ball::combination(row.coefficients(), &powers, precision));
        }
        Ok(BallPoly::new(values))
    }

    /// Encloses the values on a box.
    pub fn enclose(&self, x: &Ball, y: &Ball) -> Result<Ball> {
        self.enclose_at_x(x)?.evaluate(y)
    }
}

#[cfg(test)]
mod tests {
    use crate::testing::{random_bi_poly, seeded};

    use super::*;

    #[test]
    fn a_shear_moves_values_as_stated() {
        seeded(50, |rng| {
            let f = random_bi_poly(rng, 4, 10);
            let [x, y, slope] = [(); 3].map(|()| rng.i64(-9..9));
            let value =
                |f: &BiPoly, x: i64| f.evaluate(&IntPoly::from_small(&[y])).evaluate(&x.into());
            assert_eq!(value(&f.sheared(slope).unwrap(), x + slope * y), value(&f, x));
        });
    }
}
