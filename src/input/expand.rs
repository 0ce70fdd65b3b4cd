//! Multiplying out: an expression as a quotient of integer polynomials.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use crate::budget;
use crate::error::{Error, ErrorCode, Result};
use crate::number;
use crate::parse::{Expr, Node};
use crate::poly::multi::{self, Monomial, MultiPoly};

/// How many terms of a sum are sorted at once. Batches keep the memory of a huge sum small.
const BATCH: usize = 4096;

/// `numerator` over `scale` times the product of the divisors' powers. Nothing is cancelled.
#[derive(Clone, Debug)]
pub struct Fraction {
    /// The numerator.
    pub numerator: MultiPoly,
    /// A positive integer.
    pub scale: BigInt,
    /// Distinct polynomials that are not constant, each with a positive leading term.
    pub divisors: Vec<(MultiPoly, u32)>,
}

/// The meaning of what arithmetic alone cannot expand.
pub trait Atoms {
    /// The value of π, of a function call, or of a power that is not whole.
    fn atom(&mut self, expr: &Expr) -> Result<Fraction>;

    /// Told of everything that is divided by, even if it later moves to a numerator.
    fn divided_by(&mut self, _divisor: &MultiPoly) {}
}

/// Allows rational functions only.
#[derive(Default)]
pub(super) struct NoAtoms {
    pub has_divisors: bool,
}

impl Atoms for NoAtoms {
    fn atom(&mut self, expr: &Expr) -> Result<Fraction> {
        let what = match &expr.node {
            Node::Call(function, _) => function.name(),
            Node::Pi => "pi",
            Node::Compound(combinator, _) => combinator.name(),
            _ => "a power that is not whole",
        };
        Err(Error::unsupported(format!("{what} is not allowed in a polynomial")).at(expr.position))
    }

    fn divided_by(&mut self, _divisor: &MultiPoly) {
        self.has_divisors = true;
    }
}

impl From<MultiPoly> for Fraction {
    fn from(numerator: MultiPoly) -> Self {
        Self { numerator, scale: BigInt::one(), divisors: Vec::new() }
    }
}

impl Fraction {
    /// The denominator, multiplied out.
    pub fn denominator(&self) -> Result<MultiPoly> {
        let scale = MultiPoly::constant(self.scale.clone());
        self.divisors
            .iter()
            .try_fold(scale, |product, (divisor, n)| product.times(&divisor.pow(*n)?))
    }

    /// The opposite.
    #[must_use]
    pub fn negated(self) -> Self {
        Self { numerator: self.numerator.negated(), ..self }
    }

    /// The product.
    pub fn times(mut self, other: Self) -> Result<Self> {
        self.numerator = self.numerator.times(&other.numerator)?;
        self.scale *= other.scale;
        for (divisor, n) in other.divisors {
            *self.exponent_of(divisor) += n;
        }
        self.checked()
    }

    /// The sum, over the least common multiple of the denominators as they are factored.
    pub fn plus(mut self, mut other: Self) -> Result<Self> {
        self.extend_to(&other)?;
        other.extend_to(&self)?;
        self.numerator = self.numerator.plus(other.numerator);
        self.checked()
    }

    /// Multiplies above and below by what the denominator of `other` has and this one lacks.
    fn extend_to(&mut self, other: &Self) -> Result<()> {
        let factor = &other.scale / gcd(&self.scale, &other.scale)?;
        self.numerator = std::mem::take(&mut self.numerator).scaled(&factor)?;
        self.scale *= factor;
        for (divisor, wanted) in &other.divisors {
            let exponent = self.exponent_of(divisor.clone());
            let missing = wanted.saturating_sub(*exponent);
            *exponent += missing;
            if missing > 0 {
                self.numerator = self.numerator.times(&divisor.pow(missing)?)?;
            }
        }
        Ok(())
    }

