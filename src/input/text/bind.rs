//! Gives the names of a text their values, and numbers its variables.

use super::names::Names;
use crate::error::Result;
use crate::parse::grammar::clause::{RangeClause, RelationChain};
use crate::parse::{Expr, Relation, Statement};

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
