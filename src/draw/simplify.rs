//! Thinning polylines (Douglas and Peucker).

use crate::budget;
use crate::error::Result;
use crate::graph::{Pixel, squared_distance};

/// How far simplification may move a polyline.
const TOLERANCE_PX: f64 = 0.1;

/// A polyline with the same ends, within [`TOLERANCE_PX`] of `points`, both ways.
///
/// Each dropped run stays that close to its chord. The run also leads from one end of the chord to
/// the other, so it passes that close to every point of the chord.
pub(super) fn simplify(points: &[Pixel]) -> Result<Vec<Pixel>> {
    if points.len() <= 2 {
        return Ok(points.to_vec());
    }
    let mut kept = vec![points[0]];
    let mut start = 0;
    let mut ends = vec![points.len() - 1];
    while let Some(&end) = ends.last() {
        budget::spend(8 * (end - start))?;
        let mut farthest = (TOLERANCE_PX * TOLERANCE_PX, None);
        for index in start + 1..end {
            let distance = squared_distance(points[index], points[start], points[end]);
            if distance > farthest.0 {
                farthest = (distance, Some(index));
            }
        }
        if let Some(index) = farthest.1 {
            ends.push(index);
        } else {
            kept.push(points[end]);
            start = end;
            ends.pop();
        }
    }
    Ok(kept)
}

/// As [`simplify`], for one of the polygons that tile a region. Neighbours meet along vertical
/// sides, so those stay as they are: a side that moved would open a gap.
pub(super) fn simplify_tile(corners: &[Pixel]) -> Result<Vec<Pixel>> {
    let mut kept = Vec::new();
    for run in corners.chunk_by(|a, b| a[0] != b[0]) {
        kept.extend(simplify(run)?);
    }
    Ok(kept)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn is_near(point: Pixel, line: &[Pixel]) -> bool {
        line.windows(2).any(|side| squared_distance(point, side[0], side[1]) <= 0.010_000_1)
    }

    #[test]
    fn random_walks_move_by_the_tolerance_at_most() {
        let mut random = fastrand::Rng::with_seed(1);
        for _ in 0..50 {
            let mut walk = vec![[0.0, 0.0]];
            for step in 0..200 {
                walk.push(walk[step].map(|at| at + 0.2 * random.f64() - 0.08));
            }
            let thinned = simplify(&walk).unwrap();
            assert!(thinned.len() < 100 && thinned.last() == walk.last());
            assert!(walk.iter().all(|&point| is_near(point, &thinned)));
            for side in thinned.windows(2) {
                assert!(is_near([0, 1].map(|k| (side[0][k] + side[1][k]) / 2.0), &walk));
            }
        }
    }

    #[test]
    fn a_line_that_doubles_back_keeps_its_tip() {
        let line = [[0.0, 0.0], [4.0, 0.0], [9.0, 0.0], [5.0, 0.0]];
        assert_eq!(simplify(&line).unwrap(), [line[0], line[2], line[3]]);
    }
}
