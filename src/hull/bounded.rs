//! Curves that have a convex hull.

use num_rational::BigRational;
use num_traits::{One, Zero};

use crate::error::{Error, ErrorCode, Result};
use crate::exact::Enclosure;
use crate::graph;
use crate::input::{Angle, RationalCurve};
use crate::parametric::{
    Domain, ExactParameter, Parametrization, TracedCurve, parameter_box, typed_parameter,
};
use crate::parse::Bezier;
use crate::roots::{RationalValue, Real};

/// A rational curve with no pole in its domain, so that what it traces is compact.
#[derive(Clone, Debug)]
pub struct Bounded {
    /// As it was typed, in lowest terms. It need not be proper.
    pub curve: TracedCurve,
    /// How the parameter stands for a typed angle.
    pub angle: Option<Angle>,
}

impl Bounded {
    /// Fails with `unbounded`, naming a pole, if the domain has one.
    pub fn new(typed: &RationalCurve) -> Result<Self> {
        let this = Self { curve: TracedCurve::new(typed)?, angle: typed.angle.clone() };
        let mut least: Option<f64> = None;
        for pole in this.curve.map.poles()? {
            if this.curve.domain.contains(&pole)? {
                let place = match this.typed(&pole)? {
                    graph::Parameter::Finite(value) => value,
                    graph::Parameter::Infinity => f64::INFINITY,
                };
                least = Some(least.map_or(place, |least| least.min(place)));
            }
        }
        let Some(pole) = least else { return Ok(this) };
        let place = if pole.is_finite() { pole.to_string() } else { "infinity".into() };
        let message = format!("the curve is unbounded: it has a pole at the parameter {place}");
        Err(Error::new(ErrorCode::Unbounded, message))
    }

    /// A segment of a path.
    pub fn of_bezier(bezier: &Bezier) -> Result<Self> {
        let [x, y, w] = bezier.polynomials();
        let ends = [BigRational::zero(), BigRational::one()].map(ExactParameter::from);
        let map = Parametrization::new(&[(x, w.clone()), (y, w)])?;
        Ok(Self { curve: TracedCurve { map, domain: Domain::new(&[ends], &[])? }, angle: None })
    }

    /// The number of coordinates.
    pub fn dimension(&self) -> usize {
        self.curve.map.dimension()
    }

    /// The dimension of the least flat that holds the image of the whole parameter line: 0 for a
    /// point, 1 for part of a line. Any interval spans the same flat; single points may not.
    pub fn affine_dimension(&self) -> Result<usize> {
        let (numerators, denominator) = self.curve.map.over_common_denominator()?;
        // Polynomials of distinct degrees are independent.
        let mut basis = vec![denominator];
        for mut row in numerators {
            while let Some(pivot) = basis.iter().find(|pivot| pivot.degree() == row.degree())
                && !row.is_zero()
            {
                row =
                    (&row.scaled(&pivot.leading()) - &pivot.scaled(&row.leading())).primitive()?;
            }
            basis.extend((!row.is_zero()).then_some(row));
        }
        Ok(basis.len() - 1)
    }

    /// A parameter as the caller knows it: for trigonometric input, the angle.
    pub fn typed(&self, parameter: &ExactParameter) -> Result<graph::Parameter> {
        Ok(typed_parameter(self.angle.as_ref(), parameter.to_f64()?))
    }

    /// One range around [`typed`](Self::typed), unless that is infinite.
    pub fn typed_box(
        &self,
        parameter: &ExactParameter,
        digits: Option<u32>,
    ) -> Result<Option<Enclosure>> {
        parameter_box(self.angle.as_ref(), parameter.finite().map(|t| t as &dyn Real), digits)
    }

    /// The coordinates of the point at a parameter of the domain.
    pub fn point(&self, parameter: &ExactParameter) -> Vec<RationalValue> {
        self.curve.map.coordinates.iter().map(|function| function.value_at(parameter)).collect()
    }
}
