//! Towers of radicals, and arithmetic modulo their relations.

use num_bigint::BigInt;

use super::coprime::CoprimeBase;
use crate::budget;
use crate::error::Result;
use crate::poly::multi::MultiPoly;

/// Variables 0 and 1 are x and y. This one is free for use in norms.
pub(super) const SPARE: usize = 2;
/// The variable of the first radical.
pub(super) const FIRST: usize = 3;

/// The roots and absolute values of some expressions, innermost first.
#[derive(Default)]
pub struct Tower {
    pub(super) radicals: Vec<Radical>,
    /// What must hold for the expressions to be defined. Each makes sense if those before it hold.
    pub(super) requirements: Vec<Requirement>,
    pub(super) base: CoprimeBase,
    /// Integers under square roots that the base does not account for.
    pub(super) missing: Vec<BigInt>,
}

/// The real number w with w^index = power that is not negative if the index is even.
#[derive(PartialEq)]
pub(super) struct Radical {
    pub index: u32,
    pub power: MultiPoly,
    /// A, if this is |A|.
    pub absolute: Option<MultiPoly>,
    /// Whether x or y occurs in it, at any depth.
    pub varies: bool,
    /// Whether this is the square root of a member of the coprime base.
    pub is_basic: bool,
}

impl Radical {
    /// What vanishes where the radical is not analytic.
    pub fn argument(&self) -> &MultiPoly {
        self.absolute.as_ref().unwrap_or(&self.power)
    }
}

#[derive(PartialEq)]
pub(super) enum Requirement {
    NotZero(MultiPoly),
    NotNegative(MultiPoly),
}

impl Tower {
    /// Whether x or y occurs in `element`, at any depth.
    pub(super) fn varies(&self, element: &MultiPoly) -> bool {
        let varies = |variable: usize| variable < FIRST || self.radicals[variable - FIRST].varies;
        element.variables().into_iter().any(varies)
    }

    /// The product, with every radical's exponent below its index.
    pub(super) fn product(&self, left: &MultiPoly, right: &MultiPoly) -> Result<MultiPoly> {
        self.reduced(left.times(right)?)
    }

    /// `element` with every radical's exponent below its index.
    pub(super) fn reduced(&self, mut element: MultiPoly) -> Result<MultiPoly> {
        let excess = |exponents: &[u16]| {
            let is_high = |&i: &usize| u32::from(exponents[i]) >= self.radicals[i - FIRST].index;
            (FIRST..exponents.len()).rev().find(is_high)
        };
        while let Some(variable) =
            element.terms().iter().filter_map(|(monomial, _)| excess(monomial.exponents())).max()
        {
            budget::spend(element.terms().len() * (50 + self.radicals.len()))?;
            let Radical { index, power, .. } = &self.radicals[variable - FIRST];
            let (quotient, remainder) = element.div_rem_power(variable, *index as usize);
            element = remainder.plus(quotient.times(power)?);
        }
        Ok(element)
    }
}
