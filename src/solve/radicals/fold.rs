//! Constants that are algebraic but are written with other functions: tan(π/6), log 8 / log 2.
//!
//! Each rewriting is an identity between defined numbers. A constant that none of them fits stays.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Signed, ToPrimitive};

use super::Tower;
use super::coprime::CoprimeBase;
use super::settle::{order, settle, whole_part};
use crate::budget;
use crate::error::{Error, ErrorCode, Result};
use crate::input::{Atoms, Fraction};
use crate::parse::{Expr, Function, Node, Statement};
use crate::poly::multi::MultiPoly;

/// Angles are whole multiples of π over this. Their cosines are nested square roots, because the
/// regular polygons with 2^k·3·5 sides are constructible.
const HALF_TURN: i64 = 480;
/// A longer constant is not multiplied out to see whether π and logarithms cancel in it.
const MOST_NODES: usize = 64;
/// A greater factorial is only enclosed.
const MAX_FACTORIAL: i64 = 1000;

/// `expr` with every constant that is found to be rational written as a number.
pub fn fold_rationals(expr: &mut Expr) -> Result<()> {
    if !expr.is_algebraic() || expr.may_jump() {
        fold(expr, false)?;
        expr.typed_degree()?;
    }
    Ok(())
}

/// Folds the rational constants, and the others too if that leaves only arithmetic and roots, whose
/// clearing gives a degree of about `max_degree` at most.
pub fn fold_constants(statements: &mut Vec<Statement>, max_degree: Option<f64>) -> Result<()> {
    statements.iter_mut().try_for_each(|statement| fold_rationals(&mut statement.expr))?;
    let is_algebraic = |list: &[Statement]| list.iter().all(|s| s.expr.is_algebraic());
    if is_algebraic(statements) {
        return Ok(());
    }
    let mut folded = statements.clone();
    let mut degree = 0.0;
    for Statement { expr, .. } in &mut folded {
        fold(expr, true)?;
        degree += expr.typed_degree()?;
    }
    if !is_algebraic(&folded) {
        return Ok(());
    }
    if let Some(max_degree) = max_degree {
        // A tower takes no pieces, only what they are made of.
        let mut parts: Vec<_> = folded.iter().map(|s| &s.expr).collect();
        while let Some(index) = parts.iter().rposition(|part| part.may_jump()) {
            budget::spend(100 * parts.len())?;
            let whole = parts.swap_remove(index);
            parts.extend(whole.operands());
        }
        let (tower, _) = Tower::new(&parts)?;
        let conjugates: f64 = tower.radicals.iter().map(|root| f64::from(root.index)).product();
        if degree * conjugates > max_degree {
            return Ok(());
        }
    }
    *statements = folded;
    Ok(())
}

/// Rewrites from the leaves up, and says whether `expr` is constant.
fn fold(expr: &mut Expr, takes_roots: bool) -> Result<bool> {
    budget::spend(50)?;
    let (mut is_constant, mut candidates) = (expr.as_variable().is_none(), Vec::new());
    for (index, operand) in expr.operands_mut().enumerate() {
        let is_fixed = fold(operand, takes_roots)?;
        candidates.extend((is_fixed && is_short(operand)).then_some(index));
        is_constant &= is_fixed;
    }
    let position = expr.position;
    let value = match &mut expr.node {
        Node::Sum(terms) => cancel(terms, &candidates, Node::Sum)?,
        Node::Product(factors) => cancel(factors, &candidates, Node::Product)?,
        Node::Power(base, exponent) => match exponent.to_rational()? {
            Some(value) => {
                exponent.node = Node::Number(value);
                None
            }
            None if candidates.len() == 2 && rational(base)?.is_some_and(|b| b.is_positive()) => {
                let log = Node::Call(Function::Log, base.clone()).at(position);
                exponential(&(**exponent).clone().times(log))?
            }
            None => None,
        },
        Node::Call(function, argument) if !candidates.is_empty() => call(*function, argument)?,
        Node::Compound(combinator, operands) => {
            if let Some(value) = settle(*combinator, operands, &candidates)? {
                *expr = value;
                return Ok(expr.is_constant());
            }
            None
        }
        _ => None,
    };
    let is_plain = |value: &Expr| match &value.node {
        Node::Product(factors) if matches!(&factors[..], [_, pi] if pi.node == Node::Pi) => {
            factors[0].first_irrational().is_none()
        }
        _ => value.first_irrational().is_none(),
    };
    if let Some(mut value) = value.filter(|value| takes_roots || is_plain(value)) {
        value.place(position);
        *expr = value;
    }
    Ok(is_constant)
}

