//! Text to expressions, and back.
//!
//! One grammar reads plain text, TeX and the spellings of other systems. A text is either read
//! whole or refused with a position; where two readings are natural, it is refused.
//!
//! | step | files |
//! |---|---|
//! | characters to tokens | `source`, `preamble`, `lexer`, `tex`, `token`, `brackets` |
//! | tokens to clauses | `layout`, `labels`, `ranges`, `wrappers`; `grammar`, `calls`, `numeral` |
//! | clauses to a curve | `assemble`, `names`, `limits` |
//! | expressions to polynomials | `expand`, `implicit`, `parametric`, `angle` |
//! | back to text | `print`, `normal`, `reading` |
//! | SVG path data | `path` |

mod angle;
mod assemble;
mod brackets;
mod calls;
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
mod source;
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

use crate::error::{Error, Result};
use assemble::{Ends, Form, Typed};
use layout::{Chain, Clause};
use names::Names;

/// A curve that has been read. Every letter in it has been given its value.
#[derive(Clone, Debug, PartialEq)]
pub enum Curve {
    /// An equation or inequality in two variables.
    Implicit(Implicit),
    /// A tuple or a polar curve.
    Parametric(Parametric),
}

/// Equations and conditions in common variables.
#[derive(Clone, Debug, PartialEq)]
pub struct System {
    /// The names of the variables, in axis order.
    pub variables: Vec<String>,
    /// In the order typed. One text may hold several, as `0 < x < 1` does.
    pub statements: Vec<Statement>,
    /// For each statement, the index of its text.
    pub origins: Vec<usize>,
}

/// Reads a curve of any kind. A letter with no value gives an `invalid` error that names it.
pub fn curve(text: &str, scope: &Scope) -> Result<Curve> {
    let mut names = Names::new(scope)?;
    let Typed { form, variables } = assemble::curve(names.read(text)?, &mut names)?;
    names.require_values(&variables)?;
    bind_curve(form, &names, &variables)
}

/// Reads equations and conditions. An expression alone stands for its being zero.
///
/// Unless `scope` lists them, the variables are x and y if either occurs, and otherwise all the
/// letters that have no value, alphabetically.
pub fn system(texts: &[&str], scope: &Scope) -> Result<System> {
    let mut names = Names::new(scope)?;
    let blame = |index: usize, error: Error| match (texts.len(), error.position()) {
        (2.., Some(position)) => {
            Error::new(error.code(), format!("in formula {}, {error}", index + 1)).at(position)
        }
        _ => error,
    };
    let mut chains = Vec::new();
    let mut arguments = Vec::new();
    for (index, text) in texts.iter().enumerate() {
        let mut layout = names.read(text).map_err(|error| blame(index, error))?;
        if arguments.is_empty() {
            arguments = std::mem::take(&mut layout.arguments);
        }
        let read = chains_of(layout, &mut names).map_err(|error| blame(index, error))?;
        chains.extend(read.into_iter().map(|chain| (index, chain)));
    }
    let variables = names.variables(&arguments)?;
    names.require_values(&variables)?;
    let (mut statements, mut origins) = (Vec::new(), Vec::new());
    for (index, chain) in chains {
        statements
            .extend(bind_chain(chain, &names, &variables).map_err(|error| blame(index, error))?);
        origins.resize(statements.len(), index);
    }
    let variables = variables.into_iter().map(|index| names.all()[index].clone()).collect();
    Ok(System { variables, statements, origins })
}

/// The letters of a text to which `scope` gives no meaning, alphabetically.
pub fn free_letters(text: &str, scope: &Scope) -> Result<Vec<String>> {
    let mut names = Names::new(scope)?;
    chains_of(names.read(text)?, &mut names)?;
    let letters = names.unset_letters(&names.given_variables().unwrap_or_default());
    Ok(letters.into_iter().map(|index| names.all()[index].clone()).collect())
}

/// Reads one expression that has no variables.
pub fn constant(text: &str, scope: &Scope) -> Result<Expr> {
    let scope = Scope { variables: None, parameters: scope.parameters.clone() };
    let mut names = Names::new(&scope)?;
    let chains = chains_of(names.read(text)?, &mut names)?;
    let mut sides = chains.into_iter().flat_map(|chain| chain.sides);
    match (sides.next(), sides.next()) {
        (Some(expr), None) => {
            names.require_values(&[])?;
            names.bind(expr, &[])
        }
        (_, second) => {
            let position = second.map_or(0, |second| second.position);
            Err(Error::syntax("expected one expression, with no = or comparison", position))
        }
    }
}

/// The clauses of a text, each as a statement.
fn chains_of(layout: layout::Layout, names: &mut Names) -> Result<Vec<Chain>> {
    let bare = |expr| Chain { sides: vec![expr], relations: Vec::new() };
    let mut chains = Vec::new();
    for clause in layout.clauses {
        match clause {
            Clause::Chain(chain) => chains.push(chain),
            Clause::Tuple(expressions) => chains.extend(expressions.into_iter().map(bare)),
            Clause::Definition { name: Some(name), value, .. }
                if matches!(&*names.all()[name], "x" | "y") =>
            {
                let name = Node::Variable(name).at(value.position);
                names.note(&name);
                chains.push(Chain::of(name, Relation::Equal, value));
            }
            Clause::Definition { value, .. } => chains.push(bare(value)),
            Clause::Range(span) => chains.extend(span.into_condition(names)),
        }
    }
    let has_bare_part = chains.len() > 1 && chains.iter().any(|chain| chain.relations.is_empty());
    layout.decimal_comma.filter(|_| has_bare_part).map_or(Ok(chains), Err)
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
