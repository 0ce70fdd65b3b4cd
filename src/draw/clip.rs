//! Cutting shapes in pixel space, so that figures need no clipping paths or masks.

use crate::graph::{OVERSHOOT_PX, Pixel, Trace};

/// The part of a polygon that is in a window of this size (Sutherland and Hodgman).
pub(super) fn polygon_in_window(polygon: &[Pixel], size: [f64; 2]) -> Vec<Pixel> {
    let mut corners = polygon.to_vec();
    for axis in 0..2 {
        for (bound, outward) in [(-OVERSHOOT_PX, -1.0), (size[axis] + OVERSHOOT_PX, 1.0)] {
            let is_inside = |point: Pixel| (point[axis] - bound) * outward <= 0.0;
            let mut kept = Vec::new();
            for (index, &from) in corners.iter().enumerate() {
                let to = corners[(index + 1) % corners.len()];
                if is_inside(from) {
                    kept.push(from);
                }
                if is_inside(from) != is_inside(to) {
                    let mut crossing =
                        between(from, to, (bound - from[axis]) / (to[axis] - from[axis]));
                    crossing[axis] = bound;
                    kept.push(crossing);
                }
            }
            corners = kept;
        }
    }
    corners
}

/// The parts of `lines` that are outside a disc.
pub(super) fn lines_outside_disc(
    lines: Vec<Vec<Pixel>>,
    centre: Pixel,
    radius: f64,
) -> Vec<Vec<Pixel>> {
    let mut parts = Vec::new();
    for line in lines {
        let mut part = vec![line[0]];
        for side in line.windows(2) {
            if let Some([enter, leave]) = chord(side[0], side[1], centre, radius) {
                if enter > 0.0 {
                    part.push(between(side[0], side[1], enter));
                    parts.push(part);
                }
                part = vec![between(side[0], side[1], leave.min(1.0))];
                if leave >= 1.0 {
                    continue;
                }
            }
            part.push(side[1]);
        }
        if part.len() > 1 || line.len() == 1 {
            parts.push(part);
        }
    }
    parts
}

/// If the segment meets the disc, the fractions of it at which its line enters and leaves.
fn chord(from: Pixel, to: Pixel, centre: Pixel, radius: f64) -> Option<[f64; 2]> {
    let (x, y) = (centre[0] - from[0], centre[1] - from[1]);
    let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
    let length = dx * dx + dy * dy;
    let middle = (x * dx + y * dy) / length;
    let half = (middle * middle - (x * x + y * y - radius * radius) / length).sqrt();
    // A miss makes `half` NaN, and both comparisons false.
    (middle - half < 1.0 && middle + half > 0.0).then_some([middle - half, middle + half])
}

/// Whether no polyline meets the box with this centre and these half sides.
pub(super) fn is_blank(inks: &[Trace], centre: Pixel, half: [f64; 2]) -> bool {
    let polylines = inks.iter().flat_map(|ink| &ink.polylines);
    let mut sides = polylines.flat_map(|polyline| polyline.points.windows(2));
    !sides.any(|side| segment_meets_box(side[0], side[1], centre, half))
}

fn segment_meets_box(from: Pixel, to: Pixel, centre: Pixel, half: [f64; 2]) -> bool {
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for axis in 0..2 {
        let (offset, step) = (centre[axis] - from[axis], to[axis] - from[axis]);
        // A step of zero gives infinities, of opposite signs exactly when it runs inside the slab.
        let (a, b) = ((offset - half[axis]) / step, (offset + half[axis]) / step);
        (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
    }
    enter <= leave
}

fn between(from: Pixel, to: Pixel, fraction: f64) -> Pixel {
    [0, 1].map(|axis| from[axis] + fraction * (to[axis] - from[axis]))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_huge_triangle_becomes_the_window() {
        let clipped = polygon_in_window(&[[-1e4, -9.0], [1e4, -9.0], [0.0, 1e4]], [10.0, 20.0]);
        assert!(
            clipped.iter().all(|[x, y]| (-2.0..=12.0).contains(x) && (-2.0..=22.0).contains(y))
        );
        assert!(clipped.contains(&[-2.0, 22.0]) && clipped.contains(&[12.0, -2.0]));
    }

    #[test]
    fn a_disc_leaves_a_gap() {
        let line = vec![[-8.0, 0.0], [0.0, 0.0], [1.0, 0.0], [5.0, 0.0], [5.0, 9.0]];
        let parts = lines_outside_disc(vec![line], [0.0, 0.0], 2.0);
        assert_eq!(
            parts,
            [vec![[-8.0, 0.0], [-2.0, 0.0]], vec![[2.0, 0.0], [5.0, 0.0], [5.0, 9.0]]]
        );
    }
}
