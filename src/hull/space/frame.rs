//! Affine coordinates in which a hull is about as wide as 1 in every direction.
//!
//! Errors that are small in them are small beside the hull, however thin, large or remote it is.

use num_bigint::BigInt;

use super::curve::SpaceCurve;
use super::vector::{Vector, cross, direction, dot, minus};
use crate::error::Result;
use crate::number::{Ball, Dyadic, precisions, scale};
use crate::poly::IntPoly;

type Exact = [Dyadic; 3];

/// A point is resolved once its error is this many bits below the least width of the frame.
const RESOLVED_BITS: i64 = 48;

/// A simplex on the curve. Each vertex is about as far as can be from the flat of those before it.
pub struct AffineFrame {
    origin: Exact,
    axes: [Exact; 3],
    /// The rows of the inverse of the axes, times `determinant`.
    duals: [Exact; 3],
    determinant: Dyadic,
}

impl AffineFrame {
    /// For curves whose points span a flat of this dimension, at least 1.
    pub fn new(curves: &[SpaceCurve], dimension: usize) -> Result<Self> {
        let units = [0, 1, 2].map(|axis| [0, 1, 2].map(|i| Dyadic::from(i64::from(i == axis))));
        precisions(96, |bits| {
            let mut simplex = vec![extremes(curves, &units[..1], bits)?.swap_remove(0)];
            let origin = middle(&simplex[0]);
            let mut axes: Vec<Exact> = Vec::new();
            while axes.len() < 3 {
                let normals = match &axes[..] {
                    [] => units.to_vec(),
                    [axis] => units.iter().map(|unit| cross::<Dyadic>(axis, unit)).collect(),
                    _ => vec![cross::<Dyadic>(&axes[0], &axes[1])],
                };
                if axes.len() < dimension {
                    let offset = |point: &Vector| minus::<Dyadic>(&middle(point), &origin);
                    let reach = |point: &Vector| {
                        normals.iter().map(|n| dot::<Dyadic>(n, &offset(point)).abs()).max()
                    };
                    simplex.extend(extremes(curves, &normals, bits)?.into_iter().max_by_key(reach));
                    axes.push(offset(&simplex[simplex.len() - 1]));
                } else if let Some(normal) = normals.iter().max_by_key(|normal| size(normal)) {
                    axes.push(normal.each_ref().map(|c| c.scaled(size(&axes[0]) - size(normal))));
                }
            }
            let axes = [0, 1, 2].map(|index| axes[index].clone());
            let duals = [0, 1, 2].map(|i| cross::<Dyadic>(&axes[(i + 1) % 3], &axes[(i + 2) % 3]));
            let frame =
                Self { determinant: dot::<Dyadic>(&axes[0], &duals[0]), origin, axes, duals };
            let is_sound =
                !frame.determinant.is_zero() && simplex.iter().all(|p| frame.resolves(p));
            Ok(is_sound.then_some(frame))
        })
    }

    /// Whether an enclosure is narrow beside the hull.
    pub fn resolves(&self, point: &Vector) -> bool {
        let width = self.volume_exponent() - self.area_exponent();
        point.iter().all(|c| c.radius().log2() < width - RESOLVED_BITS)
    }

    /// About log₂ of the hull's volume.
    pub fn volume_exponent(&self) -> i64 {
        self.determinant.log2()
    }

    /// About log₂ of its area.
    pub fn area_exponent(&self) -> i64 {
        self.duals.iter().map(size).max().unwrap_or(0)
    }

    /// A solid hull holds the points whose coordinates are all within 2^this of the centre's. The
    /// centre is a quarter of the simplex's height from each face, and the rest is rounding.
    pub fn inner_exponent(&self) -> i64 {
        self.volume_exponent() - self.area_exponent() - 8
    }

    /// The centre of the simplex, which is well inside a hull that is not flat.
    pub fn centre(&self) -> Exact {
        let add = |sum: Dyadic, axis: &Dyadic| &sum + &axis.scaled(-2);
        [0, 1, 2].map(|i| self.axes.iter().map(|axis| &axis[i]).fold(self.origin[i].clone(), add))
    }

