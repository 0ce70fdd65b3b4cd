//! From the spans of a curve, in order, to polylines and dots.

use super::breaks::BreakInk;
use super::canvas::{Canvas, LEAD_PX, TINY_PX};
use crate::graph::{Mark, MarkKind, Polyline, Trace, clip_fractions};
use crate::number::Interval;

/// How far ink may run outside the window.
const MARGIN_PX: f64 = 1.5;
/// The two sides of a break are joined, and share their dots, if they are closer than this.
const SAME_POINT_PX: f64 = 0.2;
/// If a curve has more breaks than this, those whose dots would overlap get none.
const FEW_BREAKS: usize = 16;
/// The distance below which two dots overlap.
const DOT_PX: f64 = 9.0;

/// Pixels in up to three coordinates.
type SpacePixel = [f64; 3];

/// The ink of a curve in one variable.
#[derive(Default)]
pub struct LineInk {
    pub polylines: Vec<Vec<SpacePixel>>,
    /// `None` is an open dot.
    pub dots: Vec<(SpacePixel, Option<MarkKind>)>,
    pub undecided: Vec<[SpacePixel; 2]>,
}

impl LineInk {
    /// The first two coordinates.
    pub fn into_trace(self) -> Trace {
        let flat = |[x, y, _]: SpacePixel| [x, y];
        let mut trace = Trace {
            undecided: self.undecided.iter().map(|corners| corners.map(flat)).collect(),
            ..Trace::default()
        };
        for points in self.polylines {
            trace
                .polylines
                .push(Polyline { edge: 0, points: points.into_iter().map(flat).collect() });
        }
        for (point, kind) in self.dots {
            match kind {
                Some(kind) => trace.marks.push(Mark { point: flat(point), kind, vertex: 0 }),
                None => trace.holes.push(flat(point)),
            }
        }
        trace
    }
}

fn is_within(distance: f64, a: SpacePixel, b: SpacePixel) -> bool {
    (0..3).map(|axis| (a[axis] - b[axis]).powi(2)).sum::<f64>() < distance * distance
}

pub struct Pen<'a> {
    canvas: &'a Canvas,
    graph_axis: Option<usize>,
    ink: LineInk,
    /// The polyline that is being drawn.
    points: Vec<SpacePixel>,
    /// The dots of each break that has some.
    breaks: Vec<Vec<(SpacePixel, Option<MarkKind>)>>,
}

impl<'a> Pen<'a> {
    pub fn new(canvas: &'a Canvas, graph_axis: Option<usize>) -> Self {
        Self { canvas, graph_axis, ink: LineInk::default(), points: Vec::new(), breaks: Vec::new() }
    }

    /// Ends the polyline. Of a graph's many points in one column it keeps the ends and the extremes.
    pub fn lift(&mut self) {
        let mut points = std::mem::take(&mut self.points);
        if let Some(axis) = self.graph_axis {
            let column = |point: &SpacePixel| ((point[axis] + LEAD_PX) / TINY_PX).floor();
            let mut kept = Vec::new();
            for run in points.chunk_by(|a, b| column(a) == column(b)) {
                let (mut low, mut high) = (0, 0);
                for (index, point) in run.iter().enumerate() {
                    low = if point[1 - axis] < run[low][1 - axis] { index } else { low };
                    high = if point[1 - axis] > run[high][1 - axis] { index } else { high };
                }
                kept.extend([0, low.min(high), low.max(high), run.len() - 1].map(|k| run[k]));
            }
            kept.dedup();
            points = kept;
        }
        self.ink.polylines.extend((!points.is_empty()).then_some(points));
    }

    /// Draws the part of a chord that is in the window or its margin.
    pub fn chord(&mut self, [from, to]: [SpacePixel; 2]) {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (axis, map) in self.canvas.maps.iter().enumerate() {
            let bounds = [[-MARGIN_PX, map.side + MARGIN_PX]; 2];
            let [low, high] =
                clip_fractions([from[axis]; 2], [to[axis]; 2], &bounds).unwrap_or([1.0, 0.0]);
            (enter, leave) = (enter.max(low), leave.min(high));
        }
        if enter > 0.0 {
            self.lift();
        }
        if enter <= leave {
            let at = |share: f64| [0, 1, 2].map(|k| from[k] + share * (to[k] - from[k]));
            self.points.extend(self.points.is_empty().then(|| at(enter)));
            self.points.push(at(leave));
        }
        if leave < 1.0 {
            self.lift();
        }
    }

    /// Draws a span with a break. A limit gets an open dot, unless the curve's point is there.
    pub fn cross(&mut self, [from, to]: [SpacePixel; 2], broken: &BreakInk) {
        let BreakInk { limits: [before, after], value, has_dots } = *broken;
        let meet = |a: Option<SpacePixel>, b: Option<SpacePixel>| {
            a.zip(b).is_some_and(|(a, b)| is_within(SAME_POINT_PX, a, b))
        };
        before.into_iter().for_each(|limit| self.chord([from, limit]));
        if !meet(before, after) {
            self.lift();
        }
        after.into_iter().for_each(|limit| self.chord([limit, to]));

        let is_reached = [meet(before, value), meet(after, value)];
        let kind = if is_reached.contains(&true) { MarkKind::End } else { MarkKind::Isolated };
        let dots = [
            (value.filter(|_| is_reached.contains(&false)), Some(kind)),
            (before.filter(|_| !is_reached[0]), None),
            (after.filter(|_| !is_reached[1] && !meet(before, after)), None),
        ];
        let shows = |point: &SpacePixel| self.canvas.visible(point.map(Interval::point)).is_some();
        let dots = dots.into_iter().filter_map(|(point, kind)| Some((point.filter(shows)?, kind)));
        let dots: Vec<_> = dots.collect();
        self.breaks.extend((has_dots && !dots.is_empty()).then_some(dots));
    }

    /// Shows boxes of pixels as undecided.
    pub fn doubt(&mut self, parts: &[[Interval; 3]]) {
        self.lift();
        let corners = |sides: &[Interval; 3]| [sides.map(Interval::low), sides.map(Interval::high)];
        self.ink.undecided.extend(parts.iter().map(corners));
    }

    /// Unless the curve `has_ends`, its first and last breaks get no closed dots.
    pub fn finish(mut self, has_ends: bool) -> LineInk {
        self.lift();
        let breaks = &self.breaks;
        let are_near = |distance, a: usize, b: usize| {
            let near = |dot: &(SpacePixel, _)| {
                breaks[b].iter().any(|other| is_within(distance, dot.0, other.0))
            };
            a != b && b < breaks.len() && breaks[a].iter().any(near)
        };
        for (index, dots) in breaks.iter().enumerate() {
            let is_crowded = breaks.len() > FEW_BREAKS
                && [index.saturating_sub(1), index + 1].iter().any(|&k| are_near(DOT_PX, index, k));
            // A curve that comes back to its start has no ends.
            let last = breaks.len() - 1;
            let closes = self.graph_axis.is_none()
                && [0, last].contains(&index)
                && breaks[0][0].1 == breaks[last][0].1
                && are_near(SAME_POINT_PX, 0, last);
            self.ink.dots.extend(dots.iter().filter(|(_, kind)| match kind {
                Some(MarkKind::Isolated) => true,
                Some(_) => !is_crowded && !closes && (has_ends || ![0, last].contains(&index)),
                None => !(is_crowded || closes && index == last),
            }));
        }
        self.ink
    }
}
