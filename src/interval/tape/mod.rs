//! Expressions as one straight-line program, with common parts shared.

mod evaluate;
mod exact;
mod removable;
mod symbolic;
#[cfg(test)]
mod tests;

pub use evaluate::{Decoration, Evaluation};

use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use self::removable::Removable;
use crate::budget;
use crate::error::{Error, Result};
use crate::number::AdaptiveInterval;
use crate::parse::{Expr, Function, Node};

/// Bounds the memory of a tape, and the time of one evaluation.
const MAX_STEPS: usize = 200_000;
/// How far back an equal constant or step is looked for.
const RECENT: usize = 128;

/// The index of a step, and so of its value.
pub type Slot = usize;

/// One operation on the values of earlier steps.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// An index into the tape's constants.
    Constant(usize),
    Pi,
    Variable(usize),
    Add(Slot, Slot),
    Subtract(Slot, Slot),
    Multiply(Slot, Slot),
    Apply(Unary, Slot),
    /// The value of a quotient, which the [`Removable`] with this index may bound more tightly.
    Quotient(Slot, usize),
}

/// A function of one argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unary {
    /// The exponent is at least 2.
    Power(u32),
    /// The index is at least 2. An odd root is defined everywhere.
    Root(u32),
    Inverse,
    Abs,
    Exp,
    Log,
    Sin,
    /// Names the sine of the same argument, whose derivative it is.
    Cos(Slot),
}

/// Several real functions of the same variables.
#[derive(Clone, Default)]
pub struct Tape {
    pub steps: Vec<Operation>,
    /// Each with its enclosure in doubles.
    pub constants: Vec<(BigRational, AdaptiveInterval)>,
    pub removables: Vec<Removable>,
    pub outputs: Vec<Slot>,
    /// For each step, one bit for each variable that it depends on.
    pub dependencies: Vec<u32>,
    /// For each step, whether its form shows that it is nowhere negative.
    pub is_nonnegative: Vec<bool>,
    /// For each step, the steps whose last operand it is.
    users: Vec<Vec<Slot>>,
    leaves: Vec<Slot>,
    /// Whether quotients are taken as they stand, with no search for 0/0.
    is_literal: bool,
}

impl Operation {
    fn operands(self) -> Option<[Slot; 2]> {
        match self {
            Self::Constant(_) | Self::Pi | Self::Variable(_) => None,
            Self::Add(a, b) | Self::Subtract(a, b) | Self::Multiply(a, b) => Some([a, b]),
            Self::Apply(_, a) | Self::Quotient(a, _) => Some([a, a]),
        }
    }
}

