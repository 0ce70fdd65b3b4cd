//! Known pictures, and agreement with direct evaluation.

use num_rational::BigRational;

use super::Subset;
use crate::graph::tests::assert_faces_are_lawful;
use crate::graph::{CurveGraph, Detail, Location, Topology, Trace, Vertex, VertexKind, Viewport};
use crate::input::{self, CurveFormula, Scope};
use crate::solve::constant_sign;
use crate::testing::seeded;
use crate::{ErrorCode, Result};

fn subset(text: &str) -> Result<Subset> {
    let CurveFormula::Implicit(curve) = input::curve(text, &Scope::default())? else {
        panic!("{text}")
    };
    Subset::new(&curve.statements)
}

fn topology(text: &str) -> Topology {
    let curve = subset(text).expect(text);
    assert_faces_are_lawful(&curve, text);
    curve.topology(Detail { classify: true, digits: None }).expect(text)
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
    let tested = std::cell::Cell::new(0);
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
        let curve = match subset(text) {
            Ok(curve) => curve,
            // A random constant may be undefined, and a random equation may hold on a region.
            Err(error) => return assert_eq!(error.code(), ErrorCode::Invalid, "{text}: {error}"),
        };
        tested.set(tested.get() + 1);
        for [x, y] in
            (0..49).map(|i| [i / 7 - 3, i % 7 - 3].map(|c| BigRational::from_integer(c.into())))
        {
            let scope = Scope {
                parameters: vec![("x".into(), x.clone()), ("y".into(), y.clone())],
                ..Scope::default()
            };
            let sign = match constant_sign(&input::constant(text, &scope).unwrap()) {
                Err(undefined) if undefined.code() == ErrorCode::Invalid => continue,
                sign => sign.unwrap(),
            };
            let location = curve.locate(&[x, y]).unwrap();
            assert_eq!(matches!(location, Location::Face(_)), sign != 0, "{text} {scope:?}");
        }
    });
    assert!(tested.get() >= 30, "only {} texts were curves", tested.get());
}

/// The place, multiplicity, Milnor number and name of each singular point.
fn singularities(text: &str) -> Vec<String> {
    let singular = topology(text).vertices.into_iter().filter(|v| v.kind == VertexKind::Singular);
    let describe = |v: Vertex| {
        assert!(!v.may_be_smooth, "{text}");
        let place: Vec<_> = v.point.unwrap().iter().map(|c| *c as f32).collect();
        format!("{place:?} {:?} {:?} {:?}", v.multiplicity, v.milnor, v.name)
    };
    singular.map(describe).collect()
}

#[test]
fn a_disguise_changes_no_singular_point() {
    for f in [
        "y(x^2 + y^2)",
        "x^2 + y^2",
        "x^2 + y^4",
        "y^2 - x^3",
        "y^3 - x^3",
        "y^3 - x^4",
        "x(y^2 - x^5)",
        "(y - x^2)(y + x^2)",
        "(x^2 - 2)^2 - y^3",
        "y - x^2",
    ] {
        let plain = singularities(&format!("{f} = 0"));
        for disguise in [
            "(F)^3 = 0 {x < 9}",
            "(y^2 + 1)^2 (F) = 0 {x^2 + y^2 >= 0}",
            "sqrt((F)^2) = 0",
            "|F| = 0",
            "cbrt(F) = 0",
            "(F) |F| = 0",
            "sqrt(2) (F)^2 = 0",
            "sqrt(2) (F)^2 = (F)^2",
            "|F| = 2|F|",
            "(F) (1 + sqrt(2) x^2) = 0",
            "(F)/(1 + x^2) = 0",
            "sqrt(1 + (F)^2) = 1",
            "(F)^2 <= 0",
            "x^2 + 1 > 0, (F)^2 <= 0",
        ] {
            let text = disguise.replace('F', f);
            assert_eq!(singularities(&text), plain, "{text}");
        }
    }
}

#[test]
fn each_branch_counts_once_however_it_is_repeated() {
    for (text, multiplicity, name) in [
        ("y^3 (x^2 + y^2) = 0 {x < 1}", 3, Some("D4")),
        ("y (x^2 + y^2)^3 = 0 {x < 1}", 3, Some("D4")),
        ("(y - sqrt(2) x)^2 (y - x) = 0", 2, Some("node")),
        ("(y - sqrt(2) x)^3 (x^2 + y^2) = 0", 3, None),
        ("(y - sqrt(2) x)^3 (sqrt(3) x^2 + y^2)^2 = 0", 3, None),
        ("(x^2 + y^2)^2 + sqrt(2) x^5 = 0", 4, None),
        ("y^3 x^2 + y^5 = 0 {x < 1}", 3, Some("D4")),
        ("(y - sqrt(2) x)^3 x^2 = -(y - sqrt(2) x)^3 y^2", 3, None),
        ("y^2 = sqrt(2) x^3", 2, Some("cusp")),
        ("y^3 = sqrt(2) x^4", 3, Some("E6")),
        ("sqrt(x^2 + y^2) = 0", 2, Some("isolated point")),
        ("|x| + |y| = 0", 2, Some("isolated point")),
        ("y = 0 {x^2 <= 0}", 2, Some("isolated point")),
        ("y = x |x|", 2, None),
        ("y = |x|^5", 2, None),
        ("y^3 = |x|^3", 2, None),
        ("y = x^(4/3)", 3, Some("E6")),
        ("xy(x - y) = 0 {x >= 0} {y >= 0}", 3, None),
    ] {
        let topology = topology(text);
        let singular = topology.vertices.iter().filter(|v| v.kind == VertexKind::Singular);
        let found: Vec<_> = singular.map(|v| (v.multiplicity, v.name.as_deref())).collect();
        assert_eq!(found, [(Some(multiplicity), name)], "{text}");
    }
}

