//! Exact values of the form a + bπ, and the orders of zeros at such a point.

use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};

use super::{Decoration, Operation, Slot, Tape, Unary, exact};
use crate::error::Result;
use crate::interval::boxes::only;
use crate::interval::limits::charge;
use crate::number::AdaptiveInterval;
use crate::parse::Function;

/// Zeros of higher order are not followed: each derivative multiplies the length of the tape.
const MAX_ORDER: u32 = 5;
/// Longer tapes are not differentiated.
const MAX_STEPS: usize = 600;
/// Longer numbers are given up on.
const MAX_BITS: u64 = 512;

/// The number `rational` + `half_turns`·π.
#[derive(Clone, Default, PartialEq)]
pub struct PiLinear {
    pub rational: BigRational,
    pub half_turns: BigRational,
}

impl From<BigRational> for PiLinear {
    fn from(rational: BigRational) -> Self {
        Self { rational, ..Self::default() }
    }
}

impl PiLinear {
    pub fn times_pi(half_turns: BigRational) -> Self {
        Self { half_turns, ..Self::default() }
    }

    pub fn integer(value: i64) -> Self {
        BigRational::from_integer(value.into()).into()
    }

    pub fn is_zero(&self) -> bool {
        self.rational.is_zero() && self.half_turns.is_zero()
    }

    pub fn enclosure(&self, precision: u32) -> Result<AdaptiveInterval> {
        let of = |part: &BigRational| match part.is_zero() {
            true => AdaptiveInterval::zero(),
            false => AdaptiveInterval::from_rational(part, precision),
        };
        Ok(match self.half_turns.is_zero() {
            true => of(&self.rational),
            false => {
                &of(&self.rational) + &(&of(&self.half_turns) * &AdaptiveInterval::pi(precision)?)
            }
        })
    }

    pub fn plus(&self, other: &Self) -> Self {
        let sum = |a: &BigRational, b: &BigRational| if b.is_zero() { a.clone() } else { a + b };
        let half_turns = sum(&self.half_turns, &other.half_turns);
        Self { rational: sum(&self.rational, &other.rational), half_turns }
    }

    pub fn negated(&self) -> Self {
        Self { rational: -&self.rational, half_turns: -&self.half_turns }
    }

    /// `None` if the product has another form, or is too long.
    pub fn times(&self, other: &Self) -> Option<Self> {
        let [a, b] = if other.half_turns.is_zero() { [self, other] } else { [other, self] };
        let scaled = |part: &BigRational| match part.is_zero() {
            true => Some(part.clone()),
            false => {
                Some(part * &b.rational).filter(|v| v.numer().bits() + v.denom().bits() < MAX_BITS)
            }
        };
        b.half_turns.is_zero().then_some(())?;
        Some(Self { rational: scaled(&a.rational)?, half_turns: scaled(&a.half_turns)? })
    }

    /// The value of a function here, if that is known to have this form.
    pub fn image(&self, function: Unary) -> Result<Option<Self>> {
        if self.half_turns.is_zero() {
            let range = exact::apply(function, &only(self.rational.clone()))?;
            return Ok(range.filter(|[low, high]| low == high).map(|[low, _]| low.into()));
        }
        let lead = match function {
            Unary::Sin => 0,
            Unary::Cos(_) => 1,
            _ => return Ok(None),
        };
        let quarters = &self.half_turns + &self.half_turns;
        let is_whole = self.rational.is_zero() && quarters.is_integer();
        let quarters = quarters.numer().to_i32().filter(|_| is_whole);
        Ok(quarters.map(|count| Self::integer([0, 1, 0, -1][((count & 3) as usize + lead) & 3])))
    }
}

impl Tape {
    /// The same function of a step of this tape, which may come from another.
    pub(super) fn apply_anew(&mut self, function: Unary, argument: Slot) -> Slot {
        match function {
            Unary::Cos(_) => self.call(Function::Cos, argument),
            _ => self.apply(function, argument),
        }
    }

