//! The supporting planes that are tangent three times, by subdividing the sphere of normals.
//!
//! Of the many tritangent planes of a curve, only these change its hull. For a box of normals, a span
//! is dropped if it is lower than some point of the curve, or monotone, or convex. The rest form
//! *runs*. If the k-th derivative of a plane's section has no zero on a run, the plane touches it at
//! most k/2 times. A box that leaves room for only two contacts is done.
//!
//! Otherwise each run must be concave. Its greatest height is a convex function of the normal, with
//! a point of the run for gradient. So three runs that no line meets are level for at most one
//! normal of the box, and Newton's method proves that one.

use std::rc::Rc;

use super::control_polygon::{
    BLUR, HomogeneousPoint, LEAST_RANGE, ORDERS, RoundedSpan, SpanSplitter, position,
};
use super::curve::SpaceCurve;
use super::frame::AffineFrame;
use super::tritangent::{ChartForms, EliminatedEvents, TritangentPlane, place_of};
use super::vector::dot;
use crate::budget;
use crate::error::Result;
use crate::number::{Ball, Dyadic, Interval, precisions};
use crate::parametric::ExactParameter;

/// Boxes overlap, so that a normal on the side of one is inside another.
const OVERLAP: f64 = 1.0625;
/// Wider boxes often have three runs and no tritangent plane.
const NEWTON_RADIUS: f64 = 1.0 / 128.0;
/// Newton's method costs about as much as testing this many spans.
const NEWTON_SPANS: usize = 2000;
/// The search gives up at a box this small.
const LEAST_RADIUS: f64 = 1e-6;

type SpanRun<'a> = &'a [Rc<RoundedSpan>];

/// Normals in the frame: ±1 on one axis, and within `radius` of the centre on the others.
#[derive(Clone, Copy)]
struct NormalBox {
    axis: usize,
    centre: [f64; 3],
    radius: f64,
}

impl NormalBox {
    /// The least and the greatest n · ((x, y, z) − w·`base`) + w·μ, for |μ| ≤ `slack`.
    #[inline]
    fn heights(&self, control: &HomogeneousPoint, base: &[f64; 3], slack: f64) -> [f64; 2] {
        let (mut value, mut error) = (0.0, BLUR + slack * control[3].abs());
        for axis in 0..3 {
            let offset = control[axis] - base[axis] * control[3];
            value += self.centre[axis] * offset;
            if axis != self.axis {
                error += self.radius * offset.abs();
            }
        }
        [value - error, value + error]
    }

    /// The sign, if it is proved, of a derivative of the section by any plane that meets the run.
    fn sign(&self, run: SpanRun, order: usize) -> Option<i8> {
        let middle = &run[run.len() / 2].points;
        let (base, mut slack) = (position(&middle[middle.len() / 2]), 0.0);
        for span in run {
            for point in &span.points {
                let [low, high] = self.heights(point, &base, 0.0);
                let reach = if high > -low { high } else { -low };
                slack = if reach > slack { reach } else { slack };
            }
        }
        let mut may_be = [true; 2];
        for span in run {
            for control in &span.rows[order] {
                let [low, high] = self.heights(control, &base, slack);
                may_be = [may_be[0] && high < 0.0, may_be[1] && low > 0.0];
                if may_be == [false; 2] {
                    return None;
                }
            }
        }
        Some(if may_be[0] { -1 } else { 1 })
    }

    /// False proves that no plane which has the point `top` of the curve below it is tangent to the
    /// span from above.
    fn may_touch(&self, span: &Rc<RoundedSpan>, top: &[f64; 3]) -> bool {
        let run = std::slice::from_ref(span);
        !span.points.iter().all(|point| self.heights(point, top, 0.0)[1] < 0.0)
            && self.sign(run, 1).is_none()
            && self.sign(run, 2) != Some(1)
    }

    /// At most how often a plane is tangent to a run away from cusps, and whether it is concave: its
    /// only stationary point, if any, is its highest.
    fn contacts(&self, run: SpanRun) -> Option<(usize, bool)> {
        if run.chunks(1).all(|span| self.sign(span, 2) == Some(-1)) {
            return Some((usize::from(!run.iter().any(|span| span.has_cusp)), true));
        }
        let order = (3..=ORDERS).find(|&order| self.sign(run, order).is_some())?;
        Some((order / 2, false))
    }

