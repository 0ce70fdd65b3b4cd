//! The convex hull of a rational curve in space.
//!
//! This replaces the algorithm of Katsamaki, section 5.5.1, which solves systems in three parameters
//! for the triangles, by a sweep of one parameter. The types of the faces are the thesis's.
//!
//! The boundary is made of developable *patches*, each swept by segments (*rulings*) between two
//! points of the curve, and of polygons. Where the curve is an edge of the hull, each of its sides
//! borders a patch, and the far end of the ruling is that side's *bitangent point*: the supporting
//! plane is tangent there too, or else that point is a corner. Bitangent points change only at
//! *events*, the roots of some polynomials, so one rational sample decides each interval between
//! them.
//!
//! | step | files |
//! |---|---|
//! | eliminate | `curve`, `bisecant`, `events` |
//! | find the bitangent points on each interval | `sweep`, `supporting_cone` |
//! | join intervals into the borders of patches | `borders`, `junction`, `nodal_patch` |
//! | fill what is left with polygons | `wrap`, `points`, `vector` |
//! | assemble; or, for a plane curve, lift its plane hull | `shape`, `flat` |
//! | measure and mesh, in floating point | `frame`, `bezier`, `measure`, `chords`, `mesh`, `strip`, `track` |
//! | answer | `report`, `result`, `export` |

mod bezier;
mod bisecant;
mod borders;
mod chords;
mod curve;
mod events;
mod export;
mod flat;
mod frame;
mod junction;
mod measure;
mod mesh;
mod nodal_patch;
mod points;
mod report;
mod result;
mod shape;
mod strip;
mod supporting_cone;
mod sweep;
#[cfg(test)]
mod tests;
mod track;
mod vector;
mod wrap;

pub use result::{
    BisecantCurve, EdgeKind, FaceKind, FaceType, HalfEdge, Hull3, HullFace, HullMesh, HullVertex,
    PatchArc,
};

use super::Bounded;
use crate::error::{Error, Result};
use bisecant::Bisecant;
use curve::SpaceCurve;
use frame::AffineFrame;
use measure::{BoundaryIntegrator, SpaceMeasures};
use shape::HullShape;

/// Beyond this the polynomial whose roots are the tritangent planes does not fit in memory.
const MAX_DEGREE: usize = 20;

/// The exact boundary of a convex hull in space, and its measures.
pub struct SpaceHull {
    /// Proper, or constant.
    curve: SpaceCurve,
    was_proper: bool,
    dimension: usize,
    shape: HullShape,
    measures: SpaceMeasures,
    /// Absent for a point.
    frame: Option<AffineFrame>,
    /// Present for a solid.
    bisecant: Option<Bisecant>,
}

impl SpaceHull {
    /// The hull of a curve with three coordinates.
    pub fn new(typed: &Bounded) -> Result<Self> {
        let (proper, inner) = typed.curve.proper()?;
        let was_proper = inner.is_none();
        let angle = typed.angle.clone().filter(|_| was_proper);
        let curve = SpaceCurve::new(Bounded { curve: proper, angle })?;
        let dimension = flat::affine_dimension(&curve)?;
        if dimension == 3 && curve.degree > MAX_DEGREE {
            return Err(Error::limit(format!(
                "this curve has degree {}, and hulls in space go up to degree {MAX_DEGREE}; \
                 `support` has no such limit",
                curve.degree
            )));
        }
        let frame = (dimension > 0).then(|| AffineFrame::new(&curve, dimension)).transpose()?;
        let bisecant = (dimension == 3).then(|| Bisecant::new(&curve)).transpose()?;
        let (shape, measures) = match (&frame, &bisecant) {
            (Some(frame), Some(bisecant)) => {
                let shape = HullShape::solid(&curve, bisecant)?;
                let measures = BoundaryIntegrator { curve: &curve, bisecant, frame, shape: &shape }
                    .measures()?;
                (shape, measures)
            }
            (Some(frame), None) => flat::flat_hull(&curve, frame, dimension)?,
            (None, _) => (HullShape::point(curve.domain()), SpaceMeasures::default()),
        };
        Ok(Self { curve, was_proper, dimension, shape, measures, frame, bisecant })
    }
}
