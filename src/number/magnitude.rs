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
        debug_assert!(!other.is_zero());
        Self::new(self.mantissa / other.mantissa * UP, self.exponent - other.exponent)
    }
}
