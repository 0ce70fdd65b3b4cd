//! Points inside faces and edges.

use crate::error::{Error, Result};
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{AlgebraicPoint, Fibration, RealAlgebraic, separators};

/// A point below, between and above `points`, which are on the vertical line at `x`.
pub fn in_gaps(x: &RealAlgebraic, points: &[AlgebraicPoint]) -> Result<Vec<AlgebraicPoint>> {
    let mut samples = Vec::new();
    for y in separators(&points.iter().map(AlgebraicPoint::y).collect::<Vec<_>>())? {
        let level = Fibration::new(BiPoly::in_y(&IntPoly::with_root(&y.to_rational())));
        samples.push(
            level
                .regular_fiber(x)?
                .points
                .pop()
                .ok_or_else(|| Error::internal("a level has no point"))?,
        );
    }
    Ok(samples)
}
