//! Expressions with roots and absolute values: clearing them, and their exact signs.
//!
//! Each root or absolute value becomes a variable w with a relation wⁿ = R, where R holds only
//! earlier variables. An expression is then a quotient of polynomials. The *norm* of a polynomial,
//! its product over all choices of every w, is free of them and vanishes wherever it does.
//!
//! | step | files |
//! |---|---|
//! | rewrite constants that are algebraic in disguise | `fold`, `settle` |
//! | build the tower of radicals | `tower`, `adjoin`, `coprime` |
//! | eliminate them | `norm` |
//! | take exact signs | `signs`, `constant` |
//! | solve, and discard the solutions of the conjugates | `solutions` |

mod adjoin;
mod constant;
mod coprime;
mod fold;
mod norm;
mod settle;
mod signs;
mod solutions;
#[cfg(test)]
mod tests;
mod tower;

pub use constant::{constant_sign, enclose as enclose_constant};
pub use fold::{fold_constants, fold_rationals};
pub use norm::Case;
pub use signs::{Jet, Signs};
pub use solutions::solve_with_radicals;
pub use tower::Tower;
