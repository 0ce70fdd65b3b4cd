//! The region where inequalities hold, as polygons on a grid of pixels.

use std::collections::VecDeque;

use crate::error::Result;
use crate::graph::{Trace, Viewport};
use crate::interval::{Allowance, Assumption, Conditions, UndecidedBox};
use crate::number::{AdaptiveInterval, Interval};

/// Regions are shaded on a grid of pixels, or of this many squares a side if that is coarser.
const MAX_GRID: f64 = 1024.0;

/// Blocks with sides up to this many squares are finished depth first, which keeps the queue short.
const SMALL_BLOCK: usize = 32;

/// Where a square is sampled, as shares of its sides. The centre may lie on a line such as x = y
/// on which nothing can be decided; the other point lies on no simple line through the grid.
const SAMPLES: [[f64; 2]; 2] = [[0.5, 0.5], [0.534_718_296_551, 0.478_625_094_881]];

/// Blocks are no longer cut once so many squares are undecided.
const MAX_UNDECIDED: usize = 50_000;

/// The verdict at the first of the [`SAMPLES`] of a box that has one.
fn hold_at_sample(conditions: &Conditions, bounds: &[AdaptiveInterval; 2]) -> Result<Option<bool>> {
    for shares in SAMPLES {
        let point = [0, 1].map(|axis| {
            let [low, high] = [0, 1].map(|end| bounds[axis].end(end));
            (&low + &(&high - &low).times(shares[axis])).middle()
        });
        if let Some(holds) = conditions.hold_on(&point)? {
            return Ok(Some(holds));
        }
    }
    Ok(None)
}

/// Shades the squares of a grid where the conditions hold, and returns those left undecided.
/// A single square that their border may cross goes by a point near its centre. `window` is the
/// viewport's, with a margin of one pixel.
pub fn shade(
    conditions: &Conditions,
    viewport: &Viewport,
    window: &[AdaptiveInterval],
    allowance: Allowance,
    trace: &mut Trace,
) -> Result<Vec<UndecidedBox>> {
    let size = viewport.size();
    let counts = size.map(|side| (side + 2.0).min(MAX_GRID) as usize);
    let side = |axis: usize, [from, to]: [usize; 2]| {
        let shares = [from, to].map(|line| line as f64 / counts[axis] as f64);
        let (start, end) = (window[axis].end(axis), window[axis].end(1 - axis));
        &start
            + &(&(&end - &start) * &AdaptiveInterval::Double(Interval::new(shares[0], shares[1])))
    };
    let pixel = |corner: [usize; 2]| {
        [0, 1].map(|axis| corner[axis] as f64 * (size[axis] + 2.0) / counts[axis] as f64 - 1.0)
    };
    let mut filled = vec![vec![false; counts[0]]; counts[1]];
    let mut undecided = Vec::new();
    let mut blocks = VecDeque::from([[[0, counts[0]], [0, counts[1]]]]);
    while let Some(block @ [[left, right], [top, bottom]]) = blocks.pop_front() {
        let bounds = [0, 1].map(|axis| side(axis, block[axis]));
        let lengths = [right - left, bottom - top];
        let verdict = match conditions.hold_on(&bounds)? {
            None if lengths == [1, 1] => hold_at_sample(conditions, &bounds)?,
            verdict => verdict,
        };
        let axis = usize::from(lengths[1] > lengths[0]);
        match verdict {
            Some(holds) => {
                filled[top..bottom].iter_mut().for_each(|row| row[left..right].fill(holds))
            }
            None if lengths == [1, 1]
                || undecided.len() > MAX_UNDECIDED
                || allowance.is_spent() =>
            {
                undecided.push(UndecidedBox::new(&bounds, Assumption::Smooth, allowance.shortage()))
            }
            None => {
                let mut halves = [block; 2];
                halves[0][axis][1] -= lengths[axis] / 2;
                halves[1][axis][0] = halves[0][axis][1];
                // Large blocks go first, so that work which runs out has been spread evenly.
                match lengths[axis] > SMALL_BLOCK {
                    true => blocks.extend(halves),
                    false => halves.into_iter().for_each(|half| blocks.push_front(half)),
                }
            }
        }
    }
    let polygons = outlines(&filled).into_iter();
    trace.regions.extend(polygons.map(|corners| corners.into_iter().map(pixel).collect()));
    Ok(undecided)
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
