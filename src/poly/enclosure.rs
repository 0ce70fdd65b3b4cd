//! Polynomials whose coefficients are balls.

use std::cell::OnceCell;

use crate::budget;
use crate::error::Result;
use crate::number::{Ball, ComplexBall, Dyadic, Magnitude, Recurrence, power_of_two};

/// Below this degree, steps in balls cost less than preparing a faster way.
const LEAST_RECURRENCE: usize = 10;

/// Encloses a real polynomial, coefficient by coefficient. The leading ball may hold zero.
#[derive(Clone, Debug)]
pub struct BallPoly {
    coefficients: Vec<Ball>,
    floats: OnceCell<Vec<Float>>,
    recurrence: OnceCell<Recurrence>,
}

/// A coefficient within (error + 2^-51·|value|) · 2^exponent of value · 2^exponent.
#[derive(Clone, Copy, Debug)]
struct Float {
    value: f64,
    error: f64,
    exponent: i64,
}

impl Float {
    fn of(ball: &Ball) -> Self {
        let (mantissa, own) = ball.middle().to_parts();
        let radius = ball.radius();
        let exponent = own.max(radius.log2());
        let error = radius.mantissa() * power_of_two(radius.log2() - exponent);
        Self { value: mantissa * power_of_two(own - exponent), error, exponent }
    }
}

impl BallPoly {
    /// From coefficients, constant term first.
    pub fn new(coefficients: Vec<Ball>) -> Self {
        Self { coefficients, floats: OnceCell::new(), recurrence: OnceCell::new() }
    }

    /// The coefficients, constant term first.
    pub fn coefficients(&self) -> &[Ball] {
        &self.coefficients
    }

    /// One less than the number of coefficients.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    /// The derivative.
    pub fn derivative(&self) -> Self {
        let terms = self.coefficients.iter().zip(0..).skip(1);
        Self::new(terms.map(|(c, power)| c * &Ball::integer(power)).collect())
    }

    /// Encloses the values on a ball.
    pub fn evaluate(&self, point: &Ball) -> Result<Ball> {
        let cost = Ball::cost(point.precision());
        self.coefficients.iter().rev().try_fold(Ball::zero(), |value, c| {
            budget::spend(cost)?;
            Ok(c.plus_product(&value, point))
        })
    }

    /// Encloses the value at a point. This is the faster way if there will be many.
    pub fn evaluate_at(&self, point: &Dyadic, bits: u32) -> Result<Ball> {
        if self.degree() < LEAST_RECURRENCE {
            return self.evaluate(&Ball::exact(point.clone(), bits));
        }
        let ([value, _], error) =
            self.recurrence().run(std::slice::from_ref(point), point.abs_upper(), bits)?;
        Ok(Ball::exact(value, bits).widened(error))
    }

    /// Encloses the values on a disc, by Goertzel's algorithm: division by the real quadratic that
    /// vanishes at the centre takes half the products of Horner's rule.
    pub fn evaluate_complex(&self, point: &ComplexBall) -> Result<ComplexBall> {
        let balls = point.parts();
        let bits =
            balls.iter().chain(&self.coefficients).fold(32, |bits, c| bits.max(c.precision()));
        let ([re, im], reach) = (point.middle(), point.abs_upper());
        let multipliers = [re.scaled(1), -&(&(&re * &re) + &(&im * &im))];
        let ([newer, older], error) = self.recurrence().run(&multipliers, reach, bits)?;
        // Majorants of the polynomial and of its derivative.
        let [mut size, mut slope] = [Magnitude::ZERO; 2];
        if !point.radius().is_zero() {
            for c in self.coefficients.iter().rev() {
                (slope, size) = (slope * reach + size, size * reach + c.abs_upper());
            }
        }
        // The value at the centre z is b₀ − b₁·z̄.
        let [newer, older, re, im] = [newer, older, re, im].map(|value| Ball::exact(value, bits));
        let value = ComplexBall::new(&newer.minus_product(&older, &re), &(&older * &im));
        Ok(value.widened(error + slope * point.radius()))
    }

    fn recurrence(&self) -> &Recurrence {
        self.recurrence.get_or_init(|| Recurrence::new(&self.coefficients))
    }