/// Whether `expr` is cheap to multiply out.
fn is_short(expr: &Expr) -> bool {
    let mut count = 0;
    let mut is_too_much = |part: &Expr| {
        count += 1;
        count > MOST_NODES
            || matches!(&part.node, Node::Power(base, _) if base.operands().count() > 1)
    };
    expr.find(&mut is_too_much).is_none()
}

/// Merges the constant operands in which π or logarithms occur, if together they are rational.
/// Returns that number if no other operand is left.
fn cancel(
    operands: &mut Vec<Expr>,
    constants: &[usize],
    join: fn(Vec<Expr>) -> Node,
) -> Result<Option<Expr>> {
    let is_root = |expr: &Expr| expr.is_algebraic() && expr.first_irrational().is_some();
    let chosen: Vec<_> = constants.iter().copied().filter(|&i| !is_root(&operands[i])).collect();
    if !(2..=MOST_NODES).contains(&chosen.len())
        || chosen.iter().all(|&index| operands[index].is_algebraic())
    {
        return Ok(None);
    }
    let group = join(chosen.iter().map(|&index| operands[index].clone()).collect()).at(0);
    let Some(value) = rational(&group)? else { return Ok(None) };
    let value = Node::Number(value).at(operands[chosen[0]].position);
    if chosen.len() == operands.len() {
        return Ok(Some(value));
    }
    chosen[1..].iter().rev().for_each(|&index| drop(operands.remove(index)));
    operands[chosen[0]] = value;
    Ok(None)
}

fn call(function: Function, argument: &Expr) -> Result<Option<Expr>> {
    let is = |value: i64| Ok(rational(argument)? == Some(BigRational::from_integer(value.into())));
    match (function, &argument.node) {
        (Function::Sqrt | Function::Abs, _) => Ok(None),
        (Function::Exp, _) => exponential(argument),
        (Function::Log, Node::Call(Function::Exp, inner)) => Ok(Some((**inner).clone())),
        (Function::Log | Function::Acosh | Function::Asech, _) => {
            is(1).map(|is_one| is_one.then(|| number(0, 1)))
        }
        (Function::Cosh | Function::Sech, _) => is(0).map(|is_zero| is_zero.then(|| number(1, 1))),
        (
            Function::Sinh | Function::Tanh | Function::Asinh | Function::Atanh | Function::Erf,
            _,
        ) => is(0).map(|is_zero| is_zero.then(|| number(0, 1))),
        (Function::Gamma | Function::Factorial, _) => {
            let whole = rational(argument)?.filter(BigRational::is_integer);
            let last = whole.and_then(|n| {
                n.numer().to_i64()?.checked_sub((function == Function::Gamma).into())
            });
            Ok(last
                .filter(|n| (0..=MAX_FACTORIAL).contains(n))
                .map(|last| Node::integer((1..=last).map(BigInt::from).product::<BigInt>()).at(0)))
        }
        _ if function.is_whole() => whole_part(function, argument),
        (Function::Asin, _) => angle_of(argument, sin, -6..=6),
        (Function::Acos, _) => angle_of(argument, cos, 0..=12),
        (Function::Atan, _) => angle_of(argument, tan, -5..=5),
        _ if !function.is_trigonometric() => Ok(None),
        _ => {
            let steps =
                number(HALF_TURN, 1).times(argument.clone()).times(Node::Pi.at(0).inverted());
            let steps = rational(&steps)?.filter(BigRational::is_integer);
            let steps = steps.and_then(|n| n.numer().mod_floor(&(2 * HALF_TURN).into()).to_i64());
            Ok(steps.map(|angle| match function {
                Function::Cos => cos(angle),
                Function::Sin => sin(angle),
                Function::Sec => cos(angle).inverted(),
                Function::Csc => sin(angle).inverted(),
                Function::Tan => tan(angle),
                _ => tan(HALF_TURN / 2 - angle),
            }))
        }
    }
}

