//! Polygons inscribed in the hull: of the whole, and of what a window shows at any zoom.

use std::rc::Rc;

use super::site::{ConvexArc, CutCarrier};
use super::support_point::SupportPoint;
use super::{FIRST_BITS, PlaneHull, Stretch};
use crate::budget;
use crate::error::{Error, Result};
use crate::graph::{
    ClipBox, OVERSHOOT_PX, Pixel, PixelMap, PointList, Viewport, clip_box, clip_points,
};
use crate::hull::AxisScales;
use crate::number::{Ball, Dyadic, Magnitude, precisions};

const MAX_CORNERS_PER_ARC: usize = 1 << 14;
/// By default a polygon is this close to the hull, as a fraction of its width and of its height.
const RELATIVE_TOLERANCE: f64 = 1e-4;
const TOLERANCE_PX: f64 = 0.2;

/// A hull in pixels, cut off just outside the window.
pub struct HullInk {
    /// The region.
    pub polygon: Vec<Pixel>,
    /// The segments of the boundary.
    pub segments: Vec<[Pixel; 2]>,
}

/// Says which chords are close enough to their arcs.
pub(super) struct Gauge<'a> {
    /// The distance allowed, along each axis.
    tolerance: [Magnitude; 2],
    /// Arcs outside this may be replaced by their chords.
    window: Option<&'a HullWindow<'a>>,
}

impl PlaneHull {
    /// For chords within `tolerance` of their arcs.
    pub(super) fn gauge(&self, tolerance: Option<f64>) -> Result<Gauge<'static>> {
        let size = |value: f64| Dyadic::from_f64(value).abs_lower();
        let side = |axis: usize| {
            let extent = precisions(FIRST_BITS, |bits| {
                let offset = self.extreme(axis).offset_from(self.extreme(axis + 2), bits)?;
                Ok((self.is_flat() || offset[axis].is_accurate(8))
                    .then(|| offset[axis].abs_lower()))
            });
            extent.map(|extent| extent * size(RELATIVE_TOLERANCE))
        };
        let tolerance = match tolerance {
            Some(distance) => [0, 1].map(|axis| size(distance / self.scales.factor(axis))),
            None => [side(0)?, side(1)?],
        };
        Ok(Gauge { tolerance, window: None })
    }

    /// A furthest point to the right, up, to the left or down, by quarter turns.
    pub(super) fn extreme(&self, quarter_turns: usize) -> &SupportPoint {
        let first = self.stretches.partition_point(|part| part.quadrant.index() < quarter_turns);
        &self.stretches[first].supports[0]
    }

    /// The ink is within a quarter of a pixel of the truth, at any zoom.
    pub fn draw(&self, viewport: &Viewport) -> Result<HullInk> {
        let window = HullWindow::new(viewport, &self.scales);
        let tolerance = [&viewport.x, &viewport.y].map(|axis| {
            let pixel = Ball::from_rational(&axis.pixel_size(), 32).abs_lower();
            pixel * Magnitude::new(TOLERANCE_PX / self.scales.largest(), 0)
        });
        let gauge = Gauge { tolerance, window: Some(&window) };
        let (mut corners, mut segments) = (Vec::new(), Vec::new());
        for (stretch, segment_end) in self.walk() {
            for support in &gauge.inscribe(stretch)? {
                corners.push(window.pixel(support)?);
            }
            if let Some(next) = segment_end {
                let ends = vec![window.pixel(&stretch.supports[1])?, window.pixel(next)?];
                corners.push(ends[0].clone());
                if let [from, to] = window.clip(ends, PointList::Segment)?[..] {
                    segments.push([from, to]);
                }
            }
        }
        segments.truncate(if self.is_flat() { 1 } else { usize::MAX });
        Ok(HullInk { polygon: window.clip(corners, PointList::Polygon)?, segments })
    }
}

impl Gauge<'_> {
    /// If the stretch is an arc: its start and enough further points, but not its end.
    pub fn inscribe(&self, stretch: &Stretch) -> Result<Vec<SupportPoint>> {
        let mut corners = Vec::new();
        let Some(arc) = stretch.site.as_arc() else { return Ok(corners) };
        let (mut from, mut pending) =
            (stretch.supports[0].clone(), vec![stretch.supports[1].clone()]);
        while let Some(to) = pending.pop() {
            budget::spend(20_000)?;
            if corners.len() > MAX_CORNERS_PER_ARC {
                return Err(Error::limit("the tolerance is too small: the polygon would be huge"));
            }
            if self.accepts(arc, &from, &to)? {
                corners.push(std::mem::replace(&mut from, to));
            } else {
                let middle = halfway(arc, &from, &to)?;
                pending.extend([to, middle]);
            }
        }
        Ok(corners)
    }

    /// An arc lies in the box of its ends, and in the triangle of its chord and their tangents.
    /// As it turns by at most a right angle, that triangle's height is at most √2/4 of the sum of
    /// the distances from each end to the other's tangent.
    fn accepts(&self, arc: &ConvexArc, from: &SupportPoint, to: &SupportPoint) -> Result<bool> {
        if let Some(window) = self.window
            && window.misses(&window.pixel(from)?, &window.pixel(to)?)
        {
            return Ok(true);
        }
        precisions(FIRST_BITS, |bits| {
            let [across, up] = to.offset_from(from, bits)?;
            let (mut least, mut most) = (Magnitude::ZERO, Magnitude::ZERO);
            for end in [from, to] {
                let [x, y] = tangent(arc, end, bits)?;
                let unit =
                    (y.abs_lower() * self.tolerance[0]).hypot(x.abs_lower() * self.tolerance[1]);
                if unit.is_zero() {
                    return Ok(None);
                }
                let distance = (&across * &y).minus_product(&up, &x);
                least = least + distance.abs_lower() / unit;
                most = most + distance.abs_upper() / unit;
            }
            let is_close = most < Magnitude::new(2.8, 0);
            Ok((is_close || least > Magnitude::new(2.0, 0)).then_some(is_close))
        })
    }
}

