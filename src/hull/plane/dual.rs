//! Dual curves: where enclosures cannot tell two sites apart, algebra says where they can meet.
//!
//! The height h of a site at slope m satisfies a polynomial D(m, h). Two sites are equally high
//! only at roots of a resultant of their polynomials, or else all along.

use std::cell::RefCell;
use std::rc::Rc;

use num_traits::{One, Zero};

use super::quadrant::Quadrant;
use super::site::Site;
use crate::error::Result;
use crate::once::get_or_try;
use crate::poly::{BiPoly, IntPoly};
use crate::roots::RealAlgebraic;

pub(super) struct Dual {
    /// In x = m and y = h. Square-free, with no factor in m alone.
    polynomial: BiPoly,
    /// The polynomials that this one has met, and where.
    meetings: RefCell<Vec<(BiPoly, Rc<[RealAlgebraic]>)>>,
}

/// Increasing slopes strictly between 0 and 1. On an open interval with none of them, two sites
/// that take part are equally high either nowhere or everywhere.
pub(super) fn meetings(a: &Site, b: &Site, quadrant: Quadrant) -> Result<Rc<[RealAlgebraic]>> {
    // The opposite quadrant only changes the sign of h.
    let (a, b) = (Dual::of(a, quadrant.upper())?, Dual::of(b, quadrant.upper())?);
    if let Some((_, known)) = a.meetings.borrow().iter().find(|met| met.0 == b.polynomial) {
        return Ok(known.clone());
    }
    let mut slopes = Vec::new();
    for resultant in resultants(&a.polynomial, &b.polynomial)? {
        for root in RealAlgebraic::roots(&resultant)? {
            let is_inside = root.compare_rational(&Zero::zero())?.is_gt()
                && root.compare_rational(&One::one())?.is_lt();
            slopes.extend(is_inside.then_some(root));
        }
    }
    let slopes: Rc<[_]> = RealAlgebraic::sorted_distinct(slopes)?.into();
    a.meetings.borrow_mut().push((b.polynomial.clone(), slopes.clone()));
    Ok(slopes)
}

/// Polynomials in m, one of which vanishes wherever a branch of `a` meets another branch of `b`.
fn resultants(a: &BiPoly, b: &BiPoly) -> Result<Vec<IntPoly>> {
    let common = a.gcd(b)?;
    let (only_a, only_b) = (a.div_exact(&common)?, b.div_exact(&common)?);
    let pairs = [(&only_a, b), (&common, &only_b), (&common, &common.derivative())];
    let pairs = pairs.into_iter().filter(|(p, q)| p.degree() > 0 && q.degree() > 0);
    pairs.map(|(p, q)| p.resultant(q)).collect()
}

impl Dual {
    fn of(site: &Site, quadrant: Quadrant) -> Result<Rc<Self>> {
        let cell = match site {
            Site::Corner(node) => &node.duals[quadrant.index()],
            Site::Arc(arc) => &arc.chart().source.duals[quadrant.index()],
        };
        let make = || {
            let polynomial = eliminate_parameter(site, quadrant)?.square_free_split()?.1;
            Ok(Rc::new(Self { polynomial, meetings: RefCell::default() }))
        };
        get_or_try(cell, make).cloned()
    }
}

/// The resultant in t of base + m·rise − h·w and of the condition that makes t the site's touch.
/// For an arc it vanishes on the dual of the whole curve, so it serves every arc of either chart.
fn eliminate_parameter(site: &Site, quadrant: Quadrant) -> Result<BiPoly> {
    let chart = site.chart();
    let in_t = |p: &IntPoly, power_of_m| BiPoly::in_y(p).map(|c| c.shifted(power_of_m));
    let condition = match site {
        Site::Corner(node) => in_t(&node.at.polynomial().cofactors(&chart.position[2])?.first, 0),
        Site::Arc(_) => {
            let [numerator, denominator] = chart.slope(quadrant);
            &in_t(&numerator, 0) - &in_t(&denominator, 1)
        }
    };
    // h is written as a power of m above any that the resultant has.
    let stride = chart.degree() + condition.degree() + 1;
    let [base, rise] = chart.line(quadrant);
    let incidence = &(&in_t(&base, 0) + &in_t(&rise, 1)) - &in_t(&chart.position[2], stride);
    let packed = if incidence.degree() == 0 {
        incidence.leading()
    } else {
        incidence.resultant(&condition)?
    };
    let rows = packed.coefficients().chunks(stride).map(|row| IntPoly::new(row.to_vec()));
    Ok(BiPoly::new(rows.collect()))
}
