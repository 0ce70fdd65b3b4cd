//! Sparse integer polynomials in any number of variables, with limits on their size.
//!
//! This is the form in which typed text is expanded. The algebra works on dense polynomials.

use std::cmp::Ordering;
use std::fmt::Write;

use num_bigint::BigInt;
use num_traits::{One, Signed, Zero};
use smallvec::SmallVec;

use super::{BiPoly, IntPoly};
use crate::budget;
use crate::error::{Error, Result};

/// The highest total degree.
pub const MAX_DEGREE: usize = 1000;
/// The most bits in one coefficient.
pub const MAX_BITS: usize = 250_000;
/// The most megabytes in the result of one product.
const MAX_MEGABYTES: f64 = 64.0;
/// The most word operations in one expansion.
const MAX_WORK: f64 = 1e10;

/// Refuses a degree or a coefficient beyond the limits.
pub(crate) fn check_size(degree: f64, bits: f64) -> Result<()> {
    if degree > MAX_DEGREE as f64 {
        return Err(Error::limit(format!("the degree is above the limit of {MAX_DEGREE}")));
    }
    if bits > MAX_BITS as f64 {
        return Err(Error::limit(format!("a number has more bits than the limit of {MAX_BITS}")));
    }
    Ok(())
}

/// Refuses an expansion that needs too much memory or too much work.
pub(crate) fn check_expansion(terms: f64, bits: f64, work: f64) -> Result<()> {
    const BYTES_PER_TERM: f64 = 48.0;
    if terms * (BYTES_PER_TERM + bits / 8.0) > MAX_MEGABYTES * 1e6 || work > MAX_WORK {
        return Err(Error::limit("multiplied out, this is beyond the limit on size"));
    }
    Ok(())
}

/// About how many word operations one product of terms takes.
pub(crate) fn product_cost(left_bits: f64, right_bits: f64) -> f64 {
    100.0 + (left_bits / 64.0) * (right_bits / 64.0) + (left_bits + right_bits) / 32.0
}

/// The exponent of each variable. Ordered lexicographically.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Monomial(
    /// Never ends in a zero.
    SmallVec<[u16; 8]>,
);

impl Monomial {
    /// The exponent of a variable.
    pub fn exponent(&self, variable: usize) -> usize {
        self.0.get(variable).map_or(0, |&exponent| exponent.into())
    }

    /// The exponents, up to the last variable that occurs.
    pub fn exponents(&self) -> &[u16] {
        &self.0
    }

    /// The sum of the exponents.
    pub fn degree(&self) -> usize {
        self.0.iter().map(|&exponent| usize::from(exponent)).sum()
    }

    /// Replaces one exponent. One too large to store stays above [`MAX_DEGREE`].
    pub fn set_exponent(&mut self, variable: usize, exponent: usize) {
        if self.0.len() <= variable {
            self.0.resize(variable + 1, 0);
        }
        self.0[variable] = exponent.try_into().unwrap_or(u16::MAX);
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }

    fn times(&self, other: &Self) -> Self {
        let (long, short) =
            if self.0.len() < other.0.len() { (other, self) } else { (self, other) };
        let mut product = SmallVec::from_slice(&long.0);
        product.iter_mut().zip(&short.0).for_each(|(sum, exponent)| *sum += exponent);
        Self(product)
    }
}

/// A monomial and its coefficient.
pub type Term = (Monomial, BigInt);

/// A polynomial with integer coefficients. The default is zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct MultiPoly {
    /// In increasing order of monomial, with no zero coefficient.
    terms: Vec<Term>,
}

impl MultiPoly {
    /// The sum of `terms`, which may come in any order and repeat monomials.
    pub fn from_terms(mut terms: Vec<Term>) -> Self {
        terms.sort_unstable_by(|a, b| a.0.cmp(&b.0));
        terms.dedup_by(|later, kept| {
            let is_repeat = later.0 == kept.0;
            if is_repeat {
                kept.1 += &later.1;
            }
            is_repeat
        });
        terms.retain(|(_, coefficient)| !coefficient.is_zero());
        Self { terms }
    }

    /// A constant.
    pub fn constant(value: impl Into<BigInt>) -> Self {
        Self::from_terms(vec![(Monomial::default(), value.into())])
    }

