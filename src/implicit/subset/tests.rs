//! Known pictures, and agreement with direct evaluation.

use num_rational::BigRational;

use super::Subset;
use crate::graph::{CurveGraph, Detail, Location, Topology, Trace, VertexKind, Viewport};
use crate::parse::{self, Curve, Scope};
use crate::solve::constant_sign;
use crate::testing::seeded;
use crate::{ErrorCode, Result};

fn subset(text: &str) -> Result<Subset> {
    let Curve::Implicit(curve) = parse::curve(text, &Scope::default())? else { panic!("{text}") };
    Subset::new(&curve.statements)
}

fn topology(text: &str) -> Topology {
    subset(text).expect(text).topology(Detail { classify: true, digits: None }).expect(text)
}

/// In the square of side 8 about the origin, at 100 pixels a unit.
fn ink(text: &str) -> Trace {
    let range = [-4, 4].map(|end| BigRational::from_integer(end.into()));
    subset(text)
        .unwrap()
        .trace(&Viewport::new([range.clone(), range], [800, 800]).unwrap())
        .unwrap()
}

#[test]
fn only_the_pieces_that_satisfy_the_text_are_kept() {
    // Components, faces, unbounded ends, ends, extreme points; half-branches at singular points.
    let cases: [(&str, [usize; 5], &[usize]); 29] = [
        ("y = 2(x+2)/(x+3)", [2, 3, 4, 0, 0], &[]),
        ("y = (x^2-1)/(x-1)", [1, 2, 2, 0, 0], &[]),
        ("y = (x-1)/(sqrt(x)-1)", [1, 1, 1, 1, 0], &[]),
        ("1/x + 1/y = 1", [2, 3, 4, 0, 0], &[]),
        ("(x^2+y^2)/x = 0", [0, 1, 0, 0, 0], &[]),
        ("y = sqrt(9-x^2)", [1, 1, 0, 2, 0], &[]),
        ("y = (x-1) sqrt(x)", [1, 1, 1, 1, 0], &[]),
        ("y = sqrt(x^2 (x-1))", [2, 1, 1, 1, 0], &[0]),
        ("y = sqrt(-1-x^2)", [0, 1, 0, 0, 0], &[]),
        ("y sqrt(1-x^2-y^2) = 0", [1, 3, 0, 0, 0], &[3, 3]),
        ("sqrt((x-1)^2+y^2) + sqrt((x+1)^2+y^2) = 4", [1, 2, 0, 0, 2], &[]),
        ("sqrt((x-1)^2+y^2) + sqrt((x+1)^2+y^2) = 2", [1, 1, 0, 2, 0], &[]),
        ("|x-y| = 0", [1, 2, 2, 0, 0], &[]),
        ("|x| + |y| = 1", [1, 2, 0, 0, 0], &[2, 2, 2, 2]),
        ("|x| + |y| = 0", [1, 1, 0, 0, 0], &[0]),
        ("|x+y| + |x-y| = 2", [1, 2, 0, 0, 0], &[2, 2, 2, 2]),
        ("y = |x| + |x-1| + |x-2| + |x-3| + |x-4| + |x-5| + |x-6|", [1, 2, 2, 0, 0], &[2; 7]),
        ("|x| + |y| + |x+y| + |x-y| + |x-2y| = 5", [1, 2, 0, 0, 0], &[2; 10]),
        ("sqrt(-y^2) + ||x| - 2| = 1", [4, 1, 0, 0, 0], &[0; 4]),
        ("y = |x|/x", [2, 1, 2, 2, 0], &[]),
        ("|x^2+1| + x^2 + 1 = (y^2+1)(|x^2+1| - x^2 - 1)", [0, 1, 0, 0, 0], &[]),
        ("y = sqrt(2) x", [1, 2, 2, 0, 0], &[]),
        ("(x - sqrt(2) y^2)^2 = 0", [1, 2, 2, 0, 1], &[]),
        ("y^2 = (x-sqrt(2))^2 (x+1)", [1, 3, 2, 0, 1], &[4]),
        ("x^(2/3) + y^(2/3) = 1", [1, 2, 0, 0, 0], &[2, 2, 2, 2]),
        ("x^2 + (y - sqrt|x|)^2 = 1", [1, 2, 0, 0, 2], &[2, 2]),
        ("x = 1 {0 < y < 1}", [1, 1, 0, 2, 0], &[]),
        ("1 < x^2 + y^2 <= 4", [2, 3, 0, 0, 4], &[]),
        ("x > 0, y > 0, x + y <= 1", [1, 2, 0, 0, 0], &[2, 2, 2]),
    ];
    for (text, counts, branches) in cases {
        let topology = topology(text);
        let of_kind = |kind| {
            topology.vertices.iter().zip(topology.degrees()).filter(move |(v, _)| v.kind == kind)
        };
        let [far, ends, extremes] = [VertexKind::Infinity, VertexKind::End, VertexKind::Extreme]
            .map(|kind| of_kind(kind).count());
        assert_eq!(
            [topology.components, topology.faces.unwrap(), far, ends, extremes],
            counts,
            "{text}"
        );
        assert_eq!(
            of_kind(VertexKind::Singular).map(|(_, degree)| degree).collect::<Vec<_>>(),
            branches,
            "{text}"
        );
        let embedding = subset(text).unwrap().embedding().unwrap();
        let euler = embedding.points.len() as isize - embedding.edges.len() as isize;
        assert_eq!(
            euler,
            topology.vertices.len() as isize - topology.edges.len() as isize,
            "{text}"
        );
        assert_eq!(embedding.ends.len(), far, "{text}");
    }
}

