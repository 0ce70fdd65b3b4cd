//! The one curve graph, and what every kind of curve must be able to answer.

mod curve;
mod singularity;
mod topology;
mod trace;
mod union_find;
mod viewport;

pub use curve::{CurveGraph, Detail, resolved_boxes, vertex_boxes};
pub use singularity::singularity_name;
pub use topology::{Character, Edge, Embedding, Location, Parameter, Topology, Vertex, VertexKind};
pub(crate) use trace::GAP_RADIUS_PX;
pub use trace::{Mark, MarkKind, OVERSHOOT_PX, Pixel, Polyline, TRACE_TOLERANCE_PX, Trace};
pub use union_find::UnionFind;
pub use viewport::{PixelAxis, Viewport};
