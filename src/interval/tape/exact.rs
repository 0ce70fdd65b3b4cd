//! A tape's values in rational arithmetic, which can prove that something is exactly zero.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::evaluate::root;
use super::{Operation, Tape, Unary};
use crate::error::Result;
use crate::exact::Range;
use crate::interval::boxes::{is_zero, only, range_of, span_of};
use crate::interval::limits::charge;
use crate::number::Ball;

/// Longer numbers are given up on.
const MAX_BITS: u64 = 4096;

impl Tape {
    /// Ranges that hold the outputs on `bounds`, with no rounding in the arithmetic. `None` proves
    /// nothing: a step may be undefined, or the numbers are too long.
    pub fn exact_outputs(&self, bounds: &[Range]) -> Result<Option<Vec<Range>>> {
        let mut values: Vec<Range> = Vec::with_capacity(self.steps.len());
        for &step in &self.steps {
            let value = match step {
                Operation::Constant(index) => Some(only(self.constants[index].0.clone())),
                Operation::Pi => range_of(&Ball::pi(64)?.into()),
                Operation::Variable(index) => Some(bounds[index].clone()),
                Operation::Add(a, b) => Some([0, 1].map(|end| &values[a][end] + &values[b][end])),
                Operation::Subtract(a, b) => {
                    Some([0, 1].map(|end| &values[a][end] - &values[b][1 - end]))
                }
                Operation::Multiply(a, b) => {
                    let corner = |k: usize| &values[a][k / 2] * &values[b][k % 2];
                    extent((0..4).map(corner).collect())
                }
                Operation::Quotient(a, _) => Some(values[a].clone()),
                Operation::Apply(function, a) => apply(function, &values[a])?,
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
