//! Cuts implicit curves and regions into sites.
//!
//! Every vertex is a corner. An edge can be on the hull only where it bounds the set from above and
//! is concave, or from below and is convex. Those parts are cut where their slope changes sign.

use std::rc::Rc;

use super::FIRST_BITS;
use super::branch::ImplicitBranch;
use super::normal::NormalDirection;
use super::quadrant::Quadrant;
use super::site::{ConvexArc, CutPoint, HullSite};
use super::zero_set::{HullEquation, ZeroPoint, bending, over_conjugates};
use crate::budget;
use crate::error::{Error, Result};
use crate::graph::VertexKind;
use crate::implicit::CompactSet;
use crate::number::precisions;
use crate::poly::BiPoly;
use crate::roots::{Real, RealAlgebraic, separators};

/// Adds the sites of a compact set.
pub(super) fn add_set(
    sites: &mut Vec<HullSite>,
    index: usize,
    edges: &Rc<CompactSet>,
) -> Result<()> {
    let set = HullEquation::new(index, edges.curve.polynomial())?;
    let mut vertices = Vec::new();
    for (point, kind) in &edges.vertices {
        vertices
            .push(CutPoint::of_zero(ZeroPoint { set: set.clone(), point: point.clone() }, *kind)?);
    }
    sites.extend(vertices.iter().cloned().map(HullSite::Corner));
    if set.curved.degree() == 0 || edges.edges.is_empty() {
        return Ok(());
    }
    let bending = bending(&set.curved);
    let mut cuts = RealAlgebraic::roots(&set.curved.resultant(&set.heading[1])?)?;
    cuts.extend(RealAlgebraic::roots(&set.curved.resultant(&bending)?)?);
    let cutter = EdgeCutter { set, edges, bending, cuts: RealAlgebraic::sorted_distinct(cuts)? };
    for (index, edge) in edges.edges.iter().enumerate() {
        budget::report("cutting curves", index, edges.edges.len())?;
        cutter.add_edge(sites, index, edge.ends.map(|end| &vertices[end]))?;
    }
    Ok(())
}

struct EdgeCutter<'a> {
    set: Rc<HullEquation>,
    edges: &'a Rc<CompactSet>,
    bending: BiPoly,
    /// In order, the x of every inflection and horizontal tangent.
    cuts: Vec<RealAlgebraic>,
}

impl EdgeCutter<'_> {
    fn add_edge(
        &self,
        sites: &mut Vec<HullSite>,
        index: usize,
        ends: [&Rc<CutPoint>; 2],
    ) -> Result<()> {
        let (set, edge) = (&self.set, &self.edges.edges[index]);
        let mut stops = vec![&ends[0].at];
        for cut in &self.cuts {
            if ends[0].at.compare(cut)?.is_lt() && cut.compare(&ends[1].at)?.is_lt() {
                stops.push(cut);
            }
        }
        stops.push(&ends[1].at);
        // Between two stops: the signs of the heading's two parts and of the bending.
        let mut signs = Vec::new();
        for x in
            &separators(&stops.iter().map(|&x| x as &dyn Real).collect::<Vec<_>>())?[1..stops.len()]
        {
            let sample = edge.point_over(&x.to_rational().into())?;
            if signs.is_empty() && sample.is_zero_of(&set.straight)? {
                return Ok(());
            }
            let [across, up] = &set.heading;
            signs.push([
                sample.sign_of(across)?,
                sample.sign_of(up)?,
                sample.sign_of(&self.bending)?,
            ]);
        }
        let (mut left, mut reached) = (ends[0].clone(), 0);
        for run in signs.chunk_by(|a, b| a == b) {
            reached += run.len();
            let right = if reached == signs.len() {
                ends[1].clone()
            } else {
                let point = edge.point_over(stops[reached])?;
                CutPoint::of_zero(ZeroPoint { set: set.clone(), point }, VertexKind::Regular)?
            };
            let [across, up, bending] = run[0];
            let (slope, turn) = (across * up, -across * bending);
            if edge.is_outermost[usize::from(turn < 0)] {
                let points = [left.as_zero()?.point.clone(), right.as_zero()?.point.clone()];
                let branch = ImplicitBranch::new(set, (self.edges, index), points, across);
                // Going counter-clockwise, the outward normal is to the right.
                let quadrant = Quadrant::of_normal([turn * slope, -turn]);
                let ends = if turn > 0 { [&left, &right] } else { [&right, &left] }.map(Rc::clone);
                let normal = |end| end_normal(&branch, quadrant, &ends, end);
                let normals = [normal(0)?, normal(1)?];
                sites.push(HullSite::Arc(Rc::new(ConvexArc {
                    quadrant,
                    ends,
                    normals,
                    is_forward: turn > 0,
                    is_heading_reversed: false,
                    branch: Some(branch),
                })));
            }
            left = right;
        }
        Ok(())
    }
}

/// The limit of an arc's normal at one of its ends, which are given counter-clockwise.
fn end_normal(
    branch: &ImplicitBranch,
    quadrant: Quadrant,
    ends: &[Rc<CutPoint>; 2],
    end: usize,
) -> Result<NormalDirection> {
    let (set, here) = (&branch.set, ends[end].as_zero()?);
    if !here.point.is_zero_of(&set.heading[quadrant.axis(end)])? {
        return here.normal(set.normal(quadrant));
    }
    if !here.point.is_zero_of(&set.heading[1 - quadrant.axis(end)])? {
        return Ok(NormalDirection::of_double(end as f64));
    }
    // At a singular point the gradient says nothing. But x and the normal lie on a curve, so the
    // limit is a root of its fiber. Near enough, the normal crosses no level between those roots.
    let (normals, x) = (set.normals(quadrant)?, &ends[end].at);
    let candidates = RealAlgebraic::roots(&over_conjugates(normals, x)?)?;
    let levels = separators(&candidates.iter().map(|m| m as &dyn Real).collect::<Vec<_>>())?;
    let mut nearest = ends[1 - end].at.clone();
    let side = x.compare(&nearest)?;
    let quotient = set.normal(quadrant);
    let mut below = 0;
    for level in &levels {
        let level = level.to_rational();
        if level >= num_traits::One::one() {
            break;
        }
        if level > num_traits::Zero::zero() {
            for root in RealAlgebraic::roots(&normals.at_y(&level)?)? {
                if x.compare(&root)? == side && root.compare(&nearest)? == side {
                    nearest = root;
                }
            }
            let pair: [&dyn Real; 2] = if side.is_lt() { [x, &nearest] } else { [&nearest, x] };
            let probe = branch.point_over(&separators(&pair)?[1].to_rational().into())?.point;
            let is_above = precisions(FIRST_BITS, |bits| {
                let normal = probe
                    .enclose(&quotient[0], bits)?
                    .checked_div(&probe.enclose(&quotient[1], bits)?);
                let level = crate::number::Ball::from_rational(&level, bits);
                Ok(normal.and_then(|normal| (&normal - &level).sign()).map(|sign| sign > 0))
            })?;
            if !is_above {
                break;
            }
        }
        below += 1;
    }
    let limit = candidates.get(usize::wrapping_sub(below, 1));
    let limit = limit.ok_or_else(|| Error::internal("an arc has no tangent at its end"))?;
    NormalDirection::of_algebraic(limit.to_rational()?.map_or_else(|| limit.clone(), Into::into))
}
