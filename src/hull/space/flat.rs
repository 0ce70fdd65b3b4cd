//! Hulls that lie in a plane: the plane hull of two coordinates, lifted back.

use num_rational::BigRational;

use super::curve::SpaceCurve;
use super::events::HullEvent;
use super::frame::AffineFrame;
use super::measure::SpaceMeasures;
use super::points::Points;
use super::result::FaceType;
use super::shape::{CurveEdge, EdgeInterval, ExactFace, FaceSide, HullShape};
use super::supporting_cone::LEFT;
use crate::error::Result;
use crate::hull::plane::{ExactBoundaryPiece, HullMembers, PlaneHull};
use crate::parametric::ExactParameter;

/// The dimension of the least flat that holds what the curve traces.
pub fn affine_dimension(curve: &SpaceCurve) -> Result<usize> {
    let singles = curve.domain().points();
    if singles.is_empty() || singles.len() < curve.domain().ends().len() {
        return curve.bounded.affine_dimension();
    }
    let mut points = Points::new(curve, Vec::new());
    for (index, parameter) in singles.into_iter().enumerate() {
        points
            .add(index, &HullEvent { parameter, is_special: true, is_cusp: false, is_end: true })?;
    }
    let mut simplex = Vec::new();
    for point in 0..points.list.len() {
        let is_new = match simplex[..] {
            [] | [_] => true,
            [a, b] => !points.are_collinear([a, b, point])?,
            [a, b, c] => points.side([a, b, c], point)? != 0,
            _ => false,
        };
        simplex.extend(is_new.then_some(point));
    }
    Ok(simplex.len() - 1)
}

/// The hull of a curve that spans a plane (`dimension` 2), or only a line (1).
pub fn flat_hull(
    curve: &SpaceCurve,
    frame: &AffineFrame,
    dimension: usize,
) -> Result<(HullShape, SpaceMeasures)> {
    let normal = frame.normal();
    let steeper = |a: usize, b: usize| if normal[b].abs() > normal[a].abs() { b } else { a };
    let dropped = steeper(steeper(2, 1), 0);
    let mut shadow = curve.bounded.clone();
    shadow.curve.map.coordinates.rotate_left(dropped);
    shadow.curve.map.coordinates.remove(0);
    let hull =
        PlaneHull::new(&HullMembers { curves: vec![(0, shadow)], ..HullMembers::default() })?;
    let mut shape = HullShape::default();
    let front = lift(&hull, &mut shape)?;
    let back = front.iter().rev().map(|side| side.twin()).collect();
    let face = |sides| ExactFace::polygon(FaceType::Flat, sides);
    if dimension == 1 {
        shape.faces = vec![face(front)];
        return Ok((shape, SpaceMeasures { volume: 0.0, areas: vec![0.0], normals: vec![None] }));
    }
    shape.faces = vec![face(front), face(back)];
    let area = (hull.measures()?[0] / normal[dropped].abs()).min(f64::MAX);
    let normals =
        [1.0, -1.0].map(|sign| Some(normal.map(|c| c * sign * normal[dropped].signum() + 0.0)));
    Ok((shape, SpaceMeasures { volume: 0.0, areas: vec![area; 2], normals: normals.into() }))
}

/// Adds the vertices and the arcs of a plane hull, and returns the walk around it.
fn lift(hull: &PlaneHull, shape: &mut HullShape) -> Result<Vec<FaceSide>> {
    let boundary = hull.exact_boundary()?;
    let mut sides = Vec::new();
    for (index, ExactBoundaryPiece { ends: [from, to], increasing }) in boundary.iter().enumerate()
    {
        let arrival = &boundary[(index + boundary.len() - 1) % boundary.len()].ends[1];
        shape.vertices.push(ExactParameter::sorted_distinct(vec![from.clone(), arrival.clone()])?);
        let vertices = [index, (index + 1) % boundary.len()];
        let Some(increasing) = *increasing else {
            sides.push(FaceSide::straight(vertices));
            continue;
        };
        let side =
            FaceSide { vertices, arc: Some((shape.arcs.len(), LEFT + usize::from(!increasing))) };
        let (along, ends) = if increasing { (side, [from, to]) } else { (side.twin(), [to, from]) };
        shape.arcs.push(CurveEdge { vertices: along.vertices, pieces: pieces(ends)? });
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
