//! Systems of polynomial equations in two unknowns.

mod extension;
mod intersection;
mod nonreal;
mod radicals;
mod rur;
mod solution;
mod system;
#[cfg(test)]
mod tests;
mod triangular;

pub use extension::{plain_roots, roots_over};
pub use intersection::{Intersection, IntersectionPoint};
pub use radicals::{
    Case, Jet, Signs, Tower, constant_sign, fold_constants, fold_rationals, solve_with_radicals,
};
pub use rur::{Rur, RurComponent};
pub use solution::{Found, Solution, report};
pub use system::{CommonZeros, PolynomialSystem};
