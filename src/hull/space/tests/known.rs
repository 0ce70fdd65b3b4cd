//! Curves whose hulls are known from the literature or by hand.

use std::f64::consts::PI;

use super::{assert_close, census, checked_hull, exact_alone, read};
use crate::error::ErrorCode;
use crate::graph::Parameter::Finite;
use crate::hull::space::vector::{cross, minus};
use crate::hull::space::{EdgeKind, FaceType, HalfEdge, Hull3};

fn hull(text: &str, domain: &[[&str; 2]]) -> Hull3 {
    checked_hull(text, domain, None)
}

fn types(hull: &Hull3) -> Vec<FaceType> {
    hull.faces.iter().map(|face| face.r#type).collect()
}

#[test]
fn katsamaki_example_5_18_has_two_squares_and_eight_patches() {
    let hull = hull(
        "(-(t+3)(3t-1)/(5(t^2+1)), 2(t-2)(2t+1)/(5(t^2+1)),
          8(t-2)(2t+1)(t+3)(3t-1)(7t^2+2t-7)(t^2-14t-1)/(625(t^2+1)^4))",
        &[],
    );
    assert_eq!(census(&hull), (8, vec![4, 4]));
    assert_close(hull.volume, 16.0 / 3.0);
    assert_close(hull.faces[9].area, 2.0);
}

#[test]
fn katsamaki_example_5_19_has_two_patches_one_of_them_through_its_node() {
    let hull = hull("(-(3t^2-1)/(t^2+1), -t(3t^2-1)/(t^2+1)^2, -(t^6-1)(3t^2-1)/(t^2+1)^4)", &[]);
    assert_eq!(census(&hull), (2, vec![]));
    assert_eq!(hull.vertices.iter().filter(|vertex| vertex.point == [0.0; 3]).count(), 2);
    assert_close(hull.volume, 5.277_416_929_59);
}

#[test]
fn the_twisted_cubic_is_two_cones() {
    let hull = hull("(t, t^2, t^3)", &[["-1", "1"]]);
    assert_eq!(types(&hull), [FaceType::Endpoint; 2]);
    assert_close(hull.volume, 16.0 / 45.0);
    let arc = hull.faces[0].arc.as_ref().unwrap();
    assert_eq!((&arc.s[..], arc.t[0]), (&[Finite(-1.0), Finite(1.0)][..], arc.t[1]));
    assert_eq!(hull.bisecant.unwrap().corners, arc.s);
}

#[test]
fn the_bisecant_curve_leaves_out_the_lines_of_a_cusp() {
    let bisecant = hull("(t^3, t^4, t^5)", &[["-1", "1"]]).bisecant.unwrap();
    assert_eq!(bisecant.polynomial.replace(' ', ""), "3*s^2+4*s*t+3*t^2");
    assert_eq!(bisecant.corners, [-1.0, 0.0, 1.0].map(Finite));
}

#[test]
fn cusps_alone_can_span_the_hull() {
    let tetrahedron = hull("(cos(t)^3, sin(t)^3, cos(2t))", &[]);
    assert_eq!(types(&tetrahedron), [FaceType::Cuspidal; 4]);
    assert_close(tetrahedron.volume, 4.0 / 3.0);
}

#[test]
fn coplanar_cusps_make_one_polygon() {
    let hull = hull("(3cos(t) + cos(3t), 3sin(t) - sin(3t), cos(4t))", &[]);
    assert_eq!(census(&hull), (12, vec![3, 3, 3, 3, 4, 4]));
}

#[test]
fn points_that_are_nearly_coplanar_are_told_apart() {
    let on_parabola = [["-2", "-2"], ["-1", "-1"], ["0", "0"], ["1", "1"], ["2", "2"]];
    assert_eq!(census(&hull("(t, t^2, t^4)", &on_parabola)), (0, vec![3, 3, 3, 3, 4]));
    let nudged = exact_alone(read("(t, t^2, t^4 + t^3/10^200)", &on_parabola)).unwrap();
    assert_eq!(census(&nudged.describe(None, None).unwrap()), (0, vec![3; 6]));
}

