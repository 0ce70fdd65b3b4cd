//! An arrangement, as plain data.

use num_rational::BigRational;
use serde::Serialize;

use super::area::AreaMeter;
use super::faces::CurveMap;
use super::number::enclose_quotient;
use super::rough::{Short, enclose_all};
use crate::budget;
use crate::error::Result;
use crate::graph::{DirectedEdge, EdgeSides, Face, Subdivision, UnionFind, Vertex};
use crate::number::Interval;

/// The vertices, edges and faces into which some curves cut the plane.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Arrangement {
    /// Common points, the special points of each curve, and unbounded ends.
    pub vertices: Vec<ArrangementVertex>,
    /// Each runs from left to right, or straight up. An arc that curves share is one edge.
    pub edges: Vec<ArrangementEdge>,
    /// The connected components of the complement. The first is unbounded.
    pub faces: Vec<ArrangementFace>,
    /// The connected components of the union of the curves.
    pub components: usize,
}

/// A vertex of an [`Arrangement`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ArrangementVertex {
    /// Where it is, and its kind as a point of the union of the curves.
    #[serde(flatten)]
    pub vertex: Vertex,
    /// The indices of the curves through it, in increasing order.
    pub curves: Vec<usize>,
}

/// An edge of an [`Arrangement`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ArrangementEdge {
    /// Its ends, and the faces beside it.
    #[serde(flatten)]
    pub sides: EdgeSides,
    /// The indices of the curves that hold it, in increasing order.
    pub curves: Vec<usize>,
}

/// A face of an [`Arrangement`].
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct ArrangementFace {
    /// A point inside it, and its boundary.
    #[serde(flatten)]
    pub face: Face,
    /// If it is bounded, to a relative error of 1e-9.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub area: Option<f64>,
    /// For each curve that is a polynomial equation, the sign of its left side less its right.
    /// Empty if there is no such curve.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub signs: Vec<Option<i8>>,
    /// For each curve that is parametric and closed, how often it goes anticlockwise round the face.
    /// Empty if there is no such curve.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub windings: Vec<Option<i32>>,
}

impl CurveMap {
    pub fn arrangement(&self, digits: Option<u32>) -> Result<Arrangement> {
        let mut vertices = Vec::new();
        for (index, passages) in self.passages().iter().enumerate() {
            let curves = self.curves_of(&mut passages.iter().map(|passage| passage.piece));
            vertices
                .push(ArrangementVertex { vertex: self.vertex(index, passages, digits)?, curves });
        }
        let Subdivision { faces: plain, edges: sides } = self.subdivision()?;
        let (mut edges, mut components) = (Vec::new(), UnionFind::new(vertices.len()));
        for (sides, edge) in sides.into_iter().zip(&self.overlay.edges) {
            components.union(sides.from, sides.to);
            let curves = self.curves_of(&mut edge.sources.iter().map(|source| source.piece));
            edges.push(ArrangementEdge { sides, curves });
        }
        let (meter, mut faces) = (AreaMeter::new(&self.overlay), Vec::new());
        for (face, halves) in plain.into_iter().zip(self.borders()) {
            budget::report("measuring faces", faces.len(), self.map.face_count())?;
            let area = face.bounded.then(|| meter.area(&halves)).transpose()?;
            faces.push(ArrangementFace { face, area, signs: Vec::new(), windings: Vec::new() });
        }
        self.label(&mut faces)?;
        Ok(Arrangement { vertices, edges, faces, components: components.count() })
    }

    /// Fills in the signs and winding numbers. Across an edge, only those of its curves change.
    fn label(&self, faces: &mut [ArrangementFace]) -> Result<()> {
        let rough: Vec<_> = (self.polynomials.iter())
            .map(|f| f.as_ref().map_or(Vec::new(), |f| enclose_all(f.coefficients())))
            .collect();
        let sign = |curve: usize, point: &[BigRational; 2]| -> Result<Option<i8>> {
            let Some(f) = &self.polynomials[curve] else { return Ok(None) };
            let [x, y] = point.each_ref().map(|v| enclose_quotient(v.numer(), v.denom()));
            let section: Short<_> =
                rough[curve].iter().map(|row| Interval::horner(row, x)).collect();
            let clear = Interval::horner(&section, y).sign();
            clear.map_or_else(|| f.at_x(&point[0])?.sign_at(&point[1]), Ok).map(Some)
        };
        let first = (0..rough.len()).map(|curve| sign(curve, &faces[0].face.sample));
        faces[0].signs = first.collect::<Result<_>>()?;
        faces[0].windings = self.closed_curves().into_iter().map(|is| is.then_some(0)).collect();
        if faces[0].signs.iter().all(Option::is_none) {
            faces[0].signs.clear();
        }
        if faces[0].windings.iter().all(Option::is_none) {
            faces[0].windings.clear();
        }
        let mut is_labelled = vec![false; faces.len()];
        is_labelled[0] = true;
        for half in self.tour() {
            let [face, before] = [half, half.reversed()].map(|half| self.left_of(half));
            if std::mem::replace(&mut is_labelled[face], true) {
                continue;
            }
            budget::spend(500 + 10 * rough.len())?;
            let (mut signs, mut windings) =
                (faces[before].signs.clone(), faces[before].windings.clone());
            for (curve, turns) in self.overlay.turns(half) {
                if let Some(own) = signs.get_mut(curve) {
                    *own = sign(curve, &faces[face].face.sample)?;
                }
                if let Some(Some(winding)) = windings.get_mut(curve) {
                    *winding += turns;
                }
            }
            (faces[face].signs, faces[face].windings) = (signs, windings);
        }
        Ok(())
    }

    /// A curve is closed if it is parametric and bounded, and leaves each point as often as it arrives.
    fn closed_curves(&self) -> Vec<bool> {
        let mut is_closed = vec![true; self.polynomials.len()];
        for piece in &self.overlay.pieces {
            is_closed[piece.curve] &= !matches!(piece.carrier, super::piece::Carrier::Implicit(_));
        }
        let mut balance = vec![0; is_closed.len()];
        for vertex in 0..self.overlay.vertices.len() {
            let turns =
                || self.map.around(vertex).iter().flat_map(|&half| self.overlay.turns(half));
            turns().for_each(|(curve, turns)| balance[curve] += turns);
            turns().for_each(|(curve, _)| {
                is_closed[curve] &= std::mem::take(&mut balance[curve]) == 0
            });
        }
        for half in (0..self.overlay.edges.len()).flat_map(DirectedEdge::both) {
            if self.overlay.origin(half).point().is_none() {
                self.overlay.turns(half).for_each(|(curve, _)| is_closed[curve] = false);
            }
        }
        is_closed
    }
}
