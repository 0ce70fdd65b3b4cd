//! Complex root isolation: Aberth's iteration approximates the roots, and inclusion discs prove them.
//!
//! The disc of radius n·|p(z)/p′(z)| about any z holds a root. So n such discs that are disjoint
//! hold one each.

use std::rc::Rc;

use num_bigint::BigInt;

use super::{LazyPoly, RealAlgebraic};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::{Ball, ComplexBall, Dyadic, Magnitude, WideComplex, precisions};
use crate::poly::{BallPoly, IntPoly};

/// The roots of a square-free integer polynomial, refined together.
pub struct ComplexRoots {
    polynomial: LazyPoly,
    has_zero_root: bool,
    /// How many roots other than zero have real part zero.
    imaginary_count: usize,
    guesses: Vec<Guess>,
    precision: u32,
    /// The first isolating discs, which give each root its place in the list for good.
    homes: Vec<ComplexBall>,
}

struct Guess {
    centre: [Dyadic; 2],
    rough: WideComplex,
    /// The radius of a disc about the centre that holds a root, if one is known.
    radius: Option<Magnitude>,
    /// Another guess that is kept the mirror image of this one, which halves the work.
    mirror: Option<usize>,
}

impl ComplexRoots {
    /// `polynomial` must be square-free and not zero.
    pub fn new(polynomial: &IntPoly) -> Result<Self> {
        let zeros = polynomial.valuation();
        let rest = polynomial.slice(zeros..usize::MAX);
        let imaginary_count = count_imaginary_roots(&rest)?;
        let polynomial = LazyPoly::exact(Rc::new(rest));
        let guesses = rough_roots(&*polynomial.at(0)?)?.into_iter();
        let guesses = guesses
            .map(|rough| Guess { centre: rough.to_parts(), rough, radius: None, mirror: None })
            .collect();
        Ok(Self {
            polynomial,
            has_zero_root: zeros > 0,
            imaginary_count,
            guesses,
            precision: 128,
            homes: Vec::new(),
        })
    }

    /// The real and imaginary part of every root, in disjoint boxes. Each part is accurate to `bits`
    /// bits, so a part that is zero is exact. The order is the same in every call.
    pub fn parts(&mut self, bits: u32) -> Result<Vec<[Ball; 2]>> {
        let mut parts = precisions(bits + 4, |accuracy| {
            self.isolate(accuracy)?;
            self.check_homes()?;
            Ok(self.settled_parts(bits))
        })?;
        parts.extend(
            self.has_zero_root.then(|| [(); 2].map(|()| Ball::exact(Dyadic::zero(), bits))),
        );
        Ok(parts)
    }

    /// No other root is within eight radii of a home's centre, so a disc in there holds its root.
    fn check_homes(&mut self) -> Result<()> {
        let disc = |guess: &Guess| {
            Some(ComplexBall::exact(guess.centre.clone(), self.precision).widened(guess.radius?))
        };
        let discs: Option<Vec<_>> = self.guesses.iter().map(disc).collect();
        let discs = discs.ok_or_else(|| Error::internal("an isolated complex root has no disc"))?;
        if self.homes.is_empty() {
            self.homes.clone_from(&discs);
        }
        let is_home = |(disc, home): (&ComplexBall, &ComplexBall)| {
            disc.middle() == home.middle() || (disc - home).abs_upper() <= home.radius().scaled(3)
        };
        let all_home = discs.iter().zip(&self.homes).all(is_home);
        if all_home {
            Ok(())
        } else {
            Err(Error::internal("an isolated complex root left its disc"))
        }
    }

    /// The parts, if the discs are now small enough to give them.
    fn settled_parts(&self, bits: u32) -> Option<Vec<[Ball; 2]>> {
        let (mut parts, mut near_imaginary_axis) = (Vec::new(), 0);
        for guess in &self.guesses {
            let radius = guess.radius?;
            let [re, im] = guess.centre.clone().map(|part| Ball::exact(part, bits).widened(radius));
            near_imaginary_axis += usize::from(!re.excludes_zero());
            // A disc that meets the real axis has its mirror image within its own reserved room,
            // so its root is its own conjugate. The other axis is settled by counting.
            parts.push([re, im].map(|part| {
                if part.excludes_zero() { part } else { Ball::exact(Dyadic::zero(), bits) }
            }));
        }
        let is_accurate = parts.iter().flatten().all(|part| part.is_accurate(bits));
        (is_accurate && near_imaginary_axis == self.imaginary_count).then_some(parts)
    }

