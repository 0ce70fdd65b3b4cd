//! The function 1/Γ and its derivatives, at any precision. Unlike Γ, it is smooth everywhere.
//!
//! 1/Γ(x) = x(x + 1)⋯(x + n − 1)·exp(−ln Γ(x + n)), and Stirling's series gives the logarithm. For a
//! positive argument its remainder lies between zero and the first term left out (DLMF 5.11(ii)).
//! Binet's integral shows the same of every derivative.

use std::cell::RefCell;
use std::rc::Rc;

use super::{AdaptiveInterval, Ball};
use crate::budget;
use crate::error::Result;

/// Below this, Γ(1 − x)/π is over 10³⁰⁰.
const LEAST_ARGUMENT: f64 = -170.0;
/// On a wider interval, the product above bounds nothing useful.
const MAX_WIDTH: f64 = 2.0;

impl AdaptiveInterval {
    /// Encloses the derivative of 1/Γ of this order, and the next one.
    pub fn reciprocal_gamma(&self, order: usize) -> Result<[Self; 2]> {
        let range = self.interval();
        let [mut value, mut slope] = [Self::WHOLE; 2];
        if range.low() >= LEAST_ARGUMENT && (self.width() <= MAX_WIDTH || self.is_narrow()) {
            let all = derivatives(self, order + 1)?;
            (value, slope) = (all[order].clone(), all[order + 1].clone());
        } else if order == 0 && range.high() < LEAST_ARGUMENT + 1.0 {
            // The reflection formula.
            let sine = &(self * &Self::pi(self.precision())?).sin_cos()?[0];
            value = sine * &Self::between(1e300, f64::INFINITY);
        }
        if self.is_narrow() || range.low() < LEAST_ARGUMENT {
            return Ok([value, slope]);
        }
        let at_end = |which: usize| match self.end(which) {
            end if end.is_bounded() => Ok(derivatives(&end, order)?.remove(order)),
            _ => Result::Ok(Self::zero()),
        };
        // From −0.5 on, 1/Γ rises to 1.1292 at 1.4616, and then falls to zero.
        if order == 0 && range.low() >= -0.5 {
            let ends = at_end(0)?.hull(&at_end(1)?);
            if range.low() > 1.47 || range.high() < 1.46 || slope.sign().is_some() {
                return Ok([ends, slope]);
            }
            value = value.tightened(&ends.hull(&1.13.into()));
        }
        if slope.sign().is_some() {
            value = at_end(0)?.hull(&at_end(1)?);
        } else if slope.is_bounded() {
            let middle = self.middle();
            let change = &slope * &(self - &middle);
            value = value.tightened(&(&derivatives(&middle, order)?[order] + &change));
        }
        Ok([value, slope])
    }
}

/// Those of 1/Γ, of orders 0 to `order`, for an argument that is not below [`LEAST_ARGUMENT`].
fn derivatives(x: &AdaptiveInterval, order: usize) -> Result<Vec<AdaptiveInterval>> {
    // With an argument of bits/5, the term of index bits/7 is below 2^-bits.
    let shift = (f64::from(x.bits() / 5 + 1) - x.interval().low()).ceil().max(0.0) as u32;
    let cost = if x.precision() == 0 { 20 } else { 250 + Ball::cost(x.precision()) };
    budget::spend(3 * (shift + x.bits()) as usize * (order + 1) * cost)?;
    let logarithm = log_gamma(&x.plus(shift.into()), order)?;
    let mut values = vec![(-&logarithm[0]).exp()?];
    for n in 0..order {
        // Leibniz's rule, on E′ = −L′·E.
        let (mut sum, mut binomial) = (AdaptiveInterval::zero(), 1.0);
        for k in 0..=n {
            sum = &sum - &(&logarithm[k + 1] * &values[n - k]).times(binomial);
            binomial = binomial * (n - k) as f64 / (k + 1) as f64;
        }
        values.push(sum);
    }
    for factor in (0..shift).rev().map(|k| x.plus(k.into())) {
        for n in (1..=order).rev() {
            values[n] = &(&values[n] * &factor) + &values[n - 1].times(n as f64);
        }
        values[0] = &values[0] * &factor;
    }
    Ok(values)
}

/// The derivatives of ln Γ of orders 0 to `order`, for a large positive argument.
fn log_gamma(z: &AdaptiveInterval, order: usize) -> Result<Vec<AdaptiveInterval>> {
    let series = StirlingSeries::at(z.precision())?;
    let (inverse, logarithm) = (z.inverse(), z.ln()?);
    let (square, mut coefficients) = (inverse.pow(2), series.coefficients.clone());
    // The derivative of ln z whose order is one less.
    let mut previous = logarithm.clone();
    let mut values = Vec::new();
    for n in 0..=order {
        let leading = if n == 0 {
            &(&z.plus(-0.5) * &logarithm.plus(-1.0)) + &series.constant
        } else {
            let next =
                if n == 1 { inverse.clone() } else { (&previous * &inverse).times(1.0 - n as f64) };
            &std::mem::replace(&mut previous, next.clone()) - &next.times(0.5)
        };
        let terms = coefficients.iter().rev();
        let sum = terms.fold(AdaptiveInterval::zero(), |sum, term| &(&sum * &square) + term);
        values.push(&leading + &(&sum * &inverse.pow(n as u32 + 1)));
        for (k, coefficient) in coefficients.iter_mut().enumerate().filter(|_| n < order) {
            *coefficient = coefficient.times(-((2 * k + 1 + n) as f64));
        }
    }
    Ok(values)
}

/// ln Γ(z) = (z − ½)(ln z − 1) + constant + Σ coefficients[k]/z^(2k + 1).
struct StirlingSeries {
    precision: u32,
    constant: AdaptiveInterval,
    /// The last reaches to zero, and so holds the remainder.
    coefficients: Vec<AdaptiveInterval>,
}

impl StirlingSeries {
    fn at(precision: u32) -> Result<Rc<Self>> {
        thread_local!(static LAST: RefCell<Option<Rc<StirlingSeries>>> = const { RefCell::new(None) });
        if let Some(last) = LAST.with_borrow(Clone::clone).filter(|s| s.precision == precision) {
            return Ok(last);
        }
        let one = AdaptiveInterval::from(1.0).at(precision);
        let count = one.bits() as usize / 7 + 1;
        // The tangent numbers 1, 2, 16, 272, …, by Brent and Harvey's recurrence, in which nothing cancels.
        let mut numbers = vec![one.clone()];
        for k in 1..count {
            numbers.push(numbers[k - 1].times(k as f64));
        }
        for k in 1..count {
            budget::spend(3 * count * (250 + Ball::cost(precision)))?;
            for j in k..count {
                let distance = (j - k) as f64;
                numbers[j] = &numbers[j - 1].times(distance) + &numbers[j].times(distance + 2.0);
            }
        }
        let mut power = one;
        for (k, number) in numbers.iter_mut().enumerate() {
            power = power.times(4.0);
            let odd = (2 * k + 1) as f64 * if k % 2 == 0 { 1.0 } else { -1.0 };
            *number = &*number * &(&power * &power.plus(-1.0)).times(odd).inverse();
        }
        numbers[count - 1] = numbers[count - 1].hull(&AdaptiveInterval::zero());
        let constant = AdaptiveInterval::pi(precision)?.times(2.0).ln()?.plus(-1.0).times(0.5);
        let series = Rc::new(Self { precision, constant, coefficients: numbers });
        LAST.set(Some(series.clone()));
        Ok(series)
    }
}