#[test]
fn smooth_curves_in_disguise_have_no_singular_point() {
    for (text, extreme_points) in [
        ("y |y| = x |x|", 0),
        ("y |y| = 2x |x|", 0),
        ("(y - 1) |y - 1| = (x - sqrt(3)) |x - sqrt(3)|", 0),
        ("y = cbrt(x^3)", 0),
        ("y = sqrt(x^4)", 0),
        ("x = sqrt(y^4 + y^6)", 1),
        ("y = x + sqrt(x^8)", 0),
        ("y = sqrt(2) x + sqrt(x^8)", 0),
        ("y = x^3 + sqrt((x^2 - 2)^4)", 0),
        ("y = cbrt(x)", 1),
        ("y^2 = x^2 {xy >= 0}", 0),
        ("xy = 0 {x^2 <= y^2}", 0),
        ("y |y| >= x |x|", 0),
        ("y (x^2 + y^2)/(x^2 + y^2) = 0", 0),
    ] {
        assert_eq!(singularities(text), [""; 0], "{text}");
        let extreme = topology(text).vertices.into_iter().filter(|v| v.kind == VertexKind::Extreme);
        assert_eq!(extreme.count(), extreme_points, "{text}");
    }
}

#[test]
fn what_is_not_decided_is_said() {
    let hidden = |product: &str| format!("2{product} = {product}");
    // The origin has a pair of complex branches or two, and only factoring would tell which.
    let repeated =
        topology(&hidden("(x^2 + sqrt(2) y^2)^2 (x^2 + cbrt(2) y^2)")).vertices.remove(0);
    assert_eq!((repeated.kind, repeated.multiplicity), (VertexKind::Singular, None));
    // Too flat for derivatives to show that the conjugates' complex branches are not its own.
    let flat = topology(&hidden("(y - cbrt(2) x)^13")).vertices;
    assert!(flat.iter().any(|v| v.kind == VertexKind::Singular && v.may_be_smooth));
}

/// Of a product of real branches, a condition keeps some. They alone give the same point.
#[test]
fn branches_that_a_condition_removes_leave_no_trace() {
    seeded(25, |rng| {
        let [u, v] = [["x", "y"], ["y", "x"], ["(x^2 - 2)", "(y - x)"]][rng.usize(..3)];
        let mut branch = || {
            let (slope, sign) = (rng.i32(-1..2), [-1, 1][rng.usize(..2)]);
            let (q, m) = [(1, 1), (1, 2), (1, 3), (2, 1), (2, 3)][rng.usize(..5)];
            let (q, m) = if u.len() > 1 { (1, m.min(2)) } else { (q, m) };
            format!("(({v} + {slope}{u})^{q} + {sign}{u}^{m})")
        };
        let (kept, removed) = (branch() + &branch(), branch());
        let text = format!("{kept}{removed} = 0 {{({kept})^2 <= 0}}");
        assert_eq!(singularities(&text), singularities(&format!("{kept} = 0")), "{text}");
    });
}

#[test]
fn equations_that_share_a_curve_once_cleared_are_solved() {
    let solve = |texts: &[&str]| {
        let statements = input::system(texts, &Scope::default())?.statements;
        let solutions = crate::solve::report(&super::solve_by_cells(&statements)?, None)?;
        Result::Ok(solutions.into_iter().map(|solution| solution.point).collect::<Vec<_>>())
    };
    assert_eq!(solve(&["y = sqrt(3) x", "y = -sqrt(3) x"]).unwrap(), [[0.0, 0.0]]);
    assert_eq!(solve(&["y = |x|", "y = -|x|"]).unwrap(), [[0.0, 0.0]]);
    let halves = ["y = sqrt(1 - x^2)", "y = -sqrt(1 - x^2)"];
    assert_eq!(solve(&halves).unwrap(), [[-1.0, 0.0], [1.0, 0.0]]);
    assert_eq!(solve(&[halves[0], halves[1], "x > 0"]).unwrap(), [[1.0, 0.0]]);
    assert_eq!(solve(&["|x| = x", "|x| + x + y^2 = 0"]).unwrap(), [[0.0, 0.0]]);
    assert!(solve(&["x = sqrt(2)", "x = -sqrt(2)"]).unwrap().is_empty());
    for texts in [["y = |x|", "y = x"], ["|x| = x", "|y| = y"], ["y/x = 1", "y = x"]] {
        assert_eq!(solve(&texts).unwrap_err().code(), ErrorCode::InfiniteSolutions);
    }
}
