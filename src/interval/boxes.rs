//! Boxes and vectors of intervals: their arithmetic, their precision, and their rational ends.

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::error::{Error, Result};
use crate::exact::{Enclosure, Range};
use crate::number::{AdaptiveInterval, Dyadic};

/// Added to widths that must not be zero. It is tiny, but far from underflow.
pub const LEAST_WIDTH: f64 = 1e-290;
/// A range is subdivided at a precision that has at least this many numbers in it.
const LEAST_NUMBERS: f64 = 1e6;
/// Precisions are not raised from here on merely to subdivide.
const MAX_RESOLVING_BITS: u32 = 4096;

pub fn dot(a: &[AdaptiveInterval], b: &[AdaptiveInterval]) -> AdaptiveInterval {
    a.iter().zip(b).fold(AdaptiveInterval::zero(), |sum, (a, b)| &sum + &(a * b))
}

/// Combines two vectors entry by entry.
pub fn zip_with(
    a: &[AdaptiveInterval],
    b: &[AdaptiveInterval],
    combine: fn(&AdaptiveInterval, &AdaptiveInterval) -> AdaptiveInterval,
) -> Vec<AdaptiveInterval> {
    a.iter().zip(b).map(|(a, b)| combine(a, b)).collect()
}

/// The common part of two enclosures that are both proved to hold one number.
pub fn common(a: &AdaptiveInterval, b: &AdaptiveInterval) -> Result<AdaptiveInterval> {
    a.intersection(b).ok_or_else(|| Error::internal("two enclosures of one number are disjoint"))
}

pub fn difference(a: &[AdaptiveInterval], b: &[AdaptiveInterval]) -> Vec<AdaptiveInterval> {
    zip_with(a, b, |a, b| a - b)
}

pub fn middle(bounds: &[AdaptiveInterval]) -> Vec<AdaptiveInterval> {
    bounds.iter().map(AdaptiveInterval::middle).collect()
}

/// False only if two boxes are disjoint in the coordinates that both have.
pub fn may_meet(a: &[AdaptiveInterval], b: &[AdaptiveInterval]) -> bool {
    a.iter().zip(b).all(|(a, b)| a.may_meet(b))
}

/// The vector turned a quarter to the left.
pub fn normal([x, y]: &[AdaptiveInterval; 2]) -> [AdaptiveInterval; 2] {
    [-y, x.clone()]
}

/// Positive when `b` points to the left of `a`.
pub fn cross(a: &[AdaptiveInterval; 2], b: &[AdaptiveInterval; 2]) -> AdaptiveInterval {
    &(&a[0] * &b[1]) - &(&a[1] * &b[0])
}

/// The highest precision among some enclosures.
pub fn precision_of(spans: &[AdaptiveInterval]) -> u32 {
    spans.iter().map(AdaptiveInterval::precision).max().unwrap_or(0)
}

pub fn at_precision(bounds: &[AdaptiveInterval], precision: u32) -> Vec<AdaptiveInterval> {
    bounds.iter().map(|span| span.at(precision)).collect()
}

/// About the error of rounding a member at its precision.
pub fn noise(span: &AdaptiveInterval) -> f64 {
    crate::number::scale(span.abs_upper(), 2 - i64::from(span.precision().max(53)))
}

/// The precision to try when `precision` does not decide.
pub fn raised(precision: u32) -> u32 {
    (2 * precision).max(128)
}

/// `precision`, or a higher one if it leaves too few numbers in `span` to subdivide it.
pub fn resolving(span: &AdaptiveInterval, mut precision: u32) -> u32 {
    while precision < MAX_RESOLVING_BITS
        && span.width() < LEAST_NUMBERS * noise(&span.middle().at(precision))
    {
        precision = raised(precision);
    }
    precision
}

/// A number near the middle of `span`, but off it, so that cuts miss the simple numbers at which
/// typed curves have their special points.
pub fn off_centre(span: &AdaptiveInterval) -> AdaptiveInterval {
    let middle = span.middle();
    (&middle + &(&span.end(1) - &middle).times(0.034_718_296_551_274_3)).middle()
}

/// The range that holds `value` alone.
pub fn only(value: BigRational) -> Range {
    [value.clone(), value]
}

/// The ends of a bounded enclosure.
pub fn range_of(span: &AdaptiveInterval) -> Option<Range> {
    Some(span.ends()?.map(|end| end.to_rational()))
}

/// The ends of an enclosure that is known to be bounded.
pub fn ends_of(span: &AdaptiveInterval) -> Result<[Dyadic; 2]> {
    span.ends().ok_or_else(|| Error::internal("a box that must be bounded is not"))
}

/// The ranges of a box that is known to be bounded.
pub fn ranges_of(bounds: &[AdaptiveInterval]) -> Result<Vec<Range>> {
    bounds.iter().map(|side| Ok(ends_of(side)?.map(|end| end.to_rational()))).collect()
}

/// Encloses a range.
pub fn span_of([low, high]: &Range, precision: u32) -> AdaptiveInterval {
    AdaptiveInterval::from_rational(low, precision)
        .hull(&AdaptiveInterval::from_rational(high, precision))
}

pub fn is_zero(range: &Range) -> bool {
    range.iter().all(Zero::is_zero)
}

/// The member with the least denominator, by the continued fractions of the two ends.
pub fn simplest([low, high]: &Range) -> BigRational {
    if high.is_negative() {
        return -simplest(&[-high, -low]);
    }
    let whole = low.ceil().max(Zero::zero());
    if whole <= *high {
        return whole;
    }
    let floor = low.floor();
    simplest(&[(high - &floor).recip(), (low - &floor).recip()]).recip() + floor
}

/// Two opposite corners of a bounded box.
pub fn corners(bounds: &[AdaptiveInterval]) -> Result<Vec<Enclosure>> {
    let ranges = ranges_of(bounds)?;
    let corner =
        |end: usize| Enclosure(ranges.iter().map(|range| only(range[end].clone())).collect());
    Ok(vec![corner(0), corner(1)])
}
