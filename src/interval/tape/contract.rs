//! Constraint propagation: zero outputs narrow the steps before them, back to the variables.

use super::evaluate::root;
use super::{Evaluation, Operation, Tape, Unary};
use crate::error::Result;
use crate::interval::limits::charge;
use crate::number::AdaptiveInterval;

impl Tape {
    /// Narrows the box of an `evaluation`, and keeps every common zero of the outputs. False only if
    /// there is none.
    pub fn contract(
        &self,
        bounds: &mut [AdaptiveInterval],
        evaluation: &Evaluation,
    ) -> Result<bool> {
        if self.has_jumps || !evaluation.decoration.is_defined() {
            return Ok(true);
        }
        charge(3 * self.steps.len(), 0)?;
        let mut values: Vec<_> = (0..self.steps.len())
            .map(|slot| AdaptiveInterval::Double(evaluation.value(slot)))
            .collect();
        let narrow = |value: &mut AdaptiveInterval, bound: AdaptiveInterval| {
            value.intersection(&bound).map(|common| *value = common).is_some()
        };
        let quotient = |a: &AdaptiveInterval, b: &AdaptiveInterval| match b.sign() {
            Some(_) => a * &b.inverse(),
            None => AdaptiveInterval::WHOLE,
        };
        if !self.outputs.iter().all(|&slot| narrow(&mut values[slot], AdaptiveInterval::zero())) {
            return Ok(false);
        }
        for (slot, &step) in self.steps.iter().enumerate().rev() {
            let (value, whole) = (&values[slot], AdaptiveInterval::WHOLE);
            if !value.is_bounded() {
                continue;
            }
            let [first, second] = match step {
                Operation::Variable(index) if !narrow(&mut bounds[index], value.clone()) => {
                    return Ok(false);
                }
                Operation::Add(a, b) => [value - &values[b], value - &values[a]],
                Operation::Subtract(a, b) => [value + &values[b], &values[a] - value],
                Operation::Multiply(a, b) => {
                    [quotient(value, &values[b]), quotient(value, &values[a])]
                }
                Operation::Apply(Unary::Power(n), a) if n.is_multiple_of(2) => {
                    let size = root(value, n)?;
                    match [&size, &-&size].map(|part| part.intersection(&values[a])) {
                        [Some(above), Some(below)] => [above.hull(&below), whole],
                        [Some(part), None] | [None, Some(part)] => [part, whole],
                        [None, None] => return Ok(false),
                    }
                }
                Operation::Apply(Unary::Power(n), _) => [root(value, n)?, whole],
                Operation::Apply(Unary::Root(n), _) => [value.pow(n), whole],
                Operation::Apply(Unary::Inverse, _) => [value.inverse(), whole],
                Operation::Apply(Unary::Exp, _) if value.sign() == Some(1) => [value.ln()?, whole],
                Operation::Apply(Unary::Log, _) => [value.exp()?, whole],
                _ => continue,
            };
            let [a, b, _] = step.operands().unwrap_or_default();
            if !(narrow(&mut values[a], first) && narrow(&mut values[b], second)) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
