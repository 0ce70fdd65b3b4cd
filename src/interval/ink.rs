//! From pieces to polylines in pixels.
//!
//! Each piece is halved until its Taylor models are thin beside a pixel. The polynomials at their
//! centres are then sampled at equal steps, which a bound on the second derivative chooses.

use super::boxes::{may_meet, raised, span_of};
use super::limits::{Allowance, charge};
use super::system::CurveSystem;
use super::taylor::TaylorArc;
use crate::error::Result;
use crate::graph::{
    Mark, MarkKind, Pixel, PixelAxis, PixelMap, PolylineBuilder, Trace, Viewport, between,
    clip_box, clip_fractions,
};
use crate::number::{AdaptiveInterval, Interval};

/// How far ink may run outside the window.
const MARGIN_PX: f64 = 1.5;
/// How far, in each coordinate, a piece may be from the polynomial that stands for it.
const MODEL_ERROR_PX: f64 = 0.08;
/// How far a chord may be from that polynomial. With the above, it is within the trace's tolerance.
const CHORD_ERROR_PX: f64 = 0.1;
/// Longer pieces are halved rather than sampled.
const MAX_REACH_PX: f64 = 8192.0;
/// Outlines are kept this near, which is beyond any window.
const FAR_PX: f64 = 1e9;
/// A piece this thin that still cannot be drawn is left undecided.
const SLIVER_PX: f64 = 1e-3;
/// Undecided pieces in a row share a box while its shorter side stays below this.
const UNDECIDED_WIDTH_PX: f64 = 3.0;

/// Collects a trace.
pub struct ArcTracer<'a> {
    viewport: &'a Viewport,
    maps: [PixelMap; 2],
    /// Holds the window and a margin of one pixel.
    pub window: Vec<AdaptiveInterval>,
    /// Once it is spent, pieces that need more work are left undecided.
    allowance: Allowance,
    lines: PolylineBuilder,
    /// If present, each edge is also followed outside the window, roughly, so that faces can be filled.
    pub outlines: Option<Vec<Vec<Pixel>>>,
    /// All but the polylines.
    trace: Trace,
    /// More bits than these are not expected to help.
    max_precision: u32,
    /// The edge that is being drawn.
    edge: usize,
}

impl<'a> ArcTracer<'a> {
    pub fn new(viewport: &'a Viewport, allowance: Allowance) -> Self {
        let axes = [&viewport.x, &viewport.y];
        let maps = axes.map(PixelMap::new);
        let precision = maps[0].precision().max(maps[1].precision());
        let side = |axis: &PixelAxis| {
            span_of(&[-1.0, axis.pixels() + 1.0].map(|pixel| axis.value_at(pixel)), precision)
        };
        let window = axes.map(side).into();
        let finest = viewport.x.pixel_exponent().min(viewport.y.pixel_exponent());
        Self {
            viewport,
            maps,
            window,
            allowance,
            trace: Trace::default(),
            max_precision: 2048 + 2 * finest.unsigned_abs() as u32,
            edge: 0,
            outlines: None,
            lines: PolylineBuilder::default(),
        }
    }

    /// Starts the ink of an edge.
    pub fn start_edge(&mut self, edge: usize) {
        self.edge = edge;
    }

    pub fn finish(self) -> Trace {
        Trace { polylines: self.lines.polylines, ..self.trace }
    }

    pub fn pixels(&self, bounds: &[AdaptiveInterval]) -> [Interval; 2] {
        [0, 1].map(|axis| self.maps[axis].of_adaptive(&bounds[axis]))
    }

    /// Marks the point in a box far smaller than a pixel, if it shows.
    pub fn mark(&mut self, bounds: &[AdaptiveInterval], kind: MarkKind, vertex: usize) {
        let point = self.pixels(bounds).map(Interval::middle);
        if may_meet(bounds, &self.window) && self.viewport.shows(point, 1.0) {
            self.trace.marks.push(Mark { point, kind, vertex });
        }
    }

    /// Shows a box as undecided, if it meets the window.
    pub fn show_undecided(&mut self, bounds: &[AdaptiveInterval]) {
        let (sides, size) = (self.pixels(bounds), self.viewport.size());
        let [x, y] = [0, 1].map(|axis| sides[axis].intersection(Interval::new(0.0, size[axis])));
        if let (Some(x), Some(y)) = (x, y) {
            self.trace.undecided.push([[x.low(), y.low()], [x.high(), y.high()]]);
        }
    }

    /// Draws the next piece of the edge.
    pub fn follow(&mut self, system: &CurveSystem, piece: TaylorArc) -> Result<()> {
        // With exact ends, it can be halved however far the view zooms in on one of them.
        let mut stack = vec![piece.restricted(piece.arc.range_around(piece.arc.range.each_ref()))];
        while let Some(piece) = stack.pop() {
            charge(50, piece.precision())?;
            if !may_meet(&self.window, &piece.bounds) {
                self.pass(&piece);
                continue;
            }
            if self.sample(&piece)? {
                continue;
            }
            let blur = |axis: usize| {
                let centre = &piece.models[axis].0[0];
                self.maps[axis].of_change(&(centre - &centre.middle())).abs_upper()
            };
            let is_blurred = blur(0).max(blur(1)) > MODEL_ERROR_PX / 16.0;
            let precision =
                if is_blurred { raised(piece.precision()).min(self.max_precision) } else { 0 };
            let is_hopeless = self.allowance.is_spent() || self.is_sliver(&piece);
            match if is_hopeless { None } else { piece.halves_at(system, precision)? } {
                Some([first, second]) => stack.extend([second, first]),
                None if !self.allowance.is_spent() => self.abandon(system, piece)?,
                None => self.give_up(&piece),
            }
        }
        Ok(())
    }

