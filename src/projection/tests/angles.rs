//! Angles that wrap round, and critical values in more than three variables.

use super::{boxed, project};
use crate::testing::seeded;
use crate::{Engine, Options};

#[test]
fn the_five_bar_closes_up_over_whole_turns() {
    let system = "(x - 8 cos z)^2 + (y - 8 sin z)^2 = 25; (x - 9 - 5 cos w)^2 + (y - 5 sin w)^2 = 64; \
        (x - 8 cos z)(y - 5 sin w) = (y - 8 sin z)(x - 9 - 5 cos w)";
    let found = project(system, &boxed("-15 15, -15 15, -pi pi, -pi pi").with_periodic(["z", "w"]));
    assert_eq!((found.nodes.len(), found.topology.unwrap().faces), (11, Some(13)));
    let angles = found.nodes.iter().flat_map(|node| &node.preimages).flat_map(|above| &above[2..]);
    assert!(angles.into_iter().all(|angle| angle.abs() < std::f64::consts::PI + 1e-6));
}

#[test]
fn closed_lissajous_curves_have_their_nodes() {
    for [a, b] in [[1, 1], [1, 2], [3, 2], [3, 4]] {
        let nodes = 2 * a * b - a - b;
        let (x, y) = (format!("sin({a}z + 0.7)"), format!("sin({b}z)"));
        let options = boxed("-2 2, -2 2, 1 1+2pi").with_periodic(["z"]);
        let projected = project(&format!("x = {x}; y = {y}"), &options).topology.unwrap();
        let tuple = format!("({x}, {y})").replace('z', "t");
        for range in ["", ", 0 <= t <= 2pi", ", -1 <= t <= 20"] {
            let traced = Engine::new().topology(&(tuple.clone() + range), &Options::new()).unwrap();
            for topology in [&projected, &traced] {
                assert_eq!(
                    (topology.vertices.len(), topology.faces),
                    (nodes.max(1), Some(nodes + 2))
                );
            }
        }
    }
}

#[test]
fn a_surface_has_the_same_cusps_with_more_hidden_variables() {
    let mut cusps = 0;
    seeded(4, |rng| {
        let [a, b] = [(); 2].map(|()| rng.i32(-40..40) | 1);
        let engine = Engine::new();
        let rest = format!("(({a})x/53 + y^2/9 - 1)z^2 + x z + y + ({b})/211");
        let plain =
            engine.silhouette(&format!("z^4 + {rest}"), &boxed("-2 2, -2 2, -3 3")).unwrap();
        let lifted = format!("w^2 + {rest}; w + x w/7 = z^2 + x z^2/7");
        let lifted = engine.silhouette(&lifted, &boxed("-2 2, -2 2, -3 3, -1 10")).unwrap();
        assert!(plain.certified && lifted.certified);
        for (one, other) in [(&plain.cusps, &lifted.cusps), (&plain.nodes, &lifted.nodes)] {
            assert_eq!(one.len(), other.len());
            for (p, q) in one.iter().zip(other) {
                assert!((p.point[0] - q.point[0]).hypot(p.point[1] - q.point[1]) < 1e-12);
            }
        }
        cusps += lifted.cusps.len();
    });
    assert!(cusps >= 8);
}

#[test]
fn the_deltoid_is_the_silhouette_of_a_map() {
    let map = "x = z^2 - w^2 + 2z; y = 2z w - 2w";
    let found = Engine::new().silhouette(map, &boxed("-4 4, -4 4, -5 5, -5 5")).unwrap();
    assert!(found.certified && found.nodes.is_empty());
    assert_eq!(Vec::from_iter(found.cusps.iter().map(|cusp| cusp.point[0])), [-1.5, -1.5, 3.0]);
}
