//! The convex hull of rational curves and points in space.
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
//! | join the members that are parts of one curve | `members` |
//! | eliminate | `curve`, `bisecant`; `events` for one curve, `contacts` for several; `angle_ends` |
//! | find the tritangent planes that support one curve | `normal_search`, `control_polygon`, `tritangent` |
//! | find the bitangent points on each interval | `sweep`, `joint_sweep`, `supporting_cone` |
//! | join intervals into the borders of patches | `borders`, `junction`, `nodal_patch` |
//! | fill what is left with polygons | `wrap`, `points`, `vector` |
//! | assemble; or, for a plane curve, lift its plane hull | `shape`, `flat` |
//! | measure and mesh, in floating point | `frame`, `bezier`, `measure`, `chords`, `mesh`, `strip`, `track` |
//! | answer | `report`, `result`, `export`, `locate` |

mod angle_ends;
mod bezier;
mod bisecant;
mod borders;
mod chords;
mod contacts;
mod control_polygon;
mod curve;
mod events;
mod export;
mod flat;
mod frame;
mod joint_sweep;
mod junction;
mod locate;
mod measure;
mod members;
mod mesh;
mod nodal_patch;
mod normal_search;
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
mod tritangent;
mod vector;
mod wrap;

pub use result::{
    BisecantCurve, EdgeKind, FaceKind, FaceType, HalfEdge, Hull3, HullFace, HullMesh, HullVertex,
    PatchArc,
};

use super::{AxisScales, Bounded};
use crate::error::{Error, Result};
use bisecant::Bisecants;
use curve::SpaceCurve;
use frame::AffineFrame;
use measure::{BoundaryIntegrator, SpaceMeasures};
use members::JoinedMembers;
use shape::HullShape;

/// Beyond this the polynomial whose roots are the tritangent planes does not fit in memory.
const MAX_DEGREE: usize = 20;

/// The exact boundary of a convex hull in space, and its measures.
pub struct SpaceHull {
    /// Before the axes are stretched.
    curves: Vec<SpaceCurve>,
    /// For each member, the curve that it is part of.
    owners: Vec<usize>,
    /// Whether the first member was proper.
    was_proper: bool,
    scales: AxisScales,
    dimension: usize,
    shape: HullShape,
    measures: SpaceMeasures,
    /// Absent for a point.
    frame: Option<AffineFrame>,
    /// Empty, unless the hull is a solid.
    bisecants: Bisecants,
}

impl SpaceHull {
    /// The hull of one or more curves with three coordinates, which are numbered from 0.
    pub fn new(members: &[(usize, Bounded)], scales: &AxisScales) -> Result<Self> {
        let JoinedMembers { curves, owners, was_proper } = JoinedMembers::new(members)?;
        let dimension = flat::affine_dimension(&curves)?;
        if let Some(curve) = curves.iter().find(|curve| dimension == 3 && curve.degree > MAX_DEGREE)
        {
            return Err(Error::limit(format!(
                "this curve has degree {}, and hulls in space go up to degree {MAX_DEGREE}; \
                 `support` has no such limit",
                curve.degree
            )));
        }
        let frame = (dimension > 0).then(|| AffineFrame::new(&curves, dimension)).transpose()?;
        let bisecants =
            if dimension == 3 { Bisecants::new(&curves)? } else { Bisecants::default() };
        let (shape, measures) = match &frame {
            Some(frame) if dimension == 3 => {
                let (curves, bisecants) = (&curves, &bisecants);
                let shape = HullShape::solid(curves, bisecants, frame)?;
                let measures =
                    BoundaryIntegrator { curves, bisecants, scales, frame, shape: &shape }
                        .measures()?;
                (shape, measures)
            }
            Some(frame) => flat::flat_hull(&curves, frame, scales, dimension)?,
            None => (HullShape::point(curves[0].domain()), SpaceMeasures::default()),
        };
        let scales = scales.clone();
        Ok(Self {
            curves,
            owners,
            was_proper,
            scales,
            dimension,
            shape,
            measures,
            frame,
            bisecants,
        })
    }
}
