//! Which edge or vertex holds a rational point: the one that its fiber's parameters are on.

use num_rational::BigRational;

use super::ExactParameter;
use super::graph::{Place, TopologyGraph};
use super::point::LazyPoint;
use crate::error::{Error, Result};
use crate::graph::Location;
use crate::number::{Ball, precisions};

impl TopologyGraph {
    /// The vertex or edge that holds `point`, if it is on the curve.
    pub fn cell_of(&self, point: &[BigRational]) -> Result<Option<Location>> {
        if self.bounds.iter().zip(point).any(|([low, high], at)| at < low || high < at) {
            return Ok(None);
        }
        let map = &self.curve.map;
        let fiber = map.fiber(point)?;
        if fiber.is_zero() {
            return Ok(Some(Location::Vertex(0)));
        }
        let mut parameters = ExactParameter::roots(&fiber, 0)?;
        parameters
            .extend(map.at_infinity().filter(|at| at == point).map(|_| ExactParameter::Infinity));
        if parameters.is_empty() && fiber.degree() > 0 {
            return self.isolated_node_at(point);
        }
        for parameter in &parameters {
            match self.place_of(parameter)? {
                Place::Breakpoint(breakpoint) => {
                    return Ok(self.breakpoint_nodes[breakpoint].map(Location::Vertex));
                }
                Place::Arc(arc) => return Ok(Some(Location::Edge(arc))),
                Place::Outside => {}
            }
        }
        Ok(None)
    }

    /// `point` is an isolated point of the complex curve. Either all those in the box are nodes,
    /// or none is.
    fn isolated_node_at(&self, point: &[BigRational]) -> Result<Option<Location>> {
        let is_isolated =
            |&node: &usize| self.nodes[node].is_finite() && self.nodes[node].breakpoints.is_empty();
        let mut left: Vec<_> = (0..self.nodes.len()).filter(is_isolated).collect();
        let may_be_at = |own: &LazyPoint, bits| {
            own.iter().zip(point).try_fold(true, |meets, (own, value)| {
                Ok::<_, Error>(meets && own.ball(bits)?.may_meet(&Ball::from_rational(value, bits)))
            })
        };
        precisions(64, |bits| {
            for node in std::mem::take(&mut left) {
                left.extend(may_be_at(&self.nodes[node].point, bits)?.then_some(node));
            }
            Ok((left.len() < 2).then(|| left.first().copied().map(Location::Vertex)))
        })
    }
}
