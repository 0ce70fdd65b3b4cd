//! Proved topology, convex hulls and drawings of real curves.
//!
//! Start from [`Engine`]. Every combinatorial answer is proved, or the call ends in an [`Error`]
//! that says why. Calls take text, and their twins that end in `_of` take a [`Curve`], which may
//! also be coefficients, control points or an SVG path.
//!
//! ```
//! use truecurve::draw::Figure;
//! use truecurve::graph::{Location, VertexKind};
//! use truecurve::{Engine, Options, exact};
//!
//! let engine = Engine::new();
//! let options = Options::new().with_classify(true);
//!
//! let curve = "y^2 = x^3 - x^2";
//! let topology = engine.topology(curve, &options)?;
//! assert_eq!(topology.components, 2);
//! let dot = topology.vertices.iter().find(|vertex| vertex.kind == VertexKind::Singular).unwrap();
//! assert_eq!(dot.name.as_deref(), Some("isolated point"));
//!
//! let point = [exact::parse("2")?, exact::parse("-2")?];
//! assert!(matches!(engine.locate(curve, &point, &options)?, Location::Edge(_)));
//! assert!(engine.svg(&[curve], &Figure::default(), &options)?.starts_with("<svg"));
//! # Ok::<(), truecurve::Error>(())
//! ```

mod arrangement;
pub mod budget;
pub mod draw;
mod engine;
mod error;
pub mod exact;
pub mod graph;
mod hull;
mod implicit;
mod input;
mod interval;
mod memory;
mod number;
mod once;
mod parametric;
mod parse;
mod plot;
mod poly;
mod projection;
mod regions;
mod roots;
mod solve;
#[cfg(test)]
mod testing;
#[cfg(all(target_arch = "wasm32", feature = "bindings"))]
mod wasm;

/// The parsers, for the targets in `fuzz/`.
#[cfg(fuzzing)]
pub mod fuzzing {
    pub use crate::input::{CurveFormula, Scope, curve, reading, system};
    pub use crate::parse::path;
}

/// Runs the examples of the README and of the manual's page.
#[cfg(doctest)]
#[doc = include_str!("../README.md")]
#[doc = include_str!("../docs/rust.md")]
mod manual {}

pub use engine::*;
pub use error::{Error, ErrorCode, Result};
pub use num_bigint::BigInt;
pub use num_rational::BigRational;
