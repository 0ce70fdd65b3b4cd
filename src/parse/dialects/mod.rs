//! The spellings of other systems. Each file adds methods to the lexer or to the reader of clauses.
//!
//! | spelling | file |
//! |---|---|
//! | `\frac{1}{2}`, `\left(` | `tex` |
//! | `c: f = @(x, y) …` | `labels` |
//! | `ContourPlot[…]`, `plot(…)` | `wrappers` |
//! | `Solve[{…}, {x, y}]` | `solve_command` |

mod labels;
mod solve_command;
mod tex;
mod wrappers;
