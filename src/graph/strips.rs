//! The planar map of a curve that a vertical line has swept.
//!
//! The sweep cuts the plane into vertical *strips*, in each of which the edges are stacked in one
//! order. That order gives the order round each vertex, and a vertical line in each strip is a ray
//! through all the *gaps* between its edges.

use num_rational::BigRational;

use super::Edge;
use super::faces::Subdivision;
use super::map::{FaceBorder, PlanarMap};
use super::rotation::{BoundaryWalks, DirectedEdge, RotationSystem};
use crate::budget;
use crate::error::Result;
use crate::number::Dyadic;

/// The two sides of a vertical line, as indices.
pub const LEFT: usize = 0;
pub const RIGHT: usize = 1;

/// What a sweep found. Every edge is vertical, or the graph of a function of x.
pub struct Strips {
    /// For each strip from the left, its edges from the lowest, directed to the right.
    pub stacks: Vec<Vec<DirectedEdge>>,
    /// What is between each strip and the next.
    pub walls: Vec<StripWall>,
    /// Each vertex that no edge meets, with a strip and a gap of it that are in the same face.
    pub isolated: Vec<(usize, [usize; 2])>,
}

/// What goes to infinity between two strips.
pub struct StripWall {
    /// How many edges of the strip on each side run off downward.
    pub down: [usize; 2],
    /// How many run off upward.
    pub up: [usize; 2],
    /// If a whole vertical line is on the curve, its edges from the lowest. They run upward.
    pub line: Vec<usize>,
}

/// A planar map, with the face of every gap of every strip.
pub struct StripMap {
    /// Its half-edges round each vertex start from straight down.
    pub map: PlanarMap,
    /// For each strip, what borders the gap below each edge, and then the one above them all.
    gaps: Vec<Vec<FaceBorder>>,
}

impl Strips {
    /// Numbers the faces as they first appear: strip by strip, and upward in each.
    pub fn into_map(self, vertices: usize, edges: Vec<Edge>) -> Result<StripMap> {
        let (ends, sectors) = self.ends();
        // An end comes in with the sector that is clockwise from it on its left.
        let far = |end: usize| match ends.len() {
            0 => FaceBorder::Outside,
            count => FaceBorder::LeftOf(ends[end % count]),
        };
        let (mut rays, mut gaps) = (Vec::new(), Vec::<Vec<_>>::new());
        for (stack, [bottom, top]) in self.stacks.iter().zip(sectors) {
            budget::spend(20 * stack.len())?;
            let floors = stack.iter().map(|&half| FaceBorder::LeftOf(half));
            let ceilings = stack.iter().map(|half| FaceBorder::LeftOf(half.reversed()));
            let floors: Vec<_> = [far(bottom)].into_iter().chain(floors).collect();
            rays.extend(floors.iter().zip(ceilings.chain([far(top)])).map(|(&a, b)| [a, b]));
            gaps.push(floors);
        }
        for &(vertex, [strip, gap]) in &self.isolated {
            rays.push([gaps[strip][gap], FaceBorder::Isolated(vertex)]);
        }
        let around = self.around(vertices, &edges, &ends);
        let walks = BoundaryWalks::new(RotationSystem { edges, around, ends })?;
        Ok(StripMap { map: PlanarMap::new(walks, &rays)?, gaps })
    }

    /// The half-edges that come in from infinity, anticlockwise from the bottom left; and for each
    /// strip, how many of them come before its bottom and before its top.
    fn ends(&self) -> (Vec<DirectedEdge>, Vec<[usize; 2]>) {
        let (stacks, last) = (&self.stacks, self.walls.len());
        let (mut ends, mut sectors) = (Vec::new(), vec![[0; 2]; last + 1]);
        let leftward = |half: &DirectedEdge| half.reversed();
        // Of the edges that follow one vertical line, the outermost in the stack is furthest from it.
        for (index, wall) in self.walls.iter().enumerate() {
            ends.extend(stacks[index][..wall.down[LEFT]].iter().map(leftward));
            ends.extend(wall.line.first().map(|&edge| DirectedEdge::forward(edge)));
            ends.extend(stacks[index + 1][..wall.down[RIGHT]].iter().rev());
            sectors[index + 1][0] = ends.len();
        }
        ends.extend(stacks[last].iter().map(leftward));
        for (index, wall) in self.walls.iter().enumerate().rev() {
            sectors[index + 1][1] = ends.len();
            ends.extend(stacks[index + 1].iter().rev().take(wall.up[RIGHT]));
            ends.extend(wall.line.last().map(|&edge| DirectedEdge::forward(edge).reversed()));
            ends.extend(stacks[index].iter().rev().take(wall.up[LEFT]).rev().map(leftward));
        }
        sectors[0][1] = ends.len();
        ends.extend(stacks[0].iter().rev());
        (ends, sectors)
    }

    /// The half-edges that leave each finite vertex, anticlockwise from straight down.
    fn around(
        &self,
        vertices: usize,
        edges: &[Edge],
        ends: &[DirectedEdge],
    ) -> Vec<Vec<DirectedEdge>> {
        let upward = self.walls.iter().flat_map(|wall| &wall.line);
        let upward = upward.map(|&edge| DirectedEdge::forward(edge));
        let rightward = self.stacks.iter().flatten().copied();
        let anticlockwise = (upward.clone().map(DirectedEdge::reversed))
            .chain(rightward.clone())
            .chain(upward)
            .chain(rightward.rev().map(DirectedEdge::reversed));
        // An edge may cross many strips. It counts in the one next to the vertex, which comes first.
        let mut is_placed = vec![[false; 2]; edges.len()];
        let mut place = |half: &DirectedEdge| {
            !std::mem::replace(&mut is_placed[half.edge()][usize::from(half.is_backward())], true)
        };
        ends.iter().for_each(|end| _ = place(end));
        let mut around = vec![Vec::new(); vertices];
        anticlockwise.filter(place).for_each(|half| around[half.origin(edges)].push(half));
        around
    }
}

impl StripMap {
    /// The face of a gap, which is counted from the lowest.
    pub fn face_at(&self, strip: usize, gap: usize) -> usize {
        self.map.face_of(self.gaps[strip][gap])
    }

    /// The face of each gap of a strip, from the lowest.
    pub fn faces_in(&self, strip: usize) -> Vec<usize> {
        self.gaps[strip].iter().map(|&border| self.map.face_of(border)).collect()
    }

    /// The faces as plain data. `points_in` gives a point in each gap of a strip, and is asked only
    /// about the strips in which a face first appears.
    pub fn describe(
        &self,
        points_in: &dyn Fn(usize) -> Result<Vec<[Dyadic; 2]>>,
    ) -> Result<Subdivision> {
        let mut samples: Vec<Option<[BigRational; 2]>> = vec![None; self.map.face_count()];
        for strip in 0..self.gaps.len() {
            budget::report("sampling faces", strip, self.gaps.len())?;
            let faces = self.faces_in(strip);
            if faces.iter().any(|&face| samples[face].is_none()) {
                for (face, point) in faces.into_iter().zip(points_in(strip)?) {
                    samples[face].get_or_insert_with(|| point.each_ref().map(Dyadic::to_rational));
                }
            }
        }
        self.map.describe(samples)
    }
}
