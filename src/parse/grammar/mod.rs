//! Tokens to expressions and clauses, by recursive descent.
//!
//! | step | files |
//! |---|---|
//! | one expression | `expression`, `calls`, `numeral` |
//! | sums, products and derivatives | `binders` |
//! | conditions and piecewise expressions | `pieces` |
//! | equations, tuples and ranges | `clause`, `layout`, `ranges` |
//! | the definitions of an option | `heading` |

mod binders;
mod calls;
pub mod clause;
pub(super) mod expression;
pub mod heading;
pub mod layout;
mod numeral;
mod pieces;
mod ranges;
