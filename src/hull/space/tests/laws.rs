//! Checks of a hull against samples of its curve and against `support`, in doubles.

use std::collections::BTreeSet;

use num_rational::BigRational;

use crate::hull::space::curve::SpaceCurve;
use crate::hull::space::vector::{cross, direction, dot, minus};
use crate::hull::space::{FaceKind, Hull3};
use crate::hull::{Bounded, Support};
use crate::parametric::ExactParameter;
use crate::roots::Real;

type Point = [f64; 3];

pub fn check(hull: &Hull3, curves: &[SpaceCurve]) {
    check_half_edges(hull);
    check_closed(hull);
    let bounded: Vec<_> = curves.iter().map(|curve| curve.bounded.clone()).collect();
    let samples: Vec<_> = bounded.iter().flat_map(samples).collect();
    let size = samples.iter().flatten().fold(0.0, |size, c| c.abs().max(size));
    let rounding = 1e-9 * size;
    check_support(hull, &bounded, rounding);
    if hull.affine_dimension == 3 {
        check_faces_support(hull, curves, &samples, rounding);
        check_mesh_hugs_boundary(hull, &samples, rounding);
    }
}

fn check_half_edges(hull: &Hull3) {
    let edges = &hull.half_edges;
    for (index, edge) in edges.iter().enumerate() {
        let (twin, next) = (&edges[edge.twin], &edges[edge.next]);
        assert!(edge.twin != index && twin.twin == index);
        assert_eq!((next.face, next.origin), (edge.face, twin.origin));
        assert_eq!(hull.mesh.points[edge.points[0]], hull.vertices[edge.origin].point);
        assert!(edge.points.iter().eq(twin.points.iter().rev()));
    }
    for (index, face) in hull.faces.iter().enumerate() {
        let walk = std::iter::successors(Some(face.half_edge), |&edge| {
            Some(edges[edge].next).filter(|&next| next != face.half_edge)
        });
        assert!(walk.map(|edge| edges[edge].origin).eq(face.vertices.iter().copied()));
        assert_eq!(edges[face.half_edge].face, index);
    }
    if hull.affine_dimension > 0 {
        assert_eq!(hull.vertices.len() + hull.faces.len(), edges.len() / 2 + 2);
    }
}

/// Every edge of the mesh is walked exactly once each way.
fn check_closed(hull: &Hull3) {
    let mut edges = BTreeSet::new();
    for &[a, b, c] in &hull.mesh.triangles {
        for edge in [[a, b], [b, c], [c, a]] {
            assert!(edge[0] != edge[1] && edges.insert(edge), "the edge {edge:?} is used twice");
        }
    }
    assert!(edges.iter().all(|&[a, b]| edges.contains(&[b, a])), "the mesh is open");
    assert_eq!(hull.mesh.faces.len(), hull.mesh.triangles.len());
}

fn point_at(curve: &Bounded, t: &ExactParameter) -> Point {
    let point = curve.point(t);
    [0, 1, 2].map(|axis| point[axis].to_f64().unwrap())
}

fn exact(value: f64) -> BigRational {
    BigRational::from_float(value).unwrap()
}

/// The ends, and parameters evenly spread in their arctangent over each interval.
fn samples(curve: &Bounded) -> Vec<Point> {
    let domain = &curve.curve.domain;
    let mut parameters = domain.ends();
    for cell in domain.cells(&[]).unwrap() {
        let low = cell.from.finite().map_or(f64::NEG_INFINITY, |_| cell.from.to_f64().unwrap());
        let [low, high] = [low, cell.to.to_f64().unwrap()].map(f64::atan);
        let at = |step| exact((low + (high - low) * f64::from(step) / 400.0).tan()).into();
        parameters.extend((1..400).map(at));
    }
    parameters.iter().map(|t| point_at(curve, t)).collect()
}

fn reach(points: &[Point], normal: &Point) -> f64 {
    points.iter().map(|point| dot::<f64>(point, normal)).fold(f64::MIN, f64::max)
}

fn check_support(hull: &Hull3, curves: &[Bounded], rounding: f64) {
    for way in [[3.0, -4.0, 12.0], [-7.0, 1.0, -4.0], [2.0, 9.0, -6.0], [0.0, 0.0, 1.0]] {
        let support = Support::new(curves, &way.map(exact), None).unwrap();
        let gap = (support.value - reach(&hull.mesh.points, &way)) / length(way);
        assert!((-rounding..=hull.mesh.tolerance + rounding).contains(&gap), "{gap} along {way:?}");
    }
}

