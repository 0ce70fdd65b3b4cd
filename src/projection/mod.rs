//! Certified projections of smooth curves, and drawings of curves that are not algebraic.
//!
//! These are semi-algorithms: what they cannot prove within their limits, they report as undecided.
//!
//! | step | files |
//! |---|---|
//! | expressions to enclosures | `tape`, `evaluate`, `removable`, `exact`, `symbolic` |
//! | the curve in its space, as tubes | `linear`, `tube`, `track`, `cover`, `explicit` |
//! | its shadow's special points | `piece`, `region`, `clip`, `crossing`, `site` |
//! | the graph | `shadow`, `point`, `report`, `locate`, `embed` |
//! | pictures | `ink`, `condition`, `plot`, `parametric` |
//! | giving up | `limits`, `doubt` |

mod clip;
mod condition;
mod cover;
mod crossing;
mod doubt;
mod embed;
mod evaluate;
mod exact;
mod explicit;
mod ink;
mod limits;
mod linear;
mod locate;
mod parametric;
mod piece;
mod plot;
mod point;
mod region;
mod removable;
mod report;
mod shadow;
mod site;
mod sweep;
mod symbolic;
mod tape;
#[cfg(test)]
mod tests;
mod track;
mod tube;

pub use doubt::{Assumption, Undecided};
pub use parametric::ParametricPlot;
pub use plot::ImplicitPlot;
pub use report::{IsolatedPoint, Projection};
pub use shadow::Shadow;
