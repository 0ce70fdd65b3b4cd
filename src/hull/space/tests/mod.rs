//! Known hulls, and laws that every hull obeys.

mod known;
mod laws;
mod random;
mod several;
mod tritangents;

use super::{FaceKind, Hull3, SpaceHull};
use crate::hull::Bounded;
use crate::input::{self, CurveFormula, Scope};

fn read(text: &str, domain: &[[&str; 2]]) -> Bounded {
    let scope = Scope::default();
    let CurveFormula::Parametric(mut curve) = input::curve(text, &scope).unwrap() else {
        panic!("{text} is not parametric");
    };
    if !domain.is_empty() {
        curve.restrict(domain, &scope).unwrap();
    }
    Bounded::new(&curve.rational().unwrap()).unwrap()
}

fn exact_alone(curve: Bounded) -> crate::Result<SpaceHull> {
    SpaceHull::new(&[(0, curve)], &Default::default())
}

/// The hull, once it has passed every check that needs no known answer.
fn checked_hull(text: &str, domain: &[[&str; 2]], tolerance: Option<f64>) -> Hull3 {
    println!("{text} on {domain:?}");
    let exact = exact_alone(read(text, domain)).unwrap();
    let hull = exact.describe(None, tolerance).unwrap();
    laws::check(&hull, &exact.curves);
    hull
}

/// The number of patches, and the sizes of the polygons in increasing order.
fn census(hull: &Hull3) -> (usize, Vec<usize>) {
    let polygons = hull.faces.iter().filter(|face| face.kind == FaceKind::Polygon);
    let mut sizes: Vec<_> = polygons.map(|face| face.vertices.len()).collect();
    sizes.sort_unstable();
    (hull.faces.len() - sizes.len(), sizes)
}

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() <= 1e-7 * expected.abs(), "{found} is not {expected}");
}
