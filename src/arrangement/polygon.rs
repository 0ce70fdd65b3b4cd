//! The filter for pairs of Bézier segments: their control polygons, in interval arithmetic.
//!
//! With positive weights, a segment lies in the convex hull of its control points, and its velocity
//! in the cone of their consecutive differences. Two segments are subdivided until each pair of
//! parts is separated by a line, or meets only at a common end, or crosses once. Tangencies, shared
//! arcs and ends that lie on the other segment exhaust the work, and are left to algebra.

use smallvec::SmallVec;

use super::number::enclose_scaled;
use super::tree::{PlaneBox, box_hull, boxes_meet};
use crate::number::Interval;
use crate::parse::Control;

/// Pairs of parts that are tried before algebra, which costs about as much as this many.
const MAX_PAIRS: usize = 150;
/// No part is cut that spans less of its parameter than this.
const LEAST_RANGE: f64 = 1e-4;
/// Parts are cut off centre, since symmetric shapes cross at their middles.
const CUT: f64 = 0.484_375;
/// An almost full ellipse needs about two cuts for each digit by which its chord is short.
const MAX_BOX_DEPTH: u32 = 40;

pub type IntervalVector = [Interval; 2];

/// A segment of degree at most three.
pub struct SegmentPolygon {
    whole: SegmentPart,
    /// How many control points are exactly at the start, and at the end.
    repeats: [usize; 2],
}

/// A segment between two parameters.
struct SegmentPart {
    range: [f64; 2],
    /// (x, y, w), on an elliptical arc. Otherwise empty, since every weight is one.
    weighted: Vec<[Interval; 3]>,
    /// Empty unless all the weights are positive.
    points: SmallVec<[IntervalVector; 4]>,
    bounds: PlaneBox,
}

fn minus(a: IntervalVector, b: IntervalVector) -> IntervalVector {
    [a[0] - b[0], a[1] - b[1]]
}

pub fn cross(a: IntervalVector, b: IntervalVector) -> Interval {
    a[0] * b[1] - a[1] * b[0]
}

fn along(direction: [f64; 2], v: IntervalVector) -> Interval {
    Interval::point(direction[0]) * v[0] + Interval::point(direction[1]) * v[1]
}

/// The control points of the two parts of a segment, by de Casteljau's algorithm.
fn split<const N: usize>(controls: &[[Interval; N]], share: Interval) -> [[[Interval; N]; 4]; 2] {
    let rest = Interval::point(1.0) - share;
    let [mut first, mut second] = [[controls[0]; 4]; 2];
    second[..controls.len()].copy_from_slice(controls);
    for (round, control) in first.iter_mut().enumerate().take(controls.len()).skip(1) {
        for i in 0..controls.len() - round {
            let [from, to] = [second[i], second[i + 1]];
            second[i] = std::array::from_fn(|k| from[k] * rest + to[k] * share);
        }
        *control = second[0];
    }
    [first, second]
}

impl SegmentPart {
    fn new(range: [f64; 2], points: SmallVec<[IntervalVector; 4]>) -> Self {
        let bounds = points.iter().copied().reduce(box_hull).unwrap_or([Interval::WHOLE; 2]);
        Self { range, weighted: Vec::new(), points, bounds }
    }

    fn of_weighted(range: [f64; 2], weighted: Vec<[Interval; 3]>) -> Self {
        let is_convex = weighted.iter().all(|[.., w]| w.low() > 0.0);
        let points =
            weighted.iter().filter(|_| is_convex).map(|&[x, y, w]| [x / w, y / w]).collect();
        Self { weighted, ..Self::new(range, points) }
    }

    fn halves(&self) -> [Self; 2] {
        let [start, end] = self.range;
        let cut = start + CUT * (end - start);
        let from_start = |t| Interval::point(t) - Interval::point(start);
        let (share, ranges) = (from_start(cut) / from_start(end), [[start, cut], [cut, end]]);
        if self.weighted.is_empty() {
            let parts = split(&self.points, share);
            [0, 1].map(|k| {
                Self::new(ranges[k], SmallVec::from_buf_and_len(parts[k], self.points.len()))
            })
        } else {
            let parts = split(&self.weighted, share);
            [0, 1].map(|k| Self::of_weighted(ranges[k], parts[k][..self.weighted.len()].to_vec()))
        }
    }

    fn tight_bounds(&self, depth: u32) -> PlaneBox {
        if !self.points.is_empty() || depth == MAX_BOX_DEPTH {
            return self.bounds;
        }
        // Where no weight is clearly positive, cutting further would not help.
        if self.weighted.iter().all(|[.., w]| w.low() <= 0.0) {
            return self.bounds;
        }
        let [first, second] = self.halves();
        let bounds = first.tight_bounds(depth + 1);
        if bounds[0] == Interval::WHOLE {
            return bounds;
        }
        box_hull(bounds, second.tight_bounds(depth + 1))
    }

    /// Roughly, the direction from the start to the end, with a length of one.
    fn heading(&self) -> [f64; 2] {
        let [x, y] = minus(self.points[self.points.len() - 1], self.points[0]).map(|d| d.low());
        let length = (x * x + y * y).sqrt();
        if length > 0.0 && length.is_finite() { [x / length, y / length] } else { [0.0; 2] }
    }

    fn extent(&self, direction: [f64; 2]) -> Interval {
        let each = self.points.iter().map(|&point| along(direction, point));
        each.reduce(Interval::hull).unwrap_or(Interval::WHOLE)
    }

