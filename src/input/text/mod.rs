//! What the clauses of a text mean.
//!
//! | step | files |
//! |---|---|
//! | which letters are variables, and which have values | `names`, `defined`, `definition` |
//! | what a calculator reads otherwise | `calculator` |
//! | which kind of curve one text is | `assemble` |
//! | several texts in common variables | `system` |
//! | the lines of a figure, which serve each other | `lines` |
//! | put the values in | `bind` |

pub(super) mod assemble;
pub(super) mod bind;
mod calculator;
mod defined;
mod definition;
pub(super) mod lines;
pub(super) mod names;
pub(super) mod system;
