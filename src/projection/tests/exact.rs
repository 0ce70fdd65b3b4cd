//! Shadows that need elimination.

use std::rc::Rc;

use fastrand::Rng;

use super::laws::assert_same_faces;
use super::{boxed, by_intervals, project};
use crate::exact::parse;
use crate::graph::{Detail, Location, VertexKind};
use crate::input::{self, Scope};
use crate::projection::Shadow;
use crate::projection::eliminate::Elimination;
use crate::testing::seeded;
use crate::{Assumption, Engine, Projection};

const CUBE: &str = "-4 4, -4 4, -4 4";
const TORUS: &str = "(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + z^2)";

/// Nodes, cusps, other singular points, ends, components and faces.
fn census(found: &Projection) -> [usize; 6] {
    let topology = found.topology.as_ref().unwrap();
    assert_eq!(found.polylines.len(), topology.edges.len());
    assert_eq!(
        (found.certified, found.undecided.len()),
        (found.others.is_empty(), found.others.len())
    );
    let ends = topology.vertices.iter().filter(|vertex| vertex.kind == VertexKind::End).count();
    let [nodes, cusps, others] = [&found.nodes, &found.cusps, &found.others].map(Vec::len);
    [nodes, cusps, others, ends, topology.components, topology.faces.unwrap()]
}

#[test]
fn only_real_preimages_in_the_box_count() {
    let cases = [
        // Viviani's curve from three sides.
        ("x^2 + y^2 + z^2 = 4; (x - 1)^2 + y^2 = 1", CUBE, [0, 0, 0, 0, 1, 2]),
        ("x^2 + y^2 + z^2 = 4; (x - 1)^2 + z^2 = 1", CUBE, [0, 0, 0, 2, 1, 1]),
        ("x^2 + y^2 + z^2 = 4; (z - 1)^2 + y^2 = 1", CUBE, [0, 0, 1, 0, 1, 3]),
        // Part of the cylinder is outside the sphere; all but a point; all.
        ("x^2 + y^2 + z^2 = 4; (x - 2)^2 + y^2 = 1", CUBE, [0, 0, 0, 2, 1, 1]),
        ("x^2 + y^2 + z^2 = 4; (x - 3)^2 + y^2 = 1", CUBE, [0, 0, 1, 0, 1, 1]),
        ("x^2 + y^2 + z^2 = 1; (x - 3)^2 + y^2 = 1", CUBE, [0, 0, 0, 0, 0, 1]),
        // The box cuts one sheet, and then both.
        ("x^2 + y^2 = 1; z^2 = 2 + x", "-4 4, -4 4, -1.2 4", [0, 0, 0, 0, 1, 2]),
        ("x^2 + y^2 = 1; z^2 = 2 + x", "-4 4, -4 4, -1.2 1.5", [0, 0, 0, 2, 1, 1]),
        ("x^2 + y^2 = 1; z^2 = 2 + x", "-4 4, -4 4, -1 1", [0, 0, 1, 0, 1, 1]),
        ("x^2 + y^2 = 1; z^2 = 1", "-4 4, -1/2 1/2, -4 4", [0, 0, 0, 4, 2, 1]),
        // Vertical lines in the plane, and in space.
        ("x^2 + y^2 + z^2 = 4; x^2 = 2", CUBE, [0, 0, 0, 4, 2, 1]),
        ("x = 0; y = 0", CUBE, [0, 0, 1, 0, 1, 1]),
        ("x z = y; x^2 + y^2 = 2x", CUBE, [0, 0, 1, 2, 2, 1]),
        ("x = z^2; y = z^3", CUBE, [0, 1, 0, 2, 1, 1]),
        ("y^2 = x^3 + x^2; z^2 = 1 + y^2 + x^2", CUBE, [0, 0, 1, 2, 1, 2]),
        ("x = (z^2 - 2)^2 - 1; y = (z^2 - 2) x", "-4 4, -9 9, -2 2", [1, 0, 0, 2, 1, 2]),
        ("y = z x^2; z^2 = 1", CUBE, [0, 0, 1, 4, 1, 1]),
        ("(x^2 + y^2 - 1)^2", "-4 4, -4 4", [0, 0, 0, 0, 1, 2]),
    ];
    for (system, ranges, expected) in cases {
        assert_eq!(census(&project(system, &boxed(ranges))), expected, "{system} in {ranges}");
    }
}

