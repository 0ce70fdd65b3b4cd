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

    /// p′/p here, for real coefficients; `None` if p is lost in its rounding errors.
    pub fn logarithmic_derivative(self, coefficients: &[Self]) -> Option<Self> {
        let modulus = (self.re * self.re + self.im * self.im).sqrt();
        // The value, self·p′ and the sum of the terms' sizes share one exponent.
        let ([mut value, mut slope], mut size) = ([[0.0; 2]; 2], 0.0);
        let mut exponent = Magnitude::ZERO.log2();
        for c in coefficients.iter().rev() {
            exponent = (exponent + self.exponent).max(Magnitude::ZERO.log2());
            let top = c.exponent.max(exponent + if size > 1e30 { 64 } else { 0 });
            let (old, term) = (power_of_two(exponent - top), c.re * power_of_two(c.exponent - top));
            let (re, im) = (self.re * old, self.im * old);
            let [a, b] = [slope[0] + value[0], slope[1] + value[1]];
            slope = [a * re - b * im, a * im + b * re];
            value = [value[0] * re - value[1] * im + term, value[0] * im + value[1] * re];
            (size, exponent) = (size * (modulus * old) + term.abs(), top);
        }
        (value[0].abs() + value[1].abs() > size * power_of_two(-50)).then(|| {
            Self::new(slope[0], slope[1], 0) * (Self::new(value[0], value[1], 0) * self).inverse()
        })
    }

    /// The sum of 1/(self − other) over the others that differ from it.
    pub fn repulsion(self, others: &[Self]) -> Self {
        let [mut re, mut im] = [0.0; 2];
        for other in others {
            let factor = power_of_two((other.exponent - self.exponent).min(200));
            let (a, b) = (self.re - other.re * factor, self.im - other.im * factor);
            let weight = 1.0 / (a * a + b * b + 1e-200);
            (re, im) = (re + a * weight, im - b * weight);
        }
        Self::new(re, im, -self.exponent)
    }

    /// The mirror image in the real axis.
    pub fn conjugate(self) -> Self {
        Self { im: -self.im, ..self }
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