    fn steps(&self) -> impl Iterator<Item = IntervalVector> {
        self.points.windows(2).map(|pair| minus(pair[1], pair[0]))
    }

    /// Whether all of it, but for one end, is strictly ahead of that end in some direction.
    fn is_ahead(&self, end: usize, repeats: usize, direction: [f64; 2]) -> bool {
        let last = self.points.len() - 1;
        let point = |index: usize| self.points[if end == 0 { index } else { last - index }];
        (repeats..=last).all(|index| along(direction, minus(point(index), point(0))).low() > 0.0)
    }

    /// For choosing which of two to cut. A line is never cut.
    fn size(&self) -> f64 {
        if self.points.len() == 2 { -1.0 } else { self.bounds[0].width() + self.bounds[1].width() }
    }
}

impl SegmentPolygon {
    /// The first weight must be positive, and the segment not one point.
    pub fn new(controls: &[Control], repeats: [usize; 2]) -> Self {
        let shift = controls[0][2].bits();
        let row = |row: &Control| row.each_ref().map(|value| enclose_scaled(value, shift));
        let mut whole = SegmentPart::of_weighted([0.0, 1.0], controls.iter().map(row).collect());
        if controls.iter().all(|row| row[2] == controls[0][2]) {
            whole.weighted = Vec::new();
        }
        Self { whole, repeats }
    }

    pub fn bounds(&self) -> PlaneBox {
        self.whole.tight_bounds(0)
    }

    /// True only if the segment always advances along its chord, and so does not meet itself.
    pub fn is_simple(&self) -> bool {
        let whole = &self.whole;
        let moving = self.repeats[0] - 1..whole.points.len().saturating_sub(self.repeats[1]);
        let advances =
            |(index, step)| !moving.contains(&index) || along(whole.heading(), step).low() > 0.0;
        !whole.points.is_empty() && whole.steps().enumerate().all(advances)
    }
}

/// The search for the crossings of two segments.
pub struct CrossingSearch<'a> {
    pub polygons: [&'a SegmentPolygon; 2],
    /// The ends, 0 or 1 on each segment, that are known to be the same point.
    pub common_ends: &'a [[usize; 2]],
    /// Encloses the parameters of a crossing, starting from a guess. It may fail.
    pub polish: &'a dyn Fn([f64; 2]) -> Option<[Interval; 2]>,
}

impl CrossingSearch<'_> {
    /// The parameters of all the common points but the common ends, if doubles can prove them.
    pub fn run(&self) -> Option<Vec<[Interval; 2]>> {
        let (mut found, mut work) = (Vec::new(), MAX_PAIRS);
        self.search(self.polygons.map(|polygon| &polygon.whole), &mut work, &mut found)
            .map(|()| found)
    }

    fn search(
        &self,
        [a, b]: [&SegmentPart; 2],
        work: &mut usize,
        found: &mut Vec<[Interval; 2]>,
    ) -> Option<()> {
        if !boxes_meet(&a.bounds, &b.bounds) {
            return Some(());
        }
        *work = work.checked_sub(1)?;
        if !a.points.is_empty() && !b.points.is_empty() && self.settle([a, b], found) {
            return Some(());
        }
        let is_first = a.size() >= b.size();
        let larger = if is_first { a } else { b };
        if larger.size() < 0.0 || larger.range[1] - larger.range[0] < LEAST_RANGE {
            return None;
        }
        for half in &larger.halves() {
            self.search(if is_first { [half, b] } else { [a, half] }, work, found)?;
        }
        Some(())
    }

    /// Whether every common point of two parts is now known.
    fn settle(&self, parts: [&SegmentPart; 2], found: &mut Vec<[Interval; 2]>) -> bool {
        let [a, b] = parts;
        let headings = parts.map(SegmentPart::heading);
        let is_here =
            |ends: &&[usize; 2]| (0..2).all(|k| parts[k].range[ends[k]] == ends[k] as f64);
        if let Some(ends) = self.common_ends.iter().find(is_here) {
            // Try the line that bisects the angle between the two chords.
            let [u, v] = [0, 1].map(|k| headings[k].map(|d| if ends[k] == 0 { d } else { -d }));
            let normals = [[u[0] - v[0], u[1] - v[1]], [v[0] - u[0], v[1] - u[1]]];
            let repeats = |k: usize| self.polygons[k].repeats[ends[k]];
            return (0..2).all(|k| parts[k].is_ahead(ends[k], repeats(k), normals[k]));
        }
        if headings
            .iter()
            .any(|&[x, y]| a.extent([-y, x]).intersection(b.extent([-y, x])).is_none())
        {
            return true;
        }
        // Two common points would give a chord that is in both cones of velocities.
        let mut turns = a.steps().flat_map(|u| b.steps().map(move |v| cross(u, v).sign()));
        let first = turns.next().flatten();
        if first.is_none() || turns.any(|turn| turn != first) {
            return false;
        }
        let is_inside = |crossing: &[Interval; 2]| {
            let pairs = parts.iter().zip(crossing);
            pairs.into_iter().all(|(part, t)| part.range[0] < t.low() && t.high() < part.range[1])
        };
        let crossing = (self.polish)(parts.map(|part| 0.5 * (part.range[0] + part.range[1])));
        crossing.filter(is_inside).map(|crossing| found.push(crossing)).is_some()
    }
}
