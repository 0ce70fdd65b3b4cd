//! An elliptical arc as one rational quadratic Bézier curve.
//!
//! Let M be the middle of the chord and v half of it. Let n be conjugate to v, as long as v in the
//! ellipse's metric, and on the side of the arc. The centre is M − k·n, where k is positive for a
//! small arc. Up to a change of parameter, the homogeneous control points are then (P₀, 1),
//! (k·M + n, k) and (1 + k²)·(P₁, 1).
//!
//! Two numbers may be irrational: k, and the slope of the axes. They are rounded. The arc still
//! joins its ends exactly.

use std::f64::consts::PI;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::segment::{Control, Ellipse};
use crate::budget;
use crate::error::Result;
use crate::exact::decimal::{Decimal, power_of_ten};
use crate::exact::to_f64;
use crate::number::gcd;

/// An irrational k is rounded to this many places, which scales the radii by under 1 + 2^-64.
const CENTRE_BITS: usize = 64;
const AXIS_UNIT: i64 = 1 << 53;

pub(super) type DecimalPoint = [Decimal; 2];

/// The arguments of an `A` command, but for its end.
pub(super) struct ArcArguments {
    pub radii: [Decimal; 2],
    pub degrees: Decimal,
    pub is_large: bool,
    pub is_counter_clockwise: bool,
}

impl ArcArguments {
    /// The arc between two distinct points. Neither radius may be zero.
    pub fn curve(&self, from: &DecimalPoint, to: &DecimalPoint) -> Result<(Vec<Control>, Ellipse)> {
        let numbers = [from, to, &self.radii];
        let places = numbers.iter().copied().flatten().map(|x| x.places).max().unwrap_or(0);
        let [from, to, [rx, ry]] = numbers.map(|pair| pair.each_ref().map(|x| x.scaled(places)));
        let (rx, ry, unit) = (rx.abs(), ry.abs(), power_of_ten(places));
        budget::poll()?;

        let ([cos, sin], has_exact_axes) =
            if rx == ry { (axis(0, 0), true) } else { self.first_axis() };
        let chord = [&to[0] - &from[0], &to[1] - &from[1]];
        let along = &chord[0] * &cos + &chord[1] * &sin;
        let across = &chord[1] * &cos - &chord[0] * &sin;
        let norm = &cos * &cos + &sin * &sin;
        let (weighted_along, weighted_across) = (&along * &ry * &ry, &across * &rx * &rx);
        // The squared length of v in the ellipse's metric is reach / room.
        let reach = along * &weighted_along + across * &weighted_across;
        let half_scale = norm * &rx * &ry;
        let room = &half_scale * &rx * &ry * 4;

        let ([a, b], has_exact_centre) = square_root(&room - &reach, &reach);
        let a = if self.is_large { -a } else { a };
        let side = if self.is_counter_clockwise { -&b } else { b.clone() };
        // n, times twice `half_scale`, for a clockwise arc.
        let conjugate = [
            -&weighted_along * &sin - &weighted_across * &cos,
            weighted_along * cos - weighted_across * sin,
        ];
        let square: BigInt = &a * &a + &b * &b;
        // This change of parameter brings the weights of the ends near each other.
        let balance = square.sqrt();
        let scale = &half_scale * 2;
        let end = |[x, y]: &[BigInt; 2], weight: BigInt| [x * &weight, y * &weight, &unit * weight];
        let middle = |axis: usize| {
            (&a * (&from[axis] + &to[axis]) * &half_scale + &side * &conjugate[axis]) * &balance
        };
        let controls = [
            end(&from, &balance * &balance * &scale),
            [middle(0), middle(1), &a * &scale * &unit * &balance],
            end(&to, square * &scale),
        ];
        let common = controls.iter().flatten().fold(BigInt::zero(), |common, x| gcd(&common, x));

        // Radii that cannot span the chord grow until they just do.
        let growth = to_f64(&BigRational::new_raw(reach, room)).max(1.0).sqrt();
        let value = |x: BigInt, unit: BigInt| to_f64(&BigRational::new_raw(x, unit));
        let ellipse = Ellipse {
            radii: [rx, ry].map(|radius| (value(radius, unit.clone()) * growth).min(f64::MAX)),
            degrees: value(self.degrees.digits.clone(), power_of_ten(self.degrees.places)),
            is_exact: has_exact_axes && has_exact_centre,
        };
        Ok((controls.iter().map(|row| row.each_ref().map(|x| x / &common)).collect(), ellipse))
    }

    /// A vector along the first axis, and whether it is exact. It is at multiples of 45 degrees.
    fn first_axis(&self) -> ([BigInt; 2], bool) {
        let eighth = power_of_ten(self.degrees.places) * 45;
        let (eighths, rest) = self.degrees.digits.div_mod_floor(&eighth);
        let eighths = u8::try_from(eighths.mod_floor(&4.into())).unwrap_or(0);
        let is_exact = rest.is_zero();
        let angle = to_f64(&BigRational::new_raw(rest, eighth)) * PI / 4.0;
        (axis(eighths, (angle.tan() * AXIS_UNIT as f64) as i64), is_exact)
    }
}

/// The direction (`AXIS_UNIT`, `rise`), turned by eighths of a turn.
fn axis(eighths: u8, rise: i64) -> [BigInt; 2] {
    let start = if rise == 0 { [1, 0] } else { [AXIS_UNIT, rise] };
    (0..eighths).fold(start, |[x, y], _| [x - y, x + y]).map(BigInt::from)
}

/// The square root of a quotient, or zero if that is negative, and whether it is exact.
fn square_root(numerator: BigInt, denominator: &BigInt) -> ([BigInt; 2], bool) {
    if !numerator.is_positive() {
        return ([BigInt::zero(), BigInt::one()], true);
    }
    let product = &numerator * denominator;
    let root = product.sqrt();
    if &root * &root == product {
        let common = gcd(&root, denominator);
        return ([root / &common, denominator / common], true);
    }
    let scaled: BigInt = (numerator << (2 * CENTRE_BITS)) / denominator;
    ([scaled.sqrt(), BigInt::one() << CENTRE_BITS], false)
}
