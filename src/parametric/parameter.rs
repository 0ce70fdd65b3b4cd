//! Points of the real projective line.

use std::cmp::Ordering;

use num_rational::BigRational;

use crate::error::Result;
use crate::poly::IntPoly;
use crate::roots::{Real, RealAlgebraic, search};

/// A real algebraic number, or infinity, which comes after them all.
#[derive(Clone, Debug)]
pub enum ExactParameter {
    /// A real number.
    Finite(RealAlgebraic),
    /// The limit in either direction.
    Infinity,
}

impl From<BigRational> for ExactParameter {
    fn from(value: BigRational) -> Self {
        Self::Finite(value.into())
    }
}

impl ExactParameter {
    /// The distinct real roots, in order, of `polynomial` read as a form of this `degree`: infinity
    /// is one if its own degree is less. None for zero.
    pub fn roots(polynomial: &IntPoly, degree: usize) -> Result<Vec<Self>> {
        let finite = RealAlgebraic::roots(polynomial)?.into_iter().map(Self::Finite);
        let is_short = !polynomial.is_zero() && polynomial.degree() < degree;
        Ok(finite.chain(is_short.then_some(Self::Infinity)).collect())
    }

    /// The number, unless this is infinity.
    pub fn finite(&self) -> Option<&RealAlgebraic> {
        if let Self::Finite(value) = self { Some(value) } else { None }
    }

    /// Whether this is a root of `polynomial` read as a form of this `degree`.
    pub fn is_root_of(&self, polynomial: &IntPoly, degree: usize) -> Result<bool> {
        match self {
            Self::Finite(value) => value.is_root_of(polynomial),
            Self::Infinity => Ok(polynomial.is_zero() || polynomial.degree() < degree),
        }
    }

    /// The exact order.
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        match (self.finite(), other.finite()) {
            (Some(a), Some(b)) => a.compare(b),
            (a, b) => Ok(a.is_none().cmp(&b.is_none())),
        }
    }

    /// Where this is among `sorted`, or else where it would go.
    pub fn position_in(&self, sorted: &[Self]) -> Result<std::result::Result<usize, usize>> {
        search(sorted.len(), &|index| sorted[index].compare(self))
    }

    /// The distinct ones among `parameters`, in order.
    pub fn sorted_distinct(parameters: Vec<Self>) -> Result<Vec<Self>> {
        let mut sorted = Vec::new();
        for parameter in parameters {
            if let Err(place) = parameter.position_in(&sorted)? {
                sorted.insert(place, parameter);
            }
        }
        Ok(sorted)
    }

    /// A double within one unit in the last place, or `f64::INFINITY`.
    pub fn to_f64(&self) -> Result<f64> {
        self.finite().map_or(Ok(f64::INFINITY), Real::to_f64)
    }
}
