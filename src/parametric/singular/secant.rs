//! The polynomial that vanishes where a function takes one value at two parameters.
//!
//! For p/q it is h(s, t) = (p(s)·q(t) − p(t)·q(s)) / (s − t). This is Katsamaki's equation
//! 4.2. On the diagonal it is p′q − pq′, the numerator of the derivative (remark 4.4).

use num_bigint::BigInt;

use crate::budget;
use crate::error::Result;
use crate::parametric::RationalFunction;
use crate::poly::{BiPoly, IntPoly, Ring};

/// h(s, t), with s as x and t as y.
pub fn secant(function: &RationalFunction) -> Result<BiPoly> {
    let (p, q) = (function.numerator(), function.denominator());
    // Division by t − s, from the top, of the polynomial whose coefficients are q·p_k − p·q_k.
    let mut rows = Vec::new();
    let mut carry = IntPoly::zero();
    for power in (1..=function.degree()).rev() {
        budget::spend(p.words().saturating_mul(q.words()) / function.degree())?;
        let row = &q.scaled(&p.coefficient(power)) - &p.scaled(&q.coefficient(power));
        carry = &row + &carry.shifted(1);
        rows.push(carry.clone());
    }
    rows.reverse();
    BiPoly::new(rows).primitive()
}

/// A symmetric polynomial in s and t, rewritten with s + t as x and s·t as y.
pub fn in_sum_and_product(symmetric: &BiPoly) -> Result<BiPoly> {
    let sum = BiPoly::constant(IntPoly::variable());
    // Newton's recurrence gives s^k + t^k.
    let mut power_sums = vec![BiPoly::from_integer(2.into()), sum.clone()];
    for k in 2..=symmetric.degree() {
        power_sums.push(&(&power_sums[k - 1] * &sum) - &power_sums[k - 2].shifted(1));
    }
    let mut terms: Vec<(usize, usize, BigInt)> = Vec::new();
    for (i, j, c) in symmetric.terms().filter(|(i, j, _)| i >= j) {
        budget::spend(c.words().saturating_mul(i - j + 1))?;
        if i == j {
            terms.push((0, j, c.clone()));
        } else {
            terms.extend(power_sums[i - j].terms().map(|(u, v, factor)| (u, v + j, c * factor)));
        }
    }
    Ok(BiPoly::from_terms(terms))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random_integer, random_poly, seeded};

    #[test]
    fn both_forms_divide_the_cross_difference() {
        seeded(50, |rng| {
            let (p, q) = (random_poly(rng, 6, 8), random_poly(rng, 4, 8));
            let function = RationalFunction::new(&p, &q).unwrap();
            let (p, q) = (function.numerator(), function.denominator());
            let h = secant(&function).unwrap();
            let cross = &BiPoly::in_y(p).scaled(q) - &BiPoly::in_y(q).scaled(p);
            let difference = &BiPoly::variable() - &BiPoly::constant(IntPoly::variable());
            assert_eq!(&h * &difference, cross.primitive().unwrap());

            let (s, t) = (random_integer(rng, 9), random_integer(rng, 9));
            let at = |f: &BiPoly, x: BigInt, y: BigInt| f.map(|row| row.evaluate(&x)).evaluate(&y);
            assert_eq!(at(&in_sum_and_product(&h).unwrap(), &s + &t, &s * &t), at(&h, s, t));
        });
    }
}
