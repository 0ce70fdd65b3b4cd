//! The Bernstein form of a polynomial on an interval, free of cancellation.
//!
//! With h the end that is farther from zero, p(h·(1 + s)) is a Taylor shift by one of the terms
//! cᵢ·hⁱ, which takes additions only. A second such shift changes the basis. On a short interval
//! few terms matter, so a polynomial of high degree is replaced piece by piece by ones of low degree,
//! as in Moroz, *New data structure for univariate polynomial approximation* (2021).

use super::LazyPoly;
use super::bernstein::{Bernstein, in_doubles};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::{Ball, Dyadic, Magnitude, precisions, shifted_by_one};

/// The bits to which a form is accurate, beside the lesser of the values at the ends.
const ACCURACY: i64 = 48;
/// The most bits by which that value is allowed to lie below the other: doubles must hold both.
const RANGE: i64 = 600;
/// Up to this degree a form keeps the degree of the polynomial, and so Descartes' rule.
const SHORT_FORM: usize = 64;

/// The form between two points that are not roots, or `None` if they are too far apart for one of
/// low degree. `precision` is what values nearby have needed, and is raised to what these need.
///
/// A form of lower degree than the polynomial leaves out a function whose size and slope are both
/// within its errors.
pub(super) fn expand(
    polynomial: &LazyPoly,
    ends: &[Dyadic; 2],
    precision: &mut u32,
) -> Result<Option<Bernstein>> {
    let mut size_at = |end| {
        LazyPoly::persist(precision, &mut |precision| {
            let value = polynomial.value(end, precision)?;
            Ok(value.excludes_zero().then(|| value.middle().log2()))
        })
    };
    let (a, b) = (size_at(&ends[0])?, size_at(&ends[1])?);
    let degree = polynomial.at(0)?.degree();
    let tolerance = a.min(b).max(a.max(b) - RANGE) - ACCURACY - 2 * i64::from((degree + 1).ilog2());
    let Some(plan) = ExpansionPlan::new(polynomial, ends, tolerance)? else { return Ok(None) };
    // Few distinct precisions, since each costs an enclosure of the polynomial.
    let start = plan.bits.next_multiple_of((plan.bits.next_power_of_two() / 8).max(32));
    let coefficients = precisions(start, |bits| plan.coefficients(polynomial, bits))?;
    Ok(Some(Bernstein(in_doubles(&coefficients))))
}

/// How much of p(far + step·t) must be computed, for t from 0 to 1.
struct ExpansionPlan {
    far: Dyadic,
    step: Dyadic,
    /// How many coefficients of p matter.
    length: usize,
    /// How many powers of t matter.
    count: usize,
    /// A bound on the Bernstein coefficients of all the rest, and on its slope over twice the degree.
    rest: Magnitude,
    tolerance: Magnitude,
    bits: u32,
}

impl ExpansionPlan {
    fn new(polynomial: &LazyPoly, ends: &[Dyadic; 2], tolerance: i64) -> Result<Option<Self>> {
        let [near, far] = if ends[0].abs() <= ends[1].abs() {
            [&ends[0], &ends[1]]
        } else {
            [&ends[1], &ends[0]]
        };
        let (step, tolerance) = (near - far, Magnitude::power_of_two(tolerance));
        let (reach, ratio) = (far.abs_upper(), step.abs_upper() / far.abs_lower());
        let (mut sizes, mut power) = (Vec::new(), Magnitude::power_of_two(0));
        for c in polynomial.at(0)?.coefficients() {
            sizes.push(c.abs_upper() * power);
            power = power * reach;
        }
        budget::spend(20 * sizes.len())?;
        let mut rest = Magnitude::ZERO;
        while let [_, .., last] = sizes[..]
            && rest + last <= tolerance
        {
            rest = rest + last;
            sizes.pop();
        }
        let (length, largest) = (sizes.len(), sizes.into_iter().fold(tolerance, Magnitude::max));
        let depth = (largest.log2() - tolerance.log2()) as f64;
        if length > SHORT_FORM && length as f64 * ratio.to_f64() > depth / 3.0 {
            return Ok(None);
        }
        // The coefficient of tᵏ is at most largest · C(length, k + 1) · ratioᵏ.
        let mut bound = largest * Magnitude::new(length as f64, 0);
        let (mut count, mut total) = (0, Magnitude::ZERO);
        while count < length {
            let [above, below] =
                [length - count - 1, count + 2].map(|n| Magnitude::new(n as f64, 0));
            let factor = ratio * above / below;
            if count > 0 && factor.log2() < -1 && bound <= tolerance {
                rest = rest + bound.scaled(1);
                break;
            }
            (count, total, bound) = (count + 1, total + bound, bound * factor);
        }
        let bits = (total.log2() - tolerance.log2()).clamp(64, 1 << 24) as u32;
        Ok(Some(Self { far: far.clone(), step, length, count, rest, tolerance, bits }))
    }

