//! Seeded random values for tests.

use fastrand::Rng;
use num_bigint::{BigInt, BigUint};

use crate::graph::{Pixel, Trace};
use crate::number::{Ball, Dyadic};
use crate::poly::{BiPoly, IntPoly};

/// How many times the usual number of seeds are run.
pub fn factor() -> u64 {
    std::env::var("TRUECURVE_TEST_FACTOR").map_or(1, |factor| factor.parse().unwrap())
}

/// Runs `check` on `rounds` seeds, times `TRUECURVE_TEST_FACTOR` if set. A failure names its seed.
pub fn seeded(rounds: u64, mut check: impl FnMut(&mut Rng)) {
    struct NameOnFailure(u64);
    impl Drop for NameOnFailure {
        fn drop(&mut self) {
            if std::thread::panicking() {
                eprintln!("failed with seed {}", self.0);
            }
        }
    }
    for seed in 0..rounds * factor() {
        let _name = NameOnFailure(seed);
        check(&mut Rng::with_seed(seed));
    }
}

/// An integer of absolute value below 2^bits.
pub fn random_integer(rng: &mut Rng, bits: u32) -> BigInt {
    let limbs = bits.div_ceil(32);
    let value = BigInt::from(
        BigUint::new((0..limbs).map(|_| rng.u32(..)).collect()) >> (32 * limbs - bits),
    );
    if rng.bool() { value } else { -value }
}

/// A dyadic whose limbs are often all zeros or all ones, to provoke carries.
pub fn random_dyadic(rng: &mut Rng) -> Dyadic {
    let limbs =
        (0..rng.u32(0..9)).map(|_| [0, 1, u32::MAX, rng.u32(..), rng.u32(..)][rng.usize(..5)]);
    let value = Dyadic::from(&BigInt::from(BigUint::new(limbs.collect())));
    (if rng.bool() { value } else { -&value }).scaled(rng.i64(-200..100))
}

/// Whether `value` is in `ball`.
pub fn holds(ball: &Ball, value: &Dyadic) -> bool {
    ball.low() <= *value && *value <= ball.high()
}

/// A polynomial of exactly this degree.
pub fn random_poly(rng: &mut Rng, degree: usize, bits: u32) -> IntPoly {
    let mut coefficients: Vec<_> = (0..=degree).map(|_| random_integer(rng, bits)).collect();
    coefficients[degree].set_bit(0, true);
    IntPoly::new(coefficients)
}

/// A dense polynomial of exactly this degree, in all and in each variable.
pub fn random_bi_poly(rng: &mut Rng, degree: usize, bits: u32) -> BiPoly {
    BiPoly::new((0..=degree).rev().map(|rest| random_poly(rng, rest, bits)).collect())
}

/// Not constant, of degree at most 3, with few and tiny coefficients: coincidences are common.
pub fn sparse_bi_poly(rng: &mut Rng) -> BiPoly {
    loop {
        let degree = rng.usize(1..4);
        let dense = random_bi_poly(rng, degree, 2);
        let sparse = BiPoly::from_terms(
            dense.terms().filter(|_| rng.bool()).map(|(i, j, c)| (i, j, c.clone())),
        );
        if sparse.total_degree() > 0 {
            return sparse;
        }
    }
}

/// From a pixel to the nearest polyline or mark.
pub fn distance_to_ink(trace: &Trace, [x, y]: Pixel) -> f64 {
    let segments = trace
        .polylines
        .iter()
        .flat_map(|line| line.points.windows(2).map(|pair| [pair[0], pair[1]]));
    let distance = |[[ax, ay], [bx, by]]: [Pixel; 2]| {
        let (dx, dy) = (bx - ax, by - ay);
        let along =
            (((x - ax) * dx + (y - ay) * dy) / (dx * dx + dy * dy).max(1e-30)).clamp(0.0, 1.0);
        (x - ax - along * dx).hypot(y - ay - along * dy)
    };
    segments
        .chain(trace.marks.iter().map(|mark| [mark.point; 2]))
        .map(distance)
        .fold(f64::MAX, f64::min)
}

/// Every term of this degree or less in x, y and z.
pub fn random_dense(rng: &mut Rng, degree: usize) -> String {
    let mut terms = Vec::new();
    for k in 0..(degree + 1).pow(3) {
        let [i, j, k] = [0, 1, 2].map(|place| k / (degree + 1).pow(place) % (degree + 1));
        if i + j + k <= degree {
            terms.push(format!("({})/7 * x^{i} y^{j} z^{k}", rng.i32(-255..256)));
        }
    }
    terms.join(" + ")
}
