//! Regions whose counts are known, and counts against exact ones at random points.

use std::f64::consts::PI;

use fastrand::Rng;

use crate::draw::{Figure, Units, View};
use crate::exact::{parse, to_f64};
use crate::graph::{Location, Pixel};
use crate::projection::tests::boxed;
use crate::testing::seeded;
use crate::{Assumption, BigRational, Engine, ErrorCode, Options, Regions};

const CUBE: &str = "-2 2, -2 2, -2 2";
const ARM: &str = "x = 2 cos z + cos(z + w); y = 2 sin z + sin(z + w)";

/// Regions whose areas fill the rectangle, and whose samples and walks are their own.
fn certified(engine: &Engine, system: &str, options: &Options) -> Regions {
    let found = engine.regions(&[system.into()], options).unwrap();
    assert!(found.certified, "{system}: {:?}", found.undecided[0]);
    let (mut rest, shown) = (1.0, options.clone().with_regions(true));
    for [low, high] in &options.bounds.as_ref().unwrap()[..2] {
        rest *= to_f64(&(parse(high).unwrap() - parse(low).unwrap()));
    }
    let whole = rest;
    for (index, region) in found.faces.iter().enumerate() {
        rest -= region.area.expect(system);
        assert_eq!(engine.locate(system, &region.face.sample, &shown), Ok(Location::Face(index)));
        for half in region.face.boundary.concat() {
            let edge = found.edges[half.edge()];
            assert_eq!(if half.is_backward() { edge.right } else { edge.left }, index);
        }
    }
    assert!(rest.abs() < 1e-9 * whole, "{system}: {rest}");
    found
}

fn counts(system: &str, options: &Options) -> Vec<usize> {
    let faces = certified(&Engine::new(), system, options).faces;
    let mut counts = Vec::from_iter(faces.iter().map(|face| face.solutions));
    counts.sort_unstable();
    counts
}

#[test]
fn known_surfaces_have_their_counts() {
    let cases: [(&str, &str, &[usize]); 15] = [
        ("z^3 + x z + y", CUBE, &[1, 3]),
        ("z^4 - z^2 + x z + y", "-2 2, -3 3, -2 2", &[0, 2, 4]),
        ("exp z = x^2 + y^2 + 1/2", "-1 1, -1 1, -2 2", &[1]),
        ("exp z = -1", CUBE, &[0]),
        // Solutions leave by the hidden sides.
        ("exp z = x^2 + y^2", "-2 2, -2 2, -1 1", &[0, 0, 1]),
        ("z^2 + exp x = y", "-1 1, -1 9, -1 2", &[0, 0, 1, 2]),
        ("x = z cos w; y = z sin w", "-3 3, -3 3, 1 2, 0 2", &[0, 1]),
        // Through two corners, and through nested ovals.
        ("z^2 = sin(x - y)", "-1 1, -1 1, -2 2", &[0, 2]),
        ("z^2 = cos(x^2 + y^2)", "-5/2 5/2, -5/2 5/2, -2 2", &[0, 0, 0, 0, 0, 2, 2, 2, 2, 2, 2]),
        // Only algebra can prove these.
        ("(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + z^2)", "-4 4, -4 4, -4 4", &[0, 2, 2, 4]),
        ("(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + z^2)", "-4 4, -4 4, 0 4", &[0, 1, 1, 2]),
        ("x = z; y = w^3 + z w", "-1 1, -1 1, -1 1, -2 2", &[1, 3]),
        ("x^2 + y^2 + z^2 = 4", CUBE, &[0, 0, 0, 0, 2]),
        ("x^2 + y^2 + z^2 = 2", "-2 2, -2 2, -1 1", &[0, 0, 2]),
        ("z^2 = x^2 + y^2; w^2 = (x - 1)^2 + y^2", "-3 3, -3 3, -1 1, -1 1", &[0, 4]),
    ];
    for (system, ranges, expected) in cases {
        assert_eq!(counts(system, &boxed(ranges)), expected, "{system}");
    }
}

