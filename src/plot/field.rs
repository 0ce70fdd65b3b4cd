//! A predicate on the pixels of a canvas: its signs on boxes, and its values at points.

use super::canvas::Canvas;
use super::predicate::{Predicate, SignSet};
use crate::error::Result;
use crate::graph::Pixel;
use crate::interval::{Decoration, Evaluation};
use crate::number::{AdaptiveInterval, Interval};

/// Neighbouring cells share corners, so the values at this many points are remembered.
const CACHE_BITS: u32 = 12;

/// A square of pixels, and what is known of the factors on it.
#[derive(Clone)]
pub struct PlotCell {
    pub corner: Pixel,
    pub side: f64,
    pub precision: u32,
    /// The index of the predicate that `signs` is about.
    pub chart: usize,
    pub signs: Vec<SignSet>,
}

impl PlotCell {
    /// The top left and the bottom right corner.
    pub fn ends(&self) -> [Pixel; 2] {
        [self.corner, self.at([1.0, 1.0])]
    }

    /// The point at these shares of its sides.
    pub fn at(&self, shares: [f64; 2]) -> Pixel {
        [0, 1].map(|axis| self.corner[axis] + shares[axis] * self.side)
    }

    /// In order round it. The side from corner k to the next runs along axis k mod 2.
    pub fn corners(&self) -> [Pixel; 4] {
        [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0]].map(|shares| self.at(shares))
    }

    pub fn quarters(&self) -> [Self; 4] {
        [[0.0, 0.0], [0.5, 0.0], [0.0, 0.5], [0.5, 0.5]].map(|shares| Self {
            corner: self.at(shares),
            side: self.side / 2.0,
            ..self.clone()
        })
    }
}

/// A factor that is smooth on a cell. Its values are multiplied by `scale`, which brings them
/// within the range of doubles at any zoom.
pub struct SmoothFactor {
    pub factor: usize,
    pub scale: AdaptiveInterval,
    /// Encloses the change from one pixel to the next, along each axis.
    pub gradient: [Interval; 2],
}

/// A point, a chart, a factor and a precision.
type PointKey = (Pixel, usize, usize, u32);

pub struct PixelField<'a> {
    pub canvas: &'a Canvas,
    /// One predicate; or two that mean the same, for the right and the left half of the plane.
    charts: &'a [Predicate],
    /// The pixel where x is zero.
    middle: f64,
    cache: Vec<Option<(PointKey, AdaptiveInterval)>>,
}

impl<'a> PixelField<'a> {
    pub fn new(canvas: &'a Canvas, charts: &'a [Predicate]) -> Self {
        let middle = canvas.maps[0].of_adaptive(&AdaptiveInterval::zero()).middle();
        Self { canvas, charts, middle, cache: vec![None; 1 << CACHE_BITS] }
    }

    pub fn predicate(&self, cell: &PlotCell) -> &'a Predicate {
        &self.charts[cell.chart]
    }

    /// Gives a cell the chart that suits it.
    pub fn choose_chart(&self, cell: &mut PlotCell) {
        let chart = usize::from(cell.at([0.5; 2])[0] < self.middle).min(self.charts.len() - 1);
        if chart != cell.chart || cell.signs.is_empty() {
            cell.signs = vec![SignSet::UNKNOWN; self.charts[chart].factors.len()];
            cell.chart = chart;
        }
    }

    /// The values that the box between two pixels shows.
    pub fn bounds(&self, [a, b]: [Pixel; 2], precision: u32) -> [AdaptiveInterval; 2] {
        [0, 1].map(|axis| {
            let pixels = Interval::point(a[axis]).hull(Interval::point(b[axis]));
            self.canvas.maps[axis].values(pixels, precision)
        })
    }

    /// The signs on a box in a cell, by plain enclosures.
    pub fn signs_on(&self, cell: &PlotCell, ends: [Pixel; 2]) -> Result<Vec<SignSet>> {
        let (bounds, mut signs) = (self.bounds(ends, cell.precision), cell.signs.clone());
        for (tape, signs) in self.predicate(cell).factors.iter().zip(&mut signs) {
            if !signs.is_settled() {
                *signs = SignSet::of(tape, &bounds, &tape.evaluate(&bounds)?)?;
            }
        }
        Ok(signs)
    }

    /// Encloses the value of a factor at a point of a cell.
    pub fn value(&mut self, cell: &PlotCell, factor: usize, at: Pixel) -> Result<AdaptiveInterval> {
        let key = (at, cell.chart, factor, cell.precision);
        let mixed = (at[0] + 0.618_033_988_749_895 * at[1]).to_bits() ^ factor as u64;
        let place = (mixed.wrapping_mul(0x9E37_79B9_7F4A_7C15) >> (64 - CACHE_BITS)) as usize;
        if let Some((_, value)) = self.cache[place].as_ref().filter(|entry| entry.0 == key) {
            return Ok(value.clone());
        }
        let tape = &self.predicate(cell).factors[factor];
        let value = tape.evaluate(&self.bounds([at; 2], cell.precision))?.output(0).clone();
        self.cache[place] = Some((key, value.clone()));
        Ok(value)
    }

    /// Narrows the signs of a cell until its truth is known, and returns the smooth factors whose
    /// sign is still open. Where rounding hides a sign, the cell's precision is raised.
    pub fn narrow(&mut self, cell: &mut PlotCell) -> Result<Vec<SmoothFactor>> {
        let (predicate, bounds) = (self.predicate(cell), self.bounds(cell.ends(), cell.precision));
        let mut open = Vec::new();
        for (factor, tape) in predicate.factors.iter().enumerate() {
            if cell.signs[factor].is_settled() {
                continue;
            }
            let evaluation = tape.evaluate(&bounds)?;
            cell.signs[factor] = SignSet::of(tape, &bounds, &evaluation)?;
            if !cell.signs[factor].is_settled() && evaluation.decoration == Decoration::Smooth {
                open.extend(self.narrow_by_slopes(cell, factor, &evaluation)?);
            }
            if cell.signs[factor].is_settled() && predicate.truth(&cell.signs).is_some() {
                break;
            }
        }
        Ok(open)
    }

    /// Tries the mean value theorem about the centre of the cell.
    fn narrow_by_slopes(
        &mut self,
        cell: &mut PlotCell,
        factor: usize,
        evaluation: &Evaluation,
    ) -> Result<Option<SmoothFactor>> {
        let along = |axis: usize| evaluation.slope(axis, self.canvas.maps[axis].unit());
        let slopes = [along(0)?, along(1)?];
        let size = (&slopes[0].abs() + &slopes[1].abs()).end(1);
        let scale = Some(size.inverse().middle()).filter(|scale| scale.sign() == Some(1));
        let scale = scale.unwrap_or(1.0.into());
        let gradient = slopes.map(|slope| (&slope * &scale).interval());
        let centre = (&self.value(cell, factor, cell.at([0.5; 2]))? * &scale).interval();
        let reach = Interval::new(-cell.side / 2.0, cell.side / 2.0);
        if let Some(sign) = (centre + gradient[0] * reach + gradient[1] * reach).sign() {
            cell.signs[factor] = SignSet::of_sign(sign);
            return Ok(None);
        }
        if centre.width() > 1e-3 && centre.sign().is_none() {
            cell.precision = self.canvas.raised(cell.precision).unwrap_or(cell.precision);
        }
        Ok(Some(SmoothFactor { factor, scale, gradient }))
    }
}
