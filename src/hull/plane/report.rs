//! A plane hull as plain data.

use std::rc::Rc;

use num_traits::{One, Signed};
use serde::Serialize;

use super::touch::{Quantity, Touch};
use super::{FIRST_BITS, PlaneHull, Stretch, path_data};
use crate::budget;
use crate::error::Result;
use crate::exact::Enclosure;
use crate::graph;
use crate::number::Ball;
use crate::parametric::typed_parameter;
use crate::parametric::{ExactParameter, RationalFunction};
use crate::poly::IntPoly;
use crate::roots::{Real, describe};

/// The convex hull of plane curves.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Hull2 {
    /// Always 2.
    pub dimension: usize,
    /// Counter-clockwise. A hull that is one segment lists it once, and a point lists nothing.
    pub boundary: Vec<BoundaryPiece>,
    /// Good to a relative error of 1e-10.
    pub area: f64,
    /// As good. Both sides of a hull that is one segment count.
    pub perimeter: f64,
    /// Points of the boundary, counter-clockwise: the ends of its pieces, and enough on its arcs.
    pub polygon: Vec<[f64; 2]>,
    /// For path data: the boundary as path data, rounded to doubles.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<String>,
    /// Whether this is the hull of a path whose elliptical arcs had to be rounded: their radii by
    /// under 1e-19 of themselves, and their rotations by under 1e-13 degrees.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub approximate: bool,
}

/// An arc or a segment of the boundary.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct BoundaryPiece {
    /// Which of the two it is.
    #[serde(flatten)]
    pub kind: BoundaryKind,
    /// Where it starts, within one unit in the last place.
    pub from: [f64; 2],
    /// Where it stops.
    pub to: [f64; 2],
    /// Boxes that hold the two ends.
    pub boxes: [Enclosure; 2],
    /// For each end, the index of a curve, or of a segment of the path, that passes through it.
    pub curves: [usize; 2],
    /// The parameter at which it does.
    pub parameters: [graph::Parameter; 2],
    /// The index of `from` in the hull's polygon.
    pub polygon_index: usize,
}

/// What a [`BoundaryPiece`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum BoundaryKind {
    /// A smooth part of one curve.
    Arc {
        /// Whether the parameter increases along it. It may wrap round, through infinity.
        increasing: bool,
    },
    /// A maximal straight part.
    Segment {
        /// What it joins.
        r#type: SegmentType,
    },
}

/// What the ends of a segment are, after Katsamaki's definition 5.2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum SegmentType {
    /// Two points of tangency.
    I,
    /// A cusp and a point of tangency.
    II,
    /// Two cusps.
    III,
    /// An end of a curve and a point of tangency.
    IV,
    /// An end of a curve and a cusp.
    V,
    /// Two ends of curves.
    VI,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Role {
    Smooth,
    Cusp,
    End,
}

/// A piece of the boundary: consecutive arcs of one curve or, with none, a segment.
pub(super) struct Run<'a> {
    ends: [&'a Touch; 2],
    pub arcs: Vec<&'a Stretch>,
}

