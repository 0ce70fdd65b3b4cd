//! From the exact boundary to plain data.

use super::SpaceHull;
use super::chords::Chords;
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
use crate::roots::{Real, describe};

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
            proper_parametrization: (!self.was_proper).then(|| self.parametrization()),
        };
        if let Some(frame) = &self.frame {
            let chords = Chords::new(&self.curve, frame, tolerance)?;
            let mut mesher = Mesher::new(&self.shape, points, &chords)?;
            self.add_faces(&mut hull, &mut mesher)?;
            (hull.mesh, hull.curve) = (mesher.finish(), chords.polylines()?);
        }
        Ok(hull)
    }

    fn vertex(&self, parameters: &[ExactParameter], digits: Option<u32>) -> Result<HullVertex> {
        let curve = &self.curve.bounded;
        let coordinates = curve.point(&parameters[0]);
        let reals: Vec<_> = coordinates.iter().map(|value| value as &dyn Real).collect();
        let (point, enclosure) = describe(&reals, digits)?;
        let parameters = parameters.iter().map(|t| curve.typed(t)).collect::<Result<_>>()?;
        Ok(HullVertex { point: [point[0], point[1], point[2]], enclosure, parameters })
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
        let mut whole = Track::default();
        for lobe in lobes {
            let (Some(bisecant), Some(parts)) = (&self.bisecant, lobe.parts) else {
                mesher.add_polygon(lobe, face);
                return Ok(None);
            };
            let mut track = mesher.add_lobe(bisecant, (lobe, face), parts)?;
            let leaves_by_start = lobes.get(1).is_some_and(|second| second.link == Some(0));
            if lobe.link.map_or(leaves_by_start, |end| end == 1) {
                track.reverse();
            }
            whole.append(track);
        }
        if !whole.rulings[0].increasing[0] {
            whole.reverse();
        }
        Ok(Some(whole.into_arc()))
    }

    fn edge_kind(&self, side: &FaceSide) -> Result<EdgeKind> {
        let Some((arc, side)) = side.arc else { return Ok(EdgeKind::Segment) };
        let ends = self.shape.arcs[arc].ends();
        let [from, to] = [ends[side], ends[1 - side]].map(|t| self.curve.bounded.typed(t));
        Ok(EdgeKind::Arc { parameters: [from?, to?], increasing: side == LEFT })
    }

    fn bisecant_curve(&self) -> Result<Option<BisecantCurve>> {
        let Some(bisecant) = &self.bisecant else { return Ok(None) };
        let values = |parameters: &[ExactParameter]| -> Result<Vec<graph::Parameter>> {
            parameters.iter().map(|t| Ok(typed_parameter(None, t.to_f64()?))).collect()
        };
        Ok(Some(BisecantCurve {
            polynomial: MultiPoly::from_bi_poly(bisecant.polynomial()).to_text(&["s", "t"]),
            corners: values(&self.shape.corners)?,
            cuts: values(&self.shape.cuts)?,
            parametrization: self.parametrization(),
        }))
    }

    fn parametrization(&self) -> String {
        self.curve.bounded.curve.map.to_text()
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
