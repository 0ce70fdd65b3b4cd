//! The roots of an even polynomial, as square roots of those of a polynomial of half its degree.
//!
//! Resultants of curves with a mirror symmetry are even, and isolation costs about the cube of the
//! degree.

use std::cell::RefCell;
use std::rc::Rc;

use super::{IsolatedRoot, LazyPoly, Real, isolate_real_roots};
use crate::error::Result;
use crate::number::{Ball, Dyadic, precisions};
use crate::poly::IntPoly;

/// Below this degree, taking square roots costs more than it saves.
const LEAST_DEGREE: usize = 24;

/// The positive square root of a root.
pub(super) struct SquareRoot {
    square: IsolatedRoot,
    /// An interval that holds no other root than the square.
    room: [Dyadic; 2],
    /// The best enclosure so far, and the bits that it was asked for.
    best: RefCell<(u32, Ball)>,
}

/// As [`isolate_real_roots`], for an integer polynomial.
pub(super) fn isolate_exact(polynomial: &Rc<IntPoly>) -> Result<Vec<IsolatedRoot>> {
    if polynomial.degree() < LEAST_DEGREE || polynomial.stride() % 2 == 1 {
        return isolate_real_roots(&LazyPoly::exact(polynomial.clone()));
    }
    let mut roots = Vec::new();
    for square in isolate_real_roots(&LazyPoly::exact(Rc::new(polynomial.deflated(2))))? {
        if !square.is_negative() {
            let (room, best) = (square.bounds()?, RefCell::new((0, Ball::zero())));
            roots.push(Rc::new(SquareRoot { square, room, best }));
        }
    }
    let negative = roots.iter().rev().map(|root| IsolatedRoot::of_square(root, true));
    Ok(negative.chain(roots.iter().map(|root| IsolatedRoot::of_square(root, false))).collect())
}

impl SquareRoot {
    pub fn ball(&self, bits: u32) -> Result<Ball> {
        if self.best.borrow().0 < bits.max(1) {
            let ball = precisions(bits + 2, |working| {
                let root = self.square.ball(working)?.with_precision(working + 8).sqrt();
                Ok(root.is_accurate(bits + 1).then_some(root))
            })?;
            self.best.replace((bits.max(1), ball));
        }
        Ok(self.best.borrow().1.with_precision(bits + 8))
    }

    /// An enclosure that has the root strictly inside, and no other. It narrows as `ball` is asked.
    pub fn isolating(&self) -> Result<Ball> {
        let known = self.best.borrow().0;
        precisions(known.max(8), |bits| {
            let ball = self.ball(bits)?;
            let margin = ball.abs_upper().scaled(-i64::from(bits));
            let ball = ball.widened(margin);
            let [low, high] = [ball.low(), ball.high()].map(|end| &end * &end);
            Ok((self.room[0] <= low && high <= self.room[1]).then_some(ball))
        })
    }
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
