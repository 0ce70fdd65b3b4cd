//! The faces of a plane curve, as plain data.

use num_rational::BigRational;
use serde::{Serialize, Serializer};

use super::DirectedEdge;

/// How a curve divides the plane. Indices of vertices and edges are those of its
/// [`Topology`](super::Topology).
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Subdivision {
    /// The connected components of the complement, numbered as [`Location`](super::Location) does.
    pub faces: Vec<Face>,
    /// The edges, each with the faces beside it.
    pub edges: Vec<EdgeSides>,
}

/// A connected component of the complement of a curve.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Face {
    /// A point inside it.
    #[serde(serialize_with = "serialize_point")]
    #[cfg_attr(test, schemars(with = "Vec<String>"))]
    pub sample: [BigRational; 2],
    /// Whether some box holds it.
    pub bounded: bool,
    /// Its boundary walks, with the face on the left. First comes the outer walk of a bounded face,
    /// or the walk through infinity if there is one. Each of the others goes round a hole.
    pub boundary: Vec<Vec<DirectedEdge>>,
    /// The vertices that it surrounds and that no edge meets.
    pub isolated: Vec<usize>,
}

/// An edge, and the faces beside it. They may be the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct EdgeSides {
    /// The vertex where it starts.
    pub from: usize,
    /// The vertex where it ends.
    pub to: usize,
    /// The face on its left, with x to the right and y upward.
    pub left: usize,
    /// The face on its right.
    pub right: usize,
}

fn serialize_point<S: Serializer>(point: &[BigRational; 2], to: S) -> Result<S::Ok, S::Error> {
    to.collect_seq(point.iter().map(ToString::to_string))
}
