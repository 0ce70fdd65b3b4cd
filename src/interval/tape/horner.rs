//! Long sums of monomials, compiled by Horner's rule: two steps a term, and tighter enclosures.
//!
//! The last variable is the outermost, so a derivative in it adds only a few steps.

use super::{Operation, Slot, Tape};
use crate::error::Result;
use crate::parse::Expr;
use crate::poly::multi::Monomial;

/// Fewer terms gain little, and as powers their even ones are known not to be negative.
const LEAST_TERMS: usize = 12;

impl Tape {
    /// Appends the sum of those `terms` that are monomials, if they are many. Gives the others too.
    pub(super) fn polynomial_part<'a>(
        &mut self,
        terms: &'a [Expr],
        shift: usize,
    ) -> Result<(Slot, Vec<&'a Expr>)> {
        let (mut monomials, mut rest) = (Vec::new(), Vec::new());
        for term in terms.iter().filter(|_| terms.len() >= LEAST_TERMS) {
            crate::budget::spend(1000)?;
            match term.as_term()? {
                Some(monomial) => monomials.push(monomial),
                None => rest.push(term),
            }
        }
        if monomials.len() < LEAST_TERMS {
            return Ok((self.integer(0), terms.iter().collect()));
        }
        let (mut compiled, mut variables) = (Vec::new(), 0);
        for (monomial, coefficient) in monomials {
            variables = variables.max(monomial.exponents().len());
            compiled.push((monomial, self.constant(coefficient)));
        }
        Ok((self.horner(compiled, variables, shift)?, rest))
    }

    /// The sum of `terms`, as far as they depend on so many of the first variables.
    fn horner(
        &mut self,
        terms: Vec<(Monomial, Slot)>,
        variables: usize,
        shift: usize,
    ) -> Result<Slot> {
        self.check_length()?;
        let mut total = self.integer(0);
        let Some(last) = variables.checked_sub(1) else {
            return Ok(terms.iter().fold(total, |sum, term| self.add(sum, term.1)));
        };
        let mut rows = Vec::new();
        for term in terms {
            let exponent = term.0.exponent(last);
            rows.resize_with(rows.len().max(exponent + 1), Vec::new);
            rows[exponent].push(term);
        }
        let mut above = rows.len() - 1;
        for (exponent, row) in rows.into_iter().enumerate().rev() {
            if exponent < above && (exponent == 0 || !row.is_empty()) {
                let variable = self.push(Operation::Variable(last + shift));
                let power = self.power(variable, (above - exponent) as u32);
                (total, above) = (self.multiply(total, power), exponent);
            }
            if !row.is_empty() {
                let coefficient = self.horner(row, last, shift)?;
                total = self.add(total, coefficient);
            }
        }
        Ok(total)
    }
}

#[cfg(test)]
mod tests {
    use num_rational::BigRational;

    use super::*;
    use crate::input::{Scope, system};
    use crate::interval::only;
    use crate::testing::seeded;

    #[test]
    fn a_sum_keeps_its_value_with_gaps_repeats_and_other_terms() {
        let scope =
            Scope { variables: Some(["x", "y", "z"].map(Into::into).into()), ..Scope::default() };
        seeded(20, |rng| {
            let point = [(); 3].map(|()| rng.i64(-3..4));
            let (mut text, mut value) = ("(x + y)^2".to_owned(), (point[0] + point[1]).pow(2));
            for _ in 0..rng.usize(LEAST_TERMS..40) {
                let (c, [i, j, k]) = (rng.i64(0..9), [5, 2, 7].map(|most| rng.u32(1..=most)));
                text += &format!(" - {c} z^{k} x^{i} y^{}", j - 1);
                value -= c * point[0].pow(i) * point[1].pow(j - 1) * point[2].pow(k);
            }
            let tape = Tape::new([&system(&[&text], &scope).unwrap().statements[0].expr]).unwrap();
            let exactly = |n: i64| only(BigRational::from_integer(n.into()));
            assert_eq!(
                tape.exact_outputs(&point.map(exactly)).unwrap(),
                Some(vec![exactly(value)])
            );
        });
    }
}
