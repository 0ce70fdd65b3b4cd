//! What the curve looks like at each vertex of the whole curve.
//!
//! Many vertices are accidents of clearing: the line y = √2·x is crossed there by its conjugate. So
//! a point is singular only if the polynomial that carries the curve is, and the derivatives of what
//! was typed do not show it to be smooth.

use super::formula::Formula;
use super::truth::Truth;
use crate::error::Result;
use crate::graph::{Detail, Vertex, VertexKind, singularity_name};
use crate::implicit::ImplicitCurve;
use crate::implicit::cells::Node;
use crate::roots::{AlgebraicPoint, describe, search};
use crate::solve::{Germ, Signs};

pub struct Shapes {
    /// For each vertex of the whole curve; `None` if the curve misses it.
    shapes: Vec<Option<Shape>>,
    /// The pieces that the curve lies on, unless that is all of them.
    carrier: Option<ImplicitCurve>,
}

struct Shape {
    kind: VertexKind,
    half_branches: usize,
    /// The same point as a vertex of the carrier.
    in_carrier: Option<usize>,
    /// At a singular point where the text is analytic, how it vanishes, repetition aside.
    germ: Option<Germ>,
}

fn point_of(curve: &ImplicitCurve, vertex: usize) -> Option<(&AlgebraicPoint, VertexKind)> {
    let Node::Point { event, index, kind } = curve.cells.nodes[vertex] else { return None };
    Some((&curve.sweep.events[event].points[index].point, kind))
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

/// The germ at `point` of a statement that vanishes on all the edges through `samples`, with its
/// order divided by its order along them.
fn germ(
    formula: &Formula,
    point: &AlgebraicPoint,
    samples: &[&AlgebraicPoint],
) -> Result<Option<Germ>> {
    let at = |point| Signs::at(&formula.tower, point);
    'statements: for (value, _) in &formula.statements {
        let element = &value.numerator;
        for &zero in samples.iter().chain([&point]).filter(|_| !formula.is_equation()) {
            if !at(zero).is_zero(element)? {
                continue 'statements;
            }
        }
        let Some(germ) = at(point).germ(element)? else { return Ok(None) };
        let mut repetition = None;
        for &sample in samples.iter().filter(|_| germ.order > 1) {
            let Some(along) = at(sample).germ(element)? else { return Ok(None) };
            if *repetition.get_or_insert(along.order) != along.order {
                return Ok(None);
            }
        }
        let repetition = repetition.unwrap_or(1);
        let is_ordinary_double = germ.is_ordinary_double && repetition == 1;
        return Ok(Some(Germ {
            order: germ.order.div_ceil(repetition),
            is_ordinary_double,
            ..germ
        }));
    }
    Ok(None)
}

impl Shapes {
    pub fn new(formula: &Formula, whole: &ImplicitCurve, truth: &Truth) -> Result<Self> {
        let carrier = formula.pieces.product(&|piece| {
            let boundary = (0..truth.edges.len()).filter(|&edge| truth.is_boundary(edge));
            for edge in boundary.filter(|_| !piece.is_own) {
                if truth.edges[edge].sample.is_zero_of(&piece.polynomial)? {
                    return Ok(true);
                }
            }
            Ok(piece.is_own)
        })?;
        let whole_degree =
            whole.sweep.lines.degree() + whole.sweep.curve.polynomial().total_degree();
        let carrier = (carrier.total_degree() < whole_degree).then(|| ImplicitCurve::new(&carrier));
        let mut shapes = Self { shapes: Vec::new(), carrier: carrier.transpose()? };
        for vertex in 0..truth.vertices.len() {
            let is_on_curve = !truth.vertices[vertex].edges.is_empty() || truth.is_isolated(vertex);
            let shape = is_on_curve.then(|| shapes.shape(formula, whole, truth, vertex));
            shapes.shapes.push(shape.transpose()?);
        }
        Ok(shapes)
    }

    fn shape(
        &self,
        formula: &Formula,
        whole: &ImplicitCurve,
        truth: &Truth,
        vertex: usize,
    ) -> Result<Shape> {
        let edges = &truth.vertices[vertex].edges;
        let plain = |kind| Shape { kind, half_branches: edges.len(), in_carrier: None, germ: None };
        let Some((point, _)) = point_of(whole, vertex) else {
            return Ok(plain(VertexKind::Infinity));
        };
        if edges.len() == 1 {
            return Ok(plain(VertexKind::End));
        }
        let in_carrier = match &self.carrier {
            Some(carrier) => vertex_at(carrier, point, !edges.is_empty())?,
            None => Some(vertex),
        };
        let carrier = self.carrier.as_ref().unwrap_or(whole);
        let kind = in_carrier
            .and_then(|v| point_of(carrier, v))
            .map_or(VertexKind::Regular, |(_, kind)| kind);
        if edges.len() == 2 && kind != VertexKind::Singular {
            return Ok(plain(kind));
        }
        let samples: Vec<_> = edges.iter().map(|&edge| &truth.edges[edge].sample).collect();
        let is_vertical = || whole.cells.line_edges.iter().any(|line| line.contains(&edges[0]));
        Ok(match germ(formula, point, &samples)? {
            Some(Germ { order: 1, has_vertical_tangent, .. }) if edges.len() == 2 => {
                let is_extreme = has_vertical_tangent && !is_vertical();
                plain(if is_extreme { VertexKind::Extreme } else { VertexKind::Regular })
            }
            germ => {
                let in_carrier = in_carrier.filter(|_| kind == VertexKind::Singular);
                Shape { in_carrier, germ, ..plain(VertexKind::Singular) }
            }
        })
    }

    /// The kind of a vertex of the whole curve; `None` if this curve misses it.
    pub fn kind(&self, vertex: usize) -> Option<VertexKind> {
        self.shapes[vertex].as_ref().map(|shape| shape.kind)
    }

    /// Describes a vertex of the whole curve that this curve reaches.
    pub fn vertex(&self, whole: &ImplicitCurve, vertex: usize, detail: Detail) -> Result<Vertex> {
        let (Some(shape), Some((point, _))) = (&self.shapes[vertex], point_of(whole, vertex))
        else {
            return Ok(Vertex::at_infinity());
        };
        let (coordinates, enclosure) = describe(&[point.x(), point.y()], detail.digits)?;
        let mut described = Vertex::finite(shape.kind, coordinates, enclosure);
        described.axes = (shape.kind == VertexKind::Extreme).then(|| vec![0]);
        described.multiplicity = shape.germ.as_ref().map(|germ| germ.order);
        if let Some(in_carrier) = shape.in_carrier {
            let carrier = self.carrier.as_ref().unwrap_or(whole);
            let carried = carrier.vertex(&carrier.cells.nodes[in_carrier], detail)?;
            described.multiplicity = described.multiplicity.or(carried.multiplicity);
            let ends = carrier.cells.edges.iter().flat_map(|edge| [edge.from, edge.to]);
            // The carrier's invariants are the curve's if no other branch passes, real or not.
            if described.multiplicity == carried.multiplicity
                && ends.filter(|&end| end == in_carrier).count() == shape.half_branches
            {
                (described.name, described.milnor) = (carried.name, carried.milnor);
            }
        }
        let is_ordinary_double = shape.germ.as_ref().is_some_and(|germ| germ.is_ordinary_double);
        if detail.classify && is_ordinary_double && shape.half_branches.is_multiple_of(4) {
            described.name = Some(singularity_name(2, 1, shape.half_branches, &|| Ok(false))?);
            described.milnor = Some(1);
        }
        Ok(described)
    }
}
