//! Whether a rational point is in the hull.
//!
//! It is outside just when it is above the plane of a polygon, or a tangent plane of a patch. Along a
//! patch its height changes sign only at the roots of a resultant, so samples between them decide.
//! A point that is above no such plane is on the boundary if it is in that of a polygon, or on the
//! line of a ruling. That ruling is at one of those roots or at an end, unless all of them are.

use std::rc::Rc;

use num_rational::BigRational;

use super::SpaceHull;
use super::curve::{CurvePlace, SpaceCurve};
use super::flat;
use super::frame::AffineFrame;
use super::junction::Junction;
use super::points::Points;
use super::shape::{EdgeInterval, ExactFace};
use super::supporting_cone::BitangentPoint;
use super::vector::cross;
use crate::budget;
use crate::error::{Error, Result};
use crate::hull::plane::Containment;
use crate::hull::scale::{LOCATION_BITS, too_near};
use crate::number::{Dyadic, precisions};
use crate::parametric::{Domain, ExactParameter, ParameterInterval};
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{Fibration, RealAlgebraic};

/// The far ends of the rulings over an interval: one branch of a curve in s and t.
struct FarEnds {
    fibration: Rc<Fibration>,
    branch: usize,
    forms: [IntPoly; 4],
}

impl SpaceHull {
    /// The answer is exact. A hull with no volume is all boundary.
    pub fn locate(&self, point: &[BigRational; 3]) -> Result<Containment> {
        let is_exact = self.scales.fixes(point);
        let Some(frame) = self.frame.as_ref().filter(|_| self.dimension == 3) else {
            if !is_exact {
                return Err(Error::unsupported(
                    "points are not located in a flat hull with an irrational factor",
                ));
            }
            return self.locate_in_flat(point);
        };
        if is_exact {
            return self.locate_in_solid(frame, point);
        }
        // The hull holds a cube round the centre. So if the point moves towards the centre or away
        // by a fraction of the way, it may also be rounded by that fraction of the cube.
        for bits in LOCATION_BITS.map(i64::from) {
            let unit = frame.inner_exponent() - bits - 2;
            let near = precisions(64, |working| {
                let balls = self.scales.preimage(point, working)?;
                Ok(balls.iter().all(|ball| ball.radius().log2() < unit).then_some(balls))
            })?;
            for (way, wanted) in [(1, Containment::Inside), (-1, Containment::Outside)] {
                let (centre, share) = (frame.centre(), Dyadic::from(way).scaled(-bits));
                let moved = [0, 1, 2].map(|axis| {
                    let own = near[axis].middle();
                    (own + &(&(own - &centre[axis]) * &share)).floor(unit).to_rational()
                });
                if self.locate_in_solid(frame, &moved)? == wanted {
                    return Ok(wanted);
                }
            }
        }
        Err(too_near())
    }

    fn locate_in_flat(&self, point: &[BigRational; 3]) -> Result<Containment> {
        let curves = [&self.curves[..], &[SpaceCurve::at_point(point)?]].concat();
        let mut is_held = flat::affine_dimension(&curves)? == self.dimension;
        if let Some(frame) = self.frame.as_ref().filter(|_| is_held) {
            let (dropped, shadow) = flat::shadow(&self.curves, frame)?;
            let point = [1, 2].map(|step| point[(dropped + step) % 3].clone());
            is_held = shadow.locate(&point)? != Containment::Outside;
        }
        Ok(if is_held { Containment::On } else { Containment::Outside })
    }

    fn locate_in_solid(
        &self,
        frame: &AffineFrame,
        point: &[BigRational; 3],
    ) -> Result<Containment> {
        let centre = frame.centre().map(|c| c.to_rational());
        let probes = [SpaceCurve::at_point(point)?, SpaceCurve::at_point(&centre)?];
        let curves = [&self.curves[..], &probes].concat();
        let mut least = 1;
        for face in self.shape.faces.iter().filter(|face| face.parts.is_none()) {
            least = least.min(self.depth_below_polygon(face, &curves)?);
            if least < 0 {
                return Ok(Containment::Outside);
            }
        }
        let mut sweeps = Vec::new();
        for (index, arc) in self.shape.arcs.iter().enumerate() {
            budget::report("locating", index, self.shape.arcs.len())?;
            let curve = &self.curves[arc.curve];
            for piece in &arc.pieces {
                for far in piece.bitangent_points.into_iter().flatten() {
                    let Some(far) = self.far_ends(arc.curve, far)? else { continue };
                    let (depth, cells) = far.depth(curve, piece, &probes)?;
                    if depth < 0 {
                        return Ok(Containment::Outside);
                    }
                    least = least.min(depth);
                    sweeps.push((curve, far, cells));
                }
            }
        }
        for (curve, far, cells) in sweeps {
            for cell in &cells {
                if least == 0 || far.has_ruling_through(curve, cell, &probes[0])? {
                    return Ok(Containment::On);
                }
            }
        }
        Ok(if least == 0 { Containment::On } else { Containment::Inside })
    }