    /// One variable.
    pub fn variable(index: usize) -> Self {
        let mut monomial = Monomial::default();
        monomial.set_exponent(index, 1);
        Self { terms: vec![(monomial, BigInt::one())] }
    }

    /// The terms that are not zero, in increasing order of monomial.
    pub fn terms(&self) -> &[Term] {
        &self.terms
    }

    /// The same terms, by value.
    pub fn into_terms(self) -> Vec<Term> {
        self.terms
    }

    /// Whether this is the zero polynomial.
    pub fn is_zero(&self) -> bool {
        self.terms.is_empty()
    }

    /// The value, if no variable occurs.
    pub fn as_constant(&self) -> Option<BigInt> {
        match &self.terms[..] {
            [] => Some(BigInt::zero()),
            [(monomial, value)] if monomial.0.is_empty() => Some(value.clone()),
            _ => None,
        }
    }

    /// The total degree; 0 for the zero polynomial.
    pub fn degree(&self) -> usize {
        self.terms.iter().map(|(monomial, _)| monomial.degree()).max().unwrap_or(0)
    }

    /// The degree in one variable; 0 for the zero polynomial.
    pub fn degree_in(&self, variable: usize) -> usize {
        self.terms.iter().map(|(monomial, _)| monomial.exponent(variable)).max().unwrap_or(0)
    }

    /// One more than the index of the last variable that occurs.
    pub fn variable_count(&self) -> usize {
        self.terms.iter().map(|(monomial, _)| monomial.0.len()).max().unwrap_or(0)
    }

    /// The length of the largest coefficient.
    pub fn bits(&self) -> u64 {
        self.terms.iter().map(|(_, coefficient)| coefficient.bits()).max().unwrap_or(0)
    }

    /// The variables that occur, in order.
    pub fn variables(&self) -> Vec<usize> {
        let mut occurs = vec![false; self.variable_count()];
        for (monomial, _) in &self.terms {
            occurs
                .iter_mut()
                .zip(&monomial.0)
                .for_each(|(occurs, &exponent)| *occurs |= exponent > 0);
        }
        (0..occurs.len()).filter(|&variable| occurs[variable]).collect()
    }

    /// The gcd of the coefficients, with the sign of the [leading term](Self::leading_term); 0 for
    /// the zero polynomial.
    pub fn content(&self) -> Result<BigInt> {
        let content =
            IntPoly::new(self.terms.iter().map(|(_, c)| c.clone()).collect()).content()?;
        Ok(if self.leading_sign().is_lt() { -content } else { content })
    }

    /// The quotient by an integer that divides every coefficient.
    #[must_use]
    pub fn divided_by(mut self, divisor: &BigInt) -> Self {
        self.terms.iter_mut().for_each(|(_, coefficient)| *coefficient /= divisor);
        self
    }

    /// The quotient and remainder on division by a power of one variable.
    pub fn div_rem_power(self, variable: usize, power: usize) -> (Self, Self) {
        let (mut high, low): (Vec<_>, _) =
            self.terms.into_iter().partition(|(monomial, _)| monomial.exponent(variable) >= power);
        for (monomial, _) in &mut high {
            monomial.set_exponent(variable, monomial.exponent(variable) - power);
        }
        (Self { terms: high }, Self { terms: low })
    }

    /// The partial derivative.
    #[must_use]
    pub fn derivative(&self, variable: usize) -> Self {
        let (mut lowered, _) = self.clone().div_rem_power(variable, 1);
        lowered.terms.iter_mut().for_each(|(monomial, c)| *c *= monomial.exponent(variable) + 1);
        lowered
    }

    /// The opposite.
    #[must_use]
    pub fn negated(mut self) -> Self {
        for (_, coefficient) in &mut self.terms {
            *coefficient = -std::mem::take(coefficient);
        }
        self
    }

