//! A parametric curve, analysed once and asked many times.

use std::cell::OnceCell;

use num_rational::BigRational;
use num_traits::One;

use super::embedding::embed;
use super::faces::SweptFaces;
use super::graph::{GraphVertex, TopologyGraph};
use super::underpass::{Underpass, gaps};

use super::point::describe_point;
use super::reparametrization::{Reparametrization, TypedValue};

use super::trace::{Bends, Screen};
use super::{Parametrization, TracedCurve};
use crate::error::{Error, Result};
use crate::exact::{Enclosure, Range};
use crate::graph::{
    CurveGraph, Detail, Embedding, Location, Mark, MarkKind, PixelAxis, Polyline, Strips,
    Subdivision, Topology, Trace, Vertex, VertexKind, Viewport, resolved_boxes,
};
use crate::input::RationalCurve;
use crate::once::get_or_try;

/// The closure of what real parameters trace, perhaps with the isolated points of complex ones.
pub struct ParametricCurve {
    reparametrization: Reparametrization,
    pub(super) graph: TopologyGraph,
    /// Only the view of a curve in space has any.
    pub(super) underpasses: Vec<Underpass>,
    bends: OnceCell<Bends>,
    faces: OnceCell<SweptFaces>,
}

/// Polylines and marks, in any number of coordinates.
type Ink = (Vec<Polyline<Vec<f64>>>, Vec<Mark<Vec<f64>>>);

impl ParametricCurve {
    /// `isolated_points` is the option of that name.
    pub fn new(curve: &RationalCurve, isolated_points: Option<bool>) -> Result<Self> {
        Self::in_box(curve, isolated_points, &[])
    }

    /// The part of the curve in a closed box, which has a range for each coordinate or for none.
    ///
    /// Katsamaki's remark 4.25 joins no two points of the border, which loses arcs. Here the domain
    /// is cut down to the parameters that reach the box.
    pub fn in_box(
        curve: &RationalCurve,
        isolated_points: Option<bool>,
        bounds: &[Range],
    ) -> Result<Self> {
        let typed = TracedCurve::new(curve)?.within(bounds)?;
        let (reparametrization, proper) = Reparametrization::new(typed, curve.angle.clone())?;
        let acnodes = reparametrization.acnodes(curve, isolated_points);
        Ok(Self::from_parts(
            reparametrization,
            TopologyGraph::in_box(proper, acnodes, &[], bounds)?,
        ))
    }

    pub(super) fn from_parts(reparametrization: Reparametrization, graph: TopologyGraph) -> Self {
        let (bends, faces) = (OnceCell::new(), OnceCell::new());
        Self { reparametrization, graph, underpasses: Vec::new(), bends, faces }
    }

    /// A proper parametrization of the curve, or a constant one.
    pub fn map(&self) -> &Parametrization {
        &self.graph.curve.map
    }

    /// Polylines and marks in the pixels of `axes`, of which there is one for each coordinate.
    pub fn ink(&self, axes: &[&PixelAxis]) -> Result<Ink> {
        let (graph, screen) = (&self.graph, Screen::new(axes));
        let strokes = get_or_try(&self.bends, || Bends::new(graph))?.trace(graph, &screen)?;
        let mut marks = Vec::new();
        for (vertex, (node, degree)) in graph.nodes.iter().zip(graph.degrees()).enumerate() {
            let kind = match node.kind {
                _ if degree == 0 => MarkKind::Isolated,
                VertexKind::Singular => MarkKind::Singular,
                VertexKind::Extreme => MarkKind::Extreme,
                VertexKind::End => MarkKind::End,
                VertexKind::Regular | VertexKind::Infinity => continue,
            };
            marks.extend(screen.visible(&node.point)?.map(|point| Mark { point, kind, vertex }));
        }
        Ok((strokes, marks))
    }

    fn swept_faces(&self) -> Result<&SweptFaces> {
        get_or_try(&self.faces, || SweptFaces::new(&self.graph))
    }

    /// The coordinates of a node that are proved to be short fractions.
    fn short_coordinates(&self, node: &GraphVertex) -> Result<Vec<Option<BigRational>>> {
        let guesses = node.point.iter().map(|value| Ok(value.ball(64)?.short_fraction()));
        let mut guesses: Vec<_> = guesses.collect::<Result<_>>()?;
        let Some(&breakpoint) = node.breakpoints.first() else {
            let whole: Option<Vec<_>> = guesses.iter().cloned().collect();
            let cell = whole.map(|point| self.graph.cell_of(&point)).transpose()?.flatten();
            let is_here = matches!(cell, Some(Location::Vertex(at)) if std::ptr::eq(&self.graph.nodes[at], node));
            return Ok(if is_here { guesses } else { Vec::new() });
        };
        for (guess, function) in guesses.iter_mut().zip(&self.map().coordinates) {
            if let Some(value) = guess
                && function.compare_at(&self.graph.breakpoints[breakpoint], value)?.is_ne()
            {
                *guess = None;
            }
        }
        Ok(guesses)
    }