/// The plane of each polygon, and that of some rulings of each patch, has every sample below it.
fn check_faces_support(hull: &Hull3, curves: &[SpaceCurve], samples: &[Point], rounding: f64) {
    for face in &hull.faces {
        assert_eq!(face.kind == FaceKind::Polygon, face.normal.is_some());
        if let Some(normal) = &face.normal {
            let top = reach(samples, normal);
            let is_on_top =
                |&v: &usize| dot::<f64>(&hull.vertices[v].point, normal) > top - rounding;
            assert!(face.vertices.iter().all(is_on_top), "a polygon cuts the curve");
        }
        for polyline in face.arc.iter().flat_map(|arc| &arc.polylines).filter(|p| p.len() > 2) {
            let pair = polyline[polyline.len() / 2];
            let members = face.arc.as_ref().and_then(|arc| arc.curves).unwrap_or([0; 2]);
            let ends =
                members.map(|index| &curves.iter().find(|own| own.index == index).unwrap().bounded);
            let velocity = ends[0].curve.map.velocity().unwrap();
            let [from, to] = [0, 1].map(|end| point_at(ends[end], &exact(pair[end]).into()));
            let s = crate::number::Ball::from_rational(&exact(pair[0]), 192);
            let tangent = [0, 1, 2].map(|axis| velocity[axis].enclose(&s).unwrap().to_f64());
            let normal = cross::<f64>(&direction(tangent), &minus::<f64>(&to, &from));
            let slack = |n: Point| reach(samples, &n) - dot::<f64>(&from, &n);
            let excess = slack(normal).min(slack(normal.map(|c| -c)));
            assert!(excess <= rounding * (length(normal) + rounding * 1e4), "{pair:?} is inside");
        }
    }
}

/// The mesh holds the samples, is nowhere deep inside their hull, and has about the right measures.
fn check_mesh_hugs_boundary(hull: &Hull3, samples: &[Point], rounding: f64) {
    let mesh = &hull.mesh;
    let tolerance = mesh.tolerance + rounding;
    let triangles: Vec<_> = mesh.triangles.iter().map(|t| t.map(|i| mesh.points[i])).collect();
    for sample in samples.iter().step_by(3) {
        let is_near = triangles.iter().any(|triangle| distance(sample, triangle) <= tolerance);
        assert!(is_near || winding(sample, &triangles) > 0.5, "{sample:?} is outside the mesh");
    }
    let planes: Vec<_> = triangles.iter().map(|triangle| direction(normal(triangle))).collect();
    let planes: Vec<_> = planes.iter().filter(|n| **n != [0.0; 3]).collect();
    let tops: Vec<_> = planes.iter().map(|normal| reach(&mesh.points, normal)).collect();
    for [a, b, c] in &triangles {
        let centre = [0, 1, 2].map(|i| (a[i] + b[i] + c[i]) / 3.0);
        let is_near =
            |(normal, top): (&&Point, &f64)| top - dot::<f64>(normal, &centre) <= tolerance;
        assert!(planes.iter().zip(&tops).any(is_near), "{centre:?} is deep inside the hull");
    }
    let cone = |t: &[Point; 3]| dot::<f64>(&minus::<f64>(&t[0], &samples[0]), &normal(t)) / 6.0;
    let lost = hull.volume - triangles.iter().map(cone).sum::<f64>();
    assert!(
        (-rounding..=tolerance / 2.0).contains(&(lost / hull.area)),
        "{lost} of volume is lost"
    );
}

fn length(vector: Point) -> f64 {
    dot::<f64>(&vector, &vector).sqrt()
}

fn normal([a, b, c]: &[Point; 3]) -> Point {
    cross::<f64>(&minus::<f64>(b, a), &minus::<f64>(c, a))
}

fn distance(point: &Point, triangle: &[Point; 3]) -> f64 {
    let up = direction(normal(triangle));
    let (mut is_over, mut nearest) = (true, f64::MAX);
    for (index, start) in triangle.iter().enumerate() {
        let side = minus::<f64>(&triangle[(index + 1) % 3], start);
        let offset = minus::<f64>(point, start);
        is_over &= dot::<f64>(&cross::<f64>(&side, &offset), &up) > 0.0;
        let along = (dot::<f64>(&offset, &side) / dot::<f64>(&side, &side)).clamp(0.0, 1.0);
        nearest = nearest.min(length(minus::<f64>(&offset, &side.map(|c| c * along))));
    }
    if is_over { dot::<f64>(&minus::<f64>(point, &triangle[0]), &up).abs() } else { nearest }
}

/// The solid angle of the triangles, in full spheres (Van Oosterom and Strackee).
fn winding(point: &Point, triangles: &[[Point; 3]]) -> f64 {
    let half_angle = |triangle: &[Point; 3]| {
        let [a, b, c] = triangle.map(|corner| direction(minus::<f64>(&corner, point)));
        let below = 1.0 + dot::<f64>(&a, &b) + dot::<f64>(&b, &c) + dot::<f64>(&c, &a);
        dot::<f64>(&a, &cross::<f64>(&b, &c)).atan2(below)
    };
    triangles.iter().map(half_angle).sum::<f64>() / std::f64::consts::TAU
}
