//! The convex hull of plane curves, as the upper envelope of support functions.
//!
//! Outward normals fall in four quadrants. In each, a normal is named by its *slope* m in [0, 1],
//! and the *height* of a point is its product with that normal: a line in m (`quadrant`).
//!
//! Curves are cut into *sites*: corners, and convex arcs whose normals keep to one quadrant
//! (`cut`). At each slope a site has one highest point, its *touch*. The site that is highest on an
//! open interval of slopes is on the hull; where the touch jumps, the hull has a segment. Segments
//! are thus maximal, however many points their lines touch.
//!
//! | step | files | arithmetic |
//! |---|---|---|
//! | drop what is clearly inside | `sift`, `cage` | doubles with error bounds |
//! | merge envelopes, two sites at a time | `envelope`, `duel`, `newton` | balls |
//! | settle ties and tangencies | `dual`, `slope`, `touch` | resultants and gcds |
//! | answer | `report`, `measure`, `outline`, `path_data`, `locate` | |

mod cage;
mod chart;
mod cut;
mod dual;
mod duel;
mod envelope;
mod locate;
mod measure;
mod newton;
mod outline;
mod path_data;
mod quadrant;
mod report;
mod sift;
mod site;
mod slope;
mod touch;

pub use locate::Containment;
pub use outline::HullInk;
pub use report::{BoundaryKind, BoundaryPiece, Hull2, SegmentType};

use super::Bounded;
use crate::budget;
use crate::error::Result;
use crate::parse::Bezier;
use quadrant::Quadrant;
use site::Site;
use slope::Slope;
use touch::Touch;

/// The working precision that settles nearly everything.
const FIRST_BITS: u32 = 128;

/// The exact boundary of a convex hull.
pub struct PlaneHull {
    /// Counter-clockwise, from the normal (1, 0). Every quadrant has at least one.
    stretches: Vec<Stretch>,
    /// Whether some elliptical arc was rounded when it was read.
    is_approximate: bool,
}

/// An interval of slopes on which one site is the highest.
struct Stretch {
    quadrant: Quadrant,
    site: Site,
    slopes: [Slope; 2],
    touches: [Touch; 2],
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

    /// The hull of one or more segments of a path.
    pub fn of_path(segments: &[Bezier]) -> Result<Self> {
        let candidates = cage::candidates(segments)?;
        let mut sites = Vec::new();
        for (done, segment) in candidates.iter().enumerate() {
            budget::report("cutting curves", done, candidates.len())?;
            cut::add_bezier(&mut sites, segment)?;
        }
        let mut ellipses = segments.iter().filter_map(|segment| segment.ellipse);
        Self::of_sites(&sites, ellipses.any(|ellipse| !ellipse.is_exact))
    }

    fn of_sites(sites: &[Site], is_approximate: bool) -> Result<Self> {
        let mut stretches = Vec::new();
        for quadrant in Quadrant::ALL {
            budget::report("finding the hull", quadrant.index(), 4)?;
            for (site, slopes) in envelope::highest(sites, quadrant)? {
                let touches = [site.touch(&slopes[0])?, site.touch(&slopes[1])?];
                stretches.push(Stretch {
                    quadrant,
                    site,
                    slopes,
                    touches,
                    has_segment_after: true,
                });
            }
        }
        for index in 0..stretches.len() {
            let next = &stretches[(index + 1) % stretches.len()].touches[0];
            stretches[index].has_segment_after = !stretches[index].touches[1].is_at(next)?;
        }
        Ok(Self { stretches, is_approximate })
    }

    /// Each stretch, and the far end of the segment that follows it, if one does.
    fn walk(&self) -> impl Iterator<Item = (&Stretch, Option<&Touch>)> {
        let following = self.stretches.iter().cycle().skip(1);
        let pairs = self.stretches.iter().zip(following);
        pairs.map(|(this, next)| (this, this.has_segment_after.then_some(&next.touches[0])))
    }
}
