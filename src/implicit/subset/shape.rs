//! What the curve looks like at each vertex of the whole curve.
//!
//! Many vertices are accidents of clearing. A point is singular only if the polynomial that carries
//! the curve is, and its [germ](super::germ) there is not smooth.

use super::formula::{FactorSource, Formula};
use super::germ::{ClearedSingularity, Germ, HalfBranch};
use super::truth::Truth;
use crate::error::{Error, Result};
use crate::graph::{Detail, Vertex, VertexKind};
use crate::implicit::{ImplicitCurve, finite_vertex};
use crate::poly::BiPoly;
use crate::roots::{AlgebraicPoint, search};

pub struct VertexShapes {
    /// For each vertex of the whole curve; `None` if the curve misses it.
    shapes: Vec<Option<VertexShape>>,
    /// The *carrier*: the zeros of just those factors that the curve lies on. `None` if that is all
    /// of them, so that the whole curve is the carrier.
    carrier: Option<ImplicitCurve>,
}

enum VertexShape {
    Plain(VertexKind),
    /// Singular just as this vertex of the carrier is.
    AsCarrier(usize),
    /// Singular in its own way, or undecided.
    Special(Germ),
}

/// The vertex of `curve` at `point`, if there is one.
fn vertex_at(
    curve: &ImplicitCurve,
    point: &AlgebraicPoint,
    is_on_curve: bool,
) -> Result<Option<usize>> {
    let events = &curve.sweep.events;
    let Ok(position) = search(events.len(), &|i| events[i].x.compare(point.x()))? else {
        return Ok(None);
    };
    let is_in_fiber = is_on_curve && !events[position].is_line;
    if !is_in_fiber && !point.is_zero_of(curve.sweep.curve.polynomial())? {
        return Ok(None);
    }
    let points: Vec<_> = events[position].points.iter().map(|p| p.point.clone()).collect();
    Ok(curve.cells.point_vertices[position][point.index_in(&points)?])
}

impl VertexShapes {
    pub fn new(formula: &Formula, whole: &ImplicitCurve, truth: &Truth) -> Result<Self> {
        let cleared = formula.pieces.product(&|piece| {
            let boundary = (0..truth.edges.len()).filter(|&edge| truth.is_boundary(edge));
            for edge in boundary.filter(|_| piece.source != FactorSource::Subject) {
                if truth.edges[edge].sample.is_zero_of(&piece.polynomial)? {
                    return Ok(true);
                }
            }
            Ok(piece.source == FactorSource::Subject)
        })?;
        let whole_degree =
            whole.sweep.lines.degree() + whole.sweep.curve.polynomial().total_degree();
        let carrier = (cleared.total_degree() < whole_degree).then(|| ImplicitCurve::new(&cleared));
        let mut shapes = Self { shapes: Vec::new(), carrier: carrier.transpose()? };
        for vertex in 0..truth.vertices.len() {
            let is_on_curve = !truth.vertices[vertex].edges.is_empty() || truth.is_isolated(vertex);
            let shape = is_on_curve.then(|| shapes.shape(formula, &cleared, whole, truth, vertex));
            shapes.shapes.push(shape.transpose()?);
        }
        Ok(shapes)
    }