impl PlaneHull {
    /// Boxes are good for `digits`. The polygon is within `tolerance` of the boundary; by default,
    /// within a ten-thousandth of the hull's width and height.
    pub fn describe(&self, digits: Option<u32>, tolerance: Option<f64>) -> Result<Hull2> {
        let (runs, gauge) = (self.runs(), self.gauge(tolerance)?);
        let start = |run: &Run| describe_point(run.ends[0], digits);
        let vertices: Vec<_> = runs.iter().map(start).collect::<Result<_>>()?;
        let (mut boundary, mut polygon) = (Vec::new(), Vec::new());
        for (index, run) in runs.iter().enumerate() {
            budget::report("describing the hull", index, runs.len())?;
            let (from, to) = (&vertices[index], &vertices[(index + 1) % runs.len()]);
            boundary.push(BoundaryPiece {
                kind: run.kind()?,
                from: from.0,
                to: to.0,
                boxes: [from.1.clone(), to.1.clone()],
                curves: run.ends.map(|end| end.chart().source.index),
                parameters: [typed(run.ends[0])?, typed(run.ends[1])?],
                polygon_index: polygon.len(),
            });
            polygon.push(from.0);
            for (place, arc) in run.arcs.iter().enumerate() {
                for touch in &gauge.inscribe(arc)?[usize::from(place == 0)..] {
                    polygon.push(approximate_point(touch)?);
                }
            }
        }
        if runs.is_empty() {
            polygon.push(describe_point(self.extreme(0), None)?.0);
        }
        let is_path = self.extreme(0).chart().source.bezier.is_some();
        let path = is_path.then(|| path_data::write(polygon[0], &runs, &boundary)).transpose()?;
        boundary.truncate(if self.is_flat() { 1 } else { usize::MAX });
        let ([area, perimeter], approximate) = (self.measures()?, self.is_approximate);
        Ok(Hull2 { dimension: 2, boundary, area, perimeter, polygon, path, approximate })
    }

    /// For the hull of one curve: the exact parameters at the ends of each piece of the boundary,
    /// and for an arc whether the parameter increases. A hull that is one segment lists it twice.
    pub fn exact_boundary(&self) -> Result<Vec<([ExactParameter; 2], Option<bool>)>> {
        let parameter = |touch: &Touch| {
            let at = ExactParameter::Finite(touch.to_node()?.at.clone());
            if !touch.chart().is_inverted {
                return Ok(at);
            }
            RationalFunction::mobius([0, 1, 1, 0].map(Into::into))?.image(&at)
        };
        let piece = |run: &Run| {
            let increasing = match run.kind()? {
                BoundaryKind::Arc { increasing } => Some(increasing),
                BoundaryKind::Segment { .. } => None,
            };
            Ok(([parameter(run.ends[0])?, parameter(run.ends[1])?], increasing))
        };
        self.runs().iter().map(piece).collect()
    }

    /// Boxes that span the hull, each small beside their spread.
    pub fn landmarks(&self) -> Result<Vec<Enclosure>> {
        let count = if self.runs().is_empty() { 1 } else { 4 };
        graph::resolved_boxes(&|digits| {
            (0..count).map(|turns| Ok(describe_point(self.extreme(turns), digits)?.1)).collect()
        })
    }

    /// Whether the hull is a segment, or else a point.
    pub(super) fn is_flat(&self) -> bool {
        self.stretches.iter().all(|stretch| stretch.site.as_arc().is_none())
            && self.walk().filter_map(|step| step.1).count() < 3
    }

    fn runs(&self) -> Vec<Run<'_>> {
        let mut runs: Vec<Run> = Vec::new();
        for (stretch, segment_end) in self.walk() {
            if stretch.site.as_arc().is_some() {
                let run = Run { ends: stretch.touches.each_ref(), arcs: vec![stretch] };
                match runs.last_mut() {
                    Some(last) if last.continues_into(&run) => last.absorb(run),
                    _ => runs.push(run),
                }
            }
            runs.extend(
                segment_end.map(|end| Run { ends: [&stretch.touches[1], end], arcs: vec![] }),
            );
        }
        if let [first, .., last] = &runs[..]
            && last.continues_into(first)
        {
            let first = runs.remove(0);
            let last = runs.len() - 1;
            runs[last].absorb(first);
        }
        runs
    }
}

impl<'a> Run<'a> {
    /// Whether both are arcs, and the parameter of one curve runs on from this into `next`.
    fn continues_into(&self, next: &Self) -> bool {
        let (Some(a), Some(b)) = (self.ends[1].as_node(), next.ends[0].as_node()) else {
            return false;
        };
        // Two charts of one curve meet at 1 and at −1.
        let is_seam = Rc::ptr_eq(&a.chart.source, &b.chart.source)
            && a.chart.is_inverted != b.chart.is_inverted
            && a.at.known_rational().is_some_and(|t| t.abs().is_one())
            && a.at.known_rational() == b.at.known_rational();
        let are_arcs = !self.arcs.is_empty() && !next.arcs.is_empty();
        are_arcs && !a.is_stationary && (Rc::ptr_eq(a, b) || is_seam)
    }

