//! A closed mesh of the boundary, with its vertices on the curve.
//!
//! Each arc is cut once, and both of its faces use those points. A patch is triangulated between its
//! two borders in the order of its rulings.

use std::cmp::Ordering;

use num_rational::BigRational;

use super::bisecant::Bisecants;
use super::chords::{Chords, push};
use super::curve::{CurvePlace, SpaceCurve, meets_first};
use super::result::HullMesh;
use super::shape::{ExactFace, FaceSide, HullShape};
use super::strip::StripTriangulation;
use super::supporting_cone::{BitangentPoint, LEFT, branches, far_side};
use super::track::{Ruling, Track};
use crate::budget;
use crate::error::Result;
use crate::parametric::ExactParameter;
use crate::roots::search;

/// One chord of an arc.
struct MeshChord {
    points: [usize; 2],
    /// A parameter near its middle.
    middle: BigRational,
    bitangent_points: Option<[BitangentPoint; 2]>,
}

pub struct Mesher<'a> {
    curves: &'a [SpaceCurve],
    shape: &'a HullShape,
    /// For each arc.
    steps: Vec<Vec<MeshChord>>,
    strips: StripTriangulation,
}

impl<'a> Mesher<'a> {
    /// Cuts the arcs. The mesh's first points are the `vertices`.
    pub fn new(shape: &'a HullShape, vertices: Vec<[f64; 3]>, chords: &Chords<'a>) -> Result<Self> {
        let (mut points, mut all) = (vertices, Vec::new());
        for (index, arc) in shape.arcs.iter().enumerate() {
            budget::report("meshing", index, shape.arcs.len())?;
            let mut steps: Vec<MeshChord> = Vec::new();
            for piece in &arc.pieces {
                chords.cut(
                    arc.curve,
                    &piece.ends,
                    if arc.pieces.len() < 3 { 2 } else { 0 },
                    &mut |span| {
                        let from = steps.last().map_or(arc.vertices[0], |step| step.points[1]);
                        let (middle, bitangent_points) =
                            (span.parameter(0, 0.5, 12).0, piece.bitangent_points);
                        steps.push(MeshChord {
                            points: [from, points.len()],
                            middle,
                            bitangent_points,
                        });
                        push(&mut points, span.point(1))
                    },
                )?;
            }
            if let Some(last) = steps.last_mut() {
                last.points[1] = arc.vertices[1];
                points.pop();
            }
            all.push(steps);
        }
        let (triangles, faces, tolerance) = (Vec::new(), Vec::new(), chords.tolerance);
        let strips = StripTriangulation::new(HullMesh { points, triangles, faces, tolerance });
        let mut this = Self { curves: chords.curves, shape, steps: all, strips };
        for face in &shape.faces {
            for pair in this.points_along(&face.sides).windows(2).filter(|pair| pair[0] < pair[1]) {
                this.strips.join([pair[0], pair[1]]);
            }
        }
        Ok(this)
    }

    pub fn finish(self) -> HullMesh {
        self.strips.mesh
    }

    /// The mesh's points along a walk that is not empty, from its start to its end.
    pub fn points_along(&self, walk: &[FaceSide]) -> Vec<usize> {
        let mut points = vec![walk[0].vertices[0]];
        for side in walk {
            match side.arc {
                Some((arc, LEFT)) => points.extend(self.steps[arc].iter().map(|s| s.points[1])),
                Some((arc, _)) => points.extend(self.steps[arc].iter().rev().map(|s| s.points[0])),
                None => points.push(side.vertices[1]),
            }
        }
        points
    }

    /// A fan from the centre, so that vertices inside a side make no empty triangle.
    pub fn add_polygon(&mut self, face: &ExactFace, index: usize) {
        let (outline, mesh) = (self.points_along(&face.sides), &mut self.strips.mesh);
        match outline[..] {
            [_, _, _] => {}
            [a, b, c, _] => mesh.triangles.push([a, b, c]),
            _ => {
                let share = |&point: &usize, axis: usize| {
                    mesh.points[point][axis] / (outline.len() - 1) as f64
                };
                let centre = [0, 1, 2].map(|i| outline[1..].iter().map(|p| share(p, i)).sum());
                let hub = mesh.points.len();
                mesh.points.push(centre);
                mesh.triangles.extend(outline.windows(2).map(|pair| [pair[0], pair[1], hub]));
            }
        }
        mesh.faces.resize(mesh.triangles.len(), index);
    }

