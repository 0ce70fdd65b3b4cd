//! Adaptive intervals: doubles with outward rounding, or balls when more precision is asked for.

use std::ops::{Add, Mul, Neg, Sub};
use std::rc::Rc;

use num_rational::BigRational;

use super::elementary::MAX_REDUCIBLE;
use super::{Ball, Dyadic, Interval, Magnitude};
use crate::error::Result;

/// Binary exponents stay within this, so that exact sums of ends stay short.
const MAX_EXPONENT: i64 = 1 << 17;

/// A closed interval of reals, possibly unbounded, with a precision.
///
/// An operation works at the highest precision among its operands. Precision 0 stands for doubles.
#[derive(Clone, Debug)]
pub enum AdaptiveInterval {
    /// Precision 0.
    Double(Interval),
    /// Any other precision. Make it with `From`.
    Precise(Rc<Ball>),
}

use AdaptiveInterval::{Double, Precise};

impl From<f64> for AdaptiveInterval {
    /// One finite number.
    #[inline]
    fn from(value: f64) -> Self {
        Double(Interval::point(value))
    }
}

impl From<Ball> for AdaptiveInterval {
    fn from(ball: Ball) -> Self {
        let floor = Magnitude::power_of_two(-MAX_EXPONENT);
        let is_tiny = |size: Magnitude| !size.is_zero() && size < floor;
        let ball = if ball.abs_upper().log2() > MAX_EXPONENT {
            return Double(ball.sign().map_or(Interval::WHOLE, |sign| beyond(sign, 1e300)));
        } else if is_tiny(ball.middle().abs_upper()) {
            Ball::exact(Dyadic::zero(), ball.precision()).widened(ball.radius() + floor)
        } else if is_tiny(ball.radius()) {
            ball.widened(floor)
        } else {
            ball
        };
        Precise(Rc::new(ball))
    }
}

/// The reals of this sign whose absolute value is at least `least`.
fn beyond(sign: i8, least: f64) -> Interval {
    let positive = Interval::new(least, f64::INFINITY);
    if sign < 0 { -positive } else { positive }
}

impl AdaptiveInterval {
    /// Every real.
    pub const WHOLE: Self = Double(Interval::WHOLE);

    /// Zero.
    #[inline]
    pub fn zero() -> Self {
        Self::from(0.0)
    }

    /// Encloses a rational.
    pub fn from_rational(value: &BigRational, precision: u32) -> Self {
        let ball = Ball::from_rational(value, precision.max(64));
        let nearest = ball.to_f64();
        if precision == 0
            && nearest.is_finite()
            && Dyadic::from_f64(nearest).cmp_rational(value).is_eq()
        {
            return nearest.into();
        }
        Self::from(ball).at(precision)
    }

    /// The bits that operations keep, or 0 for doubles.
    #[inline]
    pub fn precision(&self) -> u32 {
        match self {
            Double(_) => 0,
            Precise(ball) => ball.precision(),
        }
    }

    /// An enclosure that works at another precision. An unbounded one stays in doubles.
    #[inline]
    pub fn at(&self, precision: u32) -> Self {
        if precision == self.precision() { self.clone() } else { self.converted(precision) }
    }

    fn converted(&self, precision: u32) -> Self {
        match self.ball(precision).filter(|_| precision > 0) {
            Some(ball) => ball.with_precision(precision).into(),
            None => Double(self.interval()),
        }
    }

    /// An enclosure in doubles.
    #[inline]
    pub fn interval(&self) -> Interval {
        match self {
            Double(interval) => *interval,
            Precise(ball) => ball.to_interval(),
        }
    }

    fn ball(&self, precision: u32) -> Option<Rc<Ball>> {
        match self {
            Precise(ball) => Some(ball.clone()),
            Double(_) => {
                self.ends().map(|[low, high]| Ball::spanning(&low, &high, precision.max(64)).into())
            }
        }
    }

    /// The least and greatest members, if there are such.
    pub fn ends(&self) -> Option<[Dyadic; 2]> {
        match self {
            Precise(ball) => Some([ball.low(), ball.high()]),
            Double(interval) => {
                self.is_bounded().then(|| [interval.low(), interval.high()].map(Dyadic::from_f64))
            }
        }
    }