    /// The sum.
    #[must_use]
    pub fn plus(self, other: Self) -> Self {
        let mut terms = Vec::with_capacity(self.terms.len() + other.terms.len());
        let mut others = other.terms.into_iter().peekable();
        for (monomial, mut coefficient) in self.terms {
            while let Some(other) = others.next_if(|other| other.0 <= monomial) {
                if other.0 == monomial { coefficient += other.1 } else { terms.push(other) }
            }
            if !coefficient.is_zero() {
                terms.push((monomial, coefficient));
            }
        }
        terms.extend(others);
        Self { terms }
    }

    /// The product, or a `limit` error if it is too large.
    pub fn times(&self, other: &Self) -> Result<Self> {
        let (left_bits, right_bits) = (self.bits() as f64, other.bits() as f64);
        check_size((self.degree() + other.degree()) as f64, left_bits + right_bits - 1.0)?;
        let cost = product_cost(left_bits, right_bits);
        check_expansion(0.0, 0.0, self.terms.len() as f64 * other.terms.len() as f64 * cost)?;
        let (short, long) =
            if self.terms.len() < other.terms.len() { (self, other) } else { (other, self) };
        long.times_terms(&short.terms, cost as usize, left_bits + right_bits)
    }

    /// Multiplies by each half of `terms` and merges, so that like terms are collected early.
    fn times_terms(&self, terms: &[Term], cost: usize, bits: f64) -> Result<Self> {
        match terms {
            [] => Ok(Self::default()),
            [(monomial, coefficient)] => {
                let mut terms = Vec::with_capacity(self.terms.len());
                for (own_monomial, own_coefficient) in &self.terms {
                    budget::spend(cost)?;
                    terms.push((own_monomial.times(monomial), own_coefficient * coefficient));
                }
                Ok(Self { terms })
            }
            _ => {
                let (low, high) = terms.split_at(terms.len() / 2);
                let sum =
                    self.times_terms(low, cost, bits)?.plus(self.times_terms(high, cost, bits)?);
                check_expansion(sum.terms.len() as f64, bits, 0.0)?;
                Ok(sum)
            }
        }
    }

    /// The product with an integer.
    pub fn scaled(self, factor: &BigInt) -> Result<Self> {
        if factor.is_one() { Ok(self) } else { self.times(&Self::constant(factor.clone())) }
    }

    /// The n-th power, or a `limit` error if it is too large. The 0-th power of anything is 1.
    pub fn pow(&self, n: u32) -> Result<Self> {
        let times = f64::from(n);
        check_size(self.degree() as f64 * times, (self.bits() as f64 - 1.0) * times)?;
        match &self.terms[..] {
            _ if n == 0 => Ok(Self::constant(1)),
            _ if n == 1 || self.is_zero() => Ok(self.clone()),
            [(monomial, coefficient)] => {
                let bits = coefficient.bits() as f64 * times / 2.0;
                budget::spend(product_cost(bits, bits) as usize)?;
                let exponents = monomial.0.iter().map(|&exponent| (u32::from(exponent) * n) as u16);
                Ok(Self { terms: vec![(Monomial(exponents.collect()), coefficient.pow(n))] })
            }
            terms => {
                let (first, rest) = terms.split_at(1);
                Self::binomial_power(
                    &Self { terms: first.to_vec() },
                    &Self { terms: rest.to_vec() },
                    n,
                )
            }
        }
    }

    /// (first + rest)^n by the binomial theorem: the powers of `rest` have far fewer terms than
    /// those of the sum.
    fn binomial_power(first: &Self, rest: &Self, n: u32) -> Result<Self> {
        let mut sum = first.pow(n)?;
        let mut rest_power = Self::constant(1);
        let mut binomial = BigInt::one();
        for k in 1..=n {
            rest_power = rest_power.times(rest)?;
            binomial = binomial * (n - k + 1) / k;
            sum = sum.plus(first.pow(n - k)?.scaled(&binomial)?.times(&rest_power)?);
            budget::spend(10 * sum.terms.len())?;
            check_expansion(sum.terms.len() as f64, sum.bits() as f64, 0.0)?;
        }
        Ok(sum)
    }

    /// The same polynomial with variable i renamed to `places[i]`. The places are distinct.
    #[must_use]
    pub fn renumbered(self, places: &[usize]) -> Self {
        let moved = |(old, coefficient): Term| {
            let mut monomial = Monomial::default();
            places
                .iter()
                .zip(&old.0)
                .for_each(|(&place, &n)| monomial.set_exponent(place, n.into()));
            (monomial, coefficient)
        };
        Self::from_terms(self.terms.into_iter().map(moved).collect())
    }

