//! Tuples of rational functions.

use num_rational::BigRational;

use super::{ExactParameter, RationalFunction};
use crate::error::Result;
use crate::poly::IntPoly;

/// A map from the projective line to space. Coordinates may be constant.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parametrization {
    /// Each in lowest terms, over its own denominator.
    pub coordinates: Vec<RationalFunction>,
}

impl Parametrization {
    /// From numerators and denominators, which may share factors.
    pub fn new(fractions: &[(IntPoly, IntPoly)]) -> Result<Self> {
        let coordinates = fractions.iter().map(|(p, q)| RationalFunction::new(p, q));
        Ok(Self { coordinates: coordinates.collect::<Result<_>>()? })
    }

    /// Text that the parser reads back, in t.
    pub fn to_text(&self) -> String {
        let texts: Vec<_> = self.coordinates.iter().map(RationalFunction::to_text).collect();
        format!("({})", texts.join(", "))
    }

    /// The number of coordinates.
    pub fn dimension(&self) -> usize {
        self.coordinates.len()
    }

    /// The coordinates that are not constant.
    pub fn moving(&self) -> impl Iterator<Item = &RationalFunction> {
        self.coordinates.iter().filter(|coordinate| coordinate.degree() > 0)
    }

    /// Whether the image is one point.
    pub fn is_constant(&self) -> bool {
        self.moving().next().is_none()
    }

    /// The numerators over the least common denominator, and that denominator, whose leading
    /// coefficient is positive. No complex number is a root of them all.
    pub fn over_common_denominator(&self) -> Result<(Vec<IntPoly>, IntPoly)> {
        let mut common = IntPoly::one();
        for coordinate in &self.coordinates {
            let missing = RationalFunction::new(&common, coordinate.denominator())?;
            common = &common * missing.denominator();
        }
        let numerators = self
            .coordinates
            .iter()
            .map(|c| Ok(c.numerator() * &common.div_exact(c.denominator())?));
        Ok((numerators.collect::<Result<_>>()?, common))
    }

    /// The derivative of each coordinate, times the square of the common denominator.
    pub fn velocity(&self) -> Result<Vec<IntPoly>> {
        let (numerators, common) = self.over_common_denominator()?;
        let slope = common.derivative();
        Ok(numerators.iter().map(|p| &(&p.derivative() * &common) - &(p * &slope)).collect())
    }

    /// The real parameters at which some coordinate is infinite, in order.
    pub fn poles(&self) -> Result<Vec<ExactParameter>> {
        let (mut poles, mut seen) = (Vec::new(), Vec::new());
        for coordinate in self.moving() {
            let form = (coordinate.denominator().primitive()?, coordinate.degree());
            if !seen.contains(&form) {
                poles.extend(ExactParameter::roots(&form.0, form.1)?);
                seen.push(form);
            }
        }
        ExactParameter::sorted_distinct(poles)
    }

    /// Whether some coordinate is infinite at `parameter`.
    pub fn has_pole_at(&self, parameter: &ExactParameter) -> Result<bool> {
        for coordinate in self.moving() {
            if coordinate.has_pole_at(parameter)? {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// self(inner), for an `inner` that is not constant.
    pub fn compose(&self, inner: &RationalFunction) -> Result<Self> {
        let coordinates = self.coordinates.iter().map(|coordinate| coordinate.compose(inner));
        Ok(Self { coordinates: coordinates.collect::<Result<_>>()? })
    }

    /// The point at a rational; `None` at a pole.
    pub fn at(&self, t: &BigRational) -> Result<Option<Vec<BigRational>>> {
        self.coordinates.iter().map(|coordinate| coordinate.at(t)).collect()
    }

    /// The limit at infinity; `None` at a pole.
    pub fn at_infinity(&self) -> Option<Vec<BigRational>> {
        self.coordinates.iter().map(RationalFunction::at_infinity).collect()
    }
}
