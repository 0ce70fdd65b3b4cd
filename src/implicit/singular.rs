//! Which points are singular, and their invariants.
//!
//! Pouget (section 3.3.3, lemma 38) uses Teissier's formula to get a point's multiplicity in its
//! fiber from its Milnor number. Here the fiber is known first, so the formula gives the Milnor
//! number. That settles most questions by counting. An exact test of a derivative, which costs a
//! resultant, is the last resort.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use super::sweep::{Event, EventPoint, ImplicitSweep};
use crate::error::Result;
use crate::graph::{LEFT, RIGHT, Vertex, singularity_name};
use crate::once::get_or_try;
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{AlgebraicPoint, Fibration};
use crate::solve::Intersection;

/// The precision at which a derivative gets to show that it is not zero.
const BITS: u32 = 64;

/// The Milnor number of g at a point, if its event alone tells.
fn evident_milnor(event: &Event, point: &EventPoint) -> Option<usize> {
    let is_only_multiple_root = point.order == event.defect + 1;
    if point.order == 1 {
        Some(0)
    } else {
        event.milnor_sum.filter(|&sum| sum == 0 || is_only_multiple_root)
    }
}

/// Whether g is singular at this point of an event.
pub fn is_singular(event: &Event, index: usize) -> Result<bool> {
    let point = &event.points[index];
    match evident_milnor(event, point) {
        Some(milnor) => Ok(milnor > 0),
        None if point.arcs[LEFT] + point.arcs[RIGHT] != 2 => Ok(true),
        None => point.point.is_zero_of(&point.point.curve().derivative_x()),
    }
}

/// Works out the invariants of singular points, sharing the algebra between them.
pub struct Singularities {
    lines: IntPoly,
    curve: Rc<Fibration>,
    /// g = g_y = 0.
    critical_points: OnceCell<Intersection>,
}

impl Singularities {
    pub fn new(sweep: &ImplicitSweep) -> Self {
        Self {
            lines: sweep.lines.clone(),
            curve: sweep.curve.clone(),
            critical_points: OnceCell::new(),
        }
    }

    /// Fills in the multiplicity and, to `classify`, the Milnor number and the name. They are those
    /// of the whole curve, vertical line included.
    pub fn describe(
        &self,
        event: &Event,
        index: usize,
        classify: bool,
        vertex: &mut Vertex,
    ) -> Result<()> {
        let (point, line) = (&event.points[index], usize::from(event.is_line));
        let is_on_one_branch = event.is_line && !is_singular(event, index)?;
        let multiplicity =
            line + if is_on_one_branch { 1 } else { self.multiplicity(event, point)? };
        vertex.multiplicity = Some(multiplicity);
        if classify {
            let own = if is_on_one_branch { 0 } else { self.milnor(event, point)? };
            // μ(g·h) = μ(g) + μ(h) + 2·I(g, h) − 1, and the line meets g `order` times.
            let milnor = own + line * (2 * point.order - 1);
            let half_branches = point.arcs[LEFT] + point.arcs[RIGHT] + 2 * line;
            let whole = || self.curve.polynomial().scaled(&self.lines);
            let has_one_tangent = &|| cubic_terms_are_a_cube(&whole(), &point.point);
            vertex.name =
                Some(singularity_name(multiplicity, milnor, half_branches, has_one_tangent)?);
            vertex.milnor = Some(milnor);
        }
        Ok(())
    }

    /// The least order of a derivative of g that does not vanish at a singular point. It is at least
    /// the number of real branches, and at most the multiplicity in the fiber.
    fn multiplicity(&self, event: &Event, point: &EventPoint) -> Result<usize> {
        let branches = (point.arcs[LEFT] + point.arcs[RIGHT]) / 2;
        let mut orders = branches.max(2)..point.order;
        if let Some(milnor) = evident_milnor(event, point) {
            // A line meets a double point an even number of times, or more than μ times. And at a
            // point of multiplicity m, μ is at least (m − 1)².
            let is_not_double = point.order % 2 == 1 && point.order <= milnor;
            orders = orders.start.max(2 + usize::from(is_not_double))
                ..orders.end.min(milnor.isqrt() + 1);
        }
        // The derivatives in y alone vanish below the multiplicity in the fiber.
        least_order(orders, &|order| {
            point.point.is_zero_of_all(&derivatives(self.curve.polynomial(), order)[1..])
        })
    }

    fn milnor(&self, event: &Event, point: &EventPoint) -> Result<usize> {
        if let Some(milnor) = evident_milnor(event, point) {
            return Ok(milnor);
        }
        let g = self.curve.polynomial();
        if is_evident_node(g, &point.point)? {
            return Ok(1);
        }
        let critical_points = get_or_try(&self.critical_points, || {
            Intersection::with_curve(&self.curve, g.derivative())
        })?;
        Ok(critical_points.multiplicity_at(&point.point)? + 1 - point.order)
    }
}

/// The first of `orders` at which not all the derivatives vanish, or else the end of the range.
fn least_order(orders: Range<usize>, all_vanish: &dyn Fn(usize) -> Result<bool>) -> Result<usize> {
    for order in orders.clone() {
        if !all_vanish(order)? {
            return Ok(order);
        }
    }
    Ok(orders.end)
}

/// The multiplicity of a polynomial at a point. It must lie in `bounds`, whose end is included.
pub fn multiplicity_at(f: &BiPoly, point: &AlgebraicPoint, bounds: Range<usize>) -> Result<usize> {
    least_order(bounds, &|order| point.is_zero_of_all(&derivatives(f, order)))
}

/// Whether an enclosure shows that the Hessian is not zero. A singular point is then an ordinary
/// double point.
pub fn is_evident_node(f: &BiPoly, point: &AlgebraicPoint) -> Result<bool> {
    let second = derivatives(f, 2).into_iter().map(|d| point.enclose(&d, BITS));
    let second: Vec<_> = second.collect::<Result<_>>()?;
    Ok((&second[0] * &second[2]).minus_product(&second[1], &second[1]).excludes_zero())
}

/// The partial derivatives of this order, by increasing order in x.
fn derivatives(polynomial: &BiPoly, order: usize) -> Vec<BiPoly> {
    (0..order).fold(vec![polynomial.clone()], |lower, _| {
        [lower[0].derivative()].into_iter().chain(lower.iter().map(BiPoly::derivative_x)).collect()
    })
}

/// A binary cubic is a cube exactly when its Hessian covariant is zero.
fn cubic_terms_are_a_cube(polynomial: &BiPoly, point: &AlgebraicPoint) -> Result<bool> {
    let third = derivatives(polynomial, 3);
    let minor =
        |(i, j): (usize, usize)| &(&third[i] * &third[j + 1]) - &(&third[i + 1] * &third[j]);
    point.is_zero_of_all(&[(0, 1), (0, 2), (1, 2)].map(minor))
}