    /// The low end (0) or the high end (1) alone; every real if it is infinite.
    pub fn end(&self, which: usize) -> Self {
        match self {
            Double(interval) => {
                let end = [interval.low(), interval.high()][which];
                if end.is_finite() { end.into() } else { Self::WHOLE }
            }
            Precise(ball) => {
                let end = if which == 0 { ball.low() } else { ball.high() };
                Ball::exact(end, ball.precision()).into()
            }
        }
    }

    /// One member, near the centre.
    #[inline]
    pub fn middle(&self) -> Self {
        match self {
            Double(interval) => interval.middle().into(),
            Precise(ball) => Ball::exact(ball.middle().clone(), ball.precision()).into(),
        }
    }

    /// The centre, roughly.
    #[inline]
    pub fn to_f64(&self) -> f64 {
        match self {
            Double(interval) => interval.middle(),
            Precise(ball) => ball.to_f64(),
        }
    }

    /// The width, roughly.
    #[inline]
    pub fn width(&self) -> f64 {
        match self {
            Double(interval) => interval.width(),
            Precise(ball) => 2.0 * ball.radius().to_f64(),
        }
    }

    /// An exponent e for which the width is below 2^e. It does not underflow.
    pub fn log2_width(&self) -> i64 {
        match self {
            Double(interval) if self.is_bounded() => {
                Magnitude::new(interval.width().clamp(f64::MIN_POSITIVE, f64::MAX), 1).log2()
            }
            Double(_) => MAX_EXPONENT,
            Precise(ball) => (ball.radius().log2() + 2).max(-MAX_EXPONENT),
        }
    }

    /// An upper bound on the absolute values of the members.
    #[inline]
    pub fn abs_upper(&self) -> f64 {
        match self {
            Double(interval) => interval.abs_upper(),
            Precise(ball) => ball.abs_upper().to_f64(),
        }
    }

    /// Whether both ends are finite.
    #[inline]
    pub fn is_bounded(&self) -> bool {
        !matches!(self, Double(interval) if interval.abs_upper() == f64::INFINITY)
    }

    /// The sign that all members share, if it is not zero.
    #[inline]
    pub fn sign(&self) -> Option<i8> {
        match self {
            Double(interval) => interval.sign(),
            Precise(ball) => ball.sign().filter(|&sign| sign != 0),
        }
    }

    /// True only if every member is less than every member of `other`.
    #[inline]
    pub fn is_below(&self, other: &Self) -> bool {
        match (self, other) {
            (Double(a), Double(b)) => a.high() < b.low(),
            _ => (other - self).sign() == Some(1),
        }
    }

    /// False only if the two have no member in common.
    #[inline]
    pub fn may_meet(&self, other: &Self) -> bool {
        match (self, other) {
            (Double(a), Double(b)) => a.intersection(*b).is_some(),
            _ => (other - self).sign().is_none(),
        }
    }

    /// True only if every member is in the interior of `other`, which is bounded.
    pub fn is_inside(&self, other: &Self) -> bool {
        other.end(0).is_below(self) && self.is_below(&other.end(1))
    }

    /// Encloses both.
    pub fn hull(&self, other: &Self) -> Self {
        match self.precise_ends(other) {
            Some(([a, b], [c, d], bits)) => Ball::spanning(&a.min(c), &b.max(d), bits).into(),
            None => Double(self.interval().hull(other.interval())),
        }
    }

    /// Encloses the common members; `None` if there are none.
    pub fn intersection(&self, other: &Self) -> Option<Self> {
        if let Some(([a, b], [c, d], bits)) = self.precise_ends(other) {
            let (low, high) = (a.max(c), b.min(d));
            return (low <= high).then(|| Ball::spanning(&low, &high, bits).into());
        }
        let common = Double(self.interval().intersection(other.interval())?);
        Some([self, other].into_iter().find(|span| span.precision() > 0).unwrap_or(&common).clone())
    }

    /// The intersection, or `self` if that is empty: either way it holds all that is in both. Where
    /// an empty one would be a broken invariant, use [`Self::intersection`] and report it.
    pub fn tightened(&self, other: &Self) -> Self {
        self.intersection(other).unwrap_or_else(|| self.clone())
    }

    fn precise_ends(&self, other: &Self) -> Option<([Dyadic; 2], [Dyadic; 2], u32)> {
        let precision = Some(self.precision().max(other.precision())).filter(|&bits| bits > 0)?;
        Some((self.ends()?, other.ends()?, precision))
    }

    /// The reals within `reach` of a member.
    pub fn widened(&self, reach: f64) -> Self {
        self + &Double(Interval::new(-reach, reach))
    }

