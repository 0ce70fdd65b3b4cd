//! From the proper parameter back to the one that was typed.

use std::rc::Rc;

use super::graph::{Place, TopologyGraph};
use super::point::{Coordinate, remembered};
use super::singular::Acnodes;
use super::{ExactParameter, RationalFunction, TracedCurve};
use crate::error::Result;
use crate::exact::Enclosure;
use crate::graph::{self, TracingInterval, Vertex};
use crate::input::{Angle, RationalCurve};
use crate::number::precisions;
use crate::poly::BiPoly;
use crate::roots::{Fibration, Real, separators, sorted_by};

/// A curve as it was typed.
pub struct Reparametrization {
    typed: TracedCurve,
    /// The proper parameter as a function of the typed one, and its level sets, if the two differ.
    inner: Option<(RationalFunction, Rc<Fibration>)>,
    angle: Option<Angle>,
}

/// A parameter as the caller knows it. `value` is infinite for the parameter at infinity.
pub fn typed_parameter(angle: Option<&Angle>, value: f64) -> graph::Parameter {
    match angle {
        Some(angle) => graph::Parameter::Finite(angle.parameter(value)),
        None if value.is_finite() => graph::Parameter::Finite(value),
        None => graph::Parameter::Infinity,
    }
}

/// One range around a [`typed_parameter`], narrow enough for `digits`. `None` stands for infinity.
pub fn parameter_box(
    angle: Option<&Angle>,
    value: Option<&dyn Real>,
    digits: Option<u32>,
) -> Result<Option<Enclosure>> {
    let turns = angle.map_or(Ok(0.0), |angle| to_f64(value).map(|u| angle.turns(u)))?;
    box_after(angle, value, turns, digits)
}

fn box_after(
    angle: Option<&Angle>,
    value: Option<&dyn Real>,
    turns: f64,
    digits: Option<u32>,
) -> Result<Option<Enclosure>> {
    let range = match (angle, value) {
        (Some(angle), _) => angle.range(value, turns, digits)?,
        (None, Some(value)) => value.range(digits)?,
        (None, None) => return Ok(None),
    };
    Ok(Some(Enclosure(vec![range])))
}

/// A value of the variable of the curve as it was typed; `None` is infinity.
pub(super) type TypedValue = Option<Coordinate>;

fn typed_value(parameter: &ExactParameter) -> TypedValue {
    parameter.finite().map(|value| Rc::new(value.clone()) as Coordinate)
}

fn to_f64(value: Option<&dyn Real>) -> Result<f64> {
    value.map_or(Ok(f64::INFINITY), Real::to_f64)
}

impl Reparametrization {
    /// Also gives the same points under a proper parametrization.
    pub fn new(typed: TracedCurve, angle: Option<Angle>) -> Result<(Self, TracedCurve)> {
        let (proper, inner) = typed.proper()?;
        let inner = inner.map(|inner| {
            let levels = BiPoly::level_sets(inner.numerator(), inner.denominator());
            (inner, Fibration::new(levels))
        });
        Ok((Self { typed, inner, angle }, proper))
    }

    pub fn typed(&self) -> &TracedCurve {
        &self.typed
    }

    /// The proper parameter as a function of the typed one, if the two differ.
    pub fn inner(&self) -> Option<&RationalFunction> {
        self.inner.as_ref().map(|(inner, _)| inner)
    }

    /// By default, isolated points are included only for a proper, rational curve with no domain.
    pub fn acnodes(&self, curve: &RationalCurve, are_included: Option<bool>) -> Acnodes {
        let is_plain = self.is_proper() && curve.domain.is_none() && curve.angle.is_none();
        if are_included.unwrap_or(is_plain) { Acnodes::Include } else { Acnodes::Omit }
    }

    pub fn is_proper(&self) -> bool {
        self.inner.is_none() && !self.typed.map.is_constant()
    }

    /// The proper parameter that a typed one stands for.
    pub fn proper_parameter(&self, typed: &ExactParameter) -> Result<ExactParameter> {
        self.inner.as_ref().map_or(Ok(typed.clone()), |(inner, _)| inner.image(typed))
    }

    /// The finite typed parameters of the domain at which a coordinate is infinite, in order.
    pub fn poles(&self) -> Result<Vec<f64>> {
        let finite = |(parameter, _)| match parameter {
            graph::Parameter::Finite(value) => Some(value),
            graph::Parameter::Infinity => None,
        };
        let poles = self.in_domain(self.typed.map.poles()?)?;
        Ok(self.sorted(&poles)?.into_iter().filter_map(finite).collect())
    }

    /// The typed parameters of the domain that stand for some proper ones, in order.
    pub fn parameters(&self, proper: &[&ExactParameter]) -> Result<Vec<graph::Parameter>> {
        let mut values = Vec::new();
        for parameter in proper {
            values.extend(self.preimages(parameter)?);
        }
        Ok(self.sorted(&values)?.into_iter().map(|(parameter, _)| parameter).collect())
    }

    /// The values of the typed variable, in its domain, that stand for a proper parameter.
    pub(super) fn preimages(&self, parameter: &ExactParameter) -> Result<Vec<TypedValue>> {
        let Some((inner, levels)) = &self.inner else { return Ok(vec![typed_value(parameter)]) };
        let ExactParameter::Finite(value) = parameter else {
            return self.in_domain(ExactParameter::roots(inner.denominator(), inner.degree())?);
        };
        // The inner function has a pole at infinity, so these are all finite.
        let mut values = Vec::new();
        for point in levels.fiber(value)?.points {
            if self.typed.domain.contains_y(&point)? {
                values.push(Some(remembered(point.height())));
            }
        }
        Ok(values)
    }

