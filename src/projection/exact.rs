//! A tape's values in rational arithmetic, which can prove that something is exactly zero.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::evaluate::{charge, root};
use super::tape::{Step, Tape, Unary};
use crate::error::{Error, Result};
use crate::exact::Range;
use crate::number::{AdaptiveInterval, Ball, Dyadic};

/// Longer numbers are given up on.
const MAX_BITS: u64 = 4096;

/// The range that holds `value` alone.
pub fn only(value: BigRational) -> Range {
    [value.clone(), value]
}

/// The ends of a bounded enclosure.
pub fn range_of(span: &AdaptiveInterval) -> Option<Range> {
    Some(span.ends()?.map(|end| end.to_rational()))
}

/// The ends of an enclosure that is known to be bounded.
pub fn ends_of(span: &AdaptiveInterval) -> Result<[Dyadic; 2]> {
    span.ends().ok_or_else(|| Error::internal("a box of the projection is unbounded"))
}

/// The ranges of a box that is known to be bounded.
pub fn ranges_of(bounds: &[AdaptiveInterval]) -> Result<Vec<Range>> {
    bounds.iter().map(|side| Ok(ends_of(side)?.map(|end| end.to_rational()))).collect()
}

/// Encloses a range.
pub fn span_of([low, high]: &Range, precision: u32) -> AdaptiveInterval {
    AdaptiveInterval::from_rational(low, precision)
        .hull(&AdaptiveInterval::from_rational(high, precision))
}

pub fn is_zero(range: &Range) -> bool {
    range.iter().all(Zero::is_zero)
}

impl Tape {
    /// Ranges that hold the outputs on `bounds`, with no rounding in the arithmetic. `None` proves
    /// nothing: a step may be undefined, or the numbers are too long.
    pub fn exact_outputs(&self, bounds: &[Range]) -> Result<Option<Vec<Range>>> {
        let mut values: Vec<Range> = Vec::with_capacity(self.steps.len());
        for &step in &self.steps {
            let value = match step {
                Step::Constant(index) => Some(only(self.constants[index].0.clone())),
                Step::Pi => range_of(&Ball::pi(64)?.into()),
                Step::Variable(index) => Some(bounds[index].clone()),
                Step::Add(a, b) => Some([0, 1].map(|end| &values[a][end] + &values[b][end])),
                Step::Subtract(a, b) => {
                    Some([0, 1].map(|end| &values[a][end] - &values[b][1 - end]))
                }
                Step::Multiply(a, b) => {
                    let corner = |k: usize| &values[a][k / 2] * &values[b][k % 2];
                    extent((0..4).map(corner).collect())
                }
                Step::Quotient(a, _) => Some(values[a].clone()),
                Step::Apply(function, a) => apply(function, &values[a])?,
            };
            let Some(value) = value.filter(|value| bits(value) <= MAX_BITS) else {
                return Ok(None);
            };
            charge(100 + (bits(&value).pow(2) / 64) as usize, 0)?;
            values.push(value);
        }
        Ok(Some(self.outputs.iter().map(|&slot| values[slot].clone()).collect()))
    }
}

fn bits(range: &Range) -> u64 {
    range.iter().map(|end| end.numer().bits() + end.denom().bits()).max().unwrap_or(0)
}

fn extent(values: Vec<BigRational>) -> Option<Range> {
    Some([values.iter().min()?.clone(), values.iter().max()?.clone()])
}

fn apply(function: Unary, x: &Range) -> Result<Option<Range>> {
    let holds_zero = !x[0].is_positive() && !x[1].is_negative();
    // For a function that is monotone on each side of zero, and is zero there.
    let piecewise = |image: &dyn Fn(&BigRational) -> BigRational| {
        extent(x.iter().map(image).chain(holds_zero.then(Zero::zero)).collect())
    };
    let (rough, one) = (span_of(x, 0), BigRational::one);
    Ok(match function {
        Unary::Power(n) if bits(x) * u64::from(n) > MAX_BITS => None,
        Unary::Power(n) => piecewise(&|end| end.pow(n as i32)),
        Unary::Abs => piecewise(&Signed::abs),
        Unary::Inverse => (!holds_zero).then(|| [x[1].recip(), x[0].recip()]),
        Unary::Root(n) if n.is_multiple_of(2) && x[0].is_negative() => None,
        Unary::Root(n) => range_of(&root(&rough, n)?).map(|enclosure| {
            [0, 1].map(|end| exact_root(&x[end], n).unwrap_or_else(|| enclosure[end].clone()))
        }),
        Unary::Log if x.iter().all(One::is_one) => Some(only(Zero::zero())),
        Unary::Log => range_of(&rough.ln()?),
        Unary::Exp | Unary::Cos(_) if is_zero(x) => Some(only(one())),
        Unary::Sin if is_zero(x) => Some(x.clone()),
        Unary::Exp => range_of(&rough.exp()?),
        Unary::Sin => range_of(&rough.sin_cos()?[0]),
        Unary::Cos(_) => range_of(&rough.sin_cos()?[1]),
    })
}

fn exact_root(value: &BigRational, n: u32) -> Option<BigRational> {
    let whole = |part: &BigInt| Some(part.nth_root(n)).filter(|root| root.pow(n) == *part);
    Some(BigRational::new_raw(whole(value.numer())?, whole(value.denom())?))
}

/// The member with the least denominator.
pub fn simplest([low, high]: &Range) -> BigRational {
    if high.is_negative() {
        return -simplest(&[-high, -low]);
    }
    let whole = low.ceil().max(Zero::zero());
    if whole <= *high {
        return whole;
    }
    let floor = low.floor();
    simplest(&[(high - &floor).recip(), (low - &floor).recip()]).recip() + floor
}
