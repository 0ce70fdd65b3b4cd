//! Quotients such as sin(x)/x, whose two parts vanish together where a variable is zero.
//!
//! Plain interval arithmetic bounds nothing there, and would leave a whole line undecided.

use num_traits::Zero;

use super::{Decoration, Tape};
use crate::error::Result;
use crate::interval::boxes::{is_zero, only};
use crate::number::AdaptiveInterval;
use crate::parse::{Expr, Node};

/// Common zeros of higher order are not followed: each derivative multiplies the length of the tape.
const MAX_ORDER: usize = 4;

/// If the first k − 1 derivatives of N and D vanish at 0, and so do N and D, Taylor's formula gives
/// N(x)/D(x) = N⁽ᵏ⁾(ξ)/D⁽ᵏ⁾(η) for some ξ and η between 0 and x.
#[derive(Clone)]
pub struct Removable {
    variable: usize,
    /// Its outputs are the two derivatives of order k.
    derivatives: Tape,
}

impl Removable {
    /// Finds factors in one variable that make such a quotient, and takes them out of `factors`.
    pub fn take<'a>(
        factors: &mut Vec<&'a Expr>,
        shift: usize,
    ) -> Result<Option<(Self, Vec<&'a Expr>)>> {
        let divisors = factors.iter().filter_map(|factor| divisor_in(factor));
        let mut variables: Vec<usize> = divisors.filter_map(sole_variable).collect();
        variables.dedup();
        for variable in variables {
            let (members, others): (Vec<&Expr>, _) =
                factors.iter().partition(|factor| sole_variable(factor) == Some(variable));
            if let Some(removable) = Self::new(&members, variable + shift, shift)? {
                *factors = others;
                return Ok(Some((removable, members)));
            }
        }
        Ok(None)
    }

    fn new(factors: &[&Expr], variable: usize, shift: usize) -> Result<Option<Self>> {
        let above = factors.iter().copied().filter(|factor| divisor_in(factor).is_none());
        let below = factors.iter().filter_map(|factor| divisor_in(factor));
        let mut tape = Tape::literal();
        tape.outputs =
            vec![tape.product(above.collect(), shift)?, tape.product(below.collect(), shift)?];
        let origin = vec![only(Zero::zero()); variable + 1];
        let mut order = 0;
        while order < MAX_ORDER
            && tape.exact_outputs(&origin)?.is_some_and(|values| values.iter().all(is_zero))
        {
            let parts = std::mem::take(&mut tape.outputs);
            tape.outputs = parts.into_iter().map(|part| tape.derivative(part, variable)).collect();
            order += 1;
        }
        Ok((order > 0).then_some(Self { variable, derivatives: tape }))
    }

    /// A better enclosure than `quotient` of the quotient's values on `bounds`.
    pub fn tightened(
        &self,
        quotient: &AdaptiveInterval,
        bounds: &[AdaptiveInterval],
    ) -> Result<AdaptiveInterval> {
        let x = &bounds[self.variable];
        // The rule's enclosure is about |x| wide, so it cannot improve on a far narrower one.
        if x.abs_upper() > 64.0 * x.width().max(quotient.width()) {
            return Ok(quotient.clone());
        }
        let evaluation =
            self.derivatives.evaluate(&vec![x.hull(&AdaptiveInterval::zero()); bounds.len()])?;
        let parts = evaluation.outputs();
        Ok(match evaluation.decoration {
            // The two may be disjoint, if the quotient is defined nowhere on `bounds`.
            Decoration::Smooth => quotient.tightened(&(&parts[0] * &parts[1].inverse())),
            _ => quotient.clone(),
        })
    }
}

fn divisor_in(factor: &Expr) -> Option<&Expr> {
    match &factor.node {
        Node::Reciprocal(divisor) => Some(divisor),
        _ => None,
    }
}

/// The variable of an expression that has exactly one.
fn sole_variable(expr: &Expr) -> Option<usize> {
    let first = expr.find(&mut |part| part.as_variable().is_some())?.as_variable()?;
    let other = expr.find(&mut |part| part.as_variable().is_some_and(|index| index != first));
    other.is_none().then_some(first)
}
