//! Coordinates and parameters: real algebraic numbers that are enclosed in doubles first.
//!
//! Nearly every comparison is settled by those enclosures. The number's polynomial is computed only
//! for one that is not.

use std::cell::OnceCell;
use std::cmp::Ordering;
use std::rc::Rc;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, ToPrimitive};

use crate::error::Result;
use crate::exact::{self, Enclosure, Range};
use crate::number::{Ball, Dyadic, Interval, power_of_two};
use crate::once::get_or_try;
use crate::poly::IntPoly;
use crate::roots::{
    AlgebraicPoint, BITS_BEFORE_ALGEBRA, RationalValue, Real, RealAlgebraic, enclosed_sign,
    fraction, separators,
};

/// A little more than a double holds.
pub const FINE_BITS: u32 = 64;
/// A multiple of 1000, and of every number up to ten.
const SMALL_DENOMINATORS: f64 = 126_000.0;

/// Clones share their refinement.
#[derive(Clone)]
pub struct LazyNumber(Rc<NumberState>);

pub type ExactPoint = [LazyNumber; 2];

struct NumberState {
    bounds: Interval,
    source: NumberSource,
    exact: OnceCell<RealAlgebraic>,
}

enum NumberSource {
    /// With a positive denominator, and perhaps not in lowest terms.
    Quotient(BigRational),
    Root(RealAlgebraic),
    /// The coordinate on this axis of a curve (x, y, w), at a parameter where w is not zero.
    Coordinate(Rc<[IntPoly; 3]>, usize, LazyNumber),
    /// The y of a point.
    Height(AlgebraicPoint),
    Deferred(Box<DeferredNumber>),
}

/// A number that floating point has enclosed, and the algebra that would find it.
struct DeferredNumber {
    /// Narrower than the bounds.
    enclosure: Option<Ball>,
    find: Box<dyn Fn() -> Result<LazyNumber>>,
    found: OnceCell<LazyNumber>,
}

impl DeferredNumber {
    fn found(&self) -> Result<&LazyNumber> {
        get_or_try(&self.found, &self.find)
    }
}

/// Encloses `value` / 2^`shift`.
pub fn enclose_scaled(value: &BigInt, shift: u64) -> Interval {
    let unit = power_of_two(-(shift as i64));
    match value.to_f64().filter(|near| near.is_finite() && unit > 0.0) {
        Some(near) if value.bits() <= 53 => Interval::point(near * unit),
        Some(near) => Interval::new(near.next_down() * unit, near.next_up() * unit),
        None => Ball::from_integer(value, FINE_BITS).scaled(-(shift as i64)).to_interval(),
    }
}

/// An enclosure of `numerator / denominator`.
pub fn enclose_quotient(numerator: &BigInt, denominator: &BigInt) -> Interval {
    let shift = denominator.bits();
    enclose_scaled(numerator, shift) / enclose_scaled(denominator, shift)
}

/// A fraction with a small denominator that may be in a narrow interval. It is only a guess.
pub fn short_fraction_in(bounds: Interval) -> Option<BigRational> {
    let multiple = (bounds.middle() * SMALL_DENOMINATORS).round();
    let is_likely = bounds.width() < 1e-9 && multiple.abs() < 1e12;
    (is_likely && bounds.contains(multiple / SMALL_DENOMINATORS))
        .then(|| fraction((multiple as i64).into(), &(SMALL_DENOMINATORS as i64).into()))
}

/// The same reals, if they are bounded.
pub fn to_ball(bounds: Interval, precision: u32) -> Option<Ball> {
    let ends = || [bounds.low(), bounds.high()].map(Dyadic::from_f64);
    bounds.width().is_finite().then(ends).map(|[low, high]| Ball::spanning(&low, &high, precision))
}

impl From<BigRational> for LazyNumber {
    fn from(value: BigRational) -> Self {
        Self::new(enclose_quotient(value.numer(), value.denom()), NumberSource::Quotient(value))
    }
}

impl From<&Dyadic> for LazyNumber {
    fn from(value: &Dyadic) -> Self {
        value.to_rational().into()
    }
}

impl LazyNumber {
    fn new(bounds: Interval, source: NumberSource) -> Self {
        Self(Rc::new(NumberState { bounds, source, exact: OnceCell::new() }))
    }

    /// The denominator must not be zero.
    pub fn quotient(numerator: BigInt, denominator: BigInt) -> Self {
        match denominator.is_negative() {
            true => BigRational::new_raw(-numerator, -denominator).into(),
            false => BigRational::new_raw(numerator, denominator).into(),
        }
    }

