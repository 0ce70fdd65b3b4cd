//! Curves whose shadows are known.

use super::{boxed, by_intervals, project};
use crate::exact::{self, parse};
use crate::graph::{Location, VertexKind};
use crate::{Assumption, Engine, ErrorCode, Options};

const SQUARE: &str = "-1 1, -1 1";
const CUBE: &str = "-2 2, -2 2, -2 2";
const NODAL_CUBIC: &str = "x = z^2 - 1; y = z^3 - z";

/// Nodes, cusps, ends, components and faces.
fn census(system: &str, ranges: &str) -> [usize; 5] {
    let found = project(&by_intervals(system), &boxed(ranges));
    let topology =
        found.topology.unwrap_or_else(|| panic!("{system}: {:?}", found.undecided[0].reason));
    assert_eq!(found.polylines.len(), topology.edges.len(), "{system}");
    let ends = topology.vertices.iter().filter(|vertex| vertex.kind == VertexKind::End).count();
    [found.nodes.len(), found.cusps.len(), ends, topology.components, topology.faces.unwrap()]
}

#[test]
fn curves_may_touch_follow_and_leave_the_faces_of_the_box() {
    let cases = [
        ("x^2 + y^2 = 1", SQUARE, [0, 0, 0, 1, 2]),
        ("x^2 + y^2 = 3/2", SQUARE, [0, 0, 8, 4, 1]),
        ("x^2 + y^2 = 1 + 1e-24", SQUARE, [0, 0, 8, 4, 1]),
        ("x^2 + y^2 = 3", SQUARE, [0, 0, 0, 0, 1]),
        ("y = x", SQUARE, [0, 0, 2, 1, 1]),
        ("x = 0", SQUARE, [0, 0, 2, 1, 1]),
        ("x = 1", SQUARE, [0, 0, 2, 1, 1]),
        ("x^2 + y^2 = 1; z = 0", "-2 2, -2 2, 0 1", [0, 0, 0, 1, 2]),
        ("x = cos z; y = sin z", "-1 1, -1 1, 0 6", [0, 0, 2, 1, 1]),
        ("x = z cos z; y = z sin z", "-9 9, -9 9, -2pi 2pi", [2, 0, 2, 1, 3]),
    ];
    for (system, ranges, expected) in cases {
        assert_eq!(census(system, ranges), expected, "{system}");
    }
}

#[test]
fn nodes_just_inside_a_face_are_found() {
    let cases = [
        (
            "3x^2 - 3z^2 + xy + 2x + 3y + z + 1; 3x^2 - y^2 + 3z^2 + 3xz + 3yz + 3x + 3y - 3",
            "-3 3, 0.4608 3, -3 3",
            1,
        ),
        (
            "-2x^2 - y^2 - 3z^2 - 3xy - 2xz + yz + 2x - y + z + 3; \
             2y^2 - 2z^2 - 3xy - 3xz - yz - 3x + 3y + 3z - 2",
            "-3 3, -3 0.9675, -3 3",
            2,
        ),
    ];
    for (system, ranges, nodes) in cases {
        assert_eq!(census(system, ranges)[0], nodes, "{system}");
    }
}

#[test]
fn poles_and_borders_of_domains_are_passed_by() {
    for (curve, branches) in
        [("y = tan x", 5), ("y = ln x", 1), ("y = 1/x", 2), ("y = 1/sqrt(x)", 1)]
    {
        assert_eq!(census(curve, "-5 5, -5 5")[3], branches, "{curve}");
    }
}