    /// Iterates until each disc is accurate and has room around it.
    fn isolate(&mut self, accuracy: u32) -> Result<()> {
        precisions(self.precision.max(accuracy), |precision| {
            self.precision = precision;
            let polynomial = self.polynomial.at(precision)?;
            let derivative = polynomial.derivative();
            let mut can_improve = vec![true; self.guesses.len()];
            // Clusters draw in by about a bit a round, so more rounds than bits would not help.
            for _ in 0..precision {
                let (mut is_done, mut is_stuck) = (true, true);
                for (index, can_improve) in can_improve.iter_mut().enumerate() {
                    if self.is_isolated(index, accuracy)? {
                        continue;
                    }
                    is_done = false;
                    if *can_improve {
                        is_stuck = false;
                        *can_improve = self.improve(index, &polynomial, &derivative, accuracy)?;
                        self.reflect(index);
                    }
                }
                if is_stuck {
                    return Ok(is_done.then_some(()));
                }
            }
            Ok(None)
        })
    }

    /// Whether the disc is accurate, and every other centre is more than eight radii away.
    fn is_isolated(&self, index: usize, accuracy: u32) -> Result<bool> {
        let guess = &self.guesses[index];
        let is_accurate =
            |radius: &Magnitude| radius.log2() + i64::from(accuracy) < guess.rough.log2();
        let Some(radius) = guess.radius.filter(is_accurate) else { return Ok(false) };
        budget::spend(10 * self.guesses.len())?;
        // Differences are good to 20 bits, and the radius is below 2^(log2 + 1).
        Ok(self.differences(index).all(|difference| difference.log2() > radius.log2() + 4))
    }

    /// From every other centre to this one.
    fn differences(&self, index: usize) -> impl Iterator<Item = WideComplex> {
        let own = &self.guesses[index];
        let others = self.guesses.iter().enumerate().filter(move |&(other, _)| other != index);
        others.map(move |(_, other)| match own.rough - other.rough {
            rough if rough.log2() > own.rough.log2() - 28 => rough,
            _ => WideComplex::from_parts(&[0, 1].map(|i| &own.centre[i] - &other.centre[i])),
        })
    }

    /// Bounds the distance to a root, and takes a step if that is not yet small enough. False means
    /// that this precision can do no more.
    fn improve(
        &mut self,
        index: usize,
        polynomial: &BallPoly,
        derivative: &BallPoly,
        accuracy: u32,
    ) -> Result<bool> {
        let point = ComplexBall::exact(self.guesses[index].centre.clone(), self.precision);
        let Some(inverse) = derivative.evaluate_complex(&point)?.inverse() else {
            return Ok(false);
        };
        let newton = &polynomial.evaluate_complex(&point)? * &inverse;
        let radius = newton.abs_upper() * Magnitude::new(polynomial.degree() as f64, 0);
        self.guesses[index].radius = Some(radius);
        self.find_mirror(index, radius);
        if newton.abs_lower().is_zero() || self.is_isolated(index, accuracy)? {
            return Ok(!newton.abs_lower().is_zero());
        }
        // Aberth's step is N/(1 − c) = N + N·c/(1 − c); doubles are enough for the second term.
        let rough = WideComplex::from_parts(&newton.middle());
        let crowding = rough * repulsion(self.differences(index));
        let extra = rough * crowding * (WideComplex::new(1.0, 0.0, 0) - crowding).inverse();
        let step = &newton + &ComplexBall::exact(extra.to_parts(), self.precision);
        // Bits beyond the square of the step, or within its error, would only slow the next one.
        let squared = 2 * rough.log2() - self.guesses[index].rough.log2().max(rough.log2());
        let unit = (squared - 16).max(newton.radius().log2() - 16);
        let centre = (&point - &step).middle().map(|part| part.floor(unit));
        let guess = &mut self.guesses[index];
        (guess.rough, guess.centre, guess.radius) =
            (WideComplex::from_parts(&centre), centre, None);
        Ok(true)
    }

    /// Pairs a guess that is close to a root of its own with one that is close to the conjugate.
    fn find_mirror(&mut self, index: usize, radius: Magnitude) {
        if self.guesses[index].mirror.is_some() || !self.homes.is_empty() {
            return;
        }
        let image = self.guesses[index].rough.conjugate();
        let room = self.differences(index).fold(image.log2(), |room, d| room.min(d.log2())) - 6;
        let is_near = |guess: &Guess| guess.mirror.is_none() && (guess.rough - image).log2() < room;
        if room > radius.log2().max(image.log2() - 40)
            && let Some(other) = self.guesses.iter().position(is_near).filter(|&i| i != index)
        {
            (self.guesses[index].mirror, self.guesses[other].mirror) = (Some(other), Some(index));
        }
    }

    /// The polynomial is real, so the mirror image of a disc that holds a root holds one too.
    fn reflect(&mut self, index: usize) {
        if let Guess { centre: [re, im], rough, radius, mirror: Some(other) } = &self.guesses[index]
        {
            let (other, centre) = (*other, [re.clone(), -im]);
            self.guesses[other] =
                Guess { centre, rough: rough.conjugate(), radius: *radius, mirror: Some(index) };
        }
    }
}