/// The multiple of π/12, among `twelfths`, at which `function` has this value.
fn angle_of(
    value: &Expr,
    function: fn(i64) -> Expr,
    twelfths: RangeInclusive<i64>,
) -> Result<Option<Expr>> {
    for k in twelfths.filter(|_| value.is_algebraic()) {
        if order(value, &function(k * HALF_TURN / 12))? == Some(Ordering::Equal) {
            return Ok(Some(if k == 0 {
                number(0, 1)
            } else {
                number(k, 12).times(Node::Pi.at(0))
            }));
        }
    }
    Ok(None)
}

/// exp 0 = 1, and exp(q·ln a) = a^q for a product a of powers of positive rationals.
fn exponential(argument: &Expr) -> Result<Option<Expr>> {
    if rational(argument)? == Some(BigRational::default()) {
        return Ok(Some(number(1, 1)));
    }
    let log = argument.find(&mut |part| matches!(part.node, Node::Call(Function::Log, _)));
    let Some(log @ Expr { node: Node::Call(_, base), .. }) = log else { return Ok(None) };
    let exponent = rational(&argument.clone().times(log.clone().inverted()))?;
    Ok(exponent.map(|exponent| (**base).clone().raised_to(Node::Number(exponent).at(0))))
}

fn number(numerator: i64, denominator: i64) -> Expr {
    Node::Number(BigRational::new(numerator.into(), denominator.into())).at(0)
}

fn sqrt(radicand: Expr) -> Expr {
    radicand.passed_to(Function::Sqrt, 0)
}

/// The cosine of π·`angle`/[`HALF_TURN`]. It holds no root if it is rational.
fn cos(angle: i64) -> Expr {
    let angle = angle.rem_euclid(2 * HALF_TURN);
    let angle = angle.min(2 * HALF_TURN - angle);
    if 2 * angle > HALF_TURN {
        return cos(HALF_TURN - angle).negated();
    }
    let common = angle.gcd(&HALF_TURN);
    match (angle / common, HALF_TURN / common) {
        (_, 1) => number(1, 1),
        (_, 2) => number(0, 1),
        (_, 3) => number(1, 2),
        (k, 5) => sqrt(number(5, 1)).plus(number(3 - 2 * k, 1)).times(number(1, 4)),
        (k, 15) => {
            // k/15 = 2k/5 − k/3.
            let (a, b) = (2 * k * HALF_TURN / 5, k * HALF_TURN / 3);
            cos(a).times(cos(b)).plus(sin(a).times(sin(b)))
        }
        // The denominator is even, and the angle is acute.
        _ => sqrt(number(1, 1).plus(cos(2 * angle)).times(number(1, 2))),
    }
}

fn sin(angle: i64) -> Expr {
    cos(HALF_TURN / 2 - angle)
}

/// By the half-angle formula, which divides by zero exactly at the poles.
fn tan(angle: i64) -> Expr {
    sin(2 * angle).times(number(1, 1).plus(cos(2 * angle)).inverted())
}