    /// True proves that no triangle on three runs is seen edge-on along the axis.
    fn sees_triangles(&self, runs: [SpanRun; 3]) -> bool {
        let bounds = |run: SpanRun, step: usize| {
            let points = run.iter().flat_map(|span| &span.points);
            let values = points.map(|point| Interval::point(point[(self.axis + step) % 3]));
            let whole = values.reduce(Interval::hull).unwrap_or(Interval::WHOLE);
            whole + Interval::about_zero(BLUR)
        };
        let [a, b, c] = runs.map(|run| [bounds(run, 1), bounds(run, 2)]);
        ((b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])).sign().is_some()
    }

    /// True proves that a multiple of the normal is in the box.
    fn holds(&self, normal: &[Interval; 3]) -> bool {
        let unit = normal[self.axis] * Interval::point(self.centre[self.axis]);
        let offset = |axis: usize| normal[axis] / unit - Interval::point(self.centre[axis]);
        (0..3).all(|axis| axis == self.axis || offset(axis).abs_upper() < self.radius)
    }
}

/// A tritangent plane, as the boxes see it.
struct FoundPlane {
    plane: Rc<TritangentPlane>,
    /// In the terms of a span's range.
    contacts: [Interval; 3],
    normal: [Interval; 3],
    /// Whether it settled a box. The others support nothing.
    is_needed: bool,
}

impl FoundPlane {
    fn touches(&self, runs: [SpanRun; 3]) -> bool {
        let is_in =
            |span: &RoundedSpan, x: &Interval| span.range[0] < x.low() && x.high() < span.range[1];
        runs.iter().all(|run| run.iter().any(|span| self.contacts.iter().any(|x| is_in(span, x))))
    }
}

struct NormalSearch<'a> {
    tree: SpanSplitter<'a>,
    /// The points at the ends of the domain.
    ends: Vec<[f64; 3]>,
    forms: Rc<ChartForms>,
    found: Vec<FoundPlane>,
    spans_left: usize,
}

/// Parameters, among which are all those where a plane that supports the curve is tangent, if it is
/// so at three points that are not cusps. `None` if a plane is too near to degenerate for doubles.
pub fn tritangent_events(
    curve: &SpaceCurve,
    frame: &AffineFrame,
    cusps: Vec<ExactParameter>,
    eliminated: &EliminatedEvents,
) -> Result<Option<Vec<ExactParameter>>> {
    let (forms, tree) = (frame.forms(curve), SpanSplitter { curve, cusps });
    let Some(spans) = tree.roots(&forms)? else { return Ok(None) };
    let mut ends = Vec::new();
    for end in curve.domain().ends() {
        let resolved = |bits| Ok(curve.enclose(&end, bits)?.filter(|point| frame.resolves(point)));
        let [x, y, z] = &precisions(128, resolved)?;
        ends.push(frame.locate([x.middle(), y.middle(), z.middle(), &Dyadic::from(1)]));
    }
    // With no end, every span is in the domain.
    let start = ends.first().copied().unwrap_or_else(|| position(&spans[0].points[0]));
    let shortest = spans.iter().fold(1.0, |least, span| (span.range[1] - span.range[0]).min(least));
    let forms = Rc::new(ChartForms::new(&forms, curve.degree, shortest)?);
    // That many cost a small part of what the eliminant does.
    let spans_left = curve.degree.max(8).pow(6);
    let mut search = NormalSearch { tree, ends, forms, found: Vec::new(), spans_left };
    for face in 0..6 {
        budget::report("finding tritangent planes", face, 6)?;
        let mut normals = NormalBox { axis: face / 2, centre: [0.0; 3], radius: OVERLAP };
        normals.centre[face / 2] = [1.0, -1.0][face % 2];
        if !search.covers(normals, &spans, start)? {
            return Ok(None);
        }
    }
    let mut events = Vec::new();
    for found in search.found.iter().filter(|found| found.is_needed) {
        let Some(own) = found.plane.parameters(curve, frame, eliminated)? else { return Ok(None) };
        events.extend(own);
    }
    Ok(Some(events))
}

