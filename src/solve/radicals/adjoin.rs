//! From expressions to polynomials in their radicals, each of which is adjoined to the tower.

use num_bigint::BigInt;
use num_traits::Signed;

use super::coprime::exact_root;
use super::signs::Signs;
use super::tower::{FIRST, Radical, Requirement, Tower};
use crate::budget;
use crate::error::{Error, Result};
use crate::input::{Atoms, Fraction};
use crate::parse::{Combinator, Expr, Function, MAX_ROOT_INDEX, Node};
use crate::poly::multi::MultiPoly;

/// The most distinct roots and absolute values in one tower.
const MAX_RADICALS: usize = 2000;
/// Each round finds integers under square roots that came to light in the last one.
const ROUNDS: usize = 4;
/// Clearing k square roots from a denominator takes up to 2^k terms.
const MOST_RATIONALISED: usize = 5;

/// Expands the parts of an expression that have no radicals.
struct Divisors(Vec<MultiPoly>);

impl Atoms for Divisors {
    fn atom(&mut self, _expr: &Expr) -> Result<Fraction> {
        Err(Error::internal("a rational expression holds a radical"))
    }

    fn divided_by(&mut self, divisor: &MultiPoly) {
        self.0.push(divisor.clone());
    }
}

impl Tower {
    /// The tower of algebraic `expressions` in x and y, and the value of each in it.
    ///
    /// A constant that is undefined, as `sqrt(-1)` is, gives an `invalid` error.
    pub fn new(expressions: &[&Expr]) -> Result<(Self, Vec<Fraction>)> {
        let mut tower = Self::default();
        expressions.iter().try_for_each(|expr| tower.survey(expr))?;
        let mut round = 1;
        loop {
            let values = expressions.iter().map(|expr| tower.value(expr)).collect::<Result<_>>()?;
            if tower.missing.is_empty() || round == ROUNDS {
                return Ok((tower, values));
            }
            let Self { mut base, missing, .. } = tower;
            missing.into_iter().try_for_each(|integer| base.insert(integer))?;
            (tower, round) = (Self { base, ..Self::default() }, round + 1);
        }
    }

    /// Puts the integers that stand alone under square roots in the base.
    fn survey(&mut self, expr: &Expr) -> Result<()> {
        if let Node::Call(Function::Sqrt, radicand) = &expr.node
            && let Some(value) = radicand.to_rational()?.filter(Signed::is_positive)
        {
            return self.base.insert(value.numer() * value.denom());
        }
        expr.operands().try_for_each(|operand| self.survey(operand))
    }

    fn tidy(&self, mut fraction: Fraction) -> Result<Fraction> {
        fraction.numerator = self.reduced(fraction.numerator)?;
        Ok(fraction)
    }

    fn value(&mut self, expr: &Expr) -> Result<Fraction> {
        let value = match &expr.node {
            _ if expr.first_irrational().is_none() => self.rational_value(expr),
            Node::Negative(operand) => self.value(operand).map(Fraction::negated),
            Node::Sum(terms) => self.combined(terms, 0, Fraction::plus),
            Node::Product(factors) => self.combined(factors, 1, Fraction::times),
            Node::Reciprocal(operand) => self.value(operand).and_then(|value| self.inverse(value)),
            Node::Call(Function::Sqrt, operand) => self.power(operand, (1, 2)),
            Node::Call(Function::Abs, operand) => {
                self.value(operand).and_then(|v| self.absolute(v))
            }
            Node::Compound(extreme @ (Combinator::Min | Combinator::Max), operands) => {
                self.extreme(operands, *extreme == Combinator::Min)
            }
            Node::Power(base, exponent) => match exponent.as_ratio() {
                Some(ratio @ (_, ..=MAX_ROOT_INDEX)) => self.power(base, ratio),
                _ => Err(not_algebraic()),
            },
            _ => Err(not_algebraic()),
        };
        value.map_err(|error| expr.blamed_for(error))
    }

    /// max(a, b) = (a + b + |a − b|)/2, and min(a, b) has the other sign.
    fn extreme(&mut self, operands: &[Expr], is_min: bool) -> Result<Fraction> {
        if let [only] = operands {
            return self.value(only);
        }
        let (low, high) = operands.split_at(operands.len() / 2);
        let (a, b) = (self.extreme(low, is_min)?, self.extreme(high, is_min)?);
        let gap = self.absolute(self.tidy(a.clone().plus(b.clone().negated())?)?)?;
        let twice = a.plus(b)?.plus(if is_min { gap.negated() } else { gap })?;
        self.tidy(Fraction { scale: twice.scale * 2, ..twice })
    }

