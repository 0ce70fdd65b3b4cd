//! Rational parametric curves, studied on the line of their parameter.
//!
//! The line is projective: infinity is a parameter like any other. A [`TracedCurve`] is a
//! [`Parametrization`] with the [`Domain`] that its parameter runs over. A [`ParametricCurve`] is
//! its analysis: the line is cut at the special parameters, the *breakpoints*, into monotone *arcs*, which
//! are glued at *nodes*. The implicit equation is never computed.

mod curve;
mod diagram;
mod domain;
mod embedding;
mod faces;
mod function;
mod graph;
mod locate;
mod parameter;
mod parametrization;
mod plane_projection;
mod point;
mod proper;
mod reparametrization;
mod singular;
mod sweep;
#[cfg(test)]
pub(crate) mod tests;
mod trace;
mod traced;

pub use curve::ParametricCurve;
pub use diagram::ViewBasis;
pub use domain::Domain;
pub use function::RationalFunction;
pub use parameter::ExactParameter;
pub use parametrization::Parametrization;
pub use reparametrization::typed_parameter;
pub use traced::TracedCurve;
