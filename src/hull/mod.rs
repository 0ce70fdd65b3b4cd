//! Support functions and convex hulls of what real parameters trace.
//!
//! The isolated points that only complex parameters reach are never included.
//!
//! | step | files |
//! |---|---|
//! | check that a curve is bounded | `bounded` |
//! | supporting hyperplanes, in any dimension | `support` |
//! | hulls in the plane, and in space | `plane/`, `space/` |
//! | lengths, areas and volumes | `quadrature` |

mod bounded;
pub mod plane;
pub mod quadrature;
pub mod space;
mod support;
#[cfg(test)]
mod tests;

pub use bounded::Bounded;
pub use support::{Sides, Support};