    fn exponent_of(&mut self, divisor: MultiPoly) -> &mut u32 {
        let index = self.divisors.iter().position(|(known, _)| *known == divisor);
        let index = index.unwrap_or_else(|| {
            self.divisors.push((divisor, 0));
            self.divisors.len() - 1
        });
        &mut self.divisors[index].1
    }

    /// The n-th power.
    pub fn pow(mut self, n: u32) -> Result<Self> {
        multi::check_size(0.0, (self.scale.bits() - 1) as f64 * f64::from(n))?;
        self.numerator = self.numerator.pow(n)?;
        self.scale = self.scale.pow(n);
        self.divisors.iter_mut().for_each(|(_, exponent)| *exponent = exponent.saturating_mul(n));
        self.divisors.retain(|(_, exponent)| *exponent > 0);
        self.checked()
    }

    /// One over this, or an `invalid` error if it is zero.
    pub fn inverse(self) -> Result<Self> {
        let mut numerator = self.denominator()?;
        let mut divisor = self.numerator;
        if divisor.leading_sign().is_lt() {
            (numerator, divisor) = (numerator.negated(), divisor.negated());
        }
        match divisor.as_constant() {
            Some(scale) if scale.is_zero() => Err(Error::invalid("division by zero")),
            Some(scale) => Ok(Self { scale, ..numerator.into() }),
            None => Ok(Self { divisors: vec![(divisor, 1)], ..numerator.into() }),
        }
    }

    fn checked(self) -> Result<Self> {
        let degree = |(divisor, n): &(MultiPoly, u32)| divisor.degree() as f64 * f64::from(*n);
        multi::check_size(self.divisors.iter().map(degree).sum(), self.scale.bits() as f64)?;
        Ok(self)
    }
}

/// The greatest common divisor, under the budget.
pub(super) fn gcd(a: &BigInt, b: &BigInt) -> Result<BigInt> {
    if a.is_one() || b.is_one() {
        return Ok(BigInt::one());
    }
    budget::spend(multi::product_cost(a.bits() as f64, b.bits() as f64) as usize)?;
    Ok(number::gcd(a, b))
}

/// The fraction in lowest terms. The denominator must be positive.
pub(super) fn ratio(numerator: BigInt, denominator: BigInt) -> Result<BigRational> {
    let common = gcd(&numerator, &denominator)?;
    Ok(BigRational::new_raw(numerator / &common, denominator / common))
}

impl Expr {
    /// Multiplies out, with `atoms` giving the value of all that is not arithmetic.
    pub fn expand(&self, atoms: &mut dyn Atoms) -> Result<Fraction> {
        let expanded = match &self.node {
            Node::Number(value) => Ok(Fraction {
                scale: value.denom().clone(),
                ..MultiPoly::constant(value.numer().clone()).into()
            }),
            Node::Variable(index) => Ok(MultiPoly::variable(*index).into()),
            Node::Negative(operand) => operand.expand(atoms).map(Fraction::negated),
            Node::Sum(terms) => expand_sum(terms, atoms),
            Node::Product(factors) => expand_product(factors, atoms, Self::expand),
            Node::Reciprocal(operand) => operand.expand_inverse(atoms),
            Node::Power(base, exponent) => match exponent.as_integer() {
                Some(n @ 0..) => base.expand(atoms)?.pow(n.unsigned_abs()),
                Some(n) => base.expand_inverse(atoms)?.pow(n.unsigned_abs()),
                None => atoms.atom(self),
            },
            Node::Pi | Node::Call(..) | Node::Compound(..) => atoms.atom(self),
        };
        expanded.map_err(|error| self.blamed_for(error))
    }

