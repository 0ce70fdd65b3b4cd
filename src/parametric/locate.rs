//! Which face, edge or vertex of a plane curve holds a rational point.
//!
//! From a point off the curve, a path goes straight up, and then left above everything. Close the
//! plane with one point at infinity. Two points are then in one face exactly when their paths cross
//! each cycle of the graph with the same parity: that is a face's *signature*.

use num_rational::BigRational;

use super::ExactParameter;
use super::graph::{Place, TopologyGraph};
use super::point::LazyPoint;
use super::sweep::{ArcTip, LEFT, SlabSweep, Upright};
use crate::budget;
use crate::error::{Error, Result};
use crate::graph::Location;
use crate::number::{Ball, precisions};

/// The faces of a plane topology graph.
pub(super) struct Faces {
    /// The two ends of each arc, with every unbounded end as one node.
    ends: Vec<[usize; 2]>,
    /// A spanning forest: arcs, each with the end that it is the first to reach.
    forest: Vec<(usize, usize)>,
    /// The arcs whose ends rise along a vertical line.
    rising: Vec<(usize, ArcTip)>,
    /// Sorted, so that their order does not depend on how they were found.
    signatures: Vec<Vec<bool>>,
}

impl Faces {
    pub fn new(plane: Upright) -> Result<Self> {
        let TopologyGraph { nodes, arcs, .. } = plane.graph;
        let merged = |node: usize| if nodes[node].is_finite() { node } else { nodes.len() };
        let ends: Vec<_> = arcs.iter().map(|arc| arc.nodes.map(merged)).collect();
        let mut rising = plane.asymptotes()?;
        rising.retain(|(_, tip)| tip.is_up);
        let forest = spanning_forest(nodes.len() + 1, &ends);
        let mut faces = Self { ends, forest, rising, signatures: Vec::new() };
        // Every arc crosses a strip, so every face shows in one.
        for strip in SlabSweep::new(plane, &[])?.strips {
            let mut crossed = faces.crossed_at_the_top(plane, &strip.x.to_rational())?;
            faces.record(&crossed, nodes.len())?;
            for crossing in strip.crossings.iter().rev() {
                crossed[crossing.arc] ^= true;
                faces.record(&crossed, nodes.len())?;
            }
        }
        Ok(faces)
    }

    fn record(&mut self, crossed: &[bool], nodes: usize) -> Result<()> {
        budget::spend(20 * crossed.len())?;
        let signature = self.signature(crossed, nodes);
        if let Err(place) = self.signatures.binary_search(&signature) {
            self.signatures.insert(place, signature);
        }
        Ok(())
    }

    /// For each arc, the parity of the crossings on the cycle that it closes in the forest.
    fn signature(&self, crossed: &[bool], nodes: usize) -> Vec<bool> {
        let mut parities = vec![false; nodes + 1];
        for &(arc, end) in &self.forest {
            parities[self.ends[arc][end]] = parities[self.ends[arc][1 - end]] ^ crossed[arc];
        }
        self.ends
            .iter()
            .zip(crossed)
            .map(|(&[a, b], own)| parities[a] ^ parities[b] ^ own)
            .collect()
    }

    /// The arcs crossed on the way left from just beyond `x`.
    fn crossed_at_the_top(&self, plane: Upright, x: &BigRational) -> Result<Vec<bool>> {
        let mut crossed = vec![false; self.ends.len()];
        for &(arc, tip) in &self.rising {
            crossed[arc] ^=
                plane.x().compare_at(&plane.graph.breakpoints[tip.breakpoint], x)?.is_le();
        }
        Ok(crossed)
    }

    /// The face of a point that is off the curve. Its path starts just to its right.
    pub fn locate(&self, plane: Upright, point: &[BigRational]) -> Result<usize> {
        let (graph, [x, y]) = (plane.graph, plane.axes.map(|axis| &point[axis]));
        let mut crossed = self.crossed_at_the_top(plane, x)?;
        for parameter in plane.x().solve(x)? {
            let is_above = || Ok::<_, Error>(plane.y().compare_at(&parameter, y)?.is_gt());
            match graph.place_of(&parameter)? {
                Place::Outside => {}
                Place::Arc(arc) => crossed[arc] ^= is_above()?,
                Place::Breakpoint(breakpoint) => {
                    let tips = graph.arcs.iter().map(|arc| plane.tip(arc, LEFT)).enumerate();
                    for (arc, tip) in tips.filter(|(_, tip)| tip.breakpoint == breakpoint) {
                        let is_pole = graph.breakpoint_nodes[breakpoint].is_none();
                        crossed[arc] ^= if is_pole { tip.is_up } else { is_above()? };
                    }
                }
            }
        }
        let signature = self.signature(&crossed, graph.nodes.len());
        self.signatures.binary_search(&signature).map_err(|_| Error::internal("a face is missing"))
    }
}

fn spanning_forest(count: usize, ends: &[[usize; 2]]) -> Vec<(usize, usize)> {
    let mut leaving = vec![Vec::new(); count];
    for (arc, &[a, b]) in ends.iter().enumerate() {
        leaving[a].push((arc, 1));
        leaving[b].push((arc, 0));
    }
    let (mut forest, mut is_reached) = (Vec::new(), vec![false; count]);
    for root in 0..count {
        let mut waiting = Vec::from_iter((!is_reached[root]).then_some(root));
        is_reached[root] = true;
        while let Some(node) = waiting.pop() {
            for &(arc, end) in &leaving[node] {
                if !std::mem::replace(&mut is_reached[ends[arc][end]], true) {
                    forest.push((arc, end));
                    waiting.push(ends[arc][end]);
                }
            }
        }
    }
    forest
}

impl TopologyGraph {
    /// The vertex or edge that holds `point`, if it is on the curve.
    pub fn cell_of(&self, point: &[BigRational]) -> Result<Option<Location>> {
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

    /// `point` is an isolated point of the complex curve. Either all those are nodes, or none is.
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
