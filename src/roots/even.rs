//! The roots of an even polynomial, as square roots of those of a polynomial of half its degree.
//!
//! Resultants of curves with a mirror symmetry are even, and isolation costs about the cube of the
//! degree.

use std::rc::Rc;

use super::isolated::SquareRoot;
use super::{IsolatedRoot, LazyPoly, isolate_real_roots};
use crate::error::Result;
use crate::poly::IntPoly;

/// Below this degree, taking square roots costs more than it saves.
const LEAST_DEGREE: usize = 24;

/// As [`isolate_real_roots`], for an integer polynomial.
pub(super) fn isolate_exact(polynomial: &Rc<IntPoly>) -> Result<Vec<IsolatedRoot>> {
    if polynomial.degree() < LEAST_DEGREE || polynomial.stride() % 2 == 1 {
        return isolate_real_roots(&LazyPoly::exact(polynomial.clone()));
    }
    let mut roots = Vec::new();
    for square in isolate_real_roots(&LazyPoly::exact(Rc::new(polynomial.deflated(2))))? {
        if !square.is_negative() {
            roots.push(SquareRoot::new(square)?);
        }
    }
    let negative = roots.iter().rev().map(|root| IsolatedRoot::of_square(root, -1));
    Ok(negative.chain(roots.iter().map(|root| IsolatedRoot::of_square(root, 1))).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::power_of_ten;
    use crate::roots::RealAlgebraic;
    use crate::testing::{random_poly, seeded};

    #[test]
    fn the_roots_are_those_found_without_the_symmetry() {
        seeded(20, |rng| {
            // Roots at 1/2, and just above.
            let planted = [power_of_ten(0), power_of_ten(0) + power_of_ten(-50)];
            let half = planted.iter().fold(random_poly(rng, 12, 4), |product, square| {
                &product * &IntPoly::with_root(&(square / num_bigint::BigInt::from(4)))
            });
            let even = half.inflated(2).square_free_part().unwrap();
            let shift = IntPoly::from_small(&[-1000, 1]);
            let mut expected = RealAlgebraic::roots(&(&even * &shift)).unwrap();
            expected.pop();
            let found = RealAlgebraic::roots(&even).unwrap();
            assert_eq!(found.len(), expected.len());
            for (i, own) in found.iter().enumerate() {
                assert_eq!(own.to_rational().unwrap(), expected[i].to_rational().unwrap());
                for (j, other) in expected.iter().enumerate() {
                    assert_eq!(own.compare(other).unwrap(), i.cmp(&j));
                    assert_eq!(other.compare(own).unwrap(), j.cmp(&i));
                }
            }
        });
    }
}
