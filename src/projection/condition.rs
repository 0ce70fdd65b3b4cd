//! Inequalities on the plane, and the regions where they hold.

use std::collections::VecDeque;

use super::evaluate::Domain;
use super::limits::Allowance;
use super::tape::Tape;
use crate::error::Result;
use crate::graph::{Trace, Viewport};
use crate::number::{Interval, Span};
use crate::parse::{Relation, Statement};

/// Regions are shaded on a grid of pixels, or of this many squares a side if that is coarser.
const MAX_GRID: f64 = 1024.0;
const SMALL_BLOCK: usize = 32;

/// Statements in two variables, all of which are to hold.
pub struct Conditions {
    tape: Tape,
    relations: Vec<Relation>,
}

impl Conditions {
    pub fn new(statements: &[&Statement]) -> Result<Self> {
        let tape = Tape::new(statements.iter().map(|statement| &statement.expr))?;
        Ok(Self {
            tape,
            relations: statements.iter().map(|statement| statement.relation).collect(),
        })
    }

    /// Whether they hold on the whole of a box (`Some(true)`), or nowhere in it.
    pub fn hold_on(&self, bounds: &[Span]) -> Result<Option<bool>> {
        let verdicts = |values: &[Span]| -> Vec<Option<bool>> {
            let verdict =
                |(value, relation): (&Span, &Relation)| Some(relation.holds(value.sign()?.cmp(&0)));
            values.iter().zip(&self.relations).map(verdict).collect()
        };
        let evaluation = self.tape.evaluate(bounds)?;
        if evaluation.domain != Domain::Smooth {
            let fails = |image: &Vec<Span>| verdicts(image).contains(&Some(false));
            return Ok(self.tape.images(bounds)?.iter().all(fails).then_some(false));
        }
        let verdicts = verdicts(&evaluation.outputs());
        Ok(if verdicts.contains(&Some(false)) {
            Some(false)
        } else {
            (!verdicts.contains(&None)).then_some(true)
        })
    }

    /// Shades the squares of a grid where the conditions hold. A single square on which they are not
    /// decided goes by its centre. `window` is the viewport's, with a margin of one pixel.
    pub fn shade(
        &self,
        viewport: &Viewport,
        window: &[Span],
        allowance: Allowance,
        trace: &mut Trace,
    ) -> Result<()> {
        let size = viewport.size();
        let counts = size.map(|side| (side + 2.0).min(MAX_GRID) as usize);
        let side = |axis: usize, [from, to]: [usize; 2]| {
            let shares = [from, to].map(|line| line as f64 / counts[axis] as f64);
            let (start, end) = (window[axis].end(axis), window[axis].end(1 - axis));
            &start + &(&(&end - &start) * &Span::Double(Interval::new(shares[0], shares[1])))
        };
        let pixel = |corner: [usize; 2]| {
            [0, 1].map(|axis| corner[axis] as f64 * (size[axis] + 2.0) / counts[axis] as f64 - 1.0)
        };
        let mut filled = vec![vec![false; counts[0]]; counts[1]];
        let mut blocks = VecDeque::from([[[0, counts[0]], [0, counts[1]]]]);
        while let Some(block @ [[left, right], [top, bottom]]) = blocks.pop_front() {
            let bounds = [0, 1].map(|axis| side(axis, block[axis]));
            let lengths = [right - left, bottom - top];
            let verdict = match self.hold_on(&bounds)? {
                None if lengths == [1, 1] => {
                    self.hold_on(&bounds.map(|side| side.middle()))?.or(Some(false))
                }
                verdict => verdict,
            };
            let axis = usize::from(lengths[1] > lengths[0]);
            match verdict {
                Some(holds) => {
                    filled[top..bottom].iter_mut().for_each(|row| row[left..right].fill(holds))
                }
                None if allowance.is_spent() => {
                    trace.undecided.push([[left, top], [right, bottom]].map(pixel))
                }
                None => {
                    let mut halves = [block; 2];
                    halves[0][axis][1] -= lengths[axis] / 2;
                    halves[1][axis][0] = halves[0][axis][1];
                    // Large blocks go first, and each small one is finished at once.
                    match lengths[axis] > SMALL_BLOCK {
                        true => blocks.extend(halves),
                        false => halves.into_iter().for_each(|half| blocks.push_front(half)),
                    }
                }
            }
        }
        let polygons = outlines(&filled).into_iter();
        trace.regions.extend(polygons.map(|corners| corners.into_iter().map(pixel).collect()));
        Ok(())
    }
}

/// Polygons whose union is the filled squares. Each is a stack of runs that overlap.
fn outlines(filled: &[Vec<bool>]) -> Vec<Vec<[usize; 2]>> {
    // The left and right sides of each polygon, from the top down.
    let mut sides: Vec<[Vec<[usize; 2]>; 2]> = Vec::new();
    let mut above: Vec<([usize; 2], usize)> = Vec::new();
    for (y, row) in filled.iter().enumerate() {
        let (mut current, mut x) = (Vec::new(), 0);
        for run in row.chunk_by(|a, b| a == b) {
            let ends = [x, x + run.len()];
            x = ends[1];
            if !run[0] {
                continue;
            }
            let over = above.iter().position(|(other, _)| other[0] < ends[1] && ends[0] < other[1]);
            let index = over.map_or(sides.len(), |place| above.remove(place).1);
            sides.resize(sides.len().max(index + 1), Default::default());
            for (side, x) in sides[index].iter_mut().zip(ends) {
                match side.last_mut().filter(|last| last[0] == x) {
                    Some(last) => last[1] = y + 1,
                    None => side.extend([[x, y], [x, y + 1]]),
                }
            }
            current.push((ends, index));
        }
        above = current;
    }
    sides
        .into_iter()
        .map(|[left, right]| left.into_iter().chain(right.into_iter().rev()).collect())
        .collect()
}