    /// A positive multiple of the Bernstein coefficients, or `None` if they need more bits.
    fn coefficients(&self, polynomial: &LazyPoly, bits: u32) -> Result<Option<Vec<Ball>>> {
        let (enclosure, far) = (polynomial.at(bits)?, Ball::exact(self.far.clone(), bits));
        let scaled = scaled_terms(&enclosure.coefficients()[..self.length], &far)?;
        let shifted = shifted_by_one(&scaled, self.count, bits)?;
        // The cancellation is over, so far fewer bits serve from here on.
        let ratio = self.step.abs_upper() / self.far.abs_lower();
        let size = shifted.iter().rev().fold(Magnitude::ZERO, |sum, c| sum * ratio + c.abs_upper());
        let depth = (size.log2() - self.tolerance.log2()).clamp(0, bits.into()) as u32;
        let bits = depth + 32 + (bits - self.bits);
        let ratio = Ball::exact(self.step.clone(), bits).checked_div(&far.with_precision(bits));
        let ratio = ratio.ok_or_else(|| Error::internal("an interval has no width"))?;
        let mut terms = scaled_terms(&shifted, &ratio)?;
        let error = terms.iter().fold(Magnitude::ZERO, |sum, term| sum + term.radius());
        if error > self.tolerance.scaled(10) {
            return Ok(None);
        }
        let (degree, mut rest) = (enclosure.degree(), self.rest);
        while let [_, _, .., last] = &terms[..]
            && last.abs_upper() <= self.tolerance.max(error)
        {
            rest = rest + last.abs_upper();
            terms.pop();
        }
        if degree <= SHORT_FORM || 4 * terms.len() > 3 * degree {
            terms.resize(degree + 1, Ball::zero());
        } else {
            terms.resize(terms.len().max(2), Ball::zero());
            rest = rest * Magnitude::new(degree as f64, 1);
        }
        // Σ aₖ·(1 + s)^(m − k) has the coefficients C(m, i)·bᵢ, starting from t = 1.
        terms.reverse();
        let largest = terms.iter().fold(self.tolerance, |most, term| most.max(term.abs_upper()));
        let bits = (largest.log2() - self.tolerance.log2()) as u32;
        let mut coefficients = shifted_by_one(&terms, terms.len(), bits)?;
        let mut factorials = vec![Ball::integer(1).with_precision(64)];
        for k in 1..terms.len() {
            factorials.push(&factorials[k - 1] * &Ball::integer(k as i64));
        }
        let rest = rest * factorials[terms.len() - 1].abs_upper();
        for (i, c) in coefficients.iter_mut().enumerate() {
            let weight = &factorials[i] * &factorials[terms.len() - 1 - i];
            *c = (&c.with_precision(64) * &weight).widened(rest);
        }
        if self.step.sign() > 0 {
            coefficients.reverse();
        }
        Ok(Some(coefficients))
    }
}

/// The coefficients of p(factor·t), at the precision of the factor.
pub(super) fn scaled_terms(coefficients: &[Ball], factor: &Ball) -> Result<Vec<Ball>> {
    let (mut terms, mut power) = (Vec::with_capacity(coefficients.len()), Ball::integer(1));
    let bits = factor.precision();
    for c in coefficients {
        budget::spend(2 * Ball::cost(bits))?;
        terms.push(if c.precision() > bits {
            &c.with_precision(bits) * &power
        } else {
            c * &power
        });
        power = &power * factor;
    }
    Ok(terms)
}