/// Encloses a tangent vector that is not zero, at a point of an arc.
fn tangent(arc: &ConvexArc, support: &SupportPoint, bits: u32) -> Result<[Ball; 2]> {
    let set = match &support.anchor().carrier {
        CutCarrier::Chart(chart) => {
            let (t, chart) = (support.parameter(bits)?, chart.balls(bits)?);
            return Ok([chart.heading[0].evaluate(&t)?, chart.heading[1].evaluate(&t)?]);
        }
        CutCarrier::Zeros(zero) => &zero.set,
    };
    // An end may be singular.
    let is_here = |end| support.as_cut_point().is_some_and(|own| Rc::ptr_eq(own, end));
    if let Some(end) = arc.ends.iter().position(is_here) {
        let [a, b] = arc.quadrant.vector(&arc.normals[end].ball(bits)?);
        return Ok([-&b, a]);
    }
    let [x, y] = support.point(bits)?;
    Ok([set.heading[0].enclose(&x, &y)?, set.heading[1].enclose(&x, &y)?])
}

/// The point at about the middle parameter between two distinct points of one arc.
fn halfway(arc: &ConvexArc, from: &SupportPoint, to: &SupportPoint) -> Result<SupportPoint> {
    let middle = precisions(FIRST_BITS, |bits| {
        let (a, b) = (from.parameter(bits)?, to.parameter(bits)?);
        let width = &b - &a;
        let middle = a.middle().midpoint(b.middle()).floor(width.middle().log2() - 6);
        Ok(width.is_accurate(6).then_some(middle))
    })?;
    arc.cut_at(middle.to_rational().into()).map(SupportPoint::Cut)
}

/// Pixels as dyadics: far from a deep zoom's window, doubles would misplace the lines through it.
struct HullWindow<'a> {
    scales: &'a AxisScales,
    maps: [PixelMap; 2],
    bounds: ClipBox<Dyadic>,
}

type FinePixel = [Dyadic; 2];

impl<'a> HullWindow<'a> {
    fn new(viewport: &Viewport, scales: &'a AxisScales) -> Self {
        let bounds = clip_box(viewport.size(), OVERSHOOT_PX).map(|ends| ends.map(Dyadic::from_f64));
        Self { scales, maps: [&viewport.x, &viewport.y].map(PixelMap::new), bounds }
    }

    /// Good to a thousandth of a pixel.
    fn pixel(&self, support: &SupportPoint) -> Result<FinePixel> {
        precisions(FIRST_BITS, |bits| {
            let along = |map: &PixelMap, value: &Ball| {
                let pixel = map.of_far_ball(&value.with_precision(bits))?;
                (pixel.radius().log2() < -12).then(|| pixel.middle().floor(-16))
            };
            let [x, y] = support.point(bits)?;
            let (x, y) = (self.scales.stretch(0, &x, bits)?, self.scales.stretch(1, &y, bits)?);
            Ok(along(&self.maps[0], &x).zip(along(&self.maps[1], &y)).map(<[_; 2]>::from))
        })
    }

    /// Whether the box of two points is outside the bounds.
    fn misses(&self, a: &FinePixel, b: &FinePixel) -> bool {
        (0..2).any(|axis| {
            let (a, b, [low, high]) = (&a[axis], &b[axis], &self.bounds[axis]);
            a.max(b) < low || a.min(b) > high
        })
    }

    /// The part of a convex polygon, or of one segment, that is within the bounds.
    fn clip(&self, points: Vec<FinePixel>, list: PointList) -> Result<Vec<Pixel>> {
        budget::spend(800 * points.len())?;
        let points = clip_points(points, list, &self.bounds, intercept);
        Ok(points.iter().map(|point| point.each_ref().map(Dyadic::to_f64)).collect())
    }
}

/// The other coordinate of the point where a segment has the coordinate `bound` on one axis.
fn intercept([from, to]: [&FinePixel; 2], axis: usize, bound: &Dyadic) -> Dyadic {
    let (run, rise) = (&to[axis] - &from[axis], &to[1 - axis] - &from[1 - axis]);
    let inverse = run.approximate_inverse(rise.log2().clamp(0, 1 << 22) as u32 + 32);
    (&from[1 - axis] + &(&(&(bound - &from[axis]) * &inverse) * &rise)).floor(-16)
}
