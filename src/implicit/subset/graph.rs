//! The kept edges, joined across the vertices at which nothing happens to them.

use super::shape::VertexShapes;
use super::truth::Truth;
use crate::graph::{Edge, Location, UnionFind, VertexKind};
use crate::implicit::ImplicitCurve;

pub struct Subgraph {
    /// For each vertex, its index in the whole curve.
    pub vertices: Vec<usize>,
    pub edges: Vec<Edge>,
    /// Where each vertex, edge and face of the whole curve lies in this one.
    of_vertices: Vec<Location>,
    of_edges: Vec<Location>,
    of_faces: Vec<usize>,
}

impl Subgraph {
    pub fn new(whole: &ImplicitCurve, truth: &Truth, shapes: &VertexShapes) -> Self {
        let mut faces = UnionFind::new(truth.faces.len());
        for edge in (0..truth.edges.len()).filter(|&edge| !truth.is_boundary(edge)) {
            let [a, b] = truth.edges[edge].faces;
            faces.union(a, b);
        }
        let of_faces = faces.labels();
        let face = |face: usize| Location::Face(of_faces[face]);
        let mut of_edges: Vec<_> = truth.edges.iter().map(|edge| face(edge.faces[0])).collect();
        let mut of_vertices: Vec<_> =
            truth.vertices.iter().map(|v| face(v.face.unwrap_or(0))).collect();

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
            let joined = Location::Edge(edges.len());
            of_edges[first] = joined;
            while let Some(next) = continuation(to) {
                (of_vertices[to], of_edges[next], to) = (joined, joined, whole_edges[next].to);
            }
            edges.push(Edge { from: index_of(from), to: index_of(to) });
        }
        for (index, &vertex) in vertices.iter().enumerate() {
            of_vertices[vertex] = Location::Vertex(index);
        }
        Self { vertices, edges, of_vertices, of_edges, of_faces }
    }

    /// The cell of this curve that holds a cell of the whole curve.
    pub fn location(&self, cell: Location) -> Location {
        match cell {
            Location::Vertex(vertex) => self.of_vertices[vertex],
            Location::Edge(edge) => self.of_edges[edge],
            Location::Face(face) => Location::Face(self.of_faces[face]),
        }
    }
}
