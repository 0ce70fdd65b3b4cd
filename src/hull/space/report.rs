//! From the exact boundary to plain data.

use super::SpaceHull;
use super::chords::Chords;
use super::curve::CurvePlace;
use super::mesh::Mesher;
use super::result::{
    BisecantCurve, EdgeKind, FaceKind, HalfEdge, Hull3, HullFace, HullMesh, HullVertex, PatchArc,
};
use super::shape::{ExactFace, FaceSide};
use super::supporting_cone::LEFT;
use super::track::Track;
use crate::error::{Error, Result};
use crate::graph;
use crate::parametric::ExactParameter;
use crate::parametric::typed_parameter;
use crate::poly::multi::MultiPoly;
use crate::roots::Real;

impl SpaceHull {
    /// Boxes are good for `digits`. The mesh is within `tolerance` of the boundary; by default,
    /// within a few thousandths of the hull's width in every direction.
    pub fn describe(&self, digits: Option<u32>, tolerance: Option<f64>) -> Result<Hull3> {
        let vertices = self.shape.vertices.iter().map(|parameters| self.vertex(parameters, digits));
        let vertices = vertices.collect::<Result<Vec<_>>>()?;
        let points: Vec<_> = vertices.iter().map(|vertex| vertex.point).collect();
        let mut hull = Hull3 {
            dimension: 3,
            affine_dimension: self.dimension,
            vertices,
            half_edges: Vec::new(),
            faces: Vec::new(),
            volume: self.measures.volume,
            area: total(&self.measures.areas),
            mesh: HullMesh { points: points.clone(), ..HullMesh::default() },
            curve: vec![points.clone()],
            bisecant: self.bisecant_curve()?,
            proper_parametrization: (!self.was_proper && self.owners.len() == 1)
                .then(|| self.parametrization(0)),
            parametrizations: self
                .in_list(|| self.owners.iter().map(|&curve| self.parametrization(curve)).collect()),
        };
        let Some(frame) = &self.frame else { return Ok(hull) };
        // The mesh is made before the axes are stretched.
        let (factors, largest) =
            ([0, 1, 2].map(|axis| self.scales.factor(axis)), self.scales.largest());
        let chords =
            Chords::new(&self.curves, frame, tolerance.map(|distance| distance / largest))?;
        let unstretched =
            points.iter().map(|point| [0, 1, 2].map(|axis| point[axis] / factors[axis]));
        let mut mesher = Mesher::new(&self.shape, unstretched.collect(), &chords)?;
        self.add_faces(&mut hull, &mut mesher)?;
        (hull.mesh, hull.curve) = (mesher.finish(), Vec::new());
        for curve in 0..self.curves.len() {
            hull.curve.extend(chords.polylines(curve)?);
        }
        for point in hull.mesh.points.iter_mut().chain(hull.curve.iter_mut().flatten()) {
            *point = [0, 1, 2].map(|axis| (point[axis] * factors[axis]).clamp(f64::MIN, f64::MAX));
        }
        hull.mesh.points[..points.len()].copy_from_slice(&points);
        hull.mesh.tolerance = tolerance.unwrap_or((hull.mesh.tolerance * largest).min(f64::MAX));
        Ok(hull)
    }

    /// A field that only the hull of several members has.
    fn in_list<T>(&self, value: impl FnOnce() -> T) -> Option<T> {
        (self.owners.len() > 1).then(value)
    }

    fn vertex(&self, places: &[CurvePlace], digits: Option<u32>) -> Result<HullVertex> {
        let coordinates = self.curves[places[0].curve].bounded.point(&places[0].at);
        let reals: Vec<_> = coordinates.iter().map(|value| value as &dyn Real).collect();
        let (point, enclosure) = self.scales.describe(&reals, digits)?;
        let (mut parameters, mut parameter_boxes) = (Vec::new(), Vec::new());
        for CurvePlace { curve, at } in places {
            parameters.push(self.curves[*curve].bounded.typed(at)?);
            parameter_boxes.push(self.curves[*curve].bounded.typed_box(at, digits)?);
        }
        let curves = self.in_list(|| places.iter().map(|t| self.curves[t.curve].index).collect());
        Ok(HullVertex {
            point: [point[0], point[1], point[2]],
            enclosure,
            parameters,
            parameter_boxes,
            curves,
        })
    }

