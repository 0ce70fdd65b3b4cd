//! Vertical lines through the vertices of a face cut it into slabs, in each of which its edges are
//! stacked in one order. That gives a point inside the face, its area and its picture.

use std::ops::Range;

use num_rational::BigRational;

use super::faces::CurveMap;
use super::number::LazyNumber;
use super::overlay::Overlay;
use crate::budget;
use crate::error::{Error, Result};
use crate::graph::{DirectedEdge, FaceBorder};
use crate::roots::{search, sorted_by};

pub struct Slabs<'a> {
    pub overlay: &'a Overlay,
    /// Distinct, from the left. Slab i is just left of wall i.
    pub walls: Vec<LazyNumber>,
    /// Each half-edge, and the slabs that it crosses. For a vertical one, the empty range that
    /// starts just right of it.
    pub spans: Vec<(DirectedEdge, Range<usize>)>,
}

/// The edges below and above a part of a face. `None` if it is unbounded there.
pub type Trapezoid = [Option<usize>; 2];

impl<'a> Slabs<'a> {
    /// There is a wall at each end of the `halves`, and at each `isolated` vertex.
    pub fn new(overlay: &'a Overlay, halves: &[DirectedEdge], isolated: &[usize]) -> Result<Self> {
        let ends = |half: &DirectedEdge| overlay.edges[half.edge()].ends;
        let mut vertices: Vec<_> =
            halves.iter().flat_map(ends).chain(isolated.iter().copied()).collect();
        vertices.sort_unstable();
        vertices.dedup();
        budget::spend(200 * vertices.len())?;
        let finite = vertices.iter().enumerate();
        let finite =
            finite.filter_map(|(index, &v)| Some((overlay.vertices[v].x()?.clone(), index)));
        let mut finite: Vec<_> = finite.collect();
        // The exact sort is by insertion, which is quick if the order is nearly right.
        finite.sort_unstable_by(|a, b| a.0.bounds().low().total_cmp(&b.0.bounds().low()));
        let (mut walls, mut ranks) = (Vec::<LazyNumber>::new(), vec![None; vertices.len()]);
        for (x, index) in sorted_by(finite, &|a, b| a.0.compare(&b.0))? {
            if walls.last().map_or(Ok(true), |last| last.compare(&x).map(|order| order.is_ne()))? {
                walls.push(x);
            }
            ranks[index] = Some(walls.len());
        }
        let span = |half: &DirectedEdge| {
            let [from, to] = ends(half).map(|end| ranks[vertices.partition_point(|&v| v < end)]);
            (*half, from.unwrap_or(0)..to.unwrap_or(walls.len() + 1))
        };
        Ok(Self { overlay, spans: halves.iter().map(span).collect(), walls })
    }

    /// The walls on the two sides of a slab.
    pub fn sides(&self, slab: usize) -> [Option<&LazyNumber>; 2] {
        [slab.checked_sub(1).map(|wall| &self.walls[wall]), self.walls.get(slab)]
    }

    /// A short x inside a slab.
    pub fn middle(&self, slab: usize) -> Result<LazyNumber> {
        let [low, high] = self.sides(slab);
        Ok((&LazyNumber::between(low, high)?).into())
    }

    /// The half-edges that cross a slab, from the lowest, with their heights at an `x` in it.
    pub fn stack(&self, slab: usize, x: &LazyNumber) -> Result<Vec<(LazyNumber, usize)>> {
        budget::spend(2 * self.spans.len())?;
        let mut stack = Vec::<(LazyNumber, usize)>::new();
        for (index, (half, span)) in self.spans.iter().enumerate() {
            // The two halves of an edge are listed together, and the lower side comes first here.
            match stack.last() {
                _ if !span.contains(&slab) => {}
                Some((y, last)) if self.spans[*last].0.edge() == half.edge() => {
                    stack.insert(stack.len() - 1, (y.clone(), index));
                }
                _ => stack.push((self.overlay.height(half.edge(), x)?, index)),
            }
        }
        sorted_by(stack, &|a, b| a.0.compare(&b.0))
    }

    /// The parts of the face in a slab, from the lowest, if any of its edges crosses that.
    pub fn trapezoids(&self, slab: usize) -> Result<Vec<Trapezoid>> {
        let mut parts = Vec::<Trapezoid>::new();
        for (_, index) in self.stack(slab, &self.middle(slab)?)? {
            let half = self.spans[index].0;
            match (half.is_backward(), parts.last_mut()) {
                (false, _) => parts.push([Some(half.edge()), None]),
                (true, Some(part)) => part[1] = Some(half.edge()),
                (true, None) => parts.push([None, Some(half.edge())]),
            }
        }
        Ok(parts)
    }

    /// The wall at `x`, or else the slab that holds it.
    pub fn position_of(&self, x: &LazyNumber) -> Result<std::result::Result<usize, usize>> {
        search(self.walls.len(), &|wall| self.walls[wall].compare(x))
    }

    /// A point inside the face, in a wide slab so that its coordinates are short.
    pub fn sample(&self) -> Result<[BigRational; 2]> {
        let width = |slab: usize| match self.sides(slab) {
            [Some(low), Some(high)] => high.bounds().low() - low.bounds().high(),
            _ => 1.0,
        };
        let crossing = self.spans.iter().filter(|(_, span)| !span.is_empty());
        let candidates = crossing.flat_map(|(_, span)| [span.start, span.end - 1]);
        let widest = candidates.max_by(|&a, &b| width(a).total_cmp(&width(b)));
        // With only vertical edges, the face holds all of the slab on the left of any of them.
        let beside = self.spans.first().filter(|_| widest.is_none());
        let beside = beside.map(|(half, span)| span.start - usize::from(!half.is_backward()));
        let slab = widest.or(beside).unwrap_or(0);
        let x = self.middle(slab)?;
        let y = match &self.stack(slab, &x)?[..] {
            [(y, first), ..] if self.spans[*first].0.is_backward() => {
                LazyNumber::between(None, Some(y))?
            }
            stack => LazyNumber::between(stack.first().map(|e| &e.0), stack.get(1).map(|e| &e.0))?,
        };
        let x = x.rational().ok_or_else(|| Error::internal("a sample is not rational"))?;
        Ok([x.clone(), y.to_rational()])
    }
}

impl CurveMap {
    /// For each face, the vertices that it surrounds.
    pub fn isolated(&self) -> Vec<Vec<usize>> {
        let mut isolated = vec![Vec::new(); self.map.face_count()];
        for vertex in 0..self.overlay.vertices.len() {
            if let Some(own) = isolated.get_mut(self.map.face_of(FaceBorder::Isolated(vertex))) {
                own.push(vertex);
            }
        }
        isolated
    }

    pub fn subdivision(&self) -> Result<crate::graph::Subdivision> {
        let mut samples = Vec::new();
        for (halves, isolated) in self.borders().iter().zip(self.isolated()) {
            budget::report("sampling faces", samples.len(), self.map.face_count())?;
            samples.push(Some(Slabs::new(&self.overlay, halves, &isolated)?.sample()?));
        }
        self.map.describe(samples)
    }
}
