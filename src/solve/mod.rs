//! Systems of polynomial equations in two unknowns.
//!
//! | step | files |
//! |---|---|
//! | reduce the equations to a coprime pair | `system` |
//! | real solutions and their multiplicities | `intersection` |
//! | triangular decomposition, and the RUR | `triangular`, `rur` |
//! | solutions that are not real | `nonreal` |
//! | coefficients that are algebraic numbers | `extension` |
//! | roots, absolute values and denominators | `radicals/` |
//! | report | `solution` |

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
    Case, Jet, Signs, Tower, constant_sign, enclose_constant, fold_constants, fold_rationals,
    solve_with_radicals,
};
pub use rur::{Rur, RurComponent};
pub use solution::{Found, Solution, report};
pub use system::{CommonZeros, PolynomialSystem};
