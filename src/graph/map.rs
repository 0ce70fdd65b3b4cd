//! The planar map: which boundary walks and isolated vertices belong to which face.
//!
//! A rotation system does not say in which face of one component another lies. That takes geometry,
//! which the curve supplies as pairs of [`FaceBorder`]s that a ray joins without meeting the curve.
//! One ray upward from the top of each bounded component is enough. The result is the extended
//! planar map of Pouget, section 4.5, and is built in almost linear time.

use num_rational::BigRational;

use super::faces::{EdgeSides, Face, Subdivision};
use super::rotation::{BoundaryWalks, DirectedEdge, RotationSystem};
use super::topology::connect;
use super::{Edge, Location, UnionFind};
use crate::budget;
use crate::error::{Error, Result};

/// Something that borders exactly one face.
#[derive(Clone, Copy)]
pub enum FaceBorder {
    /// The left side of a half-edge.
    LeftOf(DirectedEdge),
    /// A vertex that no edge meets.
    Isolated(usize),
    /// All that is far away, when the curve is bounded.
    Outside,
}

/// The faces into which a graph cuts the plane.
pub struct PlanarMap {
    walks: BoundaryWalks,
    /// The face of each walk, then of each vertex, then of the outside. It is `NO_FACE` for a
    /// vertex that is not isolated, and for the outside of an unbounded curve.
    faces: Vec<usize>,
    count: usize,
}

/// The entry of something that is no border of a face.
const NO_FACE: usize = usize::MAX;

impl PlanarMap {
    /// The two borders of each of `rays` have one face. The rays must reach every face and link all
    /// its borders, which Euler's formula checks. Faces are numbered as the rays first reach them.
    pub fn new(walks: BoundaryWalks, rays: &[[FaceBorder; 2]]) -> Result<Self> {
        let RotationSystem { edges, around, ends } = &walks.rotation;
        let size = walks.cycles.len() + around.len() + 1;
        budget::spend(20 * (size + rays.len()))?;
        let mut sets = UnionFind::new(size);
        for &[from, to] in rays {
            sets.union(slot(&walks, from), slot(&walks, to));
        }
        let (mut faces, mut count) = (vec![NO_FACE; size], 0);
        for &[from, _] in rays {
            let face = &mut faces[sets.find(slot(&walks, from))];
            if *face == NO_FACE {
                (*face, count) = (count, count + 1);
            }
        }
        for member in 0..size {
            faces[member] = faces[sets.find(member)];
        }
        // V − E + F = 1 + C on the sphere, where one more vertex stands for all the ends.
        let mut components = connect(around.len() + 1, edges);
        for end in ends {
            components.union(end.origin(edges), around.len());
        }
        let vertices = around.len() + 1 - ends.len();
        if vertices + count != 1 + components.count() + edges.len()
            || faces[..walks.cycles.len()].contains(&NO_FACE)
        {
            return Err(Error::internal("the faces do not satisfy Euler's formula"));
        }
        Ok(Self { walks, faces, count })
    }

    /// The number of faces.
    pub fn face_count(&self) -> usize {
        self.count
    }

    /// The edges of the graph.
    pub fn edges(&self) -> &[Edge] {
        &self.walks.rotation.edges
    }

    /// The half-edges that leave a finite vertex, anticlockwise.
    pub fn around(&self, vertex: usize) -> &[DirectedEdge] {
        &self.walks.rotation.around[vertex]
    }

    /// The face that this borders.
    pub fn face_of(&self, border: FaceBorder) -> usize {
        self.faces[slot(&self.walks, border)]
    }

    /// The faces on the left and on the right of an edge.
    pub fn sides(&self, edge: usize) -> [usize; 2] {
        DirectedEdge::both(edge).map(|half| self.face_of(FaceBorder::LeftOf(half)))
    }

    /// A face whose closure holds the cell; `None` only for an unbounded end.
    pub fn face_beside(&self, cell: Location) -> Option<usize> {
        let border = match cell {
            Location::Face(face) => return Some(face),
            Location::Edge(edge) => FaceBorder::LeftOf(DirectedEdge::forward(edge)),
            Location::Vertex(vertex) => self
                .around(vertex)
                .first()
                .map_or(FaceBorder::Isolated(vertex), |&half| FaceBorder::LeftOf(half)),
        };
        Some(self.face_of(border)).filter(|&face| face != NO_FACE)
    }

    /// The face at the far end of a path from the face `start` that crosses these edges, each as
    /// often as it is listed. Their order does not matter: the path leaves every face that it
    /// enters, but for the one in which it ends.
    pub fn face_across(&self, start: usize, crossed: impl Iterator<Item = usize>) -> Result<usize> {
        let mut is_odd = vec![false; self.count];
        crossed.flat_map(|edge| self.sides(edge)).chain([start]).for_each(|f| is_odd[f] ^= true);
        let mut odd = (0..self.count).filter(|&face| is_odd[face]);
        match (odd.next(), odd.next()) {
            (Some(face), None) => Ok(face),
            _ => Err(Error::internal("the edges that a ray crosses lead to no face")),
        }
    }

    /// Gives each face the number at its place in `numbers`, which is a permutation.
    pub fn renumber(&mut self, numbers: &[usize]) {
        self.faces.iter_mut().filter(|face| **face != NO_FACE).for_each(|f| *f = numbers[*f]);
    }

