//! Resultants that the plane and space share: the values of a quotient along a curve, and where
//! such values meet.

use crate::error::Result;
use crate::poly::{BiPoly, IntPoly, TriPoly};

/// A square-free polynomial in x and z, with no factor in x alone, that vanishes when z is the
/// quotient at a zero (x, y) of `curve`. The curve must involve y, and share no factor with the
/// denominator. Its degree in z is that of the curve in y, unless two branches have equal values.
pub fn values_along(curve: &BiPoly, [above, below]: [&BiPoly; 2]) -> Result<BiPoly> {
    let level = TriPoly::new(vec![-above, below.clone()]);
    let values = match level.degrees_xy() {
        [_, 0] => level.map(BiPoly::leading),
        _ => level.resultant_in_y(curve)?,
    };
    Ok(values.square_free_split()?.1)
}

/// Polynomials in x, one of which vanishes wherever a branch of `a` meets another branch of `b`.
/// Both must be square-free, with no factor in x alone.
pub fn meetings(a: &BiPoly, b: &BiPoly) -> Result<Vec<IntPoly>> {
    let common = a.gcd(b)?;
    let (only_a, only_b) = (a.div_exact(&common)?, b.div_exact(&common)?);
    let pairs = [(&only_a, b), (&common, &only_b), (&common, &common.derivative())];
    let pairs = pairs.into_iter().filter(|(p, q)| p.degree() > 0 && q.degree() > 0);
    pairs.map(|(p, q)| p.resultant(q)).collect()
}