impl Tape {
    /// One output for each expression. Variables must be numbered below 32.
    pub fn new<'a>(expressions: impl IntoIterator<Item = &'a Expr>) -> Result<Self> {
        let mut tape = Self::default();
        for expr in expressions {
            let slot = tape.compile(expr, 0)?;
            tape.outputs.push(slot);
        }
        Ok(tape)
    }

    /// An empty tape that takes quotients as they stand.
    pub fn literal() -> Self {
        Self { is_literal: true, ..Self::default() }
    }

    /// Appends the steps of `expr`, with `shift` added to the number of each variable.
    pub fn compile(&mut self, expr: &Expr, shift: usize) -> Result<Slot> {
        budget::spend(200)?;
        if self.steps.len() > MAX_STEPS {
            return Err(Error::limit(format!("the equations take over {MAX_STEPS} operations")));
        }
        Ok(match &expr.node {
            Node::Number(value) => self.constant(value.clone()),
            Node::Variable(index) => self.push(Operation::Variable(index + shift)),
            Node::Pi => self.push(Operation::Pi),
            Node::Negative(_) => self.sum(std::slice::from_ref(expr), shift)?,
            Node::Sum(terms) => self.sum(terms, shift)?,
            Node::Product(factors) => self.product(factors.iter().collect(), shift)?,
            Node::Reciprocal(divisor) => match divisor.to_rational()? {
                Some(value) if value.is_zero() => {
                    return Err(Error::invalid("division by zero").at(expr.position));
                }
                Some(value) => self.constant(value.recip()),
                None => {
                    let divisor = self.compile(divisor, shift)?;
                    self.apply(Unary::Inverse, divisor)
                }
            },
            Node::Power(base, exponent) => {
                let base = self.compile(base, shift)?;
                self.power_of(base, exponent, shift)?
            }
            Node::Call(function, argument) => {
                let argument = self.compile(argument, shift)?;
                self.call(*function, argument)
            }
        })
    }

    fn sum(&mut self, terms: &[Expr], shift: usize) -> Result<Slot> {
        let mut total = self.integer(0);
        for term in terms {
            total = match &term.node {
                Node::Negative(operand) => {
                    let operand = self.compile(operand, shift)?;
                    self.subtract(total, operand)
                }
                _ => {
                    let term = self.compile(term, shift)?;
                    self.add(total, term)
                }
            };
        }
        Ok(total)
    }

    /// Appends the product of `factors`.
    pub fn product(&mut self, mut factors: Vec<&Expr>, shift: usize) -> Result<Slot> {
        let mut total = self.integer(1);
        while !self.is_literal
            && let Some((removable, members)) = Removable::take(&mut factors, shift)?
        {
            let one = self.integer(1);
            let quotient = self.times_all(one, &members, shift)?;
            self.removables.push(removable);
            let quotient = self.push(Operation::Quotient(quotient, self.removables.len() - 1));
            total = self.multiply(total, quotient);
        }
        self.times_all(total, &factors, shift)
    }

    fn times_all(&mut self, mut total: Slot, factors: &[&Expr], shift: usize) -> Result<Slot> {
        for factor in factors {
            let factor = self.compile(factor, shift)?;
            total = self.multiply(total, factor);
        }
        Ok(total)
    }

    fn power_of(&mut self, base: Slot, exponent: &Expr, shift: usize) -> Result<Slot> {
        let Some((numerator, index)) = exponent.as_ratio() else {
            if matches!(&exponent.node, Node::Number(value) if value.denom().bit(0)) {
                return Err(Error::limit("the exponent is too long").at(exponent.position));
            }
            let (logarithm, exponent) =
                (self.apply(Unary::Log, base), self.compile(exponent, shift)?);
            let product = self.multiply(exponent, logarithm);
            return Ok(self.apply(Unary::Exp, product));
        };
        let root = if index == 1 { base } else { self.apply(Unary::Root(index), base) };
        let power = self.power(root, numerator.unsigned_abs());
        Ok(if numerator < 0 { self.apply(Unary::Inverse, power) } else { power })
    }

    fn call(&mut self, function: Function, x: Slot) -> Slot {
        match function {
            Function::Sqrt => self.apply(Unary::Root(2), x),
            Function::Abs => self.apply(Unary::Abs, x),
            Function::Exp => self.apply(Unary::Exp, x),
            Function::Log => self.apply(Unary::Log, x),
            Function::Sin => self.apply(Unary::Sin, x),
            Function::Cos => {
                let sine = self.apply(Unary::Sin, x);
                self.apply(Unary::Cos(sine), x)
            }
            Function::Tan | Function::Cot | Function::Sec | Function::Csc => {
                let [sine, cosine] = [Function::Sin, Function::Cos].map(|part| self.call(part, x));
                match (function, self.integer(1)) {
                    (Function::Tan, _) => self.divide(sine, cosine),
                    (Function::Cot, _) => self.divide(cosine, sine),
                    (Function::Sec, one) => self.divide(one, cosine),
                    (_, one) => self.divide(one, sine),
                }
            }
            Function::Sinh | Function::Cosh => {
                let [zero, two] = [0, 2].map(|value| self.integer(value));
                let opposite = self.subtract(zero, x);
                let [a, b] = [x, opposite].map(|argument| self.apply(Unary::Exp, argument));
                let twice =
                    if function == Function::Sinh { self.subtract(a, b) } else { self.add(a, b) };
                self.divide(twice, two)
            }
            // In 1 − 2/(e^2x + 1) the argument occurs once, so enclosures are tight.
            Function::Tanh => {
                let [one, two] = [1, 2].map(|value| self.integer(value));
                let power = self.apply(Unary::Exp, x);
                let square = self.power(power, 2);
                let sum = self.add(square, one);
                let part = self.divide(two, sum);
                self.subtract(one, part)
            }
        }
    }

    /// The slot of `step`, which is appended unless it is found.
    pub fn push(&mut self, step: Operation) -> Slot {
        let operands = step.operands();
        let peers = match operands {
            Some([a, b]) => &mut self.users[a.max(b)],
            None => &mut self.leaves,
        };
        if let Some(&slot) = peers.iter().rev().take(RECENT).find(|&&slot| self.steps[slot] == step)
        {
            return slot;
        }
        peers.push(self.steps.len());
        self.dependencies.push(match (step, operands) {
            (Operation::Variable(index), _) => 1 << index,
            (_, Some([a, b])) => self.dependencies[a] | self.dependencies[b],
            _ => 0,
        });
        let known = &self.is_nonnegative;
        self.is_nonnegative.push(match step {
            Operation::Constant(index) => !self.constants[index].0.is_negative(),
            Operation::Pi | Operation::Apply(Unary::Abs | Unary::Exp, _) => true,
            Operation::Add(a, b) | Operation::Multiply(a, b) => known[a] && known[b],
            Operation::Apply(Unary::Power(n) | Unary::Root(n), a) => {
                n.is_multiple_of(2) || known[a]
            }
            Operation::Apply(Unary::Inverse, a) | Operation::Quotient(a, _) => known[a],
            _ => false,
        });
        self.users.push(Vec::new());
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn constant(&mut self, value: BigRational) -> Slot {
        let is_same =
            |known: &BigRational| (known.numer(), known.denom()) == (value.numer(), value.denom());
        let mut recent = (0..self.constants.len()).rev().take(RECENT);
        let index = recent.find(|&index| is_same(&self.constants[index].0)).unwrap_or_else(|| {
            let enclosure = AdaptiveInterval::from_rational(&value, 0);
            self.constants.push((value, enclosure));
            self.constants.len() - 1
        });
        self.push(Operation::Constant(index))
    }

    pub fn integer(&mut self, value: i64) -> Slot {
        self.constant(BigRational::from_integer(value.into()))
    }

    /// The value of a slot that holds a rational constant.
    pub fn as_constant(&self, slot: Slot) -> Option<&BigRational> {
        match self.steps[slot] {
            Operation::Constant(index) => Some(&self.constants[index].0),
            _ => None,
        }
    }

    pub fn is_zero(&self, slot: Slot) -> bool {
        self.as_constant(slot).is_some_and(Zero::is_zero)
    }

    pub fn add(&mut self, a: Slot, b: Slot) -> Slot {
        match (self.is_zero(a), self.is_zero(b)) {
            (true, _) => b,
            (_, true) => a,
            _ => self.push(Operation::Add(a, b)),
        }
    }

    pub fn subtract(&mut self, a: Slot, b: Slot) -> Slot {
        if self.is_zero(b) { a } else { self.push(Operation::Subtract(a, b)) }
    }

    pub fn multiply(&mut self, a: Slot, b: Slot) -> Slot {
        let is_one = |slot| self.as_constant(slot).is_some_and(One::is_one);
        if is_one(a) || self.is_zero(b) {
            b
        } else if is_one(b) || self.is_zero(a) {
            a
        } else if a == b {
            self.power(a, 2)
        } else {
            self.push(Operation::Multiply(a.min(b), a.max(b)))
        }
    }

    pub fn divide(&mut self, a: Slot, b: Slot) -> Slot {
        let inverse = match self.as_constant(b).filter(|value| value.is_positive()) {
            Some(value) => self.constant(value.recip()),
            None => self.apply(Unary::Inverse, b),
        };
        self.multiply(a, inverse)
    }

    pub fn power(&mut self, base: Slot, exponent: u32) -> Slot {
        match exponent {
            0 => self.integer(1),
            1 => base,
            _ => self.apply(Unary::Power(exponent), base),
        }
    }

    pub fn apply(&mut self, function: Unary, argument: Slot) -> Slot {
        self.push(Operation::Apply(function, argument))
    }
}
