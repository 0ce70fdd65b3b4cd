//! Elementary functions of intervals of doubles.
//!
//! No library function is trusted. The argument is reduced, and a Taylor polynomial is summed in
//! doubles, with a bound on its error that is known beforehand.

use std::f64::consts::{FRAC_2_PI, LOG2_E, SQRT_2};

use super::float::{scale, split};
use super::{Interval, LanePair};

/// A constant as a head of at most 33 bits, and the double nearest to the rest.
struct Period {
    head: f64,
    tail: f64,
}

const LN_2: Period = Period { head: 0.6931471803691238, tail: 1.9082149292705877e-10 };
const QUARTER_TURN: Period = Period { head: 1.5707963267341256, tail: 6.077100506506192e-11 };

/// Up to here, a whole multiple of a head is exact.
pub(super) const MAX_REDUCIBLE: f64 = (1 << 20) as f64;

/// The doubles nearest to 1/k!. The factorials themselves are exact.
const INVERSE_FACTORIALS: [f64; 19] = {
    let (mut table, mut factorial, mut k) = ([1.0; 19], 1.0, 1);
    while k < table.len() {
        factorial *= k as f64;
        table[k] = 1.0 / factorial;
        k += 1;
    }
    table
};

impl Period {
    /// `count` times the constant, added to `value`.
    fn added_to(&self, value: Interval, count: f64) -> Interval {
        if count == 0.0 {
            return value;
        }
        value + Interval::point(count * self.head) + Interval::point(count) * around(self.tail)
    }
}

/// Holds every real that rounds to `value`.
fn around(value: f64) -> Interval {
    Interval::new(value.next_down(), value.next_up())
}

/// Encloses a function from the `sum` of its series at one point, and a bound on its `drift` from there.
///
/// In each series here the first term is 1 and the others add up to under 0.42, each under half of
/// the one before. With u = ε/2, Horner's rule then errs by under 1.42u in its last sum, and by under
/// 2.6u in all else, rounded coefficients included. The sum exceeds 0.7, the remainder is under u/10,
/// and a last product adds u of the result. So the relative error is under 8u.
#[inline]
fn enclosing(sum: f64, drift: f64) -> Interval {
    // The extra parts cover the rounding of these two lines.
    let error = 5.0 * f64::EPSILON * sum.abs() + 1.01 * drift + f64::MIN_POSITIVE;
    Interval::new(sum - error, sum + error)
}

fn unit() -> Interval {
    Interval::new(-1.0, 1.0)
}

impl Interval {
    /// Encloses the exponentials of the members.
    pub fn exp(self) -> Self {
        self.increasing(exp)
    }

    /// Encloses the logarithms of the positive members.
    pub fn ln(self) -> Self {
        self.increasing(ln)
    }

    /// Encloses the sines and the cosines of the members.
    pub fn sin_cos(self) -> [Self; 2] {
        if self.width() > 7.0 || self.abs_upper() > MAX_REDUCIBLE {
            return [unit(); 2];
        }
        let clamped = |value: Self| value.intersection(unit()).unwrap_or(unit());
        if self.width() < 1e-9 {
            let [sine, cosine] = sin_cos(self);
            return [clamped(sine), clamped(cosine)];
        }
        let (first, last) = (sin_cos(Self::point(self.low())), sin_cos(Self::point(self.high())));
        let [sine, cosine] = [first[0].hull(last[0]), first[1].hull(last[1])];
        // Both functions are monotone between whole quarter turns. Bit k says whether the argument
        // passes a turn that is k modulo 4. Branches on that would be hard to predict.
        let turns = self * around(FRAC_2_PI);
        let (from, to) = (turns.low().ceil() as i32, turns.high().floor() as i32);
        let passed = ((1 << (to + 1 - from)) - 1) << (from & 3);
        let peak = |turn: i32| f64::from((passed >> turn | passed >> (turn + 4)) & 1) * 2.0 - 1.0;
        let widened = |value: Self, top: i32| value.including(-peak((top + 2) & 3), peak(top));
        [clamped(widened(sine, 1)), clamped(widened(cosine, 0))]
    }

    /// Encloses the powers of the members: narrower than a product around zero.
    pub fn pow(self, exponent: u32) -> Self {
        match exponent {
            0 => Self::point(1.0),
            1 => self,
            _ if exponent.is_multiple_of(2) => self.pow(exponent / 2).square(),
            _ if self.sign().is_some() => self.pow(exponent - 1) * self,
            _ => self.increasing(|end| Self::point(end).pow(exponent - 1) * Self::point(end)),
        }
    }

    /// The image under an increasing function, from enclosures of its values.
    fn increasing(self, function: impl Fn(f64) -> Self) -> Self {
        let first = function(self.low());
        let last = if self.low() == self.high() { first } else { function(self.high()) };
        Self::new(first.low(), last.high())
    }
}

