//! Real solutions of systems with denominators, roots and absolute values.

use super::{Signs, Tower};
use crate::error::Result;
use crate::parse::{Relation, Statement};
use crate::solve::{CommonZeros, Found};

/// The real points at which all the algebraic `statements` are defined and true, sorted by x and
/// then by y. They have no multiplicity, since clearing changes it.
///
/// The norm of an equation vanishes wherever the equation holds, so the common zeros of the norms
/// hold every solution, and exact signs pick them out. If the norms share a curve, this gives
/// `None`: the solutions may then be finitely many or not. So it does for statements with pieces.
pub fn solve_with_radicals(statements: &[Statement]) -> Result<Option<Vec<Found>>> {
    if statements.iter().any(|statement| statement.expr.may_jump()) {
        return Ok(None);
    }
    let expressions: Vec<_> = statements.iter().map(|statement| &statement.expr).collect();
    let (tower, values) = Tower::new(&expressions)?;
    let mut norms = Vec::new();
    for (statement, value) in statements.iter().zip(&values) {
        if statement.relation == Relation::Equal {
            norms.push(tower.norm(value.numerator.clone(), &[])?.to_bi_poly());
        }
    }
    let CommonZeros::Finite(system) = CommonZeros::of(norms)? else { return Ok(None) };
    let mut found = Vec::new();
    for (point, solution) in system.real_solutions()? {
        let signs = Signs::at(&tower, &point);
        let mut holds = signs.is_defined()?;
        for (statement, value) in statements.iter().zip(&values) {
            holds = holds && statement.relation.holds(signs.sign_of(value)?.cmp(&0));
        }
        if holds {
            found.push(Found { multiplicity: None, ..solution });
        }
    }
    Ok(Some(found))
}