fn repulsion(differences: impl Iterator<Item = WideComplex>) -> WideComplex {
    differences.fold(WideComplex::new(0.0, 0.0, 0), |sum, difference| sum + difference.inverse())
}

/// p(iy) = 0 for a real y exactly when the even and the odd part of p both vanish there.
fn count_imaginary_roots(polynomial: &IntPoly) -> Result<usize> {
    let [even, odd] = [0, 1].map(|parity| {
        let part = |(power, c): (usize, &BigInt)| {
            if power % 2 == parity { c * (1 - (power & 2) as i32) } else { 0.into() }
        };
        IntPoly::new(polynomial.coefficients().iter().enumerate().map(part).collect())
    });
    Ok(RealAlgebraic::roots_of_square_free(&even.gcd(&odd)?)?.len())
}

/// Aberth's iteration in doubles, for as long as they can tell the value from zero.
fn rough_roots(polynomial: &BallPoly) -> Result<Vec<WideComplex>> {
    let real = |c: &Ball| WideComplex::from_parts(&[c.middle().clone(), Dyadic::zero()]);
    let coefficients: Vec<_> = polynomial.coefficients().iter().map(real).collect();
    let mut roots = starting_points(&coefficients);
    let mut moving: Vec<_> = (0..roots.len()).collect();
    for _ in 0..100 {
        budget::report("isolating complex roots", roots.len() - moving.len(), roots.len())?;
        for index in std::mem::take(&mut moving) {
            budget::spend(10 * roots.len())?;
            let z = roots[index];
            if let Some(ratio) = z.logarithmic_derivative(&coefficients) {
                let step = (ratio - z.repulsion(&roots)).inverse();
                roots[index] = z - step;
                moving.extend((step.log2() > z.log2() - 44).then_some(index));
            }
        }
    }
    Ok(roots)
}

/// Points on circles whose radii are the slopes of the Newton polygon (Bini).
fn starting_points(coefficients: &[WideComplex]) -> Vec<WideComplex> {
    let (mut points, mut start) = (Vec::new(), 0);
    while start + 1 < coefficients.len() {
        let slope = |end: usize| {
            (coefficients[end].log2() - coefficients[start].log2()) as f64 / (end - start) as f64
        };
        let end = (start + 1..coefficients.len())
            .fold(start + 1, |best, end| if slope(end) >= slope(best) { end } else { best });
        let (size, count) = (-slope(end), end - start);
        let modulus = WideComplex::new(1.0 + size - size.floor(), 0.0, size.floor() as i64);
        points.extend((0..count).map(|k| {
            // A rational map onto the circle, which leaves no symmetry to get stuck in.
            let t = 4.0 * ((k as f64 + 0.37) / count as f64 + 0.618 * start as f64).fract() - 2.0;
            let half = WideComplex::new(1.0 - t * t / 4.0, t, 0);
            let unit = half * WideComplex::new(1.0 / (1.0 + t * t / 4.0), 0.0, 0);
            unit * unit * modulus
        }));
        start = end;
    }
    points
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{holds, random_poly, seeded};

    #[test]
    fn finds_planted_roots_with_their_exact_zero_parts() {
        seeded(60, |rng| {
            let (offset, unit) = (Dyadic::from(rng.i64(0..2)), [0, -200, 1500][rng.usize(..3)]);
            let mut planted: Vec<_> =
                (0..rng.usize(1..7)).map(|_| (rng.i64(-2..3), rng.i64(0..3))).collect();
            planted.sort_unstable();
            planted.dedup();
            let parts = |(a, b): (i64, i64)| {
                [&offset + &Dyadic::from(a).scaled(unit), Dyadic::from(b).scaled(unit)]
            };
            let product = planted.iter().fold(IntPoly::one(), |product, &root| {
                let [a, b] = parts(root).map(|part| part.scaled(200).to_rational().to_integer());
                let line = IntPoly::new(vec![-a, BigInt::from(1) << 200]);
                &product
                    * &if root.1 == 0 { line } else { &line.pow(2) + &IntPoly::constant(b.pow(2)) }
            });
            let found = ComplexRoots::new(&product).unwrap().parts(70).unwrap();
            assert_eq!(found.len(), product.degree());
            assert!(found.iter().flatten().all(|part| part.is_accurate(70)));
            for [re, im] in planted.into_iter().flat_map(|(a, b)| [parts((a, b)), parts((a, -b))]) {
                assert_eq!(found.iter().filter(|[x, y]| holds(x, &re) && holds(y, &im)).count(), 1);
            }
        });
    }

    #[test]
    fn the_real_ones_are_those_that_descartes_finds() {
        seeded(20, |rng| {
            let polynomial = random_poly(rng, 60, 30);
            let found = ComplexRoots::new(&polynomial).unwrap().parts(20).unwrap();
            let real = found.iter().filter(|[_, im]| im.is_zero()).count();
            assert_eq!(real, RealAlgebraic::roots(&polynomial).unwrap().len());
        });
    }
}