    /// The map of a part of the graph, and the face of it that holds each face of this one. Its
    /// faces come in the order of the first that they hold.
    ///
    /// The part has these `edges`, and these of the `vertices` here. `joined` says which of its
    /// edges, if any, holds an edge of this map, with the same direction.
    pub fn part(
        &self,
        vertices: &[usize],
        edges: Vec<Edge>,
        joined: &dyn Fn(usize) -> Option<usize>,
    ) -> Result<(Self, Vec<usize>)> {
        let RotationSystem { around, ends, .. } = &self.walks.rotation;
        let kept = |half: &DirectedEdge| {
            Some(DirectedEdge::both(joined(half.edge())?)[usize::from(half.is_backward())])
        };
        let all_kept = |star: &[DirectedEdge]| star.iter().filter_map(kept).collect::<Vec<_>>();
        let around = vertices.iter().map(|&vertex| all_kept(&around[vertex])).collect();
        let rotation = RotationSystem { edges, around, ends: all_kept(ends) };

        let mut merged = UnionFind::new(self.count);
        let mut borders = Vec::new();
        for edge in 0..self.edges().len() {
            let [left, right] = self.sides(edge);
            match joined(edge).map(|edge| DirectedEdge::both(edge).map(FaceBorder::LeftOf)) {
                Some([on_left, on_right]) => borders.extend([(left, on_left), (right, on_right)]),
                None => _ = merged.union(left, right),
            }
        }
        for (index, &vertex) in vertices.iter().enumerate() {
            let face = self.face_beside(Location::Vertex(vertex));
            let face = face.filter(|_| rotation.around[index].is_empty());
            borders.extend(face.map(|face| (face, FaceBorder::Isolated(index))));
        }
        if rotation.ends.is_empty() {
            borders.push((self.face_of(self.far_borders()[0]), FaceBorder::Outside));
        }
        let holders = merged.labels();
        let mut by_face = vec![Vec::new(); merged.count()];
        borders.into_iter().for_each(|(face, border)| by_face[holders[face]].push(border));
        let rays = by_face.iter().flat_map(|own| own.iter().map(|&border| [own[0], border]));
        Ok((Self::new(BoundaryWalks::new(rotation)?, &rays.collect::<Vec<_>>())?, holders))
    }

    /// At least one border of each unbounded face, and none of another.
    fn far_borders(&self) -> Vec<FaceBorder> {
        let ends = &self.walks.rotation.ends;
        let outside = ends.is_empty().then_some(FaceBorder::Outside);
        ends.iter().map(|&end| FaceBorder::LeftOf(end)).chain(outside).collect()
    }

    /// The faces as plain data. There must be a sample for each.
    pub fn describe(&self, samples: Vec<Option<[BigRational; 2]>>) -> Result<Subdivision> {
        let (cycles, vertices) = (&self.walks.cycles, self.walks.rotation.around.len());
        let face = |sample| Face { sample, bounded: true, boundary: vec![], isolated: vec![] };
        let faces: Option<Vec<_>> = samples.into_iter().map(|sample| sample.map(face)).collect();
        let mut faces = faces.ok_or_else(|| Error::internal("a face has no sample"))?;
        // Walks through infinity have the lowest indices, so they come first in their faces.
        let mut walks_of = vec![Vec::new(); self.count];
        (0..cycles.len()).for_each(|walk| walks_of[self.faces[walk]].push(walk));
        let mut reached = Vec::new();
        let mut is_reached = vec![false; self.count];
        for face in self.far_borders().into_iter().map(|border| self.face_of(border)) {
            faces[face].bounded = false;
            reached.extend((!std::mem::replace(&mut is_reached[face], true)).then_some(face));
        }
        // A search from the unbounded faces first enters each other face across its outer walk.
        while let Some(face) = reached.pop() {
            faces[face].boundary = walks_of[face].iter().map(|&w| cycles[w].clone()).collect();
            for half in faces[face].boundary.iter().flatten() {
                let outer = self.walks.walk_of(half.reversed());
                let beyond = self.faces[outer];
                if !std::mem::replace(&mut is_reached[beyond], true) {
                    walks_of[beyond].retain(|&walk| walk != outer);
                    walks_of[beyond].insert(0, outer);
                    reached.push(beyond);
                }
            }
        }
        for vertex in 0..vertices {
            if let Some(face) = faces.get_mut(self.face_of(FaceBorder::Isolated(vertex))) {
                face.isolated.push(vertex);
            }
        }
        let sides = |(index, &Edge { from, to }): (usize, &Edge)| {
            let [left, right] = self.sides(index);
            EdgeSides { from, to, left, right }
        };
        Ok(Subdivision { faces, edges: self.edges().iter().enumerate().map(sides).collect() })
    }
}

/// The place of a border in [`PlanarMap::faces`].
fn slot(walks: &BoundaryWalks, border: FaceBorder) -> usize {
    match border {
        FaceBorder::LeftOf(half) => walks.walk_of(half),
        FaceBorder::Isolated(vertex) => walks.cycles.len() + vertex,
        FaceBorder::Outside => walks.cycles.len() + walks.rotation.around.len(),
    }
}
