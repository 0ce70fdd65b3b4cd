//! Systems of polynomial equations in two unknowns.

mod intersection;

pub use intersection::{Intersection, Meeting};
