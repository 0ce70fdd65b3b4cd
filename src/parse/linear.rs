//! Expressions that are, by their form, linear in one variable.

use super::expr::{Expr, Node};

impl Expr {
    /// The slope and the constant term, neither of which holds `variable`.
    pub fn linear_in(&self, variable: usize) -> Option<[Expr; 2]> {
        let number = |value: i32| Node::integer(value).at(self.position);
        if !self.mentions(variable) {
            return Some([number(0), self.clone()]);
        }
        let is_zero = |expr: &Expr| expr.as_integer() == Some(0);
        match &self.node {
            Node::Variable(_) => Some([number(1), number(0)]),
            Node::Negative(operand) => Some(
                operand
                    .linear_in(variable)?
                    .map(|part| if is_zero(&part) { part } else { part.negated() }),
            ),
            Node::Sum(terms) => {
                let lines = terms.iter().map(|term| term.linear_in(variable));
                let lines = lines.collect::<Option<Vec<_>>>()?;
                Some([0, 1].map(|which| {
                    let parts = lines.iter().map(|line| &line[which]).filter(|part| !is_zero(part));
                    match &parts.cloned().collect::<Vec<_>>()[..] {
                        [] => number(0),
                        [only] => only.clone(),
                        several => Node::Sum(several.to_vec()).at(self.position),
                    }
                }))
            }
            Node::Product(factors) => {
                let index = factors.iter().position(|factor| factor.mentions(variable))?;
                if factors[index + 1..].iter().any(|factor| factor.mentions(variable)) {
                    return None;
                }
                Some(factors[index].linear_in(variable)?.map(|part| {
                    if is_zero(&part) {
                        return part;
                    }
                    let mut factors = factors.clone();
                    factors[index] = part;
                    Node::Product(factors).at(self.position)
                }))
            }
            _ => None,
        }
    }
}
