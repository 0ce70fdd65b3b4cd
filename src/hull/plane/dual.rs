//! Dual curves: where enclosures cannot tell two sites apart, algebra says where they can meet.
//!
//! The height h of a site at the normal m satisfies a polynomial D(m, h). Two sites are equally high
//! only at roots of a resultant of their polynomials, or else all along.
//!
//! This replaces the system for bitangents of Katsamaki, section 5.4.1.

use std::cell::RefCell;
use std::rc::Rc;

use num_traits::{One, Zero};

use crate::error::Result;
use crate::poly::{BiPoly, IntPoly};
use crate::roots::RealAlgebraic;

pub(super) struct DualCurve {
    /// In x = m and y = h. Square-free, with no factor in m alone.
    polynomial: BiPoly,
    /// The polynomials that this one has met, and where.
    intersections: RefCell<Vec<(BiPoly, Rc<[RealAlgebraic]>)>>,
}

impl DualCurve {
    /// Eliminates t between `condition`, a polynomial in x = m and y = t that makes t the parameter
    /// of a support point, and base(t) + m·rise(t) − h·w(t). Those three have at most this `degree`.
    pub fn new([base, rise, w]: [&IntPoly; 3], degree: usize, condition: &BiPoly) -> Result<Self> {
        // Kronecker substitution: h is written as a power of m above any that the resultant has.
        let stride = degree + condition.degree() + 1;
        let incidence = &(&in_t(base, 0) + &in_t(rise, 1)) - &in_t(w, stride);
        let packed = if incidence.degree() == 0 {
            incidence.leading()
        } else {
            incidence.resultant(condition)?
        };
        let rows = packed.coefficients().chunks(stride).map(|row| IntPoly::new(row.to_vec()));
        let polynomial = BiPoly::new(rows.collect()).square_free_split()?.1;
        Ok(Self { polynomial, intersections: RefCell::default() })
    }

    /// Increasing values of m strictly between 0 and 1. On an open interval with none of them, a
    /// branch of this curve and a branch of the other are equal either nowhere or everywhere.
    pub fn intersections(&self, other: &Self) -> Result<Rc<[RealAlgebraic]>> {
        if let Some((_, known)) =
            self.intersections.borrow().iter().find(|known| known.0 == other.polynomial)
        {
            return Ok(known.clone());
        }
        let mut normals = Vec::new();
        for resultant in resultants(&self.polynomial, &other.polynomial)? {
            for root in RealAlgebraic::roots(&resultant)? {
                let is_inside = root.compare_rational(&Zero::zero())?.is_gt()
                    && root.compare_rational(&One::one())?.is_lt();
                normals.extend(is_inside.then_some(root));
            }
        }
        let normals: Rc<[_]> = RealAlgebraic::sorted_distinct(normals)?.into();
        self.intersections.borrow_mut().push((other.polynomial.clone(), normals.clone()));
        Ok(normals)
    }
}

/// p(t) times a power of m, as a polynomial in x = m and y = t.
pub(super) fn in_t(p: &IntPoly, power_of_m: usize) -> BiPoly {
    BiPoly::in_y(p).map(|c| c.shifted(power_of_m))
}

/// Polynomials in m, one of which vanishes wherever a branch of `a` meets another branch of `b`.
fn resultants(a: &BiPoly, b: &BiPoly) -> Result<Vec<IntPoly>> {
    let common = a.gcd(b)?;
    let (only_a, only_b) = (a.div_exact(&common)?, b.div_exact(&common)?);
    let pairs = [(&only_a, b), (&common, &only_b), (&common, &common.derivative())];
    let pairs = pairs.into_iter().filter(|(p, q)| p.degree() > 0 && q.degree() > 0);
    pairs.map(|(p, q)| p.resultant(q)).collect()
}