    /// `cleared` is the polynomial of the carrier.
    fn shape(
        &self,
        formula: &Formula,
        cleared: &BiPoly,
        whole: &ImplicitCurve,
        truth: &Truth,
        vertex: usize,
    ) -> Result<VertexShape> {
        let edges = &truth.vertices[vertex].edges;
        let Some((point, _)) = whole.point(vertex) else {
            return Ok(VertexShape::Plain(VertexKind::Infinity));
        };
        if edges.len() == 1 {
            return Ok(VertexShape::Plain(VertexKind::End));
        }
        let in_carrier = match &self.carrier {
            Some(carrier) => vertex_at(carrier, point, !edges.is_empty())?,
            None => Some(vertex),
        };
        let carrier = self.carrier.as_ref().unwrap_or(whole);
        let kind = in_carrier.and_then(|v| carrier.point(v)).map(|(_, kind)| kind);
        let in_carrier = match (in_carrier, kind, edges.len()) {
            (Some(vertex), Some(VertexKind::Singular), _) => vertex,
            (_, _, 0) => return Ok(VertexShape::Special(Germ::isolated())),
            (_, kind, 2) => return Ok(VertexShape::Plain(kind.unwrap_or(VertexKind::Regular))),
            _ => return Err(Error::internal("three arcs meet at a smooth point")),
        };
        if formula.skips_germs {
            return Ok(match edges.len() {
                2 => VertexShape::Special(Germ::Undecided),
                _ => VertexShape::Plain(VertexKind::Singular),
            });
        }
        let mut halves = Vec::new();
        for edge in whole.swept()?.map.around(vertex).iter().map(|half| half.edge()) {
            let (sample, is_kept) = (&truth.edges[edge].sample, truth.is_boundary(edge));
            if is_kept || self.carrier.is_none() || sample.is_zero_of(cleared)? {
                halves.push(HalfBranch { sample, is_kept });
            }
        }
        let multiplicity = carrier
            .vertex(&carrier.cells.nodes[in_carrier], Detail::default())?
            .multiplicity
            .ok_or_else(|| Error::internal("a singular point has no multiplicity"))?;
        // The same point, with polynomials of lower degree.
        let point = carrier.point(in_carrier).map_or(point, |(own, _)| own);
        let is_on_line = || whole.cells.line_edges.iter().any(|line| line.contains(&edges[0]));
        Ok(match (ClearedSingularity { formula, cleared, point, multiplicity, halves }).germ()? {
            Germ::Smooth { has_vertical_tangent: true } if !is_on_line() => {
                VertexShape::Plain(VertexKind::Extreme)
            }
            Germ::Smooth { .. } => VertexShape::Plain(VertexKind::Regular),
            Germ::AsCleared => VertexShape::AsCarrier(in_carrier),
            germ => VertexShape::Special(germ),
        })
    }

    /// The kind of a vertex of the whole curve; `None` if this curve misses it.
    pub fn kind(&self, vertex: usize) -> Option<VertexKind> {
        self.shapes[vertex].as_ref().map(|shape| match shape {
            VertexShape::Plain(kind) => *kind,
            _ => VertexKind::Singular,
        })
    }

    /// The same, but where two arcs may meet smoothly, each is said to end.
    pub fn proved_kind(&self, vertex: usize) -> Option<VertexKind> {
        match self.shapes[vertex] {
            Some(VertexShape::Special(Germ::Undecided)) => Some(VertexKind::End),
            _ => self.kind(vertex),
        }
    }

    /// Describes a vertex of the whole curve that this curve reaches.
    pub fn vertex(&self, whole: &ImplicitCurve, vertex: usize, detail: Detail) -> Result<Vertex> {
        let kind = self.kind(vertex).ok_or_else(|| Error::internal("a vertex is off its curve"))?;
        let Some((point, _)) = whole.point(vertex) else { return Ok(Vertex::at_infinity()) };
        let mut described = finite_vertex(kind, point, detail)?;
        match &self.shapes[vertex] {
            Some(VertexShape::AsCarrier(vertex)) => {
                let carrier = self.carrier.as_ref().unwrap_or(whole);
                return carrier.vertex(&carrier.cells.nodes[*vertex], detail);
            }
            Some(VertexShape::Special(Germ::Singular { multiplicity, name, milnor })) => {
                described.multiplicity = *multiplicity;
                if detail.classify {
                    (described.name, described.milnor) = (name.clone(), *milnor);
                }
            }
            Some(VertexShape::Special(_)) => described.may_be_smooth = true,
            _ => {}
        }
        Ok(described)
    }
}