#[test]
fn robots_have_their_workspaces() {
    let turns = |reach: u32| {
        boxed(&format!("-{reach} {reach}, -{reach} {reach}, -pi pi, 0 2pi"))
            .with_periodic(["z", "w"])
    };
    let arm = certified(&Engine::new(), ARM, &turns(4));
    let reached = Vec::from_iter(arm.faces.iter().filter(|face| face.solutions > 0));
    assert_eq!((arm.faces.len(), reached.len(), reached[0].solutions), (3, 1, 2));
    assert!((reached[0].area.unwrap() - 8.0 * PI).abs() < 1e-9);
    // The legs are independent, and the circles of each are borders only where the other reaches.
    let five_bar = "(x - 8 cos z)^2 + (y - 8 sin z)^2 = 25; \
        (x - 9 - 5 cos w)^2 + (y - 5 sin w)^2 = 64";
    assert_eq!(counts(five_bar, &turns(15)), [0, 0, 0, 4]);
}

fn random_point(rng: &mut Rng, reach: i32) -> [BigRational; 2] {
    [(); 2]
        .map(|()| BigRational::new(rng.i32(-reach * 10_006..reach * 10_006).into(), 10_007.into()))
}

fn count_at(engine: &Engine, system: &str, options: &Options, point: &[BigRational; 2]) -> usize {
    match engine.locate(system, point, &options.clone().with_regions(true)).unwrap() {
        Location::Face(face) => face,
        other => panic!("{system}: {other:?}"),
    }
}

#[test]
fn counts_are_those_of_the_exact_roots_at_random_points() {
    let mut seen = [0; 5];
    seeded(8, |rng| {
        let mut c = || format!("({}/17)", rng.i32(-20..20) | 1);
        let surface =
            format!("z^4 + {}z^3 + ({}x - 1)z^2 + (x + {}y^2)z + y/2 + {}x y", c(), c(), c(), c());
        let ends = [-rng.i32(5..25), rng.i32(5..25)].map(|end| format!("{end}/13"));
        let options = boxed(&format!("-2 2, -2 2, {} {}", ends[0], ends[1]));
        // With π in it, it cannot be eliminated.
        let (system, engine) = (format!("0 pi + {surface}"), Engine::new());
        let faces = certified(&engine, &system, &options).faces;
        let [low, high] = ends.map(|end| to_f64(&parse(&end).unwrap()));
        for _ in 0..30 {
            let [x, y] = &random_point(rng, 2);
            let above =
                Options::new().with_parameter("x", x.clone()).with_parameter("y", y.clone());
            let roots = engine.roots(&surface, &Default::default(), &above).unwrap();
            let exact = roots.iter().filter(|root| (low..high).contains(&root.point[0])).count();
            let face = count_at(&engine, &system, &options, &[x.clone(), y.clone()]);
            assert_eq!(faces[face].solutions, exact, "{surface} at {x}, {y}");
            seen[exact] += 1;
        }
    });
    assert!(seen[..4].iter().all(|&times| times > 0), "{seen:?}");
}

#[test]
fn an_arm_with_limits_has_the_counts_of_its_inverse_kinematics() {
    seeded(4, |rng| {
        let [a, b, c, d] = [-1, 1, -1, 1].map(|sign| f64::from(sign * rng.i32(40..290)) / 101.0);
        let (options, engine) = (boxed(&format!("-4 4, -4 4, {a} {b}, {c} {d}")), Engine::new());
        let faces = certified(&engine, ARM, &options).faces;
        for _ in 0..60 {
            let point = random_point(rng, 3);
            let [x, y] = point.each_ref().map(to_f64);
            let elbow = ((x * x + y * y - 5.0) / 4.0).acos();
            let is_allowed = |w: &f64| {
                let z = y.atan2(x) - w.sin().atan2(2.0 + w.cos());
                (c..d).contains(w) && (a..b).contains(&((z + PI).rem_euclid(2.0 * PI) - PI))
            };
            let expected = [elbow, -elbow].into_iter().filter(is_allowed).count();
            assert_eq!(faces[count_at(&engine, ARM, &options, &point)].solutions, expected);
        }
    });
}

