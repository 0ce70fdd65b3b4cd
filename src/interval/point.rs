//! The doubles and the box that are reported for an isolated point.

use super::boxes::ends_of;
use crate::error::{Error, Result};
use crate::exact::Enclosure;
use crate::number::{AdaptiveInterval, Dyadic};

/// No box is made narrower than 2 to this power.
pub const LEAST_LOG2_WIDTH: i64 = -60_000;
/// With this many bits, the double nearest the centre of an enclosure is within one unit in the last
/// place of all of it.
const DOUBLE_BITS: i64 = 56;
/// An eighth of the least double. Enclosures cannot prove that a coordinate is zero, but one this
/// narrow that holds zero proves that 0 is the nearest double.
const UNDERFLOW_LOG2_WIDTH: i64 = -1077;

/// Narrows a point to a width of 2^goal. Gives its box, and whether that width was reached.
type Tightening<'a> = dyn FnMut(i64) -> Result<(Vec<AdaptiveInterval>, bool)> + 'a;

/// A point as callers get it.
#[derive(Clone)]
pub struct ReportedPoint {
    pub point: Vec<f64>,
    /// Lies in the box that isolates the point.
    pub enclosure: Enclosure,
    /// Whether `point` is only proved to be in the box, and not within one unit in the last place.
    pub is_approximate: bool,
}

impl ReportedPoint {
    /// Narrows `tight` for doubles, and for `digits` decimals and significant digits. Only the
    /// decimals are required: an overflow in the equations can hide the rest.
    pub fn narrowed(
        outer: &[AdaptiveInterval],
        mut tight: Vec<AdaptiveInterval>,
        digits: Option<u32>,
        tighten: &mut Tightening,
    ) -> Result<Self> {
        let bits = digits.map(|digits| (f64::from(digits) * std::f64::consts::LOG2_10) as i64 + 6);
        let mut is_reached = true;
        if let Some(bits) = bits {
            if -bits < LEAST_LOG2_WIDTH {
                let most = (-LEAST_LOG2_WIDTH - 6) * 3 / 10 / 1000 * 1000;
                return Err(Error::limit(format!(
                    "interval methods give about {most} digits at most"
                )));
            }
            (tight, is_reached) = tighten(-bits)?;
            if !is_reached {
                return Err(Error::limit("a point could not be refined to so many digits"));
            }
        }
        while is_reached && let Some(goal) = unmet_goal(&tight, bits)? {
            (tight, is_reached) = tighten(goal)?;
        }
        Self::new(outer, &tight, bits)
    }

    /// The point as it stands.
    pub fn rough(bounds: &[AdaptiveInterval]) -> Result<Self> {
        Self::new(bounds, bounds, None)
    }

    /// The ends of `tight` are rounded outward, to keep them short, but stay within `outer`.
    fn new(
        outer: &[AdaptiveInterval],
        tight: &[AdaptiveInterval],
        bits: Option<i64>,
    ) -> Result<Self> {
        let (mut point, mut ranges) = (Vec::new(), Vec::new());
        for (outer, side) in outer.iter().zip(tight) {
            let ([least, greatest], [low, high]) = (ends_of(outer)?, ends_of(side)?);
            let size = log2_size(side)?;
            let exponent = size.unwrap_or(0);
            let unit = (exponent - 52).min(bits.map_or(0, |bits| exponent.min(0) - bits));
            let ends = [low.floor(unit).max(least), high.ceil(unit).min(greatest)];
            ranges.push(ends.each_ref().map(Dyadic::to_rational));
            point.push(if size.is_some() { side.to_f64() } else { 0.0 });
        }
        let is_approximate = unmet_goal(tight, bits)?.is_some();
        Ok(Self { point, enclosure: Enclosure(ranges), is_approximate })
    }
}

/// The floor of log₂ of the least absolute value of a member; `None` if zero may be one.
fn log2_size(side: &AdaptiveInterval) -> Result<Option<i64>> {
    let [low, high] = ends_of(side)?;
    Ok(side.sign().map(|_| low.log2().min(high.log2())))
}

/// A width that would give every coordinate its double and its significant `bits`, unless they have
/// them. It is always below their present width.
fn unmet_goal(bounds: &[AdaptiveInterval], bits: Option<i64>) -> Result<Option<i64>> {
    let mut goals = Vec::new();
    for side in bounds {
        let goal = match log2_size(side)? {
            Some(size) => size - bits.map_or(DOUBLE_BITS, |bits| bits.max(DOUBLE_BITS)),
            None => UNDERFLOW_LOG2_WIDTH,
        };
        let goal = goal.max(LEAST_LOG2_WIDTH);
        goals.extend((side.log2_width() > goal).then_some(goal));
    }
    Ok(goals.into_iter().min())
}