    fn absorb(&mut self, next: Self) {
        self.ends[1] = next.ends[1];
        self.arcs.extend(next.arcs);
    }

    fn kind(&self) -> Result<BoundaryKind> {
        if let Some(arc) = self.arcs.first().and_then(|first| first.site.as_arc()) {
            return Ok(BoundaryKind::Arc { increasing: arc.is_forward != arc.chart().is_inverted });
        }
        let (a, b) = (role(self.ends[0])?, role(self.ends[1])?);
        let r#type = match (a.max(b), a.min(b)) {
            (Role::Smooth, _) => SegmentType::I,
            (Role::Cusp, Role::Smooth) => SegmentType::II,
            (Role::Cusp, _) => SegmentType::III,
            (Role::End, Role::Smooth) => SegmentType::IV,
            (Role::End, Role::Cusp) => SegmentType::V,
            (Role::End, Role::End) => SegmentType::VI,
        };
        Ok(BoundaryKind::Segment { r#type })
    }
}

/// What a point is on its curve, under a proper parametrization.
fn role(touch: &Touch) -> Result<Role> {
    let corner = touch.as_node().filter(|node| node.is_end || node.is_stationary);
    let Some(node) = corner else { return Ok(Role::Smooth) };
    let Some((proper, inner)) = &node.chart.source.proper else {
        let is_end = node.is_end || node.chart.bending().is_zero();
        return Ok(if is_end { Role::End } else { Role::Cusp });
    };
    let inner = if node.chart.is_inverted { inner.inverted() } else { inner.clone() };
    let at = inner.image(&ExactParameter::Finite(node.at.clone()))?;
    if at.position_in(&proper.domain.ends())?.is_ok() {
        return Ok(Role::End);
    }
    for coordinate in proper.map.moving() {
        if !at.is_root_of(&coordinate.slope(), 2 * coordinate.degree() - 2)? {
            return Ok(Role::Smooth);
        }
    }
    Ok(Role::Cusp)
}

fn describe_point(touch: &Touch, digits: Option<u32>) -> Result<([f64; 2], Enclosure)> {
    budget::spend(20_000)?;
    let (point, enclosure) = if let Some(node) = touch.rational_node() {
        describe(&[node.coordinate(0)?, node.coordinate(1)?], digits)?
    } else {
        let enclose = [0, 1].map(|axis| move |bits| Ok(touch.point(bits)?[axis].clone()));
        let zeros = &touch.chart().position;
        let [x, y] = [0, 1].map(|i| Quantity { touch, zeros: &zeros[i], enclose: &enclose[i] });
        describe(&[&x, &y], digits)?
    };
    Ok(([point[0], point[1]], enclosure))
}

/// The doubles of [`describe_point`], without the cost of its box.
fn approximate_point(touch: &Touch) -> Result<[f64; 2]> {
    let point = touch.point(FIRST_BITS)?;
    if point.iter().all(|part| part.is_accurate(56)) {
        return Ok(point.each_ref().map(Ball::to_f64));
    }
    Ok(describe_point(touch, None)?.0)
}

fn typed(touch: &Touch) -> Result<graph::Parameter> {
    let (chart, enclose) = (touch.chart(), |bits| touch.parameter(bits));
    let t = Quantity { touch, zeros: &IntPoly::variable(), enclose: &enclose }.ball(64)?;
    let value = if chart.is_inverted { t.inverse() } else { Some(t) };
    Ok(typed_parameter(chart.source.angle.as_ref(), value.map_or(f64::INFINITY, |t| t.to_f64())))
}