    /// Many curves often pass through one point with short coordinates, and those compare quickly.
    pub fn root(value: &RealAlgebraic) -> Result<Self> {
        if let Some(value) = value.known_rational() {
            return Ok(value.clone().into());
        }
        let bounds = value.ball(52)?.to_interval();
        Ok(match short_fraction_in(bounds) {
            Some(guess) if value.compare_rational(&guess)?.is_eq() => guess.into(),
            _ => Self::new(bounds, NumberSource::Root(value.clone())),
        })
    }

    pub fn height(point: &AlgebraicPoint) -> Result<Self> {
        Ok(Self::new(point.y().ball(52)?.to_interval(), NumberSource::Height(point.clone())))
    }

    /// The coordinate of the curve (x, y, w) at a parameter where w is not zero.
    pub fn coordinate(curve: &Rc<[IntPoly; 3]>, axis: usize, at: &Self) -> Result<Self> {
        if let Some(t) = at.rational() {
            let degree = curve[axis].degree().max(curve[2].degree());
            let value = |p: &IntPoly| p.evaluate_fraction(t.numer(), t.denom(), degree);
            return Ok(Self::quotient(value(&curve[axis])?, value(&curve[2])?));
        }
        let ball = enclose_coordinate(curve, axis, &at.ball(FINE_BITS)?)?;
        let bounds = ball.map_or(Interval::WHOLE, |ball| ball.to_interval());
        Ok(Self::new(bounds, NumberSource::Coordinate(curve.clone(), axis, at.clone())))
    }

    /// The number that `find` would give. It lies in `bounds`, and in `enclosure` if there is one.
    pub fn deferred(
        bounds: Interval,
        enclosure: Option<Ball>,
        find: Box<dyn Fn() -> Result<Self>>,
    ) -> Self {
        let bounds = enclosure.as_ref().map_or(bounds, Ball::to_interval);
        let deferred = DeferredNumber { enclosure, find, found: OnceCell::new() };
        Self::new(bounds, NumberSource::Deferred(Box::new(deferred)))
    }

    pub fn bounds(&self) -> Interval {
        self.0.bounds
    }

    /// The value, if it is known to be rational. It may not be in lowest terms.
    pub fn rational(&self) -> Option<&BigRational> {
        if let NumberSource::Quotient(value) = &self.0.source { Some(value) } else { None }
    }

    /// The point whose y this is, if it was given so.
    pub fn as_height(&self) -> Option<&AlgebraicPoint> {
        if let NumberSource::Height(point) = &self.0.source { Some(point) } else { None }
    }

    /// Whether the two are clones of one value.
    pub fn is(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.0, &other.0)
    }

    /// As a root of an integer polynomial, which may cost a resultant.
    pub fn exact(&self) -> Result<&RealAlgebraic> {
        get_or_try(&self.0.exact, || match &self.0.source {
            NumberSource::Quotient(value) => {
                Ok(fraction(value.numer().clone(), value.denom()).into())
            }
            NumberSource::Root(value) => Ok(value.clone()),
            NumberSource::Coordinate(curve, axis, at) => {
                at.exact()?.image(&curve[*axis], &curve[2])
            }
            NumberSource::Height(point) => exact_height(point),
            NumberSource::Deferred(deferred) => deferred.found()?.exact().cloned(),
        })
    }

    /// The exact order.
    pub fn compare(&self, other: &Self) -> Result<Ordering> {
        let (a, b) = (self.bounds(), other.bounds());
        if a.high() < b.low() {
            return Ok(Ordering::Less);
        }
        if a.low() > b.high() {
            return Ok(Ordering::Greater);
        }
        if self.is(other) {
            return Ok(Ordering::Equal);
        }
        if let (Some(a), Some(b)) = (self.rational(), other.rational()) {
            return Ok((a.numer() * b.denom()).cmp(&(b.numer() * a.denom())));
        }
        if !(self.has_polynomial() && other.has_polynomial()) {
            let difference = |bits| Ok(&self.ball(bits)? - &other.ball(bits)?);
            if let Some(sign) = enclosed_sign([FINE_BITS, BITS_BEFORE_ALGEBRA], &difference)? {
                return Ok(sign.cmp(&0));
            }
        }
        self.exact()?.compare(other.exact()?)
    }

    /// The side of a box, which is one number if that is known to be rational.
    pub fn side(&self, digits: Option<u32>) -> Result<Range> {
        if self.rational().is_some() { self.exact()?.range(digits) } else { self.range(digits) }
    }

    /// An enclosure for a Newton step: as narrow as comes cheaply, and working with twice that.
    pub fn fine_ball(&self) -> Result<Ball> {
        let bits = if self.rational().is_some() { 2 * FINE_BITS } else { FINE_BITS + 8 };
        Ok(self.ball(bits)?.with_precision(2 * FINE_BITS))
    }

    fn has_polynomial(&self) -> bool {
        matches!(self.0.source, NumberSource::Quotient(_) | NumberSource::Root(_))
            || self.0.exact.get().is_some()
    }

    /// A short number strictly between two that increase. `None` is an infinite end.
    pub fn between(low: Option<&Self>, high: Option<&Self>) -> Result<Dyadic> {
        let inner = low.zip(high).map(|(low, high)| (low.bounds().high(), high.bounds().low()));
        if let Some((low, high)) = inner.filter(|(low, high)| low < high) {
            return Ok(Dyadic::from_f64(low).simple_between(&Dyadic::from_f64(high)));
        }
        let given: Vec<&dyn Real> = low.into_iter().chain(high).map(|end| end as _).collect();
        Ok(separators(&given)?.swap_remove(usize::from(low.is_some())))
    }
}

