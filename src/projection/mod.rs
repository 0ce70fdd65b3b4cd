//! The certified topology of the projection of a smooth curve on its first two variables.
//!
//! This is the problem of Pouget, chapter 4. `interval/` encloses the curve in its own space, and
//! what cannot be proved is reported as undecided. The *shadow* of a point, an arc or a box is its
//! projection. A *piece* is a `TaylorArc`, and a *site* is a `SpecialPoint`: a vertex of the graph.
//!
//! | step | files |
//! |---|---|
//! | the arcs within the box, and their ends | `clip` |
//! | nodes and cusps, isolated and refined | `crossing`, `special` |
//! | the graph | `curve` |
//! | answers | `report`, `locate`, `embed` |
//! | for polynomials, elimination where intervals fail | `eliminate`, `shadow` |

mod clip;
mod crossing;
mod curve;
mod eliminate;
mod embed;
mod locate;
mod report;
mod shadow;
mod special;
#[cfg(test)]
pub mod tests;

pub use clip::ClippedCurve;
pub use curve::ProjectedCurve;
pub use report::{IsolatedPoint, Projection};
pub use shadow::Shadow;
