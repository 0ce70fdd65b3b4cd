//! Text to expressions, and back. It gives no letter a meaning, and multiplies nothing out.
//!
//! One grammar reads plain text, TeX and the spellings of other systems. A text is either read
//! whole or refused with a position; where two readings are natural, it is refused.
//!
//! | stage | where |
//! |---|---|
//! | the syntax tree, with the list of functions; limits on its size | `expr`, `function`, `limits` |
//! | its linear parts, and its derivatives | `linear`, `derivative` |
//! | characters to tokens | `tokens/` |
//! | tokens to expressions and clauses | `grammar/` |
//! | the spellings of TeX and of other systems | `dialects/` |
//! | back to plain text and LaTeX | `print/` |
//! | SVG path data | `path/` |

mod derivative;
mod dialects;
mod expr;
mod function;
pub mod grammar;
pub mod limits;
mod linear;
mod path;
pub mod print;
pub mod tokens;

pub use expr::{Combinator, Expr, MAX_ROOT_INDEX, Node, Relation, Series, Statement};
pub use function::Function;
pub use path::{Bezier, Control, Ellipse, path, power_basis};
