//! The Taylor shift by one, in fixed point. It takes additions only, and they fill the SIMD lanes.

use super::{Ball, Dyadic, Magnitude};
use crate::budget;
use crate::error::Result;

/// A round at most doubles a digit, so this many leave 33 bits within 63.
const ROUNDS_PER_CARRY: usize = 29;

/// The first `count` coefficients of p(1 + t), from those of p, which are first rounded to `bits`
/// bits of the largest.
pub fn shifted_by_one(terms: &[Ball], count: usize, bits: u32) -> Result<Vec<Ball>> {
    let [mut largest, mut error] = [Magnitude::ZERO; 2];
    for term in terms {
        (largest, error) = (largest.max(term.abs_upper()), error.max(term.radius()));
    }
    let (length, top) = (terms.len(), if largest.is_zero() { 0 } else { largest.log2() });
    let lowest = (top - i64::from(bits)) >> 5;
    // One row for each place, with a signed digit of every coefficient. Rows need not meet until
    // their digits are about to overflow.
    budget::spend(length.saturating_mul(bits as usize / 8))?;
    let mut rows = vec![vec![0i64; length]; ((top >> 5) - lowest + 1) as usize];
    for (i, term) in terms.iter().enumerate() {
        let ((limbs, start), sign) = (term.middle().limbs(), i64::from(term.middle().sign()));
        for (&limb, place) in limbs.iter().zip(i64::from(start) - lowest..) {
            if place >= 0 {
                rows[place as usize][i] = sign * i64::from(limb);
            }
        }
    }
    let (mut done, mut carries) = (length.saturating_sub(1), Vec::new());
    while done > 0 {
        let (first, end) = (done.saturating_sub(ROUNDS_PER_CARRY), length.min(done + count));
        carries.clear();
        carries.resize(end - first, 0);
        for row in &mut rows {
            budget::spend(8 * (end - first))?;
            // Horner's rule: the terms from `start` on are multiplied by 1 + t.
            for start in (first..done).rev() {
                let live = &mut row[start..length.min(start + count + 1)];
                for i in 1..live.len() {
                    live[i - 1] = live[i - 1].wrapping_add(live[i]);
                }
            }
            for (digit, carry) in row[first..end].iter_mut().zip(&mut carries) {
                let sum = *digit + *carry;
                *carry = (sum + (1 << 31)) >> 32;
                *digit = sum - (*carry << 32);
            }
        }
        if carries.iter().any(|&carry| carry != 0) {
            rows.push(vec![0; length]);
            rows.last_mut().expect("there is a row")[first..end].copy_from_slice(&carries);
        }
        done = first;
    }
    // The weights of the terms in the coefficient of tᵏ add up to C(length, k + 1).
    let (mut shifted, mut error) = (Vec::new(), error + Magnitude::power_of_two(32 * lowest));
    for k in 0..count.min(length) {
        budget::spend(50 + 4 * rows.len())?;
        error = error * Magnitude::new((length - k) as f64, 0) / Magnitude::new((k + 1) as f64, 0);
        carries.clear();
        carries.extend(rows.iter().map(|row| row[k]));
        let value = Dyadic::from_signed_limbs(&carries, lowest);
        shifted.push(Ball::exact(value, bits).widened(error));
    }
    Ok(shifted)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{holds, random_integer, seeded};

    #[test]
    fn agrees_with_exact_additions() {
        seeded(200, |rng| {
            let (length, bits, is_wide) = (rng.usize(1..100), rng.u32(0..250), rng.bool());
            // Terms of one sign, and members at one end of their balls, make the errors add up.
            let (sign, radius) = (rng.i8(-1..2), Magnitude::power_of_two(rng.i64(0..200)));
            let mut terms = Vec::new();
            for _ in 0..length {
                let term = Dyadic::from(&random_integer(rng, 200));
                let term = Ball::exact(if term.sign() == sign { -&term } else { term }, 256);
                terms.push(if is_wide { term.widened(radius) } else { term });
            }
            let mut exact: Vec<_> = terms.iter().map(Ball::high).collect();
            for start in (0..length).rev() {
                (start + 1..length).for_each(|i| exact[i - 1] = &exact[i - 1] + &exact[i]);
            }
            let count = rng.usize(1..=length);
            let shifted = shifted_by_one(&terms, count, bits).unwrap();
            assert_eq!(shifted.len(), count);
            assert!(shifted.iter().zip(&exact).all(|(ball, value)| holds(ball, value)));
            assert!(is_wide || shifted[0].radius().log2() < 208 - i64::from(bits));
        });
    }
}
