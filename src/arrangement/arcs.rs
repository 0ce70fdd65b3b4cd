//! One piece of a curve, cut into arcs that are vertical or monotone in x.

use std::cmp::Ordering;

use super::number::{ExactPoint, LazyNumber};
use crate::error::Result;
use crate::graph::VertexKind;
use crate::number::Interval;

/// A point, or the way in which an arc leaves every box.
#[derive(Clone)]
pub enum Position {
    Finite(ExactPoint),
    /// x tends to −∞.
    Left,
    Right,
    /// y tends to −∞, and x to this number.
    Down(LazyNumber),
    Up(LazyNumber),
}

impl Position {
    pub fn point(&self) -> Option<&ExactPoint> {
        if let Self::Finite(point) = self { Some(point) } else { None }
    }

    /// `None` if it is infinite.
    pub fn x(&self) -> Option<&LazyNumber> {
        match self {
            Self::Finite([x, _]) | Self::Down(x) | Self::Up(x) => Some(x),
            Self::Left | Self::Right => None,
        }
    }

    /// The order of one coordinate and a number. On the y axis, x must be finite.
    pub fn compare(&self, axis: usize, value: &LazyNumber) -> Result<Ordering> {
        match (self, axis) {
            (Self::Finite(point), _) => point[axis].compare(value),
            (Self::Down(x) | Self::Up(x), 0) => x.compare(value),
            (Self::Left | Self::Down(_), _) => Ok(Ordering::Less),
            (Self::Right | Self::Up(_), _) => Ok(Ordering::Greater),
        }
    }

    /// Encloses x, or reaches to it if it is infinite.
    pub fn x_bounds(&self) -> Interval {
        match self {
            Self::Finite([x, _]) | Self::Down(x) | Self::Up(x) => x.bounds(),
            Self::Left => Interval::new(f64::NEG_INFINITY, f64::MIN),
            Self::Right => Interval::new(f64::MAX, f64::INFINITY),
        }
    }
}

/// The end of an arc, or an isolated point.
pub struct ArcNode {
    pub position: Position,
    /// As a vertex of its own piece.
    pub kind: VertexKind,
    /// On a rational piece, unless the parameter is infinite.
    pub parameter: Option<LazyNumber>,
}

/// A smooth open arc. Its parameter is that of a rational piece; on an implicit one it is x, or y
/// if the arc is vertical.
pub struct MonotoneArc {
    /// In the order of the parameter.
    pub nodes: [usize; 2],
    pub is_vertical: bool,
    /// Whether it runs to the left, or straight down.
    pub is_reversed: bool,
    /// How often a parametrization runs along it, less how often it runs back.
    pub turns: i32,
}

#[derive(Default)]
pub struct ArcGraph {
    pub nodes: Vec<ArcNode>,
    pub arcs: Vec<MonotoneArc>,
    /// Pairs of nodes that are one point.
    pub glued: Vec<[usize; 2]>,
}

/// Where a point is on a piece.
#[derive(Clone)]
pub enum ArcPlace {
    Node(usize),
    /// Inside this arc, at this parameter.
    Arc(usize, LazyNumber),
}

impl ArcGraph {
    /// The ends of an arc, from left to right or else upward.
    pub fn ends(&self, arc: usize) -> [&Position; 2] {
        let MonotoneArc { nodes, is_reversed, .. } = self.arcs[arc];
        [is_reversed, !is_reversed].map(|end| &self.nodes[nodes[usize::from(end)]].position)
    }

    /// The finite nodes.
    pub fn points(&self) -> impl Iterator<Item = (usize, &ExactPoint)> {
        self.nodes.iter().enumerate().filter_map(|(index, n)| Some((index, n.position.point()?)))
    }
}
