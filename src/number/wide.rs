//! Complex doubles with an exponent that does not overflow. They carry no error bound, so they
//! serve only for approximations that balls then verify.

use std::ops::{Add, Mul, Sub};

use super::float::{power_of_two, split};
use super::{Dyadic, Magnitude};

/// (re + i·im) · 2^exponent, with the larger part in [1, 2) unless both are zero.
#[derive(Clone, Copy, Debug)]
pub struct WideComplex {
    re: f64,
    im: f64,
    exponent: i64,
}

impl WideComplex {
    /// (re + i·im) · 2^exponent, for finite parts.
    #[inline]
    pub fn new(re: f64, im: f64, exponent: i64) -> Self {
        let largest = if re.abs() > im.abs() { re.abs() } else { im.abs() };
        if largest < f64::MIN_POSITIVE {
            return Self { re: 0.0, im: 0.0, exponent: Magnitude::ZERO.log2() };
        }
        let own = split(largest).1;
        Self { re: re * power_of_two(-own), im: im * power_of_two(-own), exponent: exponent + own }
    }

    /// The nearest to these real and imaginary parts.
    pub fn from_parts([re, im]: &[Dyadic; 2]) -> Self {
        let ((re, re_exponent), (im, im_exponent)) = (re.to_parts(), im.to_parts());
        Self::new(re, 0.0, re_exponent) + Self::new(0.0, im, im_exponent)
    }

    /// The real and imaginary parts.
    pub fn to_parts(self) -> [Dyadic; 2] {
        [self.re, self.im].map(|part| {
            if part == 0.0 { Dyadic::zero() } else { Dyadic::from_f64(part).scaled(self.exponent) }
        })
    }

    /// About log₂ of the absolute value; for zero, far below that of any other value.
    #[inline]
    pub fn log2(self) -> i64 {
        self.exponent
    }

    /// 1/self; zero for zero.
    #[inline]
    pub fn inverse(self) -> Self {
        let norm = self.re * self.re + self.im * self.im;
        if norm == 0.0 { self } else { Self::new(self.re / norm, -self.im / norm, -self.exponent) }
    }
}

impl Add for WideComplex {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let exponent = self.exponent.max(other.exponent);
        let (a, b) =
            (power_of_two(self.exponent - exponent), power_of_two(other.exponent - exponent));
        Self::new(self.re * a + other.re * b, self.im * a + other.im * b, exponent)
    }
}

impl Sub for WideComplex {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(Self { re: -other.re, im: -other.im, ..other })
    }
}

impl Mul for WideComplex {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let (re, im) =
            (self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re);
        Self::new(re, im, self.exponent + other.exponent)
    }
}
