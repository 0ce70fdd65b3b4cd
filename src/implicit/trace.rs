//! Ink for an implicit curve.
//!
//! Between two critical values every arc is monotone, so it stays in the box that any two of its points span.
//! Columns are added until each such box is thin; the box's diagonal is then as good as the arc.

use std::ops::Range;

use super::cells::{Cells, SweepVertex};
use super::column::{ACCURACY_EXPONENT, Local, MARGIN_PX, PixelColumn};
use super::critical::{CriticalValue, CriticalValues};
use super::sweep::{ArcEnd, ImplicitSweep};
use crate::budget;
use crate::error::Result;
use crate::graph::{
    LEFT, Mark, MarkKind, Pixel, PixelAxis, PolylineBuilder, RIGHT, TRACE_TOLERANCE_PX, Trace,
    VertexKind, Viewport,
};
use crate::roots::{Real, search};

/// How thin a box must be. The rest of the tolerance covers the errors of its corners.
const THIN_PX: f64 = TRACE_TOLERANCE_PX - 0.04;
/// Columns sit on multiples of one over this, so that their coordinates are short and exact.
const GRID: f64 = 256.0;

/// The arcs of a strip where they cross one vertical line, from which regions can be shaded.
pub struct Slice {
    pub strip: usize,
    pub x: f64,
    /// The pixel rows of the lower margin, of each arc from the lowest, and of the upper margin.
    pub rows: Vec<f64>,
}

/// Fills `slices`, if given, from the left. Between two of one strip the arcs are as good as straight.
pub fn trace(
    sweep: &ImplicitSweep,
    cells: &Cells,
    CriticalValues(critical_values): &CriticalValues,
    viewport: &Viewport,
    slices: Option<&mut Vec<Slice>>,
) -> Result<Trace> {
    let borders = [-MARGIN_PX, viewport.x.pixels() + MARGIN_PX];
    let Range { start, end } = stops_between(critical_values, &viewport.x, borders)?;
    let local = Local::new(sweep.curve.polynomial(), viewport)?;
    let mut tracer = ColumnTracer {
        sweep,
        cells,
        viewport,
        local,
        lines: PolylineBuilder::default(),
        trace: Trace::default(),
        slices,
    };
    // `None` stands for the window's left or right border.
    let mut left: Option<PixelColumn> = None;
    for position in start..=end {
        budget::report("drawing", position - start, end + 1 - start)?;
        let strip =
            critical_values.get(position).map_or(sweep.events.len(), |critical| critical.strip);
        let [right, next] = if position < end {
            tracer.visit(&critical_values[position])?.map(Some)
        } else {
            [None, None]
        };
        let sides = [std::mem::replace(&mut left, next), right];
        let [from, to] =
            [LEFT, RIGHT].map(|side| sides[side].as_ref().map_or(borders[side], |column| column.x));
        // A critical value this near a border may be on it; the sliver between them is out of sight.
        if sides.iter().all(Option::is_some) || to - from > THIN_PX {
            let column = |side: usize| {
                sides[side].clone().map_or_else(
                    || tracer.local.column(borders[side], sweep.strips[strip].arcs),
                    Ok,
                )
            };
            let (first, last) = (column(LEFT)?, column(RIGHT)?);
            tracer.record(strip, &first);
            tracer.fill(strip, &first, &last, ((to - from) / THIN_PX) as u32 + 1)?;
        }
    }
    Ok(Trace { polylines: tracer.lines.polylines, ..tracer.trace })
}

/// The critical values in a closed range of pixels.
fn stops_between(
    critical_values: &[CriticalValue],
    axis: &PixelAxis,
    borders: [f64; 2],
) -> Result<Range<usize>> {
    let [first, last] = borders.map(|pixel| axis.value_at(pixel));
    let start = search(critical_values.len(), &|i| critical_values[i].x.compare_rational(&first))?
        .unwrap_or_else(|index| index);
    let end = search(critical_values.len(), &|i| critical_values[i].x.compare_rational(&last))?
        .map_or_else(|index| index, |index| index + 1);
    Ok(start..end)
}

fn to_pixel(axis: &PixelAxis, value: &dyn Real) -> Result<f64> {
    Ok(axis.to_pixel(
        &value.within(axis.pixel_exponent() + ACCURACY_EXPONENT - 1)?.middle().to_rational(),
    ))
}