    /// What seems to be a root between two points, by Newton's method in doubles.
    pub fn guess_root(&self, ends: [f64; 2]) -> Option<f64> {
        let floats = self.floats.get_or_init(|| self.coefficients.iter().map(Float::of).collect());
        let top = floats.iter().map(|c| c.exponent).max()?;
        let plain = Vec::from_iter(floats.iter().map(|c| c.value * power_of_two(c.exponent - top)));
        super::root_between(&plain, ends, f64::NAN).filter(|guess| guess.is_normal())
    }

    /// Encloses the value at a point with doubles: ten times faster than balls, at any exponent.
    pub fn evaluate_roughly(&self, point: &Dyadic) -> Ball {
        if point.is_zero() {
            return self.coefficients.first().cloned().unwrap_or_else(Ball::zero);
        }
        let floats = self.floats.get_or_init(|| self.coefficients.iter().map(Float::of).collect());
        // Each term meets the errors of its coefficient and of the point's powers (2^-51 each), and
        // two roundings a step. Underflow is far below that, since `bound` never shrinks.
        let relative = (3 * floats.len() + 4) as f64 * f64::EPSILON;
        let (x, x_exponent) = point.to_parts();
        let (mut value, mut bound, mut exponent) = (0.0, 0.0, Magnitude::ZERO.log2());
        for c in floats.iter().rev() {
            exponent += x_exponent;
            let top = c.exponent.max(exponent + if bound > 1e30 { 64 } else { 0 });
            let (old, new) = (x * power_of_two(exponent - top), power_of_two(c.exponent - top));
            value = value * old + c.value * new;
            bound = bound * old.abs() + (c.value.abs() * relative + c.error) * new;
            exponent = top;
        }
        if bound == 0.0 {
            return Ball::zero();
        }
        let radius = Magnitude::new(bound * (1.0 + 4.0 * relative), exponent);
        Ball::exact(Dyadic::from_f64(value).scaled(exponent), 0).widened(radius)
    }

    /// The quotient and the remainder, or `None` if the divisor's leading ball may hold zero.
    pub fn div_rem(&self, divisor: &Self) -> Result<Option<(Self, Self)>> {
        let Some((leading, lower)) = divisor.coefficients.split_last() else { return Ok(None) };
        let Some(inverse) = leading.inverse() else { return Ok(None) };
        let mut rest = self.coefficients.clone();
        for top in (lower.len()..rest.len()).rev() {
            let factor = &rest[top] * &inverse;
            budget::spend(Ball::cost(factor.precision()).saturating_mul(lower.len() + 1))?;
            if !factor.is_zero() {
                for (c, other) in rest[top - lower.len()..].iter_mut().zip(lower) {
                    *c = c.minus_product(&factor, other);
                }
            }
            rest[top] = factor;
        }
        let quotient = rest.split_off(lower.len().min(rest.len()));
        Ok(Some((Self::new(quotient), Self::new(rest))))
    }

    /// The coefficients of p(centre + step·t), to be computed one at a time.
    pub fn taylor_shift<'a>(&self, centre: &'a Ball, step: &'a Ball) -> TaylorShift<'a> {
        let coefficients = self.coefficients.clone();
        TaylorShift { coefficients, done: 0, centre, step, power: Ball::integer(1) }
    }

    /// Drops the terms above `degree`, which must be known to vanish.
    pub fn truncated(mut self, degree: usize) -> Self {
        self.coefficients.truncate(degree + 1);
        Self::new(self.coefficients)
    }
}

/// A Taylor shift by repeated synthetic division, which may stop once the terms are negligible.
#[derive(Debug)]
pub struct TaylorShift<'a> {
    /// Those from `done` on are the quotient of p by (x − centre)^done.
    coefficients: Vec<Ball>,
    done: usize,
    centre: &'a Ball,
    step: &'a Ball,
    /// step^done.
    power: Ball,
}

