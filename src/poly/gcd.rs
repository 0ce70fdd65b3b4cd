//! Greatest common divisors, modulo primes (Brown's algorithm).
//!
//! An image that keeps the leading coefficients has a gcd of at least the true degree. So a lifted
//! candidate of that degree which divides both polynomials is their gcd.
//!
//! Such a prime is *lucky* (Pouget, section 2.1.2); the division spares us proving it so beforehand.

use num_bigint::BigInt;

use super::interpolation::Nodes;
use super::{BiPoly, IntPoly, Ring, modular};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::{self, CrtAccumulator, Field, fields};

/// A gcd, and what is left of each polynomial when it is divided out.
#[derive(Clone, Debug)]
pub struct Cofactors<P> {
    /// Primitive, with a positive leading coefficient.
    pub gcd: P,
    /// The first polynomial over the gcd.
    pub first: P,
    /// The second polynomial over the gcd.
    pub second: P,
}

impl Cofactors<IntPoly> {
    fn coprime(first: &IntPoly, second: &IntPoly) -> Self {
        Self { gcd: IntPoly::one(), first: first.clone(), second: second.clone() }
    }

    fn if_divides(gcd: IntPoly, first: &IntPoly, second: &IntPoly) -> Result<Option<Self>> {
        if gcd.is_zero() {
            return Ok(Some(Self { gcd, ..Self::coprime(first, second) }));
        }
        let Some(second) = quotient(second, &gcd)? else { return Ok(None) };
        Ok(quotient(first, &gcd)?.map(|first| Self { gcd, first, second }))
    }
}

/// The quotient by a primitive polynomial that is not zero, or `None` if there is a remainder.
fn quotient(dividend: &IntPoly, divisor: &IntPoly) -> Result<Option<IntPoly>> {
    // What each way costs, for each word of the quotient.
    let terms = divisor.coefficients().iter().filter(|c| !c.vanishes());
    let schoolbook: usize = terms.map(|c| c.words() - 4).sum();
    let length = (dividend.degree() + 1).saturating_sub(divisor.degree()).max(1);
    if schoolbook < 2 * divisor.degree() + 5 * dividend.words() / length + 40 {
        dividend.checked_div(divisor)
    } else {
        modular_quotient(dividend, divisor)
    }
}

/// The same, modulo primes. Once the modulus is beyond the coefficients of both the dividend and
/// divisor · quotient, their congruence is an equality.
fn modular_quotient(dividend: &IntPoly, divisor: &IntPoly) -> Result<Option<IntPoly>> {
    let length = (dividend.degree() + 1).saturating_sub(divisor.degree());
    let (mut accumulator, mut bound, mut lifted) =
        (CrtAccumulator::new(length), dividend.norm(), None);
    let work = dividend.words() + divisor.words();
    for field in fields() {
        budget::spend(work)?;
        let [mut rest, image] = [dividend, divisor].map(|p| modular::image(field, p));
        if image.len() <= divisor.degree() {
            continue;
        }
        accumulator.push(field, &modular::divide(field, &mut rest, &image)?)?;
        if !rest.is_empty() {
            return Ok(None);
        }
        if !accumulator.looks_settled() {
            lifted = None;
        } else if lifted.is_none() {
            let candidate = IntPoly::new(accumulator.integers()?);
            bound = bound.max(candidate.norm() * divisor.norm());
            lifted = Some(candidate);
        }
        if lifted.is_some() && accumulator.determines(bound) {
            return Ok(lifted);
        }
    }
    Err(too_many_digits())
}

fn too_many_digits() -> Error {
    Error::limit("a common factor has too many digits")
}

/// The gcd modulo one prime, scaled so that all lucky primes agree.
struct Image {
    degree: usize,
    residues: Vec<f64>,
}

