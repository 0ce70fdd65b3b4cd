//! Normal directions, each named by its number m within a quadrant.
//!
//! These are algebraic numbers, whose polynomials are found only if enclosures cannot order them.

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::rc::Rc;

use num_rational::BigRational;

use super::FIRST_BITS;
use crate::error::Result;
use crate::number::{Ball, Dyadic, Interval, precisions};
use crate::once::get_or_try;
use crate::poly::IntPoly;
use crate::roots::{BestEnclosure, RationalValue, Real, RealAlgebraic, enclosed_sign};

/// Names a normal within a quadrant. Clones share their refinement.
#[derive(Clone)]
pub(super) struct NormalDirection(Rc<NormalState>);

struct NormalState {
    origin: NormalDefinition,
    rough: Interval,
    ball: BestEnclosure<Ball>,
    exact: OnceCell<RealAlgebraic>,
}

enum NormalDefinition {
    Dyadic(Dyadic),
    Algebraic(RealAlgebraic),
    Value(RationalValue),
    Implicit(Box<dyn ImplicitNormal>),
}

/// A normal that is the only solution of some equation, as a breakpoint of the envelope is.
pub(super) trait ImplicitNormal {
    /// An enclosure, whose radius tends to zero as the bits grow.
    fn enclose(&self, bits: u32) -> Result<Ball>;

    /// The exact value. `own` is the normal that this defines; it remembers its enclosures.
    fn solve(&self, own: &NormalDirection) -> Result<RealAlgebraic>;
}

impl NormalDirection {
    fn new(origin: NormalDefinition, rough: Interval, ball: BestEnclosure<Ball>) -> Self {
        Self(Rc::new(NormalState { origin, rough, ball, exact: OnceCell::new() }))
    }

    pub fn of_double(value: f64) -> Self {
        Self::new(
            NormalDefinition::Dyadic(Dyadic::from_f64(value)),
            Interval::point(value),
            BestEnclosure::default(),
        )
    }

    pub fn of_dyadic(value: Dyadic) -> Self {
        let rough = Ball::exact(value.clone(), 0).to_interval();
        Self::new(NormalDefinition::Dyadic(value), rough, BestEnclosure::default())
    }

    pub fn of_algebraic(value: RealAlgebraic) -> Result<Self> {
        let rough = value.ball(56)?.to_interval();
        Ok(Self::new(NormalDefinition::Algebraic(value), rough, BestEnclosure::default()))
    }

    /// A quotient, at a number where its denominator does not vanish.
    pub fn of_quotient(quotient: [IntPoly; 2], at: &RealAlgebraic) -> Result<Self> {
        if at.known_rational().is_some() {
            return Self::of_algebraic(at.image(&quotient[0], &quotient[1])?);
        }
        let value = RationalValue::new(Rc::new(quotient), at.clone());
        let rough = value.ball(50)?.to_interval();
        Ok(Self::new(NormalDefinition::Value(value), rough, BestEnclosure::default()))
    }

    pub fn of_implicit(definition: Box<dyn ImplicitNormal>) -> Result<Self> {
        let ball = BestEnclosure::default();
        let rough = ball.get(FIRST_BITS, &|| definition.enclose(FIRST_BITS))?.to_interval();
        Ok(Self::new(NormalDefinition::Implicit(definition), rough, ball))
    }

    /// A normal with few bits, well inside the range from this one to a greater one.
    pub fn between(&self, high: &Self) -> Result<Self> {
        precisions(FIRST_BITS, |bits| {
            let (low, high) = (self.ball(bits)?.high(), high.ball(bits)?.low());
            Ok((low < high).then(|| Self::of_dyadic(low.simple_between(&high))))
        })
    }

    pub fn rough(&self) -> Interval {
        self.0.rough
    }

    /// An enclosure, whose radius tends to zero as the bits grow.
    pub fn ball(&self, bits: u32) -> Result<Ball> {
        self.0.ball.get(bits, &|| match &self.0.origin {
            NormalDefinition::Dyadic(value) => value.ball(bits),
            NormalDefinition::Algebraic(value) => value.ball(bits),
            NormalDefinition::Value(value) => value.ball(bits),
            NormalDefinition::Implicit(definition) => match self.known_rational() {
                Some(value) => Ok(Ball::from_rational(&value, bits)),
                None => definition.enclose(bits),
            },
        })
    }

    /// The value, if it is known to be rational.
    pub fn known_rational(&self) -> Option<BigRational> {
        match &self.0.origin {
            NormalDefinition::Dyadic(value) => Some(value.to_rational()),
            NormalDefinition::Algebraic(value) => value.known_rational().cloned(),
            _ => self.0.exact.get()?.known_rational().cloned(),
        }
    }

    pub fn exact(&self) -> Result<&RealAlgebraic> {
        get_or_try(&self.0.exact, || match &self.0.origin {
            NormalDefinition::Dyadic(value) => Ok(value.to_rational().into()),
            NormalDefinition::Algebraic(value) => Ok(value.clone()),
            NormalDefinition::Value(value) => value.exact().cloned(),
            NormalDefinition::Implicit(definition) => definition.solve(self),
        })
    }

    /// The exact order.
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        let (a, b) = (self.rough(), other.rough());
        if Rc::ptr_eq(&self.0, &other.0) || (a == b && a.width() == 0.0) {
            return Ok(Ordering::Equal);
        }
        if a.high() < b.low() || b.high() < a.low() {
            return Ok(if a.high() < b.low() { Ordering::Less } else { Ordering::Greater });
        }
        if self.known_rational().is_none() || other.known_rational().is_none() {
            let difference = |bits| Ok(&self.ball(bits)? - &other.ball(bits)?);
            if let Some(sign) = enclosed_sign([FIRST_BITS, 2 * FIRST_BITS], &difference)? {
                return Ok(sign.cmp(&0));
            }
        }
        self.exact()?.compare(other.exact()?)
    }
}
