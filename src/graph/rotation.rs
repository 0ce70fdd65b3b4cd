//! A rotation system, and the boundary walks that it determines.
//!
//! The order of the half-edges round each vertex fixes how each connected component lies in the
//! plane (Pouget, section 4.5). Unbounded ends are joined at one more vertex, at infinity, so that
//! every walk is closed.

use serde::{Serialize, Serializer};

use super::Edge;
use crate::budget;
use crate::error::{Error, Result};

/// An edge with a direction: a half-edge. In JSON, edge e is `e` forward and `~e` backward.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
pub struct DirectedEdge(usize);

impl DirectedEdge {
    /// The edge of this index, from its `from` to its `to`.
    pub fn forward(edge: usize) -> Self {
        Self(2 * edge)
    }

    /// The same edge in the other direction.
    pub fn reversed(self) -> Self {
        Self(self.0 ^ 1)
    }

    /// The index of the edge.
    pub fn edge(self) -> usize {
        self.0 / 2
    }

    /// Whether it runs from the edge's `to` to its `from`.
    pub fn is_backward(self) -> bool {
        self.0 % 2 == 1
    }

    /// The edge of this index, forward and then backward.
    pub(crate) fn both(edge: usize) -> [Self; 2] {
        [Self(2 * edge), Self(2 * edge + 1)]
    }

    /// The vertex that it leaves.
    pub(crate) fn origin(self, edges: &[Edge]) -> usize {
        let Edge { from, to } = edges[self.edge()];
        if self.is_backward() { to } else { from }
    }
}

impl Serialize for DirectedEdge {
    fn serialize<S: Serializer>(&self, serializer: S) -> std::result::Result<S::Ok, S::Error> {
        let edge = self.edge() as i64;
        serializer.serialize_i64(if self.is_backward() { !edge } else { edge })
    }
}

/// The order of the branches at each vertex. Every half-edge is listed exactly once.
pub struct RotationSystem {
    pub edges: Vec<Edge>,
    /// For each vertex, the half-edges that leave it, anticlockwise. None for an unbounded end.
    pub around: Vec<Vec<DirectedEdge>>,
    /// The half-edges that come in from infinity, anticlockwise round a large circle.
    pub ends: Vec<DirectedEdge>,
}

/// The closed walks that keep one face on their left.
pub struct BoundaryWalks {
    pub rotation: RotationSystem,
    /// A walk that passes through infinity starts there.
    pub cycles: Vec<Vec<DirectedEdge>>,
    of_half_edge: Vec<usize>,
}

impl BoundaryWalks {
    /// Takes linear time.
    pub fn new(rotation: RotationSystem) -> Result<Self> {
        let count = 2 * rotation.edges.len();
        budget::spend(20 * count)?;
        // A walk that comes in along one edge goes out along the next one clockwise. Seen from
        // infinity, the ends are in clockwise order already.
        let at_infinity: Vec<_> = rotation.ends.iter().rev().copied().collect();
        let mut next = vec![None; count];
        for star in rotation.around.iter().chain([&at_infinity]) {
            for (place, &leaving) in star.iter().enumerate() {
                next[star[(place + 1) % star.len()].reversed().0] = Some(leaving);
            }
        }
        let listed = rotation.around.iter().map(Vec::len).sum::<usize>() + at_infinity.len();
        if listed != count || next.contains(&None) {
            return Err(Error::internal("a half-edge does not leave exactly one vertex"));
        }
        let (mut cycles, mut of_half_edge) = (Vec::new(), vec![0; count]);
        for mut half in rotation.ends.iter().copied().chain((0..count).map(DirectedEdge)) {
            let mut cycle = Vec::new();
            while let Some(following) = next[half.0].take() {
                of_half_edge[half.0] = cycles.len();
                cycle.push(half);
                half = following;
            }
            cycles.extend((!cycle.is_empty()).then_some(cycle));
        }
        Ok(Self { rotation, cycles, of_half_edge })
    }

    /// The index of the walk that follows a half-edge.
    pub fn walk_of(&self, half: DirectedEdge) -> usize {
        self.of_half_edge[half.0]
    }
}
