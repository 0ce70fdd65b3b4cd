//! Counting the solutions above one point.
//!
//! A *block* is a set of equations that share no hidden variable with the rest, as each leg of a
//! parallel robot is. The numbers of solutions of the blocks multiply. Taken together, each border of
//! one would be traced once for every solution of the others, and intervals cannot prove such overlaps.

use num_rational::BigRational;

use crate::error::{Error, Result};
use crate::graph::UnionFind;
use crate::interval::{Allowance, BoxProblem, OpenBoxes, SearchLimits};
use crate::parse::limits::MAX_COPIES;
use crate::parse::{Expr, Node, Relation, Statement};
use crate::plot::solved_for;
use crate::projection::BoxedSystem;

/// Each has x, y and its own hidden variables.
pub fn blocks_of(system: &BoxedSystem) -> Result<Vec<BoxedSystem>> {
    let hidden = 2..system.ranges.len();
    let mut equations = system.equations.clone();
    // A variable that one equation gives as a function of x and y needs no place in the others.
    for index in 0..equations.len() {
        let own = Vec::from_iter(hidden.clone().filter(|&axis| equations[index].mentions(axis)));
        if let [axis] = own[..]
            && let Some(value) = solved_for(&equations[index], axis)
        {
            for other in (0..equations.len()).filter(|&other| other != index) {
                equations[other] = with_values(&equations[other], &[(axis, value.clone())])?;
            }
        }
    }
    let (mut sets, mut firsts) = (UnionFind::new(hidden.end), Vec::new());
    for equation in &equations {
        let mut own = hidden.clone().filter(|&axis| equation.mentions(axis));
        let first = own.next().unwrap_or(0);
        own.for_each(|axis| _ = sets.union(first, axis));
        firsts.push(first);
    }
    let (labels, mut blocks) = (sets.labels(), Vec::new());
    for label in 2..sets.count() {
        let mut block = BoxedSystem { ranges: system.ranges[..2].to_vec(), ..Default::default() };
        let mut names = Vec::new();
        for axis in hidden.clone().filter(|&axis| labels[axis] == label) {
            names.push((axis, Node::Variable(block.ranges.len()).at(0)));
            block.periodic.extend(system.periodic.contains(&axis).then_some(block.ranges.len()));
            block.ranges.push(system.ranges[axis].clone());
        }
        for (equation, &first) in equations.iter().zip(&firsts) {
            if labels[first] == label {
                block.equations.push(with_values(equation, &names)?);
            }
        }
        if block.equations.len() != names.len() {
            return Err(Error::invalid(
                "the equations do not determine the variables after the first two, so their \
                 solutions cannot be counted",
            ));
        }
        blocks.push(block);
    }
    Ok(blocks)
}

fn with_values(expr: &Expr, values: &[(usize, Expr)]) -> Result<Expr> {
    expr.substituted(values, &mut { MAX_COPIES })
}

/// The number of solutions above a point, if it can be proved.
pub fn count_above(
    blocks: &[BoxedSystem],
    point: &[BigRational; 2],
    limits: SearchLimits,
    allowance: Allowance,
) -> Result<Option<usize>> {
    let mut product = 1_usize;
    for block in blocks {
        let mut values = Vec::new();
        for axis in 0..block.ranges.len() {
            let value = point.get(axis).cloned().map(Node::Number);
            values.push((axis, value.unwrap_or_else(|| Node::Variable(axis - 2)).at(0)));
        }
        let mut statements = Vec::new();
        for equation in &block.equations {
            let expr = with_values(equation, &values)?;
            statements.push(Statement { expr, relation: Relation::Equal });
        }
        let mut problem = BoxProblem::new(&statements, &block.ranges[2..])?;
        problem.periodic.extend(block.periodic.iter().map(|axis| axis - 2));
        let mut open = OpenBoxes::default();
        let count = problem.solve(limits, allowance, &mut open)?.len();
        match product.checked_mul(count).filter(|_| open.0.is_empty()) {
            Some(more) if more > 0 => product = more,
            last => return Ok(last),
        }
    }
    Ok(Some(product))
}