    fn add_faces(&self, hull: &mut Hull3, mesher: &mut Mesher) -> Result<()> {
        let faces = &self.shape.faces;
        let sides: Vec<FaceSide> = faces.iter().flat_map(|face| face.sides.clone()).collect();
        let (mut done, mut splices) = (0, Vec::new());
        for lobes in faces.chunk_by(|_, next| next.link.is_some()) {
            let (half_edge, face) = (hull.half_edges.len(), hull.faces.len());
            for (place, lobe) in lobes.iter().enumerate() {
                let first = hull.half_edges.len();
                for (place, side) in lobe.sides.iter().enumerate() {
                    let twin = sides.iter().position(|other| *other == side.twin());
                    hull.half_edges.push(HalfEdge {
                        origin: side.vertices[0],
                        twin: twin.ok_or_else(|| Error::internal("an edge has no twin"))?,
                        next: first + (place + 1) % lobe.sides.len(),
                        face,
                        kind: self.edge_kind(side)?,
                        curve: side.arc.and_then(|(arc, _)| {
                            self.in_list(|| self.curves[self.shape.arcs[arc].curve].index)
                        }),
                        points: mesher.points_along(&[*side]),
                    });
                }
                if let Some(end) = lobe.link {
                    let before = &lobes[place - 1];
                    let start = first - before.sides.len();
                    splices.push([start + arrival(before, end)?, first + arrival(lobe, end)?]);
                }
            }
            let arc = self.mesh_face(mesher, lobes, face)?;
            hull.faces.push(HullFace {
                kind: if arc.is_some() { FaceKind::Patch } else { FaceKind::Polygon },
                r#type: lobes[0].kind,
                vertices: Vec::new(),
                half_edge,
                area: total(&self.measures.areas[done..done + lobes.len()]),
                normal: self.measures.normals[done],
                arc,
            });
            done += lobes.len();
        }
        splices.into_iter().for_each(|arrivals| splice(hull, arrivals));
        for face in &mut hull.faces {
            let walk = cycle(face.half_edge, &|edge| hull.half_edges[edge].next);
            face.vertices = walk.into_iter().map(|edge| hull.half_edges[edge].origin).collect();
        }
        Ok(())
    }

    /// For a patch, also returns its arc.
    fn mesh_face(
        &self,
        mesher: &mut Mesher,
        lobes: &[ExactFace],
        face: usize,
    ) -> Result<Option<PatchArc>> {
        let (mut whole, mut curves) = (Track::default(), [0; 2]);
        for lobe in lobes {
            let Some(parts) = lobe.parts else {
                mesher.add_polygon(lobe, face);
                return Ok(None);
            };
            let apex = self.shape.vertices[lobe.sides[parts[1] - 1].vertices[1]][0].curve;
            curves = [0..parts[0], parts[1]..parts[2]].map(|border| {
                let arc = lobe.sides[border].first().and_then(|side| side.arc);
                self.curves[arc.map_or(apex, |(arc, _)| self.shape.arcs[arc].curve)].index
            });
            let mut track = mesher.add_lobe(&self.bisecants, (lobe, face), parts)?;
            let leaves_by_start = lobes.get(1).is_some_and(|second| second.link == Some(0));
            if lobe.link.map_or(leaves_by_start, |end| end == 1) {
                track.reverse();
            }
            whole.append(track);
        }
        if !whole.rulings[0].increasing[0] {
            whole.reverse();
        }
        Ok(Some(whole.into_arc(self.in_list(|| curves))))
    }

    fn edge_kind(&self, side: &FaceSide) -> Result<EdgeKind> {
        let Some((arc, side)) = side.arc else { return Ok(EdgeKind::Segment) };
        let (ends, curve) = (self.shape.arcs[arc].ends(), &self.curves[self.shape.arcs[arc].curve]);
        let [from, to] = [ends[side], ends[1 - side]].map(|t| curve.bounded.typed(t));
        Ok(EdgeKind::Arc { parameters: [from?, to?], increasing: side == LEFT })
    }

    fn bisecant_curve(&self) -> Result<Option<BisecantCurve>> {
        let Some(bisecant) = self.bisecants.alone() else { return Ok(None) };
        let values = |parameters: &[ExactParameter]| -> Result<Vec<graph::Parameter>> {
            parameters.iter().map(|t| Ok(typed_parameter(None, t.to_f64()?))).collect()
        };
        Ok(Some(BisecantCurve {
            polynomial: MultiPoly::from_bi_poly(bisecant.polynomial()).to_text(&["s", "t"]),
            corners: values(&self.shape.corners)?,
            cuts: values(&self.shape.cuts)?,
            parametrization: self.parametrization(0),
        }))
    }

    fn parametrization(&self, curve: usize) -> String {
        let coordinates = &self.curves[curve].bounded.curve.map.coordinates;
        let texts =
            [0, 1, 2].map(|axis| self.scales.stretch_text(axis, coordinates[axis].to_text()));
        format!("({})", texts.join(", "))
    }
}

fn total(areas: &[f64]) -> f64 {
    areas.iter().fold(0.0, |sum, area| (sum + area).min(f64::MAX))
}

/// The side of a lobe that arrives at the start (0) or the finish (1) of its first border.
fn arrival(lobe: &ExactFace, end: usize) -> Result<usize> {
    let parts = lobe.parts.ok_or_else(|| Error::internal("a polygon is linked to a patch"))?;
    Ok(parts[if end == 0 { 3 } else { 0 }] - 1)
}

/// Joins the cycles of two half-edges that arrive at one node. That parts the edges around the node
/// into two fans, and one gets a vertex of its own, so that the boundary is still a sphere.
fn splice(hull: &mut Hull3, [first, second]: [usize; 2]) {
    let edges = &mut hull.half_edges;
    (edges[first].next, edges[second].next) = (edges[second].next, edges[first].next);
    let fan = cycle(edges[first].next, &|edge| edges[edges[edge].twin].next);
    hull.vertices.push(hull.vertices[edges[fan[0]].origin].clone());
    fan.into_iter().for_each(|edge| edges[edge].origin = hull.vertices.len() - 1);
}

fn cycle(start: usize, next: &dyn Fn(usize) -> usize) -> Vec<usize> {
    std::iter::successors(Some(start), |&at| Some(next(at)).filter(|&at| at != start)).collect()
}
