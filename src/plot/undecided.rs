//! Many small undecided boxes to a few that hold them.

use crate::graph::Pixel;
use crate::interval::sorted_indices;

/// The most boxes that a plot has.
pub const MAX_BOXES: usize = 1000;

/// Boxes are first merged in squares of this side.
const GRID_PX: f64 = 4.0;

/// At most [`MAX_BOXES`] boxes inside a window of this size, which hold all of `boxes` that is in it.
pub fn merged(boxes: &[[Pixel; 2]], size: [f64; 2]) -> Vec<[Pixel; 2]> {
    let meets = |[low, high]: &&[Pixel; 2]| (0..2).all(|k| low[k] <= size[k] && high[k] >= 0.0);
    let clipped = |corner: Pixel| [0, 1].map(|axis| corner[axis].clamp(0.0, size[axis]));
    let mut boxes: Vec<_> = boxes.iter().filter(meets).map(|ends| ends.map(clipped)).collect();
    let mut grid = GRID_PX.max(size[0].max(size[1]) / 512.0);
    while !boxes.is_empty() {
        boxes = in_squares(&boxes, grid, size);
        let runs = in_runs(&in_runs(&boxes, grid, 1), grid, 0);
        if runs.len() <= MAX_BOXES {
            return runs;
        }
        grid *= 2.0;
    }
    boxes
}

fn hull(a: [Pixel; 2], b: [Pixel; 2]) -> [Pixel; 2] {
    [[0, 1].map(|k| a[0][k].min(b[0][k])), [0, 1].map(|k| a[1][k].max(b[1][k]))]
}

/// The column or row of the grid that holds a box's centre. The shift keeps the lines of the grid
/// off the centre of the window.
fn line_of([low, high]: [Pixel; 2], axis: usize, grid: f64) -> usize {
    ((low[axis] + high[axis]) / (2.0 * grid) + 0.37) as usize
}

/// One box for each square of the grid.
fn in_squares(boxes: &[[Pixel; 2]], grid: f64, size: [f64; 2]) -> Vec<[Pixel; 2]> {
    let [columns, rows] = [0, 1].map(|axis| line_of([size; 2], axis, grid) + 1);
    let mut squares = vec![None; columns * rows];
    for &ends in boxes {
        let square = &mut squares[line_of(ends, 1, grid) * columns + line_of(ends, 0, grid)];
        *square = Some(hull(square.unwrap_or(ends), ends));
    }
    squares.into_iter().flatten().collect()
}

/// Joins the boxes that follow each other along an axis, and are about as wide across it.
fn in_runs(boxes: &[[Pixel; 2]], grid: f64, axis: usize) -> Vec<[Pixel; 2]> {
    let across = 1 - axis;
    let key = |index: usize| (line_of(boxes[index], across, grid), boxes[index][0][axis]);
    let mut runs: Vec<[Pixel; 2]> = Vec::new();
    for index in sorted_indices(boxes.len(), &|a, b| key(a) < key(b)) {
        let ends = boxes[index];
        let follows = |last: &&mut [Pixel; 2]| {
            let is_level = |end: usize| (last[end][across] - ends[end][across]).abs() < grid / 16.0;
            (last[0][axis]..=last[1][axis] + 0.01).contains(&ends[0][axis])
                && is_level(0)
                && is_level(1)
        };
        match runs.last_mut().filter(follows) {
            Some(last) => *last = hull(*last, ends),
            None => runs.push(ends),
        }
    }
    runs
}
