//! Arcs with Taylor models, called *pieces*. Later stages know the curve only through them.

use super::boxes::{at_precision, common, off_centre, precision_of, raised, resolving};
use super::limits::charge;
use super::system::{CurveSystem, Linearization, SystemValues};
use super::tube::TubeArc;
use crate::error::Result;
use crate::number::AdaptiveInterval;

/// After so many halvings, rounding in doubles may be what limits a bound along an arc.
const ROUGH_DEPTH: u32 = 24;

/// A function of the offset τ from a centre. The first three entries enclose its Taylor coefficients
/// at the centre, and the last encloses a sixth of its third derivative along the whole arc.
#[derive(Clone)]
pub struct TaylorModel(pub [AdaptiveInterval; 4]);

impl TaylorModel {
    pub fn value(&self, offsets: &AdaptiveInterval) -> AdaptiveInterval {
        let [c0, c1, c2, c3] = &self.0;
        c0 + &(&(c1 * offsets) + &(&offsets.pow(2) * &(c2 + &(c3 * offsets))))
    }

    pub fn derivative(&self, offsets: &AdaptiveInterval) -> AdaptiveInterval {
        let [_, c1, c2, c3] = &self.0;
        c1 + &(&(&c2.times(2.0) * offsets) + &(&c3.times(3.0) * &offsets.pow(2)))
    }

    pub fn half_second_derivative(&self, offsets: &AdaptiveInterval) -> AdaptiveInterval {
        &self.0[2] + &(&self.0[3].times(3.0) * offsets)
    }

    /// A model of the square that is right only for [`Self::value`]: the terms of higher order are
    /// folded into the last entry, which then no longer bounds the third derivative.
    pub fn squared(&self, offsets: &AdaptiveInterval) -> Self {
        let [c0, c1, c2, c3] = &self.0;
        let twice = |a: &AdaptiveInterval, b: &AdaptiveInterval| (a * b).times(2.0);
        let tail = c2 + &(c3 * offsets);
        let third = &(&twice(c0, c3) + &twice(c1, &tail)) + &(&tail.pow(2) * offsets);
        Self([c0.pow(2), twice(c0, c1), &c1.pow(2) + &twice(c0, c2), third])
    }

    /// a·self + b·other.
    pub fn combined(&self, a: &AdaptiveInterval, other: &Self, b: &AdaptiveInterval) -> Self {
        Self([0, 1, 2, 3].map(|k| &(a * &self.0[k]) + &(b * &other.0[k])))
    }
}

/// An arc, and a model of each coordinate along it as a function of the one on the tube's axis.
#[derive(Clone)]
pub struct TaylorArc {
    pub arc: TubeArc,
    /// The exact value on the axis at which the models are centred.
    pub centre: AdaptiveInterval,
    /// Holds the offset from the centre of every point of the arc.
    pub offsets: AdaptiveInterval,
    pub models: Vec<TaylorModel>,
    /// Holds the arc.
    pub bounds: Vec<AdaptiveInterval>,
    /// How many halvings away from its tube this is.
    pub depth: u32,
}

impl TaylorArc {
    pub fn new(system: &CurveSystem, arc: &TubeArc) -> Result<Self> {
        let tube = &arc.tube;
        let centre = arc.extent().middle();
        let point = tube.point_at(system, &centre, &tube.centre)?;
        Self::around(system, arc.clone(), point, tube.bounds.clone(), None)
    }

    /// `point` is the point of the curve at the centre, and `bounds` holds the arc.
    fn around(
        system: &CurveSystem,
        arc: TubeArc,
        point: Vec<AdaptiveInterval>,
        mut bounds: Vec<AdaptiveInterval>,
        parent: Option<&Self>,
    ) -> Result<Self> {
        let (axis, extent) = (arc.tube.axis(), arc.extent());
        let centre = point[axis].clone();
        charge(60 * point.len(), centre.precision())?;
        bounds[axis] = extent.clone();
        let at_centre = coefficients(system, &point, axis, 2)?;
        // The bounds along an arc need few bits. Where doubles proved the tube, they serve for those.
        let depth = parent.map_or(0, |parent| parent.depth + 1);
        let mut along = Vec::new();
        if depth < ROUGH_DEPTH && precision_of(&arc.tube.bounds) == 0 {
            along = coefficients(system, &at_precision(&bounds, 0), axis, 3)?;
        }
        if !along.last().is_some_and(|thirds| thirds.iter().all(AdaptiveInterval::is_bounded)) {
            along = coefficients(system, &bounds, axis, 3)?;
        }
        let offsets = &extent - &centre;
        let model = |(index, value): (usize, AdaptiveInterval)| {
            let own = &along[2][index];
            let third = match parent {
                Some(parent) => common(own, &parent.models[index].0[3])?,
                None => own.clone(),
            };
            Ok(TaylorModel([
                value,
                at_centre[0][index].clone(),
                at_centre[1][index].clone(),
                third,
            ]))
        };
        let models: Vec<TaylorModel> =
            point.into_iter().enumerate().map(model).collect::<Result<_>>()?;
        for (index, (side, model)) in bounds.iter_mut().zip(&models).enumerate() {
            let linear = &model.0[0] + &(&along[0][index] * &offsets);
            *side = common(&common(side, &model.value(&offsets))?, &linear)?;
        }
        Ok(Self { arc, centre, offsets, models, bounds, depth })
    }

    pub fn precision(&self) -> u32 {
        self.centre.precision()
    }