    /// Expands one over this, keeping the factors of the denominator apart.
    fn expand_inverse(&self, atoms: &mut dyn Atoms) -> Result<Fraction> {
        if let Node::Power(base, exponent) = &self.node
            && let Some(n @ 1..) = exponent.as_integer()
        {
            return base.expand_inverse(atoms)?.pow(n.unsigned_abs());
        }
        match &self.node {
            Node::Product(factors) => expand_product(factors, atoms, Self::expand_inverse),
            _ => {
                let inverse = self.expand(atoms)?.inverse().map_err(|e| self.blamed_for(e))?;
                inverse.divisors.iter().for_each(|(divisor, _)| atoms.divided_by(divisor));
                Ok(inverse)
            }
        }
    }

    /// The error, pointing at this expression unless it points elsewhere already.
    pub(crate) fn blamed_for(&self, error: Error) -> Error {
        let is_placed = error.position().is_some() || error.code() == ErrorCode::Timeout;
        if is_placed { error } else { error.at(self.position) }
    }

    /// A positive integer multiple of this expression, if it is a polynomial over the rationals.
    pub fn as_polynomial(&self) -> Result<Option<MultiPoly>> {
        if self.first_irrational().is_some() {
            return Ok(None);
        }
        let mut atoms = NoAtoms::default();
        let fraction = self.expand(&mut atoms)?;
        Ok((!atoms.has_divisors).then_some(fraction.numerator))
    }

    /// A positive integer multiple of this expression.
    ///
    /// Anything but a polynomial with rational coefficients gives an `unsupported` error.
    pub fn to_polynomial(&self) -> Result<MultiPoly> {
        let mut atoms = NoAtoms::default();
        let fraction = self.expand(&mut atoms)?;
        if atoms.has_divisors {
            let divides = |part: &Expr| match &part.node {
                Node::Reciprocal(divisor) => !divisor.is_constant(),
                Node::Power(base, exponent) => {
                    exponent.as_integer() < Some(0) && !base.is_constant()
                }
                _ => false,
            };
            let position = self.find(&mut |part| divides(part)).unwrap_or(self).position;
            return Err(Error::unsupported("a polynomial cannot divide by a variable").at(position));
        }
        Ok(fraction.numerator)
    }

    /// The monomial and the coefficient of a product of numbers and powers of variables.
    pub fn as_term(&self) -> Result<Option<(Monomial, BigRational)>> {
        let (numerator, denominator) = (BigInt::one(), BigInt::one());
        let mut term = RationalTerm { monomial: Monomial::default(), numerator, denominator };
        if !term.absorb(self) || term.monomial.degree() > multi::MAX_DEGREE {
            return Ok(None);
        }
        Ok(Some((term.monomial, ratio(term.numerator, term.denominator)?)))
    }

    /// The value of an expression that has only numbers and arithmetic; `None` for any other.
    pub fn to_rational(&self) -> Result<Option<BigRational>> {
        if let Node::Number(value) = &self.node {
            return Ok(Some(value.clone()));
        }
        if !self.is_constant() || self.first_irrational().is_some() {
            return Ok(None);
        }
        let Fraction { numerator, scale, .. } = self.expand(&mut NoAtoms::default())?;
        numerator.as_constant().map(|numerator| ratio(numerator, scale)).transpose()
    }
}

fn expand_product(
    factors: &[Expr],
    atoms: &mut dyn Atoms,
    expand: fn(&Expr, &mut dyn Atoms) -> Result<Fraction>,
) -> Result<Fraction> {
    let one = Fraction::from(MultiPoly::constant(1));
    factors.iter().try_fold(one, |product, factor| product.times(expand(factor, atoms)?))
}

/// One term with a rational coefficient.
struct RationalTerm {
    monomial: Monomial,
    numerator: BigInt,
    /// Positive.
    denominator: BigInt,
}

