//! Dual curves: where enclosures cannot tell two sites apart, algebra says where they can meet.
//!
//! The height h of a site at the normal m satisfies a polynomial D(m, h). Two sites are equally high
//! only at roots of a resultant of their polynomials, or else all along.
//!
//! This replaces the system for bitangents of Katsamaki, section 5.4.1.

use std::cell::RefCell;
use std::rc::Rc;

use num_traits::{One, Zero};

use super::quadrant::Quadrant;
use crate::error::Result;
use crate::hull::elimination::meetings;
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
        Self::eliminate(&incidence, condition, stride)
    }

    /// The dual of the zeros of `curve`: of those over the roots of `abscissa` or, without one, of
    /// their tangents. In that case the curve must be square-free and hold no line.
    pub fn of_zeros(
        curve: &BiPoly,
        abscissa: Option<&IntPoly>,
        quadrant: Quadrant,
    ) -> Result<Self> {
        let units = [IntPoly::one(), IntPoly::zero()];
        let [a, b] = [0, 1].map(|axis| {
            IntPoly::new(
                quadrant
                    .line::<IntPoly>([&units[axis], &units[1 - axis]])
                    .map(|c| c.leading())
                    .into(),
            )
        });
        let (degree, total) = (curve.degree(), curve.total_degree());
        let stride = degree * abscissa.map_or(2 * total, IntPoly::degree) + 1;
        // The curve on the line a·x + b·y = h, as a polynomial in t = x.
        let above = BiPoly::new(vec![IntPoly::one().shifted(stride), -&a]);
        let section =
            curve.map(BiPoly::in_y).evaluate_fraction(&above, &BiPoly::constant(b), degree)?;
        Self::eliminate(
            &section,
            &abscissa.map_or_else(|| section.derivative(), BiPoly::in_y),
            stride,
        )
    }

    /// For polynomials in t, whose coefficients have m^`stride` in the place of h.
    fn eliminate(incidence: &BiPoly, condition: &BiPoly, stride: usize) -> Result<Self> {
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
        for resultant in meetings(&self.polynomial, &other.polynomial)? {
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