    /// The offsets from the centre up to every point of the arc, over which a Newton step must bound
    /// its derivative. They are more than the arc's own if it was [restricted](Self::restricted).
    pub fn offsets_from_centre(&self) -> AdaptiveInterval {
        self.offsets.hull(&AdaptiveInterval::zero())
    }

    /// Holds the points of the arc whose coordinate on the axis is in `values`. There may be none, so
    /// it is no error if the model leaves the bounds.
    pub fn points_at(&self, values: &AdaptiveInterval) -> Vec<AdaptiveInterval> {
        let offsets = values - &self.centre;
        let sides = self.models.iter().zip(&self.bounds);
        sides.map(|(model, side)| model.value(&offsets).tightened(side)).collect()
    }

    /// The part between two values on the axis, with models of its own.
    pub fn part(
        &self,
        system: &CurveSystem,
        range: [AdaptiveInterval; 2],
        precision: u32,
    ) -> Result<Self> {
        let arc = TubeArc { range, ..self.arc.clone() };
        let extent = arc.extent();
        let centre = extent.middle().at(precision).middle();
        let point = arc.tube.point_at(system, &centre, &self.points_at(&centre))?;
        let bounds = at_precision(&self.points_at(&extent), precision);
        Self::around(system, arc, point, bounds, Some(self))
    }

    /// The part between two values on the axis, with the same models. It may not hold their centre.
    pub fn restricted(&self, range: [AdaptiveInterval; 2]) -> Self {
        let arc = TubeArc { range, ..self.arc.clone() };
        let (offsets, bounds) = (&arc.extent() - &self.centre, self.points_at(&arc.extent()));
        Self { arc, offsets, bounds, ..self.clone() }
    }

    /// Two halves in order, with at least this precision. `None` if the ends are too blurred for a cut.
    pub fn halves_at(&self, system: &CurveSystem, precision: u32) -> Result<Option<[Self; 2]>> {
        let extent = self.arc.extent();
        let precision = resolving(&extent, precision.max(self.precision()));
        let cut = off_centre(&extent.at(precision));
        if self.arc.spans(&cut) != Some(true) {
            return Ok(None);
        }
        let [first, last] = self.arc.range.clone();
        let before = self.part(system, [first, cut.clone()], precision)?;
        Ok(Some([before, self.part(system, [cut, last], precision)?]))
    }

    /// Two halves in order, whose precision is raised if rounding is what blurs this piece's shadow.
    pub fn halves(&self, system: &CurveSystem) -> Result<Option<[Self; 2]>> {
        let reach = self.offsets.abs_upper();
        let size = |k: usize| self.models[0].0[k].abs_upper() + self.models[1].0[k].abs_upper();
        // Lines and parabolas have no truncation error, but doubles should serve them for a while.
        let slack =
            if self.precision() == 0 { size(2) * 1e-7 * reach + size(1) * 1e-10 } else { 0.0 };
        let truncation = (size(3) * reach * reach + slack) * reach;
        let rounding = self.models[0].0[0].width() + self.models[1].0[0].width();
        // More bits help only if rounding is a fair share of the error. A halving divides the
        // truncation error by 8, so it can make use of 3 more bits at most.
        let is_blurred = 16.0 * rounding > truncation
            && self.precision() < self.arc.tube.bounds[0].precision() + 64 + 3 * self.depth;
        self.halves_at(system, if is_blurred { raised(self.precision()) } else { 0 })
    }

    /// The direction of the shadow at the centre, roughly, as an exact vector.
    pub fn heading(&self) -> [AdaptiveInterval; 2] {
        [0, 1].map(|axis| self.models[axis].0[1].middle().times(self.arc.direction.into()).middle())
    }

    /// The model of a linear form on the shadow.
    pub fn along(&self, [a, b]: &[AdaptiveInterval; 2]) -> TaylorModel {
        self.models[0].combined(a, &self.models[1], b)
    }

    /// True only if a linear form on the shadow grows, with a positive derivative, along the arc.
    pub fn advances(&self, form: &[AdaptiveInterval; 2]) -> bool {
        self.along(form).derivative(&self.offsets).sign() == Some(self.arc.direction)
    }
}

/// Encloses the Taylor coefficients of orders 1 to `order` of the curve, as a function of `axis`, at
/// each of its points in `bounds`.
///
/// The equations vanish along the curve, so each of their coefficients does. That of order k is the
/// Jacobian times the curve's own, plus what it would be if the curve's were zero.
fn coefficients(
    system: &CurveSystem,
    bounds: &[AdaptiveInterval],
    axis: usize,
    order: usize,
) -> Result<Vec<Vec<AdaptiveInterval>>> {
    let Some(Linearization { evaluation, solver, .. }) =
        system.linearize_to(bounds, Some(axis), order)?
    else {
        return Ok(vec![vec![AdaptiveInterval::WHOLE; bounds.len()]; order]);
    };
    let zeros = vec![AdaptiveInterval::zero(); bounds.len()];
    let (mut found, mut layers) = (vec![solver.tangent()], Vec::new());
    while found.len() < order {
        let rest = match &evaluation {
            SystemValues::Dense(forms) => forms.along(&found),
            SystemValues::Steps(steps) => {
                layers.push(steps.layer(&layers, &found[found.len() - 1])?);
                steps.outputs_of(&steps.layer(&layers, &zeros)?)
            }
        };
        found.push(solver.correction(&rest));
    }
    Ok(found)
}