#[test]
fn rulings_may_meet_the_curve_three_times() {
    let wound = hull("(cos(3t), sin(3t), cos(t))", &[]);
    assert_eq!(census(&wound), (4, vec![]));
    assert_eq!(census(&hull("(cos(3t), sin(3t), cos(t))", &[["0", "pi"]])), (3, vec![]));
}

#[test]
fn a_patch_turns_back_where_its_ruling_is_a_tangent() {
    let below = "(t^4 + t + 1)";
    let above = ["-2t^4-t^3-7t^2+9t-5", "-2t^4-3t^3+3t^2+6t+5", "-8t^4-9t^3+4t^2+3t-9"];
    let hull = hull(&format!("({})", above.map(|p| format!("({p})/{below}")).join(", ")), &[]);
    assert_eq!(census(&hull), (1, vec![]));
    let arc = hull.faces[0].arc.as_ref().unwrap();
    assert_eq!(arc.s.len() + arc.t.len(), 6);
    assert_close(hull.volume, 676.133_405_5);
}

#[test]
fn a_patch_that_is_a_ring_is_cut_along_one_ruling() {
    let hull = hull("(cos(t)/(2 + cos(2t)), sin(t)/(2 + cos(2t)), sin(2t)/(2 + cos(2t)))", &[]);
    assert_eq!((census(&hull), hull.vertices.len()), ((1, vec![]), 6));
    assert_eq!(hull.half_edges.iter().filter(|edge| edge.kind == EdgeKind::Segment).count(), 2);
}

#[test]
fn a_vertex_inside_a_ruling_cuts_it() {
    let hull = hull("((t^2 - 1)^2, t^6, t^5 - t^3)", &[["-1", "0"], ["1", "2"]]);
    let is_straight = |edge: usize| hull.half_edges[edge].kind == EdgeKind::Segment;
    let is_cut = |(index, edge): (usize, &HalfEdge)| {
        let after = &hull.half_edges[edge.next];
        let [a, b, c] = [edge.origin, after.origin, hull.half_edges[after.next].origin]
            .map(|vertex| hull.vertices[vertex].point);
        let turn = cross::<f64>(&minus::<f64>(&b, &a), &minus::<f64>(&c, &b));
        is_straight(index) && is_straight(edge.next) && turn.iter().all(|c| c.abs() < 1e-12)
    };
    assert!(hull.half_edges.iter().enumerate().any(is_cut));
}

#[test]
fn ends_at_irrational_parameters_can_be_coplanar() {
    let thirds = [["-pi/12", "pi/12"], ["7pi/12", "9pi/12"], ["15pi/12", "17pi/12"]];
    assert_eq!(census(&hull("(cos(t), sin(t), cos(3t))", &thirds)), (6, vec![3, 6]));
}

#[test]
fn a_coarse_mesh_stays_closed_where_the_hull_is_thin() {
    for tolerance in [1e-3, 10.0] {
        checked_hull("(t^2/(1 + t^6), t^3/(1 + t^6), t^5/(1 + t^6))", &[], Some(tolerance));
        checked_hull("(t^3, t^4, t^5 - t^3)", &[["-1", "0"], ["1", "2"]], Some(tolerance));
    }
}

#[test]
fn a_curve_that_is_traced_twice_has_the_hull_of_one_pass() {
    let twice = hull("(cos(t), cos(2t), cos(3t))", &[]);
    assert!(twice.proper_parametrization.is_some());
    assert_close(twice.volume, 8.0 * 16.0 / 45.0);
}

