//! The search for tritangent planes, against the eliminant.

use super::random::polynomial;
use super::{census, checked_hull, exact_alone, read};
use crate::hull::space::SpaceHull;
use crate::hull::space::normal_search::tritangent_events;
use crate::hull::space::result::FaceType;
use crate::hull::space::sweep::eliminated_events;
use crate::hull::space::tritangent::{JOINTS, parameter_at, place_of};
use crate::number::Interval;
use crate::parametric::ExactParameter;
use crate::roots::Real;
use crate::testing::seeded;

fn searched(hull: &SpaceHull) -> Option<Vec<ExactParameter>> {
    let (curve, bisecant) = (&hull.curves[0], hull.bisecants.alone().unwrap());
    let (frame, eliminated) = (hull.frame.as_ref().unwrap(), eliminated_events(curve, bisecant));
    tritangent_events(curve, frame, bisecant.cusps().unwrap(), &eliminated).unwrap()
}

/// These degrees are eliminated. Each equality with a vertex makes a contact find its polynomial.
#[test]
fn the_search_finds_every_triangle_that_the_eliminant_does() {
    let mut vertices = 0;
    seeded(12, |rng| {
        let is_closed = rng.u8(..4) > 0;
        let below = if is_closed { "(1 + t^2)^3" } else { "1" };
        let [x, y, z] = [(); 3].map(|()| format!("{}/{below}", polynomial(rng, 6, 99)));
        let domain: &[_] = if is_closed { &[] } else { &[["-1", "1"]] };
        let hull = exact_alone(read(&format!("({x}, {y}, {z})"), domain)).unwrap();
        let events = searched(&hull).unwrap();
        for face in hull.shape.faces.iter().filter(|face| face.kind == FaceType::Tangent) {
            for side in &face.sides {
                let vertex = &hull.shape.vertices[side.vertices[0]][0].at;
                let found = events.iter().find(|t| t.compare(vertex).unwrap().is_eq());
                let [found, vertex] = [found.unwrap(), vertex].map(|t| t.finite().unwrap());
                assert!(found.ball(3000).unwrap().may_meet(&vertex.ball(3000).unwrap()));
                vertices += 1;
            }
        }
    });
    assert!(vertices >= 6);
}

#[test]
fn newtons_method_copes_with_terms_that_cancel() {
    // The plane z = 0 touches at 500 and at 1/2 from it.
    let curve = "(t - 500, (t - 500)^2, (t - 500)^2 (4(t - 500)^2 - 1)^2)";
    let hull = exact_alone(read(curve, &[["499.25", "501"]])).unwrap();
    let events = ExactParameter::sorted_distinct(searched(&hull).unwrap()).unwrap();
    let events: Vec<_> = events.iter().map(|t| t.to_f64().unwrap()).collect();
    assert_eq!(events, [499.5, 500.0, 500.5]);
}

#[test]
fn a_contact_beyond_its_chart_is_placed_at_its_own_parameter() {
    for (chart, x) in [(0, 0.25), (0, 1.01), (0, 1.6), (1, -0.01), (1, -0.6), (1, 0.75)] {
        let [from, to] = [chart, chart + 1].map(|joint| JOINTS[joint].map(|c| c as f64));
        let [a, b] = [0, 1].map(|i| from[i] + x * (to[i] - from[i]));
        let t = parameter_at(place_of(chart, Interval::point(x)).middle());
        assert!((t.finite().unwrap().to_f64().unwrap() - a / b).abs() < 1e-12);
    }
}

#[test]
fn a_plane_across_an_axis_needs_no_eliminant() {
    let hull = exact_alone(read("(cos t, sin t + cos t, cos 4t + 3 sin t)", &[])).unwrap();
    let events = ExactParameter::sorted_distinct(searched(&hull).unwrap()).unwrap();
    assert_eq!(events.len(), 8);
    assert!(events.iter().filter_map(ExactParameter::finite).all(|t| t.degree() <= 8));
}

#[test]
fn a_square_that_is_bent_beyond_doubles_is_two_triangles() {
    let hull =
        checked_hull("(cos t, sin t, sin 4t + 1e-30 (sin 2t + 3 cos 2t + cos 3t))", &[], None);
    assert_eq!(census(&hull).1, [3; 4]);
}

#[test]
fn a_ruling_with_three_contacts_is_left_to_the_eliminant() {
    let hull = exact_alone(read("(cos 3t, sin 3t, cos t)", &[])).unwrap();
    assert!(searched(&hull).is_none());
}

#[test]
fn a_torus_knot_has_a_polygon_above_and_below() {
    let hull = checked_hull("((2 + cos 5t) cos 2t, (2 + cos 5t) sin 2t, sin 5t)", &[], None);
    assert_eq!(census(&hull), (5, vec![5, 5]));
}
