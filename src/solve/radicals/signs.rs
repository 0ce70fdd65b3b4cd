//! Exact signs of the elements of a tower, at one point.

use std::cell::RefCell;

use num_bigint::BigInt;

use super::tower::{FIRST, Requirement, SPARE, Tower};
use crate::budget;
use crate::error::Result;
use crate::input::Fraction;
use crate::number::{Ball, Dyadic, Magnitude, precisions};
use crate::poly::multi::MultiPoly;
use crate::roots::{AlgebraicPoint, Real};

/// The working precision that settles nearly every sign that is not zero.
const FIRST_BITS: u32 = 64;
/// No derivative of a higher order is tried.
const HIGHEST_ORDER: usize = 12;

/// A tower at a point. Signs may be asked only where it [is defined](Self::is_defined).
pub struct Signs<'a> {
    tower: &'a Tower,
    /// `None` if only constants will be asked about.
    point: Option<&'a AlgebraicPoint>,
    /// A precision, and the variables that have been enclosed with it.
    balls: RefCell<(u32, Vec<Option<Ball>>)>,
}

/// The first derivatives of an analytic element that are not zero at a point.
pub struct Jet {
    /// Their order; 0 if the element itself is not zero.
    pub order: usize,
    /// Whether the derivative of that order in y alone is zero.
    pub has_vertical_tangent: bool,
    /// For order 2, whether the two tangents are distinct.
    pub is_ordinary_double: bool,
}

impl<'a> Signs<'a> {
    /// Computes nothing yet.
    pub fn at(tower: &'a Tower, point: &'a AlgebraicPoint) -> Self {
        Self { point: Some(point), ..Self::of_constants(tower) }
    }

    pub(super) fn of_constants(tower: &'a Tower) -> Self {
        Self { tower, point: None, balls: RefCell::default() }
    }

