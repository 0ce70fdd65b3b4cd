//! Where the text holds: one exact test on each face, edge and vertex of the whole curve.

use super::formula::Formula;
use super::samples::in_gaps;
use crate::budget;
use crate::error::{Error, Result};
use crate::graph::Location;
use crate::implicit::ImplicitCurve;
use crate::roots::AlgebraicPoint;

pub struct Truth {
    pub faces: Vec<bool>,
    pub edges: Vec<EdgeTruth>,
    pub vertices: Vec<VertexTruth>,
}

pub struct EdgeTruth {
    /// A point inside the edge.
    pub sample: AlgebraicPoint,
    pub holds: bool,
    /// The faces on its two sides.
    pub faces: [usize; 2],
}

#[derive(Default)]
pub struct VertexTruth {
    /// False at infinity.
    pub holds: bool,
    /// A face beside it; `None` at infinity.
    pub face: Option<usize>,
    /// The edges of the boundary that end here.
    pub edges: Vec<usize>,
}

impl Truth {
    pub fn new(formula: &Formula, whole: &ImplicitCurve) -> Result<Self> {
        let ImplicitCurve { sweep, cells, .. } = whole;
        let swept = whole.swept()?;
        let mut faces = vec![None; swept.map.face_count()];
        let mut edges: Vec<Option<EdgeTruth>> = cells.edges.iter().map(|_| None).collect();
        let mut test_edge = |edge: usize, sample: AlgebraicPoint| {
            if edges[edge].is_none() {
                let faces = swept.map.sides(edge);
                edges[edge] = Some(EdgeTruth { holds: formula.holds_at(&sample)?, sample, faces });
            }
            Ok(())
        };
        for (index, strip) in sweep.strips.iter().enumerate() {
            budget::report("testing pieces", index, sweep.strips.len())?;
            let x = strip.sample.to_rational().into();
            let points = sweep.curve.regular_fiber(&x)?.points;
            for (sample, face) in in_gaps(&x, &points)?.iter().zip(swept.faces_in(index)) {
                if faces[face].is_none() {
                    faces[face] = Some(formula.holds_at(sample)?);
                }
            }
            for (arc, point) in points.into_iter().enumerate() {
                test_edge(cells.arc_edges[index][arc], point)?;
            }
        }
        for (index, event) in sweep.events.iter().enumerate().filter(|(_, event)| event.is_line) {
            let points: Vec<_> = event.points.iter().map(|p| p.point.clone()).collect();
            for (gap, sample) in in_gaps(&event.x, &points)?.into_iter().enumerate() {
                test_edge(cells.line_edges[index][gap], sample)?;
            }
        }
        let (Some(faces), Some(edges)) = (faces.into_iter().collect(), edges.into_iter().collect())
        else {
            return Err(Error::internal("a face or an edge has no sample"));
        };
        let mut truth = Self { faces, edges, vertices: Vec::new() };
        truth.test_vertices(formula, whole)?;
        Ok(truth)
    }

    fn test_vertices(&mut self, formula: &Formula, whole: &ImplicitCurve) -> Result<()> {
        self.vertices.resize_with(whole.cells.nodes.len(), VertexTruth::default);
        for (index, edge) in whole.cells.edges.iter().enumerate() {
            if self.is_boundary(index) {
                [edge.from, edge.to]
                    .into_iter()
                    .for_each(|end| self.vertices[end].edges.push(index));
            }
        }
        for (index, vertex) in self.vertices.iter_mut().enumerate() {
            let Some((point, _)) = whole.point(index) else { continue };
            vertex.face = whole.swept()?.map.face_beside(Location::Vertex(index));
            vertex.holds = if vertex.edges.is_empty() {
                formula.holds_at(point)?
            } else {
                formula.holds_at_limit(point)?
            };
        }
        Ok(())
    }

    /// Whether the text is true on, or beside, some but not all of an edge and its two faces.
    pub fn is_boundary(&self, edge: usize) -> bool {
        let EdgeTruth { holds, faces, .. } = &self.edges[edge];
        faces.iter().any(|&face| self.faces[face] != *holds)
    }

    /// Whether the text is true at a vertex and nowhere near it.
    pub fn is_isolated(&self, vertex: usize) -> bool {
        let VertexTruth { holds, face, edges } = &self.vertices[vertex];
        *holds && edges.is_empty() && face.is_some_and(|face| !self.faces[face])
    }

    /// Whether the text fails at a vertex, though it holds on an edge up to it or all around it.
    pub fn is_hole(&self, vertex: usize) -> bool {
        let VertexTruth { holds: false, face: Some(face), edges } = &self.vertices[vertex] else {
            return false;
        };
        edges.iter().any(|&edge| self.edges[edge].holds) || (edges.is_empty() && self.faces[*face])
    }
}