impl TaylorShift<'_> {
    /// The next coefficient, from the constant term up; `None` after the last.
    pub fn next_term(&mut self) -> Result<Option<Ball>> {
        let rest = &mut self.coefficients[self.done..];
        // Dividing by (x − centre) leaves the next Taylor coefficient, and the quotient above it.
        for i in (1..rest.len()).rev() {
            budget::spend(Ball::cost(self.centre.precision()))?;
            rest[i - 1] = rest[i - 1].plus_product(&rest[i], self.centre);
        }
        let Some(remainder) = rest.first() else { return Ok(None) };
        let term = remainder * &self.power;
        (self.done, self.power) = (self.done + 1, &self.power * self.step);
        Ok(Some(term))
    }

    /// Bounds the sum of the absolute values of the coefficients that are still to come.
    pub fn tail(&self) -> Magnitude {
        let reach = self.centre.abs_upper() + self.step.abs_upper();
        let quotient = self.coefficients[self.done..].iter().rev();
        quotient.fold(Magnitude::ZERO, |sum, c| sum * reach + c.abs_upper())
            * self.power.abs_upper()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::{holds, random_dyadic, seeded};

    #[test]
    fn a_taylor_shift_cut_anywhere_holds_the_value_within_its_tail() {
        seeded(200, |rng| {
            let exact: Vec<_> = (0..rng.u32(1..12)).map(|_| random_dyadic(rng)).collect();
            let [centre, step] = [(); 2].map(|()| random_dyadic(rng));
            let end = &centre + &step;
            let truth = exact.iter().rev().fold(Dyadic::zero(), |value, c| &(&value * &end) + c);
            let balls = BallPoly::new(exact.into_iter().map(|c| Ball::exact(c, 64)).collect());
            let [centre, step] = [centre, step].map(|value| Ball::exact(value, 64));
            let (mut shift, mut sum) = (balls.taylor_shift(&centre, &step), Ball::zero());
            while let Some(term) = shift.next_term().unwrap() {
                sum = &sum + &term;
                assert!(holds(&sum.clone().widened(shift.tail()), &truth));
            }
            assert!(shift.tail().is_zero() && holds(&sum, &truth));
        });
    }

    #[test]
    fn all_evaluations_hold_the_exact_value() {
        seeded(1000, |rng| {
            let spread = [1, 3000][rng.usize(..2)];
            let exact: Vec<_> = (0..rng.u32(1..40))
                .map(|_| random_dyadic(rng).scaled(rng.i64(-spread..spread)))
                .collect();
            let point = random_dyadic(rng);
            let truth = exact.iter().rev().fold(Dyadic::zero(), |value, c| &(&value * &point) + c);
            let balls = BallPoly::new(
                exact.into_iter().map(|c| Ball::exact(c, 20).with_precision(20)).collect(),
            );
            assert!(holds(&balls.evaluate_roughly(&point), &truth));
            assert!(holds(&balls.evaluate_at(&point, 64).unwrap(), &truth));
            assert!(holds(&balls.evaluate(&Ball::exact(point, 64)).unwrap(), &truth));
        });
    }

    #[test]
    fn a_complex_value_holds_that_of_exact_horner_steps() {
        seeded(600, |rng| {
            // Roundings, the radii of the coefficients and that of the point take turns to dominate.
            let source = rng.usize(..3);
            let offset = |value: &Dyadic, own| {
                if source == own { value.scaled(-20) } else { Dyadic::zero() }
            };
            let [x, y] = [(); 2].map(|()| random_dyadic(rng));
            let shift = offset(&x, 1);
            let disc = ComplexBall::exact([&x + &shift, y.clone()], 32).widened(shift.abs_upper());
            let (mut balls, mut truth) = (Vec::new(), [Dyadic::zero(), Dyadic::zero()]);
            for _ in 0..rng.usize(1..12) {
                let (c, [re, im]) = (random_dyadic(rng), &truth);
                let shift = offset(&c, 2);
                balls.insert(0, Ball::exact(&c + &shift, 32).widened(shift.abs_upper()));
                truth = [&(&(re * &x) - &(im * &y)) + &c, &(re * &y) + &(im * &x)];
            }
            let [re, im] = BallPoly::new(balls).evaluate_complex(&disc).unwrap().parts();
            assert!(holds(&re, &truth[0]) && holds(&im, &truth[1]));
        });
    }
}
