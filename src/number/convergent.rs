//! Guesses that a number is a fraction, for algebra to confirm.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::Ball;

const MOST_BITS: i64 = 128;

impl Ball {
    /// The first convergent of the centre that is a member, unless it is so long that any ball of
    /// this size would hold one like it.
    pub fn short_fraction(&self) -> Option<BigRational> {
        let (mut numerator, mut denominator) = self.middle().to_rational().into_raw();
        let (low, high) = (self.low(), self.high());
        let longest = (-self.radius().log2() / 3).clamp(0, MOST_BITS) as u64;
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