#[test]
fn the_domain_may_pass_infinity_or_skip_a_pole() {
    let through = hull("(1/t, 1/t^2, 1/t^3)", &[["-Infinity", "-1"], ["1", "Infinity"]]);
    assert_eq!(census(&through), (2, vec![]));
    assert_close(through.volume, 16.0 / 45.0);
    assert_eq!(census(&hull("(t, 1/t, t^2)", &[["-2", "-1"], ["1/2", "3"]])), (4, vec![3, 3]));
}

#[test]
fn measures_keep_their_accuracy_on_thin_and_remote_hulls() {
    let volume = |text, domain| exact_alone(read(text, domain)).unwrap().measures.volume;
    assert_close(volume("(t, t^2, t^3)", &[["1e9", "1e9 + 1"]]), 1.0 / 180.0);
    assert_close(volume("(t, t^2, t^3)", &[["0", "1e-30"]]), 1e-180 / 180.0);
    assert_close(volume("(1e200 cos(t), 1e-200 sin(t), cos(2t))", &[]), PI);
    // The saddle again, with all but a speck of its length in a tiny range of the parameter.
    let hurried = "((1-1e20t^2)/(1+1e20t^2), 2e10t/(1+1e20t^2), 1 - 8e20t^2/(1+1e20t^2)^2)";
    assert_close(volume(hurried, &[]), PI);
}

#[test]
fn a_sliver_of_a_face_does_not_stall_the_measures() {
    // Nearly the twisted cubic on [0, 1], traced twice.
    let exact = exact_alone(read("(t^2 + 1e-30t, t^4, t^6)", &[["-1", "1"]])).unwrap();
    assert_close(exact.measures.volume, 1.0 / 180.0);
}

#[test]
fn a_half_turn_may_be_a_single_point_of_the_domain() {
    let quarters = ["0", "pi/2", "pi", "3pi/2"].map(|angle| [angle; 2]);
    let tetrahedron = hull("(cos(t), sin(t), cos(2t))", &quarters);
    assert_eq!(census(&tetrahedron), (0, vec![3; 4]));
    assert_close(tetrahedron.volume, 4.0 / 3.0);
    assert_eq!(hull("(cos(t), sin(t), cos(2t))", &[["pi"; 2]]).vertices[0].point, [-1.0, 0.0, 1.0]);
}

#[test]
fn flat_hulls_have_no_volume() {
    let ellipse = hull("(cos(t), sin(t), cos(t) + sin(t) + 1/3)", &[]);
    assert_eq!((ellipse.affine_dimension, ellipse.volume), (2, 0.0));
    assert_eq!(types(&ellipse), [FaceType::Flat; 2]);
    assert_close(ellipse.area, 2.0 * PI * 3f64.sqrt());
    let upright = hull("(2, t, t^2)", &[["-1", "1"]]);
    assert_eq!(upright.faces[0].normal, Some([1.0, 0.0, 0.0]));
    assert_close(upright.area, 8.0 / 3.0);
    let corners = [["-2", "-2"], ["-1", "-1"], ["1", "1"], ["2", "2"]];
    assert_eq!(census(&hull("(t, t^2, t^4)", &corners)), (0, vec![4, 4]));
}

#[test]
fn a_hull_may_be_a_segment_or_a_point() {
    let segment = hull("(t^2, 2t^2, 1 - t^2)", &[["-1", "1"]]);
    let ends: Vec<_> = segment.vertices.iter().map(|vertex| vertex.point).collect();
    assert_eq!((segment.affine_dimension, segment.area, ends.len()), (1, 0.0, 2));
    assert!(ends.contains(&[0.0, 0.0, 1.0]) && ends.contains(&[1.0, 2.0, 0.0]));
    let point = hull("(t, t^2, t^3)", &[["2", "2"]]);
    assert_eq!((point.affine_dimension, point.vertices[0].point), (0, [2.0, 4.0, 8.0]));
}

#[test]
fn what_is_too_large_is_refused() {
    let steep = exact_alone(read("(t, t^2, t^50)", &[["0", "1"]]));
    assert_eq!(steep.err().map(|error| error.code()), Some(ErrorCode::Limit));
}
