//! What a curve looks like in one viewport, before any tidying.

use serde::Serialize;

/// A position in pixels, from the top left corner of the window.
pub type Pixel = [f64; 2];

/// How far a [`Trace`] may be from its curve. Simplification and rounding use the rest of the
/// half pixel.
pub const TRACE_TOLERANCE_PX: f64 = 0.38;

/// How far a [`Trace`] may run outside the window.
pub const OVERSHOOT_PX: f64 = 2.0;

/// How far a figure keeps a strand from a crossing at which it passes under.
pub(crate) const GAP_RADIUS_PX: f64 = 8.0;

/// Ink, in pixels. Inside the window, the curve and the ink (polylines and marks) are within
/// 0.38 pixels of each other, both ways, except inside `undecided` boxes.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Trace {
    /// The visible pieces of the edges. An edge may have several, and a piece may be one point.
    pub polylines: Vec<Polyline>,
    /// The visible vertices that are singular, extreme or ends.
    pub marks: Vec<Mark>,
    /// Points that the curve comes close to but leaves out: open dots.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub holes: Vec<Pixel>,
    /// Boxes in which nothing is proved, each as two opposite corners.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub undecided: Vec<[Pixel; 2]>,
    /// Polygons to shade. They share sides, so they should be filled as one path.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub regions: Vec<Vec<Pixel>>,
    /// With `regions`: the faces with each positive number of solutions, from the least.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub counts: Vec<CountedRegion>,
    /// The edges that bound a region without belonging to it: dashed lines.
    #[serde(rename = "excludedEdges", skip_serializing_if = "Vec::is_empty")]
    pub excluded_edges: Vec<usize>,
    /// Whether the curve was drawn without its topology, so that the indices of edges and vertices
    /// here are not those of the topology.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub unnumbered: bool,
    /// In a view of a curve in space: edges, each with a crossing at which it passes under.
    #[serde(skip)]
    pub(crate) gaps: Vec<(usize, Pixel)>,
}

/// Where a system has one number of solutions.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct CountedRegion {
    /// That number.
    pub solutions: usize,
    /// Polygons to fill as one path, by the nonzero rule: holes run the other way round.
    pub regions: Vec<Vec<Pixel>>,
}

/// A connected piece of one edge.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Polyline<Point = [f64; 2]> {
    /// The index of the edge in the curve's topology.
    pub edge: usize,
    /// At least one point.
    pub points: Vec<Point>,
}

/// A point worth a dot.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct Mark<Point = [f64; 2]> {
    /// Where it is.
    pub point: Point,
    /// What it stands for.
    pub kind: MarkKind,
    /// The index of the vertex in the curve's topology; for a small component, of one on it.
    pub vertex: usize,
}

/// What a [`Mark`] stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum MarkKind {
    /// A singular point.
    Singular,
    /// A point where a coordinate is stationary.
    Extreme,
    /// A point where a traced curve stops.
    End,
    /// A point that is a whole component. Drawing derives this kind from the topology.
    Isolated,
    /// A component too small to see. Drawing adds these.
    Small,
}

/// From `point` to the segment between `from` and `to`.
#[inline]
pub(crate) fn squared_distance(point: Pixel, from: Pixel, to: Pixel) -> f64 {
    let (x, y) = (point[0] - from[0], point[1] - from[1]);
    let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
    let length = dx * dx + dy * dy;
    let along = if length > 0.0 { ((x * dx + y * dy) / length).clamp(0.0, 1.0) } else { 0.0 };
    (x - along * dx).powi(2) + (y - along * dy).powi(2)
}
