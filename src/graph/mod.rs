//! The graph of a curve, the faces that it cuts the plane into, and what every kind of curve answers.
//!
//! | step | files |
//! |---|---|
//! | the questions, and their answers as plain data | `curve`, `topology`, `faces`, `trace`, `singularity` |
//! | the order of half-edges round each vertex, and the boundary walks | `rotation` |
//! | the planar map: faces with their holes, and the face of a point | `map` |
//! | the map and its sample points, from a sweep or from winding numbers | `strips`, `winding` |
//! | from values to pixels, and from pixels to polylines | `viewport`, `pixel_map`, `polyline`, `clip` |
//! | disjoint sets | `union_find` |

mod clip;
mod curve;
mod faces;
mod map;
mod pixel_map;
mod polyline;
mod rotation;
mod singularity;
mod strips;
#[cfg(test)]
pub(crate) mod tests;
mod topology;
mod trace;
mod union_find;
mod viewport;
mod winding;

pub use faces::{EdgeSides, Face, Subdivision};
pub use rotation::DirectedEdge;
pub use topology::{
    Character, Edge, Embedding, Location, Parameter, Topology, TracingInterval, Vertex, VertexKind,
};
pub use trace::{CountedRegion, Mark, MarkKind, Pixel, Polyline, Trace};

pub(crate) use clip::{ClipBox, PointList, between, clip_box, clip_fractions, clip_points};
pub(crate) use curve::{CurveGraph, Detail, resolved_boxes};
pub(crate) use map::{FaceBorder, PlanarMap};
pub(crate) use pixel_map::PixelMap;
pub(crate) use polyline::PolylineBuilder;
pub(crate) use rotation::{BoundaryWalks, RotationSystem};
pub(crate) use singularity::singularity_name;
pub(crate) use strips::{LEFT, RIGHT, StripMap, StripWall, Strips};
pub(crate) use trace::{GAP_RADIUS_PX, OVERSHOOT_PX, TRACE_TOLERANCE_PX, squared_distance};
pub(crate) use union_find::UnionFind;
pub(crate) use viewport::{PixelAxis, Viewport};
pub(crate) use winding::{EdgeChoice, RayShooter, RayTest};
