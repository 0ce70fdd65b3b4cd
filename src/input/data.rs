//! Coefficients and control points as syntax trees.
//!
//! Data becomes the clauses that the parser would give for the same curve, with no text between.
//! From there on both go one way, so they have the same meaning and the same limits.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::curve::CoordinateFunction;
use super::expand::{gcd, ratio};
use crate::error::{Error, Result};
use crate::parse::grammar::clause::{Clause, Layout, RangeClause, RelationChain};
use crate::parse::limits::MAX_CLAUSES;
use crate::parse::{Expr, Node, power_basis};
use crate::poly::multi::{self, MAX_BITS};
use crate::{budget, exact};

/// The digits of a number of [`MAX_BITS`] bits.
const MAX_DIGITS: u64 = (MAX_BITS as f64 * std::f64::consts::LOG10_2) as u64;

/// Reads a number of a curve as [`exact::parse`] does, but up to the size of a typed coefficient.
pub fn coefficient(text: &str) -> Result<BigRational> {
    match exact::parse_quotient(text, MAX_DIGITS)? {
        (value, None) => Ok(value),
        (a, Some(b)) => {
            ratio(a.numer() * b.denom() * b.numer().signum(), a.denom() * b.numer().abs())
        }
    }
}

/// The equation that a sum of terms is zero. `axes` are the names of x and y, as far as they exist.
pub(super) fn of_terms(terms: &[(BigRational, u32, u32)], axes: &[usize]) -> Result<Layout> {
    check_numbers(terms.iter().map(|term| &term.0))?;
    let mut sum = Vec::new();
    for (coefficient, i, j) in terms.iter().filter(|term| !term.0.is_zero()) {
        if [i, j].iter().skip(axes.len()).any(|exponent| **exponent > 0) {
            return Err(Error::invalid("the terms are in more variables than `variables` lists"));
        }
        let powers: Vec<_> = axes.iter().copied().zip([*i, *j]).collect();
        sum.push(term(coefficient, &powers)?);
    }
    let equation = RelationChain::bare(joined(sum, Node::Sum, 0));
    Ok(Layout { clauses: vec![Clause::Chain(equation)], ..Layout::default() })
}

/// The tuple of rational functions of the name `parameter`.
pub(super) fn of_coordinates(
    coordinates: &[CoordinateFunction],
    parameter: usize,
) -> Result<Layout> {
    check_dimension(coordinates.len())?;
    let parts = coordinates.iter().flat_map(|c| c.denominator.iter().chain([&c.numerator]));
    check_numbers(parts.flatten())?;
    let mut tuple = Vec::new();
    for (index, CoordinateFunction { numerator, denominator }) in coordinates.iter().enumerate() {
        let numerator = polynomial(numerator, parameter)?;
        tuple.push(match denominator {
            None => numerator,
            Some(denominator) if denominator.iter().all(Zero::is_zero) => {
                let message = format!("the denominator of coordinate {} is zero", index + 1);
                return Err(Error::invalid(message));
            }
            Some(denominator) => numerator.times(polynomial(denominator, parameter)?.inverted()),
        });
    }
    let clauses = vec![Clause::Tuple(tuple)];
    Ok(Layout { clauses, arguments: vec![parameter], ..Layout::default() })
}

/// The tuple Σ wₖ Pₖ Bₖ / Σ wₖ Bₖ on [0, 1], where Bₖ are the Bernstein polynomials.
pub(super) fn of_bezier(
    points: &[Vec<BigRational>],
    weights: Option<&[BigRational]>,
    parameter: usize,
) -> Result<Layout> {
    check_bezier(points, weights)?;
    let denominator = weights.map(from_bernstein).transpose()?;
    let mut coordinates = Vec::new();
    for axis in 0..points[0].len() {
        let weighted = |(index, point): (usize, &Vec<BigRational>)| match weights {
            Some(weights) => {
                let (w, x) = (&weights[index], &point[axis]);
                ratio(w.numer() * x.numer(), w.denom() * x.denom())
            }
            None => Ok(point[axis].clone()),
        };
        let values: Vec<_> = points.iter().enumerate().map(weighted).collect::<Result<_>>()?;
        let numerator = from_bernstein(&values)?;
        coordinates.push(CoordinateFunction { numerator, denominator: denominator.clone() });
    }
    let mut layout = of_coordinates(&coordinates, parameter)?;
    layout.clauses.push(Clause::Range(RangeClause {
        variable: Some(parameter),
        ends: [0, 1].map(|end| Some(untyped(Node::integer(end)))),
        is_window: false,
        position: Error::NO_POSITION,
    }));
    Ok(layout)
}

