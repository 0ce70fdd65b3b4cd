//! Derivatives as further steps of a tape, and proofs of identities between steps.

use super::{Operation, Slot, Special, Tape, Unary};
use crate::error::{Error, ErrorCode, Result};
use crate::input::Fraction;
use crate::parse::Relation;
use crate::poly::multi::MultiPoly;

/// The most distinct variables and function calls in an identity.
const MAX_ATOMS: usize = 64;
/// The most terms that a polynomial may have room for, to be multiplied out.
const MAX_TERMS: f64 = 6000.0;

impl Tape {
    /// Appends the derivative of a step in one variable.
    pub fn derivative(&mut self, of: Slot, variable: usize) -> Slot {
        let zero = self.integer(0);
        let mut derivatives: Vec<Slot> = Vec::with_capacity(of + 1);
        for slot in 0..=of {
            self.is_guarding = self.is_guarded[slot];
            let derivative = match self.steps[slot] {
                _ if self.dependencies[slot] >> variable & 1 == 0 => zero,
                Operation::Constant(_) | Operation::Pi => zero,
                Operation::Variable(_) => self.integer(1),
                Operation::Add(a, b) => self.add(derivatives[a], derivatives[b]),
                Operation::Subtract(a, b) => self.subtract(derivatives[a], derivatives[b]),
                Operation::Multiply(a, b) => {
                    let terms =
                        (self.multiply(derivatives[a], b), self.multiply(a, derivatives[b]));
                    self.add(terms.0, terms.1)
                }
                Operation::Quotient(a, _) => derivatives[a],
                Operation::Max(a, b) => {
                    let lead = self.subtract(a, b);
                    let test = self.holds(Relation::Greater, lead);
                    self.push(Operation::Select([test, derivatives[a], derivatives[b]]))
                }
                Operation::Select([test, a, b]) => {
                    self.push(Operation::Select([test, derivatives[a], derivatives[b]]))
                }
                Operation::Apply(function, a) => {
                    let outer = self.unary_derivative(function, a, slot);
                    self.multiply(outer, derivatives[a])
                }
            };
            derivatives.push(derivative);
        }
        self.is_guarding = false;
        derivatives[of]
    }

    /// Appends the determinant of the outputs' derivatives in as many `variables`. It is expanded by
    /// minors, so that it has no divisions, and zero entries cost nothing.
    pub fn jacobian_minor(&mut self, variables: &[usize]) -> Result<Slot> {
        let zero = self.integer(0);
        // For each set of columns, their minor with as many of the first rows.
        let mut minors = vec![zero; 1 << variables.len()];
        minors[0] = self.integer(1);
        for (row, output) in self.outputs.clone().into_iter().enumerate() {
            for (column, &variable) in variables.iter().enumerate() {
                crate::budget::spend(100 * output + 10 * minors.len())?;
                if self.steps.len() > super::MAX_STEPS {
                    return Err(Error::limit("the determinant of the Jacobian is too long"));
                }
                let entry = self.derivative(output, variable);
                for set in 0..minors.len() {
                    if set.count_ones() as usize == row && set >> column & 1 == 0 {
                        let (term, sum) = (self.multiply(minors[set], entry), set | 1 << column);
                        minors[sum] = match (set >> column).count_ones() % 2 {
                            0 => self.add(minors[sum], term),
                            _ => self.subtract(minors[sum], term),
                        };
                    }
                }
            }
        }
        Ok(minors[minors.len() - 1])
    }

    /// The derivative of a function whose argument is `x` and whose value is `value`.
    fn unary_derivative(&mut self, function: Unary, x: Slot, value: Slot) -> Slot {
        let mut monomial = |coefficient: i64, base, exponent| {
            let factors = (self.integer(coefficient), self.power(base, exponent));
            self.multiply(factors.0, factors.1)
        };
        match function {
            Unary::Power(n) => monomial(n.into(), x, n - 1),
            Unary::Root(n) => {
                let divisor = monomial(n.into(), value, n - 1);
                self.apply(Unary::Inverse, divisor)
            }
            Unary::Inverse => monomial(-1, value, 2),
            Unary::Cos(sine) => monomial(-1, sine, 1),
            Unary::Sin => self.apply(Unary::Cos(value), x),
            Unary::Abs => self.divide(x, value),
            Unary::Exp => value,
            Unary::Log => self.apply(Unary::Inverse, x),
            Unary::Jump(_) => self.integer(0),
            Unary::Special(special) => self.special_derivative(special, x),
        }
    }

    fn special_derivative(&mut self, special: Special, x: Slot) -> Slot {
        if let Special::ReciprocalGamma(order) = special {
            return self.apply(Unary::Special(Special::ReciprocalGamma(order + 1)), x);
        }
        let ([zero, one, two], square) = ([0, 1, 2].map(|n| self.integer(n)), self.power(x, 2));
        let (above, radicand) = match special {
            Special::Asin => (one, self.subtract(one, square)),
            Special::Asinh => (one, self.add(one, square)),
            Special::Erf => {
                let exponent = self.subtract(zero, square);
                let power = self.apply(Unary::Exp, exponent);
                (self.multiply(two, power), self.push(Operation::Pi))
            }
            _ => {
                let sum = self.add(one, square);
                return self.apply(Unary::Inverse, sum);
            }
        };
        let root = self.apply(Unary::Root(2), radicand);
        self.divide(above, root)
    }