impl RationalTerm {
    /// Multiplies by `factor` if that is a product of numbers and powers of variables.
    fn absorb(&mut self, factor: &Expr) -> bool {
        let (variable, exponent) = match &factor.node {
            Node::Number(value) => return self.absorb_ratio(value.numer(), value.denom()),
            Node::Reciprocal(divisor) => {
                return matches!(&divisor.node, Node::Number(value)
                    if value.is_positive() && self.absorb_ratio(value.denom(), value.numer()));
            }
            Node::Negative(operand) => {
                self.numerator = -std::mem::take(&mut self.numerator);
                return self.absorb(operand);
            }
            Node::Product(factors) => return factors.iter().all(|factor| self.absorb(factor)),
            Node::Power(base, exponent) => (base.as_variable(), exponent.as_integer()),
            _ => (factor.as_variable(), Some(1)),
        };
        let (Some(variable), Some(exponent @ 0..)) = (variable, exponent) else { return false };
        self.monomial.set_exponent(variable, self.monomial.exponent(variable) + exponent as usize);
        true
    }

    fn absorb_ratio(&mut self, numerator: &BigInt, denominator: &BigInt) -> bool {
        self.numerator *= numerator;
        if !denominator.is_one() {
            self.denominator *= denominator;
        }
        true
    }
}

/// Polynomial terms are collected in batches, so a long sum takes nearly linear time.
fn expand_sum(terms: &[Expr], atoms: &mut dyn Atoms) -> Result<Fraction> {
    let mut gathered = Vec::with_capacity(terms.len().min(BATCH));
    let mut fractions = Vec::new();
    for term in terms {
        budget::spend(300)?;
        if gathered.len() >= BATCH {
            push_balanced(&mut fractions, over_common_denominator(&mut gathered)?)?;
        }
        let (numerator, denominator) = (BigInt::one(), BigInt::one());
        let mut scaled = RationalTerm { monomial: Monomial::default(), numerator, denominator };
        if scaled.absorb(term) {
            gathered.push(scaled);
            continue;
        }
        let fraction = term.expand(atoms)?;
        if !fraction.divisors.is_empty() || fraction.numerator.terms().len() > 16 {
            push_balanced(&mut fractions, fraction)?;
            continue;
        }
        gathered.extend(fraction.numerator.into_terms().into_iter().map(
            |(monomial, numerator)| RationalTerm {
                monomial,
                numerator,
                denominator: fraction.scale.clone(),
            },
        ));
    }
    let sum = over_common_denominator(&mut gathered)?;
    fractions.into_iter().rev().try_fold(sum, |sum, (fraction, _)| sum.plus(fraction))
}

/// Keeps partial sums of 1, 2, 4, … terms, so that only sums of like size are added.
fn push_balanced(partial_sums: &mut Vec<(Fraction, usize)>, mut sum: Fraction) -> Result<()> {
    let mut count = 1;
    while let Some((earlier, _)) = partial_sums.pop_if(|(_, earlier_count)| *earlier_count == count)
    {
        sum = earlier.plus(sum)?;
        count *= 2;
    }
    partial_sums.push((sum, count));
    Ok(())
}

/// The sum of `terms`, which it empties, over the least common multiple of their denominators.
fn over_common_denominator(terms: &mut Vec<RationalTerm>) -> Result<Fraction> {
    let mut scale = BigInt::one();
    for RationalTerm { denominator, .. } in terms.iter().filter(|term| !term.denominator.is_one()) {
        budget::spend(multi::product_cost(scale.bits() as f64, denominator.bits() as f64) as usize)?;
        let remainder = &scale % denominator;
        if !remainder.is_zero() {
            scale *= denominator / gcd(denominator, &remainder)?;
            multi::check_size(0.0, scale.bits() as f64)?;
            multi::check_expansion(terms.len() as f64 / 8.0, scale.bits() as f64, 0.0)?;
        }
    }
    let whole = |term: RationalTerm| match term.denominator == scale {
        true => (term.monomial, term.numerator),
        false => (term.monomial, term.numerator * (&scale / term.denominator)),
    };
    let numerator = MultiPoly::from_terms(terms.drain(..).map(whole).collect());
    Ok(Fraction { scale, ..numerator.into() })
}