    /// Also returns the track of the lobe's rulings, the way that its first border is walked.
    pub fn add_lobe(
        &mut self,
        bisecants: &Bisecants,
        (face, index): (&ExactFace, usize),
        parts: [usize; 4],
    ) -> Result<Track> {
        let near = &face.sides[..parts[0]];
        // Walked backwards, the mirror keeps pace.
        let far: Vec<_> = face.sides[parts[1]..parts[2]].iter().rev().map(|s| s.twin()).collect();
        let apex = face.sides[parts[1] - 1].vertices[1];
        let mut track = self.outline_of_track([near, &far], apex)?;
        let mut passed = Vec::new();
        for (arc, side) in near.iter().filter_map(|side| side.arc) {
            let steps = &self.steps[arc];
            for place in 0..steps.len() {
                let step = &steps[if side == LEFT { place } else { steps.len() - 1 - place }];
                let s = CurvePlace {
                    curve: self.shape.arcs[arc].curve,
                    at: step.middle.clone().into(),
                };
                let mut ruling = track.rulings[track.rulings.len() - 2];
                let mut reached = passed.last().copied().unwrap_or(0);
                (ruling.ends[0], ruling.increasing[0]) = (s.at.to_f64()?, side == LEFT);
                if let Some(BitangentPoint::Branch(curve, branch)) =
                    step.bitangent_points.map(|both| both[side])
                {
                    let t = branches(bisecants.of_branch(s.curve, curve)?, &step.middle)?
                        .swap_remove(branch);
                    let t = CurvePlace { curve, at: ExactParameter::Finite(t) };
                    ruling.ends[1] = t.at.to_f64()?;
                    if let Some(own) = self.far_side([&s, &t], side)? {
                        ruling.increasing[1] = own != LEFT;
                        reached = reached.max(self.steps_before(&far, &t.at, 1 - own)?);
                    }
                }
                passed.push(reached);
                track.rulings.insert(track.rulings.len() - 1, ruling);
            }
        }
        let far_points = if far.is_empty() { vec![apex] } else { self.points_along(&far) };
        self.strips.triangulate(&self.points_along(near), &far_points, &passed);
        for ruling in [parts[0]..parts[1], parts[2]..parts[3]] {
            if ruling.len() > 1 {
                self.strips.bend(&self.points_along(&face.sides[ruling]));
            }
        }
        let mesh = &mut self.strips.mesh;
        mesh.faces.resize(mesh.triangles.len(), index);
        Ok(track)
    }

    /// `None` at, or extremely near, a ruling that is a tangent.
    fn far_side(&self, ends: [&CurvePlace; 2], side: usize) -> Result<Option<usize>> {
        let mut found =
            [64, 256, 4096].into_iter().map(|bits| far_side(self.curves, ends, side, bits));
        found.find_map(Result::transpose).transpose()
    }

    /// The track with its first and last rulings alone.
    fn outline_of_track(&self, walks: [&[FaceSide]; 2], apex: usize) -> Result<Track> {
        let mut stations = [Vec::new(), vec![self.shape.vertices[apex][0].at.to_f64()?; 2]];
        let mut increasing = [[false; 2]; 2];
        for (axis, walk) in walks.into_iter().enumerate() {
            let arcs: Vec<_> = walk.iter().filter_map(|side| side.arc).collect();
            let (Some(&first), Some(&last)) = (arcs.first(), arcs.last()) else { continue };
            let at = |(arc, side): (usize, usize), end: usize| {
                self.shape.arcs[arc].ends()[end ^ side].to_f64()
            };
            let starts = arcs.chunk_by(|a, b| a.1 == b.1).map(|run| at(run[0], 0));
            stations[axis] = starts.chain([at(last, 1)]).collect::<Result<_>>()?;
            (increasing[0][axis], increasing[1][axis]) = (first.1 == LEFT, last.1 == LEFT);
        }
        let ends = |end: usize| stations.each_ref().map(|all| all[end * (all.len() - 1)]);
        let rulings = [0, 1].map(|end| Ruling { ends: ends(end), increasing: increasing[end] });
        Ok(Track { rulings: rulings.into(), stations })
    }

    /// How many steps of a walk have their middle before the place where it passes `t` on `side`;
    /// perhaps 0 if that is a vertex.
    fn steps_before(&self, walk: &[FaceSide], t: &ExactParameter, side: usize) -> Result<usize> {
        let mut count = 0;
        for (arc, own) in walk.iter().filter_map(|side| side.arc) {
            let ([low, high], steps) = (self.shape.arcs[arc].ends(), &self.steps[arc]);
            if own == side && (meets_first(low, t, high)? || low.compare(high)?.is_eq()) {
                let order = |index: usize| {
                    let is_below = meets_first(low, &steps[index].middle.clone().into(), t)?;
                    Ok(if is_below { Ordering::Less } else { Ordering::Greater })
                };
                let below = search(steps.len(), &order)?.unwrap_or_else(|place| place);
                return Ok(count + if side == LEFT { below } else { steps.len() - below });
            }
            count += steps.len();
        }
        Ok(0)
    }
}
