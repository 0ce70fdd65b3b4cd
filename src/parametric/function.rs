//! Rational functions of one variable, as maps of the projective line.

use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::ExactParameter;
use crate::error::{Error, Result};
use crate::number::{ComplexBall, gcd, sign_of};
use crate::poly::IntPoly;
use crate::poly::multi::MultiPoly;
use crate::roots::RationalValue;

/// A quotient in lowest terms, whose denominator has a positive leading coefficient.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct RationalFunction {
    /// The numerator and the denominator.
    parts: Rc<[IntPoly; 2]>,
}

impl RationalFunction {
    /// Cancels common factors. Fails if the denominator is zero.
    pub fn new(numerator: &IntPoly, denominator: &IntPoly) -> Result<Self> {
        if denominator.is_zero() {
            return Err(Error::invalid("a denominator is zero"));
        }
        let parts = numerator.cofactors(denominator)?;
        Self::from_coprime(&parts.first, &parts.second)
    }

    /// As [`new`](Self::new), for polynomials with no common root.
    pub fn from_coprime(numerator: &IntPoly, denominator: &IntPoly) -> Result<Self> {
        let common =
            gcd(&numerator.content()?, &denominator.content()?) * sign_of(&denominator.leading());
        Ok(Self {
            parts: Rc::new([
                numerator.div_coefficient(common.clone())?,
                denominator.div_coefficient(common)?,
            ]),
        })
    }

    /// The Möbius map (a·t + b) / (c·t + d).
    pub fn mobius([a, b, c, d]: [BigInt; 4]) -> Result<Self> {
        Self::new(&IntPoly::new(vec![b, a]), &IntPoly::new(vec![d, c]))
    }

    /// The numerator.
    pub fn numerator(&self) -> &IntPoly {
        &self.parts[0]
    }

    /// The denominator.
    pub fn denominator(&self) -> &IntPoly {
        &self.parts[1]
    }

    /// How many complex parameters reach a general value; 0 for a constant.
    pub fn degree(&self) -> usize {
        self.numerator().degree().max(self.denominator().degree())
    }

    /// The derivative times the square of the denominator: p′q − pq′. As a form of degree
    /// 2·degree − 2, its roots are the stationary parameters and the multiple poles.
    pub fn slope(&self) -> IntPoly {
        let (p, q) = (self.numerator(), self.denominator());
        &(&p.derivative() * q) - &(p * &q.derivative())
    }

    /// The real parameters at which the derivative is zero, and the multiple poles, in order. None
    /// for a constant.
    pub fn stationary_parameters(&self) -> Result<Vec<ExactParameter>> {
        ExactParameter::roots(&self.slope(), 2 * self.degree().saturating_sub(1))
    }

    /// self(inner), for an `inner` that is not constant.
    pub fn compose(&self, inner: &Self) -> Result<Self> {
        let lift = |part: &IntPoly| {
            part.compose_fraction(inner.numerator(), inner.denominator(), self.degree())
        };
        Self::from_coprime(&lift(self.numerator())?, &lift(self.denominator())?)
    }

    /// self(1/t).
    pub fn inverted(&self) -> Self {
        let [numerator, denominator] =
            [self.numerator(), self.denominator()].map(|part| part.reversed(self.degree()));
        let sign = sign_of(&denominator.leading()).into();
        Self { parts: Rc::new([numerator.scaled(&sign), denominator.scaled(&sign)]) }
    }

    /// Whether the value at `parameter` is infinite.
    pub fn has_pole_at(&self, parameter: &ExactParameter) -> Result<bool> {
        parameter.is_root_of(self.denominator(), self.degree())
    }

    /// The value at a rational; `None` at a pole.
    pub fn at(&self, t: &BigRational) -> Result<Option<BigRational>> {
        let value = |part: &IntPoly| part.evaluate_fraction(t.numer(), t.denom(), self.degree());
        Ok(quotient(value(self.numerator())?, value(self.denominator())?))
    }