#[test]
fn conjugates_do_not_change_the_name_of_a_point() {
    for (text, name) in [
        ("y^2 = (x-sqrt(2))^2 (x+1)", "node"),
        ("y^2 = sqrt(2) x^2 + x^3", "node"),
        ("y^2 + sqrt(2) x^2 = x^3", "isolated point"),
        ("y^2 = (x-sqrt(3))^3", "cusp"),
        ("y = x^(2/3)", "cusp"),
    ] {
        let singular =
            topology(text).vertices.into_iter().find(|v| v.kind == VertexKind::Singular).unwrap();
        assert_eq!(
            (singular.name.as_deref(), singular.multiplicity),
            (Some(name), Some(2)),
            "{text}"
        );
    }
}

#[test]
fn only_followed_lines_are_reported() {
    let topology = topology("(x - 2)(y - 1/sqrt(x - 1)) (x + 1) = 0");
    assert_eq!(topology.vertical_lines, Some(vec![2.0]));
    assert_eq!(topology.vertical_asymptotes, Some(vec![1.0]));
}

#[test]
fn a_set_with_an_interior_is_refused() {
    for text in
        ["|x| = x", "x/x = 1", "|x| + |x-1| = 1", "sqrt(x) sqrt(y) = sqrt(xy)", "0 = 0 {x > 0}"]
    {
        let error = subset(text).err().expect(text);
        assert!(error.code() == ErrorCode::Invalid && error.message().contains("region"), "{text}");
    }
}

#[test]
fn holes_are_open_dots() {
    assert_eq!(ink("y = (x^2-1)/(x-1)").holes, [[500.0, 200.0]]);
    assert_eq!(ink("x^2 + y^2 > 0").holes, [[400.0, 400.0]]);
    let segment = ink("y = x {0 < x <= 1}");
    assert_eq!((segment.holes, segment.marks[0].point), (vec![[400.0, 400.0]], [500.0, 300.0]));
    assert!(ink("y = 1/x").holes.is_empty());
}

#[test]
fn the_shaded_area_is_right() {
    use std::f64::consts::PI;
    let area = |polygon: &Vec<[f64; 2]>| {
        let inside = |[x, y]: [f64; 2]| [x.clamp(0.0, 800.0), y.clamp(0.0, 800.0)];
        let sides = polygon
            .iter()
            .zip(polygon.iter().cycle().skip(1))
            .map(|(&a, &b)| (inside(a), inside(b)));
        sides.map(|(a, b)| a[0] * b[1] - a[1] * b[0]).sum::<f64>().abs() / 2e4
    };
    for (text, wanted, dashed_edges) in [
        ("x^2 + y^2 <= 1", PI, 0),
        ("x^2 + y^2 > 1", 64.0 - PI, 2),
        ("1 < x^2 + y^2 <= 4", 3.0 * PI, 2),
        ("|x| + |y| <= 2", 8.0, 0),
        ("y <= sqrt(4 - x^2)", 16.0 + 2.0 * PI, 0),
        ("1/x >= 1", 8.0, 1),
        ("x^2 >= 0", 64.0, 0),
        ("x^2 + y^2 <= 0", 0.0, 0),
    ] {
        let ink = ink(text);
        let found: f64 = ink.regions.iter().map(area).sum();
        assert!((found - wanted).abs() < 0.02, "{text}: {found}");
        assert_eq!(ink.excluded_edges.len(), dashed_edges, "{text}");
    }
}

/// A grid point that satisfies the text is on the curve, and one where it is false is not.
#[test]
fn location_agrees_with_evaluation() {
    seeded(40, |rng| {
        let mut line =
            || format!("({}x + {}y + {})", rng.i32(-2..3), rng.i32(-1..2), rng.i32(-2..3));
        let [a, b, c] = [line(), line(), line()];
        let forms = [
            format!("|{a}| + |{b}| - {c}"),
            format!("sqrt({a}{b}) - {c}"),
            format!("sqrt({a}) - {b}/{c}"),
        ];
        let text = &forms[rng.usize(..3)];
        let Ok(curve) = subset(text) else { return };
        for [x, y] in
            (0..49).map(|i| [i / 7 - 3, i % 7 - 3].map(|c| BigRational::from_integer(c.into())))
        {
            let scope = Scope {
                variables: None,
                parameters: vec![("x".into(), x.clone()), ("y".into(), y.clone())],
            };
            let Ok(sign) = constant_sign(&parse::constant(text, &scope).unwrap()) else { continue };
            let location = curve.locate(&[x, y]).unwrap();
            assert_eq!(matches!(location, Location::Face(_)), sign != 0, "{text} {scope:?}");
        }
    });
}
