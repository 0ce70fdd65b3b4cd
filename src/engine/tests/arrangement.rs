//! Arrangements, intersections and boolean operations: known cases, and laws on seeded input.

use std::f64::consts::PI;

use fastrand::Rng;

use crate::BooleanOperation::{Difference, Intersection, Union, Xor};
use crate::graph::{Location, Parameter, VertexKind};
use crate::testing::{seeded, sparse_bi_poly};
use crate::{
    Arrangement, BooleanOperation, Combined, Curve, Engine, FillRule, Options, Path, exact,
};

fn curve(text: &str) -> Curve {
    if text.starts_with('M') { Path::new(text).into() } else { text.into() }
}

/// Checks Euler's formula, and that each sample is in its face.
fn arranged(curves: &[Curve]) -> Arrangement {
    let (engine, options) = (Engine::new(), Options::new());
    let map = engine.arrangement(curves, &options).unwrap_or_else(|e| panic!("{e}: {curves:?}"));
    let vertices = map.vertices.iter().map(|v| v.vertex.clone()).collect();
    let edges = map.edges.iter().map(|e| crate::graph::Edge { from: e.sides.from, to: e.sides.to });
    let graph = crate::graph::Topology::new(2, vertices, edges.collect());
    assert_eq!((graph.faces, graph.components), (Some(map.faces.len()), map.components));
    for (index, face) in map.faces.iter().enumerate() {
        let cell = engine.locate_in_arrangement(curves, &face.face.sample, &options).unwrap();
        assert_eq!(cell, Location::Face(index), "{curves:?}");
    }
    map
}

fn combined(operation: BooleanOperation, shapes: &[Path]) -> Combined {
    let result = Engine::new().combine(operation, shapes, &Options::new());
    result.unwrap_or_else(|error| panic!("{error}: {shapes:?}"))
}

/// On a small grid, so that segments often touch, overlap and degenerate.
fn random_path(rng: &mut Rng) -> Path {
    let mut data = format!("M{} {}", rng.u8(0..4), rng.u8(0..4));
    for _ in 0..rng.u8(2..5) {
        let (head, points) = match rng.u8(0..9) {
            0..3 => ("L".into(), 1),
            3 => ("Q".into(), 2),
            4 | 5 => ("C".into(), 3),
            6 => ("ZM".into(), 2),
            _ => {
                let [rx, ry, large, sweep] = [1..3, 1..3, 0..2, 0..2].map(|range| rng.u8(range));
                (format!("A{rx} {ry} 0 {large} {sweep}"), 1)
            }
        };
        data += &head;
        data.extend((0..2 * points).map(|_| format!(" {}", rng.u8(0..4))));
    }
    Path::new(data + "Z")
}

#[test]
fn known_faces_and_areas() {
    let cases: [(&[&str], usize, &[f64]); 15] = [
        (&[], 1, &[]),
        (&["y = x^2", "y = x + 2"], 5, &[4.5]),
        (&["x^2 + y^2 = 1", "(cos t, sin t)", "M1 0A1 1 0 0 1 -1 0A1 1 0 0 1 1 0"], 2, &[PI]),
        (&["y = sqrt(4 - x^2)", "(t, 0), -2 <= t <= 2"], 2, &[2.0 * PI]),
        (&["x^2 + y^2 = 9", "x^2 + y^2 = 1", "(x - 2)^2 + y^2 = 0"], 3, &[PI, 8.0 * PI]),
        (&["x = 0", "x y = 1", "(t, 1/t)", "x^2 = 2", "(0, t)"], 8, &[]),
        (&["(t^2 - 1, t^3 - t)", "y^2 = x^2 (x + 1)"], 3, &[8.0 / 15.0]),
        (&["x^2 = 2", "y^2 = 3", "M0 0V1", "(1, 1 + 0t)"], 9, &[4.0 * 6f64.sqrt()]),
        (&["M0 0C9 0 -5 0 4 0", "M1 0V1H2V0"], 2, &[1.0]),
        (&["y = x^2", "y = 10^-20"], 5, &[4e-30 / 3.0]),
        (&["(x - 10^9)^2 + y^2 = 1"], 2, &[PI]),
        (&["x^2 + y^2 = 1", "x^2 + y^2 = 1 + 10^-15"], 3, &[1e-15 * PI, PI]),
        (&["M0 0Q1 2 2 0Q1 1.999999999997 0 0"], 2, &[2e-12]),
        (&["M20 20Q21 22 22 20Q21 21.9997 20 20"], 2, &[2e-4]),
        (&["M0 0A1 1 0 1 0 .0000001 0Z"], 2, &[PI]),
    ];
    for (texts, faces, expected) in cases {
        let map = arranged(&texts.iter().map(|text| curve(text)).collect::<Vec<_>>());
        let mut areas: Vec<_> = map.faces.iter().filter_map(|face| face.area).collect();
        areas.sort_by(f64::total_cmp);
        assert_eq!((map.faces.len(), areas.len()), (faces, expected.len()), "{texts:?}");
        for (area, expected) in areas.iter().zip(expected) {
            assert!((area / expected - 1.0).abs() < 1e-9, "{texts:?}: {area}");
        }
    }
}

