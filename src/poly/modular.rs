//! Polynomials over a prime field: lists of residues, constant term first, the last not zero.

use super::{BiPoly, IntPoly};
use crate::budget;
use crate::error::Result;
use crate::number::{Field, Residues};

/// Drops zero leading coefficients.
pub fn trimmed(mut polynomial: Vec<f64>) -> Vec<f64> {
    while polynomial.last() == Some(&0.0) {
        polynomial.pop();
    }
    polynomial
}

/// The image of an integer polynomial.
pub fn image(field: Field, polynomial: &IntPoly) -> Vec<f64> {
    trimmed(field.residues(polynomial.coefficients()))
}

/// The images of the coefficients of each power of y, with the degrees they have over the integers.
pub fn rows(field: Field, polynomial: &BiPoly) -> Vec<Vec<f64>> {
    let rows = polynomial.coefficients();
    let mut residues = field.residues(rows.iter().flat_map(IntPoly::coefficients)).into_iter();
    rows.iter().map(|row| residues.by_ref().take(row.coefficients().len()).collect()).collect()
}

/// Sets `powers` to 1, x, x², ….
#[inline]
pub fn fill_powers<T: Residues>(field: Field, x: T, powers: &mut [T]) {
    let mut power = T::from(1.0);
    for slot in powers {
        *slot = power;
        power = field.mul(power, x);
    }
}

/// The value at the point with these powers.
#[inline]
pub fn evaluate<T: Residues>(field: Field, polynomial: &[f64], powers: &[T]) -> T {
    let step = Field::PRODUCTS_PER_REDUCTION;
    polynomial.chunks(step).zip(powers.chunks(step)).fold(
        T::from(0.0),
        |sum, (coefficients, powers)| {
            field.reduce(
                coefficients
                    .iter()
                    .zip(powers)
                    .fold(sum, |sum, (&c, &power)| sum + power * T::from(c)),
            )
        },
    )
}

/// Replaces `dividend` by its remainder modulo a divisor that is not zero, and returns the quotient.
pub fn divide(field: Field, dividend: &mut Vec<f64>, divisor: &[f64]) -> Result<Vec<f64>> {
    let degree = divisor.len() - 1;
    let inverse = field.inverse(divisor[degree]);
    for top in (degree..dividend.len()).rev() {
        budget::spend(degree / 2)?;
        let factor = field.mul(dividend[top], inverse);
        field.add_multiple(&mut dividend[top - degree..top], divisor, -factor);
        dividend[top] = factor;
    }
    let quotient = dividend.split_off(degree.min(dividend.len()));
    *dividend = trimmed(std::mem::take(dividend));
    Ok(quotient)
}

/// The monic gcd; zero if both are zero.
pub fn gcd(field: Field, mut a: Vec<f64>, mut b: Vec<f64>) -> Result<Vec<f64>> {
    while !b.is_empty() {
        if a.len() == b.len() + 1 && b.len() > 1 {
            budget::spend(b.len())?;
            pseudo_remainder_of_next_degree(field, &mut a, &b);
            a = trimmed(a);
        } else {
            divide(field, &mut a, &b)?;
        }
        std::mem::swap(&mut a, &mut b);
    }
    let inverse = field.inverse(a.last().copied().unwrap_or(0.0));
    field.scale(&mut a, inverse);
    Ok(a)
}

/// The usual step of Euclid's algorithm, in one pass and with no inversion: for deg a = deg b + 1
/// ≥ 2, replaces a by lc(b)²·a mod b, untrimmed. Returns lc(b)².
#[inline]
pub fn pseudo_remainder_of_next_degree<T: Residues>(field: Field, a: &mut Vec<T>, b: &[T]) -> T {
    let degree = b.len() - 1;
    let (leading, top) = (b[degree], a[degree + 1]);
    let square = field.mul(leading, leading);
    let linear = field.mul(leading, top);
    let constant = field.reduce(leading * a[degree] - top * b[degree - 1]);
    a.truncate(degree);
    a[0] = field.reduce(square * a[0] - constant * b[0]);
    for ((c, &below), &beside) in a[1..].iter_mut().zip(b).zip(&b[1..]) {
        *c = field.reduce(square * *c - linear * below - constant * beside);
    }
    square
}

/// The derivative.
pub fn derivative(field: Field, polynomial: &[f64]) -> Vec<f64> {
    trimmed(
        polynomial
            .iter()
            .enumerate()
            .skip(1)
            .map(|(power, &c)| field.mul(c, power as f64))
            .collect(),
    )
}

/// Adds a·b to `sum`, which grows as needed and is not trimmed.
fn add_product(field: Field, sum: &mut Vec<f64>, a: &[f64], b: &[f64]) -> Result<()> {
    sum.resize(sum.len().max((a.len() + b.len()).saturating_sub(1)), 0.0);
    for (group, factors) in a.chunks(Field::PRODUCTS_PER_REDUCTION).enumerate() {
        budget::spend(2 * b.len())?;
        let reached =
            &mut sum[group * Field::PRODUCTS_PER_REDUCTION..][..factors.len() + b.len() - 1];
        for (offset, &factor) in factors.iter().enumerate() {
            reached[offset..].iter_mut().zip(b).for_each(|(c, &other)| *c += factor * other);
        }
        field.scale(reached, 1.0);
    }
    Ok(())
}

/// The product.
pub fn multiply(field: Field, a: &[f64], b: &[f64]) -> Result<Vec<f64>> {
    let mut product = Vec::new();
    add_product(field, &mut product, a, b)?;
    Ok(trimmed(product))
}

/// The inverse modulo a polynomial of positive degree, or `None` if the two are not coprime.
pub fn inverse(field: Field, value: Vec<f64>, modulus: &[f64]) -> Result<Option<Vec<f64>>> {
    // Each remainder is its multiplier times `value`.
    let (mut a, mut b) = (value, modulus.to_vec());
    let (mut a_multiplier, mut b_multiplier) = (vec![1.0], Vec::new());
    while !b.is_empty() {
        let mut quotient = divide(field, &mut a, &b)?;
        field.scale(&mut quotient, -1.0);
        add_product(field, &mut a_multiplier, &quotient, &b_multiplier)?;
        (a, b, a_multiplier, b_multiplier) = (b, a, b_multiplier, a_multiplier);
    }
    let [constant] = a[..] else { return Ok(None) };
    field.scale(&mut a_multiplier, field.inverse(constant));
    Ok(Some(trimmed(a_multiplier)))
}
