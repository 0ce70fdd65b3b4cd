//! Curves whose answers are classical, or follow from a line of algebra.

use super::*;
use crate::graph::{Character, Location, Parameter, VertexKind};

fn points_of(topology: &Topology, kind: VertexKind) -> Vec<Vec<f64>> {
    let vertices = topology.vertices.iter().filter(|vertex| vertex.kind == kind);
    let mut points: Vec<_> = vertices.map(|vertex| vertex.point.clone().unwrap()).collect();
    points.sort_by(|a, b| a.partial_cmp(b).unwrap());
    points
}

#[test]
fn singular_points_are_classified() {
    use Character::{I, II, III, Ordinary};
    for (text, degree, multiplicity, delta, character, name) in [
        ("(3t/(1 + t^3), 3t^2/(1 + t^3))", 4, 2, 1, Ordinary, "node"),
        ("(t^2 + 1, t^3 + t)", 0, 2, 1, Ordinary, "isolated point"),
        ("(1/t^2, 1/t^3)", 2, 2, 1, I, "cusp"),
        ("(t^2, t^4 + t^5)", 2, 2, 2, III, "A4"),
        ("(t^2 - 2, t(t^2 - 2)^2)", 4, 2, 2, II, "tacnode"),
        ("(t^2 + 1, t(t^2 + 1)^2)", 0, 2, 2, II, "A3"),
        ("(t(t^2 + 1), t^2(t^2 + 1))", 2, 3, 3, Ordinary, "D4"),
        ("((t^2 + 1)/(t^4 + 2), t(t^2 + 1)/(t^4 + 2))", 2, 3, 3, Ordinary, "D4"),
        ("(t^2(t - 1), t^3(t - 1))", 4, 3, 3, I, "D5"),
        ("(t^3, t^4)", 2, 3, 3, I, "E6"),
        ("(t^2(t - 1), t^3(t - 1)^2)", 4, 3, 4, III, "E7"),
        ("(t^4 + 1, t^5 + t)", 0, 4, 6, Ordinary, "ordinary 4-fold point"),
        ("r = sin 2θ", 8, 4, 8, II, "non-ordinary 4-fold point"),
    ] {
        let topology = classified(&read(text));
        let at = topology.vertices.iter().position(|v| v.point == Some(vec![0.0, 0.0])).unwrap();
        let vertex = &topology.vertices[at];
        assert_eq!(
            (topology.degrees()[at], vertex.multiplicity, vertex.delta, vertex.character),
            (degree, Some(multiplicity), Some(delta), Some(character)),
            "{text}"
        );
        assert_eq!(vertex.name.as_deref(), Some(name), "{text}");
    }
}

#[test]
fn a_shadow_adds_no_singular_point_in_space() {
    assert_eq!(
        points_of(&classified(&read("(t^2 - 1, t^3 - t, t^5/10^60)")), VertexKind::Singular).len(),
        0
    );
    assert_eq!(
        points_of(&classified(&read("(t^2 + 1, t^3 + t, t^5/10^60)")), VertexKind::Singular).len(),
        0
    );
    // A triple point of the shadow is a double point of the curve.
    let topology = classified(&read("(t^3 - t, t^4 - t^2, t^6)"));
    let singular = topology.vertices.iter().filter(|vertex| vertex.kind == VertexKind::Singular);
    let found: Vec<_> = singular.map(|v| (v.point.clone().unwrap(), v.multiplicity)).collect();
    assert_eq!(found, [(vec![0.0, 0.0, 1.0], Some(2))]);
}

#[test]
fn an_improper_curve_is_what_it_traces() {
    let topology = classified(&read("(t^2 + 1/t^2, t^4 + 1/t^4)"));
    assert_eq!((topology.proper, topology.poles.as_deref()), (Some(false), Some(&[0.0][..])));
    assert_eq!(points_of(&topology, VertexKind::End), [[2.0, 2.0]]);
    assert_eq!(topology.vertices[0].parameters, Some([-1.0, 1.0].map(Parameter::Finite).into()));
    assert_eq!(topology.proper_parametrization.as_deref(), Some("(t, t^2 - 2)"));
    assert_eq!(classified(&read("(t^4 + 1, t^6 + t^2)")).components, 1, "no isolated point");
}

#[test]
fn a_domain_decides_what_a_node_is() {
    let at_origin = |range: &str| {
        let topology = classified(&read(&format!("(t^2 - 1, t^3 - t), {range}")));
        let at = topology.vertices.iter().position(|v| v.point == Some(vec![0.0, 0.0]))?;
        Some((topology.vertices[at].kind, topology.degrees()[at]))
    };
    assert_eq!(at_origin("0 <= t <= 2"), None);
    assert_eq!(at_origin("0 <= t <= 1"), Some((VertexKind::End, 1)));
    assert_eq!(at_origin("-1 <= t <= 1"), Some((VertexKind::Singular, 2)));
    assert_eq!(at_origin("-1 <= t <= sqrt(2)"), Some((VertexKind::Singular, 3)));
}

#[test]
fn a_point_is_a_curve() {
    let point = read("(1/2, (3t + 3)/(t + 1))");
    assert_eq!(points_of(&classified(&point), VertexKind::Singular), [[0.5, 3.0]]);
    assert_eq!(point.locate(&[ratio(1, 2), ratio(3, 1)]).unwrap(), Location::Vertex(0));
    assert_eq!(point.locate(&[ratio(1, 2), ratio(2, 1)]).unwrap(), Location::Face(0));
}

#[test]
fn a_gap_in_a_loop_joins_its_faces() {
    let face = |text: &str, x| read(text).locate(&[ratio(x, 2), ratio(0, 1)]).unwrap();
    let (closed, open) =
        ("(t^2 - 1, t^3 - t), -1 <= t <= 1", "(t^2 - 1, t^3 - t), -1 <= t <= 1 - 10^-40");
    assert_ne!(face(closed, -1), face(closed, 1));
    assert_eq!(face(open, -1), face(open, 1));
}

#[test]
fn a_box_is_a_point_only_where_the_coordinate_is_that_fraction() {
    let is_exact = |text: &str| {
        let enclosure = classified(&read(text)).vertices[0].enclosure.clone().unwrap();
        Vec::from_iter(enclosure.0.iter().map(|[low, high]| low == high))
    };
    assert_eq!(is_exact("(t^2/3, t^3 - 2t + 1/7)"), [true, true]);
    assert_eq!(is_exact("(t^2/3, t^3 - 2t + 1/7 + 1/10^60)"), [true, false]);
    assert_eq!(is_exact("(t^2/3, t^3 + 2t + 1/7)"), [true, true]);
    assert_eq!(is_exact("(t^2/3 + 1/10^60, t^3 + 2t + 1/7)"), [false, false]);
}
