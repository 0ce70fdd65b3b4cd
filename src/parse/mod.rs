//! Text to expressions, and back.
//!
//! One grammar reads plain text, TeX and the spellings of other systems. A text is either read
//! whole or refused with a position; where two readings are natural, it is refused.
//!
//! | step | files |
//! |---|---|
//! | characters to tokens | `source`, `preamble`, `lexer`, `tex`, `token`, `brackets` |
//! | tokens to clauses | `layout`, `labels`, `ranges`, `wrappers`, `solve_command`; `grammar`, `calls`, `numeral` |
//! | clauses to a curve or a system | `assemble`, `system`, `definition`, `names`; `limits`, `abridge` |
//! | expressions to polynomials | `expand`, `implicit`, `parametric`, `angle` |
//! | back to text | `print`, `normal`, `reading` |
//! | SVG path data | `path` |

mod abridge;
mod angle;
mod assemble;
mod brackets;
mod calls;
mod definition;
mod expand;
mod expr;
mod grammar;
mod implicit;
mod labels;
mod layout;
mod lexer;
mod limits;
mod names;
mod normal;
mod numeral;
mod parametric;
mod path;
mod preamble;
mod print;
mod ranges;
mod reading;
mod solve_command;
mod source;
mod system;
#[cfg(test)]
mod tests;
mod tex;
mod token;
mod wrappers;

pub use angle::Angle;
pub use expand::{Atoms, Fraction};
pub use expr::{Expr, Function, Node, Relation, Statement};
pub use implicit::Implicit;
pub use limits::MAX_ROOT_INDEX;
pub use names::Scope;
pub use parametric::{End, Parametric, RationalCurve};
pub use path::{Bezier, Control, path};
pub use reading::{CurveKind, Reading, reading};
pub use system::{System, constant, free_letters, system, system_and_functions};

use crate::error::Result;
use assemble::{Ends, Form, Typed};
use layout::Chain;
use names::Names;

/// A curve that has been read. Every letter in it has been given its value.
#[derive(Clone, Debug, PartialEq)]
pub enum Curve {
    /// An equation or inequality in two variables.
    Implicit(Implicit),
    /// A tuple or a polar curve.
    Parametric(Parametric),
}

/// Reads a curve of any kind. A letter with no value gives an `invalid` error that names it.
pub fn curve(text: &str, scope: &Scope) -> Result<Curve> {
    let mut names = Names::new(scope)?;
    let Typed { form, variables } = assemble::curve(names.read(text)?, &mut names)?;
    names.require_values(&variables)?;
    bind_curve(form, &names, &variables)
}

fn bind_chain(chain: Chain, names: &Names, order: &[usize]) -> Result<Vec<Statement>> {
    let mut sides = chain.sides.into_iter().map(|side| names.bind(side, order));
    let Some(mut left) = sides.next().transpose()? else { return Ok(Vec::new()) };
    let mut statements = Vec::new();
    for (index, (right, &relation)) in sides.zip(&chain.relations).enumerate() {
        let right = right?;
        if index + 1 == chain.relations.len() {
            statements.push(Statement::new(left, relation, right));
            return Ok(statements);
        }
        statements.push(Statement::new(left, relation, right.clone()));
        left = right;
    }
    Ok(vec![Statement { expr: left, relation: Relation::Equal }])
}

/// `order` lists the names that stay variables, the curve's own first.
fn bind_curve(form: Form, names: &Names, order: &[usize]) -> Result<Curve> {
    let parametric = |coordinates, ends: Option<Ends>| {
        let bind_end = |end: Option<Expr>| end.map(|end| names.bind(end, order)).transpose();
        let domain = ends.map(|[low, high]| Ok(vec![[bind_end(low)?, bind_end(high)?]]));
        Ok(Curve::Parametric(Parametric { coordinates, domain: domain.transpose()? }))
    };
    match form {
        Form::Implicit(chains) => {
            let mut statements = Vec::new();
            for chain in chains {
                statements.extend(bind_chain(chain, names, order)?);
            }
            let variables = [0, 1].map(|axis| {
                order.get(axis).map_or(["x", "y"][axis], |&i| &names.all()[i]).to_owned()
            });
            Ok(Curve::Implicit(Implicit { statements, variables }))
        }
        Form::Tuple(coordinates, ends) => {
            let coordinates = coordinates.into_iter().map(|expr| names.bind(expr, order));
            parametric(coordinates.collect::<Result<_>>()?, ends)
        }
        Form::Polar(radius, ends) => {
            let (position, radius) = (radius.position, names.bind(radius, order)?);
            let along = |function| {
                radius.clone().times(Node::Variable(0).at(position).passed_to(function, position))
            };
            parametric(vec![along(Function::Cos), along(Function::Sin)], ends)
        }
    }
}
