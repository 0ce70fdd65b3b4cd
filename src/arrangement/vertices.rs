//! The vertices of an overlay, as results describe them.

use num_bigint::BigInt;
use num_traits::{Signed, Zero};

use super::faces::CurveMap;
use super::number::{LazyNumber, enclosure, rounded};
use super::piece::Carrier;
use crate::budget;
use crate::error::Result;
use crate::graph::{DirectedEdge, Parameter, Topology, Vertex, VertexKind};
use crate::parametric::ExactParameter;
use crate::roots::{Real, sorted_by};

/// A piece that passes through a vertex or ends there.
#[derive(Clone, Copy)]
pub struct Passage<'a> {
    pub piece: usize,
    /// What the point is on that piece alone.
    pub kind: VertexKind,
    /// On a rational piece, unless it is infinite.
    pub parameter: Option<&'a LazyNumber>,
}

impl CurveMap {
    /// For each vertex. A passage may be listed more than once.
    pub fn passages(&self) -> Vec<Vec<Passage<'_>>> {
        let overlay = &self.overlay;
        let mut passages = vec![Vec::new(); overlay.vertices.len()];
        for &[vertex, piece, node] in &overlay.nodes {
            let node = &overlay.pieces[piece].carrier.graph().nodes[node];
            passages[vertex].push(Passage {
                piece,
                kind: node.kind,
                parameter: node.parameter.as_ref(),
            });
        }
        for edge in &overlay.edges {
            for (source, end) in edge.sources.iter().flat_map(|source| [(source, 0), (source, 1)]) {
                let (piece, parameter) = (source.piece, source.parameters[end].as_ref());
                passages[edge.ends[end]].push(Passage {
                    piece,
                    kind: VertexKind::Regular,
                    parameter,
                });
            }
        }
        passages
    }

    /// The curves of some pieces, each once, in increasing order.
    pub fn curves_of(&self, pieces: &mut dyn Iterator<Item = usize>) -> Vec<usize> {
        let mut curves: Vec<_> = pieces.map(|piece| self.overlay.pieces[piece].curve).collect();
        curves.sort_unstable();
        curves.dedup();
        curves
    }

    /// Its kind is that of a point of the union of all the curves.
    pub fn vertex(
        &self,
        index: usize,
        passages: &[Passage],
        digits: Option<u32>,
    ) -> Result<Vertex> {
        budget::spend(5000)?;
        let Some(point) = self.overlay.vertices[index].point() else {
            return Ok(Vertex::at_infinity());
        };
        let has = |kind| passages.iter().any(|passage| passage.kind == kind);
        let is_smooth = match *self.map.around(index) {
            [a, b] if !has(VertexKind::Singular) => {
                if has(VertexKind::End) {
                    self.is_smooth_joint([a, b])?
                } else {
                    Some(true)
                }
            }
            _ => Some(false),
        };
        let kind = match *self.map.around(index) {
            [_] => VertexKind::End,
            [a, b] if is_smooth == Some(true) => {
                let is_sloped = |half: DirectedEdge| !self.overlay.edges[half.edge()].is_vertical;
                let turns_back = a.is_backward() == b.is_backward() && is_sloped(a) && is_sloped(b);
                if turns_back { VertexKind::Extreme } else { VertexKind::Regular }
            }
            _ => VertexKind::Singular,
        };
        Ok(Vertex {
            axes: (kind == VertexKind::Extreme).then(|| vec![0]),
            may_be_smooth: is_smooth.is_none(),
            ..Vertex::finite(kind, rounded(point)?.into(), enclosure(point, digits)?)
        })
    }

    /// Whether two half-edges leave their vertex in opposite directions; `None` if that is unknown.
    fn is_smooth_joint(&self, halves: [DirectedEdge; 2]) -> Result<Option<bool>> {
        let [a, b] = halves.map(|half| &self.overlay.edges[half.edge()].sources);
        if a.iter().any(|s| b.iter().any(|t| (s.piece, s.arc) == (t.piece, t.arc))) {
            return Ok(Some(true));
        }
        let (Some(u), Some(v)) = (self.tangent(halves[0])?, self.tangent(halves[1])?) else {
            return Ok(None);
        };
        Ok(Some(&u[0] * &v[1] == &u[1] * &v[0] && (&u[0] * &v[0] + &u[1] * &v[1]).is_negative()))
    }

    /// The direction in which a half-edge leaves its vertex, if a rational parameter is there.
    fn tangent(&self, half: DirectedEdge) -> Result<Option<[BigInt; 2]>> {
        for source in &self.overlay.edges[half.edge()].sources {
            let t = source.parameters[usize::from(half.is_backward())].as_ref();
            let piece = self.overlay.pieces[source.piece].carrier.rational();
            let (Some(t), Some(piece)) = (t.and_then(LazyNumber::rational), piece) else {
                continue;
            };
            let is_against = piece.graph.arcs[source.arc].is_reversed != half.is_backward();
            let mut velocity = [piece.velocity(0), piece.velocity(1)];
            // The first derivative that does not vanish gives the direction.
            for order in 0..2 * piece.degree() {
                let at = |k: usize| {
                    velocity[k].evaluate_fraction(t.numer(), t.denom(), 2 * piece.degree())
                };
                let direction = [at(0)?, at(1)?];
                if !direction.iter().all(Zero::is_zero) {
                    return Ok(Some(if is_against && order % 2 == 0 {
                        direction.map(|d| -d)
                    } else {
                        direction
                    }));
                }
                velocity = velocity.map(|each| each.derivative());
            }
        }
        Ok(None)
    }

    /// The parameters at which a curve is at a vertex, in order. Those of a path count its segments.
    pub fn parameters(&self, curve: usize, passages: &[Passage]) -> Result<Vec<Parameter>> {
        let mut values = Vec::new();
        for passage in passages.iter().filter(|p| self.overlay.pieces[p.piece].curve == curve) {
            let piece = &self.overlay.pieces[passage.piece];
            let own = match (&piece.carrier, passage.parameter) {
                (Carrier::Rational(rational), t) => match (&rational.typed, t) {
                    (Some(typed), Some(t)) => {
                        typed.parameters(&[&ExactParameter::Finite(t.exact()?.clone())])?
                    }
                    (Some(typed), None) => typed.parameters(&[&ExactParameter::Infinity])?,
                    (None, t) => {
                        Vec::from_iter(t.map(Real::to_f64).transpose()?.map(Parameter::Finite))
                    }
                },
                _ => Vec::from_iter(piece.segment.map(|_| Parameter::Finite(0.0))),
            };
            values.extend(own.into_iter().map(|t| match t {
                Parameter::Finite(t) => t + piece.segment.unwrap_or(0) as f64,
                Parameter::Infinity => f64::INFINITY,
            }));
        }
        let mut values = sorted_by(values, &|a: &f64, b| Ok(a.total_cmp(b)))?;
        values.dedup();
        Ok(values.into_iter().map(|t| crate::parametric::typed_parameter(None, t)).collect())
    }

    /// Of the map of one path.
    pub fn topology(&self, digits: Option<u32>) -> Result<Topology> {
        let mut vertices = Vec::new();
        for (index, passages) in self.passages().iter().enumerate() {
            let parameters = Some(self.parameters(0, passages)?);
            vertices.push(Vertex { parameters, ..self.vertex(index, passages, digits)? });
        }
        Ok(Topology::new(2, vertices, self.map.edges().to_vec()))
    }
}
