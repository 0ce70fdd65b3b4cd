//! The areas of regions. A face that is too thin to be measured has none.
//!
//! Enclosed borders are integrated along their curves in space. A *run* is a part of an edge that is a
//! graph over one coordinate. A face is the polygon through the ends of its runs, plus what lies between
//! each run and its chord.

use crate::arrangement::{CurveMap, CurveSet};
use crate::error::{Error, Result, within_limits};
use crate::graph::{CurveGraph, Face, Location};
use crate::hull::quadrature::integrate;
use crate::input::CurveClass;
use crate::interval::{CurveSystem, TaylorArc, cross};
use crate::number::AdaptiveInterval;
use crate::poly::BiPoly;
use crate::projection::ProjectedCurve;

/// The estimated error must be this far below the area.
const ACCURACY: f64 = 1e-9;
/// The least precision and the tolerance of the quadrature, for each attempt.
const ATTEMPTS: [(u32, f64); 2] = [(0, 1e-12), (160, 4e-15)];

type PlanePoint = [AdaptiveInterval; 2];

#[derive(Clone, Default)]
struct MeasuredEdge {
    /// The ends of its runs, in order.
    corners: Vec<PlanePoint>,
    /// The area between the runs and their chords, which counts as positive on the right of those.
    bulge: f64,
    error: f64,
}

/// For the first `count` faces of borders that lie on the zeros of some `factors`. Each is a union of
/// faces of their arrangement. Their product would have close roots, which doubles cannot follow.
pub fn exact_areas(
    borders: &dyn CurveGraph,
    factors: &[BiPoly],
    count: usize,
) -> Result<Vec<Option<f64>>> {
    let (mut set, mut areas) = (CurveSet::default(), vec![Some(0.0); count]);
    for mut rest in factors.iter().cloned() {
        // One curve for each multiplicity.
        while rest.total_degree() > 0 {
            let (lines, others) = rest.square_free_split()?;
            let all = others.scaled(&lines);
            rest = rest.div_exact(&all)?;
            let simple = all.div_exact(&all.gcd(&rest)?)?;
            if simple.total_degree() > 0 {
                set.add_curve(CurveClass::Polynomial(simple), None)?;
            }
        }
    }
    let map = CurveMap::new(set)?;
    for (part, face) in map.subdivision()?.faces.iter().enumerate() {
        let Location::Face(holder) = borders.locate(&face.sample)? else {
            return Err(Error::internal("the sample of a face is on a border"));
        };
        if let Some(Some(sum)) = areas.get(holder).copied() {
            areas[holder] = within_limits(map.area(part))?.flatten().map(|area| sum + area);
        }
    }
    Ok(areas)
}

pub fn enclosed_areas(
    curve: &ProjectedCurve,
    faces: &[Face],
    edges: usize,
) -> Result<Vec<Option<f64>>> {
    let mut areas = vec![None; faces.len()];
    for attempt in ATTEMPTS {
        let mut known = vec![MeasuredEdge::default(); edges];
        for (face, area) in faces.iter().zip(&mut areas).filter(|(_, area)| area.is_none()) {
            *area = within_limits(measure(curve, face, attempt, &mut known))?.flatten();
        }
    }
    Ok(areas)
}

fn measure(
    curve: &ProjectedCurve,
    face: &Face,
    attempt: (u32, f64),
    known: &mut [MeasuredEdge],
) -> Result<Option<f64>> {
    let (mut area, mut error) = (0.0, 0.0);
    for walk in &face.boundary {
        let mut corners = Vec::new();
        for half in walk {
            let edge = &mut known[half.edge()];
            if edge.corners.is_empty() {
                *edge = MeasuredEdge::new(curve, half.edge(), attempt)?;
            }
            let start = corners.len();
            corners.extend(edge.corners.iter().cloned());
            if half.is_backward() {
                corners[start..].reverse();
            }
            area += if half.is_backward() { -edge.bulge } else { edge.bulge };
            error += edge.error;
        }
        let mut twice = AdaptiveInterval::zero();
        for side in corners.windows(2) {
            twice = &twice + &cross(&from(&corners[0], &side[0]), &from(&side[0], &side[1]));
        }
        area += twice.to_f64() / 2.0;
        error += twice.width() / 4.0 + twice.abs_upper() * f64::EPSILON;
    }
    Ok((error < ACCURACY * area && area.is_finite()).then_some(area))
}

fn from(origin: &PlanePoint, point: &PlanePoint) -> PlanePoint {
    [0, 1].map(|axis| &point[axis] - &origin[axis])
}

impl MeasuredEdge {
    fn new(curve: &ProjectedCurve, edge: usize, (least, tolerance): (u32, f64)) -> Result<Self> {
        let (system, pieces) = (curve.system_of(edge), curve.pieces_of(edge));
        let goes_on = |TaylorArc { arc: a, .. }: &TaylorArc,
                       TaylorArc { arc: b, .. }: &TaylorArc| {
            a.tube.axis() == b.tube.axis() && a.range[1].may_meet(&b.range[0])
        };
        let mut measured = Self::default();
        for run in pieces.chunk_by(goes_on) {
            let precision = run.iter().map(TaylorArc::precision).fold(least, u32::max);
            let [start, end] = [&run[0].arc.range[0], &run[run.len() - 1].arc.range[1]]
                .map(|value| value.at(precision).middle());
            let length = &end - &start;
            let at = |share: f64| point_on(system, run, &(&start + &length.times(share)).middle());
            let ([first, _], [last, velocity]) =
                (point_on(system, run, &start)?, point_on(system, run, &end)?);
            let density = |[point, velocity]: &[PlanePoint; 2]| {
                &cross(&from(&first, point), velocity) * &length.times(0.5)
            };
            let noise = density(&[last.clone(), velocity]).width() + density(&at(0.5)?).width();
            let integrand = &mut |share: f64| Ok([density(&at(share)?).to_f64()]);
            let [bulge] = integrate(integrand, [0.0, 1.0], tolerance, noise)?;
            measured.bulge += bulge;
            measured.error += tolerance * bulge.abs() + noise;
            measured.corners.extend([first, last]);
        }
        Ok(measured)
    }
}

/// The point of a run's shadow at a value of its coordinate, and the derivative there.
fn point_on(
    system: &CurveSystem,
    run: &[TaylorArc],
    value: &AdaptiveInterval,
) -> Result<[PlanePoint; 2]> {
    let is_before = |TaylorArc { arc, .. }: &TaylorArc| {
        (value - &arc.range[1].middle()).sign() == Some(arc.direction)
    };
    let piece = &run[run.partition_point(is_before).min(run.len() - 1)];
    let point = piece.arc.tube.point_at(system, value, &piece.points_at(value))?;
    let local = system.linearize(&point, Some(piece.arc.tube.axis()))?;
    let tangent = local.ok_or_else(|| Error::limit("an edge cannot be measured"))?.solver.tangent();
    Ok([point, tangent].map(|all| [all[0].clone(), all[1].clone()]))
}
