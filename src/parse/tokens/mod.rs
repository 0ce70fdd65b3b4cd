//! Characters to tokens.
//!
//! | step | files |
//! |---|---|
//! | strip what a paste wraps round a formula, and replace look-alike characters | `source`, `preamble` |
//! | shorten a huge text, to refuse it early | `abridge` |
//! | split into tokens; `token` lists the words, such as the names of functions | `lexer`, `token` |
//! | match brackets | `brackets` |

mod abridge;
mod brackets;
pub mod lexer;
mod preamble;
pub mod source;
pub(super) mod token;
