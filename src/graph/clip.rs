//! Clipping segments and polygons to a rectangle of pixels.

use super::trace::Pixel;

/// The least and the greatest coordinate that is kept, on each axis.
pub type ClipBox<T = f64> = [[T; 2]; 2];

/// Where the segment between two points has a given coordinate on one axis: the other coordinate.
pub type Intercept<T> = fn(ends: [&[T; 2]; 2], axis: usize, level: &T) -> T;

/// What a list of points stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum PointList {
    /// The corners of a polygon, whose last side leads back to the first.
    Polygon,
    /// The two ends of one segment.
    Segment,
}

/// A window of this size, enlarged by `margin` pixels on every side.
pub fn clip_box(size: [f64; 2], margin: f64) -> ClipBox {
    size.map(|side| [-margin, side + margin])
}

/// The point at this fraction of the way along a segment.
pub fn between(from: Pixel, to: Pixel, fraction: f64) -> Pixel {
    [0, 1].map(|axis| from[axis] + fraction * (to[axis] - from[axis]))
}

/// The fractions of a segment between which it is in the box, if it meets it (Liang and Barsky).
pub fn clip_fractions(from: Pixel, to: Pixel, bounds: &ClipBox) -> Option<[f64; 2]> {
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for (axis, [low, high]) in bounds.iter().enumerate() {
        let change = to[axis] - from[axis];
        for (room, rate) in [(from[axis] - low, -change), (high - from[axis], change)] {
            if rate > 0.0 {
                leave = leave.min(room / rate);
            } else if room < 0.0 {
                // A segment that is outside and parallel to this side enters at infinity.
                enter = enter.max(-room / rate.abs());
            }
        }
    }
    (enter <= leave).then_some([enter, leave])
}

/// The part of a polygon or a segment that is in the box (Sutherland and Hodgman). Coordinates may
/// be of any type, since points far outside a deep zoom's window need more digits than doubles have.
pub fn clip_points<T: Clone + PartialOrd>(
    mut points: Vec<[T; 2]>,
    list: PointList,
    bounds: &ClipBox<T>,
    intercept: Intercept<T>,
) -> Vec<[T; 2]> {
    for (axis, side) in [(0, 0), (0, 1), (1, 0), (1, 1)] {
        let level = &bounds[axis][side];
        let is_kept =
            |point: &[T; 2]| if side == 0 { point[axis] >= *level } else { point[axis] <= *level };
        let mut kept = Vec::new();
        for (index, from) in points.iter().enumerate() {
            let to = &points[(index + 1) % points.len()];
            kept.extend(is_kept(from).then(|| from.clone()));
            if is_kept(from) != is_kept(to) && (list == PointList::Polygon || index == 0) {
                let mut crossing = [level.clone(), intercept([from, to], axis, level)];
                crossing.rotate_left(axis);
                kept.push(crossing);
            }
        }
        points = kept;
    }
    points
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_segment_is_cut_where_it_enters_and_leaves() {
        let cut = |from, to| clip_fractions(from, to, &clip_box([10.0, 20.0], 0.0));
        assert_eq!(cut([-10.0, 5.0], [30.0, 5.0]), Some([0.25, 0.5]));
        assert_eq!(cut([3.0, 3.0], [3.0, 3.0]), Some([0.0, 1.0]));
        assert_eq!(cut([-10.0, 21.0], [30.0, 21.0]), None);
        assert_eq!(cut([-3.0, 2.0], [2.0, -4.0]), None);
    }
}
