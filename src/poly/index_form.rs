//! The index form of a quotient a/b on the roots of g, modulo primes.
//!
//! Let g(x, ·) have the roots y₁ … yₘ. The product over i < j of (aᵢbⱼ − aⱼbᵢ)/(yᵢ − yⱼ) vanishes
//! where a/b takes one value on two of them. Its square is what a discriminant would give. It is
//! the determinant of the m polynomials aᵏ·bᵐ⁻¹⁻ᵏ modulo g, so it needs no root.

use super::interpolation::Nodes;
use super::{BiPoly, IntPoly, lifting, modular};
use crate::budget;
use crate::error::{Error, Result};
use crate::number::{Field, LANES, Lanes, Magnitude};

/// The most bits in all the coefficients of a result.
const MAX_BITS: i64 = 1 << 30;

/// An index form times powers of some polynomials in x, which is known to be a polynomial.
pub struct IndexForm<'a> {
    /// g, of degree at least one in y.
    pub modulus: &'a BiPoly,
    /// a and b.
    pub quotient: [&'a BiPoly; 2],
    /// Polynomials that are not zero, and their exponents.
    pub cofactors: &'a [(IntPoly, i64)],
}

impl IndexForm<'_> {
    /// The polynomial, up to its sign, given bounds on its degree and on its coefficients.
    pub fn lift(&self, degree: usize, bound: Magnitude) -> Result<IntPoly> {
        if bound.log2().saturating_mul(degree as i64) > MAX_BITS {
            return Err(Error::limit("the degree or the coefficients are too large for a hull"));
        }
        let values = |field, nodes: &Nodes| Ok(self.values(field, nodes)?.map(|own| vec![own]));
        Ok(lifting::lift([1, degree + 1], bound, &values)?.remove(0))
    }

    /// `None` if a node is unlucky.
    fn values(&self, field: Field, nodes: &Nodes) -> Result<Option<Vec<Lanes>>> {
        let polynomials = [self.modulus, self.quotient[0], self.quotient[1]];
        let rows = polynomials.map(|p| modular::rows(field, p));
        let cofactors: Vec<_> =
            self.cofactors.iter().map(|(p, power)| (modular::image(field, p), *power)).collect();
        let lengths = rows.iter().flatten().chain(cofactors.iter().map(|(p, _)| p)).map(Vec::len);
        let mut powers = vec![Lanes::from(0.0); lengths.max().unwrap_or(0)];
        let (mut numerators, mut denominators) = (Vec::new(), Vec::new());
        for points in nodes.batches() {
            budget::spend(4 * LANES * self.modulus.degree().pow(3))?;
            modular::fill_powers(field, points, &mut powers);
            let value = |row: &Vec<f64>| modular::evaluate(field, row, &powers);
            let [g, a, b] = rows.each_ref().map(|rows| rows.iter().map(value).collect());
            let fraction = Algebra::new(field, g)
                .and_then(|algebra| determinant(field, algebra.forms_in(a, b)));
            let Some(mut fraction) = fraction else { return Ok(None) };
            for (cofactor, power) in &cofactors {
                let part = &mut fraction[usize::from(*power < 0)];
                *part = field.mul(*part, field.pow(value(cofactor), power.unsigned_abs() as usize));
            }
            if !is_unit(fraction[1]) {
                return Ok(None);
            }
            numerators.push(fraction[0]);
            denominators.push(fraction[1]);
        }
        field.invert_all(&mut denominators);
        let values = numerators.iter().zip(denominators);
        Ok(Some(values.map(|(&above, inverse)| field.mul(above, inverse)).collect()))
    }
}

fn is_unit(value: Lanes) -> bool {
    !value.values().contains(&0.0)
}

/// Polynomials modulo a monic one, in every lane.
struct Algebra {
    field: Field,
    /// The power of the variable that the degree names, in terms of lower ones.
    overflow: Vec<Lanes>,
}

