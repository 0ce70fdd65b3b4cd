//! Polynomials over the integers, and their enclosures.
//!
//! Symbolic work (gcds, resultants, subresultants) is done modulo primes and lifted. A lifted
//! result is proved by a bound on its size or by an exact division.
//!
//! | step | files |
//! |---|---|
//! | dense polynomials in one, two and three variables | `dense`, `univariate`, `bivariate`, `trivariate` |
//! | sparse polynomials, as text is expanded | `multi` |
//! | compute modulo a prime, and lift | `modular`, `interpolation`, `lifting` |
//! | gcds and square-free parts | `gcd`, `square_free` |
//! | eliminate a variable | `subresultant`, `index_form` |
//! | evaluate and shift, in balls | `enclosure` |
//! | propose roots, in doubles | `doubles` |

mod bivariate;
mod dense;
mod doubles;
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
pub use doubles::{root_between, value_and_slope};
pub use enclosure::BallPoly;
pub use gcd::Cofactors;
pub use index_form::IndexForm;
pub use lifting::out_of_primes;
pub use trivariate::TriPoly;
pub use univariate::IntPoly;