#[test]
fn the_precision_goes_up_where_doubles_cannot_decide() {
    let far = "10^20-2 10^20+2, -2 2, -2 2";
    let cases = [
        ("x + y = z^2 + 1/3; y - 2x = z^3 - z/10^20", CUBE, [1, 0, 2, 1, 2]),
        ("x + y = z^2 + 1/3; y - 2x = z^3 + z/10^20", CUBE, [0, 0, 2, 1, 1]),
        ("y - 1/3 = z((x - 1/3)^2 - 1e-30); z^2 = 1", CUBE, [2, 0, 4, 1, 2]),
        ("y - 1/3 = z((x - 1/3)^2 + 1e-30); z^2 = 1", CUBE, [0, 0, 4, 2, 1]),
        (
            "x = cos(3z) cos z + z^2/10^25; y = cos(3z) sin z",
            "-2 2, -2 2, -0.1 2.9",
            [3, 0, 2, 1, 4],
        ),
        ("(x - 1/3)^2 + (y - 1/7)^2 = 1e-40", SQUARE, [0, 0, 0, 1, 2]),
        ("(x - 1/3)(y - 1/7) = 1e-36", SQUARE, [0, 0, 4, 2, 1]),
        ("x - 10^20 = z^2 - 1; y = z^3 - z", far, [1, 0, 2, 1, 2]),
        (NODAL_CUBIC, "-1e6 1e6, -1e6 1e6, -1e6 1e6", [1, 0, 2, 1, 2]),
    ];
    for (system, ranges, expected) in cases {
        assert_eq!(census(system, ranges), expected, "{system}");
    }
}

#[test]
fn a_silhouette_is_recognised_up_to_a_constant_and_in_either_order() {
    assert_eq!(census("z^4 - z^2 + x z + y; 2z^3 - z + x/2", CUBE), [1, 2, 2, 1, 2]);
    assert_eq!(census("-3cos(z) = 3x; sin(z) + x z + y", "-3 3, -9 9, -4 4"), [0, 3, 2, 1, 1]);
    assert!(Engine::new().silhouette("x^4 + y^4 + z^4 = 1", &boxed(CUBE)).unwrap().certified);
    // A term of 1e-40 opens the cusp into a bend, which doubles cannot tell from it.
    let bent = project("z^3 + x z + y; 3z^2 + x + 1e-40", &boxed(CUBE));
    assert!(bent.cusps.is_empty());
}

#[test]
fn a_failed_assumption_is_named_at_its_place() {
    let cases = [
        ("x = cos(3z) cos z; y = cos(3z) sin z", "-2 2, -2 2, -0.1 2.9", Assumption::DoublePoints),
        ("y^2 = x^3 + x^2; z = x", CUBE, Assumption::Regular),
        ("x^2 + y^2 = 0", SQUARE, Assumption::Regular),
        ("y = z x^2; z^2 = 1", CUBE, Assumption::Transversal),
        ("x = z^2; y = z^3", CUBE, Assumption::Immersed),
        ("x = 0; y = 0", CUBE, Assumption::Immersed),
        (NODAL_CUBIC, "-2 2, -2 2, -1 2", Assumption::FreeEnds),
        ("y = sqrt(x)", SQUARE, Assumption::Smooth),
        ("y = |x|", "-1 1, -2 2", Assumption::Smooth),
        ("(x - 1)^2 + y^2 = 1", "-1 0, -1 1", Assumption::Boundary),
    ];
    for (system, ranges, assumption) in cases {
        let system = &by_intervals(system);
        let found = project(system, &boxed(ranges));
        assert!(!found.certified && found.topology.is_none() && found.nodes.is_empty(), "{system}");
        let [undecided] = &found.undecided[..] else { panic!("{system}: {:?}", found.undecided) };
        assert_eq!(undecided.assumption, assumption, "{system}");
        for [low, high] in
            undecided.enclosure.0.iter().map(|range| range.each_ref().map(exact::to_f64))
        {
            assert!(
                (-1e-6..=0.0).contains(&low) && (0.0..1e-6).contains(&high),
                "{system}: {low} to {high}"
            );
        }
        let refusal = Engine::new().topology(system, &boxed(ranges)).unwrap_err();
        assert!(
            refusal.code() == ErrorCode::Limit && refusal.message().contains(&undecided.reason)
        );
    }
}