    /// The same polynomial in dense form, with variable 0 as x and variable 1 as y.
    ///
    /// # Panics
    /// If another variable occurs.
    pub fn to_bi_poly(&self) -> BiPoly {
        assert!(self.variable_count() <= 2, "a bivariate polynomial has two variables");
        BiPoly::from_terms(
            self.terms.iter().map(|(m, c)| (m.exponent(0), m.exponent(1), c.clone())),
        )
    }

    /// The same polynomial in sparse form, with x and y as variables 0 and 1.
    pub fn from_bi_poly(polynomial: &BiPoly) -> Self {
        let term = |(i, j, c): (usize, usize, &BigInt)| {
            let mut monomial = Monomial::default();
            monomial.set_exponent(0, i);
            monomial.set_exponent(1, j);
            (monomial, c.clone())
        };
        Self::from_terms(polynomial.terms().map(term).collect())
    }

    /// The same polynomial in dense form.
    ///
    /// # Panics
    /// If two variables occur.
    pub fn to_int_poly(&self) -> IntPoly {
        let last = self.variable_count().saturating_sub(1);
        let mut coefficients = vec![BigInt::zero(); self.degree() + 1];
        for (monomial, coefficient) in &self.terms {
            assert_eq!(monomial.degree(), monomial.exponent(last), "there is one variable");
            coefficients[monomial.degree()] = coefficient.clone();
        }
        IntPoly::new(coefficients)
    }

    /// The term that is printed first: the greatest among those of highest degree.
    pub fn leading_term(&self) -> Option<&Term> {
        self.terms.iter().max_by_key(|(monomial, _)| monomial.degree())
    }

    /// The sign of the coefficient of [`Self::leading_term`].
    pub fn leading_sign(&self) -> Ordering {
        self.leading_term().map_or(Ordering::Equal, |term| term.1.cmp(&BigInt::zero()))
    }

    /// Text such as `x^3 - 2*x*y + 1`, by falling degree. `names` has one entry for each variable.
    pub fn to_text(&self, names: &[impl AsRef<str>]) -> String {
        self.text_with(&names.iter().map(AsRef::as_ref).collect::<Vec<_>>())
    }

    fn text_with(&self, names: &[&str]) -> String {
        let mut by_degree = vec![Vec::new(); self.degree() + 1];
        self.terms.iter().for_each(|term| by_degree[term.0.degree()].push(term));
        let mut text = String::new();
        for (monomial, coefficient) in by_degree.into_iter().flatten().rev() {
            text.push_str(match (text.is_empty(), coefficient.is_negative()) {
                (true, true) => "-",
                (true, false) => "",
                (false, true) => " - ",
                (false, false) => " + ",
            });
            let mut separator = "";
            if monomial.0.is_empty() || !coefficient.magnitude().is_one() {
                let _ = write!(text, "{}", coefficient.magnitude());
                separator = "*";
            }
            for (name, exponent) in names.iter().zip(&monomial.0).filter(|(_, e)| **e > 0) {
                let _ = match exponent {
                    1 => write!(text, "{separator}{name}"),
                    _ => write!(text, "{separator}{name}^{exponent}"),
                };
                separator = "*";
            }
        }
        if text.is_empty() { "0".into() } else { text }
    }
}

/// The polynomial in variable 0.
impl From<&IntPoly> for MultiPoly {
    fn from(polynomial: &IntPoly) -> Self {
        Self::from(&BiPoly::new(vec![polynomial.clone()]))
    }
}

/// The polynomial with x as variable 0 and y as variable 1.
impl From<&BiPoly> for MultiPoly {
    fn from(polynomial: &BiPoly) -> Self {
        let term = |(i, j, coefficient): (usize, usize, &BigInt)| {
            let mut monomial = Monomial::default();
            monomial.set_exponent(0, i);
            monomial.set_exponent(1, j);
            (monomial, coefficient.clone())
        };
        Self::from_terms(polynomial.terms().map(term).collect())
    }
}
