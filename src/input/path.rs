//! The segments of a path, under its transform.
//!
//! An affine map takes a rational Bézier curve to the one with the mapped control points and the
//! same weights, so elliptical arcs are mapped as exactly as lines are.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Signed;

use super::constant::End;
use super::curve::Path;
use super::data::{check_numbers, cleared};
use super::parametric::RationalCurve;
use crate::budget;
use crate::error::Result;
use crate::exact::to_f64;
use crate::parse::{self, Bezier, Ellipse};
use crate::poly::multi;

impl Path {
    /// A move draws nothing, so there may be none.
    pub(crate) fn segments(&self) -> Result<Vec<Bezier>> {
        let mut segments = parse::path(&self.data)?;
        let Some(matrix) = &self.transform else { return Ok(segments) };
        check_numbers(matrix.iter())?;
        let (m, unit) = cleared(&matrix[..])?;
        let bits = m.iter().map(BigInt::bits).fold(unit.bits(), u64::max) as f64;
        multi::check_expansion(segments.len() as f64, 9.0 * bits, 0.0)?;
        let linear = LinearPart::new(&m, &unit);
        for segment in &mut segments {
            for [x, y, w] in &mut segment.controls {
                budget::spend(7 * multi::product_cost(bits, w.bits() as f64) as usize)?;
                [*x, *y] = [0, 1].map(|row| &m[row] * &*x + &m[row + 2] * &*y + &m[row + 4] * &*w);
                *w *= &unit;
            }
            segment.ellipse = segment.ellipse.map(|ellipse| linear.image(ellipse));
        }
        Ok(segments)
    }
}

impl From<&Bezier> for RationalCurve {
    fn from(segment: &Bezier) -> Self {
        let [x, y, w] = segment.polynomials();
        let ends = [0, 1].map(|end| End::Rational(BigRational::from_integer(end.into())));
        Self { coordinates: vec![(x, w.clone()), (y, w)], domain: Some(vec![ends]), angle: None }
    }
}

/// A 2 × 2 matrix as `size` times one whose entries are at most 1, so that nothing overflows.
/// It serves only to write arcs out as path data, in doubles.
struct LinearPart {
    size: f64,
    /// a, b, c and d.
    entries: [f64; 4],
    /// The absolute value of that of `entries`, rounded once.
    determinant: f64,
}

impl LinearPart {
    fn new(m: &[BigInt], unit: &BigInt) -> Self {
        let largest = m[..4].iter().map(Signed::abs).fold(BigInt::from(1), BigInt::max);
        let over = |above, below: &BigInt| to_f64(&BigRational::new_raw(above, below.clone()));
        Self {
            entries: [0, 1, 2, 3].map(|index| over(m[index].clone(), &largest)),
            determinant: over((&m[0] * &m[3] - &m[1] * &m[2]).abs(), &(&largest * &largest)),
            size: over(largest, unit),
        }
    }

    /// The ellipse is the image of the unit circle under a matrix, whose singular values are its
    /// radii. That matrix is the sum of a scaled rotation and a scaled reflection. Their scales add
    /// up to the larger radius, along the direction that bisects their two angles.
    fn image(&self, ellipse: Ellipse) -> Ellipse {
        let radius = ellipse.radii[0].max(ellipse.radii[1]).max(f64::MIN_POSITIVE);
        let [rx, ry] = ellipse.radii.map(|each| each / radius);
        let (sin, cos) = (ellipse.degrees % 360.0).to_radians().sin_cos();
        let [a, b, c, d] = self.entries;
        let (p, q) = (rx * (a * cos + c * sin), rx * (b * cos + d * sin));
        let (r, s) = (ry * (c * cos - a * sin), ry * (d * cos - b * sin));
        let (rotation, reflection) = ([p + s, q - r], [p - s, q + r]);
        let major = (rotation[0].hypot(rotation[1]) + reflection[0].hypot(reflection[1])) / 2.0;
        let minor = if major > 0.0 { self.determinant * rx * ry / major } else { 0.0 };
        let angle = (rotation[1].atan2(rotation[0]) + reflection[1].atan2(reflection[0])) / 2.0;
        let radii = [major, minor].map(|each| (each * radius * self.size).min(f64::MAX));
        Ellipse { radii, degrees: angle.to_degrees(), ..ellipse }
    }
}