    /// The limit at infinity; `None` at a pole.
    pub fn at_infinity(&self) -> Option<BigRational> {
        let degree = self.degree();
        quotient(self.numerator().coefficient(degree), self.denominator().coefficient(degree))
    }

    /// Encloses the values on a disc, working with `bits` bits. `None` if it may hold a pole.
    pub fn enclose_complex(&self, t: &ComplexBall, bits: u32) -> Result<Option<ComplexBall>> {
        let above = self.numerator().to_balls(bits).evaluate_complex(t)?;
        let below = self.denominator().to_balls(bits).evaluate_complex(t)?;
        Ok(below.inverse().map(|inverse| &above * &inverse))
    }

    /// The exact value at `parameter`. Unless that is rational, this costs a resultant.
    pub fn image(&self, parameter: &ExactParameter) -> Result<ExactParameter> {
        let rational = match parameter {
            ExactParameter::Infinity => self.at_infinity(),
            ExactParameter::Finite(t) => match t.known_rational() {
                Some(t) => self.at(t)?,
                None if self.has_pole_at(parameter)? => None,
                None => {
                    return t
                        .image(self.numerator(), self.denominator())
                        .map(ExactParameter::Finite);
                }
            },
        };
        Ok(rational.map_or(ExactParameter::Infinity, ExactParameter::from))
    }

    /// The value at a parameter that is no pole, to be enclosed on demand.
    pub fn value_at(&self, parameter: &ExactParameter) -> RationalValue {
        match parameter {
            ExactParameter::Finite(t) => RationalValue::new(self.parts.clone(), t.clone()),
            ExactParameter::Infinity => self.inverted().value_at(&BigRational::zero().into()),
        }
    }

    /// The exact order of the value at a parameter that is no pole, and a rational.
    pub fn compare_at(&self, parameter: &ExactParameter, value: &BigRational) -> Result<Ordering> {
        match parameter {
            ExactParameter::Finite(t) => {
                Ok((t.sign_of(&self.level(value))? * t.sign_of(self.denominator())?).cmp(&0))
            }
            ExactParameter::Infinity => {
                self.inverted().compare_at(&BigRational::zero().into(), value)
            }
        }
    }

    /// The real parameters at which a function that is not constant takes `value`, in order.
    pub fn solve(&self, value: &BigRational) -> Result<Vec<ExactParameter>> {
        ExactParameter::roots(&self.level(value), self.degree())
    }

    /// self + weight·other.
    pub fn plus_multiple(&self, weight: &BigRational, other: &Self) -> Result<Self> {
        let (own, added) = (self.denominator().scaled(weight.denom()), other.denominator());
        let numerator = &(self.numerator() * added).scaled(weight.denom())
            + &(other.numerator() * self.denominator()).scaled(weight.numer());
        Self::new(&numerator, &(&own * added))
    }

    /// Text that the parser reads back, in t.
    pub fn to_text(&self) -> String {
        let [above, below] =
            [self.numerator(), self.denominator()].map(|p| MultiPoly::from(p).to_text(&["t"]));
        let grouped = |text: String, breaks: &[char]| {
            if text[1..].contains(breaks) { format!("({text})") } else { text }
        };
        if below == "1" {
            return above;
        }
        format!("{}/{}", grouped(above, &['+', '-']), grouped(below, &['+', '-', '*']))
    }

    /// The polynomial whose roots, as a form of this function's degree, are where it takes `value`.
    pub fn level(&self, value: &BigRational) -> IntPoly {
        &self.numerator().scaled(value.denom()) - &self.denominator().scaled(value.numer())
    }
}

fn quotient(numerator: BigInt, denominator: BigInt) -> Option<BigRational> {
    (!denominator.is_zero()).then(|| {
        let common = gcd(&numerator, &denominator) * sign_of(&denominator);
        BigRational::new_raw(numerator / &common, denominator / common)
    })
}
