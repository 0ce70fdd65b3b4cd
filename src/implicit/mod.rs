//! Curves given by a polynomial equation f(x, y) = 0, analysed in the user's coordinates.
//!
//! This answers the question of Pouget's ISOTOP (chapter 3), and likewise needs no generic position
//! (section 3.3.1). A vertical line sweeps the plane. Its *events* are where the curve has a singular
//! point, a vertical tangent, a vertical asymptote or a vertical line. Between two events lies a
//! *strip*, in which the curve is a stack of disjoint *arcs*, each the graph of a function of x.
//!
//! | step | files |
//! |---|---|
//! | the events, their fibers, and which arc ends where | `sweep` |
//! | singular points: multiplicity, Milnor number, real branches | `singular`, `branches` |
//! | vertices, edges and the planar map | `cells`, `locate`, `embedding` |
//! | pictures | `critical`, `column`, `trace` |
//! | what a convex hull needs of a bounded set | `compact` |
//! | texts with roots, denominators or conditions | `subset/` |

mod branches;
mod cells;
mod column;
mod compact;
mod critical;
mod embedding;
mod locate;
mod singular;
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
    CurveGraph, Detail, Embedding, Location, StripMap, Subdivision, Topology, Trace, Vertex,
    VertexKind, Viewport,
};
use crate::once::get_or_try;
use crate::poly::BiPoly;
use crate::roots::{AlgebraicPoint, Real, describe, separators};
use crate::solve::Found;

use cells::Cells;
pub use cells::SweepVertex;
pub use compact::CompactSet;
use critical::CriticalValues;
use singular::Singularities;
pub use subset::{SignOf, Subset, solve_by_cells};
pub use sweep::ArcEnd;
use sweep::{Event, ImplicitSweep};

/// The real zeros of a polynomial.
pub struct ImplicitCurve {
    pub sweep: ImplicitSweep,
    pub cells: Cells,
    singularities: Singularities,
    /// Only drawing needs these.
    critical_values: OnceCell<CriticalValues>,
    /// Only questions about faces need this.
    swept: OnceCell<StripMap>,
}

impl ImplicitCurve {
    /// Analyses any polynomial but zero, which is `invalid`.
    pub fn new(polynomial: &BiPoly) -> Result<Self> {
        let sweep = ImplicitSweep::new(polynomial)?;
        let cells = Cells::new(&sweep)?;
        Ok(Self {
            singularities: Singularities::new(&sweep),
            sweep,
            cells,
            critical_values: OnceCell::new(),
            swept: OnceCell::new(),
        })
    }

    /// The kind of a vertex. The points of an edge are regular.
    pub fn kind_of(&self, cell: Location) -> VertexKind {
        let Location::Vertex(vertex) = cell else { return VertexKind::Regular };
        self.point(vertex).map_or(VertexKind::Infinity, |(_, kind)| kind)
    }

    fn critical_values(&self) -> Result<&CriticalValues> {
        get_or_try(&self.critical_values, || CriticalValues::new(&self.sweep))
    }

    fn swept(&self) -> Result<&StripMap> {
        get_or_try(&self.swept, || self.cells.map(&self.sweep))
    }

    /// Where a vertex is, and its kind; `None` at infinity.
    fn point(&self, vertex: usize) -> Option<(&AlgebraicPoint, VertexKind)> {
        let SweepVertex::Point { event, index, kind } = self.cells.nodes[vertex] else {
            return None;
        };
        Some((&self.sweep.events[event].points[index].point, kind))
    }

    fn vertex(&self, node: &SweepVertex, detail: Detail) -> Result<Vertex> {
        let &SweepVertex::Point { event, index, kind } = node else {
            return Ok(Vertex::at_infinity());
        };
        let event = &self.sweep.events[event];
        let mut vertex = finite_vertex(kind, &event.points[index].point, detail)?;
        vertex.fiber_multiplicity = Some(event.points[index].order);
        if kind == VertexKind::Singular {
            self.singularities.describe(event, index, detail.classify, &mut vertex)?;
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

/// A vertex at `point`, as yet with no invariants.
fn finite_vertex(kind: VertexKind, point: &AlgebraicPoint, detail: Detail) -> Result<Vertex> {
    let (coordinates, enclosure) = if detail.classify {
        let plainest = Found::at(point)?.real;
        describe(&[&*plainest[0], &*plainest[1]], detail.digits)?
    } else {
        describe(&[point.x(), point.y()], detail.digits)?
    };
    let axes = (kind == VertexKind::Extreme).then(|| vec![0]);
    Ok(Vertex { axes, ..Vertex::finite(kind, coordinates, enclosure) })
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
        locate::locate(self, &point[0], &point[1])
    }

    fn faces(&self) -> Result<Subdivision> {
        self.swept()?.describe(&|strip| {
            let x = &self.sweep.strips[strip].sample;
            let heights = self.sweep.heights(&x.to_rational())?;
            let levels = separators(&heights.iter().map(|y| y as &dyn Real).collect::<Vec<_>>())?;
            Ok(levels.into_iter().map(|y| [x.clone(), y]).collect())
        })
    }

    fn trace(&self, viewport: &Viewport) -> Result<Trace> {
        trace::trace(&self.sweep, &self.cells, self.critical_values()?, viewport, None)
    }

    fn landmarks(&self) -> Result<Vec<Enclosure>> {
        self.critical_values()?.landmarks(&self.sweep, &self.cells, &|_| true)
    }
}
