//! The areas of the faces and the volume, by quadrature over the exact boundary.
//!
//! A patch is developable, so with a and b the ends of its ruling its area is half the integral of
//! |da × (b − a)| + |db × (b − a)|. Each term is an integral along one of its two borders, in that
//! border's own parameter. The volume adds up the cones over the faces from a point inside.

use super::bezier::BezierSpan;
use super::bisecant::Bisecant;
use super::curve::SpaceCurve;
use super::frame::AffineFrame;
use super::shape::{ExactFace, HullShape};
use super::supporting_cone::{BitangentPoint, branches};
use super::vector::{Vector, cross, dot, minus, normal};
use crate::budget;
use crate::error::Result;
use crate::hull::quadrature::integrate;
use crate::number::{Ball, precisions, scale};
use crate::parametric::ExactParameter;

/// What the quadrature aims at. Its estimate of the error is a pessimistic one.
const TOLERANCE: f64 = 1e-8;
/// An error that does not count, in units in which the totals are about 1. Beside a sliver of a
/// face, doubles may be unable to reach a relative accuracy.
const NEGLIGIBLE: f64 = 1e-16;
/// The relative accuracy of each value of an integrand.
const ACCURATE_BITS: u32 = 36;

#[derive(Default)]
pub struct SpaceMeasures {
    pub volume: f64,
    /// For each face.
    pub areas: Vec<f64>,
    /// The outward unit normal of each face that is a polygon.
    pub normals: Vec<Option<[f64; 3]>>,
}

/// Measures a hull that is not flat, in units that the frame suggests.
pub struct BoundaryIntegrator<'a> {
    pub curve: &'a SpaceCurve,
    pub bisecant: &'a Bisecant,
    pub frame: &'a AffineFrame,
    pub shape: &'a HullShape,
}

