//! Seeded curves of many kinds. `TRUECURVE_TEST_FACTOR` makes these a stress test.

use fastrand::Rng;

use super::{assert_close, census, checked_hull};
use crate::hull::space::vector::{cross, dot};
use crate::testing::seeded;

type Domain = Vec<[&'static str; 2]>;

const ANGLES: [&str; 10] =
    ["-pi", "-2pi/3", "-pi/2", "-pi/4", "0", "pi/6", "pi/3", "pi/2", "3pi/4", "5pi/6"];
const NUMBERS: [&str; 9] = ["-2", "-3/2", "-1", "-1/2", "0", "1/3", "1/2", "1", "3/2"];

/// The laws hold for the curve and for an affine image of it, which has the same faces.
fn check(rng: &mut Rng, coordinates: [String; 3], domain: Domain) {
    let hull = checked_hull(&format!("({})", coordinates.join(", ")), &domain, None);
    let (rows, determinant) = loop {
        let rows = [(); 3].map(|()| [(); 3].map(|()| f64::from(rng.i32(-2..=2))));
        let determinant = dot::<f64>(&rows[0], &cross::<f64>(&rows[1], &rows[2]));
        if determinant != 0.0 {
            break (rows, determinant);
        }
    };
    let [x, y, z] = &coordinates;
    let moved =
        rows.map(|[a, b, c]| format!("{a}*({x}) + {b}*({y}) + {c}*({z}) + {}", rng.i32(-3..3)));
    let tolerance = rng.bool().then(|| hull.mesh.tolerance * (0.5 + 8.0 * rng.f64()));
    let tolerance = tolerance.filter(|&tolerance| tolerance > 0.0);
    let image = checked_hull(&format!("({})", moved.join(", ")), &domain, tolerance);
    assert_close(image.volume, hull.volume * determinant.abs());
    if hull.affine_dimension == 3 {
        assert_eq!(census(&image), census(&hull));
    }
}

/// One to three intervals between sorted ends, of which some may be single points.
fn intervals(rng: &mut Rng, ends: &[&'static str], may_be_point: bool) -> Domain {
    let count = 2 * [1, 1, 2, 3][rng.usize(..4)];
    let mut chosen = rng.choose_multiple(0..ends.len(), count);
    chosen.sort_unstable();
    let interval = |pair: &[usize]| {
        let is_point = may_be_point && rng.u8(..6) == 0;
        [ends[pair[0]], ends[pair[usize::from(!is_point)]]]
    };
    chosen.chunks(2).map(interval).collect()
}

pub fn polynomial(rng: &mut Rng, degree: usize, size: i32) -> String {
    let terms = (0..=degree).map(|power| format!("{}*t^{power}", rng.i32(-size..=size)));
    format!("({})", terms.collect::<Vec<_>>().join(" + "))
}

fn wave(rng: &mut Rng) -> String {
    let mut term = || format!("{}({}t)", ["sin", "cos"][rng.usize(..2)], rng.u8(1..=3));
    let (first, second) = (term(), term());
    if rng.u8(..4) == 0 { format!("{}{first} + {second}", rng.u8(2..4)) } else { first }
}

/// On intervals; or closed, over a power of 1 + t².
fn check_with_factor(rng: &mut Rng, factor: &str, degree: usize) {
    let is_closed = rng.bool();
    let rest = rng.usize(2..=3);
    let power = if is_closed { (degree + rest).div_ceil(2) } else { 0 };
    let coordinate = |()| format!("{factor}*{}/(1 + t^2)^{power}", polynomial(rng, rest, 2));
    let coordinates = [(); 3].map(coordinate);
    let domain = if is_closed { Vec::new() } else { intervals(rng, &NUMBERS, true) };
    check(rng, coordinates, domain);
}

#[test]
fn symmetric_closed_curves() {
    seeded(3, |rng| {
        let coordinates = [(); 3].map(|()| wave(rng));
        check(rng, coordinates, Vec::new());
    });
}

#[test]
fn arcs_of_symmetric_curves() {
    seeded(2, |rng| {
        let (coordinates, domain) = ([(); 3].map(|()| wave(rng)), intervals(rng, &ANGLES, false));
        check(rng, coordinates, domain);
    });
}

#[test]
fn general_closed_curves() {
    seeded(2, |rng| {
        let half = rng.usize(2..=3);
        let below = format!("(t^{} + {}t + 3)", 2 * half, rng.u8(..3));
        let coordinates = [(); 3].map(|()| format!("{}/{below}", polynomial(rng, 2 * half, 9)));
        check(rng, coordinates, Vec::new());
    });
}

#[test]
fn sparse_polynomials_on_intervals() {
    seeded(3, |rng| {
        let mut power = || format!("t^{}", rng.u8(1..=6));
        let mut coordinates = [(); 3].map(|()| power());
        coordinates[2] += &format!(" - {}t^{}", rng.u8(..3), rng.u8(1..=4));
        let domain = intervals(rng, &NUMBERS, true);
        check(rng, coordinates, domain);
    });
}

/// These have nodes, cusps, double tangents and collinear points at the ends of their intervals.
#[test]
fn symmetric_polynomials_on_symmetric_domains() {
    const SHAPES: [&str; 12] = [
        "t",
        "t^2",
        "t^3",
        "t^4",
        "t^5",
        "t^3 - t",
        "t^3 - 3t",
        "t^4 - t^2",
        "(t^2 - 1)^2",
        "t(t^2 - 1)^2",
        "t^5 - t^3",
        "(t^3 - t)^2",
    ];
    const DOMAINS: [&[[&str; 2]]; 5] = [
        &[["-1", "1"]],
        &[["-2", "2"]],
        &[["-1", "0"], ["1", "2"]],
        &[["-2", "-1"], ["0", "0"], ["1", "2"]],
        &[["-2", "-2"], ["-1", "1"], ["2", "2"]],
    ];
    seeded(6, |rng| {
        let coordinates = [(); 3].map(|()| SHAPES[rng.usize(..SHAPES.len())].to_owned());
        let domain = DOMAINS[rng.usize(..DOMAINS.len())].to_vec();
        check(rng, coordinates, domain);
    });
}

#[test]
fn curves_with_a_cusp() {
    seeded(3, |rng| check_with_factor(rng, "t^2", 2));
}

#[test]
fn curves_with_a_node() {
    seeded(3, |rng| check_with_factor(rng, "(t^2 - 1)", 2));
}
