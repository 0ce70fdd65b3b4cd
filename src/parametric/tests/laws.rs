//! Other descriptions of one curve must give the same answers.

use super::*;
use crate::graph::tests::assert_faces_are_lawful;
use crate::graph::{Location, Parameter, Vertex, VertexKind};
use crate::implicit::ImplicitCurve;
use crate::poly::BiPoly;
use crate::testing::seeded;

/// The resultant in t, with y packed into the powers of x.
pub fn implicit_equation(map: &Parametrization) -> BiPoly {
    let [x, y] = [0, 1].map(|axis| {
        BiPoly::level_sets(map.coordinates[axis].numerator(), map.coordinates[axis].denominator())
    });
    let stride = y.degree() + 2;
    let packed = x.resultant(&y.map(|row| row.inflated(stride))).unwrap();
    let terms = packed.coefficients().iter().enumerate();
    BiPoly::from_terms(terms.map(|(power, c)| (power % stride, power / stride, c.clone())))
}

/// The counts of a graph, and its finite vertices that `keep` selects, each as `say` describes it.
fn summary(
    topology: &Topology,
    keep: fn(&Vertex) -> bool,
    say: fn(&Vertex) -> String,
) -> (usize, Option<usize>, usize, Vec<String>) {
    let vertices = topology.vertices.iter().zip(topology.degrees());
    let kept = vertices.filter(|(vertex, _)| vertex.point.is_some() && keep(vertex));
    let mut lines: Vec<_> =
        kept.map(|(vertex, degree)| format!("{} {degree}", say(vertex))).collect();
    lines.sort();
    let ends = topology.vertices.iter().filter(|vertex| vertex.point.is_none()).count();
    (topology.components, topology.faces, ends, lines)
}

fn place(vertex: &Vertex) -> String {
    vertex.point.iter().flatten().map(|at| format!("{at:.8e} ")).collect()
}

fn everything(v: &Vertex) -> String {
    format!("{} {:?}", place(v), (v.kind, &v.axes, v.multiplicity, v.delta, v.character, &v.name))
}

fn is_singular(vertex: &Vertex) -> bool {
    vertex.kind == VertexKind::Singular
}

#[test]
fn a_plane_curve_and_its_implicit_equation_agree() {
    seeded(150, |rng| {
        let map = proper_map(rng, 2);
        let (own, other) =
            (analyse(&map, None), ImplicitCurve::new(&implicit_equation(&map)).unwrap());
        let keep = |v: &Vertex| is_singular(v) || v.axes.as_ref().is_some_and(|axes| axes[0] == 0);
        let say = |v: &Vertex| format!("{} {:?}", place(v), (v.kind, v.multiplicity, &v.name));
        let (topology, text) = (classified(&own), text_of(&map));
        assert_eq!(
            summary(&topology, keep, say),
            summary(&classified(&other), keep, say),
            "{text}"
        );

        let mut faces = Vec::new();
        for _ in 0..30 {
            let point = [(); 2].map(|()| ratio(rng.i32(-4..5), [1, 2, 2, 7][rng.usize(..4)]));
            match (own.locate(&point).unwrap(), other.locate(&point).unwrap()) {
                (Location::Face(a), Location::Face(b)) => {
                    assert!(a < topology.faces.unwrap(), "{text}");
                    assert!(faces.iter().all(|&(c, d)| (a == c) == (b == d)), "{point:?} {text}");
                    faces.push((a, b));
                }
                (Location::Face(_), _) | (_, Location::Face(_)) => panic!("{point:?} {text}"),
                (Location::Vertex(vertex), _) => {
                    let expected = point.iter().map(crate::exact::to_f64).collect();
                    assert_eq!(topology.vertices[vertex].point, Some(expected), "{text}");
                }
                (Location::Edge(_), _) => {}
            }
        }
    });
}

fn random_mobius(rng: &mut Rng) -> RationalFunction {
    loop {
        let entries = [(); 4].map(|()| rng.i64(-2..3).into());
        if let Some(map) = RationalFunction::mobius(entries).ok().filter(|map| map.degree() == 1) {
            return map;
        }
    }
}

