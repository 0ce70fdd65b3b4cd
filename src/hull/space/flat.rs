//! Hulls that lie in a plane: the plane hull of two coordinates, lifted back.

use num_rational::BigRational;

use super::curve::{CurvePlace, SpaceCurve, has_interval};
use super::frame::AffineFrame;
use super::measure::SpaceMeasures;
use super::points::Points;
use super::result::FaceType;
use super::shape::{CurveEdge, EdgeInterval, ExactFace, FaceSide, HullShape};
use super::supporting_cone::LEFT;
use super::vector::{direction, dot};
use crate::error::Result;
use crate::hull::AxisScales;
use crate::hull::plane::{ExactBoundaryPiece, HullMembers, PlaneHull};
use crate::parametric::ExactParameter;

/// The dimension of the least flat that holds what the curves trace.
pub fn affine_dimension(curves: &[SpaceCurve]) -> Result<usize> {
    if let [curve] = curves
        && has_interval(curve.domain())
    {
        return curve.bounded.affine_dimension();
    }
    let mut places = Vec::new();
    for (curve, own) in curves.iter().enumerate() {
        let mut parameters = own.domain().points();
        // Any d + 1 points of a curve of degree d span the same flat as the whole.
        for t in (0..=2 * own.degree as i64).filter(|_| has_interval(own.domain())) {
            let t = BigRational::from_integer(t.into());
            parameters.extend((own.forms[3].sign_at(&t)? != 0).then(|| t.into()));
        }
        places.extend(parameters.into_iter().map(|at| CurvePlace { curve, at }));
    }
    let (mut points, mut simplex) = (Points::new(curves, Vec::new()), Vec::new());
    for place in &places {
        if simplex.len() == 4 {
            break;
        }
        let point = points.add_place(place)?;
        let is_new = match simplex[..] {
            _ if simplex.contains(&point) => false,
            [] | [_] => true,
            [a, b] => !points.are_collinear([a, b, point])?,
            [a, b, c] => points.side([a, b, c], point)? != 0,
            _ => false,
        };
        simplex.extend(is_new.then_some(point));
    }
    Ok(simplex.len() - 1)
}

/// The axis that a flat hull is most nearly normal to, and its hull in the next two coordinates.
pub fn shadow(curves: &[SpaceCurve], frame: &AffineFrame) -> Result<(usize, PlaneHull)> {
    let normal = frame.normal();
    let steeper = |a: usize, b: usize| if normal[b].abs() > normal[a].abs() { b } else { a };
    let dropped = steeper(steeper(2, 1), 0);
    let mut members = HullMembers::default();
    for (index, curve) in curves.iter().enumerate() {
        let mut shadow = curve.bounded.clone();
        shadow.curve.map.coordinates.rotate_left(dropped);
        shadow.curve.map.coordinates.remove(0);
        members.curves.push((index, shadow));
    }
    Ok((dropped, PlaneHull::new(&members)?))
}

/// The hull of curves that span a plane (`dimension` 2), or only a line (1).
pub fn flat_hull(
    curves: &[SpaceCurve],
    frame: &AffineFrame,
    scales: &AxisScales,
    dimension: usize,
) -> Result<(HullShape, SpaceMeasures)> {
    let (dropped, hull) = shadow(curves, frame)?;
    let mut shape = HullShape::default();
    let front = lift(&hull, &mut shape)?;
    let back = front.iter().rev().map(|side| side.twin()).collect();
    let face = |sides| ExactFace::polygon(FaceType::Flat, sides);
    if dimension == 1 {
        shape.faces = vec![face(front)];
        return Ok((shape, SpaceMeasures { volume: 0.0, areas: vec![0.0], normals: vec![None] }));
    }
    shape.faces = vec![face(front), face(back)];
    let mut normal = frame.normal();
    let mut area = hull.measures()?[0] / normal[dropped].abs();
    if let Some(factors) = scales.of_areas() {
        let stretched = [0, 1, 2].map(|axis| normal[axis] * factors[axis]);
        normal = direction(stretched);
        area *= dot::<f64>(&normal, &stretched);
    }
    let area = area.min(f64::MAX);
    let normals =
        [1.0, -1.0].map(|sign| Some(normal.map(|c| c * sign * normal[dropped].signum() + 0.0)));
    Ok((shape, SpaceMeasures { volume: 0.0, areas: vec![area; 2], normals: normals.into() }))
}

/// Adds the vertices and the arcs of a plane hull, and returns the walk around it.
fn lift(hull: &PlaneHull, shape: &mut HullShape) -> Result<Vec<FaceSide>> {
    let boundary = hull.exact_boundary()?;
    let mut sides = Vec::new();
    for (index, ExactBoundaryPiece { curves: [curve, _], ends: [from, to], increasing }) in
        boundary.iter().enumerate()
    {
        let before = &boundary[(index + boundary.len() - 1) % boundary.len()];
        let mut places = vec![CurvePlace { curve: *curve, at: from.clone() }];
        let order = before.curves[1].cmp(curve).then(before.ends[1].compare(from)?);
        if order.is_ne() {
            places.insert(
                usize::from(order.is_gt()),
                CurvePlace { curve: before.curves[1], at: before.ends[1].clone() },
            );
        }
        shape.vertices.push(places);
        let vertices = [index, (index + 1) % boundary.len()];
        let Some(increasing) = *increasing else {
            sides.push(FaceSide::straight(vertices));
            continue;
        };
        let side =
            FaceSide { vertices, arc: Some((shape.arcs.len(), LEFT + usize::from(!increasing))) };
        let (along, ends) = if increasing { (side, [from, to]) } else { (side.twin(), [to, from]) };
        shape.arcs.push(CurveEdge {
            curve: *curve,
            vertices: along.vertices,
            pieces: pieces(ends)?,
        });
        sides.push(side);
    }
    Ok(sides)
}

/// The way up from one parameter to another, cut at infinity. Equal ends mean a full turn.
fn pieces([from, to]: [&ExactParameter; 2]) -> Result<Vec<EdgeInterval>> {
    let cut = match (from.finite(), to.finite()) {
        (None, None) => Some(BigRational::default().into()),
        (Some(low), Some(high)) if low.compare(high)?.is_ge() => Some(ExactParameter::Infinity),
        _ => None,
    };
    let ends: Vec<_> = [from.clone()].into_iter().chain(cut).chain([to.clone()]).collect();
    let piece = |pair: &[ExactParameter]| EdgeInterval {
        ends: [pair[0].clone(), pair[1].clone()],
        bitangent_points: None,
    };
    Ok(ends.windows(2).map(piece).collect())
}
