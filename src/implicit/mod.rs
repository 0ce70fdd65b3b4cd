//! Curves given by a polynomial equation f(x, y) = 0, analysed in the user's coordinates.
//!
//! A vertical line sweeps the plane. It stops at *events*: where the curve has a singular point, a
//! vertical tangent, a vertical asymptote or a vertical line. Between two events lies a *strip*, in
//! which the curve is a stack of disjoint *arcs*, each the graph of a function of x.

mod cells;
mod column;
mod embedding;
mod locate;
mod singular;
mod stops;
mod subset;
mod sweep;
#[cfg(test)]
mod tests;
mod trace;

use std::cell::OnceCell;

use num_rational::BigRational;

use crate::error::Result;
use crate::exact::Enclosure;
use crate::graph::{
    CurveGraph, Detail, Embedding, Location, Topology, Trace, Vertex, VertexKind, Viewport,
};
use crate::once::get_or_try;
use crate::poly::BiPoly;
use crate::roots::{Real, describe};
use crate::solve::Found;

use cells::{Cells, Node};
use singular::Singularities;
use stops::Stops;
pub use subset::Subset;
use sweep::{Event, Sweep};

/// The real zeros of a polynomial.
pub struct ImplicitCurve {
    sweep: Sweep,
    cells: Cells,
    singularities: Singularities,
    /// Only drawing needs these.
    stops: OnceCell<Stops>,
}

impl ImplicitCurve {
    /// Analyses any polynomial but zero, which is `invalid`.
    pub fn new(polynomial: &BiPoly) -> Result<Self> {
        let sweep = Sweep::new(polynomial)?;
        let cells = Cells::new(&sweep)?;
        Ok(Self { singularities: Singularities::new(&sweep), sweep, cells, stops: OnceCell::new() })
    }

    fn stops(&self) -> Result<&Stops> {
        get_or_try(&self.stops, || Stops::new(&self.sweep))
    }

    fn vertex(&self, node: &Node, detail: Detail) -> Result<Vertex> {
        let &Node::Point { event, index, kind } = node else { return Ok(Vertex::at_infinity()) };
        let event = &self.sweep.events[event];
        let point = &event.points[index].point;
        let (coordinates, enclosure) = if detail.classify {
            let plainest = Found::at(point)?.real;
            describe(&[&*plainest[0], &*plainest[1]], detail.digits)?
        } else {
            describe(&[point.x(), point.y()], detail.digits)?
        };
        let mut vertex = Vertex::finite(kind, coordinates, enclosure);
        if kind == VertexKind::Singular {
            self.singularities.describe(event, index, detail.classify, &mut vertex)?;
        } else {
            vertex.axes = Some(vec![0]);
        }
        Ok(vertex)
    }

    fn abscissas(&self, wanted: fn(&Event) -> bool) -> Result<Vec<f64>> {
        self.sweep
            .events
            .iter()
            .filter(|event| wanted(event))
            .map(|event| event.x.to_f64())
            .collect()
    }
}

impl CurveGraph for ImplicitCurve {
    fn topology(&self, detail: Detail) -> Result<Topology> {
        let vertices = self.cells.nodes.iter().map(|node| self.vertex(node, detail));
        let mut topology =
            Topology::new(2, vertices.collect::<Result<_>>()?, self.cells.edges.clone());
        topology.vertical_lines = Some(self.abscissas(|event| event.is_line)?);
        topology.vertical_asymptotes = Some(self.abscissas(Event::is_asymptote)?);
        Ok(topology)
    }

    fn embedding(&self) -> Result<Embedding> {
        embedding::embed(&self.sweep, &self.cells, &|_| true)
    }

    fn locate(&self, point: &[BigRational]) -> Result<Location> {
        locate::locate(&self.sweep, &self.cells, &point[0], &point[1])
    }

    fn trace(&self, viewport: &Viewport) -> Result<Trace> {
        trace::trace(&self.sweep, &self.cells, self.stops()?, viewport, None)
    }

    fn landmarks(&self) -> Result<Vec<Enclosure>> {
        self.stops()?.landmarks(&self.sweep, &self.cells, &|_| true)
    }
}