    /// A tape whose two outputs have the quotient `slot` − `level`, with the divisions that are
    /// outside all functions multiplied out. `None` if pieces are in the way.
    pub(super) fn as_quotient(&self, slot: Slot, level: &PiLinear) -> Option<Self> {
        let mut is_needed = vec![false; slot + 1];
        is_needed[slot] = true;
        for user in (0..=slot).rev() {
            for operand in
                self.steps[user].operands().filter(|_| is_needed[user]).into_iter().flatten()
            {
                is_needed[operand] = true;
            }
        }
        let mut tape = Self::literal();
        let one = tape.integer(1);
        let mut parts: Vec<[Slot; 2]> = Vec::new();
        for (&step, is_needed) in self.steps.iter().zip(is_needed) {
            let operands = step.operands().unwrap_or_default();
            let [[a, b], [c, d], _] = operands.map(|k| *parts.get(k).unwrap_or(&[one; 2]));
            parts.push(match step {
                _ if !is_needed => [one; 2],
                Operation::Constant(index) => [tape.constant(self.constants[index].0.clone()), one],
                Operation::Pi | Operation::Variable(_) => [tape.push(step), one],
                Operation::Add(..) | Operation::Subtract(..) => {
                    let [left, right] = [tape.multiply(a, d), tape.multiply(c, b)];
                    let is_sum = matches!(step, Operation::Add(..));
                    let above =
                        if is_sum { tape.add(left, right) } else { tape.subtract(left, right) };
                    [above, tape.multiply(b, d)]
                }
                Operation::Multiply(..) => [tape.multiply(a, c), tape.multiply(b, d)],
                Operation::Quotient(..) => [a, b],
                Operation::Apply(Unary::Inverse, _) => [b, a],
                Operation::Apply(Unary::Power(n), _) => {
                    [a, b].map(|part| if part == one { one } else { tape.power(part, n) })
                }
                Operation::Apply(function, _) => {
                    let argument = tape.divide(a, b);
                    [tape.apply_anew(function, argument), one]
                }
                Operation::Max(..) | Operation::Select(_) => return None,
            });
        }
        let [above, below] = parts[slot];
        let [whole, turns] = [&level.rational, &level.half_turns].map(|v| tape.constant(v.clone()));
        let pi = if level.half_turns.is_zero() { one } else { tape.push(Operation::Pi) };
        let angle = tape.multiply(turns, pi);
        let level = tape.add(whole, angle);
        let shift = tape.multiply(level, below);
        tape.outputs = vec![tape.subtract(above, shift), below];
        Some(tape)
    }

    /// An order k, and an enclosure C such that `slot` at t is in C·(t − `point`)^k for every t in
    /// `span`, which holds the point. That is Taylor's formula, if the first k − 1 derivatives vanish.
    pub(super) fn leading_term(
        &mut self,
        mut slot: Slot,
        point: &PiLinear,
        span: &AdaptiveInterval,
    ) -> Result<Option<(u32, AdaptiveInterval)>> {
        let (mut order, mut factorial, mut values) = (0, 1.0, Vec::new());
        loop {
            self.outputs = vec![slot];
            let evaluation = self.evaluate(std::slice::from_ref(span))?;
            if evaluation.decoration != Decoration::Smooth {
                return Ok(None);
            }
            let share = AdaptiveInterval::from(factorial).at(span.precision()).inverse();
            let coefficient = evaluation.output(0) * &share;
            let may_go_on = order < MAX_ORDER && self.steps.len() < MAX_STEPS;
            if coefficient.sign().is_some() || !may_go_on {
                return Ok(Some((order, coefficient)));
            }
            self.extend_exact_values(&mut values, &[Some(point.clone())])?;
            if !values[slot].as_ref().is_some_and(PiLinear::is_zero) {
                return Ok(Some((order, coefficient)));
            }
            (slot, order) = (self.derivative(slot, 0), order + 1);
            factorial *= f64::from(order);
        }
    }

    /// The outputs that the known coordinates of `point` determine, wherever the tape is defined.
    pub fn outputs_at(&self, point: &[Option<PiLinear>]) -> Result<Vec<Option<PiLinear>>> {
        let mut values = Vec::new();
        self.extend_exact_values(&mut values, point)?;
        Ok(self.outputs.iter().map(|&slot| values[slot].clone()).collect())
    }

    /// Appends the values at `point` of the steps that `values` lacks.
    fn extend_exact_values(
        &self,
        values: &mut Vec<Option<PiLinear>>,
        point: &[Option<PiLinear>],
    ) -> Result<()> {
        for &step in &self.steps[values.len()..] {
            charge(50, 0)?;
            let operands = step.operands().map(|slots| slots.map(|slot| values[slot].as_ref()));
            values.push(match (step, operands.unwrap_or_default()) {
                (Operation::Constant(index), _) => Some(self.constants[index].0.clone().into()),
                (Operation::Pi, _) => Some(PiLinear::times_pi(PiLinear::integer(1).rational)),
                (Operation::Variable(index), _) => point.get(index).cloned().flatten(),
                (Operation::Add(..), [Some(a), Some(b), _]) => Some(a.plus(b)),
                (Operation::Subtract(..), [Some(a), Some(b), _]) => Some(a.plus(&b.negated())),
                (Operation::Multiply(..), [Some(a), Some(b), _]) => a.times(b),
                (Operation::Multiply(..), [Some(a), ..] | [_, Some(a), _]) if a.is_zero() => {
                    Some(a.clone())
                }
                (Operation::Apply(function, _), [Some(a), ..]) => a.image(function)?,
                _ => None,
            });
        }
        Ok(())
    }
}
