//! Control-polygon culling: drops the segments of a path that cannot reach the hull, before any
//! algebra. A Bézier segment with positive weights lies in the convex hull of its control points.

use std::collections::BTreeSet;

use num_bigint::BigInt;
use num_traits::ToPrimitive;

use super::filter::{IntervalFilter, SupportBound};
use super::quadrant::{Quadrant, rough_height};
use crate::budget;
use crate::error::Result;
use crate::number::Interval;
use crate::parse::Bezier;

type RoughPoint = [Interval; 2];

struct ControlPolygon {
    /// Their convex hull holds the segment.
    corners: Vec<RoughPoint>,
    /// The ends and the middle of the segment.
    witnesses: [RoughPoint; 3],
}

/// In order, the segments that may reach the hull. One that repeats another is left out.
pub(super) fn candidates(segments: &[Bezier]) -> Result<Vec<&Bezier>> {
    let polygons: Vec<_> = segments.iter().map(ControlPolygon::new).collect::<Result<_>>()?;
    let mut is_kept = vec![false; segments.len()];
    for quadrant in Quadrant::ALL {
        budget::report("pruning by control polygons", quadrant.index(), 4)?;
        let probe = |index: usize, normal| polygons[index].probe(quadrant, normal);
        let filter = IntervalFilter { probe: &probe, range: &|_| [0.0, 1.0], few_enough: 4 };
        for cell in filter.cells(polygons.len())? {
            cell.members.into_iter().for_each(|index| is_kept[index] = true);
        }
    }
    let (mut seen, mut kept) = (BTreeSet::new(), Vec::new());
    for (segment, _) in segments.iter().zip(is_kept).filter(|pair| pair.1) {
        budget::spend(2000)?;
        let forward: Vec<_> = segment.controls.iter().collect();
        let backward = segment.controls.iter().rev().collect();
        kept.extend(seen.insert(forward.min(backward)).then_some(segment));
    }
    Ok(kept)
}

impl ControlPolygon {
    fn new(segment: &Bezier) -> Result<Self> {
        budget::spend(2000)?;
        let mut rows: Vec<_> =
            segment.controls.iter().map(|row| row.each_ref().map(rough)).collect();
        let (first, last) = (rows[0], rows[rows.len() - 1]);
        // One round of de Casteljau's algorithm at 1/2 gives the control points of both halves.
        let mut halves = vec![first, last];
        while rows.len() > 1 {
            rows = rows.windows(2).map(|pair| sum(pair[0], pair[1])).collect();
            halves.extend([rows[0], rows[rows.len() - 1]]);
        }
        halves.pop();
        let project = |[x, y, w]: [Interval; 3]| [x / w, y / w];
        let has_positive_weights = halves.iter().all(|row| row[2].sign() == Some(1));
        let corners = if has_positive_weights {
            halves.into_iter().map(project).collect()
        } else {
            vec![[Interval::WHOLE; 2]]
        };
        Ok(Self { corners, witnesses: [first, rows[0], last].map(project) })
    }

    fn probe(&self, quadrant: Quadrant, normal: f64) -> SupportBound {
        let height = |point: &RoughPoint| rough_height(quadrant.rough_line(*point), normal);
        let reach = self.corners.iter().map(height).reduce(Interval::hull);
        let higher = |best, next| if height(next).low() > height(best).low() { next } else { best };
        let witness = self.witnesses[1..].iter().fold(&self.witnesses[0], higher);
        SupportBound {
            reach: reach.map_or(f64::INFINITY, Interval::high),
            witness: quadrant.rough_line(*witness),
        }
    }
}

fn sum(a: [Interval; 3], b: [Interval; 3]) -> [Interval; 3] {
    [a[0] + b[0], a[1] + b[1], a[2] + b[2]]
}

fn rough(value: &BigInt) -> Interval {
    let nearest = value.to_f64().unwrap_or(f64::NAN);
    Interval::new(nearest.next_down(), nearest.next_up())
}
