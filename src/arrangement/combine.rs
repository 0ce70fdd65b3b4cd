//! Boolean operations on filled paths.
//!
//! Winding numbers say which faces are in the result. Its contours are the walks between those and
//! the others, with the result on their left. None passes through a point twice.

use serde::Serialize;

use super::contour::{ContourPart, ContourWriter, too_large};
use super::faces::CurveMap;
use super::number::LazyNumber;
use crate::budget;
use crate::error::{Error, Result};
use crate::graph::DirectedEdge;
use crate::input::FillRule;

/// How [`Engine::combine`](crate::Engine::combine) joins its shapes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BooleanOperation {
    /// The points in any shape.
    Union,
    /// The points in every shape.
    Intersection,
    /// The points in the first shape and in no other.
    Difference,
    /// The points in an odd number of shapes.
    Xor,
}

/// The result of a boolean operation.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[cfg_attr(test, derive(schemars::JsonSchema))]
#[non_exhaustive]
pub struct Combined {
    /// Maximal parts of the input's own segments, rounded to doubles. It fills alike under both
    /// rules.
    pub path: String,
    /// The area that it fills.
    pub area: f64,
    /// The closed walks in `path`. Two parts that only touch have one each.
    pub contours: usize,
}

/// Part of a piece, between the parameters at which a walk enters and leaves it.
type PiecePart<'a> = (usize, [&'a LazyNumber; 2]);

impl CurveMap {
    /// The curves must be filled paths, and each has its rule.
    pub fn combine(&self, operation: BooleanOperation, rules: &[FillRule]) -> Result<Combined> {
        let inside = self.faces_inside(operation, rules)?;
        let is_border = |half| inside[self.left_of(half)] && !inside[self.left_of(half.reversed())];
        let mut is_walked = vec![false; self.overlay.edges.len()];
        // Where in the walk so far each vertex was left.
        let mut visits = vec![None; self.overlay.vertices.len()];
        let mut writer = ContourWriter::default();
        for mut half in (0..is_walked.len()).flat_map(DirectedEdge::both).filter(|&h| is_border(h))
        {
            let mut walk = Vec::new();
            while !std::mem::replace(&mut is_walked[half.edge()], true) {
                let [from, to] = [half, half.reversed()].map(|half| half.origin(self.map.edges()));
                visits[from] = Some(walk.len());
                walk.push(half);
                // A walk comes back to a vertex where a hole touches its border, and at its end.
                if let Some(start) = visits[to] {
                    let contour = walk.split_off(start);
                    contour.iter().for_each(|half| visits[half.origin(self.map.edges())] = None);
                    writer.add(&self.strokes(contour)?)?;
                }
                // The next border clockwise keeps to the same sector of the result.
                let star = self.map.around(to);
                budget::spend(20 * star.len())?;
                let clockwise = star.iter().rev().chain(star.iter().rev()).copied();
                let next = clockwise.skip_while(|&h| h != half.reversed()).find(|&h| is_border(h));
                half = next.ok_or_else(|| Error::internal("a contour does not close"))?;
            }
        }
        if !writer.area.is_finite() {
            return Err(too_large());
        }
        Ok(Combined { path: writer.data, area: writer.area.max(0.0), contours: writer.contours })
    }

    fn faces_inside(&self, operation: BooleanOperation, rules: &[FillRule]) -> Result<Vec<bool>> {
        let fills = |shape: usize, winding: i32| match rules[shape] {
            FillRule::NonZero => winding != 0,
            FillRule::EvenOdd => winding % 2 != 0,
        };
        let mut inside = vec![false; self.map.face_count()];
        let (mut windings, mut count) = (vec![0; rules.len()], 0);
        for half in self.tour() {
            budget::spend(50)?;
            for (shape, turns) in self.overlay.turns(half) {
                count -= usize::from(fills(shape, windings[shape]));
                windings[shape] += turns;
                count += usize::from(fills(shape, windings[shape]));
            }
            inside[self.left_of(half)] = match operation {
                BooleanOperation::Union => count > 0,
                BooleanOperation::Intersection => count == rules.len(),
                BooleanOperation::Difference => count == 1 && fills(0, windings[0]),
                BooleanOperation::Xor => count % 2 == 1,
            };
        }
        Ok(inside)
    }

    fn parts(&self, half: DirectedEdge) -> Vec<PiecePart<'_>> {
        let sources = self.overlay.edges[half.edge()].sources.iter();
        let parts = sources.filter_map(|source| match &source.parameters {
            [Some(s), Some(t)] => {
                Some((source.piece, if half.is_backward() { [t, s] } else { [s, t] }))
            }
            _ => None,
        });
        parts.collect()
    }

    /// Those of some `parts` that go on along a half-edge, lengthened by it.
    fn extended<'a>(&'a self, parts: &[PiecePart<'a>], half: DirectedEdge) -> Vec<PiecePart<'a>> {
        let longer = |(piece, [from, to]): PiecePart<'a>| {
            let before = parts.iter().find(|(own, [_, end])| *own == piece && end.is(from))?;
            Some((piece, [before.1[0], to]))
        };
        self.parts(half).into_iter().filter_map(longer).collect()
    }

    /// Covers a closed walk by few parts of segments: each is as long as it can be.
    fn strokes(&self, mut walk: Vec<DirectedEdge>) -> Result<Vec<ContourPart<'_>>> {
        let count = walk.len();
        let before = |index: usize| self.parts(walk[(index + count - 1) % count]);
        let start = (0..count).find(|&index| self.extended(&before(index), walk[index]).is_empty());
        walk.rotate_left(start.unwrap_or(0));
        let (mut strokes, mut parts) = (Vec::new(), Vec::new());
        for half in walk {
            parts = self.extended(&parts, half);
            if parts.is_empty() {
                parts = self.parts(half);
            } else {
                strokes.pop();
            }
            let stroke = parts.first().and_then(|&(piece, parameters)| {
                let end = self.overlay.origin(half.reversed()).point()?;
                Some(ContourPart {
                    piece: self.overlay.pieces[piece].carrier.rational()?,
                    parameters,
                    end,
                })
            });
            strokes.push(stroke.ok_or_else(|| Error::internal("a contour leaves the segments"))?);
        }
        Ok(strokes)
    }
}
