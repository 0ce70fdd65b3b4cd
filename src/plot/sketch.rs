//! The ink of the arcs that cover a curve in a window, and of the boxes left undecided.

use crate::error::Result;
use crate::exact::Enclosure;
use crate::graph::{Pixel, Polyline, TRACE_TOLERANCE_PX, Viewport, squared_distance};
use crate::interval::{
    ArcTracer, Assumption, Conditions, Cover, CurveSystem, SearchLimits, TaylorArc, UndecidedBox,
    charge, corners, merged,
};
use crate::number::{AdaptiveInterval, Interval};

/// Undecided boxes are merged in squares of about this side.
const UNDECIDED_GRID_PX: f64 = 4.0;

/// Beyond this many boxes in one drawing, the squares are made larger.
const MAX_UNDECIDED: usize = 4000;

/// The side of the squares in which a box is compared with the ink.
const SQUARE_PX: f64 = 0.06;

/// With its margin, the default window reaches about 10 from the origin.
const DEFAULT_REACH: f64 = 8.25;

/// For a curve that has no natural window.
pub fn default_landmarks() -> Result<Vec<Enclosure>> {
    corners(&[(); 2].map(|()| AdaptiveInterval::zero().widened(DEFAULT_REACH)))
}

/// A drawing of covers, with no search for singular points. Each strand counts as one edge.
pub struct Sketch<'a> {
    pub tracer: ArcTracer<'a>,
    pub limits: SearchLimits,
    grid: usize,
    /// How many strands have been drawn.
    pub edges: usize,
}

impl<'a> Sketch<'a> {
    pub fn new(viewport: &'a Viewport, effort: f64) -> Self {
        let pixels = viewport.x.pixels().max(viewport.y.pixels()) + 2.0;
        let limits = SearchLimits::for_picture(effort, pixels);
        let grid = (pixels / UNDECIDED_GRID_PX).min(512.0) as usize;
        Self { tracer: ArcTracer::new(viewport, limits.start(1.0)), limits, grid, edges: 0 }
    }

    /// Draws the part of a cover where the conditions hold.
    pub fn add(
        &mut self,
        system: &CurveSystem,
        cover: Cover,
        conditions: Option<&Conditions>,
    ) -> Result<()> {
        self.tracer.allowance = self.limits.start(1.0);
        for strand in &cover.strands {
            self.tracer.start_edge(self.edges);
            self.edges += 1;
            for arc in &strand.parts {
                self.tracer.follow(system, TaylorArc::new(system, arc)?, conditions)?;
            }
        }
        let mut undecided = Vec::new();
        let allowance = self.limits.start(0.3);
        for unproved in cover.undecided {
            // At a corner or at the end of a domain, the ink is right whatever the box holds.
            let is_inked = unproved.assumption == Assumption::Smooth
                && !allowance.is_spent()
                && is_near(self.tracer.pixels(&unproved.bounds), &self.tracer.lines.polylines)?;
            let is_ruled_out = conditions.map(|all| all.hold_on(&unproved.bounds)).transpose()?
                == Some(Some(false));
            undecided.extend((!is_inked && !is_ruled_out).then_some(unproved));
        }
        self.show(&undecided)
    }

    /// Shows boxes as undecided, with neighbours merged.
    pub fn show(&mut self, undecided: &[UndecidedBox]) -> Result<()> {
        for unproved in merged(undecided, &self.tracer.window, self.grid, MAX_UNDECIDED)? {
            self.tracer.show_undecided(&unproved.bounds);
        }
        Ok(())
    }
}

/// True only if every point of a box, in pixels, is within the tolerance of a trace from `ink`.
fn is_near(sides: [Interval; 2], ink: &[Polyline]) -> Result<bool> {
    if sides.iter().all(|side| side.width() > 2.0 * TRACE_TOLERANCE_PX) {
        return Ok(false);
    }
    let is_close = |ends: &&[Pixel]| {
        let range =
            |axis: usize| Interval::point(ends[0][axis]).hull(Interval::point(ends[1][axis]));
        (0..2).all(|axis| (range(axis) - sides[axis] + Interval::new(-1.0, 1.0)).contains(0.0))
    };
    let segments: Vec<&[Pixel]> =
        ink.iter().flat_map(|line| line.points.windows(2)).filter(is_close).collect();
    // The box is cut into squares, and the centre of each must be near enough for all of it.
    let counts = sides.map(|side| (side.width() / SQUARE_PX).ceil().max(1.0));
    let squares = (counts[0] * counts[1]) as usize;
    charge(
        ink.iter().map(|line| line.points.len()).sum::<usize>() / 2
            + segments.len().saturating_mul(squares),
        0,
    )?;
    Ok((0..squares).all(|square| {
        let place = [square % counts[0] as usize, square / counts[0] as usize];
        let centre = [0, 1].map(|axis| {
            sides[axis].low() + sides[axis].width() * (place[axis] as f64 + 0.5) / counts[axis]
        });
        // No point of a square is further from its centre than 0.71 of its side.
        segments.iter().any(|ends| {
            squared_distance(centre, ends[0], ends[1]).sqrt()
                < TRACE_TOLERANCE_PX - 0.71 * SQUARE_PX
        })
    }))
}