impl BoundaryIntegrator<'_> {
    pub fn measures(&self) -> Result<SpaceMeasures> {
        let mut measures = SpaceMeasures::default();
        // For each arc: the areas on its left and on its right.
        let mut beside = vec![[0.0; 2]; self.shape.arcs.len()];
        for (index, arc) in self.shape.arcs.iter().enumerate() {
            budget::report("measuring", index, self.shape.arcs.len())?;
            for (ends, bitangent_points) in
                arc.pieces.iter().filter_map(|p| Some((&p.ends, p.bitangent_points?)))
            {
                BezierSpan::new(self.curve, self.frame, ends)?.subdivide(
                    &|_, _| true,
                    &mut |span| {
                        let mut integrand = |x| self.densities(&span, bitangent_points, x);
                        let [left, right, volume] =
                            integrate(&mut integrand, [0.0, 1.0], TOLERANCE, NEGLIGIBLE)?;
                        beside[index] = [beside[index][0] + left, beside[index][1] + right];
                        measures.volume += volume;
                        Ok(())
                    },
                )?;
            }
        }
        for face in &self.shape.faces {
            let arcs = face.sides.iter().filter_map(|side| side.arc);
            let (mut area, mut direction) = (arcs.map(|(arc, side)| beside[arc][side]).sum(), None);
            if face.parts.is_none() {
                let ([own, volume], unit) = precisions(128, |bits| self.polygon(face, bits))?;
                (area, direction) = (own, Some(unit));
                measures.volume += volume;
            }
            measures.areas.push(scale(area, self.frame.area_exponent()).min(f64::MAX));
            measures.normals.push(direction);
        }
        measures.volume = scale(measures.volume, self.frame.volume_exponent()).min(f64::MAX);
        Ok(measures)
    }

    /// The rates of the two areas and of the volume. The span is crossed at a speed that vanishes at
    /// its ends, which smooths the square roots that a bitangent point may have there.
    fn densities(
        &self,
        span: &BezierSpan,
        bitangent_points: [BitangentPoint; 2],
        x: f64,
    ) -> Result<[f64; 3]> {
        let near = x.min(1.0 - x);
        let (s, [above, below]) =
            span.parameter(usize::from(x > 0.5), near * near * (3.0 - 2.0 * near));
        let is_moving = bitangent_points
            .iter()
            .any(|bitangent_point| matches!(bitangent_point, BitangentPoint::Branch(_)));
        let roots = if is_moving { branches(self.bisecant, &s)? } else { Vec::new() };
        let bitangent_points = bitangent_points.map(|bitangent_point| match bitangent_point {
            BitangentPoint::Corner(vertex) => self.shape.vertices[vertex][0].clone(),
            BitangentPoint::Branch(index) => ExactParameter::Finite(roots[index].clone()),
        });
        let s = ExactParameter::from(s);
        let [[left, first], [right, second]] = precisions(96, |bits| {
            let values = self.curve.homogeneous(&s, bits)?;
            let [above, below] = [&above, &below].map(|part| Ball::exact(part.clone(), bits));
            let (Some(inverse), Some(rate)) = (values[3].inverse(), above.checked_div(&below))
            else {
                return Ok(None);
            };
            let here = [0, 1, 2].map(|axis| &values[axis] * &inverse);
            let rate = &(&inverse * &inverse) * &rate;
            let velocity = self.curve.tangent(&s, bits)?.map(|c| &c * &rate);
            let [left, right] = bitangent_points.each_ref().map(|t| -> Result<_> {
                let ruling = minus::<Ball>(&self.curve.point(t, bits)?, &here);
                Ok(self.cone(&cross::<Ball>(&velocity, &ruling), &here, bits))
            });
            Ok(left?.zip(right?).map(<[_; 2]>::from))
        })?;
        Ok([left, right, first + second].map(|density| density * 6.0 * near * (1.0 - near)))
    }

    /// The area and the volume, and the unit normal; `None` if this precision is too low.
    fn polygon(&self, face: &ExactFace, bits: u32) -> Result<Option<([f64; 2], [f64; 3])>> {
        let corners = face.sides.iter().map(|side| &self.shape.vertices[side.vertices[0]][0]);
        let corners = corners.map(|t| self.curve.point(t, bits)).collect::<Result<Vec<_>>>()?;
        let mut sum = [0, 0, 0].map(Ball::integer);
        for pair in corners[1..].windows(2) {
            let part = normal(&corners[0], &pair[0], &pair[1]);
            sum = [0, 1, 2].map(|axis| &sum[axis] + &part[axis]);
        }
        Ok(self.cone(&sum, &corners[0], bits).zip(unit(&sum)))
    }

    /// The area of a plane figure through `point`, of which `normal` is twice the area vector, and
    /// the volume of the cone over it; `None` if they are not accurate.
    fn cone(&self, normal: &Vector, point: &Vector, bits: u32) -> Option<[f64; 2]> {
        let centre = self.frame.centre().map(|c| Ball::exact(c, bits));
        let square = dot::<Ball>(normal, normal).scaled(-2 * self.frame.area_exponent());
        let volume = dot::<Ball>(normal, &minus::<Ball>(point, &centre));
        let volume = volume.scaled(-self.frame.volume_exponent());
        let is_accurate = square.is_accurate(ACCURATE_BITS) && volume.is_accurate(ACCURATE_BITS);
        is_accurate.then(|| [square.to_f64().sqrt() / 2.0, volume.to_f64().abs() / 6.0])
    }
}

/// The direction of a vector, with 0 for a component that may vanish; `None` if it is not accurate.
fn unit(vector: &Vector) -> Option<[f64; 3]> {
    let length = dot::<Ball>(vector, vector).sqrt();
    let inverse = length.inverse().filter(|inverse| inverse.is_accurate(56))?;
    Some(vector.each_ref().map(|c| if c.excludes_zero() { (c * &inverse).to_f64() } else { 0.0 }))
}
