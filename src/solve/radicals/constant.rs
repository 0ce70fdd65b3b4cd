//! The exact sign of a constant.
//!
//! A sum of square roots (Katsamaki, section 3.6) is one such constant.

use super::signs::{Signs, absolute, root};
use super::tower::Tower;
use crate::budget;
use crate::error::Result;
use crate::number::{Ball, Magnitude};
use crate::parse::{Expr, Function, MAX_ROOT_INDEX, Node};

/// The precisions that are tried before anything is multiplied out.
const QUICK_BITS: [u32; 2] = [96, 1024];
/// The binary exponents of products and powers stay within this, far from where a ball's overflows.
const MAX_EXPONENT: i64 = 1 << 24;

/// The sign of an expression in numbers, arithmetic, roots and absolute values.
///
/// One that is undefined gives an `invalid` error. With any other function, only a sign
/// that an enclosure shows is found, and else the error is `unsupported`.
pub fn constant_sign(expr: &Expr) -> Result<i8> {
    for bits in QUICK_BITS {
        if let Some(sign) = enclose(expr, bits)?.and_then(|ball| ball.sign()) {
            return Ok(sign);
        }
    }
    let (tower, values) = Tower::new(&[expr])?;
    Signs::of_constants(&tower).sign_of(&values[0])
}

/// A bound on the absolute values of the binary exponents of a ball's centre and of its reach.
fn exponent_size(ball: &Ball) -> i64 {
    let sizes = [ball.middle().abs_upper(), ball.abs_upper()];
    sizes.iter().filter(|size| !size.is_zero()).map(|size| size.log2().abs() + 1).max().unwrap_or(0)
}

/// Encloses a constant; `None` unless this precision proves it defined, and its size is moderate.
pub fn enclose(expr: &Expr, bits: u32) -> Result<Option<Ball>> {
    let mut operands = Vec::new();
    for operand in expr.operands() {
        budget::spend(Ball::cost(bits))?;
        let Some(ball) = enclose(operand, bits)? else { return Ok(None) };
        operands.push(ball);
    }
    let power = |base: &Ball, (exponent, index): (i32, u32)| {
        if index > MAX_ROOT_INDEX
            || (index.is_multiple_of(2) && base.sign().is_none_or(|sign| sign < 0))
            || exponent_size(base) * i64::from(exponent).abs() > MAX_EXPONENT
        {
            return Ok(None);
        }
        let base = if index > 1 { root(base, index)? } else { base.clone() };
        let power = base.pow(exponent.unsigned_abs()).with_precision(bits);
        Ok(if exponent < 0 { power.inverse() } else { Some(power) })
    };
    Ok(match &expr.node {
        Node::Number(value) => Some(Ball::from_rational(value, bits)),
        Node::Negative(_) => Some(-&operands[0]),
        Node::Sum(_) => operands.into_iter().reduce(|sum, term| &sum + &term),
        Node::Product(_) if operands.iter().map(exponent_size).sum::<i64>() > MAX_EXPONENT => None,
        Node::Product(_) => operands.into_iter().reduce(|product, factor| &product * &factor),
        Node::Reciprocal(_) => operands[0].inverse(),
        Node::Call(Function::Abs, _) => Some(absolute(&operands[0])),
        Node::Call(Function::Sqrt, _) => power(&operands[0], (1, 2))?,
        Node::Power(_, exponent) => {
            exponent.as_ratio().map_or(Ok(None), |ratio| power(&operands[0], ratio))?
        }
        Node::Pi => Some(Ball::pi(bits)?),
        Node::Call(function, _) => transcendental(*function, &operands[0])?,
        Node::Variable(_) | Node::Compound(..) => None,
    })
}

/// `None` unless `argument` is narrow and of moderate size, and the function is defined on it.
fn transcendental(function: Function, argument: &Ball) -> Result<Option<Ball>> {
    if function == Function::Log {
        return if argument.is_accurate(8) { argument.ln() } else { Ok(None) };
    }
    let is_below = |size: Magnitude, log2: i64| size.is_zero() || size.log2() < log2;
    if !is_below(argument.radius(), -8) || !is_below(argument.abs_upper(), 16) {
        return Ok(None);
    }
    let hyperbolic = || {
        let (up, down) = (argument.exp()?, (-argument).exp()?);
        Result::Ok([&up - &down, &up + &down].map(|twice| twice.scaled(-1)))
    };
    let ratio = |[top, bottom]: [Ball; 2]| top.checked_div(&bottom);
    Ok(match function {
        Function::Exp => Some(argument.exp()?),
        Function::Sin => argument.sin_cos().map(|[sin, _]| Some(sin))?,
        Function::Cos => argument.sin_cos().map(|[_, cos]| Some(cos))?,
        Function::Tan => ratio(argument.sin_cos()?),
        Function::Cot => argument.sin_cos().map(|[sin, cos]| ratio([cos, sin]))?,
        Function::Sec => argument.sin_cos()?[1].inverse(),
        Function::Csc => argument.sin_cos()?[0].inverse(),
        Function::Sinh => hyperbolic().map(|[sinh, _]| Some(sinh))?,
        Function::Cosh => hyperbolic().map(|[_, cosh]| Some(cosh))?,
        Function::Tanh => ratio(hyperbolic()?),
        _ => None,
    })
}
