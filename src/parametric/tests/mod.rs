//! Known answers, and laws checked on seeded degenerate curves.
//!
//! `TRUECURVE_TEST_FACTOR=50 cargo test --release --lib parametric::tests` is the long stress test.

mod drawing;
pub mod embedding;
mod known;
mod laws;

use fastrand::Rng;
use num_bigint::BigInt;
use num_rational::BigRational;

use super::{ParametricCurve, Parametrization, RationalFunction};
use crate::graph::{CurveGraph, Detail, Topology};
use crate::input::{self, CurveFormula, End, RationalCurve, Scope};
use crate::poly::IntPoly;

fn read(text: &str) -> ParametricCurve {
    let Ok(CurveFormula::Parametric(curve)) = input::curve(text, &Scope::default()) else {
        panic!("{text} is not a parametric curve")
    };
    ParametricCurve::new(&curve.rational().unwrap(), None).unwrap()
}

fn text_of(map: &Parametrization) -> String {
    let texts: Vec<_> = map.coordinates.iter().map(RationalFunction::to_text).collect();
    format!("({})", texts.join(", "))
}

fn analyse(map: &Parametrization, domain: Option<Vec<[End; 2]>>) -> ParametricCurve {
    let parts = |c: &RationalFunction| (c.numerator().clone(), c.denominator().clone());
    let coordinates = map.coordinates.iter().map(parts).collect();
    let curve = ParametricCurve::new(&RationalCurve { coordinates, domain, angle: None }, None);
    curve.unwrap_or_else(|error| panic!("{error} for {}", text_of(map)))
}

fn classified(curve: &dyn CurveGraph) -> Topology {
    curve.topology(Detail { classify: true, digits: None }).unwrap()
}

fn ratio(numerator: i32, denominator: i32) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

/// Not zero, with tiny coefficients of which many vanish.
fn sparse(rng: &mut Rng, most: usize) -> IntPoly {
    let mut small: Vec<_> =
        (0..rng.usize(..=most)).map(|_| rng.i64(-2..3) * rng.i64(0..2)).collect();
    small.push([1, 1, -1, 2][rng.usize(..4)]);
    IntPoly::from_small(&small)
}

/// Cusps, multiple points with real and complex branches, tangencies, shared poles, symmetry and
/// events at infinity are all common. Some are then barely perturbed.
fn degenerate_map(rng: &mut Rng, dimension: usize) -> Parametrization {
    let shared = [sparse(rng, 3), sparse(rng, 3), IntPoly::from_small(&[1, 0, 1])];
    let (style, below, is_perturbed) = (rng.u32(..5), rng.u32(..4), rng.u32(..8) == 0);
    let mut fraction = |axis: usize| {
        let numerator = match style {
            0 => sparse(rng, 5),
            1 => &shared[0] * &sparse(rng, 2),
            2 => &shared[0].slice(0..3).pow(1 + axis % 2) * &sparse(rng, 2),
            3 => sparse(rng, 2).inflated(2).shifted(axis % 2),
            _ => &sparse(rng, 2).pow(2) * &sparse(rng, 1),
        };
        let denominator = match below {
            0 => IntPoly::one(),
            1 => shared[1].clone(),
            2 => shared[2].pow(rng.usize(1..3)),
            _ => sparse(rng, 3),
        };
        let large = BigInt::from(10).pow(20);
        match is_perturbed {
            true => (&numerator.scaled(&large) + &sparse(rng, 1), denominator.scaled(&large)),
            false => (numerator, denominator),
        }
    };
    Parametrization::new(&Vec::from_iter((0..dimension).map(&mut fraction))).unwrap()
}

fn proper_map(rng: &mut Rng, dimension: usize) -> Parametrization {
    loop {
        let map = degenerate_map(rng, dimension);
        if !map.is_constant() && map.covering_degree().unwrap() == 1 {
            return map;
        }
    }
}

/// Often none; or a few intervals and single points with small whole ends.
fn random_domain(rng: &mut Rng) -> Option<Vec<[End; 2]>> {
    let interval = |rng: &mut Rng| {
        let low = rng.i32(-3..3);
        [low, low + rng.i32(0..4)].map(|end| match rng.u32(..6) {
            0 => End::Infinite,
            _ => End::Rational(ratio(end, 1)),
        })
    };
    rng.bool().then(|| (0..rng.usize(1..4)).map(|_| interval(rng)).collect())
}