    fn rational_value(&mut self, expr: &Expr) -> Result<Fraction> {
        let mut divisors = Divisors(Vec::new());
        let value = expr.expand(&mut divisors)?;
        divisors
            .0
            .into_iter()
            .try_for_each(|divisor| self.require(Requirement::NotZero(divisor)))?;
        Ok(value)
    }

    /// Combines halves, so that only values of like size meet.
    fn combined(
        &mut self,
        operands: &[Expr],
        neutral: i32,
        combine: fn(Fraction, Fraction) -> Result<Fraction>,
    ) -> Result<Fraction> {
        match operands {
            [] => Ok(MultiPoly::constant(neutral).into()),
            [only] => self.value(only),
            _ => {
                let (low, high) = operands.split_at(operands.len() / 2);
                let low = self.combined(low, neutral, combine)?;
                let high = self.combined(high, neutral, combine)?;
                self.tidy(combine(low, high)?)
            }
        }
    }

    fn power(&mut self, base: &Expr, (exponent, index): (i32, u32)) -> Result<Fraction> {
        let mut base = self.value(base)?;
        if index > 1 {
            base = self.root(base, index)?;
        }
        if exponent < 0 {
            base = self.inverse(base)?;
        }
        let mut power = Fraction::from(MultiPoly::constant(1));
        let exponent = exponent.unsigned_abs();
        for bit in (0..u32::BITS - exponent.leading_zeros()).rev() {
            power = self.tidy(power.clone().times(power)?)?;
            if exponent >> bit & 1 == 1 {
                power = self.tidy(power.times(base.clone())?)?;
            }
        }
        Ok(power)
    }

    /// Records what must hold, or checks it now if it is constant.
    fn require(&mut self, requirement: Requirement) -> Result<()> {
        let (Requirement::NotZero(element) | Requirement::NotNegative(element)) = &requirement;
        budget::spend(self.requirements.len() * 10)?;
        if self.varies(element) {
            self.requirements
                .extend((!self.requirements.contains(&requirement)).then_some(requirement));
            return Ok(());
        }
        match requirement {
            _ if Signs::of_constants(self).meets(&requirement)? => Ok(()),
            Requirement::NotZero(_) => Err(Error::invalid("division by zero")),
            Requirement::NotNegative(_) => {
                Err(Error::invalid("a negative number has no real root"))
            }
        }
    }

    fn inverse(&mut self, mut value: Fraction) -> Result<Fraction> {
        self.require(Requirement::NotZero(value.numerator.clone()))?;
        let mut multiplier = MultiPoly::constant(1);
        let variables = value.numerator.variables();
        let is_basic =
            |&variable: &usize| variable >= FIRST && self.radicals[variable - FIRST].is_basic;
        if variables.len() <= MOST_RATIONALISED && variables.iter().all(is_basic) {
            // By independence, no conjugate of a number that is not zero is zero.
            for variable in variables {
                let (odd, even) = value.numerator.clone().div_rem_power(variable, 1);
                let conjugate = even.plus(odd.times(&MultiPoly::variable(variable))?.negated());
                value.numerator = self.product(&value.numerator, &conjugate)?;
                multiplier = self.product(&multiplier, &conjugate)?;
            }
        }
        self.tidy(value.inverse()?.times(multiplier.into())?)
    }

    /// The n-th root of N/D is that of N·D^(n−1), over D or |D|.
    fn root(&mut self, value: Fraction, index: u32) -> Result<Fraction> {
        let Fraction { numerator, scale, divisors } = value;
        let mut radicand = numerator.scaled(&scale.pow(index - 1))?;
        let mut outside = Fraction { scale, ..MultiPoly::constant(1).into() };
        for (divisor, exponent) in divisors {
            let whole = exponent.div_ceil(index);
            radicand = self.product(&radicand, &divisor.pow(whole * index - exponent)?)?;
            let factor = Fraction::from(divisor).inverse()?.pow(whole)?;
            outside = outside.times(if index.is_multiple_of(2) {
                self.absolute(factor)?
            } else {
                factor
            })?;
        }
        if index.is_multiple_of(2) {
            self.require(Requirement::NotNegative(radicand.clone()))?;
        }
        let root = self.root_of_element(radicand, index)?;
        self.tidy(outside.times(root)?)
    }

