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
pub(super) struct Bernstein(pub Vec<LanePair>);

/// Balls as (value, error) pairs, all divided by one power of two.
pub(super) fn in_doubles(balls: &[Ball]) -> Vec<LanePair> {
    let unit = balls.iter().fold(Magnitude::ZERO, |most, ball| most.max(ball.abs_upper())).log2();
    let pair = |ball: &Ball| {
        let ((mantissa, exponent), radius) = (ball.middle().to_parts(), ball.radius());
        let error = radius.mantissa() * power_of_two(radius.log2() - unit);
        padded(LanePair::new([mantissa * power_of_two(exponent - unit), error]), 0)
    };
    balls.iter().map(pair).collect()
}

/// Makes room in the error for this many roundings to nearest, and for `extra`.
#[inline]
pub(super) fn padded(term: LanePair, roundings: usize) -> LanePair {
    let ([value, error], relative) = (term.values(), (roundings + 8) as f64 * (f64::EPSILON / 2.0));
    LanePair::new([value, (error + value.abs() * relative) * (1.0 + 2.0 * relative) + UNDERFLOW])
}

impl Bernstein {
    /// Horner's rule in the Bernstein basis: a + t·q has the coefficients a + (i/m)·q[i − 1].
    pub fn new(terms: &[LanePair], degree: usize) -> Result<Self> {
        let roundings = 4 * terms.len();
        let mut coefficients = vec![padded(terms[terms.len() - 1], roundings); degree + 1];
        for (power, &term) in terms.iter().enumerate().rev().skip(1) {
            budget::spend(degree - power)?;
            let term = padded(term, roundings);
            let (step, mut index) =
                (LanePair::from(1.0 / (degree - power) as f64), LanePair::from(0.0));
            for c in &mut coefficients[power..] {
                *c = term + index * step * *c;
                index = index + LanePair::from(1.0);
            }
        }
        Ok(Self(coefficients))
    }

    /// The forms on the two halves.
    pub fn halves(&self) -> Result<[Self; 2]> {
        let (mut left, mut right) = (Vec::with_capacity(self.0.len()), self.0.clone());
        halve(&mut right, &mut left)?;
        Ok([Self(left), Self(right)])
    }

    /// Whether the polynomial or its slope keeps one sign. It then has at most one root, a simple
    /// one, and so has its sum with any function whose size and slope are within the errors.
    pub fn has_at_most_one_root(&self) -> bool {
        // Rounding is monotone, so it cannot lift a step above the sum of two errors.
        let mut steps = self.0.windows(2).map(|pair| difference(pair[1], pair[0]));
        have_one_sign(&mut self.0.iter().copied()) || have_one_sign(&mut steps)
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

/// De Casteljau's algorithm, two rounds a pass. It leaves the form on the second half in `row`, and
/// pushes that on the first onto `left`.
#[inline]
pub(super) fn halve(row: &mut [LanePair], left: &mut Vec<LanePair>) -> Result<()> {
    let (count, half, quarter) = (row.len(), LanePair::from(0.5), LanePair::from(0.25));
    row.iter_mut().for_each(|c| *c = padded(*c, count));
    for length in (1..=count).rev().step_by(2) {
        budget::spend(length)?;
        let row = &mut row[..length];
        left.push(row[0]);
        if length > 1 {
            let (mut previous, mut sum) = (row[1], row[0] + row[1]);
            left.push(sum * half);
            for i in 2..row.len() {
                let next = previous + row[i];
                (previous, row[i - 2]) = (row[i], (sum + next) * quarter);
                sum = next;
            }
            row[length - 2] = sum * half;
        }
    }
    Ok(())
}

/// a − b, before its rounding is allowed for.
#[inline]
pub(super) fn difference(a: LanePair, b: LanePair) -> LanePair {
    a + b * LanePair::new([-1.0, 1.0])
}

fn have_one_sign(coefficients: &mut dyn Iterator<Item = LanePair>) -> bool {
    let first = coefficients.next().and_then(certain_sign);
    first.is_some() && coefficients.map(certain_sign).all(|sign| sign == first)
}

#[inline]
pub(super) fn certain_sign(coefficient: LanePair) -> Option<i8> {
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
    fn assert_converts(terms: &[Ball], member: &[Dyadic]) {
        let degree = member.len() - 1;
        let form = Bernstein::new(&in_doubles(terms), degree).unwrap();
        let unit = terms.iter().map(Ball::abs_upper).fold(Magnitude::ZERO, Magnitude::max).log2();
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
    fn doubles_hold_their_balls() {
        seeded(50, |rng| {
            let terms = random_terms(rng, 600);
            let unit = terms.iter().map(|term| term.abs_upper().log2()).max().unwrap();
            for (pair, term) in in_doubles(&balls(&terms)).into_iter().zip(&terms) {
                assert_encloses(pair, &term.scaled(-unit), 1);
            }
        });
    }

    #[test]
    fn the_conversion_covers_its_roundings() {
        seeded(100, |rng| {
            let terms = random_terms(rng, 3);
            assert_converts(&balls(&terms), &terms);
        });
    }

    #[test]
    fn the_conversion_covers_underflow() {
        seeded(100, |rng| {
            let terms = random_terms(rng, 1500);
            assert_converts(&balls(&terms), &terms);
        });
    }

    #[test]
    fn the_conversion_covers_the_radii() {
        seeded(100, |rng| {
            let radius = Magnitude::power_of_two(rng.i64(50..99));
            let wide = balls(&random_terms(rng, 3)).into_iter().map(|term| term.widened(radius));
            let terms: Vec<_> = wide.collect();
            let mut member: Vec<_> = terms.iter().map(Ball::high).collect();
            member.resize(member.len() + rng.usize(..5), Dyadic::zero());
            assert_converts(&terms, &member);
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

    #[test]
    fn one_root_is_claimed_only_beyond_the_errors() {
        let claims = |values: &[f64], error| {
            Bernstein(values.iter().map(|&v| LanePair::new([v, error])).collect())
                .has_at_most_one_root()
        };
        assert!(claims(&[2.0, 5.0, 2.0], 1.5) && !claims(&[2.0, 5.0, 2.0], 2.0));
        assert!(claims(&[-3.0, 0.0, 4.0], 1.4) && !claims(&[-3.0, 0.0, 4.0], 1.5));
        assert!(!claims(&[1.0, -2.0, 1.0], 0.0));
    }
}