#[test]
fn a_torus_on_its_side_has_four_contacts() {
    let (engine, options) = (Engine::new(), boxed(CUBE));
    let found = engine.silhouette(TORUS, &options).unwrap();
    assert_eq!(census(&found), [0, 0, 4, 0, 1, 4]);
    assert_eq!(found.others[0].preimages, [[-2.0, -1.0, 0.0]]);
    assert!(found.undecided.iter().all(|place| place.assumption == Assumption::Regular));
    let locate =
        |x, y| engine.locate(TORUS, &[x, y].map(|at| parse(at).unwrap()), &options).unwrap();
    // The resultant vanishes on the whole line y = 1.
    assert!(matches!(locate("1", "1"), Location::Edge(_)));
    assert_eq!([locate("3", "1"), locate("0", "2")], [Location::Face(0); 2]);
}

#[test]
fn elimination_finds_the_nodes_and_cusps_that_intervals_do() {
    let (engine, torus) = (Engine::new(), "(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + (3y/5 - 4z/5)^2)");
    let found = engine.silhouette(torus, &boxed(CUBE)).unwrap();
    let system = surface_in_box(torus);
    let exact = Shadow::Exact(system.clone(), system.shadow().unwrap().into());
    let exact = exact.describe(Detail::default(), Vec::new()).unwrap();
    assert_eq!((exact.certified, exact.nodes.len(), exact.cusps.len()), (true, 2, 4));
    for (a, b) in
        [found.nodes, found.cusps].concat().iter().zip([exact.nodes, exact.cusps].concat())
    {
        assert!((a.point[0] - b.point[0]).hypot(a.point[1] - b.point[1]) < 1e-14);
        assert_eq!(a.preimages.len(), b.preimages.len());
    }
}

fn surface_in_box(text: &str) -> Rc<Elimination> {
    let scope = Scope { variables: boxed(CUBE).variables, ..Scope::default() };
    let surface = input::system(&[text], &scope).unwrap().statements.remove(0).expr;
    let range = ["-4", "4"].map(|end| input::constant(end, &scope).unwrap());
    Elimination::new(&[surface], &vec![range; 3]).unwrap().unwrap()
}

fn random_quadric(rng: &mut Rng) -> String {
    let terms = ["x^2", "x y", "y^2", "x Z", "y Z", "Z^2", "x", "y", "Z", "1"];
    terms.map(|term| format!("({}) * {term}", rng.i32(-40..40))).join(" + ")
}

#[test]
fn a_symmetric_curve_has_the_shadow_of_its_half() {
    let mut ends = 0;
    seeded(5, |rng| {
        let system = format!("{}; {}", random_quadric(rng), random_quadric(rng));
        let (whole, half) = (system.replace('Z', "(z^2)"), by_intervals(&system.replace('Z', "z")));
        let boxes = [boxed("-2 2, -2 2, -1 3/2"), boxed("-2 2, -2 2, 0 9/4")];
        let found = census(&project(&whole, &boxes[0]));
        assert_eq!(found, census(&project(&half, &boxes[1])), "{whole}");
        assert_same_faces(rng, 20_000, [(&whole, &boxes[0]), (&half, &boxes[1])]);
        ends += found[3];
    });
    assert!(ends >= 4);
}

#[test]
fn a_common_factor_that_the_trial_line_hides_is_undecided() {
    let system = "((y - 37x - 101)z + 1)(z - x) = 0; ((y - 37x - 101)z + 1)(z - y) = 0";
    let found = project(system, &crate::Options { effort: Some(0.01), ..boxed(CUBE) });
    assert!(!found.certified && found.topology.is_none());
}
