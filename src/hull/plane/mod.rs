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
//! | drop what is clearly inside | `control_polygon`, `filter` | doubles with error bounds |
//! | merge envelopes, two sites at a time | `envelope`, `compare`, `breakpoint`, `newton` | balls |
//! | settle ties and tangencies | `dual`, `normal`, `support_point` | resultants and gcds |
//! | answer | `report`, `result`, `measure`, `outline`, `path_data`, `locate` | |

mod breakpoint;
mod chart;
mod compare;
mod control_polygon;
mod cut;
mod dual;
mod envelope;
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
mod site;
mod support_point;

pub use locate::Containment;
pub use outline::HullInk;
pub use report::ExactBoundaryPiece;
pub use result::{BoundaryKind, BoundaryPiece, Hull2, SegmentType};

use super::Bounded;
use crate::budget;
use crate::error::Result;
use crate::parse::Bezier;
use normal::NormalDirection;
use quadrant::Quadrant;
use site::HullSite;
use support_point::SupportPoint;

/// The working precision that settles nearly everything.
const FIRST_BITS: u32 = 128;

/// The exact boundary of a convex hull.
pub struct PlaneHull {
    /// Counter-clockwise, from the normal (1, 0). Every quadrant has at least one.
    stretches: Vec<Stretch>,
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
    /// The hull of one or more plane curves.
    pub fn of_curves(curves: &[Bounded]) -> Result<Self> {
        let mut sites = Vec::new();
        for (index, curve) in curves.iter().enumerate() {
            budget::report("cutting curves", index, curves.len())?;
            cut::add_curve(&mut sites, index, curve)?;
        }
        Self::of_sites(&sites, false)
    }

    /// Records whether some of the curves are elliptical arcs that were rounded when they were read.
    pub fn with_rounded_arcs(self, is_approximate: bool) -> Self {
        Self { is_approximate, ..self }
    }

    /// The hull of one or more segments of a path.
    pub fn of_path(segments: &[Bezier]) -> Result<Self> {
        let candidates = control_polygon::candidates(segments)?;
        let mut sites = Vec::new();
        for (done, segment) in candidates.iter().enumerate() {
            budget::report("cutting curves", done, candidates.len())?;
            cut::add_bezier(&mut sites, segment)?;
        }
        let mut ellipses = segments.iter().filter_map(|segment| segment.ellipse);
        Self::of_sites(&sites, ellipses.any(|ellipse| !ellipse.is_exact))
    }

    fn of_sites(sites: &[HullSite], is_approximate: bool) -> Result<Self> {
        let mut stretches = Vec::new();
        for quadrant in Quadrant::ALL {
            budget::report("finding the hull", quadrant.index(), 4)?;
            for (site, normals) in envelope::highest(sites, quadrant)? {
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
        Ok(Self { stretches, is_approximate })
    }

    /// Each stretch, and the far end of the segment that follows it, if one does.
    fn walk(&self) -> impl Iterator<Item = (&Stretch, Option<&SupportPoint>)> {
        let following = self.stretches.iter().cycle().skip(1);
        let pairs = self.stretches.iter().zip(following);
        pairs.map(|(this, next)| (this, this.has_segment_after.then_some(&next.supports[0])))
    }
}
