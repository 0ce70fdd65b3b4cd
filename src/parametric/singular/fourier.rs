//! Coordinates that are trigonometric polynomials, and their resultant R on the unit circle.
//!
//! With u = λ·tan(φ/2) and z = exp iφ, a quotient by (λ² + u²)^n is Σ cₖ·zᵏ, for k from −n to n.
//! In z the secants have short coefficients, R has no factor from the poles, and a rotational
//! symmetry of order m makes it a polynomial in z^m. Contacts do not depend on the parameter, or on
//! the linear coordinates of the plane, so that R has the same roots with the same multiplicities.
//!
//! A polynomial Σ cⱼ·zʲ of formal degree N is *Hermitian* if c_(N−j) is the conjugate of cⱼ. It is
//! kept as the integers Re cⱼ + Im cⱼ, and Σ cⱼ·(λ + iu)^j·(λ − iu)^(N−j) is its real *half-angle form*.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, ToPrimitive, Zero};

use crate::budget;
use crate::error::{Error, Result};
use crate::number::{CrtAccumulator, Field, Magnitude, fields};
use crate::parametric::RationalFunction;
use crate::poly::{BiPoly, IntPoly, out_of_primes};
use crate::roots::{RealAlgebraic, fraction};

/// A real and an imaginary part.
pub type Gaussian = [BigInt; 2];

/// A coordinate, as its mean and a multiple of the rest.
pub struct FourierSeries {
    /// λ. Typed angles have 1, and the proper form of a curve that is traced twice has 2.
    pub scale: u32,
    /// c₁ to cₙ.
    pub terms: Vec<Gaussian>,
    /// c₀ of the coordinate itself.
    pub mean: BigRational,
}

/// A square-free factor of R.
pub struct CircleFactor {
    /// In u.
    pub polynomial: IntPoly,
    pub contact: usize,
    pub has_infinity: bool,
    /// The same factor in tan(mφ/2), and its formal degree.
    reduced: (IntPoly, usize),
    /// m.
    symmetry: usize,
}

impl CircleFactor {
    /// The number of its real roots, infinity included.
    pub fn count_real_roots(&self) -> Result<usize> {
        let (reduced, degree) = &self.reduced;
        let finite = RealAlgebraic::roots_of_square_free(reduced)?.len();
        Ok(self.symmetry * (finite + degree - reduced.degree()))
    }
}

impl FourierSeries {
    /// `None` unless `function` is a trigonometric polynomial that is not constant.
    pub fn of(function: &RationalFunction) -> Result<Option<Self>> {
        let (below, order) = (function.denominator(), function.degree() / 2);
        if order == 0 || below.degree() != 2 * order || function.degree() % 2 == 1 {
            return Ok(None);
        }
        let square = below.coefficient(2 * order - 2) / (below.leading() * order);
        let Some(scale) = square.to_u32().map(u32::isqrt).filter(|&scale| scale > 0) else {
            return Ok(None);
        };
        let circle = IntPoly::from_small(&[(scale * scale).into(), 0, 1]);
        if circle.pow(order).scaled(&below.leading()) != *below {
            return Ok(None);
        }
        let parts = hermitian(&stretched(function.numerator(), scale), 2 * order)?;
        let term = |k: usize| {
            let (own, mirrored) = (parts.coefficient(order + k), parts.coefficient(order - k));
            [&own + &mirrored, own - mirrored]
        };
        let flat = IntPoly::new((1..=order).flat_map(term).collect()).primitive()?;
        let terms = (0..order).map(|k| [0, 1].map(|part| flat.coefficient(2 * k + part)));
        // The transform multiplies by 4^n, and the denominator is its constant term times (1 + u²/λ²)^n.
        let mean = fraction(parts.coefficient(order), &(below.coefficient(0) << (2 * order)));
        Ok(Some(Self { scale, terms: terms.collect(), mean }))
    }

    /// cₖ, which is zero for k = 0 and beyond n.
    pub fn term(&self, k: isize) -> Gaussian {
        let own = self.terms.get(k.unsigned_abs().wrapping_sub(1)).cloned().unwrap_or_default();
        if k < 0 { conjugate(own) } else { own }
    }

