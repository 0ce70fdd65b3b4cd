//! The certified topology of the projection of a smooth curve on its first two variables.
//!
//! This is the problem of Pouget, chapter 4. `interval/` encloses the curve in its own space, and
//! what cannot be proved is reported as undecided. The *shadow* of a point, an arc or a box is its
//! projection. A *piece* is a `TaylorArc`, and a *site* is a `SpecialPoint`: a vertex of the graph.
//!
//! | step | files |
//! |---|---|
//! | the equations of each curve | `source` |
//! | the arcs within the box, their ends, and angles that wrap round | `clip`, `seam` |
//! | nodes and cusps, isolated and refined | `crossing`, `cusp`, `special` |
//! | the graph; that of the curves which bound regions | `curve`, `junction` |
//! | answers | `report`, `locate`, `embed`, `faces` |
//! | for polynomials, elimination where intervals fail | `eliminate`, `shadow` |

mod clip;
mod crossing;
mod curve;
mod cusp;
mod eliminate;
mod embed;
mod faces;
mod junction;
mod locate;
mod report;
mod seam;
mod shadow;
mod source;
mod special;
#[cfg(test)]
pub mod tests;

pub use clip::ClippedCurve;
pub use curve::ProjectedCurve;
pub use eliminate::Elimination;
pub use report::{IsolatedPoint, Projection};
pub use shadow::Shadow;
pub use source::{BoxedSystem, CurveSource, PeriodicAxis};
