//! Floors, extremes and pieces whose arguments are constants, and so can be settled at once.

use std::cmp::Ordering;

use super::constant::{constant_sign, enclose};
use crate::error::{ErrorCode, Result};
use crate::number::Dyadic;
use crate::parse::{Combinator, Expr, Function, Node};

/// The order of two constants, if both are defined and it can be proved.
pub fn order(a: &Expr, b: &Expr) -> Result<Option<Ordering>> {
    match constant_sign(&a.clone().plus(b.clone().negated())) {
        Ok(sign) => Ok(Some(sign.cmp(&0))),
        Err(error) if error.code() == ErrorCode::Timeout => Err(error),
        Err(_) => Ok(None),
    }
}

/// The floor, ceiling, rounding or sign of a constant.
pub fn whole_part(function: Function, x: &Expr) -> Result<Option<Expr>> {
    let number = |value: Dyadic| Node::Number(value.to_rational()).at(x.position);
    let half = Dyadic::power_of_two(-1);
    match function {
        Function::Sign => {
            let sign = order(x, &number(Dyadic::zero()))?;
            Ok(sign.map(|sign| Node::integer(sign as i8).at(x.position)))
        }
        Function::Ceil => Ok(whole_part(Function::Floor, &x.clone().negated())?.map(Expr::negated)),
        Function::Round => whole_part(Function::Floor, &x.clone().plus(number(half))),
        _ => {
            let Some(ball) = enclose(x, 256)?.filter(|ball| ball.radius().log2() < -2) else {
                return Ok(None);
            };
            let nearest = (ball.middle() + &half).floor(0);
            let side = order(x, &number(nearest.clone()))?;
            Ok(side.map(|side| number(&nearest - &Dyadic::from(i64::from(side.is_lt())))))
        }
    }
}

/// What a compound is equal to, if the operands whose indices are in `constants` decide it. Pieces
/// that never apply are taken out of `operands`.
pub fn settle(
    combinator: Combinator,
    operands: &mut Vec<Expr>,
    constants: &[usize],
) -> Result<Option<Expr>> {
    match combinator {
        Combinator::Piecewise => {
            let mut index = 0;
            while index + 1 < operands.len() {
                match truth(&operands[index])? {
                    Some(true) => drop(operands.splice(index.., [operands[index + 1].clone()])),
                    Some(false) if operands.len() > 2 => drop(operands.drain(index..index + 2)),
                    _ => index += 2,
                }
            }
            Ok(if operands.len() == 1 { operands.pop() } else { None })
        }
        _ if constants.len() < operands.len() => Ok(None),
        Combinator::Min | Combinator::Max => {
            let mut best = &operands[0];
            for operand in &operands[1..] {
                let Some(order) = order(operand, best)? else { return Ok(None) };
                if order.is_lt() == (combinator == Combinator::Min) {
                    best = operand;
                }
            }
            Ok(Some(best.clone()))
        }
        Combinator::Mod => {
            let [a, b] = [0, 1].map(|index| operands[index].clone());
            let quotient = whole_part(Function::Floor, &a.clone().times(b.clone().inverted()))?;
            Ok(quotient.map(|quotient| a.plus(quotient.times(b).negated())))
        }
        _ => Ok(None),
    }
}

/// Whether a condition holds, if it is constant and that can be proved.
fn truth(condition: &Expr) -> Result<Option<bool>> {
    match &condition.node {
        Node::Compound(Combinator::Compare(relation), sides) if condition.is_constant() => {
            Ok(order(&sides[0], &sides[1])?.map(|order| relation.holds(order)))
        }
        Node::Compound(connective @ (Combinator::And | Combinator::Or), parts) => {
            let decisive = *connective == Combinator::Or;
            let truths = parts.iter().map(truth).collect::<Result<Vec<_>>>()?;
            let is_open = truths.contains(&None);
            Ok(if truths.contains(&Some(decisive)) {
                Some(decisive)
            } else {
                (!is_open).then_some(!decisive)
            })
        }
        _ => Ok(None),
    }
}