    /// The factors of the R of two coordinates with one scale, by contact; `None` if R is zero.
    pub fn resultant_factors(&self, other: &Self) -> Result<Option<Vec<CircleFactor>>> {
        let (pair, are_real) = self.narrowest_combinations(other);
        let mut symmetry = 0;
        for terms in &pair {
            let Some((lowest, _)) = terms.first() else { return Ok(None) };
            for (k, _) in terms {
                symmetry = num_integer::gcd(symmetry, k.abs_diff(*lowest));
            }
        }
        let symmetry = symmetry.max(1);
        let (parts, degree) = resultant(&pair.map(|terms| secant(&terms, symmetry)), are_real)?;
        if parts.is_zero() {
            return Ok(None);
        }
        let zeros = parts.valuation().min(degree - parts.degree());
        let (parts, degree) = (parts.slice(zeros..usize::MAX).primitive()?, degree - 2 * zeros);
        let whole = half_angle(&parts, degree)?.primitive()?;
        let (mut reduced, at_infinity) = (whole.square_free_factors()?, degree - whole.degree());
        if at_infinity > 0 && reduced.iter().all(|(_, contact)| *contact != at_infinity) {
            reduced.push((IntPoly::one(), at_infinity));
        }
        let mut factors = Vec::new();
        for (factor, contact) in reduced {
            let own = factor.degree() + usize::from(contact == at_infinity);
            let mut polynomial = factor.clone();
            if symmetry > 1 {
                let parts = if own == degree { parts.clone() } else { hermitian(&factor, own)? };
                polynomial = half_angle(&parts.primitive()?.inflated(symmetry), own * symmetry)?;
            }
            let found = polynomial.degree();
            let polynomial = stretched(&polynomial.reversed(found), self.scale).reversed(found);
            factors.push(CircleFactor {
                polynomial: polynomial.primitive()?,
                contact,
                has_infinity: found < own * symmetry,
                reduced: (factor, own),
                symmetry,
            });
        }
        Ok(Some(factors))
    }

    /// The terms of two independent combinations, one of which lacks the power −n. They are
    /// conjugate, as x + iy and x − iy are, unless they are both real.
    fn narrowest_combinations(&self, other: &Self) -> ([Vec<(isize, Gaussian)>; 2], bool) {
        let order = self.terms.len().max(other.terms.len()) as isize;
        let (own, theirs) = (self.term(order), other.term(order));
        let [dot, cross] = product(&conjugate(own.clone()), &theirs);
        let real = |value: BigInt| [value, BigInt::zero()];
        let (zero, one) = (real(0.into()), real(1.into()));
        let weights = if !cross.is_zero() {
            [[conjugate(theirs.clone()), conjugate(own.clone())], [theirs, own]]
        } else if dot.is_zero() {
            [[one.clone(), zero.clone()], [zero, one]]
        } else {
            [[real(dot), product(&conjugate(own.clone()), &own)], [one, zero]]
        };
        let combination = |[first, second]: [Gaussian; 2]| {
            let mut terms = Vec::new();
            for k in -order..=order {
                let ([a, b], [c, d]) =
                    (product(&first, &self.term(k)), product(&second, &other.term(k)));
                terms.extend((a != c || b != d).then(|| (k, [a - c, b - d])));
            }
            terms
        };
        (weights.map(combination), cross.is_zero())
    }
}

fn conjugate([real, imaginary]: Gaussian) -> Gaussian {
    [real, -imaginary]
}

fn product([a, b]: &Gaussian, [c, d]: &Gaussian) -> Gaussian {
    [a * c - b * d, a * d + b * c]
}

/// The real and imaginary parts of (f(z) − f(zw)) / (1 − w), without its powers of z and w, with
/// z^m as x and w as y.
fn secant(terms: &[(isize, Gaussian)], symmetry: usize) -> [BiPoly; 2] {
    let lowest = terms[0].0;
    [0, 1].map(|part| {
        let mut monomials = Vec::new();
        for (k, c) in terms {
            for power in 0.min(*k)..0.max(*k) {
                let (i, j) = (k.abs_diff(lowest) / symmetry, power.abs_diff(lowest.min(0)));
                monomials.push((i, j, &c[part] * k.signum()));
            }
        }
        BiPoly::from_terms(monomials)
    })
}

