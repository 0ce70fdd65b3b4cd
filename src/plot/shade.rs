//! A region as polygons on a grid of pixels.

use crate::graph::Pixel;

/// Regions are shaded on a grid of pixels, or of this many squares a side if that is coarser.
const MAX_GRID: f64 = 1024.0;

/// A square of the grid is shaded if its centre is in the region.
pub struct Shading {
    counts: [usize; 2],
    square_px: [f64; 2],
    /// Row by row. It stays empty until something is shaded.
    filled: Vec<Vec<bool>>,
}

impl Shading {
    pub fn new(size: [f64; 2]) -> Self {
        let counts = size.map(|side| side.min(MAX_GRID) as usize);
        let square_px = [0, 1].map(|axis| size[axis] / counts[axis] as f64);
        Self { counts, square_px, filled: Vec::new() }
    }

    /// Shades the squares whose centres lie in a box and pass `test`.
    pub fn fill(&mut self, [low, high]: [Pixel; 2], test: &dyn Fn(Pixel) -> bool) {
        self.filled.resize_with(self.counts[1], || vec![false; self.counts[0]]);
        let [columns, rows] = [0, 1].map(|axis| {
            let first_after = |pixel: f64| {
                ((pixel / self.square_px[axis] - 0.5).ceil() as usize).min(self.counts[axis])
            };
            first_after(low[axis])..first_after(high[axis])
        });
        for row in rows {
            for column in columns.clone() {
                let centre = |axis: usize, line: usize| (line as f64 + 0.5) * self.square_px[axis];
                self.filled[row][column] |= test([centre(0, column), centre(1, row)]);
            }
        }
    }

    /// Polygons that tile what is shaded.
    pub fn polygons(&self) -> Vec<Vec<Pixel>> {
        let pixel = |corner: [usize; 2]| [0, 1].map(|k| corner[k] as f64 * self.square_px[k]);
        let polygons = outlines(&self.filled).into_iter();
        polygons.map(|corners| corners.into_iter().map(pixel).collect()).collect()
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
