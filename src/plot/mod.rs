//! The ink of any formula in one window, with no topology.
//!
//! | step | files |
//! |---|---|
//! | a curve to arcs, by `interval/` | `implicit`, `parametric` |
//! | arcs and undecided boxes to ink | `sketch` |
//! | inequalities to shaded polygons | `shade` |
//!
//! A parametric curve on finite ranges may also have a topology, which it gets from `projection/`.

mod implicit;
mod parametric;
mod shade;
mod sketch;
#[cfg(test)]
mod tests;

pub use implicit::ImplicitPlot;
pub use parametric::ParametricPlot;