fn total_area(texts: &[&str]) -> f64 {
    let map = arranged(&texts.iter().map(|text| curve(text)).collect::<Vec<_>>());
    map.faces.iter().filter_map(|face| face.area).sum()
}

#[test]
fn a_far_face_is_measured_round_a_loose_arc() {
    let area = total_area(&["(x - 10^12)^2 + y^2 = 25", "M1e12 0m-2 -2a2 2 0 0 1 0 4"]);
    assert!((area / (25.0 * PI) - 1.0).abs() < 1e-9);
}

#[test]
fn an_edge_is_measured_though_doubles_hardly_part_its_ends() {
    let area = total_area(&["M2 0H-1", "y = 2x (x + 10^-20) (x + 1/2), -1/4 <= x <= 1"]);
    assert!((area * 6e60 - 1.0).abs() < 1e-9, "{area}");
}

#[test]
fn a_narrow_peak_counts_towards_an_area() {
    let peak = 0.2 * PI / (0.1 * PI).sin();
    for steepness in [1e2, 1e3, 1e5, 1e7] {
        let height = format!("1 + 1/(1 + ({steepness} t)^10)");
        for top in [format!("(t, {height})"), format!("y = {}", height.replace('t', "x"))] {
            for (left, width, share) in [("x = -1", 3.0, 1.0), ("x = 0", 2.0, 0.5)] {
                let error =
                    total_area(&[&top, "y = 0", left, "x = 2"]) - width - share * peak / steepness;
                assert!(error.abs() < 3e-9, "{top}, {left}: {error}");
            }
        }
    }
}

#[test]
fn a_vertex_that_may_be_smooth_says_so() {
    let map = arranged(&[curve("y^15 = sqrt(2) x^15")]);
    let is_honest = |v: &crate::graph::Vertex| v.kind != VertexKind::Singular || v.may_be_smooth;
    assert!(map.vertices.iter().all(|vertex| is_honest(&vertex.vertex)));
}

#[test]
fn faces_have_signs_and_winding_numbers() {
    let texts = [
        "1 = x^2 + y^2",
        "M-2 -2V2H2V-2ZM-3 -3V3H3V-3Z",
        "(4cos t, 5sin t)",
        "M5 0H6",
        "(y - 9)^2",
    ];
    let curves = texts.map(curve);
    let (engine, origin) =
        (Engine::new(), [exact::parse("0").unwrap(), exact::parse("0").unwrap()]);
    let Ok(Location::Face(centre)) =
        engine.locate_in_arrangement(&curves, &origin, &Options::new())
    else {
        panic!("the origin is on no curve");
    };
    let map = arranged(&curves);
    assert_eq!(map.faces[centre].signs, [Some(1), None, None, None, Some(1)]);
    assert_eq!(map.faces[centre].windings, [None, Some(-2), Some(1), None, None]);
    assert!(map.faces.iter().all(|face| face.signs[4] == Some(1)));
    assert_eq!(map.faces[0].signs[0], Some(-1));
}

#[test]
fn an_arrangement_has_the_topology_of_the_product() {
    seeded(40, |rng| {
        let factors: Vec<_> = (0..rng.u8(2..4)).map(|_| sparse_bi_poly(rng)).collect();
        let terms = |f: &crate::poly::BiPoly| {
            Curve::terms(f.terms().map(|(i, j, c)| (c.clone(), i as u32, j as u32)))
        };
        let product = factors.iter().fold(crate::poly::BiPoly::one(), |product, f| &product * f);
        let whole = Engine::new().topology_of(&terms(&product), &Options::new()).unwrap();
        let map = arranged(&factors.iter().map(terms).collect::<Vec<_>>());
        assert_eq!((Some(map.faces.len()), map.components), (whole.faces, whole.components));
        let ends =
            |kinds: Vec<VertexKind>| kinds.iter().filter(|&&k| k == VertexKind::Infinity).count();
        let kinds = map.vertices.iter().map(|v| v.vertex.kind).collect();
        assert_eq!(ends(kinds), ends(whole.vertices.iter().map(|v| v.kind).collect()));
    });
}

