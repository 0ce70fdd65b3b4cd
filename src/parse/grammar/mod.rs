//! Tokens to expressions and clauses, by recursive descent.
//!
//! | step | files |
//! |---|---|
//! | one expression | `expression`, `calls`, `numeral` |
//! | equations, tuples and ranges | `clause`, `layout`, `ranges` |

mod calls;
pub mod clause;
pub(super) mod expression;
pub mod layout;
mod numeral;
mod ranges;
