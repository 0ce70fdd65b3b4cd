//! Agreement with the exact methods, on random curves.

use fastrand::Rng;

use super::{boxed, by_intervals, project};
use crate::graph::{Location, Topology, Vertex, VertexKind};
use crate::parametric::tests::embedding::assert_no_contact;
use crate::testing::{random_dense, seeded};
use crate::{BigRational, Engine, Options};

/// A polynomial in z that swings to and fro between −1 and 1.
fn random_wave(rng: &mut Rng) -> String {
    let factor = |_| format!("(z - ({})/50)", rng.i32(-50..=50));
    let factors: Vec<String> = (0..4).map(factor).collect();
    format!(
        "{}*{} + ({})*z/100",
        rng.u32(2..9),
        factors[rng.usize(..2)..].join("*"),
        rng.i32(-30..30)
    )
}

fn singular(topology: &Topology) -> Vec<&Vertex> {
    topology.vertices.iter().filter(|vertex| vertex.kind == VertexKind::Singular).collect()
}

/// Both descriptions must put the same random points in one face.
pub fn assert_same_faces(rng: &mut Rng, reach: i32, descriptions: [(&str, &Options); 2]) -> usize {
    let engine = Engine::new();
    let mut faces: Vec<[Location; 2]> = Vec::new();
    for _ in 0..24 {
        let scale = 10_007 << rng.u32(..4);
        let point = [(); 2].map(|()| BigRational::new(rng.i32(-reach..reach).into(), scale.into()));
        let found =
            descriptions.map(|(curve, options)| engine.locate(curve, &point, options).unwrap());
        assert!(faces.iter().all(|other| (other[0] == found[0]) == (other[1] == found[1])));
        if !faces.contains(&found) {
            faces.push(found);
        }
    }
    faces.len()
}

#[test]
fn nodes_and_faces_are_those_of_the_exact_parametric_curve() {
    let (mut nodes, mut faces, mut rounds) = (0, 0, 0);
    seeded(40, |rng| {
        let [x, y] = [(); 2].map(|()| random_wave(rng));
        // The second hidden variable makes the same curve one in four dimensions.
        let (system, options) = match rng.bool() {
            true => (format!("x = {x}; y = {y}"), boxed("-200 200, -200 200, -1 1")),
            false => (
                format!("x + w = z + {x}; y = {y}; w^3 + w = z^3 + z"),
                boxed("-200 200, -200 200, -1 1, -2 2"),
            ),
        };
        let system = by_intervals(&system);
        let tuple = format!("({x}, {y})").replace('z', "t");
        let domain = Some(vec![["-1".into(), "1".into()]]);
        let exactly = Options { domain, digits: Some(30), ..Options::default() };
        let (found, exact) =
            (project(&system, &options), Engine::new().topology(&tuple, &exactly).unwrap());
        let topology = found.topology.expect(&system);
        assert_eq!(
            (topology.components, topology.faces),
            (exact.components, exact.faces),
            "{system}"
        );
        assert_eq!(found.nodes.len(), singular(&exact).len(), "{system}");
        for vertex in singular(&exact) {
            let truth = &vertex.enclosure.as_ref().unwrap().0;
            let holders = found.nodes.iter().filter(|node| {
                node.enclosure.0.iter().zip(truth).all(|(a, b)| a[0] <= b[1] && b[0] <= a[1])
            });
            assert_eq!(holders.count(), 1, "{system}");
        }
        nodes += found.nodes.len();
        faces += assert_same_faces(rng, 8000, [(&system, &options), (&tuple, &exactly)]);
        rounds += 1;
    });
    assert!(2 * nodes > rounds && faces > rounds + rounds / 4, "{nodes} nodes and {faces} faces");
}

#[test]
fn ovals_and_their_nesting_are_those_of_the_exact_implicit_curve() {
    seeded(12, |rng| {
        let circle = |_| {
            let (x, y, square) = (rng.i32(-9..9), rng.i32(-9..9), rng.u32(2..300));
            format!("((10x - ({x}))^2 + (10y - ({y}))^2 - {square})")
        };
        let circles: Vec<String> = (0..3).map(circle).collect();
        let curve = format!("{} = {}", circles.join("*"), [-999, 7, 1001][rng.usize(..3)]);
        let (options, exactly) = (boxed("-4 4, -4 4"), Options::default());
        let descriptions = [(&by_intervals(&curve)[..], &options), (&curve, &exactly)];
        let [found, exact] =
            descriptions.map(|(text, options)| Engine::new().topology(text, options).unwrap());
        assert_eq!((found.components, found.faces), (exact.components, exact.faces), "{curve}");
        assert_same_faces(rng, 25_000, descriptions);
    });
}

