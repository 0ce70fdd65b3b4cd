//! The plotter in two variables: a quadtree of cells, in pixels.
//!
//! A cell is done once its truth is known, or it holds one arc that a chord can stand for. A tiny
//! cell needs less: any proof of ink in it, since all of it is then near that ink. A tiny cell with
//! no such proof is searched further, and is undecided unless what is left of it lies beside ink.

use std::collections::VecDeque;

use super::canvas::{Canvas, LEAD_PX, TINY_PX};
use super::contour::{Contour, InkPoint, is_on_positive_side};
use super::field::{PixelField, PlotCell, SmoothFactor};
use super::ink::{EXCLUDED_EDGE, SegmentIndex};
use super::predicate::{Predicate, SignSet};
use super::shade::Shading;
use crate::error::Result;
use crate::graph::{Pixel, Trace};
use crate::interval::Allowance;

/// No cell is cut below this side.
const FINEST_PX: f64 = 1.0 / 1024.0;
/// Cells up to this side are worth rational arithmetic.
const EXACT_PX: f64 = 4.0;
/// The most cells that are examined within one tiny cell.
const SEARCH_CELLS: u32 = 200;
/// From this side down, a cell's parts are examined at once, while the values at its corners are
/// remembered.
const DEPTH_FIRST_PX: f64 = 8.0;
/// Bounds the memory of the queue.
const MAX_CELLS: usize = 800_000;

struct Quadtree<'a> {
    field: PixelField<'a>,
    size: [f64; 2],
    ink: SegmentIndex,
    shading: Shading,
    allowance: Allowance,
    /// Room for the open factors of a cell.
    open: Vec<SmoothFactor>,
}

/// The border of the set where a predicate holds, and its shading. Undecided boxes are not merged.
#[inline(never)]
pub fn plot_cells(canvas: &Canvas, predicate: &Predicate, allowance: Allowance) -> Result<Trace> {
    let size = [0, 1].map(|axis| canvas.maps[axis].side);
    let mut tree = Quadtree {
        field: PixelField::new(canvas, predicate),
        size,
        ink: SegmentIndex::new(size),
        shading: Shading::new(size),
        allowance,
        open: Vec::new(),
    };
    let (doubtful, mut undecided) = tree.subdivide()?;
    let mut failed = Vec::new();
    for cell in doubtful {
        failed.extend((!tree.search(cell.clone(), &mut { SEARCH_CELLS })?).then_some(cell));
    }
    // Ink that was found later may cover a cell now.
    for cell in failed {
        let ends = cell.ends();
        if !(tree.ink.has_any_around(ends[0]) && tree.search(cell, &mut { SEARCH_CELLS })?) {
            undecided.push(ends);
        }
    }
    let polylines = tree.ink.polylines()?;
    let is_dashed = polylines.iter().any(|polyline| polyline.edge == EXCLUDED_EDGE);
    let excluded_edges = Vec::from_iter(is_dashed.then_some(EXCLUDED_EDGE));
    let regions = tree.shading.polygons();
    Ok(Trace { polylines, undecided, regions, excluded_edges, ..Trace::default() })
}

