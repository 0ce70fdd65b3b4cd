//! The values of rational functions at real algebraic numbers.

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::rc::Rc;

use super::algebraic::fraction;
use super::{BITS_BEFORE_ALGEBRA, LazyReal, Real, RealAlgebraic, enclosed_sign, identify};
use crate::error::Result;
use crate::number::Ball;
use crate::once::get_or_try;
use crate::poly::{BiPoly, IntPoly};

impl RealAlgebraic {
    /// The value here of a quotient whose denominator does not vanish here.
    ///
    /// This costs a resultant; a [`RationalValue`] puts that off until it is needed.
    pub fn image(&self, numerator: &IntPoly, denominator: &IntPoly) -> Result<Self> {
        let degree = numerator.degree().max(denominator.degree());
        if let Some(value) = self.to_rational()? {
            let at = |p: &IntPoly| p.evaluate_fraction(value.numer(), value.denom(), degree);
            return Ok(fraction(at(numerator)?, &at(denominator)?).into());
        }
        // Symmetric curves have many simple values, and a gcd confirms them more cheaply.
        let near = self.enclose_quotient(numerator, denominator, BITS_BEFORE_ALGEBRA)?;
        if let Some(value) = near.and_then(|ball| ball.short_fraction())
            && self.is_root_of(
                &(&numerator.scaled(value.denom()) - &denominator.scaled(value.numer())),
            )?
        {
            return Ok(value.into());
        }
        // Conjugates at which the denominator vanishes could make the resultant zero.
        let defining = self.polynomial()?.cofactors(denominator)?.first;
        let level = BiPoly::level_sets(numerator, denominator);
        let values = if degree == 0 {
            level.leading()
        } else {
            BiPoly::in_y(&defining).resultant(&level)?
        };
        Self::root_within(&values, &|bits| self.enclose_quotient(numerator, denominator, bits))
    }

    /// The root of a polynomial that `enclose` encloses at growing precision.
    pub fn root_within(
        polynomial: &IntPoly,
        enclose: &dyn Fn(u32) -> Result<Option<Ball>>,
    ) -> Result<Self> {
        Self::among(&Self::roots(polynomial)?, enclose)
    }

    /// The one of some distinct `candidates` that `enclose` encloses at growing precision.
    pub fn among(
        candidates: &[Self],
        enclose: &dyn Fn(u32) -> Result<Option<Ball>>,
    ) -> Result<Self> {
        let reals: Vec<_> = candidates.iter().map(|root| root as &dyn Real).collect();
        Ok(candidates[identify(&reals, enclose)?].clone())
    }

    /// Encloses a quotient here, working with `bits` bits; `None` asks for more.
    pub fn enclose_quotient(
        &self,
        numerator: &IntPoly,
        denominator: &IntPoly,
        bits: u32,
    ) -> Result<Option<Ball>> {
        let here = self.ball(bits)?;
        Ok(numerator.enclose(&here)?.checked_div(&denominator.enclose(&here)?))
    }
}

/// A quotient of polynomials at a real algebraic number where the denominator does not vanish.
#[derive(Clone)]
pub struct RationalValue {
    at: RealAlgebraic,
    quotient: Rc<[IntPoly; 2]>,
    exact: OnceCell<RealAlgebraic>,
}

impl RationalValue {
    /// `quotient` is the numerator and the denominator.
    pub fn new(quotient: Rc<[IntPoly; 2]>, at: RealAlgebraic) -> Self {
        Self { at, quotient, exact: OnceCell::new() }
    }

    /// The value as a root of an integer polynomial.
    pub fn exact(&self) -> Result<&RealAlgebraic> {
        get_or_try(&self.exact, || self.at.image(&self.quotient[0], &self.quotient[1]))
    }

    /// The exact order.
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        let difference = |bits| Ok(&self.ball(bits)? - &other.ball(bits)?);
        match enclosed_sign([16, BITS_BEFORE_ALGEBRA], &difference)? {
            Some(sign) => Ok(sign.cmp(&0)),
            None => self.exact()?.compare(other.exact()?),
        }
    }

    fn lazy(&self) -> impl Real {
        let [numerator, denominator] = &*self.quotient;
        LazyReal::new(
            |bits| self.at.enclose_quotient(numerator, denominator, bits),
            || self.at.is_root_of(numerator),
        )
    }
}

impl Real for RationalValue {
    fn ball(&self, bits: u32) -> Result<Ball> {
        match self.at.known_rational() {
            Some(_) => self.exact()?.ball(bits),
            None => self.lazy().ball(bits),
        }
    }

    fn range(&self, digits: Option<u32>) -> Result<crate::exact::Range> {
        match self.at.known_rational() {
            Some(_) => self.exact()?.range(digits),
            None => self.lazy().range(digits),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random_poly, seeded};

    #[test]
    fn values_at_conjugates_are_equal_exactly_when_they_should_be() {
        let roots = RealAlgebraic::roots(&IntPoly::from_small(&[-2, 0, 1])).unwrap();
        let order = |numerator: &[i64]| {
            let quotient = Rc::new([numerator, &[1, 0, 1]].map(IntPoly::from_small));
            let value = |root: &RealAlgebraic| RationalValue::new(quotient.clone(), root.clone());
            value(&roots[0]).compare(&value(&roots[1])).unwrap()
        };
        assert_eq!(order(&[1, -2, 0, 1]), Ordering::Equal);
        assert_eq!(order(&[-2, 0, 1]), Ordering::Equal);
        assert_eq!(order(&[0, 1]), Ordering::Less);
    }

    #[test]
    fn the_image_lies_in_the_enclosures_of_the_quotient() {
        seeded(100, |rng| {
            let [defining, numerator, denominator] = [5, 4, 3].map(|most| {
                let degree = rng.usize(..=most);
                random_poly(rng, degree, 2)
            });
            for root in RealAlgebraic::roots(&defining).unwrap() {
                if !root.is_root_of(&denominator).unwrap() {
                    let quotient = Rc::new([numerator.clone(), denominator.clone()]);
                    let value = RationalValue::new(quotient, root);
                    let exact = value.exact().unwrap().ball(300).unwrap();
                    assert!(exact.may_meet(&value.ball(300).unwrap()));
                }
            }
        });
    }
}
