//! Points of a curve, as numbers that are enclosed on demand.

use std::rc::Rc;

use super::{ExactParameter, Parametrization, RationalFunction};
use crate::budget;
use crate::error::Result;
use crate::exact::Enclosure;
use crate::number::{Dyadic, precisions};
use crate::roots::{Real, Remembered, describe};

pub(super) type Coordinate = Rc<dyn Real>;
pub(super) type LazyPoint = Vec<Coordinate>;

pub(super) fn remembered(source: impl Real + 'static) -> Coordinate {
    Rc::new(Remembered::new(source))
}

impl RationalFunction {
    /// The value at a parameter that is no pole. A rational parameter gives an exact box.
    pub(super) fn coordinate_at(&self, parameter: &ExactParameter) -> Coordinate {
        let value = self.value_at(parameter);
        match parameter.finite() {
            Some(t) if t.known_rational().is_none() => remembered(value),
            _ => Rc::new(value),
        }
    }
}

impl Parametrization {
    /// The point at a parameter that is no pole.
    pub(super) fn point_at(&self, parameter: &ExactParameter) -> LazyPoint {
        self.coordinates.iter().map(|function| function.coordinate_at(parameter)).collect()
    }
}

/// The doubles and the box that results report.
pub(super) fn describe_point(
    point: &LazyPoint,
    digits: Option<u32>,
) -> Result<(Vec<f64>, Enclosure)> {
    describe(&point.iter().map(|value| &**value).collect::<Vec<_>>(), digits)
}

/// Short numbers below and above `value`, that differ by about 2^-bits of it.
pub(super) fn bounds(value: &dyn Real, bits: u32) -> Result<[Dyadic; 2]> {
    let ball = value.ball(bits)?;
    if ball.is_zero() {
        return Ok([Dyadic::zero(), Dyadic::zero()]);
    }
    let unit = ball.middle().log2() - i64::from(bits);
    Ok([ball.low().floor(unit), ball.high().ceil(unit)])
}

/// A short number between two bounds.
pub(super) fn within([low, high]: &[Dyadic; 2]) -> Dyadic {
    if low == high { low.clone() } else { low.simple_between(high) }
}

/// Approximations, to at least `bits` bits, of distinct points. Any two differ in some coordinate
/// the way the points themselves do.
pub(super) fn approximate_apart(points: &[LazyPoint], bits: u32) -> Result<Vec<Vec<Dyadic>>> {
    precisions(bits, |bits| {
        let mut boxes: Vec<Vec<[Dyadic; 2]>> = Vec::new();
        for point in points {
            budget::spend(50 * boxes.len())?;
            let own =
                point.iter().map(|value| bounds(&**value, bits)).collect::<Result<Vec<_>>>()?;
            let meets = |other: &Vec<[Dyadic; 2]>| {
                own.iter().zip(other).all(|(a, b)| a[0] <= b[1] && b[0] <= a[1])
            };
            if boxes.iter().any(meets) {
                return Ok(None);
            }
            boxes.push(own);
        }
        Ok(Some(boxes.iter().map(|sides| sides.iter().map(within).collect()).collect()))
    })
}