#[test]
fn a_parametric_curve_given_twice_keeps_its_topology() {
    seeded(25, |rng| {
        let mut coordinate = || {
            let [a, b, c, d] = [(); 4].map(|()| rng.i8(-2..3));
            let below = ["1", "t", "t^2 + 1", "t^2 - 2"][rng.usize(0..4)];
            format!("({a} + {b} t + {c} t^2 + {d} t^3)/({below})")
        };
        let text = format!("({}, {})", coordinate(), coordinate());
        let alone = Engine::new().topology(&text, &Options::new()).unwrap();
        let map = arranged(&[curve(&text), curve(&text.replace('t', "(1 - t)"))]);
        assert_eq!(
            (Some(map.faces.len()), map.components),
            (alone.faces, alone.components),
            "{text}"
        );
        assert!(map.edges.iter().all(|edge| edge.curves == [0, 1]), "{text}");
    });
}

#[test]
fn areas_of_boolean_operations_add_up() {
    seeded(25, |rng| {
        let rule = if rng.bool() { FillRule::NonZero } else { FillRule::EvenOdd };
        let shapes = [random_path(rng).with_fill_rule(rule), random_path(rng)];
        let [a, b] = [&shapes[..1], &shapes[1..]].map(|alone| combined(Union, alone).area);
        let [union, both, less, xor] =
            [Union, Intersection, Difference, Xor].map(|o| combined(o, &shapes));
        let is_near = |x: f64, y: f64| assert!((x - y).abs() < 1e-10, "{x} {y}: {shapes:?}");
        is_near(union.area + both.area, a + b);
        is_near(less.area + both.area, a);
        is_near(xor.area + both.area, union.area);
        // The result keeps its area when it is read back, under either rule and beside its source.
        let again = Path::new(&xor.path).with_fill_rule(rule);
        is_near(combined(Union, std::slice::from_ref(&again)).area, xor.area);
        is_near(combined(Union, &[again, shapes[0].clone()]).area, xor.area + both.area);
        // The faces are measured in another way.
        let map = arranged(&shapes.clone().map(Curve::from));
        let filled = map.faces.iter().filter(|face| face.windings[1] != Some(0));
        assert!((filled.filter_map(|face| face.area).sum::<f64>() - b).abs() < 1e-8, "{shapes:?}");
    });
}

#[test]
fn results_are_made_of_whole_parts_of_segments() {
    let path = |operation, shapes: &[&str]| {
        combined(operation, &shapes.iter().copied().map(Path::new).collect::<Vec<_>>()).path
    };
    let arch = "M0 0C0 8 8 8 8 0Z";
    assert_eq!(path(Difference, &[arch, "M0 0C0 4 2 6 4 6V0Z"]), "M8 0C8 4 6 6 4 6L4 0Z");
    assert_eq!(path(Union, &[arch, "M0 0C0 4 2 6 4 6V0Z"]).matches('C').count(), 1);
    let holed = path(Difference, &["M0 0H4V4H0Z", "M2 0L3 1H1Z"]);
    assert_eq!((holed.matches('Z').count(), holed.matches('L').count()), (2, 5));
    assert_eq!(path(Union, &["M0 0h1e-200v1e-200z"]).matches('L').count(), 2);
    assert_eq!(path(Xor, &[arch, arch]), "");
    assert_eq!(path(Union, &["M0 0H1V1M1 1H0V2", ""]).matches('Z').count(), 2);
    let discs = ["M-5 0A5 5 0 0 1 5 0A5 5 0 0 1 -5 0", "M1 0A5 5 0 0 1 11 0A5 5 0 0 1 1 0"];
    assert_eq!(path(Union, &discs).matches("A5 5 0 0 1").count(), 4);
}