fn winding(polygons: &[Vec<Pixel>], [x, y]: Pixel) -> i32 {
    let mut turns = 0;
    for polygon in polygons {
        for (p, q) in polygon.iter().zip(polygon.iter().cycle().skip(1)) {
            if (p[1] < y) != (q[1] < y) && x < p[0] + (q[0] - p[0]) * (y - p[1]) / (q[1] - p[1]) {
                turns += if p[1] < y { 1 } else { -1 };
            }
        }
    }
    turns
}

#[test]
fn shading_covers_the_faces_of_its_count_in_any_window() {
    let engine = Engine::new();
    let cases = [
        (ARM, "-4 4, -4 4, -1 2, -2 2.6"),
        ("z^2 = cos(x^2 + y^2)", "-5/2 5/2, -5/2 5/2, -2 2"),
        ("(x^2 + y^2 + z^2 + 3)^2 = 16(x^2 + z^2)", "-4 4, -4 4, -4 4"),
    ];
    for (system, ranges) in cases {
        let options = boxed(ranges).with_regions(true);
        let faces = certified(&engine, system, &options).faces;
        seeded(10, |rng| {
            let (centre, reach) =
                (random_point(rng, 3), parse(["4", "1", "1e-30"][rng.usize(..3)]));
            let reach = reach.unwrap();
            let window = Some(centre.each_ref().map(|at| [at - &reach, at + &reach]));
            let view = View { window, units: Units::Pixels, ..View::default() };
            let ink = engine.draw(system, &view, &options).unwrap().ink;
            let face = faces.get(count_at(&engine, system, &options, &centre));
            let is_clear = crate::testing::distance_to_ink(&ink, [400.0; 2]) > 1.0;
            for counted in ink.counts.iter().filter(|_| is_clear) {
                let is_own = face.is_some_and(|face| face.solutions == counted.solutions);
                assert_eq!(winding(&counted.regions, [400.01; 2]) != 0, is_own, "{system}");
            }
        });
        let svg = engine.svg(&[system], &Figure::default(), &options).unwrap();
        assert!(svg.contains("truecurve-count") && svg.contains(">2 solutions<"));
    }
}

#[test]
fn a_count_that_may_change_unseen_is_undecided() {
    let cases = [
        ("z = sqrt(x)", CUBE, Assumption::Smooth),
        ("z = floor(x) + 3/4", CUBE, Assumption::Smooth),
        // The two hidden sides have one shadow.
        ("cosh z = x + y", "-2 2, -2 2, -1 1", Assumption::Transversal),
    ];
    for (system, ranges, assumption) in cases {
        let found =
            Engine::new().regions(&[system.into()], &boxed(ranges).with_effort(0.02)).unwrap();
        assert!(!found.certified && found.faces.is_empty(), "{system}");
        assert!(found.undecided.iter().any(|place| place.assumption == assumption), "{system}");
    }
}

#[test]
fn bad_input_is_invalid() {
    let cases = [
        ("x = z; y = z", boxed(CUBE)),
        ("x^2 + y^2 = 1", boxed(CUBE)),
        ("x = z + w; y = 1", boxed("0 1, 0 1, 0 1, 0 1")),
        ("x = sin z", boxed(CUBE).with_periodic(["z"])),
        ("sin x = z", boxed("0 2pi, 0 1, 0 1").with_periodic(["x"])),
        ("x = sin z", Options::new()),
    ];
    for (system, options) in cases {
        let code = Engine::new().regions(&[system.into()], &options).unwrap_err().code();
        assert_eq!(code, ErrorCode::Invalid, "{system}");
    }
}
