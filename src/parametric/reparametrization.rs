//! From the proper parameter back to the one that was typed.

use std::rc::Rc;

use super::singular::Acnodes;
use super::{ExactParameter, RationalFunction, TracedCurve};
use crate::error::Result;
use crate::graph;
use crate::input::{Angle, RationalCurve};
use crate::poly::BiPoly;
use crate::roots::{Fibration, sorted_by};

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
        let finite = |parameter| match parameter {
            graph::Parameter::Finite(value) => Some(value),
            graph::Parameter::Infinity => None,
        };
        let poles = self.report(self.in_domain(self.typed.map.poles()?)?)?;
        Ok(poles.into_iter().filter_map(finite).collect())
    }

    /// The typed parameters of the domain that stand for some proper ones, in order.
    pub fn parameters(&self, proper: &[&ExactParameter]) -> Result<Vec<graph::Parameter>> {
        let mut values = Vec::new();
        for parameter in proper {
            values.extend(self.preimages(parameter)?);
        }
        self.report(values)
    }

    fn preimages(&self, parameter: &ExactParameter) -> Result<Vec<f64>> {
        let Some((inner, levels)) = &self.inner else { return Ok(vec![parameter.to_f64()?]) };
        let ExactParameter::Finite(value) = parameter else {
            return self.in_domain(ExactParameter::roots(inner.denominator(), inner.degree())?);
        };
        // The inner function has a pole at infinity, so these are all finite.
        let mut values = Vec::new();
        for point in levels.fiber(value)?.points {
            if self.typed.domain.contains_y(&point)? {
                values.push(point.y().to_f64()?);
            }
        }
        Ok(values)
    }

    fn in_domain(&self, parameters: Vec<ExactParameter>) -> Result<Vec<f64>> {
        let mut values = Vec::new();
        for parameter in parameters {
            if self.typed.domain.contains(&parameter)? {
                values.push(parameter.to_f64()?);
            }
        }
        Ok(values)
    }

    fn report(&self, values: Vec<f64>) -> Result<Vec<graph::Parameter>> {
        let typed = values.into_iter().map(|u| self.angle.as_ref().map_or(u, |a| a.parameter(u)));
        let sorted = sorted_by(typed.collect(), &|a: &f64, b| Ok(a.total_cmp(b)))?;
        Ok(sorted.into_iter().map(|value| typed_parameter(None, value)).collect())
    }
}
