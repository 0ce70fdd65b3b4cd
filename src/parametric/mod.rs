//! Rational parametric curves, studied on the line of their parameter (Katsamaki, chapter 4).
//!
//! The line is projective: infinity is a parameter like any other, so no reparametrization is needed
//! to make its point regular (lemma 4.7). A [`TracedCurve`] is a [`Parametrization`] with the
//! [`Domain`] that its parameter runs over. A [`ParametricCurve`] is its analysis: the line is cut at
//! the special parameters, the *breakpoints*, into monotone *arcs*, which are glued at vertices, here
//! called *nodes*. The implicit equation is never computed.
//!
//! | step | files |
//! |---|---|
//! | parameters, functions and points | `parameter`, `domain`, `function`, `parametrization`, `point` |
//! | a proper parametrization (algorithm 4) | `proper`, `traced`, `reparametrization` |
//! | singular points (algorithms 5 and 7) | `plane_projection`, `singular/` |
//! | the topology graph (algorithm 6, PTOPO) | `graph`, `curve` |
//! | the isotopic embedding (section 4.6) | `sweep`, `embedding` |
//! | point location and faces | `locate`, `faces` |
//! | pictures | `trace`, `diagram`, `underpass` |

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
mod underpass;

pub use curve::ParametricCurve;
pub use diagram::ViewBasis;
pub use domain::{Domain, ParameterInterval};
pub use function::RationalFunction;
pub use graph::TopologyGraph;
pub use parameter::ExactParameter;
pub use parametrization::Parametrization;
pub use reparametrization::{Reparametrization, parameter_box, typed_parameter};
pub use traced::TracedCurve;