fn check_bezier(points: &[Vec<BigRational>], weights: Option<&[BigRational]>) -> Result<()> {
    let first = points.first().ok_or_else(|| Error::invalid("a Bézier curve needs a point"))?;
    check_dimension(first.len())?;
    multi::check_size((points.len() - 1) as f64, 0.0)?;
    check_numbers(points.iter().flatten().chain(weights.into_iter().flatten()))?;
    if points.iter().any(|point| point.len() != first.len()) {
        return Err(Error::invalid("the control points must have the same number of coordinates"));
    }
    match weights {
        Some(weights) if weights.len() != points.len() => Err(Error::invalid(format!(
            "there are {} control points, but {} weights",
            points.len(),
            weights.len()
        ))),
        Some(weights) if weights.iter().all(Zero::is_zero) => {
            Err(Error::invalid("the weights must not all be zero"))
        }
        _ => Ok(()),
    }
}

fn check_dimension(dimension: usize) -> Result<()> {
    match dimension {
        ..2 => Err(Error::invalid("a curve needs at least two coordinates")),
        2..=MAX_CLAUSES => Ok(()),
        _ => Err(Error::limit(format!("a curve may have at most {MAX_CLAUSES} coordinates"))),
    }
}

/// Holds each number to the limit on a coefficient, and all together to that on an expansion.
pub(super) fn check_numbers<'a>(numbers: impl Iterator<Item = &'a BigRational>) -> Result<()> {
    let (mut count, mut total_bits) = (0.0, 0.0);
    for number in numbers {
        // `BigRational::new_raw` can make one that is not.
        if !number.denom().is_positive() {
            return Err(Error::invalid("the denominator of a number must be positive"));
        }
        let bits = number.numer().bits().max(number.denom().bits()) as f64;
        multi::check_size(0.0, bits)?;
        (count, total_bits) = (count + 1.0, total_bits + bits);
    }
    multi::check_expansion(count, total_bits / f64::max(count, 1.0), 0.0)
}

/// The numerators of `values` over their least common denominator, and that denominator.
pub(super) fn cleared(values: &[BigRational]) -> Result<(Vec<BigInt>, BigInt)> {
    let mut common = BigInt::one();
    for value in values {
        common *= value.denom() / gcd(&common, value.denom())?;
        multi::check_size(0.0, common.bits() as f64)?;
    }
    let numerator = |value: &BigRational| &common / value.denom() * value.numer();
    Ok((values.iter().map(numerator).collect(), common))
}

fn from_bernstein(values: &[BigRational]) -> Result<Vec<BigRational>> {
    let (numerators, common) = cleared(values)?;
    let bits = numerators.iter().map(BigInt::bits).max().unwrap_or(0) as usize;
    budget::spend(values.len().pow(2).saturating_mul(20 + bits / 64))?;
    power_basis(numerators).into_iter().map(|term| ratio(term, common.clone())).collect()
}

/// Highest power first, as people write it.
fn polynomial(coefficients: &[BigRational], variable: usize) -> Result<Expr> {
    let terms = coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
    let terms = terms.map(|(power, c)| term(c, &[(variable, power as u32)]));
    Ok(joined(terms.collect::<Result<_>>()?, Node::Sum, 0))
}

/// `coefficient` times each variable to its exponent.
fn term(coefficient: &BigRational, powers: &[(usize, u32)]) -> Result<Expr> {
    multi::check_size(powers.iter().map(|power| f64::from(power.1)).sum(), 0.0)?;
    budget::spend(500)?;
    let size = coefficient.abs();
    let mut factors = Vec::from_iter((!size.is_one()).then(|| untyped(Node::Number(size))));
    for &(variable, exponent) in powers {
        let variable = untyped(Node::Variable(variable));
        match exponent {
            0 => {}
            1 => factors.push(variable),
            _ => factors.push(variable.raised_to(untyped(Node::integer(exponent)))),
        }
    }
    let product = joined(factors, Node::Product, 1);
    Ok(if coefficient.is_negative() { product.negated() } else { product })
}

/// A sum or a product of any number of operands. That of none is `identity`.
fn joined(mut operands: Vec<Expr>, join: fn(Vec<Expr>) -> Node, identity: i32) -> Expr {
    match operands.len() {
        0 => untyped(Node::integer(identity)),
        1 => operands.remove(0),
        _ => untyped(join(operands)),
    }
}

fn untyped(node: Node) -> Expr {
    node.at(Error::NO_POSITION)
}