    /// Leaves a piece out of the ink. An outline takes its chord, which is in the same box.
    fn pass(&mut self, piece: &TaylorArc) {
        self.lines.interrupt(self.edge);
        if let Some(mut outlines) = self.outlines.take() {
            for end in &piece.arc.range {
                let ranges = self.pixels(&piece.points_at(end));
                let near = |end: f64| end.clamp(-FAR_PX, FAR_PX);
                outlines[self.edge].push(ranges.map(|r| near(r.low()).midpoint(near(r.high()))));
            }
            self.outlines = Some(outlines);
        }
    }

    /// For a piece whose models will not do: the equations themselves may still confine it to a dot.
    fn abandon(&mut self, system: &CurveSystem, mut piece: TaylorArc) -> Result<()> {
        let axis = piece.arc.tube.axis();
        (0..2)
            .filter(|&side| side != axis)
            .try_for_each(|side| system.shave(&mut piece.bounds, side))?;
        if !self.sample(&piece)? {
            self.give_up(&piece);
        }
        Ok(())
    }

    /// Shows a piece as undecided: in the previous box, if it touches that and leaves it thin.
    fn give_up(&mut self, piece: &TaylorArc) {
        self.pass(piece);
        self.show_undecided(&piece.bounds);
        if let [.., before, last] = &mut self.trace.undecided[..] {
            let low = [0, 1].map(|axis| before[0][axis].min(last[0][axis]));
            let high = [0, 1].map(|axis| before[1][axis].max(last[1][axis]));
            let touches =
                |axis: usize| before[0][axis] <= last[1][axis] && last[0][axis] <= before[1][axis];
            if (0..2).all(touches) && (0..2).any(|axis| high[axis] - low[axis] < UNDECIDED_WIDTH_PX)
            {
                *before = [low, high];
                self.trace.undecided.pop();
            }
        }
    }

    fn is_shorter(&self, piece: &TaylorArc, pixels: f64) -> bool {
        self.pixels(&piece.bounds).iter().all(|side| side.width() < pixels)
    }

    /// Whether a piece is far below a pixel in the coordinate that it is a graph over, or in both.
    fn is_sliver(&self, piece: &TaylorArc) -> bool {
        let sides = self.pixels(&piece.bounds);
        let is_thin = |side: &Interval| side.width() < SLIVER_PX;
        sides.get(piece.arc.tube.axis()).map_or(sides.iter().all(is_thin), is_thin)
    }

    /// Draws a piece from its models, unless they are too coarse.
    fn sample(&mut self, piece: &TaylorArc) -> Result<bool> {
        if self.is_shorter(piece, 2.0 * MODEL_ERROR_PX) {
            let point = self.pixels(&piece.bounds).map(Interval::middle);
            self.segment(point, point);
            return Ok(true);
        }
        // The polynomials are in s = offset/reach, which stays between −1 and 1.
        let reach = piece.offsets.abs().end(1);
        let polynomials = [0, 1].map(|axis| {
            let (map, model) = (&self.maps[axis], &piece.models[axis].0);
            let scaled = |k: u32| map.of_change(&(&model[k as usize] * &reach.pow(k)));
            [map.of_adaptive(&model[0]), scaled(1), scaled(2), scaled(3)]
        });
        let is_fine = |terms: &[Interval; 4]| {
            terms.iter().map(|term| term.width() / 2.0).sum::<f64>() < MODEL_ERROR_PX
                && terms[1..].iter().map(|term| term.abs_upper()).sum::<f64>() < MAX_REACH_PX
        };
        if !polynomials.iter().all(is_fine) {
            return Ok(false);
        }
        let polynomials = polynomials.map(|terms| terms.map(Interval::middle));
        let at = |s: f64| polynomials.map(|[a, b, c, d]| a + s * (b + s * (c + s * d)));
        let place = |end: &AdaptiveInterval| (&(end - &piece.centre) * &reach.inverse()).to_f64();
        let [first, last] = piece.arc.range.each_ref().map(place);
        // A chord of length h in s is within h²/8 times the second derivative of its arc.
        let bend: f64 = polynomials.iter().map(|[_, _, c, d]| 2.0 * c.abs() + 6.0 * d.abs()).sum();
        let count = ((last - first).abs() * (bend / (8.0 * CHORD_ERROR_PX)).sqrt()).ceil().max(1.0);
        charge(count as usize, 0)?;
        let corner = |k: u32| at(first + (last - first) * f64::from(k) / count);
        (0..count as u32).for_each(|k| self.segment(corner(k), corner(k + 1)));
        Ok(true)
    }

    /// Draws the part of a segment that is in the window or its margin.
    fn segment(&mut self, from: Pixel, to: Pixel) {
        self.outlines.iter_mut().for_each(|outlines| outlines[self.edge].extend([from, to]));
        let bounds = clip_box(self.viewport.size(), MARGIN_PX);
        let Some([enter, leave]) = clip_fractions(from, to, &bounds) else {
            return self.lines.interrupt(self.edge);
        };
        if enter > 0.0 {
            self.lines.interrupt(self.edge);
        }
        self.lines.extend(self.edge, &between(from, to, enter), &between(from, to, leave));
        if leave < 1.0 {
            self.lines.interrupt(self.edge);
        }
    }
}
