//! Proved topology, convex hulls and drawings of real curves.

pub mod budget;
pub mod error;
#[doc(hidden)]
pub mod number;
#[cfg(test)]
mod testing;

pub use error::{Error, ErrorCode, Result};
