//! A tape's values in rational arithmetic, which can prove that something is exactly zero.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::evaluate::root;
use super::{Operation, Special, Tape, Unary};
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
        let mut values: Vec<Option<Range>> = Vec::with_capacity(self.steps.len());
        for (&step, &is_guarded) in self.steps.iter().zip(&self.is_guarded) {
            let value = self.exact_step(step, &values, bounds)?.filter(|v| bits(v) <= MAX_BITS);
            if value.is_none() && !is_guarded {
                return Ok(None);
            }
            charge(100 + (value.as_ref().map_or(0, bits).pow(2) / 64) as usize, 0)?;
            values.push(value);
        }
        Ok(self.outputs.iter().map(|&slot| values[slot].clone()).collect())
    }

    fn exact_step(
        &self,
        step: Operation,
        values: &[Option<Range>],
        bounds: &[Range],
    ) -> Result<Option<Range>> {
        let operands = step.operands().map(|slots| slots.map(|slot| values[slot].as_ref()));
        Ok(match (step, operands.unwrap_or_default()) {
            (Operation::Constant(index), _) => Some(only(self.constants[index].0.clone())),
            (Operation::Pi, _) => range_of(&Ball::pi(64)?.into()),
            (Operation::Variable(index), _) => Some(bounds[index].clone()),
            (Operation::Select(_), [Some(test), _, b]) if is_zero(test) => b.cloned(),
            (Operation::Select(_), [Some(test), a, _]) if test[0].is_one() => a.cloned(),
            (Operation::Select(_), [_, Some(a), Some(b)]) => extent([&a[..], &b[..]].concat()),
            (Operation::Add(..), [Some(a), Some(b), _]) => Some([0, 1].map(|i| &a[i] + &b[i])),
            (Operation::Subtract(..), [Some(a), Some(b), _]) => {
                Some([0, 1].map(|i| &a[i] - &b[1 - i]))
            }
            (Operation::Multiply(..), [Some(a), Some(b), _]) => {
                extent((0..4).map(|k| &a[k / 2] * &b[k % 2]).collect())
            }
            (Operation::Max(..), [Some(a), Some(b), _]) => {
                Some([0, 1].map(|i| (&a[i]).max(&b[i]).clone()))
            }
            (Operation::Quotient(..), [a, ..]) => a.cloned(),
            (Operation::Apply(function, _), [Some(a), ..]) => apply(function, a)?,
            _ => None,
        })
    }
}

fn bits(range: &Range) -> u64 {
    range.iter().map(|end| end.numer().bits() + end.denom().bits()).max().unwrap_or(0)
}

fn extent(values: Vec<BigRational>) -> Option<Range> {
    Some([values.iter().min()?.clone(), values.iter().max()?.clone()])
}

pub(super) fn apply(function: Unary, x: &Range) -> Result<Option<Range>> {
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
        Unary::Jump(jump) => {
            let zero = holds_zero.then(Zero::zero);
            extent(x.iter().chain(&zero).map(|value| jump.level_of(value)).collect())
        }
        // 1/Γ(n) is 1/(n − 1)!, and 0 at the poles of Γ.
        Unary::Special(Special::ReciprocalGamma(0))
            if x[0] == x[1] && x[0].is_integer() && rough.abs_upper() < 200.0 =>
        {
            let factorial: BigInt = (1..rough.to_f64() as i64).map(BigInt::from).product();
            Some(only(BigRational::new(u8::from(x[0].is_positive()).into(), factorial)))
        }
        Unary::Special(Special::Asin | Special::Atan | Special::Asinh | Special::Erf)
            if is_zero(x) =>
        {
            Some(x.clone())
        }
        Unary::Special(special) if !special.decoration(&rough).is_defined() => None,
        Unary::Special(special) => range_of(&special.enclose(&rough)?[0]),
    })
}

fn exact_root(value: &BigRational, n: u32) -> Option<BigRational> {
    let whole = |part: &BigInt| Some(part.nth_root(n)).filter(|root| root.pow(n) == *part);
    Some(BigRational::new_raw(whole(value.numer())?, whole(value.denom())?))
}
