//! The certified topology of the projection of a smooth curve on its first two variables.
//!
//! `interval/` encloses the curve in its own space. What cannot be proved is reported as undecided.
//!
//! | step | files |
//! |---|---|
//! | the arcs within the box, and their ends | `clip` |
//! | nodes and cusps, isolated and refined | `crossing`, `special` |
//! | the graph | `curve` |
//! | answers | `point`, `report`, `locate`, `embed` |

mod clip;
mod crossing;
mod curve;
mod embed;
mod locate;
mod point;
mod report;
mod special;
#[cfg(test)]
pub mod tests;

pub use clip::ClippedCurve;
pub use curve::ProjectedCurve;
pub use report::{IsolatedPoint, Projection};
