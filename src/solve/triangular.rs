//! Triangular decomposition by subresultants (after Pouget, algorithms 8 and 9).

use crate::error::Result;
use crate::poly::{BiPoly, IntPoly};

/// The system x(X) = y(X, Y) = 0. `x` is square-free, and the leading coefficient of `y` vanishes at
/// none of its roots.
#[derive(Clone, Debug)]
pub struct Triangle {
    /// Not constant.
    pub x: IntPoly,
    /// Of positive degree in Y. Over each root of `x` it is the gcd of the equations, so it keeps
    /// the multiplicities in that fiber.
    pub y: BiPoly,
}

/// The finitely many solutions of p = q = 0 whose x is a root of `abscissas`, a square-free factor
/// of their resultant, as systems with disjoint solutions.
pub fn decompose(abscissas: IntPoly, p: &BiPoly, q: &BiPoly) -> Result<Vec<Triangle>> {
    let mut triangles = Vec::new();
    split(abscissas, p, q, true, &mut triangles)?;
    Ok(triangles)
}

impl Triangle {
    /// The solutions that also satisfy another equation.
    pub fn restricted(&self, equation: &BiPoly) -> Result<Vec<Self>> {
        let mut triangles = Vec::new();
        split(self.x.clone(), &self.y, equation, false, &mut triangles)?;
        Ok(triangles)
    }
}

fn split(
    mut rest: IntPoly,
    p: &BiPoly,
    q: &BiPoly,
    mut divides_resultant: bool,
    found: &mut Vec<Triangle>,
) -> Result<()> {
    let (mut p, mut q) = (p.clone(), q.clone());
    while rest.degree() > 0 && !(p.is_zero() && q.is_zero()) {
        if q.is_zero() || !p.is_zero() && p.degree() < q.degree() {
            std::mem::swap(&mut p, &mut q);
        }
        // Subresultants specialize where q keeps its degree. Elsewhere its leading term can go.
        let parts = rest.cofactors(&q.leading())?;
        split_regular(parts.first, &p, &q, usize::from(divides_resultant), found)?;
        (rest, q, divides_resultant) = (parts.gcd, q.slice(0..q.degree()), false);
    }
    Ok(())
}

/// Over the roots of `rest`, q keeps its degree, and the gcd has a degree of at least `least`.
fn split_regular(
    mut rest: IntPoly,
    p: &BiPoly,
    q: &BiPoly,
    least: usize,
    found: &mut Vec<Triangle>,
) -> Result<()> {
    let indices = if p.is_zero() { 0..0 } else { least..q.degree() };
    for index in indices {
        if rest.degree() == 0 {
            return Ok(());
        }
        let subresultant = p.subresultant(q, index)?;
        let parts = rest.cofactors(&subresultant.coefficient(index))?;
        if index > 0 && parts.first.degree() > 0 {
            found.push(Triangle { x: parts.first.primitive()?, y: subresultant.primitive()? });
        }
        rest = parts.gcd;
    }
    if rest.degree() > 0 && q.degree() > 0 {
        found.push(Triangle { x: rest.primitive()?, y: q.primitive()? });
    }
    Ok(())
}
