//! Bernstein coefficients in doubles, each with a bound on its error.
//!
//! Both changes of basis here are linear with non-negative weights. So the rounding errors to come
//! are added to the bounds first, and values and bounds then go through the same arithmetic, side by
//! side in one register.

use crate::budget;
use crate::error::Result;
use crate::number::{Ball, Magnitude, Pair, power_of_two};

/// More than all that underflow can lose.
const UNDERFLOW: f64 = 1e-290;

/// A positive multiple of a polynomial on the unit interval, as (value, error) pairs.
#[derive(Clone)]
pub(super) struct Bernstein(Vec<Pair>);

/// Monomial coefficients as (value, error) pairs, all divided by one power of two.
#[derive(Clone)]
pub(super) struct Monomials {
    pub terms: Vec<Pair>,
    /// A bound on the sum of the absolute values of the terms left out.
    tail: f64,
}

impl Monomials {
    pub fn new(terms: &[Ball], tail: Magnitude) -> Self {
        let unit = terms.iter().fold(tail, |largest, term| largest.max(term.abs_upper())).log2();
        let bound = |error: Magnitude| error.mantissa() * power_of_two(error.log2() - unit);
        let pair = |term: &Ball| {
            let (mantissa, exponent) = term.middle().to_parts();
            Pair::new([mantissa * power_of_two(exponent - unit), bound(term.radius())])
        };
        Self { terms: terms.iter().map(pair).collect(), tail: bound(tail) }
    }
}

/// Makes room in the error for this many roundings to nearest, and for `extra`.
#[inline]
fn padded(term: Pair, roundings: usize, extra: f64) -> Pair {
    let ([value, error], relative) = (term.values(), (roundings + 8) as f64 * (f64::EPSILON / 2.0));
    Pair::new([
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
            let (step, mut index) = (Pair::from(1.0 / (degree - power) as f64), Pair::from(0.0));
            for c in &mut coefficients[power..] {
                *c = term + index * step * *c;
                index = index + Pair::from(1.0);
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
                row[i - 1] = (previous + next) * Pair::from(0.5);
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
        let (mut changes, mut sign, mut doubtful) = (0, first, 0);
        for next in inner.map(|&c| certain_sign(c)).chain([Some(last)]) {
            let Some(next) = next else {
                doubtful += 1;
                continue;
            };
            // Doubtful signs may alternate, as far as the parity of the two certain ones allows.
            changes += doubtful + usize::from((doubtful % 2 == 1) == (sign == next));
            (sign, doubtful) = (next, 0);
        }
        changes
    }
}

fn certain_sign(coefficient: Pair) -> Option<i8> {
    let [value, error] = coefficient.values();
    (value.abs() > error).then_some(if value > 0.0 { 1 } else { -1 })
}
