//! Real roots in doubles. Floating point proposes them, and changes of sign in interval arithmetic
//! prove them. Every failure is left to exact arithmetic.

use num_bigint::BigInt;
use smallvec::SmallVec;

use super::number::enclose_scaled;
use crate::number::Interval;
use crate::poly::{IntPoly, root_between, value_and_slope};

/// Coefficients, constant term first, or roots. Low degrees need no allocation.
pub type Short<T> = SmallVec<[T; 8]>;

/// The length of the longest coefficient.
pub fn largest_bits(polynomials: &[IntPoly]) -> u64 {
    polynomials.iter().flat_map(IntPoly::coefficients).map(BigInt::bits).max().unwrap_or(0)
}

/// The coefficients of some polynomials, divided by 2^[`largest_bits`] so that none overflows.
pub fn enclose_all(polynomials: &[IntPoly]) -> Vec<Vec<Interval>> {
    let shift = largest_bits(polynomials);
    let row = |p: &IntPoly| p.coefficients().iter().map(|c| enclose_scaled(c, shift)).collect();
    polynomials.iter().map(row).collect()
}

pub fn middles(coefficients: &[Interval]) -> Short<f64> {
    coefficients.iter().map(|c| 0.5 * (c.low() + c.high())).collect()
}

/// Encloses the value and the derivative.
pub fn enclose_with_slope(coefficients: &[Interval], x: Interval) -> [Interval; 2] {
    let zero = Interval::point(0.0);
    let Some((&last, rest)) = coefficients.split_last() else { return [zero; 2] };
    rest.iter().rev().fold([last, zero], |[value, slope], &c| [value * x + c, slope * x + value])
}

/// What seem to be the simple real roots, from the lowest. Those of the derivative separate them.
pub fn real_roots(coefficients: &[f64]) -> Short<f64> {
    let mut roots = Short::new();
    match *coefficients {
        [] | [_] => {}
        [c, b] => roots.push(-c / b),
        [c, b, a] => {
            let q = -0.5 * (b + (b * b - 4.0 * a * c).sqrt().copysign(b));
            let pair = [q / a, c / q];
            roots.extend(if pair[0] < pair[1] { pair } else { [pair[1], pair[0]] });
        }
        [ref rest @ .., leading] => {
            let powers = coefficients.iter().enumerate().skip(1);
            let slope: Short<_> = powers.map(|(power, c)| power as f64 * c).collect();
            // Cauchy's bound.
            let bound = 1.0 + rest.iter().map(|c| (c / leading).abs()).sum::<f64>();
            let mut low = -bound;
            for high in real_roots(&slope).into_iter().chain([bound]) {
                // Beyond the last turn, a root is mostly much nearer than the bound.
                let guess = if low == -bound { high - 0.5 * high.abs() } else { f64::NAN };
                let guess = if high == bound { low + 0.5 * low.abs() } else { guess };
                roots.extend(root_between(coefficients, [low, high], guess));
                low = high;
            }
        }
    }
    roots.retain(|root| root.is_finite());
    roots
}

/// A narrow interval round `guess`, in which each of the enclosed polynomials changes sign.
pub fn enclose_root(coefficients: &[Interval], guess: f64) -> Option<Interval> {
    let value = |x| Interval::horner(coefficients, Interval::point(x));
    let slope = value_and_slope(&middles(coefficients), guess)[1];
    let reach = 4.0 * (value(guess).abs_upper() / slope.abs() + f64::EPSILON * guess.abs());
    let ends = [guess - reach, guess + reach];
    let is_proved = reach.is_finite() && value(ends[0]).sign()? != value(ends[1]).sign()?;
    is_proved.then(|| Interval::new(ends[0], ends[1]))
}
