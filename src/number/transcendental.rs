//! Elementary functions of balls.
//!
//! The argument is halved until a short Taylor series serves, the series' tail is added to the
//! radius, and the halvings are undone in ball arithmetic.

use std::cell::RefCell;

use super::{Ball, Dyadic, Interval, Magnitude};
use crate::budget;
use crate::error::Result;

/// Extra working bits, so that rounding in a series does not show in the result's radius.
const GUARD_BITS: u32 = 24;

impl Ball {
    /// Encloses π.
    pub fn pi(precision: u32) -> Result<Self> {
        thread_local!(static BEST: RefCell<Ball> = RefCell::new(Ball::zero()));
        if BEST.with_borrow(Self::precision) < precision.max(1) {
            // Machin's formula.
            let [fifth, small] = [5, 239].map(|n| arccotangent(n, precision + GUARD_BITS));
            BEST.set((&fifth?.scaled(2) - &small?).scaled(2));
        }
        Ok(BEST.with_borrow(|pi| pi.with_precision(precision)))
    }

    /// Encloses the exponentials of the members, which must be below 2^30 in absolute value.
    pub fn exp(&self) -> Result<Self> {
        let (small, halvings) = self.halved(1);
        let [odd, even] = series(&small, &(&small * &small))?;
        let mut value = &odd + &even;
        for _ in 0..halvings {
            budget::spend(Self::cost(small.precision()))?;
            value = &value * &value;
        }
        Ok(value.with_precision(self.precision()))
    }

    /// Encloses the sines and the cosines of the members. The time grows with their logarithm.
    pub fn sin_cos(&self) -> Result<[Self; 2]> {
        let (small, halvings) = self.at_middle().halved(2);
        let [mut sine, mut cosine] = series(&small, &-&(&small * &small))?;
        for _ in 0..halvings {
            budget::spend(2 * Self::cost(small.precision()))?;
            let twice = sine.scaled(1);
            (sine, cosine) = (&twice * &cosine, Self::integer(1).minus_product(&twice, &sine));
        }
        // By Taylor's formula, each moves by at most r·|its derivative| + r².
        let radius = self.radius();
        let spread = |value: &Self, slope: &Self| {
            value.with_precision(self.precision()).widened(radius * (slope.abs_upper() + radius))
        };
        Ok([spread(&sine, &cosine), spread(&cosine, &sine)])
    }

    /// Encloses the logarithms of the members, or `None` unless they are all positive.
    pub fn ln(&self) -> Result<Option<Self>> {
        if self.sign() != Some(1) {
            return Ok(None);
        }
        let precision = self.precision() + GUARD_BITS;
        let middle = self.at_middle().with_precision(precision);
        let (mantissa, exponent) = self.middle().to_parts();
        let rough = Interval::point(mantissa).ln().middle();
        let mut guess = Dyadic::from_f64(rough + exponent as f64 * std::f64::consts::LN_2);
        loop {
            // ln x = y + ln(1 + d) for d = x/e^y − 1, and |ln(1 + d) − d| ≤ d² while |d| ≤ 1/2.
            let y = Self::exact(guess, precision + GUARD_BITS);
            let excess = Self::integer(-1).plus_product(&middle, &(-&y).exp()?);
            let (value, error) = (&y + &excess, excess.abs_upper() * excess.abs_upper());
            if error.log2() < -i64::from(precision) {
                let spread = self.radius() / self.abs_lower();
                return Ok(Some(value.widened(error + spread).with_precision(self.precision())));
            }
            guess = value.middle().clone();
        }
    }

    fn at_middle(&self) -> Self {
        Self::exact(self.middle().clone(), self.precision())
    }

    /// self/2^k, at most 1/4 in absolute value, and k. It works at a precision that can afford to
    /// lose `loss` bits to each of k doublings.
    fn halved(&self, loss: u32) -> (Self, u32) {
        let target = i64::from(self.precision().isqrt() / 2 + 3);
        let halvings = (self.abs_upper().log2() + target).max(0) as u32;
        let precision = self.precision() + GUARD_BITS + loss * halvings;
        (self.scaled(-i64::from(halvings)).with_precision(precision), halvings)
    }
}