#[cfg(test)]
mod tests {
    use std::rc::Rc;

    use num_bigint::BigInt;
    use num_rational::BigRational;

    use super::*;
    use crate::poly::IntPoly;
    use crate::roots::{Real, RealAlgebraic};
    use crate::testing::{holds, random_integer, random_poly, seeded};

    /// The value of a form at t, and its slope over its degree, by de Casteljau's algorithm.
    fn value_and_step(mut row: Vec<Ball>, t: &Dyadic) -> [Ball; 2] {
        let [t, rest] = [t.clone(), &Dyadic::from(1) - t].map(|t| Ball::exact(t, 256));
        let mut step = Ball::zero();
        while row.len() > 1 {
            step = &row[1] - &row[0];
            row = row.windows(2).map(|two| (&two[0] * &rest).plus_product(&two[1], &t)).collect();
        }
        [row.remove(0), step]
    }

    #[test]
    fn a_form_holds_the_exact_values_and_slopes_however_much_is_left_out() {
        let mut truncated = 0;
        seeded(120, |rng| {
            let degree = [5, 40, 90][rng.usize(..3)];
            let mut p = random_poly(rng, degree, 20);
            if rng.bool() {
                // With one sign, all that is left out adds up.
                p = p.map(|c| BigInt::from(c.magnitude().clone()));
            }
            let low = Dyadic::from(rng.i64(-70..70)).scaled(-rng.i64(6..9));
            let width = Dyadic::power_of_two(-rng.i64(0..14));
            let (low, width) = if rng.u8(..4) > 0 {
                (low, width)
            } else {
                // A last term that is small, and steep.
                p = &IntPoly::from_small(&[1 << 20, 1 << 20]) + &IntPoly::one().shifted(degree);
                (Dyadic::zero(), Dyadic::from(1))
            };
            let (lazy, ends) = (LazyPoly::exact(Rc::new(p.clone())), [low.clone(), &low + &width]);
            let Some(plan) = ExpansionPlan::new(&lazy, &ends, rng.i64(-30..10)).unwrap() else {
                return;
            };
            // With bits to spare, only the bounds on what is left out can cover it.
            let row = plan.coefficients(&lazy, plan.bits + 200).unwrap().unwrap();
            let m = row.len() as i64 - 1;
            truncated += usize::from(m < degree as i64);
            let factorial = |n: i64| Dyadic::from(&(1..=n).map(BigInt::from).product::<BigInt>());
            for t in [0, 3, 8].map(|k| Dyadic::from(k).scaled(-3)) {
                let x = &low + &(&width * &t);
                let at = |p: &IntPoly| {
                    let terms = p.coefficients().iter().rev();
                    terms.fold(Dyadic::zero(), |sum, c| &(&sum * &x) + &Dyadic::from(c))
                };
                let [value, step] = value_and_step(row.clone(), &t);
                assert!(holds(&value, &(&at(&p) * &factorial(m))));
                assert!(holds(&step, &(&(&at(&p.derivative()) * &width) * &factorial(m - 1))));
            }
        });
        assert!(truncated > 5);
    }

    #[test]
    fn planted_roots_are_found_at_high_degree() {
        seeded(6, |rng| {
            // Its coefficients cancel near 1, and it has no real root.
            let half = rng.usize(40..520);
            let sum_of_powers = IntPoly::new(vec![1.into(); 2 * half + 1]);
            let mut product = &sum_of_powers * &IntPoly::from_small(&[101, -200, 100]).pow(6);
            let mut planted = Vec::new();
            for _ in 0..6 {
                let root = BigRational::new(random_integer(rng, 12) + 1, 2051.into());
                planted.extend([&root + crate::exact::power_of_ten(-rng.i64(1..25)), root]);
            }
            planted.sort();
            planted.dedup();
            planted.iter().for_each(|root| product = &product * &IntPoly::with_root(root));
            // The repeated factor has no real root, so isolation still ends.
            let found = RealAlgebraic::roots_of_square_free(&product).unwrap();
            assert_eq!(found.len(), planted.len());
            for (root, exact) in found.iter().zip(&planted) {
                let [low, high] = root.range(Some(30)).unwrap();
                assert!(low <= *exact && *exact <= high);
            }
        });
    }
}
