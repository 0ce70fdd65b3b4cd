//! Proved topology, convex hulls and drawings of real curves.

pub mod budget;
pub mod error;

pub use error::{Error, ErrorCode, Result};
