//! A linear projection to the plane that is one-to-one almost everywhere on a curve.
//!
//! Its image is called the curve's *shadow*. Katsamaki projects likewise (lemma 4.27).

use num_rational::BigRational;

use super::Parametrization;
use crate::error::Result;

/// A proper plane parametrization whose first coordinate is not constant.
pub(super) struct PlaneProjection {
    /// The coordinates that are kept.
    pub axes: [usize; 2],
    /// Other coordinates, and how many times each is added to the second one kept. Seldom needed.
    pub shear: Vec<(usize, i64)>,
    pub map: Parametrization,
}

impl PlaneProjection {
    /// `map` must be proper and not constant. Coordinates of low degree are preferred, but a plane
    /// curve keeps its order if it can.
    pub fn new(map: &Parametrization) -> Result<Self> {
        let degree = |axis: usize| map.coordinates[axis].degree();
        let mut rest: Vec<_> = (0..map.dimension()).collect();
        let mut order = Vec::new();
        while let Some(place) = (0..rest.len()).min_by_key(|&place| {
            let degree = degree(rest[place]);
            (degree == 0, if map.dimension() > 2 { degree } else { 0 })
        }) {
            order.push(rest.remove(place));
        }
        for &second in &order[1..] {
            let axes = [order[0], second];
            let pair = selection(map, &axes);
            if pair.covering_degree()? == 1 {
                return Ok(Self { axes, shear: Vec::new(), map: pair });
            }
        }
        Self::sheared(map, &order)
    }

    /// Adds only the coordinates that tell more parameters apart. Finitely many weights fail.
    fn sheared(map: &Parametrization, order: &[usize]) -> Result<Self> {
        let axes = [order[0], order[1]];
        let mut shadow = Self { axes, shear: Vec::new(), map: selection(map, &axes) };
        for &axis in &order[2..] {
            let added = &map.coordinates[axis];
            let mut triple = shadow.map.clone();
            triple.coordinates.push(added.clone());
            let (goal, mut weight) = (triple.covering_degree()?, 0);
            while shadow.map.covering_degree()? > goal {
                weight += 1;
                shadow.map.coordinates[1] = shadow.map.coordinates[1]
                    .plus_multiple(&BigRational::from_integer(1.into()), added)?;
            }
            shadow.shear.extend((weight > 0).then_some((axis, weight)));
        }
        Ok(shadow)
    }

    /// The coordinates that are not kept, in a space of this dimension.
    pub fn hidden_axes(&self, dimension: usize) -> Vec<usize> {
        (0..dimension).filter(|axis| !self.axes.contains(axis)).collect()
    }
}

pub(super) fn selection(map: &Parametrization, axes: &[usize]) -> Parametrization {
    Parametrization {
        coordinates: axes.iter().map(|&axis| map.coordinates[axis].clone()).collect(),
    }
}
