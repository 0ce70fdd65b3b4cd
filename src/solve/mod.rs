//! Systems of polynomial equations in two unknowns.

mod intersection;
mod radicals;

pub use intersection::{Intersection, Meeting};
pub use radicals::{Germ, Signs, Tower, constant_sign};
