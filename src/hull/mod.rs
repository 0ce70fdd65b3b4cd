//! Support functions and convex hulls of what real parameters trace.

pub mod quadrature;