    /// Whether no divisor is zero here, and no even root is taken of a negative number.
    pub fn is_defined(&self) -> Result<bool> {
        for requirement in &self.tower.requirements {
            if !self.meets(requirement)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    pub(super) fn meets(&self, requirement: &Requirement) -> Result<bool> {
        Ok(match requirement {
            Requirement::NotZero(divisor) => !self.is_zero(divisor)?,
            Requirement::NotNegative(radicand) => self.sign(radicand)? >= 0,
        })
    }

    /// The [`Case`](super::Case) that holds here, whether or not the tower is defined.
    pub fn case(&self) -> Result<Vec<(usize, i8)>> {
        let signed = |v: usize| Ok((v, self.sign(self.tower.radicals[v - FIRST].argument())?));
        self.tower.plain_absolutes().map(signed).collect()
    }

    /// The sign of a value from [`Tower::new`].
    pub fn sign_of(&self, value: &Fraction) -> Result<i8> {
        let mut odd = value.divisors.iter().filter(|(_, exponent)| exponent % 2 == 1);
        odd.try_fold(self.sign(&value.numerator)?, |sign, (divisor, _)| {
            Ok(sign * self.sign(divisor)?)
        })
    }

    pub(super) fn sign(&self, element: &MultiPoly) -> Result<i8> {
        if self.is_zero(element)? {
            return Ok(0);
        }
        precisions(FIRST_BITS, |bits| Ok(self.enclose(element, bits)?.sign()))
    }

    /// Whether `element` vanishes here.
    pub fn is_zero(&self, element: &MultiPoly) -> Result<bool> {
        let variables = element.variables();
        let is_basic =
            |&variable: &usize| variable >= FIRST && self.tower.radicals[variable - FIRST].is_basic;
        if variables.iter().all(is_basic) {
            return Ok(element.is_zero());
        }
        let last = variables[variables.len() - 1];
        if let Some(point) = self.point.filter(|_| last < FIRST) {
            return point.is_zero_of(&element.to_bi_poly());
        }
        // Algebra doubles in cost with each radical, so enclosures may too.
        for doublings in 0..variables.len().min(8) {
            if let Some(sign) = self.enclose(element, FIRST_BITS << doublings)?.sign() {
                return Ok(sign == 0);
            }
        }
        self.is_zero_among_conjugates(element, last)
    }

    /// The conjugates of `element` over the radical `variable` are, up to sign, the roots of a
    /// polynomial with simpler coefficients. Those that are not zero obey Cauchy's lower bound.
    fn is_zero_among_conjugates(&self, element: &MultiPoly, variable: usize) -> Result<bool> {
        if let Some(argument) = &self.tower.radicals[variable - FIRST].absolute {
            return self.is_zero(&self.tower.without_absolute(
                element.clone(),
                variable,
                self.sign(argument)?,
            )?);
        }
        let mut rest =
            self.tower.norm_over(&element.clone().plus(MultiPoly::variable(SPARE)), variable)?;
        let mut coefficients = Vec::new();
        let mut zero_conjugates = 0;
        while !rest.is_zero() {
            let coefficient;
            (rest, coefficient) = rest.div_rem_power(SPARE, 1);
            if coefficients.is_empty() && self.is_zero(&coefficient)? {
                zero_conjugates += 1;
            } else {
                coefficients.push(coefficient);
            }
        }
        if zero_conjugates == 0 || coefficients.len() == 1 {
            return Ok(zero_conjugates > 0);
        }
        precisions(FIRST_BITS, |bits| {
            let value = self.enclose(element, bits)?;
            let mut total = Magnitude::ZERO;
            for coefficient in &coefficients {
                total = total + self.enclose(coefficient, bits)?.abs_upper();
            }
            let is_below_bound =
                value.abs_upper() * total < self.enclose(&coefficients[0], bits)?.abs_lower();
            Ok((is_below_bound || value.excludes_zero()).then_some(is_below_bound))
        })
    }

    /// Whether no radical of `element` vanishes here. If one does, `element` may not be analytic.
    pub fn is_analytic(&self, element: &MultiPoly) -> Result<bool> {
        for variable in self.tower.varying_radicals(element) {
            if self.is_zero(self.tower.radicals[variable - FIRST].argument())? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// The jet of an `element` that [is analytic](Self::is_analytic) here. `None` if it is too flat.
    pub fn jet(&self, element: &MultiPoly) -> Result<Option<Jet>> {
        if !self.is_zero(element)? {
            return Ok(Some(Jet {
                order: 0,
                has_vertical_tangent: false,
                is_ordinary_double: false,
            }));
        }
        let radicals = self.tower.varying_radicals(element);
        // While all lower derivatives vanish, the factor in `derivative` only scales these.
        let mut derivatives = vec![element.clone()];
        for order in 1..=HIGHEST_ORDER {
            let in_y = self.tower.derivative(&derivatives[order - 1], 1, &radicals)?;
            for derivative in &mut derivatives {
                *derivative = self.tower.derivative(derivative, 0, &radicals)?;
            }
            derivatives.push(in_y);
            let zeros: Vec<_> =
                derivatives.iter().map(|d| self.is_zero(d)).collect::<Result<_>>()?;
            if zeros.contains(&false) {
                let is_ordinary_double = match &derivatives[..] {
                    [xx, xy, yy] => !self.is_zero(
                        &self.tower.reduced(xx.times(yy)?.plus(xy.times(xy)?.negated()))?,
                    )?,
                    _ => false,
                };
                return Ok(Some(Jet {
                    order,
                    has_vertical_tangent: zeros[order],
                    is_ordinary_double,
                }));
            }
        }
        Ok(None)
    }

    fn enclose(&self, element: &MultiPoly, bits: u32) -> Result<Ball> {
        let mut sum = Ball::zero();
        for (monomial, coefficient) in element.terms() {
            let mut term = Ball::from_integer(coefficient, bits);
            for (variable, &exponent) in
                monomial.exponents().iter().enumerate().filter(|(_, e)| **e > 0)
            {
                budget::spend(4 * Ball::cost(bits))?;
                term = &term * &self.variable(variable, bits)?.pow(exponent.into());
            }
            sum = &sum + &term;
        }
        Ok(sum)
    }

    fn variable(&self, variable: usize, bits: u32) -> Result<Ball> {
        {
            let mut balls = self.balls.borrow_mut();
            if balls.0 != bits {
                *balls = (bits, vec![None; FIRST + self.tower.radicals.len()]);
            }
            if let Some(known) = &balls.1[variable] {
                return Ok(known.clone());
            }
        }
        let ball = match (variable, self.point) {
            (0, Some(point)) => point.x().ball(bits)?,
            (1, Some(point)) => point.y().ball(bits)?,
            _ => {
                let radical = &self.tower.radicals[variable - FIRST];
                let argument = self.enclose(radical.argument(), bits)?;
                if radical.absolute.is_some() {
                    absolute(&argument)
                } else {
                    root(&argument, radical.index)?
                }
            }
        };
        Ok(self.balls.borrow_mut().1[variable].insert(ball).clone())
    }
}

/// Encloses the absolute values of the members.
pub(super) fn absolute(ball: &Ball) -> Ball {
    if ball.middle().sign() < 0 { -ball } else { ball.clone() }
}

/// Encloses the real n-th roots of the members that have one.
pub(super) fn root(ball: &Ball, n: u32) -> Result<Ball> {
    let bits = ball.precision();
    budget::spend(Ball::cost(bits * (n - 1)).saturating_mul(8))?;
    if n == 2 || ball.is_zero() {
        return Ok(ball.sqrt());
    }
    let unit = ball.abs_upper().log2().div_euclid(n.into()) - i64::from(bits);
    // Truncating the radicand and then the root errs by less than one unit each.
    let bound = |value: Dyadic, slack: i32| {
        let scaled: BigInt = value.scaled(-unit * i64::from(n)).floor(0).to_rational().to_integer();
        let root = BigInt::from_biguint(scaled.sign(), scaled.magnitude().nth_root(n));
        Dyadic::from(&(root + slack)).scaled(unit)
    };
    Ok(Ball::spanning(&bound(ball.low(), -2), &bound(ball.high(), 2), bits))
}
