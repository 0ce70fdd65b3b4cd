//! Proved segments: which boxes they cover, and how they join into polylines.

use super::canvas::SHARP_PX;
use crate::budget;
use crate::error::Result;
use crate::graph::{Pixel, Polyline, TRACE_TOLERANCE_PX, between, squared_distance};
use crate::number::Interval;

/// The edge of the polylines that bound a region without belonging to it. All others have edge 0.
pub const EXCLUDED_EDGE: usize = 1;

/// Two approximations of one point are closer than this.
const JOIN_PX: f64 = 2.5 * SHARP_PX;
/// The most squares on a side of the index.
const MAX_SQUARES: f64 = 512.0;
/// Ends a square's list.
const NO_ENTRY: u32 = u32::MAX;

struct InkSegment {
    ends: [Pixel; 2],
    is_excluded: bool,
}

/// Segments, indexed by the squares of a grid that they pass near.
pub struct SegmentIndex {
    segments: Vec<InkSegment>,
    square_px: f64,
    counts: [usize; 2],
    /// For each square, its latest entry.
    heads: Vec<u32>,
    /// A segment, and the square's entry before it.
    entries: Vec<[u32; 2]>,
}

impl SegmentIndex {
    pub fn new(size: [f64; 2]) -> Self {
        let square_px = (size[0].max(size[1]) / MAX_SQUARES).max(2.0);
        let counts = size.map(|side| (side / square_px) as usize + 1);
        let heads = vec![NO_ENTRY; counts[0] * counts[1]];
        Self { segments: Vec::new(), square_px, counts, heads, entries: Vec::new() }
    }

    /// The column or row of the grid. The outermost ones reach to infinity.
    fn line_of(&self, axis: usize, pixel: f64) -> usize {
        ((pixel / self.square_px) as usize).min(self.counts[axis] - 1)
    }

    pub fn add(&mut self, ends @ [from, to]: [Pixel; 2], is_excluded: bool) {
        let index = self.segments.len() as u32;
        self.segments.push(InkSegment { ends, is_excluded });
        let length = (to[0] - from[0]).abs() + (to[1] - from[1]).abs();
        let parts = (length / (4.0 * self.square_px)) as u32 + 1;
        for part in 0..parts {
            let [a, b] = [part, part + 1].map(|k| between(from, to, k as f64 / parts as f64));
            let [columns, rows] = [0, 1].map(|axis| {
                let side = Interval::point(a[axis]).hull(Interval::point(b[axis]));
                self.line_of(axis, side.low() - TRACE_TOLERANCE_PX)
                    ..self.line_of(axis, side.high() + TRACE_TOLERANCE_PX) + 1
            });
            for row in rows {
                for head in &mut self.heads[row * self.counts[0]..][columns.clone()] {
                    self.entries.push([index, *head]);
                    *head = self.entries.len() as u32 - 1;
                }
            }
        }
    }

    /// The indices of some segments, among them all that are within the tolerance of `point`.
    fn around(&self, point: Pixel) -> impl Iterator<Item = usize> {
        let square = self.line_of(1, point[1]) * self.counts[0] + self.line_of(0, point[0]);
        let mut next = self.heads[square];
        std::iter::from_fn(move || {
            let segment;
            [segment, next] = *self.entries.get(next as usize)?;
            Some(segment as usize)
        })
    }

    /// False only if no segment is within the tolerance of `point`.
    pub fn has_any_around(&self, point: Pixel) -> bool {
        self.around(point).next().is_some()
    }

    /// True only if the whole of a box is within a trace's tolerance of one segment. The distance
    /// from a segment is convex, so the corners decide.
    pub fn covers(&self, [low, high]: [Pixel; 2]) -> bool {
        let corners = [low, high, [low[0], high[1]], [high[0], low[1]]];
        self.around(low).any(|index| {
            let [from, to] = self.segments[index].ends;
            let limit = TRACE_TOLERANCE_PX * TRACE_TOLERANCE_PX;
            corners.iter().all(|&corner| squared_distance(corner, from, to) < limit)
        })
    }

    /// The segments, with those that share an end made one polyline.
    pub fn polylines(&self) -> Result<Vec<Polyline>> {
        let partners = self.partners()?;
        let mut is_taken = vec![false; self.segments.len()];
        let mut polylines = Vec::new();
        // Open paths go first, from a free end. What is left is loops.
        let free = (0..partners.len()).filter(|&end| partners[end].is_none());
        for first in free.chain(0..partners.len()) {
            let (mut points, mut next) = (Vec::new(), Some(first));
            while let Some(end) = next.filter(|end| !is_taken[end / 2]) {
                is_taken[end / 2] = true;
                points.extend((points.last() != Some(&self.end(end))).then(|| self.end(end)));
                points.push(self.end(end ^ 1));
                next = partners[end ^ 1].map(|end| end as usize);
            }
            if !points.is_empty() {
                points.extend(next.map(|end| self.end(end)));
                let edge = if self.segments[first / 2].is_excluded { EXCLUDED_EDGE } else { 0 };
                polylines.push(Polyline { edge, points });
            }
        }
        Ok(polylines)
    }

    /// Segment k has the ends 2k and 2k + 1.
    fn end(&self, end: usize) -> Pixel {
        self.segments[end / 2].ends[end % 2]
    }

    /// For each end, the end of another segment that it is joined to.
    fn partners(&self) -> Result<Vec<Option<u32>>> {
        let mut partners = vec![None; 2 * self.segments.len()];
        for end in 0..partners.len() {
            if partners[end].is_some() {
                continue;
            }
            budget::spend(100)?;
            let (point, is_excluded) = (self.end(end), self.segments[end / 2].is_excluded);
            let mut nearest = (JOIN_PX * JOIN_PX, None);
            for index in self.around(point).filter(|&index| index != end / 2) {
                for other in [2 * index, 2 * index + 1] {
                    let [x, y] = self.end(other);
                    let distance = (x - point[0]).powi(2) + (y - point[1]).powi(2);
                    if distance < nearest.0
                        && partners[other].is_none()
                        && self.segments[index].is_excluded == is_excluded
                    {
                        nearest = (distance, Some(other));
                    }
                }
            }
            if let Some(other) = nearest.1 {
                (partners[end], partners[other]) = (Some(other as u32), Some(end as u32));
            }
        }
        Ok(partners)
    }
}