#[test]
fn intersections_tell_crossings_from_contacts_and_shared_arcs() {
    let meet = |a, b| Engine::new().intersect(&curve(a), &curve(b), &Options::new()).unwrap();
    let crosses = |a, b| meet(a, b).points.iter().map(|point| point.crosses).collect::<Vec<_>>();
    assert_eq!(crosses("y = x^3", "y = 0"), [true]);
    assert_eq!(crosses("y = x^2 (x - 1)", "(t, 0)"), [false, true]);
    assert_eq!(crosses("M0 0V1", "y = 0"), [false]);
    let node = &meet("(t^2 - 1, t^3 - t)", "M-5 5L-1 1L1 -1").points[0];
    let finite = |values: &[f64]| values.iter().copied().map(Parameter::Finite).collect::<Vec<_>>();
    assert_eq!(node.parameters, [finite(&[-1.0, 1.0]), finite(&[1.5])]);
    let ends =
        |a, b| meet(a, b).overlaps.into_iter().map(|arc| [arc.from, arc.to]).collect::<Vec<_>>();
    assert_eq!(ends("y = |x|", "y = x"), [[Some(vec![0.0, 0.0]), None]]);
    assert_eq!(ends("x^2 + y^2 = 1", "(cos t, sin t)"), [[None, None]]);
    assert!(meet("y = |x|", "y = x").points.is_empty());
}

#[test]
fn what_doubles_cannot_hold_is_refused() {
    let (engine, options) = (Engine::new(), Options::new());
    let far = engine.combine(Union, &[Path::new("M1e400 0h1v1z")], &options).unwrap_err();
    let large = engine.arrangement(&[curve("x^2 + y^2 = 10^400")], &options).unwrap_err();
    assert_eq!([far.code(), large.code()], [crate::ErrorCode::Limit; 2]);
}

#[test]
fn a_path_has_a_topology_and_an_embedding() {
    let (engine, options) = (Engine::new(), Options::new());
    let topology = engine.topology_of(&curve("M0 0H1Q2 0 2 1H3M9 9Z"), &options).unwrap();
    let kinds: Vec<_> = topology.vertices.iter().map(|vertex| vertex.kind).collect();
    use VertexKind::{End, Regular, Singular};
    assert_eq!(kinds, [End, Regular, Singular, End, Singular]);
    seeded(8, |rng| {
        let path = Curve::from(random_path(rng));
        let Ok(topology) = engine.topology_of(&path, &options) else { return };
        let embedding = engine.embedding_of(&path, &options).unwrap();
        let point = |index: usize| [0, 1].map(|k| embedding.points[index][k].clone());
        let mut lines: Vec<_> =
            embedding.edges.iter().map(|edge| Curve::bezier(edge.map(point))).collect();
        lines.extend(
            (0..topology.vertices.len()).map(|index| Curve::bezier([point(index), point(index)])),
        );
        let straight = engine.arrangement(&lines, &options).unwrap();
        assert_eq!(
            (Some(straight.faces.len()), straight.components),
            (topology.faces, topology.components)
        );
        assert_eq!(straight.vertices.len(), embedding.points.len());
    });
    let error = engine.topology("M 0 0 L 1 1", &options).unwrap_err();
    assert!(error.message().contains("{ path }"), "{error}");
}

#[test]
fn the_shading_of_a_face_has_its_area() {
    let curves = ["y = x^2", "y = x + 2", "x^2 + (y - 1)^2 = 1/4"].map(curve);
    let range = |low, high| [low, high].map(|end| exact::parse(end).unwrap());
    let view = crate::draw::View {
        window: Some([range("-4", "4"), range("-1", "7")]),
        ..Default::default()
    };
    let shaded = |point: [_; 2]| {
        let face = Engine::new().draw_face(&curves, &point, &view, &Options::new()).unwrap();
        let sides =
            face.drawing.ink.regions.iter().flat_map(|p| p.iter().zip(p.iter().cycle().skip(1)));
        (sides.map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>() / 2.0, face.area)
    };
    let (drawn, area) = shaded(range("1", "2"));
    assert!((area.unwrap() - 4.5 + PI / 4.0).abs() < 1e-9 && (drawn - area.unwrap()).abs() < 0.02);
    let faces =
        [range("0", "1"), range("0", "5"), range("-3", "0"), range("3", "6"), range("0", "-1")];
    let rest: f64 = faces.map(|point| shaded(point).0).iter().sum();
    assert!((drawn + rest - 64.0).abs() < 0.5, "{rest}");
    assert_eq!(shaded(range("1", "1")), (0.0, None));
    let figure = crate::draw::Figure { shade: vec![range("0", "1")], ..Default::default() };
    let curves = ["y = x^2", "y = x + 90"].map(curve);
    let window = Engine::new().fit_figure(&curves, &figure, &Options::new()).unwrap();
    assert!(window.0[1][1] > exact::parse("100").unwrap());
}
