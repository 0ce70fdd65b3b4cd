//! The solutions of equations whose cleared polynomials share a curve.

use super::formula::Formula;
use super::truth::Truth;
use crate::error::{Error, ErrorCode, Result};
use crate::implicit::ImplicitCurve;
use crate::parse::Statement;
use crate::solve::Found;

/// The real points at which all the algebraic `statements` are defined and true, sorted by x and then
/// by y. Their truth is constant on each edge and face, so finitely many are all vertices.
pub fn solve_by_cells(statements: &[Statement]) -> Result<Vec<Found>> {
    let formula = Formula::new(statements)?;
    let whole = ImplicitCurve::new(&formula.pieces.product(&|_| Ok(true))?)?;
    let truth = Truth::new(&formula, &whole)?;
    if truth.faces.contains(&true) || truth.edges.iter().any(|edge| edge.holds) {
        let message =
            "the equations all hold along a curve, so they have infinitely many solutions";
        return Err(Error::new(ErrorCode::InfiniteSolutions, message));
    }
    let solutions = (0..truth.vertices.len()).filter(|&vertex| truth.vertices[vertex].holds);
    solutions.filter_map(|vertex| whole.point(vertex)).map(|(point, _)| Found::at(point)).collect()
}