/// Lifts the images of least degree until `accept` takes the result. `None` means coprime.
fn lift<T>(
    image: &mut dyn FnMut(Field) -> Result<Option<Image>>,
    accept: &dyn Fn(Vec<BigInt>) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let (mut least, mut accumulator) = (usize::MAX, CrtAccumulator::new(0));
    for field in fields() {
        let Some(Image { degree, residues }) = image(field)?.filter(|image| image.degree <= least)
        else {
            continue;
        };
        if degree == 0 {
            return Ok(None);
        }
        if degree < least {
            (least, accumulator) = (degree, CrtAccumulator::new(residues.len()));
        }
        accumulator.push(field, &residues)?;
        if accumulator.looks_settled()
            && let Some(answer) = accept(accumulator.integers()?)?
        {
            return Ok(Some(answer));
        }
    }
    Err(too_many_digits())
}

impl IntPoly {
    /// The primitive gcd with a positive leading coefficient; zero if both are zero.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        Ok(self.cofactors(other)?.gcd)
    }

    /// The [`gcd`](Self::gcd), and both quotients by it.
    pub fn cofactors(&self, other: &Self) -> Result<Cofactors<Self>> {
        let coprime = || Cofactors::coprime(self, other);
        if self.is_zero() || other.is_zero() {
            return Cofactors::if_divides((self + other).primitive()?, self, other)?
                .ok_or_else(|| Error::internal("a primitive part does not divide"));
        }
        let mut leading = None;
        let mut image = |field: Field| {
            let [a, b] = [self, other].map(|p| modular::image(field, p));
            if a.len() <= self.degree() || b.len() <= other.degree() {
                return Ok(None);
            }
            let mut residues = modular::gcd(field, a, b)?;
            if residues.len() > 1 {
                let leading =
                    leading.get_or_insert_with(|| number::gcd(&self.leading(), &other.leading()));
                field.scale(&mut residues, field.residue(leading));
            }
            Ok(Some(Image { degree: residues.len() - 1, residues }))
        };
        let accept = |lifted| Cofactors::if_divides(Self::new(lifted).primitive()?, self, other);
        Ok(lift(&mut image, &accept)?.unwrap_or_else(coprime))
    }
}

impl BiPoly {
    /// The gcd of the coefficients of the powers of y: the factor in x alone. Zero for zero.
    pub fn content_x(&self) -> Result<IntPoly> {
        let shortest =
            self.coefficients().iter().filter(|row| !row.is_zero()).min_by_key(|row| row.degree());
        let mut content = shortest.map_or(Ok(IntPoly::zero()), IntPoly::primitive)?;
        for row in self.coefficients() {
            if content.degree() > 0 {
                content = content.gcd(row)?;
            }
        }
        Ok(content)
    }

    /// The primitive gcd with a positive last coefficient; zero if both are zero.
    pub fn gcd(&self, other: &Self) -> Result<Self> {
        if self.is_zero() || other.is_zero() {
            return (self + other).primitive();
        }
        let content = self.content_x()?.gcd(&other.content_x()?)?;
        Ok(self.gcd_in_y(other)?.scaled(&content))
    }

    /// The gcd of two polynomials that are not zero, without its factor in x alone.
    fn gcd_in_y(&self, other: &Self) -> Result<Self> {
        let (a, b) = (self.leading(), other.leading());
        let leading = a.gcd(&b)?.scaled(&number::gcd(&a.content()?, &b.content()?));
        let count = leading.degree() + self.degree_x().min(other.degree_x()) + 1;
        let mut image = |field| self.gcd_image(other, &leading, field, count);
        let accept = |lifted: Vec<BigInt>| {
            let multiple =
                Self::new(lifted.chunks(count).map(|row| IntPoly::new(row.to_vec())).collect());
            if multiple.is_zero() {
                return Ok(None);
            }
            let candidate = multiple.div_coefficient(multiple.content_x()?)?.primitive()?;
            let divides =
                other.checked_div(&candidate)?.is_some() && self.checked_div(&candidate)?.is_some();
            Ok(divides.then_some(candidate))
        };
        Ok(lift(&mut image, &accept)?.unwrap_or_else(Self::one))
    }

