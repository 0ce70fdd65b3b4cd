//! Regions, as plain data.

use serde::Serialize;

use super::area::{enclosed_areas, exact_areas};
use super::map::{Borders, RegionMap};
use crate::error::Result;
use crate::graph::{CurveGraph, Detail, EdgeSides, Face, Subdivision, Vertex};
use crate::interval::Undecided;

/// Where, in the rectangle of the first two variables, a system has how many solutions.
#[derive(Clone, Debug, Default, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Regions {
    /// True when the faces and their counts are proved. If not, there are no faces, edges or vertices.
    pub certified: bool,
    /// The parts into which the edges cut the rectangle.
    pub faces: Vec<RegionFace>,
    /// Arcs of the rectangle's sides, and those over which a solution is critical or on a face of the
    /// box. Outside the rectangle is the face whose index is the number of `faces`.
    pub edges: Vec<EdgeSides>,
    /// The ends of the edges.
    pub vertices: Vec<Vertex>,
    /// Where the proof failed.
    pub undecided: Vec<Undecided>,
}

/// One of some [`Regions`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct RegionFace {
    /// A point inside it, and its boundary.
    #[serde(flatten)]
    pub face: Face,
    /// To a relative error of 1e-9. `None` if the face is too thin to be measured so well.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub area: Option<f64>,
    /// How many solutions the box holds above each of its points. All of them are simple.
    pub solutions: usize,
}

impl RegionMap {
    pub fn describe(&self, digits: Option<u32>) -> Result<Regions> {
        let Some(Subdivision { mut faces, edges }) = self.subdivision.clone() else {
            return Ok(Regions { undecided: self.borders.undecided()?, ..Regions::default() });
        };
        faces.pop();
        let areas = match &self.borders {
            Borders::Enclosed(curve) => enclosed_areas(curve, &faces, edges.len())?,
            Borders::Exact(_, factors) => exact_areas(self, factors, faces.len())?,
        };
        let vertices = self.topology(Detail { classify: false, digits })?.vertices;
        let mut regions = Regions { certified: true, edges, vertices, ..Regions::default() };
        for (index, face) in faces.into_iter().enumerate() {
            regions.faces.push(RegionFace {
                face,
                area: areas[index],
                solutions: self.counts[index],
            });
        }
        Ok(regions)
    }
}

impl Borders {
    fn undecided(&self) -> Result<Vec<Undecided>> {
        if let Self::Enclosed(curve) = self { curve.undecided() } else { Ok(Vec::new()) }
    }
}