#[test]
fn the_singular_points_of_a_silhouette_are_those_of_the_discriminant() {
    let mut cusps = 0;
    seeded(10, |rng| {
        // z³ + pz + q is tangent to the line of sight over 4p³ + 27q² = 0, with cusps at p = q = 0.
        let mut shift = || rng.i32(-40..40);
        let p = format!("(x - ({})/97)^2 + 2y^2 - 1", shift());
        let q = format!("x*y + ({})x/53 + ({})/211", shift(), shift() | 1);
        let engine = Engine::new();
        let surface = by_intervals(&format!("z^3 + ({p})z + {q}"));
        let found = engine.silhouette(&surface, &boxed("-3 3, -3 3, -3 3")).unwrap();
        let exact = engine.topology(&format!("4({p})^3 + 27({q})^2"), &Options::default()).unwrap();
        let topology = found.topology.unwrap();
        assert_eq!((topology.components, topology.faces), (exact.components, exact.faces));
        assert_eq!((found.cusps.len(), found.nodes.len()), (singular(&exact).len(), 0));
        for truth in singular(&exact).iter().filter_map(|vertex| vertex.point.as_ref()) {
            let is_there = |point: &[f64]| (point[0] - truth[0]).hypot(point[1] - truth[1]) < 1e-10;
            assert!(found.cusps.iter().any(|cusp| is_there(&cusp.point)));
        }
        cusps += found.cusps.len();
    });
    assert!(cusps >= 20);
}

#[test]
fn taylor_forms_give_the_silhouette_that_the_tape_does() {
    let mut singular = 0;
    seeded(4, |rng| {
        let (surface, options) = (random_dense(rng, 4), boxed("-1 1, -1 1, -1 1"));
        let [dense, plain] = [surface.clone(), by_intervals(&surface)]
            .map(|text| Engine::new().silhouette(&text, &options).unwrap());
        assert_eq!((dense.nodes.len(), dense.cusps.len()), (plain.nodes.len(), plain.cusps.len()));
        let [a, b] = [dense.topology.unwrap(), plain.topology.unwrap()];
        assert_eq!((a.components, a.faces), (b.components, b.faces));
        singular += dense.nodes.len() + dense.cusps.len();
    });
    assert!(singular > 0);
}

#[test]
fn embeddings_have_the_cycles_of_the_graph_and_no_other_contact() {
    let check = |system: &str, options: &Options| {
        let (engine, system) = (Engine::new(), &by_intervals(system));
        let (graph, polygon) =
            (engine.topology(system, options).unwrap(), engine.embedding(system, options).unwrap());
        assert_eq!(
            polygon.edges.len() + graph.vertices.len(),
            graph.edges.len() + polygon.points.len()
        );
        assert_no_contact(&polygon, system);
    };
    check("z^4 - z^2 + x z + y", &boxed("-2 2, -2 2, -2 2"));
    check("x = z^2; y = z^3 - z/10^12", &boxed("-2 2, -2 2, -1 1"));
    check("sin(x) sin(y) = 1/2", &boxed("-4 4, -4 4"));
    seeded(6, |rng| {
        let system = format!("x = {}; y = {}", random_wave(rng), random_wave(rng));
        check(&system, &boxed("-1 1, -1 1, -1 1"));
    });
}

#[test]
fn embeddings_keep_a_short_arc_inside_the_loop_that_it_nearly_touches() {
    for [a, b] in [[0.975, 0.174], [0.432, 0.891], [0.136, 0.981], [-0.817, 0.572], [-0.138, -0.98]]
    {
        // The unit circle at z = 0, and a radial stroke around (a, b) at z = 1.
        let system = format!(
            "(1 - z)(x^2 + y^2 - 1) + z(({b})x - ({a})y); z^2 = z; \
             w = 1000z(({a})(x - ({a})) + ({b})(y - ({b})))"
        );
        let polygon = Engine::new().embedding(&system, &boxed("-2 2, -2 2, -1 2, -1 1")).unwrap();
        let at = |corner: usize| [0, 1].map(|k| crate::exact::to_f64(&polygon.points[corner][k]));
        let sides = polygon.edges.iter().map(|edge| edge.map(at));
        let circle: Vec<_> = sides.filter(|[[x, y], _]| x.hypot(*y) > 0.9999).collect();
        let turns = circle.iter().map(|[p, q]| (p[0] - a) * (q[1] - b) > (p[1] - b) * (q[0] - a));
        let lefts = turns.filter(|&is_left| is_left).count();
        assert!(circle.len() > 2 && (lefts == 0 || lefts == circle.len()), "{system}");
    }
}
