//! Gives the names of a text their values, and numbers its variables.

use super::assemble::{Ends, TypedForm};
use super::names::Names;
use crate::error::Result;
use crate::input::{CurveFormula, Implicit, Parametric};
use crate::parse::grammar::clause::{RangeClause, RelationChain};
use crate::parse::{Expr, Node, Relation, Statement};

pub fn bind_chain(chain: RelationChain, names: &Names, order: &[usize]) -> Result<Vec<Statement>> {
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
    let relation = if left.is_condition() { Relation::Greater } else { Relation::Equal };
    Ok(vec![Statement { expr: left, relation }])
}

/// The ranges to show, by axis. Those with no name go to the axes in order. A window changes no
/// curve, so a range whose ends are not finite constants is passed over.
pub fn bind_window(
    ranges: Vec<RangeClause>,
    names: &Names,
    axes: &[usize],
) -> [Option<[Expr; 2]>; 2] {
    let mut window = [None, None];
    for (place, RangeClause { variable, ends, .. }) in ranges.into_iter().enumerate() {
        let axis = variable.map_or(Some(place), |name| axes.iter().position(|&axis| axis == name));
        if let Some(side) = axis.and_then(|axis| window.get_mut(axis))
            && let [Some(low), Some(high)] = ends.map(|end| names.bind(end?, &[]).ok())
        {
            *side = Some([low, high]);
        }
    }
    window
}

/// `order` lists the names that stay variables, the curve's own first.
pub fn bind_curve(form: TypedForm, names: &Names, order: &[usize]) -> Result<CurveFormula> {
    let parametric = |coordinates, ends: Option<Ends>| {
        let bind_end = |end: Option<Expr>| end.map(|end| names.bind(end, order)).transpose();
        let domain = ends.map(|[low, high]| Ok(vec![[bind_end(low)?, bind_end(high)?]]));
        Ok(CurveFormula::Parametric(Parametric::new(coordinates, domain.transpose()?)))
    };
    let is_polar = matches!(form, TypedForm::PolarRelation(_));
    match form {
        TypedForm::Implicit(chains) | TypedForm::PolarRelation(chains) => {
            let mut statements = Vec::new();
            for chain in chains {
                statements.extend(bind_chain(chain, names, order)?);
            }
            let variables = [0, 1].map(|axis| {
                order.get(axis).map_or(["x", "y"][axis], |&i| &names.all()[i]).to_owned()
            });
            Ok(CurveFormula::Implicit(Implicit {
                statements,
                is_polar,
                variables,
                window: Box::default(),
            }))
        }
        TypedForm::Tuple(coordinates, ends) => {
            let coordinates = coordinates.into_iter().map(|expr| names.bind(expr, order));
            parametric(coordinates.collect::<Result<_>>()?, ends)
        }
        TypedForm::Polar(radius, ends) => {
            let angle = Node::Variable(0).at(radius.position);
            parametric(Parametric::polar_point(&names.bind(radius, order)?, &angle), ends)
        }
    }
}