    /// 1 if the point is on the centre's side of the polygon, −1 if on the other, and else 0. They
    /// are the last two `curves`.
    fn depth_below_polygon(&self, face: &ExactFace, curves: &[SpaceCurve]) -> Result<i8> {
        let probes = [curves.len() - 2, curves.len() - 1];
        if let Some(plane) = face.hub.as_ref().and_then(|hub| curves[hub.curve].plane.as_ref()) {
            let [point, centre] =
                probes.map(|probe| curves[probe].section(plane).sign_at(&BigRational::default()));
            return Ok(point? * centre?);
        }
        let mut points = Points::new(curves, self.shape.factors.clone());
        let mut triangle = Vec::new();
        for side in &face.sides {
            let point = points.add_place(&self.shape.vertices[side.vertices[0]][0])?;
            if !matches!(triangle[..], [a, b] if points.are_collinear([a, b, point])?) {
                triangle.push(point);
            }
            if let [a, b, c] = triangle[..] {
                let [point, centre] = probes.map(|curve| {
                    let probe = points
                        .add_place(&CurvePlace { curve, at: BigRational::default().into() })?;
                    points.side([a, b, c], probe)
                });
                return Ok(point? * centre?);
            }
        }
        Err(Error::internal("a polygon of the hull is a segment"))
    }

    /// `None` on the side of a plane face.
    fn far_ends(&self, own: usize, far: BitangentPoint) -> Result<Option<FarEnds>> {
        Ok(Some(match far {
            BitangentPoint::Plane => return Ok(None),
            BitangentPoint::Branch(other, branch) => {
                let fibration = self.bisecants.of_branch(own, other)?.clone();
                FarEnds { fibration, branch, forms: self.curves[other].forms.clone() }
            }
            BitangentPoint::Corner(vertex) => {
                let apex = &self.shape.vertices[vertex][0];
                let (forms, condition) = apex.as_roots(&self.curves)?;
                let roots = ExactParameter::roots(&condition.transposed().leading(), 0)?;
                let branch = apex.at.position_in(&roots)?.unwrap_or(0);
                FarEnds { fibration: Fibration::new(condition), branch, forms }
            }
        }))
    }
}

impl FarEnds {
    /// The least sign of a point's depth below the tangent planes over some cells, and those cells,
    /// which fill the piece. The `probes` are that point and the centre.
    fn depth(
        &self,
        curve: &SpaceCurve,
        piece: &EdgeInterval,
        probes: &[SpaceCurve; 2],
    ) -> Result<(i8, Vec<ParameterInterval>)> {
        let planes = curve.planes_through(&self.forms);
        let [point, centre] = probes.each_ref().map(|probe| {
            planes
                .iter()
                .zip(&probe.forms)
                .fold(BiPoly::zero(), |sum, (plane, c)| &sum + &plane.scaled(c))
        });
        let g = self.fibration.polynomial();
        let moving = g.div_exact(&g.gcd(&point)?)?;
        let zeros = if moving.degree() > 0 {
            ExactParameter::roots(&moving.resultant(&point)?, 0)?
        } else {
            Vec::new()
        };
        let cells = Domain::new(std::slice::from_ref(&piece.ends), &[])?.cells(&zeros)?;
        let mut least = 1;
        for cell in &cells {
            let far = self.fibration.regular_fiber(&RealAlgebraic::from(cell.sample.clone()))?;
            let far = far
                .points
                .get(self.branch)
                .ok_or_else(|| Error::internal("a ruling has no end"))?;
            least = least.min(far.sign_of(&point)? * far.sign_of(&centre)?);
        }
        Ok((least, cells))
    }

    /// Whether the limit of the rulings, at either end of a cell, is on a line with a point or has
    /// shrunk to it.
    fn has_ruling_through(
        &self,
        curve: &SpaceCurve,
        cell: &ParameterInterval,
        point: &SpaceCurve,
    ) -> Result<bool> {
        let near = curve.chords_to(&point.forms);
        let far = point.chords_to(&self.forms);
        let degrees = [curve.degree, self.forms.iter().map(IntPoly::degree).max().unwrap_or(0)];
        for (end, is_below) in [(&cell.from, false), (&cell.to, true)] {
            let junction = Junction::new(&self.fibration, end)?;
            let limit = junction.limit(self.branch, &cell.sample, is_below)?;
            let vanish =
                |forms: &[BiPoly], degrees| junction.all_vanish(&[(forms, degrees)], limit);
            if vanish(&cross::<BiPoly>(&near, &far), degrees)?
                && (vanish(&near, [curve.degree, 0])?
                    || !vanish(&curve.chords_to(&self.forms), degrees)?)
            {
                return Ok(true);
            }
        }
        Ok(false)
    }
}
