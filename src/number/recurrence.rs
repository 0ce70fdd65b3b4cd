//! Horner's rule and its kin, on digits of 24 bits that are held in doubles.
//!
//! Sums of products of such digits are exact, so they fill the SIMD lanes, and carries wait until a
//! step ends. Digits have signs of their own, so no step branches on one. That is two or three
//! times as fast as the same steps in balls.

use super::{Ball, Dyadic, LANES, Lanes, Magnitude};
use crate::budget;
use crate::error::Result;

const DIGIT_BITS: i64 = 24;
const RADIX: f64 = (1 << DIGIT_BITS) as f64;
/// Adding and then subtracting this rounds a double below 2^51 to an integer.
const ROUNDER: f64 = 1.5 * (1u64 << 52) as f64;
/// A product of digits is hardly above 2^47, so twice this many add up to less than 2^53.
const PRODUCTS_PER_CARRY: usize = 30;

/// Σ digits[k]·2^(24·(place + k)), with no digit above 2^23.
#[derive(Clone, Debug)]
struct DigitString {
    digits: Vec<f64>,
    place: i64,
}

impl DigitString {
    fn new(value: &Dyadic) -> Self {
        let ((limbs, start), sign) = (value.limbs(), i64::from(value.sign()));
        let mut place = (32 * i64::from(start)).div_euclid(DIGIT_BITS);
        let (mut digits, mut limbs) = (Vec::with_capacity(4 * limbs.len() / 3 + 2), limbs.iter());
        let (mut rest, mut filled) = (0i64, 32 * i64::from(start) - DIGIT_BITS * place);
        while rest != 0 || limbs.len() > 0 {
            if filled < DIGIT_BITS
                && let Some(&limb) = limbs.next()
            {
                (rest, filled) = (rest + (i64::from(limb) << filled), filled + 32);
            }
            let carry = (rest + (1 << (DIGIT_BITS - 1))) >> DIGIT_BITS;
            match rest - (carry << DIGIT_BITS) {
                0 if digits.is_empty() => place += 1,
                digit => digits.push((sign * digit) as f64),
            }
            (rest, filled) = (carry, filled - DIGIT_BITS);
        }
        Self { digits, place }
    }
}

/// A recent term of the recurrence. Its digits may be up to 2^24 + 32, and lie between zeros.
#[derive(Clone)]
struct PaddedDigits {
    padded: Vec<f64>,
    /// The place of the first digit, and how many there are up to the last that is not zero.
    place: i64,
    length: usize,
}

/// The coefficients of a real polynomial, ready for many evaluations.
#[derive(Clone, Debug)]
pub struct Recurrence(Vec<(DigitString, Magnitude)>);

impl Recurrence {
    /// From coefficients, constant term first.
    pub fn new(coefficients: &[Ball]) -> Self {
        Self(coefficients.iter().map(|c| (DigitString::new(c.middle()), c.radius())).collect())
    }

    /// b₀ and b₁, where bᵢ = cᵢ + m₁·bᵢ₊₁ + m₂·bᵢ₊₂ for one multiplier or two. Each step keeps about
    /// `bits` bits.
    ///
    /// They are exact for some coefficients cᵢ + eᵢ, and the bound given is on Σ |eᵢ|·reachⁱ.
    pub fn run(
        &self,
        multipliers: &[Dyadic],
        reach: Magnitude,
        bits: u32,
    ) -> Result<([Dyadic; 2], Magnitude)> {
        let multipliers: Vec<_> = multipliers.iter().map(DigitString::new).collect();
        let products: usize = multipliers.iter().map(|m| m.digits.len()).sum();
        let width = ((bits as usize + 80) / DIGIT_BITS as usize).next_multiple_of(LANES);
        let blank =
            PaddedDigits { padded: vec![0.0; 3 * width + products + 2], place: 0, length: 0 };
        let (mut terms, mut error) = ([blank.clone(), blank.clone(), blank], Magnitude::ZERO);
        for (c, radius) in self.0.iter().rev() {
            let [newer, older, next] = &mut terms;
            let factors = || [&*newer, &*older].into_iter().zip(&multipliers);
            let mut top =
                if c.digits.is_empty() { i64::MIN } else { c.place + c.digits.len() as i64 };
            for (b, m) in factors().filter(|(b, m)| b.length > 0 && !m.digits.is_empty()) {
                top = top.max(b.place + m.place + (b.length + m.digits.len()) as i64 - 1);
            }
            error = error * reach + *radius;
            next.length = 0;
            if top > i64::MIN {
                next.place = top - width as i64;
                let columns = &mut next.padded[width..2 * width + 2];
                let first = (next.place - c.place).clamp(-2 - width as i64, c.digits.len() as i64);
                for (k, column) in columns.iter_mut().enumerate() {
                    *column = c.digits.get(k.wrapping_add(first as usize)).copied().unwrap_or(0.0);
                }
                let mut pending = 0;
                for (b, m) in factors() {
                    let offset = next.place - b.place - m.place;
                    if b.length == 0 || offset >= (b.length + m.digits.len()) as i64 - 1 {
                        continue;
                    }
                    let mut end = (offset + width as i64 + 1) as usize;
                    for group in m.digits.chunks(PRODUCTS_PER_CARRY) {
                        budget::spend(10 + width * group.len() / 4)?;
                        if pending > PRODUCTS_PER_CARRY {
                            carry(columns);
                            pending = 0;
                        }
                        (end, pending) = (end - group.len(), pending + group.len());
                        add_products(columns, &b.padded[end..], group);
                    }
                }
                carry(columns);
                next.length = columns.iter().rposition(|&digit| digit != 0.0).map_or(0, |k| k + 1);
                // Each column that is left out would have held so many products.
                error = error + Magnitude::new((products + 1) as f64, DIGIT_BITS * next.place + 23);
            }
            terms.swap(1, 2);
            terms.swap(0, 1);
        }
        Ok(([terms[0].value(width), terms[1].value(width)], error))
    }
}