    fn in_domain(&self, parameters: Vec<ExactParameter>) -> Result<Vec<TypedValue>> {
        let mut values = Vec::new();
        for parameter in parameters {
            if self.typed.domain.contains(&parameter)? {
                values.push(typed_value(&parameter));
            }
        }
        Ok(values)
    }

    /// As the caller knows them, in order, each with its index.
    fn sorted(&self, values: &[TypedValue]) -> Result<Vec<(graph::Parameter, usize)>> {
        let mut typed = Vec::new();
        for value in values {
            let u = to_f64(value.as_deref())?;
            typed.push(self.angle.as_ref().map_or(u, |angle| angle.parameter(u)));
        }
        let order =
            sorted_by(Vec::from_iter(0..typed.len()), &|&a, &b| Ok(typed[a].total_cmp(&typed[b])))?;
        Ok(order.into_iter().map(|index| (typed_parameter(None, typed[index]), index)).collect())
    }

    /// Gives a vertex these as its parameters, with their boxes.
    pub(super) fn describe(
        &self,
        values: &[TypedValue],
        digits: Option<u32>,
        vertex: &mut Vertex,
    ) -> Result<()> {
        let (mut parameters, mut boxes) = (Vec::new(), Vec::new());
        for (parameter, index) in self.sorted(values)? {
            parameters.push(parameter);
            boxes.push(parameter_box(self.angle.as_ref(), values[index].as_deref(), digits)?);
        }
        (vertex.parameters, vertex.parameter_boxes) = (Some(parameters), Some(boxes));
        Ok(())
    }

    /// The typed intervals that trace each arc, given the `preimages` of each breakpoint.
    pub(super) fn intervals(
        &self,
        graph: &TopologyGraph,
        preimages: &[Vec<TypedValue>],
        digits: Option<u32>,
    ) -> Result<Vec<Vec<TracingInterval>>> {
        let mut intervals = vec![Vec::new(); graph.arcs.len()];
        let Some(inner) = self.inner() else {
            for (own, arc) in intervals.iter_mut().zip(&graph.arcs) {
                let ends = arc.breakpoints.map(|end| preimages[end][0].as_deref());
                own.push(self.interval(ends, arc.breakpoints[0] >= arc.breakpoints[1], digits)?);
            }
            return Ok(intervals);
        };
        // The typed line is also cut where it stops or turns back inside an arc. No two cuts are equal.
        let mut cuts = preimages.concat();
        let others = [self.typed.domain.ends(), inner.stationary_parameters()?].concat();
        for other in ExactParameter::sorted_distinct(others)? {
            if self.typed.domain.contains(&other)?
                && matches!(graph.place_of(&inner.image(&other)?)?, Place::Arc(_))
            {
                cuts.push(typed_value(&other));
            }
        }
        let finite: Vec<_> = cuts.iter().filter_map(Option::as_deref).collect();
        let order = sorted_by(Vec::from_iter(0..finite.len()), &|&a, &b| {
            let difference = |bits| Ok((&finite[a].ball(bits)? - &finite[b].ball(bits)?).sign());
            Ok(precisions(16, difference)?.cmp(&0))
        })?;
        let finite: Vec<_> = order.into_iter().map(|index| finite[index]).collect();
        let (passes_infinity, slope) = (finite.len() == cuts.len(), inner.slope());
        for (gap, sample) in separators(&finite)?.iter().enumerate().skip(passes_infinity.into()) {
            let sample = sample.to_rational();
            let is_rising = slope.sign_at(&sample)? > 0;
            let sample = ExactParameter::from(sample);
            if self.typed.domain.contains(&sample)?
                && let Place::Arc(arc) = graph.place_of(&inner.image(&sample)?)?
            {
                let wraps = gap == 0 || passes_infinity && gap == finite.len();
                let high = finite.get(if wraps { 0 } else { gap }).copied();
                let low = finite.get(gap.wrapping_sub(1)).copied();
                let mut interval = self.interval([low, high], wraps, digits)?;
                if !is_rising {
                    interval.increasing = false;
                    interval.ends.reverse();
                    interval.boxes.iter_mut().for_each(|boxes| boxes.reverse());
                }
                intervals[arc].push(interval);
            }
        }
        Ok(intervals)
    }

    /// The interval that goes up from one end to the other. It `wraps` if it starts at infinity or
    /// passes through it.
    fn interval(
        &self,
        ends: [Option<&dyn Real>; 2],
        wraps: bool,
        digits: Option<u32>,
    ) -> Result<TracingInterval> {
        let (angle, values) = (self.angle.as_ref(), [to_f64(ends[0])?, to_f64(ends[1])?]);
        let first = angle.map_or(0.0, |angle| angle.turns(values[0]));
        let turns = [first, first + f64::from(wraps)];
        let typed = |end: usize| {
            let value = angle.map_or(values[end], |a| a.parameter_after(values[end], turns[end]));
            typed_parameter(None, value)
        };
        let enclose = |end: usize| box_after(angle, ends[end], turns[end], digits);
        let boxes = if digits.is_some() { Some([enclose(0)?, enclose(1)?]) } else { None };
        Ok(TracingInterval { ends: [typed(0), typed(1)], increasing: true, boxes })
    }
}