impl NormalSearch<'_> {
    /// Finds the planes with these normals, whose contacts are all on the `candidates`. `top` is any
    /// point of the curve. False gives up.
    fn covers(
        &mut self,
        normals: NormalBox,
        candidates: SpanRun,
        mut top: [f64; 3],
    ) -> Result<bool> {
        let mut raise = |point: [f64; 3]| {
            if dot::<f64>(&normals.centre, &point) > dot::<f64>(&normals.centre, &top) {
                top = point;
            }
        };
        self.ends.iter().copied().for_each(&mut raise);
        let (mut pending, mut spans) = (candidates.to_vec(), Vec::new());
        while let Some(span) = pending.pop() {
            budget::spend(100 * self.tree.curve.degree)?;
            if self.spans_left == 0 || span.range[1] - span.range[0] < LEAST_RANGE {
                return Ok(false);
            }
            self.spans_left -= 1;
            if span.coarseness > normals.radius {
                pending.extend_from_slice(self.tree.halves(&span)?);
                continue;
            }
            if !span.has_end {
                raise(position(&span.points[0]));
            }
            spans.push(span);
        }
        spans.reverse();
        spans.retain(|span| normals.may_touch(span, &top));
        if self.settles(&normals, &mut spans)? {
            return Ok(true);
        }
        for quarter in 0..4 {
            let mut part = NormalBox { radius: normals.radius / 2.0, ..normals };
            for step in 0..2 {
                let way = [1.0, -1.0][quarter >> step & 1];
                part.centre[(part.axis + 1 + step) % 3] += way * part.radius / OVERLAP;
            }
            if part.radius < LEAST_RADIUS || !self.covers(part, &spans, top)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Whether every plane of a box is now known. The spans are in cyclic order, and stay so.
    fn settles(&mut self, normals: &NormalBox, spans: &mut [Rc<RoundedSpan>]) -> Result<bool> {
        let are_adjacent = |a: &Rc<RoundedSpan>, b: &Rc<RoundedSpan>| {
            a.range[1] == b.range[0] || a.range[1] == b.range[0] + 2.0
        };
        let count = spans.len();
        let is_start =
            |&index: &usize| !are_adjacent(&spans[(index + count - 1) % count], &spans[index]);
        let Some(start) = (0..count).find(is_start) else { return Ok(count == 0) };
        spans.rotate_left(start);
        let (mut runs, mut total, mut are_concave) = (Vec::new(), 0, true);
        for run in spans.chunk_by(are_adjacent) {
            let Some((contacts, is_concave)) = normals.contacts(run) else { return Ok(false) };
            if contacts > 0 {
                (total, are_concave) = (total + contacts, are_concave && is_concave);
                runs.push(run);
            }
            if total > 2 && (!are_concave || normals.radius > NEWTON_RADIUS) {
                return Ok(false);
            }
        }
        let mut planes = Vec::new();
        for (third, &c) in runs.iter().enumerate() {
            for (second, &b) in runs[..third].iter().enumerate() {
                for &a in &runs[..second] {
                    let Some(plane) = self.plane_on(normals, [a, b, c])? else { return Ok(false) };
                    planes.push(plane);
                }
            }
        }
        planes.into_iter().for_each(|plane| self.found[plane].is_needed = true);
        Ok(true)
    }

    /// The index of the only plane of a box that can support three concave runs, if that is proved.
    fn plane_on(&mut self, normals: &NormalBox, runs: [SpanRun; 3]) -> Result<Option<usize>> {
        budget::spend(2000 + 100 * self.found.len())?;
        if !normals.sees_triangles(runs) {
            return Ok(None);
        }
        let index = self.found.iter().position(|found| found.touches(runs));
        let index = index.unwrap_or(self.found.len());
        if index == self.found.len() {
            self.spans_left = self.spans_left.saturating_sub(NEWTON_SPANS);
            let middles = runs.map(|run| run[run.len() / 2].range);
            let charts = middles.map(|range| range[0] as usize);
            let start = middles.map(|[low, high]| low.midpoint(high).fract());
            let Some(plane) = TritangentPlane::near(&self.forms, charts, start)? else {
                return Ok(None);
            };
            let (x, normal) = (plane.contacts(64)?, plane.normal(64)?);
            let found = FoundPlane {
                contacts: [0, 1, 2].map(|i| place_of(charts[i], x[i].to_interval())),
                normal: normal.each_ref().map(Ball::to_interval),
                plane: Rc::new(plane),
                is_needed: false,
            };
            if !found.touches(runs) {
                return Ok(None);
            }
            self.found.push(found);
        }
        Ok(normals.holds(&self.found[index].normal).then_some(index))
    }
}
