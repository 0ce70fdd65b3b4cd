//! Bounds on absolute values, with an exponent that does not overflow.

use std::ops::{Add, Div, Mul};

use super::float::{power_of_two, scale, split};

/// Factors that outweigh a few roundings to nearest.
const UP: f64 = 1.0 + 4.0 * f64::EPSILON;
const DOWN: f64 = 1.0 - 4.0 * f64::EPSILON;

/// A non-negative number of about 50 bits. Its operators round up.
// The exponent comes first so that the derived order is the numerical one.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Magnitude {
    exponent: i64,
    /// In [1, 2), or zero with the least exponent.
    mantissa: f64,
}

impl Magnitude {
    /// Zero.
    pub const ZERO: Self = Self { exponent: i64::MIN / 8, mantissa: 0.0 };

    /// Exactly value · 2^exponent, for a value that is zero or positive and normal.
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Self {
        if value == 0.0 {
            return Self::ZERO;
        }
        let (mantissa, own) = split(value);
        Self { exponent: exponent + own, mantissa }
    }

    /// Exactly 2^exponent.
    #[inline]
    pub fn power_of_two(exponent: i64) -> Self {
        Self { exponent, mantissa: 1.0 }
    }

    /// Whether this is zero.
    #[inline]
    pub fn is_zero(self) -> bool {
        self.mantissa == 0.0
    }

    /// The floor of the base-2 logarithm; for zero, far below that of any other value.
    #[inline]
    pub fn log2(self) -> i64 {
        self.exponent
    }

    /// The value divided by 2^[`log2`](Self::log2).
    #[inline]
    pub fn mantissa(self) -> f64 {
        self.mantissa
    }

    /// Exactly self · 2^exponent.
    #[inline]
    pub fn scaled(self, exponent: i64) -> Self {
        if self.is_zero() { self } else { Self { exponent: self.exponent + exponent, ..self } }
    }

    /// The larger of the two.
    #[inline]
    pub fn max(self, other: Self) -> Self {
        if self < other { other } else { self }
    }

    /// A lower bound on max(self − other, 0).
    pub fn minus(self, other: Self) -> Self {
        if self <= other {
            return Self::ZERO;
        }
        let taken = other.mantissa * power_of_two(other.exponent - self.exponent);
        Self::new((self.mantissa - taken) * DOWN, self.exponent)
    }

    /// An upper bound on √(self² + other²).
    pub fn hypot(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let [a, b] = [self, other].map(|m| m.mantissa * power_of_two(m.exponent - exponent));
        Self::new((a * a + b * b).sqrt() * UP, exponent)
    }

    /// An upper bound as a double; it may be infinite.
    pub fn to_f64(self) -> f64 {
        if self.is_zero() { 0.0 } else { scale(self.mantissa, self.exponent.max(-1022)) }
    }
}

impl Add for Magnitude {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let (large, small) =
            if self.exponent < other.exponent { (other, self) } else { (self, other) };
        let added = small.mantissa * power_of_two(small.exponent - large.exponent);
        Self::new((large.mantissa + added) * UP, large.exponent)
    }
}

impl Mul for Magnitude {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa * UP, self.exponent + other.exponent)
    }
}

impl Div for Magnitude {
    type Output = Self;

    /// The divisor must not be zero.
    #[inline]
    fn div(self, other: Self) -> Self {
        assert!(!other.is_zero(), "a bound is divided by zero");
        Self::new(self.mantissa / other.mantissa * UP, self.exponent - other.exponent)
    }
}

#[cfg(test)]
mod tests {
    use fastrand::Rng;

    use super::*;
    use crate::number::Dyadic;
    use crate::testing::seeded;

    fn exact(bound: Magnitude) -> Dyadic {
        if bound.is_zero() {
            return Dyadic::zero();
        }
        Dyadic::from_f64(bound.mantissa).scaled(bound.exponent)
    }

    /// Not zero. Two of them may nearly cancel, overlap in part, or be too far apart for doubles.
    fn random(rng: &mut Rng) -> Magnitude {
        let mantissas = [1.0, 1.0 + f64::EPSILON, 2.0 - f64::EPSILON, 1.0 + rng.f64()];
        let reach = [0, 2, 60, 3000][rng.usize(..4)];
        Magnitude::new(mantissas[rng.usize(..6).min(3)], rng.i64(-reach..=reach))
    }

    /// `law` gives two exact values. The first must be at most the second, and close to it.
    fn assert_tight(law: impl Fn([Magnitude; 2], [Dyadic; 2]) -> [Dyadic; 2]) {
        seeded(2000, |rng| {
            let pair = [random(rng), if rng.u8(..20) == 0 { Magnitude::ZERO } else { random(rng) }];
            let [low, high] = law(pair, pair.map(exact));
            assert!(low <= high && &high - &low <= high.scaled(-47), "{pair:?}");
        });
    }

    #[test]
    fn sums_round_up() {
        assert_tight(|[a, b], [x, y]| [&x + &y, exact(a + b)]);
    }

    #[test]
    fn products_round_up() {
        assert_tight(|[a, b], [x, y]| [&x * &y, exact(a * b)]);
    }

    #[test]
    fn quotients_round_up() {
        assert_tight(|[a, b], [x, y]| [y, &exact(b / a) * &x]);
    }

    #[test]
    fn hypotenuses_round_up() {
        let square = |value: Dyadic| &value * &value;
        assert_tight(|[a, b], [x, y]| [&square(x) + &square(y), square(exact(a.hypot(b)))]);
    }

    #[test]
    fn differences_round_down() {
        assert_tight(|[a, b], [x, y]| [exact(a.minus(b)), (&x - &y).max(Dyadic::zero())]);
    }

    #[test]
    fn the_order_is_numerical_and_doubles_bound_from_above() {
        seeded(2000, |rng| {
            let [a, b] = [random(rng), random(rng)];
            assert_eq!(a.partial_cmp(&b), exact(a).partial_cmp(&exact(b)));
            assert!(Magnitude::ZERO < a);
            match a.to_f64() {
                f64::INFINITY => assert!(a.log2() > 1023),
                double => assert!(exact(a) <= Dyadic::from_f64(double), "{a:?}"),
            }
        });
    }

    #[test]
    #[should_panic = "divided by zero"]
    fn a_division_by_zero_gives_no_bound() {
        let _ = Magnitude::power_of_two(0) / Magnitude::ZERO;
    }
}