#[test]
fn a_mobius_change_of_parameter_changes_nothing() {
    seeded(200, |rng| {
        let dimension = rng.usize(2..5);
        let map = degenerate_map(rng, dimension);
        let moved = map.compose(&random_mobius(rng)).unwrap();
        let [before, after] = [&map, &moved]
            .map(|map| summary(&classified(&analyse(map, None)), |_| true, everything));
        assert_eq!(before, after, "{} and {}", text_of(&map), text_of(&moved));
    });
}

#[test]
fn a_graph_over_a_plane_curve_has_its_singular_points_in_any_frame() {
    seeded(60, |rng| {
        let plane = proper_map(rng, 2);
        let [x, y] = [&plane.coordinates[0], &plane.coordinates[1]];
        let product = RationalFunction::new(
            &(x.numerator() * y.numerator()),
            &(x.denominator() * y.denominator()),
        );
        let mut space = plane.clone();
        space
            .coordinates
            .insert(rng.usize(..3), if rng.bool() { product.unwrap() } else { x.clone() });
        for axis in 0..3 {
            let (weight, other) = (ratio(rng.i32(-1..2), 1), &space.coordinates[(axis + 1) % 3]);
            space.coordinates[axis] =
                space.coordinates[axis].plus_multiple(&weight, other).unwrap();
        }
        let [flat, lifted] = [&plane, &space].map(|map| {
            let topology = Topology { faces: None, ..classified(&analyse(map, None)) };
            summary(&topology, is_singular, |vertex| format!("{:?}", vertex.multiplicity))
        });
        assert_eq!(flat, lifted, "{} and {}", text_of(&plane), text_of(&space));
    });
}

#[test]
fn reported_parameters_are_in_the_domain_and_reach_their_points() {
    seeded(100, |rng| {
        let inner = RationalFunction::new(&sparse(rng, 2).shifted(1), &sparse(rng, 1)).unwrap();
        let map = degenerate_map(rng, 2);
        let map = if inner.degree() > 0 { map.compose(&inner).unwrap() } else { map };
        let domain = random_domain(rng);
        let (topology, text) = (classified(&analyse(&map, domain.clone())), text_of(&map));
        let holds = |t: f64, [low, high]: &[End; 2]| {
            let end =
                |end: &End| if let End::Rational(at) = end { crate::exact::to_f64(at) } else { t };
            end(low) <= t && t <= end(high)
        };
        for (vertex, degree) in topology.vertices.iter().zip(topology.degrees()) {
            let (Some(point), Some(parameters)) = (&vertex.point, &vertex.parameters) else {
                continue;
            };
            assert!(degree == 0 || !parameters.is_empty(), "{text}");
            assert_eq!(vertex.kind == VertexKind::End, degree == 1, "{text}");
            for &parameter in parameters {
                let reached = match parameter {
                    Parameter::Infinity => map.at_infinity(),
                    Parameter::Finite(t) => {
                        assert!(
                            domain.iter().all(|all| all.iter().any(|one| holds(t, one))),
                            "{text}"
                        );
                        // Doubles cannot place the parameters of a barely perturbed curve.
                        if text.contains("0000000") {
                            continue;
                        }
                        map.at(&BigRational::from_float(t).unwrap()).unwrap()
                    }
                };
                for (reached, at) in reached.unwrap().iter().map(crate::exact::to_f64).zip(point) {
                    assert!(
                        (reached - at).abs() <= 1e-7 * (1.0 + at.abs()),
                        "{vertex:?} of {text}"
                    );
                }
            }
        }
    });
}

#[test]
fn faces_are_lawful_on_any_domain() {
    seeded(100, |rng| {
        let (map, domain) = (degenerate_map(rng, 2), random_domain(rng));
        assert_faces_are_lawful(&analyse(&map, domain), &text_of(&map));
    });
    for text in ["(1, t)", "(1, 1/t)", "(1, t^2)", "(2, 3)", "(t^2 + 1, t^3 + t)", "(t, 1/t^2)"] {
        assert_faces_are_lawful(&read(text), text);
    }
}
