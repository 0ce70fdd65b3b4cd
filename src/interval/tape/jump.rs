//! Where a tape jumps, and what it is on each side.
//!
//! Every jump comes from a [`Jump`] step: a function of one argument whose values are whole numbers,
//! its *levels*. Ceilings, rounding, `mod`, `atan2`, pieces and logic are all built on them. With each
//! such step held at one level the tape has no jumps, and that is one of its *branches*.
//!
//! To draw a box on which a tape may jump:
//!
//! 1. [`Evaluation::switches`](super::Evaluation::switches) lists the steps that may change level in
//!    the box and that bear on the outputs. Each names the step whose value switches it.
//! 2. [`Tape::evaluate_branch`] holds steps at given levels. The result encloses that branch on the
//!    whole box, with its own decoration and derivatives. It agrees with the tape wherever the steps
//!    have those levels. It may have further switches, which the first ones hid.
//! 3. The level at the jump itself, which gets the closed dot, is [`Jump::levels`] of the threshold.
//!
//! Two branches may agree where they meet, as in a continuous piecewise function.

use std::cmp::Ordering;

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::{Decoration, Operation, Slot, Tape, Unary};
use crate::exact;
use crate::number::{Dyadic, Interval};
use crate::parse::Relation;

/// The most steps that are followed to find one exact value.
const MOST_EXACT_STEPS: u32 = 64;

/// A function that is constant between its jumps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Jump {
    /// It has level n where n ≤ argument < n + 1.
    Floor,
    /// Its levels are −1, 0 and 1.
    Sign,
    /// 1 where the argument is defined and is so related to zero, and 0 elsewhere. So it also
    /// switches at the poles of its argument, and at the border of its domain.
    Holds(Relation),
}

/// A step that may change level in a box, though its argument does not jump there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Switch {
    pub step: Slot,
    pub jump: Jump,
    /// The level changes where this step crosses a whole number, for a floor, or else zero.
    pub argument: Slot,
    /// The least and the greatest level that it may have. They may be infinite.
    pub levels: Interval,
}

impl Jump {
    /// The least and the greatest level, for an argument with these values and this decoration,
    /// and the decoration of the result.
    pub fn levels(self, x: Interval, decoration: Decoration) -> (Interval, Decoration) {
        let signs = [x.low(), x.high()].map(|end| end.partial_cmp(&0.0).unwrap_or(Ordering::Equal));
        let (levels, inherited) = match self {
            Self::Floor => (Interval::new(x.low().floor(), x.high().floor()), decoration),
            Self::Sign => {
                let [low, high] = signs.map(|sign| f64::from(sign as i8));
                (Interval::new(low, high), decoration)
            }
            Self::Holds(relation) => {
                let between = Ordering::Equal.clamp(signs[0], signs[1]);
                let verdicts = [signs[0], between, signs[1]].map(|sign| relation.holds(sign));
                let always = decoration.is_defined() && !verdicts.contains(&false);
                let ever = decoration != Decoration::Empty && verdicts.contains(&true);
                (Interval::new(always.into(), ever.into()), Decoration::Smooth)
            }
        };
        let decoration = match inherited.is_defined() {
            true if levels.low() == levels.high() => Decoration::Smooth,
            true => Decoration::Defined,
            false => inherited,
        };
        (levels, decoration)
    }

    /// The level for this argument.
    pub(super) fn level_of(self, x: &BigRational) -> BigRational {
        match self {
            Self::Floor => x.floor(),
            Self::Sign => x.signum(),
            Self::Holds(relation) => {
                BigRational::from_integer(u8::from(relation.holds(x.cmp(&Zero::zero()))).into())
            }
        }
    }
}

impl Tape {
    /// The level of a jump whose `argument` is one rational number on a box, though rounding hides
    /// it, as in ⌊⌊x⌋/3⌋ for x near 3.5. `enclosure` gives that of each earlier step on the box.
    pub fn exact_level(
        &self,
        jump: Jump,
        argument: Slot,
        enclosure: &dyn Fn(Slot) -> Interval,
    ) -> Option<f64> {
        let x = enclosure(argument);
        if x.width() > 1e-9 || x.abs_upper() > 1e15 {
            return None;
        }
        let mut steps_left = MOST_EXACT_STEPS;
        let value = self.exact_value(argument, enclosure, &mut steps_left)?;
        Some(exact::to_f64(&jump.level_of(&value)))
    }

    fn exact_value(
        &self,
        slot: Slot,
        enclosure: &dyn Fn(Slot) -> Interval,
        steps_left: &mut u32,
    ) -> Option<BigRational> {
        *steps_left = steps_left.checked_sub(1)?;
        let mut of = |operand| self.exact_value(operand, enclosure, steps_left);
        let known = enclosure(slot);
        let value = match self.steps[slot] {
            _ if known.low() == known.high() => Dyadic::from_f64(known.low()).to_rational(),
            Operation::Constant(index) => self.constants[index].0.clone(),
            Operation::Add(a, b) => of(a)? + of(b)?,
            Operation::Subtract(a, b) => of(a)? - of(b)?,
            Operation::Multiply(a, b) => of(a)? * of(b)?,
            Operation::Max(a, b) => of(a)?.max(of(b)?),
            Operation::Select([test, a, b]) => {
                let holds = !of(test)?.is_zero();
                of(if holds { a } else { b })?
            }
            Operation::Apply(Unary::Abs, a) => of(a)?.abs(),
            Operation::Apply(Unary::Power(n @ ..=16), a) => of(a)?.pow(n as i32),
            Operation::Apply(Unary::Inverse, a) => of(a).filter(|x| !x.is_zero())?.recip(),
            _ => return None,
        };
        (value.numer().bits() + value.denom().bits() < 512).then_some(value)
    }

    /// The switches on a box, innermost first. `levels` gives those of each [`Jump`] step there.
    pub fn switches(&self, levels: &dyn Fn(Slot) -> Interval) -> Vec<Switch> {
        let is_open = |slot: Slot| levels(slot).low() < levels(slot).high();
        // What a step depends on, now that some levels are settled.
        let sources = |slot: Slot| match self.steps[slot] {
            Operation::Select([test, a, b]) if !is_open(test) => {
                Some([if levels(test).low() == 1.0 { a } else { b }; 3])
            }
            Operation::Apply(Unary::Jump(Jump::Holds(_)), _) if !is_open(slot) => None,
            step => step.operands(),
        };
        let mut matters: Vec<bool> = self.is_guarded.iter().map(|guarded| !guarded).collect();
        for slot in (0..self.steps.len()).rev() {
            if matters[slot] {
                sources(slot).into_iter().flatten().for_each(|source| matters[source] = true);
            }
        }
        let (mut may_jump, mut switches) = (Vec::with_capacity(matters.len()), Vec::new());
        for (step, &operation) in self.steps.iter().enumerate() {
            let inherits = sources(step).into_iter().flatten().any(|source| may_jump[source]);
            may_jump.push(match operation {
                Operation::Apply(Unary::Jump(jump), argument) if is_open(step) => {
                    if matters[step] && !inherits {
                        switches.push(Switch { step, jump, argument, levels: levels(step) });
                    }
                    true
                }
                _ => inherits,
            });
        }
        switches
    }
}
