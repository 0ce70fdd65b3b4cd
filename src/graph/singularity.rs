//! The names of singular points of plane curves.
//!
//! The letters are Arnold's, for the simple singularities A, D and E. The index is the Milnor number.

use crate::error::Result;

/// The name of a singular point with this multiplicity, Milnor number and number of real
/// half-branches. `has_one_tangent` is asked only of triple points, and counts complex tangents.
pub fn singularity_name(
    multiplicity: usize,
    milnor: usize,
    half_branches: usize,
    has_one_tangent: &dyn Fn() -> Result<bool>,
) -> Result<String> {
    Ok(match (multiplicity, milnor, half_branches) {
        (2, 1, 0) => "isolated point".into(),
        (2, 1, _) => "node".into(),
        (2, 2, _) => "cusp".into(),
        (2, 3, 4) => "tacnode".into(),
        (2, ..) => format!("A{milnor}"),
        (3, ..) if milnor < 6 || !has_one_tangent()? => format!("D{milnor}"),
        (3, ..=8, _) => format!("E{milnor}"),
        // The Milnor number is least exactly when the tangents are distinct.
        _ if milnor == (multiplicity - 1).pow(2) => format!("ordinary {multiplicity}-fold point"),
        _ => format!("non-ordinary {multiplicity}-fold point"),
    })
}
