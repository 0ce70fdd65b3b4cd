//! The one curve graph, and what every kind of curve must be able to answer.

mod clip;
mod curve;
mod pixel_map;
mod polyline;
mod singularity;
mod topology;
mod trace;
mod union_find;
mod viewport;

pub use topology::{Character, Edge, Embedding, Location, Parameter, Topology, Vertex, VertexKind};
pub use trace::{Mark, MarkKind, Pixel, Polyline, Trace};

pub(crate) use clip::{ClipBox, PointList, between, clip_box, clip_fractions, clip_points};
pub(crate) use curve::{CurveGraph, Detail, resolved_boxes};
pub(crate) use pixel_map::PixelMap;
pub(crate) use polyline::PolylineBuilder;
pub(crate) use singularity::singularity_name;
pub(crate) use trace::{GAP_RADIUS_PX, OVERSHOOT_PX, TRACE_TOLERANCE_PX, squared_distance};
pub(crate) use union_find::UnionFind;
pub(crate) use viewport::{PixelAxis, Viewport};
