//! From a curve's raw trace to the drawing that callers get.

use num_rational::BigRational;
use num_traits::Signed;
use serde::Serialize;

use super::clip::polygon_in_window;
use super::simplify::{simplify, simplify_tile};

use crate::error::{Error, Result};
use crate::exact::{self, Enclosure, Range};
use crate::graph::{Mark, MarkKind, Pixel, PixelAxis, Topology, Trace, Viewport};

/// A component that fits in a square of this side gets a mark.
const SMALL_PX: f64 = 4.0;

/// What to show, and at which size.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct View {
    /// The ranges of x and y. Default: a tidy box around every special point. Its scales are equal,
    /// unless a graph would then be a needle.
    pub window: Option<[Range; 2]>,
    /// Curves in space: the ranges of the coordinates after y, as far as they are given.
    pub depths: Vec<Range>,
    /// Figures of curves in space: the direction in which the eye is. Default: (0, 0, 1), unless the
    /// curves would then cover themselves.
    pub viewpoint: Option<[BigRational; 3]>,
    /// Width and height in pixels. Default: 800 by 800.
    pub size: [u32; 2],
    /// The coordinates of a [`Drawing`].
    pub units: Units,
}

impl View {
    pub(crate) fn check_plane(&self) -> Result<()> {
        match self.depths.is_empty() {
            true => Ok(()),
            false => Err(Error::invalid("the window of a plane curve must have 2 ranges")),
        }
    }
}

impl Default for View {
    fn default() -> Self {
        Self {
            window: None,
            depths: Vec::new(),
            viewpoint: None,
            size: [800, 800],
            units: Units::Data,
        }
    }
}

/// The coordinates of a [`Drawing`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Units {
    /// The curve's own, as far as doubles can hold them.
    Data,
    /// Pixels from the top left corner. They keep full accuracy at any zoom.
    Pixels,
}

/// Inside the window, the curve and its ink are within half a pixel of each other, both ways.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Drawing {
    /// The part of the plane that is shown.
    pub window: Enclosure,
    /// Polylines and marks, in the units asked for.
    #[serde(flatten)]
    pub ink: Trace,
}

impl Drawing {
    /// Simplifies `ink` and converts it to `units`. With the curve's topology, it also marks
    /// isolated points and components too small to see.
    pub(crate) fn new(
        mut ink: Trace,
        topology: Option<&Topology>,
        viewport: &Viewport,
        units: Units,
    ) -> Result<Self> {
        // Simplification would drop such a point, and a figure would put it at zero.
        if points_of(&mut ink).any(|point| !point.iter().all(|at| at.is_finite())) {
            return Err(Error::internal("a point of the drawing is not finite"));
        }
        for polyline in &mut ink.polylines {
            polyline.points = simplify(&polyline.points)?;
        }
        for region in &mut ink.regions {
            *region = simplify_tile(region)?;
        }
        for counted in &mut ink.counts {
            for region in std::mem::take(&mut counted.regions) {
                let shown = simplify_tile(&polygon_in_window(&region, viewport.size()))?;
                counted.regions.extend((shown.len() > 2).then_some(shown));
            }
        }
        Self::add_marks(&mut ink, topology, viewport);
        if units == Units::Data {
            points_of(&mut ink).for_each(pixel_to_data(viewport));
        }
        Ok(Self { window: viewport.window(), ink })
    }

    /// Marks isolated points, and components too small to see.
    pub(crate) fn add_marks(ink: &mut Trace, topology: Option<&Topology>, viewport: &Viewport) {
        if let Some(topology) = topology {
            mark_isolated_points(ink, topology);
            mark_small_components(ink, topology, viewport);
        }
    }
}

fn mark_isolated_points(ink: &mut Trace, topology: &Topology) {
    let degrees = topology.degrees();
    for mark in ink.marks.iter_mut().filter(|mark| degrees[mark.vertex] == 0) {
        mark.kind = MarkKind::Isolated;
    }
}

