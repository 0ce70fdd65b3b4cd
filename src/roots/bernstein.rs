//! Bernstein coefficients in doubles, each with a bound on its error.
//!
//! Both changes of basis here are linear with non-negative weights. So the rounding errors to come
//! are added to the bounds first, and values and bounds then go through the same arithmetic, side by
//! side in one register.

use crate::budget;
use crate::error::Result;
use crate::number::{Ball, LanePair, Magnitude, power_of_two};

/// More than all that underflow can lose.
const UNDERFLOW: f64 = 1e-290;

/// A positive multiple of a polynomial on the unit interval, as (value, error) pairs.
#[derive(Clone)]
pub(super) struct Bernstein(Vec<LanePair>);

/// Monomial coefficients as (value, error) pairs, all divided by one power of two.
#[derive(Clone)]
pub(super) struct Monomials {
    pub terms: Vec<LanePair>,
    /// A bound on the sum of the absolute values of the terms left out.
    tail: f64,
}

impl Monomials {
    pub fn new(terms: &[Ball], tail: Magnitude) -> Self {
        let unit = terms.iter().fold(tail, |largest, term| largest.max(term.abs_upper())).log2();
        let bound = |error: Magnitude| error.mantissa() * power_of_two(error.log2() - unit);
        let pair = |term: &Ball| {
            let (mantissa, exponent) = term.middle().to_parts();
            LanePair::new([mantissa * power_of_two(exponent - unit), bound(term.radius())])
        };
        Self { terms: terms.iter().map(pair).collect(), tail: bound(tail) }
    }
}

/// Makes room in the error for this many roundings to nearest, and for `extra`.
#[inline]
fn padded(term: LanePair, roundings: usize, extra: f64) -> LanePair {
    let ([value, error], relative) = (term.values(), (roundings + 8) as f64 * (f64::EPSILON / 2.0));
    LanePair::new([
        value,
        (error + value.abs() * relative + extra) * (1.0 + 2.0 * relative) + UNDERFLOW,
    ])
}

impl Bernstein {
    /// Horner's rule in the Bernstein basis: a + t·q has the coefficients a + (i/m)·q[i − 1].
    pub fn new(monomials: &Monomials, degree: usize) -> Result<Self> {
        let (terms, roundings) = (&monomials.terms, 4 * monomials.terms.len());
        let mut coefficients = vec![padded(terms[terms.len() - 1], roundings, 0.0); degree + 1];
        for (power, &term) in terms.iter().enumerate().rev().skip(1) {
            budget::spend(degree - power)?;
            let term = padded(term, roundings, if power == 0 { monomials.tail } else { 0.0 });
            let (step, mut index) =
                (LanePair::from(1.0 / (degree - power) as f64), LanePair::from(0.0));
            for c in &mut coefficients[power..] {
                *c = term + index * step * *c;
                index = index + LanePair::from(1.0);
            }
        }
        Ok(Self(coefficients))
    }

    /// The forms on the two halves (de Casteljau's algorithm).
    pub fn halves(&self) -> Result<[Self; 2]> {
        let count = self.0.len();
        let mut right: Vec<_> = self.0.iter().map(|&c| padded(c, count, 0.0)).collect();
        let mut left = Vec::with_capacity(count);
        for length in (1..=count).rev() {
            budget::spend(length)?;
            let row = &mut right[..length];
            let mut previous = row[0];
            left.push(previous);
            for i in 1..row.len() {
                let next = row[i];
                row[i - 1] = (previous + next) * LanePair::from(0.5);
                previous = next;
            }
        }
        Ok([Self(left), Self(right)])
    }

    /// The sign at the start of the interval, if it is certain.
    pub fn first_sign(&self) -> Option<i8> {
        certain_sign(self.0[0])
    }

    /// The most sign changes that the coefficients can have, given the true signs at both ends.
    /// By Descartes' rule, no more roots than that lie between them.
    pub fn most_sign_changes(&self, [first, last]: [i8; 2]) -> usize {
        let inner = self.0.iter().skip(1).take(self.0.len().saturating_sub(2));
        let (mut changes, mut sign, mut undecided) = (0, first, 0);
        for next in inner.map(|&c| certain_sign(c)).chain([Some(last)]) {
            let Some(next) = next else {
                undecided += 1;
                continue;
            };
            // Undecided signs may alternate, as far as the parity of the two certain ones allows.
            changes += undecided + usize::from((undecided % 2 == 1) == (sign == next));
            (sign, undecided) = (next, 0);
        }
        changes
    }
}