fn exp(x: f64) -> Interval {
    const DEGREE: usize = 14;
    // e^700 is over 10^304, so results in between neither overflow nor underflow.
    if x.abs() > 700.0 {
        let (low, high) = if x < 0.0 { (0.0, 1e-300) } else { (1e300, f64::INFINITY) };
        return Interval::new(low, high);
    }
    let doublings = (x * LOG2_E + 0.5).floor();
    let rest = LN_2.added_to(Interval::point(x), -doublings);
    // |rest| < 0.35.
    let middle = rest.middle();
    let sum = INVERSE_FACTORIALS[..=DEGREE].iter().rev().fold(0.0, |sum, term| sum * middle + term);
    let sum = enclosing(sum, 2.0 * rest.width());
    Interval::new(scale(sum.low(), doublings as i64), scale(sum.high(), doublings as i64))
}

fn ln(x: f64) -> Interval {
    const TERMS: u32 = 11;
    if x < f64::MIN_POSITIVE {
        return Interval::new(f64::NEG_INFINITY, -708.0);
    }
    if x == f64::INFINITY {
        return Interval::new(709.0, x);
    }
    let (mantissa, exponent) = match split(x) {
        (mantissa, exponent) if mantissa > SQRT_2 => (mantissa / 2.0, exponent + 1),
        parts => parts,
    };
    let (mantissa, one) = (Interval::point(mantissa), Interval::point(1.0));
    // ln m = 2s·(1 + s²/3 + s⁴/5 + …), and s² < 0.03.
    let s = (mantissa - one) / (mantissa + one);
    let middle = s.middle();
    let sum =
        (0..TERMS).rev().fold(0.0, |sum, k| sum * (middle * middle) + 1.0 / f64::from(2 * k + 1));
    LN_2.added_to(enclosing(2.0 * middle * sum, 3.0 * s.width()), exponent as f64)
}

/// For a narrow argument of at most [`MAX_REDUCIBLE`].
#[inline(always)]
fn sin_cos(x: Interval) -> [Interval; 2] {
    let turns = (x.low() * FRAC_2_PI + 0.5).floor();
    // The product with the head is exact, and |middle| < 0.79.
    let tail = turns * QUARTER_TURN.tail;
    let middle = x.low() - turns * QUARTER_TURN.head - tail;
    let drift = x.width() + 2.0 * f64::EPSILON * (middle.abs() + tail.abs());
    let (step, mut sums) = (LanePair::from(-middle * middle), LanePair::from(0.0));
    for k in (0..9).rev() {
        let terms = [INVERSE_FACTORIALS[2 * k + 1], INVERSE_FACTORIALS[2 * k]];
        sums = sums * step + LanePair::new(terms);
    }
    let [odd, cosine] = sums.values();
    let sine = middle * odd;
    let turned = |more: i32| [sine, cosine, -sine, -cosine][((turns as i32 + more) & 3) as usize];
    [enclosing(turned(0), drift), enclosing(turned(1), drift)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{Ball, Dyadic};
    use crate::testing::seeded;

    fn precise(value: f64) -> Ball {
        Ball::exact(Dyadic::from_f64(value), 200)
    }

    fn holds(interval: Interval, truth: &Ball) -> bool {
        (interval.low().is_infinite() || Dyadic::from_f64(interval.low()) <= truth.high())
            && (interval.high().is_infinite() || truth.low() <= Dyadic::from_f64(interval.high()))
    }

    #[test]
    fn periods_are_right_and_their_heads_are_short() {
        let truths = [precise(2.0).ln().unwrap().unwrap(), Ball::pi(200).unwrap().scaled(-1)];
        for (period, truth) in [LN_2, QUARTER_TURN].iter().zip(&truths) {
            assert!(holds(around(period.tail), &(truth - &precise(period.head))));
            assert_eq!(scale(period.head, 32).fract(), 0.0);
        }
        assert!(holds(around(FRAC_2_PI), &truths[1].inverse().unwrap()));
    }

    #[test]
    fn enclosures_hold_high_precision_values() {
        seeded(1500, |rng| {
            let x = scale(rng.f64() - 0.5, [rng.i64(-3..6), rng.i64(-70..23)][rng.usize(..2)]);
            let mut reach = || [0.0, scale(rng.f64(), rng.i64(-50..3))][rng.usize(..2)];
            let (interval, point) = (Interval::new(x - reach(), x + reach()), precise(x));
            let ([sine, cosine], truths) = (interval.sin_cos(), point.sin_cos().unwrap());
            assert!(holds(sine, &truths[0]) && holds(cosine, &truths[1]));
            assert!(x.abs() > 2000.0 || holds(interval.exp(), &point.exp().unwrap()));
            assert!(point.ln().unwrap().is_none_or(|truth| holds(interval.ln(), &truth)));
            let exponent = rng.u32(0..20);
            assert!(holds(interval.pow(exponent), &point.pow(exponent)));
        });
    }

    #[test]
    fn values_at_points_are_narrow() {
        for x in [1e-9, 0.3, 1.5, 77.7, 650.0].map(Interval::point) {
            for value in [x.exp(), x.ln(), x.sin_cos()[0], x.sin_cos()[1]] {
                assert!(value.width() < 1e-14 * value.abs_upper(), "{x:?} gives {value:?}");
            }
        }
    }
}
