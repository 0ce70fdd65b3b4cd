//! Rational parametric curves, studied on the line of their parameter.
//!
//! The line is projective: infinity is a parameter like any other. A [`TracedCurve`] is a
//! [`Parametrization`] with the [`Domain`] that its parameter runs over.

mod domain;
mod function;
mod parameter;
mod parametrization;
mod proper;
mod traced;

pub use domain::{Cell, Domain};
pub use function::RationalFunction;
pub use parameter::Parameter;
pub use parametrization::Parametrization;
pub use traced::TracedCurve;
