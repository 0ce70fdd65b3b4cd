//! Real numbers that can be enclosed as tightly as asked, and what that alone allows.

use std::cmp::Ordering;

use crate::budget;
use crate::error::{Error, Result};
use crate::exact::{Enclosure, Range};
use crate::number::{Ball, Dyadic, precisions};

/// Enough that the double nearest a ball's centre is within one unit in the last place.
const DOUBLE_BITS: u32 = 58;

/// A real number whose sign is known.
pub trait Real {
    /// An enclosure with a radius of at most 2^-bits of its centre, that works with at least that
    /// many bits. So zero is given exactly.
    fn ball(&self, bits: u32) -> Result<Ball>;

    /// An enclosure with a radius of at most 2^exponent.
    fn within(&self, exponent: i64) -> Result<Ball> {
        let rough = self.ball(2)?;
        let bits = rough.abs_upper().log2() + 2 - exponent;
        if rough.radius().log2() < exponent {
            Ok(rough)
        } else {
            self.ball(bits.clamp(2, 1 << 30) as u32)
        }
    }

    /// −1, 0 or 1.
    fn sign(&self) -> Result<i8> {
        Ok(self.ball(2)?.middle().sign())
    }

    /// A double within one unit in the last place, saturating at `f64::MAX`.
    fn to_f64(&self) -> Result<f64> {
        Ok(self.ball(DOUBLE_BITS)?.to_f64())
    }

    /// A rational interval, narrow enough for a double, and for `digits` significant digits and as
    /// many decimals.
    fn range(&self, digits: Option<u32>) -> Result<Range> {
        let mut ball = self.ball(DOUBLE_BITS)?;
        let mut unit = ball.middle().log2() - i64::from(DOUBLE_BITS);
        if let Some(digits) = digits.filter(|_| !ball.is_zero()) {
            unit = unit.min(ball.middle().log2().min(0) - i64::from(digits) * 10 / 3 - 6);
            ball = self.within(unit)?;
        }
        Ok([ball.low().floor(unit).to_rational(), ball.high().ceil(unit).to_rational()])
    }
}

impl Real for Dyadic {
    fn ball(&self, bits: u32) -> Result<Ball> {
        Ok(Ball::exact(self.clone(), bits))
    }
}

/// The doubles and the box that results report for a point.
pub fn describe(point: &[&dyn Real], digits: Option<u32>) -> Result<(Vec<f64>, Enclosure)> {
    let ranges = point.iter().map(|value| value.range(digits)).collect::<Result<_>>()?;
    Ok((point.iter().map(|value| value.to_f64()).collect::<Result<_>>()?, Enclosure(ranges)))
}

/// Short numbers below, between and above strictly increasing values: one more than there are.
pub fn separators(values: &[&dyn Real]) -> Result<Vec<Dyadic>> {
    let (Some(first), Some(last)) = (values.first(), values.last()) else {
        return Ok(vec![Dyadic::zero()]);
    };
    let beyond = |ball: Ball| {
        Dyadic::power_of_two(if ball.is_zero() { 0 } else { ball.abs_upper().log2() + 1 })
    };
    let mut separators = vec![-&beyond(first.ball(2)?)];
    for pair in values.windows(2) {
        separators.push(precisions(4, |bits| {
            let (low, high) = (pair[0].ball(bits)?.high(), pair[1].ball(bits)?.low());
            Ok((low < high).then(|| low.simple_between(&high)))
        })?);
    }
    separators.push(beyond(last.ball(2)?));
    Ok(separators)
}

/// Which of some distinct `candidates` is the number that `enclose` encloses at growing precision.
/// It must be one of them.
pub fn identify(
    candidates: &[&dyn Real],
    enclose: &dyn Fn(u32) -> Result<Option<Ball>>,
) -> Result<usize> {
    narrow_down(candidates.len(), 16, enclose, &|index, ball, bits| {
        Ok(candidates[index].ball(4)?.may_meet(ball)
            && candidates[index].ball(bits)?.may_meet(ball))
    })
}

/// Rules out candidates, from `start` bits up, until one is left that may meet the enclosure.
pub(super) fn narrow_down<T>(
    count: usize,
    start: u32,
    enclose: &dyn Fn(u32) -> Result<Option<T>>,
    may_meet: &dyn Fn(usize, &T, u32) -> Result<bool>,
) -> Result<usize> {
    let mut left: Vec<_> = (0..count).collect();
    precisions(start, |bits| {
        if left.len() > 1
            && let Some(enclosure) = enclose(bits)?
        {
            budget::spend(200 * left.len())?;
            for index in std::mem::take(&mut left) {
                left.extend(may_meet(index, &enclosure, bits)?.then_some(index));
            }
        }
        match left[..] {
            [] => Err(Error::internal("a number is none of the roots that it must be among")),
            [only] => Ok(Some(only)),
            _ => Ok(None),
        }
    })
}

/// As `binary_search_by` on `length` items, where comparing one with the target may fail.
pub fn search(
    length: usize,
    compare: &dyn Fn(usize) -> Result<Ordering>,
) -> Result<std::result::Result<usize, usize>> {
    let (mut low, mut high) = (0, length);
    while low < high {
        let middle = (low + high) / 2;
        match compare(middle)? {
            Ordering::Less => low = middle + 1,
            Ordering::Equal => return Ok(Ok(middle)),
            Ordering::Greater => high = middle,
        }
    }
    Ok(Err(low))
}

/// A stable sort by a comparison that may fail, with few comparisons.
pub fn sorted_by<T>(items: Vec<T>, compare: &dyn Fn(&T, &T) -> Result<Ordering>) -> Result<Vec<T>> {
    let mut sorted: Vec<T> = Vec::with_capacity(items.len());
    for item in items {
        let place =
            search(sorted.len(), &|i| Ok(compare(&sorted[i], &item)?.then(Ordering::Less)))?;
        sorted.insert(place.unwrap_or_else(|index| index), item);
    }
    Ok(sorted)
}
