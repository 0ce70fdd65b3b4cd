//! Several plane curves in one planar map: arrangements, intersections and boolean operations.
//!
//! The curves are never multiplied together. A *piece* is a segment of a path, or all of another
//! curve. Its own analysis cuts it, at *nodes*, into *arcs* that are vertical or monotone in x.
//! Boxes find the pairs of pieces that may meet. Doubles with error bounds settle the crossings that
//! are plainly transversal, and resultants the rest. The common points cut the arcs into the edges
//! of the *overlay*.
//!
//! | step | files |
//! |---|---|
//! | numbers, roots in doubles, and boxes | `number`, `rough`, `tree` |
//! | pieces and their arcs | `arcs`, `rational`, `implicit`, `piece` |
//! | the common points of two pieces | `polygon`, `crossing`, `pairs` |
//! | vertices, edges and faces | `overlay`, `faces` |
//! | sample points, areas and pictures of faces | `slabs`, `area`, `shade` |
//! | results | `vertices`, `report`, `intersect`, `embedding` |
//! | boolean operations | `combine`, `contour` |

mod arcs;
mod area;
mod combine;
mod contour;
mod crossing;
mod embedding;
mod faces;
mod implicit;
mod intersect;
mod number;
mod overlay;
mod pairs;
mod piece;
mod polygon;
mod rational;
mod report;
mod rough;
mod shade;
mod slabs;
mod tree;
mod vertices;

pub use combine::{BooleanOperation, Combined};
pub use faces::CurveMap;
pub use intersect::{CurveIntersection, CurveMeeting, SharedArc};
pub use piece::CurveSet;
pub use report::{Arrangement, ArrangementEdge, ArrangementFace, ArrangementVertex};
