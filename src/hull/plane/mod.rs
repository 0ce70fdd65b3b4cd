//! The convex hull of plane curves, as the upper envelope of support functions.
//!
//! This replaces the algorithm of Katsamaki, section 5.4.1, which solves for every bitangent of one
//! curve and then tests each. Here only the bitangents that bound an envelope are ever computed.
//!
//! Outward normals fall in four quadrants. In each, a number m in [0, 1] names a *normal direction*,
//! and normals are ordered and halved as those numbers are. The *height* of a point is its dot
//! product with the normal, so it is linear in m (`quadrant`).
//!
//! Curves are cut into *sites*: corners, and convex arcs whose normals keep to one quadrant. At each
//! normal a site has one highest point, its *support point*, whose height is the site's *support
//! function*. The site that is highest on an open interval of normals is on the hull; where the
//! support point jumps, the hull has a segment. Segments are thus maximal, however many points of the
//! curves lie on them.
//!
//! | step | files | arithmetic |
//! |---|---|---|
//! | cut the curves into sites | `chart`, `cut`, `site` | real algebraic numbers |
//! | likewise for implicit curves and regions | `zero_set`, `cut_implicit`, `branch`, `rough_branch` | the same |
//! | drop what is clearly inside | `control_polygon`, `filter` | doubles with error bounds |
//! | merge envelopes, two sites at a time | `envelope`, `compare`, `breakpoint`, `newton` | balls |
//! | settle ties and tangencies | `dual`, `normal`, `support_point` | resultants and gcds |
//! | answer | `report`, `result`, `measure`, `outline`, `path_data`, `locate`, `extreme` | |

mod branch;
mod breakpoint;
mod chart;
mod compare;
mod control_polygon;
mod cut;
mod cut_implicit;
mod dual;
mod envelope;
mod extreme;
mod filter;
mod locate;
mod measure;
mod newton;
mod normal;
mod outline;
mod path_data;
mod quadrant;
mod report;
mod result;
mod rough_branch;
mod site;
mod support_point;
mod zero_set;

pub use locate::Containment;
pub use outline::HullInk;
pub use report::ExactBoundaryPiece;
pub use result::{BoundaryKind, BoundaryPiece, Hull2, SegmentType};

use std::rc::Rc;

use super::{AxisScales, Bounded};
use crate::budget;
use crate::error::Result;
use crate::implicit::CompactSet;
use crate::parse::Bezier;
use normal::NormalDirection;
use quadrant::Quadrant;
use site::HullSite;
use support_point::SupportPoint;

/// The working precision that settles nearly everything.
const FIRST_BITS: u32 = 128;

/// What a hull is taken of. Each member has its own index.
#[derive(Default)]
pub struct HullMembers {
    /// Parametric curves, before the axes are stretched.
    pub curves: Vec<(usize, Bounded)>,
    /// The segments of paths.
    pub segments: Vec<Bezier>,
    /// Implicit curves and regions.
    pub sets: Vec<(usize, Rc<CompactSet>)>,
    /// All 1, unless every member is a parametric curve.
    pub scales: AxisScales,
}

/// The exact boundary of a convex hull.
pub struct PlaneHull {
    /// Counter-clockwise, from the normal (1, 0). Every quadrant has at least one.
    stretches: Vec<Stretch>,
    /// Only if some member is implicit: all the sites, on the hull or not.
    sites: Vec<HullSite>,
    scales: AxisScales,
    /// Whether all the members are paths.
    is_path: bool,
    /// Whether some elliptical arc was rounded when it was read.
    is_approximate: bool,
}

/// An interval of normals on which one site is the highest.
struct Stretch {
    quadrant: Quadrant,
    site: HullSite,
    normals: [NormalDirection; 2],
    supports: [SupportPoint; 2],
    /// Whether the next stretch starts at another point.
    has_segment_after: bool,
}

impl PlaneHull {
    /// The hull of one or more members in the plane.
    pub fn new(members: &HullMembers) -> Result<Self> {
        let HullMembers { curves, segments, sets, scales } = members;
        let mut sites = Vec::new();
        for (done, (index, curve)) in curves.iter().enumerate() {
            budget::report("cutting curves", done, curves.len())?;
            cut::add_curve(&mut sites, *index, curve)?;
        }
        if !segments.is_empty() {
            let candidates = control_polygon::candidates(segments)?;
            for (done, segment) in candidates.iter().enumerate() {
                budget::report("cutting curves", done, candidates.len())?;
                cut::add_bezier(&mut sites, segment)?;
            }
        }
        for (index, set) in sets {
            cut_implicit::add_set(&mut sites, *index, set)?;
        }
        let mut stretches = Vec::new();
        for quadrant in Quadrant::ALL {
            budget::report("finding the hull", quadrant.index(), 4)?;
            for (site, normals) in envelope::highest(&sites, quadrant)? {
                let supports = [site.support(&normals[0])?, site.support(&normals[1])?];
                stretches.push(Stretch {
                    quadrant,
                    site,
                    normals,
                    supports,
                    has_segment_after: true,
                });
            }
        }
        for index in 0..stretches.len() {
            let next = &stretches[(index + 1) % stretches.len()].supports[0];
            stretches[index].has_segment_after = !stretches[index].supports[1].is_at(next)?;
        }
        let mut ellipses = segments.iter().filter_map(|segment| segment.ellipse);
        Ok(Self {
            stretches,
            sites: if sets.is_empty() { Vec::new() } else { sites },
            scales: scales.clone(),
            is_path: curves.is_empty() && sets.is_empty(),
            is_approximate: ellipses.any(|ellipse| !ellipse.is_exact),
        })
    }

    /// Each stretch, and the far end of the segment that follows it, if one does.
    fn walk(&self) -> impl Iterator<Item = (&Stretch, Option<&SupportPoint>)> {
        let following = self.stretches.iter().cycle().skip(1);
        let pairs = self.stretches.iter().zip(following);
        pairs.map(|(this, next)| (this, this.has_segment_after.then_some(&next.supports[0])))
    }
}
