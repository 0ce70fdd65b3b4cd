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
        let chords = near.chords_to(&far.forms);
        if near.index == far.index && self.all_vanish(&[(&[diagonal], [1, 1])], limit)?
            || self.all_vanish(&[(&chords, [near.degree, far.degree])], limit)?
        {
            return Ok(true);
        }
        // These vanish where s is a cusp, or the tangent at s passes through the point at t.
        let sharp = |own: &SpaceCurve, other: &SpaceCurve| match alone {
            None => (own.aims_at(&other.forms).into(), [3 * own.degree - 2, other.degree]),
            Some(Bisecant { planes, cusp_form, cusp_degree, .. }) => {
                let ([in_s, in_t], planes) = (planes.degrees_xy(), planes.coefficients().iter());
                (Vec::from_iter(planes.map(|p| p.scaled(cusp_form))), [in_s + cusp_degree, in_t])
            }
        };
        let ((forms, degrees), (mirrored, [in_t, in_s])) = (sharp(near, far), sharp(far, near));
        let mirrored: Vec<_> = mirrored.iter().map(BiPoly::transposed).collect();
        self.all_vanish(&[(&forms, degrees), (&mirrored, [in_s, in_t])], limit)
    }

    /// For lists of forms, each with its degrees in s and t. Enclosures are tried on all of them
    /// before any algebra.
    pub fn all_vanish(&self, lists: &[(&[BiPoly], [usize; 2])], limit: Limit) -> Result<bool> {
        let mut forms = Vec::new();
        for &(list, [in_s, in_t]) in lists {
            for form in list {
                let form =
                    if self.is_at_infinity { reversed_in_x(form, in_s) } else { form.clone() };
                if limit.is_none() && !self.x.is_root_of(&form.coefficient(in_t))? {
                    return Ok(false);
                }
                forms.push(form);
            }
        }
        let Some(point) = limit.map(|index| &self.points[index]) else { return Ok(true) };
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