/// The value of a constant, if it is defined, and its π and logarithms cancel as if they were
/// letters.
fn rational(expr: &Expr) -> Result<Option<BigRational>> {
    let attempt = || {
        let mut atoms = Logarithms::default();
        atoms.survey(expr)?;
        let fraction = expr.expand(&mut atoms)?;
        let (above, below) = (&fraction.numerator, fraction.denominator()?);
        let leading =
            |p: &MultiPoly| p.leading_term().map(|term| term.1.clone()).unwrap_or_default();
        let (a, b) = (leading(above), leading(&below));
        let is_multiple = above.clone().scaled(&b)?.plus(below.scaled(&-&a)?).is_zero();
        Ok((is_multiple && !atoms.may_divide_by_zero).then(|| BigRational::new(a, b)))
    };
    attempt().or_else(|error: Error| match error.code() {
        ErrorCode::Unsupported | ErrorCode::Invalid | ErrorCode::Limit => Ok(None),
        _ => Err(error),
    })
}

/// Makes π variable 0, and the logarithms of coprime integers the others.
#[derive(Default)]
struct Logarithms {
    base: CoprimeBase,
    may_divide_by_zero: bool,
}

/// Pairs of a positive rational a and a rational q.
type Powers = Vec<(BigRational, BigRational)>;

/// `expr`, raised to `exponent`, as a product of powers a^q, if it is written as one.
fn as_powers(expr: &Expr, exponent: BigRational) -> Result<Option<Powers>> {
    if let Some(value) = expr.to_rational()? {
        return Ok(value.is_positive().then(|| vec![(value, exponent)]));
    }
    match &expr.node {
        Node::Call(Function::Sqrt, base) => as_powers(base, exponent / BigInt::from(2)),
        Node::Reciprocal(base) => as_powers(base, -exponent),
        Node::Power(base, own) => {
            own.to_rational()?.map_or(Ok(None), |own| as_powers(base, exponent * own))
        }
        Node::Product(factors) => {
            let parts = factors.iter().map(|factor| as_powers(factor, exponent.clone()));
            Ok(parts.collect::<Result<Option<Vec<_>>>>()?.map(|parts| parts.concat()))
        }
        _ => Ok(None),
    }
}

/// The powers whose product `expr` is the logarithm of.
fn as_logarithm(expr: &Expr) -> Result<Option<Powers>> {
    let Node::Call(Function::Log, argument) = &expr.node else { return Ok(None) };
    as_powers(argument, BigRational::one())
}

impl Logarithms {
    fn survey(&mut self, expr: &Expr) -> Result<()> {
        let Some(powers) = as_logarithm(expr)? else {
            return expr.operands().try_for_each(|operand| self.survey(operand));
        };
        let mut integers = powers.iter().flat_map(|(a, _)| [a.numer(), a.denom()]);
        integers.try_for_each(|integer| self.base.insert(integer.clone()))
    }

    fn of_integer(&self, value: &BigInt) -> Result<MultiPoly> {
        let mut sum = MultiPoly::default();
        for (index, exponent) in self.base.exponents(value)?.into_iter().enumerate() {
            sum = sum.plus(MultiPoly::variable(1 + index).scaled(&exponent.into())?);
        }
        Ok(sum)
    }
}

impl Atoms for Logarithms {
    fn atom(&mut self, expr: &Expr) -> Result<Fraction> {
        if expr.node == Node::Pi {
            return Ok(MultiPoly::variable(0).into());
        }
        let mut sum = Fraction::from(MultiPoly::default());
        for (a, q) in as_logarithm(expr)?.ok_or_else(|| Error::unsupported("not a logarithm"))? {
            let log = self.of_integer(a.numer())?.plus(self.of_integer(a.denom())?.negated());
            sum =
                sum.plus(Fraction { scale: q.denom().clone(), ..log.scaled(q.numer())?.into() })?;
        }
        Ok(sum)
    }

    /// A monomial is not zero. Nor is a linear form, by Baker's theorem, as iπ is a logarithm too.
    fn divided_by(&mut self, divisor: &MultiPoly) {
        self.may_divide_by_zero |= divisor.terms().len() > 1 && divisor.degree() > 1;
    }
}
