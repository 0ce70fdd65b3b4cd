//! Where the branches of the bisecant curve go as s tends to an event.

use std::rc::Rc;

use num_rational::BigRational;
use num_traits::Zero;

use super::bisecant::{Bisecant, reversed_in_x};
use super::curve::SpaceCurve;
use crate::error::Result;
use crate::number::{Ball, Dyadic, precisions};
use crate::parametric::ExactParameter;
use crate::poly::{BiPoly, IntPoly};
use crate::roots::{AlgebraicPoint, Fibration, Real, RealAlgebraic, search, separators};

/// The fiber of G over an event.
pub struct Junction {
    fibration: Rc<Fibration>,
    /// The event, or 0 in the chart 1/s if it is infinity.
    x: RealAlgebraic,
    is_at_infinity: bool,
    points: Vec<AlgebraicPoint>,
    /// Below, between and above the points.
    fences: Vec<Dyadic>,
}

/// A point of the fiber by its index, or t = ∞.
pub type Limit = Option<usize>;

impl Junction {
    pub fn new(g: &Rc<Fibration>, event: &ExactParameter) -> Result<Self> {
        let (fibration, x) = match event {
            ExactParameter::Finite(s) => (g.clone(), s.clone()),
            ExactParameter::Infinity => {
                let g = g.polynomial();
                (Fibration::new(reversed_in_x(g, g.degree_x())), BigRational::zero().into())
            }
        };
        let points = match event.finite() {
            Some(s) if !s.is_root_of(&*fibration.critical_polynomial()?)? => {
                fibration.regular_fiber(s)?.points
            }
            Some(s) => fibration.critical_fiber(s)?.points,
            None => fibration.fiber(&x)?.points,
        };
        let fences = separators(&points.iter().map(AlgebraicPoint::y).collect::<Vec<_>>())?;
        Ok(Self { fibration, x, is_at_infinity: event.finite().is_none(), points, fences })
    }

    /// The limit of a branch over the cell that holds `sample`, which is just below the event or
    /// just above it. The branch is sampled so near the event that, on the way there, it crosses
    /// none of the lines t = constant that separate the points of the fiber.
    pub fn limit(&self, branch: usize, sample: &BigRational, is_below: bool) -> Result<Limit> {
        let g = self.fibration.polynomial();
        let on_fences = self.fences.iter().map(|fence| g.at_y(&fence.to_rational()));
        let on_fences = on_fences.collect::<Result<Vec<_>>>()?;
        let probe = precisions(8, |bits| {
            let (x, step) = (self.x.within(-i64::from(bits))?, -i64::from(bits));
            let ends = [x.low().floor(step), x.high().ceil(step)];
            let step = Dyadic::power_of_two(step);
            let ends = [&ends[0] - &step, &ends[1] + &step];
            let probe = ends[usize::from(is_below == self.is_at_infinity)].to_rational();
            let s = if self.is_at_infinity { probe.recip() } else { probe.clone() };
            let way = Ball::spanning(&ends[0], &ends[1], 64 + 2 * bits);
            let mut is_clear = (s > *sample) == is_below;
            for values in &on_fences {
                is_clear = is_clear && values.enclose(&way)?.excludes_zero();
            }
            Ok(is_clear.then_some(probe))
        })?;
        let root = &RealAlgebraic::roots_of_square_free(&g.at_x(&probe)?)?[branch];
        let order = |i: usize| Ok(root.compare_rational(&self.fences[i].to_rational())?.reverse());
        let fences_below = search(self.fences.len(), &order)?.unwrap_or_else(|place| place);
        Ok(fences_below.checked_sub(1).filter(|&index| index < self.points.len()))
    }

    /// Whether a patch must end at this limit: because its ruling shrinks to a point, or because
    /// neither end of the ruling fixes a plane through it, so that the hull may have a crease.
    pub fn ends_patch(
        &self,
        [near, far]: [&SpaceCurve; 2],
        alone: Option<&Bisecant>,
        limit: Limit,
    ) -> Result<bool> {
        // Most rulings that shrink do so at t = s, which takes far less algebra to prove.
        let diagonal = &BiPoly::variable() - &BiPoly::constant(IntPoly::variable());
        if near.index == far.index && self.all_vanish(&[diagonal], [1, 1], limit)?
            || self.all_vanish(&near.chords_to(&far.forms), [near.degree, far.degree], limit)?
        {
            return Ok(true);
        }
        let Some(algebra) = alone else {
            let mirrored = far.aims_at(&near.forms).each_ref().map(BiPoly::transposed);
            return Ok(self.all_vanish(
                &near.aims_at(&far.forms),
                [3 * near.degree - 2, far.degree],
                limit,
            )? && self.all_vanish(
                &mirrored,
                [near.degree, 3 * far.degree - 2],
                limit,
            )?);
        };
        let (planes, [in_s, in_t]) = (algebra.planes.coefficients(), algebra.planes.degrees_xy());
        // These vanish where s is a cusp, or the tangent at s passes through the point at t.
        let sharp: Vec<_> = planes.iter().map(|plane| plane.scaled(&algebra.cusp_form)).collect();
        let in_s = in_s + algebra.cusp_degree;
        let mirrored: Vec<_> = sharp.iter().map(BiPoly::transposed).collect();
        Ok(self.all_vanish(&sharp, [in_s, in_t], limit)?
            && self.all_vanish(&mirrored, [in_t, in_s], limit)?)
    }

    /// For forms of these degrees in s and t. Enclosures are tried on all of them before any algebra.
    pub fn all_vanish(
        &self,
        forms: &[BiPoly],
        [in_s, in_t]: [usize; 2],
        limit: Limit,
    ) -> Result<bool> {
        let in_chart = |form: &BiPoly| {
            if self.is_at_infinity { reversed_in_x(form, in_s) } else { form.clone() }
        };
        let forms: Vec<_> = forms.iter().map(in_chart).collect();
        let Some(point) = limit.map(|index| &self.points[index]) else {
            let vanishes = |top: IntPoly| self.x.is_root_of(&top);
            return forms.iter().try_fold(true, |all, p| Ok(all && vanishes(p.coefficient(in_t))?));
        };
        // A form that is merely tiny, after some rounding in the input, must not cost its resultant.
        for bits in [96, 256, 1024] {
            for form in &forms {
                if point.enclose(form, bits)?.excludes_zero() {
                    return Ok(false);
                }
            }
        }
        forms.iter().try_fold(true, |all, form| Ok(all && point.is_zero_of(form)?))
    }
}