fn certain_sign(coefficient: LanePair) -> Option<i8> {
    let [value, error] = coefficient.values();
    (value.abs() > error).then_some(if value > 0.0 { 1 } else { -1 })
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;
    use num_integer::binomial;

    use super::*;
    use crate::number::Dyadic;
    use crate::testing::{random_integer, seeded};

    /// Asserts that `truth` / `weight` is within the error of the value, and has any sign claimed.
    fn assert_encloses(pair: LanePair, truth: &Dyadic, weight: i64) {
        let [value, error] = pair.values().map(|x| &Dyadic::from_f64(x) * &Dyadic::from(weight));
        assert!((&value - truth).abs() <= error, "{:?}", pair.values());
        assert!(certain_sign(pair).is_none_or(|sign| sign == truth.sign()));
    }

    /// Compares the form of `terms` with that of a `member`, whose coefficients are, exactly,
    /// bᵢ = Σ aⱼ · C(n − j, i − j) / C(n, i).
    fn assert_converts(terms: &[Ball], tail: Magnitude, member: &[Dyadic]) {
        let degree = member.len() - 1;
        let form = Bernstein::new(&Monomials::new(terms, tail), degree).unwrap();
        let unit = terms.iter().map(Ball::abs_upper).fold(tail, Magnitude::max).log2();
        let choose = |n: usize, k: usize| binomial(n as i64, k as i64);
        assert_eq!(form.0.len(), member.len());
        for (i, &pair) in form.0.iter().enumerate() {
            let term = |j: usize| &member[j] * &Dyadic::from(choose(degree - j, i - j));
            let sum = (0..=i).fold(Dyadic::zero(), |sum, j| &sum + &term(j));
            assert_encloses(pair, &sum.scaled(-unit), choose(degree, i));
        }
    }

    /// The coefficients of a polynomial of degree at least 1, scaled by up to 2^±`spread`.
    fn random_terms(rng: &mut Rng, spread: i64) -> Vec<Dyadic> {
        let count = rng.usize(2..40);
        let term = |_| Dyadic::from(&random_integer(rng, 100)).scaled(rng.i64(-spread..=spread));
        (0..count).map(term).collect()
    }

    fn balls(terms: &[Dyadic]) -> Vec<Ball> {
        terms.iter().map(|term| Ball::exact(term.clone(), 128)).collect()
    }

    #[test]
    fn the_conversion_covers_its_roundings() {
        seeded(100, |rng| {
            let terms = random_terms(rng, 3);
            assert_converts(&balls(&terms), Magnitude::ZERO, &terms);
        });
    }

    #[test]
    fn the_conversion_covers_underflow() {
        seeded(100, |rng| {
            let terms = random_terms(rng, 1500);
            assert_converts(&balls(&terms), Magnitude::ZERO, &terms);
        });
    }

    #[test]
    fn the_conversion_covers_the_radii_and_the_tail() {
        seeded(100, |rng| {
            let (radius, tail) = (Magnitude::power_of_two(rng.i64(50..99)), rng.i64(50..99));
            let wide = balls(&random_terms(rng, 3)).into_iter().map(|term| term.widened(radius));
            let terms: Vec<_> = wide.collect();
            let mut member: Vec<_> = terms.iter().map(Ball::high).collect();
            member.push(Dyadic::power_of_two(tail));
            member.resize(member.len() + rng.usize(..5), Dyadic::zero());
            assert_converts(&terms, Magnitude::power_of_two(tail), &member);
        });
    }

    #[test]
    fn halving_covers_its_roundings_at_any_depth() {
        seeded(100, |rng| {
            let unit = [1.0, 1e-307][rng.usize(..2)];
            let values: Vec<_> = (0..rng.usize(2..30)).map(|_| (rng.f64() - 0.5) * unit).collect();
            let mut form =
                Bernstein(values.iter().map(|&value| LanePair::new([value, 0.0])).collect());
            let mut row: Vec<_> = values.into_iter().map(Dyadic::from_f64).collect();
            for _ in 0..8 {
                let (side, mut half) = (rng.usize(..2), Vec::new());
                while !row.is_empty() {
                    half.push(row[side * (row.len() - 1)].clone());
                    row = row.windows(2).map(|pair| pair[0].midpoint(&pair[1])).collect();
                }
                row = if side == 0 { half } else { half.into_iter().rev().collect() };
                form = form.halves().unwrap()[side].clone();
                form.0.iter().zip(&row).for_each(|(&pair, truth)| assert_encloses(pair, truth, 1));
            }
        });
    }

    #[test]
    fn undecided_signs_count_as_the_worst_that_they_can_be() {
        seeded(500, |rng| {
            // With an error of 1, only ±2 have a certain sign.
            let values: Vec<_> = (0..rng.usize(2..10)).map(|_| rng.i8(-2..=2)).collect();
            let (ends, last) = ([(); 2].map(|()| [-1, 1][rng.usize(..2)]), values.len() - 1);
            let changes = |choice: u32| {
                let sign = |i: usize| match values[i] {
                    _ if i == 0 || i == last => ends[i / last],
                    -1..=1 => [-1, 1][(choice >> i & 1) as usize],
                    certain => certain.signum(),
                };
                (0..last).filter(|&i| sign(i) != sign(i + 1)).count()
            };
            let form = Bernstein(values.iter().map(|&v| LanePair::new([v.into(), 1.0])).collect());
            assert_eq!(Some(form.most_sign_changes(ends)), (0..1 << last).map(changes).max());
        });
    }
}