impl Algebra {
    fn new(field: Field, mut modulus: Vec<Lanes>) -> Option<Self> {
        let leading = modulus.pop().filter(|&leading| is_unit(leading))?;
        let factor = Lanes::from(0.0) - field.inverse(leading);
        Some(Self { field, overflow: modulus.into_iter().map(|c| field.mul(c, factor)).collect() })
    }

    /// All the monomials in `a` and `b` of one less than the modulus's degree.
    fn forms_in(&self, a: Vec<Lanes>, b: Vec<Lanes>) -> Vec<Vec<Lanes>> {
        let [of_a, of_b] = [a, b].map(|base| {
            let next = |power: &Vec<Lanes>| Some(self.product(&base, power));
            let powers = std::iter::successors(Some(vec![Lanes::from(1.0)]), next);
            powers.take(self.overflow.len()).collect::<Vec<_>>()
        });
        of_a.iter().zip(of_b.iter().rev()).map(|(a, b)| self.product(a, b)).collect()
    }

    /// It has as many coefficients as the modulus's degree.
    fn product(&self, a: &[Lanes], b: &[Lanes]) -> Vec<Lanes> {
        let (field, degree) = (self.field, self.overflow.len());
        let mut sum = vec![Lanes::from(0.0); degree.max(a.len() + b.len() - 1)];
        let mut pending = 0;
        let mut add = |sum: &mut [Lanes], offset: usize, factor: Lanes, terms: &[Lanes]| {
            if pending == Field::PRODUCTS_PER_REDUCTION {
                sum.iter_mut().for_each(|c| *c = field.reduce(*c));
                pending = 0;
            }
            pending += 1;
            sum[offset..].iter_mut().zip(terms).for_each(|(c, &term)| *c = *c + factor * term);
        };
        a.iter().enumerate().for_each(|(offset, &factor)| add(&mut sum, offset, factor, b));
        for top in (degree..sum.len()).rev() {
            let factor = field.reduce(sum[top]);
            add(&mut sum[..top], top - degree, factor, &self.overflow);
        }
        sum.truncate(degree);
        sum.iter_mut().for_each(|c| *c = field.reduce(*c));
        sum
    }
}

/// The determinant as a numerator and a denominator, or `None` if no pivot suits every lane.
fn determinant(field: Field, mut rows: Vec<Vec<Lanes>>) -> Option<[Lanes; 2]> {
    let [mut numerator, mut denominator] = [Lanes::from(1.0); 2];
    for last in (1..rows.len()).rev() {
        let chosen = rows.iter().rposition(|row| is_unit(row[last]))?;
        let pivot_row = rows.swap_remove(chosen);
        let pivot = pivot_row[last];
        for row in &mut rows {
            let factor = row[last];
            for (c, &other) in row[..last].iter_mut().zip(&pivot_row) {
                *c = field.reduce(pivot * *c - factor * other);
            }
        }
        denominator = field.mul(denominator, field.pow(pivot, last - 1));
        if chosen != last {
            numerator = Lanes::from(0.0) - numerator;
        }
    }
    Some([field.mul(numerator, rows[0][0]), denominator])
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::poly::TriPoly;
    use crate::testing::{random_bi_poly, seeded};

    #[test]
    fn its_square_is_the_quotient_of_two_discriminants() {
        seeded(8, |rng| {
            let degree = rng.usize(2..10);
            let g = &random_bi_poly(rng, 1, 3) + &BiPoly::one().shifted(degree);
            let [a, b] = [2, 2].map(|degree| random_bi_poly(rng, degree, 3));
            let form = IndexForm { modulus: &g, quotient: [&a, &b], cofactors: &[] };
            let index = form.lift(2 * degree * degree, Magnitude::power_of_two(600)).unwrap();
            let values = TriPoly::new(vec![a.clone(), -&b]).resultant_in_y(&g).unwrap();
            let discriminant =
                |p: &BiPoly| p.resultant(&p.derivative()).unwrap().div_exact(&p.leading()).unwrap();
            assert_eq!(&index.pow(2) * &discriminant(&g), discriminant(&values));
        });
    }
}