    /// The product with a finite double.
    #[inline]
    pub fn times(&self, factor: f64) -> Self {
        self * &Self::from(factor)
    }

    /// Whether this is zero in doubles, which sums and products leave exact.
    #[inline]
    fn is_plain_zero(&self) -> bool {
        matches!(self, Double(interval) if interval.low() == 0.0 && interval.high() == 0.0)
    }

    #[inline]
    fn combined(
        &self,
        other: &Self,
        doubles: fn(Interval, Interval) -> Interval,
        balls: fn(&Ball, &Ball) -> Ball,
    ) -> Self {
        match (self, other) {
            (Double(a), Double(b)) => Double(doubles(*a, *b)),
            _ => self.promoted(other, doubles, balls),
        }
    }

    #[inline(never)]
    fn promoted(
        &self,
        other: &Self,
        doubles: fn(Interval, Interval) -> Interval,
        balls: fn(&Ball, &Ball) -> Ball,
    ) -> Self {
        match (self.ball(other.precision()), other.ball(self.precision())) {
            (Some(a), Some(b)) => balls(&a, &b).into(),
            _ => Double(doubles(self.interval(), other.interval())),
        }
    }

    /// Encloses the inverses of the members; every real if zero may be one.
    pub fn inverse(&self) -> Self {
        match self {
            Double(interval) => Double(Interval::point(1.0) / *interval),
            Precise(ball) => ball.inverse().map_or(Self::WHOLE, Self::from),
        }
    }

    /// Encloses the inverses of the members that have this sign.
    pub fn inverse_of_side(&self, sign: i8) -> Self {
        let interval = if sign < 0 { -self.interval() } else { self.interval() };
        Double(beyond(sign, (1.0 / interval.high().max(1e-300)).next_down().max(0.0)))
    }

    /// Encloses the absolute values of the members.
    pub fn abs(&self) -> Self {
        match (self.sign(), self) {
            (Some(1), _) => self.clone(),
            (Some(_), _) => -self,
            (None, Double(interval)) => Double(Interval::new(0.0, interval.abs_upper())),
            (None, Precise(ball)) => {
                Ball::spanning(&Dyadic::zero(), &ball.abs_upper().into(), ball.precision()).into()
            }
        }
    }

    /// Encloses the powers of the members.
    pub fn pow(&self, exponent: u32) -> Self {
        match self {
            Double(interval) => Double(interval.pow(exponent)),
            Precise(ball) if exponent < 2 || ball.is_accurate(8) => ball.pow(exponent).into(),
            // A power is monotone on each side of zero.
            Precise(ball) => {
                let [low, high] = [ball.low(), ball.high()]
                    .map(|end| Self::from(Ball::exact(end, ball.precision()).pow(exponent)));
                let ends = low.hull(&high);
                if self.sign().is_none() { ends.hull(&Self::zero()) } else { ends }
            }
        }
    }

    /// Whether it is a wide, positive ball that doubles would overflow or underflow on.
    fn is_beyond_doubles(&self) -> bool {
        let is_wide = matches!(self, Precise(ball) if !ball.radius().is_zero());
        is_wide && self.sign() == Some(1) && !(1e-290..1e290).contains(&self.abs_upper())
    }

    /// Encloses the square roots of the members that are not negative.
    pub fn sqrt(&self) -> Self {
        match self {
            Precise(ball) if ball.is_accurate(8) && self.sign() == Some(1) => ball.sqrt().into(),
            Precise(_) if self.is_beyond_doubles() => self.end(0).sqrt().hull(&self.end(1).sqrt()),
            _ => Double(self.interval().sqrt()),
        }
    }

    /// Encloses the logarithms of the positive members.
    pub fn ln(&self) -> Result<Self> {
        let precise = match self {
            Precise(ball) if ball.is_accurate(8) => ball.ln()?,
            Precise(_) if self.is_beyond_doubles() => {
                return Ok(self.end(0).ln()?.hull(&self.end(1).ln()?));
            }
            _ => None,
        };
        Ok(precise.map_or_else(|| Double(self.interval().ln()), Self::from))
    }

    /// Encloses the exponentials of the members.
    pub fn exp(&self) -> Result<Self> {
        Ok(match self {
            Precise(ball) if self.width() < 0.01 && self.abs_upper() < 1e6 => ball.exp()?.into(),
            Precise(_) if self.width() < 8.0 && (690.0..9e4).contains(&self.abs_upper()) => {
                self.end(0).exp()?.hull(&self.end(1).exp()?)
            }
            _ => Double(self.interval().exp()),
        })
    }

