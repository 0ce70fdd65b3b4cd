//! Interval arithmetic in doubles, rounded outward.

use std::ops::{Add, Div, Mul, Neg, Sub};

use super::lanes::LanePair;

/// A closed interval of reals. An infinite end means that it is unbounded there; no end is NaN.
///
/// Wasm has no rounding modes, so each result is rounded to nearest and then moved outward.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    low: f64,
    high: f64,
}

/// At least one unit in the last place of `value`.
#[inline]
fn step(value: f64) -> f64 {
    value.abs() * f64::EPSILON + f64::MIN_POSITIVE
}

impl Interval {
    /// Every real.
    pub const WHOLE: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    /// Zero alone.
    pub const ZERO: Self = Self::about_zero(0.0);

    /// The reals whose absolute value is at most `reach`, which is not negative.
    pub const fn about_zero(reach: f64) -> Self {
        Self { low: 0.0 - reach, high: reach }
    }

    /// The interval between two ends; every real if they are out of order or NaN.
    #[inline]
    pub fn new(low: f64, high: f64) -> Self {
        if low <= high { Self { low, high } } else { Self::WHOLE }
    }

    /// One finite number.
    #[inline]
    pub fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    #[inline]
    fn outward(low: f64, high: f64) -> Self {
        let moved = Self { low: low - step(low), high: high + step(high) };
        if moved.low <= moved.high { moved } else { Self::overflowed(low, high) }
    }

    /// An end that overflowed inward is beyond half the greatest double, and keeps its sign.
    #[cold]
    fn overflowed(low: f64, high: f64) -> Self {
        match (low, high) {
            (f64::INFINITY, f64::INFINITY) => Self { low: f64::MAX / 2.0, high },
            (f64::NEG_INFINITY, f64::NEG_INFINITY) => Self { low, high: f64::MIN / 2.0 },
            _ => Self::WHOLE,
        }
    }

    /// The lower end.
    #[inline]
    pub fn low(self) -> f64 {
        self.low
    }

    /// The upper end.
    #[inline]
    pub fn high(self) -> f64 {
        self.high
    }

    /// A finite member near the centre.
    #[inline]
    pub fn middle(self) -> f64 {
        let centre = 0.5 * larger(self.low, f64::MIN) + 0.5 * smaller(self.high, f64::MAX);
        smaller(larger(centre, self.low), self.high)
    }

    /// The width, rounded to nearest.
    #[inline]
    pub fn width(self) -> f64 {
        self.high - self.low
    }

    /// The greatest absolute value of a member.
    #[inline]
    pub fn abs_upper(self) -> f64 {
        larger(-self.low, self.high)
    }

    /// Whether `value` is a member.
    #[inline]
    pub fn contains(self, value: f64) -> bool {
        self.low <= value && value <= self.high
    }

    /// The sign that all members share, if it is not zero.
    #[inline]
    pub fn sign(self) -> Option<i8> {
        (!self.contains(0.0)).then_some(if self.low > 0.0 { 1 } else { -1 })
    }

