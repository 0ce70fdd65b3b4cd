//! Continued fractions: guesses that a number is rational, for algebra to confirm.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::Ball;

/// Bounds the work on a ball that is exact or very narrow. A missed guess costs only time.
const MOST_BITS: i64 = 128;

impl Ball {
    /// The first convergent of the centre that is a member, unless it is so long that any ball of
    /// this size would hold one like it.
    pub fn short_fraction(&self) -> Option<BigRational> {
        self.convergent_inside((-self.radius().log2() / 3).clamp(0, MOST_BITS) as u64)
    }

    /// The first convergent of the centre that is a member, if both its terms are below `limit`. If
    /// the ball holds such a fraction p/q and its radius is below 1/(2q²), that is the one.
    pub fn fraction_with_terms_below(&self, limit: u32) -> Option<BigRational> {
        let is_short = |term: &BigInt| *term.magnitude() < limit.into();
        let found = self.convergent_inside(u64::from(limit.ilog2()) + 2);
        found.filter(|value| is_short(value.numer()) && is_short(value.denom()))
    }

    /// Expands the continued fraction until a denominator has `longest` bits.
    fn convergent_inside(&self, longest: u64) -> Option<BigRational> {
        let (mut numerator, mut denominator) = self.middle().to_rational().into_raw();
        let (low, high) = (self.low(), self.high());
        let mut older = [BigInt::zero(), BigInt::one()];
        let mut newer = [BigInt::one(), BigInt::zero()];
        while !denominator.is_zero() && newer[1].bits() < longest {
            let (quotient, rest) = numerator.div_mod_floor(&denominator);
            (numerator, denominator) = (denominator, rest);
            let next = [0, 1].map(|part| &quotient * &newer[part] + &older[part]);
            older = std::mem::replace(&mut newer, next);
            let value = BigRational::new_raw(newer[0].clone(), newer[1].clone());
            if low.cmp_rational(&value).is_le() && high.cmp_rational(&value).is_ge() {
                return Some(value);
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::seeded;

    #[test]
    fn a_planted_fraction_is_found_just_when_its_terms_are_short() {
        seeded(3000, |rng| {
            let [p, q] = [(); 2].map(|()| rng.i64(1..1 << 21) >> rng.u32(..3).pow(4) | 1);
            let planted = BigRational::new((if rng.bool() { p } else { -p }).into(), q.into());
            let is_short = planted.numer().magnitude().max(planted.denom().magnitude())
                < &1_000_000_u32.into();
            let found = Ball::from_rational(&planted, 58).fraction_with_terms_below(1_000_000);
            assert_eq!(found, is_short.then_some(planted));
        });
    }
}