    /// A step with the same zeros, without an outer power or constant factor. The gradient of f²
    /// vanishes wherever f does, so every point of that curve would look singular.
    pub fn reduced(&self, mut slot: Slot) -> Slot {
        let is_unit = |slot: Slot| self.as_constant(slot).is_some() && !self.is_zero(slot);
        loop {
            slot = match self.steps[slot] {
                Operation::Apply(Unary::Power(_), base) => base,
                Operation::Multiply(a, b) | Operation::Multiply(b, a) if is_unit(a) => b,
                _ => return slot,
            };
        }
    }

    /// For two outputs in three variables: the index of the one that is a constant multiple of the
    /// other's derivative in the third variable. `None` proves nothing.
    pub fn silhouette_row(&self) -> Result<Option<usize>> {
        let &[first, second] = &self.outputs[..] else { return Ok(None) };
        let mut tape = self.clone();
        let derivatives = [second, first].map(|surface| tape.derivative(surface, 2));
        let search = || {
            let Some(forms) = tape.normal_forms()? else { return Ok(None) };
            for row in [1, 0] {
                let [a, b] = cross_multiplied(&forms[tape.outputs[row]], &forms[derivatives[row]])?;
                if let (Some((_, lead_a)), Some((_, lead_b))) = (a.leading_term(), b.leading_term())
                    && a.clone().scaled(lead_b)? == b.clone().scaled(lead_a)?
                {
                    return Ok(Some(row));
                }
            }
            Result::Ok(None)
        };
        // Forms that are too large, or that divide by zero, only leave the identity unproved.
        search().or_else(|error| match error.code() {
            ErrorCode::Limit | ErrorCode::Invalid => Ok(None),
            _ => Err(error),
        })
    }

    /// The outputs multiplied out, if they are polynomials in so many variables, of moderate size.
    pub fn polynomials(&self, dimension: usize) -> Result<Option<Vec<Fraction>>> {
        let mut degrees: Vec<f64> = Vec::new();
        for &step in &self.steps {
            degrees.push(match step {
                Operation::Constant(_) => 0.0,
                Operation::Variable(_) => 1.0,
                Operation::Add(a, b) | Operation::Subtract(a, b) => degrees[a].max(degrees[b]),
                Operation::Multiply(a, b) => degrees[a] + degrees[b],
                Operation::Apply(Unary::Power(n), a) => degrees[a] * f64::from(n),
                _ => return Ok(None),
            });
        }
        let degree = degrees.into_iter().fold(0.0, f64::max);
        if (1..=dimension).fold(1.0, |count, k| count * (degree / k as f64 + 1.0)) > MAX_TERMS {
            return Ok(None);
        }
        let forms = match self.normal_forms() {
            Err(error) if error.code() == ErrorCode::Limit => None,
            forms => forms?,
        };
        Ok(forms.map(|forms| self.outputs.iter().map(|&slot| forms[slot].clone()).collect()))
    }

    /// Every step as a rational function of three variables and of one unknown for each distinct
    /// function call. Steps with equal forms are equal functions.
    fn normal_forms(&self) -> Result<Option<Vec<Fraction>>> {
        let mut forms: Vec<Fraction> = Vec::with_capacity(self.steps.len());
        let mut calls: Vec<(Unary, Slot)> = Vec::new();
        let unknown = |index| Fraction::from(MultiPoly::variable(index));
        for &step in &self.steps {
            let form = |slot: Slot| forms[slot].clone();
            forms.push(match step {
                Operation::Constant(index) => {
                    let (numerator, scale) = self.constants[index].0.clone().into_raw();
                    Fraction { scale, ..MultiPoly::constant(numerator).into() }
                }
                Operation::Variable(index) => unknown(index),
                Operation::Pi => unknown(3),
                Operation::Add(a, b) => form(a).plus(form(b))?,
                Operation::Subtract(a, b) => {
                    form(a).plus(form(b).times(MultiPoly::constant(-1).into())?)?
                }
                Operation::Multiply(a, b) => form(a).times(form(b))?,
                Operation::Quotient(a, _) => form(a),
                Operation::Max(..) | Operation::Select(_) => return Ok(None),
                Operation::Apply(Unary::Power(n), a) => form(a).pow(n)?,
                Operation::Apply(Unary::Inverse, a) => form(a).inverse()?,
                Operation::Apply(..) if calls.len() > MAX_ATOMS => return Ok(None),
                Operation::Apply(function, a) => {
                    unknown(4 + call_index(&mut calls, function, a, &forms)?)
                }
            });
        }
        Ok(Some(forms))
    }
}

/// The index in `calls` of this function of an equal argument, which is added if there is none.
fn call_index(
    calls: &mut Vec<(Unary, Slot)>,
    function: Unary,
    argument: Slot,
    forms: &[Fraction],
) -> Result<usize> {
    let function = if let Unary::Cos(_) = function { Unary::Cos(0) } else { function };
    for (index, &(_, known)) in calls.iter().enumerate().filter(|(_, call)| call.0 == function) {
        let [a, b] = cross_multiplied(&forms[known], &forms[argument])?;
        if a == b {
            return Ok(index);
        }
    }
    calls.push((function, argument));
    Ok(calls.len() - 1)
}

fn cross_multiplied(a: &Fraction, b: &Fraction) -> Result<[MultiPoly; 2]> {
    Ok([a.numerator.times(&b.denominator()?)?, b.numerator.times(&a.denominator()?)?])
}
