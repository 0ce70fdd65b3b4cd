//! A plane hull as plain data.

use serde::Serialize;

use crate::exact::Enclosure;
use crate::graph;

/// The convex hull of plane curves.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Hull2 {
    /// Always 2.
    pub dimension: usize,
    /// Counter-clockwise. A hull that is one segment lists it once, and a point lists nothing.
    pub boundary: Vec<BoundaryPiece>,
    /// Good to a relative error of 1e-10.
    pub area: f64,
    /// As good. Both sides of a hull that is one segment count.
    pub perimeter: f64,
    /// Points of the boundary, counter-clockwise: the ends of its pieces, and enough on its arcs.
    pub polygon: Vec<[f64; 2]>,
    /// For path data: the boundary as path data, rounded to doubles.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub path: Option<String>,
    /// Whether this is the hull of a path whose elliptical arcs had to be rounded: their radii by
    /// under 1e-19 of themselves, and their rotations by under 1e-13 degrees.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    pub approximate: bool,
}

/// An arc or a segment of the boundary.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct BoundaryPiece {
    /// Which of the two it is.
    #[serde(flatten)]
    pub kind: BoundaryKind,
    /// Where it starts, within one unit in the last place.
    pub from: [f64; 2],
    /// Where it stops.
    pub to: [f64; 2],
    /// Boxes that hold the two ends.
    pub boxes: [Enclosure; 2],
    /// For each end, the index of a curve, or of a segment of the path, that passes through it.
    pub curves: [usize; 2],
    /// The parameter at which it does. That of an implicit curve is x.
    pub parameters: [graph::Parameter; 2],
    /// One range around each of them; `None` for infinity. A path has them only with `digits`.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub parameter_boxes: Option<[Option<Enclosure>; 2]>,
    /// The index of `from` in the hull's polygon.
    pub polygon_index: usize,
}

/// What a [`BoundaryPiece`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[serde(tag = "kind", rename_all = "lowercase")]
pub enum BoundaryKind {
    /// A smooth part of one curve.
    Arc {
        /// Whether the parameter increases along it. It may wrap round, through infinity. On
        /// an implicit curve: whether x increases at first.
        increasing: bool,
    },
    /// A maximal straight part.
    Segment {
        /// What it joins.
        r#type: SegmentType,
    },
}

/// What the ends of a segment are, after Katsamaki's definition 5.2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub enum SegmentType {
    /// Two points of tangency.
    I,
    /// A cusp and a point of tangency.
    II,
    /// Two cusps.
    III,
    /// An end of a curve and a point of tangency.
    IV,
    /// An end of a curve and a cusp.
    V,
    /// Two ends of curves.
    VI,
}
