//! Polynomials over the integers, and their enclosures.
//!
//! Symbolic work (gcds, resultants, subresultants) is done modulo primes and lifted. A lifted
//! result is proved by a bound on its size or by an exact division.

mod bivariate;
mod dense;
mod enclosure;
mod gcd;
mod index_form;
mod interpolation;
mod lifting;
pub mod modular;
pub mod multi;
mod square_free;
mod subresultant;
mod trivariate;
mod univariate;

pub use bivariate::BiPoly;
pub use dense::{Poly, Ring};
pub use enclosure::BallPoly;
pub use gcd::Cofactors;
pub use index_form::IndexForm;
pub use trivariate::TriPoly;
pub use univariate::IntPoly;