    /// The image with this leading coefficient, or `None` if the prime or a node is plainly unlucky.
    fn gcd_image(
        &self,
        other: &Self,
        leading: &IntPoly,
        field: Field,
        count: usize,
    ) -> Result<Option<Image>> {
        let nodes = Nodes::new(field, count);
        let (rows, leading) =
            ([self, other].map(|p| modular::rows(field, p)), modular::image(field, leading));
        let mut powers = vec![0.0; self.degree_x().max(other.degree_x()) + 1];
        let mut columns: Vec<Vec<f64>> = Vec::new();
        for index in 0..count {
            modular::fill_powers(field, nodes.get(index), &mut powers);
            let [a, b]: [Vec<f64>; 2] = rows.each_ref().map(|rows| {
                rows.iter().map(|row| modular::evaluate(field, row, &powers)).collect()
            });
            if a.last() == Some(&0.0) || b.last() == Some(&0.0) {
                return Ok(None);
            }
            let gcd = modular::gcd(field, a, b)?;
            if gcd.len() == 1 {
                return Ok(Some(Image { degree: 0, residues: gcd }));
            }
            if index == 0 {
                columns.resize(gcd.len(), Vec::new());
            } else if gcd.len() != columns.len() {
                return Ok(None);
            }
            let factor = modular::evaluate(field, &leading, &powers);
            for (column, c) in columns.iter_mut().zip(gcd) {
                column.push(field.mul(c, factor));
            }
        }
        let mut image = Image { degree: columns.len() - 1, residues: Vec::new() };
        for column in columns {
            image.residues.extend(nodes.interpolate(column)?);
        }
        Ok(Some(image))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random_bi_poly, random_poly, seeded};

    /// Euclid's algorithm on primitive pseudo-remainders.
    fn naive_gcd(mut a: IntPoly, mut b: IntPoly) -> IntPoly {
        while !b.is_zero() {
            while !a.is_zero() && a.degree() >= b.degree() {
                a = &a.scaled(&b.leading())
                    - &b.scaled(&a.leading()).shifted(a.degree() - b.degree());
            }
            (a, b) = (b, a.primitive().unwrap());
        }
        a.primitive().unwrap()
    }

    #[test]
    fn agrees_with_euclid_in_one_variable() {
        seeded(300, |rng| {
            let bits = [2, 90][rng.usize(..2)];
            let [a, b, common] = [(); 3].map(|()| {
                let degree = rng.usize(..6);
                random_poly(rng, degree, bits)
            });
            let (a, b) = (&a * &common, &b * &common);
            assert_eq!(a.gcd(&b).unwrap(), naive_gcd(a, b));
        });
    }

    #[test]
    fn survives_unlucky_primes() {
        let unlucky: BigInt = fields().take(6).map(|field| BigInt::from(field.prime())).product();
        let line =
            |constant: &BigInt, slope: &BigInt| IntPoly::new(vec![constant.clone(), slope.clone()]);
        let (one, t) = (BigInt::from(1), IntPoly::variable());
        for common in [line(&one, &one), line(&one, &unlucky), line(&(&unlucky + 1), &one)] {
            assert_eq!((&t * &common).gcd(&(&line(&unlucky, &one) * &common)).unwrap(), common);
        }
    }

    #[test]
    fn finds_a_planted_factor_in_two_variables() {
        seeded(60, |rng| {
            let common = random_bi_poly(rng, 3, 40).scaled(&random_poly(rng, 1, 20));
            let a = random_bi_poly(rng, 3, 30);
            let b = &(&a * &random_bi_poly(rng, 1, 5)) + &BiPoly::one();
            assert_eq!((&a * &common).gcd(&(&b * &common)).unwrap(), common.primitive().unwrap());
        });
    }

    #[test]
    fn modular_division_sees_remainders_and_quotients_that_many_primes_hide() {
        let hidden: BigInt = fields().take(12).map(|field| BigInt::from(field.prime())).product();
        seeded(10, |rng| {
            let [divisor, factor] = [(); 2].map(|()| random_poly(rng, 20, 30).primitive().unwrap());
            let hidden = IntPoly::constant(hidden.clone());
            for factor in [&factor + &hidden, factor] {
                let product = &divisor * &factor;
                assert_eq!(modular_quotient(&(&product + &hidden), &divisor).unwrap(), None);
                assert_eq!(modular_quotient(&product, &(&divisor + &hidden)).unwrap(), None);
                assert_eq!(modular_quotient(&product, &divisor).unwrap(), Some(factor));
            }
        });
    }
}