/// A component is connected, so if its ink is small and keeps off the border, that is all of it.
/// At the border it may be the visible corner of something large.
fn mark_small_components(ink: &mut Trace, topology: &Topology, viewport: &Viewport) {
    let labels = topology.component_labels();
    let mut extents: Vec<Option<(usize, Pixel, Pixel)>> = vec![None; topology.components];
    for polyline in &ink.polylines {
        let vertex = topology.edges[polyline.edge].from;
        for &point in &polyline.points {
            let (_, low, high) = extents[labels[vertex]].get_or_insert((vertex, point, point));
            *low = [low[0].min(point[0]), low[1].min(point[1])];
            *high = [high[0].max(point[0]), high[1].max(point[1])];
        }
    }
    for (vertex, low, high) in extents.into_iter().flatten() {
        let is_small = high[0] - low[0] <= SMALL_PX && high[1] - low[1] <= SMALL_PX;
        if is_small && viewport.shows(low, -0.5) && viewport.shows(high, -0.5) {
            // Marks are ink too, so this one goes on the curve rather than at its centre.
            let piece = ink.polylines.iter().find(|piece| {
                topology.edges[piece.edge].from == vertex && !piece.points.is_empty()
            });
            let mark = |point| Mark { point, kind: MarkKind::Small, vertex };
            ink.marks.extend(piece.map(|piece| mark(piece.points[0])));
        }
    }
}

/// From a pixel to the value that it shows.
pub(super) fn to_data(axis: &PixelAxis) -> impl Fn(f64) -> f64 {
    let [low, high] = axis.range().each_ref().map(exact::to_f64);
    let [first, last] = if axis.affine().1.is_negative() { [high, low] } else { [low, high] };
    let is_saturated = low.abs().max(high.abs()) > f64::MAX / 8.0;
    move |pixel| match is_saturated {
        true => exact::to_f64(&axis.value_at(pixel)),
        false => first + (last - first) * (pixel / axis.pixels()),
    }
}

/// Turns a pixel into the point that it shows, in place.
pub(super) fn pixel_to_data(viewport: &Viewport) -> impl Fn(&mut Pixel) {
    let [x, y] = [&viewport.x, &viewport.y].map(to_data);
    move |point: &mut Pixel| *point = [x(point[0]), y(point[1])]
}

fn points_of(ink: &mut Trace) -> impl Iterator<Item = &mut Pixel> {
    let on_lines = ink.polylines.iter_mut().flat_map(|polyline| &mut polyline.points);
    let dots = ink.marks.iter_mut().map(|mark| &mut mark.point).chain(&mut ink.holes);
    let counted = ink.counts.iter_mut().flat_map(|counted| &mut counted.regions);
    let corners =
        ink.regions.iter_mut().chain(counted).flatten().chain(ink.undecided.as_flattened_mut());
    on_lines.chain(dots).chain(corners)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact;
    use crate::graph::{Edge, Polyline, Vertex, VertexKind};

    #[test]
    fn a_point_that_is_not_finite_is_a_fault() {
        let points = vec![[0.0, 0.0], [f64::NAN, 5.0], [9.0, 0.0]];
        let ink = Trace { polylines: vec![Polyline { edge: 0, points }], ..Trace::default() };
        let side = ["-1", "1"].map(|end| exact::parse(end).unwrap());
        let viewport = Viewport::new([side.clone(), side], [100, 100]).unwrap();
        let error = Drawing::new(ink, None, &viewport, Units::Pixels).unwrap_err();
        assert_eq!(error.code(), crate::ErrorCode::Internal);
    }

    #[test]
    fn small_components_are_marked_but_clipped_corners_are_not() {
        let vertex = Vertex::finite(VertexKind::Extreme, vec![], Enclosure(vec![]));
        let loops = (0..3).map(|at| Edge { from: at, to: at }).collect();
        let topology = Topology::new(2, vec![vertex; 4], loops);
        let pieces =
            [[[50.0, 25.0], [51.0, 25.0]], [[0.0, 1.0], [1.0, 0.0]], [[9.0, 9.0], [20.0, 9.0]]];
        let polyline =
            |(edge, points): (usize, [Pixel; 2])| Polyline { edge, points: points.into() };
        let ink = Trace {
            polylines: pieces.into_iter().enumerate().map(polyline).collect(),
            marks: vec![Mark { point: [0.0, 100.0], kind: MarkKind::Singular, vertex: 3 }],
            ..Trace::default()
        };
        let side = ["-1", "1"].map(|end| exact::parse(end).unwrap());
        let viewport = Viewport::new([side.clone(), side], [100, 100]).unwrap();
        let marks = Drawing::new(ink, Some(&topology), &viewport, Units::Data).unwrap().ink.marks;
        let isolated = Mark { point: [-1.0, -1.0], kind: MarkKind::Isolated, vertex: 3 };
        assert_eq!(marks, [isolated, Mark { point: [0.0, 0.5], kind: MarkKind::Small, vertex: 0 }]);
    }
}