    /// Encloses the sines and the cosines of the members.
    pub fn sin_cos(&self) -> Result<[Self; 2]> {
        let size = self.abs_upper();
        let needs_ball = match self {
            Precise(_) if self.width() < 0.01 => size.is_finite(),
            _ => self.width() < 1.0 && size > MAX_REDUCIBLE && size.is_finite(),
        };
        Ok(match needs_ball.then(|| self.ball(0)).flatten() {
            Some(ball) => ball.sin_cos()?.map(|value| Self::from(value).at(self.precision())),
            None => self.interval().sin_cos().map(Double),
        })
    }
}

impl Add for &AdaptiveInterval {
    type Output = AdaptiveInterval;

    fn add(self, other: Self) -> AdaptiveInterval {
        match (self.is_plain_zero(), other.is_plain_zero()) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ => self.combined(other, |a, b| a + b, |a, b| a + b),
        }
    }
}

impl Sub for &AdaptiveInterval {
    type Output = AdaptiveInterval;

    fn sub(self, other: Self) -> AdaptiveInterval {
        match (self.is_plain_zero(), other.is_plain_zero()) {
            (true, _) => -other,
            (_, true) => self.clone(),
            _ => self.combined(other, |a, b| a - b, |a, b| a - b),
        }
    }
}

impl Mul for &AdaptiveInterval {
    type Output = AdaptiveInterval;

    fn mul(self, other: Self) -> AdaptiveInterval {
        if self.is_plain_zero() || other.is_plain_zero() {
            return AdaptiveInterval::zero();
        }
        self.combined(other, |a, b| a * b, |a, b| a * b)
    }
}

impl Neg for &AdaptiveInterval {
    type Output = AdaptiveInterval;

    fn neg(self) -> AdaptiveInterval {
        match self {
            Double(interval) => Double(-*interval),
            Precise(ball) => Precise(Rc::new(-&**ball)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::scale;
    use crate::testing::seeded;

    /// A span of some precision, and a member of it at a far higher one.
    fn random_span(rng: &mut fastrand::Rng) -> (AdaptiveInterval, AdaptiveInterval) {
        let value = scale(rng.f64() - 0.5, [rng.i64(-4..5), rng.i64(-40..40)][rng.usize(..2)]);
        let reach = scale(rng.f64(), [rng.i64(-8..3), rng.i64(-200..0)][rng.usize(..2)]);
        let member = &AdaptiveInterval::from(value).at(900)
            + &AdaptiveInterval::from(reach * (2.0 * rng.f64() - 1.0));
        (AdaptiveInterval::from(value).at([0, 0, 64, 150][rng.usize(..4)]).widened(reach), member)
    }

    #[test]
    fn rationals_beyond_the_doubles_are_enclosed() {
        for exponent in [1024, 2000] {
            let value = BigRational::from_integer(2.into()).pow(exponent);
            let interval = AdaptiveInterval::from_rational(&value, 0).interval();
            assert!(interval.low().is_finite() && interval.high() == f64::INFINITY);
        }
    }

    #[test]
    fn results_hold_high_precision_values_in_any_mix_of_precisions() {
        seeded(1000, |rng| {
            let [(a, x), (b, y)] = [(); 2].map(|()| random_span(rng));
            let sign = x.sign().unwrap();
            let exponent = rng.u32(0..9);
            let pairs = [
                (&a + &b, &x + &y),
                (&a - &b, &x - &y),
                (&a * &b, &x * &y),
                (a.hull(&b), y.clone()),
                (a.hull(&b).intersection(&a).unwrap(), x.clone()),
                (a.inverse(), x.inverse()),
                (a.inverse_of_side(sign), x.inverse()),
                (a.pow(exponent), x.pow(exponent)),
                (a.abs().sqrt(), x.abs().sqrt()),
                (a.abs().ln().unwrap(), x.abs().ln().unwrap()),
                (a.exp().unwrap(), x.exp().unwrap()),
                (a.sin_cos().unwrap()[0].clone(), x.sin_cos().unwrap()[0].clone()),
            ];
            for (index, (coarse, fine)) in pairs.iter().enumerate() {
                assert!(coarse.intersection(fine).is_some(), "{index}: {coarse:?} misses {fine:?}");
            }
            assert!(!a.is_below(&b) || x.is_below(&y));
        });
    }
}
