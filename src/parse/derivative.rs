//! The derivative of an expression, by the rules of calculus.

use super::expr::{Expr, Node};
use super::grammar::expression::built_in;
use crate::error::{Error, Result};

/// The derivative of each function, in the order of their declaration. Each is defined only where
/// its function is.
const DERIVATIVES: &str = "cos(x) -sin(x) sec(x)^2 -csc(x)^2 sec(x)tan(x) -csc(x)cot(x) \
    cosh(x) sinh(x) sech(x)^2 -csch(x)^2 -sech(x)tanh(x) -csch(x)coth(x) \
    1/sqrt(1-x^2) -1/sqrt(1-x^2) 1/(1+x^2) -1/(1+x^2) 1/(|x|sqrt(x^2-1)) -1/(|x|sqrt(x^2-1)) \
    1/sqrt(1+x^2) 1/(sqrt(x-1)sqrt(x+1)) {x^2<1:1/(1-x^2)} {x^2>1:1/(1-x^2)} \
    {x>0:-1/(x*sqrt(1-x^2))} -1/(|x|sqrt(1+x^2)) 1/(2sqrt(x)) x/|x| exp(x) {x>0:1/x}";

impl Expr {
    /// The derivative in one variable. Each new node is taken from `copies_left`.
    pub fn derivative(&self, variable: usize, copies_left: &mut usize) -> Result<Expr> {
        let number = |value: i32| Node::integer(value).at(self.position);
        if !self.mentions(variable) {
            return Ok(number(0));
        }
        let operands: Vec<&Expr> = self.operands().collect();
        let mut terms = Vec::new();
        for (index, operand) in
            operands.iter().enumerate().filter(|(_, part)| part.mentions(variable))
        {
            let inner = operand.derivative(variable, copies_left)?;
            // The derivative in this operand alone, with the operands as x and y.
            let rule = match &self.node {
                Node::Sum(_) => "1",
                Node::Negative(_) => "-1",
                Node::Reciprocal(_) => "-1/x^2",
                Node::Power(_, exponent) if exponent.as_integer() == Some(0) => "0",
                Node::Power(..) if index == 0 => "y*x^(y-1)",
                Node::Power(..) => "x^y*ln(x)",
                Node::Product(factors) => {
                    let copies = factors.iter().map(|factor| factor.substituted(&[], copies_left));
                    let mut factors = copies.collect::<Result<Vec<_>>>()?;
                    factors[index] = inner;
                    terms.push(Node::Product(factors).at(self.position));
                    continue;
                }
                Node::Call(function, _) => {
                    let rule = DERIVATIVES.split(' ').nth(*function as usize);
                    rule.ok_or_else(|| self.has_no_derivative(function.name()))?
                }
                Node::Compound(combinator, _) => {
                    return Err(self.has_no_derivative(combinator.name()));
                }
                _ => continue,
            };
            let mut outer = built_in(rule)?;
            outer.place(self.position);
            let used = (0..operands.len().min(2)).filter(|&index| outer.mentions(index));
            let values: Vec<_> = used.map(|index| (index, operands[index].clone())).collect();
            terms.push(outer.substituted(&values, copies_left)?.times(inner));
        }
        Ok(match terms.len() {
            0 => number(1),
            1 => terms.remove(0),
            _ => Node::Sum(terms).at(self.position),
        })
    }

    fn has_no_derivative(&self, what: &str) -> Error {
        Error::unsupported(format!("the derivative of {what} is not supported; write it out"))
            .at(self.position)
    }
}
