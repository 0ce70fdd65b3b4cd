//! The kept edges, joined across the vertices at which nothing happens to them.

use super::shape::VertexShapes;
use super::truth::Truth;
use crate::graph::{Edge, Location, VertexKind};
use crate::implicit::ImplicitCurve;

pub struct Subgraph {
    /// For each vertex, its index in the whole curve.
    pub vertices: Vec<usize>,
    pub edges: Vec<Edge>,
    /// The cell of this curve that holds each vertex of the whole curve; `None` if it is off it.
    of_vertices: Vec<Option<Location>>,
    /// Likewise for each edge.
    of_edges: Vec<Option<usize>>,
}

impl Subgraph {
    pub fn new(whole: &ImplicitCurve, truth: &Truth, shapes: &VertexShapes) -> Self {
        let mut of_edges = vec![None; truth.edges.len()];
        let mut of_vertices = vec![None; truth.vertices.len()];
        let whole_edges = &whole.cells.edges;
        // Edges run to the right or upward, so at a regular point one ends and the next starts.
        let continuation = |vertex: usize| match truth.vertices[vertex].edges[..] {
            [a, b]
                if shapes.kind(vertex) == Some(VertexKind::Regular)
                    && truth.edges[a].holds == truth.edges[b].holds =>
            {
                Some(if whole_edges[a].from == vertex { a } else { b })
            }
            _ => None,
        };
        let is_vertex =
            |&vertex: &usize| shapes.kind(vertex).is_some() && continuation(vertex).is_none();
        let vertices: Vec<usize> = (0..truth.vertices.len()).filter(is_vertex).collect();
        let index_of = |vertex: usize| vertices.partition_point(|&other| other < vertex);
        let mut edges = Vec::new();
        for (first, &Edge { from, mut to }) in whole_edges.iter().enumerate() {
            if !truth.is_boundary(first) || continuation(from).is_some() {
                continue;
            }
            let joined = Some(edges.len());
            of_edges[first] = joined;
            while let Some(next) = continuation(to) {
                of_vertices[to] = joined.map(Location::Edge);
                (of_edges[next], to) = (joined, whole_edges[next].to);
            }
            edges.push(Edge { from: index_of(from), to: index_of(to) });
        }
        for (index, &vertex) in vertices.iter().enumerate() {
            of_vertices[vertex] = Some(Location::Vertex(index));
        }
        Self { vertices, edges, of_vertices, of_edges }
    }

    /// The edge of this curve that holds an edge of the whole curve, if one does.
    pub fn edge_of(&self, edge: usize) -> Option<usize> {
        self.of_edges[edge]
    }

    /// The vertex or edge of this curve that holds a cell of the whole curve, if one does.
    pub fn cell_of(&self, cell: Location) -> Option<Location> {
        match cell {
            Location::Vertex(vertex) => self.of_vertices[vertex],
            Location::Edge(edge) => self.edge_of(edge).map(Location::Edge),
            Location::Face(_) => None,
        }
    }
}