/// A Hermitian multiple of the resultant of two secants, and its formal degree.
///
/// Conjugating a secant and reversing both its variables gives minus the secant of the conjugate
/// function. So the resultant is Hermitian for a conjugate pair, and i times it is for real ones,
/// whose degrees are odd. One image, at a square root of −1, therefore gives both parts.
fn resultant(pair: &[[BiPoly; 2]; 2], are_real: bool) -> Result<(IntPoly, usize)> {
    let [heights, widths] = [BiPoly::degree, BiPoly::degree_x]
        .map(|size| pair.each_ref().map(|[real, imaginary]| size(real).max(size(imaginary))));
    if heights.contains(&0) {
        return Ok((IntPoly::one(), 0));
    }
    let degree = widths[0] * heights[1] + widths[1] * heights[0];
    // Hadamard's bound on the unit circle.
    let mut bound = Magnitude::power_of_two(2);
    for (index, parts) in pair.iter().enumerate() {
        let rows = parts.iter().flat_map(BiPoly::coefficients);
        let row = rows.fold(Magnitude::ZERO, |sum, c| sum.hypot(c.norm()));
        let is_mixed = parts.iter().all(|part| !part.is_zero());
        // A row's entry is at most the sum of the norms of its two parts.
        let row = if is_mixed { row * Magnitude::new(1.5, 0) } else { row };
        bound = (0..heights[1 - index]).fold(bound, |bound, _| bound * row);
    }
    let mut accumulator = CrtAccumulator::new(degree + 1);
    // Half the primes serve.
    for (done, field) in fields().enumerate() {
        budget::report("eliminating", done, done.max(bound.log2() as usize / 12 + 4))?;
        let Some(unit) = root_of_minus_one(field) else { continue };
        let weight = IntPoly::from_small(&[unit as i64]);
        let [p, q] = pair.each_ref().map(|[real, imaginary]| real + &imaginary.scaled(&weight));
        if [p.degree(), q.degree()] != heights {
            continue;
        }
        let Some(mut image) = p.resultant_modulo(&q, field)? else { continue };
        image.resize(degree + 1, 0.0);
        field.scale(&mut image, if are_real { unit } else { 1.0 });
        let parts = image.iter().zip(image.iter().rev());
        let parts = parts.map(|(a, b)| field.reduce(a + b - field.mul(unit, field.reduce(a - b))));
        // As a guard, one prime more than the bound needs must change nothing.
        let is_spare = accumulator.determines(bound);
        accumulator.push(field, &parts.collect::<Vec<_>>())?;
        if is_spare && !accumulator.looks_settled() {
            return Err(Error::internal("a resultant on the circle is wrong modulo a spare prime"));
        }
        if is_spare {
            return Ok((IntPoly::new(accumulator.integers()?), degree));
        }
    }
    Err(out_of_primes())
}

fn root_of_minus_one(field: Field) -> Option<f64> {
    let quarter = field.prime() as usize / 4;
    let candidates = (2..40).take_while(|_| field.prime() % 4 == 1);
    let mut candidates = candidates.map(|base| field.pow(f64::from(base), quarter));
    candidates.find(|root| field.reduce(root * root + 1.0) == 0.0)
}

/// p(factor·t).
fn stretched(polynomial: &IntPoly, factor: u32) -> IntPoly {
    let terms = polynomial.coefficients().iter().enumerate();
    IntPoly::new(terms.map(|(power, c)| c * Pow::pow(BigInt::from(factor), power)).collect())
}

/// The half-angle form, for λ = 1.
fn half_angle(hermitian: &IntPoly, degree: usize) -> Result<IntPoly> {
    Ok(twisted(&cayley(hermitian, degree)?))
}

/// 2^degree times the polynomial that has this half-angle form.
fn hermitian(half_angle: &IntPoly, degree: usize) -> Result<IntPoly> {
    cayley(&twisted(half_angle), degree)
}

/// Negates the terms whose powers are 2 or 3 modulo 4. The real parts of a Hermitian polynomial give
/// the even terms of its Cayley transform, and the imaginary parts the odd ones; this puts in the i.
fn twisted(polynomial: &IntPoly) -> IntPoly {
    let terms = polynomial.coefficients().iter().enumerate();
    IntPoly::new(terms.map(|(power, c)| if power & 2 == 0 { c.clone() } else { -c }).collect())
}

/// (1 + t)^degree · p((1 − t)/(1 + t)), by two Taylor shifts modulo each prime.
fn cayley(polynomial: &IntPoly, degree: usize) -> Result<IntPoly> {
    let bound = polynomial.norm().scaled(degree as i64);
    let mut accumulator = CrtAccumulator::new(degree + 1);
    for field in fields() {
        let mut terms = field.residues(polynomial.coefficients());
        terms.resize(degree + 1, 0.0);
        // The argument is 2/(1 + t) − 1.
        for ratio in [-1.0, -2.0] {
            let mut power = 1.0;
            for term in &mut terms {
                (*term, power) = (field.mul(*term, power), field.mul(power, ratio));
            }
            if ratio == -2.0 {
                terms.reverse();
            }
            shift_by_one(field, &mut terms)?;
        }
        accumulator.push(field, &terms)?;
        if accumulator.determines(bound) {
            return Ok(IntPoly::new(accumulator.integers()?));
        }
    }
    Err(out_of_primes())
}

/// p(t + 1). A round at most doubles the residues, so they are reduced only now and then.
#[inline(never)]
fn shift_by_one(field: Field, terms: &mut [f64]) -> Result<()> {
    for start in (0..terms.len()).rev() {
        let rest = &mut terms[start..];
        for index in 1..rest.len() {
            rest[index - 1] += rest[index];
        }
        if start % 24 == 0 {
            budget::spend(8 * rest.len())?;
            field.scale(rest, 1.0);
        }
    }
    Ok(())
}