/// Σ x·step^k/(2k + 1)! and Σ step^k/(2k)!, where |x| ≤ 1/4 and step = ±x².
fn series(x: &Ball, step: &Ball) -> Result<[Ball; 2]> {
    let precision = x.precision();
    // |step| < 2^-gain, so the terms from step^count on add up to less than 2^-(gain·count).
    let gain = (-step.abs_upper().log2() - 1).clamp(1, i64::from(precision));
    let count = i64::from(precision) / gain + 1;
    // Horner's rule on the sums times (2·count)!, which needs no division until the end.
    let mut factor = Ball::exact(Dyadic::from(1), precision);
    let (mut odd, mut even) = (Ball::zero(), Ball::zero());
    for k in (0..count).rev() {
        budget::spend(3 * Ball::cost(precision))?;
        factor = &factor * &Ball::integer(2 * k + 2);
        odd = factor.plus_product(&odd, step);
        factor = &factor * &Ball::integer(2 * k + 1);
        even = factor.plus_product(&even, step);
    }
    let scale = factor.inverse().expect("a factorial is not zero");
    let tail = if x.is_zero() { Magnitude::ZERO } else { Magnitude::power_of_two(-gain * count) };
    Ok([&(&odd * &scale).widened(tail) * x, (&even * &scale).widened(tail)])
}

/// arctan(1/n) for n ≥ 5.
fn arccotangent(n: i64, precision: u32) -> Result<Ball> {
    let gain = i64::from((n * n).ilog2());
    let count = i64::from(precision) / gain + 1;
    // Horner's rule on Σ (−1/n²)^k/(2k + 1), kept as one fraction.
    let (mut above, mut below) = (Ball::zero(), Ball::exact(Dyadic::from(1), precision));
    for k in (0..count).rev() {
        budget::spend(8 * precision as usize)?;
        let (odd, shifted) = (Ball::integer(2 * k + 1), &below * &Ball::integer(n * n));
        (above, below) = (shifted.minus_product(&above, &odd), &shifted * &odd);
    }
    let sum = above.checked_div(&(&below * &Ball::integer(n))).expect("no factor is zero");
    // The series alternates and decreases, so its tail is below the first term left out.
    Ok(sum.widened(Magnitude::power_of_two(-gain * count)))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact;
    use crate::number::scale;
    use crate::testing::seeded;

    #[test]
    fn known_constants_come_out() {
        let one = Ball::exact(Dyadic::from(1), 200);
        let [sine, cosine] = one.sin_cos().unwrap();
        let known = [
            (Ball::pi(200).unwrap(), "3.14159265358979323846264338327950288419716939937510"),
            (one.exp().unwrap(), "2.71828182845904523536028747135266249775724709369995"),
            (
                one.scaled(1).ln().unwrap().unwrap(),
                "0.69314718055994530941723212145817656807550013436025",
            ),
            (sine, "0.84147098480789650665250232163029899962256306079837"),
            (cosine, "0.54030230586813971740093660744297660373231042061792"),
        ];
        for (value, digits) in known {
            let error = &value - &Ball::from_rational(&exact::parse(digits).unwrap(), 200);
            assert!(error.abs_upper().log2() < -165 && value.is_accurate(190), "{digits}");
        }
    }

    #[test]
    fn coarse_balls_hold_the_values_of_their_members() {
        seeded(300, |rng| {
            let precision = rng.u32(2..400);
            let middle = Dyadic::from_f64(scale(rng.f64() - 0.5, rng.i64(-30..12)));
            let offset = Dyadic::from_f64(scale(rng.f64() - 0.5, -rng.i64(0..500)));
            let member = Ball::exact(&middle + &offset, 1200);
            let ball = Ball::exact(middle, precision).widened(offset.abs_upper());
            let (coarse, fine) = (ball.sin_cos().unwrap(), member.sin_cos().unwrap());
            assert!(coarse[0].may_meet(&fine[0]) && coarse[1].may_meet(&fine[1]));
            assert!(
                (&fine[0] * &fine[0]).plus_product(&fine[1], &fine[1]).may_meet(&Ball::integer(1))
            );
            let power = member.exp().unwrap();
            assert!(ball.exp().unwrap().may_meet(&power) && power.is_accurate(1150));
            assert!(power.ln().unwrap().unwrap().may_meet(&member));
            if let Some(logarithm) = ball.ln().unwrap() {
                assert!(logarithm.may_meet(&member.ln().unwrap().unwrap()));
            }
        });
    }
}
