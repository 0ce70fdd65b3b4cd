//! Inverse circular and hyperbolic functions, the error function and the floor, at any precision.
//!
//! Each is increasing, so it is enclosed at the two ends of its argument. Series are summed in
//! interval arithmetic, with their remainders.

use std::f64::consts::PI;

use super::{AdaptiveInterval, Ball, Interval, Magnitude};
use crate::budget;
use crate::error::Result;

impl AdaptiveInterval {
    /// Encloses π.
    pub fn pi(precision: u32) -> Result<Self> {
        Ok(match precision {
            0 => Self::between(PI, PI.next_up()),
            _ => Self::from(Ball::pi(precision.max(64))?).at(precision),
        })
    }

    /// The interval between two doubles.
    pub fn between(low: f64, high: f64) -> Self {
        Self::Double(Interval::new(low, high))
    }

    /// The bits that a result should have.
    pub(super) fn bits(&self) -> u32 {
        self.precision().max(53)
    }

    /// A double, at the precision of `self`.
    pub(super) fn number(&self, value: f64) -> Self {
        Self::from(value).at(self.precision())
    }

    /// The sum with a finite double.
    pub fn plus(&self, term: f64) -> Self {
        self + &Self::from(term)
    }

    /// Whether a formula in which this occurs several times loses little by that.
    pub(super) fn is_narrow(&self) -> bool {
        self.width() < 1e-14 * self.abs_upper().max(1.0)
    }

    /// The image under an odd increasing function, from a rule for narrow arguments and a `bound`
    /// on its values.
    fn increasing(&self, rule: fn(&Self) -> Result<Self>, bound: f64) -> Result<Self> {
        let cost = if self.precision() == 0 { 20 } else { 4 * Ball::cost(self.precision()) };
        budget::spend(self.bits() as usize * cost)?;
        if self.is_narrow() {
            return rule(self);
        }
        let at_end = |which: usize| match self.end(which) {
            end if end.is_bounded() => rule(&end),
            _ if which == 0 => Ok(Self::between(-bound, -bound.min(f64::MAX))),
            _ => Ok(Self::between(bound.min(f64::MAX), bound)),
        };
        Ok(at_end(0)?.hull(&at_end(1)?))
    }

    /// Encloses the inverse tangents of the members.
    pub fn atan(&self) -> Result<Self> {
        self.increasing(atan, (PI / 2.0).next_up())
    }

    /// Encloses the inverse sines of the members that lie between −1 and 1.
    pub fn asin(&self) -> Result<Self> {
        let inside = self.intersection(&Self::between(-1.0, 1.0)).unwrap_or_else(Self::zero);
        let by_half_angle = |x: &Self| {
            let cosine = (&(-x).plus(1.0) * &x.plus(1.0)).sqrt().at(x.precision());
            Ok((x * &cosine.plus(1.0).inverse()).atan()?.times(2.0))
        };
        inside.increasing(by_half_angle, 2.0)
    }

    /// Encloses the inverse hyperbolic sines of the members.
    pub fn asinh(&self) -> Result<Self> {
        let by_logarithm = |x: &Self| match x.sign().filter(|_| x.abs_upper() > 2.0) {
            // This form neither cancels nor overflows.
            Some(sign) => {
                let rest = x.inverse().pow(2).plus(1.0).sqrt().plus(1.0);
                Ok((&x.abs().ln()? + &rest.ln()?).times(sign.into()))
            }
            None => (x + &x.pow(2).plus(1.0).sqrt()).ln(),
        };
        self.increasing(by_logarithm, f64::INFINITY)
    }

    /// Encloses the error function of the members.
    pub fn erf(&self) -> Result<Self> {
        Ok(self.increasing(erf, 1.0)?.tightened(&Self::between(-1.0, 1.0)))
    }

    /// Encloses the derivative of the error function, 2/√π·exp(−x²).
    pub fn erf_slope(&self) -> Result<Self> {
        Ok(&(-&self.pow(2)).exp()? * &Self::pi(self.precision())?.sqrt().inverse().times(2.0))
    }

    /// The floors of the least and the greatest member, and all between.
    pub fn floor(&self) -> Interval {
        let rough = self.interval();
        match self {
            Self::Precise(ball) if rough.abs_upper() < 1e15 => {
                Interval::new(ball.low().floor(0).to_f64(), ball.high().floor(0).to_f64())
            }
            _ => Interval::new(rough.low().floor(), rough.high().floor()),
        }
    }
}

fn atan(x: &AdaptiveInterval) -> Result<AdaptiveInterval> {
    if let Some(sign) = x.sign().filter(|_| x.abs_upper() > 2.0) {
        let right_angle = AdaptiveInterval::pi(x.precision())?.times(0.5 * f64::from(sign));
        return Ok(&right_angle - &atan(&x.inverse())?);
    }
    // Each round halves the angle, which starts below 1.11, so the square ends below 2^(1 − 2·rounds).
    let rounds = x.bits().isqrt() / 2;
    let mut small = x.clone();
    for _ in 0..rounds {
        small = &small * &small.pow(2).plus(1.0).sqrt().plus(1.0).inverse();
    }
    // The series alternates and decreases, so its tail is between 0 and its first term.
    let (square, mut sum) = (small.pow(2), AdaptiveInterval::between(0.0, 1.0));
    for k in (0..=x.bits() / (2 * rounds - 1)).rev() {
        sum = &x.number(f64::from(2 * k + 1)).inverse() - &(&sum * &square);
    }
    Ok((0..rounds).fold(&sum * &small, |angle, _| angle.times(2.0)))
}

fn erf(x: &AdaptiveInterval) -> Result<AdaptiveInterval> {
    let (square, bits) = (x.pow(2), f64::from(x.bits()));
    let size = square.abs_upper();
    if let Some(sign) = x.sign().filter(|_| size > 0.7 * bits) {
        // 0 < 1 − erf |x| < exp(−x²).
        let gap = &(-&square).exp()? * &AdaptiveInterval::between(-1.0, 0.0);
        return Ok((&gap + &x.number(1.0)).times(sign.into()));
    }
    // erf x = 2/√π·exp(−x²)·x·Σ (2x²)^k/(3·5⋯(2k + 1)), whose terms are positive (DLMF 7.6.2).
    let (mut count, mut term) = (0.0, Magnitude::power_of_two(0));
    while count < 2.0 * size || term.log2() > (1.44 * size - bits) as i64 {
        count += 1.0;
        term = term * Magnitude::new((2.0 * size / (2.0 * count + 1.0)).max(1e-300), 0);
    }
    // From there on each term is at most half the last, so the tail is at most twice its first.
    let (twice, mut sum) = (square.times(2.0), AdaptiveInterval::between(1.0, 2.0));
    for k in (1..=count as u32).rev() {
        sum = (&(&sum * &twice) * &x.number(f64::from(2 * k + 1)).inverse()).plus(1.0);
    }
    Ok(&(&sum * x) * &x.erf_slope()?)
}