    fn root_of_element(&mut self, radicand: MultiPoly, index: u32) -> Result<Fraction> {
        if radicand.is_zero() {
            return Ok(radicand.into());
        }
        if index == 2
            && let Some(denested) = self.denested(&radicand)?
        {
            return Ok(denested);
        }
        let content = radicand.content()?.abs();
        let factor = match exact_root(&content, index)? {
            Some(root) => MultiPoly::constant(root),
            None if index == 2 && !self.varies(&radicand) => self.root_of_integer(&content)?,
            None => return Ok(self.radical(index, radicand, None, false)?.into()),
        };
        let rest = radicand.divided_by(&content);
        let is_unit = rest.as_constant().is_some();
        let rest = if is_unit { rest } else { self.radical(index, rest, None, false)? };
        Ok(self.product(&factor, &rest)?.into())
    }

    fn root_of_integer(&mut self, value: &BigInt) -> Result<MultiPoly> {
        let Some((whole, members)) = self.base.square_root(value)? else {
            self.missing.push(value.clone());
            return self.radical(2, MultiPoly::constant(value.clone()), None, false);
        };
        members.into_iter().try_fold(MultiPoly::constant(whole), |root, member| {
            root.times(&self.radical(2, MultiPoly::constant(member), None, true)?)
        })
    }

    /// √(a + b), where a > 0 and b² are integers and a² − b² is a square d², is
    /// (√(2a + 2d) ± √(2a − 2d)) / 2, with the sign of b.
    fn denested(&mut self, radicand: &MultiPoly) -> Result<Option<Fraction>> {
        let [(unit, a), term] = radicand.terms() else { return Ok(None) };
        let b = MultiPoly::from_terms(vec![term.clone()]);
        if unit.degree() > 0 || !a.is_positive() || self.varies(&b) {
            return Ok(None);
        }
        let difference = self.product(&b, &b)?.as_constant().map(|square| a * a - square);
        let Some(difference) = difference.filter(Signed::is_positive) else { return Ok(None) };
        let Some(d) = exact_root(&difference, 2)? else { return Ok(None) };
        let sign = Signs::of_constants(self).sign(&b)?;
        let large = self.root_of_element(MultiPoly::constant((a + &d) * 2), 2)?.numerator;
        let small = self.root_of_element(MultiPoly::constant((a - &d) * 2), 2)?.numerator;
        Ok(Some(Fraction { scale: 2.into(), ..large.plus(small.scaled(&sign.into())?).into() }))
    }

    fn absolute(&mut self, value: Fraction) -> Result<Fraction> {
        let Fraction { numerator, scale, divisors } = value;
        let mut result = Fraction { scale, ..self.absolute_element(numerator)?.into() };
        for (divisor, exponent) in divisors {
            let is_square = exponent.is_multiple_of(2);
            let divisor = if is_square { divisor } else { self.absolute_element(divisor)? };
            result = result.times(Fraction::from(divisor).inverse()?.pow(exponent)?)?;
        }
        Ok(result)
    }

    fn absolute_element(&mut self, element: MultiPoly) -> Result<MultiPoly> {
        if !self.varies(&element) {
            let sign = Signs::of_constants(self).sign(&element)?;
            return element.scaled(&sign.into());
        }
        let content = element.content()?;
        let argument = element.divided_by(&content);
        let square = self.product(&argument, &argument)?;
        self.radical(2, square, Some(argument), false)?.scaled(&content.abs())
    }

    /// The variable for a radical, which is added unless it is there already.
    fn radical(
        &mut self,
        index: u32,
        power: MultiPoly,
        absolute: Option<MultiPoly>,
        is_basic: bool,
    ) -> Result<MultiPoly> {
        budget::spend(self.radicals.len() * 20)?;
        let varies = self.varies(absolute.as_ref().unwrap_or(&power));
        let radical = Radical { index, power, absolute, varies, is_basic };
        let known = self.radicals.iter().position(|known| *known == radical);
        if known.is_none() && self.radicals.len() == MAX_RADICALS {
            return Err(Error::limit(format!(
                "there are more roots than the limit of {MAX_RADICALS}"
            )));
        }
        self.radicals.extend(known.is_none().then_some(radical));
        Ok(MultiPoly::variable(FIRST + known.unwrap_or(self.radicals.len() - 1)))
    }
}

fn not_algebraic() -> Error {
    Error::unsupported("only arithmetic, roots and absolute values can be treated exactly")
}
