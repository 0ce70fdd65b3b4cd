//! The window shown when none is asked for.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::numeral::RoundNumber;
use crate::exact::{Enclosure, Range};

/// Half the shorter side of the window around a single point, or around nothing.
const PLAIN_REACH: i32 = 2;

/// A window with round bounds and equal scales that holds `landmarks` with a margin. The margin is
/// wider when the curves are not bounded, to show where their branches go.
pub(crate) fn default_window(
    landmarks: &[Enclosure],
    is_bounded: bool,
    size: [u32; 2],
) -> [Range; 2] {
    let ranges = default_box(landmarks, is_bounded, &size);
    [ranges[0].clone(), ranges[1].clone()]
}

/// As [`default_window`], with as many coordinates as there are `sizes`.
pub(crate) fn default_box(landmarks: &[Enclosure], is_bounded: bool, sizes: &[u32]) -> Vec<Range> {
    let shorter = BigInt::from(sizes[0].min(sizes[1]));
    let stretch: Vec<_> =
        sizes.iter().map(|&side| BigRational::new(side.into(), shorter.clone())).collect();
    let extents: Vec<_> = (0..sizes.len()).map(|axis| AxisExtent::of(landmarks, axis)).collect();
    let reach = if extents.iter().any(|extent| extent.is_spread) {
        let reaches =
            extents.iter().zip(&stretch).map(|(extent, stretch)| &extent.radius / stretch);
        reaches.max().unwrap_or_default() * if is_bounded { ratio(6, 5) } else { ratio(5, 2) }
    } else {
        ratio(PLAIN_REACH, 1)
    };
    // The unit is at most an eighth of the reach, so rounding the centre keeps within the margin.
    let unit = RoundNumber::at_most(&(&reach / BigInt::from(8))).value();
    let reach = (reach / &unit).ceil() * &unit;
    let range = |axis: usize| {
        let centre = (&extents[axis].centre / &unit).round() * &unit;
        let half = &reach * &stretch[axis];
        [&centre - &half, centre + half]
    };
    (0..sizes.len()).map(range).collect()
}

struct AxisExtent {
    centre: BigRational,
    radius: BigRational,
    /// Whether two of the boxes are apart on this axis.
    is_spread: bool,
}

impl AxisExtent {
    fn of(landmarks: &[Enclosure], axis: usize) -> Self {
        let ends = |end: usize| landmarks.iter().map(move |landmark| &landmark.0[axis][end]);
        let zero = BigRational::zero();
        let (low, high) = (ends(0).min().unwrap_or(&zero), ends(1).max().unwrap_or(&zero));
        let radius = (high - low) / BigInt::from(2);
        Self {
            centre: low + &radius,
            radius: radius.abs(),
            is_spread: ends(0).max() > ends(1).min(),
        }
    }
}

fn ratio(numerator: i32, denominator: i32) -> BigRational {
    BigRational::new_raw(numerator.into(), denominator.into())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::parse;

    #[test]
    fn tiny_huge_and_far_curves_fill_the_window_at_equal_scales() {
        for (centre, radius) in [("0", "1"), ("1/3", "1e-40"), ("-1e400", "7"), ("5", "3e400")] {
            let (centre, radius) = (parse(centre).unwrap(), parse(radius).unwrap());
            let corners = [&centre - &radius, &centre + &radius];
            let boxes = corners.clone().map(|at| Enclosure::of_point(&[at.clone(), at]));
            let [x, y] = default_window(&boxes, true, [900, 600]);
            assert_eq!((&x[1] - &x[0]) / (&y[1] - &y[0]), ratio(3, 2));
            assert!([&x, &y].iter().all(|side| side[0] < corners[0] && corners[1] < side[1]));
            assert!(&y[1] - &y[0] < radius * BigInt::from(3));
        }
    }

    #[test]
    fn one_point_or_none_gets_a_plain_window() {
        let near_one = [ratio(999_999, 1_000_000), ratio(1, 1)];
        let [x, _] = default_window(&[Enclosure(vec![near_one; 2])], false, [800, 800]);
        assert_eq!(x, [ratio(-1, 1), ratio(3, 1)]);
        assert_eq!(default_window(&[], true, [800, 800])[1], [ratio(-2, 1), ratio(2, 1)]);
    }
}
