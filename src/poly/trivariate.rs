//! Integer polynomials in x, y and z.

use num_bigint::BigInt;

use super::{BiPoly, IntPoly, Poly, Ring};
use crate::error::Result;

/// A polynomial in z whose coefficients are polynomials in x and y.
pub type TriPoly = Poly<BiPoly>;

impl TriPoly {
    /// The degrees in x and in y; 0 for zero.
    pub fn degrees_xy(&self) -> [usize; 2] {
        let rows = self.coefficients().iter();
        rows.fold([0, 0], |[x, y], row| [x.max(row.degree_x()), y.max(row.degree())])
    }

    /// self(x, y, z) for an integer z.
    pub fn at_z(&self, z: i64) -> BiPoly {
        self.evaluate(&BiPoly::from_integer(z.into()))
    }

    /// The resultant in y of `other`(x, y) and `self`: a polynomial in x, and in z, which takes the
    /// place of y. It is interpolated from its values at z = 0, 1, 2, …, and checked at a negative z.
    pub fn resultant_in_y(&self, other: &BiPoly) -> Result<BiPoly> {
        let [_, degree] = self.degrees_xy();
        let mut values = Vec::new();
        for z in 0..=other.degree() * self.degree() {
            let section = self.at_z(z as i64);
            let lost = other.leading().pow(degree - section.degree());
            values.push(&other.resultant(&section)? * &lost);
        }
        let resultant = interpolate(values)?;
        // The leading coefficient in y vanishes for at most as many z as the degree in z.
        let mut spare = -1;
        while self.at_z(spare).degree() < degree {
            spare -= 1;
        }
        let found = resultant.evaluate(&IntPoly::from_small(&[spare]));
        other.check_resultant(&self.at_z(spare), found)?;
        Ok(resultant)
    }
}

/// The polynomial with these values at y = 0, 1, 2, …, whose coefficients must be integers. Then so
/// are its divided differences.
fn interpolate(mut values: Vec<IntPoly>) -> Result<BiPoly> {
    for order in 1..values.len() {
        for index in (order..values.len()).rev() {
            values[index] =
                (&values[index] - &values[index - 1]).div_coefficient(BigInt::from(order))?;
        }
    }
    Ok(values.into_iter().enumerate().rev().fold(BiPoly::zero(), |sum, (node, difference)| {
        let factor = BiPoly::in_y(&IntPoly::from_small(&[-(node as i64), 1]));
        &(&sum * &factor) + &BiPoly::constant(difference)
    }))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random_bi_poly, seeded};

    #[test]
    fn the_resultant_commutes_with_setting_z() {
        seeded(10, |rng| {
            let other = random_bi_poly(rng, 3, 8);
            // The leading coefficient in y vanishes at the node z = 0.
            let rows = [1, 3, 2].map(|degree| random_bi_poly(rng, degree, 8));
            let polynomial = TriPoly::new(rows.into());
            let resultant = polynomial.resultant_in_y(&other).unwrap();
            let value = resultant.evaluate(&IntPoly::from_small(&[-17]));
            assert_eq!(value, other.resultant(&polynomial.at_z(-17)).unwrap());
        });
    }
}