#[test]
fn what_was_proved_is_kept_beside_what_was_not() {
    let found = project(&by_intervals("x = z^2; y = z^3 (z^2 - 1)"), &boxed(CUBE));
    assert_eq!((found.certified, found.undecided.len()), (false, 1));
    assert_eq!(found.nodes.iter().map(|node| &node.point).collect::<Vec<_>>(), [&[1.0, 0.0]]);
}

#[test]
fn doubt_along_a_whole_curve_ends_with_the_effort() {
    let options = Options { effort: Some(0.02), ..boxed(CUBE) };
    for system in ["x^2 + y^2 = 1; z^2 = 1", "x + y + z; 2x + 2y + 2z", "(x^2 + y^2 - 1)^2; z"] {
        let undecided = project(&by_intervals(system), &options).undecided;
        let on_curve = ["3/5", "-4/5"].map(|value| parse(value).unwrap());
        let holder = undecided.iter().find(|unproved| {
            unproved
                .enclosure
                .0
                .iter()
                .zip(&on_curve)
                .all(|([low, high], at)| low <= at && at <= high)
        });
        assert!(holder.unwrap().reason.contains("effort") && undecided.len() <= 1000, "{system}");
    }
}

#[test]
fn boxes_are_as_narrow_as_asked_and_hold_their_points() {
    for (digits, width) in [(None, "1e-10"), (Some(400), "1e-400")] {
        let options = Options { digits, ..boxed("-4 4, -4 4, -3 3.1") };
        let nodes = project("x = sin z + 2 sin 2z; y = cos z - 2 cos 2z", &options).nodes;
        assert_eq!(nodes[1].point, [0.0, 1.5]);
        for ([low, high], truth) in
            nodes[1].enclosure.0.iter().zip(["0", "3/2"].map(|at| parse(at).unwrap()))
        {
            assert!(*low <= truth && truth <= *high && high - low <= parse(width).unwrap());
        }
    }
}

#[test]
fn points_on_the_shadow_are_located_when_a_rational_point_lies_above() {
    let (engine, options) = (Engine::new(), boxed("-2 4, -7 7, -2 2"));
    let locate =
        |system, x, y| engine.locate(system, &[x, y].map(|at| parse(at).unwrap()), &options);
    let kind = |system, x, y| match locate(system, x, y).unwrap() {
        Location::Vertex(index) => engine.topology(system, &options).unwrap().vertices[index].kind,
        other => panic!("{other:?}"),
    };
    assert_eq!(kind(NODAL_CUBIC, "0", "0"), VertexKind::Singular);
    assert_eq!(kind(NODAL_CUBIC, "3", "6"), VertexKind::End);
    assert_eq!(kind("z^3 - x z + y", "0", "0"), VertexKind::Singular);
    assert!(matches!(locate(NODAL_CUBIC, "-3/4", "3/8"), Ok(Location::Edge(_))));
    assert_eq!(locate(NODAL_CUBIC, "-1e-25", "0"), Ok(Location::Face(1)));
    assert_eq!(locate(NODAL_CUBIC, "1e-25", "0"), Ok(Location::Face(0)));
    // This point is on the shadow, above z = π/6.
    let unproved = locate("x = sin z; y = 6z/pi", "1/2", "1");
    assert_eq!(unproved.unwrap_err().code(), ErrorCode::Limit);
}

#[test]
fn bad_input_is_invalid() {
    let cases = [
        ("x + y + z", CUBE),
        ("x; y", SQUARE),
        ("x + a", SQUARE),
        ("x < y", SQUARE),
        ("x", "1 0, 0 1"),
        ("x", "pi pi, 0 1"),
        ("x", "0 sqrt(-1), 0 1"),
        ("x", "0 y, 0 1"),
        ("x", "0 1"),
    ];
    for (system, ranges) in cases {
        let code = Engine::new().project(&[system], &boxed(ranges)).unwrap_err().code();
        assert_eq!(code, ErrorCode::Invalid, "{system} in {ranges}");
    }
}
