//! Proved topology, convex hulls and drawings of real curves.
//!
//! Start from [`Engine`]. Every combinatorial answer is proved, or the call ends in an [`Error`]
//! that says why.

pub mod budget;
pub mod error;
pub mod exact;
mod memory;
#[cfg(test)]
mod testing;

#[doc(hidden)]
pub mod implicit;
#[doc(hidden)]
pub mod number;
#[doc(hidden)]
pub mod poly;
#[doc(hidden)]
pub mod roots;
#[doc(hidden)]
pub mod solve;

#[doc(hidden)]
pub mod parse;

pub mod graph;

#[doc(hidden)]
pub mod parametric;

#[doc(hidden)]
pub mod hull;

pub mod draw;

mod engine;
#[cfg(all(target_arch = "wasm32", feature = "bindings"))]
mod wasm;

pub use engine::*;
pub use error::{Error, ErrorCode, Result};
pub use num_rational::BigRational;
