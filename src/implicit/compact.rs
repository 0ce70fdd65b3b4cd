//! The closure of a bounded set, as much of it as a convex hull needs.

use std::rc::Rc;

use super::ImplicitCurve;
use super::sweep::ArcEnd;
use crate::error::{Error, ErrorCode, Result};
use crate::graph::{LEFT, VertexKind};
use crate::roots::{AlgebraicPoint, Fibration, RealAlgebraic, search};

/// The vertices of a compact set, and the edges that bound it from above or from below somewhere.
/// They have the same convex hull as the set.
pub struct CompactSet {
    /// A square-free polynomial with no factor in x alone, that vanishes on them all.
    pub curve: Rc<Fibration>,
    /// At least one.
    pub vertices: Vec<(AlgebraicPoint, VertexKind)>,
    /// None of them is vertical.
    pub edges: Vec<OuterEdge>,
}

/// The graph of an analytic function of x, between two vertices.
pub struct OuterEdge {
    curve: Rc<Fibration>,
    /// The vertices on the left and on the right.
    pub ends: [usize; 2],
    /// Whether it is the set's lowest arc in some strip, and whether the highest.
    pub is_outermost: [bool; 2],
    /// Its points on the events that it crosses.
    crossings: Vec<AlgebraicPoint>,
    /// Its place among the arcs of each strip that it runs through.
    places: Vec<usize>,
}

impl OuterEdge {
    /// Its point over an x that is strictly between those of its ends.
    pub fn point_over(&self, x: &RealAlgebraic) -> Result<AlgebraicPoint> {
        let strip = match search(self.crossings.len(), &|i| self.crossings[i].x().compare(x))? {
            Ok(event) => return Ok(self.crossings[event].clone()),
            Err(strip) => strip,
        };
        let point = self.curve.regular_fiber(x)?.points.into_iter().nth(self.places[strip]);
        point.ok_or_else(|| Error::internal("an edge is missing from a fiber"))
    }
}

impl ImplicitCurve {
    /// Fails with `unbounded`, or with `invalid` if the curve has no real point.
    pub fn compact(&self) -> Result<CompactSet> {
        self.compact_part(&|vertex| self.point(vertex).map(|(_, kind)| kind), &|_| true)
    }

    /// Of the vertices that have a kind and the edges that are kept, whose ends must have one.
    pub(super) fn compact_part(
        &self,
        kind: &dyn Fn(usize) -> Option<VertexKind>,
        keeps: &dyn Fn(usize) -> bool,
    ) -> Result<CompactSet> {
        let Self { sweep, cells, .. } = self;
        let (mut vertices, mut numbers) = (Vec::new(), Vec::new());
        for vertex in 0..cells.nodes.len() {
            let kept = self.point(vertex).map(|(point, _)| point.clone()).zip(kind(vertex));
            numbers.push(kept.is_some().then_some(vertices.len()));
            vertices.extend(kept);
        }
        let mut edges = Vec::new();
        for (index, edge) in cells.edges.iter().enumerate() {
            edges.push(match (keeps(index), numbers[edge.from], numbers[edge.to]) {
                (false, ..) => None,
                (_, Some(from), Some(to)) => Some(OuterEdge {
                    curve: sweep.curve.clone(),
                    ends: [from, to],
                    is_outermost: [false; 2],
                    crossings: Vec::new(),
                    places: Vec::new(),
                }),
                _ => return Err(unbounded()),
            });
        }
        if vertices.is_empty() {
            return Err(Error::invalid("the set is empty: no real point satisfies the text"));
        }
        for (event, stack) in sweep.events.iter().zip(&cells.arc_edges) {
            let outermost = [stack.iter().find(|&&e| keeps(e)), stack.iter().rfind(|&&e| keeps(e))];
            for (place, (index, end)) in stack.iter().zip(event.ends(LEFT)).enumerate() {
                if let (Some(edge), ArcEnd::Point(point)) = (&mut edges[*index], end) {
                    edge.places.push(place);
                    edge.crossings.push(event.points[point].point.clone());
                    (0..2)
                        .for_each(|side| edge.is_outermost[side] |= outermost[side] == Some(index));
                }
            }
        }
        let mut edges: Vec<_> = edges.into_iter().flatten().collect();
        edges.retain_mut(|edge| edge.crossings.pop().is_some() && edge.is_outermost != [false; 2]);
        Ok(CompactSet { curve: sweep.curve.clone(), vertices, edges })
    }
}

pub(super) fn unbounded() -> Error {
    let message = "the set is unbounded; add a condition that bounds it, such as x^2 + y^2 <= 9";
    Error::new(ErrorCode::Unbounded, message)
}
