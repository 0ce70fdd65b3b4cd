//! Square-free parts, and square-free factorization by Yun's algorithm.

use super::{BiPoly, Cofactors, IntPoly};
use crate::error::Result;

impl IntPoly {
    /// The primitive polynomial with the same roots, each once; zero for zero.
    pub fn square_free_part(&self) -> Result<Self> {
        self.cofactors(&self.derivative())?.first.primitive()
    }

    /// Pairwise coprime, square-free, non-constant factors, each with its own multiplicity, whose
    /// product is `self` up to a constant (Yun's algorithm). None for a constant.
    pub fn square_free_factors(&self) -> Result<Vec<(Self, usize)>> {
        let stride = self.stride();
        if stride > 1 && self.valuation() == 0 {
            let factors = self.deflated(stride).square_free_factors()?.into_iter();
            return Ok(factors
                .map(|(factor, multiplicity)| (factor.inflated(stride), multiplicity))
                .collect());
        }
        let Cofactors { gcd, first: mut rest, mut second } = self.cofactors(&self.derivative())?;
        // The roots of `rest` are those left; `excess` counts their multiplicities above the current.
        let (mut factors, mut multiplicity, mut excess) = (Vec::new(), 1, gcd.degree());
        while excess > 0 {
            let split = rest.cofactors(&(&second - &rest.derivative()))?;
            if split.gcd.degree() > 0 {
                factors.push((split.gcd, multiplicity));
            }
            (rest, second) = (split.first, split.second);
            multiplicity += 1;
            excess -= rest.degree();
        }
        if rest.degree() > 0 {
            factors.push((if multiplicity > 1 { rest.primitive()? } else { rest }, multiplicity));
        }
        Ok(factors)
    }
}

impl BiPoly {
    /// Square-free, primitive c(x) and g(x, y) whose product has the zeros of `self`, which must
    /// not be zero. g has no factor in x alone.
    pub fn square_free_split(&self) -> Result<(IntPoly, Self)> {
        let content = self.content_x()?;
        let rest = self.div_coefficient(content.clone())?;
        let rest = rest.div_exact(&rest.gcd(&rest.derivative())?)?;
        Ok((content.square_free_part()?, rest.primitive()?))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{random_bi_poly, random_poly, seeded};

    #[test]
    fn recovers_planted_multiplicities() {
        seeded(60, |rng| {
            let stride = rng.usize(1..3);
            let multiplicities: Vec<_> = (1..6).filter(|_| rng.bool()).collect();
            let mut factor = || random_poly(rng, 2, 30).inflated(stride).primitive().unwrap();
            let planted: Vec<_> = multiplicities.into_iter().map(|m| (factor(), m)).collect();
            let product = planted
                .iter()
                .fold(IntPoly::one(), |product, (factor, m)| &product * &factor.pow(*m));
            assert_eq!(product.square_free_factors().unwrap(), planted);
        });
    }

    #[test]
    fn splits_off_the_factor_in_x_and_repeated_factors() {
        seeded(20, |rng| {
            let (c, a, b) =
                (random_poly(rng, 2, 20), random_bi_poly(rng, 2, 20), random_bi_poly(rng, 2, 20));
            let split = (&a.pow(3) * &b).scaled(&c.pow(2)).square_free_split().unwrap();
            assert_eq!(split, (c.primitive().unwrap(), (&a * &b).primitive().unwrap()));
        });
    }
}