/// The box that results report.
pub fn enclosure([x, y]: &ExactPoint, digits: Option<u32>) -> Result<Enclosure> {
    Ok(Enclosure(vec![x.side(digits)?, y.side(digits)?]))
}

/// Each coordinate within one unit in the last place.
pub fn rounded([x, y]: &ExactPoint) -> Result<[f64; 2]> {
    Ok([x.to_f64()?, y.to_f64()?])
}

/// Whether two points are the same.
pub fn is_same_point(a: &ExactPoint, b: &ExactPoint) -> Result<bool> {
    Ok((0..2).all(|axis| a[axis].bounds().intersection(b[axis].bounds()).is_some())
        && a[0].compare(&b[0])?.is_eq()
        && a[1].compare(&b[1])?.is_eq())
}

fn enclose_coordinate(curve: &[IntPoly; 3], axis: usize, at: &Ball) -> Result<Option<Ball>> {
    Ok(curve[axis].enclose(at)?.checked_div(&curve[2].enclose(at)?))
}

/// Eliminates x between the point's curve and the polynomial of its x.
fn exact_height(point: &AlgebraicPoint) -> Result<RealAlgebraic> {
    let heights = match point.x().to_rational()? {
        Some(x) => point.curve().at_x(&x)?,
        None => {
            // A vertical line through a conjugate of x would make the resultant zero.
            let curve = point.curve().div_coefficient(point.curve().content_x()?)?;
            crate::poly::BiPoly::in_y(&*point.x().polynomial()?).resultant(&curve.transposed())?
        }
    };
    RealAlgebraic::root_within(&heights, &|bits| point.y().ball(bits).map(Some))
}

impl Real for LazyNumber {
    fn ball(&self, bits: u32) -> Result<Ball> {
        let accurate = |ball: Option<Ball>| ball.filter(|ball| ball.is_accurate(bits));
        if let Some(ball) = accurate((bits < 50).then(|| to_ball(self.bounds(), 64)).flatten()) {
            return Ok(ball);
        }
        match &self.0.source {
            NumberSource::Quotient(value) => Ok(Ball::from_rational(value, bits)),
            NumberSource::Root(value) => value.ball(bits),
            NumberSource::Height(point) => point.y().ball(bits),
            NumberSource::Coordinate(curve, axis, at) => {
                if let Some(ball) =
                    accurate(enclose_coordinate(curve, *axis, &at.ball(bits + 16)?)?)
                {
                    return Ok(ball);
                }
                let quotient = Rc::new([curve[*axis].clone(), curve[2].clone()]);
                RationalValue::new(quotient, at.exact()?.clone()).ball(bits)
            }
            NumberSource::Deferred(deferred) => match accurate(deferred.enclosure.clone()) {
                Some(ball) => Ok(ball),
                None => deferred.found()?.ball(bits),
            },
        }
    }

    fn to_f64(&self) -> Result<f64> {
        match self.rational() {
            Some(value) => Ok(exact::to_f64(value)),
            None => Ok(self.ball(58)?.to_f64()),
        }
    }
}
