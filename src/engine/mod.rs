//! The public calls: text in, plain data out. Each feature has a file here.

mod arguments;
mod cache;
mod curve;
pub(crate) mod dispatch;
mod figure;
mod hull;
mod keys;
mod options;
mod parse;
mod projection;
mod sign;
mod solve;
mod space;
#[cfg(test)]
mod tests;

pub use crate::hull::Support;
pub use crate::hull::plane::{BoundaryKind, BoundaryPiece, Containment, Hull2, SegmentType};
pub use crate::hull::space::{
    BisecantCurve, EdgeKind, FaceKind, FaceType, HalfEdge, Hull3, HullFace, HullMesh, HullVertex,
    PatchArc,
};
pub use crate::input::{CurveKind, Reading};
pub use crate::interval::{Assumption, Undecided};
pub use crate::projection::{IsolatedPoint, Projection};
pub use crate::solve::{Rur, RurComponent, Solution};
pub use hull::{Hull, Shape};
pub use options::Options;
pub use solve::{RootOptions, SolveOptions, Triangular};

use cache::Cache;

/// Answers questions about curves, and keeps recent analyses so that the next question about the
/// same curve, such as a pan or a zoom, costs no algebra.
///
/// The cache is bounded, and after any error the engine answers the next call.
#[derive(Default)]
pub struct Engine {
    cache: Cache,
}

impl Engine {
    /// An engine with an empty cache.
    pub fn new() -> Self {
        Self::default()
    }

    /// Forgets every analysis.
    pub fn clear_cache(&self) {
        self.cache.clear();
    }
}
