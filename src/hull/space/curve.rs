//! A bounded curve in space, in homogeneous coordinates.

use super::vector::Vector;
use crate::error::Result;
use crate::hull::Bounded;
use crate::number::{Ball, precisions, sign_of};
use crate::parametric::{Domain, ExactParameter};
use crate::poly::IntPoly;
use crate::roots::Real;

/// The curve (x/w, y/w, z/w), where w has no root in the domain.
pub struct SpaceCurve {
    pub bounded: Bounded,
    /// x, y, z and w, read as forms of one degree. They have no common root.
    pub forms: [IntPoly; 4],
    pub degree: usize,
    /// The derivative times w².
    velocity: Vec<IntPoly>,
}

impl SpaceCurve {
    /// For a curve with three coordinates.
    pub fn new(bounded: Bounded) -> Result<Self> {
        let (numerators, denominator) = bounded.curve.map.over_common_denominator()?;
        let forms = [0, 1, 2, 3].map(|axis| numerators.get(axis).unwrap_or(&denominator).clone());
        let degree = forms.iter().map(IntPoly::degree).max().unwrap_or(0);
        Ok(Self { velocity: bounded.curve.map.velocity()?, bounded, forms, degree })
    }

    pub fn domain(&self) -> &Domain {
        &self.bounded.curve.domain
    }

    /// Encloses x, y, z and w.
    pub fn homogeneous(&self, t: &ExactParameter, bits: u32) -> Result<Vec<Ball>> {
        enclose_forms(&self.forms, self.degree, t, bits)
    }

    /// Encloses the point, working with `bits` bits; `None` if that cannot tell it from a pole.
    pub fn enclose(&self, t: &ExactParameter, bits: u32) -> Result<Option<Vector>> {
        let values = self.homogeneous(t, bits)?;
        Ok(values[3].inverse().map(|inverse| [0, 1, 2].map(|axis| &values[axis] * &inverse)))
    }

    /// Encloses the point at a parameter that is no pole, working with at least `bits` bits.
    pub fn point(&self, t: &ExactParameter, bits: u32) -> Result<Vector> {
        precisions(bits, |bits| self.enclose(t, bits))
    }

    /// Encloses w² times the derivative. At infinity too it points the way that the parameter grows.
    pub fn tangent(&self, t: &ExactParameter, bits: u32) -> Result<Vector> {
        let values = enclose_forms(&self.velocity, 2 * self.degree - 2, t, bits)?;
        Ok([0, 1, 2].map(|axis| values[axis].clone()))
    }
}

fn enclose_forms(
    forms: &[IntPoly],
    degree: usize,
    t: &ExactParameter,
    bits: u32,
) -> Result<Vec<Ball>> {
    let ExactParameter::Finite(t) = t else {
        return Ok(forms
            .iter()
            .map(|p| Ball::from_integer(&p.coefficient(degree), bits))
            .collect());
    };
    let t = t.ball(bits)?;
    forms.iter().map(|form| form.enclose(&t)).collect()
}

/// The exact sign of a form of this degree. At infinity it is the sign far up the line.
pub fn sign_of_form(form: &IntPoly, degree: usize, t: &ExactParameter) -> Result<i8> {
    t.finite().map_or(Ok(sign_of(&form.coefficient(degree))), |t| t.sign_of(form))
}

/// Whether a parameter that grows from `start`, through infinity if need be, meets `first` before
/// `second`. It meets `start` at once.
pub fn meets_first(
    start: &ExactParameter,
    first: &ExactParameter,
    second: &ExactParameter,
) -> Result<bool> {
    let wraps = |t: &ExactParameter| t.compare(start).map(|order| order.is_lt());
    Ok(wraps(first)?.cmp(&wraps(second)?).then(first.compare(second)?).is_lt())
}
