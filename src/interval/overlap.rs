//! Which of many rectangles meet, by a sweep from the left.

use crate::budget;
use crate::error::Result;
use crate::number::{AdaptiveInterval, Interval};

/// Bounds the memory of the list of pairs.
const MAX_PAIRS: usize = 2_000_000;

/// The ranges of x and y, in doubles.
pub type Rectangle = [Interval; 2];

/// Holds the shadow of a box.
pub fn rectangle(bounds: &[AdaptiveInterval]) -> Rectangle {
    [bounds[0].interval(), bounds[1].interval()]
}

/// The indices `0..count`, in the order of a strict comparison.
pub fn sorted_indices(count: usize, is_before: &dyn Fn(usize, usize) -> bool) -> Vec<usize> {
    let mut order: Vec<usize> = (0..count).collect();
    order.sort_by(|&a, &b| is_before(b, a).cmp(&is_before(a, b)));
    order
}

/// Each pair of rectangles that meet, once; `None` if there are millions.
pub fn overlapping_pairs(rectangles: &[Rectangle]) -> Result<Option<Vec<[usize; 2]>>> {
    let left = |index: usize| rectangles[index][0].low();
    let mut pairs = Vec::new();
    let mut open: Vec<usize> = Vec::new();
    for index in sorted_indices(rectangles.len(), &|a, b| left(a) < left(b)) {
        budget::spend(8 * open.len() + 100)?;
        open.retain(|&other| rectangles[other][0].high() >= left(index));
        let meets =
            |other: &&usize| rectangles[**other][1].intersection(rectangles[index][1]).is_some();
        pairs.extend(open.iter().filter(meets).map(|&other| [other, index]));
        if pairs.len() > MAX_PAIRS {
            return Ok(None);
        }
        open.push(index);
    }
    Ok(Some(pairs))
}