    /// The unit normal of the first two axes. A component that is within their error is zero.
    pub fn normal(&self) -> [f64; 3] {
        let (normal, top) = (&self.duals[2], size(&self.duals[2]));
        let is_noise = |c: &Dyadic| c.log2() < top - RESOLVED_BITS;
        direction(
            normal.each_ref().map(|c| if is_noise(c) { 0.0 } else { c.scaled(-top).to_f64() }),
        )
    }

    /// The coordinates of the point (x/w, y/w, z/w), where w is not zero.
    pub fn locate(&self, [x, y, z, w]: [&Dyadic; 4]) -> [f64; 3] {
        let offset = [(x, 0), (y, 1), (z, 2)].map(|(c, axis)| c - &(&self.origin[axis] * w));
        let divisor = &self.determinant * w;
        self.duals.each_ref().map(|dual| ratio(&dot::<Dyadic>(dual, &offset), &divisor))
    }

    /// The homogeneous coordinates of a curve.
    pub fn forms(&self, curve: &SpaceCurve) -> [IntPoly; 4] {
        let mut matrix = Vec::new();
        for dual in &self.duals {
            matrix.extend_from_slice(dual);
            matrix.push(-&dot::<Dyadic>(dual, &self.origin));
        }
        matrix.resize(15, Dyadic::zero());
        matrix.push(self.determinant.clone());
        let matrix = integers(&matrix);
        [0, 4, 8, 12].map(|row| curve.section(&IntPoly::new(matrix[row..row + 4].to_vec())))
    }

    /// Encloses a normal in space of the planes that have this one in the frame.
    pub fn normal_in_space(&self, normal: &Vector) -> Vector {
        let column = |axis: usize| self.duals.each_ref().map(|dual| dual[axis].clone());
        [0, 1, 2].map(|axis| dot::<Ball>(normal, &column(axis).map(|c| Ball::exact(c, 0))))
    }

    /// The length in space of a vector with these coordinates.
    pub fn length(&self, vector: [f64; 3]) -> f64 {
        let exponent = self.axes.iter().map(size).max().unwrap_or(0);
        let part = |i: usize| self.axes.each_ref().map(|axis| axis[i].scaled(-exponent).to_f64());
        let image = [0, 1, 2].map(|i| dot::<f64>(&part(i), &vector));
        scale(dot::<f64>(&image, &image).sqrt(), exponent).min(f64::MAX)
    }
}

/// Encloses points of the curve, among which are the extremes in each direction.
fn extremes(curves: &[SpaceCurve], directions: &[Exact], bits: u32) -> Result<Vec<Vector>> {
    let mut points = Vec::new();
    for (direction, curve) in
        directions.iter().flat_map(|way| curves.iter().map(move |curve| (way, curve)))
    {
        let height = curve.bounded.height(&direction.each_ref().map(Dyadic::to_rational))?;
        for parameter in curve.bounded.critical_parameters(&height)? {
            points.push(curve.point(&parameter, bits)?);
        }
    }
    Ok(points)
}

fn middle(point: &Vector) -> Exact {
    point.each_ref().map(|c| c.middle().clone())
}

/// About log₂ of the length.
fn size(vector: &Exact) -> i64 {
    vector.iter().map(Dyadic::log2).max().unwrap_or(0)
}

/// The values times one power of two.
pub fn integers(values: &[Dyadic]) -> Vec<BigInt> {
    let exponents = values.iter().filter(|c| !c.is_zero()).map(|c| c.to_odd_parts().1);
    let unit = exponents.min().unwrap_or(0);
    values.iter().map(|c| c.scaled(-unit).to_rational().to_integer()).collect()
}

/// The quotient to a few units in the last place, saturating at `f64::MAX`.
pub fn ratio(dividend: &Dyadic, divisor: &Dyadic) -> f64 {
    if dividend.is_zero() {
        return 0.0;
    }
    let [(above, high), (below, low)] = [dividend, divisor].map(Dyadic::to_parts);
    scale(above / below, high - low).clamp(-f64::MAX, f64::MAX)
}
