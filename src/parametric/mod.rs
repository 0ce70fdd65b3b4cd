//! Rational parametric curves, studied on the line of their parameter.
//!
//! The line is projective: infinity is a parameter like any other. A [`TracedCurve`] is a
//! [`Parametrization`] with the [`Domain`] that its parameter runs over. A [`ParametricCurve`] is
//! its analysis: the line is cut at the special parameters, the *stops*, into monotone *arcs*, which
//! are glued at *nodes*. The implicit equation is never computed.

mod curve;
mod diagram;
mod domain;
mod embedding;
mod function;
mod locate;
mod origin;
mod parameter;
mod parametrization;
mod point;
mod proper;
mod shadow;
mod singular;
mod skeleton;
mod sweep;
#[cfg(test)]
pub(crate) mod tests;
mod trace;
mod traced;

pub use curve::ParametricCurve;
pub use diagram::Frame;
pub use domain::Domain;
pub use function::RationalFunction;
pub use origin::typed_parameter;
pub use parameter::Parameter;
pub use parametrization::Parametrization;
pub use traced::TracedCurve;