    /// The least interval that holds both.
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self { low: smaller(self.low, other.low), high: larger(self.high, other.high) }
    }

    /// With its lower end at most `low`, and its upper end at least `high`.
    #[inline]
    pub(super) fn including(self, low: f64, high: f64) -> Self {
        let ends = LanePair::new([-self.low, self.high]).max(LanePair::new([-low, high])).values();
        Self { low: -ends[0], high: ends[1] }
    }

    /// The common members, if there are any.
    #[inline]
    pub fn intersection(self, other: Self) -> Option<Self> {
        let (low, high) = (larger(self.low, other.low), smaller(self.high, other.high));
        (low <= high).then_some(Self { low, high })
    }

    /// Encloses the values on `x` of a polynomial, constant term first, by Horner's rule.
    pub fn horner(coefficients: &[Self], x: Self) -> Self {
        let terms = coefficients.iter().rev().copied();
        terms.reduce(|value, c| value * x + c).unwrap_or(Self::point(0.0))
    }

    /// The squares of the members: narrower than `self * self` around zero.
    #[inline]
    pub fn square(self) -> Self {
        let (least, most) = (larger(0.0, larger(self.low, -self.high)), self.abs_upper());
        let square = Self::outward(least * least, most * most);
        Self { low: larger(square.low, 0.0), ..square }
    }

    /// Encloses the square roots of the members that are not negative.
    pub fn sqrt(self) -> Self {
        let root = Self::outward(larger(self.low, 0.0).sqrt(), larger(self.high, 0.0).sqrt());
        Self { low: larger(root.low, 0.0), ..root }
    }

    /// Encloses four rounded products or quotients of ends.
    #[inline]
    fn of_corners(first: LanePair, second: LanePair) -> Self {
        let [a, b] = (first + second).values();
        if (a + b).is_nan() {
            return Self::of_infinite_corners([first.values(), second.values()]);
        }
        let ([a, b], [c, d]) = (first.min(second).values(), first.max(second).values());
        let [low, _] = LanePair::new([a, b]).min(LanePair::new([b, a])).values();
        let [high, _] = LanePair::new([c, d]).max(LanePair::new([d, c])).values();
        Self::outward(low, high)
    }

    /// An infinite end is no member, so 0·∞ stands for 0. So may ∞/∞, whose neighbours are 0 and ∞.
    #[cold]
    fn of_infinite_corners([[a, b], [c, d]]: [[f64; 2]; 2]) -> Self {
        let [a, b, c, d] = [a, b, c, d].map(|corner| if corner.is_nan() { 0.0 } else { corner });
        Self::outward(smaller(smaller(a, b), smaller(c, d)), larger(larger(a, b), larger(c, d)))
    }
}

// `f64::min` and `f64::max` are library calls in wasm.
#[inline]
fn smaller(a: f64, b: f64) -> f64 {
    if a < b { a } else { b }
}

#[inline]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

impl Add for Interval {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::outward(self.low + other.low, self.high + other.high)
    }
}

impl Sub for Interval {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::outward(self.low - other.high, self.high - other.low)
    }
}

impl Mul for Interval {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let ends = LanePair::new([other.low, other.high]);
        Self::of_corners(ends * self.low.into(), ends * self.high.into())
    }
}

impl Div for Interval {
    type Output = Self;

    /// Every real, if the divisor holds zero.
    #[inline]
    fn div(self, other: Self) -> Self {
        if other.contains(0.0) {
            return Self::WHOLE;
        }
        let [first, second] =
            [self.low, self.high].map(|end| LanePair::new([end / other.low, end / other.high]));
        Self::of_corners(first, second)
    }
}

impl Neg for Interval {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{Dyadic, scale};
    use crate::testing::seeded;

    fn holds(interval: Interval, truth: &Dyadic) -> bool {
        (interval.low == f64::NEG_INFINITY || Dyadic::from_f64(interval.low) <= *truth)
            && (interval.high == f64::INFINITY || *truth <= Dyadic::from_f64(interval.high))
    }

    #[test]
    fn an_overflow_is_an_infinite_end() {
        let (huge, unit) = (Interval::point(1e300), Interval::new(0.0, 1.0));
        for positive in [huge * huge, huge.square(), huge / Interval::point(1e-300)] {
            assert!(positive.low > 1e307 && positive.high == f64::INFINITY);
            assert!((-positive - positive).high < -1e307);
            assert!((positive * unit).low > -1e-300 && (positive / positive).contains(1.0));
        }
    }

    #[test]
    fn results_hold_the_true_values_through_overflow_and_underflow() {
        seeded(5000, |rng| {
            let range = [4, 1023][rng.usize(..2)];
            let [a, b] = [(); 2].map(|()| scale(rng.f64() - 0.5, rng.i64(-range - 40..range)));
            let ([p, q], [x, y]) = ([a, b].map(Interval::point), [a, b].map(Dyadic::from_f64));
            assert!(
                holds(p + q, &(&x + &y)) && holds(p - q, &(&x - &y)) && holds(p * q, &(&x * &y))
            );
            assert!(holds(p / q * q, &x) && holds(p.hull(q).square().sqrt(), &x.abs()));
        });
    }
}