struct ColumnTracer<'a> {
    sweep: &'a ImplicitSweep,
    cells: &'a Cells,
    viewport: &'a Viewport,
    local: Local,
    lines: PolylineBuilder,
    trace: Trace,
    slices: Option<&'a mut Vec<Slice>>,
}

impl ColumnTracer<'_> {
    /// Draws what is on a critical value, and gives the columns that the arcs on its two sides end in.
    fn visit(&mut self, critical: &CriticalValue) -> Result<[PixelColumn; 2]> {
        let x = to_pixel(&self.viewport.x, &critical.x)?;
        let points = critical.points(self.sweep)?;
        let rows: Vec<_> = points
            .iter()
            .map(|point| to_pixel(&self.viewport.y, point.y()))
            .collect::<Result<_>>()?;
        let heights: Vec<_> = rows.iter().map(|&row| self.local.height_of(row)).collect();
        if !critical.is_event {
            return Ok([(); 2].map(|()| PixelColumn { x, heights: heights.clone() }));
        }
        for (&row, vertex) in rows.iter().zip(&self.cells.point_vertices[critical.strip]) {
            if let Some(vertex) = vertex.filter(|_| self.viewport.shows([x, row], MARGIN_PX)) {
                let is_singular = matches!(
                    self.cells.nodes[vertex],
                    SweepVertex::Point { kind: VertexKind::Singular, .. }
                );
                let kind = if is_singular { MarkKind::Singular } else { MarkKind::Extreme };
                self.trace.marks.push(Mark { point: [x, row], kind, vertex });
            }
        }
        let path = [&[f64::NEG_INFINITY], &heights[..], &[f64::INFINITY]].concat();
        for (&edge, ends) in self.cells.line_edges[critical.strip].iter().zip(path.windows(2)) {
            self.segment(edge, [x, ends[0]], [x, ends[1]]);
        }
        let height = |end| match end {
            ArcEnd::Down => f64::NEG_INFINITY,
            ArcEnd::Point(index) => heights[index],
            ArcEnd::Up => f64::INFINITY,
        };
        Ok([LEFT, RIGHT].map(|side| PixelColumn {
            x,
            heights: self.sweep.events[critical.strip].ends(side).map(height).collect(),
        }))
    }

    /// Draws the arcs between two columns that are `steps` thin boxes apart.
    fn fill(
        &mut self,
        strip: usize,
        left: &PixelColumn,
        right: &PixelColumn,
        steps: u32,
    ) -> Result<()> {
        let ends = || left.heights.iter().copied().zip(right.heights.iter().copied());
        let local = &self.local;
        // An arc that crosses a margin is cut off there, which is right only in a narrow box.
        let is_flat = |(a, b)| {
            local.are_hidden(a, b)
                || local.are_shown(a, b) && (local.row_of(a) - local.row_of(b)).abs() <= THIN_PX
        };
        if steps > 1 && !ends().all(is_flat) {
            let half = steps / 2;
            let x = left.x + (right.x - left.x) * f64::from(half) / f64::from(steps);
            let middle =
                self.local.column_between(left, right, (x * GRID).round_ties_even() / GRID)?;
            self.fill(strip, left, &middle, half)?;
            return self.fill(strip, &middle, right, steps - half);
        }
        for (&edge, (a, b)) in self.cells.arc_edges[strip].iter().zip(ends()) {
            self.segment(edge, [left.x, a], [right.x, b]);
        }
        self.record(strip, right);
        Ok(())
    }

    fn record(&mut self, strip: usize, column: &PixelColumn) {
        if let Some(slices) = &mut self.slices {
            let heights = [&[f64::NEG_INFINITY], &column.heights[..], &[f64::INFINITY]].concat();
            let rows = heights.into_iter().map(|height| self.local.row_of(height)).collect();
            slices.push(Slice { strip, x: column.x, rows });
        }
    }

    /// Each end is a pixel column and a height.
    fn segment(&mut self, edge: usize, from: [f64; 2], to: [f64; 2]) {
        if self.local.are_hidden(from[1], to[1]) {
            return;
        }
        let [from, to]: [Pixel; 2] = [from, to].map(|[x, height]| [x, self.local.row_of(height)]);
        self.lines.segment(edge, &from, &to);
    }
}