impl PaddedDigits {
    fn value(&self, padding: usize) -> Dyadic {
        let (mut limbs, lowest) = (vec![0; self.length], (DIGIT_BITS * self.place) >> 5);
        for (&digit, place) in self.padded[padding..][..self.length].iter().zip(self.place..) {
            let bit = DIGIT_BITS * place;
            limbs[((bit >> 5) - lowest) as usize] += (digit as i64) << (bit & 31);
        }
        Dyadic::from_signed_limbs(&limbs, lowest)
    }
}

/// Adds Σ factors[j]·digits[k + last − j] to column k, in all the whole vectors of columns.
#[inline]
fn add_products(columns: &mut [f64], digits: &[f64], factors: &[f64]) {
    let load = |eight: &[f64]| Lanes::new(eight.try_into().expect("there are eight"));
    for (index, chunk) in columns.chunks_exact_mut(LANES).enumerate() {
        let mut sum = load(chunk);
        for (window, &factor) in digits[index * LANES..].windows(LANES).zip(factors.iter().rev()) {
            sum = sum + load(window) * Lanes::from(factor);
        }
        chunk.copy_from_slice(&sum.values());
    }
}

/// Splits each column into three digits, and adds those up by place. The last two must have room.
#[inline]
fn carry(columns: &mut [f64]) {
    let [mut next, mut later] = [0.0; 2];
    for column in columns {
        let above = *column * (1.0 / RADIX) + ROUNDER - ROUNDER;
        let high = above * (1.0 / RADIX) + ROUNDER - ROUNDER;
        *column = *column - above * RADIX + next;
        (next, later) = (above - high * RADIX + later, high);
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use super::*;
    use crate::testing::{random_dyadic, random_integer, seeded};

    #[test]
    fn horners_rule_is_within_its_bound_and_keeps_its_precision() {
        seeded(1500, |rng| {
            // Long numbers whose digits are all the largest would overflow any column first.
            let number = |rng: &mut fastrand::Rng| match rng.u8(..12) {
                0 => Dyadic::from(&random_integer(rng, 4000)).scaled(-4000),
                1..4 => Dyadic::from(&(0..200).fold(BigInt::from(0), |n, _| (n << 24) + 0x7f_ffff)),
                _ => random_dyadic(rng).scaled([0, 0, 900, -900][rng.usize(..4)]),
            };
            let (x, bits, is_wide) =
                (number(rng), [0, 64, 300, 5000][rng.usize(..4)], rng.u8(..4) == 0);
            let (mut balls, mut truth, mut size) = (Vec::new(), Dyadic::zero(), Magnitude::ZERO);
            for _ in 0..rng.usize(..5) {
                let (c, offset) = (number(rng), if is_wide { number(rng) } else { Dyadic::zero() });
                balls.insert(0, Ball::exact(&c + &offset, 0).widened(offset.abs_upper()));
                (truth, size) = (&(&truth * &x) + &c, size * x.abs_upper() + c.abs_upper());
            }
            let ([value, _], error) =
                Recurrence::new(&balls).run(std::slice::from_ref(&x), x.abs_upper(), bits).unwrap();
            assert!((&value - &truth).abs() <= Dyadic::from(error));
            assert!(is_wide || error.scaled(i64::from(bits) - 8) <= size);
        });
    }
}