    /// `preimages` has the typed values of each breakpoint.
    fn vertex(
        &self,
        node: &GraphVertex,
        preimages: &[Vec<TypedValue>],
        detail: Detail,
    ) -> Result<Vertex> {
        if !node.is_finite() {
            return Ok(Vertex::at_infinity());
        }
        let (point, mut enclosure) = describe_point(&node.point, detail.digits)?;
        if detail.classify && self.map().dimension() <= 3 {
            for (range, exact) in enclosure.0.iter_mut().zip(self.short_coordinates(node)?) {
                if let Some(value) = exact {
                    *range = [value.clone(), value];
                }
            }
        }
        let mut vertex = Vertex::finite(node.kind, point, enclosure);
        if !self.map().is_constant() {
            let values = node.breakpoints.iter().flat_map(|&at| preimages[at].iter().cloned());
            self.reparametrization.describe(&Vec::from_iter(values), detail.digits, &mut vertex)?;
        }
        match (node.kind, &node.singularity) {
            (VertexKind::Extreme, _) => vertex.axes = Some(node.axes.clone()),
            (VertexKind::Singular, Some(singularity)) => {
                vertex.multiplicity = Some(singularity.multiplicity());
                if detail.classify && self.map().dimension() == 2 {
                    singularity.classify(&mut vertex)?;
                }
            }
            (VertexKind::Singular, None) if detail.classify => {
                vertex.name = Some("isolated point".into());
            }
            _ => {}
        }
        Ok(vertex)
    }
}

impl CurveGraph for ParametricCurve {
    fn topology(&self, detail: Detail) -> Result<Topology> {
        let mut preimages = Vec::new();
        for breakpoint in &self.graph.breakpoints {
            preimages.push(self.reparametrization.preimages(breakpoint)?);
        }
        let vertices = self.graph.nodes.iter().map(|node| self.vertex(node, &preimages, detail));
        let vertices = vertices.collect::<Result<_>>()?;
        let mut topology = Topology::new(self.map().dimension(), vertices, self.graph.edges());
        topology.proper = Some(self.reparametrization.is_proper());
        topology.proper_parametrization = Some(self.map().to_text());
        topology.poles = Some(self.reparametrization.poles()?);
        topology.edge_parameters =
            Some(self.reparametrization.intervals(&self.graph, &preimages, detail.digits)?);
        Ok(topology)
    }

    fn embedding(&self) -> Result<Embedding> {
        embed(&self.graph)
    }

    fn locate(&self, point: &[BigRational]) -> Result<Location> {
        if self.map().dimension() != 2 {
            return Err(Error::unsupported("points can be located only for curves in the plane"));
        }
        if let Some(cell) = self.graph.cell_of(point)? {
            return Ok(cell);
        }
        if self.map().is_constant() {
            return Ok(Location::Face(0));
        }
        self.swept_faces()?.locate(&self.graph, point).map(Location::Face)
    }

    fn faces(&self) -> Result<Subdivision> {
        if self.map().dimension() != 2 {
            return Err(Error::unsupported("only curves in the plane have faces"));
        }
        let Some(point) = self.map().at_infinity().filter(|_| self.map().is_constant()) else {
            return self.swept_faces()?.describe(&self.graph);
        };
        // The point may be outside the box.
        let count = self.graph.nodes.len();
        let alone =
            Strips { stacks: vec![vec![]], walls: vec![], isolated: vec![(0, [0, 0]); count] };
        let beside = [&point[0] + BigRational::one(), point[1].clone()];
        alone.into_map(count, Vec::new())?.map.describe(vec![Some(beside)])
    }

    fn trace(&self, viewport: &Viewport) -> Result<Trace> {
        let axes = [&viewport.x, &viewport.y];
        let (polylines, marks) = self.ink(&axes)?;
        let flat = |point: &Vec<f64>| [point[0], point[1]];
        let polyline = |line: &Polyline<Vec<f64>>| Polyline {
            edge: line.edge,
            points: line.points.iter().map(flat).collect(),
        };
        let mark = |mark: &Mark<Vec<f64>>| Mark {
            point: flat(&mark.point),
            kind: mark.kind,
            vertex: mark.vertex,
        };
        Ok(Trace {
            polylines: polylines.iter().map(polyline).collect(),
            marks: marks.iter().map(mark).collect(),
            gaps: gaps(&self.graph, &self.underpasses, &Screen::new(&axes))?,
            ..Trace::default()
        })
    }

    fn landmarks(&self) -> Result<Vec<Enclosure>> {
        let TopologyGraph { nodes, arcs, .. } = &self.graph;
        let finite = nodes.iter().filter(|node| node.is_finite());
        let mut points: Vec<_> = finite.map(|node| node.point.clone()).collect();
        for arc in arcs.iter().filter(|arc| arc.nodes.iter().all(|&end| !nodes[end].is_finite())) {
            points.push(self.map().point_at(&arc.sample.clone().into()));
        }
        resolved_boxes(&|digits| {
            points.iter().map(|at| Ok(describe_point(at, digits)?.1)).collect()
        })
    }
}