impl Quadtree<'_> {
    /// Returns the tiny cells that are not done, and the boxes for which the work ran out. Once half
    /// of it is spent, large cells go first, so that the rest is spread evenly.
    fn subdivide(&mut self) -> Result<(Vec<PlotCell>, Vec<[Pixel; 2]>)> {
        let canvas = self.field.canvas;
        let mut queue = VecDeque::from([PlotCell {
            // The two leads differ, so that no corner lies on a diagonal of the window.
            corner: [-LEAD_PX, -LEAD_PX * LEAD_PX].map(|at| (at * 1048576.0).round() / 1048576.0),
            side: canvas.root_side(0).max(canvas.root_side(1)),
            precision: canvas.precision,
            signs: smallvec::smallvec![SignSet::UNKNOWN; self.field.predicate.factors.len()],
        }]);
        let mut doubtful = Vec::new();
        while queue.len() + doubtful.len() < MAX_CELLS
            && !self.allowance.is_spent()
            && let Some(mut cell) = queue.pop_front()
        {
            if self.examine(&mut cell, false)? {
                continue;
            } else if cell.side <= TINY_PX {
                doubtful.push(cell);
                continue;
            }
            let is_urgent = cell.side <= DEPTH_FIRST_PX && !self.allowance.is_half_spent();
            for (index, part) in cell.quarters().filter(|part| self.shows(part)).enumerate() {
                if is_urgent { queue.insert(index, part) } else { queue.push_back(part) }
            }
        }
        Ok((doubtful, queue.iter().map(PlotCell::ends).collect()))
    }

    fn shows(&self, cell: &PlotCell) -> bool {
        (0..2).all(|axis| cell.corner[axis] <= self.size[axis])
    }

    /// Whether every part of a tiny cell is done or lies beside ink.
    fn search(&mut self, mut cell: PlotCell, fuel: &mut u32) -> Result<bool> {
        // Along a break, cells are drawn even beside ink, so that their chords join.
        let is_whole = cell.side == TINY_PX;
        let is_covered = self.ink.covers(cell.ends());
        if is_covered && !(is_whole && cell.is_broken()) {
            return Ok(true);
        }
        if *fuel == 0 || self.allowance.is_spent() {
            return Ok(is_covered);
        }
        *fuel -= 1;
        if self.examine(&mut cell, is_whole)? || is_covered {
            return Ok(true);
        }
        for part in cell.quarters() {
            if part.side < FINEST_PX || !self.search(part, fuel)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Draws and shades a cell if it can, and says whether it did. It looks for zeros beside breaks
    /// and in dips only if it `is_thorough`.
    fn examine(&mut self, cell: &mut PlotCell, is_thorough: bool) -> Result<bool> {
        let mut open = std::mem::take(&mut self.open);
        let (mut truth, mut is_drawn) = (self.field.narrow(cell, &mut open)?, false);
        if truth.is_none() && open.len() > 1 {
            is_drawn = self.draw_arcs(cell, &open)?;
        }
        for smooth in open.drain(..) {
            if truth.is_none() && !is_drawn {
                is_drawn = self.draw_arc(cell, &smooth)?;
                truth = self.field.predicate.truth(&cell.signs);
            }
        }
        self.open = open;
        if truth.is_none() && cell.is_broken() && !is_drawn {
            truth = self.field.truth_across_axis(cell)?;
        }
        match truth {
            _ if is_drawn => {}
            Some(true) => self.shading.fill(cell.ends(), &|_| true),
            Some(false) => {}
            None if cell.side <= TINY_PX => return self.draw_tiny(cell, is_thorough),
            None => return Ok(false),
        }
        Ok(true)
    }

    /// Draws a cell whose truth depends on one smooth factor, if that has one flat arc there.
    fn draw_arc(&mut self, cell: &mut PlotCell, smooth: &SmoothFactor) -> Result<bool> {
        let [Some(below), on, Some(above)] =
            self.field.predicate.truths_across(&cell.signs, smooth.factor)
        else {
            return Ok(false);
        };
        if on.is_none() && !(TINY_PX..=EXACT_PX).contains(&cell.side) {
            return Ok(false);
        }
        let chord = match self.field.contour(cell, smooth)? {
            Some(Contour::Arc(chord)) => chord,
            Some(Contour::Absent(sign)) => {
                cell.signs[smooth.factor] = SignSet::of_sign(sign);
                return Ok(false);
            }
            None => return Ok(false),
        };
        let on = if on.is_some() { on } else { self.field.truth_on_level(cell, smooth)? };
        let Some(on) = on else { return Ok(false) };
        if below != on || on != above {
            self.ink.add(chord, !on);
        }
        if below || above {
            let holds = |at| if is_on_positive_side(chord, at) { above } else { below };
            self.shading.fill(cell.ends(), &holds);
        }
        Ok(true)
    }

    /// Draws a cell in which the set is the union of the zeros of some smooth factors, if each has
    /// at most one flat arc there. The arcs may cross or coincide.
    fn draw_arcs(&mut self, cell: &PlotCell, open: &[SmoothFactor]) -> Result<bool> {
        let (predicate, mut elsewhere) = (self.field.predicate, cell.signs.clone());
        for smooth in open {
            elsewhere[smooth.factor] = SignSet::NEGATIVE | SignSet::POSITIVE;
        }
        let is_curve = |smooth: &SmoothFactor| {
            predicate.truths_across(&cell.signs, smooth.factor)[1] == Some(true)
        };
        if predicate.truth(&elsewhere) != Some(false) || !open.iter().all(is_curve) {
            return Ok(false);
        }
        let mut chords: Vec<[Pixel; 2]> = Vec::new();
        for smooth in open {
            let chord = match self.field.contour(cell, smooth)? {
                Some(Contour::Arc(chord)) => chord,
                Some(Contour::Absent(_)) => continue,
                None => return Ok(false),
            };
            let is_same = |known: &[Pixel; 2]| {
                let is_end = |at: &Pixel, ends: &[Pixel; 2]| {
                    ends.iter().any(|end| (0..2).all(|k| (end[k] - at[k]).abs() < 1e-3))
                };
                chord.iter().all(|at| is_end(at, known))
            };
            chords.extend((!chords.iter().any(is_same)).then_some(chord));
        }
        chords.into_iter().for_each(|chord| self.ink.add(chord, false));
        Ok(true)
    }

    /// Joins the points of ink on the sides of a tiny cell.
    fn draw_tiny(&mut self, cell: &PlotCell, is_thorough: bool) -> Result<bool> {
        let (corners, predicate) = (cell.corners(), self.field.predicate);
        let mut truths = [Some(false); 4];
        if predicate.may_have_interior(&cell.signs) {
            for (truth, corner) in truths.iter_mut().zip(corners) {
                *truth = self.field.truth_at(cell, corner)?;
            }
        }
        let mut points: Vec<InkPoint> = Vec::new();
        // Neighbours go along a shared side in the same direction, and so find the same point.
        for side in [[0, 1], [3, 2], [0, 3], [1, 2]] {
            let ends @ [from, to] = side.map(|corner| corners[corner]);
            let zero = self.field.zero_between(cell, &cell.signs, ends)?;
            points.extend(match side.map(|corner| truths[corner]) {
                _ if zero.is_some() => zero,
                [Some(true), Some(false)] => Some(self.field.border_between(cell, ends)?),
                [Some(false), Some(true)] => Some(self.field.border_between(cell, [to, from])?),
                [Some(true), Some(true)] => self.field.pole_between(cell, ends)?,
                _ if is_thorough => self.field.zero_beside_break(cell, ends)?,
                _ => None,
            });
        }
        for pair in points.chunks(2) {
            let ends = [pair[0], pair[pair.len() - 1]];
            self.ink.add(ends.map(|end| end.point), ends.iter().all(|end| end.is_excluded));
        }
        if truths[0] == Some(true) {
            self.shading.fill(cell.ends(), &|_| true);
        }
        // A pole that is a point, as that of ln(x² + y²), is no border.
        let where_defined: Vec<_> = cell.signs.iter().map(|own| own.where_defined()).collect();
        let is_inside = truths == [Some(true); 4] && predicate.truth(&where_defined) == Some(true);
        Ok(!points.is_empty() || is_inside && self.field.is_defined_around(cell)?)
    }
}
