//! Integer combinations of balls, with one rounding for the whole sum.

use num_bigint::BigInt;
use num_traits::Signed;

use super::{Ball, Dyadic, Magnitude, power_of_two};

impl Ball {
    /// Σ integers[i]·balls[i], to about `precision` bits of its largest term.
    pub fn combination(integers: &[BigInt], balls: &[Self], precision: u32) -> Self {
        let (mut lowest, mut top) = (i32::MAX, i32::MIN);
        for (integer, ball) in integers.iter().zip(balls) {
            let (length, (limbs, start)) = (integer.iter_u32_digits().len(), ball.middle().limbs());
            if length > 0 && !limbs.is_empty() {
                (lowest, top) = (lowest.min(start), top.max(start + (limbs.len() + length) as i32));
            }
        }
        let top = if lowest > top { 0 } else { top };
        let lowest = lowest.clamp(top - precision.div_ceil(32) as i32 - 3, top);
        // Signed sums of limbs, whose carries are passed on only at the end.
        let (mut buffer, mut spilled, width) = ([0; 20], Vec::new(), (top - lowest) as usize);
        let columns = buffer.get_mut(..width).unwrap_or_else(|| {
            spilled.resize(width, 0);
            &mut spilled
        });
        let (mut radius, mut cut_rows) = (Magnitude::ZERO, 0);
        for (integer, ball) in integers.iter().zip(balls) {
            let sign = i64::from(ball.middle().sign()) * (1 - 2 * i64::from(integer.is_negative()));
            let ((limbs, start), mut size, mut length) = (ball.middle().limbs(), 0.0, 0);
            for digit in integer.iter_u32_digits() {
                let offset = start + length - lowest;
                (size, length) = (size * power_of_two(-32) + f64::from(digit), length + 1);
                cut_rows += u32::from(offset < 0 && sign != 0);
                if let Some(row) =
                    limbs.get((-offset).max(0) as usize..).filter(|row| !row.is_empty())
                {
                    let (columns, mut carry) = (&mut columns[offset.max(0) as usize..], 0);
                    for (column, &limb) in columns.iter_mut().zip(row) {
                        carry += u64::from(limb) * u64::from(digit);
                        *column += sign * i64::from(carry as u32);
                        carry >>= 32;
                    }
                    columns[row.len()] += sign * carry as i64;
                }
            }
            if length > 0 && !ball.radius().is_zero() {
                // The size is within one rounding or so, and the product allows for a few.
                radius = radius + ball.radius() * Magnitude::new(size, 32 * i64::from(length - 1));
            }
        }
        let middle = Dyadic::from_signed_limbs(columns, lowest.into());
        let error = Magnitude::new(cut_rows.into(), 32 * (i64::from(lowest) + 1));
        Self::exact(middle, precision).widened(radius + error)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{holds, random_dyadic, random_integer, seeded};

    #[test]
    fn holds_the_exact_sum_and_keeps_its_precision() {
        seeded(2000, |rng| {
            let (precision, is_wide) = ([32, 64, 900][rng.usize(..3)], rng.bool());
            let (mut integers, mut balls) = (Vec::new(), Vec::new());
            let (mut sum, mut size) = (Dyadic::zero(), Dyadic::zero());
            for _ in 0..rng.usize(..5) {
                let (bits, member) = ([0, 5, 32, 200][rng.usize(..4)], random_dyadic(rng));
                let integer = random_integer(rng, bits);
                let offset = if is_wide { random_dyadic(rng) } else { Dyadic::zero() };
                let term = &member * &Dyadic::from(&integer);
                (sum, size) = (&sum + &term, &size + &term.abs());
                integers.push(integer);
                balls.push(Ball::exact(&member + &offset, 0).widened(offset.abs_upper()));
            }
            let found = Ball::combination(&integers, &balls, precision);
            assert!(holds(&found, &sum));
            assert!(is_wide || found.radius().scaled(i64::from(precision) - 6) <= size.abs_upper());
        });
    }
}
