//! The vertices and edges that the sweep's arcs and points join up into.

use super::singular::is_singular;
use super::sweep::{ArcEnd, Event, ImplicitSweep};
use crate::error::{Error, Result};
use crate::graph::{DirectedEdge, Edge, LEFT, RIGHT, StripMap, StripWall, Strips, VertexKind};

/// A vertex.
pub enum SweepVertex {
    /// A point of an event.
    Point {
        event: usize,
        index: usize,
        kind: VertexKind,
    },
    Infinity,
}

/// The graph, and the part of it that each piece of the sweep belongs to.
#[derive(Default)]
pub struct Cells {
    pub nodes: Vec<SweepVertex>,
    /// Each runs from left to right, or upward.
    pub edges: Vec<Edge>,
    /// For each strip, the edge of each arc.
    pub arc_edges: Vec<Vec<usize>>,
    /// For each event, the vertex of each point, unless an edge merely passes through it.
    pub point_vertices: Vec<Vec<Option<usize>>>,
    /// For each event that is a line, the edge below each point, and then the one above them all.
    pub line_edges: Vec<Vec<usize>>,
}

impl Cells {
    pub fn new(sweep: &ImplicitSweep) -> Result<Self> {
        let mut cells = Self::default();
        let mut open: Vec<_> = (0..sweep.strips[0].arcs).map(|_| cells.start_edge(None)).collect();
        for (position, event) in sweep.events.iter().enumerate() {
            let vertices = cells.add_vertices(position, event)?;
            let vertex_at =
                |end| if let ArcEnd::Point(index) = end { vertices[index] } else { None };
            let passes = |end| matches!(end, ArcEnd::Point(index) if vertices[index].is_none());
            let mut passing = Vec::new();
            for (end, &edge) in event.ends(LEFT).zip(&open) {
                if passes(end) {
                    passing.push(edge)
                } else {
                    cells.finish_edge(edge, vertex_at(end))
                }
            }
            let mut passing = passing.into_iter();
            let continued = event.ends(RIGHT).map(|end| {
                if passes(end) { passing.next() } else { Some(cells.start_edge(vertex_at(end))) }
            });
            let (Some(next), None) = (continued.collect(), passing.next()) else {
                return Err(Error::internal("an arc stops at a regular point"));
            };
            cells.arc_edges.push(std::mem::replace(&mut open, next));
            let line = if event.is_line { cells.add_line(&vertices) } else { Vec::new() };
            cells.line_edges.push(line);
            cells.point_vertices.push(vertices);
        }
        open.iter().for_each(|&edge| cells.finish_edge(edge, None));
        cells.arc_edges.push(open);
        Ok(cells)
    }

    fn add_vertices(&mut self, position: usize, event: &Event) -> Result<Vec<Option<usize>>> {
        let vertex = |index: usize| {
            if !event.is_line && event.points[index].order == 1 {
                return Ok(None);
            }
            let kind = if event.is_line || is_singular(event, index)? {
                VertexKind::Singular
            } else {
                VertexKind::Extreme
            };
            Ok(Some(self.add_node(SweepVertex::Point { event: position, index, kind })))
        };
        (0..event.points.len()).map(vertex).collect()
    }

    fn add_line(&mut self, vertices: &[Option<usize>]) -> Vec<usize> {
        let mut below = None;
        let edge_up_to = |&above: &Option<usize>| {
            let edge = self.start_edge(std::mem::replace(&mut below, above));
            self.finish_edge(edge, above);
            edge
        };
        vertices.iter().chain([&None]).map(edge_up_to).collect()
    }

    fn add_node(&mut self, node: SweepVertex) -> usize {
        self.nodes.push(node);
        self.nodes.len() - 1
    }

    /// `None` stands for a new vertex at infinity, here and in `finish_edge`.
    fn start_edge(&mut self, vertex: Option<usize>) -> usize {
        let from = vertex.unwrap_or_else(|| self.add_node(SweepVertex::Infinity));
        self.edges.push(Edge { from, to: from });
        self.edges.len() - 1
    }

    fn finish_edge(&mut self, edge: usize, vertex: Option<usize>) {
        self.edges[edge].to = vertex.unwrap_or_else(|| self.add_node(SweepVertex::Infinity));
    }

    /// The planar map, which numbers the faces from the left and then from the lowest.
    pub fn map(&self, sweep: &ImplicitSweep) -> Result<StripMap> {
        let stack = |edges: &Vec<usize>| edges.iter().map(|&e| DirectedEdge::forward(e)).collect();
        let (mut walls, mut isolated) = (Vec::new(), Vec::new());
        for (position, event) in sweep.events.iter().enumerate() {
            let line = self.line_edges[position].clone();
            walls.push(StripWall { down: event.down, up: event.up, line });
            for (index, &vertex) in self.point_vertices[position].iter().enumerate() {
                let vertex =
                    vertex.filter(|_| !event.is_line && event.points[index].arcs == [0; 2]);
                isolated.extend(vertex.map(|v| (v, [position, event.arcs_below(index, LEFT)])));
            }
        }
        let stacks = self.arc_edges.iter().map(stack).collect();
        Strips { stacks, walls, isolated }.into_map(self.nodes.len(), self.edges.clone())
    }
}
