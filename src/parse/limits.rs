//! The stated limits on input, and a check of them that expands nothing.

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::expr::{Expr, Node};
use super::function::Function;
use crate::error::{Error, Result};
use crate::poly::multi::{self, MAX_BITS};

/// The longest text, in bytes of UTF-8.
pub const MAX_TEXT_BYTES: usize = 5 << 20;
/// The deepest nesting of brackets, exponents and function arguments.
pub const MAX_NESTING: usize = 500;
/// The most factors in one product.
pub const MAX_FACTORS: usize = 200_000;
/// The most distinct names in one text.
pub const MAX_NAMES: usize = 128;
/// The most coordinates, equations and conditions in one text.
pub const MAX_CLAUSES: usize = 1000;
/// The most nodes that writing out definitions and sums may add to one expression.
pub const MAX_COPIES: usize = 200_000;

pub fn too_deep(position: usize) -> Error {
    Error::limit(format!("the nesting is deeper than the limit of {MAX_NESTING}")).at(position)
}

/// Refuses a formula or path data that is too long.
pub fn check_length(text: &str) -> Result<()> {
    if text.len() > MAX_TEXT_BYTES {
        let megabytes = MAX_TEXT_BYTES >> 20;
        return Err(Error::limit(format!("the text is longer than the limit of {megabytes} MB")));
    }
    Ok(())
}

impl Expr {
    /// A copy in which some variables are replaced. Each new node is taken from `copies_left`.
    pub fn substituted(&self, values: &[(usize, Expr)], copies_left: &mut usize) -> Result<Expr> {
        let mut copy = self.clone();
        copy.replace_variables(values, copies_left)?;
        Ok(copy)
    }

    fn replace_variables(&mut self, values: &[(usize, Expr)], left: &mut usize) -> Result<()> {
        crate::budget::spend(100)?;
        *left = left.checked_sub(1).ok_or_else(|| {
            let message =
                format!("written out, this has more parts than the limit of {MAX_COPIES}");
            Error::limit(message).at(self.position)
        })?;
        match values.iter().find(|(variable, _)| self.as_variable() == Some(*variable)) {
            Some((_, value)) => *self = value.substituted(&[], left)?,
            None => {
                self.operands_mut().try_for_each(|part| part.replace_variables(values, left))?
            }
        }
        Ok(())
    }

    /// The degree, or a refusal if the expansion would pass a limit, in time linear in the length.
    ///
    /// Sizes are as typed: cancellation is not foreseen, and a divisor counts like a factor.
    pub fn typed_degree(&self) -> Result<f64> {
        Forecast { work: 0.0 }.size(self).map(|size| size.degree)
    }
}

/// Estimates for the expansion of one subexpression.
#[derive(Clone, Copy)]
struct Size {
    degree: f64,
    bits: f64,
    terms: f64,
    /// One bit for each variable that occurs.
    variables: u128,
}

impl Size {
    const ONE: Self = Self { degree: 0.0, bits: 0.0, terms: 1.0, variables: 0 };

    /// Lowers the count of terms to the number of monomials of this degree.
    fn capped(self) -> Self {
        let monomials = binomial(self.degree.ceil(), self.variables.count_ones().into());
        Self { terms: self.terms.min(monomials), ..self }
    }
}

/// The binomial coefficient C(a + b, a), or a huge number.
fn binomial(a: f64, b: f64) -> f64 {
    let (small, large) = (a.min(b), a.max(b));
    (1..=small.min(64.0) as u32).fold(1.0, |c, k| c * (large + f64::from(k)) / f64::from(k))
}

fn log2(value: &BigInt) -> f64 {
    value.magnitude().to_u32().map_or(value.bits() as f64, |small| f64::from(small.max(1)).log2())
}

struct Forecast {
    work: f64,
}

impl Forecast {
    fn size(&mut self, expr: &Expr) -> Result<Size> {
        let size = match &expr.node {
            Node::Number(value) => {
                Size { bits: log2(value.numer()).max(log2(value.denom())), ..Size::ONE }
            }
            Node::Variable(index) => {
                Size { degree: 1.0, variables: 1 << (index % 128), ..Size::ONE }
            }
            Node::Pi => Size::ONE,
            Node::Negative(only) | Node::Reciprocal(only) => self.size(only)?,
            Node::Sum(terms) => self.sum(terms)?,
            Node::Product(factors) => self.product(factors)?,
            Node::Power(base, exponent) => self.power(base, exponent)?,
            Node::Call(Function::Abs, argument) => self.size(argument)?,
            // Only one piece is multiplied out at a time.
            Node::Compound(_, operands) => self.sum(operands)?,
            Node::Call(_, argument) => {
                let inner = self.size(argument)?;
                Size { degree: inner.degree.min(1.0), variables: inner.variables, ..Size::ONE }
            }
        };
        multi::check_size(size.degree, size.bits).map_err(|error| error.at(expr.position))?;
        Ok(size)
    }

    fn sum(&mut self, terms: &[Expr]) -> Result<Size> {
        let mut total = Size { terms: 0.0, ..Size::ONE };
        for term in terms {
            let size = self.size(term)?;
            total.degree = total.degree.max(size.degree);
            total.bits = total.bits.max(size.bits);
            total.terms += size.terms;
            total.variables |= size.variables;
        }
        Ok(total.capped())
    }

    fn product(&mut self, factors: &[Expr]) -> Result<Size> {
        let mut total = Size::ONE;
        for factor in factors {
            let size = self.size(factor)?;
            let pairs = total.terms * size.terms;
            self.work += pairs * multi::product_cost(total.bits, size.bits);
            let are_sums = total.terms > 1.0 && size.terms > 1.0;
            total.degree += size.degree;
            total.bits += size.bits;
            total.terms = pairs;
            total.variables |= size.variables;
            if are_sums {
                total = total.capped();
            }
            self.check(total, if are_sums { total.terms } else { 1.0 }, factor)?;
        }
        Ok(total)
    }

    fn power(&mut self, base: &Expr, exponent: &Expr) -> Result<Size> {
        let size = self.size(base)?;
        let Node::Number(value) = &exponent.node else {
            let variables = size.variables | self.size(exponent)?.variables;
            return Ok(Size { degree: 1.0, variables, ..Size::ONE });
        };
        let whole = value.numer().magnitude() / value.denom().magnitude();
        let n = whole.to_f64().unwrap_or(f64::MAX).max(1.0);
        if n > MAX_BITS as f64 {
            let message = format!("the exponent is above the limit of {MAX_BITS}");
            return Err(Error::limit(message).at(exponent.position));
        }
        let raised = |terms: f64| {
            let (degree, bits) = (size.degree * n, (size.bits + terms.log2()) * n);
            Size { degree, bits, terms: binomial(n, terms - 1.0), ..size }.capped()
        };
        let result = raised(size.terms);
        self.work += multi::product_cost(result.bits / 2.0, result.bits / 2.0) * result.terms;
        if size.terms > 1.0 {
            // All but one term of the base are raised to each power up to n.
            let rest = raised(size.terms - 1.0);
            self.work +=
                n / 2.0 * rest.terms * size.terms * multi::product_cost(rest.bits, size.bits);
        }
        self.check(result, result.terms, exponent)?;
        Ok(result)
    }

    fn check(&self, size: Size, new_terms: f64, culprit: &Expr) -> Result<()> {
        multi::check_size(size.degree, size.bits)
            .and_then(|()| multi::check_expansion(new_terms, size.bits, self.work))
            .map_err(|error| error.at(culprit.position))
    }
}
