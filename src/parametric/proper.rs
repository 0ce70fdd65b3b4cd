//! Proper reparametrization: a parametrization that reaches almost every point only once.
//!
//! By Lüroth's theorem every parametrization is ψ(R(t)), where ψ is proper and R = a/b is a rational
//! function. The parameters that reach a general point of the curve are then the roots of a − c·b,
//! for some constant c. Two such polynomials span the same space as a and b, so their quotient is R
//! up to a Möbius map, which does no harm. Writing each coordinate exactly as a function of R gives
//! ψ, and proves that the two points were general.
//!
//! This replaces Katsamaki's algorithm 4 (Make_Proper), and needs gcds in one variable only.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::{Parametrization, RationalFunction};
use crate::budget;
use crate::error::Result;
use crate::number::gcd;
use crate::poly::IntPoly;

impl Parametrization {
    /// The polynomial whose roots are the finite complex parameters that reach `point`, each with
    /// the multiplicity of its branch. Zero if every parameter does.
    pub fn fiber(&self, point: &[BigRational]) -> Result<IntPoly> {
        let mut common = IntPoly::zero();
        for (coordinate, value) in self.coordinates.iter().zip(point) {
            common = common.gcd(&coordinate.level(value))?;
        }
        Ok(common)
    }

    /// How many complex parameters reach a general point. The map must not be constant.
    pub(super) fn covering_degree(&self) -> Result<usize> {
        Ok(self.decompose()?.map_or(1, |(_, inner)| inner.degree()))
    }

    /// A proper ψ and an R of degree at least two with self = ψ(R); `None` if `self` is proper or
    /// constant.
    pub fn decompose(&self) -> Result<Option<(Self, RationalFunction)>> {
        if self.moving().fold(0, |common, c| num_integer::gcd(common, c.degree())) <= 1 {
            return Ok(None);
        }
        let limit = self.at_infinity();
        let mut least: Option<IntPoly> = None;
        // Only finitely many parameters have a fiber that is too large.
        let mut t = BigRational::zero();
        loop {
            budget::poll()?;
            t += BigInt::from(1);
            let point = self.at(&t)?.filter(|point| Some(point) != limit.as_ref());
            let Some(point) = point else { continue };
            let fiber = self.fiber(&point)?;
            if fiber.degree() == 1 {
                return Ok(None);
            }
            if let Some(other) = least.as_ref().filter(|other| other.degree() == fiber.degree())
                && *other != fiber
            {
                // No fiber is smaller than the true R's, and any R that fits divides that one.
                let inner = tidy_quotient(other, &fiber)?;
                let outer: Result<Option<_>> =
                    self.coordinates.iter().map(|c| left_factor(c, &inner)).collect();
                if let Some(coordinates) = outer? {
                    return Ok(Some((Self { coordinates }, inner)));
                }
            }
            if least.as_ref().is_none_or(|other| fiber.degree() <= other.degree()) {
                least = Some(fiber);
            }
        }
    }
}

/// `target` times an integer, less the multiple of `pivot` that clears the term of its degree.
fn eliminated(target: &IntPoly, pivot: &IntPoly) -> Result<IntPoly> {
    let cleared = pivot.scaled(&target.coefficient(pivot.degree()));
    (&target.scaled(&pivot.leading()) - &cleared).primitive()
}

/// A Möbius image of a/b, for coprime polynomials of one degree, that fixes infinity and has few
/// terms: t² rather than (t² − 1)/(t² − 4).
fn tidy_quotient(a: &IntPoly, b: &IntPoly) -> Result<RationalFunction> {
    let denominator = eliminated(a, b)?;
    RationalFunction::from_coprime(&eliminated(a, &denominator)?, &denominator)
}

/// The f with `whole` = f(`inner`), if there is one. `inner` must have a pole at infinity.
fn left_factor(
    whole: &RationalFunction,
    inner: &RationalFunction,
) -> Result<Option<RationalFunction>> {
    if !whole.degree().is_multiple_of(inner.degree()) {
        return Ok(None);
    }
    let (degree, a, b) = (whole.degree() / inner.degree(), inner.numerator(), inner.denominator());
    let mut rests = [whole.numerator().clone(), whole.denominator().clone()];
    let mut parts = [IntPoly::zero(), IntPoly::zero()];
    // The products a^k · b^(degree − k) have distinct degrees, so each clears one term.
    let mut product = a.pow(degree);
    for power in (0..=degree).rev() {
        let tops = rests.each_ref().map(|rest| rest.coefficient(product.degree()));
        let common = gcd(&gcd(&tops[0], &tops[1]), &product.leading());
        let scale = product.leading() / &common;
        for ((rest, part), top) in rests.iter_mut().zip(&mut parts).zip(tops) {
            let factor = top / &common;
            *rest = &rest.scaled(&scale) - &product.scaled(&factor);
            *part = &part.scaled(&scale) + &IntPoly::constant(factor).shifted(power);
        }
        if power > 0 {
            product = &product.div_exact(a)? * b;
        }
    }
    let fits = rests.iter().all(IntPoly::is_zero);
    fits.then(|| RationalFunction::from_coprime(&parts[0], &parts[1])).transpose()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random_poly, seeded};

    #[test]
    fn a_planted_inner_function_is_found() {
        seeded(60, |rng| {
            let mut function = |degree: usize| loop {
                let below = rng.usize(..=degree);
                let (p, q) = (random_poly(rng, degree, 3), random_poly(rng, below, 3));
                let function = RationalFunction::new(&p, &q).unwrap();
                if function.degree() == degree {
                    return function;
                }
            };
            let proper =
                Parametrization { coordinates: vec![function(2), function(3), function(0)] };
            assert_eq!(proper.decompose().unwrap(), None);
            for degree in [2, 3] {
                let whole = proper.compose(&function(degree)).unwrap();
                let (outer, inner) = whole.decompose().unwrap().unwrap();
                assert_eq!(inner.degree(), degree);
                assert_eq!(outer.compose(&inner).unwrap(), whole);
            }
        });
    }
}
