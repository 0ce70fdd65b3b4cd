//! Supporting hyperplanes, in any dimension: the SUPPORT predicate of Katsamaki, section 5.3, and
//! the support function.

use std::cmp::Ordering;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;
use serde::Serialize;

use super::Bounded;
use crate::budget;
use crate::error::{Error, Result};
use crate::exact::Enclosure;
use crate::number::gcd;
use crate::parametric::{ExactParameter, RationalFunction};
use crate::poly::IntPoly;
use crate::roots::{RationalValue, Real, describe, search};

/// How far curves reach in one direction.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Support {
    /// The largest value of direction · point, within one unit in the last place.
    pub value: f64,
    /// One range, which holds that value.
    pub value_box: Enclosure,
    /// The distinct points where it is reached, in lexicographic order. Of a curve that lies wholly
    /// in the hyperplane, only its ends and the points where a coordinate is stationary.
    pub points: Vec<Vec<f64>>,
    /// A box around each point.
    pub boxes: Vec<Enclosure>,
}

/// Where a curve lies with respect to a hyperplane.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Sides {
    /// Somewhere normal · point is less than the offset.
    pub below: bool,
    /// Somewhere the two are equal.
    pub on: bool,
    /// Somewhere it is greater.
    pub above: bool,
}

impl Sides {
    /// The SUPPORT predicate: the hyperplane meets the curve, and leaves it all on one closed side.
    pub fn is_supporting(self) -> bool {
        self.on && !(self.below && self.above)
    }

    /// The sides of two curves together.
    #[must_use]
    pub fn union(self, other: Self) -> Self {
        Self {
            below: self.below || other.below,
            on: self.on || other.on,
            above: self.above || other.above,
        }
    }

    fn of_sign(sign: i8) -> Self {
        Self { below: sign < 0, on: sign == 0, above: sign > 0 }
    }
}

impl Bounded {
    /// Which sides of the hyperplane normal · point = offset the curve visits.
    pub fn sides(&self, normal: &[BigRational], offset: &BigRational) -> Result<Sides> {
        let (height, domain) = (self.height(normal)?, &self.curve.domain);
        let level = height.level(offset);
        let zeros = ExactParameter::roots(&level, height.degree())?;
        let mut sides = Sides::default();
        for zero in &zeros {
            sides.on |= domain.contains(zero)?;
        }
        let samples = domain.cells(&zeros)?.into_iter().map(|cell| cell.sample.into());
        // The denominator counts: its sign changes across a pole between two intervals.
        for parameter in samples.chain(domain.points()) {
            let sign = match &parameter {
                ExactParameter::Finite(t) => {
                    t.sign_of(&level)? * t.sign_of(height.denominator())?
                }
                ExactParameter::Infinity => {
                    let pole = || Error::internal("a bounded curve has a pole at infinity");
                    height.at_infinity().ok_or_else(pole)?.cmp(offset) as i8
                }
            };
            sides = sides.union(Sides::of_sign(sign));
        }
        Ok(sides)
    }

    /// direction · point, as a function of the parameter.
    pub(super) fn height(&self, direction: &[BigRational]) -> Result<RationalFunction> {
        let (numerators, denominator) = self.curve.map.over_common_denominator()?;
        let common = direction.iter().fold(BigInt::one(), |common, component| {
            component.denom() / gcd(&common, component.denom()) * common
        });
        let mut sum = IntPoly::zero();
        for (numerator, component) in numerators.iter().zip(direction) {
            sum = &sum + &numerator.scaled(&(&common / component.denom() * component.numer()));
        }
        RationalFunction::new(&sum, &denominator.scaled(&common))
    }

    /// Parameters of the domain, among which are all the local extrema of `height`.
    pub(super) fn critical_parameters(
        &self,
        height: &RationalFunction,
    ) -> Result<Vec<ExactParameter>> {
        let (map, domain) = (&self.curve.map, &self.curve.domain);
        let functions = if height.degree() > 0 { vec![height] } else { map.moving().collect() };
        let mut found = domain.ends();
        for function in functions {
            for root in ExactParameter::roots(&function.slope(), 2 * function.degree() - 2)? {
                found.extend(domain.contains(&root)?.then_some(root));
            }
        }
        // Only a constant on the whole line has neither an end nor an extremum.
        found.extend(found.is_empty().then_some(ExactParameter::Infinity));
        Ok(found)
    }
}

impl Support {
    /// For one or more curves, each with as many coordinates as `direction`.
    pub(crate) fn new(
        curves: &[Bounded],
        direction: &[BigRational],
        digits: Option<u32>,
    ) -> Result<Self> {
        let mut summits: Vec<(RationalValue, &Bounded, ExactParameter)> = Vec::new();
        for (index, curve) in curves.iter().enumerate() {
            budget::report("finding extrema", index, curves.len())?;
            let height = curve.height(direction)?;
            for parameter in curve.critical_parameters(&height)? {
                let value = height.value_at(&parameter);
                match summits.first().map(|best| value.compare(&best.0)).transpose()? {
                    Some(Ordering::Less) => continue,
                    Some(Ordering::Greater) => summits.clear(),
                    _ => {}
                }
                summits.push((value, curve, parameter));
            }
        }
        let mut points: Vec<Vec<RationalValue>> = Vec::new();
        for (_, curve, parameter) in &summits {
            let point = curve.point(parameter);
            if let Err(place) = search(points.len(), &|i| compare_points(&points[i], &point))? {
                points.insert(place, point);
            }
        }
        let (value, value_box) = describe(&[&summits[0].0], digits)?;
        let described = points.iter().map(|point| {
            describe(&point.iter().map(|value| value as &dyn Real).collect::<Vec<_>>(), digits)
        });
        let (points, boxes) = described.collect::<Result<_>>()?;
        Ok(Self { value: value[0], value_box, points, boxes })
    }
}

fn compare_points(a: &[RationalValue], b: &[RationalValue]) -> Result<Ordering> {
    let mut orders = a.iter().zip(b).map(|(a, b)| a.compare(b));
    orders.find(|order| *order != Ok(Ordering::Equal)).unwrap_or(Ok(Ordering::Equal))
}
