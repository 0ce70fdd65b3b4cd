//! Curves with denominators, roots, absolute values, pieces or conditions, and regions.
//!
//! Clearing the text gives polynomials: one for each statement, and one for each divisor and
//! radicand. Their zeros cut the plane into vertices, edges and faces. On each of these every
//! expression is analytic with one sign, or undefined, so one exact test of one point decides it.
//!
//! The curve is the boundary of the set where the text is defined and true. For an equation that
//! set must have no interior, and the boundary is then its closure.
//!
//! | step | files |
//! |---|---|
//! | pieces and "or" to logic on plain statements | `logic` |
//! | the polynomials, and the test of one point | `formula`, `samples` |
//! | in place of a text, a test of signs along a curve | `condition` |
//! | the truth on each vertex, edge and face | `truth`, `solutions` |
//! | what the curve is like at each vertex | `shape`, `germ` |
//! | the part of the graph that is kept, and its picture | `graph`, `ink` |

mod condition;
mod formula;
mod germ;
mod graph;
mod ink;
mod logic;
mod samples;
mod shape;
mod solutions;
#[cfg(test)]
mod tests;
mod truth;

use std::cell::OnceCell;

use num_rational::BigRational;

use super::sweep::{ArcEnd, Event};
use super::{CompactSet, ImplicitCurve, compact, embedding};
use crate::error::{Error, Result};
use crate::exact::Enclosure;
use crate::graph::{
    CurveGraph, Detail, Embedding, LEFT, Location, PlanarMap, RIGHT, Subdivision, Topology, Trace,
    VertexKind, Viewport,
};
use crate::once::get_or_try;
use crate::parse::Statement;
use crate::roots::{AlgebraicPoint, Real};

pub use condition::SignOf;
use formula::Formula;
use graph::Subgraph;
use shape::VertexShapes;
pub use solutions::solve_by_cells;
use truth::Truth;

/// The boundary of the set where some algebraic statements hold.
pub struct Subset {
    /// The zeros of all the polynomials.
    whole: ImplicitCurve,
    truth: Truth,
    shapes: VertexShapes,
    graph: Subgraph,
    /// The planar map, and the face of it that holds each face of the whole curve.
    map: OnceCell<(PlanarMap, Vec<usize>)>,
}

impl Subset {
    /// Only the first statement may be an equation. It is `invalid` if it holds on a whole region.
    pub fn new(statements: &[Statement]) -> Result<Self> {
        Self::of_formula(&Formula::new(statements)?)
    }

    fn of_formula(formula: &Formula) -> Result<Self> {
        let whole = ImplicitCurve::new(&formula.pieces.product(&|_| Ok(true))?)?;
        let truth = Truth::new(formula, &whole)?;
        if formula.is_equation() && truth.faces.contains(&true) {
            return Err(Error::invalid("the equation holds on a whole region, so it is no curve"));
        }
        let shapes = VertexShapes::new(formula, &whole, &truth)?;
        let graph = Subgraph::new(&whole, &truth, &shapes);
        Ok(Self { whole, truth, shapes, graph, map: OnceCell::new() })
    }

    /// Where a vertex is; `None` at infinity.
    pub fn point(&self, vertex: usize) -> Option<&AlgebraicPoint> {
        self.whole.point(self.graph.vertices[vertex]).map(|(point, _)| point)
    }

    /// The whole curve, the kind here of each of its vertices that is kept, and which edges are.
    pub fn into_cells(self) -> (ImplicitCurve, Vec<Option<VertexKind>>, Vec<bool>) {
        let kinds = (0..self.truth.vertices.len()).map(|v| self.shapes.proved_kind(v)).collect();
        let edges = (0..self.truth.edges.len()).map(|edge| self.truth.is_boundary(edge)).collect();
        (self.whole, kinds, edges)
    }

    /// The closure of the set. Fails with `unbounded`, or with `invalid` if it is empty.
    pub fn compact(&self) -> Result<CompactSet> {
        // If the boundary is bounded, the text has one truth on all the unbounded faces.
        if self.truth.faces[self.whole.swept()?.face_at(0, 0)] {
            return Err(compact::unbounded());
        }
        self.whole.compact_part(&|vertex| self.shapes.kind(vertex), &|e| self.truth.is_boundary(e))
    }

    fn map(&self) -> Result<&(PlanarMap, Vec<usize>)> {
        let Subgraph { vertices, edges, .. } = &self.graph;
        get_or_try(&self.map, || {
            self.whole.swept()?.map.part(vertices, edges.clone(), &|edge| self.graph.edge_of(edge))
        })
    }

    /// Whether a cell of the whole curve is part of this one.
    fn keeps(&self, cell: Location) -> bool {
        self.graph.cell_of(cell).is_some()
    }

    fn abscissas(&self, is_wanted: &dyn Fn(usize, &Event) -> bool) -> Result<Vec<f64>> {
        let events = self.whole.sweep.events.iter().enumerate();
        events
            .filter(|(index, event)| is_wanted(*index, event))
            .map(|(_, e)| e.x.to_f64())
            .collect()
    }
}

impl CurveGraph for Subset {
    fn topology(&self, detail: Detail) -> Result<Topology> {
        let vertices =
            self.graph.vertices.iter().map(|&v| self.shapes.vertex(&self.whole, v, detail));
        let mut topology =
            Topology::new(2, vertices.collect::<Result<_>>()?, self.graph.edges.clone());
        let cells = &self.whole.cells;
        let is_kept = |&edge: &usize| self.truth.is_boundary(edge);
        let is_line = |index: usize, event: &Event| {
            event.is_line && cells.line_edges[index].iter().all(is_kept)
        };
        let is_asymptote = |index: usize, event: &Event| {
            let mut ends = [LEFT, RIGHT]
                .into_iter()
                .flat_map(|side| event.ends(side).zip(&cells.arc_edges[index + side]));
            ends.any(|(end, edge)| !matches!(end, ArcEnd::Point(_)) && is_kept(edge))
        };
        topology.vertical_lines = Some(self.abscissas(&is_line)?);
        topology.vertical_asymptotes = Some(self.abscissas(&is_asymptote)?);
        Ok(topology)
    }

    fn embedding(&self) -> Result<Embedding> {
        embedding::embed(&self.whole.sweep, &self.whole.cells, &|cell| self.keeps(cell))
    }

    fn locate(&self, point: &[BigRational]) -> Result<Location> {
        let cell = self.whole.locate(point)?;
        if let Some(own) = self.graph.cell_of(cell) {
            return Ok(own);
        }
        // All the faces beside a cell that is left out have merged.
        let face = self.whole.swept()?.map.face_beside(cell);
        let face = face.ok_or_else(|| Error::internal("a point is located at infinity"))?;
        Ok(Location::Face(self.map()?.1[face]))
    }

    fn faces(&self) -> Result<Subdivision> {
        let (map, holders) = self.map()?;
        let mut samples = vec![None; map.face_count()];
        for (face, &holder) in self.whole.faces()?.faces.into_iter().zip(holders) {
            samples[holder].get_or_insert(face.sample);
        }
        map.describe(samples)
    }

    fn trace(&self, viewport: &Viewport) -> Result<Trace> {
        self.ink(viewport)
    }

    fn landmarks(&self) -> Result<Vec<Enclosure>> {
        let is_shown = |cell| {
            self.keeps(cell)
                || matches!(cell, Location::Vertex(vertex) if self.truth.is_hole(vertex))
        };
        self.whole.critical_values()?.landmarks(&self.whole.sweep, &self.whole.cells, &is_shown)
    }
}
