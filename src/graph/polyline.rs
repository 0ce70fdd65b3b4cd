//! Joining the segments of edges into polylines.

use super::trace::{Pixel, Polyline};

/// Collects polylines. Each edge has at most one that is open, so edges may be drawn in turns.
#[derive(Default)]
pub struct PolylineBuilder<Point = Pixel> {
    /// In the order in which they were started.
    pub polylines: Vec<Polyline<Point>>,
    /// For each edge so far, the index of its open polyline.
    open: Vec<Option<usize>>,
}

impl<Point: Clone + PartialEq> PolylineBuilder<Point> {
    /// Extends the edge's open polyline to `to`. If there is none, one starts at `from`.
    pub fn extend(&mut self, edge: usize, from: &Point, to: &Point) {
        self.open.resize(self.open.len().max(edge + 1), None);
        match self.open[edge] {
            Some(index) => self.polylines[index].points.push(to.clone()),
            None => {
                self.open[edge] = Some(self.polylines.len());
                self.polylines.push(Polyline { edge, points: vec![from.clone(), to.clone()] });
            }
        }
    }

    /// Adds a segment, which continues the edge's open polyline only if that ends exactly at `from`.
    pub fn segment(&mut self, edge: usize, from: &Point, to: &Point) {
        if let Some(&Some(index)) = self.open.get(edge)
            && self.polylines[index].points.last() != Some(from)
        {
            self.interrupt(edge);
        }
        self.extend(edge, from, to);
    }

    /// Ends the edge's open polyline, if it has one.
    pub fn interrupt(&mut self, edge: usize) {
        if let Some(open) = self.open.get_mut(edge) {
            *open = None;
        }
    }
}
